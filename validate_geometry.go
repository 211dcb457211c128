// This file checks geometries: their SRS, and the topology of polygons.

package gml

import (
	"slices"

	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/topology"
)

func (c *checker) geometry(r *reader, d *draft, g Geometry) {
	dialect := c.dialect(r)
	if id := g.head().id; id != "" {
		c.targetNamed(id).class = familyOf(g, dialect) // it may be a plain id, of which the reader says nothing
	}
	c.srsName(r, d)
	if c.isBroken(d.at) {
		return
	}
	if problem := contentFault(d, g, dialect); problem != "" {
		c.fault(r, d.at, "a %s %s", d.class.name, problem)
		c.broken(d.at)
		return
	}
	if srs := otherSRSAmongParts(d); srs != "" {
		c.fault(r, d.at, "the parts of a %s are not in one SRS: one is in %q", d.class.name, srs)
		return
	}
	switch g := g.(type) {
	case *Box:
		if hasSwappedCorners(g) {
			c.fault(r, d.at, "the corners of a %s are not in order: the least ordinates come first", d.class.name)
		}
	case *LinearRing:
		if r.nesting == 0 { // any other is checked with its polygon
			c.surface(r, d, &Polygon{Exterior: g})
		}
	case *Polygon:
		if d.class.shape.isPolygon() { // a Surface's one patch has been checked
			c.surface(r, d, g)
		}
	case *MultiPolygon:
		if d.class.usual && mustNotOverlap(g, dialect) {
			c.surface(r, d, g.Polygons...)
		}
	}
}

// srsName checks that a geometry names its SRS where it must, and only where it may.
func (c *checker) srsName(r *reader, d *draft) {
	dialect := c.dialect(r)
	if dialect.gml3() || d.href != "" {
		return
	}
	shape := d.class.shape
	// The schema of GML 2 requires srsName on every collection, even inside another.
	required := dialect == GML2 && shape.isMulti() || dialect.hasDTD() && shape == shapeBox
	// GML 2 says only that the ring of a polygon does not need one.
	mayBeInside := required || dialect == GML2 && shape == shapeRing
	needsSRS := dialect.gml1() && r.nesting == 0 && shape != shapeRing
	switch {
	case required && !d.written.srsName && !d.guess:
		c.fault(r, d.at, "a %s of %s must have an srsName", d.class.name, versionOf(dialect))
	case needsSRS && d.srs == "" && !r.scope.saysUnknown:
		c.fault(r, d.at, "a %s of GML 1.0 must have an srsName, or stand under bounds that have one", d.class.name)
	case !d.ownSRS:
	case r.nesting > 0 && !mayBeInside:
		c.fault(r, d.at, "srsName may stand only on the outermost geometry")
	case dialect.hasDTD() && shape == shapeRing:
		c.fault(r, d.at, "a LinearRing of GML 1.0 has no srsName")
	}
}

// otherSRSAmongParts returns the first SRS of a part that is not that of the whole, or "".
func otherSRSAmongParts(d *draft) string {
	for _, part := range d.parts {
		if isNil(part) || part.head().href != "" {
			continue
		}
		if srs := part.head().srs; srs != "" && !sameSRS(srs, d.srs) {
			return srs
		}
	}
	return ""
}

// mustNotOverlap reports whether there are several polygons in one plane. In the three dimensions
// of GML 3, faces may well lie above one another.
func mustNotOverlap(g *MultiPolygon, d Dialect) bool {
	if len(g.Polygons) < 2 {
		return false
	}
	if !d.gml3() {
		return true
	}
	bounds := g.Bounds()
	return bounds != nil && bounds.Coords.Dim == 2
}

// surface checks the topology of polygons, each by itself and all together.
func (c *checker) surface(r *reader, d *draft, polygons ...*Polygon) {
	axes := c.planeOf(r, polygons, r.scope.degrees)
	at, err := checkInPlane(polygons, axes)
	if err == nil || c.isValidOnTheEarth(r, polygons) {
		return
	}
	c.fault(r, d.at, "the %s is not valid: %v, at %c=%s %c=%s", d.class.name, err,
		"xyz"[axes[0]], number.Append(nil, at[0]), "xyz"[axes[1]], number.Append(nil, at[1]))
	c.broken(d.at)
}

