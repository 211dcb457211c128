package gml_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// These follow the constructs of the examples in an overview of GML 3, with names and numbers of our own.

func TestFeaturesOfTheOverviewOfGML3(t *testing.T) {
	river := func(property, inner string) string {
		return own(`Railway gml:id="r"`, el("name", "Coast line")+own(property, own(`River gml:id="w"`, el("name", "Aller")+inner)))
	}
	for _, back := range []string{"", "passesUnder", "meets"} {
		inner := ""
		if back != "" {
			inner = `<a:` + back + ` xlink:href = "#r"/>`
		}
		f := mustRead(t, v2(river("meets", inner)), gml.Strict())[0]
		water := f.Get("meets").Objects()[0]
		assert.Equal(t, []string{"r", "Coast line", "w", "Aller"}, []string{f.ID, f.Name, water.ID, water.Name})
		if back != "" {
			assert.Equal(t, "#r", water.Get(back).Href())
		}
	}

	inline := mustRead(t, v2(own(`Railway gml:id = "r"`, el(`centerLineOf/LineString gml:id="l"/coordinates`, "3,1 4,2")+own("tracks", "2"))))[0]
	assert.Equal(t, "LINESTRING (3 1,4 2)", wkt(t, inline.Geometry()))
	remote := mustRead(t, v2(own(`Railway gml:id="r"`, `<gml:centerLine xlink:href="#l"/>`)))[0]
	assert.Equal(t, "#l", remote.Get("centerLine").Href())

	withAttributes := mustRead(t, v2(`<a:Railway gml:id="r" tracks="2" gauge = "narrow"/>`))[0]
	assert.Empty(t, withAttributes.Properties, "attributes are no properties")
	assert.Len(t, withAttributes.Attrs, 2)
}

func TestCurvesOfTheOverviewOfGML3(t *testing.T) {
	spaced := el(`LineString/coordinates decimal="." cs="," ts="&#x20;"`, "\n    1,3 2,1 4,-2\n  ")
	for _, doc := range []string{spaced, el("LineString", el("pos", "1 3")+el("pos", "2 1")+el("pos", "4 -2"))} {
		assert.Equal(t, "LineString(1,3 2,1 4,-2)", showGeometry(geometry(t, v2(doc), gml.Strict())))
	}

	for doc, want := range map[string][]float64{ // segments as the root
		el("Arc/coordinates", "2,0 0,2 -2,0"):                  {-2, 0, 2, 2},
		el("ArcString/coordinates", "2,0 0,2 -2,0 -4,-2 -6,0"): {-6, -2, 2, 2},
		el("Circle/coordinates", "2,0 0,2 -2,0"):               {-2, -2, 2, 2},
	} {
		assert.InDeltaSlice(t, want, geometry(t, v2(doc), gml.Strict()).Bounds().Coords.Flat, 0.002)
	}
	for p := range slices.Chunk(straight(t, el("Circle/coordinates", "2,0 0,2 -2,0"), 0).Flat, 2) {
		assert.InDelta(t, 2, math.Hypot(p[0], p[1]), 1e-12)
	}

	spline := curve(`gml:id="there"`, el("CubicSpline", el("coordinates", "1,3 2,1 4,-2")+el("vectorAtStart", "1 -2")+el("vectorAtEnd", "1 -2")))
	back := el(`OrientableCurve gml:id="back" orientation="-"`, `<gml:baseCurve xlink:href="#there"/>`)
	f := mustRead(t, v2(own(`Trail gml:id="t"`, own("back", back)+own("there", spline))), gml.Strict())[0]
	resolver := gml.NewResolver(nil)
	resolver.Add(f)
	inlined, err := resolver.Inline(f)
	require.NoError(t, err)
	line, err := gml.Linearize(inlined.Geometry(), 0.01)
	require.NoError(t, err)
	want := slices.Collect(slices.Chunk(straight(t, spline, 0.01).Flat, 2))
	slices.Reverse(want)
	assert.Equal(t, want, slices.Collect(gml.Positions(line)))
	assert.Equal(t, []float64{4, -2}, want[0])
}

func TestSurfacesOfTheOverviewOfGML3(t *testing.T) {
	member := func(id, positions string) string {
		return el("surfaceMember", surfaceOf(`gml:id="`+id+`"`, el("PolygonPatch/exterior/LinearRing/coordinates", positions)))
	}
	solid := el(`Solid gml:id="s"/exterior/CompositeSurface`, member("side", "2.,0,0 0,2.,0 .5,.5,-1 2.,0,0")+member("lid", "2,0,0 -2,0,0 0,2,0 2,0,0"))
	assert.Equal(t, "MULTIPOLYGON Z (((2 0 0,0 2 0,0.5 0.5 -1,2 0 0)),((2 0 0,-2 0 0,0 2 0,2 0 0)))", wkt(t, geometry(t, v2(solid), gml.Strict())))

	// The patch is in GML's namespace, which has no such element, so it is written in the application's.
	g := geometry(t, v2(surfaceOf(`gml:id="dome"`, el("SphericalCap/coordinates", "0,-3,0 3,0,0 0,3,0 0,0,3"))), gml.Strict())
	assert.Equal(t, []float64{0, -3, 0, 3, 3, 3}, g.Bounds().Coords.Flat)
	written := string(marshal(t, g, gml.GML31))
	assert.Contains(t, written, "SphericalCap><gml:coordinates>0,-3,0 3,0,0 0,3,0 0,0,3<")
	assert.NotContains(t, written, "gml:SphericalCap")
}
