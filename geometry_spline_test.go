package gml_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// knotsOf spells knots, each given as its value, multiplicity and weight.
func knotsOf(knots ...string) (text string) {
	for _, knot := range knots {
		f := strings.Fields(knot)
		text += el("knot/Knot", el("value", f[0])+el("multiplicity", f[1])+el("weight", f[2]))
	}
	return text
}

func TestEverySpellingOfASplineGivesItsParabola(t *testing.T) {
	const points = "0 0 4 8 8 0" // of y = 2x - x²/4
	two := el("degree", "2")
	bare := func(value string) string { return el("value", value) + el("multiplicity", "3") }
	for _, s := range []string{
		segment("Bezier", points, two+knotsOf("0 3 1", "1 3 1")),
		segment("Bezier", points, two+knotsOf("0 1 5", "1 1 2")),
		segment("Bezier", points, ""),
		segment("Bezier", "0 0 2 4 4 4 6 4 8 0", two+knotsOf("0 3 1", "2 3 1")),
		segment("BSpline", points, ""),
		segment("BSpline", points, knotsOf("5 3 2", "9 3 2")),
		segment("BSpline", points, two+knotsOf("0 2 1", "1 2 1")),
		segment("BSpline", points, two+el("knot", bare("0"))+el("knot", bare("1"))),
		segment("BSpline", points, two+el("knot", el("Knot", bare("0"))+el("Knot", bare("1")))),
		segment("BSpline", points, two+strings.Repeat(el("knot", "0"), 3)+strings.Repeat(el("knot", "1"), 3)),
		segment(`BSpline isPolynomial="true"`, points, two+knotsOf("0 3 1", "1 3 9")),
		segment("BSpline", "0 0 2 4 6 4 8 0", two),
		segment("BSpline", "0 0 1 2 5 6 8 0", two+knotsOf("0 3 1", "0.25 1 1", "1 3 1")),
		segment(`BSpline knotType="uniform"`, "-4 -8 4 8 12 -8", two),
	} {
		line := straight(t, curve("", s), 0.01)
		require.Greater(t, line.Len(), 10, s)
		assert.Equal(t, []float64{0, 0, 8, 0}, slices.Concat(line.At(0), line.At(line.Len()-1)), s)
		for p := range slices.Chunk(line.Flat, 2) {
			require.InDelta(t, 2*p[0]-p[0]*p[0]/4, p[1], 1e-12, s)
		}
		assert.InDeltaSlice(t, []float64{0, 0, 8, 4}, geometry(t, v32(curve("", s))).Bounds().Coords.Flat, 1e-12, s)
	}
}

func TestWeightsMakeASplineRational(t *testing.T) {
	quarter := segment("BSpline", "5 0 5 5 0 5", el("degree", "2")+knotsOf("0 2 1", "0 1 0.7071067811865476", "1 3 1"))
	line := straight(t, curve("", quarter), 0.001)
	require.Greater(t, line.Len(), 20)
	for p := range slices.Chunk(line.Flat, 2) {
		assert.InDelta(t, 5, math.Hypot(p[0], p[1]), 1e-12)
	}
}

func TestASplineWithNoShapeSaysWhy(t *testing.T) {
	two := el("degree", "2")
	for want, parameters := range map[string]string{
		"neither a degree nor knots": "",
		"needs more control points":  el("degree", "6"),
		"the limit of 25":            el("degree", "2000000000"),
		"not a count":                el("degree", "1.5"),
		"more than the 9 knots":      two + knotsOf("0 2000000000 1"),
		"it has 6 knots":             two + knotsOf("0 3 1", "1 3 1"),
		"do not rise":                two + knotsOf("0 3 1", "NaN 1 1", "2 2 1", "3 3 1"),
		"breaks the curve":           two + knotsOf("0 3 1", "1 3 1", "2 3 1"),
		"cannot be matched":          two + knotsOf("0 3 1", "1 1 2", "2 2 1", "3 3 1"),
		"not above 0":                two + knotsOf("0 2 1", "0 1 1", "1 1 0", "2 1 1", "3 1 1", "4 3 1"),
		"has no value":               two + el("knot/Knot/weight", "1"),
	} {
		g := geometry(t, v32(curve("", segment("BSpline", "0 0 1 5 2 0 3 5 4 0 5 5", parameters))))
		_, err := gml.Linearize(g, 0)
		require.ErrorAs(t, err, new(*gml.UnsupportedError), want)
		assert.ErrorContains(t, err, want)
		assert.Equal(t, "Box(0,0 5,5)", showGeometry(g.Bounds()))
	}
}

