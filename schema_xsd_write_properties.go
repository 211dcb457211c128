// This file writes the properties of a type in an XSD.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"

	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/ordered"
)

func (w *xsdWriter) properties(properties []*PropertyType, owner xml.Name) {
	for group := range groups(properties) {
		if len(group) == 1 {
			p := group[0]
			most := only.If(p.Max == Unbounded, "unbounded") + only.If(p.Max > 1, strconv.Itoa(p.Max))
			w.property(p, owner, "minOccurs", only.If(p.Min != 1, strconv.Itoa(p.Min)), "maxOccurs", most)
			w.noteForGDAL(p)
			continue
		}
		w.start("choice", "minOccurs", "0", "maxOccurs", "unbounded")
		for _, p := range group {
			w.property(p, owner)
		}
		w.x.End()
	}
}

// propertiesInAnyOrder writes the properties that can be declared, and a wildcard for each namespace of the others.
func (w *xsdWriter) propertiesInAnyOrder(properties []*PropertyType, owner xml.Name) {
	var open ordered.Set[string]
	for _, p := range properties {
		if !w.canRefer(p, owner) {
			open.Add(p.Name.Space)
		}
	}
	w.start("choice", "minOccurs", "0", "maxOccurs", "unbounded")
	for _, p := range properties {
		if !slices.Contains(open.Values, p.Name.Space) {
			w.property(p, owner)
		}
	}
	for _, space := range open.Values {
		if space == Namespace {
			space = w.dialect.space()
		}
		w.openContent(space)
	}
	w.x.End()
}

// noteForGDAL writes the comments after a geometry property that GDAL takes its class and its SRS from.
func (w *xsdWriter) noteForGDAL(p *PropertyType) {
	if p.Kind != KindGeometry || w.grouped {
		return
	}
	// GML 3 has property types only for the families with curves.
	if w.dialect.gml3() && slices.Contains([]string{"LineString", "Polygon", "MultiLineString", "MultiPolygon"}, p.Type) {
		w.x.Comment("restricted to " + p.Type)
	}
	if srs, _ := ParseSRS(p.usage.srs); srs.EPSG != 0 && !p.usage.severalSRS {
		w.x.Comment(`srsName="` + epsgURN("crs", srs.EPSG) + `"`)
	}
}

// property writes a local element, or a reference to a global one. Its cardinality is in occurs, as pairs of attributes.
func (w *xsdWriter) property(p *PropertyType, owner xml.Name, occurs ...string) {
	name := w.propertyName(p, owner)
	if name.Space != w.space && name.Space != "" {
		w.empty("element", append([]string{"ref", w.ref(name)}, occurs...)...)
		return
	}
	defer w.endTo(w.x.Depth())
	named := w.namedType(p)
	whole := only.If(p.fitsNamedType(), named)
	attrs := []string{
		"name", name.Local,
		"type", whole,
		"form", only.If(name.Space == "", "unqualified"),
		"nillable", only.If(p.Nillable, "true"),
	}
	w.start("element", append(attrs, occurs...)...)
	if whole != "" {
		return
	}
	w.start("complexType")
	switch {
	case p.Kind.simple():
		w.start("simpleContent")
		w.start("extension", "base", named)
	case p.Kind == KindNested:
		w.start("sequence", "minOccurs", only.If(p.Link, "0"))
		if w.canDescribe(p.Properties, owner) {
			w.properties(p.Properties, owner)
		} else {
			w.openContent("")
		}
		w.x.End()
	case w.holdsImported(p):
		w.start("sequence")
		w.openContent("")
		w.x.End()
	case p.Kind == KindGeometry:
		w.start("sequence", "minOccurs", "0")
		w.empty("any", "processContents", "strict")
		w.x.End()
	case p.Kind == KindObjects:
		w.objects(p.Targets)
	}
	w.attributes(p.Attrs, p.mayLink())
}

// isOfAnyType reports whether nothing is known of a property's content.
func (p *PropertyType) isOfAnyType() bool {
	if p.Kind == KindNested {
		return len(p.Properties) == 0
	}
	return p.Kind == KindAbsent
}

// fitsNamedType reports whether the type that namedType gives also allows the property's attributes.
// anyType allows all, GML's property types those of a link, and a simple type none.
func (p *PropertyType) fitsNamedType() bool {
	if p.isOfAnyType() {
		return true
	}
	linkedText := p.Kind.simple() && p.Link
	return len(p.Attrs) == 0 && !linkedText
}

// objects writes the content of a property that holds objects of the target types.
func (w *xsdWriter) objects(targets []xml.Name) {
	w.start("choice", "minOccurs", "0", "maxOccurs", "unbounded")
	heads := w.headsAmong(targets)
	if len(heads) == 0 {
		w.empty("any", "processContents", "lax")
	}
	for _, head := range heads {
		w.empty("element", "ref", w.ref(typeName(head)))
	}
	w.x.End()
}

// headsAmong returns the targets that derive from no other, whose substitution groups have the rest.
// It returns none if references cannot list all that the property may hold.
func (w *xsdWriter) headsAmong(targets []xml.Name) (heads []xml.Name) {
	listed := map[xml.Name]bool{}
	for _, name := range targets {
		listed[name] = true
	}
	isTarget := func(t *FeatureType) bool { return listed[t.Name] }
	for _, name := range targets {
		t := w.types[typeName(name)]
		if t == nil {
			return nil
		}
		if !slices.ContainsFunc(w.find.lineage(t)[1:], isTarget) {
			heads = append(heads, name)
		}
	}
	if len(heads) > 0 && w.types[typeName(heads[0])].inheritsGML { // its subclasses are not in its substitution group
		return nil
	}
	return heads
}

// namedType returns the type of XML Schema or GML that fits a property's content, or "".
func (w *xsdWriter) namedType(p *PropertyType) string {
	switch {
	case p.Kind.simple():
		return w.ref(xml.Name{Space: xsdSpace, Local: cmp.Or(p.Type, xsdType(p.Kind))})
	case p.isOfAnyType():
		return w.ref(xml.Name{Space: xsdSpace, Local: "anyType"})
	case p.Kind == KindLink && w.dialect.gml3():
		return w.gml("ReferenceType")
	case p.Kind == KindGeometry:
		return w.geometryPropertyType(p.Type)
	}
	return ""
}

// geometryPropertyType returns the type that GML has for properties of a family of geometry, or "" if it has none.
func (w *xsdWriter) geometryPropertyType(family string) string {
	class := oldClass(family)
	if w.dialect.gml3() {
		class = classInGML3PropertyType(simpleFamily(family))
	}
	switch class {
	case "Box", "Envelope", "LinearRing":
		return ""
	case "GeometryCollection":
		class = "MultiGeometry"
	}
	return w.gml(class + "PropertyType")
}

// classInGML3PropertyType returns the name by which the property types of GML 3 know a class.
func classInGML3PropertyType(class string) string {
	switch class {
	case "LineString":
		return "Curve"
	case "Polygon":
		return "Surface"
	}
	if c := classNamed(class); c != nil {
		return cmp.Or(c.modern, class)
	}
	return class
}
