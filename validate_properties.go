// This file checks properties: GML's own against the specifications, and an application's against its schema.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/uri"
)

func (c *checker) property(r *reader, at place, p *Property, o ownerRules, object bool) {
	c.targetsIn(r, p)
	c.primitiveIn(r, at, p)
	d := c.dialect(r)
	class, in := geometryProperty(p.Name.Local)
	ofGML := in != 0 && (p.Name.Space == Namespace || isMeantAsGMLs(r, at, p.Value))
	if ofGML && d != Profile1 { // there the name is only a label, in an attribute
		c.geometryProperty(r, at, p, class)
	}
	if d == Profile1 {
		c.profile1Property(r, at, p)
	}
	implied := isLeading(p.Name) // every object may have it
	if o.declared == nil || implied || object {
		return
	}
	declared := c.match(r, at, p.Name, o)
	if declared == nil {
		inherited := ofGML && o.declared.inheritsProperty(p.Name.Local, d)
		if !o.isOpen() && !inherited {
			c.fault(r, at, "property %s is not in the schema", p.Name.Local)
		}
		return
	}
	c.count(r, at, o, declared)
	if problem := mistyped(declared.PropertyType, p.Value, d); problem != "" {
		c.fault(r, at, "property %s %s", p.Name.Local, problem)
	}
	for _, f := range p.Value.Objects() {
		c.target(r, at, declared, f)
	}
}

// takesAnyText holds but for GML's geometry properties, for what links may name, and in Profile 1, whose elements are fixed.
func (c *checker) takesAnyText(r *reader) bool {
	local := r.s.Name.XML.Local
	_, in := geometryProperty(local)
	return in == 0 && local != "identifier" && c.dialect(r) != Profile1
}

// count counts a property, and reports the first that is too many.
func (c *checker) count(r *reader, at place, o ownerRules, declared *declaredProperty) {
	o.order.counts[declared.index]++
	if declared.Max != Unbounded && o.order.counts[declared.index]-1 == declared.Max {
		c.fault(r, at, "property %s occurs too often: the schema allows %d", declared.Name.Local, declared.Max)
	}
}

// geometryProperty checks one of GML's geometry properties, which allows the given class.
func (c *checker) geometryProperty(r *reader, at place, p *Property, class string) {
	d := c.dialect(r)
	g := p.Value.Geometry()
	inline := g != nil && g.head().href == ""
	takesAny := d.gml3() && p.Name.Local == "location" // GML 3 widened it from a Point
	if inline && !takesAny && !allows(class, g, d) {
		c.fault(r, at, "%s holds a %s, but allows only a %s", p.Name.Local, g.class(), class)
	}
	if !d.gml3() && !holdsOneGeometry(p.Value, d) {
		c.fault(r, at, "%s must hold one geometry", p.Name.Local)
	}
	if href := p.Value.Href(); uri.IsLocal(href) && !d.gml3() {
		fault := r.errorAt(at, fmt.Errorf("%s allows only a %s", p.Name.Local, class))
		c.typed = append(c.typed, typedLink{strings.Clone(href), class, fault})
	}
}

// isOpen reports whether an element may have properties that its declaration lacks.
func (o ownerRules) isOpen() bool { return o.declared.open || o.order.extended }

// inheritsProperty reports whether an element has one of GML's geometry properties without declaring it.
// A class of an RDF Schema has them all, and a feature of GML 3 has a location.
func (d *declaredContent) inheritsProperty(local string, in Dialect) bool {
	if d.typ != nil && d.typ.inheritsGML {
		return true
	}
	return in.gml3() && local == "location"
}

// match returns the declaration of a property, or nil, and reports it if it should have come earlier.
func (c *checker) match(r *reader, at place, name xml.Name, o ownerRules) *declaredProperty {
	if declared := o.upcoming(name); declared != nil {
		if !o.mayAlsoLead(declared) {
			o.order.at = max(o.order.at, declared.index)
		}
		return declared
	}
	declared := o.declared.find(name)
	if declared == nil {
		return nil
	}
	anyOrder := r.rdf || c.dialect(r) == Profile1 || o.mayAlsoLead(declared)
	if !anyOrder {
		c.fault(r, at, "property %s is misplaced: it belongs before %s", name.Local, o.declared.at(o.order.at).Name.Local)
	}
	return declared
}

// mayAlsoLead reports whether a member that the application declares may also stand for gml:featureMember, which comes first.
func (o ownerRules) mayAlsoLead(p *declaredProperty) bool {
	return p.Member && p.Choice != choiceOfMembers && o.declared.find(gmlName("featureMember")) != nil
}

