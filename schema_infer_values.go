// This file infers the kind and type of a property from its values.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
)

// inferredKinds has a bit for each Kind of value that a property has had. That of KindAbsent stands for empty text.
type inferredKinds uint16

func (s inferredKinds) has(kind Kind) bool { return s&(1<<kind) != 0 }

func (s inferredKinds) isOnly(kind Kind) bool { return s == 1<<kind }

func (s inferredKinds) without(kind Kind) inferredKinds { return s &^ (1 << kind) }

// maxDigitsOfLong is the length up to which every integer fits xsd:long.
const maxDigitsOfLong = 18

// addSimple covers text, a number or a boolean.
func (p *PropertyType) addSimple(v Value) {
	if p.usage.kinds.has(KindText) { // it can get no wider
		return
	}
	if p.addTemporal(v) {
		return
	}
	kind := v.Infer().Kind()
	huge := kind == KindInt && len(v.text) > maxDigitsOfLong
	if v.text == "" {
		kind = KindAbsent
	} else if huge && !p.usage.huge {
		p.usage.huge = true
		p.usage.kinds = p.usage.kinds.without(KindInt) // so that saw works out the type again
	}
	p.saw(kind)
}

// addTemporal covers a date or a time, and reports whether that is all that the property has held.
func (p *PropertyType) addTemporal(v Value) bool {
	name := v.temporalType()
	heldNothingElse := p.usage.kinds.without(KindNil) == 0 && cmp.Or(p.Type, name) == name
	if name != "" && heldNothingElse {
		p.Kind, p.Type = KindText, name
		p.usage.temporal = true
		return true
	}
	return false
}

// addValue covers any value of a property, with its attributes.
func (s *Schema) addValue(p *PropertyType, v *Property) {
	p.tally.addAttrs(&p.Attrs, v.Attrs)
	kind := v.Value.Kind()
	if slices.ContainsFunc(v.Attrs, func(a xml.Attr) bool { return a.Name == xsiType }) {
		p.sawAnything() // xsi:type must derive from the declared type, and every type does from anyType
	}
	switch kind {
	case KindNil:
		p.Nillable = true
	case KindLink:
		p.Link = true
	case KindGeometry:
		g := v.Value.Geometry()
		p.addClass(g)
		p.usage.addSRS(cmp.Or(g.head().srs, s.defaultSRS))
		if g.head().detail != nil || coordsOf(g) == nil { // it or a part may be the application's
			s.addGeometry(g)
		}
	case KindObjects:
		for _, f := range v.Value.Objects() {
			p.addTarget(f.Type)
			s.add(f, false, false)
			if v.Name.Space == Namespace && f.Type.Space != Namespace {
				s.typeNamed(f.Type).standIn(v.Name.Local)
			}
		}
	case KindNested:
		inner := v.Value.Properties()
		if slices.ContainsFunc(inner, func(p Property) bool { return p.Name.Local == "" }) {
			p.sawAnything() // text between elements
		}
		s.addProperties(&p.Properties, &p.tally, inner, false)
	default:
		p.addSimple(v.Value)
		return
	}
	p.saw(kind)
}

// standIn notes that an object is in a property of GML, whose schema may let that hold only a geometry or a feature.
func (t *FeatureType) standIn(property string) {
	class, _ := geometryProperty(property)
	switch {
	case class != "" || property == "domainSet":
		t.standsForGeometry = true
	case slices.Contains([]string{"using", "target", "subject", "resultOf", "featureProperty", "featureMember", "featureMembers"}, property):
		t.standsForFeature = true
		t.tally.member = true
		t.Data = false
	}
}

// addSRS notes the SRS of a geometry in the property.
func (u *usage) addSRS(srs string) {
	if srs == "" || srs == u.srs || u.severalSRS {
		return
	}
	u.severalSRS = u.srs != "" && !sameSRS(u.srs, srs)
	u.srs = srs
}

// sawAnything lets the property hold anything, by two kinds that no narrower one covers.
func (p *PropertyType) sawAnything() {
	p.saw(KindText)
	p.saw(KindNested)
}

// addClass widens Type so that it covers the class of g.
func (p *PropertyType) addClass(g Geometry) {
	class := inferredClassOf(g)
	switch {
	case p.Type == class:
	case !p.usage.kinds.has(KindGeometry): // it is the first
		p.Type = class
	case p.Type == simpleFamily(class): // as from LineString to Curve
		p.Type = class
	case fitsNoPropertyType(class) || fitsNoPropertyType(p.Type):
		p.sawAnything()
	case simpleFamily(p.Type) != class:
		p.Type = anyClass
	}
}

// inferredClassOf returns the narrowest PropertyType.Type that holds g as it is written.
func inferredClassOf(g Geometry) string {
	class := g.class()
	curved := class == "Curve" || class == "CurvePolygon"
	if !curved && g.head().detail == nil {
		return class
	}
	switch familyOf(g, GML32) {
	case class:
		return class
	case "LineString":
		return "Curve"
	case "Polygon":
		return "Surface"
	case "MultiLineString":
		return "MultiCurve"
	case "MultiPolygon":
		return "MultiSurface"
	}
	return anyClass
}

// saw notes a kind of value, and works out the kind that covers all so far.
func (p *PropertyType) saw(kind Kind) {
	if p.usage.kinds.has(kind) {
		return
	}
	p.usage.kinds |= 1 << kind
	if p.usage.temporal {
		if kind == KindNil {
			return
		}
		p.usage.kinds |= 1 << KindText // which is all that covers dates and anything else
	}
	kinds := p.usage.kinds.without(KindNil) // Nillable covers that
	wasEmpty := kinds.has(KindAbsent) || kinds.has(KindLink)
	if wasEmpty && kinds.has(KindNested) { // an empty element is an instance with none of the nested properties
		p.tally.instances++
		p.tally.required = 0
		for _, inner := range p.Properties {
			inner.Min = 0
		}
	}
	// An element for other elements may also be empty, or a link. One for a number or a boolean may not.
	switch content := kinds.without(KindAbsent).without(KindLink); {
	case content.isOnly(KindGeometry):
		p.Kind = KindGeometry
	case content.isOnly(KindObjects):
		p.Kind, p.Type = KindObjects, ""
	case content.isOnly(KindNested):
		p.Kind, p.Type = KindNested, ""
	case content >= 1<<KindGeometry: // one of those three, and something else
		p.Kind, p.Type = KindAbsent, ""
	case content == 0 && kinds.has(KindLink):
		p.Kind, p.Type = KindLink, ""
	case kinds.isOnly(KindBool):
		p.Kind, p.Type = KindBool, "boolean"
	case kinds.isOnly(KindInt) && p.usage.huge:
		p.Kind, p.Type = KindInt, "integer"
	case kinds.isOnly(KindInt):
		p.Kind, p.Type = KindInt, "long" // GDAL takes "integer" for 32 bits
	case kinds.without(KindInt).isOnly(KindFloat):
		p.Kind, p.Type = KindFloat, "double"
	default:
		p.Kind, p.Type = KindText, "string"
	}
}
