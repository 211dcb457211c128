// This file tests what the declarations of each schema language are read as.

package gml_test

import (
	"encoding/xml"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

// spellNames shows names, with a prefix for GML's.
func spellNames(names ...xml.Name) string {
	var words []string
	for _, name := range names {
		if name.Space == gml.Namespace {
			name.Local = "gml:" + name.Local
		}
		words = append(words, name.Local)
	}
	return strings.Join(words, ",")
}

// spellFlags shows those of some words, separated by blanks, whose flags are set.
func spellFlags(words string, flags ...bool) (text string) {
	for i, word := range strings.Fields(words) {
		if flags[i] {
			text += " " + word
		}
	}
	return text
}

// spellDeclarations shows all that is declared of properties. "~" joins those that come in any order.
func spellDeclarations(properties []*gml.PropertyType) (text string) {
	for i, p := range properties {
		if i > 0 && p.Choice != 0 && p.Choice == properties[i-1].Choice {
			text += " ~ "
		} else if i > 0 {
			text += "; "
		}
		text += spellNames(p.Name) + " " + strings.TrimSuffix(p.Kind.String()+"/"+p.Type, "/")
		text += spellFlags("? * link nil member inline open", p.Min == 0, p.Max != 1, p.Link, p.Nillable, p.Member, p.Inline, p.Open)
		if p.Targets != nil {
			text += " >" + spellNames(p.Targets...)
		}
		if p.Attrs != nil {
			text += " @" + spellNames(p.Attrs...)
		}
		if p.Properties != nil {
			text += " {" + spellDeclarations(p.Properties) + "}"
		}
	}
	return text
}

// spellTypes shows all that is declared of a schema's types, one on each line.
func spellTypes(s *gml.Schema) string {
	var lines []string
	for _, t := range s.Types {
		line := spellNames(t.Name) + spellFlags("abstract collection data restricts open", t.Abstract, t.Collection, t.Data, t.Restricts, t.Open)
		if base := t.Base.Local + t.Geometry; base != "" {
			line += " <" + base
		}
		if t.Attrs != nil {
			line += " @" + spellNames(t.Attrs...)
		}
		lines = append(lines, line+"("+spellDeclarations(t.Properties)+")")
	}
	return strings.Join(lines, "\n")
}

// xsdObject declares a global element whose anonymous type extends a base.
func xsdObject(name, head, base, elements string) string {
	return `<element name="` + name + `" substitutionGroup="` + head + `"><complexType>` + extension(base, elements) + `</complexType></element>`
}

func xsdFeature(name, elements string) string {
	return xsdObject(name, "gml:_Feature", "gml:AbstractFeatureType", elements)
}

func TestOnlyASchemaIsReadAsOne(t *testing.T) {
	for text, want := range map[string]string{
		`<schema xmlns="urn:other"/>`:                                             gml.ErrNoSchema.Error(),
		`<element xmlns="http://www.w3.org/2001/XMLSchema"/>`:                     gml.ErrNoSchema.Error(),
		`<!DOCTYPE a [<!ELEMENT a (#PCDATA)>]><a/>`:                               gml.ErrNoSchema.Error(),
		`<rdf:RDF ` + rdfsSpaces + `><a:Road/><rdfs:Class rdf:ID="A"/></rdf:RDF>`: gml.ErrNoSchema.Error(),
		"<!-- no declaration -->":                                                 "no XML element",
		"plain words":                                                             "1:1",
	} {
		_, err := gml.ReadSchema(files("s", text), "s")
		assert.ErrorContains(t, err, want, text)
	}
	_, err := gml.ReadSchema(files("s", "<!ELEMENT A (b)>"+strings.Repeat(" ", 100)), "s", gml.Limits{Size: 100})
	assert.Error(t, err, "a DTD is not cut short")
}

func TestASchemaKeepsOnlyThePrefixesOfTheApplication(t *testing.T) {
	s := readSchema(t, "s", `<x:schema xmlns:x="http://www.w3.org/2001/XMLSchema" xmlns="urn:default" xmlns:a="urn:a" xmlns:again="urn:a"
		xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:sf="http://www.opengis.net/gmlsf/2.0" xmlns:xlink="http://www.w3.org/1999/xlink"
		xmlns:wfs="http://www.opengis.net/wfs"><x:import namespace="urn:b" schemaLocation="v/3.0/b.xsd"/></x:schema>`)
	assert.Equal(t, map[string]string{"urn:a": "a"}, s.Prefixes)
	assert.Equal(t, gml.GML2, s.Dialect, "the version of another schema is not GML's")
}

func TestTheContentOfAPropertyInADTDGivesItsKind(t *testing.T) {
	for declarations, want := range map[string]string{
		`<!ELEMENT v EMPTY>`: "v text",
		`<!ELEMENT v EMPTY><!ATTLIST v xlink:href CDATA #IMPLIED>`:                                  "v link link",
		`<!ELEMENT v (#PCDATA)><!ATTLIST v rdf:resource CDATA #IMPLIED xsi:nil CDATA #IMPLIED>`:     "v text link nil",
		`<!ELEMENT v (#PCDATA)><!ATTLIST v ID ID #IMPLIED xmlns CDATA #IMPLIED uom CDATA #IMPLIED>`: "v text @uom",
		`<!ENTITY % gone SYSTEM "gone.dtd">%gone;<!ELEMENT v %unknown;>`:                            "v nested",
		`<!ELEMENT v ANY>`:                         "v absent",
		`<!ELEMENT v (#PCDATA | b)*>`:              "v absent",
		`<!ELEMENT v (v?)>`:                        "v nested {v absent ?}",
		`<!ELEMENT v (gml:Point)>`:                 "v geometry/Point",
		`<!ELEMENT v (Point | Polygon)>`:           "v geometry/Geometry",
		`<!ELEMENT v (my:Point)>`:                  "v nested {Point absent}",
		`<!ELEMENT v (Up)><!ELEMENT Up EMPTY>`:     "v nested {Up text}",
		`<!ELEMENT v (Up)><!ELEMENT Up (Point)>`:   "v nested {Up geometry/Point}",
		`<!ELEMENT v (Up)><!ELEMENT Up (#PCDATA)>`: "v nested {Up text}",
		`<!ELEMENT v (b, c)>`:                      "v nested {b absent; c absent}",
		`<!ELEMENT v (b, (c | d), (e, f)+)>`:       "v nested {b absent; c absent ? ~ d absent ?; e absent * ~ f absent *}",
		`<!ELEMENT v (b | (c | d))>`:               "v nested {b absent ? ~ c absent ? ~ d absent ?}",
	} {
		assert.Equal(t, "F("+want+")", spellTypes(readSchema(t, "s", "<!ELEMENT F (name?, v)>"+declarations)), declarations)
	}
}

func TestADTDMayFixTheNamespaceOfAPrefix(t *testing.T) {
	s := readSchema(t, "s", `<!ELEMENT a:F (name)><!ATTLIST a:F xmlns:a CDATA #FIXED "`+appNS+`" xmlns:b CDATA #FIXED "urn:b">`)
	assert.Equal(t, app("F"), s.Types[0].Name)
}

func TestObjectsThatRepeatInABoundedElementOfADTDAreMembers(t *testing.T) {
	for model, want := range map[string]string{
		"(boundedBy, has*)":  "C collection(has objects ? * member >F)",
		"(boundedBy, has)":   "C(has objects >F)",
		"(boundedBy?, has*)": "C(has objects ? * >F)",
		"(name, has*)":       "C(has objects ? * >F)",
	} {
		s := readSchema(t, "s", "<!ELEMENT C "+model+"><!ELEMENT has (F)><!ELEMENT F (name)>")
		assert.Equal(t, want+"\nF()", spellTypes(s), model)
	}
}

const rdfsSpaces = `xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#" xmlns:a="urn:a"`

// readRDFSchema reads resources, in which "[range #A]" stands for a statement and "gml#" for the namespace of GML.
func readRDFSchema(t *testing.T, resources string) *gml.Schema {
	t.Helper()
	resources = regexp.MustCompile(`\[(\w+) (\S+?)\]`).ReplaceAllString(resources, `<rdfs:$1 rdf:resource="$2"/>`)
	resources = strings.ReplaceAll(resources, "gml#", "http://www.opengis.org/gml#")
	return readSchema(t, "s", `<rdf:RDF `+rdfsSpaces+`>`+resources+`</rdf:RDF>`)
}

func rdfsClass(id, statements string) string {
	return `<rdfs:Class rdf:ID="` + id + `">` + statements + `</rdfs:Class>`
}

func rdfsProperty(id, statements string) string {
	return `<rdf:Property rdf:ID="` + id + `">` + statements + `</rdf:Property>`
}

func TestTheClassesOfAnRDFSchemaInheritFromTheNearest(t *testing.T) {
	s := readRDFSchema(t, `<a:Class rdf:ID="Loop">[subClassOf #Loop]</a:Class><a:note rdf:ID="n"/>`+
		`<rdf:Description rdf:ID="Set"><rdf:type rdf:resource="http://www.w3.org/2000/01/rdf-schema#Class"/>[subClassOf gml#FeatureCollection]</rdf:Description>`+
		rdfsClass("Bag", `<rdf:type rdf:resource="#Kind"/>[subClassOf #Set]`)+rdfsClass("Sack", "[subClassOf #Bag]")+rdfsClass("Sack", "")+
		rdfsClass("Spot", "[subClassOf gml#Point]")+
		rdfsProperty("all", "[domain gml#Feature]")+rdfsProperty("size", "[domain gml#FeatureCollection]")+rdfsProperty("size", ""))
	assert.Equal(t, "Loop(all absent ? *)\nSet collection(all absent ? * ~ size absent ? *)\n"+
		"Bag collection <Set()\nSack collection <Bag()\nSpot <Point()", spellTypes(s))
}

func TestTheRangeOfAPropertyInAnRDFSchemaGivesItsKind(t *testing.T) {
	for statements, want := range map[string]string{
		"[range http://www.w3.org/2001/XMLSchema#int]": "integer/int ? *",
		"[range gml#Feature]":                          "objects ? * link",
		"[range #F]":                                   "objects ? * link >F",
		"[range #Spot]":                                "geometry/Point ? * link",
		"[range gml#Geometry]":                         "geometry/Geometry ? * link",
		"[range gml#Point][range gml#Polygon]":         "geometry/Geometry ? * link",
		"[subPropertyOf gml#edgeOf][subPropertyOf gml#geometryProperty]": "geometry/LineString ? * link",
	} {
		s := readRDFSchema(t, rdfsClass("F", "")+rdfsClass("Spot", "[subClassOf gml#Point]")+rdfsProperty("v", "[domain #F]"+statements))
		assert.Equal(t, "v "+want, spellDeclarations(s.Types[0].Properties), statements)
	}
}

func TestADeclaredNamespaceShowsWhereANameStartsInRDF(t *testing.T) {
	s := readRDFSchema(t, `<rdfs:Class xmlns:b="urn:x/app" rdf:about="urn:x/appRoad"/><rdfs:Class rdf:about="urn:x/app2"/><rdfs:Class rdf:about="Lake"/>`)
	assert.Equal(t, xml.Name{Space: "urn:x/app", Local: "Road"}, s.Types[0].Name)
	assert.Equal(t, xml.Name{Space: "urn:x/", Local: "app2"}, s.Types[1].Name)
	assert.Equal(t, xml.Name{Local: "Lake"}, s.Types[2].Name)
}

func TestWhichElementsOfAnXSDAreObjects(t *testing.T) {
	const content = `<complexType><sequence><element name="n" type="int"/></sequence></complexType>`
	derived := func(base string) string {
		return `<element name="E"><complexType>` + extension(base, "") + `</complexType></element>`
	}
	for body, want := range map[string]string{
		`<element name="E">` + content + `</element>`:                                                                    "E data(n integer/int)",
		`<element name="e">` + content + `</element>`:                                                                    "",
		`<element name="E" type="string"/>`:                                                                              "",
		`<element name="E"><simpleType><restriction base="int"/></simpleType></element>`:                                 "",
		`<element name="E"><complexType><simpleContent><extension base="int"/></simpleContent></complexType></element>`:  "",
		derived("gml:PointPropertyType"):                                                                                 "",
		derived("gml:FeatureAssociationType"):                                                                            "",
		derived("a:GoneType"):                                                                                            "E open()",
		derived("gml:PointType"):                                                                                         "E <Point()",
		`<element name="e" type="gml:AbstractGeometryType"/>`:                                                            "",
		`<element name="e" type="gml:PointType"/>`:                                                                       "e <Point()",
		`<element name="E" type="gml:AbstractSurfaceType" substitutionGroup="gml:_Surface"/>`:                            "E()",
		`<element name="E" substitutionGroup="gml:_Feature"/>`:                                                           "E open()",
		`<element name="E" substitutionGroup="gml:_FeatureCollection">` + content + `</element>`:                         "E collection(n integer/int)",
		derived("gml:AbstractFeatureCollectionBaseType"):                                                                 "E collection()",
		derived("gml:AbstractFeatureCollectionType"):                                                                     "E collection(gml:featureMember objects ? * link member)",
		`<element name="E"><complexType><sequence><element ref="gml:featureMember"/></sequence></complexType></element>`: "E data(gml:featureMember objects link member)",
		xsdFeature("E", `<any/>`):                                                                                        "E open()",
		xsdFeature("E", `<element ref="gml:_Feature"/>`):                                                                 "E open()",
		xsdFeature("E", `<element ref="a:P"/>`) + `<element name="P" abstract="true" type="gml:AbstractFeatureType"/>`:   "E open()\nP abstract()",
		xsdFeature("E", `<element name="boardMember" type="string"/>`):                                                   "E(boardMember text/string)",
		xsdFeature("E", `<element name="boardMember" type="gml:FeaturePropertyType"/>`):                                  "E collection(boardMember objects link member)",
	} {
		assert.Equal(t, want, spellTypes(readSchema(t, "s", xsd(appNS, body))), body)
	}
}

func TestWhatStandsForFeatureMemberIsAMemberOfACollection(t *testing.T) {
	s := readSchema(t, "s", xsd(appNS, `<element name="has" type="gml:FeatureAssociationType" substitutionGroup="gml:featureMember"/>
		<element name="Base" type="a:BaseType"/><element name="Twin" type="a:BaseType"/><complexType name="BaseType">`+
		extension("gml:AbstractFeatureCollectionType", `<element ref="a:has"/><element name="seat" type="gml:FeatureAssociationType"/>`)+`</complexType>`+
		xsdObject("Wide", "a:Base", "a:BaseType", "")+xsdFeature("Plain", `<element ref="a:has"/>`)+
		`<element name="Narrow"><complexType><complexContent><restriction base="a:BaseType"/></complexContent></complexType></element>`))
	assert.Equal(t, `Base collection(gml:featureMember objects ? * link member; has objects link member; seat objects link)
Twin collection(gml:featureMember objects ? * link member; has objects link member; seat objects link)
Wide collection <Base()
Plain(has objects link)
Narrow collection restricts <Base(gml:featureMember objects ? * link member ~ has objects ? * link member)`, spellTypes(s))
}

func TestTheTypeOfAPropertyInAnXSDGivesItsKind(t *testing.T) {
	typed := func(name string) string { return `<element name="v" type="` + name + `"/>` }
	defined := func(content string) string {
		return `<element name="v"><complexType>` + content + `</complexType></element>`
	}
	const link = `<attributeGroup ref="gml:AssociationAttributeGroup"/>`
	globals := xsdFeature("G", "") + xsdObject("Spot", "gml:Point", "gml:PointType", "") + `
		<element name="loose" type="gml:PointType"/>
		<element name="_size" abstract="true" type="int"/><element name="width" substitutionGroup="a:_size"/>
		<complexType name="Chain"><sequence><element name="next" type="a:Chain"/></sequence></complexType>
		<complexType name="Wide"><sequence><element name="x" type="int"/><any/></sequence></complexType>
		<complexType name="Round">` + extension("a:Round", "") + `</complexType>`
	for element, want := range map[string]string{
		typed("anyType"):                              "v absent",
		typed("anySimpleType"):                        "v text",
		typed("gml:CodeType"):                         "v text/string @codeSpace",
		typed("gml:ReferenceType"):                    "v link link",
		typed("gml:AbstractGeometryType"):             "v absent",
		typed("gml:ArcType"):                          "v absent",
		typed("gml:FeatureArrayPropertyType"):         "v objects link",
		typed("gml:RingPropertyType"):                 "v geometry/Geometry link",
		typed("gml:CompositeCurvePropertyType"):       "v geometry/Curve link",
		typed("gml:OrientableSurfacePropertyType"):    "v geometry/Surface link",
		typed("a:Chain"):                              "v nested {next absent}",
		typed("a:Round"):                              "v absent",
		defined(""):                                   "v absent",
		defined(link):                                 "v link link",
		defined(`<sequence><any/></sequence>` + link): "v absent link",
		defined(`<attribute ref="xlink:href"/><attribute ref="gml:id"/><attribute name="k"/>`):                                                            "v link link @k",
		defined(`<choice><element ref="gml:Point"/><element ref="gml:Polygon"/></choice>`):                                                                "v geometry/Geometry",
		defined(`<sequence><element ref="a:Spot"/></sequence>`):                                                                                           "v geometry/Point",
		defined(`<sequence><element ref="a:G"/></sequence>`):                                                                                              "v objects >G",
		defined(`<sequence><element ref="a:loose"/></sequence>`):                                                                                          "v objects >loose",
		defined(`<sequence><element name="G" type="int"/></sequence>`):                                                                                    "v nested {G integer/int}",
		defined(extension("a:Wide", `<element name="y" type="int"/>`)):                                                                                    "v nested open {x integer/int; y integer/int}",
		defined(extension("a:Gone", `<element name="y" type="int"/>`)):                                                                                    "v nested open {y integer/int}",
		defined(extension("gml:PointType", `<element name="y" type="int"/>`)):                                                                             "v geometry/Point inline",
		defined(`<complexContent><restriction base="a:Wide"><sequence><element name="x" type="byte"/></sequence></restriction></complexContent>`):         "v nested {x integer/byte}",
		`<element name="v"><complexType mixed="true"><sequence><element name="b"/></sequence></complexType></element>`:                                    "v absent",
		`<element name="v"><simpleType><list itemType="int"/></simpleType></element>`:                                                                     "v text/string",
		`<element name="v"><simpleType><restriction><simpleType><restriction base="int"/></simpleType></restriction></simpleType></element>`:              "v integer/int",
		defined(`<simpleContent><restriction base="gml:MeasureType"><simpleType><restriction base="double"/></simpleType></restriction></simpleContent>`): "v real/double @uom",
		`<element name="Spot" type="int"/>`:                                                                                                               "Spot integer/int",
		`<element ref="gml:name"/><element ref="a:_size"/>`:                                                                                               "width integer/int ?",
		`<element ref="gml:Polygon"/>`:                                                                                                                    "gml:geometryProperty geometry/Polygon ?",
	} {
		s := readSchema(t, "s", xsd(appNS, xsdFeature("F", element)+globals))
		assert.Equal(t, want, spellDeclarations(s.Types[0].Properties), element)
	}
}

func TestATypeMayExtendOneThatIsImported(t *testing.T) {
	s := readSchema(t,
		"s", xsd(appNS, `<import namespace="urn:b" schemaLocation="b.xsd"/>
			<element name="F"><complexType xmlns:b="urn:b">`+extension("b:Base", "")+`</complexType></element>`),
		"b.xsd", xsd("urn:b", `<complexType name="Base">`+extension("gml:AbstractFeatureType", `<element name="n" type="int"/>`)+`</complexType>`))
	assert.Equal(t, "F <Base()\nBase abstract(n integer/int)", spellTypes(s))
	assert.Equal(t, xml.Name{Space: "urn:b", Local: "n"}, s.PropertiesOf(s.Types[0])[0].Name)
}

func TestABaseThatIsMissingOrCircularEndsInheritance(t *testing.T) {
	own := []*gml.PropertyType{{Name: app("v")}}
	for _, base := range []string{"Gone", "A"} {
		s := gml.Schema{Types: []*gml.FeatureType{{Name: app("A"), Base: app(base), Properties: own}}}
		assert.Equal(t, own, s.PropertiesOf(s.Types[0]))
	}
}

func TestATypeIsFoundByItsNameOrALikeOne(t *testing.T) {
	s := gml.Schema{Types: []*gml.FeatureType{{Name: app("A")}, {Name: app("B")}, {Name: xml.Name{Local: "B"}}}}
	assert.Same(t, s.Types[0], s.Type(xml.Name{Local: "A"}))
	assert.Same(t, s.Types[2], s.Type(xml.Name{Local: "B"}))
	assert.Nil(t, s.Type(xml.Name{Space: "urn:other", Local: "A"}))
}
