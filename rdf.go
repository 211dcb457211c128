// This file holds what is particular to Profile 3, which is RDF/XML. The reader sees only its nested form,
// with or without prefixes on ID, about and resource. It is written as current parsers want it.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"

	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlchar"
)

// rdfObject makes properties of a node's qualified attributes, which is RDF's short form for them.
func rdfObject(f *Feature) {
	var short []Property
	f.Attrs = slices.DeleteFunc(f.Attrs, func(a xml.Attr) bool {
		if a.Name.Space == "" || a.Name.Space == xmlSpace {
			return false
		}
		short = append(short, Property{Name: a.Name, Value: Text(a.Value)})
		return true
	})
	if len(f.Attrs) == 0 {
		f.Attrs = nil
	}
	if short != nil {
		f.Properties = append(short, f.Properties...)
		lift(f)
	}
}

// rdfValue returns the text of an empty property that has it in rdf:value, beside other attributes.
func rdfValue(v Value, attrs *[]xml.Attr) (_ Value, empty bool) {
	i := slices.IndexFunc(*attrs, func(a xml.Attr) bool { return a.Name == rdfName("value") })
	if i < 0 {
		return v, true
	}
	v = Text((*attrs)[i].Value)
	*attrs = withoutAttr(*attrs, i)
	return v, false
}

// rdfID returns the attribute that identifies a node. rdf:ID takes only an XML name.
func rdfID(id string) (xml.Name, string) {
	switch {
	case xmlchar.IsNCName(id):
		return rdfName("ID"), id
	case uri.IsAbsolute(id):
		return rdfName("about"), id
	}
	return rdfName("about"), "#" + id
}

// startRDF starts the element of a property, and returns the text that is left to write in it.
func (e *Encoder) startRDF(p *Property) string {
	e.x.Start(e.name(p.Name))
	_, isLiteral := p.Value.data.(literal)
	kind := p.Value.Kind()
	hasType := kind != KindText || isLiteral || p.Value.temporalType() != ""
	switch {
	case kind == KindNested:
		e.attr(rdfName("parseType"), "Resource")
	case len(p.Value.Objects()) > 1:
		e.attr(rdfName("parseType"), "Collection")
	case !kind.simple():
	case slices.ContainsFunc(p.Attrs, func(a xml.Attr) bool { return a.Name.Space != xmlSpace }):
		// A literal has no attributes in RDF, so the text goes to a node that has them.
		e.attr(rdfName("value"), p.Value.text)
		return ""
	case hasType && p.Name.Space != Namespace && len(p.Attrs) == 0: // a literal with a language has no type
		e.attr(rdfName("datatype"), xsdSpace+"#"+cmp.Or(p.Value.temporalType(), xsdType(kind)))
	}
	return p.Value.text
}
