// This file tests the gathering and flattening of schemas by the rules of XML Schema, part 1.

package xsd_test

import (
	"encoding/xml"
	"fmt"
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xsd"
)

const inA = `targetNamespace="urn:a"`

func a(local string) xml.Name { return xml.Name{Space: "urn:a", Local: local} }

// schema returns a document in which XML Schema's is the default namespace, and the prefix a is declared.
func schema(t *testing.T, attrs, body string) *xmlscan.Node {
	t.Helper()
	return tree(t, `<schema xmlns="`+xsd.Space+`" xmlns:a="urn:a" `+attrs+`>`+body+`</schema>`)
}

func tree(t *testing.T, text string) *xmlscan.Node {
	t.Helper()
	var s xmlscan.Scanner
	s.ResetBytes([]byte(text), xmlscan.Config{Depth: 20, Attributes: 20, Size: 1 << 20})
	require.Equal(t, xmlscan.Start, s.Next(), s.Err())
	root := s.Tree()
	require.NoError(t, s.Err())
	return root
}

// load gathers dir/main.xsd with the other files, and returns too which paths were asked for.
func load(t *testing.T, root *xmlscan.Node, files map[string]*xmlscan.Node) (set *xsd.Set, asked []string) {
	t.Helper()
	set, err := xsd.Load(root, "dir/main.xsd", xsd.Config{
		BuiltIn: func(space string) bool { return space == "urn:known" },
		Read: func(name string) (*xmlscan.Node, error) {
			asked = append(asked, name)
			switch {
			case !fs.ValidPath(name):
				return nil, fs.ErrInvalid
			case files[name] == nil:
				return nil, fs.ErrNotExist
			}
			return files[name], nil
		},
	})
	require.NoError(t, err)
	return set, asked
}

// flatten returns the content of a type with the given model, in a schema with the other components.
func flatten(t *testing.T, attrs, model, others string, budget int) *xsd.Content {
	t.Helper()
	set, _ := load(t, schema(t, inA+" "+attrs, `<complexType name="T">`+model+`</complexType>`+others), nil)
	return set.Content(set.Types[a("T")], &budget)
}

func TestGlobalComponentsAreKeptByKindAndTheFirstWins(t *testing.T) {
	set, _ := load(t, schema(t, inA, `<element name="z" id="first"/> <element name="b"/> <element name="z"/> <element/>
		<complexType name="z"/> <simpleType name="s"/> <attribute name="k"/>`), nil)
	assert.Equal(t, []xml.Name{a("z"), a("b")}, set.Order)
	assert.Equal(t, "first", set.Elements[a("z")].Attr("id"))
	assert.Len(t, set.Types, 2)
	assert.Equal(t, "complexType", set.Types[a("z")].Name.Local)
}

func TestEachDocumentIsReadOnceAndNoneThatIsBuiltIn(t *testing.T) {
	set, asked := load(t, schema(t, inA, `<include schemaLocation="sub/part.xsd"/> <element name="main"/>
		<import namespace="urn:b" schemaLocation="b.xsd"/> <import namespace="urn:b" schemaLocation="b.xsd"/>
		<import namespace="urn:known" schemaLocation="known.xsd"/> <import namespace="urn:nowhere"/>`),
		map[string]*xmlscan.Node{
			"dir/sub/part.xsd": schema(t, inA, `<element name="part"/> <include schemaLocation="../main.xsd"/>`),
			"dir/b.xsd":        schema(t, `targetNamespace="urn:b"`, `<element name="other"/>`),
		})
	assert.Equal(t, []string{"dir/sub/part.xsd", "dir/b.xsd"}, asked)
	assert.Equal(t, []xml.Name{a("main"), a("part"), {Space: "urn:b", Local: "other"}}, set.Order)
	assert.Empty(t, set.Missing)
}

