// Package dateline cuts lines and polygons at the 180th meridian, and winds rings, as RFC 7946 has it.
// Positions are flat lists of longitude, latitude and any further ordinates. Nothing that is given is changed.
package dateline

import (
	"math"
	"slices"
)

const (
	edge = 180
	turn = 360
	// leap is the least step in longitude that is taken to go the short way round. A smaller one may be the side of a wide area.
	leap = 270
)

// Crosses reports whether a list goes beyond the antimeridian, or leaps over it. A step from edge to edge is no leap
// where it follows the edge, since a shape that spans the world has such sides.
func Crosses(flat []float64, dim int) bool {
	for i := 0; i < len(flat); i += dim {
		if math.Abs(flat[i]) > edge {
			return true
		}
		step := math.Abs(flat[i] - flat[max(i-dim, 0)])
		spansWorld := step == turn && math.Abs(flat[max(i-2*dim, 0)]) == edge
		if step > leap && !spansWorld {
			return true
		}
	}
	return false
}

// Wrap returns a longitude within 180 degrees either way.
func Wrap(longitude float64) float64 {
	if math.Abs(longitude) <= edge {
		return longitude
	}
	return math.Remainder(longitude, turn)
}

// unwrapped returns a list whose longitudes run on where they leapt. One that goes beyond the edge runs on already.
func unwrapped(flat []float64, dim int) []float64 {
	if !Crosses(flat, dim) {
		return flat
	}
	out := slices.Clone(flat)
	turns := 0.0
	for i := dim; i < len(flat); i += dim {
		if step := flat[i] - flat[i-dim]; math.Abs(step) > leap {
			turns -= turn * math.Round(step/turn)
		}
		out[i] += turns
	}
	return out
}

// span returns the least and the greatest longitude.
func span(flat []float64, dim int) (west, east float64) {
	west, east = math.Inf(1), math.Inf(-1)
	for i := 0; i < len(flat); i += dim {
		west = min(west, flat[i])
		east = max(east, flat[i])
	}
	return west, east
}

// strips returns the middle longitude of each copy of the world that a list has a part in.
func strips(flat []float64, dim int) (middles []float64) {
	west, east := span(flat, dim)
	first := turn * math.Floor((west+edge)/turn)
	for middle := first; middle == first || middle-edge < east; middle += turn {
		middles = append(middles, middle)
	}
	return middles
}

func shifted(flat []float64, dim int, by float64) []float64 {
	flat = slices.Clone(flat)
	for i := 0; i < len(flat); i += dim {
		flat[i] += by
	}
	return flat
}

// between returns the position at a longitude on the way from a to b.
func between(a, b []float64, longitude float64) []float64 {
	if b[0] == longitude {
		return b
	}
	part := (longitude - a[0]) / (b[0] - a[0])
	p := make([]float64, len(a))
	for i := range p {
		p[i] = a[i] + part*(b[i]-a[i])
	}
	p[0] = longitude
	return p
}

// Line returns the pieces of a line, in order.
func Line(flat []float64, dim int) (pieces [][]float64) {
	flat = unwrapped(flat, dim)
	middle := math.NaN() // of the strip that the last piece is in
	add := func(a, b []float64) {
		if within := math.Abs(a[0]-middle) <= edge && math.Abs(b[0]-middle) <= edge; !within {
			middle = turn * math.Round((a[0]+b[0])/2/turn)
			if max(math.Abs(a[0]), math.Abs(b[0])) <= edge {
				middle = 0
			}
			pieces = append(pieces, shifted(a, dim, -middle))
		}
		last := &pieces[len(pieces)-1]
		*last = append(*last, b...)
		(*last)[len(*last)-dim] -= middle
	}
	for i := dim; i < len(flat); i += dim {
		a, b := flat[i-dim:i], flat[i:i+dim]
		for border := nextBorder(a[0], b[0]); border != b[0]; border = nextBorder(a[0], b[0]) {
			at := between(a, b, border)
			add(a, at)
			a = at
		}
		add(a, b)
	}
	return pieces
}

// nextBorder returns the first antimeridian after one longitude on the way to another, or else that other.
func nextBorder(from, to float64) float64 {
	if to > from {
		return min(to, turn*math.Floor((from+edge)/turn)+edge)
	}
	return max(to, turn*math.Ceil((from-edge)/turn)-edge)
}
