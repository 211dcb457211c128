// Package arc replaces circular arcs, splines and geodesics with straight lines.
//
// A position is a slice of two or more ordinates. An arc through three is a circle in the first three ordinates.
// All other ordinates beyond the second are interpolated linearly.
// Functions append the positions after the first, and the last exactly as it was given.
package arc

import (
	"errors"
	"math"
)

// Path is a line being built.
type Path struct {
	Flat []float64
	Dim  int
	// Tolerance is how far the line may stray from the curve. With 0, it turns by at most 4 degrees at a position.
	Tolerance float64
	// KeepArcs makes the path a string of circular arcs, each given by a position on it and its end.
	// It is for Arc, Circle, Bulge and ByCentre.
	KeepArcs bool
	// InPlan draws arcs in the first two ordinates alone, where the third is on another scale.
	InPlan bool
	// Outline asks only for positions with the bounds of the curve.
	Outline bool
	Err     error
}

const (
	defaultStep = 4 * math.Pi / 180
	maxSteps    = 1 << 20
)

// ErrTooFine is the error for a tolerance that needs more than a million positions for one segment.
var ErrTooFine = errors.New("the tolerance needs more than the limit of a million positions for one segment; use a larger one")

// Add appends a position.
func (p *Path) Add(position []float64) { p.Flat = append(p.Flat, position...) }

// between appends x and y, with the other ordinates at the fraction t of the way from a to b.
func (p *Path) between(x, y float64, a, b []float64, t float64) {
	p.Flat = append(p.Flat, x, y)
	for i := 2; i < p.Dim; i++ {
		p.Flat = append(p.Flat, a[i]+(b[i]-a[i])*t)
	}
}

// limit rounds a number of steps up. If the line would grow too long, or n is NaN, it sets Err and returns 1.
func (p *Path) limit(n float64) int {
	if !(n+float64(len(p.Flat)/p.Dim) <= maxSteps) {
		p.Err = ErrTooFine
		return 1
	}
	return max(1, int(math.Ceil(n-1e-9)))
}

// steps returns how many chords keep within the tolerance of an arc. With KeepArcs, it is two for each arc.
func (p *Path) steps(radius, sweep float64) int {
	if p.KeepArcs {
		const mostSweep = 1.5 * math.Pi // three positions fix an arc poorly if its ends are close, and a circle not at all
		return 2 * p.limit(math.Abs(sweep)/mostSweep)
	}
	step := defaultStep
	if p.Tolerance > 0 {
		step = math.Min(4*math.Asin(math.Sqrt(math.Min(p.Tolerance/(2*radius), 1))), math.Pi/2)
	}
	return p.limit(math.Abs(sweep) / step)
}

// turn goes from a to b around the centre, through the given angle.
func (p *Path) turn(cx, cy float64, a, b []float64, sweep float64) {
	dx, dy := a[0]-cx, a[1]-cy
	n := p.steps(math.Hypot(dx, dy), sweep)
	for i := 1; i < n; i++ {
		t := float64(i) / float64(n)
		// Measured from a, so that a far centre does not cost precision.
		sin, half := math.Sin(sweep*t), math.Sin(sweep*t/2)
		versine := 2 * half * half
		p.between(a[0]-dx*versine-dy*sin, a[1]-dy*versine+dx*sin, a, b, t)
	}
	p.Add(b)
}

// circumcentre returns the centre of the circle through three positions, and a number with the sign of their turn.
func circumcentre(a, b, c []float64) (x, y, turn float64) {
	bx, by, cx, cy := b[0]-a[0], b[1]-a[1], c[0]-a[0], c[1]-a[1]
	b2, c2 := bx*bx+by*by, cx*cx+cy*cy
	if turn = bx*cy - by*cx; math.Abs(turn) <= 1e-14*math.Sqrt(b2*c2) {
		return 0, 0, 0
	}
	return a[0] + (cy*b2-by*c2)/(2*turn), a[1] + (bx*c2-cx*b2)/(2*turn), turn
}

// around goes from a to b around the centre, in the direction of the sign of turn.
func (p *Path) around(cx, cy, turn float64, a, b []float64) {
	ax, ay, bx, by := a[0]-cx, a[1]-cy, b[0]-cx, b[1]-cy
	sweep := math.Atan2(ax*(b[1]-a[1])-ay*(b[0]-a[0]), ax*bx+ay*by)
	if sweep*turn < 0 {
		sweep += math.Copysign(2*math.Pi, turn)
	}
	p.turn(cx, cy, a, b, sweep)
}

// Arc goes from a through b to c. If c is a, the arc is the circle with the diameter from a to b.
func (p *Path) Arc(a, b, c []float64) {
	if p.isTilted(a, b, c) {
		p.tiltedArc(a, b, c, false)
		return
	}
	cx, cy, turn := circumcentre(a, b, c)
	switch {
	case p.KeepArcs:
		p.Add(b)
		p.Add(c)
	case a[0] == c[0] && a[1] == c[1]:
		cx, cy = (a[0]+b[0])/2, (a[1]+b[1])/2
		p.turn(cx, cy, a, b, math.Pi)
		p.turn(cx, cy, b, c, math.Pi)
	case turn == 0:
		p.Add(b)
		p.Add(c)
	default:
		p.around(cx, cy, turn, a, b)
		p.around(cx, cy, turn, b, c)
	}
}

