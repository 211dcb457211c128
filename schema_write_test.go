// This file tests how declarations are spelt in each schema language, and in Go.

package gml_test

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// schemaText returns the files of a schema, with one blank for each run of white space, none between tags, and no prefix on XML Schema's.
func schemaText(t *testing.T, d gml.Dialect, types ...*gml.FeatureType) string {
	t.Helper()
	written, err := (&gml.Schema{Types: types, Prefixes: map[string]string{appNS: "a", "urn:b": "b"}}).Files("s.xsd", d)
	require.NoError(t, err)
	var text string
	for _, f := range written {
		text += strings.Join(strings.Fields(string(f.Data)), " ")
	}
	return strings.NewReplacer("> <", "><", "xsd:", "").Replace(strings.ReplaceAll(text, "> <", "><"))
}

func typeWith(name string, properties ...*gml.PropertyType) *gml.FeatureType {
	return &gml.FeatureType{Name: app(name), Properties: properties}
}

// exactlyOne completes a declaration: it is the application's v unless it has a name, and occurs once unless it has a Max.
func exactlyOne(p gml.PropertyType) *gml.PropertyType {
	if p.Name.Local == "" {
		p.Name = app("v")
	}
	if p.Max == 0 {
		p.Min, p.Max = 1, 1
	}
	return &p
}

func nameOfGML(local string) xml.Name { return xml.Name{Space: gml.Namespace, Local: local} }

// spelling is a property, and text that its declaration must have.
type spelling struct {
	p    gml.PropertyType
	want string
}

func TestHowAPropertyIsDeclaredInADTD(t *testing.T) {
	inner := []*gml.PropertyType{exactlyOne(gml.PropertyType{Name: app("w"), Kind: gml.KindText})}
	for _, c := range []spelling{
		{gml.PropertyType{Kind: gml.KindText}, "boundedBy?, a:v)"},
		{gml.PropertyType{Kind: gml.KindText, Max: 1}, "a:v?)"},
		{gml.PropertyType{Kind: gml.KindText, Max: 2}, "a:v*)"},
		{gml.PropertyType{Kind: gml.KindText, Min: 1, Max: gml.Unbounded}, "a:v+)"},
		{gml.PropertyType{Kind: gml.KindLink}, "<!ELEMENT a:v EMPTY><!ATTLIST a:v xlink:href "},
		{gml.PropertyType{Kind: gml.KindGeometry, Type: "Point", Link: true}, "<!ELEMENT a:v (Point)?>"},
		{gml.PropertyType{Kind: gml.KindGeometry, Type: "Solid", Nillable: true}, "<!ELEMENT a:v (%GeometryClasses;)?>"},
		{gml.PropertyType{Kind: gml.KindNested, Properties: inner}, "<!ELEMENT a:v (a:w)>"},
		{gml.PropertyType{Kind: gml.KindNested}, "<!ELEMENT a:v ANY>"},
		{gml.PropertyType{Properties: inner}, "<!ELEMENT a:v ANY>"},
		{gml.PropertyType{Kind: gml.KindObjects}, "<!ELEMENT a:v (a:F)*>"},
		{gml.PropertyType{Kind: gml.KindObjects, Member: true}, "<!ELEMENT a:v (a:F)>"},
		{gml.PropertyType{Name: xml.Name{Local: "v"}}, "<!ELEMENT v "},
		{gml.PropertyType{Name: xml.Name{Local: "name"}}, "<!ELEMENT app:name "},
		{gml.PropertyType{Name: app("location")}, "<!ELEMENT a:location "},
		{gml.PropertyType{Name: nameOfGML("curveProperty")}, "<!ELEMENT app:curveProperty "},
		{gml.PropertyType{Attrs: []xml.Name{{Space: "http://www.w3.org/2001/XMLSchema-instance", Local: "type"}}}, "xmlns:xsd CDATA"},
	} {
		assert.Contains(t, schemaText(t, gml.Profile2, typeWith("F", exactlyOne(c.p))), c.want)
	}
	attrs := []xml.Name{{Space: "http://www.w3.org/XML/1998/namespace", Local: "lang"}, {Local: "type"}, nameOfGML("remoteSchema")}
	text := schemaText(t, gml.Profile2, typeWith("F", exactlyOne(gml.PropertyType{Attrs: attrs})))
	assert.Contains(t, text, "namespaces ' xmlns:a CDATA #IMPLIED xmlns:gml CDATA #IMPLIED'")
}

