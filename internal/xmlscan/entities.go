// This file expands references, in text and in attribute values.

package xmlscan

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/gml/gml/internal/dtd"
	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/xmlchar"
)

// entity is an internal entity whose text is being read in place of the window.
type entity struct {
	name   string
	text   []byte
	resume int // where to go on in the entity around it
	depth  int
}

type entities struct {
	open      []entity
	outer     []byte // the window, while an entity is open
	reference int64  // offset of the outermost reference
	resume    int64
	tagAt     int // index of the current start tag in buf
	spent     int64
}

// spend charges expanded text to the limit, which grows with the input that has been read.
func (s *Scanner) spend(size int) error {
	s.spent += int64(size)
	if s.spent-s.offsetOf(s.pos) > s.config.Expansion {
		return &limit.Error{Kind: limit.Expansion, Max: s.config.Expansion}
	}
	return nil
}

// replacement returns the text of the entity that a reference at buf[at] names.
func (s *Scanner) replacement(name []byte, at, depth int) (string, error) {
	if !xmlchar.IsName(string(name)) {
		return "", fmt.Errorf("%q is no valid reference", "&"+string(clip(name))+";")
	}
	e, ok := dtd.Entity{}, false
	if s.Doctype != nil {
		e, ok = s.Doctype.Subset.Entities[string(name)]
	}
	switch {
	case !ok && s.mayKeepReferences():
		return s.keepReference(name, at), nil
	case !ok:
		return "", fmt.Errorf("entity %q is not declared", name)
	case e.External:
		return "", fmt.Errorf("entity %q is external, and external entities are never read", name)
	case depth >= s.config.Depth:
		tooDeep := &limit.Error{Kind: limit.Depth, Max: int64(s.config.Depth)}
		return "", fmt.Errorf("entity %q refers to itself, or nests too deeply: %w", name, tooDeep)
	}
	return e.Text, s.spend(len(e.Text))
}

// mayKeepReferences reports whether an entity need not be declared where the scanner sees it, and the caller can be told.
func (s *Scanner) mayKeepReferences() bool {
	return s.Doctype != nil && s.Doctype.Subset.Partial && s.config.Repair != nil
}

// keepReference returns a replacement text that reads as the reference itself.
// Only the first is reported, so that reading a tag again, or an entity many times, adds nothing.
func (s *Scanner) keepReference(name []byte, at int) string {
	if !s.keptReference {
		s.keptReference = true
		s.repairAt(s.offsetOf(at), fmt.Errorf("entity %q is not declared in the document; such references are kept as text", name))
	}
	return "&amp;" + string(name) + ";"
}

func (s *Scanner) contentReference() {
	size := 1
	for ; s.need(size+1) && s.buf[s.pos+size] != ';'; size++ {
		if c := s.buf[s.pos+size]; c <= ' ' || c == '<' || c == '&' {
			s.fail(s.pos, `"&" starts no reference; write it as "&amp;"`)
			return
		}
	}
	if !s.need(size + 1) {
		s.truncated()
		return
	}
	name := s.buf[s.pos+1 : s.pos+size]
	if r, ok := xmlchar.Reference(name); ok {
		start := len(s.scratch)
		s.scratch = utf8.AppendRune(s.scratch, r)
		s.protect(start)
		s.pos += size + 1
		return
	}
	text, err := s.replacement(name, s.pos, len(s.open))
	if err != nil {
		s.failAt(s.offsetOf(s.pos), err)
		return
	}
	if len(s.open) == 0 {
		s.outer = s.buf
		s.reference = s.offsetOf(s.pos)
		s.resume = s.offsetOf(s.pos + size + 1)
	}
	e := entity{name: string(name), text: []byte(text), resume: s.pos + size + 1, depth: len(s.stack)}
	s.open = append(s.open, e)
	s.buf, s.pos = e.text, 0
}

// leaveEntity goes on after the reference to the innermost entity, unless that has left an element open.
func (s *Scanner) leaveEntity() bool {
	e := s.open[len(s.open)-1]
	if len(s.stack) != e.depth {
		return false
	}
	s.open = s.open[:len(s.open)-1]
	if len(s.open) > 0 {
		s.buf, s.pos = s.open[len(s.open)-1].text, e.resume
	} else {
		s.buf, s.pos = s.outer, int(s.resume-s.base.Offset)
		s.outer = nil
	}
	return true
}

// attributeValue normalises the value that starts at buf[at].
func (s *Scanner) attributeValue(value []byte, at int) []byte {
	start := len(s.scratch)
	if i, err := s.normalise(value, 0); err != nil {
		s.failAt(s.offsetOf(at+i), err)
	}
	return s.scratch[start:]
}

func (s *Scanner) normalise(value []byte, depth int) (int, error) {
	inDocument := depth == 0 && len(s.open) == 0 // in an entity, line ends have been normalised already
	for i := 0; i < len(value); {
		size, err := badCharacter(value[i:])
		switch c := value[i]; {
		case err != nil:
		case c == '<':
			err = fmt.Errorf(`"<" stands in the attribute value %q`, clip(value))
		case c == '&':
			size, err = s.valueReference(value[i:], depth)
		case inDocument && bytes.HasPrefix(value[i:], []byte("\r\n")):
		case c < ' ':
			s.scratch = append(s.scratch, ' ')
		default:
			s.scratch = append(s.scratch, value[i:i+size]...)
		}
		if err != nil {
			return i, err
		}
		i += size
	}
	return 0, nil
}

func (s *Scanner) valueReference(value []byte, depth int) (int, error) {
	name, _, closed := bytes.Cut(value[1:], []byte{';'})
	if !closed {
		return 0, fmt.Errorf(`"&" starts no reference in %q; write it as "&amp;"`, clip(value))
	}
	if r, ok := xmlchar.Reference(name); ok {
		s.scratch = utf8.AppendRune(s.scratch, r)
		return len(name) + 2, nil
	}
	text, err := s.replacement(name, s.tagAt, depth)
	if err == nil {
		_, err = s.normalise([]byte(text), depth+1)
	}
	return len(name) + 2, err
}
