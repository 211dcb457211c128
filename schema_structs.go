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
		} else if t.Kind() == reflect.Pointer {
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
func (s *Schema) derive(p *structPlan, space string, data bool) xml.Name {
	name := typeOrDefault(xml.Name{Space: cmp.Or(p.name.Space, space), Local: p.name.Local}, p.hasMembers())
	t := s.typeNamed(name)
	if t.Data = t.Data && data; t.tally.instances == 0 {
		t.tally.instances, t.Collection = 1, p.hasMembers()
		t.Properties, t.Attrs = s.deriveFields(p, name.Space, true, nil)
	}
	return name
}

func (s *Schema) deriveFields(p *structPlan, space string, object bool, within []*structPlan) (properties []*PropertyType, attrs []xml.Name) {
	for i := range p.fields {
		f := &p.fields[i]
		switch f.role {
		case roleAttr:
			attrs = append(attrs, f.name)
			continue
		case roleProperty, roleLink, roleGeometry, roleMember, roleMemberLink:
		default:
			continue
		}
		if object && f.standard() {
			continue
		}
		member, name := f.role == roleMember || f.role == roleMemberLink, f.nameIn(space)
		if name.Local == "" {
			name = gmlName("featureMember")
		}
		at := slices.IndexFunc(properties, func(p *PropertyType) bool { return p.Name == name })
		if at < 0 {
			at, properties = len(properties), append(properties, &PropertyType{Name: name, Kind: KindLink, Min: 1, Max: 1, Member: member})
		} else {
			properties[at].Min, properties[at].Max = 0, Unbounded
		}
		q := properties[at]
		if f.slice || f.pointer || f.omitEmpty || f.codec >= codecGeometry && f.codec != codecStruct || f.role == roleLink {
			q.Min = 0
		}
		if f.slice || member {
			q.Max = Unbounded
		}
		if member {
			q.Kind, q.Min, q.Choice = KindObjects, 0, -1
		}
		if f.role == roleLink || f.role == roleMemberLink {
			q.Link = true
		} else {
			s.deriveValue(q, f, space, append(within, p))
		}
	}
	return properties, attrs
}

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
		q.Kind, q.Type, q.Link = KindGeometry, strings.Replace(f.elem.Name(), "CurvePolygon", "Surface", 1), true
	case codecValue:
		q.Kind, q.Link, q.Nillable = KindAbsent, true, true
	case codecFeature:
		q.Kind = KindObjects
	case codecStruct:
		q.Link = q.Link || slices.ContainsFunc(f.plan.fields, func(f structField) bool { return f.role == roleHref })
		text := slices.IndexFunc(f.plan.fields, func(f structField) bool { return f.role == roleText })
		switch {
		case f.plan.object || q.Member:
			q.Kind, q.Targets = KindObjects, append(q.Targets, s.derive(f.plan, space, !q.Member))
		case slices.Contains(within, f.plan):
			q.Kind = KindAbsent
		default:
			q.Kind = KindNested
			if q.Properties, q.Attrs = s.deriveFields(f.plan, space, false, within); text >= 0 {
				s.deriveValue(q, &f.plan.fields[text], space, within)
			}
		}
	}
}
