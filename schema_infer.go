package gml

import (
	"encoding/xml"
	"slices"
)

// Add widens the schema so that it covers f. Text counts as a number or a boolean as [Value.Infer] has it.
func (s *Schema) Add(f *Feature) { s.addItem(Item{Member: Member{Feature: f}}, nil) }

func (s *Schema) addItem(item Item, parent *FeatureCollection) {
	f := item.Feature
	if item.Collection != nil {
		f = &item.Collection.Feature
	}
	var name xml.Name
	if f != nil {
		name = typeOrDefault(f.Type, item.Collection != nil)
		for space, prefix := range f.Prefixes {
			if s.Prefixes == nil {
				s.Prefixes = map[string]string{}
			}
			s.Prefixes[space] = prefix
		}
		if item.Collection != nil && !item.End {
			s.addCollection(name)
		} else if g := f.bareGeometry(); g != nil && parent == nil {
			s.addGeometry(g)
		} else {
			named := *f
			named.Type = name
			s.add(&named, item.Collection != nil, true)
		}
	}
	if parent != nil && !item.End {
		if item.Name.Local == "" || builtIn(item.Name.Space) {
			item.Name = gmlName("featureMember")
		}
		s.addMember(typeOrDefault(parent.Type, true), item.Member, name)
	}
}

// InferSchema reads the rest of a document and returns the narrowest schema that covers it.
func InferSchema(d *Decoder) (*Schema, error) {
	s, open := &Schema{}, []*FeatureCollection{nil}
	for item, err := range d.Items() {
		if err != nil {
			return nil, err
		}
		if item.End && len(open) > 1 {
			open = open[:len(open)-1]
		}
		if s.addItem(item, open[len(open)-1]); item.Collection != nil && !item.End {
			open = append(open, item.Collection)
		}
	}
	s.Dialect = d.Dialect()
	return s, nil
}

func (s *Schema) typeNamed(name xml.Name) *FeatureType {
	if s.last != nil && s.last.Name == name {
		return s.last
	}
	if len(s.byName) != len(s.Types) || s.byName == nil {
		s.byName = map[xml.Name]*FeatureType{}
		for _, t := range s.Types {
			s.byName[t.Name] = t
		}
	}
	if s.last = s.byName[name]; s.last == nil {
		s.last = &FeatureType{Name: name, Data: true}
		s.byName[name], s.Types = s.last, append(s.Types, s.last)
	}
	return s.last
}

func (s *Schema) add(f *Feature, collection, member bool) {
	if f.Type.Space == Namespace && !member {
		return // GML's own objects need no declaration
	}
	t := s.typeNamed(f.Type)
	t.Collection, t.tally.plain = t.Collection || collection, t.tally.plain || !collection
	// An object that is only ever a value is a feature if it always has an id.
	t.tally.member = t.tally.member || member
	t.tally.anonymous = t.tally.anonymous || f.ID == ""
	t.Data = !t.tally.member && t.tally.anonymous
	t.tally.addAttrs(&t.Attrs, f.Attrs)
	s.addProperties(&t.Properties, &t.tally, f.Properties, true)
}

func (s *Schema) addCollection(name xml.Name) { s.typeNamed(name).Collection = true }

func (s *Schema) setPrefixes(prefixes map[string]string) { s.Prefixes = prefixes }

func (s *Schema) addMember(collection xml.Name, m Member, target xml.Name) {
	last := s.last
	t := s.typeNamed(collection)
	t.Collection, t.Data, t.tally.member = true, false, true
	p := t.tally.lastMember
	if p == nil || p.Name != m.Name {
		p = t.tally.members[m.Name]
	}
	if p == nil {
		p = &PropertyType{Name: m.Name, Kind: KindObjects, Max: Unbounded, Member: true, Choice: -1}
		if t.Properties = slices.Insert(t.Properties, len(t.tally.members), p); t.tally.members == nil {
			t.tally.members = map[xml.Name]*PropertyType{}
		}
		t.tally.members[m.Name] = p
	}
	t.tally.lastMember = p
	p.Link = p.Link || m.Href != ""
	p.tally.addAttrs(&p.Attrs, m.Attrs)
	p.addTarget(target)
	s.last = last
}

func (p *PropertyType) addTarget(name xml.Name) {
	if name.Local == "" || len(p.Targets) > 0 && p.Targets[len(p.Targets)-1] == name || p.usage.targets[name] {
		return
	}
	if p.usage.targets == nil {
		p.usage.targets = map[xml.Name]bool{}
	}
	p.Targets, p.usage.targets[name] = append(p.Targets, name), true
}

