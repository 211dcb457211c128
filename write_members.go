package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"

	"github.com/gml/gml/internal/xmlwrite"
)

// This file writes collections and their members.

// enter starts the element around a member, or the document around a root.
func (e *Encoder) enter(m *Member, memberType xml.Name) {
	if len(e.open) == 0 {
		if e.opts.dialect == Profile3 && e.roots == 0 {
			e.x.Buf = append(e.x.Buf, xmlwrite.Declaration...)
			e.x.Start(e.name(xml.Name{Space: rdfSpace, Local: "RDF"}))
		}
		return
	}
	c := e.open[len(e.open)-1]
	name := e.fitMember(m.Name, c)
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
	if e.attrs(attrs); e.opts.record != nil && e.fault == nil {
		e.opts.record.addMember(c.container.name, Member{Name: name, Attrs: attrs, Href: m.Href}, memberType)
	}
}

func (e *Encoder) leave() {
	if len(e.open) > 0 {
		e.x.End()
	}
	if e.fail(e.x.Err()); e.fault != nil {
		return
	}
	if len(e.open) > 0 {
		e.open[len(e.open)-1].count++
	} else {
		e.roots++
	}
}

func (e *Encoder) link(m Member) {
	switch {
	case m.Href == "" || len(e.open) == 0:
		e.fail(errors.New("a member needs a Feature, a Collection, or within a collection an Href"))
	case e.opts.dialect == Profile1 && e.opts.flatten:
		e.feature(Member{Name: m.Name, Feature: (&Feature{Type: xml.Name{Local: "Link"}, Attrs: m.Attrs}).Add("href", Text(m.Href))})
	case e.opts.dialect == Profile1:
		e.unsupported("a member given by link", useFlatten)
	default:
		e.enter(&m, xml.Name{})
		e.href(m.Href)
		e.leave()
	}
}

func (e *Encoder) feature(m Member) {
	if m.Feature.Prefixes != nil {
		e.adopt(m.Feature.Prefixes)
	}
	root := len(e.open) == 0 && e.opts.dialect != Profile3
	if !root && e.fitsAsIs(m.Feature) {
		e.plainFeature(&m)
		return
	}
	f := &e.scratch
	defer func() { clear(f.Properties) }()
	if g := m.Feature.bareGeometry(); g != nil && len(e.open) == 0 {
		if g = e.standalone(g); g != nil {
			e.enter(&m, xml.Name{})
			if root {
				e.x.Buf = append(e.x.Buf, e.prolog(e.gml(g.class()), true)...)
			}
			e.geometry(g, asTop)
			e.leave()
			return
		}
	}
	if e.fit(f, m.Feature, e.fitType(m.Feature.Type, "Feature")); e.fault != nil {
		return
	}
	e.record(f, false)
	e.enter(&m, f.Type)
	name := e.objectName(f, "Feature")
	if root {
		e.x.Buf = append(e.x.Buf, e.prolog(name, false)...)
	}
	e.x.Start(name)
	e.objectAttrs(f, true)
	e.properties(f.Properties)
	e.x.End()
	e.leave()
}

func (e *Encoder) record(f *Feature, collection bool) {
	if e.mainSpace == "" && !builtIn(f.Type.Space) {
		e.mainSpace = f.Type.Space
	}
	if e.opts.record != nil {
		e.opts.record.add(f, collection, true)
	}
}

func (e *Encoder) begin(m Member) {
	e.adopt(m.Collection.Prefixes)
	e.current = &m.Collection.Feature
	c := &openCollection{FeatureCollection: m.Collection, outer: e.scope, extent: e.extent, written: m.Collection.Feature}
	if c.container = e.containerOf(&c.Feature); !e.deeper(2 * len(e.open)) {
		return
	}
	if e.mainSpace == "" && !builtIn(c.container.name.Space) {
		e.mainSpace = c.container.name.Space
	}
	if e.opts.record != nil {
		e.opts.record.addCollection(c.container.name)
	}
	e.enter(&m, c.container.name)
	if e.whole {
		c.start = e.x.Defer()
	} else {
		e.streamHead(c)
	}
	if e.scope = c.outer; c.Bounds != nil && c.Bounds.SRSName != "" {
		e.scope = e.scopes.enter(e.scope, c.Bounds.SRSName)
	}
	if e.fail(e.x.Err()); e.fault == nil {
		e.open, e.extent = append(e.open, c), extent{}
	}
}

