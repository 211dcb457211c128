// This file makes geometries of the types of GeoJSON, WKB and WKT, and turns geometries into the seven that all three share.

package gml

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gml/gml/internal/shape"
)

// shapeReader makes geometries of shapes, under the same rules as the GML reader.
type shapeReader struct {
	opts    *options
	srs     string
	errorAt func(offset int, cause error) *Error
	err     error
}

func (b *shapeReader) coords(s *shape.Shape, c *geometryClass) Coords {
	if len(s.Flat) == 0 {
		return Coords{}
	}
	coords := Coords{Dim: s.Dim, Flat: s.Flat}
	if c.shape == shapeRing && coords.canBeClosed() {
		b.repair(s, errOpenRing)
		coords.Flat = append(coords.Flat, coords.At(0)...)
	}
	b.checkCount(s, c, coords)
	return coords
}

func (b *shapeReader) checkCount(s *shape.Shape, c *geometryClass, coords Coords) {
	fault := c.countFault(coords.Len())
	if fault == "" {
		return
	}
	name := c.name
	if s.Kind == shape.CircularString {
		name = shape.Names[s.Kind]
	}
	b.fail(s, countError(name, fault, coords.Len()))
}

func (b *shapeReader) repair(s *shape.Shape, cause error) {
	if b.err == nil {
		b.err = b.opts.repair(b.errorAt(s.Offset, cause))
	}
}

func (b *shapeReader) fail(s *shape.Shape, cause error) {
	if b.err == nil {
		b.err = b.errorAt(s.Offset, cause)
	}
}

// geometry returns a shape in the simplest type that holds it, with what that type does not show in its Detail.
func (b *shapeReader) geometry(s *shape.Shape) Geometry {
	g := b.simplest(s)
	d := detailOf(g)
	if s.Dim > 2 && s.IsEmpty() {
		d.emptyDim = s.Dim
	}
	if !showsKind(g, s) {
		d.curvedKind = s.Kind
	}
	h := g.head()
	h.detail = d.orNil()
	g.setHead(h)
	return g
}

// showsKind reports whether g, which was made of s, is written as the same kind with no more said.
func showsKind(g Geometry, s *shape.Shape) bool {
	if s.Kind < shape.CircularString || s.Kind > shape.MultiSurface {
		return true
	}
	switch g := g.(type) {
	case *Curve:
		return len(g.Segments) > 1 || s.Kind == shape.CircularString && len(g.Segments) == 1
	case *CurvePolygon, *GeometryCollection:
		return !s.IsEmpty()
	}
	return false
}

func (b *shapeReader) simplest(s *shape.Shape) Geometry {
	h := header{srs: b.srs}
	name := shape.Names[s.Kind]
	switch s.Kind {
	case shape.Point:
		return &Point{SRSName: b.srs, Coords: b.coords(s, classNamed(name))}
	case shape.LineString:
		return &LineString{SRSName: b.srs, Coords: b.coords(s, classNamed(name))}
	case shape.CircularString:
		return b.arcs(s)
	case shape.CompoundCurve:
		return b.compound(s)
	case shape.Polygon, shape.CurvePolygon, shape.Triangle:
		return b.polygon(s)
	case shape.TIN:
		name = "TriangulatedSurface" // GML's Tin has control points too
	}
	return newMulti(classNamed(name), h, eachShape(s.Parts, b.geometry))
}

func eachShape(parts []shape.Shape, convert func(*shape.Shape) Geometry) []Geometry {
	out := make([]Geometry, len(parts))
	for i := range parts {
		out[i] = convert(&parts[i])
	}
	return out
}

func (b *shapeReader) arcs(s *shape.Shape) Geometry {
	curve := &Curve{SRSName: b.srs}
	switch c := b.coords(s, classNamed("ArcString")); c.Len() {
	case 0:
	case classNamed("Arc").least:
		curve.Segments = []Segment{{Kind: "Arc", Coords: c}}
	default:
		curve.Segments = []Segment{{Kind: "ArcString", Coords: c}}
	}
	return curve
}

