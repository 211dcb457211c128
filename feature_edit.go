// This file changes the properties of a feature, and the features of a document.

package gml

import "slices"

// Set gives f one property of that local name, with the value v and no attributes, and returns f. It takes the
// place and the namespace of the first that f has, and the others go. If there is none it is added as by [Feature.Add].
//
// Where [Feature.Get] would return the Name or Description, Set changes that. A value with a geometry in it has
// the Bounds computed anew, if f has any. An absent value deletes the property.
func (f *Feature) Set(name string, v Value) *Feature {
	if v.Kind() == KindAbsent {
		return f.Delete(name)
	}
	if f == nil {
		f = &Feature{}
	}
	f.settle()
	isNamed := func(p Property) bool { return p.Name.Local == name }
	first := slices.IndexFunc(f.Properties, isNamed)
	field := f.standardField(name)
	switch {
	case first >= 0:
		p := Property{Name: f.Properties[first].Name, Value: v}
		f.removeProperties(name)
		f.Properties = slices.Insert(f.Properties, first, p)
		if field != nil && p.Name.Space == Namespace {
			f.setStandard(field, v)
		}
	case field != nil && *field != "":
		f.setStandard(field, v)
	default:
		f.Properties = slices.Clip(f.Properties) // a copy of f may use the room behind them
		f.Add(name, v)
	}
	if field != nil {
		f.noteLifted()
	}
	if f.Bounds != nil && v.hasGeometry() {
		f.Bounds = f.Bounds.withCornersOf(f.extent(f.Bounds.SRSName))
	}
	return f
}

// Set is [Feature.Set] for the collection's own properties. New Bounds take in its members.
func (c *FeatureCollection) Set(name string, v Value) *Feature {
	if c == nil {
		c = &FeatureCollection{}
	}
	old := c.Bounds
	c.Feature.Set(name, v)
	if c.Bounds != old && c.membersNestWithin(maxNesting) {
		c.Bounds = old.withCornersOf(c.wholeExtent(old.SRSName))
	}
	return &c.Feature
}

// Delete removes every property of that local name, and returns f. For "name" and "description" it clears that field too.
func (f *Feature) Delete(name string) *Feature {
	if f == nil {
		return nil
	}
	f.settle()
	f.removeProperties(name)
	if field := f.standardField(name); field != nil {
		*field = ""
		f.noteLifted()
	}
	return f
}

// removeProperties makes a new list, since a copy of f, or a loop over its properties, may share the old one.
func (f *Feature) removeProperties(name string) {
	f.Properties = slices.DeleteFunc(slices.Clone(f.Properties), func(p Property) bool { return p.Name.Local == name })
}

// standardField returns the Name or the Description, or nil for any other property.
func (f *Feature) standardField(name string) *string {
	switch name {
	case "name":
		return &f.Name
	case "description":
		return &f.Description
	}
	return nil
}

// setStandard puts a value in the Name or Description. One that a string cannot hold must be a property.
func (f *Feature) setStandard(field *string, v Value) {
	name := gmlName("description")
	if field == &f.Name {
		name = gmlName("name")
	}
	*field = ""
	if v.Kind().simple() {
		*field = v.text
	}
	isProperty := slices.ContainsFunc(f.Properties, func(p Property) bool { return p.Name == name })
	if *field == "" && !isProperty {
		f.Properties = append(slices.Clip(f.Properties), Property{Name: name, Value: v})
	}
}

// hasGeometry reports whether there is a geometry in v, however deep.
func (v Value) hasGeometry() bool {
	owner := Feature{Properties: []Property{{Value: v}}}
	return findGeometry(owner.loopFreeProperties()) != nil
}

// extent gathers the bounds of the geometries of f, which are in srs unless they name their own.
func (f *Feature) extent(srs string) *extent {
	var e extent
	eachProperty(f.loopFreeProperties(), func(p *Property) bool {
		g := p.Value.Geometry()
		if note, ok := p.Value.data.(*domainNote); ok { // a grid that was moved is more than its origin
			g = note.extent
		}
		// A depth or a distance along a line is no place on the map, and neither is a prototype.
		if g != nil && dimensionOf(g) != 1 && !isPrototype(p.Name) {
			e.add(g, srs)
		}
		return true
	})
	return &e
}

// withCornersOf returns a box like g around an extent, or nil if that is empty or in several SRSs.
func (g *Box) withCornersOf(e *extent) *Box {
	box := e.box()
	if box == nil || e.mixed {
		return nil
	}
	box.ID = g.ID
	box.Detail = g.Detail
	return box
}

// DeleteFunc removes each feature for which del returns true, whether it is a root or a member at any depth.
// Collections stay, even if they are left empty. So do their bounds, and links to the features that have gone.
func (d *Document) DeleteFunc(del func(*Feature) bool) {
	if d == nil {
		return
	}
	isDeleted := func(m Member) bool { return m.Collection == nil && m.Feature != nil && del(m.Feature) }
	for _, root := range d.Roots {
		eachItemOnce(root, nil, func(item Item) bool {
			if item.End { // and so its members have been gone through
				item.Collection.Members = slices.DeleteFunc(item.Collection.Members, isDeleted)
			}
			return true
		})
	}
	d.Roots = slices.DeleteFunc(d.Roots, isDeleted)
}
