// This file writes the lines that GML 3 builds of segments or of other lines.

package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
)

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
	if c.name == "Curve" {
		e.x.Start(e.gml(c.member))
		for i := range segments {
			e.segment(&segments[i])
		}
		e.x.End()
		return
	}
	members := split(g) // as they were read
	if members == nil {
		members = curveMembersOf(segments)
	}
	for _, m := range members {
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

func (e *Encoder) segment(s *Segment) {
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
	if len(s.Attrs) > 0 {
		e.attrs(e.fitAttrs(s.Attrs, xml.Name{}))
	}
	byCenterPoint := c.most == 1
	if byCenterPoint && attrValue(s.Attrs, "numArc") == "" { // ArcByCenterPointType requires it
		e.x.Plain("numArc", "1")
	}
	if s.PointHrefs != nil {
		e.pointList(s)
	} else if len(s.Coords.Flat) > 0 || c.least > 0 {
		e.positions(s.Coords, c)
	}
	e.properties(e.fitProperties(nil, parameters, &holder{space: e.app, gml: true}))
	e.x.End()
}

// pointList writes positions of which some refer to points.
func (e *Encoder) pointList(s *Segment) {
	next := 0
	for _, href := range s.PointHrefs {
		if href != "" {
			e.part("pointProperty", &Point{Href: href}, asPart)
			continue
		}
		if next < s.Coords.Len() {
			e.positions(Coords{Dim: s.Coords.Dim, Flat: s.Coords.At(next)}, classNamed("Point"))
		}
		next++
	}
	if next != s.Coords.Len() {
		e.fail(errors.New("the PointHrefs of a segment do not match its Coords"))
	}
}
