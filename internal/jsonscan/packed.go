// This file keeps the positions of long lines in a few bytes each, where as Values they would take some hundred.

package jsonscan

import (
	"encoding/binary"
	"iter"
	"slices"

	"github.com/gml/gml/internal/xmlscan"
)

const (
	packAfter = 4096     // values; up to there, memory is no concern and packing would only cost time
	runSize   = 32 << 10 // bytes after which a run ends, so that none is copied as it grows
)

// run is neighbouring arrays of numbers, packed. Each is its place and its length, and then the place,
// length and text of each number. A place is the difference from the one before.
type run struct {
	data []byte
	last xmlscan.Position
}

// packs reports whether an item of an array is to be packed.
func (s *Scanner) packs(item *Value) bool {
	manyValues := s.values > packAfter || s.MaxValues > 0 && s.values > s.MaxValues/2
	if !manyValues || item.Kind != Array {
		return false
	}
	return len(item.Items) > 0 && !slices.ContainsFunc(item.Items, func(v Value) bool { return v.Kind != Number })
}

func (s *Scanner) pack(r *run, tuple *Value) {
	r.addHead(tuple.At, len(tuple.Items))
	for _, n := range tuple.Items {
		r.addHead(n.At, len(n.Text))
		r.data = append(r.data, n.Text...)
	}
	s.values -= 1 + len(tuple.Items)
	if len(r.data) > runSize {
		s.endRun(r)
	}
}

func (r *run) addHead(at xmlscan.Position, length int) {
	r.data = binary.AppendVarint(r.data, at.Offset-r.last.Offset)
	r.data = binary.AppendVarint(r.data, int64(at.Line-r.last.Line))
	r.data = binary.AppendVarint(r.data, int64(at.Column-r.last.Column))
	r.data = binary.AppendVarint(r.data, int64(length))
	r.last = at
}

// endRun makes what r holds, if anything, an item of the array being read.
func (s *Scanner) endRun(r *run) {
	if len(r.data) > 0 {
		s.stack = append(s.stack, Value{Kind: packed, Text: string(r.data)})
		*r = run{data: r.data[:0]}
	}
}

// Elements yields the items of an array. Each is valid until the next.
func (v *Value) Elements() iter.Seq[*Value] {
	return func(yield func(*Value) bool) {
		for i := range v.Items {
			item := &v.Items[i]
			if item.Kind != packed {
				if !yield(item) {
					return
				}
			} else if !unpack(item.Text, yield) {
				return
			}
		}
	}
}

// unpack yields the arrays of a run, and reports whether more are wanted.
func unpack(data string, yield func(*Value) bool) bool {
	r := run{data: []byte(data)}
	tuple := Value{Kind: Array}
	for len(r.data) > 0 {
		count := r.takeHead()
		tuple.At = r.last
		tuple.Items = tuple.Items[:0]
		for range count {
			length := r.takeHead()
			tuple.Items = append(tuple.Items, Value{Kind: Number, At: r.last, Text: data[len(data)-len(r.data):][:length]})
			r.data = r.data[length:]
		}
		if !yield(&tuple) {
			return false
		}
	}
	return true
}

// takeHead moves last to the next place, and returns the length that goes with it.
func (r *run) takeHead() int {
	r.last.Offset += r.takeNumber()
	r.last.Line += int(r.takeNumber())
	r.last.Column += int(r.takeNumber())
	return int(r.takeNumber())
}

func (r *run) takeNumber() int64 {
	n, size := binary.Varint(r.data)
	r.data = r.data[size:]
	return n
}
