// This file reaches the header, the positions and the parts of a geometry of any type.

package gml

import (
	"cmp"
	"slices"
)

// header is the fields that all geometries share.
type header struct {
	id, srs, href string
	detail        *Detail
}

func isNil(g Geometry) bool { return g == nil || g.isNil() }

// ownGeometry returns g, or the geometry that it embeds if it is a caller's struct. A nil pointer gives nil.
func ownGeometry(g Geometry) Geometry {
	if embedsGeometry(g) {
		g = embeddedIn(g)
	}
	if isNil(g) {
		return nil
	}
	return g
}

func embedsGeometry(g Geometry) bool { return g != nil && !isOwnGeometry(g) }

func embeddedIn(outer Geometry) (g Geometry) {
	// The call panics only if the struct, or something on the way to the geometry, is nil. Then there is none.
	defer func() { _ = recover() }()
	return outer.self()
}

func refOf(g Geometry) (id, srsName, href string) {
	if isNil(g) {
		return "", "", ""
	}
	h := g.head()
	return h.id, h.srs, h.href
}

// detailOf returns a copy of the detail, or the zero value.
func detailOf(g Geometry) Detail { return g.head().detail.orZero() }

// orZero returns a copy of d, which may be nil. It is the reverse of orNil.
func (d *Detail) orZero() Detail {
	if d != nil {
		return *d
	}
	return Detail{}
}

// withHead returns a shallow copy of g with another header.
func withHead(g Geometry, h header) Geometry {
	g = g.clone()
	g.setHead(h)
	return g
}

// coordsOf returns the positions that g holds itself, or nil if it is made of parts.
func coordsOf(g Geometry) *Coords {
	switch g := g.(type) {
	case *Point:
		return &g.Coords
	case *LineString:
		return &g.Coords
	case *LinearRing:
		return &g.Coords
	case *Box:
		return &g.Coords
	}
	return nil
}

// eachPart calls visit for the boundaries or members of g, the exterior first even if it is nil.
func eachPart(g Geometry, visit func(Geometry)) {
	switch g := g.(type) {
	case *Polygon:
		if g.Exterior != nil || len(g.Interiors) > 0 {
			visit(g.Exterior)
		}
		visitAll(g.Interiors, visit)
	case *CurvePolygon:
		visitBoundaries(g.Exterior, g.Interiors, visit)
	case *Solid:
		visitBoundaries(g.Exterior, g.Interiors, visit)
	case *MultiPoint:
		visitAll(g.Points, visit)
	case *MultiLineString:
		visitAll(g.LineStrings, visit)
	case *MultiPolygon:
		visitAll(g.Polygons, visit)
	case *GeometryCollection:
		visitAny(g.Geometries, visit)
	}
}

func visitBoundaries(exterior Geometry, interiors []Geometry, visit func(Geometry)) {
	if exterior != nil || len(interiors) > 0 {
		visit(ownGeometry(exterior))
	}
	visitAny(interiors, visit)
}

func visitAny(parts []Geometry, visit func(Geometry)) {
	for _, part := range parts {
		visit(ownGeometry(part))
	}
}

func visitAll[G Geometry](parts []G, visit func(Geometry)) {
	for _, part := range parts {
		visit(part)
	}
}

func partsOf(g Geometry) (parts []Geometry) {
	eachPart(g, func(part Geometry) { parts = append(parts, part) })
	return parts
}

// mapParts returns a copy of g, of the same type, with what change makes of each part. A part must keep its type.
func mapParts(g Geometry, change func(Geometry) Geometry) Geometry {
	g = g.clone()
	switch g := g.(type) {
	case *Polygon:
		g.Exterior, _ = change(g.Exterior).(*LinearRing)
		g.Interiors = mapAll(g.Interiors, change)
	case *CurvePolygon:
		g.Exterior = change(ownGeometry(g.Exterior))
		g.Interiors = mapAll(g.Interiors, change)
	case *Solid:
		g.Exterior = change(ownGeometry(g.Exterior))
		g.Interiors = mapAll(g.Interiors, change)
	case *MultiPoint:
		g.Points = mapAll(g.Points, change)
	case *MultiLineString:
		g.LineStrings = mapAll(g.LineStrings, change)
	case *MultiPolygon:
		g.Polygons = mapAll(g.Polygons, change)
	case *GeometryCollection:
		g.Geometries = mapAll(g.Geometries, change)
	}
	return g
}

func mapAll[G Geometry](parts []G, change func(Geometry) Geometry) []G {
	changed := slices.Clone(parts)
	for i, part := range parts {
		changed[i], _ = change(ownGeometry(part)).(G)
	}
	return changed
}

// walk calls visit for g and all its parts, outside in.
func walk(g Geometry, visit func(Geometry)) {
	if !isNil(g) {
		visit(g)
		eachPart(g, func(part Geometry) { walk(part, visit) })
	}
}

// eachList calls visit for every list of positions in the geometries, with the name of its class and its SRS.
func eachList(geometries []Geometry, visit func(list *Coords, class, srs string)) {
	for _, g := range geometries {
		walk(g, func(g Geometry) {
			if curve, ok := g.(*Curve); ok {
				for i := range curve.Segments {
					visit(&curve.Segments[i].Coords, curve.Segments[i].Kind, curve.SRSName)
				}
			} else if list := coordsOf(g); list != nil {
				visit(list, g.class(), g.head().srs)
			}
		})
	}
}

