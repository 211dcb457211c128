package gml

import (
	"encoding/xml"
	"slices"
	"strings"
)

// Schema is an application schema: the feature types of a DTD, an RDF Schema or an XSD. [ReadSchema] reads
// one, [SchemaOf] derives one from structs, and [Schema.Add] infers one. The zero value is empty.
//
// As an [Option] it makes the decoder type values and recognise members and derived geometries by it, and
// [Validate] check properties against it. It must not change while a decoder uses it.
type Schema struct {
	Types    []*FeatureType
	Dialect  Dialect           // that it was read or inferred from
	Prefixes map[string]string // by namespace
	// Missing lists the imports, includes and external parts that could not be read.
	// What depends on them accepts anything.
	Missing []string

	byName map[xml.Name]*FeatureType
	last   *FeatureType
}

// FeatureType declares a feature, a collection or another object.
type FeatureType struct {
	Name xml.Name
	Base xml.Name // the application's type that it derives from, if any
	// Properties are its own; see [Schema.PropertiesOf]. GML's name, description and bounds are implied.
	Properties []*PropertyType
	Attrs      []xml.Name

	Abstract   bool
	Collection bool
	Data       bool   // an object that is no feature, and needs no id
	Restricts  bool   // Properties replace those of Base
	Open       bool   // it may have other properties too
	Geometry   string // the GML class that it derives from, if it is a geometry

	inheritsGML bool // as in RDF Schema, it may have any of GML's geometry properties
	tally       tally
}

// Unbounded is the Max of a property that may repeat without limit.
const Unbounded = -1

// PropertyType declares a property.
type PropertyType struct {
	Name xml.Name
	Kind Kind // KindAbsent if it may hold anything
	// Type is, for a simple kind, the type of XML Schema, such as "date"; text with none is not typed.
	// For a geometry it is the name of the Go type, or "Geometry" for any, or the GML 3 families
	// "Curve", "Surface", "MultiCurve" and "MultiSurface".
	Type     string
	Min, Max int
	// Choice groups neighbours that have the same number, other than 0: they may come in any order.
	Choice     int
	Targets    []xml.Name      // of KindObjects: the types that it may hold; none for any
	Properties []*PropertyType // of KindNested
	Attrs      []xml.Name

	Nillable bool
	Link     bool // it may be a link
	Member   bool
	Inline   bool // the element is itself the geometry
	Open     bool // of KindNested: it may have other properties too

	usage usage
	tally tally
}

func (s *Schema) apply(o *options) { o.schema = s }

// Type returns the type of that name, or nil. A name in no namespace matches one in any, and the reverse.
func (s *Schema) Type(name xml.Name) *FeatureType {
	var loose *FeatureType
	for _, t := range s.Types {
		if t.Name == name {
			return t
		} else if loose == nil && t.Name.Local == name.Local && likeSpace(t.Name.Space, name.Space) {
			loose = t
		}
	}
	return loose
}

// likeSpace reports whether two namespaces may be the same: a DTD has none, and RDF adds "#".
func likeSpace(a, b string) bool {
	return a == "" || b == "" || strings.TrimRight(a, "#/") == strings.TrimRight(b, "#/")
}

// PropertiesOf returns all the properties of t, the inherited ones first.
func (s *Schema) PropertiesOf(t *FeatureType) []*PropertyType {
	var properties []*PropertyType
	for _, ancestor := range slices.Backward(s.lineage(t)) {
		if ancestor.Restricts {
			properties = nil
		}
		properties = append(properties, ancestor.Properties...)
	}
	return properties
}

// lineage returns t and the types that it derives from.
func (s *Schema) lineage(t *FeatureType) (types []*FeatureType) {
	for t != nil && !slices.Contains(types, t) {
		types = append(types, t)
		if t.Base.Local == "" {
			break
		}
		t = s.Type(t.Base)
	}
	return types
}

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

// simpleFamily returns the Go type that one of GML 3's families of geometry is, if it is straight.
func simpleFamily(class string) string {
	switch class {
	case "Curve":
		return "LineString"
	case "Surface":
		return "Polygon"
	case "MultiCurve":
		return "MultiLineString"
	case "MultiSurface":
		return "MultiPolygon"
	case "":
		return anyClass
	}
	return class
}

// gmlProperty declares one of GML's own geometry properties.
func gmlProperty(local string) *PropertyType {
	class, _ := geometryProperty(local)
	return &PropertyType{Name: gmlName(local), Kind: KindGeometry, Type: class, Min: 1, Max: 1, Link: true}
}

// withInherited appends the geometry properties of GML that a class of an RDF Schema has without declaring them.
func (t *FeatureType) withInherited(properties []*PropertyType) []*PropertyType {
	for local := range strings.FieldsSeq(gml1GeometryProperties) {
		if t.inheritsGML && !slices.ContainsFunc(properties, func(p *PropertyType) bool { return p.Name.Local == local }) {
			p := gmlProperty(local)
			p.Min, p.Max, p.Choice = 0, Unbounded, 1
			properties = append(properties, p)
		}
	}
	return properties
}
