// This file tests arcs and splines by plane geometry.

package arc

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type position = []float64

// from returns a path that has its first position.
func from(start position, tolerance float64) *Path {
	return &Path{Flat: slices.Clone(start), Dim: len(start), Tolerance: tolerance}
}

func positionsOf(t *testing.T, p *Path) []position {
	t.Helper()
	require.NoError(t, p.Err)
	return slices.Collect(slices.Chunk(p.Flat, p.Dim))
}

// swept checks that a path is 5 from a centre, and returns the degrees that it goes through, anticlockwise.
func swept(t *testing.T, p *Path, x, y float64) (degrees float64) {
	t.Helper()
	line := positionsOf(t, p)
	for i, b := range line {
		require.InDelta(t, 5, math.Hypot(b[0]-x, b[1]-y), 1e-9)
		a := line[max(i-1, 0)]
		degrees += math.Remainder(math.Atan2(b[1]-y, b[0]-x)-math.Atan2(a[1]-y, a[0]-x), 2*math.Pi) * 180 / math.Pi
	}
	return degrees
}

// distanceTo returns how far q is from the nearest point of a line.
func distanceTo(line []position, q position) float64 {
	nearest := math.Inf(1)
	for i, b := range line[1:] {
		a := line[i]
		dx, dy := b[0]-a[0], b[1]-a[1]
		along := min(max(((q[0]-a[0])*dx+(q[1]-a[1])*dy)/(dx*dx+dy*dy), 0), 1)
		nearest = min(nearest, math.Hypot(a[0]+along*dx-q[0], a[1]+along*dy-q[1]))
	}
	return nearest
}

// Positions on the circle of radius 5 around (10, 20).
var east, north, west, south = position{15, 20}, position{10, 25}, position{5, 20}, position{10, 15}

func TestAnArcGoesThroughItsThreePositions(t *testing.T) {
	for _, c := range []struct {
		a, b, c position
		degrees float64
	}{
		{east, north, west, 180},
		{north, east, south, -180},
		{east, position{13, 24}, north, 90},
		{east, south, north, -270},
		{east, position{14, 17}, position{13, 16}, -math.Atan2(4, 3) * 180 / math.Pi},
		{east, position{6, 17}, south, 270},
		{east, west, east, 360},
	} {
		p := from(c.a, 0)
		p.Arc(c.a, c.b, c.c)
		assert.InDelta(t, c.degrees, swept(t, p, 10, 20), 1e-9, c)
		assert.Contains(t, positionsOf(t, p), c.b)
		assert.Equal(t, c.c, p.Flat[len(p.Flat)-2:])
	}
}

func TestAnArcOnALineIsStraight(t *testing.T) {
	p := from(position{0, 0}, 0)
	p.Arc(position{0, 0}, position{1, 1}, position{3, 3})
	assert.Equal(t, []position{{0, 0}, {1, 1}, {3, 3}}, positionsOf(t, p))
}

// A chord over an angle strays from its arc by r(1 - cos(angle/2)).
func TestAnArcHasTheFewestChordsThatKeepTheTolerance(t *testing.T) {
	for _, tolerance := range []float64{1, 0.1, 1e-4} {
		p := &Path{Dim: 2, Tolerance: tolerance}
		p.ByCentre(position{0, 0}, 5, 0, 360)
		chords := float64(len(positionsOf(t, p)) - 1)
		assert.LessOrEqual(t, 5*(1-math.Cos(math.Pi/chords)), tolerance)
		assert.Greater(t, 5*(1-math.Cos(math.Pi/(chords-1))), tolerance)
	}
}

func TestAChordSpansFourDegreesByDefaultAndNeverMoreThanNinety(t *testing.T) {
	p := &Path{Dim: 2}
	p.ByCentre(position{10, 20}, 5, 30, -10)
	assert.Len(t, positionsOf(t, p), 11)
	assert.InDelta(t, -40, swept(t, p, 10, 20), 1e-9)

	p = &Path{Dim: 3, Tolerance: 100}
	p.ByCentre(position{0, 0, 7}, 5, 0, 360)
	assert.Equal(t, []position{{5, 0, 7}, {0, 5, 7}, {-5, 0, 7}, {0, -5, 7}, {5, 0, 7}}, positionsOf(t, p))
}

