// This file builds the plan of a struct from its fields' types and tags.

package gml

import (
	"cmp"
	"encoding"
	"encoding/xml"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/only"
)

// buildPlan plans a struct. The plans under way are in building, so that a struct may hold itself.
func buildPlan(t reflect.Type, building map[reflect.Type]*structPlan) (*structPlan, error) {
	if p := building[t]; p != nil {
		return p, nil
	}
	name, _, _ := strings.Cut(t.Name(), "[") // without type arguments
	p := &structPlan{typ: t, name: xml.Name{Local: name}, anyone: name == "", byLocal: map[string][]int{}}
	building[t] = p
	for _, sf := range reflect.VisibleFields(t) {
		if !isBoundField(t, sf) {
			continue
		}
		f, err := newField(t, sf, building)
		if err != nil {
			return nil, fmt.Errorf("gml: field %s: %w", f.label, err)
		}
		p.fields = append(p.fields, f)
		i := len(p.fields) - 1
		switch {
		case f.parents != nil:
			p.paths = append(p.paths, i)
		case f.role.isProperty():
			p.indexProperty(i, sf)
		default:
			p.indexExtra(i)
		}
	}
	for i := range p.fields {
		p.indexSpellings(i)
	}
	for i := range p.fields {
		f := &p.fields[i]
		f.sole = f.parents == nil && len(p.byLocal[f.name.Local]) == 1
	}
	return p, p.relatePaths()
}

// relatePaths pairs the fields that have one path, and refuses a path that leads into another field's value.
func (p *structPlan) relatePaths() error {
	sameLocal := func(a, b xml.Name) bool { return a.Local == b.Local }
	for _, i := range p.paths {
		f := &p.fields[i]
		steps := f.steps()
		for k := range p.fields {
			other := &p.fields[k]
			if !other.role.isProperty() {
				continue
			}
			prefix := other.steps()
			switch {
			case len(prefix) > len(steps) || !slices.EqualFunc(prefix, steps[:len(prefix)], sameLocal):
			case len(prefix) < len(steps) && other.role == roleProperty:
				return fmt.Errorf("gml: field %s: its path leads into the value of field %s", f.label, other.label)
			case len(prefix) == len(steps) && f.role != roleAttr:
				f.paired = f.paired || other.role != f.role
			}
		}
	}
	return nil
}

// indexProperty lets the binder find field i by the name of a property.
func (p *structPlan) indexProperty(i int, sf reflect.StructField) {
	local := p.fields[i].name.Local
	p.byLocal[local] = append(p.byLocal[local], i)
	if tagged, _, _ := strings.Cut(sf.Tag.Get("gml"), ","); tagged == "" {
		p.folds = true
		if lower := strings.ToLower(sf.Name); lower != local {
			p.byLocal[lower] = append(p.byLocal[lower], i)
		}
	}
	if leadingRank(local) > 0 {
		p.extras = append(p.extras, i)
	}
}

// indexSpellings lets field i take a key such as "street name", both as Profile 1 has it and as other dialects must.
func (p *structPlan) indexSpellings(i int) {
	name := p.fields[i].name
	if !slices.Contains(p.byLocal[name.Local], i) { // it is for no property
		return
	}
	if valid := ident.Valid(name.Local); p.byLocal[valid] == nil { // else it is that of another key
		p.byLocal[valid] = []int{i}
	}
	p.respelt = p.respelt || strings.Contains(name.Local, "_")
	// What stands before a blank is a namespace, but one that is no URI may as well be the first word of the name.
	if name.Space != "" && !strings.Contains(name.Space, ":") {
		whole := name.Space + " " + name.Local
		p.byLocal[whole] = append(p.byLocal[whole], i)
	}
}

// indexExtra notes field i, which is no property, and what it says about the whole struct.
func (p *structPlan) indexExtra(i int) {
	p.extras = append(p.extras, i)
	switch f := &p.fields[i]; f.role {
	case roleMember, roleMemberLink:
		p.members = true
	case roleID:
		p.object = true
	case roleType:
		p.object = true
		p.named = f.name.Local != ""
		p.anyone = !p.named
		if p.named {
			p.name = f.name
		}
	}
}

