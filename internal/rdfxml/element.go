// This file sorts the attributes of a start tag into those of the syntax and those that are properties.

package rdfxml

import (
	"encoding/xml"
	"slices"
	"strings"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlscan"
)

const xmlSpace = "http://www.w3.org/XML/1998/namespace"

// marker is an attribute of the syntax.
type marker uint8

const (
	id marker = iota
	about
	resource
	parseType
	nodeID // this and the next are younger than the syntax of 1999, and so always have a prefix
	datatype
	markerCount
)

var markerNames = [markerCount]string{"ID", "about", "resource", "parseType", "nodeID", "datatype"}

// isReserved reports whether a name of RDF is for the syntax alone, or has been withdrawn.
func isReserved(term string) bool {
	return slices.Contains(markerNames[:], term) || slices.Contains([]string{"RDF", "aboutEach", "aboutEachPrefix", "bagID"}, term)
}

// inherited is what an element has from those around it, unless it states its own.
type inherited struct{ base, language string }

// element is a start tag.
type element struct {
	inherited
	name  xml.Name
	raw   string
	at    xmlscan.Position
	depth int

	markers    [markerCount]string
	given      [markerCount]bool
	earlyID    bool // its ID has no prefix
	properties []xml.Attr
}

func (e *element) has(m marker) bool { return e.given[m] }

// term returns the element's local name if it is one of RDF's, and otherwise "".
func (e *element) term() string {
	if e.name.Space != Space {
		return ""
	}
	return e.name.Local
}

// startTag reads the current token.
func (p *parser) startTag(outer inherited) *element {
	s := p.s
	e := &element{inherited: outer, name: s.Name.XML, raw: s.Name.Raw, at: s.Position(s.Offset()), depth: s.Depth()}
	if e.name.Space == "" && !p.Early {
		p.fail(e, "%s has no namespace", e.raw)
	}
	for _, a := range s.Attrs {
		p.attribute(e, a.Name, string(a.Value))
	}
	if s.Offset() > p.Size {
		p.fail(e, "%w", &limit.Error{Kind: limit.Size, Max: p.Size})
	}
	s.Release()
	return e
}

func (p *parser) attribute(e *element, n *xmlscan.Name, value string) {
	name := n.XML
	m := slices.Index(markerNames[:], name.Local)
	isEarlyMarker := name.Space == "" && m >= 0 && marker(m) < nodeID
	isMarker := isEarlyMarker || name.Space == Space && m >= 0
	switch {
	case name == xml.Name{Space: xmlSpace, Local: "base"}:
		e.base = uri.Resolve(e.base, value)
	case name == xml.Name{Space: xmlSpace, Local: "lang"}:
		e.language = value
	case strings.HasPrefix(strings.ToLower(n.Raw), "xml"): // XML reserves these, so RDF passes over them
	case isMarker:
		if e.given[m] {
			p.fail(e, "%s has %s both with a prefix and without", e.raw, name.Local)
		}
		e.markers[m] = value
		e.given[m] = true
		e.earlyID = e.earlyID || p.Early && n.Raw == "ID"
	case name.Space == Space && IsSyntax(name.Local):
		p.fail(e, "RDF has no attribute %s", n.Raw)
	case name == xml.Name{Local: "type"} && (!p.Early || isReference(value)):
		e.properties = append(e.properties, xml.Attr{Name: Type, Value: value})
	case name.Space == "" && !p.Early:
		p.fail(e, "the attribute %s has no namespace", n.Raw)
	default:
		e.properties = append(e.properties, xml.Attr{Name: name, Value: value})
	}
}

// IsSyntax reports whether a name of RDF is a part of the syntax, and so no class and no attribute.
func IsSyntax(term string) bool { return isReserved(term) || term == "li" || term == "Description" }

// isReference tells the URI of a class from a word that an application calls a type.
func isReference(value string) bool { return uri.IsAbsolute(value) || uri.IsLocal(value) }

// allow fails if an element has an attribute of the syntax other than those given.
func (p *parser) allow(e *element, allowed ...marker) {
	for m := range markerCount {
		if e.has(m) && !slices.Contains(allowed, m) {
			p.fail(e, "rdf:%s cannot stand on %s with this content and these attributes", markerNames[m], e.raw)
		}
	}
}

// allowOne fails if an element has two of the attributes.
func (p *parser) allowOne(e *element, markers ...marker) {
	given := slices.DeleteFunc(markers, func(m marker) bool { return !e.has(m) })
	if len(given) > 1 {
		p.fail(e, "%s has both rdf:%s and rdf:%s", e.raw, markerNames[given[0]], markerNames[given[1]])
	}
}

func (p *parser) refuseProperties(e *element) {
	if len(e.properties) > 0 {
		p.fail(e, "%s has the attribute %s, which RDF allows only if it is empty", e.raw, e.properties[0].Name.Local)
	}
}