// Section 4.2.1.
func TestADocumentWithNoNamespaceTakesThatOfTheOneThatIncludesIt(t *testing.T) {
	const part = `<x:schema xmlns:x="` + xsd.Space + `" %s><x:element name="%s" type="T" ref="x:int"/></x:schema>`
	set, _ := load(t, schema(t, inA, `<redefine schemaLocation="none.xsd"/> <include schemaLocation="own.xsd"/>`),
		map[string]*xmlscan.Node{
			"dir/none.xsd": tree(t, fmt.Sprintf(part, "", "taken")),
			"dir/own.xsd":  tree(t, fmt.Sprintf(part, inA, "own")),
		})
	taken := set.Elements[a("taken")]
	assert.Equal(t, a("T"), taken.Ref("type"))
	assert.Equal(t, xml.Name{Space: xsd.Space, Local: "int"}, taken.Ref("ref"))
	assert.Zero(t, taken.Ref("substitutionGroup"))
	assert.Equal(t, xml.Name{Local: "T"}, set.Elements[a("own")].Ref("type"))
}

func TestATypeThatXMLSchemaLacksIsTakenForTheDocumentsOwn(t *testing.T) {
	set, _ := load(t, schema(t, inA, `<element name="e" type="RoadType" ref="positiveInteger"/>`), nil)
	assert.Equal(t, a("RoadType"), set.Elements[a("e")].Ref("type"))
	assert.Equal(t, xml.Name{Space: xsd.Space, Local: "positiveInteger"}, set.Elements[a("e")].Ref("ref"))
}

func TestDocumentsThatAreAbsentOrOfAnotherNamespaceAreListedOnce(t *testing.T) {
	set, _ := load(t, schema(t, inA, `<include schemaLocation="gone.xsd"/> <import namespace="urn:b" schemaLocation="gone.xsd"/>
		<include schemaLocation="../../out.xsd"/> <import namespace="urn:b" schemaLocation="c.xsd"/>`),
		map[string]*xmlscan.Node{"dir/c.xsd": schema(t, `targetNamespace="urn:c"`, `<element name="e"/>`)})
	assert.Equal(t, []string{"gone.xsd", "../../out.xsd", "c.xsd"}, set.Missing)
	assert.Empty(t, set.Elements)
}

func TestAnyOtherFailureToReadIsAnError(t *testing.T) {
	_, err := xsd.Load(schema(t, inA, `<include schemaLocation="b.xsd"/>`), "a.xsd", xsd.Config{
		BuiltIn: func(string) bool { return false },
		Read:    func(string) (*xmlscan.Node, error) { return nil, fs.ErrPermission },
	})
	assert.ErrorIs(t, err, fs.ErrPermission)
}

func TestALocationIsRelativeToItsDocument(t *testing.T) {
	assert.Equal(t, "x/my types.xsd", xsd.Locate("x/y/a.xsd", "../my%20types.xsd"))
	assert.Equal(t, "x/b.xsd", xsd.Locate("x/a.xsd", "http://example.com/1.0/b.xsd"))
}

func TestTheNamespacesOfTheDraftsCountAsXMLSchemas(t *testing.T) {
	assert.True(t, xsd.IsSchemaSpace("http://www.w3.org/2000/10/XMLSchema"))
	assert.False(t, xsd.IsSchemaSpace("http://www.w3.org/2001/XMLSchema-instance"))
	assert.False(t, xsd.IsSchemaSpace("http://example.com/XMLSchema"))
}

func TestADerivationIsFoundWithOrWithoutItsWrapper(t *testing.T) {
	set, _ := load(t, schema(t, inA, `<complexType name="Plain"><sequence/></complexType>
		<complexType name="Complex"><annotation/><complexContent><extension base="a:X"/></complexContent></complexType>
		<complexType name="Text"><simpleContent><restriction base="a:X"/></simpleContent></complexType>
		<simpleType name="Simple"><restriction base="a:X"/></simpleType>`), nil)
	for _, name := range []string{"Complex", "Text", "Simple"} {
		assert.Equal(t, a("X"), set.Types[a(name)].Derivation().Ref("base"), name)
	}
	assert.Equal(t, set.Types[a("Plain")], set.Types[a("Plain")].Derivation())
}

