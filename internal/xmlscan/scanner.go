// Package xmlscan is a streaming, namespace-aware XML scanner that checks well-formedness and
// allocates nothing per token.
//
// It exists because encoding/xml tokenizes GML at 40 to 75 MB/s and cannot write chosen prefixes,
// and the fast Go tokenizers accept truncated and mismatched documents.
//
// The scanner holds the input from the last call of Release on. Within that window a caller can
// ask for the line of any offset, or go back to a start tag. The window's size is the Size limit.
package xmlscan

import (
	"encoding/binary"
	"encoding/xml"
	"fmt"
	"io"
	"math/bits"
	"strings"

	"github.com/gml/gml/internal/dtd"
	"github.com/gml/gml/internal/xmlchar"
)

// Kind is the kind of a token.
type Kind uint8

// The kinds of token. Comments and processing instructions are checked and passed over, and so is
// white space beside a child element.
const (
	Done  Kind = iota // the end of the document, or an error
	Start             // a start tag; an empty-element tag gives Start and End
	End
	Text // all the character data between two tags
)

// Config holds the limits and the hooks of a scanner.
type Config struct {
	Depth, Attributes int
	Size, Expansion   int64

	// Resolve may rename and classify a name. It is called once for each distinct one.
	Resolve func(name xml.Name, attribute bool) (xml.Name, uint32)
	// Declared is told of each namespace declaration.
	Declared func(prefixName, uri string)
	// Undeclared may supply the namespace of a prefix that has none.
	Undeclared func(prefixName string) (uri string, ok bool)
	// Origin may give the place in another document that a place in the input stands for.
	Origin func(Position) Position
	// Repair is told of a fault whose meaning is clear, and may call Stop. If it is nil, such faults in the prolog pass
	// in silence, and an entity that is not declared is always an error.
	Repair func(*Error)
	// FitsEncoding reports whether the bytes can be in the declared encoding. It is nil if the declaration has no say.
	FitsEncoding func(declared []byte) bool
}

