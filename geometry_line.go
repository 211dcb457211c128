package gml

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

func (s *Segment) straight() bool {
	return s.Kind == straightSegment && s.Href == "" && s.PointHrefs == nil && !s.Reversed
}

// ends returns the first and last position, if the segment states them.
func (s *Segment) ends() (first, last []float64) {
	n := s.Coords.Len()
	if c := classNamed(s.Kind); n == 0 || s.PointHrefs != nil || c == nil || c.least < 2 {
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
	var segments []Segment
	var pieces []piece
	named := false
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
		if p.to = len(segments); p.to > p.from {
			pieces, named = append(pieces, p), named || p.id != "" || p.detail != nil
		}
	}
	var previous []float64
	for i := range segments {
		first, last := segments[i].ends()
		if first != nil && previous != nil && len(first) != len(previous) {
			return nil, false, fmt.Errorf("the parts of a curve have %d and %d ordinates", len(previous), len(first))
		}
		gap, previous = gap || first != nil && previous != nil && !slices.Equal(first, previous), last
	}
	line = &Curve{Segments: segments}
	if !slices.ContainsFunc(segments, func(s Segment) bool { return !s.straight() }) {
		line = &LineString{Coords: merge(segments, pieces)}
	}
	if named {
		d := Detail{}
		if h.detail != nil {
			d = *h.detail
		}
		d.pieces, h.detail = pieces, &d
	}
	line.setHead(h)
	return line, gap, nil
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
	var err error
	if curve, ok := line.(*Curve); ok {
		if n := len(curve.Segments); n > 0 {
			first, _ := curve.Segments[0].ends()
			if _, last := curve.Segments[n-1].ends(); first != nil && len(last) == len(first) && !slices.Equal(first, last) {
				curve, err = new(*curve), errOpenRing
				closing := Segment{Kind: straightSegment, Coords: Coords{Dim: len(first), Flat: slices.Concat(last, first)}}
				curve.Segments = append(slices.Clip(curve.Segments), closing)
			}
		}
		return curve, err
	}
	ring := &LinearRing{Coords: *coordsOf(line)}
	ring.setHead(line.head())
	if !ring.Coords.closed() {
		ring.Coords.Flat, err = slices.Concat(ring.Coords.Flat, ring.Coords.At(0)), errOpenRing
	}
	return ring, err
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
