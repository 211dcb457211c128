package gml

import (
	"cmp"
	"encoding/xml"

	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/ordered"
)

// rdfs writes the schema by the rules of Profile 3. RDF Schema has no order, cardinality or nesting to write.
func (s *Schema) rdfs() []byte {
	const rdfsSpace = "http://www.w3.org/2000/01/rdf-schema#"
	x := s.prefixWriter(Profile3)
	x.Prefer("rdfs", rdfsSpace)
	uri := func(name xml.Name) string {
		if builtIn(name.Space) {
			name.Space = gml1Space
		}
		x.Use(cmp.Or(name.Space, appSpace))
		return cmp.Or(name.Space, appSpace) + ident.Valid(name.Local)
	}
	start := func(space, element, attribute, value string) {
		x.Start(x.Name(xml.Name{Space: space, Local: element}))
		x.Attr(x.Name(rdfName(attribute)), value)
	}
	refer := func(element, target string) {
		start(rdfsSpace, element, "resource", target)
		x.End()
	}
	x.Start(x.Name(rdfName("RDF")))
	var order []xml.Name
	statements := ordered.Groups[xml.Name, [2]string]{}
	state := func(name xml.Name, element, target string) {
		if statements[name] == nil {
			order = append(order, name)
		}
		statements.Of(name).Add([2]string{element, target})
	}
	for _, t := range s.Types {
		if !builtIn(t.Name.Space) {
			base := gmlName(cmp.Or(t.Geometry, typeOrDefault(xml.Name{}, t.Collection).Local))
			start(rdfsSpace, "Class", "about", uri(t.Name))
			refer("subClassOf", uri(cmp.Or(t.Base, base)))
			x.End()
		}
		for _, p := range t.Properties {
			if builtIn(p.Name.Space) {
				continue
			}
			state(p.Name, "domain", uri(t.Name))
			switch class := oldClass(p.Type); {
			case p.Member:
				state(p.Name, "subPropertyOf", gml1Space+"featureMember")
			case p.Kind == KindGeometry:
				state(p.Name, "subPropertyOf", gml1Space+"geometryProperty")
				state(p.Name, "range", gml1Space+class)
			case p.Kind == KindText && p.Type == "":
				state(p.Name, "range", rdfsSpace+"Literal")
			case p.Kind.simple():
				state(p.Name, "range", xsdSpace+"#"+cmp.Or(p.Type, xsdType(p.Kind)))
			case p.Kind == KindObjects && p.Targets == nil:
				state(p.Name, "range", gml1Space+"Feature")
			}
			for _, target := range p.Targets {
				state(p.Name, "range", uri(target))
			}
		}
	}
	for _, name := range order {
		start(rdfSpace, "Property", "about", uri(name))
		for _, statement := range statements[name].Values {
			refer(statement[0], statement[1])
		}
		x.End()
	}
	x.End()
	return append(x.Bytes(), '\n')
}
