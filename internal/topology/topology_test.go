// This file holds the verdicts against those of simplefeatures, and measures how the time grows.

package topology

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/peterstace/simplefeatures/geom"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func closed(xy ...float64) []float64 { return append(xy, xy[0], xy[1]) }

func square(x, y, size float64) []float64 {
	return closed(x, y, x+size, y, x+size, y+size, x, y+size)
}

func diamond(x, y, radius float64) []float64 {
	return closed(x-radius, y, x, y-radius, x+radius, y, x, y+radius)
}

// validBySimpleFeatures asks with each ring starting at each of its vertices in turn, since that module
// looks for nested holes only at their first vertex, and so misses those that touch there.
func validBySimpleFeatures(polygons []Polygon) bool {
	for turn := range 5 {
		var parts []geom.Polygon
		for _, polygon := range polygons {
			var rings []geom.LineString
			for _, xy := range polygon {
				open := xy[2:]
				first := 2 * turn % len(open)
				turned := closed(slices.Concat(open[first:], open[:first])...)
				rings = append(rings, geom.NewLineString(geom.NewSequence(turned, geom.DimXY)))
			}
			parts = append(parts, geom.NewPolygon(rings))
		}
		if geom.NewMultiPolygon(parts).Validate() != nil {
			return false
		}
	}
	return true
}

func TestVerdictsAreThoseOfSimpleFeatures(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// A coarse grid makes rings touch, cross and overlap often.
	ring := func(span int) []float64 {
		corner := [2]int{random.IntN(9 - span), random.IntN(9 - span)}
		var xy []float64
		for i := range 2 * (3 + random.IntN(7)/3) {
			xy = append(xy, float64(corner[i%2]+random.IntN(span+1)))
		}
		return closed(xy...)
	}
	frame := square(0, 0, 8)
	verdicts := map[error]int{}
	// Each shape grows by a ring at a time, and keeps those that leave it valid.
	for range 400 {
		polygons := []Polygon{{[][]float64{frame, ring(8)}[random.IntN(2)]}}
		for range 40 {
			grown := slices.Clone(polygons)
			next := ring(1 + random.IntN(8))
			if i := random.IntN(len(grown) + 1); i < len(grown) {
				grown[i] = append(slices.Clip(grown[i]), next)
			} else {
				grown = append(grown, Polygon{next})
			}
			_, err := Check(grown)
			require.Equal(t, validBySimpleFeatures(grown), err == nil, "%v: %v", grown, err)
			verdicts[err]++
			if err == nil {
				polygons = grown
			}
		}
	}
	for _, verdict := range []error{nil, errNotSimple, errRingsMeet, errMembersMeet, errNestedHoles, errHoleOutside, errDisconnected} {
		assert.Positive(t, verdicts[verdict], "%v", verdict)
	}
	t.Log(verdicts)
}

func TestEachFaultHasItsPosition(t *testing.T) {
	frame := square(0, 0, 8)
	for _, c := range []struct {
		polygons []Polygon
		want     error
		at       point
	}{
		{[]Polygon{{closed(0, 0, 4, 4, 4, 0, 0, 4)}}, errNotSimple, point{2, 2}},
		{[]Polygon{{closed(0, 0, 4, 0, 4, 4, 2, 0, 0, 4)}}, errNotSimple, point{2, 0}},
		{[]Polygon{{closed(-1e308, -1e308, 1e308, 1e308, 1e308, -1e308, -1e308, 1e308)}}, errNotSimple, point{0, 0}},
		{[]Polygon{{closed(1, 2, 1, 2, 1, 2)}}, errCollapsed, point{1, 2}},
		{[]Polygon{{closed(1, 2, 3, math.Inf(1), 5, 2)}}, errNotFinite, point{1, 2}},
		{[]Polygon{{frame, square(0, 2, 1)}}, errRingsMeet, point{0, 2}},
		{[]Polygon{{frame, square(9, 9, 1)}}, errHoleOutside, point{9, 9}},
		{[]Polygon{{frame, square(1, 1, 6), square(2, 2, 1)}}, errNestedHoles, point{2, 2}},
		{[]Polygon{{frame, diamond(2, 4, 2), diamond(6, 4, 2)}}, errDisconnected, point{8, 4}},
		{[]Polygon{{frame}, {square(2, 2, 1)}}, errMembersMeet, point{2, 2}},
		{[]Polygon{{frame, square(1, 1, 6)}, {diamond(4, 4, 3)}}, nil, point{}},
	} {
		at, err := Check(c.polygons)
		assert.Equal(t, c.want, err, "%v", c.polygons)
		assert.Equal(t, c.at, at, "%v", c.polygons)
	}
}

