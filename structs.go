// This file holds the plan of a tagged struct: which field binds which part of an object, and how its values convert.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"reflect"
	"strings"
	"sync"
)

// structPlan is how a struct type maps onto an object or a nested property. It is built once for each type.
type structPlan struct {
	typ    reflect.Type
	name   xml.Name
	named  bool // a tag gives the name
	anyone bool // it takes an object of any type
	object bool // as a value, it is written with an element of its own
	fields []structField
	// byLocal lists the property fields for a name; those with no tag are also under its lower case.
	byLocal map[string][]int
	folds   bool // some field has no tag, and so matches in any letter case
	// extras are the fields that are no properties, and those that a Feature's Name or Description may fill.
	extras []int
	// paths are the fields whose tags have several steps.
	paths   []int
	members bool // some field is for members
	respelt bool // some name is as XML would have one that it forbids, or is such a one
}

// fieldRole is what a field binds.
type fieldRole uint8

const (
	roleProperty   fieldRole = iota
	roleLink                 // "name,href": a property, if it is a link
	roleMember               // ",member"
	roleMemberLink           // ",member,href"
	roleType                 // the field XMLName
	roleID                   // ",id"
	roleBounds               // ",bounds"
	roleGeometry             // ",geometry"
	roleAttr                 // ",attr"
	roleText                 // ",chardata"
	roleHref                 // ",href": the link of the property that the struct stands for
)

func (r fieldRole) isProperty() bool { return r == roleProperty || r == roleLink }
func (r fieldRole) isMember() bool   { return r == roleMember || r == roleMemberLink }

// codec is how a value of a Go type is converted.
type codec uint8

const (
	codecString codec = iota
	codecBool
	codecInt
	codecUint
	codecFloat
	codecTime
	codecText // by the interfaces of package encoding
	codecGeometry
	codecValue
	codecPeriod
	codecStruct
	codecFeature
)

// simple reports whether the values are written as text.
func (c codec) simple() bool { return c <= codecText }

// structField is the plan of one field.
type structField struct {
	label   string // as Go names it
	index   []int
	name    xml.Name
	parents []xml.Name // the steps of a path before the name
	role    fieldRole
	codec   codec
	elem    reflect.Type // without the slice and the pointer
	plan    *structPlan  // of codecStruct

	slice, pointer  bool // what is around elem
	omitEmpty, date bool // options of the tag
	direct          bool // it binds a property, with no slice, pointer or embedded struct on the way to its value
	sole            bool // no other field has its local name
	paired          bool // of a path: another field has the same one, and one of the two takes the links
	quoted          bool // the tag has a name in quotes
}

var plans sync.Map // reflect.Type to *structPlan

func planOf(t reflect.Type) (*structPlan, error) {
	if p, ok := plans.Load(t); ok {
		return p.(*structPlan), nil
	}
	if t.Kind() != reflect.Struct {
		return nil, fmt.Errorf("gml: %v is not a struct", t)
	}
	p, err := buildPlan(t, map[reflect.Type]*structPlan{})
	if err == nil {
		plans.Store(t, p)
	}
	return p, err
}

// takes reports whether a struct is meant for objects of the given type.
func (p *structPlan) takes(name xml.Name) bool {
	if p.named {
		return p.name.Local == name.Local && likeSpace(p.name.Space, name.Space)
	}
	if p.anyone {
		return true
	}
	return p.name.Local == name.Local || strings.EqualFold(p.name.Local, name.Local) // the first is the quicker
}

func (p *structPlan) hasMembers() bool { return p.members }

// firstWith returns the first field that has a role, or nil.
func (p *structPlan) firstWith(role fieldRole) *structField {
	for i := range p.fields {
		if p.fields[i].role == role {
			return &p.fields[i]
		}
	}
	return nil
}

// standard reports whether a field binds GML's own name or description.
func (f *structField) standard() bool {
	if f.parents != nil || f.name.Local != "name" && f.name.Local != "description" {
		return false
	}
	if f.name.Space == "" { // it is taken for GML's if it has the shape of a Feature's field
		return f.codec == codecString && !f.slice
	}
	return f.name.Space == Namespace
}

// nameIn returns the name that a field's property is written with, in a type of the given namespace.
func (f *structField) nameIn(space string) xml.Name {
	switch {
	case f.name.Space != "":
		return f.name
	case f.name.Local == "featureMember" || f.fitsGeometryProperty():
		return gmlName(f.name.Local)
	}
	return xml.Name{Space: spaceAfter(f.parents, space), Local: f.name.Local}
}

// stepIn returns the name that a step of a path is written with, within an element of the given namespace.
func stepIn(step xml.Name, space string) xml.Name {
	return xml.Name{Space: cmp.Or(step.Space, space), Local: step.Local}
}

// spaceAfter returns the namespace of the last step that has one, or else the given one.
func spaceAfter(steps []xml.Name, space string) string {
	for _, step := range steps {
		space = cmp.Or(step.Space, space)
	}
	return space
}

// isPathAttr reports whether a field binds an attribute of the element that its path leads to.
func (f *structField) isPathAttr() bool { return f.role == roleAttr && f.parents != nil }

func (f *structField) isNilReason() bool { return f.role == roleAttr && f.name.Local == "nilReason" }

// nilReason returns the field that says why the property that a struct stands for is nil, or nil.
func (p *structPlan) nilReason() *structField {
	for _, i := range p.extras {
		if p.fields[i].isNilReason() {
			return &p.fields[i]
		}
	}
	return nil
}

// fitsGeometryProperty reports whether a field is named as one of GML's geometry properties, and can hold only what that allows.
func (f *structField) fitsGeometryProperty() bool {
	class, in := geometryProperty(f.name.Local)
	if in == 0 || f.codec != codecGeometry {
		return false
	}
	return class == anyClass || class == f.elem.Name()
}

func isNilPointer(v any) bool {
	rv := reflect.ValueOf(v)
	if rv.Kind() == reflect.Pointer {
		return rv.IsNil()
	}
	return !rv.IsValid()
}
