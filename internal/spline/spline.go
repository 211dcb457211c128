// Package spline replaces Bézier curves and B-splines, polynomial or rational, with straight lines.
//
// Each span between two knots is made a Bézier curve, and halved until it is flat. Such a curve lies within the
// hull of its control points, so the tolerance is proved and not sampled.
package spline

import (
	"errors"
	"math"
	"slices"
)

// Curve is a B-spline. [Knots] gives it a knot vector that suits it.
type Curve struct {
	Points  []float64 // the control points, flat
	Dim     int
	Axes    int // how many of the ordinates count as distance
	Degree  int
	Knots   []float64 // as many as the control points and the degree, and one more
	Weights []float64 // one for each control point, or nil
}

const (
	mostPositions = 1 << 20
	mostHalvings  = 26
	// usualBend is the height over its chord of the control point of an arc of 4 degrees.
	usualBend = 0.0175
	// usualHalvings ends the work at a cusp, which never gets flatter for its size.
	usualHalvings = 10
)

// ErrTooFine is the error for a tolerance that needs more than a million positions.
var ErrTooFine = errors.New("the tolerance needs more than the limit of a million positions for one segment; use a larger one")

// Line returns positions on the curve whose chords stray from it by at most tolerance. With 0, they turn by about 4 degrees.
func (c *Curve) Line(tolerance float64) ([]float64, error) {
	return c.trace(func(hull []float64, halvings int) bool {
		stray, chord := c.strayFromChord(hull)
		if tolerance > 0 {
			return stray <= tolerance
		}
		return stray <= usualBend*chord || halvings >= usualHalvings
	})
}

// Outline returns positions on the curve that have the same bounds as it.
func (c *Curve) Outline() ([]float64, error) {
	return c.trace(func(hull []float64, halvings int) bool { return halvings == mostHalvings || c.withinEnds(hull) })
}

// strayFromChord returns how far the farthest position is from the line between the first and the last, and its length.
func (c *Curve) strayFromChord(hull []float64) (stray, chord float64) {
	first, last := hull[:c.Axes], hull[len(hull)-c.Dim:]
	for k := range first {
		chord += (last[k] - first[k]) * (last[k] - first[k])
	}
	for p := range slices.Chunk(hull[c.Dim:len(hull)-c.Dim], c.Dim) {
		var along, square float64
		for k := range first {
			along += (p[k] - first[k]) * (last[k] - first[k])
		}
		if chord > 0 {
			along = min(max(along/chord, 0), 1)
		}
		for k := range first {
			off := p[k] - first[k] - along*(last[k]-first[k])
			square += off * off
		}
		stray = max(stray, square)
	}
	return math.Sqrt(stray), math.Sqrt(chord)
}

// withinEnds reports whether all positions lie in the box of the first and the last, but for rounding.
func (c *Curve) withinEnds(hull []float64) bool {
	last := hull[len(hull)-c.Dim:]
	for i, v := range hull {
		a, b := hull[i%c.Dim], last[i%c.Dim]
		slack := 1e-14 * max(math.Abs(a), math.Abs(b))
		if v < min(a, b)-slack || v > max(a, b)+slack {
			return false
		}
	}
	return true
}

// tracer is one walk along a curve. A piece is a Bézier curve: its control points, each times its weight and followed by it.
type tracer struct {
	*Curve
	isFlat func(hull []float64, halvings int) bool
	hull   []float64
	halves [mostHalvings][]float64 // the memory of the first half, at each depth
	line   []float64
}

func (c *Curve) trace(isFlat func(hull []float64, halvings int) bool) ([]float64, error) {
	t := tracer{Curve: c, isFlat: isFlat}
	var piece []float64
	for first := range len(c.Points)/c.Dim - c.Degree {
		knots := c.Knots[first+1 : first+1+2*c.Degree]
		if knots[c.Degree-1] == knots[c.Degree] {
			continue
		}
		piece = c.span(piece[:0], first, knots)
		if t.line == nil {
			t.line = c.unweighted(nil, piece[:c.Dim+1])
			if knots[0] == knots[c.Degree-1] { // it passes through the control point, which the weight might round
				copy(t.line, c.point(first))
			}
		}
		if err := t.halve(piece, 0); err != nil {
			return nil, err
		}
		if knots[c.Degree] == knots[len(knots)-1] {
			copy(t.line[len(t.line)-c.Dim:], c.point(first+c.Degree))
		}
	}
	return t.line, nil
}

func (c *Curve) point(i int) []float64 { return c.Points[i*c.Dim : (i+1)*c.Dim] }

// span appends the piece that starts at a control point, by inserting the knots at its ends until each is there Degree times.
func (c *Curve) span(piece []float64, first int, knots []float64) []float64 {
	d := c.Degree
	for i := first; i <= first+d; i++ {
		weight := 1.0
		if c.Weights != nil {
			weight = c.Weights[i]
		}
		for _, v := range c.point(i) {
			piece = append(piece, v*weight)
		}
		piece = append(piece, weight)
	}
	from, to := knots[d-1], knots[d]
	for r := 1; r <= d; r++ {
		for i := 0; i <= d-r; i++ {
			c.blend(piece, i, i+1, (from-knots[i+r-1])/(knots[i+d]-knots[i+r-1]))
		}
	}
	for r := 1; r <= d; r++ {
		for i := d; i >= r; i-- {
			c.blend(piece, i, i-1, 1-(to-from)/(knots[d+i-r]-from))
		}
	}
	return piece
}

// blend moves control point i of a piece by a fraction of the way to another.
func (c *Curve) blend(piece []float64, i, other int, fraction float64) {
	size := c.Dim + 1
	p, q := piece[i*size:][:size], piece[other*size:][:size]
	for k := range p {
		p[k] += (q[k] - p[k]) * fraction
	}
}

// unweighted appends the positions of the control points of a piece.
func (c *Curve) unweighted(dst, piece []float64) []float64 {
	for p := range slices.Chunk(piece, c.Dim+1) {
		for _, v := range p[:c.Dim] {
			dst = append(dst, v/p[c.Dim])
		}
	}
	return dst
}

// halve appends the positions of a piece after its first. It overwrites the piece.
func (t *tracer) halve(piece []float64, halvings int) error {
	for ; ; halvings++ {
		t.hull = t.unweighted(t.hull[:0], piece)
		if t.isFlat(t.hull, halvings) {
			t.line = append(t.line, t.hull[len(t.hull)-t.Dim:]...)
			return nil
		}
		if halvings == mostHalvings || len(t.line)/t.Dim >= mostPositions {
			return ErrTooFine
		}
		half := t.halves[halvings][:0]
		half = append(half, piece[:t.Dim+1]...)
		for r := 1; r <= t.Degree; r++ { // de Casteljau's scheme, which leaves the second half in piece
			for i := 0; i <= t.Degree-r; i++ {
				t.blend(piece, i, i+1, 0.5)
			}
			half = append(half, piece[:t.Dim+1]...)
		}
		t.halves[halvings] = half
		if err := t.halve(half, halvings+1); err != nil {
			return err
		}
	}
}
