// Package xmlwrite writes XML with chosen prefixes. Names are the caller's to keep valid;
// text and attribute values are checked here.
//
// Namespaces are declared on the root element for as long as it can still be changed, and after
// that on the outermost element that needs them.
package xmlwrite

import (
	"encoding/xml"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/gml/gml/internal/predict"
	"github.com/gml/gml/internal/xmlchar"
)

// Declaration starts every document.
const Declaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

// Name is a name with its prefix chosen.
type Name struct {
	start, end string // "<p:name" and "</p:name>"
	space      *namespace
	tags       [2][tagRoom]byte // both tags, if they fit
}

const tagRoom = 32

// String returns the name as it is written.
func (n *Name) String() string { return n.start[1:] }

// undeclared reports whether n has a namespace that is not in scope.
func (n *Name) undeclared() bool { return n.space != nil && !n.space.inScope }

type element struct {
	name     *Name // nil while deferred
	declared int   // how many namespaces were declared locally outside it
	parent   bool  // it has child elements
	inline   bool  // white space would be content
}

// Writer builds a document in Buf. The zero value writes without indentation.
type Writer struct {
	Buf    []byte
	Indent string

	output
	namespaces
	names  predict.Cache[Name]
	stack  []element
	margin string // a line end and enough indentation for any open element
	inTag  bool
	err    error
}

// Name returns the entry for a name.
func (w *Writer) Name(name xml.Name) *Name {
	n, added := w.names.Get(name)
	if added {
		raw := name.Local
		if name.Space != "" {
			n.space = w.namespace(name.Space)
			raw = n.space.prefix + ":" + raw
		}
		n.start, n.end = "<"+raw, "</"+raw+">"
		copy(n.tags[0][:], n.start+">")
		copy(n.tags[1][:], n.end)
	}
	return n
}

// Err returns the first forbidden character since the last Undo.
func (w *Writer) Err() error { return w.err }

// Depth returns the number of open elements.
func (w *Writer) Depth() int { return len(w.stack) }

func (w *Writer) closeTag() {
	if w.inTag {
		w.Buf = append(w.Buf, '>')
		w.inTag = false
	}
}

func (w *Writer) newLine(depth int) {
	size := 1 + depth*len(w.Indent)
	for len(w.margin) < size {
		if w.margin == "" {
			w.margin = "\n"
		}
		w.margin += w.Indent
	}
	w.Buf = append(w.Buf, w.margin[:size]...)
}

// child readies the innermost element for a child, and reports whether that must stay on the line.
func (w *Writer) child() (inline bool) {
	w.closeTag()
	depth := len(w.stack)
	if depth == 0 {
		return w.Indent == ""
	}
	top := &w.stack[depth-1]
	top.parent = true
	if !top.inline {
		w.newLine(depth)
	}
	return top.inline
}

// Start opens an element.
func (w *Writer) Start(n *Name) { w.start(n, w.child()) }

func (w *Writer) start(n *Name, inline bool) {
	w.stack = append(w.stack, element{name: n, declared: len(w.local), inline: inline})
	w.Buf = append(w.Buf, n.start...)
	w.inTag = true
	if len(w.stack) == 1 {
		w.rootAt = w.offset()
	}
	if n.undeclared() {
		w.declare(n.space)
	}
}

// Attr adds an attribute to the element just opened.
func (w *Writer) Attr(n *Name, value string) {
	if n.undeclared() {
		w.declare(n.space)
	}
	w.Plain(n.start[1:], value)
}

// Plain adds an attribute that has no namespace.
func (w *Writer) Plain(name, value string) {
	w.Buf = append(w.Buf, ' ')
	w.Buf = append(w.Buf, name...)
	w.Buf = append(w.Buf, '=', '"')
	w.escape(value, true)
	w.Buf = append(w.Buf, '"')
}

// Inline keeps indentation out of the innermost element.
func (w *Writer) Inline() { w.stack[len(w.stack)-1].inline = true }

// Content ends the start tag, so that the caller may append text that needs no escaping to Buf.
func (w *Writer) Content() { w.closeTag() }

// Text writes character data. A line break in the white space at either end becomes a reference,
// so that a reader does not take it for padding.
func (w *Writer) Text(text string) {
	if text == "" {
		return
	}
	w.closeTag()
	start, end := 0, len(text)
	for start < end && xmlchar.IsSpace(text[start]) {
		start++
	}
	for end > start && xmlchar.IsSpace(text[end-1]) {
		end--
	}
	if start == 0 && end == len(text) {
		w.escape(text, false)
		return
	}
	w.escape(text[:start], true)
	w.escape(text[start:end], false)
	w.escape(text[end:], true)
}

// Characters writes character data as it is, padding and all.
func (w *Writer) Characters(text string) {
	w.closeTag()
	w.escape(text, false)
}

