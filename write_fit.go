// This file makes a feature fit a dialect before it is written. What comes out has valid names in their
// final namespaces, holds nothing that the dialect cannot, and has its name, description and bounds among
// its properties, in the order that the dialect wants. The writer and RecordSchema both take it from there,
// which is why a document is valid against the schema recorded with it.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
)

// holder is what fitting a property needs to know about the element around it.
type holder struct {
	space     string // for properties that have none, or must leave GML's
	qualified bool   // properties in no namespace get space
	gml       bool   // it is one of GML 3's own, and keeps its GML properties as they are
	object    bool   // it is a feature or another object, and not a property with nested ones
}

// fit makes dst the form of f that is written under the given type.
func (e *Encoder) fit(dst, f *Feature, name xml.Name) {
	f = f.settled()
	if e.opts.flatten {
		if !e.within(nestsWithin(f.Properties, e.opts.limits.Depth)) {
			return
		}
		f = flattenedAs(f, name)
	}
	dst.Type = name
	dst.ID = f.ID
	dst.Attrs = e.fitAttrs(f.Attrs, e.idAttr(true))

	outer := e.scope
	dst.Properties = e.appendStandard(dst.Properties[:0], f)
	standard := len(dst.Properties)
	h := e.holderFor(f.Type, name)
	dst.Properties = e.fitProperties(dst.Properties, f.Properties, &h)
	e.scope = outer

	// Outside Profile 1, only a property of GML can be out of its place.
	ofGML := func(p Property) bool { return p.Name.Space == Namespace }
	if e.opts.dialect == Profile1 || slices.ContainsFunc(dst.Properties[standard:], ofGML) {
		slices.SortStableFunc(dst.Properties, func(a, b Property) int { return e.propertyRank(&a) - e.propertyRank(&b) })
	}
}

// withoutTopology returns f with geometries for its topology, if the dialect has none.
func (e *Encoder) withoutTopology(f *Feature) *Feature {
	if e.opts.dialect.gml3() || !nestsWithin(f.Properties, e.opts.limits.Depth) { // fitting refuses that
		return f
	}
	f, warnings := f.realized(&e.opts, e.opts.dialect.String())
	for _, cause := range warnings {
		e.repair("%w", cause)
	}
	return f
}

// flattenedAs flattens a feature that is written under the given type. A type with an official schema
// has no room for further properties, so its attributes stay attributes.
func flattenedAs(f *Feature, name xml.Name) *Feature {
	if !builtIn(name.Space) {
		return f.Flatten()
	}
	stripped := *f
	stripped.Attrs = nil
	flat := stripped.Flatten()
	flat.Attrs = f.Attrs
	return flat
}

// holderFor describes an object of the given type that is written under another, or the same.
func (e *Encoder) holderFor(given, written xml.Name) holder {
	d := e.opts.dialect
	h := holder{
		space: cmp.Or(written.Space, e.app),
		// Properties follow a type that has been given a namespace, and RDF names every property by URI.
		qualified: given.Space != written.Space || d == Profile3,
		gml:       written.Space == Namespace && d.gml3(),
		object:    true,
	}
	if builtIn(written.Space) || written.Space == rdfSpace { // the application cannot add to these
		h.space = e.app
	}
	return h
}

// appendStandard appends the description, name and bounds of f as properties. It enters the SRS of the bounds.
func (e *Encoder) appendStandard(dst []Property, f *Feature) []Property {
	title, description := f.standard()
	if description != "" {
		dst = append(dst, Property{Name: gmlName("description"), Value: Text(description)})
	}
	if title != "" {
		dst = append(dst, Property{Name: gmlName("name"), Value: Text(title)})
	}
	if bounds := e.fitBounds(f); bounds.data != nil {
		dst = append(dst, Property{Name: gmlName("boundedBy"), Value: bounds})
	}
	return dst
}

// propertyRank orders the properties of a feature. Every dialect has GML's standard ones first, and
// gmlfeature.dtd goes on with "property*, geometricProperty*".
func (e *Encoder) propertyRank(p *Property) int {
	const ordinary = 100 // after every leading one
	switch {
	case isLeading(p.Name):
		return leadingRank(p.Name.Local)
	case e.opts.dialect == Profile1 && p.Value.Kind() == KindGeometry:
		return ordinary + 1
	}
	return ordinary
}

