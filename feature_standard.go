// This file moves GML's name, description and bounds between a feature's fields and its properties.

package gml

import (
	"encoding/xml"
	"slices"
)

func isNameOrDescription(p Property) bool {
	return p.Name == gmlName("name") || p.Name == gmlName("description")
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
	f = f.settled()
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

// lift moves the name, description and bounds from a feature's properties to its fields.
func lift(f *Feature) {
	liftText(f, gmlName("name"), &f.Name)
	liftText(f, gmlName("description"), &f.Description)
	f.Properties = slices.DeleteFunc(f.Properties, f.takeBounds)
	if len(f.Properties) == 0 {
		f.Properties = nil
	}
	f.noteLifted()
}

// liftText sets a field from the first simple property of that name. The property goes only if the field says it all.
func liftText(f *Feature, name xml.Name, field *string) {
	first, count := -1, 0
	for i := range f.Properties {
		p := &f.Properties[i]
		if p.Name != name {
			continue
		}
		count++
		if first < 0 && p.Value.Kind().simple() {
			first = i
		}
	}
	if first < 0 {
		return
	}
	*field = f.Properties[first].Value.text
	if count == 1 && f.Properties[first].Attrs == nil && *field != "" {
		f.Properties = slices.Delete(f.Properties, first, first+1)
	}
}

// takeBounds sets the bounds from p, and reports true, if p is the first box or null that gives them.
func (f *Feature) takeBounds(p Property) bool {
	if p.Name != gmlName("boundedBy") || f.Bounds != nil {
		return false
	}
	box, isBox := p.Value.Geometry().(*Box)
	switch {
	case isBox && box.Coords.Len() > 0:
		f.Bounds, f.NullBounds = box, ""
	case isBox || p.Value.Kind() == KindNil:
		f.NullBounds = p.Value.text
	default:
		return false
	}
	return true
}

// liftedText is the Name and Description as they were when they last agreed with the properties that they repeat.
// It tells a change to a field from one to its property, so that a caller may make either.
type liftedText struct{ name, description string }

// noteLifted records that the Name and Description agree with the properties.
func (f *Feature) noteLifted() {
	f.lifted = nil
	if slices.ContainsFunc(f.Properties, isNameOrDescription) {
		f.lifted = &liftedText{f.Name, f.Description}
	}
}

// settled returns f, or if its Name or Description has been changed, a copy whose properties say the same.
func (f *Feature) settled() *Feature {
	if f.lifted == nil || *f.lifted == (liftedText{f.Name, f.Description}) {
		return f
	}
	changed := new(*f)
	changed.Properties = slices.Clone(f.Properties)
	if f.Name != f.lifted.name {
		changed.setFirstText(gmlName("name"), f.Name)
	}
	if f.Description != f.lifted.description {
		changed.setFirstText(gmlName("description"), f.Description)
	}
	changed.noteLifted()
	return changed
}

// settle is settled in place.
func (f *Feature) settle() { *f = *f.settled() }

// setFirstText changes the property that a field repeats, which keeps its attributes. Empty text removes it.
func (f *Feature) setFirstText(name xml.Name, text string) {
	i := slices.IndexFunc(f.Properties, func(p Property) bool { return p.Name == name && p.Value.Kind().simple() })
	switch {
	case i >= 0 && text == "":
		f.Properties = slices.Delete(f.Properties, i, i+1)
	case i >= 0:
		f.Properties[i].Value = declaredText(text)
	case text != "": // the others are nil or links
		f.Properties = slices.Insert(f.Properties, 0, Property{Name: name, Value: declaredText(text)})
	}
}
