// This file converts geometries to and from well-known binary and text, and so serves database/sql.

package gml

import (
	"bytes"
	"cmp"
	"database/sql/driver"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"sync"

	"github.com/gml/gml/internal/shape"
	"github.com/gml/gml/internal/xmlscan"
)

// MarshalWKB returns g as little-endian well-known binary. A third ordinate is Z, and a fourth M.
// A Box becomes a polygon, a LinearRing a line string, and a solid its faces.
//
// A geometry with circular arcs becomes a CircularString, CompoundCurve, CurvePolygon, MultiCurve or MultiSurface.
// Other curves need [LinearizeCurves], with which only the seven simple types are written.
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
	scratch, _ := wktScratch.Get().(*[]byte)
	defer wktScratch.Put(scratch)
	*scratch = shape.AppendWKT((*scratch)[:0], &s, srid)
	return string(*scratch), nil
}

// wktScratch saves growing a buffer for each geometry.
var wktScratch = sync.Pool{New: func() any { return new([]byte) }}

// UnmarshalWKB reads WKB or EWKB. An SRID becomes an SRSName such as "EPSG:4326". A fault is an [*Error] with its Offset.
//
// A curved type reads as the simplest geometry that holds it, and is written back as that curved type.
// A PolyhedralSurface or a TIN is a [*MultiPolygon], and a Triangle a [*Polygon].
func UnmarshalWKB(data []byte, opts ...Option) (Geometry, error) {
	position := func(offset int) xmlscan.Position { return xmlscan.Position{Offset: int64(offset)} }
	return fromWellKnown(data, newOptions(opts), shape.ParseWKB, position)
}

// UnmarshalWKT reads WKT or EWKT, by the rules of [UnmarshalWKB].
func UnmarshalWKT(text string, opts ...Option) (Geometry, error) {
	data := []byte(text)
	at := xmlscan.Position{Line: 1, Column: 1} // counting goes on from the last place, so that many warnings take linear time
	return fromWellKnown(data, newOptions(opts), shape.ParseWKT, func(offset int) xmlscan.Position {
		if int64(offset) < at.Offset {
			at = xmlscan.Position{Line: 1, Column: 1}
		}
		at = at.After(data[at.Offset:offset])
		return at
	})
}

// wellKnownParser is shape.ParseWKB or shape.ParseWKT.
type wellKnownParser func(data []byte, depth int) (s shape.Shape, srid int, err error)

// fromWellKnown reads a geometry. The place of a fault is what position makes of its offset.
func fromWellKnown(data []byte, o *options, parse wellKnownParser, position func(int) xmlscan.Position) (Geometry, error) {
	if int64(len(data)) > o.limits.Size {
		return nil, &Error{Err: &LimitError{"Size", o.limits.Size}}
	}
	placed := func(offset int, cause error) *Error { return errorAt(position(offset), "", cause) }
	s, srid, err := parse(data, o.limits.Depth)
	if fault, ok := errors.AsType[*shape.Error](err); ok {
		return nil, placed(fault.Offset, fault.Err)
	}
	b := shapeReader{opts: o, srs: o.srs, errorAt: placed}
	if srid > 0 {
		b.srs = "EPSG:" + strconv.Itoa(srid)
	}
	g := b.geometry(&s)
	if b.err != nil {
		return nil, b.err
	}
	return g, nil
}

// toShape returns g in the form that WKB and WKT are written from, with its SRID if the options ask for one.
func toShape(g Geometry, o *options, target string) (s shape.Shape, srid int, err error) {
	w := wellKnownShaper{opts: o, target: target}
	if w.keepsArcs(g) {
		s = w.curved(g, "")
	} else {
		s = w.straight(g)
	}
	if w.err != nil {
		return s, 0, w.err
	}
	if w.dim == 0 {
		w.dim = emptyDimension(g)
	}
	s.SetDim(w.dim)
	roundShape(&s, o)
	if o.srid {
		system, _ := ParseSRS(cmp.Or(w.srs, o.srs))
		srid = system.EPSG
	}
	return s, srid, w.refused
}

// roundShape rounds the ordinates of a shape, which it may share with the geometry, in copies.
func roundShape(s *shape.Shape, o *options) {
	if o.scale == 0 {
		return
	}
	s.Flat = o.rounded(s.Flat, new([]float64))
	for i := range s.Parts {
		roundShape(&s.Parts[i], o)
	}
}

