// Package chunk cuts a stream into pieces that end after a given tag, for several goroutines to read.
package chunk

import (
	"bytes"
	"io"
	"slices"
)

// Size is large enough to pay for a goroutine, and small enough that the features in flight fit in cache.
const Size = 128 << 10

// most is where a piece is cut even if no tag has come.
const most = 16 * Size

// Cutter hands out a stream in pieces, or as a plain reader. The two may alternate.
type Cutter struct {
	Source io.Reader

	tail   []byte // read, but in no piece yet
	onEdge bool   // tail starts after a tag
	err    error
}

// Ended reports whether the source has ended or failed. What is left comes through Read.
func (c *Cutter) Ended() bool { return c.err != nil }

// Read goes on after the last piece.
func (c *Cutter) Read(p []byte) (int, error) {
	c.onEdge = false
	if len(c.tail) > 0 {
		n := copy(p, c.tail)
		c.tail = c.tail[:copy(c.tail, c.tail[n:])]
		return n, nil
	}
	if c.err != nil {
		return 0, c.err
	}
	return c.Source.Read(p)
}

// Cut returns the next piece, in the memory of buf. It is whole if it both starts and ends after the tag.
// One that starts elsewhere ends at the first tag, so that the next can be whole.
func (c *Cutter) Cut(buf, tag []byte) (piece []byte, whole bool) {
	data := buf[:0]
	data = append(data, c.tail...)
	at := -1
	for at < 0 && c.err == nil && len(data) < most {
		searched := max(0, len(data)-len(tag))
		data = c.fill(data, len(data)+Size)
		if !c.onEdge {
			at = bytes.Index(data, tag)
		} else if i := lastIndex(data[searched:], tag); i >= 0 {
			at = searched + i
		}
	}
	end := len(data)
	if at >= 0 {
		end = at + len(tag)
	}
	whole = c.onEdge && at >= 0
	c.onEdge = at >= 0
	c.tail = append(c.tail[:0], data[end:]...)
	return data[:end], whole
}

// fill reads until data has the given size, or the source fails or ends.
func (c *Cutter) fill(data []byte, size int) []byte {
	const mostEmptyReads = 100
	data = slices.Grow(data, size-len(data))
	for empty := 0; len(data) < size && c.err == nil; {
		var n int
		n, c.err = c.Source.Read(data[len(data):size])
		data = data[:len(data)+n]
		empty++
		if n > 0 {
			empty = 0
		} else if empty == mostEmptyReads {
			c.err = io.ErrNoProgress
		}
	}
	return data
}

// lastIndex is bytes.LastIndex, but with the fast forward search, on ever longer ends of data.
func lastIndex(data, tag []byte) int {
	for span := 2048; ; span *= 4 {
		last := -1
		for from := max(0, len(data)-span); ; from = last + 1 {
			i := bytes.Index(data[from:], tag)
			if i < 0 {
				break
			}
			last = from + i
		}
		if last >= 0 || span >= len(data) {
			return last
		}
	}
}
