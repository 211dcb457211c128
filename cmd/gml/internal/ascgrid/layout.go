// This file finds the rows and columns of a raster in a grid.

package ascgrid

import (
	"errors"
	"fmt"
	"math"

	"github.com/gml/gml"
)

// negligible is the share of a cell by which the far side of a raster may be out of place.
const negligible = 1e-3

// layout is a grid as rows from the north, each of columns from the west.
type layout struct {
	columns, rows direction
	west, south   float64 // the outer edges
}

// direction is the axis of a grid that columns or rows are counted along.
type direction struct {
	axis, size  int
	first, sign int     // the index that the count starts at, and the way that it goes
	step        float64 // the width or the height of a cell
}

func (d direction) of(index []int) int { return (index[d.axis] - d.first) * d.sign }

func layoutOf(g *gml.Grid) (l layout, err error) {
	if g == nil {
		return l, errors.New("an ASCII raster holds a grid, and the domain of the coverage is none; use --cells with another format")
	}
	if len(g.Origin) < 2 {
		return l, errors.New("the grid has no origin and no envelope to place it; use --cells with another format")
	}
	for axis, offset := range g.Offsets {
		d := direction{axis: axis, size: g.High[axis] - g.Low[axis] + 1, first: g.Low[axis], sign: 1}
		east, north := math.Abs(offset[0]), math.Abs(offset[1])
		d.step = max(east, north)
		if offset[0] < -north || offset[1] > east { // it runs to the west or the north
			d.first, d.sign = g.High[axis], -1
		}
		switch {
		case d.step == 0 && d.size == 1: // one slice of height or time
		case min(east, north)*float64(d.size) > d.step*negligible:
			return l, errors.New("an ASCII raster cannot hold a rotated grid; use --cells with another format")
		case east > north && l.columns.size == 0:
			l.columns = d
		case north > east && l.rows.size == 0:
			l.rows = d
		default:
			return l, errAxes
		}
	}
	if l.columns.size == 0 || l.rows.size == 0 {
		return l, errAxes
	}
	l.west, l.south = l.columns.edge(g, 0), l.rows.edge(g, 1)
	return l, nil
}

var errAxes = errors.New("an ASCII raster has one axis to the east and one to the north, and the grid has others; use --cells with another format")

// edge returns the least of an ordinate that the cells reach.
func (d direction) edge(g *gml.Grid, ordinate int) float64 {
	least := min(g.Position(g.Low...)[ordinate], g.Position(g.High...)[ordinate])
	if g.Corners { // a cell reaches from its position to that of the next
		return least + min(0, g.Offsets[d.axis][ordinate])
	}
	return least - d.step/2
}

// header returns the lines that place the raster. Only GDAL and what is built on it know dx and dy, so they are
// kept for cells that are not square.
func (l layout) header() string {
	text := func(n float64) []byte { return appendNumber(nil, n) }
	size := fmt.Sprintf("dx %s\ndy %s", text(l.columns.step), text(l.rows.step))
	if math.Abs(l.columns.step-l.rows.step)*float64(l.rows.size) <= l.rows.step*negligible {
		size = fmt.Sprintf("cellsize %s", text(l.columns.step))
	}
	return fmt.Sprintf("ncols %d\nnrows %d\nxllcorner %s\nyllcorner %s\n%s\n", l.columns.size, l.rows.size, text(l.west), text(l.south), size)
}
