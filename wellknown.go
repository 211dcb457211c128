package gml

import (
	"bytes"
	"cmp"
	"database/sql/driver"
	"encoding/hex"
	"errors"
	"fmt"
	"strconv"

	"github.com/gml/gml/internal/shape"
	"github.com/gml/gml/internal/xmlscan"
)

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

// Value gives database/sql the geometry as EWKB in hexadecimal, which PostGIS takes with any driver.
func (a AnyGeometry) Value() (driver.Value, error) {
	if isNil(a.Geometry) {
		return nil, nil //nolint:nilnil // SQL's NULL
	}
	data, err := MarshalWKB(a.Geometry, IncludeSRID())
	return hex.EncodeToString(data), err
}

// Scan reads a column of WKB or EWKB, binary or in hexadecimal, or of WKT or EWKT.
func (a *AnyGeometry) Scan(src any) (err error) {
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
