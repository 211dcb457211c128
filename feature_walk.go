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
		case KindNested, KindObjects:
			changed[i].Value = p.Value.withInner(func(inner []Property) []Property { return changeGeometries(inner, change) })
		}
	}
	return changed
}

// withInner returns a copy of a nested value, or of one with objects, in which each list of properties is what change makes of it.
func (v Value) withInner(change func([]Property) []Property) Value {
	if v.Kind() == KindNested {
		return Nested(change(v.Properties())...)
	}
	objects := slices.Clone(v.Objects())
	for i, f := range objects {
		objects[i] = new(*f)
		objects[i].Properties = change(f.Properties)
	}
	return Objects(objects...)
}

// nestsWithin reports whether properties nest no deeper than depth. A feature that holds itself does not.
func nestsWithin(properties []Property, depth int) bool {
	for i := range properties {
		v := &properties[i].Value
		if _, plain := v.data.(Kind); plain {
			continue
		}
		if !v.nestsWithin(depth) {
			return false
		}
	}
	return true
}

func (v *Value) nestsWithin(depth int) bool {
	switch data := v.data.(type) {
	case *nested:
		return depth >= 0 && nestsWithin(*data, depth-1)
	case *objectList:
		isTooDeep := func(f *Feature) bool { return !nestsWithin(f.Properties, depth-2) } // the object is an element too
		return depth >= 0 && !slices.ContainsFunc(*data, isTooDeep)
	}
	return partsNestWithin(v.Geometry(), depth)
}

// allNamed returns the properties that have one of some local names, in their order.
// The namespace does not count, since GML 1.0 and 2 have the objects of GML 3 in the application's.
func allNamed(properties []Property, locals ...string) (found []Property) {
	for _, p := range properties {
		if slices.Contains(locals, p.Name.Local) {
			found = append(found, p)
		}
	}
	return found
}

// firstNamed returns the first of those, or a property with an absent value.
func firstNamed(properties []Property, locals ...string) Property {
	for _, p := range properties {
		if slices.Contains(locals, p.Name.Local) {
			return p
		}
	}
	return Property{}
}

// childAt follows local names down from v. Objects count as steps, whether or not they were read as such.
func childAt(v Value, path ...string) (p Property) {
	for _, name := range path {
		p = firstNamed(v.children(), name)
		v = p.Value
	}
	return p
}