func (t *tally) addAttrs(names *[]xml.Name, attrs []xml.Attr) {
	if len(attrs) > 0 && t.attrs == nil {
		t.attrs = map[xml.Name]bool{}
		for _, name := range *names {
			t.attrs[name] = true
		}
	}
	for _, a := range attrs {
		if !t.attrs[a.Name] {
			*names, t.attrs[a.Name] = append(*names, a.Name), true
		}
	}
}

// addGeometry declares the application's own geometry elements in g.
func (s *Schema) addGeometry(g Geometry) {
	var add func(d *Detail)
	add = func(d *Detail) {
		if d == nil {
			return
		}
		if d.Element.Local != "" {
			t := s.typeNamed(d.Element)
			t.Geometry, t.Data = d.Class, false
			t.tally.addAttrs(&t.Attrs, d.Attrs)
			s.addProperties(&t.Properties, &t.tally, d.Properties, true)
		}
		for _, p := range d.pieces {
			add(p.detail)
		}
	}
	walk(g, func(g Geometry) { add(g.head().detail) })
}

// tally is what inference remembers about a list of properties.
type tally struct {
	instances, required int
	byName              map[xml.Name]*PropertyType
	members             map[xml.Name]*PropertyType
	lastMember          *PropertyType
	attrs               map[xml.Name]bool
	first               *PropertyType // in the last instance
	unordered           bool
	member, anonymous   bool
	plain               bool // an instance was no collection
}

// usage is what inference remembers about a property.
type usage struct {
	kinds     uint16 // a bit for each Kind seen; that of KindAbsent for empty text
	instance  int    // the last that had it
	rank      int
	next      *PropertyType // what followed it last
	followers map[*PropertyType]bool
	targets   map[xml.Name]bool
	huge      bool
}

// maxOrdered bounds the work of keeping properties in order.
const maxOrdered = 2000

func (s *Schema) addProperties(list *[]*PropertyType, t *tally, properties []Property, object bool) {
	t.instances++
	instance, present, disorder := t.instances, 0, false
	var previous *PropertyType
	type pending struct {
		p *PropertyType
		v *Property
	}
	var later []pending
	for i := range properties {
		v := &properties[i]
		if v.Name.Local == "" || object && builtIn(v.Name.Space) && leadingRank(v.Name.Local) > 0 || v.Value.data == nil {
			continue
		}
		guess := &t.first
		if previous != nil {
			guess = &previous.usage.next
		}
		p := *guess
		if p == nil || p.Name != v.Name {
			p = t.property(list, v.Name)
			if *guess = p; previous != nil && previous != p && !t.unordered {
				disorder = previous.precedes(p) || disorder
			}
		}
		if p.usage.instance == instance {
			p.Max = Unbounded
		} else if p.usage.instance = instance; p.Min > 0 {
			present++
		}
		previous = p
		if kind := v.Value.Kind(); kind == KindObjects || kind == KindNested {
			later = append(later, pending{p, v}) // it may hold objects of this very type
		} else if len(v.Attrs) > 0 || !kind.simple() {
			s.addValue(p, v)
		} else {
			p.addSimple(v.Value)
		}
	}
	for i := 0; present < t.required && i < len(*list); i++ {
		if p := (*list)[i]; p.Min > 0 && p.usage.instance != instance {
			p.Min = 0
			t.required--
		}
	}
	if disorder {
		t.reorder((*list)[len(t.members):])
	}
	for _, l := range later {
		s.addValue(l.p, l.v)
	}
}

// property returns the entry for a name, which it adds if it is new.
func (t *tally) property(list *[]*PropertyType, name xml.Name) *PropertyType {
	if t.byName == nil {
		t.byName = map[xml.Name]*PropertyType{}
		for i, p := range *list {
			if !p.Member {
				t.byName[p.Name], p.usage.rank, p.usage.kinds = p, i, 1<<p.Kind
				t.required += min(p.Min, 1)
			}
		}
	}
	p := t.byName[name]
	if p == nil {
		p = &PropertyType{Name: name, Max: 1, usage: usage{rank: len(*list)}}
		if t.instances == 1 {
			p.Min = 1
			t.required++
		}
		if t.unordered {
			p.Choice = 1
		}
		t.byName[name], *list = p, append(*list, p)
	}
	return p
}

// precedes notes that next came right after p, and reports whether the list has them the other way round.
func (p *PropertyType) precedes(next *PropertyType) bool {
	if p.usage.followers == nil {
		p.usage.followers = map[*PropertyType]bool{}
	}
	p.usage.followers[next] = true
	return next.usage.rank < p.usage.rank
}

