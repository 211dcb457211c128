// This file writes positions: as coordinates or coord, and in GML 3 as pos, posList or corners.

package gml

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/tuples"
)

// checkPositions fails unless the positions suit class c.
func (e *Encoder) checkPositions(coords Coords, c *geometryClass) {
	n := coords.Len()
	if fault := c.countFault(n); fault != "" {
		e.fail(countError(c.name, fault, n))
	} else if c.shape == shapeRing && !coords.closed() {
		e.fail(errOpenRing)
	}
	e.fail(coords.check())
}

// positions writes the coordinates of class c.
func (e *Encoder) positions(coords Coords, c *geometryClass) {
	d, n := e.opts.dialect, coords.Len()
	e.checkPositions(coords, c)
	if e.fault != nil {
		return
	}
	if d.gml3() {
		e.directPositions(coords, c)
		return
	}
	if e.whole { // for the bounds that a collection must have before GML 3
		e.extent.addCoords(coords, e.scope.srs)
	}
	// Only GML 2 has coord, and only coordinates can be empty.
	if e.opts.coordElements && d == GML2 && n > 0 {
		e.coordElements(coords)
		return
	}
	e.x.Start(e.gml("coordinates"))
	switch {
	case e.ownFormat:
		e.separators(coords)
	case passesForPairs(coords) && d != Profile3: // whose text can have no attributes
		e.x.Plain("ts", ";")
		e.list(coords, &tuples.Semicolon)
		return
	}
	e.list(coords, &e.format)
}

// passesForPairs reports whether positions, which have only blanks between them, would be read as fewer that lack their commas.
func passesForPairs(coords Coords) bool { return coords.Dim == 1 && coords.Len() > 2 }

// directPositions writes positions as GML 3 has them.
func (e *Encoder) directPositions(coords Coords, c *geometryClass) {
	n := coords.Len()
	switch {
	case c.shape == shapeBox:
		for i, corner := range []string{"lowerCorner", "upperCorner"}[:n] {
			e.x.Start(e.gml(corner))
			e.list(Coords{Dim: coords.Dim, Flat: coords.At(i)}, &tuples.Blank)
		}
	case c.most == 1:
		e.x.Start(e.gml("pos"))
		e.unusualDimension(coords) // PostGIS looks nowhere else
		e.list(coords, &tuples.Blank)
	default:
		e.x.Start(e.gml("posList"))
		if n > 0 { // also in two dimensions, since an envelope or the SRS may suggest three
			e.x.Plain("srsDimension", strconv.Itoa(coords.Dim))
		}
		e.list(coords, &tuples.Blank)
	}
}

// unusualDimension writes srsDimension for positions that have not two ordinates.
func (e *Encoder) unusualDimension(coords Coords) {
	if coords.Len() > 0 && coords.Dim != 2 {
		e.x.Plain("srsDimension", strconv.Itoa(coords.Dim))
	}
}

// separators writes the attributes of a chosen format.
func (e *Encoder) separators(coords Coords) {
	decimal, cs, ts := e.format.Separators()
	e.x.Plain("decimal", decimal)
	e.x.Plain("cs", cs)
	e.x.Plain("ts", ts)
	dim := cmp.Or(e.scope.srsDim, 2) // all that a reader can go by, if the separators are the same
	misread := coords.Len() > 0 && coords.Dim != dim
	if misread && e.format.Flat() {
		e.fail(fmt.Errorf("with cs equal to ts, positions of %d ordinates would be read as positions of %d", coords.Dim, dim))
	}
}

// list writes the text of the open element, and ends it.
func (e *Encoder) list(coords Coords, format *tuples.Format) {
	coords.Flat = e.opts.rounded(coords.Flat, &e.rounded)
	switch {
	case coords.Len() == 0:
	case !e.ownFormat || format == &tuples.Blank: // nothing in it needs escaping
		e.x.Content()
		e.x.Buf = format.Append(e.x.Buf, coords.Flat, coords.Dim, e.scope.swap)
	default:
		e.x.Text(string(format.Append(nil, coords.Flat, coords.Dim, e.scope.swap)))
	}
	e.x.End()
}

// coordElements writes each position as a coord, with X, Y and Z.
func (e *Encoder) coordElements(coords Coords) {
	if coords.Dim > 3 {
		e.unsupported("more than three ordinates in a coord", "leave out the CoordElements option")
		return
	}
	coords.Flat = e.opts.rounded(coords.Flat, &e.rounded)
	swap := e.scope.swap && coords.Dim > 1
	for i := range coords.Len() {
		e.x.Start(e.gml("coord"))
		e.x.Inline()
		position := coords.At(i)
		for axis, value := range position {
			if swap && axis < 2 {
				value = position[1-axis]
			}
			e.x.Start(e.gml("XYZ"[axis : axis+1]))
			e.x.Content()
			e.x.Buf = number.Append(e.x.Buf, value)
			e.x.End()
		}
		e.x.End()
	}
}
