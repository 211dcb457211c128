// This file writes one file of an XSD, with its imports and its types.

package gml

import (
	"encoding/xml"
	"path"
	"slices"
	"strings"

	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/xmlwrite"
)

// xsdWriter writes the file of one namespace. It follows the practice that GML recommends: objects are global
// elements in the substitution group of their base, and properties are local unless they cannot be.
type xsdWriter struct {
	*xsdPlan
	x     *xmlwrite.Writer
	space string
}

// start opens an element of XML Schema. Of the names and values that follow, it leaves out the empty ones.
func (w *xsdWriter) start(element string, attrs ...string) {
	w.x.Start(w.x.Name(xml.Name{Space: xsdSpace, Local: element}))
	for i := 0; i < len(attrs); i += 2 {
		if attrs[i+1] != "" {
			w.x.Plain(attrs[i], attrs[i+1])
		}
	}
}

func (w *xsdWriter) empty(element string, attrs ...string) {
	w.start(element, attrs...)
	w.x.End()
}

func (w *xsdWriter) endTo(depth int) {
	for w.x.Depth() > depth {
		w.x.End()
	}
}

// ref returns a name with its prefix, for the value of an attribute.
func (w *xsdWriter) ref(name xml.Name) string {
	if name.Space == Namespace {
		name.Space = w.dialect.space()
	}
	return w.x.Use(name.Space) + ":" + name.Local
}

func (w *xsdWriter) gml(local string) string { return w.ref(gmlName(local)) }

// abstract returns one of GML's abstract elements, which 3.2 renamed.
func (w *xsdWriter) abstract(local string) string {
	if w.dialect == GML32 {
		return w.gml("Abstract" + local)
	}
	return w.gml("_" + local)
}

// file returns the text of the writer's file, which is one of the given ones.
func (w *xsdWriter) file(files []SchemaFile) []byte {
	w.start("schema", "targetNamespace", w.space, "elementFormDefault", "qualified")
	w.imports(files)
	for _, t := range w.schema.Types {
		if name := typeName(t.Name); name.Space == w.space && w.types[name] == t {
			w.featureType(t, name)
		}
	}
	for _, name := range w.globals.Values {
		switch {
		case name.Space != w.space:
		case w.members[name]:
			w.empty("element", "name", name.Local, "substitutionGroup", w.gml("featureMember"))
		default:
			w.empty("element", "name", name.Local, "nillable", "true")
		}
	}
	w.statedTypes()
	w.x.End()
	return append(w.x.Bytes(), '\n')
}

func (w *xsdWriter) imports(files []SchemaFile) {
	file := map[Dialect]string{GML2: "feature.xsd", GML31: "base/gml.xsd", GML32: "gml.xsd"}[w.dialect]
	w.empty("import", "namespace", w.dialect.space(), "schemaLocation", officialSchemas+path.Join("gml", string(w.dialect.official()), file))
	if len(w.wfs) > 0 && w.space == w.spaces[0] {
		space, location := w.wfsSchema()
		w.empty("import", "namespace", space, "schemaLocation", officialSchemas+location)
	}
	for i, space := range w.spaces {
		if space != w.space {
			w.empty("import", "namespace", space, "schemaLocation", strings.ReplaceAll(path.Base(files[i].Name), " ", "%20"))
		}
	}
}

// wfsSchema returns the version of WFS that a request is in, or that goes with the dialect for a response.
func (w *xsdWriter) wfsSchema() (space, location string) {
	request := slices.IndexFunc(w.wfs, func(name xml.Name) bool { return name.Local != "FeatureCollection" })
	isVersion2 := w.dialect == GML32
	if request >= 0 {
		isVersion2 = w.wfs[request].Space == wfs2Space
	}
	switch {
	case isVersion2:
		return wfs2Space, "wfs/2.0/wfs.xsd"
	case w.dialect.gml3():
		return wfsSpace, "wfs/1.1.0/wfs.xsd"
	case request >= 0:
		return wfsSpace, "wfs/1.0.0/WFS-transaction.xsd"
	}
	return wfsSpace, "wfs/1.0.0/WFS-basic.xsd"
}

// featureType writes the global element of a type, and its complex type.
func (w *xsdWriter) featureType(t *FeatureType, name xml.Name) {
	if w.schema.wrappers[t.Name] { // with no type it takes anything, and the features in it are still checked
		w.empty("element", "name", name.Local)
		return
	}
	var head, base string
	properties := t.Properties
	if w.extendsOwnBase(t) {
		head = w.ref(typeName(t.Base))
		base = w.ref(w.complexTypeOf(typeName(t.Base)))
	} else {
		head, base = w.baseInGML(t)
		properties = w.find.propertiesOf(t)
	}
	baseless := base == ""
	w.empty("element", "name", name.Local, "type", w.ref(w.complexTypeOf(name)),
		"abstract", only.If(t.Abstract, "true"), "substitutionGroup", head)
	defer w.endTo(w.x.Depth())
	if w.grouped {
		w.start("group", "name", name.Local+"Properties")
		w.content(t, properties, baseless)
		w.x.End()
	}
	w.start("complexType", "name", w.complexTypeOf(name).Local)
	if !baseless {
		w.start("complexContent")
		w.start("extension", "base", base)
	}
	if w.grouped {
		w.empty("group", "ref", w.ref(name)+"Properties")
	} else {
		w.content(t, properties, baseless)
	}
	w.attributes(w.attrsOf(t, baseless), false)
}

