// This file interns names, and binds their prefixes to namespaces.

package xmlscan

import (
	"encoding/binary"
	"encoding/xml"
	"errors"
	"fmt"
	"maps"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

const (
	xmlSpace   = "http://www.w3.org/XML/1998/namespace"
	xmlnsSpace = "http://www.w3.org/2000/xmlns/"

	// maxTable bounds the bytes of interned names, so that a stream of distinct ones does not grow memory.
	maxTable  = 1 << 20
	entryCost = 160
)

// Name is an interned element or attribute name.
type Name struct {
	XML   xml.Name // as Config.Resolve gave it
	Raw   string   // as written
	Class uint32   // from Config.Resolve
	Hint  int      // the caller's to use

	local    string
	word     word
	prefix   *prefix
	space    *namespace // what prefix meant when XML was set; nil before
	declares bool       // xmlns or xmlns:*

	// Documents repeat themselves, so the name that came after this one last time is tried before the table.
	child, sibling, attr *Name
}

// current reports whether n is resolved, and its prefix still means what it did then.
func (n *Name) current() bool { return n.space == n.prefix.space && n.space != nil }

// forgetGuesses drops the links to the names that came after n.
func (n *Name) forgetGuesses() { n.child, n.sibling, n.attr = nil, nil, nil }

// word is a name of up to 16 bytes in a form that is compared without a call.
type word struct {
	text, mask [2]uint64
}

func newWord(raw string) (w word) {
	for i := 0; i < len(raw) && len(raw) <= 16; i++ {
		w.text[i/8] |= uint64(raw[i]) << (i % 8 * 8)
		w.mask[i/8] |= 0xFF << (i % 8 * 8)
	}
	return w
}

// at reports whether raw, which w was made from, stands at b[i:]. b must be long enough to hold it.
func (w *word) at(b []byte, i int, raw string) bool {
	if b = b[i:]; len(b) < 16 || w.mask[0] == 0 {
		return string(b[:len(raw)]) == raw
	}
	return binary.LittleEndian.Uint64(b)&w.mask[0] == w.text[0] && binary.LittleEndian.Uint64(b[8:])&w.mask[1] == w.text[1]
}

type prefix struct {
	name  string
	space *namespace // nil while undeclared
}

type namespace struct {
	uri  string
	uses int
}

type binding struct {
	prefix        *prefix
	space, before *namespace
}

type names struct {
	elements, attributes map[string]*Name
	prefixes             map[string]*prefix
	spaces               map[string]*namespace
	none                 *prefix // of attributes without one
	bindings             []binding
	implied              []*prefix // bound by Config.Undeclared, for the rest of the document
	root                 *Name
	size                 int
}

// sweep sets up the tables, or empties them of all that is not in force.
func (s *Scanner) sweep() {
	if s.elements == nil {
		s.elements, s.attributes = map[string]*Name{}, map[string]*Name{}
		none := &namespace{uses: 1}
		s.none = &prefix{space: none}
		s.spaces = map[string]*namespace{"": none}
		s.prefixes = map[string]*prefix{"": {space: none}, "xml": {name: "xml", space: &namespace{uri: xmlSpace}}}
	}
	for _, n := range s.elements {
		n.forgetGuesses()
	}
	for _, e := range s.stack {
		e.name.forgetGuesses()
	}
	if s.Name != nil {
		s.Name.sibling = nil
	}
	s.root = nil
	clear(s.elements)
	clear(s.attributes)
	maps.DeleteFunc(s.prefixes, func(_ string, p *prefix) bool { return p.space == nil })
	maps.DeleteFunc(s.spaces, func(_ string, n *namespace) bool { return n.uses == 0 })
	s.size = -entryCost * len(s.bindings)
}

func (s *Scanner) prefixOf(name string) *prefix {
	p := s.prefixes[name]
	if p == nil {
		p = &prefix{name: name}
		s.prefixes[name] = p
	}
	return p
}

func (s *Scanner) spaceOf(uri []byte) *namespace {
	n := s.spaces[string(uri)]
	if n == nil {
		n = &namespace{uri: string(uri)}
		s.spaces[n.uri] = n
		s.size += entryCost + len(uri)
	}
	return n
}

// intern returns the entry for a name as written, or nil if it is no valid name.
func (s *Scanner) intern(raw []byte, attribute bool) *Name {
	table := s.elements
	if attribute {
		table = s.attributes
	}
	if n := table[string(raw)]; n != nil {
		return n
	}
	n := &Name{Raw: string(raw)}
	n.word = newWord(n.Raw)
	front, local, qualified := strings.Cut(n.Raw, ":")
	if !qualified {
		front, local = "", n.Raw
	}
	if !xmlchar.IsNCName(local) || qualified && !xmlchar.IsNCName(front) {
		return nil
	}
	n.local = local
	n.declares = attribute && (front == "xmlns" || n.Raw == "xmlns")
	switch {
	case n.declares && qualified:
		n.prefix = s.prefixOf(local)
	case attribute && !qualified && !n.declares:
		n.prefix = s.none
	default:
		n.prefix = s.prefixOf(front)
	}
	table[n.Raw] = n
	s.size += entryCost + len(raw)
	return n
}

// resolve gives a name the namespace that its prefix has now.
func (s *Scanner) resolve(n *Name, attribute bool) (*Name, error) {
	if n.prefix.space == nil {
		uri, ok := "", false
		if s.config.Undeclared != nil {
			uri, ok = s.config.Undeclared(n.prefix.name)
		}
		if !ok {
			return nil, fmt.Errorf("the prefix of %q is not declared", n.Raw)
		}
		s.imply(n.prefix, uri)
		if n.space == n.prefix.space {
			return n, nil
		}
	}
	if n.space != nil {
		// An open element may hold the entry, so the new meaning gets a new one.
		n.forgetGuesses()
		n = &Name{Raw: n.Raw, word: n.word, local: n.local, prefix: n.prefix}
		s.size += entryCost
		if attribute {
			s.attributes[n.Raw] = n
		} else {
			s.elements[n.Raw] = n
		}
	}
	n.space = n.prefix.space
	n.XML = xml.Name{Space: n.space.uri, Local: n.local}
	if s.config.Resolve != nil {
		n.XML, n.Class = s.config.Resolve(n.XML, attribute)
	}
	return n, nil
}

func (s *Scanner) imply(p *prefix, uri string) {
	p.space = s.spaceOf([]byte(uri))
	p.space.uses++
	s.implied = append(s.implied, p)
}

func (s *Scanner) forgetImplied() {
	for _, p := range s.implied {
		p.space.uses--
		p.space = nil
	}
	s.implied = s.implied[:0]
}

func (s *Scanner) declare(p *prefix, uri []byte) error {
	// "xmlns" and its namespace may not be declared, and "xml" and its namespace only for each other.
	declaresXmlns := p.name == "xmlns" || string(uri) == xmlnsSpace
	partsXML := (p.name == "xml") != (string(uri) == xmlSpace)
	if declaresXmlns || partsXML {
		return errors.New("a reserved prefix or namespace is declared")
	}
	space := p.space // producers repeat their declarations
	if space == nil || space.uri != string(uri) {
		space = s.spaceOf(uri)
	}
	s.bind(p, space)
	if s.config.Declared != nil {
		s.config.Declared(p.name, space.uri)
	}
	return nil
}

func (s *Scanner) bind(p *prefix, space *namespace) {
	s.bindings = append(s.bindings, binding{p, space, p.space})
	p.space = space
	space.uses++
}

func (s *Scanner) unbind(keep int) {
	for i := len(s.bindings) - 1; i >= keep; i-- {
		b := s.bindings[i]
		b.prefix.space = b.before
		b.space.uses--
	}
	s.bindings = s.bindings[:keep]
}

// InScope reports whether a declaration of the namespace is in force.
func (s *Scanner) InScope(uri string) bool {
	n := s.spaces[uri]
	return n != nil && n.uses > 0
}

// Lookup returns the namespace of a prefix, for names that stand in attribute values.
func (s *Scanner) Lookup(name string) (string, bool) {
	if p := s.prefixes[name]; p != nil && p.space != nil {
		return p.space.uri, true
	}
	return "", false
}
