// This file makes a Schema quick to consult while reading.

package gml

import "encoding/xml"

// schemaIndex is a Schema made ready for the reader, by local name. Workers share it.
type schemaIndex map[string][]*declaredContent

// declaredContent is the content of a type or of a nested property.
type declaredContent struct {
	typ        *FeatureType // nil for a property
	lineage    []*FeatureType
	properties []declaredProperty
	byLocal    map[string][]int
	class      *geometryClass
	collection bool
	open       bool
}

type declaredProperty struct {
	*PropertyType
	index   int
	content *declaredContent
}

func (s *Schema) index() schemaIndex {
	if s == nil {
		return nil
	}
	index, done := schemaIndex{}, map[*PropertyType]*declaredContent{}
	for _, t := range s.Types {
		d := &declaredContent{typ: t, lineage: s.lineage(t)}
		for _, ancestor := range d.lineage {
			d.collection = d.collection || ancestor.Collection
			d.open = d.open || ancestor.Open
			if d.class == nil {
				d.class = classNamed(ancestor.Geometry)
			}
		}
		d.fill(s.PropertiesOf(t), done)
		index[t.Name.Local] = append(index[t.Name.Local], d)
	}
	return index
}

func (d *declaredContent) fill(properties []*PropertyType, done map[*PropertyType]*declaredContent) {
	d.byLocal = make(map[string][]int, len(properties))
	for i, p := range properties {
		content := done[p]
		if content == nil && (p.Kind == KindNested || p.Inline) {
			content = &declaredContent{open: p.Open}
			done[p] = content
			if p.Inline {
				content.class = classNamed(p.Type)
			}
			content.fill(p.Properties, done)
		}
		d.properties = append(d.properties, declaredProperty{p, i, content})
		d.byLocal[p.Name.Local] = append(d.byLocal[p.Name.Local], i)
	}
}

func (x schemaIndex) find(name xml.Name) (found *declaredContent) {
	for _, d := range x[name.Local] {
		if d.typ.Name.Space == name.Space {
			return d
		}
		if found == nil && likeSpace(d.typ.Name.Space, name.Space) {
			found = d
		}
	}
	return found
}

// declaresMember reports whether a type has a property of that name for its members.
func (x schemaIndex) declaresMember(owner, name xml.Name) bool {
	declared := x.find(owner).find(name)
	return declared != nil && declared.Member
}

// find returns the first declaration of a property. Like the methods below, it takes a nil receiver.
func (d *declaredContent) find(name xml.Name) *declaredProperty { return d.findFrom(name, 0) }

func (d *declaredContent) findFrom(name xml.Name, from int) (found *declaredProperty) {
	if d == nil {
		return nil
	}
	for _, i := range d.byLocal[name.Local] {
		switch p := &d.properties[i]; {
		case i < from:
		case p.Name.Space == name.Space:
			return p
		case found == nil && likeSpace(p.Name.Space, name.Space) && !isLeading(name):
			found = p
		}
	}
	return found
}

func (d *declaredContent) derivedClass() *geometryClass {
	if d == nil {
		return nil
	}
	return d.class
}

func (p *declaredProperty) inner() *declaredContent {
	if p == nil {
		return nil
	}
	return p.content
}

func (p *declaredProperty) hasDefault() bool { return p != nil && p.defaultText != "" }

// ownerRules is what a schema says about the properties of the element being read.
type ownerRules struct {
	declared *declaredContent
	order    *propertyOrder // set by Validate
}

// propertyOrder follows the properties of one element through its declaration.
type propertyOrder struct {
	counts   []int
	at       int
	extended bool // xsi:type gives the element another type than the declared one, which may have more properties
}

func (r *reader) ownerOf(d *declaredContent) ownerRules {
	if d != nil && r.check != nil {
		return ownerRules{d, &propertyOrder{counts: make([]int, len(d.properties)), extended: r.hasAttr(attrXSIType)}}
	}
	return ownerRules{declared: d}
}
