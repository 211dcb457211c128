package gml

import (
	"encoding/xml"
	"errors"
	"fmt"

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
