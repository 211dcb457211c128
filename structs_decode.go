package gml

import (
	"cmp"
	"encoding"
	"errors"
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/xmlscan"
)

// Each yields the features of a document as tagged structs; see [Unmarshal] for the tags.
//
// It takes the features whose type is named like T, in any letter case, or as T's XMLName field is tagged, and
// passes over the others. It takes all if T has no name, if its XMLName has no tag, or if the decoder has
// [FeatureNames]. It is an error if the document has features and none is taken.
//
// An error ends the sequence. Under [SkipInvalid], a feature that does not fit T is skipped instead.
func Each[T any](d *Decoder) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		defer d.rest()
		var v, zero T
		err := d.each(reflect.ValueOf(&v).Elem(), func() bool { return yield(v, nil) })
		if err != nil {
			yield(zero, err)
		}
	}
}

// each binds one feature after another to v, a struct or a pointer to one.
func (d *Decoder) each(v reflect.Value, yield func() bool) error {
	t := v.Type()
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	p, err := planOf(t)
	if err != nil {
		return err
	}
	d.restart(true, true)
	defer d.restart(true, d.opts.reuse)
	var b binder
	var others []string
	taken := false
	for e := d.takeFeature(); e != nil; e = d.takeFeature() {
		f := e.pick
		if !p.takes(f.Type) && (p.named || len(d.opts.featureNames) == 0) {
			if len(others) < 8 && !slices.Contains(others, f.Type.Local) {
				others = append(others, f.Type.Local)
			}
			continue
		}
		v.SetZero()
		taken = true
		if fault := b.object(allocated(v), p, f); fault != nil {
			err := fault.at(d.source, e, f)
			if !d.opts.skipInvalid {
				return err
			}
			err.Err = fmt.Errorf("%w: %w", ErrSkipped, err.Err)
			d.opts.notify(err)
		} else if !yield() {
			return nil
		}
	}
	if err := d.failure(); err != nil || taken || others == nil {
		return err
	}
	return errorAt(d.r.rootAt, "", fmt.Errorf("no feature is a %s; the document has %s. Name the type in the tag of an XMLName field", p.name.Local, strings.Join(others, ", ")))
}

// innermostPointer follows a pointer to a pointer, and makes what is missing on the way.
func innermostPointer(target any) any {
	v := reflect.ValueOf(target)
	for v.Kind() == reflect.Pointer && v.Elem().Kind() == reflect.Pointer {
		v = allocated(v.Elem()).Addr()
	}
	return v.Interface()
}

// decodeReflected reads a document into a struct or a slice of them.
func (d *Decoder) decodeReflected(target any) error {
	v := reflect.ValueOf(target)
	if v.Kind() != reflect.Pointer {
		return fmt.Errorf("gml: cannot decode into a %T, which is no pointer", target)
	}
	v = v.Elem()
	if list, ok := target.(*[]*Feature); ok {
		*list = nil
		for f, err := range d.Features() {
			if err != nil {
				return err
			}
			*list = append(*list, f)
		}
		return nil
	}
	if v.Kind() == reflect.Slice {
		item := reflect.New(v.Type().Elem()).Elem()
		v.SetLen(0)
		return d.each(item, func() bool {
			v.Set(reflect.Append(v, item))
			return true
		})
	}
	p, err := planOf(v.Type())
	if err != nil {
		return err
	}
	// The document is bound once it has been read, so each feature's places are worked out while they can be.
	d.restart(true, false)
	places := map[*Feature]*recorded{}
	roots, err := d.roots(nil, func(e *event) {
		if e.Feature != nil {
			places[e.Feature] = record(d.source, e)
		} else if e.Collection != nil && !e.End {
			places[&e.Collection.Feature] = record(d.source, e)
		}
	})
	if err != nil {
		return err
	}
	root := oneRoot(roots)
	if c := root.Collection; c != nil && !p.hasMembers() && (p.anyone || !p.takes(c.Type)) {
		fitting := slices.DeleteFunc(slices.Collect(c.Features()), func(f *Feature) bool { return !p.takes(f.Type) && len(c.Members) > 1 })
		if len(fitting) != 1 {
			return errorAt(d.r.rootAt, "", fmt.Errorf("the document is a collection with %d features for a %v; decode into a slice", len(fitting), p.typ))
		}
		root = Member{Feature: fitting[0]}
	}
	var b binder
	if fault := b.member(v, p, root); fault != nil {
		return fault.in(places[fault.top], fault.top)
	}
	return nil
}