// dimensionOf returns how many ordinates the first position of g has, or 0 if it has none.
func dimensionOf(g Geometry) (dim int) {
	walk(g, func(part Geometry) {
		if c := coordsOf(part); c != nil && c.Len() > 0 {
			dim = cmp.Or(dim, c.Dim)
		}
		if curve, ok := part.(*Curve); ok && len(curve.Segments) > 0 {
			dim = cmp.Or(dim, curve.Segments[0].Coords.Dim)
		}
	})
	return dim
}

// appendMembers appends the members of a multi geometry or the faces of a solid, however deep, or else g itself.
func appendMembers(members []Geometry, g Geometry) []Geometry {
	switch g.(type) {
	case *MultiPoint, *MultiLineString, *MultiPolygon, *GeometryCollection, *Solid:
		if !isNil(g) && g.head().href == "" {
			eachPart(g, func(part Geometry) { members = appendMembers(members, part) })
			return members
		}
	}
	return append(members, g)
}

func isOfType[G Geometry](g Geometry) bool {
	_, is := g.(G)
	return is
}

func isLineOrCurve(g Geometry) bool { return isOfType[*LineString](g) || isOfType[*Curve](g) }

func isSurfaceOrSolid(g Geometry) bool {
	switch g := g.(type) {
	case *Polygon, *CurvePolygon, *MultiPolygon, *Solid:
		return true
	case *GeometryCollection:
		return len(g.Geometries) > 0 && allAre(g.Geometries, isSurfaceOrSolid)
	}
	return false
}

func allAre(geometries []Geometry, is func(Geometry) bool) bool {
	return !slices.ContainsFunc(geometries, func(g Geometry) bool { return !is(g) })
}

// allOfType returns the parts as one concrete type, if they have it.
func allOfType[G Geometry](parts []Geometry) ([]G, bool) {
	if len(parts) == 0 {
		return nil, true
	}
	typed := make([]G, len(parts))
	for i, part := range parts {
		concrete, ok := part.(G)
		if !ok && part != nil {
			return nil, false
		}
		typed[i] = concrete
	}
	return typed, true
}

// partsNestWithin reports whether g, with its properties, nests no deeper than depth. One that holds itself does not.
func partsNestWithin(g Geometry, depth int) bool {
	if depth < 0 || isNil(g) {
		return depth >= 0
	}
	if depth > 0 && lacksDetail(g) { // as most do; it has no properties, and no parts but rings
		return true
	}
	ok := true
	if h := g.head(); h.detail != nil {
		ok = nestsWithin(h.detail.Properties, depth-1) && nestsWithin(h.appendJoinedValues(nil), depth-1)
	}
	if curve, isCurve := g.(*Curve); isCurve {
		for i := range curve.Segments {
			ok = ok && nestsWithin(curve.Segments[i].Parameters, depth-1)
		}
	}
	eachPart(g, func(part Geometry) { ok = ok && partsNestWithin(part, depth-1) })
	return ok
}

// rewrite applies change to the parts of g and then to g. What does not change is shared.
func rewrite(g Geometry, change func(g, parent Geometry) Geometry) Geometry {
	return rewriteIn(g, nil, change)
}

func rewriteIn(g, parent Geometry, change func(g, parent Geometry) Geometry) Geometry {
	if isNil(g) {
		return g
	}
	var parts []Geometry
	i := 0
	eachPart(g, func(part Geometry) {
		if changed := rewriteIn(part, g, change); changed != part {
			if parts == nil {
				parts = partsOf(g)
			}
			parts[i] = changed
		}
		i++
	})
	if parts != nil {
		g = withParts(g, parts)
	}
	return change(g, parent)
}

// isOwnGeometry reports whether v is one of the geometry types, and no struct that only embeds one.
func isOwnGeometry(v any) bool {
	switch v.(type) {
	case *Point, *LineString, *LinearRing, *Polygon, *Box, *MultiPoint, *MultiLineString, *MultiPolygon, *GeometryCollection, *Curve, *CurvePolygon, *Solid:
		return true
	}
	return false
}

// eachPartHref calls visit with the href, empty or not, of g and of every part, segment and point in it.
func eachPartHref(g Geometry, visit func(href string)) {
	walk(g, func(part Geometry) {
		visit(part.head().href)
		curve, ok := part.(*Curve)
		if !ok {
			return
		}
		for _, s := range curve.Segments {
			visit(s.Href)
			for _, href := range s.PointHrefs {
				visit(href)
			}
		}
	})
}

// sizeOf returns about how many bytes a geometry takes to hold.
func sizeOf(g Geometry) (size int64) {
	const perGeometry, perSegment, perOrdinate = 64, 128, 8
	walk(g, func(part Geometry) {
		size += perGeometry
		if coords := coordsOf(part); coords != nil {
			size += perOrdinate * int64(len(coords.Flat))
		} else if curve, ok := part.(*Curve); ok {
			for _, s := range curve.Segments {
				size += perSegment + perOrdinate*int64(len(s.Coords.Flat))
			}
		}
	})
	return size
}