// Section 3.8.6, on the effective total range.
func TestCardinalitiesMultiply(t *testing.T) {
	const group = `<group name="G"><sequence><element name="e" maxOccurs="2"/></sequence></group>`
	for model, want := range map[string][2]int{
		`<sequence><element name="e"/></sequence>`:                                                         {1, 1},
		`<sequence minOccurs="2" maxOccurs="3"><element name="e" minOccurs="4" maxOccurs="5"/></sequence>`: {8, 15},
		`<sequence minOccurs="0"><element name="e" maxOccurs="unbounded"/></sequence>`:                     {0, -1},
		`<sequence maxOccurs="unbounded"><element name="e" maxOccurs="unbounded"/></sequence>`:             {1, -1},
		`<sequence maxOccurs="2"><element name="e" maxOccurs="unbounded"/></sequence>`:                     {1, -1},
		`<sequence maxOccurs="100000"><element name="e" maxOccurs="100000"/></sequence>`:                   {1, -1},
		`<sequence><element name="e" minOccurs="+1" maxOccurs="+1"/></sequence>`:                           {1, 1},
		`<sequence><element name="e" minOccurs="-0" maxOccurs=" 02 "/></sequence>`:                         {0, 2},
		`<sequence><element name="e" minOccurs="40000" maxOccurs="50000"/></sequence>`:                     {40000, 50000},
		`<sequence><element name="e" maxOccurs="99999999999999999999"/></sequence>`:                        {1, -1},
		`<choice><annotation/><element name="e"/></choice>`:                                                {1, 1},
		`<sequence><element name="never" minOccurs="0" maxOccurs="0"/><element name="e"/></sequence>`:      {1, 1},
		`<choice><element name="e"/></choice>`:                                                             {1, 1},
		`<choice><element name="e"/><any/></choice>`:                                                       {0, 1},
		`<group ref="a:G" minOccurs="0" maxOccurs="3"/>`:                                                   {0, 6},
	} {
		particles := flatten(t, "", model, group, 100).Particles
		require.Len(t, particles, 1, model)
		assert.Equal(t, want, [2]int{particles[0].Min, particles[0].Max}, model)
	}
}

func TestElementsThatMayComeInAnyOrderShareANumber(t *testing.T) {
	const e = `<element name="e"/>`
	content := flatten(t, "", `<sequence>`+e+
		`<choice>`+e+`<choice>`+e+`</choice></choice>`+
		`<sequence maxOccurs="2">`+e+e+`</sequence>`+
		`<all>`+e+`</all><sequence>`+e+`</sequence></sequence>`, "", 100)
	var numbers []int
	for _, p := range content.Particles {
		numbers = append(numbers, p.Choice)
	}
	assert.Equal(t, []int{0, 1, 1, 2, 2, 3, 0}, numbers)
}

// Section 3.3.2.
func TestTheFormOfALocalElementDecidesItsNamespace(t *testing.T) {
	const model = `<sequence><element name="d"/><element name="q" form="qualified"/><element name="u" form="unqualified"/>
		<element ref="a:r"/></sequence>`
	for attrs, byDefault := range map[string]xml.Name{"": {Local: "d"}, `elementFormDefault="qualified"`: a("d")} {
		var names []xml.Name
		for _, p := range flatten(t, attrs, model, "", 100).Particles {
			names = append(names, p.Name)
			assert.Equal(t, p.Name.Local == "r", p.IsRef)
		}
		assert.Equal(t, []xml.Name{byDefault, a("q"), {Local: "u"}, a("r")}, names)
	}
}

func TestAttributesAreGatheredThroughTheirGroups(t *testing.T) {
	content := flatten(t, "", `<attribute name="k"/> <attributeGroup ref="a:G"/> <attributeGroup ref="a:Gone"/>`,
		`<attributeGroup name="G"><attribute ref="a:r"/></attributeGroup>`, 100)
	assert.Equal(t, []xml.Name{{Local: "k"}, a("r")}, content.Attrs)
	assert.Equal(t, []xml.Name{a("Gone")}, content.Groups)
	assert.False(t, content.Open)
}

func TestContentIsOpenWhereItIsNotAllKnown(t *testing.T) {
	const two = `<sequence><element name="e"/><element name="f"/></sequence>`
	assert.False(t, flatten(t, "", two, "", 3).Open)
	assert.True(t, flatten(t, "", two, "", 2).Open, "the budget is spent")
	assert.True(t, flatten(t, "", `<sequence><any/></sequence>`, "", 100).Open)
	assert.True(t, flatten(t, "", `<group ref="a:Gone"/>`, "", 100).Open)

	const loop = `<group name="G"><sequence><element name="e"/><group ref="a:G"/></sequence></group>`
	content := flatten(t, "", `<group ref="a:G"/>`, loop, 10_000)
	assert.True(t, content.Open)
	assert.Less(t, len(content.Particles), 100, "the nesting ends it, long before the budget")
}
