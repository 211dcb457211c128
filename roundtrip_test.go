package gml_test

import (
	"encoding/json"
	"encoding/xml"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/gml/gml"
)

func TestMain(m *testing.M) {
	// The same cases every time, unless the command line asks for others.
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// generator draws parts of the model that a set of dialects can hold.
type generator struct {
	*rapid.T
	nested, curves bool
	srs            string
	dim, ids       int
}

func newGenerator(t *rapid.T, nested, curves bool) *generator {
	g := &generator{T: t, nested: nested, curves: curves}
	g.srs, g.dim = one(g, "", "EPSG:4326", latLon, "urn:ogc:def:crs:EPSG::4979", "a b"), one(g, 2, 2, 3, 1, 4, 5)
	return g
}

func one[T any](g *generator, choices ...T) T { return rapid.SampledFrom(choices).Draw(g.T, "choice") }

func some[T any](g *generator, least, most int, draw func() T) (out []T) {
	for range rapid.IntRange(least, most).Draw(g.T, "count") {
		out = append(out, draw())
	}
	return out
}

func (g *generator) id() string {
	g.ids++
	return one(g, "", fmt.Sprint("id", g.ids))
}

func (g *generator) text() string {
	return rapid.StringOfN(rapid.RuneFrom([]rune("ab07.-<>&\"']; \t\r\né𝄞\u0085\u2028")), 0, 8, -1).Draw(g.T, "text")
}

func (g *generator) coords(least, most int) gml.Coords {
	ordinate := rapid.OneOf(rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64), rapid.Just(math.Copysign(0, -1)),
		rapid.Map(rapid.Int64Range(-18e8, 18e8), func(n int64) float64 { return float64(n) / 1e7 }))
	size := g.dim * rapid.IntRange(least, most).Draw(g.T, "positions")
	return gml.Coords{Dim: g.dim, Flat: rapid.SliceOfN(ordinate, size, size).Draw(g.T, "ordinates")}
}

func (g *generator) point() *gml.Point {
	return &gml.Point{ID: g.id(), SRSName: g.srs, Coords: g.coords(1, 1)}
}

func (g *generator) line() *gml.LineString {
	return &gml.LineString{ID: g.id(), SRSName: g.srs, Coords: g.coords(2, 12)}
}

func (g *generator) ring() *gml.LinearRing {
	c := g.coords(3, 6)
	c.Flat = slices.Concat(c.Flat, c.At(0))
	return &gml.LinearRing{SRSName: g.srs, Coords: c}
}

func (g *generator) polygon() *gml.Polygon {
	return &gml.Polygon{ID: g.id(), SRSName: g.srs, Exterior: g.ring(), Interiors: some(g, 0, 2, g.ring)}
}

func (g *generator) circle() *gml.Curve {
	return &gml.Curve{SRSName: g.srs, Segments: []gml.Segment{{Kind: "Circle", Coords: g.coords(3, 3)}}}
}

func (g *generator) geometry(depth int) gml.Geometry {
	last := 6
	if g.curves {
		last = 9
	}
	switch rapid.IntRange(0, last).Draw(g.T, "class") {
	case 0:
		return g.line()
	case 1:
		return g.polygon()
	case 2:
		return &gml.MultiPoint{ID: g.id(), SRSName: g.srs, Points: some(g, 1, 3, g.point)}
	case 3:
		return &gml.MultiLineString{ID: g.id(), SRSName: g.srs, LineStrings: some(g, 1, 2, g.line)}
	case 4:
		return &gml.MultiPolygon{ID: g.id(), SRSName: g.srs, Polygons: some(g, 1, 2, g.polygon)}
	case 5:
		if depth < 2 {
			return &gml.GeometryCollection{ID: g.id(), SRSName: g.srs, Geometries: some(g, 1, 3, func() gml.Geometry { return g.geometry(depth + 1) })}
		}
	case 7:
		return &gml.Curve{ID: g.id(), SRSName: g.srs, Segments: []gml.Segment{{Kind: one(g, "Arc", "ArcString", "GeodesicString"), Coords: g.coords(3, 3)}}}
	case 8:
		return &gml.CurvePolygon{ID: g.id(), SRSName: g.srs, Exterior: g.circle(), Interiors: []gml.Geometry{g.ring(), g.circle()}}
	case 9:
		return &gml.Solid{ID: g.id(), SRSName: g.srs, Exterior: &gml.MultiPolygon{SRSName: g.srs, Polygons: some(g, 1, 2, g.polygon)}}
	}
	return g.point()
}

