// This file writes fitted geometries: their elements, attributes and parts.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
)

// standing is where a geometry stands, which may decide its class.
type standing uint8

const (
	asTop      standing = iota // in a property of a feature, or alone
	asPart                     // a member of another
	asBoundary                 // of a polygon
	asShell                    // of a solid
)

// geometry writes a fitted geometry.
func (e *Encoder) geometry(g Geometry, where standing) {
	if isNil(g) {
		e.fail(errors.New("a part of a geometry is nil"))
		return
	}
	if isKeptPatch(g) {
		g = surfaceAround(g)
	}
	h, outer := g.head(), e.scope
	if !e.opts.dialect.gml3() {
		h.srs = e.oneSRS(g, where)
	}
	if h.srs != "" && h.srs != e.scope.srs {
		e.scope = e.scopes.enter(e.scope, h.srs)
	}
	// A part takes its SRS from the geometry around it. Few programs look as far as a feature's bounds.
	statesSRS := e.scope.srs != "" && (where == asTop || e.scope.srs != outer.srs)
	detail := h.detail
	if !e.opts.dialect.gml3() {
		detail = nil
	}
	isOrientable := detail != nil && (detail.Reversed || detail.baseID != "")
	switch c := e.classAt(g, where); {
	case c == nil:
		e.unsupported("a "+g.class(), useLinearize)
	case isOrientable && where != asBoundary: // a boundary must be a ring, and its positions are reversed already
		e.orientable(g, *detail, statesSRS)
	case h.href != "":
		e.unsupported(fmt.Sprintf("a reference to %q in this place", h.href), useResolver)
	default:
		if e.opts.warn != nil && !e.opts.dialect.gml3() {
			e.doubtGeometry(g, c, where, statesSRS)
		}
		e.geometryElement(g, c, detail, statesSRS)
	}
	e.scope = outer
}

// geometryElement writes g as class c. The detail may be nil.
func (e *Encoder) geometryElement(g Geometry, c *geometryClass, detail *Detail, statesSRS bool) {
	if detail != nil && detail.Element.Local != "" {
		e.x.Start(e.name(e.fitType(detail.Element, "")))
	} else {
		e.x.Start(e.gml(c.name))
	}
	e.geometryAttrs(g, c, statesSRS || e.requiresSRS(c))
	if box, ok := g.(*Box); ok && e.opts.dialect.gml3() {
		e.unusualDimension(box.Coords)
	}
	if detail == nil {
		e.content(g, c)
	} else {
		e.detailed(g, c, detail)
	}
	e.x.End()
}

// requiresSRS reports whether a class must have srsName: in GML 2 every collection, and in GML 1.0 a Box.
func (e *Encoder) requiresSRS(c *geometryClass) bool {
	if e.opts.dialect == GML2 {
		return c.shape >= shapePoints
	}
	return e.opts.dialect.gml1() && c.shape == shapeBox
}

// classAt returns the class that g is written as where it stands, or nil if the dialect has none.
func (e *Encoder) classAt(g Geometry, where standing) *geometryClass {
	d := e.opts.dialect
	c := classOf(g, d)
	switch curve, curved := g.(*Curve); {
	case c == nil:
	case where == asBoundary && curved:
		return classNamed("Ring")
	case where == asBoundary && !c.writtenAsRing():
		e.fail(fmt.Errorf("a %s cannot be a boundary", g.class()))
	case where == asShell && d == GML32:
		return classNamed("Shell")
	case where == asShell && c.family() != "Polygon": // GML 3.1 takes any single surface, which a MultiSurface is not
		return classNamed("CompositeSurface")
	case c.shape == shapePatches && c.name != "Tin" && slices.ContainsFunc(partsOf(g), isKeptPatch):
		return classNamed("Surface") // the others have only flat patches
	case curved && c.name == "Curve" && slices.ContainsFunc(curve.Segments, needsOwnCurve):
		return classNamed("CompositeCurve")
	}
	return c
}

func (c *geometryClass) writtenAsRing() bool {
	return c.shape == shapeRing || c.shape == shapeJoinedRing
}

// isLonePolygon reports whether g is one polygon, straight or curved.
func isLonePolygon(g Geometry) bool {
	_, straight := g.(*Polygon)
	return straight || g.class() == "CurvePolygon"
}

