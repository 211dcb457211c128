// This file replaces curves and solids with the types of GML 2.

package gml

import (
	"cmp"
	"fmt"
	"slices"
)

// Linearize returns g in the types of GML 2: curves become straight lines, and solids their faces.
// Parts that need no change are shared with g. The positions that the curves state are kept exactly.
//
// The lines stray from the curves by at most tolerance, in the units of the coordinates. With 0, an arc gets
// a position every 4 degrees. In a geographic SRS, geodesics and radii in units of length follow the ellipsoid of WGS 84.
// A curve in which one of those crosses the antimeridian stays in one piece: its longitudes run on beyond 180 degrees.
//
// An arc in three dimensions is a circle in its own plane, but in a geographic SRS a circle in plan.
//
// A segment or a patch that cannot be made straight, such as a clothoid or a sphere, is an [*UnsupportedError].
// Curves that need more positions than the default of Limits.Positions are a [*LimitError].
func Linearize(g Geometry, tolerance float64) (Geometry, error) {
	return Limits{}.Linearize(g, tolerance)
}

// Linearize is the function [Linearize] under the limit l.Positions.
func (l Limits) Linearize(g Geometry, tolerance float64) (Geometry, error) {
	if !(tolerance >= 0) {
		return nil, fmt.Errorf("gml: the tolerance %v is negative", tolerance)
	}
	g = ownGeometry(g)
	if !partsNestWithin(g, maxNesting) {
		return nil, errTooDeep()
	}
	o := options{linearize: true, tolerance: tolerance, limits: l.orDefaults()}
	return o.straighten(g, "", straightLine, func(string) {})
}

// positionBudget counts the positions that straightening adds. A few bytes of input can ask for a million.
type positionBudget struct{ added, most int }

// spend counts the line that takes the place of a segment.
func (b *positionBudget) spend(s *Segment, line Coords) error {
	b.added += max(0, line.Len()-s.Coords.Len())
	if b.added > b.most {
		return &LimitError{"Positions", int64(b.most)}
	}
	return nil
}

// checkStraightening returns an error if the geometries among some properties together need too many positions.
// Each alone is checked as it is made straight.
func (o *options) checkStraightening(properties []Property) (err error) {
	if !o.linearize || !(o.tolerance >= 0) {
		return nil
	}
	var geometries []Geometry
	eachProperty(properties, func(p *Property) bool {
		switch g := p.Value.Geometry().(type) {
		case *Curve, *CurvePolygon, *GeometryCollection, *Solid: // no other has curves
			geometries = append(geometries, g)
		}
		return true
	})
	if len(geometries) < 2 {
		return nil
	}
	budget := positionBudget{most: o.limits.Positions}
	for _, g := range geometries {
		walk(withoutLoops(g), func(part Geometry) {
			if curve, ok := part.(*Curve); ok && budget.added <= budget.most {
				_, err = curve.straight(cmp.Or(curve.SRSName, g.head().srs), o.tolerance, &budget)
			}
		})
	}
	if budget.added <= budget.most { // any other fault is met in its turn
		return nil
	}
	return err
}

// straightLine is the Target of an error about a curve that cannot be made straight.
const straightLine = "a straight line"

// straighten returns g without curves or solids, for a target that has none. It tells note what it changed.
func (o *options) straighten(g Geometry, srs, target string, note func(string)) (_ Geometry, err error) {
	if !isNil(g) {
		srs = cmp.Or(g.head().srs, srs)
	}
	var curves, solids bool
	budget := positionBudget{most: o.limits.Positions}
	g = rewrite(g, func(g, _ Geometry) Geometry {
		switch g := g.(type) {
		case *Curve:
			h := straightHead(g)
			line := &LineString{}
			line.setHead(h)
			if err == nil && h.href == "" {
				curves = true
				line.Coords, err = o.straightCurve(g, cmp.Or(h.srs, srs), target, &budget)
			}
			if pool := poolOf(g); pool != nil { // the centre of an arc is not on the line
				line.setHead(h.withPoints(pool.takeAll(line)))
			}
			return line
		case *CurvePolygon:
			if patch := keptPatch(g); patch != nil && err == nil {
				err = &UnsupportedError{What: "a " + patch.Element.Local + " patch", Target: target}
			}
			return withParts(g, partsOf(g))
		case *Polygon:
			if curves { // its boundaries may have been among them
				return g.withHolesAligned(cmp.Or(g.SRSName, srs))
			}
		case *Solid:
			solids = true
			return newMulti(classNamed("MultiSurface"), straightHead(g), slices.DeleteFunc(partsOf(g), isNil))
		case *GeometryCollection:
			return straightCollection(g, straightHead(g))
		}
		return g
	})
	if curves && err == nil {
		note("curves are replaced with straight lines, since " + target + " has none")
	}
	if solids && err == nil {
		note(solidsReplaced(target))
	}
	return g, err
}

