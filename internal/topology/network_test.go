package topology

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func flat(lines ...[]float64) Network { return Network{Dim: 2, Lines: lines} }

// drawn returns polygons of paths as their positions.
func drawn(n Network, polygons [][]Path) (out []Polygon) {
	for _, rings := range polygons {
		var polygon Polygon
		for _, ring := range rings {
			polygon = append(polygon, n.outline(ring, plan))
		}
		out = append(out, polygon)
	}
	return out
}

func areaOf(polygons []Polygon) (area float64) {
	for _, polygon := range polygons {
		area += math.Abs(signedArea(polygon[0]))
		for _, hole := range polygon[1:] {
			area -= math.Abs(signedArea(hole))
		}
	}
	return area / 2
}

// squares returns some squares of a board, each as an area of four lines.
func squares(random *rand.Rand) (n Network, areas []Area) {
	n.Dim = 2
	size, density := 1+random.IntN(7), random.Float64()
	for i := range size * size {
		if i > 0 && random.Float64() > density {
			continue
		}
		x, y := float64(i%size), float64(i/size)
		corners := []float64{x, y, x + 1, y, x + 1, y + 1, x, y + 1, x, y}
		var ring Path
		for side := range 4 {
			ring = append(ring, Step{Line: len(n.Lines)})
			n.Lines = append(n.Lines, corners[2*side:2*side+4])
		}
		if random.IntN(2) == 0 {
			ring = ring.back()
		}
		areas = append(areas, Area{Rings: []Path{ring}})
	}
	random.Shuffle(len(areas), func(i, k int) { areas[i], areas[k] = areas[k], areas[i] })
	return n, areas
}

func TestAnySquaresDissolveIntoValidPolygonsOfTheirArea(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		n, areas := squares(random)
		polygons, ok := n.Dissolve(areas)
		require.True(t, ok)
		_, err := Check(drawn(n, polygons))
		require.NoError(t, err, "%v", drawn(n, polygons))
		require.InDelta(t, float64(len(areas)), areaOf(drawn(n, polygons)), 1e-9)
	}
}

func TestAPolygonComesBackFromItsEdgesInAnyOrderAndDirection(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	holes := 0
	for range 500 {
		board, areas := squares(random)
		polygons, _ := board.Dissolve(areas)
		want := slices.MaxFunc(polygons, func(a, b []Path) int { return len(a) - len(b) })
		n := flat()
		for _, s := range slices.Concat(want...) {
			if random.IntN(2) == 0 {
				s = s.back()
			}
			n.Lines = append(n.Lines, board.outline(Path{s}, plan))
		}
		corner := n.Lines[0][:2] // an edge that dangles from there has the face on both sides
		n.Lines = append(n.Lines, []float64{corner[0], corner[1], corner[0] + 0.1, corner[1] + 0.2},
			[]float64{corner[0] + 0.1, corner[1] + 0.2, corner[0], corner[1]})
		random.Shuffle(len(n.Lines), func(i, k int) { n.Lines[i], n.Lines[k] = n.Lines[k], n.Lines[i] })

		got, mended, err := n.Face()
		require.NoError(t, err)
		require.False(t, mended)
		require.Len(t, got, 1)
		require.Len(t, got[0], len(want))
		require.InDelta(t, areaOf(drawn(board, [][]Path{want})), areaOf(drawn(n, got)), 1e-9)
		holes += len(want) - 1
	}
	assert.Greater(t, holes, 100)
}

func TestWhatDoesNotQuiteCloseIsMendedOrRefused(t *testing.T) {
	square, hole := []float64{0, 0, 9, 0, 9, 9, 0, 9, 0, 0}, []float64{1, 1, 2, 1, 2, 2, 1, 1}
	for name, n := range map[string]Network{
		"a small gap":                flat([]float64{0, 0, 9, 0, 9, 9}, []float64{9, 9.000001, 0, 9, 0, 0}),
		"a dangle that comes once":   flat(square, []float64{0, 0, 3, 4}),
		"an edge that is all within": flat([]float64{5, 5, 6, 6}, square),
	} {
		got, mended, err := n.Face()
		require.NoError(t, err, name)
		assert.True(t, mended, name)
		assert.InDelta(t, 81, areaOf(drawn(n, got)), 1e-4, name)
	}
	for name, n := range map[string]Network{
		"a wide gap":                flat(square[:8]),
		"only the hole closes":      flat(square[:8], hole),
		"there and back":            flat(square[:4], []float64{9, 0, 0, 0}),
		"a position that is no one": flat([]float64{math.NaN(), 0, 1, 0, 1, 1, math.NaN(), 0}),
		"nothing":                   flat(),
	} {
		_, _, err := n.Face()
		assert.ErrorIs(t, err, ErrOpen, name)
	}
}

func TestTheHoleOfAWallIsFoundFromTheSide(t *testing.T) {
	n := Network{Dim: 3, Lines: [][]float64{{1, 1, 1, 2, 2, 1, 2, 2, 2, 1, 1, 1}, {0, 0, 0, 5, 5, 0, 5, 5, 5, 0, 0, 5, 0, 0, 0}}}
	got, _, err := n.Face()
	require.NoError(t, err)
	assert.Equal(t, [][]Path{{{{Line: 1}}, {{Line: 0}}}}, got)
}

func TestAHoleIsTakenOnlyFromWhatCoversIt(t *testing.T) {
	n := flat([]float64{0, 0, 9, 0, 9, 9, 0, 9, 0, 0}, []float64{1, 1, 2, 1, 2, 2, 1, 2, 1, 1}, []float64{20, 0, 21, 0, 21, 1, 20, 0},
		[]float64{1, 1, 2, 1, 2, 2, 1, 2, 1, 1})
	ring := func(line int) Path { return Path{{Line: line}} }
	whole, holed := Area{Rings: []Path{ring(0)}}, Area{Rings: []Path{ring(0), ring(3)}}
	for _, outer := range []Area{whole, holed} {
		got, ok := n.Dissolve([]Area{{Rings: []Path{ring(1)}, Hole: true}, outer})
		require.True(t, ok)
		assert.InDelta(t, 80, areaOf(drawn(n, got)), 1e-9)
	}
	_, ok := n.Dissolve([]Area{whole, {Rings: []Path{ring(2)}, Hole: true}})
	assert.False(t, ok, "a hole beside it")
	_, ok = n.Dissolve([]Area{whole, {Rings: []Path{ring(1)}}})
	assert.False(t, ok, "an area within another")
}

func TestLinesAreChainedInTheirOwnDirection(t *testing.T) {
	n := flat([]float64{1, 0, 2, 0}, []float64{5, 5, 6, 6, 5, 6, 5, 5}, []float64{0, 0, 1, 0}, []float64{3, 0, 2, 0})
	assert.Equal(t, []Path{{{Line: 1}}, {{Line: 2}, {Line: 0}}, {{Line: 3}}}, n.Chains())
	assert.Equal(t, [][]int{{0, 2, 3}, {1}}, n.Groups())
}