// isBoundField reports whether a field of t, its own or a promoted one, has a place in the plan.
func isBoundField(t reflect.Type, sf reflect.StructField) bool {
	if !sf.IsExported() || sf.Tag.Get("gml") == "-" {
		return false
	}
	for n := 1; n < len(sf.Index); n++ {
		outer := t.FieldByIndex(sf.Index[:n])
		cannotBeMade := !outer.IsExported() && outer.Type.Kind() == reflect.Pointer
		if cannotBeMade || !isEmbedded(outer) {
			return false
		}
	}
	return !isEmbedded(sf)
}

// isEmbedded reports whether a field only lends its own fields to the struct. Any other is bound as a whole.
func isEmbedded(sf reflect.StructField) bool {
	if !sf.Anonymous || sf.Tag.Get("gml") != "" {
		return false
	}
	t := sf.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	c, _ := codecOf(t)
	return c == codecStruct
}

// codecOf returns how values of a type are converted, and whether they can be.
func codecOf(t reflect.Type) (codec, bool) {
	pointer := reflect.PointerTo(t)
	switch {
	case t == reflect.TypeFor[Geometry]() || isOwnGeometry(reflect.Zero(pointer).Interface()):
		return codecGeometry, true
	case t == reflect.TypeFor[Value]():
		return codecValue, true
	case t == reflect.TypeFor[Period]():
		return codecPeriod, true
	case t == reflect.TypeFor[Feature]():
		return codecFeature, true
	case t == reflect.TypeFor[time.Time]():
		return codecTime, true
	case pointer.Implements(reflect.TypeFor[encoding.TextUnmarshaler]()),
		pointer.Implements(reflect.TypeFor[encoding.TextMarshaler]()):
		return codecText, true
	}
	switch t.Kind() {
	case reflect.String:
		return codecString, true
	case reflect.Bool:
		return codecBool, true
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		return codecInt, true
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		return codecUint, true
	case reflect.Float32, reflect.Float64:
		return codecFloat, true
	case reflect.Struct:
		return codecStruct, true
	}
	return 0, false
}

// newField plans one field. Its label is set even if there is an error.
func newField(owner reflect.Type, sf reflect.StructField, building map[reflect.Type]*structPlan) (f structField, err error) {
	f = structField{label: cmp.Or(owner.Name(), "struct") + "." + sf.Name, index: sf.Index, elem: sf.Type}
	text := sf.Tag.Get("gml")
	words := splitOutsideQuotes(text, ',')
	if err := f.setPath(words[0]); err != nil {
		return f, err
	}
	if sf.Name == "XMLName" && sf.Type == reflect.TypeFor[xml.Name]() {
		f.role = roleType
		return f, nil
	}
	if err := f.setOptions(words[1:]); err != nil {
		return f, err
	}
	if f.parents != nil && !f.role.takesPath() {
		return f, fmt.Errorf("the tag %q has a path, which only a property, a link or an attribute can", text)
	}
	if f.name.Local == "" && f.role.needsName() {
		f.name.Local = nameOfUntaggedField(sf.Name)
	}
	if ok := f.setType(sf.Type); !ok || !f.typeFitsRole() {
		return f, fmt.Errorf("the type %v cannot be bound%s", sf.Type, only.If(text != "", fmt.Sprintf(" with the tag %q", text)))
	}
	wrapped := f.slice || f.pointer || len(f.index) > 1
	f.direct = f.role == roleProperty && !wrapped
	if f.codec == codecStruct {
		f.plan, err = buildPlan(f.elem, building)
	}
	return f, err
}

// splitOutsideQuotes splits a tag at each separator that is not within a name in single quotes.
func splitOutsideQuotes(text string, separator byte) (parts []string) {
	from, quoted := 0, false
	for i := range len(text) {
		switch {
		case text[i] == '\'':
			opens := i == 0 || strings.IndexByte(" >'", text[i-1]) >= 0 // not the apostrophe in a word
			quoted = !quoted && opens
		case text[i] == separator && !quoted:
			parts = append(parts, text[from:i])
			from = i + 1
		}
	}
	return append(parts, text[from:])
}

