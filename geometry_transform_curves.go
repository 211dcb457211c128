// This file moves the segments of a curve, whose lengths and angles may not hold in another SRS.

package gml

import (
	"fmt"
	"math"
	"slices"
)

// shapeSlack is the part of its size by which a moved segment may stray from what its parameters say.
const shapeSlack = 1e-6

// hasMeasures reports whether the shape of a segment depends on lengths, angles or vectors, and not on positions alone.
func (s *Segment) hasMeasures() bool {
	switch s.Kind {
	case "ArcByCenterPoint", "CircleByCenterPoint", "ArcByBulge", "ArcStringByBulge", "CubicSpline", "Clothoid", "OffsetCurve":
		return true
	}
	return false
}

// segments returns one moved segment for each, so that the members of a composite curve keep their ranges.
func (m *mover) segments(segments []Segment, srs string) []Segment {
	moved := slices.Clone(segments)
	var straightened []int
	for i := range moved {
		s := &moved[i]
		m.last = nil
		s.Coords = m.coords(s.Coords, srs)
		if s.isKept() {
			s.Parameters = m.kept(s.Kind, s.Parameters, srs)
		} else {
			s.Parameters = m.properties(s.Parameters, srs, &positionText{s.Coords.Dim, s.NorthFirst, s.NorthFirst})
		}
		s.Attrs = slices.Clone(s.Attrs)
		s.PointHrefs = slices.Clone(s.PointHrefs)
		if !s.hasMeasures() || m.err != nil {
			continue
		}
		if line := m.lineInPlaceOf(&segments[i], s, srs); line.Len() > 0 {
			m.fail(m.budget.spend(s, line))
			*s = Segment{Kind: straightSegment, Coords: line}
			straightened = append(straightened, i)
		}
	}
	for _, i := range straightened {
		if segments[i].byCentre() {
			meetNeighbours(moved, i, m.to)
		}
	}
	return moved
}

// lineInPlaceOf returns the moved positions along a segment, or none if its measures still hold for the moved one.
func (m *mover) lineInPlaceOf(s, moved *Segment, srs string) Coords {
	line, err := s.line(srs, 0)
	switch {
	case s.href() != "":
		m.fail(&UnsupportedError{fmt.Sprintf("a %s that refers to %q", s.Kind, s.href()), anotherSRS, useResolver})
	case err != nil:
		m.requireShift(s.withFault(err))
	default:
		line = m.coords(line, srs)
		if kept, err := moved.line(m.to, 0); err != nil || !sameShape(kept, line) {
			return line
		}
	}
	return Coords{}
}

func sameShape(a, b Coords) bool {
	if len(a.Flat) != len(b.Flat) || a.Len() == 0 {
		return len(a.Flat) == len(b.Flat)
	}
	slack := shapeSlack * diagonal(a)
	return slices.EqualFunc(a.Flat, b.Flat, func(x, y float64) bool { return math.Abs(x-y) <= slack })
}

func diagonal(c Coords) float64 {
	box := cornersAround(c)
	return distance(box.At(0), box.At(1), "")
}

// requireShift fails unless lengths and directions stay the same around the position that was last moved.
func (m *mover) requireShift(what string) {
	if m.err == nil && (m.last == nil || !m.shiftsAt(m.last)) {
		m.fail(&UnsupportedError{What: what, Target: anotherSRS})
	}
}

func (m *mover) shiftsAt(position []float64) bool {
	probe := Coords{Dim: len(position), Flat: slices.Repeat(position, 3)}
	probe.At(1)[0]++
	probe.At(2)[1]++
	moved := m.coords(probe, m.lastSRS)
	origin := slices.Clone(moved.At(0))
	for i := range moved.Flat {
		moved.Flat[i] += position[i%moved.Dim] - origin[i%moved.Dim]
	}
	return sameShape(probe, moved)
}

// meetNeighbours makes segment i, which was an arc by its centre, start and end where those beside it do. Its ends
// were computed, and may miss them. The first and the last segment are beside each other if they nearly close a ring.
func meetNeighbours(segments []Segment, i int, srs string) {
	c := &segments[i].Coords
	n := len(segments)
	_, before := segments[(i+n-1)%n].ends()
	after, _ := segments[(i+1)%n].ends()
	meets := func(own, other []float64, wraps bool) bool {
		if len(other) != len(own) {
			return false
		}
		if n == 1 {
			return near(own, other)
		}
		return !wraps || distance(own, other, srs) <= arcSlack*diagonal(*c)
	}
	if first := c.At(0); meets(first, before, i == 0) {
		if near(first, before) {
			c.Flat = c.Flat[c.Dim:]
		}
		c.Flat = slices.Concat(before, c.Flat)
	}
	if last := c.At(c.Len() - 1); n > 1 && meets(last, after, i == n-1) {
		if near(last, after) {
			c.Flat = c.Flat[:len(c.Flat)-c.Dim]
		}
		c.Flat = slices.Concat(c.Flat, after)
	}
}
