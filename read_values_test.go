package gml_test

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestWhatAPropertyHoldsDecidesItsKind(t *testing.T) {
	link := `xlink:href="#x"`
	checkReadings(t, []reading{
		{collection(own("p", aPoint+aPoint)), `<Thing#t1 p={ =Point(1,2) =Point(1,2) }>`, ""},
		{collection(own(`p/O fid="o"`, aPoint)), `<Thing#t1 p=<O#o geometryProperty=Point(1,2)>>`, "no property around it"},
		{collection(own("p/O", "text"+valued)), `<Thing#t1 p={ O={ ="text" n="1" } }>`, ""},
		{collection(own("p/O "+link, valued)), `<Thing#t1 p={ O={ n="1" } @href="#x" }>`, ""},
		{collection(own(`p/O xsi:nil="1"`, valued)), `<Thing#t1 p={ O={ n="1" } }>`, "nil but has content"},
		{collection(own("p/q "+link, "")), `<Thing#t1 p={ q=->#x }>`, ""},
		{collection(own("p/Feature", "x")), `<Thing#t1 p={ Feature="x" }>`, ""},
		{collection(own("p", own("Feature "+link, "")+valued)), `<Thing#t1 p={ Feature=->#x n="1" }>`, ""},
		{collection(`<a:p xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" r:value="v"/>`), `<Thing#t1 p="" @value="v">`, ""},
		{collection(`<a:p ID="not a name" about="#b">1</a:p>`), `<Thing#t1 p="1" @ID="not a name" @about="#b">`, ""},
		{v2(own(`T lang="en" fid="t"`, valued)), `<T#t @lang="en" n="1">`, ""},
		{collection(el(`name codeSpace="c"`, "x")), `<Thing#t1 "x" "" name="x" @codeSpace="c">`, ""},
	})
}

func TestRDFKeepsWhatIsNoShortForm(t *testing.T) {
	checkReadings(t, []reading{
		{rdf(own(`T rdf:ID="t" xml:lang="en" plain="1" a:n="2"`, "")), `<T#t @lang="en" @plain="1" n="2">`, ""},
		{rdf(`<rdf:Description rdf:ID="t"><a:near rdf:resource="urn:a#B"/></rdf:Description>`), `<Description#t near=->urn:a#B>`, ""},
	})
	f := &gml.Feature{Type: app("T"), Properties: []gml.Property{
		{Name: app("text"), Value: gml.Text("x")},
		{Name: xml.Name{Space: gml.Namespace, Local: "name"}, Value: gml.Int(1)},
		{Name: app("said"), Value: gml.Int(2), Attrs: []xml.Attr{{Name: xml.Name{Space: "http://www.w3.org/XML/1998/namespace", Local: "lang"}, Value: "en"}}},
	}}
	assert.NotContains(t, string(marshal(t, f, gml.Profile3)), "datatype")
}

func TestTheOrderOfPropertiesIsChecked(t *testing.T) {
	const point = `<Point><coordinates>1,2</coordinates></Point>`
	checkReadings(t, []reading{
		{`<T><name>n</name><description>d</description><location>` + point + `</location></T>`, `<T "n" "d" location=Point(1,2)>`, ""},
		{`<T><location>` + point + `</location><description>d</description></T>`, `<T "" "d" location=Point(1,2)>`, "out of order"},
		{`<Feature typeName="T"><property typeName="a"/><extra/></Feature>`, `<T a="" extra="">`, ""},
		{`<T><name>a</name><name>b</name><boundedBy><null/></boundedBy><name>c</name></T>`, `<T "a" "" name="a" name="b" name="c">`, "out of order"},
		{`<T><boundedBy><null/></boundedBy><description>d</description><n>1</n></T>`, `<T "" "d" n="1">`, "out of order"},
		{`<T><name>n</name><boundedBy><null/></boundedBy><name>n</name></T>`, `<T "n" "" name="n" name="n">`, "out of order"},
		{`<T><name>n</name><location>` + point + `</location><name>n</name></T>`, `<T "n" "" name="n" location=Point(1,2) name="n">`, "out of order"},
		{`<Feature typeName="T"><property typeName="a"/><property typeName="b"/><x/></Feature>`, `<T a="" b="" x="">`, ""},
		{`<T><geometricProperty>` + point + `</geometricProperty><n>1</n></T>`, `<T geometricProperty=Point(1,2) n="1">`, ""},
		{collection(el("location", aPoint) + el("name", "n")), `<Thing#t1 "n" "" location=Point(1,2)>`, "out of order"},
	})
}