// geometryAttrs writes the id of a geometry, and its srsName if asked to.
func (e *Encoder) geometryAttrs(g Geometry, c *geometryClass, statesSRS bool) {
	d, id := e.opts.dialect, g.head().id
	isEnvelope := c.shape == shapeBox && d.gml3()
	// GML 3.2.1 requires an id on all but envelopes, rings and shells, which are not objects there.
	requiresID := d == GML32 && !c.writtenAsRing() && c.name != "Shell"
	switch {
	case isEnvelope:
		if id != "" {
			e.repair("the id %q of a Box is left out, since an Envelope has none", id)
		}
	case id != "" || requiresID:
		e.id(id, false)
	}
	if coords := coordsOf(g); d == Profile3 && coords != nil && passesForPairs(*coords) {
		e.attr(gmlName("srsDimension"), "1")
	}
	switch {
	case !statesSRS:
	case d == Profile3:
		e.attr(gmlName("srsName"), cmp.Or(e.scope.srs, unknownSRS))
	case c.shape == shapeRing && e.underDTD(): // the DTD gives a LinearRing no srsName
	case d.gml1():
		e.x.Plain("srsName", cmp.Or(e.scope.srs, unknownSRS))
	default:
		e.x.Plain("srsName", e.scope.srs)
	}
}

// detailed writes the content of a geometry between the attributes and properties that GML 3 gave it.
func (e *Encoder) detailed(g Geometry, c *geometryClass, detail *Detail) {
	attrs := slices.DeleteFunc(slices.Clone(detail.Attrs), func(a xml.Attr) bool {
		if detail.Element.Local == "" {
			return !e.classHasAttr(c, a.Name)
		}
		// The application's own element may have any, but these two are written from the geometry itself.
		return a.Name == xml.Name{Local: "srsName"} || a.Name == xml.Name{Local: "srsDimension"}
	})
	e.attrs(e.fitAttrs(attrs, gmlName("id")))
	properties := e.fitProperties(nil, detail.Properties, &holder{space: cmp.Or(detail.Element.Space, e.app), gml: true})
	if c.name == "EnvelopeWithTimePeriod" && len(properties) == 2 {
		begin, end := "timePosition", "timePosition"
		if e.opts.dialect == GML32 { // which renamed them
			begin, end = "beginPosition", "endPosition"
		}
		properties[0].Name = gmlName(begin)
		properties[1].Name = gmlName(end)
	}
	leading := 0
	for leading < len(properties) && isLeading(properties[leading].Name) {
		leading++
	}
	e.properties(properties[:leading])
	e.content(g, c)
	e.properties(properties[leading:])
}

// classHasAttr reports whether GML 3 gives a class an attribute beyond those that are written from the geometry itself.
func (e *Encoder) classHasAttr(c *geometryClass, name xml.Name) bool {
	switch name {
	case xml.Name{Local: "axisLabels"}, xml.Name{Local: "uomLabels"}, xml.Name{Local: "frame"}:
		return true
	case xml.Name{Local: "aggregationType"}: // new in 3.2, for geometries with members
		return e.opts.dialect == GML32 && c.member != ""
	}
	return false
}

// orientable writes an OrientableCurve or an OrientableSurface, which takes the id of g, around its base.
func (e *Encoder) orientable(g Geometry, detail Detail, statesSRS bool) {
	c := classNamed("OrientableSurface")
	if classNamed("MultiCurve").holds(g) {
		c = classNamed("OrientableCurve")
	}
	e.x.Start(e.gml(c.name))
	e.geometryAttrs(g, c, statesSRS)
	if detail.Reversed {
		e.x.Plain("orientation", "-")
		g = reverse(g)
	}
	base := g.head()
	base.id = detail.baseID
	detail.baseID = ""
	detail.Reversed = false
	base.detail = detail.orNil()
	e.part(c.member, withHead(g, base), asPart)
	e.x.End()
}

// part writes a property of a geometry that holds another, or refers to it.
func (e *Encoder) part(property string, g Geometry, where standing) {
	e.x.Start(e.gml(property))
	if isNil(g) || g.head().href == "" {
		e.geometry(g, where)
	} else {
		e.partByReference(g, where)
	}
	e.x.End()
}

