// This file tests editing features, and features that are nil or hold themselves.

package gml_test

import (
	"encoding/json"
	"encoding/xml"
	"io"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func readThing(t *testing.T, content string) *gml.Feature {
	t.Helper()
	var f gml.Feature
	require.NoError(t, gml.Unmarshal([]byte(v32(`<a:Thing gml:id="t">`+content+`</a:Thing>`)), &f))
	return &f
}

func TestSetReplacesEveryPropertyOfTheNameAndLeavesCopiesAlone(t *testing.T) {
	f := readThing(t, `<a:h uom="m">1</a:h><a:note>n</a:note><a:h>2</a:h><a:z>z</a:z>`)
	before := *f
	assert.Same(t, f, f.Set("h", gml.Float(3)).Delete("note").Set("new", gml.Text("x")).Set("z", gml.Value{}))
	assert.Equal(t, []gml.Property{{Name: app("h"), Value: gml.Float(3)}, {Name: app("new"), Value: gml.Text("x")}}, f.Properties)
	assert.Equal(t, `<Thing#t h="1" @uom="m" note="n" h="2" z="z">`, show(&before))
}

func TestSettingAGeometryRenewsTheBounds(t *testing.T) {
	f := &gml.Feature{Bounds: gml.NewBox(0, 0, 1, 1)}
	f.Set("at", gml.GeometryValue(gml.NewLineString(5, 6, 7, 8)))
	assert.Equal(t, gml.NewBox(5, 6, 7, 8), f.Bounds)

	c := new(gml.FeatureCollection).Add(f)
	c.Bounds = f.Bounds
	c.Set("seat", gml.GeometryValue(gml.NewPoint(0, 0)))
	assert.Equal(t, gml.NewBox(0, 0, 7, 8), c.Bounds)
}

func TestANameMayBeChangedInItsFieldOrItsProperty(t *testing.T) {
	const two = `<gml:name codeSpace="c">old</gml:name><gml:name>other</gml:name>`
	for name, c := range map[string]struct {
		content string
		edit    func(*gml.Feature)
		want    string
	}{
		"field":     {two, func(f *gml.Feature) { f.Name = "new" }, `<gml:name codeSpace="c">new</gml:name><gml:name>other</gml:name>`},
		"property":  {two, func(f *gml.Feature) { f.Properties[0].Value = gml.Text("new") }, `<gml:name codeSpace="c">new</gml:name><gml:name>other</gml:name>`},
		"cleared":   {two, func(f *gml.Feature) { f.Name = "" }, `<gml:name>other</gml:name>`},
		"set":       {two, func(f *gml.Feature) { f.Set("name", gml.Text("new")) }, `<gml:name>new</gml:name>`},
		"set plain": {`<gml:name>old</gml:name>`, func(f *gml.Feature) { f.Set("name", gml.Text("new")) }, `<gml:name>new</gml:name>`},
		"deleted":   {two, func(f *gml.Feature) { f.Delete("name") }, ``},
	} {
		f, want := readThing(t, c.content), readThing(t, c.want)
		c.edit(f)
		assert.Equal(t, string(marshal(t, want, gml.GML32)), string(marshal(t, f, gml.GML32)), name)
		assert.Equal(t, want.Get("name").String(), f.Get("name").String(), name)
		assert.JSONEq(t, jsonOf(t, want), jsonOf(t, f), name)
		assert.JSONEq(t, jsonOf(t, new(gml.Feature).Add("in", gml.Objects(want))), jsonOf(t, new(gml.Feature).Add("in", gml.Objects(f))), name)
	}
}

func jsonOf(t *testing.T, v any) string {
	t.Helper()
	data, err := json.Marshal(v)
	require.NoError(t, err)
	return string(data)
}

func TestNilReadsAsEmpty(t *testing.T) {
	var f *gml.Feature
	assert.Equal(t, gml.KindAbsent, f.Get("a").Kind())
	assert.Empty(t, slices.Collect(f.All("a")))
	assert.Empty(t, slices.Collect(f.Geometries()))
	assert.Nil(t, f.Geometry())
	assert.Nil(t, f.Flatten())
	assert.Nil(t, f.Delete("a"))
	assert.Equal(t, gml.Int(1), f.Set("a", gml.Int(1)).Get("a"))
	assert.Equal(t, gml.Int(1), f.Add("a", gml.Int(1)).Get("a"))
	_, _, err := f.SplitGeometry(nil)
	require.Error(t, err)

	var c *gml.FeatureCollection
	assert.Empty(t, slices.Collect(c.Features()))
	assert.Len(t, c.Add(&gml.Feature{}).Members, 1)

	var box *gml.Box
	id, _, _ := box.Ref()
	assert.Empty(t, id)
	assert.Nil(t, box.Polygon())
	assert.Nil(t, box.Bounds())
	assert.Empty(t, slices.Collect(gml.Positions(box)))
	require.Error(t, box.Scan("POINT(1 2)"))
}

func TestAValueThatHoldsItselfIsAnErrorOrIsGoneThroughOnce(t *testing.T) {
	knot := &gml.GeometryCollection{}
	knot.Geometries = []gml.Geometry{gml.NewPoint(1, 2), knot, knot}
	carrier := gml.NewPoint(1, 2)
	carrier.Detail = &gml.Detail{Properties: []gml.Property{{Name: app("self"), Value: gml.GeometryValue(carrier)}}}
	f := &gml.Feature{Type: app("Thing")}
	f.Add("at", gml.GeometryValue(gml.NewPoint(1, 2))).Add("self", gml.Objects(f, f))
	c := new(gml.FeatureCollection).Add(&gml.Feature{})
	c.Members = append(c.Members, gml.Member{Collection: c}, gml.Member{Collection: c})

	assert.Equal(t, gml.NewBox(1, 2, 1, 2), knot.Bounds())
	assert.Len(t, slices.Collect(gml.Positions(knot)), 1)
	assert.Len(t, slices.Collect(f.Geometries()), 1)
	assert.Equal(t, gml.NewPoint(1, 2), f.Geometry())
	assert.Equal(t, gml.KindGeometry, f.Flatten().Get("at").Kind())
	assert.Len(t, slices.Collect(c.Features()), 1)

	var limit *gml.LimitError
	for i, v := range []any{knot, f, c, new(gml.Feature).Add("at", gml.GeometryValue(carrier))} {
		_, err := json.Marshal(v)
		require.ErrorAs(t, err, &limit, i)
		require.ErrorAs(t, gml.NewEncoder(io.Discard).Encode(v), &limit, i)
		_, err = xml.Marshal(v)
		require.Error(t, err, i)
	}
	list := []any{nil}
	list[0] = list
	_, err := gml.Marshal(list)
	require.ErrorAs(t, err, &limit)
	_, err = gml.Linearize(knot, 0)
	require.ErrorAs(t, err, &limit)
	_, err = gml.Transform(carrier, "", shift)
	require.ErrorAs(t, err, &limit)
	_, err = f.Transform("", shift)
	require.ErrorAs(t, err, &limit)
	_, err = c.Transform("", shift)
	require.ErrorAs(t, err, &limit)
}

func TestAStructThatEmbedsAGeometryStandsForIt(t *testing.T) {
	type site struct {
		*gml.Point
		tags []string
	}
	point := gml.NewPoint(1, 2)
	embedding := site{point, []string{"a"}}
	assert.Same(t, point, gml.GeometryValue(embedding).Geometry())
	assert.Equal(t, gml.KindAbsent, gml.GeometryValue(site{}).Kind())
	assert.Equal(t, gml.KindAbsent, gml.GeometryValue((*site)(nil)).Kind())
	assert.Equal(t, "POINT (1 2)", wkt(t, embedding))
	got := &gml.GeometryCollection{Geometries: []gml.Geometry{embedding}}
	want := &gml.GeometryCollection{Geometries: []gml.Geometry{point}}
	assert.Equal(t, marshal(t, want), marshal(t, got))
	assert.JSONEq(t, jsonOf(t, want), jsonOf(t, got))
}

func TestAGeometryHeldByValueIsWrittenAsOneByPointer(t *testing.T) {
	type row struct{ At gml.Point }
	assert.JSONEq(t, `{"At":{"type":"Point","coordinates":[1,2]}}`, jsonOf(t, row{*gml.NewPoint(1, 2)}))
	data, err := xml.Marshal(row{*gml.NewPoint(1, 2)})
	require.NoError(t, err)
	assert.Contains(t, string(data), "<gml:coordinates>1,2</gml:coordinates>")
}

func TestScanningNullEmptiesAGeometry(t *testing.T) {
	p := gml.NewPoint(1, 2)
	require.NoError(t, p.Scan(nil))
	assert.Equal(t, &gml.Point{}, p)
}

func TestDeleteFuncRemovesFeaturesAtAnyDepth(t *testing.T) {
	well := func(id string) string { return el("featureMember", own(`Well fid="`+id+`"`, own("n", "1"))) }
	inner := el("featureMember", own("WellCollection", well("b")+well("c")))
	doc := document(t, []byte(v2(own("Reply/body/Wells", well("a")+inner+well("d")))))
	doc.DeleteFunc(func(f *gml.Feature) bool { return f.ID == "a" || f.ID == "c" })
	var left []string
	for _, f := range mustRead(t, string(marshal(t, doc))) {
		left = append(left, f.ID)
	}
	assert.Equal(t, []string{"b", "d"}, left)

	houses := document(t, file(t, "gml1/houses.rdf"))
	first := houses.Roots[0].Feature
	houses.DeleteFunc(func(f *gml.Feature) bool { return f == first })
	assert.Len(t, houses.Roots, 1)
}
