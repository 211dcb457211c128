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
