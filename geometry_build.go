package gml

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// piece remembers a member that was merged into a simpler geometry, so that it keeps its id and class.
// The range counts the positions, segments or polygons of that geometry.
type piece struct {
	header
	from, to int
	whole    bool // the member is element from itself
}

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

// reverse returns g with its direction turned, or for a surface, its upper side.
func reverse(g Geometry) Geometry {
	if isNil(g) {
		return g
	}
	g = g.clone()
	h := g.head()
	if h.href != "" {
		return g
	}
	if c := coordsOf(g); c != nil {
		*c = c.reversed()
		return g
	}
	if curve, ok := g.(*Curve); ok {
		curve.Segments = slices.Clone(curve.Segments)
		slices.Reverse(curve.Segments)
		for i := range curve.Segments {
			if s := &curve.Segments[i]; s.straight() {
				s.Coords = s.Coords.reversed()
			} else {
				s.Reversed = !s.Reversed
			}
		}
		return g
	}
	parts := partsOf(g)
	for i, part := range parts {
		if parts[i] = reverse(part); !isNil(part) && part.head().href != "" {
			parts[i] = oriented(part, "")
		}
	}
	return withParts(g, parts)
}

// oriented returns base as an orientable curve or surface with orientation "-" has it.
func oriented(base Geometry, id string) Geometry {
	g, h, d := reverse(base), base.head(), detailOf(base)
	if d.Reversed = !d.Reversed; d.Reversed {
		d.baseID, h.id = h.id, id
	} else {
		d.baseID, h.id = "", cmp.Or(id, d.baseID)
	}
	h.detail = d.orNil()
	g.setHead(h)
	return g
}

func (d *Detail) orNil() *Detail {
	if d.Class == "" && d.Element.Local == "" && len(d.Attrs)+len(d.Properties)+len(d.pieces) == 0 && !d.Reversed && d.baseID == "" {
		return nil
	}
	return new(*d)
}

// withParts returns a geometry like g with other boundaries or members, in the simplest type that holds them.
func withParts(g Geometry, parts []Geometry) Geometry {
	h := g.head()
	switch g.(type) {
	case *Polygon, *CurvePolygon:
		for i, part := range parts {
			if line, ok := part.(*LineString); ok {
				parts[i], _ = asRing(line) // closing it is part of making it a boundary
			}
		}
		return newPolygon(h, parts)
	case *Solid:
		return newSolid(h, parts)
	}
	c := classOf(g, GML32)
	if multi, ok := g.(*MultiPolygon); ok && len(parts) == len(multi.Polygons) {
		if polygons, ok := all[*Polygon](parts); ok {
			return &MultiPolygon{ID: h.id, SRSName: h.srs, Href: h.href, Polygons: polygons, Detail: h.detail}
		}
	}
	if d := detailOf(g); d.pieces != nil {
		d.pieces = nil
		h.detail = d.orNil()
	}
	return newMulti(c, h, parts)
}

func newPolygon(h header, rings []Geometry) Geometry {
	if straight, ok := all[*LinearRing](rings); ok {
		p := &Polygon{ID: h.id, SRSName: h.srs, Href: h.href, Detail: h.detail}
		if len(rings) > 0 {
			p.Exterior = straight[0]
		}
		if len(rings) > 1 {
			p.Interiors = straight[1:]
		}
		return p
	}
	s := newSolid(h, rings)
	return &CurvePolygon{ID: h.id, SRSName: h.srs, Href: h.href, Exterior: s.Exterior, Interiors: s.Interiors, Detail: h.detail}
}

func newSolid(h header, shells []Geometry) *Solid {
	s := &Solid{ID: h.id, SRSName: h.srs, Href: h.href, Detail: h.detail}
	if len(shells) > 0 {
		s.Exterior = shells[0]
	}
	if len(shells) > 1 {
		s.Interiors = slices.Clone(shells[1:])
	}
	return s
}

// newMulti returns the simplest collection of class c that holds the members.
func newMulti(c *class, h header, members []Geometry) Geometry {
	var d Detail
	if h.detail != nil {
		d = *h.detail
	}
	var g Geometry
	switch c.shape {
	case shapePoints:
		if points, ok := all[*Point](members); ok {
			g = &MultiPoint{Points: points}
		}
	case shapeCurves:
		if lines, ok := all[*LineString](members); ok {
			g = &MultiLineString{LineStrings: lines}
		}
	case shapeSurfaces, shapePatches:
		if polygons, pieces, ok := faces(members); ok {
			g, d.pieces = &MultiPolygon{Polygons: polygons}, pieces
		}
	}
	if d.Class = ""; g == nil {
		g = &GeometryCollection{Geometries: append([]Geometry(nil), members...)}
		if c.shape != shapeMixed && slices.ContainsFunc(members, func(m Geometry) bool { return !c.holds(m) }) {
			c = classNamed("MultiGeometry")
		}
		if c.shape != shapeMixed {
			d.Class = cmp.Or(c.modern, c.name)
		}
	}
	if !c.usual || d.Element.Local != "" {
		d.Class = cmp.Or(c.modern, c.name)
	}
	h.detail = d.orNil()
	g.setHead(h)
	return g
}

// faces returns the polygons of members that are all straight surfaces.
func faces(members []Geometry) (polygons []*Polygon, pieces []piece, ok bool) {
	if polygons, ok := all[*Polygon](members); ok {
		return polygons, nil, true
	}
	for _, m := range members {
		p := piece{from: len(polygons)}
		switch m := m.(type) {
		case *Polygon:
			polygons, p.whole = append(polygons, m), true
		case *MultiPolygon:
			polygons, p.header = append(polygons, m.Polygons...), m.head()
		default:
			return nil, nil, false
		}
		p.to = len(polygons)
		pieces = append(pieces, p)
	}
	return polygons, pieces, true
}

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

// split undoes join and faces: it returns the members that g was made of, or nil if it does not know them
// or g has changed since.
func split(g Geometry) (members []Geometry) {
	pieces := detailOf(g).pieces
	size := 0
	switch g := g.(type) {
	case *Curve:
		size = len(g.Segments)
	case *MultiPolygon:
		size = len(g.Polygons)
	case *LineString, *LinearRing:
		size = coordsOf(g).Len()
	}
	if len(pieces) == 0 || pieces[len(pieces)-1].to != size {
		return nil
	}
	for _, p := range pieces {
		var m Geometry
		switch g := g.(type) {
		case *Curve:
			m = segmentsAsLine(g.Segments[p.from:p.to])
		case *MultiPolygon:
			if m = (&MultiPolygon{Polygons: g.Polygons[p.from:p.to]}); p.whole {
				members = append(members, g.Polygons[p.from])
				continue
			}
		default:
			c := coordsOf(g)
			m = &LineString{Coords: Coords{Dim: c.Dim, Flat: c.Flat[p.from*c.Dim : p.to*c.Dim]}}
		}
		p.srs, p.href = g.head().srs, m.head().href
		m.setHead(p.header)
		members = append(members, m)
	}
	return members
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
