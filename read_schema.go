// This file makes a Schema quick to consult while reading.

package gml

import "encoding/xml"

// schemaIndex is a Schema made ready for the reader, by local name. Workers share it.
type schemaIndex map[string][]*declaredContent

// declaredContent is the content of a type or of a nested property.
type declaredContent struct {
	typ        *FeatureType // nil for a property
	lineage    []*FeatureType
	base       *declaredContent // has the properties before first, if there are any
	first      int              // the index of properties[0]
	properties []declaredProperty
	byLocal    map[string][]int
	class      *geometryClass
	collection bool
	open       bool
}

type declaredProperty struct {
	*PropertyType
	index   int
	group   int // the index of the first of the neighbours that may come in any order
	content *declaredContent
}

// mostCopied is how many inherited properties a type has a copy of, which is quicker to search. More are
// shared with its base, or many types under one wide base would take the product of their numbers.
const mostCopied = 64

func (s *Schema) index() schemaIndex {
	if s == nil {
		return nil
	}
	x := contentMaker{s.finder(), map[*FeatureType]*declaredContent{}, map[*PropertyType]*declaredContent{}}
	index := schemaIndex{}
	for _, t := range s.Types {
		index[t.Name.Local] = append(index[t.Name.Local], x.content(t))
	}
	return index
}

// contentMaker makes the content of each type and nested property once.
type contentMaker struct {
	find   typeFinder
	types  map[*FeatureType]*declaredContent
	nested map[*PropertyType]*declaredContent
}

func (x *contentMaker) content(t *FeatureType) *declaredContent {
	if d := x.types[t]; d != nil {
		return d
	}
	d := &declaredContent{typ: t, lineage: x.find.lineage(t)}
	x.types[t] = d
	for _, ancestor := range d.lineage {
		d.collection = d.collection || ancestor.Collection
		d.open = d.open || ancestor.Open
		if d.class == nil {
			d.class = classNamed(ancestor.Geometry)
		}
	}
	inherited := 0
	for _, ancestor := range x.find.contributors(t)[1:] {
		inherited += len(ancestor.Properties)
	}
	if inherited <= mostCopied {
		d.fill(x.find.propertiesOf(t), x.nested)
		return d
	}
	// A base that is not filled yet derives from t, and is left out so that the circle ends.
	if base := x.content(d.lineage[1]); base.byLocal != nil {
		d.base = base
		d.first = base.count()
	}
	d.fill(t.Properties, x.nested)
	return d
}

// count returns the number of properties, the inherited ones too.
func (d *declaredContent) count() int { return d.first + len(d.properties) }

// at returns the property with an index below count.
func (d *declaredContent) at(index int) *declaredProperty {
	for index < d.first {
		d = d.base
	}
	return &d.properties[index-d.first]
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
		index := d.first + i
		group := index
		if index > 0 && p.sharesChoice(d.at(index-1).PropertyType) {
			group = d.at(index - 1).group
		}
		d.properties = append(d.properties, declaredProperty{p, index, group, content})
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
	if from < d.first {
		found = d.base.findFrom(name, from)
		if found != nil && found.Name.Space == name.Space {
			return found
		}
	}
	for _, i := range d.byLocal[name.Local] {
		switch p := &d.properties[i]; {
		case p.index < from:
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
		return ownerRules{d, &propertyOrder{counts: make([]int, d.count()), extended: r.hasAttr(attrXSIType)}}
	}
	return ownerRules{declared: d}
}
