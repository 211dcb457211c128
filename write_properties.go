// This file writes what a fitted feature is made of: names, attributes, ids, links and properties.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlwrite"
)

// name returns an element's name, with GML's namespace as the dialect has it.
func (e *Encoder) name(name xml.Name) *xmlwrite.Name {
	if name.Space == Namespace {
		return e.gml(name.Local)
	}
	return e.x.Name(name)
}

// ownName is an entry in a small table of GML's names, which the writer asks for too often to hash them properly.
type ownName struct {
	local string
	name  *xmlwrite.Name
}

// gml returns the name of one of GML's elements.
func (e *Encoder) gml(local string) *xmlwrite.Name {
	own := &e.own[(len(local)*7+int(local[0])+int(local[len(local)-1]))%len(e.own)]
	if own.local != local {
		*own = ownName{local, e.x.Name(xml.Name{Space: e.space, Local: local})}
	}
	return own.name
}

// attr writes an attribute. One of GML's has a namespace even where GML's elements have none.
func (e *Encoder) attr(name xml.Name, value string) {
	switch name.Space {
	case "":
		e.x.Plain(name.Local, value)
		return
	case Namespace:
		name.Space = cmp.Or(e.space, gml1Space)
	}
	e.x.Attr(e.x.Name(name), value)
}

// attrs writes fitted attributes.
func (e *Encoder) attrs(attrs []xml.Attr) {
	for _, a := range attrs {
		if a.Name == gmlName("id") && e.opts.dialect.gml3() { // of a property, but an XML id all the same
			e.id(a.Value, false)
			continue
		}
		if a.Name == xsiType {
			a.Value = e.requalify(a.Value)
		}
		if a.Name == xlinkHref { // of an element that has content too
			a.Value = e.retarget(a.Value)
		}
		e.attr(a.Name, a.Value)
	}
}

// prolog returns what goes before the next element, which is nothing unless that is the root.
func (e *Encoder) prolog(name *xmlwrite.Name, geometry bool) string {
	switch {
	case !e.atDocumentElement():
		return ""
	case e.underDTD():
		return xmlwrite.Declaration + e.doctype(name, geometry)
	}
	return xmlwrite.Declaration
}

// startObject starts the element of a fitted feature or collection, after any prolog.
func (e *Encoder) startObject(f *Feature, generic string, identified bool) {
	name := e.objectName(f, generic)
	e.x.Buf = append(e.x.Buf, e.prolog(name, false)...)
	e.x.Start(name)
	e.objectAttrs(f, identified)
}

// objectName returns the element of a fitted feature. Profile 1 has one for all.
func (e *Encoder) objectName(f *Feature, generic string) *xmlwrite.Name {
	if e.opts.dialect == Profile1 {
		return e.gml(generic)
	}
	return e.name(f.Type)
}

// objectAttrs writes the attributes of a fitted feature. If it is identified, GML 3.2 requires an id.
func (e *Encoder) objectAttrs(f *Feature, identified bool) {
	d := e.opts.dialect
	if d == Profile1 {
		e.x.Plain("typeName", f.Type.Local)
	}
	requiresID := identified && d == GML32
	if f.ID != "" || requiresID {
		e.id(f.ID, true)
	}
	e.attrs(f.Attrs)
	isRoot := e.x.Depth() == 1
	switch d {
	case Profile1:
	case Profile2:
		if isRoot && findGeometry(f.Properties) == nil { // a namespace is all that marks such a document as GML
			e.x.Use(gml1Space)
		}
	case Profile3:
		e.x.Use(gml1Space)
	default:
		if isRoot {
			e.x.Use(e.space)
		}
		// A stream may start with a root of GML or WFS, before the application's namespace is known.
		overdue := !e.located && !e.whole
		if isRoot || overdue {
			e.locateSchema()
		}
	}
}

// locateSchema writes xsi:schemaLocation, if there is a schema to refer to and its namespace is known.
func (e *Encoder) locateSchema() {
	if e.opts.schemaLocation == "" || e.mainSpace == "" {
		return
	}
	location := e.mainSpace + " " + strings.ReplaceAll(e.opts.schemaLocation, " ", "%20")
	e.attr(xml.Name{Space: xsiSpace, Local: "schemaLocation"}, location)
	e.located = true
}

// idAttr returns the attribute that identifies a feature or a geometry.
func (e *Encoder) idAttr(feature bool) xml.Name {
	switch d := e.opts.dialect; {
	case d.gml3():
		return gmlName("id")
	case d == GML2 && feature:
		return xml.Name{Local: "fid"}
	case d == GML2:
		return xml.Name{Local: "gid"}
	case d == Profile1 && feature:
		return xml.Name{Local: "identifier"}
	}
	return xml.Name{Local: "ID"}
}

// id writes an id that is valid and unique, or a new one in place of none.
func (e *Encoder) id(id string, feature bool) {
	var to string
	var repeated bool
	switch {
	case id == "":
		to = e.ids.New()
	case feature && e.opts.dialect == Profile1:
		to, repeated = e.ids.UniqueWithin(e.collectionNumber(), id)
	case e.freeID(id):
		to, repeated = e.ids.Unique(id)
	default:
		to, repeated = e.ids.Claim(id)
	}
	switch {
	case repeated:
		e.repair("the id %q is repeated, and is written as %q", id, to)
	case id == "" || to == id:
	case e.freeID(id) || xmlchar.IsNCName(id):
		e.repair("the id %q is written as %q, since another object has been given it", id, to)
	default:
		e.repair("the id %q is written as %q, since XML forbids it", id, to)
	}
	name := e.idAttr(feature)
	if e.opts.dialect == Profile3 {
		name, to = rdfID(to)
	}
	e.attr(name, to)
}

