// This file tests which field each part of a document goes to, and what is refused.

package gml_test

import (
	"fmt"
	"net"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// bindThing reads the one feature of a document, which has the given content, into a T.
func bindThing[T any](content string) (v T, err error) {
	err = gml.Unmarshal([]byte(v2(`<a:Thing fid="t" xmlns:b="urn:b">`+content+`</a:Thing>`)), &v)
	return v, err
}

func assertBinds[T any](t *testing.T, content string, want T) {
	t.Helper()
	got, err := bindThing[T](content)
	require.NoError(t, err, content)
	assert.Equal(t, want, got, content)
}

func assertBindingFails[T any](t *testing.T, content, want string) {
	t.Helper()
	_, err := bindThing[T](content)
	requirePlaced(t, err, want)
}

// fieldV is a struct whose one field takes the property v.
type fieldV[T any] struct{ V T }

// loudText is text that can be marshalled but not unmarshalled.
type loudText string

func (l loudText) MarshalText() ([]byte, error) { return []byte(strings.ToUpper(string(l))), nil }

// quotedText can be unmarshalled but not marshalled, and shows whether it was.
type quotedText struct{ text string }

func (q *quotedText) UnmarshalText(text []byte) error {
	q.text = "'" + string(text) + "'"
	return nil
}

func TestANumberMustFitItsField(t *testing.T) {
	assertBinds(t, "<a:v> 1.5 </a:v>", fieldV[float64]{1.5})
	assertBinds(t, "<a:v>1.5</a:v>", fieldV[float32]{1.5})
	assertBinds(t, "<a:v> -128 </a:v>", fieldV[int8]{-128})
	assertBindingFails[fieldV[float64]](t, "<a:v>1,5</a:v>", `"1,5" is not a`)
	assertBindingFails[fieldV[float32]](t, "<a:v>1e39</a:v>", "within the range of float32")
	assertBindingFails[fieldV[int]](t, "<a:v>1.5</a:v>", `"1.5" is not an integer`)
	assertBindingFails[fieldV[int8]](t, "<a:v>128</a:v>", "within the range of int8")
}

func TestEachTypeOfFieldTakesItsKindOfValue(t *testing.T) {
	assertBinds(t, "<a:v>192.0.2.1</a:v>", fieldV[net.IP]{net.ParseIP("192.0.2.1")})
	assertBinds(t, "<a:v/>", fieldV[quotedText]{quotedText{"''"}})
	assertBinds(t, "<a:v/>", fieldV[*quotedText]{})
	assertBinds(t, "<a:v/>", fieldV[*string]{new("")})
	assertBinds(t, `<a:v xlink:href="#x"/>`, fieldV[string]{"#x"})
	assertBinds(t, `<a:v xlink:href="#x"/>`, fieldV[*gml.Point]{&gml.Point{Href: "#x"}})
	assertBindingFails[fieldV[loudText]](t, "<a:v>x</a:v>", "can unmarshal")
	assertBindingFails[fieldV[quotedText]](t, "<a:v>"+aPoint+"</a:v>", "can unmarshal")
	assertBindingFails[fieldV[*gml.Feature]](t, "<a:v>x</a:v>", "is not a feature")

	const two = `<a:v><a:Part fid="p"/><a:Part fid="q"/></a:v>`
	features, err := bindThing[fieldV[[]*gml.Feature]](two)
	require.NoError(t, err)
	assert.Equal(t, "<Part#p><Part#q>", show(features.V...))
	values, err := bindThing[fieldV[[]gml.Value]](two)
	require.NoError(t, err)
	require.Len(t, values.V, 1, "a Value is the whole of a property")
	assertBindingFails[fieldV[*gml.Feature]](t, two, "more than one value")
}

func TestAPropertyGoesToTheFieldWhoseNamespaceSuitsBest(t *testing.T) {
	type spaces struct {
		Any   string `gml:"v"`
		Other string `gml:"urn:b v"`
		Never string `gml:"urn:c w"`
	}
	assertBinds(t, "<a:v>1</a:v><b:v>2</b:v><a:w>3</a:w>", spaces{Any: "1", Other: "2"})
	assertBinds(t, "<a:V>1</a:V>", spaces{})
	assertBinds(t, "<a:V>1</a:V>", fieldV[string]{"1"})

	type cases struct {
		Exact string `gml:"vW"`
		Vw    string
	}
	assertBinds(t, "<a:VW>1</a:VW><a:vW>2</a:vW>", cases{Exact: "2", Vw: "1"})

	type names struct {
		Own   string `gml:"name"`
		GML   string `gml:"http://www.opengis.net/gml name"`
		Other string `gml:"urn:b description"`
	}
	assertBinds(t, "<gml:description>d</gml:description><gml:name>g</gml:name><a:name>a</a:name>", names{Own: "a", GML: "g"})
	assertBinds(t, "<gml:name>g</gml:name><gml:name>h</gml:name><a:name>a</a:name>", names{Own: "a", GML: "g"})
}

func TestALinkGoesToTheFieldForLinks(t *testing.T) {
	type both struct {
		Text string `gml:"v"`
		Link string `gml:"v,href"`
	}
	assertBinds(t, `<a:v xlink:href="#x"/><a:v>t</a:v>`, both{"t", "#x"})
	assertBinds(t, `<a:v>t</a:v><a:v xlink:href="#x"/>`, both{"t", "#x"})

	type link struct {
		Link string `gml:"v,href"`
	}
	assertBinds(t, `<a:v xlink:href="#x">title</a:v>`, link{"#x"})
	assertBinds(t, `<a:v/>`, link{})
	assertBindingFails[link](t, `<a:v>t</a:v>`, "is not a link")
	assertBindingFails[link](t, `<a:v>`+aPoint+`</a:v>`, "not a link")
}

func TestANestedStructTakesWhatItHasFieldsFor(t *testing.T) {
	assertBinds(t, `<a:v uom="m" xsi:nil="true"/>`, fieldV[Measure]{Measure{Unit: "m"}})
	assertBinds(t, `<a:v uom="m" xsi:nil="true"/>`, fieldV[*Measure]{})
	assertBinds(t, `<a:v uom="m"/>`, fieldV[*Measure]{&Measure{Unit: "m"}})

	type address struct{ Town, Address string }
	type site struct{ Town string }
	assertBinds(t, `<a:v/>`, fieldV[site]{})
	assertBinds(t, `<a:v><a:site><a:town>Ely</a:town></a:site></a:v>`, fieldV[site]{site{"Ely"}})
	assertBinds(t, `<a:v><a:other><a:town>Ely</a:town></a:other></a:v>`, fieldV[site]{})
	assertBinds(t, `<a:v><a:site><a:town>Ely</a:town></a:site></a:v>`, fieldV[struct{ Town string }]{})
	assertBinds(t, `<a:v><a:address>1 High St</a:address></a:v>`, fieldV[address]{address{Address: "1 High St"}})
	assertBindingFails[fieldV[site]](t, `<a:v>Ely</a:v>`, "has fields for")
	assertBindingFails[fieldV[site]](t, `<a:v>`+aPoint+`</a:v>`, "has fields for")

	type shape struct {
		Point *gml.Point `gml:",geometry"`
	}
	want := fieldV[shape]{shape{gml.NewPoint(1, 2)}}
	assertBinds(t, `<a:v>`+aPoint+`</a:v>`, want)
	assertBinds(t, `<a:v><a:n>1</a:n><a:at>`+aPoint+`</a:at></a:v>`, want)
}

func TestEachMemberGoesToTheFieldThatSuitsIt(t *testing.T) {
	type network struct {
		ID       string         `gml:",id"`
		Others   []*gml.Feature `gml:",member"`
		Roads    []Road         `gml:"roadMember,member"`
		Bypasses []Road         `gml:"bypassMember,member"`
		Links    []string       `gml:"roadMember,member,href"`
		Detours  []string       `gml:"bypassMember,member,href"`
	}
	var got network
	require.NoError(t, gml.Unmarshal([]byte(v2(`<a:Net>`+nullBound+`
		<a:roadMember><a:Road fid="r"/></a:roadMember><a:bypassMember><a:Road fid="b"/></a:bypassMember>
		<gml:featureMember><a:Road fid="f"/></gml:featureMember><a:roadMember><a:Ford fid="o"/></a:roadMember>
		<a:bypassMember xlink:href="#b"/><gml:featureMember xlink:href="#f"/></a:Net>`)), &got))
	assert.Equal(t, "<Ford#o>", show(got.Others...))
	got.Others = nil
	assert.Equal(t, network{
		Roads: []Road{{ID: "r"}, {ID: "f"}}, Bypasses: []Road{{ID: "b"}}, Links: []string{"#f"}, Detours: []string{"#b"},
	}, got)

	var one struct {
		Thing *struct{} `gml:",member"`
	}
	requirePlaced(t, gml.Unmarshal([]byte(collection("", "")), &one), "more than one value")
}

func TestAStructTakesTheRootOrTheOneFeatureThatItIsFor(t *testing.T) {
	type identified struct {
		ID string `gml:",id"`
	}
	type Things identified
	doc := []byte(declare(collection(""), `fid="all"`))
	var (
		all    Things
		lone   identified
		anyone struct{ identified }
	)
	require.NoError(t, gml.Unmarshal(doc, &all))
	require.NoError(t, gml.Unmarshal(doc, &lone))
	require.NoError(t, gml.Unmarshal(doc, &anyone))
	assert.Equal(t, []string{"all", "t1", "t1"}, []string{all.ID, lone.ID, anyone.ID})

	var river River
	require.NoError(t, gml.Unmarshal(file(t, "gml2/cambridge.gml"), &river))
	assert.Equal(t, "Cam", river.Name)
	requirePlaced(t, gml.Unmarshal([]byte(collection("", "")), &anyone), "a collection with 2 features")
	assertBindingFails[Mast](t, "", "is for a Mast, not a Thing")

	var features []*gml.Feature
	require.NoError(t, gml.Unmarshal([]byte(collection("", "")), &features))
	assert.Equal(t, "<Thing#t1><Thing#t2>", show(features...))
}

func TestEachChoosesFeaturesByTheirType(t *testing.T) {
	type thing struct{}
	things, err := each[thing](collection("", ""))
	require.NoError(t, err)
	assert.Len(t, things, 2, "in any letter case")

	roads, err := each[Road](collection(""), gml.FeatureNames("Thing"))
	require.NoError(t, err)
	assert.Len(t, roads, 1, "the decoder has chosen")

	_, err = each[Mast](collection("", ""), gml.FeatureNames("Thing"))
	assert.ErrorContains(t, err, "the document has Thing. ")
	_, err = each[Mast](v2(`<Mast xmlns="urn:other" fid="m"/>`))
	assert.ErrorContains(t, err, "no feature is a Mast")
	_, err = each[Mast](collection())
	assert.NoError(t, err, "there is nothing to take")
}

func TestAMismatchIsPlacedAtItsOwnProperty(t *testing.T) {
	type inner struct {
		ID string `gml:",id"`
		N  []int
	}
	type outer struct{ V inner }
	for _, c := range []struct {
		content, path string
		line          int
	}{
		{"<a:v><a:m>x</a:m>\n<a:n>1</a:n>\n<a:n>x</a:n></a:v>", "/a:Thing/v/n", 3},
		{"<a:n>x</a:n>\n<a:v>\n<a:Part fid='p'>\n<a:n>x</a:n></a:Part></a:v>", "/a:Thing/v/Part/n", 4},
	} {
		_, err := bindThing[outer](c.content)
		e := requirePlaced(t, err, `"x" is not an integer`)
		assert.Equal(t, c.line, e.Line, c.content)
		assert.Equal(t, c.path, e.Path)
	}

	_, err := bindThing[fieldV[Mast]]("\n<a:v>\n<a:Mast fid='x'/></a:v>")
	assert.Equal(t, 3, requirePlaced(t, err, "Mast.ID").Line, "an id is in the start tag of its object")

	type district struct {
		Name  int
		Roads []Road `gml:",member"`
	}
	var state struct {
		Districts []district `gml:",member"`
	}
	doc := func(name, number string) []byte {
		return []byte(v2("<a:State><gml:featureMember>\n<a:District fid='d'><a:name>" + name + "</a:name><gml:featureMember>\n" +
			"<a:Road fid='r'><a:number>" + number + "</a:number></a:Road></gml:featureMember></a:District></gml:featureMember></a:State>"))
	}
	e := requirePlaced(t, gml.Unmarshal(doc("x", "1"), &state), "district.Name")
	assert.Equal(t, "d at 2", fmt.Sprint(e.FeatureID, " at ", e.Line))
	e = requirePlaced(t, gml.Unmarshal(doc("1", "x"), &state), "Road.Number")
	assert.Equal(t, "r at 3", fmt.Sprint(e.FeatureID, " at ", e.Line))
}
