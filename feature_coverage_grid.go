// This file holds a grid, and where its cells lie.

package gml

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gml/gml/internal/gridorder"
	"github.com/gml/gml/internal/number"
)

// Grid is the domain of a [Coverage] whose cells stand in rows and columns, with the order in which values fill it.
// Only Low and High are needed. An index has a number for each axis of the grid.
type Grid struct {
	Low, High []int    // the least index and the greatest, both included
	Axes      []string // their labels

	SRSName string
	// Origin is the position of the cell at OriginIndex, or at index 0 if that is nil. With no Origin, the grid has no place.
	Origin      []float64
	OriginIndex []int
	// Offsets has the step from one cell to the next along each axis of the grid. Like Origin, each is east first.
	Offsets [][]float64
	// Corners says that a cell's position is its first corner, and not its centre.
	Corners bool

	Rule  string // "Linear", which "" stands for, or "Boustrophedonic"; other rules give no cells
	Order []int  // the axes from 1, the fastest first, negative from High to Low; nil for 1, 2 and so on
	Start []int  // the index of the first value; nil for Low
}

// Position returns the position of a cell in a new slice, or nil if the grid has no place or the index does not suit it.
func (g *Grid) Position(index ...int) []float64 {
	if g == nil || g.Origin == nil {
		return nil
	}
	if g.check() != nil || len(index) != len(g.Low) {
		return nil
	}
	position := make([]float64, len(g.Origin))
	g.place(index, position)
	return position
}

// check reports a grid whose fields do not agree.
func (g *Grid) check() error {
	if _, err := gridorder.Count(g.Low, g.High); err != nil || g.Origin == nil {
		return err
	}
	isUnfit := func(v []float64) bool { return len(v) == 0 || len(v) != len(g.Origin) || !number.Finite(v) }
	switch {
	case len(g.Offsets) != len(g.Low):
		return fmt.Errorf("the grid has %d axes and %d offset vectors", len(g.Low), len(g.Offsets))
	case g.OriginIndex != nil && len(g.OriginIndex) != len(g.Low):
		return fmt.Errorf("the grid has %d axes, and the index of its origin %d", len(g.Low), len(g.OriginIndex))
	case isUnfit(g.Origin) || slices.ContainsFunc(g.Offsets, isUnfit):
		return errors.New("the origin and the offset vectors of the grid are not finite numbers of one dimension")
	}
	return nil
}

// place sets position to that of a cell. The grid has an origin, and has passed check.
func (g *Grid) place(index []int, position []float64) {
	copy(position, g.Origin)
	for axis, offset := range g.Offsets {
		steps := float64(index[axis])
		if g.OriginIndex != nil {
			steps -= float64(g.OriginIndex[axis])
		}
		for i, length := range offset {
			position[i] += float64(steps * length) // the conversion keeps results the same on processors that fuse
		}
	}
}

func (g *Grid) size(axis int) float64 { return float64(g.High[axis]-g.Low[axis]) + 1 }

// reach returns the least and the greatest of one ordinate over the grid, when that is widened by so many cells
// before its first position and after its last.
func (g *Grid) reach(ordinate int, before, after float64) (least, greatest float64) {
	least = g.Position(g.Low...)[ordinate]
	greatest = least
	for axis, offset := range g.Offsets {
		from, to := -before*offset[ordinate], (g.size(axis)-1+after)*offset[ordinate]
		least += min(from, to)
		greatest += max(from, to)
	}
	return least, greatest
}

// margins returns how far a cell reaches before and after its position, in cells.
func (g *Grid) margins() (before, after float64) {
	if g.Corners {
		return 0, 1
	}
	return 0.5, 0.5
}

// extent returns the polygon of the outer edges of the cells, in plan and anticlockwise, or nil.
func (g *Grid) extent() Geometry {
	if len(g.Origin) < 2 {
		return nil
	}
	before, after := g.margins()
	corner := g.Position(g.Low...)
	var sides [][2]float64
	for axis, offset := range g.Offsets {
		if offset[0] != 0 || offset[1] != 0 { // which an axis of height or time is not
			corner[0] -= before * offset[0]
			corner[1] -= before * offset[1]
			sides = append(sides, [2]float64{g.size(axis) * offset[0], g.size(axis) * offset[1]})
		}
	}
	if len(sides) != 2 { // the box around it must serve
		west, east := g.reach(0, before, after)
		south, north := g.reach(1, before, after)
		corner, sides = []float64{west, south}, [][2]float64{{east - west, 0}, {0, north - south}}
	}
	x, y, u, v := corner[0], corner[1], sides[0], sides[1]
	if u[0]*v[1] < u[1]*v[0] {
		u, v = v, u
	}
	ring := XY(x, y, x+u[0], y+u[1], x+u[0]+v[0], y+u[1]+v[1], x+v[0], y+v[1], x, y)
	if !number.Finite(ring.Flat) {
		return nil
	}
	return &Polygon{SRSName: g.SRSName, Exterior: &LinearRing{SRSName: g.SRSName, Coords: ring}}
}

// pitch returns the most that one ordinate changes from a cell to the next.
func (g *Grid) pitch(ordinate int) (most float64) {
	for _, offset := range g.Offsets {
		most = max(most, math.Abs(offset[ordinate]))
	}
	return most
}

// liesWithin reports whether all positions are between two corners, give or take what rounding explains.
func (g *Grid) liesWithin(corners Coords) bool {
	for ordinate := range 2 {
		least, greatest := g.reach(ordinate, 0, 0)
		slack := g.pitch(ordinate) / 4
		if least < corners.At(0)[ordinate]-slack || greatest > corners.At(1)[ordinate]+slack {
			return false
		}
	}
	return true
}

// fillsByCorners reports whether the cells fill a box if their positions are corners. Servers round the offset vectors,
// and that adds up, so the far sides need only be nearer to this reading than to that of centres.
func (g *Grid) fillsByCorners(corners Coords) bool {
	first := g.Position(g.Low...)
	for ordinate := range 2 {
		low, high := corners.At(0)[ordinate], corners.At(1)[ordinate]
		least, greatest := g.reach(ordinate, 0, 1)
		pitch := g.pitch(ordinate)
		startsAtEdge := min(math.Abs(first[ordinate]-low), math.Abs(first[ordinate]-high)) < pitch/10
		fills := math.Abs(least-low) < pitch/2 && math.Abs(greatest-high) < pitch/2
		if !startsAtEdge || !fills {
			return false
		}
	}
	return true
}
