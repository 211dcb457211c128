// This file writes a schema as an RDF Schema, for Profile 3.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/ordered"
	"github.com/gml/gml/internal/xmlwrite"
)

const rdfSchemaSpace = "http://www.w3.org/2000/01/rdf-schema#"

// rdfs writes the schema by the rules of Profile 3. RDF Schema has no order, cardinality or nesting to write.
func (s *Schema) rdfs() []byte {
	w := rdfsWriter{x: s.prefixWriter(Profile3), statements: ordered.Groups[xml.Name, rdfsStatement]{}}
	w.x.Prefer("rdfs", rdfSchemaSpace)
	w.x.Start(w.x.Name(rdfName("RDF")))
	for _, t := range s.Types {
		if !builtIn(t.Name.Space) {
			w.class(t)
		}
		for _, p := range t.Properties {
			if !builtIn(p.Name.Space) {
				w.describe(p, t)
			}
		}
	}
	for _, name := range w.properties.Values {
		w.start(rdfSpace, "Property", "about", w.uri(name))
		for _, statement := range withOneDatatype(w.statements.Of(name).Values) {
			w.write(statement)
		}
		w.x.End()
	}
	w.x.End()
	return append(w.x.Bytes(), '\n')
}

// rdfsWriter writes the classes as they come. It gathers the properties, since each is described once for all types.
type rdfsWriter struct {
	x          *xmlwrite.Writer
	properties ordered.Set[xml.Name]
	statements ordered.Groups[xml.Name, rdfsStatement] // by property
}

// rdfsStatement is an element of RDF Schema, such as range, and the URI that it refers to.
type rdfsStatement struct{ element, target string }

// withOneDatatype returns what is said of a property, with Literal in place of datatypes that differ.
// In RDF a value must suit every range of its property.
func withOneDatatype(statements []rdfsStatement) []rdfsStatement {
	anyText := rdfsStatement{"range", rdfSchemaSpace + "Literal"}
	others := slices.DeleteFunc(slices.Clone(statements), func(s rdfsStatement) bool {
		return s == anyText || strings.HasPrefix(s.target, xsdSpace+"#")
	})
	if len(statements)-len(others) < 2 {
		return statements
	}
	return append(others, anyText)
}

// uri returns the URI of a name, and has its namespace declared, which shows a reader where the name starts.
func (w *rdfsWriter) uri(name xml.Name) string {
	space := cmp.Or(name.Space, appSpace)
	if builtIn(space) {
		space = gml1Space
	}
	w.x.Use(space)
	return space + ident.Valid(name.Local)
}

func (w *rdfsWriter) start(space, element, attribute, value string) {
	w.x.Start(w.x.Name(xml.Name{Space: space, Local: element}))
	w.x.Attr(w.x.Name(rdfName(attribute)), value)
}

func (w *rdfsWriter) write(s rdfsStatement) {
	w.start(rdfSchemaSpace, s.element, "resource", s.target)
	w.x.End()
}

func (w *rdfsWriter) class(t *FeatureType) {
	ofGML := gmlName(cmp.Or(t.Geometry, typeOrDefault(xml.Name{}, t.Collection).Local))
	w.start(rdfSchemaSpace, "Class", "about", w.uri(t.Name))
	w.write(rdfsStatement{"subClassOf", w.uri(cmp.Or(t.Base, ofGML))})
	w.x.End()
}

// describe gathers what one type says about a property.
func (w *rdfsWriter) describe(p *PropertyType, owner *FeatureType) {
	w.properties.Add(p.Name)
	state := func(element, target string) { w.statements.Of(p.Name).Add(rdfsStatement{element, target}) }
	state("domain", w.uri(owner.Name))
	switch {
	case p.Member:
		state("subPropertyOf", gml1Space+"featureMember")
	case p.Kind == KindGeometry:
		state("subPropertyOf", gml1Space+"geometryProperty")
		state("range", gml1Space+oldClass(p.Type))
	case p.Kind == KindText && p.Type == "":
		state("range", rdfSchemaSpace+"Literal")
	case p.Kind.simple():
		state("range", xsdSpace+"#"+cmp.Or(p.Type, xsdType(p.Kind)))
	case p.Kind == KindObjects && p.Targets == nil:
		state("range", gml1Space+"Feature")
	}
	for _, target := range p.Targets {
		state("range", w.uri(target))
	}
}