func TestAWholeTurnEndsExactlyWhereItStarts(t *testing.T) {
	p := &Path{Dim: 2}
	p.ByCentre(position{0, 0}, 5, 17, 377)
	assert.Equal(t, p.Flat[:2], p.Flat[len(p.Flat)-2:])
}

func TestHeightRisesEvenlyAlongAnArc(t *testing.T) {
	p := from(position{1, 0, 0}, 0)
	p.Arc(position{1, 0, 0}, position{0, 1, 90}, position{-1, 0, 180})
	for _, q := range positionsOf(t, p) {
		assert.InDelta(t, math.Atan2(q[1], q[0])*180/math.Pi, q[2], 1e-9)
	}
}

func TestACircleComesBackToItsStart(t *testing.T) {
	for _, c := range []struct {
		b, c    position
		degrees float64
	}{{north, west, 360}, {south, north, -360}, {west, east, 360}} {
		p := from(east, 0)
		p.Circle(east, c.b, c.c)
		assert.InDelta(t, c.degrees, swept(t, p, 10, 20), 1e-9)
		assert.Equal(t, east, p.Flat[len(p.Flat)-2:])
	}
}

func TestNoCircleGoesThroughThreePositionsOnALine(t *testing.T) {
	for _, step := range []position{{1, 0}, {0, 1}} {
		p := &Path{Dim: 2}
		p.Circle(position{0, 0}, step, position{2 * step[0], 2 * step[1]})
		assert.ErrorContains(t, p.Err, "on a line")
	}
}

// A chord of 8 with a bulge of 2 belongs to a circle of radius 5.
func TestABulgeIsToTheLeft(t *testing.T) {
	a, b := position{-4, 0}, position{4, 0}
	for _, side := range []float64{1, -1} {
		p := from(a, 0)
		p.Bulge(a, b, 2*side)
		assert.InDelta(t, -side*2*math.Asin(0.8)*180/math.Pi, swept(t, p, 0, -3*side), 1e-9)
	}
	p := from(a, 0)
	p.Bulge(a, b, 0)
	p.Bulge(b, b, 2)
	assert.Equal(t, []position{a, b, b}, positionsOf(t, p))
}

func TestATooFineToleranceIsRefusedBeforeTheWork(t *testing.T) {
	p := from(east, 1e-14)
	p.Arc(east, north, west)
	assert.ErrorIs(t, p.Err, ErrTooFine)
	assert.Less(t, len(p.Flat), 10)
}

// From (0, 0) upward to (1, 0) downward, Hermite's cubic is x = 3t² - 2t³, y = t - t².
func TestASplineOfTwoPositionsIsHermitesCubic(t *testing.T) {
	for tolerance, within := range map[float64]float64{0: 1e-3, 1e-2: 1e-2, 1e-5: 1e-5} {
		p := from(position{0, 0}, tolerance)
		p.Spline([]position{{0, 0}, {1, 0}}, [2]float64{0, 7}, [2]float64{0, -0.5})
		line := positionsOf(t, p)
		for u := 0.0; u < 1; u += 0.01 {
			assert.LessOrEqual(t, distanceTo(line, position{3*u*u - 2*u*u*u, u - u*u}), within)
		}
	}
}

// A spline with the right slopes at its ends reproduces any cubic.
func TestTheSlopesOfASplineThroughACubicAreItsDerivative(t *testing.T) {
	cubes := []position{{1}, {8}, {64}, {125}, {512}} // of 1, 2, 4, 5 and 8
	assert.InDeltaSlice(t, []float64{3, 12, 48, 75, 192}, solveSlopes(cubes, []float64{1, 2, 1, 3}, 0, 3, 192), 1e-9)
}

func TestASplineThroughPositionsOnACircleStaysNearIt(t *testing.T) {
	knots := []position{east, {14, 23}, {13, 24}, north, {7, 24}, {6, 23}, west}
	p := from(east, 1e-3)
	p.Spline(knots, [2]float64{0, 1}, [2]float64{0, -1})
	line := positionsOf(t, p)
	assert.Subset(t, line, knots)
	for _, q := range line {
		assert.InDelta(t, 5, math.Hypot(q[0]-10, q[1]-20), 0.02)
	}
}

func TestASplineRefusesARepeatedPosition(t *testing.T) {
	p := &Path{Dim: 2}
	p.Spline([]position{east, north, north}, [2]float64{0, 1}, [2]float64{0, 1})
	assert.ErrorContains(t, p.Err, "repeated")
}