func TestOnlyWhatTheEncoderMovedGetsGMLsNamespaceBack(t *testing.T) {
	spaceOf := func(doc, name string) string {
		f := mustRead(t, v32(`<T xmlns="urn:x-gml:app#" xmlns:b="urn:b" gml:id="t">`+doc+`</T>`))[0]
		require.Equal(t, name, f.Properties[0].Name.Local)
		return f.Properties[0].Name.Space
	}
	assert.Equal(t, gml.Namespace, spaceOf(`<lineStringProperty>`+line12+`</lineStringProperty>`, "lineStringProperty"))
	assert.Empty(t, spaceOf(`<lineStringProperty>text</lineStringProperty>`, "lineStringProperty"))
	assert.Empty(t, spaceOf(`<centerLineOf>`+line12+`</centerLineOf>`, "centerLineOf"), "GML 3.2 has it")
	assert.Empty(t, spaceOf(`<lineStringProperty xmlns="">`+line12+`</lineStringProperty>`, "lineStringProperty"))
	assert.Equal(t, "urn:b", spaceOf(`<b:lineStringProperty>`+line12+`</b:lineStringProperty>`, "lineStringProperty"))
}

func TestTheFirstPrefixOfEachApplicationNamespaceIsKept(t *testing.T) {
	doc := v2(`<a:T xmlns="urn:default" fid="t"><b:n xmlns:b="` + appNS + `"/></a:T>`)
	assert.Equal(t, map[string]string{appNS: "a"}, mustRead(t, doc)[0].Prefixes)
}

func TestNothingMoreIsSaidOfAFeatureThatIsSkipped(t *testing.T) {
	got := read(collection(own("g", el("Point/pos", "x"))+own("h", el("Point/pos", "y"))+el("name", "late")), gml.SkipInvalid())
	require.Len(t, got.warnings, 1)
	assert.Contains(t, got.warnings[0], `"x"`)
}

func TestTheRootIsTheFirstCollection(t *testing.T) {
	dec := gml.NewDecoder(strings.NewReader(v2(own("Outer", el("featureMember", own("Inner", el("featureMember", thing)))))))
	require.NoError(t, dec.Decode(&gml.Document{}))
	root, err := dec.Collection()
	require.NoError(t, err)
	assert.Equal(t, "Outer", root.Type.Local)
}

func TestOnlyUndeclaredTextIsInferred(t *testing.T) {
	assert.Equal(t, gml.KindFloat, gml.Float(1).Infer().Kind())
	assert.Equal(t, gml.KindLink, gml.Link("1").Infer().Kind())
}

func TestOnlyAnXMLSchemaOrGMLTypeGetsAnotherPrefix(t *testing.T) {
	typed := func(name string) string {
		return collection(`<a:p xmlns:s="http://www.w3.org/2001/XMLSchema" xmlns="http://www.opengis.net/gml" xsi:type="` + name + `">1</a:p>`)
	}
	checkReadings(t, []reading{
		{typed("s:int"), `<Thing#t1 p="1" @type="xsd:int">`, ""},
		{typed("CodeType"), `<Thing#t1 p="1" @type="gml:CodeType">`, ""},
		{typed("a:Mine"), `<Thing#t1 p="1" @type="a:Mine">`, ""},
	})
}

func TestAnOpenBaseLetsATypeHaveAnyProperty(t *testing.T) {
	schema := &gml.Schema{Types: []*gml.FeatureType{{Name: app("Base"), Open: true}, {Name: app("T"), Base: app("Base")}}}
	assert.Empty(t, slices.Collect(gml.Validate(strings.NewReader(v2(own(`T fid="t"`, valued))), schema)))
}

func TestAnApplicationsMemberNameStaysItsOwnBesideGML2(t *testing.T) {
	doc := v2(own("C", "<featureMember>"+thing+"</featureMember>"))
	assert.Equal(t, xml.Name{Local: "featureMember"}, document(t, []byte(doc)).Roots[0].Collection.Members[0].Name)
}
