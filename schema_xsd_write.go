package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"path"
	"slices"
	"strconv"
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

// xsdPlan is what the files share.
type xsdPlan struct {
	schema  *Schema
	dialect Dialect
	spaces  []string
	wfs     bool
	// grouped puts the properties of every type in a model group. GDAL silently leaves out the types and
	// properties that it cannot read from a schema, unless it can read no type: then it scans the document.
	grouped bool
	types   map[xml.Name]*FeatureType
	globals []xml.Name // members, and properties used from another namespace
	members map[xml.Name]bool
	global  map[xml.Name]bool
}

func typeName(name xml.Name) xml.Name {
	return xml.Name{Space: cmp.Or(name.Space, appSpace), Local: ident.Valid(name.Local)}
}

// propertyName returns the name that a property of the given type is written with.
func (p *xsdPlan) propertyName(property *PropertyType, owner xml.Name) xml.Name {
	name := xml.Name{Space: property.Name.Space, Local: ident.Valid(property.Name.Local)}
	meaning, _ := gmlMeaning(name.Local)
	_, in := geometryProperty(name.Local)
	foreign := name.Space == Namespace && (in != 0 && !in.has(p.dialect) || in == 0 && !p.dialect.gml3() && tag(meaning&tagMask) != tagMember)
	if foreign || name.Space == "" && (owner.Space == "" || property.Member) {
		name.Space = cmp.Or(owner.Space, appSpace)
		if builtIn(name.Space) {
			name.Space = appSpace
		}
	}
	return name
}

// maxSchemaFiles bounds an XSD, whose files all import each other.
const maxSchemaFiles = 500

func (s *Schema) xsd(name string, d Dialect) ([]SchemaFile, error) {
	p := &xsdPlan{schema: s, dialect: d, types: map[xml.Name]*FeatureType{}, members: map[xml.Name]bool{}, global: map[xml.Name]bool{}}
	for _, t := range s.Types {
		if p.wfs = p.wfs || t.Name.Space == wfsSpace || t.Name.Space == wfs2Space; !builtIn(t.Name.Space) && (t.Geometry == "" || d.gml3()) {
			p.types[typeName(t.Name)] = t
			p.need(typeName(t.Name).Space)
		}
	}
	for _, t := range s.Types {
		p.gather(t.Properties, t.Name)
		p.grouped = p.grouped || !t.Collection && !builtIn(t.Name.Space) && !isFlat(t)
	}
	if p.spaces == nil {
		p.spaces = []string{appSpace}
	} else if len(p.spaces) > maxSchemaFiles {
		return nil, &UnsupportedError{What: fmt.Sprintf("more than %d namespaces", maxSchemaFiles), Target: "a written XSD"}
	}
	prefixes := s.prefixWriter(d)
	files := make([]SchemaFile, len(p.spaces))
	for i, space := range p.spaces {
		if files[i].Name = name; i > 0 {
			files[i].Name = strings.TrimSuffix(name, path.Ext(name)) + "_" + prefixes.PrefixOf(space) + path.Ext(name)
		}
	}
	for i, space := range p.spaces {
		w := xsdWriter{p, s.prefixWriter(d), space}
		files[i].Data = w.file(files)
	}
	return files, nil
}

// isFlat reports whether a type is a row of a table: its own geometries and simple values, in a fixed order.
func isFlat(t *FeatureType) bool {
	return t.Base.Local == "" && !t.inheritsGML && !slices.ContainsFunc(t.Properties, func(p *PropertyType) bool {
		common := slices.Contains([]string{"", "string", "boolean", "integer", "int", "long", "short", "double", "float", "decimal", "date", "dateTime"}, p.Type)
		if p.Kind == KindGeometry {
			common = p.Type != "Box" && p.Type != "LinearRing"
		} else if !p.Kind.simple() || p.Link || p.Name.Space != "" && p.Name.Space != t.Name.Space {
			return true
		}
		return !common || p.Choice != 0 || len(p.Attrs) > 0
	})
}

func (p *xsdPlan) need(space string) {
	if len(p.spaces) <= maxSchemaFiles && !slices.Contains(p.spaces, space) {
		p.spaces = append(p.spaces, space)
	}
}

