// This file infers the types of a schema from features, collections and their members.

package gml

import (
	"encoding/xml"
	"slices"
)

// Add widens the schema so that it covers f. Text counts as a number or a boolean as [Value.Infer] has it.
func (s *Schema) Add(f *Feature) {
	if f != nil {
		s.addItem(Item{Member: Member{Feature: f.loopFree()}}, nil)
	}
}

// addItem covers an item, and its being a member of parent, if that is not nil.
func (s *Schema) addItem(item Item, parent *FeatureCollection) {
	if c := item.Collection; c != nil && c.Wrapper {
		for space, prefix := range c.Prefixes {
			s.setPrefix(space, prefix)
		}
		return
	}
	standsAlone := parent == nil || parent.Wrapper
	name := s.addItemType(item, standsAlone)
	if standsAlone || item.End {
		return
	}
	if item.Name.Local == "" || builtIn(item.Name.Space) {
		item.Name = gmlName("featureMember")
	}
	s.addMember(typeOrDefault(parent.Type, true), item.Member, name)
}

// addItemType covers the feature or collection of an item, and returns the name of its type. A link has none.
func (s *Schema) addItemType(item Item, root bool) xml.Name {
	f, collection := item.object(), item.Collection != nil
	if f == nil {
		return xml.Name{}
	}
	name := typeOrDefault(f.Type, collection)
	for space, prefix := range f.Prefixes {
		s.setPrefix(space, prefix)
	}
	if collection && !item.End { // its properties are complete only at its end
		s.addCollection(name)
	} else if g := f.bareGeometry(); g != nil && root {
		s.addGeometry(g)
	} else {
		named := *f
		named.Type = name
		s.add(&named, collection, true)
	}
	return name
}

// InferSchema reads the rest of a document and returns the narrowest schema that covers it.
func InferSchema(d *Decoder) (*Schema, error) {
	s := &Schema{}
	open := []*FeatureCollection{nil} // the parent of a root
	for item, err := range d.Items() {
		if err != nil {
			return nil, err
		}
		if item.End && len(open) > 1 { // it may have started before the call
			open = open[:len(open)-1]
		}
		s.addItem(item, open[len(open)-1])
		if item.Collection != nil && !item.End {
			open = append(open, item.Collection)
		}
	}
	s.Dialect = d.Dialect()
	return s, nil
}

// typeNamed returns the type with exactly that name, which it adds if it is new.
func (s *Schema) typeNamed(name xml.Name) *FeatureType {
	if s.last != nil && s.last.Name == name {
		return s.last
	}
	if len(s.byName) != len(s.Types) || s.byName == nil { // the schema was read, or its owner has changed Types
		s.byName = map[xml.Name]*FeatureType{}
		for _, t := range s.Types {
			s.byName[t.Name] = t
		}
	}
	t := s.byName[name]
	if t == nil {
		t = &FeatureType{Name: name, Data: true}
		s.byName[name] = t
		s.Types = append(s.Types, t)
	}
	s.last = t
	return t
}

// add covers an object, which is a root or a member, or else the value of a property.
func (s *Schema) add(f *Feature, collection, member bool) {
	if f.Type.Space == Namespace && !member {
		s.addWithin(f.Properties) // GML's own objects need no declaration
		return
	}
	s.addTypeOfObject(f.Type, f.Attrs)
	t := s.typeNamed(f.Type)
	if collection {
		t.Collection = true
	} else {
		t.tally.plain = true
	}
	// An object that is only ever a value is a feature if it always has an id.
	t.tally.member = t.tally.member || member
	t.tally.anonymous = t.tally.anonymous || f.ID == ""
	t.Data = !t.tally.member && t.tally.anonymous
	t.tally.addAttrs(&t.Attrs, f.Attrs)
	s.addProperties(&t.Properties, &t.tally, f.Properties, true)
}

// addWithin covers the application's objects within properties that need no declaration themselves.
func (s *Schema) addWithin(properties []Property) {
	for i := range properties {
		switch p := &properties[i]; p.Value.Kind() {
		case KindNested:
			s.addWithin(p.Value.Properties())
		case KindObjects, KindGeometry:
			s.addValue(&PropertyType{}, p)
		}
	}
}

// addStatedType notes a type that an xsi:type names.
func (s *Schema) addStatedType(name xml.Name) {
	if s.statedTypes == nil {
		s.statedTypes = map[xml.Name]xml.Name{}
	}
	if _, known := s.statedTypes[name]; !known {
		s.statedTypes[name] = xml.Name{}
	}
}

