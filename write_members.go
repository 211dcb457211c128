// This file writes the members of a collection, and the roots of a document.

package gml

import (
	"encoding/xml"
	"errors"

	"github.com/gml/gml/internal/xmlwrite"
)

// enter starts the element around a member, and reports whether there is one. For a root it starts the document.
func (e *Encoder) enter(m *Member, memberType xml.Name) bool {
	if len(e.open) == 0 {
		if e.opts.dialect == Profile3 && e.roots == 0 {
			e.x.Buf = append(e.x.Buf, xmlwrite.Declaration...)
			e.x.Start(e.name(xml.Name{Space: rdfSpace, Local: "RDF"}))
		}
		return false
	}
	c := e.parent()
	wrapped := c.wrapping == keptWrapper
	if wrapped && m.Name.Local == "" && m.Href == "" {
		return false
	}
	name := e.fitMember(m.Name, c)
	if e.opts.dialect.gml1() {
		e.doubtMemberName(c, name.Local)
	}
	var attrs []xml.Attr
	if len(m.Attrs) > 0 {
		attrs = e.fitMemberAttrs(m)
	}
	if e.opts.dialect == Profile1 {
		e.x.Start(e.gml("featureMember"))
		e.x.Plain("typeName", name.Local)
	} else {
		e.x.Start(e.name(name))
	}
	e.attrs(attrs)
	if e.opts.record != nil && e.fault == nil && !wrapped {
		e.opts.record.addMember(c.container.name, Member{Name: name, Attrs: attrs, Href: m.Href}, memberType)
	}
	return true
}

// leave ends what enter started, and counts the member or root if it could be written.
func (e *Encoder) leave(enclosed, counted bool) {
	if enclosed {
		e.x.End()
	}
	e.fail(e.x.Err())
	switch {
	case e.fault != nil:
	case len(e.open) == 0:
		e.roots++
	case counted:
		e.parent().count++
	}
}

// link writes a member that is given by reference.
func (e *Encoder) link(m Member) {
	switch {
	case m.Href == "" || len(e.open) == 0:
		e.fail(errors.New("a member needs a Feature, a Collection, or within a collection an Href"))
	case e.opts.dialect == Profile1 && e.opts.flatten: // its featureMember must hold a feature
		f := &Feature{Type: xml.Name{Local: "Link"}, Attrs: m.Attrs}
		f.Add("href", Text(m.Href))
		e.feature(Member{Name: m.Name, Feature: f})
	case e.opts.dialect == Profile1:
		e.unsupported("a member given by link", useFlatten)
	default:
		enclosed := e.enter(&m, xml.Name{})
		e.href(m.Href)
		e.leave(enclosed, true)
	}
}

// feature writes a member or a root that is a feature.
func (e *Encoder) feature(m Member) {
	if m.Feature.Prefixes != nil {
		e.adopt(m.Feature.Prefixes)
	}
	if !e.atDocumentElement() && e.fitsAsIs(m.Feature) {
		e.plainFeature(&m)
		return
	}
	if g := m.Feature.bareGeometry(); g != nil && e.takesGeometry(&m) {
		if g = e.standalone(g); g != nil {
			e.bareGeometry(&m, g)
			return
		}
	}
	if e.inWFS2() && e.wfsMember(&m) {
		return
	}
	m.Feature = e.withoutTopology(untupled(m.Feature))
	e.keepWFS = e.keepsMessage(m.Feature.Type)
	f := &e.scratch
	defer func() { clear(f.Properties) }() // keeps the room, but nothing of the caller's
	e.checkStraightening(m.Feature)
	e.fit(f, m.Feature, e.fitType(m.Feature.Type, "Feature"))
	e.keepWFS = false
	if e.fault != nil {
		return
	}
	e.record(f, false)
	enclosed := e.enter(&m, f.Type)
	e.startObject(f, "Feature", true)
	e.properties(f.Properties)
	e.x.End()
	e.leave(enclosed, true)
}

// takesGeometry reports whether a geometry can stand as m with no feature around it.
func (e *Encoder) takesGeometry(m *Member) bool {
	if len(e.open) == 0 {
		return true
	}
	looseInWrapper := e.inKeptWrapper() && m.Name.Local == ""
	return looseInWrapper || e.inValueCollection()
}

// bareGeometry writes a fitted geometry with no feature around it.
func (e *Encoder) bareGeometry(m *Member, g Geometry) {
	enclosed := e.enter(m, xml.Name{})
	e.x.Buf = append(e.x.Buf, e.prolog(e.gml(g.class()), true)...)
	e.geometry(g, asTop)
	e.leave(enclosed, true)
}

// record notes a fitted feature for the document's schema.
func (e *Encoder) record(f *Feature, collection bool) {
	e.noteMainSpace(f.Type.Space)
	if e.opts.record != nil {
		e.opts.record.setDefaultSRS(e.scope.srs)
		e.opts.record.add(f, collection, true)
	}
}

// noteMainSpace keeps the first namespace of the application, which is the one that schemaLocation is for.
func (e *Encoder) noteMainSpace(space string) {
	if e.mainSpace == "" && !builtIn(space) {
		e.mainSpace = space
	}
}
