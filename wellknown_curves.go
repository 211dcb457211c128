// This file makes the curved types of WKB and WKT, for geometries with arcs.

package gml

import (
	"cmp"
	"math"
	"slices"

	"github.com/gml/gml/internal/arc"
	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/shape"
	"github.com/gml/gml/internal/unit"
)

// needsCurvedType reports whether g or a part of it has segments, or was read as a curved type.
func needsCurvedType(g Geometry) (needs bool) {
	walk(g, func(part Geometry) {
		curve, isCurve := part.(*Curve)
		hasSegments := isCurve && len(curve.Segments) > 0
		needs = needs || hasSegments || detailOf(part).curvedKind != 0
	})
	return needs
}

// curved returns g as a shape in which arcs stay arcs. The srs is that of the geometry around it.
func (w *wellKnownShaper) curved(g Geometry, srs string) shape.Shape {
	isStraight := !isNil(g) && !needsCurvedType(g)
	if isStraight && w.err == nil {
		return w.straight(g)
	}
	if !w.admit(g) {
		return shape.Shape{}
	}
	srs = cmp.Or(g.head().srs, srs)
	switch g := g.(type) {
	case *Curve:
		return lineShape(w.stretches(g, srs), detailOf(g).curvedKind)
	case *LineString, *LinearRing:
		line := w.convert(g)
		if line.IsEmpty() {
			return lineShape(nil, detailOf(g).curvedKind)
		}
		return lineShape([]shape.Shape{line}, detailOf(g).curvedKind)
	case *Polygon, *CurvePolygon:
		return w.curvePolygon(g, srs)
	}
	var members []shape.Shape
	eachPart(g, func(part Geometry) { members = append(members, w.curved(part, srs)) })
	if _, isSolid := g.(*Solid); isSolid && w.err == nil {
		w.repair(solidsReplaced(w.target))
	}
	return collectionShape(collectionKind(g), members)
}

// lineShape returns stretches as one line. Arcs alone are a CircularString, unless they were read as a CompoundCurve.
func lineShape(stretches []shape.Shape, read shape.Kind) shape.Shape {
	if len(stretches) == 0 && read == shape.CircularString {
		return shape.Shape{Kind: read}
	}
	onlyArcs := len(stretches) == 1 && stretches[0].Kind == shape.CircularString
	if onlyArcs && read != shape.CompoundCurve {
		return stretches[0]
	}
	return shape.Shape{Kind: shape.CompoundCurve, Parts: stretches}
}

// collectionKind returns the curved type for a solid or a collection.
func collectionKind(g Geometry) shape.Kind {
	switch classOf(g, GML32).shape {
	case shapeCurves:
		return shape.MultiCurve
	case shapeMixed, shapePoints:
		return shape.GeometryCollection
	}
	return shape.MultiSurface
}

// collectionShape returns members as a collection of a kind. A MultiSurface takes the faces of those that have several.
func collectionShape(kind shape.Kind, members []shape.Shape) shape.Shape {
	s := shape.Shape{Kind: kind}
	for _, m := range members {
		hasFaces := m.Kind == shape.MultiPolygon || m.Kind == shape.MultiSurface
		switch {
		case kind == shape.MultiSurface && hasFaces:
			s.Parts = append(s.Parts, m.Parts...)
		case kind.Holds(m.Kind):
			s.Parts = append(s.Parts, m)
		default:
			return shape.Shape{Kind: shape.GeometryCollection, Parts: members}
		}
	}
	return s
}

func (w *wellKnownShaper) curvePolygon(g Geometry, srs string) shape.Shape {
	s := shape.Shape{Kind: shape.CurvePolygon}
	eachPart(g, func(boundary Geometry) {
		ring := w.curved(boundary, srs)
		if w.err == nil && !s.Kind.Holds(ring.Kind) {
			w.err = &UnsupportedError{What: "a polygon with a " + boundary.class() + " for a boundary", Target: w.target}
		}
		if w.err == nil {
			s.Parts = append(s.Parts, closedShape(ring, w.dim))
		}
	})
	return s
}

// closedShape returns a line that ends where it starts. One by an arc's centre need not, if its angles are rounded.
func closedShape(line shape.Shape, dim int) shape.Shape {
	if line.IsEmpty() {
		return line
	}
	stretches := line.Parts
	if stretches == nil {
		stretches = []shape.Shape{line}
	}
	start := stretches[0].Flat[:dim]
	end := lastOf(stretches, dim)
	switch {
	case slices.Equal(start, end):
	case line.Kind == shape.LineString:
		line.Flat = slices.Concat(line.Flat, start)
	default:
		line = lineShape(append(stretches, bridge(end, start)), 0)
	}
	return line
}

