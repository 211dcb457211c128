package gml_test

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

const epsgURL = "http://www.opengis.net/gml/srs/epsg.xml#4326"

func withoutSRS(text string) string {
	return strings.NewReplacer("@EPSG:4326", "", "@"+epsgURL, "").Replace(text)
}

func TestGeometryExamplesHaveTheStatedValues(t *testing.T) {
	const (
		square   = "LinearRing(0,0 100,0 100,100 0,100 0,0)LinearRing(10,10 10,40 40,40 40,10 10,10)LinearRing(60,60 60,90 90,90 90,60 60,60)"
		triangle = "LinearRing(0,0 100,0 50,100 0,0)"
	)
	for name, want := range map[string]string{
		"gml1/point.xml":             "Point(56.1,0.45)",
		"gml1/box.xml":               "Box(0,0 100,100)",
		"gml1/linestring.xml":        "LineString(0,0 100,100)",
		"gml1/separators.xml":        "LineString(1.03,2.167 4.167,2.34 4.87,3 1.06,2.3)",
		"gml1/linearring.xml":        triangle,
		"gml1/polygon.xml":           "Polygon(" + square + ")",
		"gml1/collection.xml":        "GeometryCollection(Point(50,50)LineString(0,0 0,50 100,50 100,100)Polygon(" + triangle + "))",
		"gml1/multipoint.xml":        "MultiPoint(Point(56.1,0.45)Point(46.71,9.25)Point(56.88,10.44))",
		"gml1/multilinestring.xml":   "MultiLineString(LineString(56.1,0.45 67.23,0.67)LineString(46.71,9.25 56.88,10.44)LineString(324.1,219.7 0.45,0.56))",
		"gml1/multipolygon.xml":      "MultiPolygon(Polygon(LinearRing(0,0 10,0 10,10 0,10 0,0))Polygon(LinearRing(40,40 50,40 50,50 40,50 40,40)))",
		"gml1/centerof.xml":          "Point(0,0)",
		"gml1/extentof.xml":          "Polygon@ESPG:4326(LinearRing@ESPG:4326(0,0 100,0 50,100 0,10 0,0))",
		"gml2/point.gml":             "Point#P1(56.1,0.45)",
		"gml2/point-coordinates.gml": "Point(5,40)",
		"gml2/box.gml":               "Box(0,0 100,100)",
		"gml2/linestring.gml":        "LineString(0,0 20,35 100,100)",
		"gml2/polygon.gml":           "Polygon#_98217(" + square + ")",
		"gml2/multilinestring.gml":   "MultiLineString(LineString(56.1,0.45 67.23,0.98)LineString(46.71,9.25 56.88,10.44)LineString(324.1,219.7 0.45,4.56))",
		"gml2/multigeometry.gml":     "GeometryCollection#c731(Point#P6776(50,50)LineString#L21216(0,0 0,50 100,50)Polygon#_877789(" + triangle + "))",
	} {
		assert.Equal(t, want, withoutSRS(showGeometry(geometry(t, string(file(t, name))))), name)
	}
}

func TestCambridgeAndSchoolsReadTheSameInEveryDialect(t *testing.T) {
	const cambridge = `<CityModel Box(0,0 100,100) modelDate="Feb 2000.">[` +
		`modelMember:<River "Cam" "The river that runs through Cambridge." centerLineOf=LineString(0,50 100,50)>` +
		`modelMember:<Road "" "M11" classification="motorway" number="11" linearGeometry=LineString(0,100 100,0)>]`
	const schools = `<State Box(0,0 50,50)>[` +
		`<SchoolDistrict Box(0,0 50,40) districtName="111" extentOf=Polygon(LinearRing(0,0 50,0 50,40 0,0))>[` +
		`districtMember:<School principalName="111-1" location=Point(20,5)>districtMember:<School principalName="111-2" location=Point(40,5)>]` +
		`<SchoolDistrict Box(0,0 40,50) districtName="222" extentOf=Polygon(LinearRing(0,0 40,50 0,50 0,0))>[` +
		`districtMember:<School principalName="222-1" location=Point(5,20)>districtMember:<College principalName="222-2" pointProperty=Point(5,40)>]]`
	for _, c := range []struct {
		name, want string
		dialect    gml.Dialect
	}{
		{"gml1/cambridge-profile1.xml", cambridge, gml.Profile1},
		{"gml1/cambridge-profile2.xml", cambridge, gml.Profile2},
		{"gml1/cambridge-profile2-namespaces.xml", cambridge, gml.Profile2},
		{"gml1/cambridge-profile3.rdf", cambridge, gml.Profile3},
		{"gml2/cambridge.gml", cambridge, gml.GML2},
		{"gml1/schools-profile1.xml", schools, gml.Profile1},
		{"gml1/schools-profile2.xml", schools, gml.Profile2},
		{"gml1/schools-profile3.rdf", schools, gml.Profile3},
		{"gml2/schools.gml", schools, gml.GML2},
	} {
		doc := document(t, file(t, c.name))
		assert.Equal(t, c.dialect, doc.Dialect, c.name)
		assert.Equal(t, c.want, withoutSRS((&outline{bounds: true}).members(doc.Roots)), c.name)
		for _, to := range dialects {
			again := document(t, marshal(t, doc, to, gml.Indent(" ")), gml.Strict())
			assert.Equal(t, to, again.Dialect)
			assert.Equal(t, c.want, withoutSRS((&outline{bounds: true}).members(again.Roots)), "%s as %v", c.name, to)
		}
	}
}