func TestHowATypeIsDeclaredInADTD(t *testing.T) {
	member := func(target string, link bool) *gml.PropertyType {
		return exactlyOne(gml.PropertyType{Kind: gml.KindObjects, Member: true, Link: link, Targets: []xml.Name{app(target)}})
	}
	set := func(properties ...*gml.PropertyType) *gml.FeatureType {
		return &gml.FeatureType{Name: app("C"), Collection: true, Properties: properties}
	}
	text := exactlyOne(gml.PropertyType{Kind: gml.KindText})
	for want, types := range map[string][]*gml.FeatureType{
		"a:F (description?, name?, boundedBy?)":                {typeWith("F")},
		"a:C (description?, name?, boundedBy, featureMember*)": {set()},
		"a:C (description?, name?, boundedBy, a:v)":            {set(text)},
		"a:C (description?, name?, boundedBy, a:v*)":           {set(member("C", false))},
		"a:v (a:F | a:C)>":                                     {set(member("F", false)), typeWith("F", member("C", false))},
		"a:v (a:F | a:C)*>":                                    {set(member("F", true)), typeWith("F", member("C", false))},
		"a:v ANY>":                                             {set(text), typeWith("F", member("C", false))},
		"app:Point (":                                          {{Name: xml.Name{Local: "Point"}}},
		"FeatureCollection (":                                  {{Name: nameOfGML("FeatureCollection")}},
	} {
		assert.Contains(t, schemaText(t, gml.Profile2, types...), "<!ELEMENT "+want)
	}
	assert.NotContains(t, schemaText(t, gml.Profile2, &gml.FeatureType{Name: app("A"), Abstract: true}), "a:A")
}

func TestHowAPropertyIsDeclaredInAnRDFSchema(t *testing.T) {
	for want, p := range map[string]gml.PropertyType{
		"Literal": {Kind: gml.KindText},
		"date":    {Kind: gml.KindText, Type: "date"},
		"integer": {Kind: gml.KindInt},
		"Feature": {Kind: gml.KindObjects},
		"G":       {Kind: gml.KindObjects, Targets: []xml.Name{{Local: "G"}}},
	} {
		assert.Regexp(t, `<rdfs:domain [^>]*><rdfs:range [^>]*#`+want+`"/></rdf:Property>`, schemaText(t, gml.Profile3, typeWith("F", exactlyOne(p))))
	}
}

func TestHowAPropertyIsDeclaredInAnXSD(t *testing.T) {
	uom := []xml.Name{{Local: "uom"}}
	for d, spellings := range map[gml.Dialect][]spelling{
		gml.GML2: {
			{gml.PropertyType{Kind: gml.KindInt}, `name="v" type="integer"/>`},
			{gml.PropertyType{Kind: gml.KindInt, Link: true}, `<extension base="integer"><anyAttribute`},
			{gml.PropertyType{Kind: gml.KindInt, Attrs: uom}, `<extension base="integer"><attribute name="uom"`},
			{gml.PropertyType{Kind: gml.KindNested, Attrs: uom}, `name="v" type="anyType"/>`},
			{gml.PropertyType{Kind: gml.KindLink}, `name="v"><complexType><anyAttribute`},
			{gml.PropertyType{Kind: gml.KindGeometry, Type: "Point", Link: true}, `name="v" type="gml:PointPropertyType"/>`},
			{gml.PropertyType{Kind: gml.KindObjects, Targets: []xml.Name{app("F")}}, `"unbounded"><element ref="a:F"/></choice>`},
			{gml.PropertyType{Kind: gml.KindObjects, Targets: []xml.Name{app("F"), app("Gone")}}, `"unbounded"><any processContents="lax"/></choice>`},
			{gml.PropertyType{Kind: gml.KindObjects}, `"unbounded"><any processContents="lax"/></choice>`},
			{gml.PropertyType{Name: xml.Name{Local: "v"}}, `name="v" type="anyType" form="unqualified"/>`},
			{gml.PropertyType{Name: xml.Name{Local: "v"}, Member: true}, `<element name="v" substitutionGroup="gml:featureMember"/>`},
			{gml.PropertyType{Name: xml.Name{Space: "urn:b", Local: "v"}}, `<element ref="b:v"/>`},
			{gml.PropertyType{Name: xml.Name{Space: "urn:b", Local: "v"}}, `<element name="v" nillable="true"/>`},
			{gml.PropertyType{Name: nameOfGML("location")}, `<element ref="gml:location"/>`},
			{gml.PropertyType{Name: nameOfGML("featureMember")}, `<element ref="gml:featureMember"/>`},
			{gml.PropertyType{Name: nameOfGML("validTime")}, `<element name="validTime" `},
		},
		gml.GML32: {
			{gml.PropertyType{Kind: gml.KindLink}, `name="v" type="gml:ReferenceType"/>`},
			{gml.PropertyType{Kind: gml.KindGeometry, Type: "MultiPolygon"}, `name="v" type="gml:MultiSurfacePropertyType"/>`},
			{gml.PropertyType{Name: nameOfGML("validTime")}, `<element ref="gml:validTime"/>`},
			{gml.PropertyType{Name: nameOfGML("location")}, `<sequence/>`},
			{gml.PropertyType{Name: nameOfGML("location"), Link: true}, `<element name="location" `},
			{gml.PropertyType{Name: nameOfGML("location"), Max: 2}, `<element name="location" `},
		},
	} {
		for _, c := range spellings {
			assert.Contains(t, schemaText(t, d, typeWith("F", exactlyOne(c.p))), c.want)
		}
	}
}

