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