// partByReference completes the open property of a geometry, for a part that has an Href.
func (e *Encoder) partByReference(g Geometry, where standing) {
	href, detail := g.head().href, detailOf(g)
	canOrient := e.opts.dialect.gml3() && where != asBoundary
	switch {
	case detail.Reversed && canOrient: // an orientable geometry, whose base is the reference
		e.geometry(g, where)
	case detail.Reversed || !e.canReferAt(where):
		e.unsupported(fmt.Sprintf("a part of a geometry that refers to %q", href), useResolver)
	default:
		e.href(href)
		e.attrs(e.fitAttrs(detail.Attrs, xlinkHref))
	}
}

// canReferAt reports whether the property that holds a part may be a link.
func (e *Encoder) canReferAt(where standing) bool {
	d := e.opts.dialect
	switch {
	case e.underDTD(): // no property has attributes there
		return false
	case where == asBoundary: // GML 3's AbstractRingPropertyType has none
		return !d.gml3()
	case where == asShell: // nor has 3.2's ShellPropertyType
		return d != GML32
	}
	return true
}

// content writes what a geometry holds, as class c has it.
func (e *Encoder) content(g Geometry, c *geometryClass) {
	switch c.shape {
	case shapePoint, shapeBox:
		e.positions(*coordsOf(g), c)
	case shapeLine, shapeRing:
		e.simpleLine(g, c)
	case shapePolygon, shapeSolid:
		e.boundaries(g, c)
	case shapeJoined, shapeJoinedRing:
		e.line(g, c)
	case shapePatches:
		e.patches(g, c)
	default:
		e.geometryMembers(g, c)
	}
}

// geometryMembers writes the members of a collection, a composite or a shell.
func (e *Encoder) geometryMembers(g Geometry, c *geometryClass) {
	members := split(g)   // as GML 3 had them, if the reader has joined them
	if isLonePolygon(g) { // as a shell of one face
		members = []Geometry{withHead(g, header{})}
	} else if members == nil || !e.opts.dialect.gml3() {
		members = partsOf(g)
	}
	for _, m := range members {
		e.part(c.member, m, asPart)
	}
	if len(members) == 0 && e.opts.dialect == GML2 { // which requires a member, but allows it to be empty
		e.x.Leaf(e.gml(c.member), "")
	}
}

// boundaries writes the rings of a polygon, or the shells of a solid.
func (e *Encoder) boundaries(g Geometry, c *geometryClass) {
	gml3 := e.opts.dialect.gml3() // only there is the exterior optional
	exterior, interior := "outerBoundaryIs", "innerBoundaryIs"
	if gml3 {
		exterior, interior = "exterior", "interior"
	}
	where := asBoundary
	if c.shape == shapeSolid {
		where = asShell
	}
	n := 0
	eachPart(g, func(part Geometry) {
		n++
		switch {
		case n > 1:
			e.boundary(interior, part, where)
		case !isNil(part):
			e.boundary(exterior, part, where)
		case !gml3:
			e.unsupported("a polygon with holes but no outer boundary", "")
		}
	})
	if n == 0 && !gml3 {
		e.part(exterior, &LinearRing{}, where)
	}
}

// boundary writes one ring or shell.
func (e *Encoder) boundary(property string, part Geometry, where standing) {
	if e.underDTD() && !isNil(part) { // the DTD gives a LinearRing no srsName
		if srs := part.head().srs; srs != "" && srs != e.scope.srs {
			e.unsupported("a ring with an SRS other than its polygon's", "")
			return
		}
	}
	e.part(property, part, where)
}

// patches writes the polygons of a Surface, or of one of its kinds.
func (e *Encoder) patches(g Geometry, c *geometryClass) {
	patches := partsOf(g)
	if isLonePolygon(g) {
		patches = []Geometry{g}
	}
	patch, property := classNamed("PolygonPatch"), c.member
	if c.member == "trianglePatches" {
		patch = classNamed("Triangle")
	}
	if e.opts.dialect == GML32 && c.name != "Tin" { // 3.2 deprecates the other two, except in a Tin
		property = "patches"
	}
	e.x.Start(e.gml(property))
	for _, p := range patches {
		inPlace := !isNil(p) && p.head().href == "" // a patch is no object, so nothing can refer to one
		if !inPlace || !isLonePolygon(p) {
			e.fail(fmt.Errorf("a patch of a %s must be a polygon", c.name))
			continue
		}
		if isKeptPatch(p) {
			e.keptPatch(p)
			continue
		}
		e.x.Start(e.gml(patch.name))
		e.boundaries(p, classNamed("Polygon"))
		e.x.End()
	}
	e.x.End()
}
