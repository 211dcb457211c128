package gml

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/ordered"
	"github.com/gml/gml/internal/xmlwrite"
)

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