// mismatch is a value that does not fit its field.
type mismatch struct {
	err      error
	top      *Feature // the member that it is in
	owner    *Feature // the object that it is in
	property string
	text     string
	path     string
}

// recorded is where a feature and its properties stand.
type recorded struct {
	visits    []footprint
	first     int // the index that visits start at
	positions []xmlscan.Position
	start     xmlscan.Position
	path      string
}

func record(r *reader, e *event) *recorded {
	rec := &recorded{visits: slices.Clone(r.visits[e.visits[0]:e.visits[1]]), first: e.visits[0], start: r.s.Position(e.at.offset)}
	if e.at.name != nil {
		rec.path = "/" + e.at.name.Raw
	}
	for _, v := range rec.visits {
		rec.positions = append(rec.positions, r.s.Position(v.offset))
	}
	return rec
}

func (m *mismatch) at(r *reader, e *event, f *Feature) *Error { return m.in(record(r, e), f) }

// in finds the place of a mismatch: the first property of its owner with that name and text.
func (m *mismatch) in(rec *recorded, f *Feature) *Error {
	if rec == nil {
		return &Error{Err: m.err, Path: m.path}
	}
	from, to, at := 0, len(rec.visits), rec.start
	if i := slices.IndexFunc(rec.visits, func(v footprint) bool { return v.object == m.owner }); i >= 0 {
		from, to, at = rec.visits[i].first-rec.first, i, rec.positions[i]
	}
	for i := from; i < to && m.property != ""; i++ {
		if v := rec.visits[i]; v.name != nil && v.text == m.text && (v.name.XML.Local == m.property || tag(v.name.Class&tagMask) >= tagProperty) {
			at = rec.positions[i]
			break
		}
	}
	e := errorAt(at, rec.path+m.path, m.err)
	e.FeatureID = f.ID
	return e
}

