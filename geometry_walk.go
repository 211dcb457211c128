package gml

import "slices"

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

// all returns the parts as one concrete type, if they have it.
func all[G Geometry](parts []Geometry) ([]G, bool) {
	if len(parts) == 0 {
		return nil, true
	}
	typed := make([]G, len(parts))
	for i, part := range parts {
		var ok bool
		if typed[i], ok = part.(G); !ok && part != nil {
			return nil, false
		}
	}
	return typed, true
}

// extent gathers the bounds of geometries.
type extent struct {
	corners Coords
	srs     string
	mixed   bool // the geometries differ in SRS
}

// add takes in g, whose SRS is srs unless it names its own.
func (e *extent) add(g Geometry, srs string) {
	if isNil(g) {
		return
	}
	if own := g.head().srs; own != "" {
		srs = own
	}
	if curve, ok := g.(*Curve); ok {
		e.addCoords(curve.outline(srs), srs)
	} else if c := coordsOf(g); c != nil {
		e.addCoords(*c, srs)
	} else {
		eachPart(g, func(part Geometry) { e.add(part, srs) })
	}
}

func (e *extent) addCoords(c Coords, srs string) {
	if c.Len() == 0 {
		return
	}
	if e.corners.Dim == 0 {
		e.corners, e.srs = Coords{Dim: c.Dim, Flat: slices.Concat(c.At(0), c.At(0))}, srs
	} else if c.Dim < e.corners.Dim {
		e.corners = Coords{Dim: c.Dim, Flat: slices.Concat(e.corners.At(0)[:c.Dim], e.corners.At(1)[:c.Dim])}
	}
	e.mixed = e.mixed || srs != e.srs && !sameSRS(srs, e.srs)
	dim := e.corners.Dim
	for axis := range dim {
		low, high := e.corners.Flat[axis], e.corners.Flat[dim+axis]
		for i := axis; i < len(c.Flat); i += c.Dim {
			if v := c.Flat[i]; v < low {
				low = v
			} else if v > high {
				high = v
			}
		}
		e.corners.Flat[axis], e.corners.Flat[dim+axis] = low, high
	}
}

func (e *extent) merge(other *extent) {
	e.addCoords(other.corners, other.srs)
	e.mixed = e.mixed || other.mixed
}

func (e *extent) box() *Box {
	if e.corners.Dim == 0 {
		return nil
	}
	return &Box{SRSName: e.srs, Coords: e.corners}
}

func boundsOf(g Geometry) *Box {
	var e extent
	e.add(g, "")
	return e.box()
}
