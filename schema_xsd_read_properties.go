// This file works out the properties of a type in an XSD, and what each of them holds.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xsd"
)

// firstSubstitutionChoice starts the numbers of the choices that substitution groups make, apart from those of xsd:choice.
const firstSubstitutionChoice = 1000

// properties declares the elements of a content model, and reports whether it allows others too.
// The definitions that it is within are listed, outermost first.
func (r *xsdReader) properties(content *xsd.Content, within []*xmlscan.Node) (properties []*PropertyType, open bool) {
	open = content.Open
	for i, particle := range content.Particles {
		shared := PropertyType{Min: particle.Min, Max: particle.Max, Choice: particle.Choice}
		names := []xml.Name{particle.Name}
		if particle.IsRef {
			names = append(names, r.substitutesOf(particle.Name)...)
		}
		if len(names) > 1 { // any one of them will do
			shared.Min = 0
			shared.Choice = cmp.Or(shared.Choice, firstSubstitutionChoice+i)
		}
		for _, name := range names {
			p := shared
			p.Name = canonical(name)
			e := particle.Component
			if particle.IsRef {
				e = r.set.Elements[name]
			}
			switch {
			case isLeading(p.Name) || r.isAbstractProperty(e, name):
				continue
			case classOfGMLProperty(p.Name) != "":
				p.declareGeometry(classOfGMLProperty(p.Name))
			case p.Name.Space == Namespace && namedLikeMember(p.Name.Local):
				p.declareObjects()
			case particle.IsRef && r.isGeometry(name): // with no property around it, so the reader supplies one
				p.Name = gmlName("geometryProperty")
				p.Kind, p.Type = KindGeometry, r.classOfElement(name)
				p.Min = 0
			case particle.IsRef && r.refersToObject(name): // an object where a property belongs
				open = true
				continue
			case e.Node != nil:
				p.Nillable = isSet(e, "nillable")
				p.defaultText = cmp.Or(e.Attr("default"), e.Attr("fixed"))
				r.describe(&p, r.typeOf(e), within)
			}
			properties = append(properties, &p)
		}
	}
	return properties, open
}

// isAbstractProperty reports whether the element e is only there for other properties to stand in for.
func (r *xsdReader) isAbstractProperty(e xsd.Component, name xml.Name) bool {
	abstract := e.Node != nil && isSet(e, "abstract")
	return abstract && !r.isObject(name)
}

// classOfElement returns the family of a geometry element, GML's or the application's, or "".
func (r *xsdReader) classOfElement(name xml.Name) string {
	if e, ok := r.set.Elements[name]; ok {
		if !r.isObject(name) || r.head(name).Local == "" {
			return ""
		}
		name = r.root(r.typeOf(e))
	}
	return geometryFamily(abstractName(canonical(name)))
}

func (r *xsdReader) isGeometry(name xml.Name) bool { return r.classOfElement(name) != "" }

// refersToObject is like isObject, but goes by the name of an element that the schema does not declare.
func (r *xsdReader) refersToObject(name xml.Name) bool {
	if r.set.Elements[name].Node != nil {
		return r.isObject(name)
	}
	return isCapitalised(strings.TrimPrefix(name.Local, "_"))
}

// describe works out what a property of the given type holds.
func (r *xsdReader) describe(p *PropertyType, t typeRef, within []*xmlscan.Node) {
	describeBuiltIn(p, r.root(t))
	endless := slices.Contains(within, t.def.Node) || len(within) > maxSchemaNesting
	switch {
	case t.def.Node == nil || endless:
	case t.def.Name.Local != "simpleType":
		r.describeComplex(p, t, within)
	case p.Kind == KindAbsent: // a list or a union
		p.Kind, p.Type = KindText, "string"
	}
}