// Error is a fault with its place.
type Error struct {
	Position
	Path string
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %v", e.Line, e.Column, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// Attr is an attribute other than a namespace declaration. Value is valid until the next token.
type Attr struct {
	Name  *Name
	Value []byte
}

// Doctype is a document type declaration.
type Doctype struct {
	Root, System string
	Text         string // of the internal subset
	Subset       *dtd.DTD
	At           Position // of Text
}

type element struct {
	name     *Name
	bindings int // how many were in force outside it
}

// Scanner reads one document. Its exported fields describe the current token.
type Scanner struct {
	Name   *Name
	Attrs  []Attr
	Text   []byte // valid until the next token
	Spaced bool   // white space was passed over before this start tag

	Doctype *Doctype

	config Config
	input
	names
	entities

	stack   []element
	last    Kind  // of the last tag
	empty   bool  // the current start tag is also its end tag
	start   int64 // offset of the current token
	lead    int   // Text[:lead] and Text[trail:] hold no reference and no CDATA
	trail   int
	partial bool // the input is a piece of a document, and may end between any two tokens
	scratch []byte
	err     error

	lists         map[string]attributeList // by element; nil if none has any effect
	standalone    bool                     // as the XML declaration says
	keptReference bool                     // Repair has been told of an entity that is not declared
}

// Reset makes s read r. Names that s has already met stay known, so the Resolve hook must not change.
func (s *Scanner) Reset(r io.Reader, config Config) {
	s.unbind(0)
	s.forgetImplied()
	*s = Scanner{
		config: config, names: s.names, stack: s.stack[:0], Attrs: s.Attrs[:0], scratch: s.scratch[:0],
		input: input{r: r, base: Position{Line: 1, Column: 1}, cursor: Position{Line: 1, Column: 1}},
	}
}

// ResetBytes makes s read data, which it does not copy or change.
func (s *Scanner) ResetBytes(data []byte, config Config) {
	s.Reset(nil, config)
	s.all = data
	s.buf = data[:0]
}

// Err returns what ended the scan, or nil at the end of a well-formed document.
func (s *Scanner) Err() error { return s.err }

// Stop ends the scan with err, unless it has ended with another.
func (s *Scanner) Stop(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *Scanner) failAt(offset int64, err error) Kind {
	if s.err == nil {
		s.err = &Error{s.Position(offset), s.Path(len(s.stack)), err}
	}
	return Done
}

// repairAt reports a fault that need not end the scan.
func (s *Scanner) repairAt(offset int64, err error) {
	if s.err == nil && s.config.Repair != nil {
		s.config.Repair(&Error{s.Position(offset), s.Path(len(s.stack)), err})
	}
}

// fail reports a fault at buf[i].
func (s *Scanner) fail(i int, format string, args ...any) Kind {
	return s.failAt(s.offsetOf(i), fmt.Errorf(format, args...))
}

func (s *Scanner) truncated() Kind {
	if len(s.open) > 0 {
		return s.fail(s.pos, "entity %q ends within markup", s.open[len(s.open)-1].name)
	}
	return s.fail(len(s.buf), "the document is truncated: %w", io.ErrUnexpectedEOF)
}

// Offset returns where the current token starts.
func (s *Scanner) Offset() int64 { return s.start }

// After returns where the current token ends.
func (s *Scanner) After() int64 { return s.offsetOf(s.pos) }

// AtStart reports whether the last tag was a start tag.
func (s *Scanner) AtStart() bool { return s.last == Start }

// Depth returns the number of open elements.
func (s *Scanner) Depth() int { return len(s.stack) }

// Path returns the names of the outermost depth open elements.
func (s *Scanner) Path(depth int) string {
	var path strings.Builder
	for _, e := range s.stack[:min(depth, len(s.stack))] {
		path.WriteByte('/')
		path.WriteString(e.name.Raw)
	}
	return path.String()
}

// Next reads the next token.
func (s *Scanner) Next() Kind {
	if s.err != nil {
		return Done
	}
	if s.empty {
		s.empty = false
		return s.pop()
	}
	if len(s.stack) == 0 {
		return s.outside()
	}
	buf, i := s.buf, s.pos
	if len(buf)-i > 16 && buf[i] == '\n' { // and then, most often, blanks
		i++
		i += bits.TrailingZeros64(binary.LittleEndian.Uint64(buf[i:])^(lowBits*' ')) >> 3
	}
	for i < len(buf) && xmlchar.IsSpace(buf[i]) {
		i++
	}
	if i+1 < len(buf) && buf[i] == '<' {
		switch c := buf[i+1]; {
		case c == '/':
			if i == s.pos || s.last == End {
				if end := s.closes(i); end > 0 {
					s.start = s.base.Offset + int64(i)
					s.pos = end
					return s.pop()
				}
				s.pos = i
				return s.endTag()
			}
		case c != '!' && c != '?':
			s.Spaced = i > s.pos
			s.pos = i
			n := s.Name.child
			if s.last == End {
				n = s.Name.sibling
			}
			// The expected name with no attributes needs no more checks than these.
			if n != nil && n.current() && s.takesBareTag() {
				if end := i + 1 + len(n.Raw); end < len(buf) && buf[end] == '>' && n.word.at(buf, i+1, n.Raw) {
					s.start = s.base.Offset + int64(i)
					s.pos = end + 1
					s.Attrs = s.Attrs[:0]
					s.stack = append(s.stack, element{n, len(s.bindings)})
					s.Name, s.last = n, Start
					return Start
				}
			}
			return s.startTag()
		}
	}
	return s.text()
}

// takesBareTag reports whether a start tag is within the limit on depth, and can get no attributes from a DTD.
func (s *Scanner) takesBareTag() bool { return len(s.stack) < s.config.Depth && s.Doctype == nil }

// Skip reads to the end of the element that is open at the given depth.
func (s *Scanner) Skip(depth int) {
	for len(s.stack) >= depth && s.Next() != Done {
	}
}

// Mark is a start tag that the scanner can go back to.
type Mark struct {
	offset   int64
	depth    int
	entities entities
	pos      int
	sound    bool // there was no fault yet
}

// Mark notes the current token, which must be a start tag.
func (s *Scanner) Mark() Mark {
	m := Mark{offset: s.start, depth: len(s.stack) - 1, entities: s.entities, pos: s.tagAt, sound: s.err == nil}
	m.entities.open = append([]entity(nil), s.open...)
	return m
}

// Rewind makes the marked start tag the current token again. The scanner must not have gone past
// its end tag, nor been released. A fault in the input since the mark is forgotten, to be met again in its turn.
func (s *Scanner) Rewind(m Mark) {
	if _, inInput := s.err.(*Error); inInput && m.sound { //nolint:errorlint // one that wraps it has come through Stop
		s.err = nil
	}
	if s.err != nil {
		return
	}
	for len(s.stack) > m.depth {
		s.pop()
	}
	document := s.document()
	s.entities = m.entities
	s.empty = false
	if len(s.open) == 0 {
		s.buf, s.pos = document, int(m.offset-s.base.Offset)
	} else {
		s.outer = document
		s.buf, s.pos = s.open[len(s.open)-1].text, m.pos
	}
	s.startTag()
}
