// This file reads what gives the geometries after it their SRS: bounds, and the conventions of other standards.

package gml

import (
	"cmp"
	"fmt"
)

// boundedBy reads bounds, whose SRS holds for what follows. Null bounds are a nil value with the reason as its text.
func (r *reader) boundedBy(p *Property) {
	at := r.here()
	var m marks
	r.marks(&m, false)
	p.Name, p.Value = gmlName("boundedBy"), Value{cmp.Or(attrValue(m.rest, "nilReason"), "unknown"), KindNil}
	r.seen |= showsGML
	if m.href.Value != "" {
		p.Value = Link(m.href.Value)
	}
	for r.child(at) {
		switch t := tagIn(r.s.Name.Class); {
		case t == tagGeometry && p.Value.Kind() != KindGeometry:
			var inside scope
			p.Value = GeometryValue(r.geometry(&inside))
			r.scope = inside
			r.scope.dimFixed = false
		case t == tagNull:
			p.Value.text = cmp.Or(r.plainProperty().Value.token(), "unknown")
		default:
			r.fail(r.here(), fmt.Errorf("%s cannot stand in boundedBy", r.s.Name.Raw))
			r.s.Skip(r.s.Depth())
		}
	}
}

// adoptSRS gives the SRS of an envelope that came late to the geometries before it that have none.
func (r *reader) adoptSRS(properties []Property) {
	swap := r.scope.swap != (r.opts.axis == AxisYX)
	eachProperty(properties, func(p *Property) bool {
		walk(p.Value.Geometry(), func(g Geometry) {
			h := g.head()
			if h.srs != "" {
				return
			}
			h.srs = r.scope.srs
			g.setHead(h)
			if c := coordsOf(g); c != nil && swap {
				c.swapAxes()
			} else if curve, ok := g.(*Curve); ok && swap {
				for i := range curve.Segments {
					curve.Segments[i].Coords.swapAxes()
					curve.Segments[i].NorthFirst = curve.Segments[i].Parameters != nil
				}
			}
		})
		return true
	})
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
