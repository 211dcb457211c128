package gml_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func resolverOf(t *testing.T, data []byte, open func(string) (*gml.Document, error)) *gml.Resolver {
	t.Helper()
	r := gml.NewResolver(open)
	r.AddDocument(document(t, data))
	return r
}

func TestLinksResolveForwardAndInCycles(t *testing.T) {
	for _, name := range []string{"gml2/parcels-linked.gml", "gml2/parcels-nested.gml"} {
		r := resolverOf(t, file(t, name), nil)
		v, err := r.Resolve("#Lp2036")
		require.NoError(t, err)
		v, err = r.Resolve(v.Get("adjacentTo").Href())
		require.NoError(t, err)
		assert.Equal(t, "2345", v.Get("area").String())
		assert.Empty(t, r.Dangling())
	}
	houses := document(t, file(t, "gml1/houses.rdf"))
	mine, err := resolverOf(t, file(t, "gml1/houses.rdf"), nil).Inline(houses.Roots[1].Feature)
	require.NoError(t, err)
	assert.Equal(t, "POINT (2455.12 3443.78)", wkt(t, mine.Geometry()))
}

func TestPartsOfGeometriesResolve(t *testing.T) {
	targets := "<a:g>" + el(`Point gid="p" srsName="EPSG:27700"/pos`, "9 9") + "</a:g><a:g>" + el(`Point gid="q"/pos`, "8 8") + "</a:g><a:g>" +
		el(`Polygon gid="face"/exterior/Ring`, el(`curveMember/LineString gid="edge"/posList`, "0 0 1 0 1 1")+el(`curveMember/LineString/posList`, "1 1 0 0")) + "</a:g>"
	ref := func(name, id string) string { return `<gml:` + name + ` xlink:href="#` + id + `"/>` }
	for source, want := range map[string]string{
		el("MultiPoint", ref("pointMember", "p")):                                                                   "MultiPoint(Point#p@EPSG:27700(9,9))",
		el("LineString", el("pos", "1 1")+ref("pointProperty", "q")):                                                "LineString(1,1 8,8)",
		el(`OrientableCurve orientation="-"`, ref("baseCurve", "edge")):                                             "LineString(1,1 1,0 0,0)",
		el("Polygon/exterior/Ring", ref("curveMember", "edge")+el("curveMember/LineString/posList", "1 1 0 1 0 0")): "Polygon(LinearRing(0,0 1,0 1,1 0,1 0,0))",
		el("Solid/exterior/CompositeSurface", ref("surfaceMember", "xpointer(id('face'))")):                         "Solid(MultiPolygon(Polygon#face(LinearRing(0,0 1,0 1,1 0,0))))",
		el("MultiPoint", ref("pointMember", "face")):                                                                "cannot stand in its place",
		el("MultiPoint", ref("pointMember", "gone")):                                                                `link "#gone": nothing in the document`,
		el(`MultiGeometry gid="me"`, ref("geometryMember", "me")):                                                   "a part of itself",
	} {
		features := mustRead(t, collection("<a:g>"+source+"</a:g>", targets))
		r := gml.NewResolver(nil)
		assert.True(t, r.Note(features[0]))
		r.AddNoted(features[0])
		r.AddNoted(features[1])
		before := show(features...)
		if f, err := r.Inline(features[0]); err != nil {
			assert.ErrorContains(t, err, want)
		} else {
			assert.Equal(t, want, showGeometry(f.Geometry()))
		}
		assert.Equal(t, before, show(features...), "nothing that it was given changes")
	}
}

func TestOtherDocumentsComeOnlyThroughTheCaller(t *testing.T) {
	doc := []byte(collection(`<a:g xlink:href="#gone"/>`))
	var e *gml.LinkError
	_, err := resolverOf(t, doc, nil).Resolve("other.gml#p")
	require.ErrorAs(t, err, &e)
	assert.Equal(t, "other.gml#p", e.Href)

	var opened []string
	r := resolverOf(t, doc, func(url string) (*gml.Document, error) {
		content, ok := map[string]string{
			"dir/a.gml": el(`MultiPoint gid="m"`, `<gml:pointMember xlink:href="b.gml#p"/>`), "dir/b.gml": el(`Point gid="p"/pos`, "1 2"),
		}[url]
		if opened = append(opened, url); !ok {
			return nil, errors.New("no such document")
		}
		return document(t, []byte(v2(content))), nil
	})
	for range 2 {
		v, err := r.Resolve("dir/a.gml#m")
		require.NoError(t, err)
		assert.Equal(t, "MULTIPOINT ((1 2))", wkt(t, v.Geometry()))
	}
	_, err = r.Resolve("c.gml#x")
	require.ErrorContains(t, err, "no such document")
	assert.Equal(t, []string{"dir/a.gml", "dir/b.gml", "c.gml"}, opened)
	assert.Equal(t, []string{"#gone"}, r.Dangling())
}