// wellKnownShaper makes a shape of a geometry. A shape has one SRS and one dimension for all its parts.
type wellKnownShaper struct {
	opts    *options
	target  string // the format, for errors
	srs     string // the first that a part has named
	dim     int    // of the first positions
	err     error
	refused error // the first repair, under Strict
}

func (w *wellKnownShaper) repair(what string) {
	w.refused = cmp.Or(w.refused, w.opts.repair(&Error{Err: errors.New(what)}))
}

// keepsArcs reports whether g is written with curved types. One that nests too deep is left for straight to refuse.
func (w *wellKnownShaper) keepsArcs(g Geometry) bool {
	return !w.opts.linearize && partsNestWithin(g, w.opts.limits.Depth) && needsCurvedType(g)
}

// straight returns g as a shape of the seven simple types.
func (w *wellKnownShaper) straight(g Geometry) shape.Shape {
	g, w.err = w.opts.simple(g, w.target, w.repair)
	return w.convert(g)
}

// admit reports whether a geometry can be a part of the shape, whatever its own parts.
func (w *wellKnownShaper) admit(g Geometry) bool {
	w.err = cmp.Or(w.err, writable(g, w.target))
	if w.err != nil {
		return false
	}
	if srs := g.head().srs; srs != "" {
		w.srs = cmp.Or(w.srs, srs)
		if !sameSRS(w.srs, srs) {
			w.err = mixedParts(w.srs, srs, w.target, w.repair)
		}
	}
	return w.err == nil
}

// admitPositions holds positions to the dimension of the first.
func (w *wellKnownShaper) admitPositions(c Coords) {
	w.dim = cmp.Or(w.dim, c.Dim)
	if c.Dim != w.dim || c.Dim > 4 {
		const what = "positions of more than four ordinates, or of different numbers of them"
		w.err = &UnsupportedError{What: what, Target: w.target}
	} else if c.Dim < 2 {
		w.err = &UnsupportedError{What: "positions of one ordinate", Target: w.target}
	}
}

// convert returns a simple geometry as a shape.
func (w *wellKnownShaper) convert(g Geometry) (s shape.Shape) {
	if !w.admit(g) {
		return s
	}
	s.Kind = shape.LineString // for a LinearRing, which has no kind of its own
	if i := slices.Index(shape.Names[:], g.class()); i > 0 {
		s.Kind = shape.Kind(i)
	}
	if c := coordsOf(g); c != nil && c.Len() > 0 {
		w.admitPositions(*c)
		s.Flat = c.Flat
	}
	eachPart(g, func(part Geometry) { s.Parts = append(s.Parts, w.convert(part)) })
	return s
}

// emptyDimension returns the dimension of a geometry with no positions: the greatest that it or a part states.
func emptyDimension(g Geometry) int {
	dim := 2
	walk(g, func(part Geometry) {
		dim = max(dim, detailOf(part).emptyDim)
		if c := coordsOf(part); c != nil && c.Dim <= 4 {
			dim = max(dim, c.Dim)
		}
	})
	return dim
}

// Value gives database/sql the geometry as EWKB in hexadecimal, which PostGIS takes with any driver.
func (a AnyGeometry) Value() (driver.Value, error) {
	if ownGeometry(a.Geometry) == nil {
		return nil, nil //nolint:nilnil // SQL's NULL
	}
	data, err := MarshalWKB(a.Geometry, IncludeSRID())
	return hex.EncodeToString(data), err
}

// Scan reads a column of WKB or EWKB, binary or in hexadecimal, or of WKT or EWKT.
func (a *AnyGeometry) Scan(src any) (err error) {
	if a == nil {
		return errNilTarget(a)
	}
	var data []byte
	switch src := src.(type) {
	case nil:
		a.Geometry = nil
		return nil
	case []byte:
		data = src
	case string:
		data = []byte(src)
	default:
		return fmt.Errorf("gml: cannot scan a %T as a geometry", src)
	}
	// WKB starts with its byte order, 0 or 1. So its hexadecimal starts with "0", and no WKT with either.
	if digits := bytes.TrimPrefix(data, []byte(`\x`)); bytes.HasPrefix(digits, []byte("0")) {
		if data, err = hex.AppendDecode(nil, digits); err != nil {
			return &Error{Err: err}
		}
	}
	if len(data) > 0 && data[0] > 1 {
		a.Geometry, err = UnmarshalWKT(string(data))
	} else {
		a.Geometry, err = UnmarshalWKB(data)
	}
	return err
}
