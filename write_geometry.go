package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/tuples"
)

// standing is where a geometry stands, which may decide its class.
type standing uint8

const (
	asTop standing = iota
	asPart
	asBoundary
	asShell
)

// geometry writes a fitted geometry.
func (e *Encoder) geometry(g Geometry, where standing) {
	if isNil(g) {
		e.fail(errors.New("a part of a geometry is nil"))
		return
	}
	d, h, outer := e.opts.dialect, g.head(), e.scope
	if h.srs != "" && h.srs != e.scope.srs {
		e.scope = e.scopes.enter(e.scope, h.srs)
	}
	detail := h.detail
	if !d.gml3() {
		detail = nil
	}
	switch c := e.classAt(g, where); {
	case c == nil:
		e.unsupported("a "+g.class(), useLinearize)
	case detail != nil && (detail.Reversed || detail.baseID != "") && where != asBoundary:
		e.orientable(g, *detail, where == asTop || e.scope.srs != outer.srs)
	case h.href != "":
		e.unsupported(fmt.Sprintf("a reference to %q in this place", h.href), useResolver)
	default:
		if detail != nil && detail.Element.Local != "" {
			e.x.Start(e.name(e.fitType(detail.Element, "")))
		} else {
			e.x.Start(e.gml(c.name))
		}
		// GML 2 wants srsName on every collection, and GML 1.0 on every Box.
		required := d == GML2 && c.shape >= shapePoints || d.gml1() && c.shape == shapeBox
		e.geometryAttrs(g, c, required || e.scope.srs != "" && (where == asTop || e.scope.srs != outer.srs))
		if detail == nil {
			e.content(g, c)
		} else {
			e.detailed(g, c, detail)
		}
		e.x.End()
	}
	e.scope = outer
}

func (e *Encoder) classAt(g Geometry, where standing) *geometryClass {
	d := e.opts.dialect
	c := classOf(g, d)
	switch curve, curved := g.(*Curve); {
	case c == nil:
	case where == asBoundary && curved:
		return classNamed("Ring")
	case where == asBoundary && c.shape != shapeRing && c.shape != shapeJoinedRing:
		e.fail(fmt.Errorf("a %s cannot be a boundary", g.class()))
	case where == asShell && d == GML32:
		return classNamed("Shell")
	case where == asShell && c.family() != "Polygon":
		return classNamed("CompositeSurface")
	case curved && c.name == "Curve" && slices.ContainsFunc(curve.Segments, func(s Segment) bool { return s.Href != "" || s.Reversed }):
		return classNamed("CompositeCurve")
	}
	return c
}

func (e *Encoder) geometryAttrs(g Geometry, c *geometryClass, srs bool) {
	d, id := e.opts.dialect, g.head().id
	// GML 3.2.1 requires an id on all but envelopes, rings and shells, which are not objects there.
	loose := c.shape == shapeRing || c.shape == shapeJoinedRing || c.name == "Shell"
	switch {
	case c.shape == shapeBox && d.gml3():
		if id != "" {
			e.repair("the id %q of a Box is left out, since an Envelope has none", id)
		}
	case id != "" || d == GML32 && !loose:
		e.id(id, false)
	}
	switch {
	case !srs:
	case d == Profile3:
		e.attr(gmlName("srsName"), e.scope.srs)
	case c.shape != shapeRing || !d.gml1():
		e.x.Plain("srsName", e.scope.srs)
	}
	if coords := coordsOf(g); d.gml3() && coords != nil && g.class() == "Box" && coords.Len() > 0 && coords.Dim != 2 {
		e.x.Plain("srsDimension", strconv.Itoa(coords.Dim))
	}
}

// detailed writes the content of a geometry between the attributes and properties that GML 3 gave it.
func (e *Encoder) detailed(g Geometry, c *geometryClass, detail *Detail) {
	attrs := detail.Attrs
	if detail.Element.Local == "" {
		attrs = slices.DeleteFunc(slices.Clone(attrs), func(a xml.Attr) bool {
			return a.Name.Space != "" || !slices.Contains([]string{"axisLabels", "uomLabels", "frame"}, a.Name.Local) &&
				(a.Name.Local != "aggregationType" || e.opts.dialect != GML32 || c.member == "")
		})
	}
	if len(attrs) > 0 {
		e.attrs(e.fitAttrs(slices.DeleteFunc(slices.Clone(attrs), func(a xml.Attr) bool {
			return a.Name == xml.Name{Local: "srsName"} || a.Name == xml.Name{Local: "srsDimension"}
		}), gmlName("id")))
	}
	properties := e.fitProperties(nil, detail.Properties, &holder{space: cmp.Or(detail.Element.Space, e.app), gml: true})
	if c.name == "EnvelopeWithTimePeriod" && len(properties) == 2 { // 3.2 renamed its two times
		properties[0].Name, properties[1].Name = gmlName("timePosition"), gmlName("timePosition")
		if e.opts.dialect == GML32 {
			properties[0].Name.Local, properties[1].Name.Local = "beginPosition", "endPosition"
		}
	}
	leading := 0
	for leading < len(properties) && isLeading(properties[leading].Name) {
		leading++
	}
	e.properties(properties[:leading])
	e.content(g, c)
	e.properties(properties[leading:])
}

