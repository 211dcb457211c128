// This file converts one value of the model to the Go type of a field.

package gml

import (
	"encoding"
	"reflect"
	"strconv"
	"strings"
	"time"
)

// setPlain is the fast path for the usual field, a string or a number of 64 bits, and text that fits it. For all
// else it reports false, perhaps with the field changed, and the general path sets it again or names the fault.
func (f *structField) setPlain(v reflect.Value, value *Value) bool {
	if !f.direct || !value.Kind().simple() {
		return false
	}
	v = v.Field(f.index[0])
	switch f.codec {
	case codecString:
		v.SetString(value.text)
		return true
	case codecInt:
		n, err := strconv.Atoi(value.text)
		v.SetInt(int64(n))
		return err == nil && v.Int() == int64(n)
	case codecFloat:
		n, err := value.Float()
		v.SetFloat(n)
		return err == nil && v.Kind() == reflect.Float64
	}
	return false
}

// setSimple sets v, whose values are written as text.
func setSimple(v reflect.Value, c codec, value Value) error {
	switch c {
	case codecString:
		if !value.Kind().simple() && value.Kind() != KindLink {
			return value.notA("text")
		}
		v.SetString(value.text)
	case codecBool:
		b, err := value.Bool()
		v.SetBool(b)
		return err
	case codecInt:
		n, err := value.Int()
		v.SetInt(n)
		if err == nil && v.OverflowInt(n) {
			return value.notA("within the range of " + v.Type().String())
		}
		return err
	case codecUint:
		n, err := strconv.ParseUint(strings.TrimPrefix(value.token(), "+"), 10, v.Type().Bits())
		v.SetUint(n)
		if err != nil {
			return value.notA("a " + v.Type().String())
		}
	case codecFloat:
		f, err := value.Float()
		v.SetFloat(f)
		if err == nil && v.OverflowFloat(f) {
			return value.notA("within the range of " + v.Type().String())
		}
		return err
	case codecTime:
		t, err := value.Time()
		*v.Addr().Interface().(*time.Time) = t
		return err
	default:
		u, ok := v.Addr().Interface().(encoding.TextUnmarshaler)
		if !ok || !value.Kind().simple() {
			return value.notA("text that a " + v.Type().String() + " can unmarshal")
		}
		return u.UnmarshalText([]byte(value.text))
	}
	return nil
}

func isBlankSimpleValue(value Value) bool { return value.Kind().simple() && value.token() == "" }

// setLinkField sets a field for a link from a property whose value is none. It may have a link beside its content.
func setLinkField(v reflect.Value, p *Property) error {
	href := p.Attr("href")
	if href == "" && !isBlankSimpleValue(p.Value) {
		return p.Value.notA("a link")
	}
	allocated(v).SetString(href)
	return nil
}

// setFeatureField sets a Feature or a pointer to one.
func setFeatureField(v reflect.Value, value Value) error {
	if value.Kind() != KindObjects {
		return value.notA("a feature")
	}
	allocated(v).Set(reflect.ValueOf(value.Objects()[0]).Elem())
	return nil
}

// setGeometry sets a Geometry, a pointer to a geometry struct, or such a struct.
func setGeometry(v reflect.Value, elem reflect.Type, value Value) error {
	g := value.Geometry()
	if value.Kind() == KindLink {
		g = new(GeometryCollection) // for want of a class
		if elem.Kind() != reflect.Interface {
			g, _ = reflect.New(elem).Interface().(Geometry)
		}
		g.setHead(header{href: value.text})
	} else if g == nil {
		return value.notA("a geometry")
	}
	if to, ok := v.Addr().Interface().(*Geometry); ok { // Set would compare the methods each time
		*to = g
		return nil
	}
	if rv := reflect.ValueOf(g); rv.Type() == v.Type() {
		v.Set(rv)
		return nil
	}
	to, _ := allocated(v).Addr().Interface().(Geometry)
	return assign(to, g)
}
