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
	candidate := inProperty && declared == nil && (r.rdf || n.Class&isUpper != 0 || r.hasID() || r.schema.find(n.XML) != nil)
	if candidate {
		inner = r.schema.find(n.XML)
	}
	var m marks
	if len(r.s.Attrs) > 0 {
		r.marks(&m, candidate)
	}
	if (t == tagProperty || t == tagGeometricProperty) && r.seen&showsProfile1 != 0 {
		r.profile1Property(p, &m, t)
		declared = o.declared.find(p.Name)
	}
	result := r.content(p, &m, at, r.ownerOf(inner), candidate)
	if result == formGeometry {
		if r.warnDerived(at, inner, p.Value.Geometry(), candidate); !candidate {
			p.Value, result = GeometryValue(plainElement(p.Value.Geometry(), detailOf(p.Value.Geometry()), p.Value.Geometry().head().id)), formProperty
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
		r.check.property(r, at, p, o, candidate)
	}
	return result
}

// claim gives GML's namespace to a property that has it in other dialects.
func (r *reader) claim(p *Property, n *xmlscan.Name, t tag) {
	class, in := geometryProperty(p.Name.Local)
	g := p.Value.Geometry()
	switch {
	case t == tagName || t == tagDescription:
	case t == tagGeometryProperty && (g != nil || p.Value.Kind() == KindLink):
	case n.Class&isDefaultApp != 0 && in != 0 && g != nil && !in.has(dialectShown(r.seen)) && allows(class, g, GML2):
	default:
		return
	}
	p.Name.Space = Namespace
}

// settle applies the attributes and the declared type to a property's content.
func (r *reader) settle(p *Property, m *marks, at place, declared *declaredProperty) {
	empty := p.Value.Kind() == KindText && p.Value.token() == ""
	if empty && r.rdf {
		p.Value, empty = rdfValue(p.Value, &m.rest)
	}
	switch {
	case m.href.Name.Local != "" && empty:
		p.Value = Link(m.href.Value)
	case m.href.Name.Local != "":
		m.rest = append(m.rest, xml.Attr{Name: xml.Name{Space: xlinkSpace, Local: "href"}, Value: m.href.Value})
	case m.nil && empty:
		p.Value = Nil()
	case m.nil:
		r.repair(at, errors.New("a property is nil but has content, which is kept"))
	}
	if p.Attrs = m.rest; m.id.Name.Local != "" {
		p.Attrs = slices.Insert(p.Attrs, 0, m.id)
	}
	if p.Value.Kind() != KindText {
		return
	}
	kind, name := KindAbsent, m.datatype[strings.LastIndexAny(m.datatype, "#:")+1:]
	if name != "" {
		kind = xsdKind(name)
	}
	if declared != nil && declared.Kind.simple() && (declared.Kind != KindText || declared.Type != "") && (kind == KindAbsent || kind == KindText) {
		kind, name = declared.Kind, declared.Type
	}
	if kind == KindAbsent {
		return
	}
	var err error
	if p.Value, err = typedText(p.Value.text, kind); err == nil && (name == "date" || name == "dateTime" || name == "time") && !empty {
		_, err = p.Value.Time()
	}
	if err != nil {
		r.fail(at, fmt.Errorf("property %s: %w", p.Name.Local, err))
	}
}

