// This file holds features, collections and documents.

package gml

import (
	"encoding/xml"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/gml/gml/internal/only"
)

// Feature is an object with properties. What GML has beyond features and geometry, such as a time
// period or a coverage, reads as a Feature too.
//
// Names that belong to GML have the Space [Namespace] in every dialect.
//
// A nil *Feature reads as one that is empty. Add and Set return a new one for it.
type Feature struct {
	// Type is the element's name, or Profile 1's typeName. A geometry that stands alone is a
	// Feature with no Type and one property with no Name.
	Type xml.Name
	ID   string
	// Name and Description are the first gml:name and gml:description. If there are several, or one
	// has attributes, they are all in Properties as well, and those are what the encoder writes. A change to
	// the field then changes the text of the first, and clearing it removes that one.
	Name, Description string
	Bounds            *Box
	NullBounds        string // why there are no Bounds, if the document says: "unknown", "missing", ...
	Properties        []Property
	Attrs             []xml.Attr
	// Prefixes maps the application's namespaces to the prefixes that the source gave them.
	// The root of a document has them all, and another feature those that the value of an xsi:type uses.
	Prefixes map[string]string

	lifted *liftedText // nil unless Name or Description repeats a property
}

// Property is a named value with its XML attributes, such as uom, codeSpace and xlink:title.
//
// Content with no element of its own has no Name: text between elements, or one of several geometries.
type Property struct {
	Name  xml.Name
	Value Value
	Attrs []xml.Attr
}

// FeatureCollection is a feature with members.
type FeatureCollection struct {
	Feature
	Members []Member
	// Wrapper marks an element that only stands around features, such as a SOAP envelope or an agency's delivery.
	// It is never a feature itself, and a member of it with no Name has no element around it. Its Properties are
	// those before its first member. Each that comes later is a member: a wrapper with no Type and that one property.
	Wrapper bool

	wrapped bool // it is what a wrapper is for, and so stands for the document as a root does
}

// Member is a feature, a collection or a link, under the name of the property that holds it.
// With no Name it is written as the dialect's usual member.
type Member struct {
	Name       xml.Name
	Attrs      []xml.Attr
	Feature    *Feature
	Collection *FeatureCollection
	Href       string
}

// Document is a whole GML document.
type Document struct {
	Dialect  Dialect // that it was read from; [Marshal] does not look at it
	Encoding string
	// Roots has one entry, except in Profile 3. Other dialects get several as the members of a collection.
	Roots []Member
}

// Get returns the first value with the given local name, or an absent one.
func (f *Feature) Get(name string) Value {
	if f == nil {
		return Value{}
	}
	v := get(f.settled().Properties, name)
	switch {
	case v.data != nil:
	case name == "name" && f.Name != "":
		return Text(f.Name)
	case name == "description" && f.Description != "":
		return Text(f.Description)
	}
	return v
}

// All yields every value in Properties with the given local name.
func (f *Feature) All(name string) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if f == nil {
			return
		}
		for _, p := range f.settled().Properties {
			if p.Name.Local == name && !yield(p.Value) {
				return
			}
		}
	}
}

// Add appends a property in the namespace of the feature's type, and returns f.
func (f *Feature) Add(name string, v Value) *Feature {
	if f == nil {
		f = &Feature{}
	}
	f.Properties = append(f.Properties, Property{Name: xml.Name{Space: f.Type.Space, Local: name}, Value: v})
	return f
}

// Geometries yields every geometry among the properties, however deep. Bounds do not count.
func (f *Feature) Geometries() iter.Seq[Geometry] {
	return func(yield func(Geometry) bool) {
		eachProperty(f.loopFreeProperties(), func(p *Property) bool {
			g := p.Value.Geometry()
			return g == nil || yield(g)
		})
	}
}

// Attr returns the value of the first attribute with the given local name, or "".
func (p Property) Attr(name string) string { return attrValue(p.Attrs, name) }

