// This file tests the schemas that are inferred from features and derived from structs.

package gml_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func inferredFrom(t *testing.T, doc string) *gml.Schema {
	t.Helper()
	s, err := gml.InferSchema(gml.NewDecoder(strings.NewReader(doc)))
	require.NoError(t, err)
	return s
}

func TestInferenceFindsTheNarrowestDeclarationThatCoversAll(t *testing.T) {
	v := func(content string) string { return "<a:v>" + content + "</a:v>" }
	const a, b, c, link = "<a:a>x</a:a>", "<a:b>x</a:b>", "<a:c>x</a:c>", `<a:v xlink:href="#x"/>`
	box := el("Box/coordinates", "0,0 1,1")
	for _, test := range []struct {
		features []string
		want     string
	}{
		{[]string{a + a + b, a + b}, "a text/string *; b text/string"},
		{[]string{a + b + c, a + c}, "a text/string; b text/string ?; c text/string"},
		{[]string{a + v(`<a:Thing fid="i">`+a+`</a:Thing>`) + a}, "a text/string * ~ v objects ? >Thing"},
		{[]string{b, a + b}, "a text/string ?; b text/string"},
		{[]string{a + b, b + a, c}, "a text/string ? ~ b text/string ? ~ c text/string ?"},
		{[]string{"<gml:name>m</gml:name><gml:name>n</gml:name><a:name>x</a:name>"}, "name text/string"},
		{[]string{v(a + "<gml:name>n</gml:name>")}, "v nested {a text/string; gml:name text/string}"},
		{[]string{v("text" + a)}, "v absent {a text/string}"},
		{[]string{v(a), v("")}, "v nested {a text/string ?}"},
		{[]string{link, v(a)}, "v nested link {a text/string ?}"},
		{[]string{link}, "v link link"},
		{[]string{v("")}, "v text/string"},
		{[]string{link, v("1")}, "v text/string link"},
		{[]string{`<a:v uom="m">1</a:v>`, `<a:v uom="m" by="x">2</a:v>`}, "v integer/long @uom,by"},
		{[]string{v("0.12345678901234567890"), v("1")}, "v real/double"},
		{[]string{v(line12), v(curve("", arc23))}, "v geometry/Curve"},
		{[]string{v(curve("", arc23)), v(line12)}, "v geometry/Curve"},
		{[]string{v(aPoint), v(line12)}, "v geometry/Geometry"},
		{[]string{v(aPoint), v(box)}, "v absent"},
		{[]string{v(box), v(aPoint)}, "v absent"},
	} {
		s := inferredFrom(t, collection(test.features...))
		assert.Equal(t, test.want, spellDeclarations(s.Type(app("Thing")).Properties), test.features)
	}
}

func TestInferenceCoversValuesThatAreBuiltInGo(t *testing.T) {
	ring := &gml.LinearRing{Coords: gml.XY(0, 0, 1, 0, 1, 1, 0, 0)}
	var s gml.Schema
	s.Add(newThing("").Add("n", gml.Int(1)).Add("g", gml.GeometryValue(&gml.CurvePolygon{Exterior: ring})))
	s.Add(newThing("").Add("n", gml.Int(1<<62)).Add("g", gml.GeometryValue(&gml.Polygon{Exterior: ring})))
	assert.Equal(t, "Thing(n integer/integer; g geometry/Surface)", spellTypes(&s))
}

func TestInferenceDeclaresTheGeometriesOfAnApplication(t *testing.T) {
	known := readSchema(t, "s", xsd(appNS, xsdObject("Spot", "gml:Point", "gml:PointType", "")))
	var s gml.Schema
	s.Add(mustRead(t, thing32("<a:v><a:Spot>"+el("pos", "1 2")+"</a:Spot></a:v>"), known)[0])
	assert.Equal(t, "Thing(v geometry/Point)\nSpot <Point()", spellTypes(&s))
}

func TestInferenceWidensASchemaThatWasRead(t *testing.T) {
	s := readSchema(t, "s", xsd(appNS, xsdFeature("Thing", `<element name="n" type="long"/><element name="m" type="long"/>`)))
	s.Add(mustRead(t, collection("<a:n>1.5</a:n>"))[0])
	assert.Equal(t, "Thing(n real/double; m integer/long ?)", spellTypes(s))
}

func TestInferenceTellsFeaturesMembersAndData(t *testing.T) {
	s := inferredFrom(t, v32(`<a:Set><a:aMember><a:Thing gml:id="t">
		<a:v><a:Named gml:id="n"/></a:v><a:w><a:Mixed gml:id="m"/><a:Mixed><a:n>1</a:n></a:Mixed><a:Named gml:id="o"/><a:Mixed><a:n>1</a:n></a:Mixed></a:w><a:x><gml:TimeInstant gml:id="i"/></a:x>
		</a:Thing></a:aMember><a:bMember xlink:href="#t"/><a:bMember><a:Thing/></a:bMember></a:Set>`))
	assert.Equal(t, `Set collection(aMember objects ? * member >Thing ~ bMember objects ? * link member >Thing)
Thing(v objects ? >Named; w objects ? >Mixed,Named; x objects ? >gml:TimeInstant)
Named()
Mixed data(n integer/long ?)`, spellTypes(s))

	s = inferredFrom(t, v32(`<wfs:FeatureCollection `+wfs2+`><wfs:member>`+aPoint+`</wfs:member></wfs:FeatureCollection>`))
	assert.Equal(t, "gml:featureMember", spellNames(s.Types[0].Properties[0].Name))
	assert.Empty(t, inferredFrom(t, v2(aPoint)).Types, "a geometry of GML needs no declaration")
}

func TestTheFieldsOfAStructGiveItsDeclarations(t *testing.T) {
	type chain struct{ Next *chain }
	type address struct{ Name string }
	type Part struct {
		ID string `gml:",id"`
	}
	type Site struct {
		Name             string
		Code             string `gml:"code,attr"`
		Count            uint
		GeometryProperty string
		Note             string     `gml:"note,omitempty"`
		Day              *time.Time `gml:"day,date"`
		Tags             []bool
		Height           Measure
		Address          address
		Chain            chain
		Any              gml.Value
		See              string `gml:"see,href"`
		Owner            Owner
		Spare            Part
		Parts            []Part   `gml:",member"`
		Links            []string `gml:",member,href"`
	}
	s, err := gml.SchemaOf(&Site{})
	require.NoError(t, err)
	assert.Equal(t, "Site collection @code(count integer/unsignedLong; geometryProperty text/string; "+
		"note text/string ?; day text/date ?; tags boolean/boolean ? *; "+
		"height real/double @uom; address nested {name text/string}; chain nested {next absent ?}; any absent ? link nil; see link ? link; "+
		"owner objects link >Owner; spare objects >Part; gml:featureMember objects ? * link member >Part)\n"+
		"Owner data(age integer/unsignedLong ?)\nPart()", spellTypes(s))
}
