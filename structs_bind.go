// This file holds the binder, which sends each member and property of a feature to its field in a struct.

package gml

import (
	"cmp"
	"fmt"
	"reflect"
)

// binder sets structs from features.
type binder struct {
	filled []bool         // a stack, with an entry for each field of each struct being set
	times  ownTimeTargets // of the outermost feature being set
}

// allocated returns what v points to, making it if need be, or v if it is no pointer.
func allocated(v reflect.Value) reflect.Value {
	if v.Kind() != reflect.Pointer {
		return v
	}
	if v.IsNil() {
		v.Set(reflect.New(v.Type().Elem()))
	}
	return v.Elem()
}

// in returns the field within the struct v, and makes the embedded structs on the way to it.
func (f *structField) in(v reflect.Value) reflect.Value {
	for _, i := range f.index[:len(f.index)-1] {
		v = allocated(v.Field(i))
	}
	return v.Field(f.index[len(f.index)-1])
}

// slot returns the place for one more value of a field.
func (f *structField) slot(v reflect.Value) reflect.Value {
	v = f.in(v)
	if f.slice {
		v.Grow(1)
		v.SetLen(v.Len() + 1)
		v = v.Index(v.Len() - 1)
		v.SetZero()
	}
	return v
}

// hasRoom reports whether the field of the struct v can take a value without losing one.
func (f *structField) hasRoom(v reflect.Value) bool { return f.slice || f.in(v).IsZero() }

// member sets the struct v from a feature, or from a collection and its members.
func (b *binder) member(v reflect.Value, p *structPlan, m Member) *mismatch {
	f := m.object()
	if f == nil {
		return &mismatch{err: fmt.Errorf("the document is a link to %q", m.Href)}
	}
	fault := b.object(v, p, f)
	bothNamed := p.named && f.Type.Local != ""
	if bothNamed && !p.takes(f.Type) {
		fault = &mismatch{err: fmt.Errorf("%v is for a %s, not a %s", p.typ, p.name.Local, f.Type.Local)}
	}
	if fault == nil && m.Collection != nil {
		fault = b.members(v, p, m.Collection.Members)
	}
	if fault != nil && fault.top == nil {
		fault.top = f
	}
	return fault
}

func (b *binder) members(v reflect.Value, p *structPlan, members []Member) *mismatch {
	for _, m := range members {
		f := m.object()
		var to *structField
		if f == nil {
			to = p.fieldForMemberLink(m.Name)
		} else {
			to = p.fieldForMember(m.Name, f.Type)
		}
		var fault *mismatch
		switch {
		case to == nil && m.Collection != nil: // its members may have a field, though it has none
			fault = b.members(v, p, m.Collection.Members)
		case to == nil:
		case !to.hasRoom(v):
			fault = to.fault(errRepeated)
			fault.top = f
		case f == nil:
			allocated(to.slot(v)).SetString(m.Href)
		case to.codec == codecFeature:
			allocated(to.slot(v)).Set(reflect.ValueOf(f).Elem())
		default:
			fault = b.member(allocated(to.slot(v)), to.plan, m)
		}
		if fault != nil {
			return fault
		}
	}
	return nil
}

