// This file keeps a shape that lies over the 180th meridian in one piece, by letting its longitudes run on beyond it.

package gml

import (
	"math"
	"slices"

	"github.com/gml/gml/internal/epsg"
)

// isInDegrees reports whether positions under an srsName are longitude and latitude in degrees.
func isInDegrees(srs string) bool {
	system, _ := epsg.Parse(srs)
	return inDegrees(system)
}

// corners returns the positions of a box. If the short way from its west to its east edge leads over
// the antimeridian, the east edge lies beyond 180 degrees.
func (g *Box) corners(srs string) Coords {
	c := g.Coords
	if !g.hasCorners() {
		return c
	}
	if back := c.At(0)[0] - c.At(1)[0]; back >= 180 && back < 360 && isInDegrees(srs) {
		c.Flat = slices.Clone(c.Flat)
		c.At(1)[0] += 360
	}
	return c
}

// crossesAntimeridian reports whether a segment follows the earth, and its positions c pass 180 degrees or leap
// by more than that. Other segments are drawn on the plane, where a long way may be meant.
func (s *Segment) crossesAntimeridian(c Coords, srs string) bool {
	followsEarth := s.Kind == "Geodesic" || s.Kind == "GeodesicString" || s.byCentre()
	if !followsEarth || !isInDegrees(srs) {
		return false
	}
	for i := range c.Len() {
		x := c.At(i)[0]
		leaps := i > 0 && math.Abs(x-c.At(i - 1)[0]) > 180
		if leaps || math.Abs(x) > 180 {
			return true
		}
	}
	return false
}

// unwrap moves each longitude by whole turns, in place, so that the line takes the short way to it.
func (c Coords) unwrap() {
	for i := 1; i < c.Len(); i++ {
		c.At(i)[0] += turnsToward(c.At(i)[0], c.At(i - 1)[0])
	}
}

// turnsToward returns the multiple of 360 degrees that brings a longitude nearest to another.
func turnsToward(longitude, other float64) float64 {
	return 360 * math.RoundToEven((other-longitude)/360)
}

// withHolesAligned returns g with its holes on the same side of the antimeridian as its outer boundary.
func (g *Polygon) withHolesAligned(srs string) *Polygon {
	if len(g.Interiors) == 0 || !isInDegrees(srs) {
		return g
	}
	aligned := g
	outer := boundsOf(g.Exterior)
	for i, hole := range g.Interiors {
		inner := boundsOf(hole)
		if outer == nil || inner == nil {
			continue
		}
		turns := turnsToward(middleLongitude(inner), middleLongitude(outer))
		if turns == 0 {
			continue
		}
		if aligned == g {
			aligned = new(*g)
			aligned.Interiors = slices.Clone(g.Interiors)
		}
		aligned.Interiors[i] = hole.movedEast(turns)
	}
	return aligned
}

func middleLongitude(box *Box) float64 { return (box.Coords.At(0)[0] + box.Coords.At(1)[0]) / 2 }

// movedEast returns a copy of a ring at other longitudes.
func (g *LinearRing) movedEast(degrees float64) *LinearRing {
	g = new(*g)
	g.Coords.Flat = slices.Clone(g.Coords.Flat)
	for i := range g.Coords.Len() {
		g.Coords.At(i)[0] += degrees
	}
	return g
}