// solidsReplaced is the repair for a target that has no solids.
func solidsReplaced(target string) string {
	return "solids are replaced with their faces, since " + target + " has none"
}

// straightHead returns the header of g for what takes its place, which is of another class.
func straightHead(g Geometry) header {
	h, detail := g.head(), detailOf(g)
	detail.Class, detail.pieces = "", nil
	h.detail = detail.orNil()
	return h
}

// straightCurve returns a curve as positions, if the options allow that.
func (o *options) straightCurve(g *Curve, srs, target string, budget *positionBudget) (Coords, error) {
	if i := slices.IndexFunc(g.Segments, func(s Segment) bool { return s.href() != "" }); i >= 0 {
		return Coords{}, &UnsupportedError{fmt.Sprintf("a part of a curve that refers to %q", g.Segments[i].href()), target, useResolver}
	}
	if o.linearize || len(g.Segments) == 0 {
		return g.straight(srs, o.tolerance, budget)
	}
	i := max(0, slices.IndexFunc(g.Segments, func(s Segment) bool { return !s.straight() }))
	return Coords{}, &UnsupportedError{"a curve with " + g.Segments[i].Kind + " segments", target, useLinearize}
}

// straightCollection gives a collection of curves, surfaces or solids the type that its straight members allow.
func straightCollection(g *GeometryCollection, h header) Geometry {
	switch c := classNamed(detailOf(g).Class); {
	case c == nil || c.shape == shapeMixed:
		return g
	case c.shape == shapeCurves:
		return newMulti(c, h, g.Geometries)
	}
	return newMulti(classNamed("MultiSurface"), h, g.Geometries)
}

// straight returns the positions of all segments as one line.
func (g *Curve) straight(srs string, tolerance float64, budget *positionBudget) (c Coords, err error) {
	crosses := false
	for i := range g.Segments {
		s := &g.Segments[i]
		next, err := s.line(srs, tolerance)
		continues := c.Len() > 0 && next.Len() > 0
		if err == nil && continues && next.Dim != c.Dim {
			err = fmt.Errorf("it has %d ordinates, after %d", next.Dim, c.Dim)
		}
		if err != nil {
			return c, &UnsupportedError{What: s.withFault(err), Target: straightLine}
		}
		if err := budget.spend(s, next); err != nil {
			return Coords{}, err
		}
		if continues {
			s.meet(next.At(0), &g.Segments[i-1], c.At(c.Len()-1))
		}
		c = c.extend(next)
		crosses = crosses || s.crossesAntimeridian(next, srs)
	}
	if crosses {
		c.unwrap()
	}
	if n := c.Len(); n > 2 { // it may be a ring
		g.Segments[len(g.Segments)-1].meet(c.At(n-1), &g.Segments[0], c.At(0))
	}
	return c, nil
}

// meet is joinEnds for an end of s and one of its neighbour. If both are computed, that of s gives way.
func (s *Segment) meet(end []float64, neighbour *Segment, other []float64) {
	joinEnds(other, end, neighbour.givesWay(other, end), s.givesWay(end, other))
}

// givesWay reports whether an end of a segment is computed, and so may be moved to a position that is near it in plan.
func (s *Segment) givesWay(end, other []float64) bool {
	if s.hasKnots() && len(end) > 2 { // it has heights of its own, and may wind above itself
		return near(end[1:], other[1:])
	}
	first, _ := s.ends()
	return first == nil
}
