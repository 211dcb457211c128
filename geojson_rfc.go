// This file gives geometries the form that RFC 7946 asks for: wound, and cut at the antimeridian.

package gml

import (
	"fmt"
	"math"

	"github.com/gml/gml/internal/dateline"
)

// forTheWeb returns a simple geometry in WGS 84 in that form. It shares what needs no change.
func (j *jsonWriter) forTheWeb(g Geometry) Geometry {
	switch g := g.(type) {
	case *Point:
		if j.isOnEarth(g, g.Coords) && math.Abs(g.Coords.Flat[0]) > 180 {
			return &Point{Coords: Coords{Dim: g.Coords.Dim, Flat: append([]float64{dateline.Wrap(g.Coords.Flat[0])}, g.Coords.Flat[1:]...)}}
		}
	case *LineString, *LinearRing:
		return oneOrMulti(j.linesOf(g))
	case *Polygon:
		return oneOrMulti(j.polygonsOf(g))
	case *MultiLineString:
		return withPieces(g, j.linesOf)
	case *MultiPolygon:
		return withPieces(g, j.polygonsOf)
	case *MultiPoint, *GeometryCollection:
		return mapParts(g, j.forTheWeb)
	}
	return g
}

func withPieces(multi Geometry, cut func(Geometry) []Geometry) Geometry {
	if isNil(multi) || multi.head().href != "" {
		return multi
	}
	var pieces []Geometry
	eachPart(multi, func(part Geometry) { pieces = append(pieces, cut(part)...) })
	return withParts(multi, pieces)
}

// isOnEarth reports whether a geometry has sound positions, and fails if they cannot be degrees.
// Any other fault is left for the writing to report.
func (j *jsonWriter) isOnEarth(g Geometry, c Coords) bool {
	if writable(g, "GeoJSON") != nil || c.Len() == 0 {
		return false
	}
	for i := range c.Len() {
		if p := c.At(i); !canBeDegrees(p) {
			j.fail(fmt.Errorf("the position %s is no longitude and latitude; the SRS or the order of axes (gml.AxisYX, --axis) may be wrong", spellPosition(p)))
			return false
		}
	}
	return true
}

func (j *jsonWriter) linesOf(g Geometry) (pieces []Geometry) {
	if isNil(g) {
		return []Geometry{g}
	}
	c := *coordsOf(g)
	if !j.isOnEarth(g, c) || !dateline.Crosses(c.Flat, c.Dim) {
		return []Geometry{g}
	}
	for _, flat := range dateline.Line(c.Flat, c.Dim) {
		pieces = append(pieces, &LineString{Coords: Coords{Dim: c.Dim, Flat: flat}})
	}
	return pieces
}

func (j *jsonWriter) polygonsOf(whole Geometry) (pieces []Geometry) {
	rings, dim := j.ringsOf(whole)
	if rings == nil {
		return []Geometry{whole}
	}
	crosses, turned := false, false
	for _, ring := range rings {
		crosses = crosses || dateline.Crosses(ring, dim)
	}
	if crosses {
		for _, part := range rings.Cut(dim) {
			pieces = append(pieces, polygonOf(part, dim))
		}
	}
	if pieces != nil {
		return pieces
	}
	for i, ring := range rings {
		wound, changed := dateline.Wound(ring, dim, i == 0)
		rings[i] = wound
		turned = turned || changed
	}
	if !turned {
		return []Geometry{whole}
	}
	return []Geometry{polygonOf(rings, dim)}
}

// ringsOf returns the rings of a polygon that have positions, or nil if it is empty or at fault.
func (j *jsonWriter) ringsOf(whole Geometry) (rings dateline.Polygon, dim int) {
	g, _ := whole.(*Polygon)
	if g == nil || g.Exterior == nil || !j.isOnEarth(g.Exterior, g.Exterior.Coords) {
		return nil, 0
	}
	rings, dim = dateline.Polygon{g.Exterior.Coords.Flat}, g.Exterior.Coords.Dim
	for _, hole := range g.Interiors {
		switch {
		case isEmpty(hole):
		case hole == nil || !j.isOnEarth(hole, hole.Coords):
			return nil, 0
		case hole.Coords.Dim != dim:
			j.fail(fmt.Errorf("a polygon has positions of %d and of %d ordinates", dim, hole.Coords.Dim))
			return nil, 0
		default:
			rings = append(rings, hole.Coords.Flat)
		}
	}
	return rings, dim
}

func polygonOf(rings dateline.Polygon, dim int) *Polygon {
	all := make([]*LinearRing, len(rings))
	for i, ring := range rings {
		all[i] = &LinearRing{Coords: Coords{Dim: dim, Flat: ring}}
	}
	return &Polygon{Exterior: all[0], Interiors: all[1:]}
}

// boxForTheWeb returns a wide box with a position in the middle of its long sides, which would otherwise pass for leaps
// over the antimeridian.
func boxForTheWeb(box *Box) Geometry {
	if !box.hasCorners() || box.Coords.check() != nil {
		return box
	}
	corners := box.corners(wgs84)
	west, east := corners.At(0)[0], corners.At(1)[0]
	if east-west <= 180 {
		return box
	}
	polygon := box.Polygon()
	ring := polygon.Exterior.Coords
	longer := Coords{Dim: ring.Dim, Flat: ring.At(0)[:ring.Dim:ring.Dim]}
	for i := 1; i < ring.Len(); i++ {
		if ring.At(i)[0] != ring.At(i - 1)[0] {
			longer.Flat = append(append(longer.Flat, (west+east)/2), ring.At(i)[1:]...)
		}
		longer.Flat = append(longer.Flat, ring.At(i)...)
	}
	polygon.Exterior.Coords = longer
	return polygon
}

// bboxForTheWeb returns corners whose longitudes are within 180 degrees either way. Over the antimeridian, the west is the greater.
func bboxForTheWeb(c Coords) Coords {
	c.Flat = append([]float64(nil), c.Flat...)
	west, east := &c.At(0)[0], &c.At(1)[0]
	if *east-*west >= 360 {
		*west, *east = -180, 180
	}
	*west, *east = dateline.Wrap(*west), dateline.Wrap(*east)
	return c
}
