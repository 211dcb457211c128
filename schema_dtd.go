package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/dtd"
	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/ordered"
	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xmlwrite"
	"github.com/gml/gml/internal/xsd"
)

func (l *loader) readDTD(name, text string) error {
	parsed, err := dtd.Parse(text, dtd.Config{Depth: l.opts.limits.Depth, Expansion: l.opts.limits.Expansion, Open: func(system string) (string, bool) {
		if isOfficialDTD(system) {
			return `<!ENTITY % GeometryClasses "(Point|LineString|Polygon|MultiPoint|MultiLineString|MultiPolygon|GeometryCollection)">`, true
		}
		text, err := l.text(xsd.Locate(name, system))
		return text, err == nil
	}})
	if fault, ok := errors.AsType[*dtd.Error](err); ok {
		return errorAt(xmlscan.Position{Line: 1, Column: 1}.After([]byte(text[:fault.Offset])), "", err)
	}
	d := dtdReader{loader: l, DTD: parsed, models: map[string]*dtd.Particle{}}
	for i, e := range parsed.Elements {
		if d.models[e.Name] == nil {
			d.models[e.Name] = &parsed.Elements[i].Content
		}
	}
	for _, e := range parsed.Elements {
		if d.isFeature(e.Name) {
			t := &FeatureType{Name: d.name(e.Name), Attrs: d.attrs(e.Name), Open: e.Content.Name == "ANY"}
			t.Properties = d.properties(&e.Content, []string{e.Name})
			bounded := slices.ContainsFunc(e.Content.Group, func(p dtd.Particle) bool { return localPart(p.Name) == "boundedBy" && !p.Optional })
			for _, p := range t.Properties {
				p.Member = p.Kind == KindObjects && (namedLikeMember(p.Name.Local) || bounded && p.Max == Unbounded)
				t.Collection = t.Collection || p.Member
			}
			l.schema.Types = append(l.schema.Types, t)
		}
	}
	l.schema.Dialect, l.schema.Missing = Profile2, parsed.Unread
	return nil
}

type dtdReader struct {
	*loader
	*dtd.DTD
	models  map[string]*dtd.Particle
	choices int
}

