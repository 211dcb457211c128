package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
)

// standalone returns a geometry as the root of a document, or nil if it needs a feature around it.
func (e *Encoder) standalone(g Geometry) Geometry {
	before := len(e.repairs)
	g, hoisted := e.fitGeometry(g, xml.Name{})
	if hoisted != nil || g.head().href != "" {
		e.repairs = e.repairs[:before]
		return nil
	}
	if e.opts.record != nil {
		e.opts.record.addGeometry(g)
	}
	return g
}

// fitGeometry returns g in the classes that the dialect has, and the properties that it cannot carry there.
func (e *Encoder) fitGeometry(g Geometry, property xml.Name) (_ Geometry, hoisted []Property) {
	d := e.opts.dialect
	if isPlain(g) {
		return g, nil
	}
	if !e.within(partsNestWithin(g, e.opts.limits.Depth)) {
		return g, nil
	}
	if !d.gml3() {
		var err error
		g, err = e.opts.straighten(g, e.scope.srs, d.String(), func(what string) { e.repair("%s", what) })
		e.fail(err)
	}
	top := g
	g = rewrite(g, func(part Geometry, parent Geometry) Geometry {
		part = e.fitClass(part, parent, property)
		detail := detailOf(part)
		if len(detail.Properties) == 0 || d.gml3() && (detail.Element.Local != "" || detail.Class == "Tin" || detail.Class == "EnvelopeWithTimePeriod") {
			return part
		}
		detail.Properties = slices.DeleteFunc(slices.Clone(detail.Properties), func(p Property) bool {
			if d.gml3() && isLeading(p.Name) && part.class() != "Box" && e.keepsGML(&p, nil, &holder{object: true}) {
				return false
			}
			p.Name = xml.Name{Space: property.Space, Local: cmp.Or(property.Local, "geometry") + "." + cmp.Or(p.Name.Local, "value")}
			if p.Name.Space == Namespace {
				p.Name.Space = ""
			}
			hoisted = append(hoisted, p)
			return true
		})
		h := part.head()
		h.detail = detail.orNil()
		return withHead(part, h)
	})
	if hoisted != nil {
		e.repair("the properties of a %s are written beside it, since %v has no place for them in it", top.class(), d)
	}
	return g, hoisted
}

// fitClass replaces a geometry whose class the dialect does not allow where it stands.
func (e *Encoder) fitClass(g, parent Geometry, property xml.Name) Geometry {
	d, h := e.opts.dialect, g.head()
	_, member := parent.(*GeometryCollection)
	narrow := member || parent == nil && d == Profile1 && property.Local != ""
	var simpler Geometry
	what := "this " + g.class() + " in this place"
	switch g := g.(type) {
	case *Box:
		if narrow || d.gml3() && g.Coords.Len() == 0 {
			simpler = g.Polygon()
		}
	case *LinearRing:
		if d.gml1() && (narrow || parent == nil && d != Profile3 && h.srs != "" && h.srs != e.scope.srs) {
			simpler = &LineString{ID: h.id, SRSName: h.srs, Href: h.href, Coords: g.Coords}
		}
	case *MultiPoint, *MultiLineString, *MultiPolygon, *GeometryCollection:
		if (d == Profile1 || d == Profile2) && h.href == "" && partsOf(g) == nil {
			simpler, what = withParts(g, []Geometry{standIn(classOf(g, d))}), "a "+g.class()+" with no members"
			if g.class() == "GeometryCollection" {
				simpler = withParts(g, []Geometry{&Point{}})
			}
		}
	}
	if simpler == nil {
		return g
	}
	if !e.opts.flatten {
		e.unsupported(what, useFlatten)
	}
	return simpler
}
