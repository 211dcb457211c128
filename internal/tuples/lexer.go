// Package tuples tokenizes and formats coordinate lists: numbers parted by a coordinate separator
// (cs) within a tuple and a tuple separator (ts) between tuples.
package tuples

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/xmlchar"
)

// Format is a checked set of separators.
type Format struct {
	decimal, cs, ts string // as they are written
	csMark, tsMark  string // without the blanks around them; empty for white space
}

// Default is the format of a coordinates element with no attributes, Blank that of pos and posList,
// and JSON that of positions in GeoJSON, less the outer brackets. Semicolon is Default with that as ts.
var (
	Default   = Format{decimal: ".", cs: ",", ts: " ", csMark: ","}
	Blank     = Format{decimal: ".", cs: " ", ts: " "}
	Semicolon = Format{decimal: ".", cs: ",", ts: ";", csMark: ",", tsMark: ";"}
	JSON      = Format{decimal: ".", cs: ",", ts: "],[", csMark: ",", tsMark: "],["}
)

// New checks a set of separators. An empty one takes its default.
func New(decimal, cs, ts string) (Format, error) {
	f := Default
	for _, s := range [...]struct {
		to   *string
		text string
	}{{&f.decimal, decimal}, {&f.cs, cs}, {&f.ts, ts}} {
		switch {
		case strings.ContainsAny(s.text, "0123456789"):
			return f, fmt.Errorf("the separator %q holds a digit", s.text)
		case s.text == "whitespace":
			*s.to = " "
		case s.text != "":
			*s.to = s.text
		}
	}
	f.csMark, f.tsMark = xmlchar.Trim(f.cs), xmlchar.Trim(f.ts)
	mark := xmlchar.Trim(f.decimal)
	likeSeparator := mark == "" || f.decimal == f.cs || f.decimal == f.ts
	if likeSeparator || mark == "-" {
		return f, fmt.Errorf("decimal=%q cannot be told from cs=%q, ts=%q or a sign", f.decimal, f.cs, f.ts)
	}
	return f, nil
}

// Separators returns decimal, cs and ts.
func (f *Format) Separators() (decimal, cs, ts string) { return f.decimal, f.cs, f.ts }

// Flat reports whether the separators are equal, so that the text does not show where a tuple ends.
func (f *Format) Flat() bool { return f.cs == f.ts }

// Error is a fault at a byte offset in the text.
type Error struct {
	Offset int
	Msg    string
}

func (e *Error) Error() string { return e.Msg }

// gap is what follows a number.
type gap uint8

const (
	within  gap = iota // cs
	between            // ts, or the end of the text
	either             // cs and then white space, where white space is ts
	stray              // cs and then ts or the end
)

func has(b []byte, i int, s string) bool {
	return s != "" && len(b)-i >= len(s) && string(b[i:i+len(s)]) == s
}

// next reads the number at b[i:] and the gap after it. It returns where the next number starts.
func (f *Format) next(b []byte, i int) (value float64, g gap, end int, err error) {
	value, end = f.number(b, i)
	if end > i {
		var ok bool
		if g, end, ok = f.gap(b, end); ok {
			return value, g, end, nil
		}
	}
	return 0, 0, 0, f.notANumber(b, i)
}

func (f *Format) number(b []byte, start int) (float64, int) {
	i := start
	if i < len(b) && (b[i] == '-' || b[i] == '+') {
		i++
	}
	point := number.SkipDigits(b, i)
	end := point
	if f.decimalAt(b, point) {
		end = number.SkipDigits(b, point+len(f.decimal))
	}
	if !f.markAt(b, end) { // a separator may look like an exponent
		end += number.Exponent(b[end:])
	}
	text := b[start:end]
	if f.decimal != "." && f.decimalAt(b, point) {
		var room [40]byte
		text = append(append(append(room[:0], b[start:point]...), '.'), b[point+len(f.decimal):end]...)
	}
	value, ok := number.Parse(text)
	if !ok {
		return 0, start
	}
	return value, end
}

// decimalAt reports whether the decimal mark stands at i, and no longer separator that starts like it.
func (f *Format) decimalAt(b []byte, i int) bool {
	hides := func(separator string) bool { return len(separator) >= len(f.decimal) && has(b, i, separator) }
	return has(b, i, f.decimal) && !hides(f.cs) && !hides(f.ts)
}

func (f *Format) gap(b []byte, start int) (gap, int, bool) {
	i := xmlchar.SkipSpace(b, start)
	cs, ts := has(b, i, f.csMark), has(b, i, f.tsMark)
	if f.csMark == f.tsMark && (cs || f.blankCS(b, start, i)) {
		end := xmlchar.SkipSpace(b, i+len(f.csMark))
		return f.byBlanks(b[start:end], end == len(b)), end, true
	}
	switch {
	case i == len(b):
		return between, i, true
	case ts && (!cs || len(f.tsMark) > len(f.csMark)):
		return between, xmlchar.SkipSpace(b, i+len(f.tsMark)), true
	case cs:
		after := i + len(f.csMark)
		end := xmlchar.SkipSpace(b, after)
		switch {
		case end == len(b):
			return stray, end, true
		case has(b, end, f.tsMark) && !strings.ContainsAny(f.tsMark[:1], "+-"):
			return stray, xmlchar.SkipSpace(b, end+len(f.tsMark)), true
		case f.tsMark == "" && end > after:
			return either, end, true
		}
		return within, end, true
	case i > start && f.tsMark == "":
		return between, i, true
	}
	return within, i, i > start && f.csMark == ""
}

// blankCS reports whether cs is white space, and b[start:end] is some that more text follows.
func (f *Format) blankCS(b []byte, start, end int) bool {
	return f.csMark == "" && end > start && end < len(b)
}

// byBlanks tells apart separators that differ in their white space only, such as a blank and a line end.
func (f *Format) byBlanks(text []byte, last bool) gap {
	if last {
		return between
	}
	// The more telling of the two is looked for, since the other may be a part of it.
	if len(f.cs) > len(f.ts) || f.ts == " " {
		if bytes.Contains(text, []byte(f.cs)) {
			return within
		}
		return between
	}
	if bytes.Contains(text, []byte(f.ts)) {
		return between
	}
	return within
}

// markAt reports whether cs or ts stands at i, unless it is white space.
func (f *Format) markAt(b []byte, i int) bool { return has(b, i, f.csMark) || has(b, i, f.tsMark) }

func (f *Format) notANumber(b []byte, start int) error {
	end := start
	for end < len(b) && end-start < 40 && !xmlchar.IsSpace(b[end]) {
		if end > start && f.markAt(b, end) {
			break
		}
		end++
	}
	if _, n := f.number(b, start); n == end && end > start {
		return &Error{end, fmt.Sprintf("coordinates: %q is followed by neither cs=%q nor ts=%q", b[start:end], f.cs, f.ts)}
	}
	return &Error{start, fmt.Sprintf("coordinates: %q is not a finite decimal number", b[start:end])}
}

// Append writes tuples of dim ordinates, with the first two of each exchanged if swap is set.
func (f *Format) Append(dst []byte, flat []float64, dim int, swap bool) []byte {
	if f.decimal == "." {
		return number.AppendList(dst, flat, dim, swap, f.cs, f.ts)
	}
	text := number.AppendList(nil, flat, dim, swap, ",", " ")
	return append(dst, strings.NewReplacer(".", f.decimal, ",", f.cs, " ", f.ts).Replace(string(text))...)
}
