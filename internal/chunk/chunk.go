// Package chunk cuts XML into pieces that end after the end tags of siblings, for several goroutines to read.
package chunk

import (
	"bytes"
	"cmp"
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

// OnEdge reports whether the last piece ended after a tag.
func (c *Cutter) OnEdge() bool { return c.onEdge }

// Cut returns the next piece, in the memory of buf. It is whole if it seems to be a run of sibling elements.
// One that starts elsewhere ends at the first end tag of the given name, so that the next can be whole.
func (c *Cutter) Cut(buf []byte, name string) (piece []byte, whole bool) {
	data := c.fill(append(buf[:0], c.tail...), len(c.tail)+Size)
	var end int
	if c.onEdge {
		data, end = c.afterSiblings(data)
	} else {
		data, end = c.find(data, endTag(name), bytes.Index)
	}
	whole = c.onEdge && end > 0
	c.onEdge = end > 0
	end = cmp.Or(end, len(data))
	c.tail = append(c.tail[:0], data[end:]...)
	return data[:end], whole
}

func endTag(name string) []byte { return []byte("</" + name + ">") }

// find returns where a tag ends in data, or 0. It reads on until it has one, or as much as a piece may hold.
func (c *Cutter) find(data, tag []byte, index func(data, tag []byte) int) (_ []byte, end int) {
	for searched := 0; ; data = c.fill(data, len(data)+Size) {
		if i := index(data[searched:], tag); i >= 0 {
			return data, searched + i + len(tag)
		}
		if c.err != nil || len(data) >= most {
			return data, 0
		}
		searched = max(0, len(data)-len(tag))
	}
}

// afterSiblings returns where the last of the elements that data starts with ends, or 0. They may differ in name,
// which each shows by the start tag that follows the last.
func (c *Cutter) afterSiblings(data []byte) (_ []byte, end int) {
	name := firstName(data)
	if name == "" {
		return data, 0
	}
	data, end = c.find(data, endTag(name), lastIndex)
	const mostNames = 8 // so that the search takes linear time
	for range mostNames {
		next := firstName(data[end:])
		if next == "" || next == name {
			break
		}
		i := lastIndex(data[end:], endTag(next))
		if i < 0 {
			break
		}
		name = next
		end += i + len(endTag(name))
	}
	return data, end
}

// firstName returns the name in the first start tag that is not an empty element, or "" if an end tag or the end comes first.
func firstName(data []byte) string {
	for {
		_, rest, _ := bytes.Cut(data, []byte("<"))
		tag, after, complete := bytes.Cut(rest, []byte(">"))
		switch {
		case !complete || len(tag) == 0 || tag[0] == '/':
			return ""
		case tag[0] == '!' || tag[0] == '?' || tag[len(tag)-1] == '/':
			data = after
			continue
		}
		if i := bytes.IndexAny(tag, " \t\r\n"); i >= 0 {
			tag = tag[:i]
		}
		return string(tag)
	}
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
