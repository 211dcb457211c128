// This file tests geodesics by known figures of WGS 84.

package arc

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func sexagesimal(degrees, minutes, seconds float64) float64 {
	return degrees + minutes/60 + seconds/3600
}

// The usual worked example of Vincenty's formulas. It is on GRS 80, which differs by far less than a millimetre here.
var (
	flindersPeak = position{sexagesimal(144, 25, 29.52440), -sexagesimal(37, 57, 3.72030)}
	buninyong    = position{sexagesimal(143, 55, 35.38390), -sexagesimal(37, 39, 10.15610)}
)

const degreeOfEquator = 6378137 * math.Pi / 180

func TestKnownLinesHaveTheirBearingAndLength(t *testing.T) {
	for name, c := range map[string]struct {
		a, b            position
		bearing, metres float64
	}{
		"the worked example":   {flindersPeak, buninyong, sexagesimal(306, 52, 5.37) - 360, 54972.271},
		"along the equator":    {position{10, 0}, position{-80, 0}, -90, 90 * degreeOfEquator},
		"a quarter meridian":   {position{0, 0}, position{0, 90}, 0, 10001965.729},
		"half way to the pole": {position{0, 0}, position{0, 45}, 0, 4984944.378},
		"no way at all":        {buninyong, buninyong, 0, 0},
	} {
		bearing, metres, ok := course(c.a, c.b)
		require.True(t, ok, name)
		assert.InDelta(t, c.bearing, bearing, 1e-5, name)
		assert.InDelta(t, c.metres, metres, 1e-3, name)

		longitude, latitude := travel(c.a, c.bearing, c.metres)
		reached := position{longitude, latitude}
		assert.InDeltaSlice(t, c.b, reached, 1e-7, name)
	}
}

func TestBearingsGoClockwiseFromNorth(t *testing.T) {
	p := &Path{Dim: 2}
	p.ByBearing(position{0, 0}, 4984944.378, 0, 90)
	line := positionsOf(t, p)
	assert.InDeltaSlice(t, position{0, 45}, line[0], 1e-7)
	assert.InDeltaSlice(t, position{4984944.378 / degreeOfEquator, 0}, line[len(line)-1], 1e-7)
}

func TestACircleFarNorthKeepsTheToleranceInDegrees(t *testing.T) {
	centre := position{20, 75}
	p := &Path{Dim: 2, Tolerance: 1e-3}
	p.ByBearing(centre, 100_000, 0, 360)
	line := positionsOf(t, p)
	for bearing := range 360 {
		longitude, latitude := travel(centre, float64(bearing), 100_000)
		assert.LessOrEqual(t, distanceTo(line, position{longitude, latitude}), 1e-3)
	}
}

func TestAGeodesicKeepsTheTolerance(t *testing.T) {
	// The second crosses its chord in the middle.
	for _, ends := range [][2]position{{{-70, 40}, {10, 50}}, {{-40, -40}, {40, 40}}} {
		for tolerance, within := range map[float64]float64{0: 1e-3, 0.1: 0.1} {
			p := from(ends[0], tolerance)
			p.Geodesic(ends[0], ends[1])
			line := positionsOf(t, p)
			assert.Equal(t, ends[1], line[len(line)-1])
			assert.Less(t, len(line), 300)
			bearing, metres, _ := course(ends[0], ends[1])
			for part := 0.0; part < 1; part += 0.01 {
				longitude, latitude := travel(ends[0], bearing, metres*part)
				assert.LessOrEqual(t, distanceTo(line, position{longitude, latitude}), within)
			}
		}
	}
}

func TestAMeridianNeedsNoFurtherPositions(t *testing.T) {
	p := from(position{5, -30}, 0)
	p.Geodesic(position{5, -30}, position{5, 60})
	assert.Equal(t, []position{{5, -30}, {5, 60}}, positionsOf(t, p))
}

func TestAGeodesicTakesTheShortWayAcrossThe180thMeridian(t *testing.T) {
	p := from(position{170, 50, 0}, 0)
	p.Geodesic(position{170, 50, 0}, position{-170, 50, 8})
	line := positionsOf(t, p)
	middle := line[len(line)/2]
	assert.InDelta(t, 180, middle[0], 1e-9)
	assert.Greater(t, middle[1], 50.0)
	assert.InDelta(t, 4, middle[2], 1e-9)
}

func TestAGeodesicRefusesOppositeEnds(t *testing.T) {
	p := &Path{Dim: 2}
	p.Geodesic(position{0, 0}, position{179.9, 0.1})
	assert.ErrorContains(t, p.Err, "opposite")
}

func TestAGeodesicStopsAtTheLimitOfPositions(t *testing.T) {
	p := &Path{Dim: 2, Flat: make([]float64, 2*maxSteps)}
	p.Geodesic(position{-70, 40}, position{10, 50})
	assert.ErrorIs(t, p.Err, ErrTooFine)
	assert.Equal(t, 1, len(p.Flat)/2-maxSteps, "only the end is added")
}
