// This file reads what a property holds.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlscan"
)

// form is what an element turned out to be.
type form uint8

const (
	formProperty form = iota
	formObject        // it looks like an object, and holds properties
	formGeometry      // it is a geometry of the application's own type
)

// element reads the current element as a property. If it stands where an object may, the result says
// whether it looks like one, and has its id as the first attribute.
func (r *reader) element(p *Property, o ownerRules, inProperty bool) form {
	n, at, t := r.s.Name, r.here(), r.tag(r.s.Name)
	p.Name = n.XML
	if t == tagBoundedBy {
		r.boundedBy(p)
		return formProperty
	}
	declared := o.declared.find(n.XML)
	inner := declared.inner()
	mayBeObject := inProperty && declared == nil && r.isNamedAsObject()
	if mayBeObject {
		inner = r.schema.find(n.XML)
	}
	var m marks
	if len(r.s.Attrs) > 0 {
		r.marks(&m, mayBeObject)
	}
	if (t == tagProperty || t == tagGeometricProperty) && r.seen&showsProfile1 != 0 {
		r.profile1Property(p, &m, t)
		declared = o.declared.find(p.Name)
	}
	var result form
	if n.Class&hasConvention == 0 {
		result = r.content(p, &m, at, r.ownerOf(inner), mayBeObject)
	} else {
		outer := r.scope
		r.follow(conventionIn(n.Class))
		result = r.content(p, &m, at, r.ownerOf(inner), mayBeObject)
		r.scope = outer
		if n.XML.Local == referencePoint {
			r.noteAxes(p.Value.Geometry())
		}
	}
	if result == formGeometry {
		g := p.Value.Geometry()
		r.warnDerived(at, inner, g, mayBeObject)
		if !mayBeObject { // the element stays the property, so the geometry does without it
			p.Value = GeometryValue(plainElement(g, detailOf(g), g.head().id))
			result = formProperty
		}
	} else {
		r.settle(p, &m, at, declared)
	}
	if n.Class&(isBare|isDefaultApp) != 0 && p.Name == n.XML {
		r.claim(p, n, t)
	}
	if r.track {
		r.visits = append(r.visits, footprint{offset: at.offset, name: n, text: p.Value.text})
	}
	if r.check != nil {
		r.check.property(r, at, new(*p), o, mayBeObject)
	}
	return result
}

// noteAxes marks the reference point of an ImplicitGeometry if the file has it north first.
func (r *reader) noteAxes(g Geometry) {
	if point, is := g.(*Point); is && r.scope.withSRS(point.SRSName, r.opts.axis).swap {
		point.Detail = cmp.Or(point.Detail, &Detail{})
		point.Detail.northFirst = true
	}
}

// isNamedAsObject reports whether the current element is an object, going by its start tag. In RDF, each child of a property is.
func (r *reader) isNamedAsObject() bool {
	return r.rdf || r.s.Name.Class&isUpper != 0 || r.hasID() || r.schema.find(r.s.Name.XML) != nil
}

// claim gives GML's namespace to a property that has it in other dialects.
func (r *reader) claim(p *Property, n *xmlscan.Name, t tag) {
	class, in := geometryProperty(p.Name.Local)
	g := p.Value.Geometry()
	// The encoder moves a property of GML that the dialect lacks to its default namespace.
	lacked := in != 0 && !in.has(dialectShown(r.seen))
	moved := lacked && n.Class&isDefaultApp != 0
	switch {
	case t == tagName || t == tagDescription:
	case t == tagGeometryProperty && (g != nil || p.Value.Kind() == KindLink):
	case moved && g != nil && allows(class, g, GML2):
	default:
		return
	}
	p.Name.Space = Namespace
}

// settle applies the attributes and the declared type to a property's content.
func (r *reader) settle(p *Property, m *marks, at place, declared *declaredProperty) {
	empty := p.Value.isEmptyText()
	if empty && r.rdf {
		p.Value, empty = rdfValue(p.Value, &m.rest)
	}
	switch {
	case m.hasLink() && empty:
		p.Value = Link(m.href.Value)
	case m.hasLink():
		m.rest = append(m.rest, xml.Attr{Name: xlinkHref, Value: m.href.Value})
	case m.isNil && empty:
		p.Value = Nil()
	case m.isNil:
		r.repair(at, errors.New("a property is nil but has content, which is kept"))
	}
	p.Attrs = m.rest
	if m.hasID() {
		p.Attrs = slices.Insert(p.Attrs, 0, m.id)
	}
	if p.Value.Kind() != KindText {
		return
	}
	kind, name := statedType(m.datatype, declared)
	if kind == KindAbsent {
		return
	}
	var err error
	p.Value, err = declaredValue(p.Value.text, kind, name)
	if err != nil {
		r.fail(at, fmt.Errorf("property %s: %w", p.Name.Local, err))
	}
	lacksValue := p.Value.text == "" || p.Value.isBlank() // white space is a value of a string
	if lacksValue && declared.hasDefault() {
		// A default that does not suit its type is no fault of the document.
		if v, err := declaredValue(declared.defaultText, kind, name); err == nil {
			p.Value = v
		}
	}
}

// statedType returns the type that the document or the schema gives a text, or KindAbsent.
// The document's comes first, unless it is just text, which is Profile 1's default.
func statedType(datatype string, declared *declaredProperty) (kind Kind, name string) {
	name = datatype[strings.LastIndexAny(datatype, "#:")+1:]
	if name != "" {
		kind = xsdKind(name)
	}
	if declared == nil || !declared.Kind.simple() || kind > KindText {
		return kind, name
	}
	if declared.Kind == KindText && declared.Type == "" { // as a DTD has all text
		return kind, name
	}
	return declared.Kind, declared.Type
}

