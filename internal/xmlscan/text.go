// This file reads character data, and checks its characters.

package xmlscan

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"unicode/utf8"

	"github.com/gml/gml/internal/xmlchar"
)

const (
	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
)

// ErrEncoding is the fault of bytes that are not in the document's encoding.
var ErrEncoding = errors.New("invalid bytes for the document's encoding; name the right one with the Encoding option (--encoding)")

// special returns the index of the first byte from i on that is not plain ASCII text, or len(b).
func special(b []byte, i int) int {
	for ; len(b)-i >= 8; i += 8 {
		w := binary.LittleEndian.Uint64(b[i:])
		// Each term sets the high bit of a matching byte. A borrow can only mislead about later bytes.
		markup := ((w ^ lowBits*'<') - lowBits) | ((w ^ lowBits*'&') - lowBits) | ((w ^ lowBits*']') - lowBits)
		found := (w | (w - lowBits*' ') | markup) & highBits
		if found != 0 {
			return i + bits.TrailingZeros64(found)>>3
		}
	}
	for ; i < len(b); i++ {
		if isSpecial(b[i]) {
			break
		}
	}
	return i
}

// isSpecial reports whether c is a control, is beyond ASCII, or may start markup or "]]>".
func isSpecial(c byte) bool { return c < ' ' || c >= utf8.RuneSelf || c == '<' || c == '&' || c == ']' }

// literal returns the end of the text from i on that stands for itself.
func literal(b []byte, i int) int {
	for {
		if i = special(b, i); i == len(b) {
			return i
		}
		switch c := b[i]; {
		case c == '\n' || c == '\t':
			i++
		case c >= utf8.RuneSelf:
			r, size := utf8.DecodeRune(b[i:])
			if size == 1 || !xmlchar.IsChar(r) {
				return i
			}
			i += size
		default:
			return i
		}
	}
}

// badCharacter returns the fault of the character at the start of b, if it has one.
func badCharacter(b []byte) (size int, err error) {
	r, size := utf8.DecodeRune(b)
	if r == utf8.RuneError && size == 1 {
		return size, ErrEncoding
	}
	if !xmlchar.IsChar(r) {
		return size, fmt.Errorf("XML forbids the character %U", r)
	}
	return size, nil
}

// checkCharacters checks the next size bytes, within which markup means nothing.
func (s *Scanner) checkCharacters(size int) bool {
	b := s.buf[:s.pos+size]
	for i := literal(b, s.pos); i < len(b); i = literal(b, i) {
		n, err := badCharacter(b[i:])
		if err != nil {
			s.failAt(s.offsetOf(i), err)
			return false
		}
		i += n
	}
	return true
}

// Leaf reads the rest of the current element at once, if it is plain text with no padding.
// Otherwise it reads nothing. The current token must be the start tag.
func (s *Scanner) Leaf() ([]byte, bool) {
	if s.empty || s.err != nil {
		return nil, false
	}
	buf, start := s.buf, s.pos
	if start == len(buf) || buf[start] <= ' ' {
		return nil, false
	}
	i := special(buf, start)
	if i < len(buf) && buf[i] != '<' {
		i = literal(buf, i)
	}
	end := s.closes(i)
	if end == 0 || buf[i-1] <= ' ' {
		return nil, false
	}
	s.pos = end
	s.pop()
	return buf[start:i], true
}

// Unchecked offers the content of the current element, if it has no markup, to a caller that can check
// the characters itself. The content is b[:size]; Accept reads it and the end tag.
func (s *Scanner) Unchecked() (b []byte, size int, ok bool) {
	if s.empty || s.err != nil {
		return nil, 0, false
	}
	size = s.find(0, "<")
	if size < 0 || s.closes(s.pos+size) == 0 {
		return nil, 0, false
	}
	return s.buf[s.pos:], size, true
}

// Accept reads what Unchecked offered.
func (s *Scanner) Accept(size int) {
	s.pos = s.closes(s.pos + size)
	s.pop()
}

