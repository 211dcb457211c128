// This file moves a line from west to east over the rings, and stops at each vertex. It follows Shamos and Hoey:
// two edges are neighbours on the line before they cross, so only neighbours need to be compared.

package topology

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// edge is a side of a ring. While the line cuts it, it is also a node of the tree in order.go.
type edge struct {
	west, east point // of an upright edge, the lower end counts as west
	ring       int
	before     int  // the index of the edge that comes before it in the ring
	eastward   bool // the ring runs from west to east here

	priority     uint32
	lower, upper *edge
}

type sweep struct {
	rings        []sweptRing
	edges        []edge
	cut          *edge  // the edges that the line cuts, from south to north
	stops        int    // so far
	disconnected *fault // it waits for the end, since rings that cross may be its cause

	// The edges at the current stop, from south to north. One that passes through is in both.
	arriving, leaving []*edge
	unpaired          []int
}

func newSweep(polygons []Polygon) *sweep {
	positions := 0
	for _, polygon := range polygons {
		for _, xy := range polygon {
			positions += len(xy) / 2
		}
	}
	return &sweep{edges: make([]edge, 0, positions)}
}

func (s *sweep) addEdge(from, to point, id int) {
	if from == to {
		return
	}
	e := edge{west: from, east: to, ring: id, before: len(s.edges) - 1, eastward: true, priority: rand.Uint32()} //nolint:gosec // it only balances a tree
	if comparePoints(from, to) > 0 {
		e.west, e.east = to, from
		e.eastward = false
	}
	s.edges = append(s.edges, e)
}

// run stops at every vertex, until rings are found to cross or overlap.
func (s *sweep) run() *fault {
	order := s.westToEast()
	for next := 0; next < len(order); {
		p := s.edges[order[next]].start()
		s.leaving = s.leaving[:0]
		for ; next < len(order) && s.edges[order[next]].start() == p; next++ {
			e := &s.edges[order[next]]
			for _, meeting := range [...]*edge{&s.edges[e.before], e} {
				if meeting.west == p {
					s.leaving = append(s.leaving, meeting)
				}
			}
		}
		if f := s.stopAt(p); f != nil {
			return f
		}
	}
	return nil
}

// start returns the vertex at which the ring comes to e.
func (e *edge) start() point {
	if e.eastward {
		return e.west
	}
	return e.east
}

// westToEast returns the indexes of the edges in the order of their starts. It sorts plain numbers, which is several times
// as fast as comparing points: each is an index, below as much of x as there is room for.
func (s *sweep) westToEast() []uint64 {
	mask := uint64(1)<<bits.Len(uint(len(s.edges))) - 1
	order := make([]uint64, len(s.edges))
	for i := range s.edges {
		order[i] = orderedBits(s.edges[i].start()[0])&^mask | uint64(i) //nolint:gosec // it is an index
	}
	slices.Sort(order)
	for rest := order; len(rest) > 0; {
		alike := 1
		for alike < len(rest) && rest[alike]&^mask == rest[0]&^mask {
			alike++
		}
		for i := range alike {
			rest[i] &= mask
		}
		if alike > 1 {
			slices.SortFunc(rest[:alike], func(a, b uint64) int { return comparePoints(s.edges[a].start(), s.edges[b].start()) })
		}
		rest = rest[alike:]
	}
	return order
}

// orderedBits returns a number that sorts as x does.
func orderedBits(x float64) uint64 {
	const sign = 1 << 63
	if x < 0 {
		return ^math.Float64bits(x)
	}
	return math.Float64bits(x) | sign // also for -0
}

// stopAt moves the line past a vertex. The edges that start there are in s.leaving.
func (s *sweep) stopAt(p point) *fault {
	s.stops++
	south, rest := split(s.cut, p, 1)
	through, north := split(rest, p, 0)
	s.arriving = through.appendAll(s.arriving[:0])
	for _, e := range s.arriving {
		if e.east != p {
			s.leaving = append(s.leaving, e)
		}
	}
	if len(s.leaving) > 1 {
		slices.SortStableFunc(s.leaving, func(a, b *edge) int { return side(p, b.east, a.east) })
	}
	if f := s.meeting(p); f != nil {
		return f
	}
	below, above := south.last(), north.first()
	for _, e := range s.leaving {
		if f := s.crossing(below, e); f != nil {
			return f
		}
		s.place(e, below)
		e.lower, e.upper = nil, nil
		south = join(south, e)
		below = e
	}
	s.cut = join(south, north)
	return s.crossing(below, above)
}

// meeting checks the edges at one vertex: rings may touch there, but not overlap, cross or come twice.
func (s *sweep) meeting(p point) *fault {
	for i := 1; i < len(s.leaving); i++ {
		if a, b := s.leaving[i-1], s.leaving[i]; side(p, a.east, b.east) == 0 {
			return s.clash(a.ring, b.ring, p)
		}
	}
	// Going round the vertex, the two edges of each ring must pair off as brackets do.
	s.unpaired = s.unpaired[:0]
	for _, e := range s.leaving {
		if f := s.pair(e.ring, p); f != nil {
			return f
		}
	}
	for _, e := range slices.Backward(s.arriving) {
		if f := s.pair(e.ring, p); f != nil {
			return f
		}
	}
	return nil
}

// pair takes the next edge around a vertex, which is one of the given ring.
func (s *sweep) pair(id int, p point) *fault {
	n := len(s.unpaired)
	switch {
	case s.rings[id].visited != s.stops:
		s.rings[id].visited = s.stops
		s.unpaired = append(s.unpaired, id)
		s.touch(id, p)
	case n > 0 && s.unpaired[n-1] == id:
		s.unpaired = s.unpaired[:n-1]
	case slices.Contains(s.unpaired, id):
		return s.clash(id, s.unpaired[n-1], p)
	default: // a third edge
		return s.clash(id, id, p)
	}
	return nil
}

// crossing checks that two neighbours, either of which may be nil, do not cross between their ends.
func (s *sweep) crossing(a, b *edge) *fault {
	if a == nil || b == nil {
		return nil
	}
	areApart := max(a.west[1], a.east[1]) < min(b.west[1], b.east[1]) // a is all south of b, as most neighbours are
	if areApart || !a.parts(b) || !b.parts(a) {
		return nil
	}
	return s.clash(a.ring, b.ring, intersection(a.west, a.east, b.west, b.east))
}

// parts reports whether the ends of another edge lie on opposite sides of e's line.
func (e *edge) parts(other *edge) bool {
	return side(e.west, e.east, other.west)*side(e.west, e.east, other.east) < 0
}

// place finds the ring around that of e, if e is the first of its edges that the line meets. The edge below may be nil.
func (s *sweep) place(e, below *edge) {
	r := &s.rings[e.ring]
	if r.met {
		return
	}
	r.met = true
	r.clockwise = !e.eastward // the inside is above its first edge
	r.parent = none
	if below == nil {
		return
	}
	neighbour := &s.rings[below.ring]
	r.parent = neighbour.parent
	if insideIsAbove := below.eastward != neighbour.clockwise; insideIsAbove {
		r.parent = below.ring
	}
}