// reorder finds an order that suits all instances so far, or else lets the properties come in any.
func (t *tally) reorder(list []*PropertyType) {
	waiting := map[*PropertyType]int{}
	for _, p := range list {
		for next := range p.usage.followers {
			waiting[next]++
		}
	}
	for done := range list {
		i := slices.IndexFunc(list[done:], func(p *PropertyType) bool { return waiting[p] == 0 })
		if i < 0 || len(list) > maxOrdered {
			for _, p := range list {
				p.Choice, p.usage.followers = 1, nil
			}
			t.unordered = true
			return
		}
		p := list[done+i]
		copy(list[done+1:], list[done:done+i])
		list[done], p.usage.rank = p, done
		for next := range p.usage.followers {
			waiting[next]--
		}
	}
}

func (p *PropertyType) addSimple(v Value) {
	if p.usage.kinds&(1<<KindText) != 0 {
		return
	}
	kind := v.Infer().Kind()
	if v.text == "" {
		kind = KindAbsent
	} else if kind == KindInt && len(v.text) > 18 && !p.usage.huge {
		p.usage.huge, p.usage.kinds = true, p.usage.kinds&^(1<<KindInt)
	}
	p.saw(kind)
}

func (s *Schema) addValue(p *PropertyType, v *Property) {
	p.tally.addAttrs(&p.Attrs, v.Attrs)
	kind := v.Value.Kind()
	if slices.ContainsFunc(v.Attrs, func(a xml.Attr) bool { return a.Name == xml.Name{Space: xsiSpace, Local: "type"} }) {
		p.sawAnything()
	}
	switch kind {
	case KindNil:
		p.Nillable = true
	case KindLink:
		p.Link = true
	case KindGeometry:
		p.addClass(v.Value.Geometry())
		if g := v.Value.Geometry(); g.head().detail != nil || coordsOf(g) == nil {
			s.addGeometry(g)
		}
	case KindObjects:
		for _, f := range v.Value.Objects() {
			p.addTarget(f.Type)
			s.add(f, false, false)
		}
	case KindNested:
		inner := v.Value.Properties()
		if slices.ContainsFunc(inner, func(p Property) bool { return p.Name.Local == "" }) {
			p.sawAnything()
		}
		s.addProperties(&p.Properties, &p.tally, inner, false)
	default:
		p.addSimple(v.Value)
		return
	}
	p.saw(kind)
}

func (p *PropertyType) sawAnything() {
	p.saw(KindText)
	p.saw(KindNested)
}

func (p *PropertyType) addClass(g Geometry) {
	class := g.class()
	if g.head().detail != nil || class == "Curve" || class == "CurvePolygon" {
		wide := map[string]string{"LineString": "Curve", "Polygon": "Surface", "MultiLineString": "MultiCurve", "MultiPolygon": "MultiSurface"}
		if f := familyOf(g, GML32); f != class && wide[f] != "" {
			class = wide[f]
		} else if f != class {
			class = anyClass
		}
	}
	odd := func(class string) bool { return class == "Box" || class == "LinearRing" }
	switch {
	case p.Type == class:
	case p.usage.kinds&(1<<KindGeometry) == 0 || p.Type == simpleFamily(class):
		p.Type = class
	case odd(class) || odd(p.Type):
		p.sawAnything()
	case simpleFamily(p.Type) != class:
		p.Type = anyClass
	}
}

// saw notes a kind of value, and works out the kind that covers all so far.
func (p *PropertyType) saw(kind Kind) {
	if p.usage.kinds&(1<<kind) != 0 {
		return
	}
	p.usage.kinds |= 1 << kind
	const empty = 1<<KindAbsent | 1<<KindLink
	kinds := p.usage.kinds &^ (1 << KindNil)
	if kinds&empty != 0 && kinds&(1<<KindNested) != 0 {
		p.tally.instances++
		p.tally.required = 0
		for _, inner := range p.Properties {
			inner.Min = 0
		}
	}
	switch full := kinds &^ empty; {
	case full == 1<<KindGeometry:
		p.Kind = KindGeometry
	case full == 1<<KindObjects:
		p.Kind, p.Type = KindObjects, ""
	case full == 1<<KindNested:
		p.Kind, p.Type = KindNested, ""
	case full >= 1<<KindGeometry:
		p.Kind, p.Type = KindAbsent, ""
	case full == 0 && kinds&(1<<KindLink) != 0:
		p.Kind, p.Type = KindLink, ""
	case kinds == 1<<KindBool:
		p.Kind, p.Type = KindBool, "boolean"
	case kinds == 1<<KindInt && p.usage.huge:
		p.Kind, p.Type = KindInt, "integer"
	case kinds == 1<<KindInt:
		p.Kind, p.Type = KindInt, "long" // GDAL takes "integer" for 32 bits
	case kinds&^(1<<KindInt) == 1<<KindFloat:
		p.Kind, p.Type = KindFloat, "double"
	default:
		p.Kind, p.Type = KindText, "string"
	}
}