// addTypeOfObject notes the first element whose xsi:type names a type, which then has to derive from the element's own.
func (s *Schema) addTypeOfObject(element xml.Name, attrs []xml.Attr) {
	for _, a := range attrs {
		if a.Name != xsiType {
			continue
		}
		name, _ := parseExpandedName(a.Value)
		if first, known := s.statedTypes[name]; known && first.Local == "" {
			s.statedTypes[name] = element
		}
	}
}

func (s *Schema) setDefaultSRS(srs string) { s.defaultSRS = srs }

func (s *Schema) addCollection(name xml.Name) { s.typeNamed(name).Collection = true }

// addWrapper notes an element that stands around features. Only the root needs a declaration.
func (s *Schema) addWrapper(name xml.Name, root bool) {
	if s.wrappers == nil {
		s.wrappers = map[xml.Name]bool{}
	}
	s.wrappers[name] = true
	if root {
		s.typeNamed(name).Open = true
	}
}

func (s *Schema) setPrefixes(prefixes map[string]string) { s.Prefixes = prefixes }

func (s *Schema) setPrefix(space, prefix string) {
	if s.Prefixes == nil {
		s.Prefixes = map[string]string{}
	}
	s.Prefixes[space] = prefix
}

// addMember covers a member of a collection, which holds an object of the target type, or is a link.
func (s *Schema) addMember(collection xml.Name, m Member, target xml.Name) {
	last := s.last
	t := s.typeNamed(collection)
	s.last = last // the next member is likely to be of the same type as this one
	t.Collection = true
	t.Data = false
	t.tally.member = true
	p := t.memberNamed(m.Name)
	p.Link = p.Link || m.Href != ""
	p.tally.addAttrs(&p.Attrs, m.Attrs)
	known := len(p.Targets)
	p.addTarget(target)
	if isNew := len(p.Targets) > known; isNew && s.byName[target] != nil {
		s.byName[target].standsForFeature = true
	}
}

// memberNamed returns the declaration of a member, which it adds if it is new. Members stand before all other properties.
func (t *FeatureType) memberNamed(name xml.Name) *PropertyType {
	if p := t.tally.lastMember; p != nil && p.Name == name {
		return p
	}
	if t.tally.members == nil {
		t.tally.members = map[xml.Name]*PropertyType{}
	}
	p := t.tally.members[name]
	if p == nil {
		p = &PropertyType{Name: name, Kind: KindObjects, Max: Unbounded, Member: true, Choice: choiceOfMembers}
		t.Properties = slices.Insert(t.Properties, len(t.tally.members), p)
		t.tally.members[name] = p
	}
	t.tally.lastMember = p
	return p
}

func (p *PropertyType) addTarget(name xml.Name) {
	sameAsLast := len(p.Targets) > 0 && p.Targets[len(p.Targets)-1] == name // which spares a look in the map
	if name.Local == "" || sameAsLast || p.usage.targets[name] {
		return
	}
	if p.usage.targets == nil {
		p.usage.targets = map[xml.Name]bool{}
	}
	p.usage.targets[name] = true
	p.Targets = append(p.Targets, name)
}

// addGeometry declares the application's own geometry elements in g.
func (s *Schema) addGeometry(g Geometry) {
	var add func(d *Detail)
	add = func(d *Detail) {
		if d == nil {
			return
		}
		if d.Class == anyPatch {
			s.addKept(d.Element, anyPatch, d.Attrs, d.Properties)
		} else if d.Element.Local != "" {
			t := s.addGeometryType(d.Element, d.Class, d.Attrs)
			s.addTypeOfObject(d.Element, d.Attrs)
			s.addProperties(&t.Properties, &t.tally, d.Properties, true)
		}
		for _, p := range d.pieces {
			add(p.detail)
		}
		for _, point := range d.points {
			add(point.Detail)
		}
	}
	walk(g, func(g Geometry) {
		add(g.head().detail)
		if curve, ok := g.(*Curve); ok {
			for _, segment := range curve.Segments {
				if element, is := parseExpandedName(segment.Kind); is {
					s.addKept(element, anySegment, segment.Attrs, segment.Parameters)
				}
			}
		}
	})
}

// addGeometryType declares an element of the application that derives from a class of GML.
func (s *Schema) addGeometryType(element xml.Name, class string, attrs []xml.Attr) *FeatureType {
	t := s.typeNamed(element)
	t.Geometry = class
	t.Data = false
	t.tally.addAttrs(&t.Attrs, attrs)
	return t
}

// addKept declares a patch or a segment whose shape is not known, unless it is GML's. It may hold anything.
func (s *Schema) addKept(element xml.Name, class string, attrs []xml.Attr, properties []Property) {
	if element.Space != Namespace {
		s.addGeometryType(element, class, attrs)
	}
	s.addWithin(properties)
}
