package gml

import (
	"cmp"
	"encoding"
	"encoding/xml"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/gml/gml/internal/only"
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
	folds   bool
	extras  []int // the fields that are no properties
}

// fieldRole is what a field binds.
type fieldRole uint8

const (
	roleProperty fieldRole = iota
	roleLink               // a property, if it is a link
	roleMember
	roleMemberLink
	roleType
	roleID
	roleBounds
	roleGeometry
	roleAttr
	roleText
	roleHref
)

// codec is how a value of a Go type is converted.
type codec uint8

const (
	codecString codec = iota
	codecBool
	codecInt
	codecUint
	codecFloat
	codecTime
	codecText
	codecGeometry
	codecValue
	codecStruct
	codecFeature
)

type structField struct {
	label string // as Go names it
	index []int
	name  xml.Name
	role  fieldRole
	codec codec
	elem  reflect.Type // without the slice and the pointer
	plan  *structPlan

	slice, pointer, omitEmpty, date bool
}

var plans sync.Map // reflect.Type to *plan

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

func buildPlan(t reflect.Type, building map[reflect.Type]*structPlan) (*structPlan, error) {
	if p := building[t]; p != nil {
		return p, nil
	}
	name, _, _ := strings.Cut(t.Name(), "[")
	p := &structPlan{typ: t, name: xml.Name{Local: name}, anyone: name == "", byLocal: map[string][]int{}}
	building[t] = p
	for _, sf := range reflect.VisibleFields(t) {
		if tagged := embeddedTag(t, sf.Index); tagged || !sf.IsExported() || sf.Tag.Get("gml") == "-" || isEmbedded(sf) {
			continue
		}
		f, err := newField(t, sf, building)
		if err != nil {
			return nil, fmt.Errorf("gml: field %s: %w", f.label, err)
		}
		i := len(p.fields)
		switch p.fields = append(p.fields, f); f.role {
		case roleProperty, roleLink:
			p.byLocal[f.name.Local] = append(p.byLocal[f.name.Local], i)
			if lower := strings.ToLower(sf.Name); strings.HasPrefix(sf.Tag.Get("gml")+",", ",") {
				if p.folds = true; lower != f.name.Local {
					p.byLocal[lower] = append(p.byLocal[lower], i)
				}
			}
			if leadingRank(f.name.Local) > 0 {
				p.extras = append(p.extras, i)
			}
			continue
		case roleType:
			if p.named, p.anyone = f.name.Local != "", f.name.Local == ""; p.named {
				p.name = f.name
			}
		}
		p.extras, p.object = append(p.extras, i), p.object || f.role == roleType || f.role == roleID
	}
	return p, nil
}

// isEmbedded reports whether a field only lends its own fields to the struct.
func isEmbedded(sf reflect.StructField) bool {
	t := sf.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	c, _ := codecOf(t)
	return sf.Anonymous && sf.Tag.Get("gml") == "" && c == codecStruct
}

// embeddedTag reports whether a promoted field comes through a field that is bound as a whole, or cannot be set.
func embeddedTag(t reflect.Type, index []int) bool {
	for n := 1; n < len(index); n++ {
		if sf := t.FieldByIndex(index[:n]); !isEmbedded(sf) || !sf.IsExported() && sf.Type.Kind() == reflect.Pointer {
			return true
		}
	}
	return false
}

func codecOf(t reflect.Type) (codec, bool) {
	pointer := reflect.PointerTo(t)
	switch {
	case t == reflect.TypeFor[Geometry]() || isOwnGeometry(reflect.Zero(pointer).Interface()):
		return codecGeometry, true
	case t == reflect.TypeFor[Value]():
		return codecValue, true
	case t == reflect.TypeFor[Feature]():
		return codecFeature, true
	case t == reflect.TypeFor[time.Time]():
		return codecTime, true
	case pointer.Implements(reflect.TypeFor[encoding.TextUnmarshaler]()) || pointer.Implements(reflect.TypeFor[encoding.TextMarshaler]()):
		return codecText, true
	}
	switch k := t.Kind(); {
	case k == reflect.String:
		return codecString, true
	case k == reflect.Bool:
		return codecBool, true
	case k >= reflect.Int && k <= reflect.Int64:
		return codecInt, true
	case k >= reflect.Uint && k <= reflect.Uint64:
		return codecUint, true
	case k == reflect.Float32 || k == reflect.Float64:
		return codecFloat, true
	case k == reflect.Struct:
		return codecStruct, true
	}
	return 0, false
}

