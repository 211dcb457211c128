package gml

import "encoding/xml"

// schemaIndex is a Schema made ready for the reader, by local name. Workers share it.
type schemaIndex map[string][]*declared

// declared is the content of a type or of a nested property.
type declared struct {
	typ        *FeatureType // nil for a property
	lineage    []*FeatureType
	properties []declaredProperty
	byLocal    map[string][]int
	class      *class
	collection bool
	open       bool
}

type declaredProperty struct {
	*PropertyType
	index   int
	content *declared
}

func (s *Schema) index() schemaIndex {
	if s == nil {
		return nil
	}
	index, done := schemaIndex{}, map[*PropertyType]*declared{}
	for _, t := range s.Types {
		d := &declared{typ: t, lineage: s.lineage(t)}
		for _, ancestor := range d.lineage {
			d.collection, d.open = d.collection || ancestor.Collection, d.open || ancestor.Open
			if d.class == nil {
				d.class = classNamed(ancestor.Geometry)
			}
		}
		d.fill(s.PropertiesOf(t), done)
		index[t.Name.Local] = append(index[t.Name.Local], d)
	}
	return index
}

func (d *declared) fill(properties []*PropertyType, done map[*PropertyType]*declared) {
	d.byLocal = make(map[string][]int, len(properties))
	for i, p := range properties {
		content := done[p]
		if content == nil && (p.Kind == KindNested || p.Inline) {
			content = &declared{open: p.Open}
			if done[p] = content; p.Inline {
				content.class = classNamed(p.Type)
			}
			content.fill(p.Properties, done)
		}
		d.properties = append(d.properties, declaredProperty{p, i, content})
		d.byLocal[p.Name.Local] = append(d.byLocal[p.Name.Local], i)
	}
}

func (x schemaIndex) find(name xml.Name) (found *declared) {
	for _, d := range x[name.Local] {
		if d.typ.Name.Space == name.Space {
			return d
		} else if found == nil && likeSpace(d.typ.Name.Space, name.Space) {
			found = d
		}
	}
	return found
}

// find returns the first declaration of a property. Like the methods below, it takes a nil receiver.
func (d *declared) find(name xml.Name) *declaredProperty { return d.findFrom(name, 0) }

func (d *declared) findFrom(name xml.Name, from int) (found *declaredProperty) {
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

func (d *declared) geometryClass() *class {
	if d == nil {
		return nil
	}
	return d.class
}

func (p *declaredProperty) inner() *declared {
	if p == nil {
		return nil
	}
	return p.content
}

// owner is what a schema says about the properties of the element being read.
type owner struct {
	declared *declared
	order    *order // set by Validate
}

// order follows the properties of one element through its declaration.
type order struct {
	counts []int
	at     int
}

func (r *reader) ownerOf(d *declared) owner {
	if d != nil && r.check != nil {
		return owner{d, &order{counts: make([]int, len(d.properties))}}
	}
	return owner{declared: d}
}
