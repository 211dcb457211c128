package gml_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func faults(doc string, opts ...gml.Option) (found []string) {
	for fault := range gml.Validate(strings.NewReader(doc), opts...) {
		found = append(found, fmt.Sprintf("%d: %v", fault.Line, fault.Err))
	}
	return found
}

func requireOneFault(t *testing.T, doc, want string, opts ...gml.Option) {
	t.Helper()
	found := faults(doc, opts...)
	require.Len(t, found, 1, doc)
	assert.Contains(t, found[0], want)
}

func TestValidDocumentsHaveNoFaults(t *testing.T) {
	for _, name := range []string{"gml1/roads.xml", "gml1/polygon.xml", "gml2/schools.gml", "gml2/parcels-nested.gml", "gml2/multigeometry.gml", "gml3/park.gml"} {
		assert.Empty(t, faults(string(file(t, name))), name)
	}
	for doc, schema := range map[string]string{
		"gml2/cambridge.gml": "gml2/city.xsd", "gml1/cambridge-profile2.xml": "gml1/cambridge.dtd", "gml1/cambridge-profile3.rdf": "gml1/cambridge.rdfs",
	} {
		assert.Empty(t, faults(string(file(t, doc)), ourSchema(t, schema)), doc)
	}
	wall := el(`Polygon srsDimension="3"/exterior/LinearRing/posList`, "0 0 0 1 0 0 1 0 1 0 0 1 0 0 0")
	assert.Empty(t, faults(v32(wall)))
}

func TestEachRuleOfTheSpecificationsIsChecked(t *testing.T) {
	ring := func(name, text string) string { return el(name+"BoundaryIs/LinearRing/coordinates", text) }
	square := ring("outer", "0,0 4,0 4,4 0,4 0,0")
	for content, want := range map[string]string{
		el("LineString/coordinates", "1,2"):         "too few positions",
		el("Polygon", ring("outer", "0,0 4,0 4,4")): "not closed",
		el("Box/coordinates", "5,0 1,1"):            "not in order",
		el(`MultiPoint srsName="EPSG:4326"/pointMember/Point srsName="EPSG:4326"/coordinates`, "1,2"):      "only on the outermost",
		el(`MultiCurve srsName="EPSG:4326"/curveMember/LineString srsName="EPSG:3857"/posList`, "1 2 3 4"): "not in one SRS",
		el(`Point gid="t1"/coordinates`, "1,2"):                                                            `"t1" is repeated`,
		el(`MultiPoint srsName="s"`, `<gml:pointMember xlink:href="#gone"/>`):                              `link "#gone"`,
		el("Polygon", ring("outer", "0,0 4,4 4,0 0,4 0,0")):                                                "not simple, at x=2 y=2",
		el("Polygon", ring("outer", "0,0 4,0 6,0 4,0 4,4 0,0")):                                            "not simple",
		el("Polygon", square+ring("inner", "5,5 6,5 6,6 5,5")):                                             "outside of exterior ring, at x=5 y=5",
		el("Polygon", square+ring("inner", "3,1 5,1 5,2 3,1")):                                             "at x=4 y=1",
		el("Polygon", square+ring("inner", "0,2 2,0 4,2 2,4 0,2")):                                         "not valid",
		el(`MultiPolygon srsName="s"`, strings.Repeat(el("polygonMember/Polygon", square), 2)):             "overlap",
	} {
		requireOneFault(t, collection("<a:g>"+content+"</a:g>"), want)
	}
	requireOneFault(t, collection("<gml:extentOf>"+aPoint+"</gml:extentOf>"), "extentOf holds a Point, but allows only a Polygon")
	requireOneFault(t, collection(`<gml:extentOf xlink:href="#p"/><gml:location xlink:href="#p"/>`, "<a:g>"+el(`Point gid="p"/coordinates`, "1,2")+"</a:g>"),
		"extentOf allows only a Polygon, but refers to a Point")
	requireOneFault(t, collection(`<gml:location xlink:href="#t1"/>`), "refers to a feature")
	requireOneFault(t, `<Box><coordinates>0,0 1,1</coordinates></Box>`, "must have an srsName")
	small := el("boundedBy/Box/coordinates", "0,0 1,1")
	requireOneFault(t, collection(small+"<a:g>"+aPoint+"</a:g>"), "do not cover")
	requireOneFault(t, strings.Replace(collection("<a:g>"+aPoint+"</a:g>"), nullBound, small, 1), "outside the bounds of its collection")
	requireOneFault(t, strings.Replace(collection(""), nullBound, "", 1), "must have boundedBy")
	requireOneFault(t, strings.Replace(string(file(t, "gml1/cambridge-profile2.xml")), "</CityModel>", `<featureMember><Road ID="r"/></featureMember></CityModel>`, 1), "one member name")
}

func TestEveryFaultIsReportedInOrder(t *testing.T) {
	bad := "<a:g>" + el("Point/coordinates", "x") + "</a:g>"
	assert.Equal(t, []string{
		`2: coordinates: "x" is not a finite decimal number`, `2: coordinates: "x" is not a finite decimal number`,
		`4: coordinates: "x" is not a finite decimal number`, "5: <a:x> is closed by </a:Thing>",
	}, faults(collection(bad+bad, "", bad, "<a:x>")))
}

func TestPropertiesAreCheckedAgainstASchema(t *testing.T) {
	s := readSchema(t, townSchema...)
	const code = "<a:code>1</a:code>"
	for content, want := range map[string]string{
		"":                                "code is missing",
		code + "<a:colour>red</a:colour>": "colour is not in the schema",
		"<a:zip>1</a:zip>" + code:         "code is misplaced",
		code + strings.Repeat("<a:alias>x</a:alias>", 3): "alias occurs too often",
		"<a:code>x</a:code>":                             "not an integer",
		"<a:code/>":                                      "is empty",
		`<a:code xsi:nil="true"/>`:                       "not nillable",
		code + "<a:office/>":                             "open is missing",
		code + "<a:zip><a:x>1</a:x></a:zip>":             "is nested, but must be text",
		code + "<a:seat>" + el("LineString/coordinates", "1,2 3,4") + "</a:seat>": "must hold a Point",
	} {
		requireOneFault(t, v2(`<a:Town fid="t">`+content+`</a:Town>`), want, s)
	}
	requireOneFault(t, v2(`<a:Lake fid="l"/>`), "no type Lake", ourSchema(t, "gml2/city.xsd"))
}
