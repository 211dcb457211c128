package gml

import (
	"encoding/xml"

	"github.com/gml/gml/internal/xmlwrite"
)

// Most features are flat: text and simple geometries under the application's own names. They need no
// fitting, so they are written in one step, with the same result as the general way gives.

type plainTag struct {
	name    xml.Name
	element *xmlwrite.Name
}

// fitsAsIs reports whether fit would leave f as it is, and if so puts its elements in e.tags.
func (e *Encoder) fitsAsIs(f *Feature) bool {
	if d := e.opts.dialect; d == Profile1 || d == Profile3 || e.opts.flatten || len(f.Attrs) > 0 || f.NullBounds != "" || f.Bounds != nil && f.Bounds.Coords.Len() == 0 {
		return false
	}
	if len(e.tags) <= len(f.Properties) {
		e.tags = make([]plainTag, 2*len(f.Properties)+1)
	}
	name := &f.Type
	for i := 0; ; i++ {
		if tag := &e.tags[i]; tag.element == nil || tag.name.Local != name.Local || tag.name.Space != name.Space {
			known, _ := e.known.Get(*name)
			if *tag = (plainTag{*name, known.asIs}); known.asIs == nil {
				return false
			}
		}
		if i == len(f.Properties) {
			return e.deeper(e.depth + 1)
		}
		p := &f.Properties[i]
		if name = &p.Name; len(p.Attrs) > 0 || !p.Value.Kind().simple() && !isPlain(p.Value.Geometry()) {
			return false
		}
	}
}

// isPlain reports whether every dialect has g's class wherever it stands, and g has nothing but its shape.
func isPlain(g Geometry) bool {
	switch g := g.(type) {
	case *Point:
		return g.Detail == nil && g.Href == ""
	case *LineString:
		return g.Detail == nil && g.Href == ""
	case *Polygon:
		return g.Detail == nil && g.Href == ""
	case *MultiLineString:
		return g.Detail == nil && allPlain(g.LineStrings)
	case *MultiPolygon:
		return g.Detail == nil && allPlain(g.Polygons)
	}
	return false
}

func allPlain[G Geometry](members []G) bool {
	for _, g := range members {
		if g.isNil() || !isPlain(g) {
			return false
		}
	}
	return len(members) > 0
}

func (e *Encoder) plainFeature(m *Member) {
	f, outer := m.Feature, e.scope
	e.record(f, false)
	e.enter(m, f.Type)
	e.x.Start(e.tags[0].element)
	e.objectAttrs(f, true)
	if f.Description != "" {
		e.x.Leaf(e.gml("description"), f.Description)
	}
	if f.Name != "" {
		e.x.Leaf(e.gml("name"), f.Name)
	}
	if f.Bounds != nil {
		e.boundedBy(&Property{Name: gmlName("boundedBy"), Value: GeometryValue(f.Bounds)})
	}
	tags := e.tags[1:]
	for i := range f.Properties {
		v := &f.Properties[i].Value
		if g := v.Geometry(); g != nil {
			e.x.Start(tags[i].element)
			e.geometry(g, asTop)
			e.x.End()
		} else {
			e.x.Leaf(tags[i].element, v.text)
		}
	}
	e.x.End()
	e.scope = outer
	e.leave()
}
