// This file chooses a prefix for each namespace, and where to declare it.

package xmlwrite

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gml/gml/internal/xmlchar"
)

const xmlSpace = "http://www.w3.org/XML/1998/namespace"

// maxHoisted keeps the root element within the number of attributes that readers accept.
const maxHoisted = 1000

type namespace struct {
	uri, prefix string
	inScope     bool
}

type namespaces struct {
	byURI    map[string]*namespace
	prefixes map[string]bool
	numbered map[string]int // how many prefixes each word has been tried for
	hoisted  []*namespace   // to be declared on the root
	local    []*namespace
	rootAt   int64 // where the root's declarations go
	sealed   bool
}

// Prefer chooses the prefix of a namespace that has none yet. One that is taken or not valid is not used.
func (w *Writer) Prefer(prefix, uri string) {
	if w.byURI == nil {
		w.byURI = map[string]*namespace{xmlSpace: {uri: xmlSpace, prefix: "xml", inScope: true}}
		w.prefixes = map[string]bool{}
		w.numbered = map[string]int{}
	}
	needsPrefix := uri != "" && w.byURI[uri] == nil
	if needsPrefix && w.isFree(prefix) {
		w.byURI[uri] = &namespace{uri: uri, prefix: prefix}
		w.prefixes[prefix] = true
	}
}

// isFree reports whether a prefix may be given out. XML keeps for itself all that start with "xml".
func (w *Writer) isFree(prefix string) bool {
	return !w.prefixes[prefix] && xmlchar.IsNCName(prefix) && !strings.HasPrefix(strings.ToLower(prefix), "xml")
}

func (w *Writer) namespace(uri string) *namespace {
	if uri == "" { // no prefix can be bound to it, and none is needed
		return &namespace{inScope: true}
	}
	if w.byURI[uri] == nil {
		base := Prefix(uri)
		w.Prefer(base, uri)
		for w.byURI[uri] == nil {
			w.numbered[base]++
			w.Prefer(base+strconv.Itoa(w.numbered[base]+1), uri)
		}
	}
	return w.byURI[uri]
}

// commonWords stand in so many namespaces that they tell none apart.
const commonWords = " http https www com org net gov urn ns xsd rdf rdfs schema schemas "

// Prefix makes a readable prefix from the last word of a namespace.
func Prefix(uri string) string {
	words := strings.FieldsFunc(strings.ToLower(uri), func(r rune) bool { return r > 'z' || !unicode.IsLetter(r) })
	for _, word := range slices.Backward(words) {
		readable := len(word) > 1 && len(word) <= 12
		if readable && !strings.HasPrefix(word, "xml") && !strings.Contains(commonWords, " "+word+" ") {
			return word
		}
	}
	return "ns"
}

// PrefixOf returns the prefix of a namespace, or "" for no namespace.
func (w *Writer) PrefixOf(uri string) string { return w.namespace(uri).prefix }

// Prefixes returns the prefix of each namespace that has one.
func (w *Writer) Prefixes() map[string]string {
	prefixes := make(map[string]string, len(w.byURI))
	for uri, space := range w.byURI {
		prefixes[uri] = space.prefix
	}
	return prefixes
}

// Use puts a namespace in scope, for a name in an attribute value, and returns its prefix.
// Once the root is sealed, it may only be called within a start tag.
func (w *Writer) Use(uri string) string {
	space := w.namespace(uri)
	if !space.inScope {
		w.declare(space)
	}
	return space.prefix
}

func (w *Writer) declare(space *namespace) {
	space.inScope = true
	// Outside a start tag, the root is the only place for a declaration, however many it has.
	belongsOnRoot := len(w.hoisted) < maxHoisted || !w.inTag
	if !w.sealed && belongsOnRoot {
		for i := range space.uri {
			w.check(space.uri, i)
		}
		w.hoisted = append(w.hoisted, space)
		return
	}
	w.local = append(w.local, space)
	w.Plain("xmlns:"+space.prefix, space.uri)
}

func (w *Writer) undeclare(keep int) {
	for _, space := range w.local[keep:] {
		space.inScope = false
	}
	w.local = w.local[:keep]
}

// seal writes the root's declarations.
func (w *Writer) seal() {
	if w.sealed {
		return
	}
	w.sealed = true
	start := len(w.Buf)
	for _, space := range w.hoisted {
		w.Plain("xmlns:"+space.prefix, space.uri)
	}
	w.move(start, w.rootAt)
}