func newField(owner reflect.Type, sf reflect.StructField, building map[reflect.Type]*structPlan) (f structField, err error) {
	f = structField{label: cmp.Or(owner.Name(), "struct") + "." + sf.Name, index: sf.Index, elem: sf.Type}
	options := strings.Split(sf.Tag.Get("gml"), ",")
	if i := strings.LastIndexByte(options[0], ' '); i >= 0 {
		f.name = canonical(xml.Name{Space: options[0][:i], Local: options[0][i+1:]})
	} else {
		f.name.Local = options[0]
	}
	if sf.Name == "XMLName" && sf.Type == reflect.TypeFor[xml.Name]() {
		f.role = roleType
		return f, nil
	}
	if err := f.setOptions(options[1:]); err != nil {
		return f, err
	}
	if f.name.Local == "" && (f.role == roleProperty || f.role == roleAttr || f.role == roleGeometry) {
		first, size := utf8.DecodeRuneInString(sf.Name)
		if f.name.Local = sf.Name; strings.ToUpper(sf.Name) != sf.Name || size == len(sf.Name) {
			f.name.Local = string(unicode.ToLower(first)) + sf.Name[size:]
		}
	}
	var ok bool
	if f.codec, ok = codecOf(f.elem); !ok && f.elem.Kind() == reflect.Slice {
		f.slice, f.elem = true, f.elem.Elem()
	}
	if f.elem.Kind() == reflect.Pointer {
		f.pointer, f.elem = true, f.elem.Elem()
	}
	f.codec, ok = codecOf(f.elem)
	switch f.role {
	case roleBounds:
		ok = f.elem == reflect.TypeFor[Box]() && !f.slice
	case roleGeometry:
		ok = f.codec == codecGeometry && !f.slice
	case roleMember:
		ok = f.codec == codecStruct || f.codec == codecFeature
	case roleLink, roleMemberLink, roleHref:
		ok = ok && f.codec == codecString && (!f.slice || f.role != roleHref)
	case roleID, roleAttr, roleText:
		ok = ok && f.codec <= codecText && !f.slice
	}
	if !ok || f.elem.Kind() == reflect.Uint8 && f.slice || f.pointer && f.elem.Kind() == reflect.Interface {
		return f, fmt.Errorf("the type %v cannot be bound%s", sf.Type, only.If(sf.Tag.Get("gml") != "", fmt.Sprintf(" with the tag %q", sf.Tag.Get("gml"))))
	}
	if f.codec == codecStruct {
		f.plan, err = buildPlan(f.elem, building)
	}
	return f, err
}

func (f *structField) setOptions(options []string) error {
	roles := map[string]fieldRole{"id": roleID, "bounds": roleBounds, "geometry": roleGeometry, "attr": roleAttr, "chardata": roleText, "member": roleMember}
	for _, option := range options {
		if role, ok := roles[option]; ok {
			f.role = role
		} else if option != "href" && option != "omitempty" && option != "date" {
			return fmt.Errorf("unknown tag option %q", option)
		}
	}
	f.omitEmpty, f.date = slices.Contains(options, "omitempty"), slices.Contains(options, "date")
	switch {
	case !slices.Contains(options, "href"):
	case f.role == roleMember:
		f.role = roleMemberLink
	case f.name.Local == "":
		f.role = roleHref
	default:
		f.role = roleLink
	}
	return nil
}

// takes reports whether a struct is meant for objects of the given type.
func (p *structPlan) takes(name xml.Name) bool {
	if p.named {
		return p.name.Local == name.Local && (p.name.Space == "" || likeSpace(p.name.Space, name.Space))
	}
	return p.anyone || p.name.Local == name.Local || strings.EqualFold(p.name.Local, name.Local)
}

func (p *structPlan) hasMembers() bool {
	return slices.ContainsFunc(p.fields, func(f structField) bool { return f.role == roleMember || f.role == roleMemberLink })
}

// standard reports whether a field binds GML's own name or description.
func (f *structField) standard() bool {
	return (f.name.Local == "name" || f.name.Local == "description") && (f.name.Space == Namespace || f.name.Space == "" && f.codec == codecString && !f.slice)
}

// nameIn returns the name that a field's property is written with, in a type of the given namespace.
func (f *structField) nameIn(space string) xml.Name {
	name := f.name
	if class, in := geometryProperty(name.Local); name.Space == "" && in != 0 && f.codec == codecGeometry && (class == f.elem.Name() || class == anyClass) {
		name.Space = Namespace
	} else if name.Local == "featureMember" {
		name.Space = cmp.Or(name.Space, Namespace)
	}
	name.Space = cmp.Or(name.Space, space)
	return name
}

func isNilPointer(v any) bool {
	rv := reflect.ValueOf(v)
	return !rv.IsValid() || rv.Kind() == reflect.Pointer && rv.IsNil()
}
