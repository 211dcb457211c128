// This file builds geometries from their parts, each in the simplest type that holds it.

package gml

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
)

// piece remembers a member that was merged into a simpler geometry, so that it keeps its id and class.
// The range counts the positions, segments or polygons of that geometry.
type piece struct {
	header
	from, to int
	whole    bool // the member is element from itself
}

// reverse returns g with its direction turned, or for a surface, its upper side.
func reverse(g Geometry) Geometry {
	if isNil(g) {
		return g
	}
	g = g.clone()
	h := g.head()
	if h.href != "" {
		return g
	}
	if c := coordsOf(g); c != nil {
		*c = c.reversed()
		return g
	}
	if patch := keptPatch(g); patch != nil { // we cannot turn it, but only note that it is to be
		h.detail = new(*patch)
		h.detail.Reversed = !patch.Reversed
		g.setHead(h)
		return g
	}
	if curve, ok := g.(*Curve); ok {
		curve.Segments = slices.Clone(curve.Segments)
		slices.Reverse(curve.Segments)
		for i := range curve.Segments {
			if s := &curve.Segments[i]; s.straight() {
				s.Coords = s.Coords.reversed()
			} else {
				s.Reversed = !s.Reversed
			}
		}
		return g
	}
	parts := partsOf(g)
	for i, part := range parts {
		if !isNil(part) && part.head().href != "" {
			parts[i] = oriented(part, "") // its target is to be reversed
		} else {
			parts[i] = reverse(part)
		}
	}
	return withParts(g, parts)
}

// oriented returns base as an orientable curve or surface with orientation "-" has it.
func oriented(base Geometry, id string) Geometry {
	g, h, d := reverse(base), base.head(), detailOf(base)
	d.Reversed = !d.Reversed
	if d.Reversed {
		d.baseID, h.id = h.id, id
	} else {
		d.baseID, h.id = "", cmp.Or(id, d.baseID)
	}
	h.detail = d.orNil()
	g.setHead(h)
	return g
}

// orNil returns a copy of d, or nil if it says nothing.
func (d *Detail) orNil() *Detail {
	named := d.Class != "" || d.Element.Local != ""
	directed := d.Reversed || d.baseID != "" || d.northFirst
	wellKnown := d.emptyDim != 0 || d.curvedKind != 0
	hasContent := len(d.Attrs)+len(d.Properties)+len(d.pieces)+len(d.points) > 0
	if saysMore := named || directed || wellKnown; saysMore || hasContent {
		return new(*d)
	}
	return nil
}

// withParts returns a geometry like g with other boundaries or members, in the simplest type that holds them.
func withParts(g Geometry, parts []Geometry) Geometry {
	if isKeptPatch(g) { // it has none
		return g
	}
	h := g.head()
	switch g.(type) {
	case *Polygon, *CurvePolygon:
		for i, part := range parts {
			if line, ok := part.(*LineString); ok {
				parts[i], _ = asRing(line) // closing it is part of making it a boundary
			}
		}
		return newPolygon(h, parts)
	case *Solid:
		return newSolid(h, parts)
	}
	c := classOf(g, GML32)
	if multi, ok := g.(*MultiPolygon); ok && len(parts) == len(multi.Polygons) {
		if polygons, ok := allOfType[*Polygon](parts); ok {
			return &MultiPolygon{ID: h.id, SRSName: h.srs, Href: h.href, Polygons: polygons, Detail: h.detail}
		}
	}
	if d := detailOf(g); d.pieces != nil {
		d.pieces = nil
		h.detail = d.orNil()
	}
	return newMulti(c, h, parts)
}

func newPolygon(h header, rings []Geometry) Geometry {
	if straight, ok := allOfType[*LinearRing](rings); ok {
		p := &Polygon{ID: h.id, SRSName: h.srs, Href: h.href, Detail: h.detail}
		if len(rings) > 0 {
			p.Exterior = straight[0]
		}
		if len(rings) > 1 {
			p.Interiors = straight[1:]
		}
		return p
	}
	s := newSolid(h, rings)
	return &CurvePolygon{ID: h.id, SRSName: h.srs, Href: h.href, Exterior: s.Exterior, Interiors: s.Interiors, Detail: h.detail}
}

func newSolid(h header, shells []Geometry) *Solid {
	s := &Solid{ID: h.id, SRSName: h.srs, Href: h.href, Detail: h.detail}
	if len(shells) > 0 {
		s.Exterior = shells[0]
	}
	if len(shells) > 1 {
		s.Interiors = slices.Clone(shells[1:])
	}
	return s
}

