// This file draws the arcs whose three positions differ in height, each in its own plane.

package arc

import (
	"errors"
	"math"
	"slices"
)

type vector [3]float64

// towards returns the vector from one position to another.
func towards(from, to []float64) vector {
	return vector{to[0] - from[0], to[1] - from[1], to[2] - from[2]}
}

func (v vector) plus(w vector) vector   { return vector{v[0] + w[0], v[1] + w[1], v[2] + w[2]} }
func (v vector) times(k float64) vector { return vector{v[0] * k, v[1] * k, v[2] * k} }
func (v vector) dot(w vector) float64   { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }
func (v vector) length() float64        { return math.Sqrt(v.dot(v)) }
func (v vector) unit() vector           { return v.times(1 / v.length()) }

func (v vector) cross(w vector) vector {
	return vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// circle is a circle in space. It runs anticlockwise as seen from where its axis points.
type circle struct {
	origin []float64 // a position on it
	centre vector    // from the origin, so that large ordinates cost no precision
	axis   vector    // of length 1
}

// isTilted reports whether the circle through three positions is to be drawn in a plane that is not level.
func (p *Path) isTilted(a, b, c []float64) bool {
	if p.InPlan || p.Dim < 3 {
		return false
	}
	return a[2] != b[2] || a[2] != c[2]
}

// circleThrough returns the circle through three positions, unless they lie on a line. If c is a, it is the
// least steep of those with the diameter from a to b.
func circleThrough(a, b, c []float64) (_ circle, ok bool) {
	u, v := towards(a, b), towards(a, c)
	if v == (vector{}) {
		level := vector{-u[1], u[0], 0}
		if level == (vector{}) {
			level = vector{1, 0, 0}
		}
		return circle{a, u.times(0.5), u.cross(level).unit()}, true
	}
	normal := u.cross(v)
	if normal.length() <= 1e-14*u.length()*v.length() {
		return circle{}, false
	}
	centre := normal.cross(u).times(v.dot(v)).plus(v.cross(normal).times(u.dot(u)))
	return circle{a, centre.times(0.5 / normal.dot(normal)), normal.unit()}, true
}

// tiltedArc goes from a through b to c, and if it is closed, on to a.
func (p *Path) tiltedArc(a, b, c []float64, closed bool) {
	round, ok := circleThrough(a, b, c)
	if ok && !p.KeepArcs {
		p.along(round, a, b)
		p.along(round, b, c)
	} else {
		p.Add(b)
		p.Add(c)
	}
	switch {
	case !closed || towards(a, c) == vector{}:
	case ok:
		p.along(round, c, a)
	default:
		p.Err = errOnALine
	}
}

var errOnALine = errors.New("its three positions lie on a line")

// along goes from a to b, which are on the circle.
func (p *Path) along(c circle, a, b []float64) {
	radial, chord := towards(c.origin, a).plus(c.centre.times(-1)), towards(a, b)
	tangent := c.axis.cross(radial)
	sweep := math.Atan2(tangent.dot(chord), radial.dot(radial.plus(chord)))
	if sweep < 0 {
		sweep += 2 * math.Pi
	}
	add := func(angle float64) {
		half := math.Sin(angle / 2)
		offset := radial.times(-2 * half * half).plus(tangent.times(math.Sin(angle)))
		p.between(a[0]+offset[0], a[1]+offset[1], a, b, angle/sweep)
		p.Flat[len(p.Flat)-p.Dim+2] = a[2] + offset[2]
	}
	if p.Outline {
		for _, angle := range extremes(radial, tangent, sweep) {
			add(angle)
		}
	} else {
		n := p.steps(radial.length(), sweep)
		for i := 1; i < n; i++ {
			add(sweep * float64(i) / float64(n))
		}
	}
	p.Add(b)
}

// extremes returns the angles within a sweep at which an arc reaches farthest along each axis, in order.
func extremes(radial, tangent vector, sweep float64) (angles []float64) {
	const rounding = 1e-9 // nearer to an end than this, the stated position is the better one
	for k := range radial {
		first := math.Mod(math.Atan2(tangent[k], radial[k])+math.Pi, math.Pi)
		for _, angle := range [...]float64{first, first + math.Pi} {
			if angle > rounding && angle < sweep-rounding {
				angles = append(angles, angle)
			}
		}
	}
	slices.Sort(angles)
	return angles
}

// BulgeToward goes from a to b, in three dimensions, through the point that lies at the given distance from their
// middle. That is on the side of the chord to which the normal points.
func (p *Path) BulgeToward(a, b []float64, bulge float64, normal [3]float64) {
	chord := towards(a, b)
	across := chord.cross(normal).cross(chord)
	if across == (vector{}) {
		p.Err = ErrNormal
		return
	}
	offset := chord.times(0.5).plus(across.unit().times(bulge))
	middle := Path{Dim: p.Dim}
	middle.between(a[0]+offset[0], a[1]+offset[1], a, b, 0.5)
	middle.Flat[2] = a[2] + offset[2]
	p.Arc(a, middle.Flat, b)
}

// ErrNormal is the error for the normal of a bulge that gives it no direction.
var ErrNormal = errors.New("a normal does not point to one side of its chord")
