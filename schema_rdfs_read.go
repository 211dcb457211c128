// This file reads an RDF Schema as a schema.

package gml

import (
	"cmp"
	"encoding/xml"
	"iter"
	"slices"
	"strings"

	"github.com/gml/gml/internal/rdfxml"
	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xsd"
)

// rdfsReader holds the resources of an RDF Schema by name.
type rdfsReader struct {
	*loader
	classes, properties map[xml.Name]*rdfxml.Node
	propertyNames       []xml.Name // in the order of the document
	find                typeFinder
	byDomain            map[xml.Name][]*FeatureType
}

// maxRDFSAncestors bounds the search among the classes or properties above one.
const maxRDFSAncestors = 256

// readRDFS reads the content of rdf:RDF, at whose start tag the scanner is.
func (l *loader) readRDFS(s *xmlscan.Scanner) error {
	if startsWithFeature(s) {
		return ErrNoSchema
	}
	graph, err := rdfxml.Parse(s, rdfxml.Options{Size: l.opts.limits.Size, Early: true, AnyID: true})
	if err != nil {
		return scanFailure(err, "")
	}
	r := rdfsReader{loader: l, classes: map[xml.Name]*rdfxml.Node{}, properties: map[xml.Name]*rdfxml.Node{}}
	slices.SortStableFunc(graph.Nodes, func(a, b *rdfxml.Node) int { return cmp.Compare(a.At.Offset, b.At.Offset) })
	for _, n := range graph.Nodes {
		r.addResource(n)
	}
	if len(r.classes) == 0 {
		return ErrNoSchema
	}
	l.schema.Dialect = Profile3
	r.find = l.schema.finder()
	r.byDomain = map[xml.Name][]*FeatureType{}
	for _, t := range l.schema.Types {
		r.inherit(t)
		for _, domain := range t.domains() {
			r.byDomain[domain] = append(r.byDomain[domain], t)
		}
	}
	for _, name := range r.propertyNames {
		r.addToDomains(name)
	}
	return nil
}

// startsWithFeature tells a document of Profile 3, which has the same root, before all of it is read.
func startsWithFeature(s *xmlscan.Scanner) bool {
	defer s.Rewind(s.Mark())
	if s.Next() != xmlscan.Start {
		return false
	}
	first := s.Name.XML
	return !isW3CSpace(first.Space) && first.Local != "Class" && first.Local != "Property"
}

// addResource keeps a node if it is a class or a property. RDF Schema has had several namespaces, so none is asked for.
func (r *rdfsReader) addResource(n *rdfxml.Node) {
	name := r.name(n.IRI)
	if name.Local == "" {
		return
	}
	for _, kind := range objectsOf(n, "type") {
		switch local := cmp.Or(kind.Written.Local, uri.Split(kind.IRI).Local); {
		case local == "Class" && r.classes[name] == nil:
			r.classes[name] = n
			r.schema.Types = append(r.schema.Types, &FeatureType{Name: name, inheritsGML: true})
		case local == "Property" && r.properties[name] == nil:
			r.properties[name] = n
			r.propertyNames = append(r.propertyNames, name)
		}
	}
}

// objectsOf returns the named resources that n has in properties of that local name, each once.
func objectsOf(n *rdfxml.Node, local string) (objects []*rdfxml.Node) {
	seen := map[*rdfxml.Node]bool{nil: true}
	for _, s := range n.Statements {
		if s.Predicate.Local == local && !seen[s.Object] && !s.Object.Blank {
			seen[s.Object] = true
			objects = append(objects, s.Object)
		}
	}
	return objects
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
	p := r.property(name)
	for _, domain := range r.stated(name, "domain") {
		for _, t := range r.byDomain[domain] {
			if !r.spend() {
				return
			}
			own := *p
			own.Targets = slices.Clip(p.Targets)
			t.Properties = append(t.Properties, &own)
		}
	}
}

// domains returns those whose properties are the type's own. A property for all of GML's features or
// collections goes to those that have no base, and the others inherit it.
func (t *FeatureType) domains() []xml.Name {
	domains := []xml.Name{t.Name}
	if topmost := t.Base.Local == "" && t.Geometry == ""; topmost {
		domains = append(domains, gmlName("Feature"))
		if t.Collection {
			domains = append(domains, gmlName("FeatureCollection"))
		}
	}
	slices.SortFunc(domains, compareNames)
	return slices.Compact(domains) // the type may be one of GML's two
}

// name returns the name of the resource that a URI refers to.
func (r *rdfsReader) name(reference string) xml.Name {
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

// upwards yields the description of a resource and those above it, nearest first. The properties named up lead there.
func (r *rdfsReader) upwards(table map[xml.Name]*rdfxml.Node, name xml.Name, up string) iter.Seq[*rdfxml.Node] {
	return func(yield func(*rdfxml.Node) bool) {
		seen := map[xml.Name]bool{}
		for queue := []xml.Name{name}; len(queue) > 0 && len(seen) < maxRDFSAncestors; queue = queue[1:] {
			n := table[queue[0]]
			if n == nil || seen[queue[0]] {
				continue
			}
			seen[queue[0]] = true
			if !r.spendOnSearch(len(n.Statements)) || !yield(n) {
				return
			}
			queue = append(queue, r.references(n, up)...)
		}
	}
}

// references returns what the properties of n that have the given name refer to.
func (r *rdfsReader) references(n *rdfxml.Node, local string) (names []xml.Name) {
	for _, object := range objectsOf(n, local) {
		names = append(names, r.name(object.IRI))
	}
	return names
}

// ancestors returns the names above a resource, nearest first, whether or not the schema describes them.
func (r *rdfsReader) ancestors(table map[xml.Name]*rdfxml.Node, name xml.Name, up string) (names []xml.Name) {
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
	ranges := r.stated(name, "range")
	for i, target := range ranges {
		isOneOfSeveral := len(ranges) > 1 && isDatatype(target) // and a value may have any of them
		switch class := r.family(target); {
		case class != "" && i == 0:
			p.declareGeometry(class)
		case class != "":
			p.declareGeometry(anyClass)
		case target.Local == "Literal" || isOneOfSeveral:
			p.Kind = KindText
		case isDatatype(target):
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

func isDatatype(name xml.Name) bool { return xsd.IsSchemaSpace(strings.TrimSuffix(name.Space, "#")) }

// family returns the PropertyType.Type for a class of geometry, GML's or the application's, or "" for any other class.
func (r *rdfsReader) family(class xml.Name) string {
	if t := r.find(class); t != nil && t.Geometry != "" {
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
