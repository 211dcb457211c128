// This file reads what is no element and no text: the XML declaration, the DOCTYPE, comments and instructions.

package xmlscan

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/gml/gml/internal/dtd"
	"github.com/gml/gml/internal/xmlchar"
)

// Faults of input that is no XML document at all.
var (
	ErrEmpty  = errors.New("the input holds no XML element")
	ErrNotXML = errors.New("the input is not XML")
	ErrHTML   = errors.New("the input is an HTML page")
)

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
			return s.fail(s.pos, "%w: it starts with %q", ErrNotXML, s.buf[s.pos:min(len(s.buf), s.pos+20)])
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

// atDeclaration reports whether the XML declaration is next, and not an instruction such as xml-stylesheet.
func (s *Scanner) atDeclaration() bool {
	const open = "<?xml"
	return s.at(open) && s.need(len(open)+1) && xmlchar.IsSpace(s.buf[s.pos+len(open)])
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

func (s *Scanner) declaration() {
	text, ok := s.through(5, "?>")
	if !ok {
		return
	}
	if !isDeclaration(text[len("<?xml"):]) {
		s.fail(s.pos, "malformed XML declaration")
	}
	s.pos += len(text) + 2
}

// isDeclaration reports whether text is a version, and then perhaps an encoding and standalone, each with a quoted value.
func isDeclaration(text []byte) bool {
	for _, key := range [...]string{"version", "encoding", "standalone"} {
		after, found := bytes.CutPrefix(xmlchar.Trim(text), []byte(key))
		if !found && key != "version" {
			continue
		}
		after, equals := bytes.CutPrefix(xmlchar.Trim(after), []byte("="))
		after = xmlchar.Trim(after)
		quoted := len(after) > 0 && (after[0] == '"' || after[0] == '\'')
		if !found || !equals || !quoted {
			return false
		}
		_, rest, closed := bytes.Cut(after[1:], after[:1])
		if !closed {
			return false
		}
		text = rest
	}
	return len(xmlchar.Trim(text)) == 0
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
	target := string(text[2:])
	if end := strings.IndexAny(target, xmlchar.Blanks); end >= 0 {
		target = target[:end]
	}
	if strings.EqualFold(target, "xml") {
		s.fail(s.pos, "an XML declaration is malformed, or is not at the start")
	} else if !xmlchar.IsName(target) {
		s.fail(s.pos, "a processing instruction has no valid target")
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
	root, system, err := dtd.Header(text[open:head])
	if err != nil || size > end && xmlchar.Trim(text[end:]) != "]" {
		s.fail(s.pos, "malformed DOCTYPE")
		return
	}
	text = text[min(head+1, end):end]
	subset, err := dtd.Parse(text, dtd.Config{Depth: s.config.Depth, Expansion: s.config.Expansion})
	if fault, ok := errors.AsType[*dtd.Error](err); ok {
		s.failAt(s.offsetOf(s.pos+head+1+fault.Offset), fault)
		return
	}
	s.Doctype = &Doctype{root, system, text, subset}
	s.keepDefaults(subset)
	s.pos += size + 1
}

// keepDefaults notes the attributes to which the internal subset gives a default.
func (s *Scanner) keepDefaults(subset *dtd.DTD) {
	for owner, attrs := range subset.Attrs {
		attrs = slices.DeleteFunc(slices.Clone(attrs), func(a dtd.Attr) bool { return !a.HasDefault })
		if len(attrs) == 0 {
			continue
		}
		if s.defaults == nil {
			s.defaults = map[string][]dtd.Attr{}
		}
		s.defaults[owner] = attrs
	}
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