func (p *xsdPlan) gather(properties []*PropertyType, owner xml.Name) {
	for _, property := range properties {
		name := p.propertyName(property, owner)
		if name.Space != "" && !builtIn(name.Space) && (property.Member || name.Space != typeName(owner).Space) {
			if !p.global[name] && p.types[name] == nil {
				p.globals, p.global[name] = append(p.globals, name), true
			}
			p.members[name] = p.members[name] || property.Member
			p.need(name.Space)
		} else {
			p.gather(property.Properties, owner)
		}
	}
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

func (w *xsdWriter) file(files []SchemaFile) []byte {
	w.start("schema", "targetNamespace", w.space, "elementFormDefault", "qualified")
	official := map[Dialect][3]string{
		GML2:  {"gml/2.1.2/feature.xsd", wfsSpace, "wfs/1.0.0/WFS-basic.xsd"},
		GML31: {"gml/3.1.1/base/gml.xsd", wfsSpace, "wfs/1.1.0/wfs.xsd"},
		GML32: {"gml/3.2.1/gml.xsd", wfs2Space, "wfs/2.0/wfs.xsd"},
	}[w.dialect]
	w.empty("import", "namespace", w.dialect.space(), "schemaLocation", officialSchemas+official[0])
	if w.wfs && w.space == w.spaces[0] {
		w.empty("import", "namespace", official[1], "schemaLocation", officialSchemas+official[2])
	}
	for i, space := range w.spaces {
		if space != w.space {
			w.empty("import", "namespace", space, "schemaLocation", strings.ReplaceAll(path.Base(files[i].Name), " ", "%20"))
		}
	}
	for _, t := range w.schema.Types {
		if name := typeName(t.Name); name.Space == w.space && w.types[name] == t {
			w.featureType(t, name)
		}
	}
	for _, name := range w.globals {
		switch {
		case name.Space != w.space:
		case w.members[name]:
			w.empty("element", "name", name.Local, "substitutionGroup", w.gml("featureMember"))
		default:
			w.empty("element", "name", name.Local, "nillable", "true")
		}
	}
	w.x.End()
	return append(w.x.Bytes(), '\n')
}

func (w *xsdWriter) featureType(t *FeatureType, name xml.Name) {
	var base, head string
	properties, parent := w.schema.PropertiesOf(t), w.types[typeName(t.Base)]
	// An extension fixes an order, which RDF does not have. So its classes repeat what they inherit.
	switch {
	case parent != nil && !t.Restricts && !t.inheritsGML && !slices.Contains(w.schema.lineage(parent), t):
		head, properties = w.ref(typeName(t.Base)), t.Properties
		base = head + "Type"
	case t.Geometry != "":
		head, base = w.gml(t.Geometry), w.gml(strings.Replace(t.Geometry, "TriangulatedSurface", "Surface", 1)+"Type")
	case slices.ContainsFunc(w.schema.lineage(t), func(t *FeatureType) bool { return t.Collection }):
		head, base = w.abstract("FeatureCollection"), w.gml("AbstractFeatureCollectionType")
	case !t.Data:
		head, base = w.abstract("Feature"), w.gml("AbstractFeatureType")
	}
	w.empty("element", "name", name.Local, "type", w.ref(name)+"Type", "abstract", only.If(t.Abstract, "true"), "substitutionGroup", head)
	defer w.endTo(w.x.Depth())
	if w.grouped {
		w.start("group", "name", name.Local+"Properties")
		w.content(t, properties, base == "")
		w.x.End()
	}
	w.start("complexType", "name", name.Local+"Type")
	if base != "" {
		w.start("complexContent")
		w.start("extension", "base", base)
	}
	if w.grouped {
		w.empty("group", "ref", w.ref(name)+"Properties")
	} else {
		w.content(t, properties, base == "")
	}
	attrs := slices.Clone(t.Attrs)
	switch {
	case t.Geometry != "":
		attrs = slices.DeleteFunc(attrs, func(a xml.Name) bool { return strings.HasSuffix(a.Local, "Labels") || a.Local == "aggregationType" })
	case base == "" && w.dialect == GML2:
		attrs = append(attrs, xml.Name{Local: "fid"})
	case base == "":
		attrs = append(attrs, gmlName("id"))
	}
	w.attributes(attrs, false)
}

// content writes the sequence of a type's properties.
func (w *xsdWriter) content(t *FeatureType, properties []*PropertyType, baseless bool) {
	w.start("sequence")
	if baseless {
		// It has no base, so that GML 3.2 asks no id of it. It may still have what a feature has.
		standard := []string{"description", "name", "boundedBy"}
		if w.dialect.gml3() {
			standard = slices.Insert(standard, 0, "metaDataProperty")
		}
		if w.dialect == GML32 {
			standard = slices.Insert(standard, 2, "descriptionReference", "identifier")
		}
		for _, local := range standard {
			w.empty("element", "ref", w.gml(local), "minOccurs", "0", "maxOccurs", only.If(w.dialect.gml3() && (local == "name" || local == "metaDataProperty"), "unbounded"))
		}
	}
	properties = t.withInherited(slices.DeleteFunc(slices.Clone(properties), func(p *PropertyType) bool { return p.Member }))
	if i := slices.IndexFunc(properties, func(p *PropertyType) bool { return p.Name == gmlName("location") }); i >= 0 && w.dialect.gml3() && !baseless && t.Geometry == "" {
		// The base has gml:location, first. The encoder moves one that stands later, or is a link, to the application's namespace.
		moved := *properties[i]
		moved.Name.Space, moved.Min = t.Name.Space, 0
		if properties[i] = &moved; i == 0 && moved.Max == 1 && !moved.Link || slices.ContainsFunc(t.Properties, func(p *PropertyType) bool { return p.Name == moved.Name }) {
			properties = slices.Delete(properties, i, i+1)
		}
	}
	w.properties(properties, t.Name)
	w.x.End()
}

func (w *xsdWriter) attributes(names []xml.Name, link bool) {
	for _, name := range names {
		if name.Space == "" {
			w.empty("attribute", "name", ident.Valid(name.Local), "type", w.ref(xml.Name{Space: xsdSpace, Local: "string"}))
		}
		link = link || name.Space != ""
	}
	if link {
		w.empty("anyAttribute", "processContents", "lax")
	}
}

func (w *xsdWriter) properties(properties []*PropertyType, owner xml.Name) {
	for group := range groups(properties) {
		if p := group[0]; len(group) == 1 {
			most := only.If(p.Max == Unbounded, "unbounded") + only.If(p.Max > 1, strconv.Itoa(p.Max))
			w.property(p, owner, "minOccurs", only.If(p.Min != 1, strconv.Itoa(p.Min)), "maxOccurs", most)
			continue
		}
		w.start("choice", "minOccurs", "0", "maxOccurs", "unbounded")
		for _, p := range group {
			w.property(p, owner)
		}
		w.x.End()
	}
}

func (w *xsdWriter) property(p *PropertyType, owner xml.Name, occurs ...string) {
	name := w.propertyName(p, owner)
	if name.Space != w.space && name.Space != "" {
		w.empty("element", append([]string{"ref", w.ref(name)}, occurs...)...)
		return
	}
	defer w.endTo(w.x.Depth())
	named, link := w.namedType(p), p.Link || p.Kind == KindLink
	plain := len(p.Attrs) == 0 && (!link || !p.Kind.simple()) || p.Kind == KindAbsent || p.Kind == KindNested && len(p.Properties) == 0
	w.start("element", append([]string{"name", name.Local, "type", only.If(plain, named), "form", only.If(name.Space == "", "unqualified"), "nillable", only.If(p.Nillable, "true")}, occurs...)...)
	if plain && named != "" {
		return
	}
	w.start("complexType")
	switch {
	case p.Kind.simple():
		w.start("simpleContent")
		w.start("extension", "base", named)
	case p.Kind == KindNested:
		w.start("sequence", "minOccurs", only.If(link, "0"))
		w.properties(p.Properties, owner)
		w.x.End()
	case p.Kind == KindGeometry:
		w.start("sequence", "minOccurs", "0")
		w.empty("any", "processContents", "strict")
		w.x.End()
	case p.Kind == KindObjects:
		w.start("choice", "minOccurs", "0", "maxOccurs", "unbounded")
		known := slices.DeleteFunc(slices.Clone(p.Targets), func(name xml.Name) bool {
			t := w.types[typeName(name)]
			return t == nil || slices.ContainsFunc(w.schema.lineage(t)[1:], func(base *FeatureType) bool { return slices.Contains(p.Targets, base.Name) })
		})
		if len(known) == 0 || w.types[typeName(known[0])].inheritsGML || slices.ContainsFunc(p.Targets, func(name xml.Name) bool { return w.types[typeName(name)] == nil }) {
			known = nil
			w.empty("any", "processContents", "lax")
		}
		for _, target := range known {
			w.empty("element", "ref", w.ref(typeName(target)))
		}
		w.x.End()
	}
	w.attributes(p.Attrs, link)
}

// namedType returns the type of XML Schema or GML that fits a property's content, or "".
func (w *xsdWriter) namedType(p *PropertyType) string {
	switch {
	case p.Kind.simple():
		return w.ref(xml.Name{Space: xsdSpace, Local: cmp.Or(p.Type, xsdType(p.Kind))})
	case p.Kind == KindAbsent, p.Kind == KindNested && len(p.Properties) == 0:
		return w.ref(xml.Name{Space: xsdSpace, Local: "anyType"})
	case p.Kind == KindLink && w.dialect.gml3():
		return w.gml("ReferenceType")
	case p.Kind != KindGeometry:
		return ""
	}
	class := simpleFamily(p.Type)
	if !w.dialect.gml3() {
		class = oldClass(p.Type)
	}
	if c := classNamed(class); c != nil && w.dialect.gml3() {
		class = cmp.Or(map[string]string{"LineString": "Curve", "Polygon": "Surface"}[class], c.modern, class)
	}
	switch class {
	case "Box", "Envelope", "LinearRing":
		return ""
	case "GeometryCollection":
		class = "MultiGeometry"
	}
	return w.gml(class + "PropertyType")
}
