// This file writes a schema as Go source, with a tagged struct for each type.

package gml

import (
	"encoding/xml"
	"fmt"
	"go/format"
	"slices"
	"strings"

	"github.com/gml/gml/internal/goname"
	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/xmlchar"
)

// GoSource returns a Go file in the given package, with a tagged struct for each type that is not abstract.
func (s *Schema) GoSource(packageName string) ([]byte, error) {
	if err := s.checkSpelledOut((*FeatureType).isConcreteObject, (*PropertyType).isMember); err != nil {
		return nil, err
	}
	w := goWriter{schema: s, find: s.finder(), holdable: s.holdables(), names: map[*FeatureType]string{}, taken: goname.Scope{}}
	for _, t := range s.Types { // all names first, since a type may hold a later one
		if t.isConcreteObject() {
			w.names[t] = w.taken.Take(t.Name.Local)
		}
	}
	for _, t := range s.Types {
		if t.isConcreteObject() {
			w.featureType(t)
		}
	}
	source := "// Code generated from a GML application schema. DO NOT EDIT.\n\npackage " + packageName + "\n\n"
	if len(w.names) > 0 {
		source += "import (\n\"encoding/xml\"\n" + only.If(w.time, "\"time\"\n") + "\n\"github.com/gml/gml\"\n)\n"
	}
	return format.Source([]byte(source + w.out.String() + w.nested.String()))
}

// goWriter writes the declarations of a Go file, and leaves their layout to go/format.
type goWriter struct {
	schema      *Schema
	find        typeFinder
	holdable    holdables
	out, nested strings.Builder // the structs of types, and those of properties
	names       map[*FeatureType]string
	taken       goname.Scope
	time        bool // a field needs package time
}

// generatedStruct is a struct whose fields are being written.
type generatedStruct struct {
	name  string
	stem  string // starts the names of the structs of its properties
	space string // of the feature type that it is, or is in
	body  strings.Builder
	taken goname.Scope
}

// field adds a field, with a name made from the given one.
func (g *generatedStruct) field(name, typ, tagValue string) {
	fmt.Fprintf(&g.body, "%s %s %s\n", g.taken.Take(name), typ, goname.Tag("gml", tagValue))
}

// standardField adds a field that every feature has. It leaves the plain name to an application's property.
func (g *generatedStruct) standardField(name, typ, tagValue string) {
	if g.taken[name] {
		name = "GML" + name
	}
	g.field(name, typ, tagValue)
}

// spellInStructTag returns a name as a tag has it: after its namespace, if any.
// One that XML forbids is in quotes, since it may have a blank, a comma or a > in it.
func spellInStructTag(name xml.Name) string {
	if name.Local != "" && !xmlchar.IsNCName(name.Local) {
		name.Local = "'" + strings.ReplaceAll(name.Local, "'", "''") + "'"
	}
	return strings.TrimSpace(name.Space + " " + name.Local)
}

func (w *goWriter) featureType(t *FeatureType) {
	g := &generatedStruct{name: w.names[t], stem: ident.Stem(w.names[t]), space: t.Name.Space, taken: goname.Scope{}}
	g.field("XMLName", "xml.Name", spellInStructTag(t.Name))
	w.fields(g, w.find.propertiesOf(t), t.Attrs)
	g.standardField("ID", "string", ",id")
	g.standardField("Name", "string", Namespace+" name")
	g.standardField("Description", "string", Namespace+" description")
	g.standardField("Bounds", "*gml.Box", ",bounds")
	if w.schema.Dialect == GML32 && !t.Data {
		code := generatedStruct{taken: goname.Scope{}}
		code.field("Value", "string", ",chardata")
		code.field("CodeSpace", "string", "codeSpace,attr")
		g.field("GMLIdentifier", "*struct {\n"+code.body.String()+"}", Namespace+" identifier")
	}
	fmt.Fprintf(&w.out, "\n// %s is the type %q.\ntype %s struct {\n%s}\n", g.name, t.Name.Local, g.name, &g.body)
}

func (w *goWriter) fields(g *generatedStruct, properties []*PropertyType, attrs []xml.Name) {
	for _, a := range attrs {
		g.field(a.Local, "string", spellInStructTag(a)+",attr,omitempty")
	}
	// A name that is declared several times gets one field, a slice, where it first stands.
	declarations := map[xml.Name]int{}
	for _, p := range properties {
		declarations[p.Name]++
	}
	held := map[*FeatureType]bool{}
	for _, p := range properties {
		times := declarations[p.Name]
		delete(declarations, p.Name)
		switch {
		case times == 0:
		case p.Member:
			w.memberFields(g, p, held)
		default:
			w.propertyField(g, p, p.Max != 1 || times > 1)
		}
	}
}