// setPath takes in the part of a tag before its options: a name, or several with > between them.
func (f *structField) setPath(text string) error {
	steps := splitOutsideQuotes(text, '>')
	for i, step := range steps {
		step = strings.TrimSpace(step)
		f.quoted = f.quoted || strings.HasSuffix(step, "'")
		f.name = nameInStructTag(step)
		if f.name.Local == "" && len(steps) > 1 {
			return fmt.Errorf("the path %q has an empty step", text)
		}
		if i < len(steps)-1 {
			f.parents = append(f.parents, f.name)
		}
	}
	return nil
}

func (r fieldRole) takesPath() bool { return r.isProperty() || r == roleAttr }

// nameInStructTag parses "local" or "namespace local". The local name may be in single quotes, with any in it doubled.
func nameInStructTag(text string) xml.Name {
	if space, rest, ok := strings.Cut(" "+text, " '"); ok && strings.HasSuffix(rest, "'") {
		local := strings.ReplaceAll(strings.TrimSuffix(rest, "'"), "''", "'")
		return canonical(xml.Name{Space: strings.TrimSpace(space), Local: local})
	}
	if i := strings.LastIndexByte(text, ' '); i >= 0 {
		return canonical(xml.Name{Space: text[:i], Local: text[i+1:]})
	}
	return xml.Name{Local: text}
}

// needsName reports whether the Go name must stand in for one that the tag leaves out.
func (r fieldRole) needsName() bool { return r == roleProperty || r == roleAttr || r == roleGeometry }

// nameOfUntaggedField starts a Go name in lower case, as GML's properties do. An acronym such as URL stays as it is.
func nameOfUntaggedField(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	if size < len(name) && strings.ToUpper(name) == name {
		return name
	}
	return string(unicode.ToLower(first)) + name[size:]
}

// setOptions takes in the words that follow the name in a tag.
func (f *structField) setOptions(words []string) error {
	link := false
	for _, word := range words {
		switch word {
		case "id":
			f.role = roleID
		case "bounds":
			f.role = roleBounds
		case "geometry":
			f.role = roleGeometry
		case "attr":
			f.role = roleAttr
		case "chardata":
			f.role = roleText
		case "member":
			f.role = roleMember
		case "href":
			link = true
		case "omitempty":
			f.omitEmpty = true
		case "date":
			f.date = true
		default:
			return fmt.Errorf("unknown tag option %q", word)
		}
	}
	switch {
	case !link:
	case f.role == roleMember:
		f.role = roleMemberLink
	case f.name.Local == "":
		f.role = roleHref
	default:
		f.role = roleLink
	}
	return nil
}

// setType takes a type apart into a slice, a pointer and an element, and reports whether it can be bound.
func (f *structField) setType(t reflect.Type) (ok bool) {
	if _, whole := codecOf(t); !whole && t.Kind() == reflect.Slice { // a slice such as net.IP is one value
		f.slice = true
		t = t.Elem()
	}
	if t.Kind() == reflect.Pointer {
		f.pointer = true
		t = t.Elem()
	}
	f.elem = t
	f.codec, ok = codecOf(t)
	switch t.Kind() {
	case reflect.Uint8:
		return !f.slice // bytes are meant as data, not as a number for each property
	case reflect.Interface:
		return ok && !f.pointer
	}
	return ok
}

// typeFitsRole reports whether the field's type can hold what its tag asks for.
func (f *structField) typeFitsRole() bool {
	switch f.role {
	case roleBounds:
		return f.elem == reflect.TypeFor[Box]() && !f.slice
	case roleGeometry:
		return f.codec == codecGeometry && !f.slice
	case roleMember:
		return f.codec == codecStruct || f.codec == codecFeature
	case roleLink, roleMemberLink:
		return f.codec == codecString
	case roleHref:
		return f.codec == codecString && !f.slice
	case roleAttr: // a path may lead to several elements
		return f.codec.simple() && (!f.slice || f.parents != nil)
	case roleID, roleText:
		return f.codec.simple() && !f.slice
	}
	return true
}
