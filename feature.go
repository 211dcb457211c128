package gml

import (
	"encoding/xml"
	"iter"
	"slices"
)

// Feature is an object with properties. What GML has beyond features and geometry, such as a time
// period or a coverage, reads as a Feature too.
//
// Names that belong to GML have the Space [Namespace] in every dialect.
type Feature struct {
	// Type is the element's name, or Profile 1's typeName. A geometry that stands alone is a
	// Feature with no Type and one property with no Name.
	Type xml.Name
	ID   string
	// Name and Description are the first gml:name and gml:description. If there are several, or one
	// has attributes, they are all in Properties as well, and those are what the encoder writes.
	Name, Description string
	Bounds            *Box
	NullBounds        string // why there are no Bounds, if the document says: "unknown", "missing", ...
	Properties        []Property
	Attrs             []xml.Attr
	// Prefixes maps the application's namespaces to the prefixes that the source gave them.
	// Only the root of a document has them.
	Prefixes map[string]string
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

// Item is one step through a document: a feature, a link, or the start or end of a collection.
// A collection comes without its Members, which are the items up to its end, and it gains the
// properties that follow them when it ends.
type Item struct {
	Member
	End bool
}

// Get returns the first value with the given local name, or an absent one.
func (f *Feature) Get(name string) Value {
	v := get(f.Properties, name)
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
		for _, p := range f.Properties {
			if p.Name.Local == name && !yield(p.Value) {
				return
			}
		}
	}
}

// Add appends a property in the namespace of the feature's type, and returns f.
func (f *Feature) Add(name string, v Value) *Feature {
	f.Properties = append(f.Properties, Property{Name: xml.Name{Space: f.Type.Space, Local: name}, Value: v})
	return f
}

// Geometry returns the first geometry among the properties, however deep, or nil. Bounds do not count.
func (f *Feature) Geometry() Geometry {
	if p := findGeometry(f.Properties, ""); p != nil {
		return p.Value.Geometry()
	}
	return nil
}

// Geometries yields every geometry among the properties, however deep. Bounds do not count.
func (f *Feature) Geometries() iter.Seq[Geometry] {
	return func(yield func(Geometry) bool) {
		eachProperty(f.Properties, func(p *Property) bool {
			g := p.Value.Geometry()
			return g == nil || yield(g)
		})
	}
}

// Attr returns the value of the first attribute with the given local name, or "".
func (p Property) Attr(name string) string { return attr(p.Attrs, name) }

// Add appends features as members, and returns c.
func (c *FeatureCollection) Add(features ...*Feature) *FeatureCollection {
	for _, f := range features {
		c.Members = append(c.Members, Member{Feature: f})
	}
	return c
}

// Features yields what [Decoder.Features] would for this collection.
func (c *FeatureCollection) Features() iter.Seq[*Feature] {
	return func(yield func(*Feature) bool) {
		var filter featureFilter
		eachItem(Member{Collection: c}, func(item Item) bool {
			f := filter.feature(&item)
			return f == nil || yield(f)
		})
	}
}

// featureFilter picks the features from a sequence of items.
type featureFilter struct{ depth, roots int }

func (ff *featureFilter) feature(item *Item) *Feature {
	if ff.depth == 0 {
		ff.roots++
	}
	switch {
	case item.Collection == nil:
		return item.Feature
	case !item.End:
		ff.depth++
		return nil
	}
	ff.depth--
	if (ff.depth > 0 || ff.roots > 1) && slices.ContainsFunc(item.Collection.Properties, func(p Property) bool {
		return p.Name != gmlName("name") && p.Name != gmlName("description")
	}) {
		return &item.Collection.Feature
	}
	return nil
}

// eachItem yields a member as the items that it would be read from.
func eachItem(m Member, yield func(Item) bool) bool {
	if !yield(Item{Member: m}) {
		return false
	}
	if m.Collection == nil {
		return true
	}
	for _, inner := range m.Collection.Members {
		if !eachItem(inner, yield) {
			return false
		}
	}
	return yield(Item{Member: m, End: true})
}

// eachProperty visits properties in document order, those of nested values too, until visit returns false.
func eachProperty(properties []Property, visit func(*Property) bool) bool {
	for i := range properties {
		p := &properties[i]
		if !visit(p) {
			return false
		}
		switch data := p.Value.data.(type) {
		case *nested:
			if !eachProperty(*data, visit) {
				return false
			}
		case *objects:
			for _, f := range *data {
				if !eachProperty(f.Properties, visit) {
					return false
				}
			}
		}
	}
	return true
}

// findGeometry returns the first property that holds a geometry. With a name, it looks only in properties of that name.
func findGeometry(properties []Property, name string) (found *Property) {
	eachProperty(properties, func(p *Property) bool {
		switch {
		case name != "" && p.Name.Local != name:
		case p.Value.Geometry() != nil:
			found = p
		case name != "":
			found = findGeometry(p.Value.children(), "")
		}
		return found == nil
	})
	return found
}

func get(properties []Property, name string) Value {
	for i := range properties {
		if properties[i].Name.Local == name {
			return properties[i].Value
		}
	}
	return Value{}
}

func attr(attrs []xml.Attr, name string) string {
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
	if len(f.Properties) != 1 || f.Type.Local != "" || f.Properties[0].Name.Local != "" || f.ID != "" || f.Name != "" || f.Description != "" || f.Bounds != nil {
		return nil
	}
	return f.Properties[0].Value.Geometry()
}

// standard returns the name and description that are not in Properties already.
func (f *Feature) standard() (name, description string) {
	name, description = f.Name, f.Description
	for i := 0; i < len(f.Properties) && (name != "" || description != ""); i++ {
		switch f.Properties[i].Name {
		case gmlName("name"):
			name = ""
		case gmlName("description"):
			description = ""
		}
	}
	return name, description
}

// allProperties returns the properties with the name and description among them.
func (f *Feature) allProperties() []Property {
	name, description := f.standard()
	if name == "" && description == "" {
		return f.Properties
	}
	out := make([]Property, 0, len(f.Properties)+2)
	if description != "" {
		out = append(out, Property{Name: gmlName("description"), Value: declaredText(description)})
	}
	if name != "" {
		out = append(out, Property{Name: gmlName("name"), Value: declaredText(name)})
	}
	return append(out, f.Properties...)
}
