// This file works out the box around geometries.

package gml

import (
	"slices"

	"github.com/gml/gml/internal/arc"
)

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
		for i := range curve.Segments {
			if s := &curve.Segments[i]; s.isKept() {
				e.addKept(s.Parameters, srs)
			}
		}
	} else if box, ok := g.(*Box); ok {
		e.addCoords(box.corners(srs), srs)
	} else if c := coordsOf(g); c != nil {
		e.addCoords(*c, srs)
	} else if patch := keptPatch(g); patch != nil {
		e.addKept(patch.Properties, srs)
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

// outline returns positions that show where a curve lies: on it if it can be made straight, and otherwise those that it states.
func (g *Curve) outline(srs string) (c Coords) {
	crosses := false
	for i := range g.Segments {
		next, err := g.Segments[i].drawn(srs, arc.Path{Outline: true})
		if err != nil {
			next = g.Segments[i].Coords
		}
		if c.Dim == 0 || next.Dim == c.Dim {
			c = c.extend(next)
			crosses = crosses || g.Segments[i].crossesAntimeridian(next, srs)
		}
	}
	if crosses {
		c.unwrap()
	}
	return c
}
