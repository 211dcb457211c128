// This file reads an RDF Schema as a schema.

package gml

import (
	"cmp"
	"encoding/xml"
	"iter"
	"strings"

	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xsd"
)

// rdfsReader holds the resources of an RDF Schema by name.
type rdfsReader struct {
	*loader
	base                string // from xml:base
	classes, properties map[xml.Name]*xmlscan.Node
	propertyNames       []xml.Name // in the order of the document
}

// maxRDFSAncestors bounds the search among the classes or properties above one.
const maxRDFSAncestors = 256

// readRDFS reads the content of rdf:RDF, at whose start tag the scanner is.
func (l *loader) readRDFS(s *xmlscan.Scanner) error {
	r := rdfsReader{loader: l, classes: map[xml.Name]*xmlscan.Node{}, properties: map[xml.Name]*xmlscan.Node{}}
	for _, a := range s.Attrs {
		if a.Name.Raw == "xml:base" {
			r.base = strings.TrimSuffix(string(a.Value), "#")
		}
	}
	for s.Next() == xmlscan.Start {
		// A document of Profile 3 has the same root. Its first feature gives it away, before the rest is read.
		ofRDF := strings.HasPrefix(s.Name.XML.Space, "http://www.w3.org/") || s.Name.XML.Local == "Class"
		if !ofRDF && len(r.classes)+len(r.properties) == 0 {
			return ErrNoSchema
		}
		r.addResource(s.Tree())
		s.Release()
	}
	s.Next()
	if s.Err() != nil {
		return scanFailure(s.Err(), "")
	}
	if len(r.classes) == 0 {
		return ErrNoSchema
	}
	l.schema.Dialect = Profile3
	for _, t := range l.schema.Types {
		r.inherit(t)
	}
	for _, name := range r.propertyNames {
		r.addToDomains(name)
	}
	return nil
}

// addResource keeps the first description of each class and property.
func (r *rdfsReader) addResource(n *xmlscan.Node) {
	name := r.name(cmp.Or(n.Attr("about"), "#"+n.Attr("ID")))
	if name.Local == "" {
		return
	}
	kind := n.Name.Local
	if t := n.Child("type"); t != nil && kind == "Description" {
		kind = uri.Split(t.Attr("resource")).Local
	}
	switch {
	case kind == "Class" && r.classes[name] == nil:
		r.classes[name] = n
		r.schema.Types = append(r.schema.Types, &FeatureType{Name: name, inheritsGML: true})
	case kind == "Property" && r.properties[name] == nil:
		r.properties[name] = n
		r.propertyNames = append(r.propertyNames, name)
	}
}

// inherit sets what a type has from the classes above it. Where several could give it, the nearest does.
func (r *rdfsReader) inherit(t *FeatureType) {
	for _, parent := range r.ancestors(r.classes, t.Name, "subClassOf") {
		ofApplication := r.classes[parent] != nil && parent != t.Name
		if ofApplication && t.Base.Local == "" {
			t.Base = parent
		}
		if parent == gmlName("FeatureCollection") {
			t.Collection = true
		}
		if c := geometryClassOfRDFName(parent); c != nil {
			t.Geometry = cmp.Or(t.Geometry, c.name)
		}
	}
}

// geometryClassOfRDFName returns the class if a name is that of one of GML's geometries, or nil.
func geometryClassOfRDFName(name xml.Name) *geometryClass {
	if name.Space != Namespace {
		return nil
	}
	return classNamed(name.Local)
}

// addToDomains declares a property in each type that it is for.
func (r *rdfsReader) addToDomains(name xml.Name) {
	for _, domain := range r.stated(name, "domain") {
		for _, t := range r.schema.Types {
			if r.spend() && t.declaresForDomain(domain) {
				t.Properties = append(t.Properties, r.property(name))
			}
		}
	}
}

// declaresForDomain reports whether a property with that domain is among the type's own. One for all of GML's
// features or collections goes to those that have no base, and the others inherit it.
func (t *FeatureType) declaresForDomain(domain xml.Name) bool {
	topmost := t.Base.Local == "" && t.Geometry == ""
	switch domain {
	case t.Name:
		return true
	case gmlName("Feature"):
		return topmost
	case gmlName("FeatureCollection"):
		return topmost && t.Collection
	}
	return false
}