// lastOf returns the position that stretches end in.
func lastOf(stretches []shape.Shape, dim int) []float64 {
	flat := stretches[len(stretches)-1].Flat
	return flat[len(flat)-dim:]
}

// bridge returns the straight line over a gap, which a CompoundCurve cannot have.
func bridge(from, to []float64) shape.Shape {
	return shape.Shape{Kind: shape.LineString, Flat: slices.Concat(from, to)}
}

// stretches returns the segments of a curve as lines and arcs, of which each starts exactly where the last ends.
func (w *wellKnownShaper) stretches(g *Curve, srs string) (out []shape.Shape) {
	if slices.ContainsFunc(g.Segments, func(s Segment) bool { return s.href() != "" }) {
		w.refuse(g.Segments, srs)
		return nil
	}
	var startIsComputed, endIsComputed bool
	for i := range g.Segments {
		s := &g.Segments[i]
		next := w.stretch(s, srs)
		if w.err != nil {
			return nil
		}
		if next.IsEmpty() {
			continue
		}
		if out == nil {
			startIsComputed = s.byCentre()
		} else if end, start := lastOf(out, w.dim), next.Flat[:w.dim]; !joinEnds(end, start, endIsComputed, s.byCentre()) {
			out = append(out, bridge(end, start))
		}
		out = append(out, next)
		endIsComputed = s.byCentre()
	}
	if out != nil {
		joinEnds(out[0].Flat[:w.dim], lastOf(out, w.dim), startIsComputed, endIsComputed)
	}
	return out
}

// refuse fails with the error for segments that need a resolver, or to be made straight.
func (w *wellKnownShaper) refuse(segments []Segment, srs string) {
	_, w.err = w.opts.straightCurve(&Curve{Segments: segments}, srs, w.target, &positionBudget{most: w.opts.limits.Positions})
}

// stretch returns one segment as a LineString or a CircularString.
func (w *wellKnownShaper) stretch(s *Segment, srs string) shape.Shape {
	if s.Kind != straightSegment && !s.isCircular(srs) {
		w.refuse([]Segment{*s}, srs)
		return shape.Shape{}
	}
	c, err := s.line(srs, math.MaxFloat64) // the coarsest line shows any fault
	if err != nil {
		w.err = &UnsupportedError{What: s.withFault(err), Target: w.target}
		return shape.Shape{}
	}
	if s.crossesAntimeridian(c, srs) { // only the straight line is kept in one piece
		w.refuse([]Segment{*s}, srs)
		return shape.Shape{}
	}
	if c.Len() == 0 {
		return shape.Shape{}
	}
	w.admitPositions(c)
	if s.Kind == straightSegment {
		return shape.Shape{Kind: shape.LineString, Flat: c.Flat}
	}
	return s.arcs(srs)
}

// isCircular reports whether a segment is made of arcs of circles in the plane of its coordinates.
// A radius in metres around a longitude and a latitude gives an oval there.
func (s *Segment) isCircular(srs string) bool {
	switch s.Kind {
	case "Arc", "ArcString", "Circle", "ArcByBulge", "ArcStringByBulge":
		return true
	case "ArcByCenterPoint", "CircleByCenterPoint":
		radius, base, _ := s.measure("radius") // a fault in it is told later
		followsEarth := base == unit.Metre && isInDegrees(srs)
		return !followsEarth || radius == 0
	}
	return false
}

// arcs returns a circular segment that has no fault as arcs by three positions.
func (s *Segment) arcs(srs string) shape.Shape {
	system, _ := epsg.Parse(srs)
	p := arc.Path{Dim: s.Coords.Dim, KeepArcs: true}
	_ = s.trace(&p, system) // it has been traced as a line
	c := Coords{Dim: p.Dim, Flat: p.Flat}
	if s.Reversed {
		c = c.reversed()
	}
	if c.Len()%2 == 0 { // a circle of radius 0 is only its centre, as often as a ring needs it
		return shape.Shape{Kind: shape.LineString, Flat: c.Flat}
	}
	return shape.Shape{Kind: shape.CircularString, Flat: c.Flat}
}