// newMulti returns the simplest collection of class c that holds the members.
func newMulti(c *geometryClass, h header, members []Geometry) Geometry {
	d := h.detail.orZero()
	var g Geometry
	switch c.shape {
	case shapePoints:
		if points, ok := allOfType[*Point](members); ok {
			g = &MultiPoint{Points: points}
		}
	case shapeCurves:
		if lines, ok := allOfType[*LineString](members); ok {
			g = &MultiLineString{LineStrings: lines}
		}
	case shapeSurfaces, shapePatches:
		if polygons, pieces, ok := faces(members); ok {
			g, d.pieces = &MultiPolygon{Polygons: polygons}, pieces
		}
	}
	d.Class = ""
	if g == nil {
		g = &GeometryCollection{Geometries: append([]Geometry(nil), members...)}
		if c.shape != shapeMixed && slices.ContainsFunc(members, func(m Geometry) bool { return !c.holds(m) }) {
			c = classNamed("MultiGeometry")
		}
		if c.shape != shapeMixed {
			d.Class = cmp.Or(c.modern, c.name)
		}
	}
	if !c.usual || d.Element.Local != "" {
		d.Class = cmp.Or(c.modern, c.name)
	}
	h.detail = d.orNil()
	g.setHead(h)
	return g
}

// multiOf returns the simplest multi geometry that holds the members. The class of a collection lets
// [Linearize] make a MultiPolygon or a MultiLineString of it.
func multiOf(members []Geometry, srs string) Geometry {
	if polygons, ok := allOfType[*Polygon](members); ok {
		return &MultiPolygon{SRSName: srs, Polygons: polygons}
	}
	if lines, ok := allOfType[*LineString](members); ok {
		return &MultiLineString{SRSName: srs, LineStrings: lines}
	}
	if points, ok := allOfType[*Point](members); ok {
		return &MultiPoint{SRSName: srs, Points: points}
	}
	all := &GeometryCollection{SRSName: srs, Geometries: members}
	switch {
	case allAre(members, isSurfaceOrSolid):
		all.Detail = &Detail{Class: "MultiSurface"}
	case allAre(members, isLineOrCurve):
		all.Detail = &Detail{Class: "MultiCurve"}
	}
	return all
}

func oneOrMulti(members []Geometry) Geometry {
	if len(members) == 1 {
		return members[0]
	}
	return multiOf(members, "")
}

// faces returns the polygons of members that are all straight surfaces.
func faces(members []Geometry) (polygons []*Polygon, pieces []piece, ok bool) {
	if polygons, ok := allOfType[*Polygon](members); ok {
		return polygons, nil, true
	}
	for _, m := range members {
		p := piece{from: len(polygons)}
		switch m := m.(type) {
		case *Polygon:
			polygons, p.whole = append(polygons, m), true
		case *MultiPolygon:
			polygons, p.header = append(polygons, m.Polygons...), m.head()
		default:
			return nil, nil, false
		}
		p.to = len(polygons)
		pieces = append(pieces, p)
	}
	return polygons, pieces, true
}

// split undoes join and faces: it returns the members that g was made of, or nil if it does not know them
// or g has changed since.
func split(g Geometry) (members []Geometry) {
	pieces := detailOf(g).pieces
	size := 0
	switch g := g.(type) {
	case *Curve:
		size = len(g.Segments)
	case *MultiPolygon:
		size = len(g.Polygons)
	case *LineString, *LinearRing:
		size = coordsOf(g).Len()
	}
	if len(pieces) == 0 || pieces[len(pieces)-1].to != size {
		return nil
	}
	for _, p := range pieces {
		var m Geometry
		switch g := g.(type) {
		case *Curve:
			m = segmentsAsLine(g.Segments[p.from:p.to])
		case *MultiPolygon:
			if p.whole {
				members = append(members, g.Polygons[p.from])
				continue
			}
			m = &MultiPolygon{Polygons: g.Polygons[p.from:p.to]}
		default:
			c := coordsOf(g)
			m = &LineString{Coords: Coords{Dim: c.Dim, Flat: c.Flat[p.from*c.Dim : p.to*c.Dim]}}
		}
		p.srs, p.href = g.head().srs, m.head().href
		m.setHead(p.header)
		members = append(members, m)
	}
	return members
}

// assign copies g to a geometry of the same type. A multi geometry also takes one of its members,
// since producers mix the two.
func assign(to, g Geometry) error {
	c := classNamed(to.class())
	wantsMulti := c != nil && c.shape.isMulti()
	if wantsMulti && to.class() != g.class() && c.holds(g) {
		g = newMulti(c, header{srs: g.head().srs}, []Geometry{g})
	}
	if to.class() != g.class() {
		return fmt.Errorf("the geometry is a %s, not a %s", g.class(), to.class())
	}
	reflect.ValueOf(to).Elem().Set(reflect.ValueOf(g).Elem())
	return nil
}

// standIn returns the type that holds a reference to a part of class c.
func standIn(c *geometryClass) Geometry {
	switch {
	case c.shape == shapePoints:
		return &Point{}
	case c.shape == shapePolygon || c.shape == shapePatch:
		return &LinearRing{}
	case c.shape == shapeSolid:
		return &MultiPolygon{}
	case c.shape == shapeSolids:
		return &Solid{}
	case c.shape == shapeMixed:
		return &GeometryCollection{}
	case c.shape == shapeSurfaces || c.shape == shapePatches || c.member == "baseSurface":
		return &Polygon{}
	}
	return &LineString{}
}
