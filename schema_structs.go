// This file derives a schema from tagged structs.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/gml/gml/internal/only"
)

// SchemaOf derives a schema from tagged structs, given as values or pointers, and from the structs that they hold.
func SchemaOf(structs ...any) (*Schema, error) {
	s := &Schema{}
	for _, v := range structs {
		t := reflect.TypeOf(v)
		if t == nil {
			return nil, fmt.Errorf("gml: %v is not a struct", v)
		}
		if t.Kind() == reflect.Pointer {
			t = t.Elem()
		}
		p, err := planOf(t)
		if err != nil {
			return nil, err
		}
		s.derive(p, "", false)
	}
	return s, nil
}

// derive declares the type of a struct, whose namespace is the given one unless it names its own.
// The type is data if it is only ever used as such: as the value of a property that is no member.
func (s *Schema) derive(p *structPlan, space string, data bool) xml.Name {
	name := typeOrDefault(xml.Name{Space: cmp.Or(p.name.Space, space), Local: p.name.Local}, p.hasMembers())
	t := s.typeNamed(name)
	t.Data = t.Data && data
	if t.tally.instances == 0 {
		t.tally.instances = 1 // before the fields, which may lead back to this type
		t.Collection = p.hasMembers()
		t.Properties, t.Attrs = s.deriveFields(p, name.Space, true, nil)
	}
	return name
}

// deriveFields declares the fields of a struct: an object, or else one that is nested within the given others.
func (s *Schema) deriveFields(p *structPlan, space string, object bool, within []*structPlan) ([]*PropertyType, []xml.Name) {
	var properties []*PropertyType
	var attrs []xml.Name
	for i := range p.fields {
		f := &p.fields[i]
		if f.role == roleAttr && f.parents == nil {
			attrs = append(attrs, f.name)
		}
		implied := object && f.standard()
		if !f.isWrittenAsProperty() || implied {
			continue
		}
		q := declareStructField(declareSteps(&properties, f.parents, space, !f.mayBeLeftOut()), f, space)
		if f.role == roleLink || f.role == roleMemberLink {
			q.Link = true
		} else {
			s.deriveValue(q, f, spaceAfter(f.parents, space), append(within, p))
		}
	}
	for _, i := range p.paths {
		if f := &p.fields[i]; f.isPathAttr() {
			declarePathAttr(&properties, f, space)
		}
	}
	return properties, attrs
}

// declareSteps declares the elements on a path, and returns the properties of the last. They are required if what
// the path leads to is.
func declareSteps(properties *[]*PropertyType, steps []xml.Name, space string, required bool) *[]*PropertyType {
	for _, step := range steps {
		q := declareStep(properties, stepIn(step, space))
		q.Kind = KindNested
		if required {
			q.Min = 1
		}
		space = cmp.Or(step.Space, space)
		properties = &q.Properties
	}
	return properties
}

// declareStep returns the declaration that has the local name of a step. A new one is of optional text.
func declareStep(properties *[]*PropertyType, name xml.Name) *PropertyType {
	i := slices.IndexFunc(*properties, func(q *PropertyType) bool { return q.Name.Local == name.Local })
	if i < 0 {
		i = len(*properties)
		*properties = append(*properties, &PropertyType{Name: name, Kind: KindText, Type: "string", Max: 1})
	}
	return (*properties)[i]
}

// declarePathAttr declares an attribute on the element that a field's path leads to.
func declarePathAttr(properties *[]*PropertyType, f *structField, space string) {
	above, last := f.parents[:len(f.parents)-1], f.parents[len(f.parents)-1]
	q := declareStep(declareSteps(properties, above, space, false), stepIn(last, spaceAfter(above, space)))
	q.Attrs = append(q.Attrs, f.name)
	q.Nillable = q.Nillable || f.isNilReason()
	if f.slice {
		q.Max = Unbounded
	}
}

func (f *structField) isWrittenAsProperty() bool {
	switch f.role {
	case roleProperty, roleLink, roleGeometry, roleMember, roleMemberLink:
		return true
	}
	return false
}

// mayBeLeftOut reports whether a field has a value for which no property is written.
func (f *structField) mayBeLeftOut() bool {
	switch f.codec {
	case codecGeometry, codecValue, codecPeriod, codecFeature:
		return true
	}
	wrapped := f.slice || f.pointer
	return wrapped || f.omitEmpty || f.role == roleLink
}

// declareStructField returns the declaration of a field's property, with its cardinality. Fields of one name share it.
func declareStructField(properties *[]*PropertyType, f *structField, space string) *PropertyType {
	name := f.nameIn(space)
	if name.Local == "" {
		name = gmlName("featureMember")
	}
	var q *PropertyType
	if i := indexOfPropertyType(*properties, name); i >= 0 {
		q = (*properties)[i]
		q.Min, q.Max = 0, Unbounded
	} else {
		// It is a link until a field gives it a value.
		q = &PropertyType{Name: name, Kind: KindLink, Min: 1, Max: 1, Member: f.role.isMember()}
		*properties = append(*properties, q)
	}
	if f.mayBeLeftOut() {
		q.Min = 0
	}
	if f.slice {
		q.Max = Unbounded
	}
	if f.role.isMember() {
		q.Kind = KindObjects
		q.Min, q.Max = 0, Unbounded
		q.Choice = choiceOfMembers
	}
	return q
}

// deriveValue declares what the property q holds.
func (s *Schema) deriveValue(q *PropertyType, f *structField, space string, within []*structPlan) {
	switch f.codec {
	case codecBool:
		q.Kind, q.Type = KindBool, "boolean"
	case codecInt:
		q.Kind, q.Type = KindInt, "long"
	case codecUint:
		q.Kind, q.Type = KindInt, "unsignedLong"
	case codecFloat:
		q.Kind, q.Type = KindFloat, "double"
	case codecTime:
		q.Kind, q.Type = KindText, "date"+only.If(!f.date, "Time")
	case codecString, codecText:
		q.Kind, q.Type = KindText, "string"
	case codecGeometry:
		q.declareGeometry(strings.Replace(f.elem.Name(), "CurvePolygon", "Surface", 1))
	case codecValue:
		q.Kind = KindAbsent
		q.Link = true
		q.Nillable = true
	case codecPeriod:
		q.declareObjects()
	case codecFeature:
		q.Kind = KindObjects
	case codecStruct:
		s.deriveStruct(q, f.plan, space, within)
	}
}

// deriveStruct declares that the property q holds a struct: as an object, as nested properties, or as text with attributes.
func (s *Schema) deriveStruct(q *PropertyType, p *structPlan, space string, within []*structPlan) {
	if p.firstWith(roleHref) != nil {
		q.Link = true
	}
	q.Nillable = q.Nillable || p.nilReason() != nil
	switch {
	case p.object || q.Member:
		q.Kind = KindObjects
		q.Targets = append(q.Targets, s.derive(p, space, !q.Member))
	case slices.Contains(within, p): // nesting without end cannot be declared
		q.Kind = KindAbsent
	default:
		q.Kind = KindNested
		q.Properties, q.Attrs = s.deriveFields(p, space, false, within)
		if text := p.firstWith(roleText); text != nil {
			s.deriveValue(q, text, space, within)
		}
	}
}
