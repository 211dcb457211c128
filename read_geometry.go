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

// draft is a geometry being read. Every class of every dialect gathers its content here, and build makes
// a Go type of it.
type draft struct {
	header
	class  *geometryClass
	at     place
	ownSRS bool
	guess  bool // the class is a guess from the first child

	attrs      []xml.Attr
	properties []Property

	first      int // of its numbers in the reader's list
	dim        int
	pointHrefs []string

	exterior Geometry
	parts    []Geometry // members, or inner boundaries
}

func classOfName(n *xmlscan.Name) *geometryClass { return &classes[n.Class>>classShift&0xFF] }

// geometry reads the current element, which is one of GML's classes. If inside is not nil, it receives
// the scope that the geometry set up.
func (r *reader) geometry(inside *scope) Geometry {
	outer, n := r.scope, r.s.Name
	d := draft{class: classOfName(n), at: r.here(), first: len(r.numbers)}
	if r.seen |= showsGML; n.Class&isBare != 0 && d.class.name == "MultiGeometry" {
		r.seen |= showsGML2
	}
	for _, a := range r.s.Attrs {
		switch t := r.attrTag(a.Name); {
		case t == attrSRS:
			r.srsName(&d, a.Value)
		case t == attrDim:
			r.srsDimension(d.at, a.Value)
		case t == attrID || t == attrAbout:
			d.id = r.id(a.Name, r.keep(a.Value))
		case (t == attrLooseID || a.Name.Raw == "ID") && d.id == "":
			d.id = r.keep(a.Value)
		case t == attrHref || t == attrResource:
			if d.href = r.keep(a.Value); r.check != nil {
				r.check.link(r, d.href)
			}
		case t != attrIgnored && t != attrXSIType:
			d.attrs = append(d.attrs, xml.Attr{Name: a.Name.XML, Value: r.keep(a.Value)})
		}
	}
	for r.child(d.at) {
		r.geometryChild(&d, false)
	}
	g := r.build(&d)
	if inside != nil {
		*inside = r.scope
	}
	r.scope = outer
	return g
}

// derives reports whether the current element shows that its parent is a geometry of the application's own type.
func (r *reader) derives(parent *declaredContent) bool {
	n := r.s.Name
	return tag(n.Class&tagMask).isPart() && (n.Class&isGML != 0 || parent.derivedClass() != nil)
}

// derived reads the rest of an application's element, from the child that shows it to be a geometry.
func (r *reader) derived(at place, declared *declaredContent, id string, attrs []xml.Attr, properties []Property) Geometry {
	outer := r.scope
	d := draft{header: header{id: id}, class: declared.derivedClass(), at: at, first: len(r.numbers), properties: properties}
	if d.class == nil {
		d.class, d.guess = classOfName(r.s.Name), true
	}
	r.srsName(&d, []byte(takeAttr(&attrs, "srsName")))
	if dim := takeAttr(&attrs, "srsDimension"); dim != "" {
		r.srsDimension(at, []byte(dim))
	}
	d.attrs, d.detail = attrs, &Detail{Element: at.name.XML}
	if len(properties) == 0 {
		d.properties = nil
	}
	for more := true; more; more = r.child(at) {
		r.geometryChild(&d, true)
	}
	if d.guess {
		r.refineGuess(&d)
	}
	d.detail.Class = cmp.Or(d.class.modern, d.class.name)
	g := r.build(&d)
	r.scope = outer
	return g
}

