// Package topology checks the assertions that OGC Simple Features makes of polygons and multipolygons, and builds
// polygons from a [Network] of edges.
//
// The check sweeps a line over all rings at once, so n vertices take O(n log n) whatever their shape. Which side of an edge
// a vertex lies on is decided exactly.
package topology

import (
	"errors"

	"github.com/gml/gml/internal/number"
)

// Polygon is rings of x, y pairs, the exterior first. A ring whose last position is not its first counts as closed.
type Polygon [][]float64

var (
	errNotFinite    = errors.New("an ordinate is not finite")
	errCollapsed    = errors.New("polygon ring has only one distinct position")
	errNotSimple    = errors.New("polygon ring not simple")
	errRingsMeet    = errors.New("polygon rings intersect at multiple points")
	errMembersMeet  = errors.New("multipolygon members overlap or share an edge")
	errNestedHoles  = errors.New("polygon has nested rings")
	errHoleOutside  = errors.New("polygon interior ring outside of exterior ring")
	errDisconnected = errors.New("polygon has disconnected interior")
)

// fault is a breach of an assertion, with its position.
type fault struct {
	at    point
	cause error
}

// Check returns what makes the polygons invalid as one multipolygon, with the position of the fault, or nil.
func Check(polygons []Polygon) (at [2]float64, err error) {
	if len(polygons) == 1 && len(polygons[0]) == 1 && isStar(polygons[0][0]) {
		return at, nil
	}
	if f := check(polygons); f != nil {
		return f.at, f.cause
	}
	return at, nil
}

func check(polygons []Polygon) *fault {
	s := newSweep(polygons)
	for _, polygon := range polygons {
		shell := len(s.rings)
		for _, xy := range polygon {
			if f := s.addRing(xy, shell); f != nil {
				return f
			}
		}
	}
	if f := s.run(); f != nil {
		return f
	}
	for i := range s.rings {
		if cause := s.misplaced(i); cause != nil {
			return &fault{s.rings[i].start, cause}
		}
	}
	return s.disconnected
}

// sweptRing is a boundary. Rings refer to each other by index.
type sweptRing struct {
	start point
	shell int // the exterior of its polygon, which may be itself

	met       bool // the sweep has reached it, and so has set the next two
	parent    int  // the innermost ring around it, or none
	clockwise bool

	touches int // a ring of its polygon that it is joined to by touching rings, or itself
	visited int // the last stop of the sweep that it was at
	// anchor is, for an exterior, the first ring of its polygon at the stop anchoredAt.
	anchor, anchoredAt int
}

const none = -1

// addRing adds the edges of a ring, but for those of no length.
func (s *sweep) addRing(xy []float64, shell int) *fault {
	if len(xy) < 2 {
		return &fault{cause: errCollapsed}
	}
	start := point(xy)
	if !number.Finite(xy) {
		return &fault{start, errNotFinite}
	}
	id, first := len(s.rings), len(s.edges)
	s.rings = append(s.rings, sweptRing{start: start, shell: shell, touches: id})
	from := start
	for i := 2; i+1 < len(xy); i += 2 {
		s.addEdge(from, point(xy[i:]), id)
		from = point(xy[i:])
	}
	s.addEdge(from, start, id)
	if len(s.edges) == first {
		return &fault{start, errCollapsed}
	}
	s.edges[first].before = len(s.edges) - 1
	return nil
}

// misplaced tells what is wrong with where a ring lies, given that no two cross. A hole lies directly in its own
// exterior, and an exterior in nothing or directly in a hole.
func (s *sweep) misplaced(id int) error {
	r := &s.rings[id]
	if r.parent == none {
		if r.shell == id {
			return nil
		}
		return errHoleOutside
	}
	outerShell := s.rings[r.parent].shell
	switch {
	case r.shell == id && outerShell == r.parent:
		return errMembersMeet
	case r.shell == id || r.parent == r.shell:
		return nil
	case outerShell == r.shell:
		return errNestedHoles
	}
	return errMembersMeet
}

// clash returns the fault of two rings, or of one with itself, that cross or overlap at a point.
func (s *sweep) clash(a, b int, at point) *fault {
	switch {
	case a == b:
		return &fault{at, errNotSimple}
	case s.rings[a].shell == s.rings[b].shell:
		return &fault{at, errRingsMeet}
	}
	return &fault{at, errMembersMeet}
}

// touch notes that a ring passes the current stop. Rings of one polygon that touch in a circle cut its interior in two.
func (s *sweep) touch(id int, at point) {
	shell := &s.rings[s.rings[id].shell]
	if shell.anchoredAt != s.stops {
		shell.anchor, shell.anchoredAt = id, s.stops
		return
	}
	own, other := s.group(id), s.group(shell.anchor)
	if own == other && s.disconnected == nil {
		s.disconnected = &fault{at, errDisconnected}
	}
	s.rings[own].touches = other
}

// group returns the one ring that stands for all those joined to a ring by touching.
func (s *sweep) group(id int) int {
	for s.rings[id].touches != id {
		r := &s.rings[id]
		r.touches = s.rings[r.touches].touches // halves the way for the next time
		id = r.touches
	}
	return id
}
