// This file winds the rings of a polygon, and cuts it into those on either side of a meridian.

package dateline

import (
	"math"
	"slices"
)

// Polygon is closed rings, of which the first is the outer one.
type Polygon [][]float64

// area returns twice the area of a closed ring, which is negative if it runs clockwise.
func area(ring []float64, dim int) (twice float64) {
	for i := dim; i+dim < len(ring); i += dim { // from the first position, which keeps the digits of a small ring
		twice += (ring[i]-ring[0])*(ring[i+dim+1]-ring[1]) - (ring[i+dim]-ring[0])*(ring[i+1]-ring[1])
	}
	return twice
}

// Wound returns a closed ring counter-clockwise if it is an outer one, and otherwise clockwise. It reports whether it had to turn it.
func Wound(ring []float64, dim int, outer bool) (_ []float64, turned bool) {
	twice := area(ring, dim)
	isCounterClockwise := twice > 0
	if twice == 0 || isCounterClockwise == outer {
		return ring, false
	}
	return directed(ring, dim, false), true
}

// Cut returns the pieces of a polygon, wound. A ring that goes round the earth takes in the nearer pole.
func (p Polygon) Cut(dim int) (pieces []Polygon) {
	outer := unwrapped(p[0], dim)
	if goesRound(outer, dim) {
		return p.cutRoundPole(dim)
	}
	outer, _ = Wound(outer, dim, true)
	west, east := span(outer, dim)
	whole := Polygon{outer}
	for _, hole := range p[1:] {
		if runOn := unwrapped(hole, dim); !goesRound(runOn, dim) { // one that did could not lie within the outer ring
			hole = runOn
		}
		hole, _ = Wound(hole, dim, false)
		holeWest, holeEast := span(hole, dim)
		whole = append(whole, shifted(hole, dim, turn*math.RoundToEven((west+east-holeWest-holeEast)/2/turn)))
	}
	for _, middle := range strips(outer, dim) {
		for _, eastOfWestEdge := range whole.clip(dim, middle-edge, -1) {
			for _, piece := range eastOfWestEdge.clip(dim, middle+edge, 1) {
				pieces = append(pieces, piece.shifted(dim, -middle))
			}
		}
	}
	return pieces
}

func (p Polygon) shifted(dim int, by float64) (moved Polygon) {
	for _, ring := range p {
		moved = append(moved, shifted(ring, dim, by))
	}
	return moved
}

// goesRound reports whether an unwrapped ring ends a turn away from its start.
func goesRound(ring []float64, dim int) bool { return math.Abs(ring[len(ring)-dim]-ring[0]) > edge }

// cutRoundPole is Cut for a polygon whose outer ring goes round the earth. Its pieces in the plane are those of the lines
// of all its rings, which are joined along the edges of the map.
func (p Polygon) cutRoundPole(dim int) []Polygon {
	outer := unwrapped(p[0], dim)
	pole := math.Copysign(90, meanLatitude(outer, dim))
	rim := slices.Clone(outer[:2*dim]) // the pole, as a line that any ring round it can end at
	rim[0], rim[1], rim[dim], rim[dim+1] = edge, pole, -edge, pole
	var chains, closed [][]float64
	hasPole := true
	for i, ring := range p {
		ring = unwrapped(ring, dim)
		if goesRound(ring, dim) {
			// The area lies to the left, so the outer ring runs east round the north pole.
			runsEast := ring[len(ring)-dim] > ring[0]
			hasPoleToTheLeft := runsEast == (pole > 0)
			ring = directed(ring, dim, hasPoleToTheLeft == (i == 0))
			hasPole = hasPole && i == 0
		} else {
			ring, _ = Wound(ring, dim, false)
		}
		if lines := Line(ring, dim); len(lines) == 1 && !goesRound(ring, dim) {
			closed = append(closed, lines[0])
		} else {
			chains = append(chains, rejoined(lines, dim)...)
		}
	}
	if hasPole {
		chains = append(chains, directed(rim, dim, pole > 0))
	}
	return assemble(join(chains, dim), closed, dim)
}

func meanLatitude(ring []float64, dim int) (sum float64) {
	for i := dim; i < len(ring); i += dim {
		sum += math.Abs(ring[i]-ring[i-dim]) * (ring[i+1] + ring[i-dim+1])
	}
	return sum
}

// directed returns a list as it is, or else reversed.
func directed(flat []float64, dim int, asItIs bool) []float64 {
	if asItIs {
		return flat
	}
	reversed := make([]float64, 0, len(flat))
	for i := len(flat) - dim; i >= 0; i -= dim {
		reversed = append(reversed, flat[i:i+dim]...)
	}
	return reversed
}

