// This file reaches the header, the positions and the parts of a geometry of any type.

package gml

// header is the fields that all geometries share.
type header struct {
	id, srs, href string
	detail        *Detail
}

func isNil(g Geometry) bool { return g == nil || g.isNil() }

// detailOf returns a copy of the detail, or the zero value.
func detailOf(g Geometry) Detail {
	if d := g.head().detail; d != nil {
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
		visitAll(g.Geometries, visit)
	}
}

func visitBoundaries(exterior Geometry, interiors []Geometry, visit func(Geometry)) {
	if exterior != nil || len(interiors) > 0 {
		visit(exterior)
	}
	visitAll(interiors, visit)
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

// walk calls visit for g and all its parts, outside in.
func walk(g Geometry, visit func(Geometry)) {
	if !isNil(g) {
		visit(g)
		eachPart(g, func(part Geometry) { walk(part, visit) })
	}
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

// partsNestWithin reports whether g nests no deeper than depth. One that holds itself does not.
func partsNestWithin(g Geometry, depth int) bool {
	ok := depth >= 0
	if !isNil(g) {
		eachPart(g, func(part Geometry) { ok = ok && partsNestWithin(part, depth-1) })
	}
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
