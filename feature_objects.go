// This file finds the objects that a value holds, and builds GML's own. One with no id, or among other properties,
// has been read as a nested property, and then only its capital letter tells.

package gml

import (
	"encoding/xml"
	"slices"
	"unicode"
	"unicode/utf8"
)

func isCapitalised(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// heldObjects returns the objects in v. The caller must not change them.
func heldObjects(v Value) []*Feature {
	objects := v.Objects()
	for _, p := range v.Properties() {
		if p.Name.Local == "" { // a member of a wrapper
			objects = append(objects, p.Value.Objects()...)
		} else if f := p.asObject(); f != nil {
			objects = append(objects, f)
		}
	}
	return objects
}

// asObject returns p as an object that shares its content, or nil if it is none.
func (p *Property) asObject() *Feature {
	hasNoValue := p.Value.Kind() == KindNested || p.Value.isEmptyText()
	if !hasNoValue || !isCapitalised(p.Name.Local) {
		return nil
	}
	return &Feature{Type: p.Name, ID: attrValue(p.Attrs, "id"), Attrs: p.Attrs, Properties: p.Value.Properties()}
}

// objectsOrElements is like heldObjects, for a value that can hold nothing but objects, as a history can. So each nested
// property with properties of its own counts, whatever its name. It becomes a copy with its id, name and bounds in
// their fields, which a caller of the library may be given.
func (v Value) objectsOrElements() []*Feature {
	objects := v.Objects()
	for _, p := range v.Properties() {
		if p.Value.Kind() != KindNested {
			continue
		}
		object := &Feature{Type: p.Name, Attrs: slices.Clone(p.Attrs), Properties: slices.Clone(p.Value.Properties())}
		if i := slices.IndexFunc(p.Attrs, func(a xml.Attr) bool { return a.Name.Local == "id" }); i >= 0 {
			object.ID = p.Attrs[i].Value
			object.Attrs = withoutAttr(object.Attrs, i)
		}
		lift(object)
		objects = append(objects, object)
	}
	return objects
}

// gmlProperty returns a property of GML with attributes, each a name and then a value. One with no value is left out.
func gmlProperty(local string, v Value, attrs ...string) Property {
	p := Property{Name: gmlName(local), Value: v}
	for pair := range slices.Chunk(attrs, 2) {
		if pair[1] != "" {
			p.Attrs = append(p.Attrs, xml.Attr{Name: xml.Name{Local: pair[0]}, Value: pair[1]})
		}
	}
	return p
}

// gmlObject returns a value that holds one object of GML, with no id.
func gmlObject(class string, properties ...Property) Value {
	return Objects(&Feature{Type: gmlName(class), Properties: properties})
}