// End closes the innermost element.
func (w *Writer) End() {
	depth := len(w.stack) - 1
	top := &w.stack[depth]
	if w.inTag {
		w.Buf = append(w.Buf, '/', '>')
		w.inTag = false
	} else {
		if top.parent && !top.inline {
			w.newLine(depth)
		}
		w.Buf = append(w.Buf, top.name.end...)
	}
	if len(w.local) > top.declared {
		w.undeclare(top.declared)
	}
	w.stack = w.stack[:depth]
}

// Leaf writes an element that holds text.
func (w *Writer) Leaf(n *Name, text string) {
	if w.shortLeaf(n, text) {
		return
	}
	w.Start(n)
	w.Text(text)
	w.End()
}

// shortLeaf writes the usual leaf, with a short name, in a few moves of fixed size.
func (w *Writer) shortLeaf(n *Name, text string) bool {
	if len(text) == 0 || len(n.end) > tagRoom {
		return false
	}
	if len(w.stack) == 0 || n.undeclared() { // the start tag may get declarations
		return false
	}
	w.child()
	start := len(w.Buf)
	size := len(n.end) // the start tag is one byte shorter
	if cap(w.Buf)-start < len(text)+2*tagRoom {
		w.Buf = slices.Grow(w.Buf, len(text)+2*tagRoom)
	}
	buf := w.Buf[start:cap(w.Buf)]
	*(*[tagRoom]byte)(buf) = n.tags[0]
	out := buf[size-1:][:len(text)]
	clean := byte('1')
	for i := range out {
		out[i] = text[i]
		clean &= plain[text[i]]
	}
	if clean != '1' {
		w.Buf = w.Buf[:start+size-1]
		w.Text(text)
		w.Buf = append(w.Buf, n.end...)
		return true
	}
	*(*[tagRoom]byte)(buf[size-1+len(text):]) = n.tags[1]
	w.Buf = w.Buf[:start+2*size-1+len(text)]
	return true
}

// plain has "1" for the ASCII bytes that never need escaping.
const plain = "00000000000000000000000000000000" + "11011101111111111111111111110101" + // 0x00 to 0x3F
	"11111111111111111111111111111111" + "11111111111111111111111111111111" + // 0x40 to 0x7F
	"00000000000000000000000000000000" + "00000000000000000000000000000000" +
	"00000000000000000000000000000000" + "00000000000000000000000000000000"

// escape appends text. In an attribute value, white space and quotes are escaped too.
func (w *Writer) escape(text string, attribute bool) {
	done := 0
	for i := 0; i < len(text); i++ {
		for i < len(text) && plain[text[i]] == '1' {
			i++
		}
		if i == len(text) {
			break
		}
		c := text[i]
		var reference string
		switch {
		case c == '&':
			reference = "&amp;"
		case c == '<':
			reference = "&lt;"
		case c == '>':
			reference = "&gt;"
		case c == '\r':
			reference = "&#13;"
		case c == '"' && attribute:
			reference = "&quot;"
		case c == '\n' && attribute:
			reference = "&#10;"
		case c == '\t' && attribute:
			reference = "&#9;"
		default:
			i += w.check(text, i) - 1
			continue
		}
		w.Buf = append(append(w.Buf, text[done:i]...), reference...)
		done = i + 1
	}
	w.Buf = append(w.Buf, text[done:]...)
}

// check notes it if XML forbids the character at text[i], and returns its size.
func (w *Writer) check(text string, i int) int {
	r, size := utf8.DecodeRuneInString(text[i:])
	switch {
	case w.err != nil: // the first fault is kept
	case r == utf8.RuneError && size == 1:
		w.err = fmt.Errorf("the text %.40q is not valid UTF-8", text)
	case !xmlchar.IsChar(r):
		w.err = fmt.Errorf("XML forbids the character %U in %.40q", r, text)
	}
	return size
}

// Mark is a state to go back to.
type Mark struct {
	size, depth, declared, hoisted int
	top                            element
	inTag                          bool
}

// Mark returns the current state.
func (w *Writer) Mark() Mark {
	m := Mark{size: len(w.Buf), depth: len(w.stack), declared: len(w.local), hoisted: len(w.hoisted), inTag: w.inTag}
	if m.depth > 0 {
		m.top = w.stack[m.depth-1]
	}
	return m
}

// Undo takes back all that was written since m. Nothing may have been flushed or resumed since.
func (w *Writer) Undo(m Mark) {
	w.Buf = w.Buf[:m.size]
	w.stack = w.stack[:m.depth]
	w.inTag = m.inTag
	w.err = nil
	if m.depth > 0 {
		w.stack[m.depth-1] = m.top
	}
	w.undeclare(m.declared)
	if !w.sealed {
		for _, space := range w.hoisted[m.hoisted:] {
			space.inScope = false
		}
		w.hoisted = w.hoisted[:m.hoisted]
	}
}

// Comment writes a comment right after the element that has just ended. The text must hold no "--".
func (w *Writer) Comment(text string) { w.Buf = append(w.Buf, "<!-- "+text+" -->"...) }
