// This file tests the edges of each rule of validation: where it holds, and where it does not.

package gml_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

// verdict is a document, and text of its one fault, or "" if it is valid.
type verdict struct{ doc, fault string }

func assertVerdicts(t *testing.T, verdicts []verdict, opts ...gml.Option) {
	t.Helper()
	for _, v := range verdicts {
		found := faults(v.doc, opts...)
		if v.fault == "" {
			assert.Empty(t, found, v.doc)
		} else if assert.Len(t, found, 1, v.doc) {
			assert.Contains(t, found[0], v.fault, v.doc)
		}
	}
}

func thing2(content string) string  { return v2(`<a:Thing fid="t">` + content + `</a:Thing>`) }
func thing32(content string) string { return v32(`<a:Thing gml:id="t">` + content + `</a:Thing>`) }

func TestWhereALinkMayLead(t *testing.T) {
	assertVerdicts(t, []verdict{
		{thing2(`<a:v xlink:href="other.xml#gone"/>`), ""},
		{thing2(`<a:v xlink:href="#gone"/><a:w xlink:href="#gone"/>`), `link "#gone"`},
		{thing2(`<gml:location xlink:href="#gone"/>`), `link "#gone"`},
		{thing2(`<gml:geometryProperty xlink:href="#t"/>`), "refers to a feature"},
		{thing32(`<gml:position xlink:href="#t"/>`), ""},
	})
}

func TestWhichClassAGeometryPropertyAllows(t *testing.T) {
	assertVerdicts(t, []verdict{
		{thing2(el("location/LineString/coordinates", "1,2 3,4")), "allows only a Point"},
		{thing2("<a:location>" + el("LineString/coordinates", "1,2 3,4") + "</a:location>"), ""},
		{thing32(el("location", line12)), ""},
		{thing32(el("position", line12)), "allows only a Point"},
	})
}

func TestWhichBoundsAreChecked(t *testing.T) {
	bounded := func(boxSRS string, pointSRS ...string) string {
		content := el(`boundedBy/Box `+boxSRS+`/coordinates`, "5,5 6,6")
		for _, srs := range pointSRS {
			content += "<a:g>" + el("Point "+srs+"/coordinates", "1,2") + "</a:g>"
		}
		return thing2(content)
	}
	const one, other = `srsName="EPSG:3857"`, `srsName="EPSG:27700"`
	member := `<gml:featureMember><a:Thing/></gml:featureMember>`
	assertVerdicts(t, []verdict{
		{bounded(one, one), "do not cover"},
		{bounded("", one), "do not cover"},
		{bounded(one, other), ""},
		{bounded("", one, other), ""},
		{v32(`<a:Things>` + member + `</a:Things>`), ""},
		{v2(`<wfs:FeatureCollection ` + wfs2 + `>` + member + `</wfs:FeatureCollection>`), ""},
		{v2(`<a:Things>` + nullBound + member + `<a:otherMember><a:Thing/></a:otherMember></a:Things>`), ""},
	})
}

func TestWhichGeometriesAreChecked(t *testing.T) {
	polygon := func(attrs, positions string) string {
		return el("Polygon "+attrs+"/exterior/LinearRing/posList", positions)
	}
	twice := func(class, polygon string) string {
		return v32(el(class, strings.Repeat(el("surfaceMember", polygon), 2)))
	}
	const bowTie = "0 0 4 4 4 0 0 4 0 0"
	assertVerdicts(t, []verdict{
		{v2(el("Box/coordinates", "0,0 1,1")), ""},
		{`<Point><coordinates>0,0</coordinates></Point>`, ""},
		{v2(el(`MultiGeometry/geometryMember/MultiPoint srsName="EPSG:4326"/pointMember`, aPoint)), ""},
		{v32(el(`MultiPoint srsName="EPSG:4326"/pointMember/Point srsName="EPSG:4326"/pos`, "1 2")), ""},
		{v32(el("Surface/patches/PolygonPatch/exterior/LinearRing/posList", bowTie)), "PolygonPatch is not valid"},
		{v32(polygon(`srsDimension="1"`, "0 1 2 0")), ""}, // it has no plane to be checked in
		{twice("MultiSurface", face), "overlap"},
		{twice("CompositeSurface", face), ""},
		{twice("MultiSurface", polygon(`srsDimension="3"`, "0 0 0 1 0 0 1 1 0 0 0 0")), ""},
		{twice("MultiSurface", "<gml:Polygon/>"), ""},
		{v2(el("Polygon/outerBoundaryIs/LinearRing/coordinates", "0,0,0 1,0,0 1,0,1 0,0,1 0,0,0")), "not valid"},
	})
}