func (e *Encoder) orientable(g Geometry, detail Detail, srs bool) {
	c := classNamed("OrientableSurface")
	if classNamed("MultiCurve").holds(g) {
		c = classNamed("OrientableCurve")
	}
	e.x.Start(e.gml(c.name))
	e.geometryAttrs(&MultiPoint{ID: g.head().id}, c, srs && e.scope.srs != "")
	if detail.Reversed {
		e.x.Plain("orientation", "-")
		g = reverse(g)
	}
	h := g.head()
	h.id, detail.baseID, detail.Reversed = detail.baseID, "", false
	h.detail = detail.orNil()
	e.part(c.member, withHead(g, h), asPart)
	e.x.End()
}

// part writes a property of a geometry that holds another, or refers to it.
func (e *Encoder) part(property string, g Geometry, where standing) {
	e.x.Start(e.gml(property))
	d := e.opts.dialect
	switch {
	case isNil(g) || g.head().href == "" || d.gml3() && detailOf(g).Reversed && where != asBoundary:
		e.geometry(g, where)
	case d == Profile1 || d == Profile2 || detailOf(g).Reversed || d.gml3() && where == asBoundary || d == GML32 && where == asShell:
		e.unsupported(fmt.Sprintf("a part of a geometry that refers to %q", g.head().href), useResolver)
	default:
		e.href(g.head().href)
		if attrs := detailOf(g).Attrs; len(attrs) > 0 {
			e.attrs(e.fitAttrs(attrs, xml.Name{Space: xlinkSpace, Local: "href"}))
		}
	}
	e.x.End()
}