// refineGuess settles the class of an application's geometry by its content and its name.
func (r *reader) refineGuess(d *draft) {
	name := d.at.name.XML
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(strings.ToLower(name.Local), word) })
	}
	switch count := (len(r.numbers) - d.first) / max(d.dim, 1); {
	case strings.HasPrefix(name.Space, "http://www.opengis.net/gml/3.3/"):
		r.fail(d.at, fmt.Errorf("GML 3.3's %s is not supported", name.Local))
	case d.class.shape == shapePolygon && d.exterior != nil && classNamed("Solid").holds(d.exterior):
		d.class = classNamed("Solid")
	case d.class.shape != shapeLine:
	case count == 1 || count == 0 && has("point"):
		d.class = classNamed("Point")
	case count == 2 && has("box", "rectangle", "envelope", "extent"):
		d.class = classNamed("Box")
	case has("ring") && !has("string"):
		d.class = classNamed("LinearRing")
	}
}

// warnDerived reports an application's geometry, unless it is as GML 3 or a schema provides for and its class is sure.
func (r *reader) warnDerived(at place, declared *declaredContent, g Geometry, inProperty bool) {
	if declared.derivedClass() == nil && (!inProperty || !dialectShown(r.seen).gml3() || detailOf(g).Class == "LineString") {
		r.repair(at, fmt.Errorf("the application's element %s is itself a geometry; it is read as a %s", at.name.Raw, g.class()))
	}
}

// plainElement returns an application's geometry as one of GML's own class.
func plainElement(g Geometry, d Detail, id string) Geometry {
	if c := classNamed(d.Class); c != nil && c.usual && (g.class() != "GeometryCollection" || c.shape == shapeMixed) {
		d.Class = ""
	}
	d.Element = xml.Name{}
	h := g.head()
	h.id, h.detail = id, d.orNil()
	g.setHead(h)
	return g
}

func (r *reader) geometryChild(d *draft, open bool) {
	n := r.s.Name
	t, shape := tag(n.Class&tagMask), d.class.shape
	if n.Class&isBare != 0 && d.at.name.Class&isBare == 0 && !r.rdf {
		if open && !r.bareNames() {
			t = tagNone
		} else if t != tagNone {
			r.repair(r.here(), fmt.Errorf("%s is in no namespace, but is read as GML's", n.Raw))
		}
	}
	switch own := n.Class&isGML != 0; {
	case t >= tagCoordinates && t <= tagCorner && (shape <= shapeSegment || shape == shapeJoined && d.parts == nil):
		if shape == shapeJoined {
			r.repair(r.here(), fmt.Errorf("a %s holds positions with no segment around them", d.class.name))
			d.class = classNamed("LineString")
		}
		r.positions(d, t)
	case own && (n.XML.Local == "pointProperty" || n.XML.Local == "pointRep") && shape <= shapeSegment:
		r.pointProperty(d)
	case (t == tagExterior || t == tagInterior) && shape >= shapePolygon && shape <= shapeSolid:
		if shape == shapePatches && d.parts != nil {
			r.fail(r.here(), fmt.Errorf("a %s has both patches and boundaries", d.class.name))
		} else if shape == shapePatches {
			r.repair(r.here(), fmt.Errorf("a %s holds boundaries with no patch around them", d.class.name))
			d.class = classNamed("Polygon")
		}
		r.boundary(d, t)
	case t == tagParts && d.class.member != "":
		if want := classOfName(n); want.shape != shape && want.member != d.class.member {
			r.repair(r.here(), fmt.Errorf("%s is not the member of a %s", n.Raw, d.class.name))
		}
		d.parts = r.parts(d.parts, d.class)
	case (t == tagGeometry || t == tagPatch) && d.class.member != "":
		r.repair(r.here(), fmt.Errorf("a part of a %s has no %s around it", d.class.name, d.class.member))
		d.parts = append(d.parts, r.geometry(nil))
	case n.XML.Local == "srsName" && r.rdf && len(r.numbers) == d.first && d.parts == nil && d.exterior == nil:
		var p Property
		r.element(&p, ownerRules{}, false)
		r.srsName(d, []byte(p.Value.token()))
	case t == tagGeometry || t.isPart(),
		!open && shape != shapeSegment && d.class.name != "Tin" && d.class.name != "EnvelopeWithTimePeriod" && (leadingRank(n.XML.Local) == 0 || t == tagBoundedBy):
		r.fail(r.here(), fmt.Errorf("%s cannot stand in a %s", n.Raw, d.class.name))
		r.s.Skip(r.s.Depth())
	default:
		var p Property
		r.element(&p, ownerRules{}, false)
		d.properties = append(d.properties, p)
	}
}