func TestWhichValuesADeclarationAllows(t *testing.T) {
	const nested, link = "<a:v><a:w>1</a:w></a:v>", `<a:v xlink:href="x.xml"/>`
	point := "<a:v>" + aPoint + "</a:v>"
	for _, c := range []struct {
		p              gml.PropertyType
		content, fault string
	}{
		{gml.PropertyType{Kind: gml.KindText}, link, "is a link"},
		{gml.PropertyType{Kind: gml.KindText, Link: true}, link, ""},
		{gml.PropertyType{Kind: gml.KindLink}, link, ""},
		{gml.PropertyType{Kind: gml.KindText}, "<a:v/>", ""},
		{gml.PropertyType{Kind: gml.KindText, Type: "date"}, "<a:v/>", "is empty"},
		{gml.PropertyType{Kind: gml.KindGeometry}, nested, "is nested, but must be geometry"},
		{gml.PropertyType{Kind: gml.KindGeometry}, "<a:v>" + el("Box/coordinates", "0,0 1,1") + "</a:v>", ""},
		{gml.PropertyType{Kind: gml.KindObjects}, point, "is geometry, but must be objects"},
		{gml.PropertyType{Kind: gml.KindNested, Open: true}, point, ""},
		{gml.PropertyType{Kind: gml.KindNested, Open: true}, nested, ""},
		{gml.PropertyType{Kind: gml.KindObjects}, `<a:v><a:Part fid="p"/></a:v>`, ""},
		{gml.PropertyType{Kind: gml.KindObjects, Targets: []xml.Name{app("Thing")}}, `<a:v><a:Part fid="p"/></a:v>`, "cannot hold a Part"},
	} {
		s := &gml.Schema{Types: []*gml.FeatureType{typeWith("Thing", exactlyOne(c.p)), typeWith("Part")}}
		assertVerdicts(t, []verdict{{thing2(c.content), c.fault}}, s)
	}
}

func TestWhichPropertiesATypeAllows(t *testing.T) {
	s := readSchema(t, "s", xsd(appNS, xsdFeature("Thing", `<element name="a" minOccurs="0"/><element name="b" minOccurs="0"/>
		<element name="a" minOccurs="0" maxOccurs="unbounded"/><choice minOccurs="0" maxOccurs="unbounded"><element name="c"/><element name="d"/></choice>`)))
	assertVerdicts(t, []verdict{
		{thing2("<a:a/><a:b/><a:a/><a:a/><a:d/><a:c/>"), ""},
		{thing2("<a:a/><a:a/><a:b/>"), "b is misplaced"},
		{thing2(el("location", aPoint)), "location is not in the schema"},
		{thing32(el("location/Point/pos", "1 2")), ""},
		{thing32(el("position/Point/pos", "1 2")), "position is not in the schema"},
		{thing32("<a:location/>"), "location is not in the schema"},
	}, s)
}

func TestOrderIsNoFaultInProfiles1And3(t *testing.T) {
	text := func(local string) *gml.PropertyType {
		return exactlyOne(gml.PropertyType{Name: app(local), Kind: gml.KindText})
	}
	s := &gml.Schema{Types: []*gml.FeatureType{typeWith("Thing", text("a"), text("b"))}}
	backwards := newThing("t").Add("b", gml.Text("x")).Add("a", gml.Text("x"))
	assertVerdicts(t, []verdict{
		{string(marshal(t, backwards, gml.Profile1)), ""},
		{string(marshal(t, backwards, gml.Profile3)), ""},
		{string(marshal(t, backwards, gml.GML2)), "a is misplaced"},
	}, s)
}

func TestWhichMembersAndTypesASchemaAllows(t *testing.T) {
	member := &gml.PropertyType{Name: app("partMember"), Kind: gml.KindObjects, Member: true, Max: gml.Unbounded, Targets: []xml.Name{app("Part")}}
	things := &gml.FeatureType{Name: app("Things"), Collection: true, Properties: []*gml.PropertyType{member}}
	s := &gml.Schema{Types: []*gml.FeatureType{things, typeWith("Part"), typeWith("Thing")}}
	holding := func(root, name, object string) string {
		return v2("<" + root + ">" + nullBound + "<" + name + "><" + object + ` fid="x"/></` + name + "></" + root + ">")
	}
	assertVerdicts(t, []verdict{
		{holding("a:Things", "a:partMember", "a:Part"), ""},
		{holding("a:Things", "a:partMember", "a:Thing"), "cannot hold a Thing"},
		{holding("a:Things", "a:otherMember", "a:Part"), "no member otherMember"},
		{holding("a:Things", "gml:featureMember", "a:Part"), ""},
		{holding("a:OtherCollection", "gml:featureMember", "a:Part"), ""},
		{holding("a:Things", "gml:featureMember", "gml:Observation"), ""},
	}, s)
}

func TestAnElementOfAGeometrysTypeIsValid(t *testing.T) {
	doc := thing32(own("at", el("pos", "1 2")))
	assert.Empty(t, faults(doc))
	checkReadings(t, []reading{{doc, "<Thing#t at=Point(1,2)>", "is itself a geometry"}}, gml.Strict())
}
