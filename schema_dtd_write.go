// This file writes a schema as a DTD, for Profile 2.

package gml

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/ordered"
	"github.com/gml/gml/internal/xmlwrite"
)

// dtd writes the schema by the rules of Profile 2. A DTD has one declaration for each name, so a property
// that differs between types may hold anything.
func (s *Schema) dtd() []byte {
	w := dtdWriter{
		find: s.finder(), holdable: s.holdables(), models: map[string]string{}, prefixes: s.prefixWriter(Profile2),
		attrs: ordered.Groups[string, string]{}, targets: ordered.Groups[string, string]{},
	}
	for _, t := range s.Types {
		if t.isConcreteObject() {
			w.featureType(t)
		}
	}
	return w.text()
}

// dtdWriter gathers the declarations before it writes any, since a later type may widen one.
type dtdWriter struct {
	find     typeFinder
	holdable holdables
	order    []string                       // of the elements
	models   map[string]string              // by element
	attrs    ordered.Groups[string, string] // by element
	targets  ordered.Groups[string, string] // by element, the objects that it holds
	spaces   ordered.Set[string]
	prefixes *xmlwrite.Writer
}

func (w *dtdWriter) text() []byte {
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

func (w *dtdWriter) featureType(t *FeatureType) {
	collection := w.find.isCollectionType(t)
	var own, members []*PropertyType
	for _, p := range w.find.propertiesOf(t) {
		if p.Member {
			members = append(members, p)
		} else {
			own = append(own, p)
		}
	}
	// A collection has GML's member if it inherits all of GML's properties, or would otherwise be empty.
	impliesMember := t.inheritsGML || len(own) == 0
	if collection && impliesMember && len(members) == 0 {
		members = []*PropertyType{{Name: gmlName("featureMember"), Kind: KindObjects, Max: Unbounded, Member: true}}
	}
	// Whether one has members shows only in the document, so bounds are required where the schema says that it must.
	bounds := "boundedBy?"
	if collection && !t.tally.plain {
		bounds = "boundedBy"
	}
	name := w.typeName(t.Name)
	w.declare(name, "")
	model := append([]string{"description?", "name?", bounds}, w.sequence(t.withInherited(own))...)
	if len(members) > 0 {
		model = append(model, w.choice(members))
	}
	if w.models[name] == "" { // and not "ANY", as a property of the same name has made it
		w.models[name] = "(" + strings.Join(model, ", ") + ")"
	}
	w.attributes(name, append([]xml.Name{{Local: "ID"}}, t.Attrs...))
}

// typeName returns the name of a type as the encoder writes it in Profile 2.
func (w *dtdWriter) typeName(name xml.Name) string {
	local := ident.Valid(name.Local)
	_, reserved := gmlMeaning(local)
	free := !reserved || strings.HasPrefix(local, "Feature") // GML's geometry DTD declares no features
	unqualified := name.Space == "" || builtIn(name.Space)
	if unqualified && free {
		return local
	}
	return w.name(name)
}

// name returns the name of a property as the encoder writes it in Profile 2. It has a prefix if it would pass for GML's.
func (w *dtdWriter) name(name xml.Name) string {
	local := ident.Valid(name.Local)
	_, reserved := gmlMeaning(local)
	switch {
	case name == gmlName("featureMember"):
		return local
	case name.Space == "" && !reserved:
		return local
	case name.Space == "" || builtIn(name.Space):
		return w.qualified(appSpace, local)
	}
	return w.qualified(name.Space, local)
}

// qualified returns a name with its prefix, and notes that the namespace must be declared.
func (w *dtdWriter) qualified(space, local string) string {
	if space != xmlSpace && space != gml1Space {
		w.spaces.Add(space)
	}
	return w.prefixes.PrefixOf(space) + ":" + local
}

// declare gives an element its model, or "ANY" if it has another already.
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
		if a == xsiType { // its value names a type of XML Schema
			w.qualified(xsdSpace, "")
		}
	}
}

func (w *dtdWriter) sequence(properties []*PropertyType) (model []string) {
	for group := range groups(properties) {
		if len(group) > 1 {
			model = append(model, w.choice(group))
		} else {
			model = append(model, w.property(group[0])+dtdOccurrenceMark(group[0]))
		}
	}
	return model
}

// dtdOccurrenceMark returns the nearest that a DTD has to a property's cardinality.
func dtdOccurrenceMark(p *PropertyType) string {
	switch {
	case p.Min == 0 && p.Max == 1:
		return "?"
	case p.Min == 0:
		return "*"
	case p.Max == 1:
		return ""
	}
	return "+"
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
	name := w.name(p.Name)
	attrs := slices.Clone(p.Attrs)
	if p.mayLink() {
		attrs = append(attrs, xlinkHref)
	}
	if p.Nillable {
		attrs = append(attrs, xsiNil)
	}
	w.attributes(name, attrs)
	w.declare(name, w.model(name, p))
	return name
}

// model returns the content model of a property's element, and declares the elements within it.
func (w *dtdWriter) model(name string, p *PropertyType) string {
	mayBeEmpty := p.Link || p.Nillable || p.usage.kinds.has(KindAbsent)
	optional := only.If(mayBeEmpty, "?")
	switch {
	case p.Kind.simple():
		return "(#PCDATA)"
	case p.Kind == KindLink:
		return "EMPTY"
	case p.Kind == KindGeometry && oldClass(p.Type) == anyClass:
		return "(%GeometryClasses;)" + optional
	case p.Kind == KindGeometry:
		return "(" + oldClass(p.Type) + ")" + optional
	case p.Kind == KindObjects:
		return w.objects(name, p, optional)
	}
	inner := w.sequence(p.Properties) // even ANY allows only elements that are declared
	if p.Kind == KindNested && len(inner) > 0 {
		return "(" + strings.Join(inner, ", ") + ")" + optional
	}
	return "ANY"
}

// objects returns the model of a property that holds objects: those that it holds in any type.
func (w *dtdWriter) objects(name string, p *PropertyType, optional string) string {
	names := w.targets.Of(name)
	again := len(names.Values) > 0
	for _, t := range w.holdable.of(p) {
		names.Add(w.typeName(t.Name))
	}
	if len(names.Values) == 0 {
		return "ANY"
	}
	// A member holds one object, and any other property several. So does a member that is declared
	// again, unless both declarations ask for exactly one.
	bothExactlyOne := optional == "" && strings.HasSuffix(w.models[name], ")")
	widened := again && !bothExactlyOne
	if !p.Member || widened {
		optional = "*"
	}
	model := "(" + strings.Join(names.Values, " | ") + ")" + optional
	if again && w.models[name] != "ANY" { // the wider model covers the earlier one, so they do not clash
		w.models[name] = model
	}
	return model
}
