package gml

import (
	"cmp"
	"encoding"
	"encoding/xml"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"time"

	"github.com/gml/gml/internal/only"
)

// maxStructDepth stops a struct that points to itself.
const maxStructDepth = 1000

// membersOf returns what Marshal was given as roots or members. A slice is a collection.
func membersOf(v any) ([]Member, error) {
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
	case *AnyGeometry:
		return membersOf(v.Geometry)
	case Geometry:
		if isOwnGeometry(v) {
			return []Member{{Feature: bare(v)}}, nil
		}
	}
	rv := reflect.ValueOf(v)
	if rv.Kind() == reflect.Struct { // so that it has the methods of a pointer, and addressable fields
		pointer := reflect.New(rv.Type())
		pointer.Elem().Set(rv)
		return membersOf(pointer.Interface())
	}
	if rv.Kind() == reflect.Pointer && rv.Elem().Kind() != reflect.Struct {
		return membersOf(rv.Elem().Interface())
	}
	if rv.Kind() == reflect.Slice {
		c := &FeatureCollection{}
		for i := range rv.Len() {
			members, err := membersOf(rv.Index(i).Interface())
			if err != nil {
				return nil, err
			}
			c.Members = append(c.Members, members...)
		}
		return []Member{{Collection: c}}, nil
	}
	p, err := planOf(reflect.Indirect(rv).Type())
	if err != nil {
		return nil, err
	}
	m, err := memberFrom(rv.Elem(), p, "", 0)
	return []Member{m}, err
}

// values calls use for each value of a field that is to be written.
func (f *structField) values(v reflect.Value, use func(reflect.Value) error) error {
	v, err := v.FieldByIndexErr(f.index)
	if err != nil || f.omitEmpty && v.IsZero() {
		return nil //nolint:nilerr // a nil embedded pointer has no values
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
		if (f.pointer || item.Kind() == reflect.Interface) && item.IsNil() {
			continue
		}
		if err := use(reflect.Indirect(item)); err != nil {
			if _, named := errors.AsType[*Error](err); named {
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
	text Value
}

func memberFrom(v reflect.Value, p *structPlan, space string, depth int) (Member, error) {
	c, err := contentOf(v, p, space, true, depth)
	if p.hasMembers() {
		return Member{Collection: &c.FeatureCollection}, err
	}
	return Member{Feature: &c.Feature}, err
}

func contentOf(v reflect.Value, p *structPlan, space string, object bool, depth int) (*structContent, error) {
	c := &structContent{}
	if depth > maxStructDepth {
		return c, &LimitError{"Depth", maxStructDepth}
	}
	c.Type = xml.Name{Space: cmp.Or(p.name.Space, space), Local: p.name.Local}
	for i := range p.fields {
		if f := &p.fields[i]; f.role == roleType && !p.named {
			if name, err := v.FieldByIndexErr(f.index); err == nil && !name.IsZero() {
				c.Type, _ = name.Interface().(xml.Name)
			}
		}
	}
	for i := range p.fields {
		f := &p.fields[i]
		if f.role == roleType {
			continue
		}
		if err := f.values(v, func(v reflect.Value) error { return c.add(f, v, object, depth) }); err != nil {
			return c, err
		}
	}
	return c, nil
}

func (c *structContent) add(f *structField, v reflect.Value, object bool, depth int) (err error) {
	p := Property{Name: f.nameIn(c.Type.Space)}
	if f.name.Local == "" {
		p.Name = xml.Name{}
	}
	switch {
	case f.role == roleMember && f.plan != nil:
		m, err := memberFrom(v, f.plan, c.Type.Space, depth+1)
		m.Name = p.Name
		c.Members = append(c.Members, m)
		return err
	case f.codec == codecStruct:
		err = p.setStruct(v, f.plan, c.Type.Space, depth+1)
	default:
		p.Value, err = valueOf(v, f)
	}
	text := p.Value.text
	switch {
	case f.role == roleMember:
		c.Members = append(c.Members, Member{Name: p.Name, Feature: p.Value.Objects()[0]})
	case f.role == roleID:
		c.ID = only.If(!v.IsZero(), text)
	case f.role == roleBounds:
		c.Bounds, _ = p.Value.Geometry().(*Box)
	case f.role == roleAttr:
		c.Attrs = append(c.Attrs, xml.Attr{Name: f.name, Value: text})
	case f.role == roleText && c.text.Kind() != KindLink:
		c.text = p.Value
	case f.role != roleProperty && f.role != roleGeometry && (text == "" || f.role == roleText):
	case f.role == roleHref:
		c.text = Link(text)
	case f.role == roleMemberLink:
		c.Members = append(c.Members, Member{Name: p.Name, Href: text})
	case f.role == roleLink:
		c.Properties = append(c.Properties, Property{Name: p.Name, Value: Link(text)})
	case object && f.standard() && !f.slice && p.Value.Kind().simple() && len(p.Attrs) == 0:
		c.Name, c.Description = c.Name+only.If(f.name.Local == "name", text), c.Description+only.If(f.name.Local == "description", text)
	case f.role == roleGeometry && c.holds(p.Value.Geometry()): // another field has written it
	default:
		c.Properties = append(c.Properties, p)
	}
	return err
}

func (c *structContent) holds(g Geometry) bool { return g == c.Geometry() }

func (p *Property) setStruct(v reflect.Value, plan *structPlan, space string, depth int) error {
	c, err := contentOf(v, plan, space, plan.object, depth)
	switch {
	case c.text.Kind() == KindLink:
		if p.Value = c.text; !plan.object {
			p.Attrs = c.Attrs
		}
	case plan.object:
		for _, m := range c.Members {
			c.Properties = append(c.Properties, Property{Name: cmp.Or(m.Name, gmlName("featureMember")), Value: cmp.Or(Objects(m.Feature), Link(m.Href))})
		}
		p.Value = Objects(&c.Feature)
	case c.text.data != nil && len(c.Properties) == 0:
		p.Value, p.Attrs = c.text, c.Attrs
	default:
		if c.text.text != "" {
			c.Properties = append(c.Properties, Property{Value: c.text})
		}
		p.Value, p.Attrs = Nested(c.Properties...), c.Attrs
	}
	return err
}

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
			return Text(x.Format(time.DateOnly)), nil
		}
		return Time(*x), nil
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