func TestLinksThatMultiplyAreRefused(t *testing.T) {
	for class, member := range map[string]string{"MultiGeometry": "geometryMember", "CompositeCurve": "curveMember"} {
		contents := []string{"<a:g>" + el(`LineString gid="g0"/posList`, "0 0 1 1 0 0") + "</a:g>"}
		for i := range 60 {
			link := fmt.Sprintf(`<gml:%s xlink:href="#g%d"/>`, member, i)
			contents = append(contents, "<a:g>"+el(fmt.Sprintf(`%s gid="g%d"`, class, i+1), link+link)+"</a:g>")
		}
		var e *gml.LimitError
		_, err := resolverOf(t, []byte(collection(contents...)), nil).Resolve("#g60")
		assert.ErrorAs(t, err, &e)
	}
}

func TestOnlyWhatIsNotedIsKeptAndTheFirstOfAnID(t *testing.T) {
	r := gml.NewResolver(nil)
	assert.False(t, r.Note(newThing("").Add("p", gml.Link("other.gml#x"))))
	gone := gml.Link("#gone")
	assert.True(t, r.Note(newThing("").Add("p", gml.Link("#p")).Add("f", gml.Link("#f")).Add("x", gone).Add("y", gone)))
	r.AddNoted(located("f", gathered(&gml.Point{ID: "p", Coords: gml.XY(1, 2)}, &gml.Point{ID: "p"}, &gml.Point{ID: "unnoted"})))
	assert.Equal(t, []string{"#gone"}, r.Dangling())

	v, err := r.Resolve("#p")
	require.NoError(t, err)
	assert.Equal(t, "Point#p(1,2)", showGeometry(v.Geometry()))
	v, err = r.Resolve("#f")
	require.NoError(t, err)
	assert.Empty(t, v.Objects(), "the feature is not kept")
	_, err = r.Resolve("#unnoted")
	assert.Error(t, err)
}

func TestALinkFindsAFeatureByItsIDOrItsURI(t *testing.T) {
	r := gml.NewResolver(nil)
	r.Add(newThing(""))
	r.Add(newThing("a b").Add("identifier", gml.Text("http://example.com/id/1")))
	for href, found := range map[string]bool{"#a%20b": true, "http://example.com/id/1": true, "a b": false, "#": false} {
		_, err := r.Resolve(href)
		assert.Equal(t, found, err == nil, href)
	}
}

func TestALinkInAnotherDocumentIsRelativeToThatOne(t *testing.T) {
	for _, c := range []struct{ first, link, want string }{
		{"dir/a.gml", "../b.gml", "b.gml"},
		{"/dir/a.gml", "b.gml", "/dir/b.gml"},
		{"https://example.com/dir/a.gml", "b.gml", "https://example.com/dir/b.gml"},
		{"../a.gml", "https://example.com/b.gml", "https://example.com/b.gml"},
		{"../dir/a.gml", "b.gml", "../dir/b.gml"},
		{"a.gml", "../b.gml", "../b.gml"},
		{"../dir/a.gml", "../../b.gml?layer=1", "../../b.gml?layer=1"},
		{"/a.gml", "../b.gml", "/b.gml"},
		{"dir/a.gml", "/b.gml", "/b.gml"},
		{"dir/a.gml", "//example.com/b.gml", "//example.com/b.gml"},
	} {
		documents := map[string]gml.Geometry{c.first: gathered(&gml.Point{Href: c.link}), c.want: pointIn("")}
		r := gml.NewResolver(func(location string) (*gml.Document, error) {
			require.Contains(t, documents, location)
			return document(t, marshal(t, documents[location], gml.GML31)), nil
		})
		v, err := r.Resolve(c.first)
		require.NoError(t, err)
		assert.Equal(t, "GeometryCollection(Point(1,2))", showGeometry(v.Geometry()))
	}
}

