package gml_test

import (
	"encoding/xml"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func showProperties(properties []*gml.PropertyType) (text string) {
	for _, p := range properties {
		text += " " + p.Name.Local + ":" + strings.TrimSuffix(p.Kind.String()+"/"+p.Type, "/")
		text += map[[2]bool]string{{true, false}: "?", {true, true}: "*", {false, true}: "+"}[[2]bool{p.Min == 0, p.Max != 1}]
		for _, target := range p.Targets {
			text += ">" + target.Local
		}
		if p.Member {
			text += "(member)"
		}
		if p.Properties != nil {
			text += "{" + showProperties(p.Properties) + " }"
		}
	}
	return text
}

func showSchema(s *gml.Schema) (text string) {
	for _, t := range s.Types {
		text += t.Name.Local + showProperties(s.PropertiesOf(t)) + "\n"
	}
	return text
}

func files(pairs ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for pair := range slices.Chunk(pairs, 2) {
		fsys[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	return fsys
}

func readSchema(t testing.TB, pairs ...string) *gml.Schema {
	t.Helper()
	s, err := gml.ReadSchema(files(pairs...), pairs[0])
	require.NoError(t, err)
	return s
}

func ourSchema(t testing.TB, name string) *gml.Schema {
	t.Helper()
	s, err := gml.ReadSchema(os.DirFS("testdata"), name)
	require.NoError(t, err)
	require.Empty(t, s.Missing)
	return s
}

func xsd(space, body string) string {
	return `<schema xmlns="http://www.w3.org/2001/XMLSchema" ` + ns2 + ` targetNamespace="` + space + `" elementFormDefault="qualified">` + body + `</schema>`
}

func extension(base, elements string) string {
	return `<complexContent><extension base="` + base + `"><sequence>` + elements + `</sequence></extension></complexContent>`
}

func TestSchemasOfEachLanguageAreRead(t *testing.T) {
	for name, want := range map[string]string{
		"gml1/cambridge.dtd": "CityModel modelDate:text modelMember:objects*>Road>River(member)\nRiver centerLineOf:geometry/LineString\n" +
			"Road classification:text number:text linearGeometry:geometry/LineString\n",
		"gml1/roads.xml": "Road centerLineOf:geometry/LineString\nFeatureCollection featureMember:objects*>Road(member)\n",
		"gml1/cambridge.rdfs": "CityModel modelDate:text* modelMember:objects*>Road>River(member)\nRiver\n" +
			"Road classification:text* number:text* linearGeometry:geometry/LineString*\n",
		"gml1/schools.rdfs": "State\nSchoolDistrict districtName:text* districtMember:objects*>School>College(member)\nSchool principalName:text*\nCollege principalName:text*\n",
		"gml2/city.xsd": "CityModel featureMember:objects*(member) modelMember:objects*(member) modelDate:text/string\nRiver centerLineOf:geometry/LineString\n" +
			"Road classification:text/string number:integer/integer linearGeometry:geometry/LineString\n",
	} {
		assert.Equal(t, want, showSchema(ourSchema(t, name)), name)
	}
	assert.Equal(t, showSchema(ourSchema(t, "gml1/cambridge.dtd")), showSchema(ourSchema(t, "gml1/cambridge-profile2.xml")), "an external DTD")
	for _, name := range []string{"gml2/cambridge.gml", "gml1/cambridge-profile3.rdf", "gml1/cambridge-profile1.xml"} {
		_, err := gml.ReadSchema(os.DirFS("testdata"), name)
		assert.ErrorIs(t, err, gml.ErrNoSchema)
	}
}

var townSchema = []string{
	"dir/main.xsd", xsd(appNS, `<include schemaLocation="../base.xsd"/><import namespace="urn:gone" schemaLocation="http://example.invalid/gone.xsd"/>
		<element name="County" substitutionGroup="gml:_FeatureCollection"><complexType>`+extension("gml:AbstractFeatureCollectionType", "")+`</complexType></element>
		<element name="contains" type="gml:FeatureAssociationType" substitutionGroup="gml:featureMember"/>
		<element name="Town" substitutionGroup="a:Place"><complexType>`+extension("a:PlaceType", `<element ref="a:size" minOccurs="0"/>
			<element name="zip" type="string" minOccurs="0"/><element name="founded" type="date" minOccurs="0" nillable="true"/>
			<element name="office" minOccurs="0"><complexType><sequence><element name="open" type="boolean"/></sequence></complexType></element>
			<element name="edge" type="gml:LinearRingType" minOccurs="0"/><element name="seat" type="gml:PointPropertyType" minOccurs="0"/>`)+`</complexType></element>
		<element name="Hamlet" substitutionGroup="a:Place"><complexType><complexContent><restriction base="a:PlaceType"><sequence>
			<element name="code" type="a:Code"/></sequence></restriction></complexContent></complexType></element>`),
	"base.xsd", xsd(appNS, `<element name="Place" type="a:PlaceType" abstract="true" substitutionGroup="gml:_Feature"/>
		<complexType name="PlaceType">`+extension("gml:AbstractFeatureType", `<element name="code" type="a:Code"/><element name="alias" type="string" minOccurs="0" maxOccurs="2"/>`)+`</complexType>
		<simpleType name="Code"><restriction base="int"/></simpleType>
		<element name="size" type="gml:AreaType"/><element name="acres" substitutionGroup="a:size"/>`),
}

func TestXSDInheritanceSubstitutionAndMissingImports(t *testing.T) {
	s := readSchema(t, townSchema...)
	assert.Equal(t, []string{"http://example.invalid/gone.xsd"}, s.Missing)
	assert.Equal(t, "County featureMember:objects*(member) contains:objects*(member)\n"+
		"Town code:integer/int alias:text/string* size:real/double? acres:real/double? zip:text/string? founded:text/date? office:nested?{ open:boolean/boolean }"+
		" edge:geometry/LinearRing? seat:geometry/Point?\nHamlet code:integer/int\nPlace code:integer/int alias:text/string*\n", showSchema(s))
	assert.Equal(t, app("Place"), s.Type(app("Town")).Base)
}

func TestASchemaGuidesTheDecoder(t *testing.T) {
	s := readSchema(t, townSchema...)
	town := func(content string) string {
		return v2(`<a:County>` + nullBound + `<a:contains><a:Town>` + content + `</a:Town></a:contains></a:County>`)
	}
	f := mustRead(t, town(`<a:code>007</a:code><a:acres>3</a:acres><a:zip>12345</a:zip><a:office><a:open>1</a:open></a:office>`+
		`<a:edge>`+coordinates("", "0,0 1,0 1,1 0,0")+`</a:edge>`), s, gml.Strict())[0]
	assert.Equal(t, `<Town code="007":integer acres="3":real zip="12345" office={ open="1":boolean } edge=LinearRing(0,0 1,0 1,1 0,0)>`, show(f))
	assert.Equal(t, gml.KindText, f.Get("zip").Infer().Kind())
	requirePlaced(t, read(town(`<a:code>eleven</a:code>`), s).err, `property code: "eleven" is not an integer`)
	requirePlaced(t, read(town(`<a:founded>long ago</a:founded>`), s).err, `not a date`)
}

func TestInferenceCoversAllFeatures(t *testing.T) {
	s, err := gml.InferSchema(gml.NewDecoder(strings.NewReader(collection(
		`<a:n>1</a:n><a:x>1</a:x><a:z>1</a:z><a:b>true</a:b><a:g>`+aPoint+`</a:g>`,
		`<a:n>2</a:n><a:r>u</a:r><a:r>v</a:r><a:x>1.5</a:x><a:z>007</a:z><a:g xlink:href="#p"/><a:o><a:i>1</a:i></a:o><a:h>`+thing+`</a:h>`))))
	require.NoError(t, err)
	assert.Equal(t, " n:integer/long r:text/string* x:real/double z:text/string b:boolean/boolean? g:geometry/Point o:nested?{ i:integer/long } h:objects?>Thing",
		strings.NewReplacer("long? ", "long ", "double? ", "double ", "string? ", "string ").Replace(showProperties(s.Type(app("Thing")).Properties)))
	assert.True(t, s.Type(app("Things")).Collection)

	var clash gml.Schema
	clash.Add(newThing("").Add("a", gml.Int(1)).Add("b", gml.Int(1)))
	clash.Add(newThing("").Add("b", gml.Int(1)).Add("a", gml.Int(1)))
	assert.NotZero(t, clash.Types[0].Properties[0].Choice, "they come in either order")
}

func TestSchemaOfStructs(t *testing.T) {
	s, err := gml.SchemaOf(CityModel{})
	require.NoError(t, err)
	assert.Equal(t, "CityModel modelDate:text/string modelMember:objects*>River>Road(member)\nRiver centerLineOf:geometry/Geometry?\n"+
		"Road classification:text/string number:integer/long linearGeometry:geometry/LineString?\n", showSchema(s))
}

func TestWrittenSchemasReadBack(t *testing.T) {
	original := ourSchema(t, "gml2/city.xsd")
	for _, d := range dialects[1:] {
		written, err := original.Files("city", d)
		require.NoError(t, err)
		again := readSchema(t, "city", string(written[0].Data))
		assert.Equal(t, d, again.Dialect)
		assert.Regexp(t, `^ classification:text\S* number:\S+ linearGeometry:geometry/(LineString|Curve)\*?$`,
			showProperties(again.Type(xml.Name{Local: "Road"}).Properties), d)
	}
	_, err := original.Files("city", gml.Profile1)
	assert.Error(t, err)
}

func TestSchemasThatMultiplyAreRefused(t *testing.T) {
	types, entities := `<element name="T" type="a:t0"/>`, `<!ENTITY % e0 "x">`
	for i := range 30 {
		types += fmt.Sprintf(`<complexType name="t%d"><sequence><element name="x" type="a:t%d"/><element name="y" type="a:t%[2]d"/></sequence></complexType>`, i, i+1)
		entities += fmt.Sprintf(`<!ENTITY %% e%d "%%e%d;%%e%[2]d;">`, i+1, i)
	}
	for _, text := range []string{xsd(appNS, types), entities} {
		_, err := gml.ReadSchema(files("s", text), "s", gml.Limits{Expansion: 1 << 20})
		var e *gml.LimitError
		assert.ErrorAs(t, err, &e)
	}
}

func TestSRSDictionaryInBothSpellings(t *testing.T) {
	d, err := gml.ReadSRSDictionary(strings.NewReader(string(file(t, "gml1/dictionary.xml"))))
	require.NoError(t, err)
	grid := d.Lookup("urn:ogc:def:crs:EPSG::27700")
	require.NotNil(t, grid)
	assert.Equal(t, "British National Grid", grid.Abbreviation)
	assert.Equal(t, gml.SRSParameter{ID: "scale_factor", Value: gml.Text("0.999601272")}, grid.Parameters[2])
	assert.Equal(t, gml.SRSAxis{ID: "N", Unit: "http://www.opengis.org/units/epsg#9001"}, grid.Axes[1])
	assert.Equal(t, "OSGB 1936", d.GeographicOf(grid).Name)
	assert.Equal(t, "http://www.opengis.org/datums/epsg#6326", d.Lookup("EPSG:4326").Datum)
	assert.Nil(t, d.Lookup("EPSG:3857"))

	d.Systems = append(d.Systems, &gml.SRSDefinition{ID: "ecef", Dimension: 3, Class: "Geocentric", Datum: "d", PrimeMeridian: "m", OriginID: "o", Origin: gml.XYZ(0, 0, 0)})
	for informal, want := range map[bool]string{true: "<false_easting>400000<", false: `<Parameter ID="false_easting">400000<`} {
		var out strings.Builder
		d.Informal = informal
		_, err = d.WriteTo(&out)
		require.NoError(t, err)
		assert.Contains(t, out.String(), want)
		again, err := gml.ReadSRSDictionary(strings.NewReader(out.String()))
		require.NoError(t, err)
		assert.Equal(t, d, again)
	}
	_, err = gml.ReadSRSDictionary(strings.NewReader(`<EBCS ID="1" Dimension="2"><Geographic2D><Colour/></Geographic2D></EBCS>`))
	requirePlaced(t, err, "Colour cannot stand")
}

func TestAnXSDTypeThatLacksItsPrefixIsFound(t *testing.T) {
	s := readSchema(t, "a.xsd", `<schema xmlns="http://www.w3.org/2001/XMLSchema" `+ns2+` targetNamespace="`+appNS+`" elementFormDefault="qualified">
		<complexType name="Shape"><choice><element ref="gml:Polygon"/></choice></complexType>
		<simpleType name="int"><restriction base="string"/></simpleType>
		<element name="Lake" substitutionGroup="gml:_Feature"><complexType><complexContent><extension base="gml:AbstractFeatureType">
		<sequence><element name="shore" type="Shape"/><element name="depth" type="int"/></sequence></extension></complexContent></complexType></element></schema>`)
	assert.Equal(t, "Lake shore:geometry/Polygon depth:integer/int\n", showSchema(s))
}
