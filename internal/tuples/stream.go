// This file reads a list from a stream, one tuple at a time.

package tuples

import (
	"io"
	"iter"
	"slices"

	"github.com/gml/gml/internal/xmlchar"
)

// maxToken bounds the text that Stream holds for one number and its separator.
const maxToken = 1 << 16

// Stream yields the tuples that r holds, each in the same slice. It has no geometry to decide by,
// so a stray cs is an error, and a flat list is split into pairs.
func (f *Format) Stream(r io.Reader) iter.Seq2[[]float64, error] {
	return func(yield func([]float64, error) bool) {
		if err := f.stream(&window{r: r}, yield); err != nil {
			yield(nil, err)
		}
	}
}

// stream yields the good tuples, and returns the fault that ends them, if any.
func (f *Format) stream(in *window, yield func([]float64, error) bool) error {
	var tuple []float64
	var sizes reading
	for {
		value, g, ok, err := in.next(f)
		if err != nil {
			return err
		}
		if !ok {
			break
		}
		if f.Flat() {
			g = gap(len(tuple) % 2) // within after the first of a pair, and between after the second
		}
		tuple = append(tuple, value)
		sizes.add(g == between, in.base+in.at)
		if sizes.fault != nil {
			return sizes.fault
		}
		if g == stray || len(tuple) > maxToken {
			break
		}
		if g == between {
			if !yield(tuple, nil) {
				return nil
			}
			tuple = tuple[:0]
		}
	}
	if len(tuple) > 0 {
		return &Error{in.base + in.at, "coordinates: the last tuple is not complete"}
	}
	return nil
}

// window holds enough of a stream that a token is never cut.
type window struct {
	r             io.Reader
	buf           []byte
	base, at, pos int
	eof           bool
}

func (w *window) next(f *Format) (value float64, g gap, ok bool, err error) {
	for !w.eof && len(w.buf)-w.pos < maxToken {
		w.base += w.pos
		w.buf = slices.Grow(append(w.buf[:0], w.buf[w.pos:]...), maxToken)
		n, err := io.ReadFull(w.r, w.buf[len(w.buf):cap(w.buf)])
		w.buf = w.buf[:len(w.buf)+n]
		w.eof = err != nil
		w.pos = xmlchar.SkipSpace(w.buf, 0)
		if err != nil && err != io.EOF && err != io.ErrUnexpectedEOF {
			return 0, 0, false, err
		}
	}
	w.at = w.pos
	if w.pos == len(w.buf) {
		return 0, 0, false, nil
	}
	value, g, w.pos, err = f.next(w.buf, w.at)
	if err != nil {
		return 0, 0, false, &Error{w.base + w.at, err.Error()}
	}
	if !w.eof && w.pos == len(w.buf) {
		return 0, 0, false, &Error{w.base + w.at, "coordinates: a number and its separator exceed the limit of 64 KiB"}
	}
	return value, g, true, nil
}