func TestHowATypeIsDeclaredInAnXSD(t *testing.T) {
	spot := &gml.FeatureType{Name: app("Spot"), Geometry: "Point", Attrs: []xml.Name{{Local: "axisLabels"}, {Local: "aggregationType"}}}
	wfs := &gml.FeatureType{Name: xml.Name{Space: "http://www.opengis.net/wfs/2.0", Local: "FeatureCollection"}}
	wfs.Properties = []*gml.PropertyType{{Name: xml.Name{Local: "v"}, Member: true}}
	other := &gml.FeatureType{Name: xml.Name{Space: "urn:b", Local: "G"}}
	for want, types := range map[string][]*gml.FeatureType{
		`<extension base="a:FType">`:                                      {typeWith("F"), {Name: app("G"), Base: app("F")}},
		`name="G" type="a:GType" substitutionGroup="gml:AbstractFeature"`: {typeWith("F"), {Name: app("G"), Base: app("F"), Restricts: true}},
		`<extension base="gml:PointType"><sequence/></extension>`:         {spot},
		`<element name="v" substitutionGroup="gml:featureMember"/>`:       {wfs},
		`<element ref="gml:identifier" minOccurs="0"/>`:                   {{Name: app("D"), Data: true}},
	} {
		assert.Contains(t, schemaText(t, gml.GML32, types...), want)
	}
	several := schemaText(t, gml.GML32, typeWith("F"), typeWith("H"), other)
	assert.Equal(t, 2, strings.Count(several, "targetNamespace"), "a file for each namespace")
	assert.Equal(t, 3, strings.Count(several, "substitutionGroup"), "each type is declared once")
	assert.NotContains(t, schemaText(t, gml.GML2, spot), "Spot")
	assert.NotContains(t, schemaText(t, gml.GML32, typeWith("F")), "wfs.xsd")
	assert.Equal(t, 1, strings.Count(schemaText(t, gml.GML32, typeWith("F"), other, wfs), "wfs.xsd"), "the first file imports it")
}

func TestOnlyATableIsWrittenWithoutModelGroups(t *testing.T) {
	grouped := func(types ...*gml.FeatureType) bool {
		return strings.Contains(schemaText(t, gml.GML32, types...), "<group ")
	}
	for _, p := range []gml.PropertyType{
		{Kind: gml.KindText, Type: "date"}, {Kind: gml.KindGeometry, Type: "Point"}, {Name: xml.Name{Local: "v"}, Kind: gml.KindText},
	} {
		assert.False(t, grouped(typeWith("F", exactlyOne(p))), "%+v", p)
	}
	for _, p := range []gml.PropertyType{
		{Kind: gml.KindText, Type: "anyURI"}, {Kind: gml.KindText, Link: true}, {Kind: gml.KindText, Choice: 1}, {Kind: gml.KindNested},
		{Kind: gml.KindGeometry, Type: "Box"}, {Name: xml.Name{Space: "urn:b", Local: "v"}, Kind: gml.KindText},
	} {
		assert.True(t, grouped(typeWith("F", exactlyOne(p))), "%+v", p)
	}
	assert.True(t, grouped(typeWith("F"), &gml.FeatureType{Name: app("G"), Base: app("F")}))
}

