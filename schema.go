// This file holds Schema, the one model of an application schema that every schema language is read into and written from.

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

	byName   map[xml.Name]*FeatureType
	wrappers map[xml.Name]bool // elements that stand around features, and so may hold anything
	last     *FeatureType

	expansion int64 // the limit that it was read under, which also bounds what it is written as; or 0

	statedTypes map[xml.Name]xml.Name // those that xsi:type names, each with the object that has it, if any
	defaultSRS  string                // of the geometries that are being added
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

	inheritsGML       bool // as in RDF Schema, it may have any of GML's geometry properties
	standsForGeometry bool // it is an object where GML wants a geometry
	standsForFeature  bool // or a feature
	tally             tally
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

	anyAttr     bool   // it may have any attribute, and so that of a link
	defaultText string // the default or fixed value, which an empty element stands for

	usage usage
	tally tally
}

func (s *Schema) apply(o *options) { o.schema = s }

// Type returns the type of that name, or nil. A name in no namespace matches one in any, and the reverse.
func (s *Schema) Type(name xml.Name) *FeatureType {
	var loose *FeatureType
	for _, t := range s.Types {
		switch {
		case t.Name == name:
			return t
		case loose != nil:
		case t.Name.Local == name.Local && likeSpace(t.Name.Space, name.Space):
			loose = t
		}
	}
	return loose
}

// PropertiesOf returns all the properties of t, the inherited ones first.
func (s *Schema) PropertiesOf(t *FeatureType) []*PropertyType {
	return typeFinder(s.Type).propertiesOf(t)
}

// typeFinder returns the type of a name, as [Schema.Type] does.
type typeFinder func(xml.Name) *FeatureType

// finder returns a typeFinder that needs no search. It serves until Types changes.
func (s *Schema) finder() typeFinder {
	exact := make(map[xml.Name]*FeatureType, len(s.Types))
	byLocal := map[string][]*FeatureType{}
	for _, t := range s.Types {
		if exact[t.Name] == nil {
			exact[t.Name] = t
			byLocal[t.Name.Local] = append(byLocal[t.Name.Local], t)
		}
	}
	return func(name xml.Name) *FeatureType {
		if t := exact[name]; t != nil {
			return t
		}
		return (&Schema{Types: byLocal[name.Local]}).Type(name)
	}
}

// lineage returns t and the types that it derives from.
func (find typeFinder) lineage(t *FeatureType) (types []*FeatureType) {
	seen := map[*FeatureType]bool{}
	for t != nil && !seen[t] {
		seen[t] = true
		types = append(types, t)
		if t.Base.Local == "" {
			break
		}
		t = find(t.Base)
	}
	return types
}

// contributors returns t and the types whose properties it inherits. A restriction replaces those above it.
func (find typeFinder) contributors(t *FeatureType) []*FeatureType {
	types := find.lineage(t)
	if i := slices.IndexFunc(types, func(t *FeatureType) bool { return t.Restricts }); i >= 0 {
		return types[:i+1]
	}
	return types
}

// propertiesOf returns all the properties of t, the inherited ones first.
func (find typeFinder) propertiesOf(t *FeatureType) (properties []*PropertyType) {
	for _, ancestor := range slices.Backward(find.contributors(t)) {
		properties = append(properties, ancestor.Properties...)
	}
	return properties
}

// isCollectionType reports whether t is a collection, or derives from one.
func (find typeFinder) isCollectionType(t *FeatureType) bool {
	return slices.ContainsFunc(find.lineage(t), func(t *FeatureType) bool { return t.Collection })
}

// isConcreteObject reports whether a document may have objects of this very type that are no geometries.
func (t *FeatureType) isConcreteObject() bool { return !t.Abstract && t.Geometry == "" }

// The values of Choice for the groups that no schema numbers.
const (
	choiceOfMembers    = -1 // the members of a collection, which come in any order
	choiceOfProperties = 1  // all other properties, where they have no order
)

// sharesChoice reports whether two neighbours may come in either order.
func (p *PropertyType) sharesChoice(other *PropertyType) bool {
	return p.Choice != 0 && p.Choice == other.Choice
}

// mayLink reports whether the property may be a link, or must be one.
func (p *PropertyType) mayLink() bool { return p.Link || p.Kind == KindLink }

func (p *PropertyType) isMember() bool { return p.Member }

// declareGeometry says that the property holds a geometry of some class, or a link to one.
func (p *PropertyType) declareGeometry(class string) {
	p.Kind, p.Type = KindGeometry, class
	p.Link = true
}

// declareObjects says that the property holds objects, or links to them.
func (p *PropertyType) declareObjects() {
	p.Kind = KindObjects
	p.Link = true
}

// classOfGMLProperty returns the class that a property allows if it is one of GML's geometry properties, or "".
func classOfGMLProperty(name xml.Name) string {
	if name.Space != Namespace {
		return ""
	}
	class, _ := geometryProperty(name.Local)
	return class
}

// fitsNoPropertyType reports whether GML has no type of property that takes a class, not even that for any geometry.
func fitsNoPropertyType(class string) bool { return class == "Box" || class == "LinearRing" }

// indexOfPropertyType returns the index of the first declaration with a name, or -1.
func indexOfPropertyType(properties []*PropertyType, name xml.Name) int {
	return slices.IndexFunc(properties, func(p *PropertyType) bool { return p.Name == name })
}

// withInherited appends the geometry properties of GML that a class of an RDF Schema has without declaring them.
func (t *FeatureType) withInherited(properties []*PropertyType) []*PropertyType {
	if !t.inheritsGML {
		return properties
	}
	for local := range strings.FieldsSeq(gml1GeometryProperties) {
		if slices.ContainsFunc(properties, func(p *PropertyType) bool { return p.Name.Local == local }) {
			continue
		}
		p := &PropertyType{Name: gmlName(local), Max: Unbounded, Choice: choiceOfProperties}
		p.declareGeometry(classOfGMLProperty(p.Name))
		properties = append(properties, p)
	}
	return properties
}
