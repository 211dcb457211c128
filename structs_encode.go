// This file turns tagged structs into the model, for the writer.

package gml

import (
	"cmp"
	"encoding"
	"encoding/xml"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"time"

	"github.com/gml/gml/internal/only"
)

// maxStructDepth stops a struct that points to itself.
const maxStructDepth = 1000

// membersOf returns what Marshal was given as roots or members. A slice is a collection.
func membersOf(v any) ([]Member, error) { return membersAtDepth(v, 0) }

func membersAtDepth(v any, depth int) ([]Member, error) {
	if depth > maxStructDepth {
		return nil, &LimitError{"Depth", maxStructDepth}
	}
	if isNilPointer(v) {
		return nil, fmt.Errorf("gml: cannot encode a nil %T", v)
	}
	switch v := v.(type) {
	case *Document:
		return v.Roots, nil
	case *FeatureCollection:
		return []Member{{Collection: v}}, nil
	case *Feature:
		return []Member{{Feature: v}}, nil
	case *Period:
		return membersOfPeriod(*v)
	case *AnyGeometry:
		return membersAtDepth(ownGeometry(v.Geometry), depth+1)
	case Geometry:
		if isOwnGeometry(v) {
			return []Member{{Feature: bare(v)}}, nil
		}
	}
	rv := reflect.ValueOf(v)
	switch {
	case rv.Kind() == reflect.Struct: // copied, so that it has the methods of a pointer, and addressable fields
		pointer := reflect.New(rv.Type())
		pointer.Elem().Set(rv)
		return membersAtDepth(pointer.Interface(), depth+1)
	case rv.Kind() == reflect.Pointer && rv.Elem().Kind() != reflect.Struct:
		return membersAtDepth(rv.Elem().Interface(), depth+1)
	case rv.Kind() == reflect.Slice:
		return membersOfGoSlice(rv, depth)
	}
	p, err := planOf(reflect.Indirect(rv).Type())
	if err != nil {
		return nil, err
	}
	m, err := memberFrom(rv.Elem(), p, "", 0)
	return []Member{m}, err
}

// membersOfPeriod returns a time object that stands alone.
func membersOfPeriod(p Period) ([]Member, error) {
	if p == (Period{}) {
		return nil, errors.New("gml: cannot encode a zero Period")
	}
	v, err := PeriodValue(p)
	if err != nil {
		return nil, err
	}
	return []Member{{Feature: v.Objects()[0]}}, nil
}

// membersOfGoSlice returns one collection of a slice's items.
func membersOfGoSlice(v reflect.Value, depth int) ([]Member, error) {
	c := &FeatureCollection{}
	for i := range v.Len() {
		members, err := membersAtDepth(v.Index(i).Interface(), depth+1)
		if err != nil {
			return nil, err
		}
		c.Members = append(c.Members, members...)
	}
	return []Member{{Collection: c}}, nil
}

// values calls use for each value of a field that is to be written.
func (f *structField) values(v reflect.Value, use func(reflect.Value) error) error {
	v, err := v.FieldByIndexErr(f.index)
	if err != nil {
		return nil //nolint:nilerr // a nil embedded pointer has no values
	}
	if f.omitEmpty && v.IsZero() {
		return nil
	}
	n := 1
	if f.slice {
		n = v.Len()
	}
	for i := range n {
		item := v
		if f.slice {
			item = v.Index(i)
		}
		mayBeNil := f.pointer || item.Kind() == reflect.Interface
		if mayBeNil && item.IsNil() {
			continue
		}
		if err := use(reflect.Indirect(item)); err != nil {
			if _, named := errors.AsType[*Error](err); named { // by a field further in
				return err
			}
			return &Error{Err: fmt.Errorf("field %s: %w", f.label, err)}
		}
	}
	return nil
}

// structContent is a struct as an object, or as the inside of a property.
type structContent struct {
	FeatureCollection
	text       Value // or a link, which then stands for the whole struct
	geometries []waitingGeometry
}

// waitingGeometry is the value of a ",geometry" field, until it is known whether a later field has it too.
type waitingGeometry struct {
	Property
	at int // how many properties come before it
}

