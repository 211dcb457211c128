// This file visits and searches nested properties.

package gml

import "slices"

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
		case *objectList:
			for _, f := range *data {
				if !eachProperty(f.Properties, visit) {
					return false
				}
			}
		}
	}
	return true
}

// findGeometry returns the first property that holds a geometry, however deep.
func findGeometry(properties []Property) (found *Property) {
	eachProperty(properties, func(p *Property) bool {
		if p.Value.Geometry() != nil {
			found = p
		}
		return found == nil
	})
	return found
}

// changeGeometries returns a copy of properties, and of all that nests in them, in which each that holds a geometry
// is what change makes of it. Change is given the original.
func changeGeometries(properties []Property, change func(*Property) Property) []Property {
	changed := slices.Clone(properties)
	for i := range properties {
		switch p := &properties[i]; p.Value.Kind() {
		case KindGeometry:
			changed[i] = change(p)
		case KindNested:
			changed[i].Value = Nested(changeGeometries(p.Value.Properties(), change)...)
		case KindObjects:
			objects := slices.Clone(p.Value.Objects())
			for k, f := range objects {
				objects[k] = new(*f)
				objects[k].Properties = changeGeometries(f.Properties, change)
			}
			changed[i].Value = Objects(objects...)
		}
	}
	return changed
}

// nestsWithin reports whether properties nest no deeper than depth. A feature that holds itself does not.
func nestsWithin(properties []Property, depth int) bool {
	for i := range properties {
		v := properties[i].Value
		if _, plain := v.data.(Kind); plain {
			continue
		}
		if !partsNestWithin(v.Geometry(), depth) || !nestsWithin(v.Properties(), depth-1) {
			return false
		}
		for _, f := range v.Objects() {
			if !nestsWithin(f.Properties, depth-2) { // the object is an element too
				return false
			}
		}
	}
	return true
}

// carried returns the properties that a geometry and its parts have.
func carried(g Geometry) (properties []Property) {
	if lacksDetail(g) { // as most are, which saves the walk
		return nil
	}
	walk(g, func(part Geometry) {
		if d := part.head().detail; d != nil {
			properties = append(properties, d.Properties...)
		}
	})
	return properties
}

// lacksDetail reports whether g is seen at a glance to have no Detail, even in its parts.
func lacksDetail(g Geometry) bool {
	if polygon, ok := g.(*Polygon); ok {
		hasDetail := func(ring *LinearRing) bool { return ring != nil && ring.Detail != nil }
		return polygon.Detail == nil && !hasDetail(polygon.Exterior) && !slices.ContainsFunc(polygon.Interiors, hasDetail)
	}
	return coordsOf(g) != nil && g.head().detail == nil
}
