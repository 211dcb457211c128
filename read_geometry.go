// This file reads the elements of a geometry.

package gml

import (
	"encoding/xml"
	"errors"
	"fmt"

	"github.com/gml/gml/internal/uri"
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
	points     []*Point // those among the positions that say more than where they are

	exterior Geometry
	parts    []Geometry // members, or inner boundaries

	written spelling
}

// spelling is what validation needs to know of how a geometry was written.
type spelling struct {
	lists       int  // elements that hold positions
	coordinates bool // one of them is coordinates
	coord       bool // one of them is a coord
	badCoord    bool // a coord is empty, or has its ordinates out of order
	srsName     bool // it has that attribute, though it may be empty
	exteriors   int
}

func classOfName(n *xmlscan.Name) *geometryClass { return &classes[n.Class>>classShift&0xFF] }

// geometry reads the current element, which is one of GML's classes. If inside is not nil, it receives
// the scope that the geometry set up.
func (r *reader) geometry(inside *scope) Geometry {
	outer, n := r.scope, r.s.Name
	d := draft{class: classOfName(n), at: r.here(), first: len(r.numbers)}
	r.seen |= showsGML
	r.beginLists()
	if d.class.gridded {
		return r.keptPatch(true)
	}
	if n.Class&isBare != 0 && d.class.name == "MultiGeometry" {
		r.seen |= showsGML2
	}
	r.geometryAttrs(&d)
	if n.Class&isCompact != 0 {
		r.compact(&d)
	} else {
		for r.child(d.at) {
			r.geometryChild(&d, false)
		}
	}
	g := r.build(&d)
	if inside != nil {
		*inside = r.scope
	}
	r.scope = outer
	return g
}

func (r *reader) geometryAttrs(d *draft) {
	for _, a := range r.s.Attrs {
		switch t := r.attrTag(a.Name); {
		case t == attrSRS:
			r.srsName(d, a.Value)
		case t == attrDim:
			r.srsDimension(d.at, a.Value)
		case t.isID():
			d.id = r.id(a.Name, r.keep(a.Value))
		case (t == attrLooseID || a.Name.Raw == "ID") && d.id == "":
			d.id = uri.Collapse(r.keep(a.Value))
		case t.isLink():
			d.href = r.keep(a.Value)
			r.noteLink(d.href)
		case t != attrIgnored && t != attrXSIType:
			d.attrs = append(d.attrs, xml.Attr{Name: a.Name.XML, Value: r.keep(a.Value)})
		}
	}
}

// geometryChild reads a child of a geometry. One that is open is the application's, and may have any properties.
func (r *reader) geometryChild(d *draft, open bool) {
	n, shape := r.s.Name, d.class.shape
	t := r.childTag(d, open)
	hasMembers := d.class.member != ""
	switch {
	case t.holdsPositions() && shape.holdsPositions():
		r.positions(d, t)
	case t.holdsPositions() && shape == shapeJoined && d.parts == nil:
		r.repair(r.here(), fmt.Errorf("a %s holds positions with no segment around them", d.class.name))
		d.class = classNamed("LineString")
		r.positions(d, t)
	case isPointAsPosition(n) && shape.holdsPositions():
		r.pointProperty(d)
	case (t == tagExterior || t == tagInterior) && shape.hasBoundaries():
		r.boundary(d, t)
	case t == tagParts && hasMembers:
		if !r.isMemberOf(n, d.class) {
			r.repair(r.here(), fmt.Errorf("%s is not the member of a %s", n.Raw, d.class.name))
		}
		d.parts = r.parts(d.parts, d.class)
	case t.isGeometry() && hasMembers:
		r.repair(r.here(), fmt.Errorf("a part of a %s has no %s around it", d.class.name, d.class.member))
		d.parts = append(d.parts, r.geometry(nil))
	case r.rdf && n.XML.Local == "srsName":
		r.failElement(fmt.Errorf("a %s has more than one srsName, or one that is no name", d.class.name))
	case t != tagGeometry && !t.isPart() && d.takesProperty(n, t, open):
		d.properties = append(d.properties, r.plainProperty())
	default:
		r.failElement(fmt.Errorf("%s cannot stand in a %s", n.Raw, d.class.name))
	}
}

// isMemberOf reports whether a geometry of class c has members of that name.
func (r *reader) isMemberOf(member *xmlscan.Name, c *geometryClass) bool {
	want := classOfName(member)
	if want.shape == c.shape || want.member == c.member {
		return true
	}
	// In GML 2's schema, the members of the other collections may stand for geometryMember.
	return c.shape == shapeMixed && want.old && dialectShown(r.seen) == GML2
}

// childTag returns the meaning of a geometry's child. Some producers leave the prefix off those.
func (r *reader) childTag(d *draft, open bool) tag {
	n := r.s.Name
	isLost := n.Class&isBare != 0 && d.at.name.Class&isBare == 0 && !r.rdf
	if !isLost {
		return tagIn(n.Class)
	}
	if open && !r.bareNames() {
		return tagNone
	}
	r.repair(r.here(), lostNamespace(n))
	return tagIn(n.Class)
}

func isPointAsPosition(n *xmlscan.Name) bool {
	return n.Class&isGML != 0 && (n.XML.Local == "pointProperty" || n.XML.Local == "pointRep")
}

// takesProperty reports whether a geometry may have a property of that name.
func (d *draft) takesProperty(n *xmlscan.Name, t tag, open bool) bool {
	hasParameters := d.class.shape == shapeSegment || d.class.name == "Tin" || d.class.name == "EnvelopeWithTimePeriod"
	ofEveryObject := leadingRank(n.XML.Local) > 0 && t != tagBoundedBy
	return open || hasParameters || ofEveryObject
}

// boundary reads an exterior or interior.
func (r *reader) boundary(d *draft, t tag) {
	at := r.here()
	switch {
	case d.class.shape != shapePatches:
	case d.parts != nil:
		r.fail(at, fmt.Errorf("a %s has both patches and boundaries", d.class.name))
	default:
		r.repair(at, fmt.Errorf("a %s holds boundaries with no patch around them", d.class.name))
		d.class = classNamed("Polygon")
	}
	if t == tagExterior {
		d.written.exteriors++
	}
	rings := r.rings
	r.rings = nil // a boundary within this one needs its own
	rings = r.parts(rings, d.class)
	switch {
	case t == tagInterior:
		d.parts = append(d.parts, rings...)
		if len(rings) > 1 {
			r.repair(at, errors.New("an inner boundary holds more than one ring"))
		}
	case len(rings) > 1 || len(rings) == 1 && d.exterior != nil:
		r.fail(at, fmt.Errorf("a %s has more than one outer boundary", d.class.name))
	case len(rings) == 1:
		d.exterior = rings[0]
		if d.parts != nil {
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
	r.nesting++
	for r.child(at) {
		if tagIn(r.s.Name.Class).isGeometry() {
			parts = append(parts, r.geometry(nil))
		} else if g := r.unknownPart(c); g != nil {
			parts = append(parts, g)
		}
	}
	r.nesting--
	if r.check != nil && m.href.Value == "" {
		r.check.parts(r, at, c, parts[before:])
	}
	if m.href.Value != "" && len(parts) == before {
		g := standIn(c)
		g.setHead(header{srs: r.scope.srs, href: m.href.Value, detail: (&Detail{Attrs: m.rest}).orNil()})
		parts = append(parts, g)
	}
	return parts
}
