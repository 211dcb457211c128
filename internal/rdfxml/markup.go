// This file turns the content of an element back into text, for a literal that is markup.

package rdfxml

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlscan"
)

// The escapes of canonical XML.
var (
	textEscapes  = []string{"&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;"}
	valueEscapes = []string{"&", "&amp;", "<", "&lt;", `"`, "&quot;", "\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;"}
)

// Escaper writes text as canonical XML has it.
type Escaper struct{ text, value *strings.Replacer }

// NewEscaper returns an Escaper.
func NewEscaper() Escaper {
	return Escaper{strings.NewReplacer(textEscapes...), strings.NewReplacer(valueEscapes...)}
}

// Text returns text as the content of an element.
func (x Escaper) Text(text string) string { return x.text.Replace(text) }

// Attr returns an attribute, with a blank before it.
func (x Escaper) Attr(name, value string) string {
	return " " + name + `="` + x.value.Replace(value) + `"`
}

// Declaration returns the attribute that binds a prefix, which may be empty.
func (x Escaper) Declaration(prefix, space string) string {
	return x.Attr(strings.TrimSuffix("xmlns:"+prefix, ":"), space)
}

type markupWriter struct {
	Escaper
	s   *xmlscan.Scanner
	out strings.Builder
}

// markup reads the rest of the current element as exclusive canonical XML. The scanner keeps no comments, and of
// the white space before a start tag only that there was some.
func markup(s *xmlscan.Scanner) string {
	w := markupWriter{Escaper: NewEscaper(), s: s}
	w.content(map[string]string{})
	return w.out.String()
}

// content writes what the current element holds. The output has declared the given prefixes around it.
func (w *markupWriter) content(declared map[string]string) {
	for {
		switch w.s.Next() {
		case xmlscan.Text:
			w.out.WriteString(w.Text(string(w.s.Text)))
		case xmlscan.Start:
			w.element(declared)
		default:
			return
		}
	}
}

func (w *markupWriter) element(declared map[string]string) {
	name := w.s.Name.Raw
	if w.s.Spaced {
		w.out.WriteByte(' ')
	}
	w.out.WriteString("<" + name)
	used := w.namespaces()
	hidden := map[string]string{}
	for _, prefix := range slices.Sorted(maps.Keys(used)) {
		if declared[prefix] != used[prefix] {
			hidden[prefix] = declared[prefix]
			declared[prefix] = used[prefix]
			w.out.WriteString(w.Declaration(prefix, used[prefix]))
		}
	}
	byName := func(a, b xmlscan.Attr) int {
		return cmp.Or(cmp.Compare(a.Name.XML.Space, b.Name.XML.Space), cmp.Compare(a.Name.XML.Local, b.Name.XML.Local))
	}
	for _, a := range slices.SortedFunc(slices.Values(w.s.Attrs), byName) {
		w.out.WriteString(w.Attr(a.Name.Raw, string(a.Value)))
	}
	w.out.WriteByte('>')
	w.content(declared)
	w.out.WriteString("</" + name + ">")
	maps.Copy(declared, hidden)
}

// namespaces returns those that the current start tag uses, by prefix.
func (w *markupWriter) namespaces() map[string]string {
	used := map[string]string{prefixOf(w.s.Name): w.s.Name.XML.Space}
	for _, a := range w.s.Attrs {
		if prefix := prefixOf(a.Name); prefix != "" {
			used[prefix] = a.Name.XML.Space
		}
	}
	delete(used, "xml")
	return used
}

func prefixOf(n *xmlscan.Name) string {
	return n.Raw[:max(strings.IndexByte(n.Raw, ':'), 0)]
}
