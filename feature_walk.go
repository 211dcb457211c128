// This file visits and searches nested properties.

package gml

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