// Circle goes from a through b and c back to a.
func (p *Path) Circle(a, b, c []float64) {
	if p.isTilted(a, b, c) {
		p.tiltedArc(a, b, c, true)
		return
	}
	cx, cy, turn := circumcentre(a, b, c)
	p.Arc(a, b, c)
	if turn != 0 {
		p.around(cx, cy, turn, c, a)
	} else if a[0] != c[0] || a[1] != c[1] {
		p.Err = errOnALine
	}
}

// Bulge goes from a to b through the point that lies at the given distance to the left of their middle.
func (p *Path) Bulge(a, b []float64, bulge float64) {
	dx, dy := b[0]-a[0], b[1]-a[1]
	length := math.Hypot(dx, dy)
	if length == 0 || bulge == 0 {
		if p.KeepArcs { // an arc through three positions on a line is that line
			p.between((a[0]+b[0])/2, (a[1]+b[1])/2, a, b, 0.5)
		}
		p.Add(b)
		return
	}
	middle := Path{Dim: p.Dim}
	middle.between((a[0]+b[0])/2-dy/length*bulge, (a[1]+b[1])/2+dx/length*bulge, a, b, 0.5)
	p.Arc(a, middle.Flat, b)
}

// sweep appends the positions that at gives for the angles from start to end, in degrees, the first too.
func (p *Path) sweep(centre []float64, radius, start, end float64, at func(degrees float64) (x, y float64)) {
	first := len(p.Flat)
	n := p.steps(radius, (end-start)*math.Pi/180)
	for i := range n + 1 {
		x, y := at(start + (end-start)*float64(i)/float64(n))
		p.between(x, y, centre, centre, 0)
	}
	if math.Abs(end-start) == 360 {
		copy(p.Flat[len(p.Flat)-p.Dim:], p.Flat[first:first+p.Dim])
	}
}

// ByCentre appends a whole arc, with angles in degrees from the first axis toward the second.
func (p *Path) ByCentre(centre []float64, radius, start, end float64) {
	p.sweep(centre, radius, start, end, func(degrees float64) (x, y float64) {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		if math.Mod(degrees, 90) == 0 {
			sin, cos = math.Round(sin), math.Round(cos)
		}
		return centre[0] + radius*cos, centre[1] + radius*sin
	})
}

// Spline goes through the positions with a cubic that is twice differentiable, by the length of the
// chords. Only the directions of the tangents at its ends count.
func (p *Path) Spline(positions [][]float64, start, end [2]float64) {
	n := len(positions)
	chords := make([]float64, n-1)
	for i := range chords {
		chords[i] = math.Hypot(positions[i+1][0]-positions[i][0], positions[i+1][1]-positions[i][1])
		if chords[i] == 0 {
			p.Err = errors.New("a position is repeated")
			return
		}
	}
	var slopes [2][]float64
	for axis := range slopes {
		first, last := start[axis]/math.Hypot(start[0], start[1]), end[axis]/math.Hypot(end[0], end[1])
		slopes[axis] = solveSlopes(positions, chords, axis, first, last)
	}
	for i, chord := range chords {
		p.cubic(positions[i], positions[i+1], chord, [2][]float64{slopes[0][i:], slopes[1][i:]})
	}
}

// cubic goes from a to b, which are h apart. The slopes of each axis start with those at a and at b.
func (p *Path) cubic(a, b []float64, h float64, slopes [2][]float64) {
	var c1, c2, c3 [2]float64 // the coefficients for t from 0 to 1
	for axis := range 2 {
		d := b[axis] - a[axis]
		m0, m1 := slopes[axis][0]*h, slopes[axis][1]*h
		c1[axis], c2[axis], c3[axis] = m0, 3*d-2*m0-m1, m0+m1-2*d
	}
	// A chord strays by at most an eighth of the second derivative times its step squared.
	bend := math.Max(math.Hypot(2*c2[0], 2*c2[1]), math.Hypot(2*c2[0]+6*c3[0], 2*c2[1]+6*c3[1]))
	steps := p.limit(math.Min(bend/h/defaultStep, 90))
	if p.Tolerance > 0 {
		steps = p.limit(math.Sqrt(bend / (8 * p.Tolerance)))
	}
	for j := 1; j < steps; j++ {
		t := float64(j) / float64(steps)
		p.between(a[0]+t*(c1[0]+t*(c2[0]+t*c3[0])), a[1]+t*(c1[1]+t*(c2[1]+t*c3[1])), a, b, t)
	}
	p.Add(b)
}

// solveSlopes solves the tridiagonal system for the first derivatives at the positions.
func solveSlopes(positions [][]float64, h []float64, axis int, first, last float64) []float64 {
	n := len(positions)
	slopes, upper := make([]float64, n), make([]float64, n)
	slopes[0], slopes[n-1] = first, last
	for i := 1; i < n-1; i++ {
		before := (positions[i][axis] - positions[i-1][axis]) / h[i-1]
		after := (positions[i+1][axis] - positions[i][axis]) / h[i]
		pivot := 2*(h[i-1]+h[i]) - h[i]*upper[i-1]
		upper[i] = h[i-1] / pivot
		slopes[i] = (3*(h[i]*before+h[i-1]*after) - h[i]*slopes[i-1]) / pivot
	}
	for i := n - 2; i > 0; i-- {
		slopes[i] -= upper[i] * slopes[i+1]
	}
	return slopes
}