func TestASplineIsHeldToTheLimitAndFollowsItsSRS(t *testing.T) {
	g := geometry(t, v32(curve(`srsName="`+latLon+`"`, segment("Bezier", "50 0 52 1 50 2", el("degree", "2")))))
	_, err := gml.Limits{Positions: 10}.Linearize(g, 1e-6)
	require.ErrorAs(t, err, new(*gml.LimitError))
	assert.Contains(t, string(marshal(t, g, gml.GML32, gml.AxisXY)), ">0 50 1 52 2 50<")

	moved := mustRead(t, string(marshal(t, g, gml.GML32)), gml.Reproject("EPSG:3857"))[0].Geometry()
	mercator := 6378137 * math.Log(math.Tan(math.Pi/4+51*math.Pi/360))
	assert.InDelta(t, mercator, moved.Bounds().Coords.At(1)[1], 0.01, "the top of the curve, at 51 degrees")
}

func TestASplineThatWindsAboveItsStartKeepsItsHeight(t *testing.T) {
	line := straight(t, curve(`srsDimension="3"`, segment("Bezier", "0 0 0 9 0 1 0 9 2 0 0 3", "")), 0.1)
	assert.Equal(t, []float64{0, 0, 3}, line.At(line.Len()-1))
}

func TestArcsInSpaceAreTrueCircles(t *testing.T) {
	for s, bounds := range map[string][]float64{ // all of radius 5 around the origin
		segment("Arc", "-5 0 0 0 3 4 5 0 0", ""):                                      {-5, 0, 0, 5, 3, 4},
		segment("Arc", "0 -5 0 0 -3 4 0 4 3", ""):                                     {0, -5, 0, 0, 4, 5},
		segment("Arc", "0 3 4 0 -3 -4 0 3 4", ""):                                     {-5, -3, -4, 5, 3, 4},
		segment("Arc", "0 0 5 0 0 -5 0 0 5", ""):                                      {-5, 0, -5, 5, 0, 5},
		segment("Circle", "3 0 4 4 0 3 4 0 -3", ""):                                   {-5, 0, -5, 5, 0, 5},
		segment("ArcString", "5 0 0 0 0 5 -5 0 0 0 -5 0 5 0 0", ""):                   {-5, -5, 0, 5, 0, 5},
		segment("ArcByBulge", "-5 0 0 5 0 0", el("bulge", "5")+el("normal", "0 3 4")): {-5, 0, 0, 5, 3, 4},
	} {
		doc := curve(`srsDimension="3"`, s)
		line := straight(t, doc, 0.01)
		for i := 1; i < line.Len(); i++ {
			a, b := line.At(i-1), line.At(i)
			require.InDelta(t, 5, math.Hypot(math.Hypot(b[0], b[1]), b[2]), 1e-12, s)
			require.InDelta(t, 5, math.Hypot(math.Hypot(a[0]+b[0], a[1]+b[1]), a[2]+b[2])/2, 0.01, s)
		}
		g := geometry(t, v32(doc))
		for stated := range gml.Positions(g) {
			assert.True(t, slices.ContainsFunc(slices.Collect(slices.Chunk(line.Flat, 3)), func(p []float64) bool { return slices.Equal(p, stated) }), s)
		}
		assert.InDeltaSlice(t, bounds, g.Bounds().Coords.Flat, 1e-12, s)
	}
}

func TestArcsInSpaceThatAreNoCircles(t *testing.T) {
	const onALine = "0 0 0 1 1 1 3 3 3"
	assert.Equal(t, []float64{0, 0, 0, 1, 1, 1, 3, 3, 3}, straight(t, curve(`srsDimension="3"`, segment("Arc", onALine, "")), 0).Flat)
	_, err := gml.Linearize(geometry(t, v32(curve(`srsDimension="3"`, segment("Circle", onALine, "")))), 0)
	require.ErrorContains(t, err, "on a line")

	inDegrees := straight(t, curve(`srsName="EPSG:4979"`, segment("Arc", "-1 0 100 0 1 900 1 0 200", "")), 0)
	for p := range slices.Chunk(inDegrees.Flat, 3) {
		assert.InDelta(t, 1, math.Hypot(p[0], p[1]), 1e-12)
	}
}

func TestAnArcOnASlopeStaysNearItsPlan(t *testing.T) {
	const x, y = 500000, 5700000
	road := segment("Arc", "499990 5700000 80 500000 5700010 80.5 500010 5700000 81", "")
	for p := range slices.Chunk(straight(t, curve(`srsName="EPSG:25832" srsDimension="3"`, road), 0).Flat, 3) {
		assert.InDelta(t, 10, math.Hypot(p[0]-x, p[1]-y), 0.01)
	}
}
