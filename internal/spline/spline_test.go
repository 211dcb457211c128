package spline

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// basis is the recursion of Cox and de Boor, by which a B-spline is defined.
func basis(knots []float64, i, degree int, t float64) (sum float64) {
	if degree == 0 {
		if knots[i] <= t && t < knots[i+1] {
			return 1
		}
		return 0
	}
	if width := knots[i+degree] - knots[i]; width > 0 {
		sum += (t - knots[i]) / width * basis(knots, i, degree-1, t)
	}
	if width := knots[i+degree+1] - knots[i+1]; width > 0 {
		sum += (knots[i+degree+1] - t) / width * basis(knots, i+1, degree-1, t)
	}
	return sum
}

func byDefinition(c *Curve, t float64) (x, y float64) {
	var total float64
	for i, weight := range c.Weights {
		share := weight * basis(c.Knots, i, c.Degree, t)
		x, y, total = x+share*c.Points[2*i], y+share*c.Points[2*i+1], total+share
	}
	return x / total, y / total
}

func distanceToLine(line []float64, x, y float64) float64 {
	least := math.Inf(1)
	for i := 2; i < len(line); i += 2 {
		dx, dy, px, py := line[i]-line[i-2], line[i+1]-line[i-1], x-line[i-2], y-line[i-1]
		along := min(max((px*dx+py*dy)/(dx*dx+dy*dy+1e-300), 0), 1)
		least = min(least, math.Hypot(px-along*dx, py-along*dy))
	}
	return least
}

func TestLinesAndOutlinesKeepToTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		c := Curve{Dim: 2, Axes: 2, Degree: 1 + random.IntN(4)}
		n := c.Degree + 1 + random.IntN(5)
		for range n {
			c.Points = append(c.Points, 10*random.Float64(), 10*random.Float64())
			c.Weights = append(c.Weights, 0.2+3*random.Float64())
		}
		for range n + c.Degree + 1 {
			c.Knots = append(c.Knots, float64(random.IntN(12)))
		}
		slices.Sort(c.Knots)
		if check(c.Knots, n, c.Degree) != nil {
			continue
		}
		line, err := c.Line(0.01)
		require.NoError(t, err)
		outline, err := c.Outline()
		require.NoError(t, err)
		top, sampledTop := 0.0, 0.0
		for i := 1; i < len(outline); i += 2 {
			top = max(top, outline[i])
		}
		for step := range 301 {
			x, y := byDefinition(&c, c.Knots[c.Degree]+(c.Knots[n]-c.Knots[c.Degree]-1e-9)*float64(step)/300)
			require.LessOrEqual(t, distanceToLine(line, x, y), 0.01, "%+v", c)
			sampledTop = max(sampledTop, y)
		}
		require.GreaterOrEqual(t, top+1e-9, sampledTop)
		require.InDelta(t, sampledTop, top, 0.5)
	}
}

func TestARationalQuadraticIsACircle(t *testing.T) {
	c := Curve{Points: []float64{7, 0, 7, 7, 0, 7}, Dim: 2, Axes: 2, Degree: 2, Knots: []float64{0, 0, 0, 1, 1, 1}, Weights: []float64{1, math.Sqrt2 / 2, 1}}
	line, err := c.Line(0)
	require.NoError(t, err)
	assert.InDelta(t, 90/4, len(line)/2, 12)
	for p := range slices.Chunk(line, 2) {
		assert.InDelta(t, 7, math.Hypot(p[0], p[1]), 1e-13)
	}
	_, err = c.Line(1e-300)
	assert.ErrorIs(t, err, ErrTooFine)
}

func TestKnotsAreSpacedIfNoneAreStated(t *testing.T) {
	for spacing, want := range map[Spacing][]float64{
		Clamped: {2, 2, 2, 3, 4, 5, 5, 5}, Uniform: {0, 1, 2, 3, 4, 5, 6, 7}, Piecewise: {0, 0, 0, 1, 1, 2, 2, 2},
	} {
		knots, err := Knots(5, 2, nil, spacing)
		require.NoError(t, err)
		assert.Equal(t, want, knots)
	}
}

func FuzzKnots(f *testing.F) {
	f.Add([]byte{0, 0, 5, 9, 9, 0}, []byte{0, 3, 1, 3}, 2)
	f.Add([]byte{0, 0, 5, 9, 9, 0, 3, 3}, []byte{}, 3)
	f.Fuzz(func(t *testing.T, points, knots []byte, degree int) {
		c := Curve{Dim: 2, Axes: 2, Degree: degree}
		for _, b := range points[:len(points)&^1] {
			c.Points = append(c.Points, float64(b))
		}
		var stated []Knot
		for i := 1; i < len(knots); i += 2 {
			stated = append(stated, Knot{float64(knots[i-1]), int(int8(knots[i]))})
		}
		var err error
		if c.Knots, err = Knots(len(points)/2, degree, stated, Spacing(len(knots)%3)); err != nil {
			return
		}
		line, err := c.Line(0.5)
		require.NoError(t, err)
		require.GreaterOrEqual(t, len(line), 4)
		for _, v := range line {
			require.InDelta(t, 127.5, v, 127.5001, "it lies within its control points")
		}
	})
}
