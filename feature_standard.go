package gml

import "slices"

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
	slot := func(p *Property) int {
		if p.Name.Space != Namespace {
			return -1
		}
		return slices.Index([]string{"name", "description", "boundedBy"}, p.Name.Local)
	}
	var count, seen [3]int
	for i := range f.Properties {
		if s := slot(&f.Properties[i]); s >= 0 {
			count[s]++
		}
	}
	kept := 0
	for i := range f.Properties {
		p, lifted := &f.Properties[i], false
		switch s := slot(p); {
		case s == 2 && f.Bounds == nil:
			box, ok := p.Value.Geometry().(*Box)
			if lifted = ok || p.Value.Kind() == KindNil; ok && box.Coords.Len() > 0 {
				f.Bounds, f.NullBounds = box, ""
			} else if lifted {
				f.NullBounds = p.Value.text
			}
		case (s == 0 || s == 1) && seen[s] == 0 && p.Value.Kind().simple():
			*[]*string{&f.Name, &f.Description}[s], seen[s] = p.Value.text, 1
			lifted = count[s] == 1 && p.Attrs == nil && p.Value.text != ""
		}
		if !lifted {
			f.Properties[kept] = *p
			kept++
		}
	}
	clear(f.Properties[kept:])
	if f.Properties = f.Properties[:kept]; kept == 0 {
		f.Properties = nil
	}
}
