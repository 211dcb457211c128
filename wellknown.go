package gml

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/gml/gml/internal/shape"
	"github.com/gml/gml/internal/xmlscan"
)

// IncludeSRID makes [MarshalWKB] and [MarshalWKT] write the extended forms of PostGIS, which carry the EPSG code of the
// geometry's SRSName. A name that has no such code gives no SRID.
func IncludeSRID() Option { return option(func(o *options) { o.srid = true }) }

// MarshalWKB returns g as little-endian well-known binary. A third ordinate is Z, and a fourth M.
// A Box becomes a polygon, a LinearRing a line string, and a solid its faces. Curves need [LinearizeCurves].
func MarshalWKB(g Geometry, opts ...Option) ([]byte, error) {
	o := newOptions(opts)
	s, srid, err := toShape(g, o, "WKB")
	if err != nil {
		return nil, err
	}
	return shape.AppendWKB(nil, &s, o.srid, srid), nil
}

// MarshalWKT returns g as well-known text, by the rules of [MarshalWKB].
func MarshalWKT(g Geometry, opts ...Option) (string, error) {
	s, srid, err := toShape(g, newOptions(opts), "WKT")
	if err != nil {
		return "", err
	}
	return string(shape.AppendWKT(nil, &s, srid)), nil
}

// UnmarshalWKB reads WKB or EWKB. An SRID becomes an SRSName such as "EPSG:4326". A fault is an [*Error] with its Offset.
func UnmarshalWKB(data []byte, opts ...Option) (Geometry, error) {
	return fromWellKnown(data, newOptions(opts), shape.ParseWKB, func(offset int) xmlscan.Position { return xmlscan.Position{Offset: int64(offset)} })
}

// UnmarshalWKT reads WKT or EWKT, by the rules of [UnmarshalWKB].
func UnmarshalWKT(text string, opts ...Option) (Geometry, error) {
	data := []byte(text)
	at := xmlscan.Position{Line: 1, Column: 1}
	return fromWellKnown(data, newOptions(opts), shape.ParseWKT, func(offset int) xmlscan.Position {
		if int64(offset) < at.Offset {
			at = xmlscan.Position{Line: 1, Column: 1}
		}
		at = at.After(data[at.Offset:offset])
		return at
	})
}

func fromWellKnown(data []byte, o *options, parse func([]byte, int) (shape.Shape, int, error), position func(int) xmlscan.Position) (Geometry, error) {
	if int64(len(data)) > o.limits.Size {
		return nil, &Error{Err: &LimitError{"Size", o.limits.Size}}
	}
	s, srid, err := parse(data, o.limits.Depth)
	if fault, ok := errors.AsType[*shape.Error](err); ok {
		return nil, errorAt(position(fault.Offset), "", fault.Err)
	}
	b := shapeReader{opts: o, srs: o.srs, errorAt: func(offset int, cause error) *Error { return errorAt(position(offset), "", cause) }}
	if srid > 0 {
		b.srs = "EPSG:" + strconv.Itoa(srid)
	}
	if g := b.geometry(&s); b.err == nil {
		return g, nil
	}
	return nil, b.err
}

// shapeReader makes geometries of shapes, under the same rules as the GML reader.
type shapeReader struct {
	opts    *options
	srs     string
	errorAt func(offset int, cause error) *Error
	err     error
}

func (b *shapeReader) coords(s *shape.Shape, c *class) Coords {
	if len(s.Flat) == 0 {
		return Coords{}
	}
	coords := Coords{Dim: s.Dim, Flat: s.Flat}
	if c.shape == shapeRing && !coords.closed() && coords.Len() >= 3 && b.err == nil {
		b.err, coords.Flat = b.opts.repair(b.errorAt(s.Offset, errOpenRing)), append(coords.Flat, coords.At(0)...)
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
	if isNil(g) {
		return nil, errors.New("the geometry is nil")
	}
	switch g := g.(type) {
	case *Point, *LineString, *LinearRing, *Polygon:
		return g, nil
	case *Box:
		return g.Polygon(), nil
	}
	if !within(g, o.limits.Depth) {
		return nil, &LimitError{"Depth", int64(o.limits.Depth)}
	}
	g, err := o.straighten(g, "", target, note)
	return rewrite(g, func(g, _ Geometry) Geometry {
		if box, ok := g.(*Box); ok {
			return box.Polygon()
		}
		return g
	}), err
}

// within reports whether g nests no deeper than depth. One that holds itself does not.
func within(g Geometry, depth int) bool {
	ok := depth >= 0
	if ok && !isNil(g) {
		eachPart(g, func(part Geometry) { ok = ok && within(part, depth-1) })
	}
	return ok
}

// writable returns why a part of a simple geometry cannot be written to a format that has only positions.
func writable(g Geometry, target string) error {
	if isNil(g) {
		return &UnsupportedError{What: "a geometry with a part missing, such as its outer boundary", Target: target}
	}
	if href := g.head().href; href != "" {
		return &LinkError{href, fmt.Errorf("%s cannot hold a part of a geometry that is given by reference, and this one was not resolved", target)}
	}
	c := coordsOf(g)
	if c == nil {
		return nil
	}
	class := classNamed(g.class())
	if fault := class.countFault(c.Len()); fault != "" {
		return fmt.Errorf("a %s has %s positions: %d", class.name, fault, c.Len())
	} else if class.shape == shapeRing && !c.closed() {
		return errOpenRing
	} else if c.Len() > 0 && c.Dim < 2 {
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

func toShape(g Geometry, o *options, target string) (s shape.Shape, srid int, err error) {
	var noted error
	note := func(what string) { noted = cmp.Or(noted, o.repair(&Error{Err: errors.New(what)})) }
	if g, err = o.simple(g, target, note); err != nil {
		return s, 0, err
	}
	dim, srs := 0, ""
	var convert func(g Geometry) shape.Shape
	convert = func(g Geometry) (s shape.Shape) {
		if err = cmp.Or(err, writable(g, target)); err != nil {
			return s
		}
		if srs = cmp.Or(srs, g.head().srs); g.head().srs != "" && !sameSRS(srs, g.head().srs) {
			err = mixedParts(srs, g.head().srs, target, note)
		}
		for s.Kind = shape.GeometryCollection; s.Kind > shape.LineString && shape.Names[s.Kind] != g.class(); {
			s.Kind--
		}
		if c := coordsOf(g); c != nil && c.Len() > 0 {
			if dim = cmp.Or(dim, c.Dim); dim != c.Dim || dim > 4 {
				err = &UnsupportedError{What: "positions of more than four ordinates, or of different numbers of them", Target: target}
			}
			s.Flat = c.Flat
		}
		if g.class() == "Point" {
			s.Kind = shape.Point
		}
		eachPart(g, func(part Geometry) { s.Parts = append(s.Parts, convert(part)) })
		return s
	}
	s = convert(g)
	s.SetDim(max(dim, 2))
	if system, _ := ParseSRS(cmp.Or(srs, o.srs)); o.srid {
		srid = system.EPSG
	}
	return s, srid, cmp.Or(err, noted)
}