// text gathers character data up to the next tag. If it is only white space beside an element,
// text returns that tag.
func (s *Scanner) text() Kind {
	s.start = s.offsetOf(s.pos)
	s.scratch = s.scratch[:0]
	s.lead, s.trail = -1, 0
	for {
		// The window keeps the text anyway, so a long run is copied once, when its end is in sight.
		size := literal(s.buf, s.pos) - s.pos
		for s.pos+size == len(s.buf) && s.more() {
			size = literal(s.buf, s.pos+size) - s.pos
		}
		if s.err != nil {
			return Done
		}
		end := s.pos + size
		s.scratch = append(s.scratch, s.buf[s.pos:end]...)
		s.pos = end
		if !s.need(1) {
			if len(s.open) > 0 && s.leaveEntity() {
				continue
			}
			if s.partial && s.lead < 0 && xmlchar.IsBlank(s.scratch) {
				return Done
			}
			return s.truncated()
		}
		if s.buf[s.pos] == '<' {
			if !s.need(2) {
				return s.truncated()
			}
			if c := s.buf[s.pos+1]; c != '!' && c != '?' {
				break
			}
		}
		s.textPiece()
		if s.err != nil {
			return Done
		}
	}
	closing := s.buf[s.pos+1] == '/'
	if s.lead < 0 {
		blank := xmlchar.IsBlank(s.scratch)
		if blank && !closing {
			s.Spaced = len(s.scratch) > 0
			return s.startTag()
		}
		if blank && (s.last == End || len(s.scratch) == 0) {
			return s.endTag()
		}
		s.lead = len(s.scratch)
	}
	s.Text = s.scratch
	return Text
}

// textPiece reads whatever stopped a run of literal text.
func (s *Scanner) textPiece() {
	switch c := s.buf[s.pos]; {
	case c == '&':
		s.contentReference()
	case c == '\r' && len(s.open) == 0: // in an entity it comes from a character reference, and stays
		if !s.at("\r\n") {
			s.scratch = append(s.scratch, '\n')
		}
		s.pos++
	case s.at("]]>"):
		s.fail(s.pos, `"]]>" stands in text`)
	case s.at("<![CDATA["):
		s.cdata()
	case c == '<':
		s.misc()
	default:
		for !utf8.FullRune(s.buf[s.pos:]) && s.more() {
		}
		size, err := badCharacter(s.buf[s.pos:])
		if !utf8.FullRune(s.buf[s.pos:]) {
			s.truncated()
		} else if err != nil {
			s.failAt(s.offsetOf(s.pos), err)
		}
		s.scratch = append(s.scratch, s.buf[s.pos:s.pos+size]...)
		s.pos += size
	}
}

// protect notes that the text from start on was not written as plain characters, so it is no padding.
func (s *Scanner) protect(start int) {
	if s.lead < 0 {
		s.lead = start
	}
	s.trail = len(s.scratch)
}

func (s *Scanner) cdata() {
	const open = len("<![CDATA[")
	text, ok := s.through(open, "]]>")
	if !ok {
		return
	}
	start := len(s.scratch)
	body := text[open:]
	if len(s.open) > 0 { // its line ends have been normalised already
		s.scratch = append(s.scratch, body...)
		body = nil
	}
	for len(body) > 0 {
		line, rest, found := bytes.Cut(body, []byte{'\r'})
		s.scratch = append(s.scratch, line...)
		body = rest
		if found && !bytes.HasPrefix(rest, []byte{'\n'}) {
			s.scratch = append(s.scratch, '\n')
		}
	}
	if len(s.scratch) > start {
		s.protect(start)
	}
	s.pos += len(text) + len("]]>")
}

// Unpadded returns Text without the white space at either end that holds a line break.
// References and CDATA sections are never padding.
func (s *Scanner) Unpadded() []byte {
	text := s.Text
	start, end := xmlchar.SkipSpace(text[:s.lead], 0), len(text)
	if bytes.IndexByte(text[:start], '\n') < 0 {
		start = 0
	}
	for end > max(s.trail, start) && xmlchar.IsSpace(text[end-1]) {
		end--
	}
	if bytes.IndexByte(text[end:], '\n') < 0 {
		end = len(text)
	}
	return text[start:end]
}

// TextOffset returns where text[i] stands, for a Text token at start. If it was put together from pieces, it
// looks for the word there.
func (s *Scanner) TextOffset(start int64, text []byte, i int) int64 {
	source := s.document()[max(start-s.base.Offset, 0):]
	if bytes.HasPrefix(source, text[:i]) {
		return start + int64(i)
	}
	sought, _, _ := bytes.Cut(clip(text[i:]), []byte{'\n'})
	if found := bytes.Index(source[min(i, len(source)):], sought); found >= 0 {
		return start + int64(i+found)
	}
	return start
}

// Plain reports whether what Unchecked offered is well-formed text without references.
func (s *Scanner) Plain(size int) bool { return literal(s.buf, s.pos) == s.pos+size }
