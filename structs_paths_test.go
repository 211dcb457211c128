// This file tests paths and odd names in tags, and that binding does not depend on the order of fields or properties.

package gml_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func boundTo[T any](t *testing.T, content string, opts ...gml.Option) (v T) {
	t.Helper()
	require.NoError(t, gml.Unmarshal([]byte(v32(`<a:Thing gml:id="t">`+content+`</a:Thing>`)), &v, opts...))
	return v
}

func TestAPathOrAStructMayNameAnObjectsElementOrLeaveItOut(t *testing.T) {
	type identifier struct {
		LocalID string `gml:"localId"`
	}
	type paths struct {
		Full   string      `gml:"inspireId>Identifier>localId"`
		Short  *string     `gml:"inspireId>localId"`
		Spaced string      `gml:"urn:of-the-last inspireId>Identifier>version"`
		Wrong  *identifier `gml:"inspireId>Other"`
	}
	type named struct {
		InspireID struct{ Identifier identifier }
	}
	type inner struct {
		InspireID struct {
			LocalID string `gml:"Identifier>localId"`
		}
	}
	for _, id := range []string{"", ` gml:id="i"`} {
		content := `<a:inspireId><a:Identifier` + id + `><a:localId>7</a:localId><a:version>2</a:version></a:Identifier></a:inspireId>`
		assert.Equal(t, paths{"7", new("7"), "2", nil}, boundTo[paths](t, content))
		assert.Equal(t, "7", boundTo[named](t, content).InspireID.Identifier.LocalID)
		assert.Equal(t, "7", boundTo[inner](t, content).InspireID.LocalID)
	}
}

func TestAPathGoesThroughRepeats(t *testing.T) {
	const content = `<a:part><a:P gml:id="p"><a:n uom="m">1</a:n></a:P><a:P gml:id="q"><a:n>2</a:n></a:P></a:part>` +
		`<a:part><a:P gml:id="r"><a:n uom="ft">3</a:n></a:P></a:part>`
	type all struct {
		N     []int    `gml:"part>P>n"`
		Units []string `gml:"part>n>uom,attr"`
		IDs   []string `gml:"part>P>id,attr"`
	}
	assert.Equal(t, all{[]int{1, 2, 3}, []string{"m", "", "ft"}, []string{"p", "q", "r"}}, boundTo[all](t, content))
	type byElement struct {
		Part []struct{ P []struct{ N int } }
	}
	parts := boundTo[byElement](t, content).Part
	require.Len(t, parts, 2)
	assert.Equal(t, []struct{ N int }{{1}, {2}}, parts[0].P)

	var one struct {
		N int `gml:"part>P>n"`
	}
	err := gml.Unmarshal([]byte(v32(`<a:Thing gml:id="t">`+content+`</a:Thing>`)), &one)
	assert.Equal(t, "/a:Thing/part/P/n", requirePlaced(t, err, "more than one value").Path)
}

func TestPathsAreWrittenDeclaredAndReadBack(t *testing.T) {
	type lent struct {
		Space string `gml:"inspireId>Identifier>namespace"`
	}
	type Parcel struct {
		Unit    string  `gml:"height>uom,attr"`
		Height  float64 `gml:"height"`
		LocalID string  `gml:"inspireId>Identifier>localId"`
		lent
		Streets []string   `gml:"address>street"`
		Owner   string     `gml:"address>owner,href"`
		Door    *gml.Point `gml:"address>door"`
		Missing *int       `gml:"other>missing"`
	}
	want := Parcel{"m", 3, "7", lent{"NL"}, []string{"a", "b"}, "#o", gml.NewPoint(1, 2), nil}
	data := marshal(t, want, gml.GML31)
	assert.Contains(t, string(data), `<app:height uom="m">3</app:height><app:inspireId><app:Identifier><app:localId>7</app:localId>`+
		`<app:namespace>NL</app:namespace></app:Identifier></app:inspireId><app:address><app:street>a</app:street><app:street>b</app:street>`)
	assert.NotContains(t, string(data), "other")

	schema, err := gml.SchemaOf(want)
	require.NoError(t, err)
	properties := schema.Types[0].Properties
	assert.Equal(t, []xml.Name{{Local: "uom"}}, properties[0].Attrs)
	assert.Equal(t, "namespace", properties[1].Properties[0].Properties[1].Name.Local)
	assert.Equal(t, []int{1, 0}, []int{properties[1].Min, properties[3].Min})

	count := 0
	many := marshal(t, []Parcel{want, want, want}, gml.GML31)
	for got, err := range gml.Each[Parcel](gml.NewDecoder(strings.NewReader(string(many)), gml.Workers(2), schema)) {
		require.NoError(t, err)
		assert.Equal(t, want, got)
		count++
	}
	assert.Equal(t, 3, count)
}

func TestABadPathIsRefused(t *testing.T) {
	for want, v := range map[string]any{
		"empty step": struct {
			A string `gml:"a>>b"`
		}{},
		"has a path": struct {
			A string `gml:"a>b,id"`
		}{},
		"leads into the value": struct {
			A gml.Value `gml:"a"`
			B string    `gml:"a>b"`
		}{},
	} {
		_, err := gml.Marshal(v)
		assert.ErrorContains(t, err, want)
	}
}