// boundary reads an exterior or interior.
func (r *reader) boundary(d *draft, t tag) {
	at := r.here()
	rings := r.rings
	r.rings = nil // a boundary within this one needs its own
	rings = r.parts(rings, d.class)
	switch {
	case t == tagInterior:
		if d.parts = append(d.parts, rings...); len(rings) > 1 {
			r.repair(at, errors.New("an inner boundary holds more than one ring"))
		}
	case len(rings) > 1 || len(rings) == 1 && d.exterior != nil:
		r.fail(at, fmt.Errorf("a %s has more than one outer boundary", d.class.name))
	case len(rings) == 1:
		if d.exterior = rings[0]; d.parts != nil {
			r.repair(at, errors.New("the outer boundary follows an inner one"))
		}
	}
	clear(rings)
	r.rings = rings[:0]
}

// parts reads a property that holds parts of a geometry of class c, or refers to one, and appends them.
func (r *reader) parts(parts []Geometry, c *geometryClass) []Geometry {
	at, before := r.here(), len(parts)
	var m marks
	if len(r.s.Attrs) > 0 {
		r.marks(&m, false)
	}
	for r.nesting++; r.child(at); {
		if t := tag(r.s.Name.Class & tagMask); t == tagGeometry || t == tagPatch {
			parts = append(parts, r.geometry(nil))
		} else if g := r.derivedPart(); g != nil {
			parts = append(parts, g)
		}
	}
	if r.nesting--; m.href.Value != "" && len(parts) == before {
		g := standIn(c)
		g.setHead(header{srs: r.scope.srs, href: m.href.Value, detail: (&Detail{Attrs: m.rest}).orNil()})
		parts = append(parts, g)
	}
	return parts
}

// derivedPart reads a part of a geometry that is none of GML's classes.
func (r *reader) derivedPart() Geometry {
	var p Property
	at := r.here()
	if at.name.Class&isGML != 0 {
		r.s.Skip(at.depth)
	} else if r.element(&p, ownerRules{}, true) == formGeometry {
		return p.Value.Geometry()
	}
	r.fail(at, fmt.Errorf("%s is not a geometry that can be read", at.name.Raw))
	return nil
}

// build makes the simplest geometry that holds what was read.
func (r *reader) build(d *draft) Geometry {
	d.srs = r.scope.srs
	var g Geometry
	orientation := ""
	switch c := d.class; {
	case c.shape == shapeOrientable:
		orientation = takeAttr(&d.attrs, "orientation")
	case c.shape == shapePatch || c.name == straightSegment:
		takeAttr(&d.attrs, "interpolation")
	}
	if d.class.shape != shapeSegment && (d.attrs != nil || d.properties != nil || !d.class.usual && d.class.shape != shapeOrientable) {
		if d.detail == nil {
			d.detail = &Detail{}
		}
		d.detail.Attrs, d.detail.Properties = d.attrs, d.properties
		if !d.class.usual {
			d.detail.Class = d.class.name
		}
	}
	switch ring, _ := d.exterior.(*LinearRing); {
	case d.class.shape <= shapeSegment:
		g = r.buildPositions(d)
	case d.class.shape == shapePolygon && d.parts == nil && ring != nil && len(ring.Coords.Flat) > 0 && ring.SRSName == d.srs: // the usual polygon
		g = &Polygon{ID: d.id, SRSName: d.srs, Exterior: ring, Detail: d.detail}
	default:
		if d.exterior != nil || d.parts != nil && d.class.member == "" {
			d.parts = slices.Insert(d.parts, 0, d.exterior)
		}
		r.inheritUpward(d)
		g = r.buildParts(d, orientation)
	}
	if r.check != nil {
		r.check.geometry(r, d, g)
	}
	return g
}