// rejoined returns the pieces of a ring with the last joined to the first, unless the ring starts at an edge.
func rejoined(pieces [][]float64, dim int) [][]float64 {
	last := len(pieces) - 1
	if last == 0 || math.Abs(pieces[0][0]-pieces[last][len(pieces[last])-dim]) > edge {
		return pieces
	}
	pieces[0] = append(pieces[last], pieces[0][dim:]...)
	return pieces[:last]
}

// clip returns the parts of a wound polygon west of a longitude, or with a side of -1, east of it.
func (p Polygon) clip(dim int, longitude, side float64) []Polygon {
	inside := func(position []float64) bool { return side*(position[0]-longitude) < 0 }
	var chains, outers, closed [][]float64
	for i, ring := range p {
		west, east := span(ring, dim)
		isWhole := side*(west-longitude) <= 0 && side*(east-longitude) <= 0
		switch {
		case isWhole && i == 0:
			outers = append(outers, ring)
		case isWhole:
			closed = append(closed, ring)
		default:
			chains = append(chains, chainsOf(ring, dim, longitude, inside)...)
		}
	}
	return assemble(append(outers, join(chains, dim)...), closed, dim)
}

// chainsOf returns the stretches of a ring that are inside, each from the meridian and back to it. Some of the ring is outside.
func chainsOf(ring []float64, dim int, longitude float64, inside func([]float64) bool) (chains [][]float64) {
	count := len(ring)/dim - 1
	at := func(i int) []float64 { return ring[i%count*dim:][:dim] }
	start := 0
	for start < count && inside(at(start)) {
		start++
	}
	var chain []float64
	for i := start; i < start+count; i++ {
		a, b := at(i), at(i+1)
		switch {
		case inside(b) && !inside(a):
			chain = slices.Concat(between(b, a, longitude), b)
		case inside(b):
			chain = append(chain, b...)
		case inside(a):
			chains = append(chains, append(chain, between(a, b, longitude)...))
		}
	}
	return chains
}

// join makes rings of chains that start and end on the sides of a strip, and have their area to the left. Along the
// sides, counter-clockwise, each end is followed by a start.
func join(chains [][]float64, dim int) (rings [][]float64) {
	inOrder := func(offset func(chain []float64) int) []int {
		indices := make([]int, len(chains))
		for i := range indices {
			indices[i] = i
		}
		slices.SortStableFunc(indices, func(a, b int) int {
			return slices.Compare(chains[a][offset(chains[a]):][:2], chains[b][offset(chains[b]):][:2])
		})
		return indices
	}
	starts := inOrder(func([]float64) int { return 0 })
	next := make([]int, len(chains))
	for k, ending := range inOrder(func(chain []float64) int { return len(chain) - dim }) {
		next[ending] = starts[k]
	}
	used := make([]bool, len(chains))
	for first := range chains {
		var ring []float64
		for i := first; !used[i]; i = next[i] {
			used[i] = true
			ring = appendNew(ring, chains[i], dim)
		}
		if ring != nil {
			rings = append(rings, appendNew(ring, ring[:dim], dim))
		}
	}
	return rings
}

// appendNew appends positions, less the first if the list ends with it.
func appendNew(flat, more []float64, dim int) []float64 {
	if len(flat) > 0 && slices.Equal(flat[len(flat)-dim:], more[:dim]) {
		more = more[dim:]
	}
	return append(flat, more...)
}

// assemble gives each hole to the outer ring around it.
func assemble(outers, holes [][]float64, dim int) (polygons []Polygon) {
	for _, ring := range outers {
		if len(ring) >= 4*dim {
			polygons = append(polygons, Polygon{ring})
		}
	}
	for i := 0; i < len(holes) && polygons != nil; i++ {
		// The middle of a side, since a corner may touch the outer ring.
		x, y := (holes[i][0]+holes[i][dim])/2, (holes[i][1]+holes[i][dim+1])/2
		around := slices.IndexFunc(polygons, func(p Polygon) bool { return len(polygons) == 1 || holds(p[0], dim, x, y) })
		owner := &polygons[max(around, 0)]
		*owner = append(*owner, holes[i])
	}
	return polygons
}

func holds(ring []float64, dim int, x, y float64) (inside bool) {
	for i := dim; i < len(ring); i += dim {
		a, b := ring[i-dim:], ring[i:]
		straddles := a[1] > y != (b[1] > y)
		if straddles && x < a[0]+(y-a[1])/(b[1]-a[1])*(b[0]-a[0]) {
			inside = !inside
		}
	}
	return inside
}