// binder sets structs from features.
type binder struct {
	filled []bool // a stack, with an entry for each field of each struct being set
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

func (f *structField) in(v reflect.Value) reflect.Value {
	for _, i := range f.index[:len(f.index)-1] {
		v = allocated(v.Field(i))
	}
	return v.Field(f.index[len(f.index)-1])
}

// slot returns the place for one more value of a field.
func (f *structField) slot(v reflect.Value) reflect.Value {
	if v = f.in(v); f.slice {
		v.Grow(1)
		v.SetLen(v.Len() + 1)
		v = v.Index(v.Len() - 1)
		v.SetZero()
	}
	return v
}

func (f *structField) fault(err error) *mismatch {
	if err == nil {
		return nil
	}
	return &mismatch{err: fmt.Errorf("field %s: %w", f.label, err)}
}

func (b *binder) member(v reflect.Value, p *structPlan, m Member) *mismatch {
	f := m.Feature
	if m.Collection != nil {
		f = &m.Collection.Feature
	} else if f == nil {
		return &mismatch{err: fmt.Errorf("the document is a link to %q", m.Href)}
	}
	fault := b.object(v, p, f)
	if p.named && !p.takes(f.Type) && f.Type.Local != "" {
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
		f := m.Feature
		if m.Collection != nil {
			f = &m.Collection.Feature
		}
		var to *structField
		for _, i := range p.extras {
			switch candidate := &p.fields[i]; {
			case f == nil && candidate.role == roleMemberLink, f != nil && candidate.role == roleMember && candidate.plan != nil && candidate.plan.takes(f.Type):
				if to == nil || to.plan == nil && f != nil || candidate.name.Local == m.Name.Local {
					to = candidate
				}
			case f != nil && candidate.role == roleMember && candidate.plan == nil && to == nil:
				to = candidate
			}
		}
		var fault *mismatch
		switch {
		case to == nil && m.Collection != nil:
			fault = b.members(v, p, m.Collection.Members)
		case to == nil:
		case !to.slice && !to.in(v).IsZero():
			fault = to.fault(errRepeated)
			fault.top = f
		case f == nil:
			allocated(to.slot(v)).SetString(m.Href)
		case to.plan == nil:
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

var errRepeated = errors.New("there is more than one value, and the field is no slice")

func (b *binder) object(v reflect.Value, p *structPlan, f *Feature) *mismatch {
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
			value = GeometryValue(f.Geometry())
		case roleAttr:
			value = nonEmpty(attrValue(f.Attrs, to.name.Local))
		case roleProperty:
			// An application's property of the same name comes first.
			if (to.name.Space == "" || to.name.Space == Namespace) && (to.slice || to.in(v).IsZero()) {
				name, description := f.standard()
				value = nonEmpty(only.If(to.name.Local == "name", name) + only.If(to.name.Local == "description", description))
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

func nonEmpty(text string) Value {
	if text == "" {
		return Value{}
	}
	return Text(text)
}

// fieldFor returns the index of the field that takes a property, or -1. It tries the field after the last one first.
func (p *structPlan) fieldFor(property *Property, next int) int {
	name, link := property.Name, property.Value.Kind() == KindLink
	if next < len(p.fields) && !link && name.Space != Namespace {
		if f := &p.fields[next]; f.role == roleProperty && f.name.Local == name.Local && (f.name.Space == "" || f.name.Space == name.Space) {
			return next
		}
	}
	candidates := p.byLocal[name.Local]
	if candidates == nil && p.folds {
		candidates = p.byLocal[strings.ToLower(name.Local)]
	}
	best, bestScore := -1, 0
	for _, i := range candidates {
		f, score := &p.fields[i], 1
		if f.name.Space == name.Space {
			score = 2
		} else if f.name.Space != "" && (!likeSpace(f.name.Space, name.Space) && f.name.Space != Namespace || isLeading(f.name)) {
			continue
		}
		if f.role == roleLink && link {
			score += 2
		} else if f.role == roleLink && len(candidates) > 1 {
			continue
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

func (b *binder) properties(v reflect.Value, p *structPlan, properties []Property) *mismatch {
	base, next := len(b.filled), 0
	b.filled = append(b.filled, make([]bool, len(p.fields))...)
	defer func() { b.filled = b.filled[:base] }()
	for j := range properties {
		property := &properties[j]
		i := p.fieldFor(property, next)
		if i < 0 {
			continue
		}
		to := &p.fields[i]
		var fault *mismatch
		if !b.filled[base+i] && to.setPlain(v, &property.Value) {
			b.filled[base+i], next = true, i+1
			continue
		}
		switch objects := property.Value.Objects(); {
		case !to.slice && (b.filled[base+i] || len(objects) > 1):
			if !isLeading(property.Name) { // of several names, the first will do
				fault = to.fault(errRepeated)
			}
		case len(objects) > 1 && to.codec != codecValue:
			for k := 0; k < len(objects) && fault == nil; k++ {
				fault = b.value(to.slot(v), to, &Property{Value: Objects(objects[k])})
			}
		default:
			fault = b.value(to.slot(v), to, property)
		}
		if fault != nil {
			if fault.path = "/" + property.Name.Local + fault.path; fault.property == "" && fault.owner == nil {
				fault.property, fault.text = property.Name.Local, property.Value.text
			}
			return fault
		}
		b.filled[base+i], next = true, i+1
	}
	return nil
}

// setPlain sets the usual field, a string or a number of 64 bits, from text that fits it. For all else it reports false.
func (f *structField) setPlain(v reflect.Value, value *Value) bool {
	if f.slice || f.pointer || f.role != roleProperty || len(f.index) > 1 || !value.Kind().simple() {
		return false
	}
	switch v = v.Field(f.index[0]); f.codec {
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

// value sets v, which is one value of the field.
func (b *binder) value(v reflect.Value, f *structField, p *Property) *mismatch {
	kind := p.Value.Kind()
	empty := kind == KindText && f.codec != codecString && p.Value.token() == ""
	switch {
	case f.codec == codecValue:
		allocated(v).Set(reflect.ValueOf(p.Value))
		return nil
	case f.codec == codecStruct && (kind != KindNil || !f.pointer):
		return b.nested(allocated(v), f, p)
	case kind == KindNil || empty && (f.codec != codecText || f.pointer):
		return nil
	case f.codec == codecGeometry:
		return f.fault(setGeometry(v, f.elem, p.Value))
	case f.codec == codecFeature && kind == KindObjects:
		allocated(v).Set(reflect.ValueOf(p.Value.Objects()[0]).Elem())
		return nil
	case f.codec == codecFeature:
		return f.fault(p.Value.notA("a feature"))
	case f.role == roleLink && kind != KindLink:
		if href := p.Attr("href"); href != "" || p.Value.token() == "" && kind.simple() {
			allocated(v).SetString(href)
			return nil
		}
		return f.fault(p.Value.notA("a link"))
	}
	return f.fault(setSimple(allocated(v), f.codec, p.Value))
}

func (b *binder) nested(v reflect.Value, f *structField, p *Property) *mismatch {
	kind, taken := p.Value.Kind(), false
	for _, i := range f.plan.extras {
		var value Value
		to := &f.plan.fields[i]
		switch {
		case to.role == roleAttr:
			value = nonEmpty(p.Attr(to.name.Local))
		case to.role == roleHref:
			value, taken = nonEmpty(cmp.Or(p.Value.Href(), p.Attr("href"))), taken || kind == KindLink
		case to.role == roleText && kind.simple():
			value, taken = p.Value, true
		case to.role == roleGeometry && kind != KindObjects:
			if value = p.Value; kind == KindGeometry {
				taken = true
			} else if found := findGeometry(p.Value.Properties(), ""); found != nil {
				value = found.Value
			} else {
				continue
			}
		}
		if value.data != nil {
			if fault := b.value(to.slot(v), to, &Property{Value: value}); fault != nil {
				return fault
			}
		}
	}
	inner := p.Value.Properties()
	switch {
	case kind == KindObjects:
		object := p.Value.Objects()[0]
		fault := b.object(v, f.plan, object)
		if fault != nil {
			fault.path = "/" + object.Type.Local + fault.path
		}
		return fault
	case len(inner) == 1 && f.plan.takes(inner[0].Name) && f.plan.fieldFor(&inner[0], 0) < 0 && !f.plan.anyone:
		return b.nested(v, f, &inner[0]) // an object that nothing but the struct shows to be one
	case kind == KindNested:
		return b.properties(v, f.plan, inner)
	case taken || kind == KindNil || kind.simple() && p.Value.token() == "":
		return nil
	}
	return f.fault(p.Value.notA("what a " + f.elem.String() + " has fields for"))
}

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
		if v.SetInt(n); err != nil || v.Int() == n {
			return err
		}
		return value.notA("within the range of " + v.Type().String())
	case codecUint:
		n, err := strconv.ParseUint(strings.TrimPrefix(value.token(), "+"), 10, v.Type().Bits())
		if v.SetUint(n); err != nil {
			return value.notA("a " + v.Type().String())
		}
	case codecFloat:
		f, err := value.Float()
		if v.SetFloat(f); err != nil || !v.OverflowFloat(f) {
			return err
		}
		return value.notA("within the range of " + v.Type().String())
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

// setGeometry sets a Geometry, a pointer to a geometry struct, or such a struct.
func setGeometry(v reflect.Value, elem reflect.Type, value Value) error {
	g := value.Geometry()
	if value.Kind() == KindLink {
		if g = new(GeometryCollection); elem.Kind() != reflect.Interface {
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
	if rv := reflect.ValueOf(g); rv.Type() == v.Type() || elem.Kind() == reflect.Interface {
		v.Set(rv)
		return nil
	}
	to, _ := allocated(v).Addr().Interface().(Geometry)
	return assign(to, g)
}
