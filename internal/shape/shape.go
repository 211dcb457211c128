// Package shape reads and writes well-known binary and well-known text, with the extensions of PostGIS.
package shape

import "fmt"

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
)

// Names has the kinds' names in their usual letter case.
var Names = [...]string{"", "Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection"}

// Shape is a geometry. The parts of a Polygon are of kind LineString.
type Shape struct {
	Kind   Kind
	Dim    int // 2, 3 for Z, or 4 for Z and M
	Flat   []float64
	Parts  []Shape
	Offset int // where it was read
}

// Part returns the kind of a shape's parts, or 0 for any.
func (k Kind) Part() Kind {
	switch k {
	case Polygon:
		return LineString
	case GeometryCollection:
		return 0
	}
	return k - (MultiPoint - Point)
}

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