func TestHowAPropertyIsDeclaredInGo(t *testing.T) {
	source := func(d gml.Dialect, types ...*gml.FeatureType) string {
		data, err := (&gml.Schema{Types: types, Dialect: d}).GoSource("p")
		require.NoError(t, err)
		return strings.NewReplacer("`gml:", "", "`", "").Replace(strings.Join(strings.Fields(string(data)), " "))
	}
	self := []xml.Name{app("F")}
	for _, c := range []spelling{
		{gml.PropertyType{Kind: gml.KindInt}, `V int64 "v" ID`},
		{gml.PropertyType{Kind: gml.KindBool, Max: 1}, `V *bool "v"`},
		{gml.PropertyType{Kind: gml.KindFloat, Nillable: true}, `V *float64 "v"`},
		{gml.PropertyType{Kind: gml.KindText, Max: 2, Link: true}, `V []string "v" ID`},
		{gml.PropertyType{Kind: gml.KindText, Type: "date"}, `V time.Time "v,date"`},
		{gml.PropertyType{Kind: gml.KindText, Attrs: []xml.Name{{Local: "k"}}}, `FV struct { Value string ",chardata" K string "k,attr,omitempty" }`},
		{gml.PropertyType{Kind: gml.KindLink}, `V string "v,href,omitempty"`},
		{gml.PropertyType{Kind: gml.KindNested}, `V gml.Value "v"`},
		{gml.PropertyType{Kind: gml.KindObjects, Link: true}, `V gml.Value "v" ID`},
		{gml.PropertyType{Kind: gml.KindObjects, Targets: self}, `V *F "v" ID`},
		{gml.PropertyType{Kind: gml.KindObjects, Targets: self, Link: true}, `V *F "v" VLinks []string "v,href"`},
		{gml.PropertyType{Kind: gml.KindGeometry, Type: "Point"}, `V *gml.Point "v"`},
		{gml.PropertyType{Kind: gml.KindGeometry, Type: "Point", Inline: true}, `V gml.Geometry "v"`},
		{gml.PropertyType{Kind: gml.KindGeometry, Type: "Curve"}, `V gml.Geometry "v"`},
		{gml.PropertyType{Name: xml.Name{Space: "urn:b", Local: "v"}}, `"urn:b v"`},
		{gml.PropertyType{Name: app("location")}, `"` + appNS + ` location"`},
		{gml.PropertyType{Name: app("name")}, `"` + appNS + ` name" ID string ",id" GMLName string`},
	} {
		assert.Contains(t, source(gml.GML2, typeWith("F", exactlyOne(c.p))), c.want)
	}

	data := &gml.FeatureType{Name: app("D"), Data: true}
	members := typeWith("F", &gml.PropertyType{Name: app("v"), Member: true}, &gml.PropertyType{Name: app("w"), Member: true})
	assert.Contains(t, source(gml.GML2, members, data), `F" FMembers []F "v,member" ID`)
	assert.Contains(t, source(gml.GML32, members), "GMLIdentifier")
	assert.NotContains(t, source(gml.GML32, data), "GMLIdentifier")
}

// recorded writes a document, and returns it with the text of its schema and what is read from that.
func recorded(t *testing.T, doc string, dialect gml.Dialect) (data []byte, text string, schema *gml.Schema) {
	t.Helper()
	var written gml.Schema
	data = marshal(t, document(t, []byte(doc)), dialect, gml.RecordSchema(&written), gml.DefaultSRS("EPSG:27700"))
	files, err := written.Files("s", dialect)
	require.NoError(t, err)
	schema, err = gml.ReadSchema(fstest.MapFS{"s": {Data: files[0].Data}}, "s")
	require.NoError(t, err)
	return data, string(files[0].Data), schema
}

func TestAPropertyWhoseTypesDifferHasOneRange(t *testing.T) {
	data, text, schema := recorded(t, members(own("A", own("n", "x")), own("B", own("n", "0"))), gml.Profile3)
	assert.NotContains(t, text, "#long")
	require.NoError(t, gml.Unmarshal(data, &gml.Document{}, schema))

	const literal = `<rdfs:range rdf:resource="http://www.w3.org/2000/01/rdf-schema#Literal"/>`
	require.Contains(t, text, literal)
	both := strings.Replace(text, literal, `<rdfs:range rdf:resource="http://www.w3.org/2001/XMLSchema#string"/>`+
		`<rdfs:range rdf:resource="http://www.w3.org/2001/XMLSchema#long"/>`, 1)
	schema, err := gml.ReadSchema(fstest.MapFS{"s": {Data: []byte(both)}}, "s")
	require.NoError(t, err)
	assert.NoError(t, gml.Unmarshal(data, &gml.Document{}, schema))
}

func TestAFeatureWithAPropertyOfItsOwnNameIsATypeOfItsDTD(t *testing.T) {
	river := own(`river fid="r"`, own("river", "Cam")+own("at", el("Point/coordinates", "1,2")))
	data, _, schema := recorded(t, members(river), gml.Profile2)
	assert.Empty(t, slices.Collect(gml.Validate(bytes.NewReader(data), schema)))
}