// Add appends features as members, and returns c, or a new collection if that is nil.
func (c *FeatureCollection) Add(features ...*Feature) *FeatureCollection {
	if c == nil {
		c = &FeatureCollection{}
	}
	for _, f := range features {
		c.Members = append(c.Members, Member{Feature: f})
	}
	return c
}

func get(properties []Property, name string) Value {
	for i := range properties {
		if properties[i].Name.Local == name {
			return properties[i].Value
		}
	}
	return Value{}
}

func attrValue(attrs []xml.Attr, name string) string {
	for _, a := range attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// bare wraps a geometry that stands alone.
func bare(g Geometry) *Feature { return &Feature{Properties: []Property{{Value: GeometryValue(g)}}} }

// bareGeometry returns the geometry that f only wraps, or nil.
func (f *Feature) bareGeometry() Geometry {
	onlyContent := len(f.Properties) == 1 && f.Properties[0].Name.Local == ""
	if !onlyContent || f.Type.Local != "" {
		return nil
	}
	if !f.anonymous() || f.Bounds != nil {
		return nil
	}
	return f.Properties[0].Value.Geometry()
}

// errorFor says that an error in writing is about f.
func (f *Feature) errorFor(cause error) *Error {
	return &Error{Path: only.If(f.Type.Local != "", "/"+f.Type.Local), FeatureID: f.ID, Err: cause}
}

// anonymous reports whether f has no id, no name and no description.
func (f *Feature) anonymous() bool { return f.ID == "" && f.Name == "" && f.Description == "" }

// Namespace is the Space of GML's own names in memory, whatever namespace the dialect has for them.
const Namespace = "http://www.opengis.net/gml"

func gmlName(local string) xml.Name { return xml.Name{Space: Namespace, Local: local} }

// isW3CSpace reports whether a namespace is one of the W3C's, such as those of XLink, RDF and OWL.
func isW3CSpace(space string) bool { return strings.HasPrefix(space, "http://www.w3.org/") }

// keyOf returns the local name of a property, or a word for one that has none.
func keyOf(p *Property) string {
	switch {
	case p.Name.Local != "":
		return p.Name.Local
	case p.Value.Kind() == KindGeometry:
		return "geometry"
	}
	return "value"
}

// typeOrDefault gives a type with no name that of GML's own feature or collection.
func typeOrDefault(name xml.Name, collection bool) xml.Name {
	switch {
	case name.Local != "":
	case collection:
		name.Local = "FeatureCollection"
	default:
		name.Local = "Feature"
	}
	return name
}

// oneRoot returns the root, or a collection of them if there is not just one.
func oneRoot(roots []Member) Member {
	if len(roots) == 1 {
		return roots[0]
	}
	return Member{Collection: &FeatureCollection{Members: append([]Member(nil), roots...)}}
}

func onlyFeature(root Member) (*Feature, error) {
	c := root.Collection
	switch {
	case root.Feature != nil:
		return root.Feature, nil
	case c == nil:
		return nil, fmt.Errorf("the document is a link to %q", root.Href)
	case len(c.Members) == 0:
		return &c.Feature, nil
	case len(c.Members) == 1:
		return onlyFeature(c.Members[0])
	}
	return nil, fmt.Errorf("the document is a collection of %d members, not one feature", len(c.Members))
}

func onlyGeometry(root Member) (Geometry, error) {
	f, err := onlyFeature(root)
	if err != nil {
		return nil, err
	}
	if g := f.Geometry(); g != nil {
		return g, nil
	}
	return nil, fmt.Errorf("the document is a %s with no geometry", f.Type.Local)
}

// withoutAttr deletes an attribute in place. A list of none is nil, as it is for an element that never had any.
func withoutAttr(attrs []xml.Attr, i int) []xml.Attr {
	if len(attrs) == 1 {
		return nil
	}
	return slices.Delete(attrs, i, i+1)
}