// fitBounds returns the value of boundedBy: a box, whose SRS it enters; nil, with the reason as its text; or none.
func (e *Encoder) fitBounds(f *Feature) Value {
	d := e.opts.dialect
	hasNull := !d.gml1() // in GML 1.0, boundedBy holds a Box and nothing else, so even an empty one is kept
	switch {
	case f.Bounds != nil && (f.Bounds.Coords.Len() > 0 || !hasNull):
		if f.Bounds.SRSName != "" {
			e.scope = e.scopes.enter(e.scope, f.Bounds.SRSName)
		}
		return GeometryValue(f.Bounds)
	case f.NullBounds == "" || !hasNull:
		return Value{}
	case d == GML2 && !slices.Contains([]string{"inapplicable", "unavailable", "missing"}, f.NullBounds):
		return Value{"unknown", KindNil} // the fourth and last value of GML 2's NullType
	}
	return Value{f.NullBounds, KindNil}
}

// fitProperties appends to dst the form that properties are written in.
func (e *Encoder) fitProperties(dst, properties []Property, h *holder) []Property {
	e.depth++
	downgrading := h.gml && e.opts.dialect == GML31
	for i := 0; i < len(properties) && e.deeper(e.depth); i++ {
		kind := properties[i].Value.Kind()
		if kind == KindAbsent {
			continue
		}
		dst = append(dst, properties[i])
		before, p := dst[:len(dst)-1], &dst[len(dst)-1]
		if e.takesBlankAsNil(p) {
			p.Value = Nil()
			kind = KindNil
		}
		var hoisted []Property
		plainText := kind.simple() && len(p.Attrs) == 0 && p.Name.Local != ""
		if !plainText {
			hoisted = e.fitValue(p, h)
		}
		if downgrading && !e.downgrade(p, before) {
			dst = before
		} else if p.Name.Local != "" {
			p.Name = e.fitPropertyName(p, properties, before, h)
		}
		if hoisted != nil {
			dst = e.fitProperties(dst, hoisted, h)
		}
	}
	e.depth--
	return dst
}

// takesBlankAsNil reports whether p is an empty number, boolean or date that an XSD will describe. As text it would
// make text of its whole column.
func (e *Encoder) takesBlankAsNil(p *Property) bool {
	return p.Value.isBlank() && !e.opts.dialect.gml1() && p.Name.Space != Namespace
}

// fitValue fits anything but plain text. It returns properties of a geometry that must stand beside it.
func (e *Encoder) fitValue(p *Property, h *holder) (hoisted []Property) {
	if p.Value.Geometry() != nil {
		hoisted = e.fitGeometryValue(p, h)
	}
	e.checkValue(p)
	kind := p.Value.Kind()
	if len(p.Attrs) > 0 {
		var own xml.Name
		if kind == KindLink {
			own = xlinkHref
		}
		p.Attrs = e.fitAttrs(p.Attrs, own)
	}
	switch kind {
	case KindNested:
		ofGML3 := p.Name.Space == Namespace && e.opts.dialect.gml3()
		inner := holder{space: h.space, qualified: h.qualified, gml: h.gml || ofGML3}
		p.Value = Nested(e.fitProperties(nil, p.Value.Properties(), &inner)...)
	case KindObjects:
		p.Value = Objects(e.fitObjects(p.Value.Objects())...)
	}
	return hoisted
}

// fitGeometryValue is fitValue for a property that holds a geometry.
func (e *Encoder) fitGeometryValue(p *Property, h *holder) (hoisted []Property) {
	// The children of an application's feature are properties, and so in RDF are those of any node.
	needsName := h.object && !h.gml || e.opts.dialect == Profile3
	if p.Name.Local == "" && needsName {
		p.Name = gmlName("geometryProperty")
	}
	g, hoisted := e.fitGeometry(p.Value.Geometry(), p.Name)
	// GML puts a reference on the property. One that is reversed needs an orientable geometry around it.
	href := g.head().href
	plainReference := href != "" && !detailOf(g).Reversed
	if plainReference && p.Name.Local != "" {
		p.Value = Link(href)
	} else {
		p.Value = GeometryValue(g)
	}
	return hoisted
}