func TestOtherExamplesHaveTheStatedValues(t *testing.T) {
	const (
		dean   = ` familyName="Smith" age="42" nickName="Smithy" nickName="Bonehead"`
		parcel = `<LandParcel#Lp2034 area="2345" extentOf=Polygon(LinearRing(0,0 2,0 1,1 0,0))`
		second = `<LandParcel#Lp2035 area="9812" extentOf=Polygon(LinearRing(0,0 1,1 1,3 0,0))`
		third  = `<LandParcel#Lp2036 area="8345" extentOf=Polygon(LinearRing(2,0 1,3 1,1 2,0)) adjacentTo=->#Lp2034 adjacentTo=->#Lp2035>`
	)
	for name, want := range map[string]string{
		"gml1/roads.xml": `<FeatureCollection "" "A couple of roads around Cambridge.">[` +
			`<Road "" "M11" centerLineOf=LineString(0,100 100,0)><Road "" "A14" centerLineOf=LineString(0,50 0,100)>]`,
		"gml1/shuttle.rdf": `<Description#http://www.nasa.gov/shuttleradarmap.html MappedBy="Shuttle SST-99" vehicle="Endeavour"` +
			` launchedOn="Februrary 11 2000" coverage=Polygon@LtLong(LinearRing@LtLong(-180,-54 -180,60 180,60 180,-54 -180,-54))>`,
		"gml1/houses.rdf":         `<Building#yourhouse location=Point#134(2455.12,3443.78)><Building#myhouse location=Point(#134)>`,
		"gml2/dean.gml":           `<Dean#D1123 "" "A nice old chap"` + dean + `>`,
		"gml2/dean-location.gml":  `<Dean` + dean + ` location=Point(1,1)>`,
		"gml2/remote-members.gml": `<CityModel#Cm1456 dateCreated="Feb 2000">[->http://example.com/rivers.xml#Rv567 ->http://example.com/rivers.xml#Rv568 <Road#Rd812 number="11">]`,
		"gml2/parcels-nested.gml": parcel + ` adjacentTo=` + second + ` adjacentTo=->#Lp2034 adjacentTo=` + third + `> adjacentTo=->#Lp2036>`,
		"gml2/parcels-linked.gml": `<Cadastre>[` + parcel + ` adjacentTo=->#Lp2035 adjacentTo=->#Lp2036>` + second + ` adjacentTo=->#Lp2034 adjacentTo=->#Lp2036>` + third + `]`,
		"gml2/parcels-pair.gml":   `<Cadastre>[` + parcel + `>` + second + `><AdjacentPair#Ad1465 commonBoundaryLength="231" adjacentTo=->#Lp2034 adjacentTo=->#Lp2035>]`,
	} {
		doc := document(t, file(t, name))
		assert.Equal(t, want, withoutSRS(new(outline).members(doc.Roots)), name)
		if name != "gml1/houses.rdf" {
			again := document(t, marshal(t, doc, doc.Dialect))
			assert.Equal(t, want, withoutSRS(new(outline).members(again.Roots)), "%s, written back", name)
		}
	}
}

func TestMemberLinksKeepTheirAttributes(t *testing.T) {
	var c gml.FeatureCollection
	require.NoError(t, gml.Unmarshal(marshal(t, document(t, file(t, "gml2/remote-members.gml"))), &c))
	assert.Equal(t, "unavailable", c.NullBounds)
	assert.Equal(t, "The Cam", gml.Property{Attrs: c.Members[0].Attrs}.Attr("title"))
	assert.Equal(t, "http://example.com/types.xsd#RiverType", gml.Property{Attrs: c.Members[0].Attrs}.Attr("remoteSchema"))
	assert.Equal(t, "http://example.com/tributary", gml.Property{Attrs: c.Members[1].Attrs}.Attr("role"))
}

