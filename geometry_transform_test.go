// This file tests Positions and Transform.

package gml_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

const grid = "EPSG:27700"

func shift(p []float64) error {
	p[0] += 100
	return nil
}

func stretch(p []float64) error {
	p[0] *= 2
	return nil
}

func transformed(t *testing.T, g gml.Geometry, srs string, move func([]float64) error) gml.Geometry {
	t.Helper()
	moved, err := gml.Transform(g, srs, move)
	require.NoError(t, err)
	return moved
}

func TestPositionsComeInOrderAndMayBeLeftEarly(t *testing.T) {
	g := &gml.GeometryCollection{Geometries: []gml.Geometry{gml.NewPoint(1, 2, 3), nil, gml.NewLineString(4, 5, 6, 7)}}
	assert.Equal(t, [][]float64{{1, 2, 3}, {4, 5}, {6, 7}}, slices.Collect(gml.Positions(g)))
	for p := range gml.Positions(g) {
		assert.Len(t, p, 3)
		break
	}
}

func TestTransformCopiesAndMovesASharedPartOnce(t *testing.T) {
	shared := &gml.Point{ID: "p", SRSName: "EPSG:28992", Coords: gml.XY(1, 2)}
	calls := 0
	moved := transformed(t, &gml.MultiPoint{Points: []*gml.Point{shared, shared, gml.NewPoint(3, 4)}}, grid, func(p []float64) error {
		calls++
		return shift(p)
	}).(*gml.MultiPoint)
	want := &gml.Point{ID: "p", SRSName: grid, Coords: gml.XY(101, 2)}
	assert.Equal(t, &gml.MultiPoint{SRSName: grid, Points: []*gml.Point{want, want, gml.NewPoint(103, 4)}}, moved)
	assert.Same(t, moved.Points[0], moved.Points[1])
	assert.Equal(t, 2, calls)
	assert.Equal(t, gml.XY(1, 2), shared.Coords)
}

func TestTransformReachesEveryPosition(t *testing.T) {
	const face = "trianglePatches/Triangle/exterior/LinearRing/posList"
	tin := func(srs, ring, line, points string) string {
		return el(`Tin gml:id="t" srsName="`+srs+`"`, el(face, ring)+el("breakLines/LineStringSegment/posList", line)+
			el(`maxLength uom="m"`, "9")+el("controlPoint/posList", points))
	}
	line := func(srs, first, second string) string {
		return el(`LineString gml:id="l" srsName="`+srs+`"`, el(`pointProperty/Point gml:id="p"`, el("pos", first))+el("pos", second))
	}
	clothoid := func(srs, at string) string {
		return el(`Curve gml:id="c" srsName="`+srs+`"`, el("segments/Clothoid",
			el("refLocation/AffinePlacement", el("location", at)+el("refDirection", "1 0"))+el("scaleFactor", "5")))
	}
	for _, c := range [][3]string{
		{tin("#a", "0 0 1 0 1 1 0 0", "0 0 1 1", "0 0 1 0 1 1"), grid, tin(grid, "100 0 101 0 101 1 100 0", "100 0 101 1", "100 0 101 0 101 1")},
		{tin("#a", "0 0 1 0 1 1 0 0", "0 0 1 1", "0 0 1 0 1 1"), latLon, tin(latLon, "0 100 0 101 1 101 0 100", "0 100 1 101", "0 100 0 101 1 101")},
		{tin(latLon, "0 0 0 1 1 1 0 0", "0 0 1 1", "0 0 0 1 1 1"), grid, tin(grid, "100 0 101 0 101 1 100 0", "100 0 101 1", "100 0 101 0 101 1")},
		{line("#a", "1 2", "3 4"), grid, line(grid, "101 2", "103 4")},
		{clothoid("#a", "1 2"), grid, clothoid(grid, "101 2")},
	} {
		g := geometry(t, v32(c[0]))
		before := marshal(t, g, gml.GML32)
		assert.Equal(t, string(marshal(t, geometry(t, v32(c[2])), gml.GML32)), string(marshal(t, transformed(t, g, c[1], shift), gml.GML32)))
		assert.Equal(t, before, marshal(t, g, gml.GML32))
	}
	_, err := gml.Transform(geometry(t, v32(clothoid("#a", "1 2"))), grid, stretch)
	assert.ErrorAs(t, err, new(*gml.UnsupportedError))
}