// checkValue fails if the dialect has no way to write what p holds.
func (e *Encoder) checkValue(p *Property) {
	d, kind := e.opts.dialect, p.Value.Kind()
	unnamed := p.Name.Local == ""
	flat := kind.simple() || kind == KindGeometry
	holdsElements := kind == KindGeometry || kind == KindObjects || kind == KindNested
	switch {
	case unnamed && (d == Profile1 || d == Profile3): // neither gmlfeature.dtd nor RDF has mixed content
		e.unsupported("text between elements", useFlatten)
	case unnamed && !flat: // it has no element to carry it
		e.fail(fmt.Errorf("a property that is %v has no name", kind))
	case d == Profile1 && !flat: // gmlfeature.dtd has only property, for text, and geometricProperty
		words := map[Kind]string{
			KindNil: "nil", KindLink: "a link", KindNested: "nested properties", KindObjects: "nested features",
		}
		e.unsupported(fmt.Sprintf("%s, as in property %s", words[kind], p.Name.Local), useFlatten)
	case d == Profile3 && holdsElements && len(p.Attrs) > 0: // RDF allows attributes only on a property that is empty
		e.unsupported(fmt.Sprintf("attributes beside %v content, as in property %s", kind, p.Name.Local), useFlatten)
	}
}

// fitObjects returns fitted copies of the objects in a property.
func (e *Encoder) fitObjects(objects []*Feature) []*Feature {
	fitted := make([]*Feature, len(objects))
	e.depth++
	for i, f := range objects {
		fitted[i] = &Feature{}
		e.fit(fitted[i], f, e.fitType(f.Type, "Feature"))
	}
	e.depth--
	return fitted
}

// fitAttrs returns attributes with valid and distinct names, none of which is own.
func (e *Encoder) fitAttrs(attrs []xml.Attr, own xml.Name) []xml.Attr {
	if len(attrs) == 0 {
		return nil
	}
	if e.opts.dialect == Profile1 { // gmlfeature.dtd fixes them all
		e.unsupported("attributes, such as "+attrs[0].Name.Local, useFlatten)
	}
	out := make([]xml.Attr, 0, len(attrs))
	reserved := [...]xml.Name{own, {Local: "xmlns"}, xsiNil, {Space: xsiSpace, Local: "schemaLocation"}}
	var taken map[xml.Name]bool // one alone, as is usual, needs none
	if len(attrs) > 1 {
		taken = map[xml.Name]bool{}
	}
	for _, a := range attrs {
		a.Name.Local = cmp.Or(a.Name.Local, "_")
		a.Name = e.knownName(a.Name, nil).written()
		// RDF takes an attribute for a property, which needs a URI, and one of its own for syntax.
		noRDFProperty := a.Name.Space == "" || a.Name.Space == rdfSpace
		if e.opts.dialect == Profile3 && noRDFProperty {
			a.Name.Space = e.app
		}
		if taken[a.Name] || slices.Contains(reserved[:], a.Name) { // the writer itself may add those
			e.repair("the attribute %s=%.40q is left out, since the element has one of that name", a.Name.Local, a.Value)
			continue
		}
		if taken != nil {
			taken[a.Name] = true
		}
		if a.Name == xsiType {
			a.Value = e.fitStatedType(a.Value)
		}
		out = append(out, a)
	}
	return out
}

// fitMemberAttrs returns the attributes of a member's element, for a member that has some.
func (e *Encoder) fitMemberAttrs(m *Member) []xml.Attr {
	d := e.opts.dialect
	isLink := m.Feature == nil && m.Collection == nil
	// gmlfeature.dtd gives featureMember only a typeName, and RDF allows attributes only on a property that is empty.
	noRoom := d == Profile1 || d == Profile3 && !isLink
	if !noRoom {
		return e.fitAttrs(m.Attrs, xlinkHref)
	}
	if !e.opts.flatten {
		e.unsupported("attributes of a member, such as "+m.Attrs[0].Name.Local, useFlatten)
	}
	e.repair("the attributes of a member, such as %s, are left out", m.Attrs[0].Name.Local)
	return nil
}