// object sets the struct v from all of a feature but its members.
func (b *binder) object(v reflect.Value, p *structPlan, f *Feature) *mismatch {
	if b.times.owner == nil {
		b.times.owner = f
		defer func() { b.times = ownTimeTargets{} }()
	}
	if p.typ == reflect.TypeFor[Period]() { // a time object that stands alone
		if err := b.period(v, &Property{Value: Objects(f)}); err != nil {
			return &mismatch{err: err, owner: f}
		}
		return nil
	}
	fault := b.properties(v, p, f.Properties)
	for i := 0; i < len(p.extras) && fault == nil; i++ {
		var value Value
		to := &p.fields[p.extras[i]]
		switch to.role {
		case roleType:
			to.in(v).Set(reflect.ValueOf(f.Type))
		case roleID:
			value = nonEmpty(f.ID)
		case roleBounds:
			value = GeometryValue(f.Bounds)
		case roleGeometry:
			value = GeometryValue(geometryOf(f))
		case roleAttr:
			value = nonEmpty(attrValue(f.Attrs, to.name.Local))
		case roleProperty:
			mayBeGML := to.name.Space == "" || to.name.Space == Namespace
			if mayBeGML && to.hasRoom(v) { // an application's property of the same name comes first
				value = nonEmpty(to.standardText(f))
			}
		}
		if value.data != nil {
			fault = b.value(to.slot(v), to, &Property{Value: value})
		}
	}
	if fault != nil && fault.owner == nil {
		fault.owner = f
	}
	return fault
}

// standardText returns the Name or Description of a feature, if the field is called so and no property repeats it.
func (f *structField) standardText(from *Feature) string {
	name, description := from.standard()
	switch f.name.Local {
	case "name":
		return name
	case "description":
		return description
	}
	return ""
}

func nonEmpty(text string) Value {
	if text == "" {
		return Value{}
	}
	return Text(text)
}

// properties sets the fields of the struct v that properties have a value for.
func (b *binder) properties(v reflect.Value, p *structPlan, properties []Property) *mismatch {
	base := len(b.filled)
	b.filled = append(b.filled, make([]bool, len(p.fields))...)
	defer func() { b.filled = b.filled[:base] }()
	next := 0
	var own ownNames
	for j := range properties {
		property := &properties[j]
		i := next
		if !p.nextTakes(i, property.Name) {
			i = p.fieldFor(property, b.filled[base:])
		}
		if i < 0 {
			if fault := b.members(v, p, p.membersIn(property)); fault != nil {
				fault.top = nil // it is a value here, and has its place within the feature around it
				return fault.under(property)
			}
			continue
		}
		to := &p.fields[i]
		filled := b.filled[base+i]
		if !filled && to.yieldsTo(property, properties, &own) {
			continue
		}
		if filled || !to.setPlain(v, &property.Value) {
			if fault := b.property(v, to, property, filled); fault != nil {
				return fault.under(property)
			}
		}
		b.filled[base+i] = true
		next = i + 1
	}
	for _, i := range p.paths {
		if fault := b.path(v, &p.fields[i], properties); fault != nil {
			return fault
		}
	}
	return nil
}

// property sets a field of the struct v from any property. The field is filled if an earlier property went to it.
func (b *binder) property(v reflect.Value, to *structField, p *Property, filled bool) *mismatch {
	objects := p.Value.Objects()
	if len(objects) > 1 && to.codec == codecStruct && to.plan.namesElementIn(p) {
		objects = nil // the struct stands for the property, and its own fields take them
	}
	repeated := filled || len(objects) > 1
	if repeated && !to.slice {
		if isLeading(p.Name) { // of several names, the first will do
			return nil
		}
		return to.fault(errRepeated)
	}
	if len(objects) <= 1 || to.codec == codecValue {
		return b.value(to.slot(v), to, p)
	}
	for _, object := range objects {
		if fault := b.value(to.slot(v), to, &Property{Value: Objects(object)}); fault != nil {
			return fault
		}
	}
	return nil
}

// value sets v, which is one value of the field.
func (b *binder) value(v reflect.Value, f *structField, p *Property) *mismatch {
	kind := p.Value.Kind()
	switch {
	case f.codec == codecValue:
		allocated(v).Set(reflect.ValueOf(p.Value))
		return nil
	case f.codec == codecPeriod:
		return f.fault(b.period(v, p))
	case f.staysZero(p):
		return nil
	case f.codec == codecStruct:
		return b.nested(allocated(v), f, p)
	case f.codec == codecGeometry:
		return f.fault(setGeometry(v, f.elem, p.Value))
	case f.codec == codecFeature:
		return f.fault(setFeatureField(v, p.Value))
	case f.role == roleLink && kind != KindLink:
		return f.fault(setLinkField(v, p))
	}
	return f.fault(setSimple(allocated(v), f.codec, p.Value))
}