// inheritUpward gives a geometry with no srsName the one that all its parts state.
func (r *reader) inheritUpward(d *draft) {
	if d.ownSRS {
		return
	}
	name, found := "", false
	for _, part := range d.parts {
		if isNil(part) || part.head().href != "" {
			continue
		}
		if found && part.head().srs != name {
			return
		}
		name, found = part.head().srs, true
	}
	if found {
		d.srs = name
	}
}

func (r *reader) buildPositions(d *draft) Geometry {
	coords := Coords{Dim: d.dim, Flat: r.keepNumbers(d.first)}
	count := max(coords.Len(), len(d.pointHrefs))
	var g Geometry
	switch shape := d.class.shape; {
	case d.pointHrefs != nil && (shape == shapePoint || shape == shapeBox):
		r.fail(d.at, fmt.Errorf("a %s cannot refer to a point", d.class.name))
		g = &Point{}
	case shape == shapeSegment || d.pointHrefs != nil:
		s := Segment{Kind: straightSegment, Coords: coords, PointHrefs: d.pointHrefs}
		if shape == shapeSegment {
			s.Kind, s.Parameters, s.Attrs, s.NorthFirst = d.class.name, d.properties, d.attrs, r.scope.swap && d.properties != nil
		}
		g = &Curve{Segments: []Segment{s}}
	case shape == shapePoint:
		g = &Point{Coords: coords}
	case shape == shapeLine:
		g = &LineString{Coords: coords}
	case shape == shapeBox:
		g = &Box{Coords: coords}
	default:
		if !coords.closed() && count >= 3 {
			cause, flat := errOpenRing, coords.Flat
			if coords.Dim == 2 && len(flat) >= 12 && len(flat)%3 == 0 && slices.Equal(flat[:3], flat[len(flat)-3:]) {
				cause = fmt.Errorf("%w, but would be in three dimensions; it may lack srsDimension", cause)
			}
			r.repair(d.at, cause)
			coords.Flat = append(coords.Flat, coords.At(0)...)
			count++
		}
		g = &LinearRing{Coords: coords}
	}
	if fault := d.class.countFault(count); fault != "" && !r.opts.skipCoordinates {
		r.fail(d.at, fmt.Errorf("a %s has %s positions: %d", d.class.name, fault, count))
	}
	if d.href != "" && count > 0 {
		r.repair(d.at, errors.New("a geometry has both a link and positions; the positions are taken"))
		d.href = ""
	}
	g.setHead(d.header)
	return g
}

func (r *reader) buildParts(d *draft, orientation string) Geometry {
	c := d.class
	if len(d.parts) > 0 {
		d.href = ""
	}
	for i, part := range d.parts {
		switch {
		case part == nil:
		case c.shape == shapePolygon || c.shape == shapePatch:
			d.parts[i] = r.ring(d, part)
		case c.shape == shapeOrientable || c.holds(part):
		case c.shape >= shapePoints:
			r.repair(d.at, fmt.Errorf("a %s holds a %s; it is read as a GeometryCollection", c.name, part.class()))
		default:
			r.fail(d.at, fmt.Errorf("a %s cannot be part of a %s", part.class(), c.name))
			return &GeometryCollection{}
		}
	}
	switch c.shape {
	case shapePolygon, shapePatch:
		if len(d.parts) == 1 && !r.opts.skipCoordinates && isEmptyRing(d.parts[0]) {
			d.parts = nil
		}
		return newPolygon(d.header, d.parts)
	case shapeSolid:
		for _, shell := range d.parts {
			plainShell(shell)
		}
		return newSolid(d.header, d.parts)
	case shapeJoined, shapeJoinedRing:
		return r.buildLine(d)
	case shapeOrientable:
		return r.buildOrientable(d, orientation)
	case shapePatches:
		if c.name == "Surface" && len(d.parts) == 1 && d.parts[0].class() != "MultiPolygon" {
			d.parts[0].setHead(d.header)
			return d.parts[0]
		}
	}
	return newMulti(c, d.header, d.parts)
}

