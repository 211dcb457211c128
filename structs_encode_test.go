// This file tests what tagged structs are written as, and which tags are refused.

package gml_test

import (
	"encoding/xml"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

// assertWrittenAs checks the features that a struct reads back as.
func assertWrittenAs(t *testing.T, v any, want string) {
	t.Helper()
	assert.Equal(t, want, (&outline{}).members(document(t, marshal(t, v)).Roots))
}

func TestATagMustSuitTheTypeOfItsField(t *testing.T) {
	for tag, values := range map[string][]any{
		"":          {[]byte{}, new(gml.Geometry), new(any), new(chan int), [][]string{}},
		",bounds":   {[]gml.Box{}, gml.Point{}},
		",geometry": {[]gml.Geometry{}, ""},
		",member":   {""},
		"v,href":    {0},
		",href":     {[]string{}, 0},
		",id":       {[]string{}, gml.Value{}},
		"v,attr":    {[]string{}, struct{}{}},
		",chardata": {[]string{}, gml.Point{}},
	} {
		for _, v := range values {
			field := reflect.StructField{Name: "V", Type: reflect.TypeOf(v), Tag: reflect.StructTag(`gml:"` + tag + `"`)}
			_, err := gml.Marshal(reflect.New(reflect.StructOf([]reflect.StructField{field})).Interface())
			assert.ErrorContains(t, err, "cannot be bound", "%T %q", v, tag)
		}
	}
}

func TestAFieldWithNoTagIsNamedAsAProperty(t *testing.T) {
	type hidden struct{ Lost string }
	type lent struct{ Kept string }
	type Whole struct{ Part string }
	type Row struct {
		*hidden
		lent
		Whole         `gml:"whole"`
		URL, X, MaxID string
		XMLName       string
		Other         xml.Name
		Unit          string `gml:",attr"`
		private       string
	}
	row := Row{&hidden{"l"}, lent{"k"}, Whole{"p"}, "u", "x", "m", "n", xml.Name{Local: "l"}, "m", "p"}
	assertWrittenAs(t, row, `<Row @unit="m" kept="k" whole={ part="p" } URL="u" x="x" maxID="m" xMLName="n" other={ space="" local="l" }>`)
}

func TestAnXMLNameWithNoTagNamesEachValue(t *testing.T) {
	type Free struct {
		XMLName xml.Name
		ID      string `gml:",id"`
	}
	type Fixed struct {
		XMLName xml.Name `gml:"Tagged"`
		ID      string   `gml:",id"`
	}
	assertWrittenAs(t, Free{app("Lake"), "a"}, "<Lake#a>")
	assertWrittenAs(t, Free{ID: "a"}, "<Free#a>")
	assertWrittenAs(t, Fixed{app("Lake"), "a"}, "<Tagged#a>")
}

func TestAGeometryThatTwoFieldsHoldIsWrittenOnce(t *testing.T) {
	type Site struct {
		At    *gml.Point
		Shape gml.Geometry `gml:",geometry"`
	}
	p := gml.NewPoint(1, 2)
	assertWrittenAs(t, Site{p, p}, "<Site at=Point(1,2)>")
	assertWrittenAs(t, Site{p, gml.NewPoint(3, 4)}, "<Site at=Point(1,2) shape=Point(3,4)>")
	assertWrittenAs(t, Site{nil, p}, "<Site shape=Point(1,2)>")
}

func TestOnlyAFieldOfTheRightShapeIsWrittenAsAPropertyOfGML(t *testing.T) {
	type code struct {
		Text  string `gml:",chardata"`
		Space string `gml:"codeSpace,attr"`
	}
	type named[T any] struct {
		Name T `gml:"name"`
	}
	type namedByGML[T any] struct {
		Name T `gml:"http://www.opengis.net/gml name"`
	}
	type placed[T any] struct{ Location T }
	type shaped struct{ GeometryProperty gml.Geometry }
	p := gml.NewPoint(1, 2)
	for _, c := range []struct {
		v    any
		want string
	}{
		{named[string]{"n"}, "<gml:name>n<"},
		{named[int]{1}, "<app:name>1<"},
		{named[[]string]{[]string{"n"}}, "<app:name>n<"},
		{fieldV[named[string]]{named[string]{"n"}}, "<app:v><app:name>n<"},
		{placed[*gml.Point]{p}, "<gml:location>"},
		{placed[gml.Geometry]{p}, "<app:location>"},
		{shaped{p}, "<gml:geometryProperty>"},
		{struct{ GeometryProperty string }{"g"}, "<app:geometryProperty>"},
		{fieldV[loudText]{"hey"}, ">HEY<"},
	} {
		assert.Contains(t, string(marshal(t, c.v, gml.GML2)), c.want, "%T", c.v)
	}
	assert.Contains(t, string(marshal(t, namedByGML[[]string]{[]string{"m", "n"}}, gml.GML32)), "<gml:name>m</gml:name><gml:name>n<")
	assert.Contains(t, string(marshal(t, namedByGML[code]{code{"n", "s"}}, gml.GML32)), `<gml:name codeSpace="s">n<`)
	_, err := gml.Marshal(fieldV[quotedText]{})
	assert.ErrorContains(t, err, "has no MarshalText method")
}

func TestANestedStructKeepsItsTextBesideItsProperties(t *testing.T) {
	type note struct {
		By   string `gml:"by,omitempty"`
		Text string `gml:",chardata"`
	}
	assertWrittenAs(t, fieldV[note]{note{"", "t"}}, `<fieldV v="t">`)
	assertWrittenAs(t, fieldV[note]{note{"b", "t"}}, `<fieldV v={ by="b" ="t" }>`)
}

func TestMembersAreWrittenFromFeaturesAndLinks(t *testing.T) {
	type Set struct {
		Features []*gml.Feature `gml:",member"`
		Links    []string       `gml:",member,href"`
	}
	assertWrittenAs(t, Set{[]*gml.Feature{newThing("t"), nil}, []string{"#t", ""}}, "<Set>[<Thing#t>->#t ]")
}

func TestAnEmptyNilReasonIsNotWritten(t *testing.T) {
	type Length struct {
		Value  float64 `gml:",chardata"`
		Reason string  `gml:"nilReason,attr"`
	}
	type Pipe struct {
		Length Length `gml:"length"`
	}
	assert.Contains(t, string(marshal(t, Pipe{Length{Value: 1}})), "length>1</")
	assert.Contains(t, string(marshal(t, Pipe{Length{Reason: "unknown"}})), `nilReason="unknown"`)
}