// tagName returns the name of a property in a tag. It has its namespace unless the encoder would choose that one anyway.
func (g *generatedStruct) tagName(name xml.Name) string {
	_, in := geometryProperty(name.Local)
	mayPassForGML := in != 0 || leadingRank(name.Local) > 0
	if name.Space == g.space && !mayPassForGML {
		name.Space = ""
	}
	return spellInStructTag(name)
}

// memberFields adds a slice for each type of feature that a member may hold, unless an earlier member has held it.
func (w *goWriter) memberFields(g *generatedStruct, p *PropertyType, held map[*FeatureType]bool) {
	for _, t := range w.holdable.of(p) {
		if !held[t] && !t.Data {
			held[t] = true
			g.field(w.names[t]+"Members", "[]"+w.names[t], g.tagName(p.Name)+",member")
		}
	}
}

func (w *goWriter) propertyField(g *generatedStruct, p *PropertyType, repeated bool) {
	typ, option := w.goType(g, p)
	// A Value can be a link, but the struct of an object cannot, so its links get a field of their own.
	holdsStructs := p.Kind == KindObjects && typ != "gml.Value"
	optional := p.Min == 0 || p.Nillable
	switch {
	case repeated:
		typ = "[]" + typ
	case p.Kind == KindLink:
		option += ",omitempty"
	case strings.Contains(typ, "gml."): // its zero value says that it is absent
	case optional || holdsStructs: // an object may hold its own type
		typ = "*" + typ
	}
	g.field(p.Name.Local, typ, g.tagName(p.Name)+option)
	if holdsStructs && p.Link {
		g.field(p.Name.Local+" links", "[]string", g.tagName(p.Name)+",href")
	}
	hasReason := slices.ContainsFunc(p.Attrs, func(a xml.Name) bool { return a.Local == "nilReason" })
	needsReasonField := hasReason && !p.needsStruct() // a struct of its own has the attribute
	if needsReasonField && !repeated {
		g.field(p.Name.Local+" nilReason", "string", g.tagName(p.Name)+">nilReason,attr")
	}
}

// needsStruct reports whether a property is text with attributes, or has nested properties.
func (p *PropertyType) needsStruct() bool {
	if p.Kind.simple() {
		return len(p.Attrs) > 0
	}
	return p.Kind == KindNested && len(p.Properties) > 0
}

// goType returns the Go type of one value of a property, and the option that its tag needs.
func (w *goWriter) goType(owner *generatedStruct, p *PropertyType) (typ, option string) {
	switch {
	case p.Kind == KindGeometry:
		return goTypeOfGeometryProperty(p), ""
	case p.Kind == KindLink:
		return "string", ",href"
	case p.Kind == KindObjects && p.Targets != nil:
		if types := w.holdable.of(p); len(types) == 1 {
			return w.names[types[0]], ""
		}
	case p.needsStruct():
		return w.propertyStruct(owner, p), ""
	case p.Kind.simple():
		return w.simpleType(p)
	}
	return "gml.Value", ""
}

// goTypeOfGeometryProperty returns a geometry struct if the property can hold no other. GML 3's families may
// hold arcs, and so may GML's own properties and inline geometries in that version: they need the interface.
func goTypeOfGeometryProperty(p *PropertyType) string {
	if p.Inline || p.Name.Space == Namespace {
		return "gml.Geometry"
	}
	if c := classNamed(p.Type); c != nil && c.old {
		return "*gml." + c.family()
	}
	return "gml.Geometry"
}

func (w *goWriter) simpleType(p *PropertyType) (typ, option string) {
	switch {
	case p.Kind == KindBool:
		return "bool", ""
	case p.Kind == KindInt:
		return "int64", ""
	case p.Kind == KindFloat:
		return "float64", ""
	case p.Type == "date" || p.Type == "dateTime":
		w.time = true
		return "time.Time", only.If(p.Type == "date", ",date")
	}
	return "string", ""
}

// propertyStruct writes the struct for a property that has attributes or nested properties, and returns its name.
func (w *goWriter) propertyStruct(owner *generatedStruct, p *PropertyType) string {
	g := &generatedStruct{name: w.taken.Take(owner.stem + " " + p.Name.Local), space: owner.space, taken: goname.Scope{}}
	g.stem = ident.Stem(g.name)
	if p.Kind.simple() {
		typ, option := w.simpleType(p)
		g.field("Value", typ, ",chardata"+option)
	}
	if p.Link {
		g.field("Href", "string", ",href")
	}
	w.fields(g, p.Properties, p.Attrs)
	const text = "\n// %s is the property %q of %s.\ntype %s struct {\n%s}\n"
	fmt.Fprintf(&w.nested, text, g.name, p.Name.Local, owner.stem, g.name, &g.body)
	return g.name
}
