// This file reads the compact encodings of GML 3.3, each as the ordinary geometry that it stands for.

package gml

import (
	"fmt"
	"math"
	"slices"
)

// compact reads the content of the current element, for which d has the ordinary class. It leaves in d the
// parts that such a geometry would have had.
func (r *reader) compact(d *draft) {
	encoding := compactForms[d.at.name.XML]
	inner := draft{class: encoding.content(d.at.name.XML.Local), at: d.at, first: d.first, ownSRS: d.ownSRS}
	for r.child(d.at) {
		if isLeading(r.s.Name.XML) && tagIn(r.s.Name.Class) != tagBoundedBy {
			d.properties = append(d.properties, r.plainProperty())
		} else {
			r.geometryChild(&inner, false)
		}
	}
	inner.srs = r.scope.srs
	switch {
	case d.class.shape == shapePoints:
		d.parts = r.compactPoints(&inner)
	case d.class.shape.isPolygon():
		d.exterior = r.compactRing(&inner, encoding.corners)
	default:
		takeAttr(&d.attrs, "interpolation") // it can have only one value
		takeAttr(&d.attrs, "numArc")        // the positions tell it
		d.parts = []Geometry{r.compactArc(&inner)}
	}
}

func (r *reader) compactPoints(d *draft) (points []Geometry) {
	c := coordsOf(r.buildPositions(d))
	if c == nil {
		r.fail(d.at, fmt.Errorf("a %s cannot refer to a point", d.class.name))
		return nil
	}
	for i := 0; i < c.Len() && r.s.Err() == nil; i++ {
		r.countValue() // two bytes of input make each
		points = append(points, &Point{SRSName: d.srs, Coords: Coords{Dim: c.Dim, Flat: slices.Clip(c.At(i))}})
	}
	return points
}

// compactRing returns the boundary through some corners, of which the last need not repeat the first.
// There must be so many, unless that is 0.
func (r *reader) compactRing(d *draft, corners int) (ring Geometry) {
	var count int
	switch line := r.buildPositions(d).(type) {
	case *Curve:
		s := &line.Segments[0]
		s.closeThroughPoints()
		ring, count = line, len(s.PointHrefs)-1
	case *LineString:
		if line.Coords.Len() == 0 {
			return nil
		}
		ring, _ = asRing(line) // closing it is no repair here
		count = coordsOf(ring).Len() - 1
	}
	isWrong := count < d.class.least || corners != 0 && count != corners
	if isWrong && !r.opts.skipCoordinates {
		r.fail(d.at, fmt.Errorf("a %s has %d corners", d.class.name, count))
	}
	return ring
}

// closeThroughPoints makes a segment that refers to points end where it starts.
func (s *Segment) closeThroughPoints() {
	first, last := s.PointHrefs[0], s.PointHrefs[len(s.PointHrefs)-1]
	closedByPositions := s.Coords.Len() > 1 && s.Coords.closed()
	if first == last && (first != "" || closedByPositions) {
		return
	}
	s.PointHrefs = append(s.PointHrefs, first)
	if first == "" {
		s.Coords.Flat = slices.Concat(s.Coords.Flat, s.Coords.At(0))
	}
}

func (r *reader) compactArc(d *draft) Geometry {
	for i := range d.properties {
		if name := &d.properties[i].Name; name.Space == compactSpace {
			name.Space = Namespace
		}
	}
	if d.class.name == "CircleByCenterPoint" {
		settleCircle(d)
	}
	if d.dim == 0 && d.pointHrefs == nil && d.properties == nil {
		return &LineString{SRSName: d.srs}
	}
	return r.build(d)
}

// settleCircle deals with the angles that only the compact form of a circle has. If they give it another start or
// direction than the usual, it is an arc of a whole turn.
func settleCircle(d *draft) {
	s := Segment{Parameters: d.properties}
	start, _, startErr := s.measure("startAngle")
	end, _, endErr := s.measure("endAngle")
	wholeTurn := startErr == nil && endErr == nil && math.Abs(end-start) == 360
	if wholeTurn && (start != 0 || end < 0) {
		d.class = classNamed("ArcByCenterPoint")
		return
	}
	d.properties = slices.DeleteFunc(d.properties, func(p Property) bool {
		return p.Name == gmlName("startAngle") || p.Name == gmlName("endAngle")
	})
}