// period sets a Period or a pointer to one, unless the property is nil or empty.
func (b *binder) period(v reflect.Value, p *Property) error {
	if p.statesNoTime() {
		return nil
	}
	targets := b.times // a copy, so that the binder stays off the heap
	period, err := periodOf(*p, &targets)
	b.times = targets
	allocated(v).Set(reflect.ValueOf(period))
	return err
}

// staysZero reports whether a value is nil or empty, and has nothing to give the field.
func (f *structField) staysZero(p *Property) bool {
	switch p.Value.Kind() {
	case KindNil:
		if f.codec != codecStruct {
			return true
		}
		// A struct may still want the attributes. A nil pointer says that there is no value, and so does a reason.
		saysWhy := f.plan.nilReason() != nil && p.Attr("nilReason") != ""
		return f.pointer && !saysWhy
	case KindText:
		return !f.takesEmptyText() && p.Value.token() == ""
	}
	return false
}

// takesEmptyText reports whether empty text is a value for the field, and not the lack of one.
func (f *structField) takesEmptyText() bool {
	if f.codec == codecText {
		return !f.pointer
	}
	return f.codec == codecString || f.codec == codecStruct
}

// nested sets the struct v, which is one value of the field f, from a property.
func (b *binder) nested(v reflect.Value, f *structField, p *Property) *mismatch {
	taken := false
	for _, i := range f.plan.extras {
		to := &f.plan.fields[i]
		value, whole := to.partOf(p)
		taken = taken || whole
		if value.data == nil {
			continue
		}
		if fault := b.value(to.slot(v), to, &Property{Value: value}); fault != nil {
			return fault
		}
	}
	inner := p.Value.Properties()
	switch kind := p.Value.Kind(); {
	case f.plan.namesElementIn(p):
		return b.elements(v, f.plan, p.Value.Objects())
	case kind == KindObjects:
		object := p.Value.Objects()[0]
		fault := b.object(v, f.plan, object)
		if fault != nil && object.Type != p.Name {
			fault.path = "/" + object.Type.Local + fault.path
		}
		return fault
	case len(inner) == 1 && f.plan.isElementOf(&inner[0]):
		return b.nested(v, f, &inner[0])
	case kind == KindNested:
		return b.properties(v, f.plan, inner)
	case taken || kind == KindNil || isBlankSimpleValue(p.Value):
		return nil
	}
	return f.fault(p.Value.notA("what a " + f.elem.String() + " has fields for"))
}

// partOf returns what a field of a nested struct takes from the property itself, and whether that is its whole value.
func (f *structField) partOf(p *Property) (value Value, whole bool) {
	kind := p.Value.Kind()
	switch f.role {
	case roleAttr:
		return nonEmpty(p.Attr(f.name.Local)), false
	case roleHref:
		return nonEmpty(cmp.Or(p.Value.Href(), p.Attr("href"))), kind == KindLink
	case roleText:
		if kind.simple() {
			return p.Value, true
		}
	case roleGeometry:
		if kind == KindGeometry {
			return p.Value, true
		}
		return GeometryValue(geometryOf(&Feature{Type: p.Name, Properties: p.Value.Properties()})), false
	}
	return Value{}, false
}

// elements sets the struct v from objects, each as a property that is named like its type.
func (b *binder) elements(v reflect.Value, p *structPlan, objects []*Feature) *mismatch {
	elements := make([]Property, len(objects))
	for i, object := range objects {
		elements[i] = elementOf(object).Property
	}
	if len(objects) == 1 { // the other fields may be for its properties
		if fault := b.object(v, p, objects[0]); fault != nil {
			return fault
		}
	}
	return b.properties(v, p, elements)
}