func isEmptyRing(g Geometry) bool {
	ring, ok := g.(*LinearRing)
	return g == nil || ok && ring.Coords.Len() == 0 && ring.ID == "" && ring.Href == ""
}

// plainShell forgets whether a shell was GML 3.1's CompositeSurface or 3.2's Shell. The dialect decides that.
func plainShell(shell Geometry) {
	if multi, ok := shell.(*MultiPolygon); ok {
		if d := detailOf(multi); d.Element.Local == "" && (d.Class == "Shell" || d.Class == "CompositeSurface") {
			d.Class = ""
			multi.Detail = d.orNil()
		}
	}
}

// ring returns a part of a polygon as a boundary.
func (r *reader) ring(d *draft, part Geometry) Geometry {
	switch part.(type) {
	case *LinearRing:
		return part
	case *Curve:
		if c := detailOf(part).Class; c == "" || c == "Ring" {
			return part
		}
	case *LineString:
	default:
		r.fail(d.at, fmt.Errorf("a %s cannot be the boundary of a %s", part.class(), d.class.name))
		return nil
	}
	r.repair(d.at, errors.New("a boundary is a line, not a ring"))
	line, _, _ := join(header{srs: part.head().srs}, []Geometry{part})
	return r.closeRing(d, line)
}

func (r *reader) closeRing(d *draft, line Geometry) Geometry {
	ring, err := asRing(line)
	if err != nil {
		r.repair(d.at, err)
	}
	if c := coordsOf(ring); c != nil && classNamed("LinearRing").countFault(c.Len()) != "" {
		r.fail(d.at, fmt.Errorf("a ring has too few positions: %d", c.Len()))
	}
	return ring
}

func (r *reader) buildLine(d *draft) Geometry {
	for _, part := range d.parts {
		if h := part.head(); h.href == "" && clashingSRS(h.srs, d.srs) {
			r.fail(d.at, fmt.Errorf("the parts of a %s are in %q and %q", d.class.name, d.srs, h.srs))
		}
	}
	line, gap, err := join(d.header, d.parts)
	if err != nil {
		r.fail(d.at, err)
		return &LineString{}
	}
	if gap {
		r.repair(d.at, fmt.Errorf("the parts of a %s do not meet; a straight line joins them", d.class.name))
	}
	if d.class.shape == shapeJoinedRing {
		line = r.closeRing(d, line)
	}
	// The class need not be remembered where it is the only one that the type can be written as.
	detail := detailOf(line)
	if _, curved := line.(*Curve); detail.Element.Local == "" && (curved && detail.Class == "Curve" || detail.Class == "Ring" && detail.pieces == nil) {
		h := line.head()
		detail.Class = ""
		h.detail = detail.orNil()
		line.setHead(h)
	}
	return line
}

func (r *reader) buildOrientable(d *draft, orientation string) Geometry {
	if len(d.parts) != 1 || orientation != "" && orientation != "+" && orientation != "-" {
		r.fail(d.at, fmt.Errorf(`an %s needs one base, and an orientation of "+" or "-"`, d.class.name))
		return &GeometryCollection{}
	}
	g := d.parts[0]
	if orientation == "-" {
		g = oriented(g, d.id)
	}
	h, detail := g.head(), detailOf(g)
	if orientation != "-" && h.href == "" && d.id != "" {
		detail.baseID, h.id = h.id, d.id
	}
	detail.Properties = append(d.properties, detail.Properties...)
	h.detail = detail.orNil()
	g.setHead(h)
	return g
}
