// This file turns a nested feature into a row of a table.

package gml

import (
	"encoding/xml"
	"slices"

	"github.com/gml/gml/internal/ident"
)

// Flatten returns a copy of f whose properties hold only text and geometries, with no attributes.
// Nested properties and objects get names with dots, such as "address.street", and so do attributes,
// as in "height.uom". A link becomes its href as text. Nil is left out, and repeats stay repeats.
// What stands before the last dot is cut short, and ends in a hash, if it is longer than 512 bytes.
func (f *Feature) Flatten() *Feature {
	if f == nil {
		return nil
	}
	f = new(*f.settled())
	f.Properties = f.loopFreeProperties()
	flat := *f
	flat.Attrs, flat.Properties = nil, slices.Grow([]Property(nil), flatSize(f.Properties))
	if deniesGeometry(f.Properties) {
		flat.Properties = append(flat.Properties, noGeometry())
	}
	for _, a := range f.Attrs {
		flat.Add(a.Name.Local, Text(a.Value))
	}
	// A geometry that stands alone needs a name only for the sake of its own properties.
	g := f.bareGeometry()
	staysBare := g != nil && len(ownValues(g)) == 0
	for _, p := range f.Properties {
		name := p.Name
		if name.Local == "" && !staysBare {
			name = xml.Name{Space: f.Type.Space, Local: keyOf(&p)}
		}
		flat.addFlat(p, name)
	}
	if len(flat.Properties) == 0 {
		flat.Properties = nil
	}
	return &flat
}

// flatSize returns about how many properties some make once they are flat.
func flatSize(properties []Property) (size int) {
	eachProperty(properties, func(p *Property) bool {
		size += 1 + len(p.Attrs)
		return true
	})
	return size
}

// addFlat appends what a property holds, under the given name and names that start with it.
func (f *Feature) addFlat(p Property, name xml.Name) {
	add := func(name xml.Name, v Value) { f.Properties = append(f.Properties, Property{Name: name, Value: v}) }
	stem := ident.Stem(name.Local)
	below := func(local string) xml.Name {
		if name.Space == Namespace { // GML has no names with dots
			return xml.Name{Space: f.Type.Space, Local: stem + "." + local}
		}
		return xml.Name{Space: name.Space, Local: stem + "." + local}
	}
	switch kind := p.Value.Kind(); {
	case kind.simple():
		add(name, p.Value)
	case kind == KindLink:
		add(name, Text(p.Value.text))
	case kind == KindGeometry:
		g := p.Value.Geometry()
		add(name, flatGeometry(g))
		p.Value = Nested(ownValues(g)...)
	}
	for _, a := range p.Attrs {
		add(below(a.Name.Local), Text(a.Value))
	}
	for _, child := range p.Value.children() {
		if child.Name.Local == "" {
			f.addFlat(child, name)
		} else {
			f.addFlat(child, below(child.Name.Local))
		}
	}
}

func flatGeometry(g Geometry) Value {
	if href := g.head().href; href != "" {
		return Text(href)
	}
	if ownValues(g) == nil {
		return GeometryValue(g)
	}
	return GeometryValue(withValues(g, nil))
}