// name returns the name of the resource that a URI refers to.
func (r *rdfsReader) name(reference string) xml.Name {
	if strings.HasPrefix(reference, "#") {
		reference = r.base + reference
	}
	name := uri.Split(reference)
	// RDF runs a namespace and a name together. Only its declaration shows where one that ends in a letter stops.
	for space := range r.schema.Prefixes {
		if len(space) <= len(name.Space) {
			continue
		}
		if local, ok := strings.CutPrefix(reference, space); ok && xmlchar.IsNCName(local) {
			name = xml.Name{Space: space, Local: local}
		}
	}
	if name.Space == "#" {
		name.Space = ""
	}
	return canonical(name)
}

// upwards yields the description of a resource and those above it, nearest first. The elements named up lead there.
func (r *rdfsReader) upwards(table map[xml.Name]*xmlscan.Node, name xml.Name, up string) iter.Seq[*xmlscan.Node] {
	return func(yield func(*xmlscan.Node) bool) {
		seen := map[xml.Name]bool{}
		for queue := []xml.Name{name}; len(queue) > 0 && len(seen) < maxRDFSAncestors; queue = queue[1:] {
			n := table[queue[0]]
			if n == nil || seen[queue[0]] {
				continue
			}
			seen[queue[0]] = true
			if !yield(n) {
				return
			}
			queue = append(queue, r.references(n, up)...)
		}
	}
}

// references returns what the children of n that have the given name refer to.
func (r *rdfsReader) references(n *xmlscan.Node, local string) (names []xml.Name) {
	for _, child := range n.Children {
		if child.Name.Local == local {
			names = append(names, r.name(child.Attr("resource")))
		}
	}
	return names
}

// ancestors returns the names above a resource, nearest first, whether or not the schema describes them.
func (r *rdfsReader) ancestors(table map[xml.Name]*xmlscan.Node, name xml.Name, up string) (names []xml.Name) {
	for n := range r.upwards(table, name, up) {
		names = append(names, r.references(n, up)...)
	}
	return names
}

// stated returns the "domain" or "range" of a property, or else that of the nearest one above it that has any.
func (r *rdfsReader) stated(property xml.Name, key string) []xml.Name {
	for n := range r.upwards(r.properties, property, "subPropertyOf") {
		if names := r.references(n, key); names != nil {
			return names
		}
	}
	return nil
}

// property describes a property. RDF Schema knows no order and no cardinality.
func (r *rdfsReader) property(name xml.Name) *PropertyType {
	p := &PropertyType{Name: name, Max: Unbounded, Choice: choiceOfProperties}
	for _, parent := range append(r.ancestors(r.properties, name, "subPropertyOf"), name) {
		if class := classOfGMLProperty(parent); class != "" && p.Kind == KindAbsent {
			p.declareGeometry(class)
		} else if parent == gmlName("featureMember") {
			p.declareObjects()
			p.Member = true
		}
	}
	for i, target := range r.stated(name, "range") {
		switch class := r.family(target); {
		case class != "" && i == 0:
			p.declareGeometry(class)
		case class != "":
			p.declareGeometry(anyClass)
		case target.Local == "Literal":
			p.Kind = KindText
		case xsd.IsSchemaSpace(strings.TrimSuffix(target.Space, "#")):
			p.Kind, p.Type = xsdKind(target.Local), target.Local
		case target.Local == "Resource": // which says nothing
		default:
			p.declareObjects()
			if target.Space != Namespace { // GML's Feature is any
				p.Targets = append(p.Targets, target)
			}
		}
	}
	return p
}

// family returns the PropertyType.Type for a class of geometry, GML's or the application's, or "" for any other class.
func (r *rdfsReader) family(class xml.Name) string {
	if t := r.schema.Type(class); t != nil && t.Geometry != "" {
		return classNamed(t.Geometry).family()
	}
	if c := geometryClassOfRDFName(class); c != nil {
		return c.family()
	}
	if class == gmlName("Geometry") {
		return anyClass
	}
	return ""
}
