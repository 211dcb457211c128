// This file writes and reads well-known binary.

package shape

import (
	"encoding/binary"
	"math"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/number"
)

const (
	flagZ    = 0x80000000
	flagM    = 0x40000000
	flagSRID = 0x20000000
	quietNaN = 0x7FF8000000000000
)

// AppendWKB writes little-endian WKB: as ISO has it, or as PostGIS extends it, then with the SRID unless that is 0.
func AppendWKB(dst []byte, s *Shape, extended bool, srid int) []byte {
	le := binary.LittleEndian
	code := typeCode(s, extended)
	dst = append(dst, 1) // little-endian
	if extended && srid != 0 {
		dst = le.AppendUint32(le.AppendUint32(dst, code|flagSRID), uint32(srid))
	} else {
		dst = le.AppendUint32(dst, code)
	}
	if s.Kind == Point && len(s.Flat) == 0 {
		for range s.Dim {
			dst = le.AppendUint64(dst, quietNaN)
		}
	}
	if s.Kind.holdsPositions() {
		return appendPositions(dst, s)
	}
	dst = le.AppendUint32(dst, uint32(len(s.Parts)))
	for i := range s.Parts {
		if s.Kind.holdsRings() {
			dst = appendPositions(dst, &s.Parts[i])
		} else {
			dst = AppendWKB(dst, &s.Parts[i], extended, 0)
		}
	}
	return dst
}

// typeCode returns the number for a shape's kind and dimension. PostGIS sets flags where ISO adds thousands.
func typeCode(s *Shape, extended bool) uint32 {
	code := uint32(s.Kind)
	switch {
	case s.Dim == 3 && extended:
		return code | flagZ
	case s.Dim == 4 && extended:
		return code | flagZ | flagM
	case s.Dim == 3:
		return code + 1000
	case s.Dim == 4:
		return code + 3000
	}
	return code
}

func appendPositions(dst []byte, s *Shape) []byte {
	if s.Kind != Point {
		dst = binary.LittleEndian.AppendUint32(dst, uint32(len(s.Flat)/s.Dim))
	}
	for _, v := range s.Flat {
		dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(v))
	}
	return dst
}

type wkbReader struct {
	cursor
	order binary.ByteOrder
	srid  int
}

// ParseWKB reads WKB or EWKB in either byte order.
func ParseWKB(data []byte, maxDepth int) (s Shape, srid int, err error) {
	r := wkbReader{cursor: cursor{data: data, maxDepth: maxDepth}, order: binary.LittleEndian}
	s = r.shape(GeometryCollection, 0) // which holds any kind
	if r.pos < len(data) {
		r.fail("WKB: %d bytes follow the geometry", len(data)-r.pos)
	}
	return s, r.srid, r.err
}

func (r *wkbReader) take(n int) []byte {
	if r.err != nil || len(r.data)-r.pos < n {
		r.fail("WKB: the data is truncated")
		return make([]byte, n)
	}
	r.pos += n
	return r.data[r.pos-n : r.pos]
}

// count reads a number of items, each of which takes at least size bytes.
func (r *wkbReader) count(size int) int {
	n := uint64(r.order.Uint32(r.take(4)))
	if n*uint64(size) > uint64(len(r.data)-r.pos) {
		r.fail("WKB: the data is truncated: it has no room for %d items", n)
		return 0
	}
	return int(n)
}

// header reads the byte order, the type and any SRID, and returns a shape with no content.
func (r *wkbReader) header(parent Kind, depth int) Shape {
	s := Shape{Offset: r.pos, Dim: 2}
	if depth >= r.maxDepth {
		r.fail("%w", &limit.Error{Kind: limit.Depth, Max: int64(r.maxDepth)})
	}
	switch mark := r.take(1)[0]; mark {
	case 0:
		r.order = binary.BigEndian
	case 1:
		r.order = binary.LittleEndian
	default:
		r.fail("WKB: %d is no byte order", mark)
	}
	code := r.order.Uint32(r.take(4))
	if code&flagSRID != 0 {
		srid := int(int32(r.order.Uint32(r.take(4))))
		if depth > 0 && srid != r.srid {
			r.fail("WKB: a part has the SRID %d, in a geometry with %d", srid, r.srid)
		}
		r.srid = srid
	}
	iso := code &^ (flagZ | flagM | flagSRID)
	thousands := iso / 1000 // 1 for Z, 2 for M, 3 for both
	z := code&flagZ != 0 || thousands%2 == 1
	m := code&flagM != 0 || thousands >= 2
	s.Kind = Kind(min(iso%1000, 255))
	switch {
	case !s.Kind.exists() || thousands > 3:
		r.fail("WKB: the geometry type %d is not supported", iso)
	case !parent.Holds(s.Kind):
		r.fail("WKB: a %s stands in place of a %s", Names[s.Kind], Names[parent.Part()])
	case m && !z:
		r.fail("WKB: " + onlyM)
	case m:
		s.Dim = 4
	case z:
		s.Dim = 3
	}
	return s
}

func (r *wkbReader) shape(parent Kind, depth int) Shape {
	s := r.header(parent, depth)
	if r.err != nil {
		return s
	}
	if s.Kind.holdsPositions() {
		r.positions(&s)
		return s
	}
	n := r.count(4)
	for len(s.Parts) < n && r.err == nil {
		part := Shape{Kind: LineString, Dim: s.Dim, Offset: r.pos}
		if s.Kind.holdsRings() {
			r.positions(&part)
		} else {
			part = r.shape(s.Kind, depth+1)
		}
		s.Parts = append(s.Parts, part)
	}
	return s
}

func (r *wkbReader) positions(s *Shape) {
	n := 1
	if s.Kind != Point {
		n = r.count(8 * s.Dim)
	}
	empty := true // an empty point is written with NaN for each ordinate
	for i := range n * s.Dim {
		s.Flat = append(s.Flat, math.Float64frombits(r.order.Uint64(r.take(8))))
		empty = empty && math.IsNaN(s.Flat[i])
	}
	if s.Kind == Point && empty {
		s.Flat = nil
	} else if !number.Finite(s.Flat) {
		r.fail("WKB: an ordinate is not a finite number")
	}
}
