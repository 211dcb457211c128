// This file joins segments and curves into lines and rings.

package gml

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

func (s *Segment) straight() bool {
	return s.Kind == straightSegment && s.Href == "" && s.PointHrefs == nil && !s.Reversed
}

// ends returns the first and last position, if the segment states them.
func (s *Segment) ends() (first, last []float64) {
	n := s.Coords.Len()
	c := classNamed(s.Kind)
	passesThrough := c != nil && c.least >= 2 // its positions lie on it, unlike a centre or control points
	if !passesThrough || n == 0 || s.PointHrefs != nil {
		return nil, nil
	}
	first, last = s.Coords.At(0), s.Coords.At(n-1)
	if s.Kind == "Circle" {
		last = first
	}
	if s.Reversed {
		return last, first
	}
	return first, last
}

func (s *Segment) href() string { return cmp.Or(s.Href, cmp.Or(s.PointHrefs...)) }

// join returns the members of a composite curve or a ring as one line, and whether one starts away from
// where the last ended. The line is a *LineString if all of it is straight, and otherwise a *Curve.
func join(h header, members []Geometry) (line Geometry, gap bool, err error) {
	segments, pieces := segmentsOf(members)
	if gap, err = findGap(segments); err != nil {
		return nil, false, err
	}
	h = hoistPoints(h, pieces)
	line = &Curve{Segments: segments}
	if !slices.ContainsFunc(segments, func(s Segment) bool { return !s.straight() }) {
		line = &LineString{Coords: merge(segments, pieces)}
	}
	// The members are worth remembering only if one has an id or a class of its own.
	if slices.ContainsFunc(pieces, func(p piece) bool { return p.id != "" || p.detail != nil }) {
		d := h.detail.orZero()
		d.pieces = pieces
		h.detail = &d
	}
	line.setHead(h)
	return line, gap, nil
}

// segmentsOf returns the segments of all members, and which of them came from each member that has some.
func segmentsOf(members []Geometry) (segments []Segment, pieces []piece) {
	for _, m := range members {
		p := piece{header: m.head(), from: len(segments)}
		switch curve, ok := m.(*Curve); {
		case p.href != "":
			segments = append(segments, Segment{Href: p.href, Reversed: detailOf(m).Reversed})
		case ok:
			segments = append(segments, curve.Segments...)
		case coordsOf(m).Len() > 0:
			segments = append(segments, Segment{Kind: straightSegment, Coords: *coordsOf(m)})
		}
		p.to = len(segments)
		if p.to > p.from {
			pieces = append(pieces, p)
		}
	}
	return segments, pieces
}

// findGap reports whether a segment starts away from where the one before it ends, as far as both say so.
func findGap(segments []Segment) (gap bool, err error) {
	var previous []float64
	for i := range segments {
		first, last := segments[i].ends()
		if first != nil && previous != nil {
			if len(first) != len(previous) {
				return false, fmt.Errorf("the parts of a curve have %d and %d ordinates", len(previous), len(first))
			}
			gap = gap || !slices.Equal(first, previous)
		}
		previous = last
	}
	return gap, nil
}

// merge strings straight segments together, and makes the pieces count positions.
func merge(segments []Segment, pieces []piece) (c Coords) {
	starts, ends := make([]int, len(segments)), make([]int, len(segments))
	for i := range segments {
		c = c.extend(segments[i].Coords)
		starts[i], ends[i] = c.Len()-segments[i].Coords.Len(), c.Len()
	}
	for i, p := range pieces {
		pieces[i].from, pieces[i].to = starts[p.from], ends[p.to-1]
	}
	return c
}

// extend appends a line to c, without repeating the position where they meet.
func (c Coords) extend(next Coords) Coords {
	if next.Len() == 0 {
		return c
	}
	if c.Len() > 0 && slices.Equal(c.At(c.Len()-1), next.At(0)) {
		next.Flat = next.Flat[next.Dim:]
	}
	return Coords{Dim: next.Dim, Flat: append(c.Flat, next.Flat...)}
}

var errOpenRing = errors.New("a ring is not closed")

// asRing returns a line as a boundary. If the line is open, it closes it and returns errOpenRing too.
func asRing(line Geometry) (Geometry, error) {
	if curve, ok := line.(*Curve); ok {
		return curve.closed()
	}
	ring := &LinearRing{Coords: *coordsOf(line)}
	ring.setHead(line.head())
	if ring.Coords.closed() {
		return ring, nil
	}
	ring.Coords.Flat = slices.Concat(ring.Coords.Flat, ring.Coords.At(0))
	return ring, errOpenRing
}