func TestTheSideOfALineIsThatOfRationalArithmetic(t *testing.T) {
	minus := func(x, y float64) *big.Rat {
		return new(big.Rat).Sub(new(big.Rat).SetFloat64(x), new(big.Rat).SetFloat64(y))
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		scale := []float64{0.1, 1, 1e-170, 1e160}[random.IntN(4)]
		offset := []float64{0, 1e6}[random.IntN(2)]
		var on [3]point // as near to one line as rounding allows
		for i := range on {
			step := float64(random.IntN(20) - 10)
			on[i] = point{(offset + 3*step) * scale, (offset + 7*step) * scale}
		}
		a, b, p := on[0], on[1], on[2]
		left := new(big.Rat).Mul(minus(b[0], a[0]), minus(p[1], a[1]))
		right := new(big.Rat).Mul(minus(b[1], a[1]), minus(p[0], a[0]))
		require.Equal(t, left.Cmp(right), side(a, b, p), "%v", on)
	}
}

func TestDegreesAreScaledToMetresToChooseAPlane(t *testing.T) {
	roof := []float64{139, 35, 10, 139.0002, 35, 11, 139, 35.0002, 10, 139, 35, 10}
	wall := []float64{139, 35, 0, 139.0002, 35.00001, 0, 139, 35, 3, 139, 35, 0}
	assert.Equal(t, [2]int{0, 1}, Axes(roof, 3, true))
	assert.Equal(t, [2]int{1, 2}, Axes(roof, 3, false))
	assert.Equal(t, [2]int{0, 2}, Axes(wall, 3, true))
}

// star returns a ring of n vertices at equal angles, whose distances from the origin alternate.
func star(n int, inner, outer float64) (xy []float64) {
	for i := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		radius := []float64{inner, outer}[i%2]
		xy = append(xy, radius*cos, radius*sin)
	}
	return closed(xy...)
}

// rings returns n/4 rings, each made from its number.
func rings(n int, ring func(i float64) []float64) (all [][]float64) {
	for i := range n / 4 {
		all = append(all, ring(float64(i)))
	}
	return all
}

func islands(n int) [][]float64 {
	width := math.Ceil(math.Sqrt(float64(n)))
	return rings(n, func(i float64) []float64 { return square(2*math.Mod(i, width), 2*math.Floor(i/width), 1) })
}

func members(shells [][]float64) (polygons []Polygon) {
	for _, shell := range shells {
		polygons = append(polygons, Polygon{shell})
	}
	return polygons
}

func lake(n int, holes [][]float64) []Polygon {
	return []Polygon{append(Polygon{star(n, 4*float64(n), 4*float64(n))}, holes...)}
}

func spiral(n int) []Polygon {
	var out, back []float64
	step := math.Sqrt(2 / float64(n)) // so short that no chord cuts the next turn
	for i := range n / 2 {
		angle := float64(i) * step
		sin, cos := math.Sincos(angle)
		radius := 10 + angle
		out = append(out, radius*cos, radius*sin)
		back = append(back, (radius+3)*sin, (radius+3)*cos)
	}
	slices.Reverse(back)
	return []Polygon{{closed(append(out, back...)...)}}
}

// largeShapes makes valid shapes of about n vertices. In most, the boxes around the edges overlap, so that no index of boxes helps.
var largeShapes = map[string]func(n int) []Polygon{
	"ring":    func(n int) []Polygon { return []Polygon{{star(n, 1, 1)}} },
	"star":    func(n int) []Polygon { return []Polygon{{star(n, 1, 1000)}} },
	"spiral":  spiral,
	"lake":    func(n int) []Polygon { return lake(n, islands(n)) },
	"members": func(n int) []Polygon { return members(islands(n)) },
	"chain of holes": func(n int) []Polygon {
		return lake(n, rings(n, func(i float64) []float64 { return diamond(2*i, 0, 1) }))
	},
	"fan of holes": func(n int) []Polygon {
		return lake(n, rings(n, func(i float64) []float64 { return closed(0, 0, float64(n), 2*i, float64(n), 2*i+1) }))
	},
	"diagonal strips": func(n int) []Polygon {
		long := float64(n)
		return members(rings(n, func(i float64) []float64 { return closed(2*i, 0, 2*i+1, 0, 2*i+1+long, long, 2*i+long, long) }))
	},
	"frames in frames": func(n int) (polygons []Polygon) {
		for i := range n / 8 {
			r := float64(2*i + 1)
			polygons = append(polygons, Polygon{diamond(0, 0, r+1), diamond(0, 0, r)})
		}
		return polygons
	},
}

func TestLargeShapesAreValidUntilARingCrossesThem(t *testing.T) {
	for name, shape := range largeShapes {
		require.True(t, validBySimpleFeatures(shape(200)), name)
		polygons := shape(20_000)
		_, err := Check(polygons)
		require.NoError(t, err, name)
		first := polygons[0][0]
		_, err = Check(append(polygons, Polygon{diamond(first[0], first[1], 0.25)}))
		assert.Equal(t, errMembersMeet, err, name)
	}
}

func BenchmarkCheck(b *testing.B) {
	for name, shape := range largeShapes {
		for _, n := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
				polygons := shape(n)
				for b.Loop() {
					if _, err := Check(polygons); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