// streamHead writes the start of a collection at once.
func (e *Encoder) streamHead(c *openCollection) {
	early, d := c.Feature, e.opts.dialect
	if !d.gml1() {
		early.Properties = slices.DeleteFunc(slices.Clone(early.Properties), func(p Property) bool { return !isLeading(p.Name) })
	}
	if early.Bounds == nil && (d == Profile1 || d == Profile2) {
		e.fail(fmt.Errorf("%v requires the bounds of a collection; set Bounds, or use Marshal or the Spool option", d))
	}
	f := e.fitCollection(c, &early)
	name := e.objectName(f, "FeatureCollection")
	if len(e.open) == 0 && d != Profile3 {
		e.x.Buf = append(e.x.Buf, e.prolog(name, false)...)
	}
	e.x.Start(name)
	e.objectAttrs(f, c.container.identified)
	head, _ := e.divide(f)
	e.properties(head)
}

// fitCollection fits a collection's own properties, with the null or empty bounds that the dialect needs.
func (e *Encoder) fitCollection(c *openCollection, own *Feature) *Feature {
	own.Attrs = c.container.attrs
	if own.Bounds == nil {
		switch e.opts.dialect {
		case GML2:
			own.NullBounds = cmp.Or(own.NullBounds, "unknown")
		case Profile1, Profile2:
			own.Bounds = &Box{}
		}
	}
	f := &Feature{}
	e.fit(f, own, c.container.name)
	if c.container.name.Space == wfs2Space && len(f.Properties) > 0 {
		f.Properties[0].Name.Space = wfs2Space
	}
	if c.container.closed && slices.ContainsFunc(f.Properties, func(p Property) bool {
		return p.Name.Local != "boundedBy" && (!isLeading(p.Name) || !c.container.identified)
	}) {
		e.unsupported("properties that a "+c.container.name.Local+" gains after its members", "set them before Begin")
	}
	return f
}

// divide parts a collection's properties into those before its members and those after.
func (e *Encoder) divide(f *Feature) (head, tail []Property) {
	n := slices.IndexFunc(f.Properties, func(p Property) bool { return !isLeading(p.Name) && p.Name.Space != wfs2Space })
	if n < 0 || e.opts.dialect.gml1() {
		n = len(f.Properties)
	}
	return f.Properties[:n], f.Properties[n:]
}

func (e *Encoder) end() {
	c := e.open[len(e.open)-1]
	e.open, e.current = e.open[:len(e.open)-1], &c.Feature
	if e.whole {
		e.endWhole(c)
	} else {
		e.endStream(c)
	}
	e.x.End()
	inner := e.extent
	e.scope, e.extent = c.outer, c.extent
	e.extent.merge(&inner)
	e.leave()
}

func (e *Encoder) endStream(c *openCollection) {
	late, d := c.Feature, e.opts.dialect
	gained := len(late.Properties) > len(c.written.Properties)
	if late.Name != c.written.Name || late.Description != c.written.Description || gained && d.gml1() {
		e.unsupported("a collection's properties after its members", "use Marshal or the Spool option")
	}
	warn := e.opts.warn
	if d.gml1() {
		e.opts.warn = nil // it has all been said at Begin
	}
	f := e.fitCollection(c, &late)
	e.opts.warn = warn
	e.record(f, true)
	_, tail := e.divide(f)
	e.properties(tail)
}

func (e *Encoder) endWhole(c *openCollection) {
	own, inside := c.Feature, e.scope
	if own.Bounds == nil && !e.opts.dialect.gml3() {
		own.Bounds = e.computedBounds(&own)
	} else if own.Bounds != nil && e.scope.srs == "" && e.extent.corners.Dim > 0 && e.scope.withSRS(own.Bounds.SRSName, e.opts.axis).swap != e.scope.swap {
		e.unsupported("bounds that come after the members and would change their axis order", "set them before Begin")
	}
	c.container.recount(c.count)
	e.scope = c.outer
	f := e.fitCollection(c, &own)
	e.record(f, true)
	head, tail := e.divide(f)
	e.scope = inside
	e.properties(tail)
	e.scope = c.outer
	name, prolog := e.objectName(f, "FeatureCollection"), ""
	if len(e.open) == 0 && e.opts.dialect != Profile3 {
		prolog = e.prolog(name, false)
	}
	e.x.Resume(c.start, prolog, name, func() {
		e.objectAttrs(f, c.container.identified)
		e.properties(head)
	})
}

// computedBounds returns the box around a collection's members and its own geometries, if they have one.
func (e *Encoder) computedBounds(own *Feature) *Box {
	for g := range own.Geometries() {
		e.extent.add(g, e.scope.srs)
	}
	box := e.extent.box()
	if box == nil || !e.extent.mixed {
		if box != nil {
			box.Coords.Flat = slices.Clone(box.Coords.Flat)
		}
		return box
	}
	if d := e.opts.dialect; d != Profile1 && d != Profile2 {
		return nil
	}
	e.repair("the members are not in one SRS, so the bounds that %v requires name none", e.opts.dialect)
	return &Box{Coords: Coords{Dim: box.Coords.Dim, Flat: slices.Clone(box.Coords.Flat)}}
}
