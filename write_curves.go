// This file writes the lines that GML 3 builds of segments or of other lines.

package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
)

// simpleLine writes the positions of a LineString or LinearRing.
func (e *Encoder) simpleLine(g Geometry, c *geometryClass) {
	if g.head().detail == nil || !e.opts.dialect.gml3() {
		e.positions(*coordsOf(g), c)
		return
	}
	pool := poolOf(g)
	e.pointList(&Segment{Coords: *coordsOf(g)}, c, pool)
	e.leaveOut(pool)
}

// leaveOut reports the embedded points that no position is left for.
func (e *Encoder) leaveOut(pool pointPool) {
	if len(pool) > 0 {
		e.repair("the id and properties of a Point in a line are left out, since the line has no position of its own for it")
	}
}

// line writes the segments of a Curve, or the members of a CompositeCurve or Ring.
func (e *Encoder) line(g Geometry, c *geometryClass) {
	var segments []Segment
	if curve, ok := g.(*Curve); ok {
		segments = curve.Segments
	} else if coords := *coordsOf(g); len(coords.Flat) > 0 {
		segments = []Segment{{Kind: straightSegment, Coords: coords}}
	}
	if c.shape == shapeJoinedRing {
		if _, err := asRing(g); err != nil {
			e.fail(err)
		}
	}
	pool := poolOf(g)
	defer e.leaveOut(pool)
	if c.name == "Curve" {
		e.x.Start(e.gml(c.member))
		for i := range segments {
			e.segment(&segments[i], pool)
		}
		e.x.End()
		return
	}
	members := split(g) // as they were read
	if members == nil {
		members = curveMembersOf(segments)
	}
	for _, m := range members {
		if pool != nil {
			m.setHead(m.head().withPoints(pool.takeAll(m)))
		}
		e.part(c.member, m, asPart)
	}
}

// curveMembersOf groups segments into as few curves as can hold them.
func curveMembersOf(segments []Segment) (members []Geometry) {
	for len(segments) > 0 {
		n := slices.IndexFunc(segments, needsOwnCurve)
		if n < 0 {
			n = len(segments)
		}
		n = max(n, 1) // the first may be the one that stands alone
		members = append(members, segmentsAsLine(segments[:n]))
		segments = segments[n:]
	}
	return members
}

// needsOwnCurve reports whether a segment must be written as a curve, since only a curve can be referred to or reversed.
func needsOwnCurve(s Segment) bool { return s.Href != "" || s.Reversed }

func (e *Encoder) segment(s *Segment, pool pointPool) {
	if element, is := parseExpandedName(s.Kind); is {
		e.keptSegment(s, element)
		return
	}
	c := classNamed(s.Kind)
	if c == nil || c.shape != shapeSegment {
		e.fail(fmt.Errorf("%q is no kind of segment", s.Kind))
		return
	}
	parameters := s.Parameters
	if s.NorthFirst != e.scope.swap && len(parameters) > 0 { // angles and vectors follow the order of the axes
		var err error
		parameters, err = s.mirroredParameters()
		e.fail(err)
	}
	e.x.Start(e.gml(c.name))
	e.segmentAttrs(s, c)
	if s.PointHrefs != nil || len(s.Coords.Flat) > 0 || c.least > 0 {
		e.pointList(s, c, pool)
	}
	e.properties(e.fitProperties(nil, parameters, &holder{space: e.app, gml: true}))
	e.x.End()
}

// oneArc is the attribute that ArcByCenterPointType requires, with the value that it fixes.
var oneArc = xml.Attr{Name: xml.Name{Local: "numArc"}, Value: "1"}

// segmentAttrs writes the attributes of a segment of class c.
func (e *Encoder) segmentAttrs(s *Segment, c *geometryClass) {
	byCenterPoint := c.most == 1
	if !byCenterPoint || slices.Contains(s.Attrs, oneArc) {
		e.attrs(e.fitAttrs(s.Attrs, xml.Name{}))
		return
	}
	e.attrs(e.fitAttrs(s.Attrs, oneArc.Name))
	e.attr(oneArc.Name, oneArc.Value)
}

// pointList writes the positions of class c: one by one if some are Points or refer to them, and otherwise as a list.
func (e *Encoder) pointList(s *Segment, c *geometryClass, pool pointPool) {
	hrefs := s.PointHrefs
	if hrefs == nil {
		if !pool.hasAny(s.Coords) {
			e.positions(s.Coords, c)
			return
		}
		e.checkPositions(s.Coords, c)
		hrefs = make([]string, s.Coords.Len())
	}
	next := 0
	for _, href := range hrefs {
		if href != "" {
			e.part("pointProperty", &Point{Href: href}, asPart)
			continue
		}
		if next < s.Coords.Len() {
			e.position(s.Coords.At(next), pool)
		}
		next++
	}
	if next != s.Coords.Len() {
		e.fail(errors.New("the PointHrefs of a segment do not match its Coords"))
	}
}

// position writes one position of a line, as the Point that it was if it was one.
func (e *Encoder) position(position []float64, pool pointPool) {
	point := pool.take(position)
	if point == nil {
		e.positions(Coords{Dim: len(position), Flat: position}, classNamed("Point"))
		return
	}
	h := point.head()
	h.srs = "" // it has that of the line
	fitted, shed := e.shedProperties(withHead(point, h))
	for _, p := range shed {
		e.repair("the property %s of a Point in a line is left out, since %v has no place for it", p.Name.Local, e.opts.dialect)
	}
	e.part("pointProperty", fitted, asPart)
}