func TestALinkIntoAnEmptyOrNilDocumentDangles(t *testing.T) {
	for _, doc := range []*gml.Document{{}, nil} {
		_, err := gml.NewResolver(func(string) (*gml.Document, error) { return doc, nil }).Resolve("a.gml#x")
		assert.ErrorContains(t, err, "nothing in the document")
	}
}

func TestACurveTakesOnlyTargetsThatFitIt(t *testing.T) {
	r := gml.NewResolver(nil)
	r.Add(located("", gathered(
		&gml.Point{ID: "plain", Coords: gml.XY(3, 4)}, &gml.Point{ID: "high", Coords: gml.XYZ(3, 4, 5)}, &gml.Point{ID: "empty"},
		&gml.Point{ID: "grid", SRSName: "osgb:BNG", Coords: gml.XY(3, 4)},
		&gml.LineString{ID: "line", SRSName: latLon, Coords: gml.XY(1, 2, 3, 4)},
	)))
	through := func(href string) gml.Segment {
		return gml.Segment{Kind: "LineStringSegment", Coords: gml.XY(1, 2), PointHrefs: []string{"", href}}
	}
	for _, c := range []struct {
		srs     string
		segment gml.Segment
		want    string // or none, if the target cannot stand there
	}{
		{britishGrid, through("#plain"), "LineString@EPSG:27700(1,2 3,4)"},
		{britishGrid, through("#grid"), "LineString@EPSG:27700(1,2 3,4)"},
		{"", gml.Segment{Kind: "LineStringSegment", PointHrefs: []string{"#high", "#high"}}, "LineString(3,4,5 3,4,5)"},
		{"", gml.Segment{Href: "#line", Reversed: true}, "LineString@" + latLon + "(3,4 1,2)"},
		{latLon, through("#grid"), ""},
		{"", through("#high"), ""},
		{"", through("#empty"), ""},
		{"", through("#line"), ""},
		{"", gml.Segment{Href: "#plain"}, ""},
		{britishGrid, gml.Segment{Href: "#line"}, ""},
	} {
		f, err := r.Inline(located("", &gml.Curve{SRSName: c.srs, Segments: []gml.Segment{c.segment}}))
		if c.want == "" {
			assert.ErrorContains(t, err, "cannot stand in its place", c)
		} else if assert.NoError(t, err, c) {
			assert.Equal(t, c.want, showGeometry(f.Geometry()))
		}
	}
}

func TestInlineReachesNestedValuesAndReportsTheirErrors(t *testing.T) {
	r := gml.NewResolver(nil)
	r.Add(located("f", &gml.Point{ID: "p", Coords: gml.XY(1, 2)}))
	links := thingWith(appProp("n", gml.Nested(appProp("g", gml.Link("#p")), appProp("f", gml.Link("#f")))))
	f, err := r.Inline(newThing("").Add("o", gml.Objects(links)))
	require.NoError(t, err)
	assert.Equal(t, "<Thing o=<Thing n={ g=Point#p(1,2) f=->#f }>>", show(f))

	broken := located("", gathered(&gml.Point{Href: "#gone"}))
	_, err = r.Inline(newThing("").Add("o", gml.Objects(broken, links)).Add("after", textX))
	assert.ErrorContains(t, err, "#gone")
}

func TestInlineFoundLeavesOnlyTheGeometryThatLacksAPart(t *testing.T) {
	multi := func(name, id string) string {
		return own(name, el("MultiPoint", `<gml:pointMember xlink:href="#`+id+`"/>`))
	}
	source := collection(own("at", el(`Point gml:id="p"/pos`, "1 2")), multi("whole", "p")+multi("partial", "gone"))
	r := resolverOf(t, []byte(source), nil)
	f := mustRead(t, source)[1]

	_, err := r.Inline(f)
	require.ErrorAs(t, err, new(*gml.LinkError))

	inlined, err := r.InlineFound(f)
	require.NoError(t, err)
	assert.Equal(t, "MULTIPOINT ((1 2))", wkt(t, inlined.Get("whole").Geometry()))
	assert.Same(t, f.Get("partial").Geometry(), inlined.Get("partial").Geometry())
}

func TestInlineFoundRefusesATargetThatDoesNotFit(t *testing.T) {
	source := collection(own("way", el(`LineString gml:id="l"/posList`, "1 2 3 4")),
		own("at", el("MultiPoint", `<gml:pointMember xlink:href="#l"/>`)))
	_, err := resolverOf(t, []byte(source), nil).InlineFound(mustRead(t, source)[1])
	assert.ErrorContains(t, err, "cannot stand in its place")
}
