// This file reads what is no element and no text: the DOCTYPE, comments and instructions.

package xmlscan

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/gml/gml/internal/dtd"
	"github.com/gml/gml/internal/xmlchar"
)

// Faults of input that is no XML document at all.
var (
	ErrEmpty  = errors.New("the input holds no XML element")
	ErrNotXML = errors.New("the input is not XML")
	ErrHTML   = errors.New("the input is an HTML page")
)

// describeStart says what input is, by its first bytes.
func describeStart(start []byte) string {
	switch {
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		return "it is gzip, and has to be unpacked first"
	case bytes.HasPrefix(start, []byte("PK\x03\x04")):
		return "it is a zip archive, and has to be unpacked first"
	}
	return fmt.Sprintf("it starts with %q", start)
}

// outside reads what may stand before and after the root element.
func (s *Scanner) outside() Kind {
	for first := s.last == Done; s.err == nil; first = false {
		for s.need(1) && xmlchar.IsSpace(s.buf[s.pos]) {
			s.pos++
		}
		switch {
		case !s.need(1):
			if s.last == Done {
				return s.failAt(s.offsetOf(s.pos), ErrEmpty)
			}
			return Done
		case s.buf[s.pos] != '<' && first:
			s.need(20)
			return s.fail(s.pos, "%w: %s", ErrNotXML, describeStart(s.buf[s.pos:min(len(s.buf), s.pos+20)]))
		case s.buf[s.pos] != '<':
			return s.fail(s.pos, "text stands outside the root element")
		case !s.need(2):
			return s.truncated()
		case s.buf[s.pos+1] != '!' && s.buf[s.pos+1] != '?':
			if s.last != Done {
				return s.fail(s.pos, "a tag stands after the root element")
			}
			return s.startTag()
		case first && s.atDeclaration():
			s.declaration()
		case s.last == Done && s.atHTML():
			return s.failAt(s.offsetOf(s.pos), ErrHTML)
		case s.last == Done && s.Doctype == nil && s.at("<!DOCTYPE"):
			s.doctype()
		default:
			s.misc()
		}
	}
	return Done
}

func (s *Scanner) atHTML() bool {
	const open = "<!doctype html"
	return s.need(len(open)) && bytes.EqualFold(s.buf[s.pos:s.pos+len(open)], []byte(open))
}

// through returns the input from pos up to end, which is looked for from the given distance on.
func (s *Scanner) through(from int, end string) ([]byte, bool) {
	size := s.find(from, end)
	if size < 0 {
		s.truncated()
	}
	if size < 0 || !s.checkCharacters(size) {
		return nil, false
	}
	return s.buf[s.pos : s.pos+size], true
}

// misc reads a comment or a processing instruction.
func (s *Scanner) misc() {
	switch {
	case s.at("<!--"):
		s.comment()
	case s.at("<?"):
		s.instruction()
	case !s.need(len("<![CDATA[")):
		s.truncated()
	default:
		s.fail(s.pos, "unexpected %q", s.buf[s.pos:s.pos+len("<![CDATA[")])
	}
}

func (s *Scanner) comment() {
	text, ok := s.through(4, "--")
	if !ok {
		return
	}
	s.pos += len(text)
	switch {
	case !s.need(3):
		s.truncated()
	case !s.at("-->"):
		s.fail(s.pos, `"--" stands in a comment`)
	default:
		s.pos += 3
	}
}

func (s *Scanner) instruction() {
	text, ok := s.through(2, "?>")
	if !ok {
		return
	}
	if err := xmlchar.CheckInstruction(string(text[len("<?"):])); err != nil {
		s.failAt(s.offsetOf(s.pos), err)
	}
	s.pos += len(text) + 2
}

func (s *Scanner) doctype() {
	const open = len("<!DOCTYPE")
	head := s.findUnquoted(open, '[', '>')
	end := head
	if head >= 0 && s.buf[s.pos+head] == '[' {
		end = s.subsetEnd(head + 1)
	}
	size := -1
	if end >= 0 {
		size = s.find(end, ">")
	}
	if size < 0 {
		s.truncated()
		return
	}
	if !s.checkCharacters(size) {
		return
	}
	text := string(s.buf[s.pos : s.pos+size])
	header, err := dtd.ParseHeader(text[open:head])
	if err != nil {
		s.fail(s.pos, "malformed DOCTYPE: %w", err)
		return
	}
	if size > end && xmlchar.Trim(text[end:]) != "]" {
		s.fail(s.pos+end, "malformed DOCTYPE: unexpected %.20q", text[end:])
		return
	}
	s.subset(header, text[min(head+1, end):end], s.offsetOf(s.pos+head+1))
	s.pos += size + 1
}

// subset reads the internal subset, which stands at the given offset.
func (s *Scanner) subset(header dtd.Header, text string, offset int64) {
	config := dtd.Config{Depth: s.config.Depth, Expansion: s.config.Expansion}
	config.Repair = func(fault *dtd.Error) { s.repairAt(offset+int64(fault.Offset), fault) }
	subset, err := dtd.ParseSubset(text, dtd.Document{Standalone: s.standalone, HasExternal: header.HasExternal}, config)
	if fault, ok := errors.AsType[*dtd.Error](err); ok {
		s.failAt(offset+int64(fault.Offset), fault)
		return
	}
	s.Doctype = &Doctype{header.Root, header.System, text, subset, s.Position(offset)}
	s.keepAttributeLists(subset)
}

// subsetEnd returns the distance to the "]" that ends the internal subset, or -1.
func (s *Scanner) subsetEnd(from int) int {
	for {
		i := s.findUnquoted(from, ']', ']')
		if i < 0 || s.buf[s.pos+i] == ']' {
			return i
		}
		// Quotes mean nothing in comments and instructions.
		from = i + 1
		if s.need(i + 4) {
			if text := s.buf[s.pos+i:]; bytes.HasPrefix(text, []byte("<!--")) {
				from = s.find(i+4, "-->")
			} else if text[1] == '?' {
				from = s.find(i+2, "?>")
			}
		}
		if from < 0 {
			return -1
		}
	}
}
