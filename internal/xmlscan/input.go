// This file keeps the window on the input, searches it, and tells positions within it.

package xmlscan

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math/bits"

	"github.com/gml/gml/internal/limit"
)

// Position is a place in the input. Column counts characters from 1.
type Position struct {
	Offset       int64
	Line, Column int
}

// After returns the position that follows text.
func (p Position) After(text []byte) Position {
	p.Offset += int64(len(text))
	if lines := bytes.Count(text, []byte{'\n'}); lines > 0 {
		p.Line += lines
		p.Column = 1
		text = text[bytes.LastIndexByte(text, '\n')+1:]
	}
	p.Column += characters(text)
	return p
}

// characters counts the bytes that do not continue a character of UTF-8.
func characters(text []byte) int {
	n := len(text)
	for ; len(text) >= 8; text = text[8:] {
		w := binary.LittleEndian.Uint64(text)
		n -= bits.OnesCount64(w &^ (w << 1) & highBits)
	}
	for _, c := range text {
		if c&0xC0 == 0x80 {
			n--
		}
	}
	return n
}

const (
	firstBuffer = 4 << 10
	usualBuffer = 128 << 10
)

// input is the window on the document. Lines are counted only when someone asks, and when bytes leave it.
type input struct {
	r       io.Reader
	all     []byte // the whole input, if there is no reader
	buf     []byte
	pos     int
	base    Position // of buf[0]
	cursor  Position // the last one asked for
	keep    int64    // the window starts here
	readErr error
}

// document returns the window, also while an entity is being read.
func (s *Scanner) document() []byte {
	if len(s.open) > 0 {
		return s.outer
	}
	return s.buf
}

// offsetOf returns the offset of buf[i], or of the reference to the entity that holds it.
func (s *Scanner) offsetOf(i int) int64 {
	if len(s.open) > 0 {
		return s.reference
	}
	return s.base.Offset + int64(i)
}

// Release lets go of the input that has been read.
func (s *Scanner) Release() {
	if !s.empty {
		s.keep = s.offsetOf(s.pos)
	}
}

// Position returns the line and column of an offset in the window.
func (s *Scanner) Position(offset int64) Position {
	if s.config.Origin != nil {
		return s.config.Origin(s.position(offset))
	}
	return s.position(offset)
}

// position is Position in the input itself.
func (s *Scanner) position(offset int64) Position {
	buf := s.document()
	from := int(s.cursor.Offset - s.base.Offset)
	to := min(max(int(offset-s.base.Offset), 0), len(buf))
	switch {
	case to >= from:
		s.cursor = s.cursor.After(buf[from:to])
	case bytes.IndexByte(buf[to:from], '\n') < 0:
		s.cursor.Offset -= int64(from - to)
		s.cursor.Column -= characters(buf[to:from])
	default:
		line := s.cursor.Line - bytes.Count(buf[to:from], []byte{'\n'})
		start := max(bytes.LastIndexByte(buf[:to], '\n'), 0)
		s.cursor = s.base.After(buf[start:to])
		s.cursor.Offset, s.cursor.Line = s.base.Offset+int64(to), line
	}
	return s.cursor
}

// more adds input to the window, which may move: indices from pos on stay valid relative to pos.
func (s *Scanner) more() bool {
	if s.err != nil || len(s.open) > 0 {
		return false
	}
	if s.r == nil && len(s.buf) == len(s.all) {
		return false
	}
	if s.readErr != nil {
		if s.readErr != io.EOF { //nolint:errorlint // readers return EOF bare
			s.failAt(s.offsetOf(len(s.buf)), fmt.Errorf("reading the input: %w", s.readErr))
		}
		return false
	}
	room := s.config.Size - (s.offsetOf(len(s.buf)) - s.keep)
	if room <= 0 {
		s.failAt(s.keep, &limit.Error{Kind: limit.Size, Max: s.config.Size})
		return false
	}
	if s.r == nil {
		s.buf = s.all[:len(s.buf)+int(min(room, int64(len(s.all)-len(s.buf))))]
		return true
	}
	if len(s.buf) == cap(s.buf) {
		s.slide(room)
	}
	free := s.buf[len(s.buf):cap(s.buf)]
	for range 100 {
		var n int
		n, s.readErr = s.r.Read(free[:min(room, int64(len(free)))])
		s.buf = s.buf[:len(s.buf)+n]
		if n > 0 || s.readErr != nil {
			return n > 0 || s.more()
		}
	}
	s.readErr = io.ErrNoProgress
	return s.more()
}

// slide drops what was released, and leaves at least half the buffer free so that copying stays linear.
func (s *Scanner) slide(room int64) {
	drop := int(s.keep - s.base.Offset)
	s.base = s.position(s.keep)
	kept := s.buf[drop:]
	size := max(min(4*cap(s.buf), usualBuffer), firstBuffer, len(kept)+int(min(room, int64(len(kept)))))
	if size > cap(s.buf) || size < cap(s.buf)/16 {
		s.buf = make([]byte, 0, size)
	}
	s.buf = append(s.buf[:0], kept...)
	s.pos -= drop
}

// need reports whether n bytes can be had at pos.
func (s *Scanner) need(n int) bool {
	for len(s.buf)-s.pos < n {
		if !s.more() {
			return false
		}
	}
	return true
}

// at reports whether the input goes on with text. It reads no further than it must to tell.
func (s *Scanner) at(text string) bool {
	for i := range len(text) {
		if !s.need(i+1) || s.buf[s.pos+i] != text[i] {
			return false
		}
	}
	return true
}

// find returns the distance from pos to the first text at or after the distance from, or -1.
func (s *Scanner) find(from int, text string) int {
	for s.need(from + len(text)) {
		if i := bytes.Index(s.buf[s.pos+from:], []byte(text)); i >= 0 {
			return from + i
		}
		from = len(s.buf) - s.pos - len(text) + 1
	}
	return -1
}

// findUnquoted returns the distance from pos to the first of a, b and "<" outside quotes, or -1.
func (s *Scanner) findUnquoted(from int, a, b byte) int {
	var quote byte
	for i := from; s.need(i + 1); i++ {
		switch c := s.buf[s.pos+i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == a || c == b || c == '<':
			return i
		case c == '"' || c == '\'':
			quote = c
		}
	}
	return -1
}

// AroundFault returns the input within reach of the fault that ended the scan, as far as the window has it.
func (s *Scanner) AroundFault(reach int) []byte {
	fault, ok := s.err.(*Error) //nolint:errorlint // one that wraps it has come through Stop
	if !ok || len(s.open) > 0 {
		return nil
	}
	s.err = nil
	for s.offsetOf(len(s.buf)) < fault.Offset+int64(reach) && s.more() {
	}
	s.err = fault
	from := max(s.keep, fault.Offset-int64(reach)) - s.base.Offset
	to := min(fault.Offset+int64(reach)-s.base.Offset, int64(len(s.buf)))
	return s.buf[min(from, to):to]
}