func TestValueTypesSurviveProfiles1And3(t *testing.T) {
	f := (&gml.Feature{Type: app("T"), ID: "t"}).Add("n", gml.Int(-7)).Add("x", gml.Float(0.25)).Add("b", gml.Bool(true)).Add("s", gml.Text("007"))
	for _, d := range []gml.Dialect{gml.Profile1, gml.Profile3} {
		assert.Equal(t, `<T#t n="-7":integer x="0.25":real b="true":boolean s="007">`, show(mustRead(t, string(marshal(t, f, d)))...))
	}
	// The DTD's default type is string, and that survives too.
	districts := document(t, marshal(t, document(t, file(t, "gml1/schools-profile1.xml")), gml.Profile3)).Roots[0].Collection
	assert.Equal(t, gml.KindText, districts.Members[0].Collection.Get("districtName").Infer().Kind())
}

func TestProfile1IsWrittenInTheOrderOfItsDTD(t *testing.T) {
	f := &gml.Feature{Type: app("T"), Name: "n", Description: "d", Bounds: gml.NewBox(0, 0, 1, 2)}
	f.Add("g", gml.GeometryValue(gml.NewPoint(1, 2))).Add("p", gml.Text("v"))
	assert.Contains(t, string(marshal(t, f, gml.Profile1)), `<Feature typeName="T"><description>d</description><name>n</name>`+
		`<boundedBy><Box srsName="urn:ogc:def:nil:OGC::unknown"><coordinates>0,0 1,2</coordinates></Box></boundedBy><property typeName="p">v</property><geometricProperty typeName="g">`)
}

func TestEveryGeometryPropertyNameIsGMLs(t *testing.T) {
	line, ring := gml.NewLineString(0, 0, 1, 1), gml.NewPolygon(gml.XY(0, 0, 1, 0, 1, 1, 0, 0))
	for names, g := range map[string]gml.Geometry{
		"geometryProperty pointProperty location position centerOf":    gml.NewPoint(1, 2),
		"lineStringProperty centerLineOf edgeOf":                       line,
		"polygonProperty extentOf coverage":                            ring,
		"multiPointProperty multiLocation multiPosition multiCenterOf": &gml.MultiPoint{Points: []*gml.Point{gml.NewPoint(1, 2)}},
		"multiLineStringProperty multiCenterLineOf multiEdgeOf":        &gml.MultiLineString{LineStrings: []*gml.LineString{line}},
		"multiPolygonProperty multiExtentOf multiCoverage":             &gml.MultiPolygon{Polygons: []*gml.Polygon{ring}},
		"geometryCollectionProperty":                                   &gml.GeometryCollection{Geometries: []gml.Geometry{line}},
	} {
		for name := range strings.FieldsSeq(names) {
			f := (&gml.Feature{ID: "f"}).Add(name, gml.GeometryValue(g))
			f.Properties[0].Name.Space = gml.Namespace
			for _, d := range dialects {
				got := document(t, marshal(t, f, d)).Roots[0].Feature.Properties[0]
				assert.Equal(t, f.Properties[0].Name, got.Name, "%s in %v", name, d)
			}
			assert.Contains(t, string(marshal(t, f, gml.Profile2)), "<"+name+">")

			f.Properties[0].Value = gml.GeometryValue(gml.NewBox(0, 0, 1, 1))
			assert.Contains(t, string(marshal(t, f, gml.Profile2)), "<app:"+name+">", "it allows no Box")
		}
	}
}

func TestRDFShortFormsAndPrefixedAttributes(t *testing.T) {
	doc := `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:gml="http://www.opengis.org/gml#" xmlns:a="http://example.com/app#">
		<rdf:Description rdf:about="#r1" a:number="11" gml:name="M11"><rdf:type rdf:resource="http://example.com/app#Road"/>
			<a:joins rdf:resource="#r2"/><a:address rdf:parseType="Resource"><a:Town>Ely</a:Town></a:address>
			<gml:location><gml:Point rdf:ID="p"><gml:srsName>EPSG:4326</gml:srsName><gml:coordinates>1,2</gml:coordinates></gml:Point></gml:location>
		</rdf:Description>
		<a:Road rdf:ID="r2"><a:next><a:road/></a:next></a:Road></rdf:RDF>`
	assert.Equal(t, `<Road#r1 "M11" "" number="11" joins=->#r2 address={ Town="Ely" } location=Point#p@EPSG:4326(1,2)><Road#r2 next=<road>>`,
		show(mustRead(t, doc, gml.Strict())...))
}

func ourDocuments(t testing.TB) (docs [][]byte) {
	t.Helper()
	names, err := filepath.Glob("testdata/gml*/*")
	require.NoError(t, err)
	for _, name := range names {
		if slices.Contains([]string{".xml", ".gml", ".rdf"}, filepath.Ext(name)) && !strings.Contains(name, "dictionary") {
			docs = append(docs, bytes.TrimSpace(file(t, strings.TrimPrefix(filepath.ToSlash(name), "testdata/"))))
		}
	}
	require.NotEmpty(t, docs)
	return docs
}