func (b *shapeReader) compound(s *shape.Shape) Geometry {
	members := eachShape(s.Parts, b.simplest)
	if s.IsEmpty() || b.err != nil {
		return &Curve{SRSName: b.srs}
	}
	line, gap, err := join(header{srs: b.srs}, members)
	if err != nil {
		b.fail(s, err)
		return &Curve{}
	}
	if gap {
		b.repair(s, errors.New("a part of a CompoundCurve does not start where the last one ends"))
	}
	return line
}

func (b *shapeReader) polygon(s *shape.Shape) Geometry {
	if s.Kind == shape.CurvePolygon && s.Parts == nil {
		return &CurvePolygon{SRSName: b.srs}
	}
	rings := eachShape(s.Parts, b.ring)
	if s.Kind == shape.Triangle && !s.IsEmpty() {
		const positions = 4 // the first comes twice
		if len(rings) != 1 || coordsOf(rings[0]).Len() != positions {
			b.fail(s, errors.New("a Triangle must be one ring with three corners"))
		}
	}
	return newPolygon(header{srs: b.srs}, rings)
}

// ring returns a line as a boundary.
func (b *shapeReader) ring(s *shape.Shape) Geometry {
	class := classNamed("LinearRing")
	if s.Kind == shape.LineString {
		return &LinearRing{SRSName: b.srs, Coords: b.coords(s, class)}
	}
	ring, err := asRing(b.geometry(s))
	if err != nil {
		b.repair(s, err)
	}
	if c := coordsOf(ring); c != nil {
		b.checkCount(s, class, *c)
	}
	return ring
}

// simple returns g in the seven types that WKB and GeoJSON have, except that a LinearRing stays one.
func (o *options) simple(g Geometry, target string, note func(string)) (Geometry, error) {
	g = ownGeometry(g)
	if g == nil {
		return nil, errors.New("the geometry is nil")
	}
	switch g := g.(type) {
	case *Point, *LineString, *LinearRing, *Polygon, *MultiPoint, *MultiLineString, *MultiPolygon:
		return g, nil
	case *Box:
		return boxAsSimple(g), nil
	}
	if !partsNestWithin(g, o.limits.Depth) {
		return nil, o.limits.depthError()
	}
	g, err := o.straighten(g, "", target, note)
	return rewrite(g, func(g, _ Geometry) Geometry {
		if box, ok := g.(*Box); ok {
			return boxAsSimple(box)
		}
		if c, ok := g.(*GeometryCollection); ok && slices.ContainsFunc(c.Geometries, embedsGeometry) {
			return mapParts(c, ownGeometry)
		}
		return g
	}), err
}

// isInterval reports whether a box has one dimension, as a range of depths does.
func (g *Box) isInterval() bool { return g.Coords.Len() > 0 && g.Coords.Dim == 1 }

// boxAsSimple returns a box as a polygon. An interval has no area, and stays for writable to refuse.
func boxAsSimple(g *Box) Geometry {
	if g.isInterval() {
		return g
	}
	return g.Polygon()
}

const partMissing = "a geometry with a part missing, such as its outer boundary"

// writable returns why a part of a simple geometry cannot be written to a format that has only positions.
func writable(g Geometry, target string) error {
	if isNil(g) {
		return &UnsupportedError{What: partMissing, Target: target}
	}
	if href := g.head().href; href != "" {
		return &LinkError{href, fmt.Errorf("%s cannot hold a part of a geometry that is given by reference, and this one was not resolved", target)}
	}
	c := coordsOf(g)
	if c == nil {
		return nil
	}
	class := classNamed(g.class())
	switch fault := class.countFault(c.Len()); {
	case fault != "":
		return countError(class.name, fault, c.Len())
	case class.shape == shapeRing && !c.closed():
		return errOpenRing
	case c.Len() > 0 && c.Dim < 2:
		return &UnsupportedError{What: "positions of one ordinate", Target: target}
	}
	return c.check()
}

// mixedParts deals with two srsNames in a geometry that can have only one. Unless they clash, they may well mean the same.
func mixedParts(a, b, target string, note func(string)) error {
	if clashingSRS(a, b) {
		return &UnsupportedError{What: fmt.Sprintf("a geometry with parts in %q and %q", a, b), Target: target}
	}
	note(fmt.Sprintf("a part in %q is taken to be in %q, as the rest of its geometry is", b, a))
	return nil
}