// upcoming returns a declaration of the name among those that may still come, or nil. A sequence may have
// the name several times: then it is the first that has room, or else the last.
func (o ownerRules) upcoming(name xml.Name) *declaredProperty {
	declared := o.declared.findFrom(name, o.order.groupStart(o.declared))
	for declared != nil && o.order.isFull(declared) {
		later := o.declared.findFrom(name, declared.index+1)
		if later == nil {
			break
		}
		declared = later
	}
	return declared
}

func (o *propertyOrder) isFull(p *declaredProperty) bool {
	return p.Max != Unbounded && o.counts[p.index] >= p.Max
}

// groupStart returns the first declaration that may still come.
func (o *propertyOrder) groupStart(d *declaredContent) int {
	if o.at == 0 { // there may be none
		return 0
	}
	return d.at(o.at).group
}

// declaredMember counts a member of a collection, or reports that the schema does not have it.
func (c *checker) declaredMember(r *reader, o ownerRules, name xml.Name) {
	if o.declared == nil {
		return
	}
	if declared := c.match(r, r.here(), name, o); declared != nil {
		o.order.counts[declared.index]++
	} else if !o.isOpen() && !builtIn(name.Space) {
		c.fault(r, r.here(), "the schema gives %s no member %s", o.declared.typ.Name.Local, name.Local)
	}
}

func (c *checker) unknownType(r *reader, o *openObject) {
	t := o.feature.Type
	standard := builtIn(t.Space) || t.Space == rdfSpace
	if standard || o.named { // a collection around the features needs no declaration either
		return
	}
	if len(r.opts.schema.Missing) == 0 { // or else it may be in a part that could not be read
		c.fault(r, o.at, "the schema has no type %s", t.Local)
	}
}

// target checks the type of an object against the property that holds it.
func (c *checker) target(r *reader, at place, p *declaredProperty, f *Feature) {
	if p == nil || len(p.Targets) == 0 {
		return
	}
	lineage := []*FeatureType{{Name: f.Type}}
	if d := r.schema.find(f.Type); d != nil {
		lineage = d.lineage
	}
	if !slices.ContainsFunc(lineage, func(t *FeatureType) bool { return slices.Contains(p.Targets, t.Name) }) {
		c.fault(r, at, "property %s cannot hold a %s", p.Name.Local, f.Type.Local)
	}
}

// complete reports the properties that an element lacks.
func (c *checker) complete(r *reader, o ownerRules, at func(error) *Error) {
	if o.order == nil {
		return
	}
	for i := 0; i < len(o.order.counts) && r.s.Err() == nil; i++ {
		if p := o.declared.at(i); o.order.counts[i] < p.Min {
			r.warn(at(fmt.Errorf("property %s is missing", p.Name.Local)))
		}
	}
}

// mistyped says how a value breaches its declaration. The reader has already checked text against simple types.
func mistyped(p *PropertyType, v Value, d Dialect) string {
	switch kind := v.Kind(); {
	case p.Kind == KindAbsent: // it may hold anything
	case kind == KindNil:
		return only.If(!p.Nillable, "is nil, but is not nillable")
	case kind == KindLink:
		return only.If(!p.mayLink() && !p.anyAttr, "is a link, but must be "+p.Kind.String())
	case v.isEmptyText():
		needsGeometry := p.Kind == KindGeometry && d.hasDTD()
		return only.If(p.needsText() || needsGeometry, "is empty, but must be "+cmp.Or(p.Type, p.Kind.String()))
	case p.Kind == KindGeometry && kind == KindGeometry:
		if !p.takesGeometry(v.Geometry(), d) {
			return "holds a " + v.Geometry().class() + ", but must hold a " + p.Type
		}
	case !p.takesKind(kind):
		return "is " + kind.String() + ", but must be " + p.Kind.String()
	}
	return ""
}

// needsText reports whether a property has a type that no empty text spells: a number, a boolean or a date,
// with no default.
func (p *PropertyType) needsText() bool {
	if p.defaultText != "" {
		return false
	}
	if p.Kind == KindText {
		return isTimeType(p.Type)
	}
	return p.Kind.simple()
}

func (p *PropertyType) takesGeometry(g Geometry, d Dialect) bool {
	class := simpleFamily(p.Type)
	if class == anyClass || p.Inline { // an inline geometry was read as the class that the schema says
		return true
	}
	return allows(class, g, d)
}

// takesKind reports whether a kind of value is near enough to the declared one. Objects and nested
// properties pass for each other, since a document may not show which it has.
func (p *PropertyType) takesKind(kind Kind) bool {
	if kind.simple() != p.Kind.simple() {
		return false
	}
	return p.Open || (kind == KindGeometry) == (p.Kind == KindGeometry)
}
