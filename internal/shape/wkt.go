package shape

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/xmlchar"
)

// AppendWKT writes WKT as ISO has it, after "SRID=n;" unless srid is 0.
func AppendWKT(dst []byte, s *Shape, srid int) []byte {
	if srid != 0 {
		dst = append(strconv.AppendInt(append(dst, "SRID="...), int64(srid), 10), ';')
	}
	dst = append(append(dst, strings.ToUpper(Names[s.Kind])...), [...]string{2: " ", 3: " Z ", 4: " ZM "}[s.Dim]...)
	return appendBody(dst, s)
}

func appendBody(dst []byte, s *Shape) []byte {
	if len(s.Flat)+len(s.Parts) == 0 {
		return append(dst, "EMPTY"...)
	}
	dst = append(dst, '(')
	for i, v := range s.Flat {
		if i > 0 && i%s.Dim == 0 {
			dst = append(dst, ',')
		} else if i > 0 {
			dst = append(dst, ' ')
		}
		dst = number.Append(dst, v)
	}
	for i := range s.Parts {
		if i > 0 {
			dst = append(dst, ',')
		}
		if s.Kind == GeometryCollection {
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
		end := number.SkipDigits(data, r.pos)
		n, err := strconv.ParseUint(string(data[r.pos:end]), 10, 31)
		if r.pos, srid = end, int(n); err != nil || !r.take(";") {
			r.fail("WKT: the SRID is malformed")
		}
	}
	if s = r.shape(0); !r.take("") || r.pos < len(data) {
		r.expected("the end")
	}
	return s, srid, r.err
}

// take reads the given text, after any white space, if it is next.
func (r *wktReader) take(text string) bool {
	for r.pos < len(r.data) && xmlchar.IsSpace(r.data[r.pos]) {
		r.pos++
	}
	ok := r.err == nil && len(r.data)-r.pos >= len(text) && bytes.EqualFold(r.data[r.pos:r.pos+len(text)], []byte(text))
	if ok {
		r.pos += len(text)
	}
	return ok
}

func (r *wktReader) expected(what string) {
	r.fail("WKT: expected %s, found %q", what, r.data[r.pos:min(r.pos+20, len(r.data))])
}

func (r *wktReader) shape(depth int) Shape {
	if depth >= r.maxDepth {
		r.fail("%w", &limit.Error{Kind: limit.Depth, Max: int64(r.maxDepth)})
	}
	r.take("")
	offset, dim := r.pos, 0
	kind := Kind(1 + slices.IndexFunc(Names[1:], r.take))
	switch {
	case kind == 0:
		r.expected("a type from POINT to GEOMETRYCOLLECTION")
	case r.take("ZM"):
		dim = 4
	case r.take("Z"):
		dim = 3
	case r.take("M"):
		r.fail("WKT: " + onlyM)
	}
	s := r.body(kind, &dim, depth)
	s.Offset = offset
	return s
}

// body reads what follows a type. dim is 0 until a tag or the first position settles it.
func (r *wktReader) body(kind Kind, dim *int, depth int) Shape {
	s := Shape{Kind: kind, Offset: r.pos, Dim: max(*dim, 2)}
	if r.take("EMPTY") {
		return s
	} else if !r.take("(") {
		r.expected(`"(" or EMPTY`)
	}
	for more := r.err == nil; more; more = r.take(",") {
		switch at := r.pos; {
		case kind <= LineString:
			r.position(&s, dim)
		case kind == GeometryCollection:
			s.Parts = append(s.Parts, r.shape(depth+1))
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

func (r *wktReader) position(s *Shape, dim *int) {
	n := 0
	for r.take("") && r.pos < len(r.data) && r.data[r.pos] != ',' && r.data[r.pos] != ')' {
		v, size := number.Prefix(r.data[r.pos:])
		if end := r.pos + size; size == 0 || end < len(r.data) && !strings.Contains(xmlchar.Blanks+",)", string(rune(r.data[end]))) {
			r.expected("a finite number")
		}
		r.pos, s.Flat, n = r.pos+size, append(s.Flat, v), n+1
	}
	if *dim == 0 {
		*dim = min(max(n, 2), 4)
	}
	if s.Dim = *dim; n != *dim {
		r.fail("WKT: a position has %d ordinates, not %d", n, *dim)
	}
}
