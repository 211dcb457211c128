// This file is the writer's fast path. Most features are flat: text and simple geometries under the application's
// own names. They need no fitting, so they are written in one step, with the same result as the general way gives.

package gml

import (
	"encoding/xml"

	"github.com/gml/gml/internal/xmlwrite"
)

// plainTag is a name and its element, which is nil if the name needs fitting.
type plainTag struct {
	name    xml.Name
	element *xmlwrite.Name
}

// isFor reports whether t holds the element of this name.
func (t *plainTag) isFor(name *xml.Name) bool {
	return t.element != nil && t.name.Local == name.Local && t.name.Space == name.Space
}

// retag makes t the tag of a name, and reports whether the name has been met before and needs no fitting.
func (e *Encoder) retag(t *plainTag, name xml.Name) bool {
	known, _ := e.known.Get(name)
	*t = plainTag{name, known.asIs}
	return t.element != nil
}

// fitsAsIs reports whether fit would leave f as it is, and if so puts its elements in e.tags.
func (e *Encoder) fitsAsIs(f *Feature) bool {
	d := e.opts.dialect
	reshapesAll := d == Profile1 || d == Profile3 || e.opts.flatten
	nullBounds := f.NullBounds != "" || f.Bounds != nil && f.Bounds.Coords.Len() == 0
	if reshapesAll || nullBounds || len(f.Attrs) > 0 {
		return false
	}
	if len(e.tags) <= len(f.Properties) {
		e.tags = make([]plainTag, 2*len(f.Properties)+1)
	}
	// A feature mostly has the names of the one before it, so the tags are right already.
	if t := &e.tags[0]; !t.isFor(&f.Type) && !e.retag(t, f.Type) {
		return false
	}
	for i := range f.Properties {
		p := &f.Properties[i]
		plainText := p.Value.Kind().simple() && !p.Value.isBlank()
		plainValue := plainText || isPlain(p.Value.Geometry())
		if !plainValue || len(p.Attrs) > 0 {
			return false
		}
		if t := &e.tags[i+1]; !t.isFor(&p.Name) && !e.retag(t, p.Name) {
			return false
		}
	}
	return e.deeper(e.depth + 1)
}

// isPlain reports whether every dialect has g's class wherever it stands, and g has nothing but its shape.
func isPlain(g Geometry) bool {
	switch g := g.(type) {
	case *Point:
		return g.Detail == nil && g.Href == ""
	case *LineString:
		return g.Detail == nil && g.Href == ""
	case *Polygon:
		return lacksDetail(g) && g.Href == ""
	case *MultiLineString:
		return g.Detail == nil && allPlain(g.LineStrings)
	case *MultiPolygon:
		return g.Detail == nil && allPlain(g.Polygons)
	}
	return false
}

// allPlain reports whether there are members, as the DTD requires, and all are plain.
func allPlain[G Geometry](members []G) bool {
	for _, g := range members {
		if g.isNil() || !isPlain(g) {
			return false
		}
	}
	return len(members) > 0
}

// plainFeature writes the feature that fitsAsIs has just accepted.
func (e *Encoder) plainFeature(m *Member) {
	f, outer := m.Feature, e.scope
	e.record(f, false)
	enclosed := e.enter(m, f.Type)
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
	e.leave(enclosed, true)
}