// baseInGML returns the element of GML that t stands in for, and the type that it extends. Mere data has neither.
func (w *xsdWriter) baseInGML(t *FeatureType) (head, base string) {
	switch {
	case t.isKeptPart():
		return w.abstract(t.Geometry), w.gml("Abstract" + t.Geometry + "Type")
	case t.Geometry != "":
		base = t.Geometry + "Type"
		if !w.dialect.official().HasType(base) { // in GML 3.2, a Surface's type serves those of special patches too
			base = "SurfaceType"
		}
		return w.gml(t.Geometry), w.gml(base)
	case gridClass(t) != "":
		return w.gml(gridClass(t)), w.gml(gridClass(t) + "Type")
	case t.standsForGeometry:
		return w.abstract("Geometry"), w.gml("AbstractGeometryType")
	case w.isOpen(t):
	case w.find.isCollectionType(t):
		return w.abstract("FeatureCollection"), w.gml("AbstractFeatureCollectionType")
	case !t.Data:
		return w.abstract("Feature"), w.gml("AbstractFeatureType")
	}
	return "", ""
}

// isKeptPart reports whether t is a patch or a segment that derives from no class with a shape.
func (t *FeatureType) isKeptPart() bool { return t.Geometry == anyPatch || t.Geometry == anySegment }

// attrsOf returns the attributes that a type declares: not those that its base has, and an id if it has no base.
func (w *xsdWriter) attrsOf(t *FeatureType, baseless bool) []xml.Name {
	attrs := slices.Clone(t.Attrs)
	switch {
	case t.isKeptPart():
		inherited := []string{"numDerivativesAtStart", "numDerivativesAtEnd", "numDerivativeInterior"}
		return slices.DeleteFunc(attrs, func(a xml.Name) bool { return t.Geometry == anySegment && slices.Contains(inherited, a.Local) })
	case t.Geometry != "" || t.standsForGeometry:
		inherited := []string{"srsName", "srsDimension", "axisLabels", "uomLabels",
			only.If(t.Geometry != "", "aggregationType"), only.If(gridClass(t) != "", "dimension")}
		return slices.DeleteFunc(attrs, func(a xml.Name) bool { return slices.Contains(inherited, a.Local) })
	case !baseless:
		return attrs
	case w.dialect == GML2:
		return append(attrs, xml.Name{Local: "fid"})
	}
	return append(attrs, gmlName("id"))
}

// content writes the sequence of a type's properties. Its members are in gml:featureMember's group, which the base has.
func (w *xsdWriter) content(t *FeatureType, properties []*PropertyType, baseless bool) {
	w.start("sequence")
	defer w.x.End()
	if w.isOpen(t) || t.isKeptPart() {
		w.openContent("")
		return
	}
	properties = t.withInherited(slices.DeleteFunc(slices.Clone(properties), (*PropertyType).isMember))
	switch {
	case baseless:
		w.standardProperties()
	case t.standsForGeometry:
		properties = withoutGridProperties(properties, gridClass(t))
	case w.dialect.gml3() && t.Geometry == "":
		properties = t.withoutInheritedLocation(properties)
	}
	if w.canDescribe(properties, t.Name) {
		w.properties(properties, t.Name)
	} else {
		w.propertiesInAnyOrder(properties, t.Name)
	}
}

// standardProperties writes what a feature has from its base, for a type that has none so that GML 3.2 asks no id of it.
func (w *xsdWriter) standardProperties() {
	optional := func(local string, repeats bool) {
		w.empty("element", "ref", w.gml(local), "minOccurs", "0", "maxOccurs", only.If(repeats, "unbounded"))
	}
	if w.dialect.gml3() {
		optional("metaDataProperty", true)
	}
	optional("description", false)
	if w.dialect == GML32 {
		optional("descriptionReference", false)
		optional("identifier", false)
	}
	optional("name", w.dialect.gml3())
	optional("boundedBy", false)
}

// withoutInheritedLocation takes gml:location out of the properties, which it may change. The base of a feature
// in GML 3 has that, first. The encoder moves one that stands later, or is a link, to the application's namespace.
func (t *FeatureType) withoutInheritedLocation(properties []*PropertyType) []*PropertyType {
	i := indexOfPropertyType(properties, gmlName("location"))
	if i < 0 {
		return properties
	}
	moved := *properties[i]
	moved.Name.Space = t.Name.Space
	moved.Min = 0
	staysInBase := i == 0 && moved.Max == 1 && !moved.Link
	if staysInBase || indexOfPropertyType(t.Properties, moved.Name) >= 0 {
		return slices.Delete(properties, i, i+1)
	}
	properties[i] = &moved
	return properties
}

// attributes declares those in no namespace. A wildcard allows any others, and those of a link.
func (w *xsdWriter) attributes(names []xml.Name, link bool) {
	wildcard := link
	for _, name := range names {
		if name.Space == "" {
			w.empty("attribute", "name", ident.Valid(name.Local), "type", w.ref(xml.Name{Space: xsdSpace, Local: "string"}))
		} else {
			wildcard = true
		}
	}
	if wildcard {
		w.empty("anyAttribute", "processContents", "lax")
	}
}