func (g *generator) properties(depth int) []gml.Property {
	properties := some(g, 0, 4, func() gml.Property {
		p := gml.Property{Name: app(one(g, "a", "name", "é.x", "coordinates", "location"))}
		last := 3
		if g.nested && depth < 2 {
			last = 8
		}
		switch rapid.IntRange(0, last).Draw(g.T, "kind") {
		case 0, 1:
			p.Value = gml.Text(g.text())
		case 2:
			p.Value = one(g, gml.Int(-7), gml.Float(0.1), gml.Bool(false))
		case 3:
			p.Value = gml.GeometryValue(g.geometry(0))
		case 4:
			p.Value = one(g, gml.Nil(), gml.Link("http://example.com/?a=1&b#c"))
		case 5:
			p.Value, p.Attrs = gml.Text(g.text()), []xml.Attr{{Name: xml.Name{Local: "uom"}, Value: g.text()}}
		case 6:
			p.Value = gml.Nested(g.properties(depth + 1)...)
		default:
			p.Value = gml.Objects(some(g, 1, 2, func() *gml.Feature { return g.feature(depth+1).Add("n", gml.Text("1")) })...)
		}
		return p
	})
	if !g.nested { // Profile 1 has its geometries last
		slices.SortStableFunc(properties, func(a, b gml.Property) int {
			return int(a.Value.Kind()/gml.KindGeometry) - int(b.Value.Kind()/gml.KindGeometry)
		})
	}
	return properties
}

func (g *generator) feature(depth int) *gml.Feature {
	return &gml.Feature{Type: app(one(g, "Road", "Über")), ID: g.id(), Name: g.text(), Description: g.text(), Properties: g.properties(depth)}
}

func (g *generator) collection(depth int) *gml.FeatureCollection {
	return &gml.FeatureCollection{Feature: *g.feature(1), Members: some(g, 1, 3, func() gml.Member {
		m := gml.Member{Name: one(g, xml.Name{}, app("partMember"))}
		if depth < 2 && one(g, false, false, true) {
			m.Collection = g.collection(depth + 1)
		} else {
			m.Feature = g.feature(0)
		}
		return m
	})}
}

func TestGeneratedFeaturesSurviveEveryPairOfDialects(t *testing.T) {
	for name, c := range map[string]struct {
		dialects       []gml.Dialect
		nested, curves bool
	}{"flat": {dialects, false, false}, "nested": {dialects[1:], true, false}, "curved": {dialects[4:], true, true}} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			g := newGenerator(t, c.nested, c.curves)
			doc := &gml.Document{Roots: []gml.Member{{Collection: g.collection(0)}}}
			want := (&outline{spaces: c.nested}).members(doc.Roots)
			for _, first := range c.dialects {
				data := marshal(t, doc, first, gml.Indent(one(g, "", "  ")))
				second := document(t, data, gml.Strict())
				require.Equal(t, want, (&outline{spaces: c.nested}).members(second.Roots), "%s", data)
				data = marshal(t, second, one(g, c.dialects...))
				require.Equal(t, want, (&outline{spaces: c.nested}).members(document(t, data).Roots), "%s", data)
			}
		}))
	}
}

func TestGeneratedGeometriesSurviveTheOtherFormats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := newGenerator(t, false, false)
		g.srs, g.dim = one(g, "EPSG:4326", "EPSG:27700"), one(g, 2, 3, 4)
		original := g.geometry(0)
		want, err := gml.MarshalWKT(original, gml.IncludeSRID())
		require.NoError(t, err)

		var got [4]gml.AnyGeometry
		got[0].Geometry, err = gml.UnmarshalWKT(want)
		require.NoError(t, err)
		column, err := gml.AnyGeometry{Geometry: original}.Value()
		require.NoError(t, err)
		require.NoError(t, got[1].Scan(column))
		data, err := json.Marshal(original)
		require.NoError(t, err)
		require.NoError(t, json.Unmarshal(data, &got[2]))
		data, err = xml.Marshal(gml.AnyGeometry{Geometry: original, Dialect: one(g, dialects[3:]...)})
		require.NoError(t, err)
		require.NoError(t, xml.Unmarshal(data, &got[3]))
		for _, a := range got {
			text, err := gml.MarshalWKT(a.Geometry, gml.IncludeSRID())
			require.NoError(t, err)
			require.Equal(t, want, text)
		}
	})
}
