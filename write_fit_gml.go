// This file says which properties may stay in GML's namespace. The application cannot change GML's schema or
// DTD, so such a property must be just as that declares it.

package gml

import (
	"encoding/xml"
	"slices"
)

// keepsGML reports whether the dialect has a property of GML for this name and value, in this place.
// If not, the property moves to the application's namespace, where its schema can allow anything.
func (e *Encoder) keepsGML(p *Property, before []Property, h *holder) bool {
	d, local := e.opts.dialect, p.Name.Local
	const mostBefore = 100 // keeps the time linear; GML's own properties come first
	before = before[:min(len(before), mostBefore)]
	newIn32 := local == "identifier" || local == "descriptionReference"
	class, in := geometryProperty(local)
	switch {
	case d == GML31 && newIn32:
		return false
	case local == "boundedBy": // the one that GML allows comes from Bounds, and is there already
		return false
	case d.gml3() && h.gml: // GML's own objects have many more properties than the vocabulary lists
		return true
	case d.gml3() && !h.object:
		return keepsNestedGML(local, d)
	case local == "name" || local == "description":
		return e.keepsLabel(p, before, h)
	case in == 0:
		// GML 3 has global properties, such as validTime, for applications to use. GML 1.0 and 2 have no others.
		t := gmlElementTag(local)
		return d.gml3() && (t == tagNone || t == tagMember)
	}
	return in.has(d) && e.keepsGeometryProperty(p, class, before)
}

// keepsNestedGML is keepsGML for GML 3, within a property of the application.
func keepsNestedGML(local string, d Dialect) bool {
	if t := gmlElementTag(local); t == tagGeometry || t.isPart() { // it would read back as a geometry
		return false
	}
	_, in := geometryProperty(local)
	return in == 0 || in.has(d)
}

// keepsLabel is keepsGML for a name or a description.
func (e *Encoder) keepsLabel(p *Property, before []Property, h *holder) bool {
	kind := p.Value.Kind()
	if e.opts.dialect.gml3() {
		// StandardObjectProperties has any number of names, but one description.
		repeats := func(q Property) bool { return q.Name == p.Name }
		hasRoom := p.Name.Local == "name" || !slices.ContainsFunc(before, repeats)
		return hasRoom && (kind.simple() || kind == KindLink)
	}
	// Before GML 3, an object has at most one of each, which is bare text. Once one with attributes has
	// had to leave GML, those after it follow, and so keep their order.
	bareText := kind.simple() && len(p.Attrs) == 0
	precludes := func(q Property) bool {
		return q.Name.Local == p.Name.Local && (q.Name.Space == Namespace || len(q.Attrs) > 0)
	}
	return h.object && bareText && !slices.ContainsFunc(before, precludes)
}

// keepsGeometryProperty is keepsGML for a property that the dialect has for geometries of the given class.
func (e *Encoder) keepsGeometryProperty(p *Property, class string, before []Property) bool {
	d := e.opts.dialect
	switch {
	case !e.allowsOnGeometryProperty(p.Attrs):
		return false
	case p.Name.Local == "location" && d.gml3():
		return e.keepsLocation(p, before)
	case p.Value.Kind() == KindLink: // gmlgeometry.dtd requires the geometry itself
		return d != Profile2
	}
	g := p.Value.Geometry()
	return g != nil && allows(class, g, d)
}

// allowsOnGeometryProperty reports whether GML's geometry properties may have these attributes. From GML 2 on
// they have those of AssociationAttributeGroup, which are XLink's and GML's. In GML 1.0 they have none.
func (e *Encoder) allowsOnGeometryProperty(attrs []xml.Attr) bool {
	if e.opts.dialect.gml1() {
		return len(attrs) == 0
	}
	foreign := func(a xml.Attr) bool { return a.Name.Space != xlinkSpace && a.Name.Space != Namespace }
	return !slices.ContainsFunc(attrs, foreign)
}

// keepsLocation is keepsGML for GML 3's location. AbstractFeatureType gives every feature one, right after its
// bounds, which may hold any geometry or a description in words. Anywhere else it must be the application's.
func (e *Encoder) keepsLocation(p *Property, before []Property) bool {
	switch kind := p.Value.Kind(); {
	case kind == KindNil: // the element is not nillable
		return false
	case kind == KindLink && e.opts.dialect == GML32: // 3.2's LocationPropertyType cannot be empty
		return false
	}
	return !slices.ContainsFunc(before, func(q Property) bool { return !isLeading(q.Name) })
}

// downgrade gives GML 3.2's standard properties their form in 3.1, for an object that has room for no others.
// It reports whether there is one.
func (e *Encoder) downgrade(p *Property, before []Property) bool {
	switch p.Name {
	case gmlName("identifier"): // both are a CodeType, and name may be repeated
		p.Name.Local = "name"
	case gmlName("descriptionReference"): // in 3.1 a description may be a link, but there is only one
		p.Name.Local = "description"
		if get(before, "description").data != nil {
			e.repair("the descriptionReference %q is left out, since GML 3.1 has no place for it beside a description",
				p.Value.text)
			return false
		}
	}
	return true
}