// content reads what an element holds into p.Value.
func (r *reader) content(p *Property, m *marks, at place, o ownerRules, mayBeObject bool) form {
	if text, ok := r.s.Leaf(); ok {
		p.Value = Text(r.keep(text))
		if mayBeObject && r.rdf && len(text) == 0 {
			return formObject
		}
		return formProperty
	}
	if m.parseType == "Literal" {
		mayBeObject = false
	}
	c := childTally{first: len(r.stack), firstVisit: len(r.visits)}
	kind := r.next()
	if kind == xmlscan.Start && r.atGeometry() {
		g := r.outerGeometry()
		kind = r.next()
		if kind == xmlscan.End && !mayBeObject && o.order == nil { // the usual case
			p.Value = Value{data: g}
			return formProperty
		}
		r.stack = append(r.stack, Property{Value: GeometryValue(g)})
	}
	outer := r.scope
	defer func() {
		clear(r.stack[c.first:])
		r.stack = r.stack[:c.first]
		r.scope = outer
	}()
	c.mayBeObjects = !mayBeObject && (m.parseType == "" || m.parseType == "Collection")
	for ; isContent(kind); kind = r.next() {
		if kind == xmlscan.Text {
			c.texts++
			r.stack = append(r.stack, Property{Value: Text(r.keep(r.s.Unpadded()))})
			continue
		}
		if c.texts > 0 && r.s.Spaced {
			r.stack = append(r.stack, Property{Value: Text(" ")})
		}
		if at.name.Class&isGML == 0 && r.derives(o.declared) {
			properties := append([]Property(nil), r.stack[c.first:]...)
			id := cmp.Or(m.id.Value, takeID(&m.rest))
			p.Value = GeometryValue(r.derived(at, o.declared, id, m.rest, properties))
			return formGeometry
		}
		child := r.childElement(&c, o)
		r.stack = append(r.stack, child)
	}
	if o.order != nil && !m.isNil {
		r.check.complete(r, o, func(cause error) *Error { return r.errorAt(at, cause) })
	}
	p.Value = r.valueOf(&c, at)
	// With nothing in it or only a geometry, it is an object only if something more than its name says so.
	sure := m.hasID() || r.rdf || o.declared != nil
	holdsValue := c.texts > 0 || m.hasLink() || m.isNil
	if !mayBeObject || holdsValue {
		return formProperty
	}
	if sure || p.Value.Kind() == KindNested {
		return formObject
	}
	return formProperty
}

// childTally counts what an element holds. The children themselves are on the reader's stack.
type childTally struct {
	first          int // on the stack
	objects, texts int
	mayBeObjects   bool

	firstVisit int      // after the last object
	visits     [][2]int // the range of each object's, if places are tracked
}

func (r *reader) childElement(c *childTally, o ownerRules) (child Property) {
	r.countValue()
	if r.atGeometry() {
		return Property{Value: GeometryValue(r.outerGeometry())}
	}
	switch r.element(&child, o, c.mayBeObjects) {
	case formObject:
		c.objects++
		if r.track {
			c.visits = append(c.visits, [2]int{c.firstVisit, len(r.visits)})
			c.firstVisit = len(r.visits)
		}
	case formGeometry:
		child.Name = xml.Name{}
	}
	return child
}

// valueOf returns the value that an element's children make up.
func (r *reader) valueOf(c *childTally, at place) Value {
	all := r.stack[c.first:]
	switch {
	case len(all) == 0:
		return Text("")
	case len(all) == 1 && all[0].Name.Local == "":
		return all[0].Value
	case len(all) == 1 && all[0].Value.Kind() == KindLink && all[0].Name.Local == "Feature":
		return all[0].Value // GML 1.0's <Feature resource="..."/>
	case c.objects == len(all):
		return r.objects(all, c.visits, at)
	}
	return Nested(slices.Clone(all)...)
}

// objects turns elements that were read as properties into the objects that they are.
func (r *reader) objects(elements []Property, visits [][2]int, at place) Value {
	features := make([]*Feature, len(elements))
	for i := range elements {
		features[i] = r.asObject(&elements[i], at)
		if r.track {
			own := r.visits[visits[i][1]-1] // an element is noted after what it holds
			r.visits = append(r.visits, footprint{offset: own.offset, object: features[i], first: visits[i][0]})
		}
	}
	return Objects(features...)
}

func (r *reader) asObject(element *Property, at place) *Feature {
	f := &Feature{Type: element.Name, Properties: element.Value.Properties(), Attrs: element.Attrs}
	if len(f.Attrs) > 0 && isIDAttr(f.Attrs[0].Name) {
		f.ID = f.Attrs[0].Value
		f.Attrs = withoutAttr(f.Attrs, 0)
	}
	if element.Value.Kind() == KindGeometry {
		f.Properties = []Property{{Value: element.Value}}
	}
	for i := range f.Properties {
		if p := &f.Properties[i]; p.Name.Local == "" && p.Value.Kind() == KindGeometry && f.Type.Space != Namespace {
			p.Name = gmlName("geometryProperty")
			r.repair(at, errNoProperty)
		}
	}
	if r.rdf {
		rdfObject(f)
	}
	lift(f)
	return f
}
