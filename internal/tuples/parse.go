// This file reads whole lists: in any format, and by a fast path for the usual ones.

package tuples

import (
	"cmp"
	"fmt"

	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/xmlchar"
)

// reading follows the tuple sizes under one way to read the gaps.
type reading struct {
	dim, run int
	fault    *Error
}

func (r *reading) add(ends bool, offset int) {
	r.run++
	if !ends {
		return
	}
	if r.dim == 0 {
		r.dim = r.run
	} else if r.run != r.dim && r.fault == nil {
		r.fault = &Error{offset, fmt.Sprintf("coordinates: a tuple of %d ordinates among tuples of %d", r.run, r.dim)}
	}
	r.run = 0
}

func (r *reading) fits(count int, want Want) bool {
	return r.fault == nil && r.run == 0 && count >= want.Min*r.dim && (want.Dim == 0 || want.Dim == r.dim)
}

// Parse appends the ordinates in text to dst and returns the size of a tuple, which is 0 for no tuples.
// It reports a repair if it had to take a stray cs for the end of a tuple.
func (f *Format) Parse(dst []float64, text []byte, want Want) (out []float64, dim int, repaired bool, err error) {
	var plain, mended reading
	hasStray := false
	first := len(dst)
	last := 0 // the offset of the last number
	for i := xmlchar.SkipSpace(text, 0); i < len(text); {
		value, g, end, err := f.next(text, i)
		if err != nil {
			return dst, 0, false, err
		}
		dst = append(dst, value)
		if !f.Flat() {
			plain.add(g == between || g == stray, i)
			mended.add(g != within, i)
			hasStray = hasStray || g == stray
		}
		last, i = i, end
	}
	count := len(dst) - first
	switch {
	case count == 0:
		return dst, 0, false, nil
	case f.Flat():
		dim = cmp.Or(want.Dim, 2)
		return dst, dim, false, Divisible(count, dim, last)
	case !plain.fits(count, want) && mended.dim > 1 && mended.fits(count, want):
		return dst, mended.dim, true, nil
	case plain.fault != nil:
		return dst, 0, false, plain.fault
	}
	return dst, plain.dim, hasStray, nil
}

// Divisible returns an error at offset unless count ordinates make whole tuples.
func Divisible(count, dim, offset int) error {
	if count%dim == 0 {
		return nil
	}
	return &Error{offset, fmt.Sprintf("coordinates: %d ordinates do not make tuples of %d", count, dim)}
}

// Fast reads the lists that nearly all documents hold: a point as the decimal mark, white space
// between tuples and cs, a comma or a blank, within them. For a blank, dim is 1. It gives up on all else,
// faults too, and what it accepts holds no character that XML would treat specially.
// The list is b[:size]. Bytes after it are looked at but not used, and the first must be "<".
func Fast(dst []float64, b []byte, size int, cs byte) (out []float64, dim int, ok bool) {
	var layouts [4]number.Layout
	var (
		run    int  // ordinates read of this tuple
		turn   int  // which layout the next number should have
		period = 2  // of the layouts; a blank does not show where a tuple ends, so there they are guessed to come in pairs
		learnt int  // how many numbers in a row gave a layout
		long   bool // the last number was too long for Short, so the next will be too
	)
	for i := xmlchar.SkipSpace(b[:size], 0); i < size; {
		value, n := 0.0, 0
		if len(b)-i >= number.Lookahead && !long {
			ahead := (*[number.Lookahead]byte)(b[i:])
			value, n = number.Short(ahead)
			switch {
			case continuesNumber(ahead[n]):
				n = 0
			case n > 0 && size-i > 64 && layouts[turn].Learn(ahead, n):
				learnt++
			default:
				learnt = 0
			}
		}
		if n == 0 {
			if value, n = number.Prefix(b[i:]); n == 0 {
				return dst, 0, false
			}
			learnt = 0
			long = n > 14
		}
		dst = append(dst, value)
		run++
		i += n
		switch {
		case i < size && b[i] == ',' && cs == ',':
			i++
		case i < size && !xmlchar.IsSpace(b[i]): // no separator
			return dst, 0, false
		case run != dim && dim != 0: // a tuple of another size
			return dst, 0, false
		default:
			if dim == 0 && cs == ',' { // the first tuple gives the period
				period = min(run, len(layouts))
				turn = -1
				learnt = min(learnt, run)
				if run > len(layouts) {
					learnt = 0
				}
			}
			dim = run
			run = 0
			i = xmlchar.SkipSpace(b[:size], i)
		}
		turn++
		if turn >= period && dim > 0 || turn == len(layouts) {
			turn = 0
		}
		if dim == 0 || learnt < period || dim > len(layouts) { // some layout is not known
			continue
		}
		if cs == ',' && turn != run { // the layouts are out of step with the tuple
			continue
		}
		// It cannot run past the list, since no layout has the byte that ends it.
		dst, i, turn = number.Repeat(dst, b, i, layouts[:period], turn)
		if cs == ',' {
			run = turn
		}
		if run == 0 {
			i = xmlchar.SkipSpace(b[:size], i)
		}
	}
	return dst, dim, run == 0
}

// continuesNumber reports whether c, after what number.Short read, is a further digit or starts an exponent.
func continuesNumber(c byte) bool { return c-'0' <= 9 || c|0x20 == 'e' }