func TestAnArcByItsCentreStaysOneOnlyIfItsRadiusHolds(t *testing.T) {
	half := el("ArcByCenterPoint", el("pos", "0 0")+el(`radius uom="m"`, "10")+el(`startAngle uom="deg"`, "0")+el(`endAngle uom="deg"`, "180"))
	g := geometry(t, v32(el(`Polygon srsName="EPSG:28992"`, el("exterior/Ring/curveMember/Curve/segments", half+el("LineStringSegment/posList", "-10 0 10 0")))))

	arc := transformed(t, g, grid, shift).(*gml.CurvePolygon).Exterior.(*gml.Curve).Segments[0]
	assert.Equal(t, "ArcByCenterPoint", arc.Kind)
	assert.Equal(t, gml.XY(100, 0), arc.Coords)

	moved := transformed(t, g, grid, stretch)
	line := moved.(*gml.CurvePolygon).Exterior.(*gml.Curve).Segments[0].Coords
	require.Greater(t, line.Len(), 40)
	for i := range line.Len() {
		assert.InDelta(t, 1, math.Hypot(line.At(i)[0]/20, line.At(i)[1]/10), 1e-9, "on the ellipse")
	}
	assert.Equal(t, []float64{-20, 0}, line.At(line.Len()-1))
	document(t, marshal(t, moved, gml.GML32, gml.Strict()), gml.Strict())
}

func TestABoxBecomesTheBoxAroundItsMovedArea(t *testing.T) {
	arch := func(p []float64) error {
		p[1] += 1 - p[0]*p[0]
		return nil
	}
	assert.Equal(t, &gml.Box{SRSName: grid, Coords: gml.XY(-1, 0, 1, 2)}, transformed(t, gml.NewBox(-1, 0, 1, 1), grid, arch))
	wrap := func(p []float64) error {
		p[0] = math.Remainder(p[0]+100, 360)
		return nil
	}
	assert.Equal(t, gml.XY(170, 0, -170, 1), transformed(t, gml.NewBox(70, 0, 90, 1), "EPSG:4326", wrap).(*gml.Box).Coords)
}

func TestTransformFailsRatherThanGiveWrongPositions(t *testing.T) {
	outside := errors.New("outside")
	_, err := gml.Transform(gml.NewPoint(1, 2), grid, func([]float64) error { return outside })
	require.ErrorIs(t, err, outside)
	_, err = gml.Transform(gml.NewPoint(math.MaxFloat64, 2), grid, stretch)
	require.ErrorContains(t, err, "not finite")
	_, err = gml.Transform(gml.NewBox(0, 0, 1, 1), grid, nil)
	require.ErrorContains(t, err, "nil")
	mixed := &gml.MultiPoint{SRSName: "EPSG:28992", Points: []*gml.Point{gml.NewPoint(1, 2), {SRSName: latLon, Coords: gml.XY(1, 2)}}}
	_, err = gml.Transform(mixed, grid, shift)
	require.ErrorAs(t, err, new(*gml.UnsupportedError))
}

func TestAFeatureIsMovedWithItsPartsAndBounds(t *testing.T) {
	depth := &gml.Point{SRSName: "#axis", Coords: gml.Coords{Dim: 1, Flat: []float64{7}}}
	part := &gml.Feature{Bounds: gml.NewBox(0, 0, 2, 2)}
	f := &gml.Feature{Bounds: gml.NewBox(0, 0, 50, 50)}
	f.Add("line", gml.GeometryValue(gml.NewLineString(1, 2, 3, 4))).Add("depth", gml.GeometryValue(depth)).Add("part", gml.Objects(part))
	c := new(gml.FeatureCollection).Add(f)
	c.Bounds = gml.NewBox(0, 0, 99, 99)

	all, err := c.Transform(grid, shift)
	require.NoError(t, err)
	moved := all.Members[0].Feature
	assert.Equal(t, &gml.Box{SRSName: grid, Coords: gml.XY(101, 2, 103, 4)}, moved.Bounds)
	assert.Equal(t, moved.Bounds, all.Bounds)
	assert.Equal(t, depth, moved.Get("depth").Geometry())
	assert.Equal(t, gml.XY(100, 0, 102, 2), moved.Get("part").Objects()[0].Bounds.Coords)
	assert.Equal(t, gml.NewBox(0, 0, 2, 2), part.Bounds)

	alone, err := f.Transform(grid, shift)
	require.NoError(t, err)
	assert.Equal(t, moved, alone)
}

func TestBoundsInAnotherSRSDoNotStopACollection(t *testing.T) {
	f := new(gml.Feature).Add("at", gml.GeometryValue(&gml.Point{SRSName: "EPSG:28992", Coords: gml.XY(1, 2)}))
	c := new(gml.FeatureCollection).Add(f)
	c.Bounds = &gml.Box{SRSName: latLon, Coords: gml.XY(5, 52, 6, 53)}
	moved, err := c.Transform(grid, shift)
	require.NoError(t, err)
	assert.Equal(t, gml.XY(101, 2, 101, 2), moved.Bounds.Coords)
}
