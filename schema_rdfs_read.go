package gml

import (
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xsd"
)

// rdfsReader holds the resources of an RDF Schema by name.
type rdfsReader struct {
	*loader
	base                string
	classes, properties map[xml.Name]*xmlscan.Node
}

func (l *loader) readRDFS(s *xmlscan.Scanner) error {
	r := rdfsReader{loader: l, classes: map[xml.Name]*xmlscan.Node{}, properties: map[xml.Name]*xmlscan.Node{}}
	for _, a := range s.Attrs {
		if a.Name.Raw == "xml:base" {
			r.base = strings.TrimSuffix(string(a.Value), "#") + "#"
		}
	}
	var properties []xml.Name
	for s.Next() == xmlscan.Start {
		if local := s.Name.XML.Local; len(r.classes)+len(r.properties) == 0 && !strings.HasPrefix(s.Name.XML.Space, "http://www.w3.org/") && local != "Class" {
			return ErrNoSchema
		}
		n := s.Tree()
		kind, name := n.Name.Local, r.name(cmp.Or(n.Attr("about"), "#"+n.Attr("ID")))
		if t := n.Child("type"); t != nil && kind == "Description" {
			kind = uri.Split(t.Attr("resource")).Local
		}
		if kind == "Class" && r.classes[name] == nil && name.Local != "" {
			r.classes[name], l.schema.Types = n, append(l.schema.Types, &FeatureType{Name: name, inheritsGML: true})
		} else if kind == "Property" && r.properties[name] == nil && name.Local != "" {
			r.properties[name], properties = n, append(properties, name)
		}
		s.Release()
	}
	if s.Next(); s.Err() != nil {
		return scanFailure(s.Err(), "")
	} else if len(r.classes) == 0 {
		return ErrNoSchema
	}
	l.schema.Dialect = Profile3
	for _, t := range l.schema.Types {
		for _, parent := range r.inherited(r.classes, t.Name, "subClassOf", "subClassOf", true) {
			if t.Base.Local == "" && r.classes[parent] != nil && parent != t.Name {
				t.Base = parent
			}
			t.Collection = t.Collection || parent == gmlName("FeatureCollection")
			if c := classNamed(parent.Local); c != nil && parent.Space == Namespace && t.Geometry == "" {
				t.Geometry = c.name
			}
		}
	}
	for _, name := range properties {
		for _, domain := range r.inherited(r.properties, name, "subPropertyOf", "domain", false) {
			for _, t := range l.schema.Types {
				general := t.Base.Local == "" && t.Geometry == "" && (domain == gmlName("Feature") || domain == gmlName("FeatureCollection") && t.Collection)
				if l.budget--; l.budget >= 0 && (t.Name == domain || general) {
					t.Properties = append(t.Properties, r.property(name))
				}
			}
		}
	}
	return nil
}

func (r *rdfsReader) name(reference string) xml.Name {
	if strings.HasPrefix(reference, "#") {
		reference = strings.TrimSuffix(r.base, "#") + reference
	}
	name := uri.Split(reference)
	// RDF runs a namespace and a name together. Only its declaration shows where one that ends in a letter stops.
	for space := range r.schema.Prefixes {
		if local, ok := strings.CutPrefix(reference, space); ok && len(space) > len(name.Space) && xmlchar.IsNCName(local) {
			name = xml.Name{Space: space, Local: local}
		}
	}
	if name.Space == "#" || name.Space == appSpace {
		name.Space = ""
	} else if spaceShows(name.Space) != 0 {
		name.Space = Namespace
	}
	return name
}

// inherited returns what the elements named key refer to: in a resource, or failing that (or if every is set, also) in those above it.
func (r *rdfsReader) inherited(table map[xml.Name]*xmlscan.Node, name xml.Name, up, key string, every bool) (found []xml.Name) {
	seen := map[xml.Name]bool{}
	for queue := []xml.Name{name}; len(queue) > 0 && (every || found == nil) && len(seen) < 256; queue = queue[1:] {
		n := table[queue[0]]
		if n == nil || seen[queue[0]] {
			continue
		}
		seen[queue[0]] = true
		for _, child := range n.Children {
			if child.Name.Local == key {
				found = append(found, r.name(child.Attr("resource")))
			}
			if child.Name.Local == up {
				queue = append(queue, r.name(child.Attr("resource")))
			}
		}
	}
	return found
}

// property describes a property. RDF Schema knows no order and no cardinality.
func (r *rdfsReader) property(name xml.Name) *PropertyType {
	p := &PropertyType{Name: name, Max: Unbounded, Choice: 1}
	for _, parent := range append(r.inherited(r.properties, name, "subPropertyOf", "subPropertyOf", true), name) {
		if class, in := geometryProperty(parent.Local); parent.Space == Namespace && in != 0 && p.Kind == KindAbsent {
			p.Kind, p.Type, p.Link = KindGeometry, class, true
		} else if parent == gmlName("featureMember") {
			p.Kind, p.Member, p.Link = KindObjects, true, true
		}
	}
	for i, target := range r.inherited(r.properties, name, "subPropertyOf", "range", false) {
		class := ""
		if t := r.schema.Type(target); t != nil && t.Geometry != "" {
			class = classNamed(t.Geometry).family()
		} else if c := classNamed(target.Local); target.Space == Namespace && c != nil {
			class = c.family()
		} else if target == gmlName("Geometry") {
			class = anyClass
		}
		switch {
		case class != "":
			if p.Kind, p.Type, p.Link = KindGeometry, class, true; i > 0 {
				p.Type = anyClass
			}
		case target.Local == "Literal":
			p.Kind = KindText
		case xsd.IsSchemaSpace(strings.TrimSuffix(target.Space, "#")):
			p.Kind, p.Type = xsdKind(target.Local), target.Local
		case target.Local == "Resource":
		default:
			if p.Kind, p.Link = KindObjects, true; target.Space != Namespace {
				p.Targets = append(p.Targets, target)
			}
		}
	}
	return p
}
