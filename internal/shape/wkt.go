// This file writes and reads well-known text.

package shape

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/xmlchar"
)

// dimensionTags has what follows the name of a type, for each dimension.
var dimensionTags = [...]string{2: " ", 3: " Z ", 4: " ZM "}

// AppendWKT writes WKT as ISO has it, after "SRID=n;" unless srid is 0.
func AppendWKT(dst []byte, s *Shape, srid int) []byte {
	if srid != 0 {
		dst = append(strconv.AppendInt(append(dst, "SRID="...), int64(srid), 10), ';')
	}
	dst = append(dst, strings.ToUpper(Names[s.Kind])...)
	dst = append(dst, dimensionTags[s.Dim]...)
	return appendBody(dst, s)
}

func appendBody(dst []byte, s *Shape) []byte {
	if len(s.Flat)+len(s.Parts) == 0 {
		return append(dst, "EMPTY"...)
	}
	dst = append(dst, '(')
	dst = number.AppendList(dst, s.Flat, s.Dim, false, " ", ",")
	for i := range s.Parts {
		if i > 0 {
			dst = append(dst, ',')
		}
		if s.Parts[i].Kind != s.Kind.Part() {
			dst = AppendWKT(dst, &s.Parts[i], 0)
		} else {
			dst = appendBody(dst, &s.Parts[i])
		}
	}
	return append(dst, ')')
}

type wktReader struct{ cursor }

// ParseWKT reads WKT or EWKT, in any letter case.
func ParseWKT(data []byte, maxDepth int) (s Shape, srid int, err error) {
	r := wktReader{cursor{data: data, maxDepth: maxDepth}}
	if r.take("SRID=") {
		srid = r.srid()
	}
	s = r.shape(GeometryCollection, new(0), 0) // which holds any kind
	if r.more() {
		r.expected("the end")
	}
	return s, srid, r.err
}

// srid reads the number after "SRID=", and its semicolon.
func (r *wktReader) srid() int {
	start := r.pos
	r.pos = number.SkipDigits(r.data, start)
	n, err := strconv.ParseUint(string(r.data[start:r.pos]), 10, 31)
	if err != nil || !r.take(";") {
		r.fail("WKT: the SRID is malformed")
	}
	return int(n)
}

func (r *wktReader) skipSpace() {
	for r.pos < len(r.data) && xmlchar.IsSpace(r.data[r.pos]) {
		r.pos++
	}
}

// more passes over white space, and reports whether anything is left to read. After a fault, nothing is.
func (r *wktReader) more() bool {
	r.skipSpace()
	return r.err == nil && r.pos < len(r.data)
}

// take reads the given text, after any white space, if it is next.
func (r *wktReader) take(text string) bool {
	ok := r.more() && len(r.data)-r.pos >= len(text) && bytes.EqualFold(r.data[r.pos:r.pos+len(text)], []byte(text))
	if ok {
		r.pos += len(text)
	}
	return ok
}

func (r *wktReader) expected(what string) {
	r.fail("WKT: expected %s, found %q", what, r.data[r.pos:min(r.pos+20, len(r.data))])
}

// kind reads the name of a type, or returns 0.
func (r *wktReader) kind() Kind {
	for kind, name := range Names {
		if name != "" && r.take(name) {
			return Kind(kind)
		}
	}
	return 0
}

// atType reports whether the name of a type is next.
func (r *wktReader) atType() bool {
	ahead := *r
	return ahead.kind() != 0
}

// tag reads what follows the name of a type, and returns the dimension that it states, or 0.
func (r *wktReader) tag() int {
	switch {
	case r.take("ZM"):
		return 4
	case r.take("Z"):
		return 3
	case r.take("M"):
		r.fail("WKT: " + onlyM)
	}
	return 0
}

// shape reads a geometry with its type, within one of the parent's kind. Its dim is as for body.
func (r *wktReader) shape(parent Kind, dim *int, depth int) Shape {
	if depth >= r.maxDepth {
		r.fail("%w", &limit.Error{Kind: limit.Depth, Max: int64(r.maxDepth)})
	}
	r.skipSpace()
	offset := r.pos
	kind := r.kind()
	if kind == 0 {
		r.expected("a type such as POINT")
	} else if !parent.Holds(kind) {
		r.pos = offset
		r.fail("WKT: a %s stands in place of a %s", Names[kind], Names[parent.Part()])
	}
	stated := r.tag()
	*dim = cmp.Or(*dim, stated)
	if stated != 0 && stated != *dim {
		r.fail("WKT: a part has %d ordinates, not %d", stated, *dim)
	}
	s := r.body(kind, dim, depth)
	s.Offset = offset
	return s
}

// body reads what follows a type. dim is 0 until a tag or the first position settles it.
func (r *wktReader) body(kind Kind, dim *int, depth int) Shape {
	s := Shape{Kind: kind, Offset: r.pos, Dim: max(*dim, 2)}
	if r.take("EMPTY") {
		return s
	}
	if !r.take("(") {
		r.expected(`"(" or EMPTY`)
	}
	for more := r.err == nil; more; more = r.take(",") {
		at := r.pos
		switch {
		case kind.holdsPositions():
			r.position(&s, dim)
		case kind == GeometryCollection:
			s.Parts = append(s.Parts, r.shape(kind, new(0), depth+1))
		case kind.curvedParts() != nil && r.atType():
			s.Parts = append(s.Parts, r.shape(kind, dim, depth+1))
		case kind == MultiPoint && !r.take("(") && !r.take("E"): // the older form, with no brackets around a point
			s.Parts = append(s.Parts, Shape{Kind: Point, Offset: at})
			r.position(&s.Parts[len(s.Parts)-1], dim)
		default:
			r.pos = at
			s.Parts = append(s.Parts, r.body(kind.Part(), dim, depth))
		}
	}
	if !r.take(")") {
		r.expected(`"," or ")"`)
	}
	return s
}

func endsPosition(c byte) bool { return c == ',' || c == ')' }

// endsNumber reports whether a number may end before data[i].
func (r *wktReader) endsNumber(i int) bool {
	return i == len(r.data) || xmlchar.IsSpace(r.data[i]) || endsPosition(r.data[i])
}

func (r *wktReader) position(s *Shape, dim *int) {
	n := 0
	for r.more() && !endsPosition(r.data[r.pos]) {
		v, size := number.Prefix(r.data[r.pos:])
		if size == 0 || !r.endsNumber(r.pos+size) {
			r.expected("a finite number")
		}
		r.pos += size
		s.Flat = append(s.Flat, v)
		n++
	}
	if *dim == 0 {
		*dim = min(max(n, 2), 4)
	}
	s.Dim = *dim
	if n != *dim {
		r.fail("WKT: a position has %d ordinates, not %d", n, *dim)
	}
}
