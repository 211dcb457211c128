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
		{thing2(`<a:v xlink:href="#//a:Node[a:code='7']"/>`), ""},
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
		{`<Point srsName="s"><coordinates>0,0</coordinates></Point>`, ""},
		{v2(el(`MultiGeometry srsName="EPSG:4326"/geometryMember/MultiPoint srsName="EPSG:4326"/pointMember`, aPoint)), ""},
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

func TestEveryValueThatATypeOfXMLSchemaAllowsIsValid(t *testing.T) {
	for typ, values := range map[string][]string{
		"boolean":      {"1", "0", " true\n"},
		"integer":      {"+1", "-0", "007", "123456789012345678901234567890", "<!-- c -->1<![CDATA[2]]>"},
		"unsignedLong": {"18446744073709551615"},
		"decimal":      {".5", "5.", "+1" + strings.Repeat("0", 400)},
		"double":       {"INF", "-INF", "+INF", "NaN", "1E999", "-.5e-3"},
		"date":         {"-0044-03-15", "12345-01-01Z", "\t2020-02-29-14:00 "},
		"time":         {"24:00:00", "24:00:00.0+01:00", "23:59:59.1234567890123"},
		"dateTime":     {"-0001-12-31T24:00:00", "10000-01-01T00:00:00.5Z"},
		"gYear":        {"-0044", "12345"},
		"gMonthDay":    {"--02-29"},
		"duration":     {"-P1Y2M3DT4.5S"},
		"hexBinary":    {"", "0F"},
		"NMTOKENS":     {"1 2"},
		"a:Ints":       {"", "1 2\n3"},
		"a:Pair":       {"1 2"},
		"a:IntOrDate":  {"1", "2020-01-01"},
	} {
		s := readSchema(t, "s", xsd(appNS, xsdFeature("Thing", `<element name="v" type="`+typ+`"/>`)+`
			<simpleType name="Ints"><list itemType="int"/></simpleType>
			<simpleType name="Pair"><restriction base="a:Ints"><length value="2"/></restriction></simpleType>
			<simpleType name="IntOrDate"><union memberTypes="int date"/></simpleType>`))
		for _, value := range values {
			assert.Empty(t, faults(thing2(own("v", value)), s), "%s %q", typ, value)
		}
	}
}

func TestWhatElseADeclarationInAnXSDAllows(t *testing.T) {
	const pair = `<complexType><sequence><element name="x"/></sequence></complexType></element>`
	const linkable = `<complexType><sequence minOccurs="0"><element ref="gml:_Feature"/></sequence><anyAttribute/></complexType></element>`
	for _, c := range []struct{ element, content, fault string }{
		{`type="int" default="5"/>`, `<a:v/>`, ""},
		{`type="date" fixed="2020-01-01"/>`, `<a:v/>`, ""},
		{`type="time"/>`, `<a:v/>`, "is empty"},
		{`type="int" nillable="1"/>`, `<a:v xsi:nil="1"/>`, ""},
		{`nillable="true">` + pair, `<a:v xsi:nil="true"/>`, ""},
		{`>` + pair, `<a:v xsi:type="a:More"><a:x/><a:y/></a:v>`, ""},
		{`>` + pair, `<a:v><a:x/><a:y/></a:v>`, "y is not in the schema"},
		{`>` + linkable, `<a:v xlink:href="x.xml"/>`, ""},
	} {
		s := readSchema(t, "s", xsd(appNS, xsdFeature("Thing", `<element name="v" `+c.element)))
		assertVerdicts(t, []verdict{{thing2(c.content), c.fault}}, s)
	}
}

func TestBoundsMayMissByRounding(t *testing.T) {
	bounded := func(corners, point string) string {
		return thing2(el(`boundedBy/Box srsName="EPSG:4326"/coordinates`, corners) + own("g", el("Point/coordinates", point)))
	}
	const missed = "do not cover"
	assertVerdicts(t, []verdict{
		{bounded("0,0 7.141913673604047,5", "7.14191367360405,5"), ""},
		{bounded("0,0 7.141,5", "7.14191,5"), ""},
		{bounded("0,0 7.141,5", "7.1421,5"), missed},
		{bounded("0,0 7,5", "7.000001,5"), ""},
		{bounded("0,0 7,5", "7.1,5"), missed},
		{bounded("0,0 7,5", "-0.001,5"), missed},
		{bounded("170,0 -170,5", "-175,1"), ""},
		{bounded("170,0 -170,5", "175,1"), ""},
		{bounded("170,0 -170,5", "0,1"), missed},
		{bounded("7,0 6,5", "6.5,1"), "not in order"},
		{thing2(el("boundedBy/Box/coordinates", "5,5 6,6") + own("relativeGMLGeometry", aPoint)), ""},
	})
}

func TestAPolygonInDegreesIsCheckedAsItLiesOnTheEarth(t *testing.T) {
	polygon := func(srs, positions string) string {
		return v32(el(`Polygon srsName="`+srs+`" srsDimension="3"/exterior/LinearRing/posList`, positions))
	}
	const roof = "9 5 10 9.0002 5 10.002 9.0002 5.0001 10.0021 9.0001 5.0001 10.0001 9.0001 5.0002 10.0015 9 5.0002 10.0005 9 5 10"
	const overAntimeridian = "170 0 0 175 4 0 -170 1 0 -170 3 0 175 6 0 170 9 0 170 0 0"
	assertVerdicts(t, []verdict{
		{polygon("EPSG:4979", roof), ""},
		{polygon("unknown", roof), ""},
		{polygon("EPSG:4979", "9 5 1 9.0001 5.0001 2 9.0001 5 3 9 5.0002 9 9 5 1"), "not valid"},
		{polygon("EPSG:4979", overAntimeridian), ""},
		{polygon("EPSG:3857", overAntimeridian), "not valid"},
	})
}
