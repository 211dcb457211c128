// This file parts the URIs of a graph into namespaces and names. RDF runs the two together, and a tool that
// writes a graph anew may part them elsewhere.

package gml

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/rdfxml"
	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlchar"
)

// rdfNames holds the namespaces of a document.
type rdfNames struct {
	ofRoot   map[string]bool
	declared map[string]string // the first prefix of each

	used     []string // in the order of their first use
	prefixes map[string]string
	taken    map[string]bool
}

func (x *rdfNames) declare(prefix, space string, onRoot bool) {
	if x.declared == nil {
		x.declared = map[string]string{}
		x.ofRoot = map[string]bool{}
	}
	if x.declared[space] == "" {
		x.declared[space] = prefix
	}
	if onRoot {
		x.ofRoot[space] = true
	}
	if spaceShows(strings.TrimSpace(space)) != 0 { // it may be all that marks the document as GML
		x.prefix(space)
	}
}

// isSure reports whether a namespace is one that the author meant, and not one that a tool has made up.
func (x *rdfNames) isSure(space string) bool {
	return x.ofRoot[space] || spaceShows(space) != 0 || slices.Contains([]string{rdfSpace, xsiSpace, xlinkSpace, appSpace}, space)
}

// longestRDFName bounds the search for where a name starts.
const longestRDFName = 128

// split returns the name of a class or a property, or none if its URI ends in no name. The written one may be empty.
func (x *rdfNames) split(iri string, written xml.Name) xml.Name {
	if written.Local != "" && (written.Space == "" || x.isSure(written.Space)) {
		return written
	}
	for i := len(iri) - 1; i > max(0, len(iri)-longestRDFName); i-- {
		if x.isSure(iri[:i]) && xmlchar.IsNCName(iri[i:]) {
			return xml.Name{Space: iri[:i], Local: iri[i:]}
		}
	}
	if written.Local != "" {
		return written
	}
	name := uri.Split(iri)
	if isReservedByXML(name.Space) || !xmlchar.IsNCName(name.Local) {
		return xml.Name{}
	}
	if name.Space == "#" { // a class of the document itself
		name.Space = ""
	}
	return name
}

func isReservedByXML(space string) bool {
	return space == xmlSpace || space == "http://www.w3.org/2000/xmlns/"
}

// prefix returns what a namespace is written with.
func (x *rdfNames) prefix(space string) string {
	if x.prefixes == nil {
		x.prefixes = map[string]string{"": "", xmlSpace: "xml"}
		x.taken = map[string]bool{"": true, "xml": true}
	}
	prefix, known := x.prefixes[space]
	if known {
		return prefix
	}
	prefix = x.declared[space]
	for i := len(x.used); x.taken[prefix]; i++ {
		prefix = "ns" + strconv.Itoa(i)
	}
	x.prefixes[space] = prefix
	x.taken[prefix] = true
	x.used = append(x.used, space)
	return prefix
}

// spell returns a name with its prefix.
func (x *rdfNames) spell(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return x.prefix(name.Space) + ":" + name.Local
}

// declarations returns the attributes that bind the prefixes given out so far.
func (x *rdfNames) declarations(escape rdfxml.Escaper) string {
	var text strings.Builder
	text.WriteString(escape.Declaration("", ""))
	for _, space := range x.used {
		text.WriteString(escape.Declaration(x.prefixes[space], space))
	}
	return text.String()
}