// planeOf returns the two axes that polygons are checked on. In GML 3, one alone may stand upright, as a wall does.
func (c *checker) planeOf(r *reader, polygons []*Polygon, degrees bool) [2]int {
	if len(polygons) == 1 && c.dialect(r).gml3() {
		if ring := polygons[0].Exterior; ringSpansAPlane(ring) {
			return topology.Axes(ring.Coords.Flat, ring.Coords.Dim, degrees)
		}
	}
	return [2]int{0, 1}
}

func checkInPlane(polygons []*Polygon, axes [2]int) (at [2]float64, err error) {
	var flat []topology.Polygon
	for _, p := range polygons {
		if rings := ringsInPlane(p, axes); rings != nil {
			flat = append(flat, rings)
		}
	}
	return topology.Check(flat)
}

// isValidOnTheEarth gives a second try to polygons that may be in degrees: they may lead over the antimeridian,
// or have an SRS that does not tell that their heights are on another scale.
func (c *checker) isValidOnTheEarth(r *reader, polygons []*Polygon) bool {
	first := polygons[0].Exterior
	if !ringSpansAPlane(first) || !mayBeInDegrees(r.scope, first) {
		return false
	}
	axes := c.planeOf(r, polygons, true)
	if r.scope.degrees {
		polygons = unwrapped(polygons, first.Coords.At(0)[0])
	}
	_, err := checkInPlane(polygons, axes)
	return err == nil
}

// mayBeInDegrees reports whether a ring is in degrees, or under an unknown SRS is as small as only degrees make a roof.
func mayBeInDegrees(s scope, ring *LinearRing) bool {
	const largestRoof = 0.01 // about a kilometre
	if s.degrees || s.srsDim != 0 {
		return s.degrees
	}
	corners := ring.Bounds().Coords
	low, high := corners.At(0), corners.At(1)
	return max(high[0]-low[0], high[1]-low[1]) < largestRoof
}

// unwrapped returns copies of polygons whose longitudes lie within half a turn of the given one.
func unwrapped(polygons []*Polygon, longitude float64) (moved []*Polygon) {
	beside := func(ring *LinearRing) *LinearRing {
		if !ringSpansAPlane(ring) {
			return nil
		}
		c := Coords{Dim: ring.Coords.Dim, Flat: slices.Clone(ring.Coords.Flat)}
		for i := range c.Len() {
			c.At(i)[0] += turnsToward(c.At(i)[0], longitude)
		}
		return &LinearRing{Coords: c}
	}
	for _, p := range polygons {
		q := &Polygon{Exterior: beside(p.Exterior)}
		for _, hole := range p.Interiors {
			q.Interiors = append(q.Interiors, beside(hole))
		}
		moved = append(moved, q)
	}
	return moved
}

// ringSpansAPlane reports whether a ring has positions, of at least two ordinates.
func ringSpansAPlane(ring *LinearRing) bool {
	if ring == nil {
		return false
	}
	return ring.Coords.Len() > 0 && ring.Coords.Dim >= 2
}

// ringsInPlane returns the rings of a polygon on two of its axes, as far as the first that has nothing to check.
func ringsInPlane(p *Polygon, axes [2]int) (rings topology.Polygon) {
	for _, ring := range append([]*LinearRing{p.Exterior}, p.Interiors...) {
		if !ringSpansAPlane(ring) {
			break
		}
		if axes[1] >= ring.Coords.Dim {
			continue
		}
		xy := make([]float64, 0, 2*ring.Coords.Len())
		for i := range ring.Coords.Len() {
			xy = append(xy, ring.Coords.At(i)[axes[0]], ring.Coords.At(i)[axes[1]])
		}
		rings = append(rings, xy)
	}
	return rings
}
