// This file reads and writes the fields whose tags are paths, such as "inspireId>Identifier>localId".

package gml

import (
	"cmp"
	"encoding/xml"
	"reflect"
	"slices"
)

// pathElement is an element on a path: a property, or an object or a geometry in one.
type pathElement struct {
	Property
	object bool
}

// elementOf returns the element of an object, with its id as an attribute.
func elementOf(f *Feature) pathElement {
	attrs := append(slices.Clip(f.Attrs), xml.Attr{Name: gmlName("id"), Value: f.ID})
	return pathElement{Property{Name: f.Type, Value: Objects(f), Attrs: attrs}, true}
}

func elementOfGeometry(g Geometry) pathElement {
	d := detailOf(g)
	name := cmp.Or(d.Element, gmlName(cmp.Or(d.Class, g.class())))
	attrs := append(slices.Clip(d.Attrs),
		xml.Attr{Name: gmlName("id"), Value: g.head().id}, xml.Attr{Name: xml.Name{Local: "srsName"}, Value: g.head().srs})
	return pathElement{Property{Name: name, Value: GeometryValue(g), Attrs: attrs}, true}
}

func elementsOf(properties []Property) []pathElement {
	elements := make([]pathElement, len(properties))
	for i, p := range properties {
		elements[i].Property = p
	}
	return elements
}

// content returns the elements directly within e.
func (e *pathElement) content() (elements []pathElement) {
	g, objects := e.Value.Geometry(), e.Value.Objects()
	switch {
	case g != nil && e.object:
		return elementsOf(detailOf(g).Properties)
	case g != nil:
		return []pathElement{elementOfGeometry(g)}
	case e.object:
		return elementsOf(objects[0].allProperties())
	}
	for _, f := range objects {
		elements = append(elements, elementOf(f))
	}
	return append(elements, elementsOf(e.Value.Properties())...)
}

// mayBeLeftOut reports whether a path need not name e, which is the case for an object. One with no id may have
// been read as a nested property, and only its capital letter tells.
func (e *pathElement) mayBeLeftOut() bool { return e.object || isCapitalised(e.Name.Local) }

// steps returns the names of the elements that lead to a field's value, or to the attribute that it binds.
func (f *structField) steps() []xml.Name {
	if f.role == roleAttr {
		return f.parents
	}
	return append(slices.Clip(f.parents), f.name)
}

// follow returns the elements that a field's path leads to, in document order.
func (f *structField) follow(properties []Property) []pathElement {
	steps := f.steps()
	var found []pathElement
	for _, p := range properties {
		// encoding/xml has the namespace of the last step in front of the first, so that one cannot be compared.
		if p.Name.Local == steps[0].Local {
			found = append(found, pathElement{p, isObjectElement(&p)})
		}
	}
	for _, step := range steps[1:] {
		var next []pathElement
		for i := range found {
			next = appendNamed(next, &found[i], step, !found[i].object)
		}
		found = next
	}
	return found
}

// isObjectElement reports whether p is the element of the object that it holds, as elementOf makes it.
func isObjectElement(p *Property) bool {
	objects := p.Value.Objects()
	return len(objects) == 1 && objects[0].Type == p.Name
}

// appendNamed appends the elements of some name within outer. With skip, it looks into the objects of other names too.
func appendNamed(found []pathElement, outer *pathElement, name xml.Name, skip bool) []pathElement {
	for _, e := range outer.content() {
		if e.Name.Local == name.Local && likeSpace(e.Name.Space, name.Space) {
			found = append(found, e)
		} else if skip && e.mayBeLeftOut() {
			found = appendNamed(found, &e, name, false)
		}
	}
	return found
}

// path sets a field of the struct v from all that its path leads to.
func (b *binder) path(v reflect.Value, to *structField, properties []Property) *mismatch {
	filled := false
	for _, e := range to.follow(properties) {
		isLink := e.Value.Kind() == KindLink
		if to.paired && isLink != (to.role == roleLink) {
			continue
		}
		if to.role == roleAttr {
			e.Value = cmp.Or(nonEmpty(e.Attr(to.name.Local)), Nil())
		}
		if fault := b.property(v, to, &e.Property, filled); fault != nil {
			fault.under(&e.Property)
			for _, step := range slices.Backward(to.steps()[:len(to.steps())-1]) {
				fault.path = "/" + step.Local + fault.path
			}
			return fault
		}
		filled = true
	}
	return nil
}

// changeAtPath returns properties in which change has been applied to the content of the last of the steps. It makes the
// elements on the way that are missing, in the given namespace. Fields share the elements that their paths share.
func changeAtPath(properties []Property, steps []xml.Name, space string, change func([]Property) []Property) []Property {
	if len(steps) == 0 {
		return change(properties)
	}
	i := slices.IndexFunc(properties, func(p Property) bool { return p.Name.Local == steps[0].Local })
	if i < 0 {
		i = len(properties)
		properties = append(properties, Property{Name: stepIn(steps[0], space)})
	}
	p := &properties[i]
	p.Value = Nested(changeAtPath(p.Value.Properties(), steps[1:], cmp.Or(steps[0].Space, space), change)...)
	return properties
}

// addAtPath appends a property where a field's path leads.
func (c *structContent) addAtPath(f *structField, p Property) {
	c.Properties = changeAtPath(c.Properties, f.parents, c.Type.Space, func(inner []Property) []Property { return append(inner, p) })
}

// addPathAttr gives an attribute to the nth of the elements that a field's path leads to, or to a new one.
func (c *structContent) addPathAttr(f *structField, n int, text string) {
	above, last := f.parents[:len(f.parents)-1], f.parents[len(f.parents)-1]
	if field := c.standardField(last.Local); len(above) == 0 && field != nil && *field != "" {
		c.Properties = append(c.Properties, Property{Name: gmlName(last.Local), Value: declaredText(*field)})
		*field = "" // a string has no room for the attribute
	}
	attr := xml.Attr{Name: f.name, Value: text}
	c.Properties = changeAtPath(c.Properties, above, c.Type.Space, func(inner []Property) []Property {
		for i := range inner {
			if inner[i].Name.Local != last.Local {
				continue
			}
			if n == 0 {
				inner[i].Attrs = append(inner[i].Attrs, attr)
				return inner
			}
			n--
		}
		p := Property{Name: stepIn(last, spaceAfter(above, c.Type.Space)), Value: Text(""), Attrs: []xml.Attr{attr}}
		if f.isNilReason() {
			p.Value = Nil()
		}
		return append(inner, p)
	})
}