// closed is asRing for a curve. One that does not state both its ends counts as closed.
func (g *Curve) closed() (Geometry, error) {
	if len(g.Segments) == 0 {
		return g, nil
	}
	first, _ := g.Segments[0].ends()
	_, last := g.Segments[len(g.Segments)-1].ends()
	if len(last) != len(first) || slices.Equal(first, last) {
		return g, nil
	}
	closing := Segment{Kind: straightSegment, Coords: Coords{Dim: len(first), Flat: slices.Concat(last, first)}}
	g = new(*g)
	g.Segments = append(slices.Clip(g.Segments), closing)
	return g, errOpenRing
}

// segmentsAsLine returns the simplest line of the given segments.
func segmentsAsLine(segments []Segment) Geometry {
	if len(segments) != 1 {
		return &Curve{Segments: segments}
	}
	switch s := segments[0]; {
	case s.Href != "":
		return &LineString{Href: s.Href, Detail: (&Detail{Reversed: s.Reversed}).orNil()}
	case s.straight():
		return &LineString{Coords: s.Coords}
	default:
		return &Curve{Segments: segments, Detail: (&Detail{Reversed: s.Reversed}).orNil()}
	}
}

// arcSlack is the part of its radius by which an arc by its centre may miss its neighbour. Airspaces are published
// with radii and angles that are rounded, while the positions beside them are exact.
const arcSlack = 0.05

// joint is one end of a segment.
type joint struct {
	position []float64 // nil if it is not known
	slack    float64   // how far it may be off, if it is computed
}

// joints returns the ends of a segment, including those that an arc by its centre or a spline only implies.
func (s *Segment) joints(srs string) (first, last joint) {
	isSpline := s.hasKnots() && s.PointHrefs == nil
	if s.Kind != "ArcByCenterPoint" && !isSpline {
		first.position, last.position = s.ends()
		return first, last
	}
	c, err := s.line(srs, math.MaxFloat64)
	if err != nil || c.Len() == 0 {
		return first, last
	}
	slack := arcSlack * distance(s.Coords.At(0), c.At(0), srs)
	if isSpline {
		slack = shapeSlack * diagonal(s.Coords)
	}
	return joint{c.At(0), slack}, joint{c.At(c.Len() - 1), slack}
}

// misses reports whether two joints, of which at least one is computed, are too far apart.
func (j joint) misses(other joint, srs string) bool {
	slack := j.slack + other.slack
	inPlane := len(j.position) > 1 && len(other.position) > 1
	return slack > 0 && inPlane && distance(j.position, other.position, srs) > slack
}

// distance returns how far apart two positions are that lie close together, in the unit of the second axis.
func distance(a, b []float64, srs string) float64 {
	dx, dy := a[0]-b[0], a[1]-b[1]
	if isInDegrees(srs) {
		dx = math.Remainder(dx, 360) * math.Cos(a[1]*math.Pi/180)
	}
	return math.Hypot(dx, dy)
}

// jointsOf returns the ends of a line.
func jointsOf(line Geometry, srs string) (first, last joint) {
	if curve, ok := line.(*Curve); ok && len(curve.Segments) > 0 {
		first, _ = curve.Segments[0].joints(srs)
		_, last = curve.Segments[len(curve.Segments)-1].joints(srs)
	} else if c := coordsOf(line); c != nil && c.Len() > 0 {
		first.position, last.position = c.At(0), c.At(c.Len()-1)
	}
	return first, last
}

// gapsAtArcs reports whether an arc by its centre or a spline misses the next or previous of the lines, and whether one keeps
// them from closing.
func gapsAtArcs(lines []Geometry, srs string) (gap, open bool) {
	var start, previous joint
	for i, line := range lines {
		first, last := jointsOf(line, srs)
		if i == 0 {
			start = first
		}
		gap = gap || previous.misses(first, srs)
		previous = last
	}
	return gap, previous.misses(start, srs)
}

// near reports whether two positions differ in plan only by rounding.
func near(a, b []float64) bool {
	return len(a) > 1 && math.Hypot(a[0]-b[0], a[1]-b[1]) <= 1e-9*math.Max(1, math.Hypot(a[0], a[1]))
}

func coincide(a, b []float64) bool { return slices.Equal(a, b) || len(a) == len(b) && near(a, b) }

// joinEnds reports whether two ends are one position. An end that is computed, as those of an arc by its centre are,
// gives way in place to one that is near it. If both are computed, b does.
func joinEnds(a, b []float64, aIsComputed, bIsComputed bool) bool {
	switch {
	case !near(a, b):
	case bIsComputed:
		copy(b, a)
	case aIsComputed:
		copy(a, b)
	}
	return slices.Equal(a, b)
}