func localPart(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// isGML reports whether a name in a DTD is one of GML's.
func (d *dtdReader) isGML(name string) bool {
	_, old := gmlMeaning(localPart(name))
	return old && (localPart(name) == name || strings.HasPrefix(name, "gml:"))
}

// name gives a prefixed name its namespace, if the DTD fixes one for the prefix.
func (d *dtdReader) name(raw string) xml.Name {
	name := xml.Name{Local: localPart(raw)}
	if meaning, _ := gmlMeaning(name.Local); d.isGML(raw) && tag(meaning&tagMask) != tagFeature {
		name.Space = Namespace
	} else if prefix, _, ok := strings.Cut(raw, ":"); ok {
		for _, a := range d.Attrs[raw] {
			if a.Name == "xmlns:"+prefix && a.Default != appSpace {
				name.Space = a.Default
			}
		}
	}
	return name
}

func (d *dtdReader) attrs(element string) (names []xml.Name) {
	for _, a := range d.Attrs[element] {
		if !strings.Contains(a.Name, ":") && a.Name != "ID" && a.Name != "xmlns" {
			names = append(names, xml.Name{Local: a.Name})
		}
	}
	return names
}

func leaves(p *dtd.Particle) (names []string) {
	if p.Name != "" {
		return []string{p.Name}
	}
	for i := range p.Group {
		names = append(names, leaves(&p.Group[i])...)
	}
	return names
}

// isFeature reports whether an element is a feature: it has GML's standard properties, or is named as a class and holds elements.
func (d *dtdReader) isFeature(name string) bool {
	model := d.models[name]
	if model == nil || d.name(name).Space == Namespace {
		return false
	}
	children := leaves(model)
	d.budget -= len(children) / 8
	if slices.ContainsFunc(children, func(child string) bool { return isLeading(d.name(child)) }) {
		return true
	}
	return elementMeaning(xml.Name{Space: "x", Local: localPart(name)}, 0)&isUpper != 0 && model.Name == "" &&
		!slices.ContainsFunc(children, func(child string) bool { return child == "#PCDATA" || d.class(child) != "" })
}

// class returns the geometry class that a name in a content model stands for, or "".
func (d *dtdReader) class(name string) string {
	if c := classNamed(localPart(name)); c != nil && d.isGML(name) {
		return c.family()
	} else if name == "%GeometryClasses;" {
		return anyClass
	}
	return ""
}

func (d *dtdReader) properties(model *dtd.Particle, within []string) (properties []*PropertyType) {
	var visit func(p *dtd.Particle, around PropertyType)
	visit = func(p *dtd.Particle, around PropertyType) {
		if p.Optional || p.Choice {
			around.Min = 0
		}
		if p.Repeated {
			around.Max = Unbounded
		}
		if around.Choice == 0 && p.Name == "" && (p.Choice || p.Repeated) {
			d.choices++
			around.Choice = d.choices
		}
		for i := range p.Group {
			visit(&p.Group[i], around)
		}
		if d.budget--; d.budget >= 0 && p.Name != "" && p != model && p.Name != "#PCDATA" && !isLeading(d.name(p.Name)) {
			around.Name, around.Attrs = d.name(p.Name), d.attrs(p.Name)
			d.describe(&around, p.Name, within)
			properties = append(properties, &around)
		}
	}
	visit(model, PropertyType{Min: 1, Max: 1})
	return properties
}

// describe works out what a property holds.
func (d *dtdReader) describe(p *PropertyType, name string, within []string) {
	for _, a := range d.Attrs[name] {
		p.Link = p.Link || localPart(a.Name) == "href" || localPart(a.Name) == "resource"
		p.Nillable = p.Nillable || a.Name == "xsi:nil"
	}
	model := d.models[name]
	if class, in := geometryProperty(p.Name.Local); in != 0 && p.Name.Space == Namespace {
		p.Kind, p.Type = KindGeometry, class
		return
	} else if model == nil || slices.Contains(within, name) || len(within) > 32 {
		return
	}
	children := leaves(model)
	every := func(match func(string) bool) bool {
		return !slices.ContainsFunc(children, func(child string) bool { return !match(child) })
	}
	switch {
	case model.Name == "ANY" || len(children) > 1 && slices.Contains(children, "#PCDATA"):
	case model.Name == "EMPTY" && p.Link:
		p.Kind = KindLink
	case model.Name == "EMPTY" || children[0] == "#PCDATA":
		p.Kind = KindText
	case every(func(child string) bool { return d.class(child) != "" }):
		if p.Kind, p.Type = KindGeometry, d.class(children[0]); len(children) > 1 {
			p.Type = anyClass
		}
	case every(d.isFeature):
		p.Kind = KindObjects
		for _, child := range children {
			p.Targets = append(p.Targets, d.name(child))
		}
	default:
		p.Kind, p.Properties = KindNested, d.properties(model, append(slices.Clip(within), name))
	}
}

// dtd writes the schema by the rules of Profile 2. A DTD has one declaration for each name, so a property
// that differs between types may hold anything.
func (s *Schema) dtd() []byte {
	w := dtdWriter{
		holdable: s.holdables(), models: map[string]string{}, prefixes: s.prefixWriter(Profile2),
		attrs: ordered.Groups[string, string]{}, targets: ordered.Groups[string, string]{},
	}
	for _, t := range s.Types {
		if t.Abstract || t.Geometry != "" {
			continue
		}
		collection := slices.ContainsFunc(s.lineage(t), func(t *FeatureType) bool { return t.Collection })
		properties := slices.Clone(s.PropertiesOf(t))
		if collection && (t.inheritsGML || len(properties) == 0) && !slices.ContainsFunc(properties, func(p *PropertyType) bool { return p.Member }) {
			properties = append(properties, &PropertyType{Name: gmlName("featureMember"), Kind: KindObjects, Max: Unbounded, Member: true})
		}
		own := slices.DeleteFunc(slices.Clone(properties), func(p *PropertyType) bool { return p.Member })
		members := slices.DeleteFunc(properties, func(p *PropertyType) bool { return !p.Member })
		own = t.withInherited(own)
		// Whether one has members shows only in the document, so bounds are required where the schema says that it must.
		model := []string{"description?", "name?", "boundedBy?"}
		if collection && !t.tally.plain {
			model[2] = "boundedBy"
		}
		name := w.name(t.Name, true)
		w.declare(name, "")
		model = append(model, w.sequence(own)...)
		if len(members) > 0 {
			model = append(model, w.choice(members))
		}
		if w.models[name] == "" { // and not "ANY", as a property of the same name has made it
			w.models[name] = "(" + strings.Join(model, ", ") + ")"
		}
		w.attributes(name, append([]xml.Name{{Local: "ID"}}, t.Attrs...))
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%s<!ENTITY %% GMLGEOMETRYDTD SYSTEM %q>\n%%GMLGEOMETRYDTD;\n", xmlwrite.Declaration, geometryDTD)
	// A namespace may be declared on any element.
	out.WriteString("<!ENTITY % namespaces '")
	for _, space := range append(w.spaces.Values, gml1Space) {
		fmt.Fprintf(&out, "\n  xmlns:%s CDATA #IMPLIED", w.prefixes.PrefixOf(space))
	}
	out.WriteString("'>\n")
	for _, name := range w.order {
		fmt.Fprintf(&out, "\n<!ELEMENT %s %s>\n<!ATTLIST %s", name, w.models[name], name)
		for _, a := range w.attrs.Of(name).Values {
			fmt.Fprintf(&out, " %s CDATA #IMPLIED", a)
		}
		out.WriteString(" %namespaces;>\n")
	}
	return []byte(out.String())
}

const gml1GeometryProperties = `geometryProperty pointProperty location position centerOf lineStringProperty centerLineOf
	edgeOf polygonProperty extentOf coverage multiPointProperty multiLocation multiPosition multiCenterOf multiLineStringProperty
	multiCenterLineOf multiEdgeOf multiPolygonProperty multiExtentOf multiCoverage geometryCollectionProperty`

type dtdWriter struct {
	holdable holdables
	order    []string
	models   map[string]string
	attrs    ordered.Groups[string, string]
	targets  ordered.Groups[string, string]
	spaces   ordered.Set[string]
	prefixes *xmlwrite.Writer
}

// name returns a name as the encoder writes it in Profile 2.
func (w *dtdWriter) name(name xml.Name, isType bool) string {
	local := ident.Valid(name.Local)
	_, reserved := gmlMeaning(local)
	switch {
	case isType && (builtIn(name.Space) || name.Space == "") && (!reserved || strings.HasPrefix(local, "Feature")),
		name == gmlName("featureMember"), name.Space == "" && !reserved:
		return local
	case name.Space == "" || builtIn(name.Space):
		name.Space = appSpace
	}
	return w.qualified(name.Space, local)
}

func (w *dtdWriter) qualified(space, local string) string {
	if space != xmlSpace && space != gml1Space {
		w.spaces.Add(space)
	}
	return w.prefixes.PrefixOf(space) + ":" + local
}

func (w *dtdWriter) declare(name, model string) {
	if old, ok := w.models[name]; !ok {
		w.order = append(w.order, name)
	} else if old != model {
		model = "ANY"
	}
	w.models[name] = model
}

func (w *dtdWriter) attributes(element string, names []xml.Name) {
	for _, a := range names {
		name := ident.Valid(a.Local)
		if a.Space == Namespace {
			name = w.qualified(gml1Space, name)
		} else if a.Space != "" {
			name = w.qualified(a.Space, name)
		}
		w.attrs.Of(element).Add(name)
		if a.Space == xsiSpace && a.Local == "type" {
			w.qualified(xsdSpace, "")
		}
	}
}

func (w *dtdWriter) sequence(properties []*PropertyType) (model []string) {
	for group := range groups(properties) {
		if p := group[0]; len(group) > 1 {
			model = append(model, w.choice(group))
		} else {
			model = append(model, w.property(p)+[2][2]string{{"?", "*"}, {"", "+"}}[min(p.Min, 1)][min(uint(p.Max-1), 1)])
		}
	}
	return model
}

func (w *dtdWriter) choice(properties []*PropertyType) string {
	var names ordered.Set[string]
	for _, p := range properties {
		names.Add(w.property(p))
	}
	if len(names.Values) == 1 {
		return names.Values[0] + "*"
	}
	return "(" + strings.Join(names.Values, " | ") + ")*"
}

// property declares a property's element, unless GML does, and returns its name.
func (w *dtdWriter) property(p *PropertyType) string {
	if _, in := geometryProperty(p.Name.Local); in.has(Profile2) && p.Name.Space == Namespace {
		return p.Name.Local
	}
	name, model, optional := w.name(p.Name, false), "ANY", ""
	attrs := slices.Clone(p.Attrs)
	if p.Link || p.Kind == KindLink {
		attrs = append(attrs, xml.Name{Space: xlinkSpace, Local: "href"})
	}
	if p.Nillable {
		attrs = append(attrs, xml.Name{Space: xsiSpace, Local: "nil"})
	}
	if p.Link || p.Nillable || p.usage.kinds&(1<<KindAbsent) != 0 {
		optional = "?"
	}
	w.attributes(name, attrs)
	switch {
	case p.Kind.simple():
		model = "(#PCDATA)"
	case p.Kind == KindLink:
		model = "EMPTY"
	case p.Kind == KindGeometry:
		if model = "(" + oldClass(p.Type) + ")" + optional; oldClass(p.Type) == anyClass {
			model = "(%GeometryClasses;)" + optional
		}
	case p.Kind == KindObjects:
		model = w.objects(name, p, optional)
	case p.Kind == KindNested && len(p.Properties) > 0:
		model = "(" + strings.Join(w.sequence(p.Properties), ", ") + ")" + optional
	default:
		w.sequence(p.Properties)
	}
	w.declare(name, model)
	return name
}

// objects returns the model of a property that holds objects: those that it holds in any type.
func (w *dtdWriter) objects(name string, p *PropertyType, optional string) string {
	names := w.targets.Of(name)
	again := len(names.Values) > 0
	for _, t := range w.holdable.of(p) {
		names.Add(w.name(t.Name, true))
	}
	if len(names.Values) == 0 {
		return "ANY"
	}
	if !p.Member || again && (optional != "" || !strings.HasSuffix(w.models[name], ")")) {
		optional = "*"
	}
	model := "(" + strings.Join(names.Values, " | ") + ")" + optional
	if again && w.models[name] != "ANY" {
		w.models[name] = model
	}
	return model
}