// describeComplex adds what a complex type of the application says to what its root has said.
func (r *xsdReader) describeComplex(p *PropertyType, t typeRef, within []*xmlscan.Node) {
	content := r.inheritedContent(t.def)
	p.Attrs = append(p.Attrs, plainAttrs(content.Attrs)...)
	p.anyAttr = content.AnyAttr
	p.Link = p.Link || slices.ContainsFunc(slices.Concat(content.Groups, content.Attrs), func(name xml.Name) bool {
		return name.Space == xlinkSpace || name.Local == "AssociationAttributeGroup"
	})
	every := func(match func(xml.Name) bool) bool {
		return !slices.ContainsFunc(content.Particles, func(q xsd.Particle) bool { return !q.IsRef || !match(q.Name) })
	}
	switch {
	case t.def.Part("simpleContent").Node != nil:
		p.Kind = cmp.Or(p.Kind, KindText)
	case isSet(t.def, "mixed") || p.Inline: // its elements are no properties
	case len(content.Particles) == 0:
		if p.Link && !content.Open {
			p.Kind = cmp.Or(p.Kind, KindLink)
		}
	case every(r.isGeometry):
		p.Kind, p.Type = KindGeometry, r.classOfElement(content.Particles[0].Name)
		if len(content.Particles) > 1 {
			p.Type = anyClass
		}
	case every(r.refersToObject):
		p.Kind = KindObjects
		p.Targets = r.targets(content.Particles)
	default:
		p.Kind, p.Type = KindNested, ""
		p.Properties, p.Open = r.properties(content, append(slices.Clip(within), t.def.Node))
		p.Open = p.Open || isUnreadXSDType(r.root(t))
	}
}

// inheritedContent returns the content of a type, with that of its bases first. A restriction repeats
// the elements that it keeps, so only attributes come from above it.
func (r *xsdReader) inheritedContent(def xsd.Component) *xsd.Content {
	content := &xsd.Content{}
	restricted := false
	for i := 0; def.Node != nil && i < r.longestChain(); i++ {
		d := def.Derivation()
		own := r.set.Content(d, &r.budget)
		if !restricted {
			content.Particles = append(own.Particles, content.Particles...)
			content.Open = content.Open || own.Open
		}
		content.Attrs = append(content.Attrs, own.Attrs...)
		content.Groups = append(content.Groups, own.Groups...)
		content.AnyAttr = content.AnyAttr || own.AnyAttr
		restricted = restricted || d.Name.Local == "restriction"
		def = r.set.Types[d.Ref("base")]
	}
	return content
}

// targets returns the objects that references allow, or nil for any.
func (r *xsdReader) targets(references []xsd.Particle) (names []xml.Name) {
	for _, q := range references {
		if r.set.Elements[q.Name].Node == nil { // GML's, or missing
			return nil
		}
		names = append(names, canonical(q.Name))
		for _, name := range r.substitutesOf(q.Name) {
			names = append(names, canonical(name))
		}
	}
	return names
}

// describeBuiltIn works out what a property holds whose type is, or derives from, one of XML Schema or GML.
func describeBuiltIn(p *PropertyType, name xml.Name) {
	if xsd.IsSchemaSpace(name.Space) && name.Local != "anyType" {
		p.Kind = xsdKind(name.Local)
		p.Type = only.If(name.Local != "anySimpleType", name.Local)
		return
	}
	local := abstractName(name)
	switch held := heldByGMLPropertyType(local); {
	case geometryFamily(held) != "":
		p.declareGeometry(geometryFamily(held))
	case geometryFamily(local) != "" && classNamed(local) != nil:
		p.Kind, p.Type = KindGeometry, local
		p.Inline = true
	case held == "Feature" || held == "FeatureArray":
		p.declareObjects()
		p.Member = local == "FeatureMember"
	case local == "Reference":
		p.Kind = KindLink
		p.Link = true
	case slices.Contains([]string{"Measure", "Length", "Area", "Volume", "Angle", "Speed", "Scale"}, local):
		p.Kind, p.Type = KindFloat, "double"
		p.Attrs = []xml.Name{{Local: "uom"}}
	case local == "Code" || local == "CodeWithAuthority":
		p.Kind, p.Type = KindText, "string"
		p.Attrs = []xml.Name{{Local: "codeSpace"}}
	}
}

// heldByGMLPropertyType returns "Point" for "PointProperty", "PointAssociation" or "PointMember", and "" for "Point".
func heldByGMLPropertyType(local string) string {
	held := local
	for _, suffix := range [...]string{"Property", "Association", "Member"} {
		held = strings.TrimSuffix(held, suffix)
	}
	return only.If(held != local, held)
}
