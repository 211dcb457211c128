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

// nestsWithin reports whether properties nest no deeper than depth. A feature that holds itself does not.
func nestsWithin(properties []Property, depth int) bool {
	for i := range properties {
		v := properties[i].Value
		if _, plain := v.data.(Kind); plain {
			continue
		}
		if depth < 0 || !partsNestWithin(v.Geometry(), depth) || !nestsWithin(v.Properties(), depth-1) ||
			slices.ContainsFunc(v.Objects(), func(f *Feature) bool { return !nestsWithin(f.Properties, depth-2) }) {
			return false
		}
	}
	return true
}