// freeID reports whether the dialect takes an id as it is, XML name or not.
func (e *Encoder) freeID(id string) bool {
	if e.opts.dialect == Profile3 { // rdf:about takes any URI
		return uri.CanName(id)
	}
	return e.underDTD() // the DTDs declare ids as CDATA
}

// href writes a link, following any change to the id of its target.
func (e *Encoder) href(href string) {
	href = e.retarget(href)
	if e.opts.dialect == Profile3 {
		e.attr(xml.Name{Space: rdfSpace, Local: "resource"}, href)
	} else {
		e.attr(xlinkHref, href)
	}
}

// retarget returns a link as it is, unless the id that it names is written as another.
func (e *Encoder) retarget(href string) string {
	id := e.linkedID(href)
	if id == "" {
		return href
	}
	var to string
	if e.freeID(id) {
		to = e.ids.UniqueTarget(id)
	} else {
		to = e.ids.Target(id)
	}
	if to == id {
		return href
	}
	if e.opts.dialect == Profile3 && uri.IsAbsolute(to) {
		return to
	}
	return "#" + to
}

// linkedID returns the id that a link names, or "".
func (e *Encoder) linkedID(href string) string {
	if id := strings.TrimPrefix(href, "#"); xmlchar.IsNCName(id) && id != href { // the usual case
		return id
	}
	if e.ids.Knows(href) && uri.IsAbsolute(href) { // as rdf:about has it
		return href
	}
	ids := uri.IDs(href)
	if ids == nil {
		return ""
	}
	if i := slices.IndexFunc(ids, e.ids.Knows); i >= 0 {
		return ids[i]
	}
	if strings.Contains(ids[0], "/") && strings.Contains(ids[0], "[") { // an XPath with no xpointer() around it
		return ""
	}
	if e.freeID(ids[0]) { // the id is yet to come, and may have the same escapes
		return ids[0]
	}
	return ids[len(ids)-1]
}

// properties writes fitted properties. The SRS of bounds among them holds for the rest.
func (e *Encoder) properties(properties []Property) {
	outer := e.scope
	// Profile 1 states the name and type of text in attributes, and Profile 3 its datatype.
	textIsLeaf := e.opts.dialect != Profile1 && e.opts.dialect != Profile3
	for i := range properties {
		p := &properties[i]
		kind := p.Value.Kind()
		switch {
		case p.Name.Local == "" && kind == KindGeometry:
			e.geometry(p.Value.Geometry(), asTop)
		case p.Name.Local == "":
			e.x.Inline()
			e.x.Text(p.Value.text)
		case textIsLeaf && kind.simple() && len(p.Attrs) == 0:
			e.x.Leaf(e.name(p.Name), p.Value.text)
		case p.Name.Local == "boundedBy" && builtIn(p.Name.Space):
			e.boundedBy(p)
		default:
			e.property(p)
		}
	}
	e.scope = outer
}

// boundedBy writes bounds and enters their SRS, or writes why there are none.
func (e *Encoder) boundedBy(p *Property) {
	e.x.Start(e.name(p.Name))
	if g := p.Value.Geometry(); g != nil {
		e.geometry(g, asTop)
		if g.head().srs != "" {
			e.scope = e.scopes.enter(e.scope, g.head().srs)
		}
	} else if e.opts.dialect == GML2 {
		e.x.Leaf(e.gml("null"), p.Value.text)
	} else {
		e.x.Leaf(e.gml("Null"), p.Value.text)
	}
	e.x.End()
}

// property writes a property that has a name, whatever it holds.
func (e *Encoder) property(p *Property) {
	text := p.Value.text
	switch e.opts.dialect {
	case Profile1:
		e.startProfile1(p)
	case Profile3:
		text = e.startRDF(p)
	default:
		e.x.Start(e.name(p.Name))
	}
	e.attrs(p.Attrs)
	switch p.Value.Kind() {
	case KindNil:
		e.attr(xsiNil, "true")
	case KindLink:
		e.href(text)
	case KindGeometry:
		e.propertyGeometry(p)
	case KindNested:
		inner := p.Value.Properties()
		isLooseText := func(p Property) bool { return p.Name.Local == "" && p.Value.Kind().simple() }
		if slices.ContainsFunc(inner, isLooseText) { // indenting would add to it
			e.x.Inline()
		}
		e.properties(inner)
	case KindObjects:
		for _, f := range p.Value.Objects() {
			e.x.Start(e.name(f.Type))
			e.objectAttrs(f, f.Type.Space == Namespace && needsID(f.Type.Local))
			e.properties(f.Properties)
			e.x.End()
		}
	default:
		e.x.Text(text)
	}
	e.x.End()
}

// propertyGeometry writes the geometry of a property. A prototype is not where its positions say, and so is in no bounds.
func (e *Encoder) propertyGeometry(p *Property) {
	if isPrototype(p.Name) {
		around := e.extent
		e.extent = extent{}
		defer func() { e.extent = around }()
	}
	e.geometry(p.Value.Geometry(), asTop)
}

// needsID reports whether GML 3.2 requires an id on one of its objects that 3.1 allowed to have none.
func needsID(local string) bool {
	switch local {
	case "TimeInstant", "TimePeriod", "TimeNode", "TimeEdge", "Grid", "RectifiedGrid", "CompositeValue",
		"TopoComplex", "Observation":
		return true
	}
	return topoClassNamed(local) != nil || strings.HasSuffix(local, "Coverage")
}
