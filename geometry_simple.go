// This file moves between geometries and the seven simple types that GeoJSON, WKB and WKT share.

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
	if b.err == nil && c.shape == shapeRing && coords.canBeClosed() {
		b.err = b.opts.repair(b.errorAt(s.Offset, errOpenRing))
		coords.Flat = append(coords.Flat, coords.At(0)...)
	}
	if fault := c.countFault(coords.Len()); fault != "" && b.err == nil {
		b.err = b.errorAt(s.Offset, fmt.Errorf("a %s has %s positions: %d", c.name, fault, coords.Len()))
	}
	return coords
}

func (b *shapeReader) geometry(s *shape.Shape) Geometry {
	c, h := classNamed(shape.Names[s.Kind]), header{srs: b.srs}
	switch s.Kind {
	case shape.Point:
		return &Point{SRSName: b.srs, Coords: b.coords(s, c)}
	case shape.LineString:
		return &LineString{SRSName: b.srs, Coords: b.coords(s, c)}
	}
	parts := make([]Geometry, len(s.Parts))
	for i := range s.Parts {
		if s.Kind == shape.Polygon {
			parts[i] = &LinearRing{SRSName: b.srs, Coords: b.coords(&s.Parts[i], classNamed("LinearRing"))}
		} else {
			parts[i] = b.geometry(&s.Parts[i])
		}
	}
	if s.Kind == shape.Polygon {
		return newPolygon(h, parts)
	}
	return newMulti(c, h, parts)
}

// simple returns g in the seven types that WKB and GeoJSON have, except that a LinearRing stays one.
func (o *options) simple(g Geometry, target string, note func(string)) (Geometry, error) {
	g = ownGeometry(g)
	if g == nil {
		return nil, errors.New("the geometry is nil")
	}
	switch g := g.(type) {
	case *Point, *LineString, *LinearRing, *Polygon:
		return g, nil
	case *Box:
		return boxAsSimple(g), nil
	}
	if !partsNestWithin(g, o.limits.Depth) {
		return nil, &LimitError{"Depth", int64(o.limits.Depth)}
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
		return fmt.Errorf("a %s has %s positions: %d", class.name, fault, c.Len())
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