// content writes what a geometry holds, as class c has it.
func (e *Encoder) content(g Geometry, c *geometryClass) {
	switch c.shape {
	case shapePoint, shapeLine, shapeRing, shapeBox:
		e.positions(*coordsOf(g), c)
	case shapePolygon, shapeSolid:
		e.boundaries(g, c)
	case shapeJoined, shapeJoinedRing:
		e.line(g, c)
	case shapePatches:
		e.patches(g, c)
	default:
		members := split(g)
		if _, single := g.(*Polygon); single || g.class() == "CurvePolygon" {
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
}

func (e *Encoder) boundaries(g Geometry, c *geometryClass) {
	d, where := e.opts.dialect, asBoundary
	names := [2]string{"outerBoundaryIs", "innerBoundaryIs"}
	if d.gml3() {
		names = [2]string{"exterior", "interior"}
	}
	if c.shape == shapeSolid {
		where = asShell
	}
	n := 0
	eachPart(g, func(part Geometry) {
		switch n++; {
		case n == 1 && isNil(part) && d.gml3():
		case n == 1 && isNil(part):
			e.unsupported("a polygon with holes but no outer boundary", "")
		case (d == Profile1 || d == Profile2) && !isNil(part) && part.head().srs != "" && part.head().srs != e.scope.srs:
			e.unsupported("a ring with an SRS other than its polygon's", "")
		default:
			e.part(names[min(n-1, 1)], part, where)
		}
	})
	if n == 0 && !d.gml3() {
		e.part(names[0], &LinearRing{}, where)
	}
}

func (e *Encoder) patches(g Geometry, c *geometryClass) {
	patches := partsOf(g)
	if _, single := g.(*Polygon); single || g.class() == "CurvePolygon" {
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
		if isNil(p) || p.head().href != "" || p.class() != "Polygon" && p.class() != "CurvePolygon" {
			e.fail(fmt.Errorf("a patch of a %s must be a polygon", c.name))
			continue
		}
		e.x.Start(e.gml(patch.name))
		e.boundaries(p, classNamed("Polygon"))
		e.x.End()
	}
	e.x.End()
}

// line writes the segments of a Curve, or the members of a CompositeCurve or Ring.
func (e *Encoder) line(g Geometry, c *geometryClass) {
	var segments []Segment
	if curve, ok := g.(*Curve); ok {
		segments = curve.Segments
	} else if coords := *coordsOf(g); len(coords.Flat) > 0 {
		segments = []Segment{{Kind: straightSegment, Coords: coords}}
	}
	if c.shape == shapeJoinedRing {
		if _, err := asRing(g); err != nil {
			e.fail(err)
		}
	}
	if c.name == "Curve" {
		e.x.Start(e.gml(c.member))
		for i := range segments {
			e.segment(&segments[i])
		}
		e.x.End()
		return
	}
	members := split(g)
	if members != nil {
		segments = nil
	}
	for len(segments) > 0 {
		n := slices.IndexFunc(segments, func(s Segment) bool { return s.Href != "" || s.Reversed })
		if n < 0 {
			n = len(segments)
		}
		members, segments = append(members, segmentsAsLine(segments[:max(n, 1)])), segments[max(n, 1):]
	}
	for _, m := range members {
		e.part(c.member, m, asPart)
	}
}

func (e *Encoder) segment(s *Segment) {
	c := classNamed(s.Kind)
	if c == nil || c.shape != shapeSegment {
		e.fail(fmt.Errorf("%q is no kind of segment", s.Kind))
		return
	}
	parameters := s.Parameters
	if s.NorthFirst != e.scope.swap && len(parameters) > 0 {
		var err error
		parameters, err = s.mirroredParameters()
		e.fail(err)
	}
	e.x.Start(e.gml(c.name))
	if len(s.Attrs) > 0 {
		e.attrs(e.fitAttrs(s.Attrs, xml.Name{}))
	}
	if c.most == 1 && attrValue(s.Attrs, "numArc") == "" {
		e.x.Plain("numArc", "1")
	}
	if s.PointHrefs != nil {
		e.pointList(s)
	} else if len(s.Coords.Flat) > 0 || c.least > 0 {
		e.positions(s.Coords, c)
	}
	e.properties(e.fitProperties(nil, parameters, &holder{space: e.app, gml: true}))
	e.x.End()
}

// pointList writes positions of which some refer to points.
func (e *Encoder) pointList(s *Segment) {
	next := 0
	for _, href := range s.PointHrefs {
		if href != "" {
			e.part("pointProperty", &Point{Href: href}, asPart)
		} else if next++; next <= s.Coords.Len() {
			e.positions(Coords{Dim: s.Coords.Dim, Flat: s.Coords.At(next - 1)}, classNamed("Point"))
		}
	}
	if next != s.Coords.Len() {
		e.fail(errors.New("the PointHrefs of a segment do not match its Coords"))
	}
}

// positions writes the coordinates of class c.
func (e *Encoder) positions(coords Coords, c *geometryClass) {
	d, n := e.opts.dialect, coords.Len()
	if fault := c.countFault(n); fault != "" {
		e.fail(fmt.Errorf("a %s has %s positions: %d", c.name, fault, n))
	} else if c.shape == shapeRing && !coords.closed() {
		e.fail(errOpenRing)
	}
	if e.fail(coords.check()); e.fault != nil {
		return
	}
	if e.whole && !d.gml3() {
		e.extent.addCoords(coords, e.scope.srs)
	}
	switch {
	case !d.gml3() && (!e.opts.coordElements || d != GML2 || n == 0):
		e.x.Start(e.gml("coordinates"))
		if e.ownFormat {
			e.separators(coords)
		}
		e.list(coords, &e.format)
	case !d.gml3():
		e.coordElements(coords)
	case c.shape == shapeBox:
		for i, corner := range []string{"lowerCorner", "upperCorner"}[:n] {
			e.x.Start(e.gml(corner))
			e.list(Coords{Dim: coords.Dim, Flat: coords.At(i)}, &tuples.Blank)
		}
	case c.most == 1:
		e.x.Start(e.gml("pos"))
		if n > 0 && coords.Dim != 2 { // PostGIS looks nowhere else
			e.x.Plain("srsDimension", strconv.Itoa(coords.Dim))
		}
		e.list(coords, &tuples.Blank)
	default:
		e.x.Start(e.gml("posList"))
		if n > 0 { // also in two dimensions, since an envelope or the SRS may suggest three
			e.x.Plain("srsDimension", strconv.Itoa(coords.Dim))
		}
		e.list(coords, &tuples.Blank)
	}
}

// separators writes the attributes of a chosen format.
func (e *Encoder) separators(coords Coords) {
	decimal, cs, ts := e.format.Separators()
	e.x.Plain("decimal", decimal)
	e.x.Plain("cs", cs)
	e.x.Plain("ts", ts)
	if dim := cmp.Or(e.scope.srsDim, 2); e.format.Flat() && coords.Len() > 0 && coords.Dim != dim {
		e.fail(fmt.Errorf("with cs equal to ts, positions of %d ordinates would be read as positions of %d", coords.Dim, dim))
	}
}

// list writes the text of the open element, and ends it.
func (e *Encoder) list(coords Coords, format *tuples.Format) {
	switch {
	case coords.Len() == 0:
	case !e.ownFormat || format == &tuples.Blank:
		e.x.Content()
		e.x.Buf = format.Append(e.x.Buf, coords.Flat, coords.Dim, e.scope.swap)
	default:
		e.x.Text(string(format.Append(nil, coords.Flat, coords.Dim, e.scope.swap)))
	}
	e.x.End()
}

func (e *Encoder) coordElements(coords Coords) {
	if coords.Dim > 3 {
		e.unsupported("more than three ordinates in a coord", "leave out the CoordElements option")
		return
	}
	for i := range coords.Len() {
		e.x.Start(e.gml("coord"))
		e.x.Inline()
		position := coords.At(i)
		for axis, value := range position {
			if e.scope.swap && axis < 2 && coords.Dim > 1 {
				value = position[1-axis]
			}
			e.x.Start(e.gml("XYZ"[axis : axis+1]))
			e.x.Content()
			e.x.Buf = number.Append(e.x.Buf, value)
			e.x.End()
		}
		e.x.End()
	}
}
