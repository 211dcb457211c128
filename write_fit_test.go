// This file tests how names, properties and attributes are made to fit each dialect's schema or DTD.

package gml_test

import (
	"encoding/xml"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestATypeStaysGMLsOnlyWhereTheDialectHasIt(t *testing.T) {
	bare := func(local string) *gml.Feature { return &gml.Feature{Type: xml.Name{Local: local}} }
	checkWriting(t, map[string]writeCase{
		"gml.rdfs has Feature":         {gml.Profile3, ofGMLType("Feature"), "<gml:Feature"},
		"gml.rdfs has no time":         {gml.Profile3, ofGMLType("TimeInstant"), "<a:TimeInstant"},
		"GML 2 has no time":            {gml.GML2, ofGMLType("TimeInstant"), "<a:TimeInstant"},
		"GML 3 has time":               {gml.GML31, ofGMLType("TimeInstant"), "<gml:TimeInstant"},
		"GML 3 has segments":           {gml.GML31, ofGMLType("Arc"), "<gml:Arc"},
		"GML 3 has a collection":       {gml.GML31, ofGMLType("FeatureCollection"), "<gml:FeatureCollection"},
		"a feature is no geometry":     {gml.GML31, ofGMLType("Point"), "<a:Point"},
		"the DTD has taken Point":      {gml.Profile2, bare("Point"), "<a:Point"},
		"the DTD has not taken Road":   {gml.Profile2, bare("Road"), "<Road"},
		"nor has it taken Feature":     {gml.Profile2, bare("Feature"), "<Feature"},
		"the schema of WFS is fixed":   {gml.GML2, &gml.Feature{Type: xml.Name{Space: wfs1NS, Local: "Road"}}, "<a:Road"},
		"properties follow their type": {gml.GML2, bare("Road").Add("n", textX), "<a:n>"},
	}, gml.AppNamespace(appNS))
}

func TestAPropertyInNoNamespaceGetsOneOnlyWhereItMust(t *testing.T) {
	bare := func(local string) *gml.Feature {
		return thingWith(gml.Property{Name: xml.Name{Local: local}, Value: textX})
	}
	inRDF := &gml.Feature{Type: xml.Name{Space: rdfSyntaxNS, Local: "Description"}, Properties: bare("n").Properties}
	checkWriting(t, map[string]writeCase{
		"a schema allows unqualified ones": {gml.GML2, bare("location"), "<location>"},
		"so does a DTD":                    {gml.Profile2, bare("n"), "<n>"},
		"unless GML has the name":          {gml.Profile2, bare("location"), "<a:location>"},
		"RDF allows none":                  {gml.Profile3, bare("n"), "<a:n>"},
		"and its own namespace is closed":  {gml.Profile3, inRDF, "<a:n>"},
		"also in a second feature": {
			gml.Profile2, things(bare("location"), bare("location")), "</a:location></a:Thing></featureMember></a:Things>",
		},
	}, gml.AppNamespace(appNS))
}

func TestAPropertyStaysGMLsOnlyAsGMLDeclaresIt(t *testing.T) {
	one := func(local string, v gml.Value, attrs ...xml.Attr) *gml.Feature {
		return thingWith(gmlProp(local, v, attrs...))
	}
	twice := func(local string) *gml.Feature {
		return thingWith(gmlProp(local, textX), gmlProp(local, gml.Text("y")))
	}
	within := func(local string, v gml.Value) *gml.Feature {
		return thingWith(appProp("p", gml.Nested(gmlProp(local, v))))
	}
	link, inner := gml.Link("#x"), gml.Nested(appProp("n", textX))
	remote := xml.Attr{Name: inGMLSpace("remoteSchema"), Value: "s"}
	coded := thingWith(gmlProp("name", textX, uomAttr), gmlProp("name", gml.Text("y")))
	afterOthers := thingWith(appProp("name", textX), appProp("n", textX, uomAttr), gmlProp("name", gml.Text("y")))
	checkWriting(t, map[string]writeCase{
		"3.2 has identifier":              {gml.GML32, one("identifier", textX), "<gml:identifier>"},
		"3.1 has none":                    {gml.GML31, one("identifier", textX), "<a:identifier>"},
		"nor descriptionReference":        {gml.GML31, one("descriptionReference", link), "<a:descriptionReference "},
		"bounds come from Bounds":         {gml.GML32, one("boundedBy", textX), "<a:boundedBy>"},
		"GML 3 has many names":            {gml.GML32, twice("name"), "<gml:name>y"},
		"but one description":             {gml.GML32, twice("description"), "<gml:description>x</gml:description><a:description>y"},
		"which may be a link":             {gml.GML31, one("description", link), "<gml:description "},
		"but holds no elements":           {gml.GML31, one("description", inner), "<a:description>"},
		"GML 2 has one name":              {gml.GML2, twice("name"), "<gml:name>x</gml:name><a:name>y"},
		"which has no attributes":         {gml.GML2, coded, `<a:name uom="m">x</a:name><a:name>y`},
		"and is no link":                  {gml.GML2, one("name", link), "<a:name "},
		"and is on an object":             {gml.GML2, within("name", textX), "<a:name>"},
		"whatever the application has":    {gml.GML2, afterOthers, "<gml:name>y"},
		"GML 3 has validTime":             {gml.GML32, one("validTime", link), "<gml:validTime "},
		"GML 2 has not":                   {gml.GML2, one("validTime", link), "<a:validTime "},
		"a feature has no pos":            {gml.GML32, one("pos", textX), "<a:pos>"},
		"an object of GML may":            {gml.GML32, ofGMLType("Node", gmlProp("pos", textX)), "<gml:pos>"},
		"and so may a property of GML":    {gml.GML32, one("validTime", gml.Nested(gmlProp("pos", textX))), "<gml:pos>"},
		"one of the application may not":  {gml.GML32, within("pos", textX), "<a:pos>"},
		"nor hold a false Point":          {gml.GML32, within("Point", textX), "<a:Point>"},
		"it may hold what GML 3 has":      {gml.GML32, within("timePosition", textX), "<gml:timePosition>"},
		"such as a geometry property":     {gml.GML32, within("pointProperty", pointValue), "<gml:pointProperty>"},
		"but none that 3.2 dropped":       {gml.GML32, within("lineStringProperty", link), "<a:lineStringProperty "},
		"nor may a feature":               {gml.GML32, one("lineStringProperty", link), "<a:lineStringProperty "},
		"a point fits pointProperty":      {gml.GML2, one("pointProperty", pointValue), "<gml:pointProperty>"},
		"but not extentOf":                {gml.GML2, one("extentOf", pointValue), "<a:extentOf>"},
		"text fits neither":               {gml.GML2, one("extentOf", textX), "<a:extentOf>"},
		"association attributes are kept": {gml.GML2, one("pointProperty", pointValue, titleAttr, remote), "<gml:pointProperty "},
		"others are not":                  {gml.GML2, one("pointProperty", pointValue, uomAttr), "<a:pointProperty "},
		"the DTD has no attributes":       {gml.Profile2, one("pointProperty", pointValue, titleAttr), "<a:pointProperty "},
		"and no links":                    {gml.Profile2, one("pointProperty", link), "<a:pointProperty "},
		"3.1's location may be a link":    {gml.GML31, one("location", link), "<gml:location "},
		"3.2's may not":                   {gml.GML32, one("location", link), "<a:location "},
		"it may hold a point":             {gml.GML32, one("location", pointValue), "<gml:location>"},
		"it is not nillable":              {gml.GML31, one("location", gml.Nil()), "<a:location "},
		"it comes first": {
			gml.GML31, thingWith(appProp("n", textX), gmlProp("location", pointValue)), "<a:location>",
		},
		"which GML 2's need not": {
			gml.GML2, thingWith(appProp("n", textX), gmlProp("location", pointValue)), "<gml:location>",
		},
	})
}

func TestGML31GivesItsOwnObjectsTheStandardPropertiesThatItHas(t *testing.T) {
	reference := gmlProp("descriptionReference", gml.Link("d.html"))
	checkWriting(t, map[string]writeCase{
		"an identifier is a name":      {gml.GML31, ofGMLType("Node", gmlProp("identifier", textX)), "<gml:name>x"},
		"a reference is a description": {gml.GML31, ofGMLType("Node", reference), `<gml:description xlink:href="d.html"/>`},
		"there is room for one": {
			gml.GML31, ofGMLType("Node", gmlProp("description", textX), reference), "x</gml:description></gml:Node>",
		},
		"3.2 has both": {gml.GML32, ofGMLType("Node", gmlProp("identifier", textX)), "<gml:identifier>x"},
	})
}

func TestPropertiesComeInTheOrderOfTheSchema(t *testing.T) {
	f := thingWith(appProp("g", pointValue), appProp("n", textX), gmlProp("name", textX))
	checkWriting(t, map[string]writeCase{
		"the name is first, and the rest stay": {gml.GML2, f, "<gml:name>x</gml:name><a:g>"},
		"Profile 1 has geometries last": {
			gml.Profile1, f, `<name>x</name><property typeName="n">x</property><geometricProperty`,
		},
	})
}

func TestMissingBoundsAreWrittenAsTheDialectHasThem(t *testing.T) {
	null := func(why string, box *gml.Box) *gml.FeatureCollection {
		f := func() *gml.Feature { return &gml.Feature{Type: app("Thing"), NullBounds: why, Bounds: box} }
		return things(f(), f()) // the second has names that the encoder knows
	}
	const end = "</gml:boundedBy></a:Thing></gml:featureMember></a:Things>"
	checkWriting(t, map[string]writeCase{
		"a word of NullType":         {gml.GML2, null("missing", nil), "<gml:null>missing</gml:null>" + end},
		"any other":                  {gml.GML2, null("withheld", nil), "<gml:null>unknown</gml:null>" + end},
		"GML 3 has more":             {gml.GML31, null("withheld", nil), "<gml:Null>withheld</gml:Null>" + end},
		"an empty box is none":       {gml.GML2, null("", &gml.Box{}), "<a:Thing/></gml:featureMember></a:Things>"},
		"GML 1.0 has no null":        {gml.Profile2, null("missing", nil), "<a:Thing/></featureMember></a:Things>"},
		"but may have an empty list": {gml.Profile2, null("", &gml.Box{}), `<a:Thing><boundedBy><Box srsName="urn:ogc:def:nil:OGC::unknown">`},
	})
}

func TestContentThatADialectHasNoSyntaxForIsRefused(t *testing.T) {
	loose := func(v gml.Value) *gml.Feature { return thingWith(appProp("p", gml.Nested(gml.Property{Value: v}))) }
	measured := func(v gml.Value) *gml.Feature { return thingWith(appProp("p", v, uomAttr)) }
	checkWriting(t, map[string]writeCase{
		"mixed content in XML":             {gml.GML2, loose(textX), "<a:p>x</a:p>"},
		"in RDF":                           {gml.Profile3, loose(textX), "error: text between elements"},
		"in Profile 1":                     {gml.Profile1, thingWith(gml.Property{Value: textX}), "error: text between elements"},
		"a link with no element":           {gml.GML2, loose(gml.Link("#x")), "error: is link has no name"},
		"RDF attributes beside a geometry": {gml.Profile3, measured(pointValue), "error: attributes beside geometry"},
		"beside an object":                 {gml.Profile3, measured(gml.Objects(newThing(""))), "error: attributes beside objects"},
		"beside nested properties": {
			gml.Profile3, measured(gml.Nested(appProp("n", textX))), "error: attributes beside nested",
		},
		"on a link": {gml.Profile3, measured(gml.Link("#x")), `<a:p a:uom="m" rdf:resource="#x"/>`},
		"a geometry needs a property": {
			gml.GML2, thingWith(gml.Property{Value: pointValue}), "<gml:geometryProperty><gml:Point>",
		},
		"unless it is in one": {gml.GML2, loose(pointValue), "<a:p><gml:Point>"},
		"but always in RDF":   {gml.Profile3, loose(pointValue), "<gml:geometryProperty><gml:Point>"},
	}, gml.AppNamespace(appNS))
}

func TestAttributesGetValidAndDistinctNames(t *testing.T) {
	with := func(attrs ...xml.Attr) *gml.Feature { return thingWith(appProp("p", gml.Link("#x"), attrs...)) }
	xsi := func(local, value string) xml.Attr {
		return xml.Attr{Name: xml.Name{Space: "http://www.w3.org/2001/XMLSchema-instance", Local: local}, Value: value}
	}
	about := xml.Attr{Name: xml.Name{Space: rdfSyntaxNS, Local: "about"}, Value: "y"}
	checkWriting(t, map[string]writeCase{
		"a repeat is left out":       {gml.GML2, with(uomAttr, bareAttr("uom", "ft")), `<a:p uom="m" xlink:href`},
		"RDF's syntax is not forged": {gml.Profile3, with(about), `<a:p a:about="y"`},
		"other namespaces stay":      {gml.Profile3, with(titleAttr), `<a:p xlink:title="T"`},
		"xsi:type follows a prefix":  {gml.GML2, with(xsi("type", "xsd:int")), `xsi:type="xs:int"`},
		"but no unknown one":         {gml.GML2, with(xsi("type", "q:int")), `xsi:type="q:int"`},
		"other values are text":      {gml.GML2, with(bareAttr("type", "xsd:int")), ` type="xsd:int"`},
	}, gml.AppNamespace(appNS), gml.Prefix("xs", "http://www.w3.org/2001/XMLSchema"))
}

func TestFlattenLeavesTheAttributesOfGMLsOwnTypes(t *testing.T) {
	with := func(name xml.Name) *gml.Feature {
		return &gml.Feature{Type: name, Attrs: []xml.Attr{bareAttr("frame", "f")}}
	}
	checkWriting(t, map[string]writeCase{
		"GML's":             {gml.GML31, with(inGMLSpace("TimeInstant")), `<gml:TimeInstant frame="f"/>`},
		"the application's": {gml.GML31, with(app("Thing")), "<a:frame>f</a:frame>"},
	}, gml.Flatten())
}

func TestStrictRefusesABadNameEachTime(t *testing.T) {
	enc := gml.NewEncoder(io.Discard, gml.Strict())
	require.NoError(t, enc.Begin(nil))
	for range 2 {
		assert.ErrorContains(t, enc.Encode(newThing("").Add("a b", textX)), "XML forbids")
	}
}

func TestLinksFollowAnIDOnlyWhereItChanges(t *testing.T) {
	linked := func(href string) *gml.Feature { return newThing("9").Add("p", gml.Link(href)) }
	checkWriting(t, map[string]writeCase{
		"xsd:ID starts with no digit": {gml.GML2, linked("#9"), `fid="_9"><a:p xlink:href="#_9"`},
		"CDATA may":                   {gml.Profile2, linked("#9"), `ID="9"><a:p xlink:href="#9"`},
		"and so may a URI":            {gml.Profile3, linked("#9"), `rdf:about="#9"><a:p rdf:resource="#9"`},
		"another document":            {gml.GML2, linked("9.gml"), `href="9.gml"`},
		"the document itself":         {gml.GML2, linked("#"), `href="#"`},
		"an XPointer":                 {gml.GML2, linked("#element(/1)"), `href="#element(/1)"`},
	})
}

func TestGML32GetsTheIDsThatItRequires(t *testing.T) {
	for name, required := range map[xml.Name]bool{
		inGMLSpace("TimeInstant"): true, inGMLSpace("GridCoverage"): true, inGMLSpace("GridEnvelope"): false, app("Node"): false,
	} {
		text := string(marshal(t, newThing("t").Add("p", gml.Objects(&gml.Feature{Type: name})), gml.GML32))
		assert.Equal(t, required, strings.Contains(text, name.Local+" gml:id="), text)
	}
}

func TestIndentingAddsNothingToMixedContent(t *testing.T) {
	nested := func(properties ...gml.Property) *gml.Feature {
		return thingWith(appProp("p", gml.Nested(properties...)))
	}
	checkWriting(t, map[string]writeCase{
		"text after an element": {gml.GML2, nested(appProp("b", textX), gml.Property{Value: textX}), "<a:p><a:b>x</a:b>x</a:p>"},
		"elements alone":        {gml.GML2, nested(appProp("b", textX)), "<a:p>\n  <a:b>"},
	}, gml.Indent(" "))
}

func TestABoxOfOneOrdinateIsFlattenedToALine(t *testing.T) {
	depths := &gml.Box{SRSName: "#axis", Coords: gml.Coords{Dim: 1, Flat: []float64{106, 249}}}
	f := (&gml.Feature{Type: app("Borehole")}).Add("cored", gml.GeometryValue(depths))
	again := mustRead(t, string(marshal(t, f, gml.Profile1, gml.Flatten())))[0]
	assert.Equal(t, &gml.LineString{SRSName: "#axis", Coords: depths.Coords}, again.Geometry())
}
