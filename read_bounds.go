// This file reads what gives the geometries after it their SRS: bounds, and the conventions of other standards.

package gml

import (
	"cmp"
	"fmt"
)

// boundsFault holds back a fault in bounds until it is known whose they are. A collection can do without them,
// but it shows itself to be one only by its first member, which comes later.
type boundsFault struct {
	reading bool // bounds are being read, so a fault does not end the stream
	held    *Error
}

// boundedBy reads bounds, whose SRS holds for what follows even if they are bad.
func (r *reader) boundedBy(p *Property) {
	if r.opts.strict || r.failing() || r.bounds.reading {
		r.readBounds(p)
		return
	}
	r.bounds.reading = true
	r.readBounds(p)
	r.bounds.reading = false
	if r.bad != nil {
		p.Value = Nil()
		r.bounds.held = cmp.Or(r.bounds.held, r.bad)
		r.bad = nil
	}
}

// dropBadBounds is called outside any feature, where bounds that were bad turn out to be those of a collection.
func (r *reader) dropBadBounds() {
	e := r.bounds.held
	if e == nil {
		return
	}
	r.bounds.held = nil
	if !r.failing() {
		e.Err = fmt.Errorf("the bounds of a collection are left out: %w", e.Err)
		r.warn(e)
	}
}

// refuseBadBounds is called at the end of a feature, for which bad bounds are a fault like any other.
func (r *reader) refuseBadBounds() {
	e := r.bounds.held
	r.bounds.held = nil
	switch {
	case e == nil || r.s.Err() != nil:
	case r.opts.skipInvalid:
		r.bad = e
	default:
		r.s.Stop(e)
	}
}

// readBounds reads the content of boundedBy. Null bounds are a nil value with the reason as its text.
func (r *reader) readBounds(p *Property) {
	at := r.here()
	var m marks
	r.marks(&m, false)
	p.Name = gmlName("boundedBy")
	p.Value = Value{cmp.Or(attrValue(m.rest, "nilReason"), "unknown"), KindNil}
	r.seen |= showsGML
	if m.href.Value != "" {
		p.Value = Link(m.href.Value)
	}
	children := 0
	for ; r.child(at); children++ {
		switch t := tagIn(r.s.Name.Class); {
		case t == tagGeometry && p.Value.Kind() != KindGeometry:
			var inside scope
			p.Value = GeometryValue(r.geometry(&inside))
			r.scope = inside
			r.scope.dimFixed = false
		case t == tagNull:
			p.Value.text = cmp.Or(r.plainProperty().Value.token(), "unknown")
		default:
			r.failElement(fmt.Errorf("%s cannot stand in boundedBy", r.s.Name.Raw))
		}
	}
	if r.check != nil {
		r.check.bounds(r, at, children, p.Value)
	}
}

// adoptSRS gives the SRS of an envelope that came late to the geometries before it that have none.
func (r *reader) adoptSRS(properties []Property) {
	swap := r.scope.swap != (r.opts.axis == AxisYX) // under AxisYX they were swapped as they were read
	var adopt func(g Geometry)
	adopt = func(g Geometry) {
		h := g.head()
		if h.srs != "" {
			return
		}
		h.srs = r.scope.srs
		g.setHead(h)
		eachEmbeddedPoint(g, func(point *Point) { adopt(point) })
		if swap {
			swapOwnAxes(g)
		}
	}
	eachProperty(properties, func(p *Property) bool {
		walk(p.Value.Geometry(), adopt)
		return true
	})
}

// swapOwnAxes puts east first in the positions that g holds itself. The parameters of a segment stay as they were written.
func swapOwnAxes(g Geometry) {
	if c := coordsOf(g); c != nil {
		c.swapAxes()
	} else if curve, ok := g.(*Curve); ok {
		for i := range curve.Segments {
			s := &curve.Segments[i]
			s.Coords.swapAxes()
			s.NorthFirst = s.Parameters != nil
		}
	}
}

// follow makes what a standard implies hold for the geometries within one of its elements.
func (r *reader) follow(c *convention) {
	if c.srs != "" {
		r.scope = r.scopes.enter(r.scope, c.srs)
	}
	if c.dim != 0 {
		r.scope.usualDim = c.dim
	}
}
