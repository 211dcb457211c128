package dateline

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/peterstace/simplefeatures/geom"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyALeapOrALongitudeBeyondTheEdgeCrosses(t *testing.T) {
	assert.True(t, Crosses([]float64{170, 0, -170, 0}, 2))
	assert.True(t, Crosses([]float64{170, 0, 190, 0}, 2))
	assert.False(t, Crosses([]float64{-100, 0, 100, 0}, 2))
	assert.False(t, Crosses([]float64{-180, 0, 180, 0}, 2))
	assert.InDelta(t, -170, Wrap(190), 0)
	assert.InDelta(t, 180, Wrap(180), 0)
}

func TestALineIsCutWhereItCrosses(t *testing.T) {
	for want, line := range map[string][]float64{
		"[[170 0 0 180 5 1] [-180 5 1 -170 10 2]]":                                {170, 0, 0, -170, 10, 2},
		"[[-170 0 0 -180 5 0] [180 5 0 170 10 0 180 10 0] [-180 10 0 -175 10 0]]": {-170, 0, 0, 170, 10, 0, -175, 10, 0},
		"[[170 0 0 180 1 0 180 2 0] [-180 2 0 -170 3 0]]":                         {170, 0, 0, 180, 1, 0, -180, 2, 0, -170, 3, 0},
		"[[170 0 0 180 1 0]]":   {170, 0, 0, -180, 1, 0},
		"[[-170 0 0 -160 1 0]]": {190, 0, 0, 200, 1, 0},
	} {
		assert.Equal(t, want, fmt.Sprint(Line(line, 3)))
	}
}

// requireValid has another library judge the pieces, and returns their area.
func requireValid(t *testing.T, pieces []Polygon) (sum float64) {
	t.Helper()
	for _, p := range pieces {
		var rings []geom.LineString
		for i, ring := range p {
			west, east := span(ring, 2)
			require.True(t, west >= -180 && east <= 180, ring)
			require.Equal(t, i == 0, area(ring, 2) > 0, ring)
			rings = append(rings, geom.NewLineString(geom.NewSequence(ring, geom.DimXY)))
			sum += area(ring, 2) / 2
		}
		require.NoError(t, geom.NewPolygon(rings).Validate(), p)
	}
	return sum
}

func TestAPolygonIsCutIntoValidPiecesOfTheSameArea(t *testing.T) {
	box := func(west, south, east, north float64) []float64 {
		return []float64{west, south, east, south, east, north, west, north, west, south}
	}
	for name, c := range map[string]struct {
		polygon Polygon
		pieces  int
		area    float64
	}{
		"a hole on each side, and one over it": {Polygon{box(170, 0, -170, 10), box(171, 1, 172, 2), box(-172, 1, -171, 2), box(179, 4, -179, 6)}, 2, 194},
		"a fork":                               {Polygon{{170, 0, 190, 0, 190, 2, 175, 2, 175, 8, 190, 8, 190, 10, 170, 10, 170, 0}}, 3, 110},
		"a notch that touches":                 {Polygon{{170, 0, 190, 0, 190, 10, 170, 10, 180, 5, 170, 0}}, 3, 150},
		"all beyond":                           {Polygon{box(180, 0, 190, 10)}, 1, 100},
		"the north pole":                       {Polygon{{0, 80, 120, 80, 179, 80, -179, 80, -120, 80, 0, 80}, box(179, 82, -179, 84), box(0, 82, 1, 83)}, 1, 3595},
		"the south pole":                       {Polygon{{0, -80, 120, -80, 179, -80, -179, -80, -120, -80, 0, -80}}, 1, 3600},
		"a band round a pole":                  {Polygon{{0, 70, 179, 70, -179, 70, 0, 70}, {0, 80, 179, 80, -179, 80, 0, 80}}, 1, 3600},
	} {
		pieces := c.polygon.Cut(2)
		assert.Len(t, pieces, c.pieces, name)
		assert.InDelta(t, c.area, requireValid(t, pieces), 1e-9, name)
	}
}

func TestAStarOverTheAntimeridianKeepsItsArea(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var ring, wrapped []float64
		middle, corners := 176+8*random.Float64(), 5+random.IntN(30)
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
			radius := 1 + 9*random.Float64()
			ring = append(ring, middle+radius*cos, radius*sin)
			wrapped = append(wrapped, Wrap(middle+radius*cos), radius*sin)
		}
		pieces := Polygon{directed(slices.Concat(wrapped, wrapped[:2]), 2, random.IntN(2) == 0)}.Cut(2)
		require.InDelta(t, area(slices.Concat(ring, ring[:2]), 2)/2, requireValid(t, pieces), 1e-9)
	}
}

// TestAnyRingsAreCutWithinTheMap gives it rings that cross themselves and touch the edges, which no file should have.
func TestAnyRingsAreCutWithinTheMap(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	longitudes := []float64{-540, -190, -180, -179, -100, 0, 100, 179, 180, 190, 360}
	for range 20_000 {
		var p Polygon
		for range 1 + random.IntN(3) {
			var ring []float64
			for range 3 + random.IntN(4) {
				ring = append(ring, longitudes[random.IntN(len(longitudes))], float64(random.IntN(5)*45-90))
			}
			p = append(p, append(ring, ring[:2]...))
		}
		lists := Line(p[0], 2)
		for _, piece := range p.Cut(2) {
			lists = append(lists, piece[0])
		}
		for _, list := range lists {
			west, east := span(list, 2)
			require.True(t, west >= -180 && east <= 180, p)
		}
	}
}