func TestATagThatCanNeverMatchGetsAHint(t *testing.T) {
	type row struct {
		Prefixed string `gml:"a:n"`
		Slashed  string `gml:"a/n"`
		Text     string `gml:",chardata"`
		hidden   string `gml:"n"`
		Absent   string `gml:"absent"`
	}
	var hints []string
	got := boundTo[row](t, "<a:n>1</a:n>", gml.Strict(), gml.OnWarning(func(e *gml.Error) {
		assert.ErrorIs(t, e, gml.ErrHint)
		hints = append(hints, strings.Fields(e.Error())[4])
	}))
	assert.Empty(t, got.hidden)
	assert.ElementsMatch(t, []string{"row.Prefixed", "row.Slashed", "row.Text", "row.hidden"}, hints)
}

func TestKeysThatXMLForbidsAreGeneratedAndBound(t *testing.T) {
	f := &gml.Feature{Type: xml.Name{Local: "Row"}}
	f.Add("street name", gml.Text("s")).Add("addr:city", gml.Text("c")).Add("it's a,b>c", gml.Text("x"))
	type quoted struct {
		Street string `gml:"'street name'"`
		City   string `gml:"'addr:city'"`
		Odd    string `gml:"'it''s a,b>c'"`
	}
	type respelt struct {
		Street string `gml:"street_name"`
		City   string `gml:"addr_city"`
	}
	for _, d := range []gml.Dialect{gml.Profile1, gml.GML32} {
		var got quoted
		require.NoError(t, gml.Unmarshal(marshal(t, f, d), &got))
		assert.Equal(t, quoted{"s", "c", "x"}, got)
		var other respelt
		require.NoError(t, gml.Unmarshal(marshal(t, f, d), &other))
		assert.Equal(t, respelt{"s", "c"}, other)
	}
	var schema gml.Schema
	schema.Add(f)
	source, err := schema.GoSource("p")
	require.NoError(t, err)
	for _, tag := range []string{`"'street name'"`, `"'addr:city'"`, `"'it''s a,b>c'"`} {
		assert.Contains(t, string(source), tag)
	}
}

func TestTheReasonForNilSurvivesAPointer(t *testing.T) {
	type height struct {
		Value  float64 `gml:",chardata"`
		Reason string  `gml:"nilReason,attr,omitempty"`
	}
	type Thing struct {
		Height, Width *height
		At            gml.Geometry
		AtReason      string `gml:"at>nilReason,attr"`
	}
	const content = `<a:height xsi:nil="true" nilReason="unknown"/><a:width xsi:nil="true"/><a:at xsi:nil="true" nilReason="withheld"/>`
	got := boundTo[Thing](t, content)
	assert.Equal(t, Thing{Height: &height{Reason: "unknown"}, AtReason: "withheld"}, got)
	assertWrittenAs(t, got, `<Thing height=nil @nilReason="unknown" at=nil @nilReason="withheld">`)

	var schema gml.Schema
	schema.Add(readThing(t, content))
	schema.Add(readThing(t, `<a:height>1</a:height>`).Add("at", gml.GeometryValue(gml.NewPoint(1, 2))))
	source, err := schema.GoSource("p")
	require.NoError(t, err)
	assert.Contains(t, string(source), `gml:"nilReason,attr`)
	assert.Contains(t, string(source), `gml:"at>nilReason,attr"`)
}

func TestAGeometryFieldIsWrittenOnceWhereverItStands(t *testing.T) {
	type Row struct {
		Shape gml.Geometry `gml:",geometry"`
		Line  gml.LineString
	}
	line := gml.NewLineString(1, 2, 3, 4)
	assert.Equal(t, 1, strings.Count(string(marshal(t, Row{line, *line})), "<gml:LineString"))
	assert.Contains(t, string(marshal(t, Row{gml.NewPoint(5, 6), *line})), "<gml:Point")
}

func TestBindingDoesNotDependOnTheOrderOfProperties(t *testing.T) {
	type row struct {
		Other string `gml:"other"`
		Any   string `gml:"n"`
		Exact string `gml:"urn:b n"`
		Name  string `gml:"name"`
	}
	parts := []string{`<a:other>o</a:other>`, `<b:n xmlns:b="urn:b">b</b:n>`, `<a:n>a</a:n>`, `<gml:name codeSpace="c">g</gml:name>`, `<a:name>own</a:name>`}
	for i := range parts {
		content := strings.Join(parts[i:], "") + strings.Join(parts[:i], "")
		assert.Equal(t, row{"o", "a", "b", "own"}, boundTo[row](t, content), content)
	}
}

func TestACollectionWithinAValueKeepsItsMembers(t *testing.T) {
	type Tree struct{ Kind string }
	type Grove struct {
		Trees []Tree `gml:",member"`
	}
	type Park struct {
		ID     string  `gml:",id"`
		Groves []Grove `gml:",member"`
	}
	type Town struct{ Park Park }
	want := Town{Park{"p", []Grove{{[]Tree{{"oak"}, {"ash"}}}}}}
	var got Town
	require.NoError(t, gml.Unmarshal(marshal(t, want), &got))
	assert.Equal(t, want, got)
}
