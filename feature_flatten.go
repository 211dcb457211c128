package gml

import (
	"encoding/xml"
)

// Flatten returns a copy of f whose properties hold only text and geometries, with no attributes.
// Nested properties and objects get names with dots, such as "address.street", and so do attributes,
// as in "height.uom". A link becomes its href as text. Nil is left out, and repeats stay repeats.
func (f *Feature) Flatten() *Feature {
	flat := *f
	flat.Attrs, flat.Properties = nil, nil
	add := func(name xml.Name, v Value) {
		flat.Properties = append(flat.Properties, Property{Name: name, Value: v})
	}
	for _, a := range f.Attrs {
		add(xml.Name{Space: f.Type.Space, Local: a.Name.Local}, Text(a.Value))
	}
	var flatten func(p Property, name xml.Name)
	flatten = func(p Property, name xml.Name) {
		below := func(local string) xml.Name {
			if name.Space == Namespace {
				return xml.Name{Space: f.Type.Space, Local: name.Local + "." + local}
			}
			return xml.Name{Space: name.Space, Local: name.Local + "." + local}
		}
		switch kind := p.Value.Kind(); {
		case kind.simple():
			add(name, p.Value)
		case kind == KindLink:
			add(name, Text(p.Value.text))
		case kind == KindGeometry:
			g, d := p.Value.Geometry(), detailOf(p.Value.Geometry())
			h, own := g.head(), d.Properties
			if h.href != "" {
				add(name, Text(h.href))
			} else {
				d.Properties = nil
				h.detail = d.orNil()
				add(name, GeometryValue(withHead(g, h)))
			}
			p.Value = Nested(own...)
		}
		for _, a := range p.Attrs {
			add(below(a.Name.Local), Text(a.Value))
		}
		for _, child := range p.Value.children() {
			if child.Name.Local == "" {
				flatten(child, name)
			} else {
				flatten(child, below(child.Name.Local))
			}
		}
	}
	for _, p := range f.Properties {
		if p.Name.Local != "" || f.bareGeometry() != nil && len(detailOf(p.Value.Geometry()).Properties) == 0 {
			flatten(p, p.Name)
		} else {
			flatten(p, xml.Name{Space: f.Type.Space, Local: keyOf(&p)})
		}
	}
	return &flat
}