func memberFrom(v reflect.Value, p *structPlan, space string, depth int) (Member, error) {
	c, err := contentOf(v, p, space, true, depth)
	if p.hasMembers() {
		return Member{Collection: &c.FeatureCollection}, err
	}
	return Member{Feature: &c.Feature}, err
}

// contentOf converts the struct v, whose namespace is the given one unless it names its own.
func contentOf(v reflect.Value, p *structPlan, space string, object bool, depth int) (*structContent, error) {
	c := &structContent{}
	if depth > maxStructDepth {
		return c, &LimitError{"Depth", maxStructDepth}
	}
	c.Type = p.typeOf(v, space)
	for i := range p.fields {
		f := &p.fields[i]
		if f.role == roleType || f.isPathAttr() {
			continue
		}
		if err := f.values(v, func(v reflect.Value) error { return c.add(f, v, object, depth) }); err != nil {
			return c, err
		}
	}
	err := c.addPathAttrs(v, p)
	c.placeGeometries()
	return c, err
}

// addPathAttrs adds the attributes that paths bind, once the other fields have made the elements for them.
func (c *structContent) addPathAttrs(v reflect.Value, p *structPlan) error {
	for _, i := range p.paths {
		f := &p.fields[i]
		if !f.isPathAttr() {
			continue
		}
		n := 0
		err := f.values(v, func(v reflect.Value) error {
			value, err := valueOf(v, f)
			if value.text != "" {
				c.addPathAttr(f, n, value.text)
			}
			n++
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// placeGeometries adds each ",geometry" field where it stands among the fields, unless others have written its value.
func (c *structContent) placeGeometries() {
	added := 0
	for _, g := range c.geometries {
		if !c.holds(g.Value.Geometry()) {
			c.Properties = slices.Insert(c.Properties, g.at+added, g.Property)
			added++
		}
	}
}

// typeOf returns the type that the struct v is written as. An XMLName with no tag may say it for each value.
func (p *structPlan) typeOf(v reflect.Value, space string) xml.Name {
	if f := p.firstWith(roleType); f != nil && !p.named {
		if field, err := v.FieldByIndexErr(f.index); err == nil && !field.IsZero() {
			name, _ := field.Interface().(xml.Name)
			return name
		}
	}
	return xml.Name{Space: cmp.Or(p.name.Space, space), Local: p.name.Local}
}

// add converts v, one value of a field, and puts it where the field's role says.
func (c *structContent) add(f *structField, v reflect.Value, object bool, depth int) (err error) {
	var p Property
	if f.name.Local != "" {
		p.Name = f.nameIn(c.Type.Space)
	}
	switch {
	case f.codec != codecStruct:
		p.Value, err = valueOf(v, f)
	case f.role == roleMember:
		m, err := memberFrom(v, f.plan, c.Type.Space, depth+1)
		m.Name = p.Name
		c.Members = append(c.Members, m)
		return err
	default:
		err = p.setStruct(v, f.plan, spaceAfter(f.parents, c.Type.Space), depth+1)
	}
	text := p.Value.text
	switch f.role {
	case roleMember:
		c.Members = append(c.Members, Member{Name: p.Name, Feature: p.Value.Objects()[0]})
	case roleID:
		c.ID = only.If(!v.IsZero(), text)
	case roleBounds:
		c.Bounds, _ = p.Value.Geometry().(*Box)
	case roleAttr:
		if text != "" || !f.isNilReason() { // a value that is there has no reason to be missing
			c.Attrs = append(c.Attrs, xml.Attr{Name: f.name, Value: text})
		}
	case roleText:
		if c.text.Kind() != KindLink {
			c.text = p.Value
		}
	case roleHref, roleMemberLink, roleLink:
		c.addLink(f, p.Name, text)
	case roleGeometry:
		c.geometries = append(c.geometries, waitingGeometry{p, len(c.Properties)})
	default:
		c.addProperty(f, &p, object)
	}
	return err
}

// holds reports whether other fields have written g: as the feature's geometry, or as the parts that it is merged from.
func (c *structContent) holds(g Geometry) bool {
	chosen := c.Geometry()
	return g == chosen || reflect.DeepEqual(g, chosen) // a field that is no pointer has a copy
}

func (c *structContent) addLink(f *structField, name xml.Name, href string) {
	switch {
	case href == "":
	case f.role == roleHref:
		c.text = Link(href)
	case f.role == roleMemberLink:
		c.Members = append(c.Members, Member{Name: name, Href: href})
	default:
		c.addAtPath(f, Property{Name: name, Value: Link(href)})
	}
}

// addProperty appends a property, unless it is an object's Name or Description.
func (c *structContent) addProperty(f *structField, p *Property, object bool) {
	switch {
	case f.parents != nil && p.Value.Kind() == KindAbsent: // which needs no elements around it
	case !object || !f.isStandardText(p):
		c.addAtPath(f, *p)
	case f.name.Local == "name":
		c.Name += p.Value.text
	default:
		c.Description += p.Value.text
	}
}

// isStandardText reports whether p, the value of a field, is GML's name or description with no more than a string can hold.
func (f *structField) isStandardText(p *Property) bool {
	if !f.standard() || f.slice {
		return false
	}
	return p.Value.Kind().simple() && len(p.Attrs) == 0
}

// setStruct makes the struct v the value of a property: a link, an object, text or nested properties.
func (p *Property) setStruct(v reflect.Value, plan *structPlan, space string, depth int) error {
	c, err := contentOf(v, plan, space, plan.object, depth)
	if !plan.object { // it has no element of its own to bear them
		p.Attrs = c.Attrs
	}
	c.Feature = *withMembersAsProperties(&c.FeatureCollection)
	switch {
	case c.text.Kind() == KindLink:
		p.Value = c.text
	case plan.saysNil(v):
		p.Attrs = c.Attrs
		p.Value = Nil()
	case plan.object:
		p.Value = Objects(&c.Feature)
	case c.text.data != nil && len(c.Properties) == 0:
		p.Value = c.text
	default:
		if c.text.text != "" {
			c.Properties = append(c.Properties, Property{Value: c.text})
		}
		p.Value = Nested(c.Properties...)
	}
	return err
}

// withMembersAsProperties returns a collection as an object, since a value cannot be a collection.
func withMembersAsProperties(c *FeatureCollection) *Feature {
	f := c.Feature
	for _, m := range c.Members {
		if m.Collection != nil {
			m.Feature = withMembersAsProperties(m.Collection)
		}
		name := cmp.Or(m.Name, gmlName("featureMember"))
		f.Properties = append(f.Properties, Property{Name: name, Value: cmp.Or(Objects(m.Feature), Link(m.Href))})
	}
	return &f
}

// saysNil reports whether the struct v has a nilReason, and nothing else but attributes.
func (p *structPlan) saysNil(v reflect.Value) bool {
	hasValue := func(f *structField) bool {
		field, err := v.FieldByIndexErr(f.index)
		return err == nil && !field.IsZero()
	}
	if reason := p.nilReason(); reason == nil || !hasValue(reason) {
		return false
	}
	return !slices.ContainsFunc(p.fields, func(f structField) bool { return f.role != roleAttr && hasValue(&f) })
}

// valueOf converts one value of a field that is no struct.
func valueOf(v reflect.Value, f *structField) (Value, error) {
	switch f.codec {
	case codecString:
		return declaredText(v.String()), nil
	case codecBool:
		return Bool(v.Bool()), nil
	case codecInt:
		return Int(v.Int()), nil
	case codecUint:
		return Value{strconv.FormatUint(v.Uint(), 10), KindInt}, nil
	case codecFloat:
		// The shortest spelling of a float32 is not that of the float64 it widens to.
		n, _ := strconv.ParseFloat(strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits()), 64)
		return Float(n), nil
	}
	if v.Kind() != reflect.Interface {
		v = v.Addr()
	}
	switch x := v.Interface().(type) {
	case *time.Time:
		if f.date {
			return asTemporal(x.Format(time.DateOnly), "date"), nil
		}
		return Time(*x), nil
	case *Period:
		return PeriodValue(*x)
	case *Value:
		return *x, nil
	case *Feature:
		return Objects(x), nil
	case Geometry:
		return GeometryValue(x), nil
	case encoding.TextMarshaler:
		text, err := x.MarshalText()
		return declaredText(string(text)), err
	}
	return Value{}, fmt.Errorf("%v has no MarshalText method", f.elem)
}