// content reads what an element holds into p.Value.
func (r *reader) content(p *Property, m *marks, at place, o ownerRules, candidate bool) form {
	if text, ok := r.s.Leaf(); ok {
		p.Value = Text(r.keep(text))
		return formProperty
	}
	if m.parseType == "Literal" {
		candidate = false
	}
	firstVisit, kind := len(r.visits), r.next()
	var first Geometry
	if kind == xmlscan.Start && r.tag(r.s.Name) == tagGeometry {
		if first, kind = r.geometry(nil), r.next(); kind == xmlscan.End && !candidate && o.order == nil { // the usual case
			p.Value = Value{data: first}
			return formProperty
		}
	}
	outer, base := r.scope, len(r.stack)
	if first != nil {
		r.stack = append(r.stack, Property{Value: GeometryValue(first)})
	}
	defer func() {
		clear(r.stack[base:])
		r.scope, r.stack = outer, r.stack[:base]
	}()
	holdsObjects := !candidate && (m.parseType == "" || m.parseType == "Collection")
	var objects, texts int
	var firsts []int
	for ; kind == xmlscan.Start || kind == xmlscan.Text; kind = r.next() {
		if kind == xmlscan.Text {
			texts++
			r.stack = append(r.stack, Property{Value: Text(r.keep(r.s.Unpadded()))})
			continue
		}
		if texts > 0 && r.s.Spaced {
			r.stack = append(r.stack, Property{Value: Text(" ")})
		}
		var child Property
		switch {
		case r.tag(r.s.Name) == tagGeometry:
			child.Value = GeometryValue(r.geometry(nil))
		case at.name.Class&isGML == 0 && r.derives(o.declared):
			properties := append([]Property(nil), r.stack[base:]...)
			p.Value = GeometryValue(r.derived(at, o.declared, cmp.Or(m.id.Value, r.takeID(&m.rest)), m.rest, properties))
			return formGeometry
		default:
			switch r.element(&child, o, holdsObjects) {
			case formObject:
				if objects++; r.track {
					firsts, firstVisit = append(firsts, firstVisit, len(r.visits)), len(r.visits)
				}
			case formGeometry:
				child.Name = xml.Name{}
			}
		}
		r.stack = append(r.stack, child)
	}
	if o.order != nil {
		r.check.complete(r, o, func(cause error) *Error { return r.errorAt(at, cause) })
	}
	children := r.stack[base:]
	switch {
	case len(children) == 0:
		p.Value = Text("")
	case len(children) == 1 && children[0].Name.Local == "":
		p.Value = children[0].Value
	case len(children) == 1 && children[0].Value.Kind() == KindLink && children[0].Name.Local == "Feature":
		p.Value = children[0].Value // GML 1.0's <Feature resource="..."/>
	case objects == len(children):
		p.Value = r.objects(children, firsts, at)
	default:
		p.Value = Nested(slices.Clone(children)...)
	}
	// With nothing in it or only a geometry, it is an object only if something more than its name says so.
	sure := m.id.Name.Local != "" || r.rdf || o.declared != nil
	if k := p.Value.Kind(); candidate && texts == 0 && m.href.Name.Local == "" && !m.nil && (k == KindNested || sure) {
		return formObject
	}
	return formProperty
}

// objects turns elements that were read as properties into the objects that they are.
func (r *reader) objects(children []Property, visits []int, at place) Value {
	features := make([]*Feature, len(children))
	for i, c := range children {
		f := &Feature{Type: c.Name, Properties: c.Value.Properties(), Attrs: c.Attrs}
		if len(c.Attrs) > 0 && isIDAttr(c.Attrs[0].Name) {
			if f.ID, f.Attrs = c.Attrs[0].Value, c.Attrs[1:]; len(f.Attrs) == 0 {
				f.Attrs = nil
			}
		}
		if c.Value.Kind() == KindGeometry {
			f.Properties = []Property{{Value: c.Value}}
		}
		for j := range f.Properties {
			if p := &f.Properties[j]; p.Name.Local == "" && p.Value.Kind() == KindGeometry && f.Type.Space != Namespace {
				p.Name = gmlName("geometryProperty")
				r.repair(at, errNoProperty)
			}
		}
		if r.rdf {
			rdfObject(f)
			rdfType(f)
		}
		lift(f)
		if features[i] = f; r.track {
			r.visits = append(r.visits, footprint{offset: r.visits[visits[2*i+1]-1].offset, object: f, first: visits[2*i]})
		}
	}
	return Objects(features...)
}
