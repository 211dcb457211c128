// Package shape reads and writes well-known binary and well-known text, with the extensions of PostGIS.
package shape

import (
	"fmt"
	"slices"
)

// Kind is a type of geometry, numbered as in WKB.
type Kind uint8

// The kinds.
const (
	Point Kind = 1 + iota
	LineString
	Polygon
	MultiPoint
	MultiLineString
	MultiPolygon
	GeometryCollection
	CircularString
	CompoundCurve
	CurvePolygon
	MultiCurve
	MultiSurface
	_ // Curve and Surface are abstract
	_
	PolyhedralSurface
	TIN
	Triangle
)

// Names has the kinds' names in their usual letter case, and "" for a number that is no kind.
var Names = [...]string{
	Point: "Point", LineString: "LineString", Polygon: "Polygon",
	MultiPoint: "MultiPoint", MultiLineString: "MultiLineString", MultiPolygon: "MultiPolygon",
	GeometryCollection: "GeometryCollection",
	CircularString:     "CircularString", CompoundCurve: "CompoundCurve", CurvePolygon: "CurvePolygon",
	MultiCurve: "MultiCurve", MultiSurface: "MultiSurface",
	PolyhedralSurface: "PolyhedralSurface", TIN: "TIN", Triangle: "Triangle",
}

// Shape is a geometry. The parts of a Polygon or a Triangle are of kind LineString.
type Shape struct {
	Kind   Kind
	Dim    int // 2, 3 for Z, or 4 for Z and M
	Flat   []float64
	Parts  []Shape
	Offset int // where it was read
}

// IsEmpty reports whether neither s nor any part of it has a position.
func (s *Shape) IsEmpty() bool {
	for i := range s.Parts {
		if !s.Parts[i].IsEmpty() {
			return false
		}
	}
	return len(s.Flat) == 0
}

// Part returns the kind of those parts of a shape that WKT does not name, or 0 if it names all.
func (k Kind) Part() Kind {
	switch k {
	case MultiPoint:
		return Point
	case Polygon, Triangle, MultiLineString, CompoundCurve, CurvePolygon, MultiCurve:
		return LineString
	case MultiPolygon, MultiSurface, PolyhedralSurface:
		return Polygon
	case TIN:
		return Triangle
	}
	return 0
}

// Holds reports whether a shape of kind k may have a part of the given kind.
func (k Kind) Holds(part Kind) bool {
	return k == GeometryCollection || part == k.Part() || slices.Contains(k.curvedParts(), part)
}

// curvedParts returns the kinds that may stand in place of that of Part.
func (k Kind) curvedParts() []Kind {
	switch k {
	case CompoundCurve:
		return []Kind{CircularString}
	case CurvePolygon, MultiCurve:
		return []Kind{CircularString, CompoundCurve}
	case MultiSurface:
		return []Kind{CurvePolygon}
	}
	return nil
}

func (k Kind) exists() bool { return int(k) < len(Names) && Names[k] != "" }

func (k Kind) holdsPositions() bool { return k <= LineString || k == CircularString }

// holdsRings reports whether its parts are bare lists of positions in WKB.
func (k Kind) holdsRings() bool { return k == Polygon || k == Triangle }

// Error is a fault at a byte offset.
type Error struct {
	Offset int
	Err    error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// cursor is a place in the input, with the first fault.
type cursor struct {
	data     []byte
	pos      int
	maxDepth int
	err      error
}

func (c *cursor) fail(format string, args ...any) {
	if c.err == nil {
		c.err = &Error{c.pos, fmt.Errorf(format, args...)}
	}
}

const onlyM = "positions with M but no Z are not supported, since a third ordinate is always Z"

// SetDim sets the dimension of s and all its parts.
func (s *Shape) SetDim(dim int) {
	s.Dim = dim
	for i := range s.Parts {
		s.Parts[i].SetDim(dim)
	}
}
