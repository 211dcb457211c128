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
		case first && s.at("<?xml") && s.need(6) && xmlchar.IsSpace(s.buf[s.pos+5]):
			s.declaration()
		case s.last == Done && s.need(14) && bytes.EqualFold(s.buf[s.pos:s.pos+14], []byte("<!doctype html")):
			return s.failAt(s.offsetOf(s.pos), ErrHTML)
		case s.last == Done && s.Doctype == nil && s.at("<!DOCTYPE"):
			s.doctype()
		default:
			s.misc()
		}
	}
	return Done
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
	rest := text[len("<?xml"):]
	for _, key := range [...]string{"version", "encoding", "standalone"} {
		after, found := bytes.CutPrefix(xmlchar.Trim(rest), []byte(key))
		if !found && key != "version" {
			continue
		}
		after, equals := bytes.CutPrefix(xmlchar.Trim(after), []byte("="))
		after = xmlchar.Trim(after)
		if ok = found && equals && len(after) > 0 && (after[0] == '"' || after[0] == '\''); ok {
			_, rest, ok = bytes.Cut(after[1:], after[:1])
		}
		if !ok {
			break
		}
	}
	if !ok || len(xmlchar.Trim(rest)) > 0 {
		s.fail(s.pos, "malformed XML declaration")
	}
	s.pos += len(text) + 2
}

// misc reads a comment or a processing instruction.
func (s *Scanner) misc() {
	switch {
	case s.at("<!--"):
		if text, ok := s.through(4, "--"); ok {
			if s.pos += len(text); !s.need(3) {
				s.truncated()
			} else if !s.at("-->") {
				s.fail(s.pos, `"--" stands in a comment`)
			} else {
				s.pos += 3
			}
		}
	case s.at("<?"):
		if text, ok := s.through(2, "?>"); ok {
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
	case !s.need(len("<![CDATA[")):
		s.truncated()
	default:
		s.fail(s.pos, "unexpected %q", s.buf[s.pos:s.pos+len("<![CDATA[")])
	}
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
	for element, attrs := range subset.Attrs {
		if attrs = slices.DeleteFunc(slices.Clone(attrs), func(a dtd.Attr) bool { return !a.HasDefault }); len(attrs) > 0 {
			if s.defaults == nil {
				s.defaults = map[string][]dtd.Attr{}
			}
			s.defaults[element] = attrs
		}
	}
	s.pos += size + 1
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
