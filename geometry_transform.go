// This file copies a geometry into another SRS.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"

	"github.com/gml/gml/internal/number"
)

// Transform returns a copy of g in the SRS srsName. Move is given each position, east first, and changes it in place.
// It must give the same result for the same position. An error from it ends the work, and is wrapped in the one returned.
//
// The copy has the type, ids and detail of g, and every part that named an SRS names the new one. A part that
// stands in several places is moved once, and is shared in the copy too. The control points of a Tin, and
// geometries among the properties of a geometry, are moved as well. Positions of one ordinate stay as they are.
//
//   - A [Box] becomes the box around its moved area.
//   - An arc through three positions stays one, through the moved positions. Where the shape between them
//     matters, as when going to degrees, call [Linearize] first.
//   - An arc by its centre or its bulge, or a cubic spline, stays one only if its radius, angles or vectors still
//     give the moved shape. Otherwise it becomes straight lines, as by Linearize with no tolerance.
//   - A segment that cannot be made straight, such as a clothoid, is an [*UnsupportedError] unless it is only shifted.
//   - A patch or segment of unknown shape has GML's positions moved. Any other number in it is an UnsupportedError.
//   - Segments that gain more positions than the default of Limits.Positions are a [*LimitError].
//
// Parts in two different SRSs are an UnsupportedError too, since one function cannot serve both. A nil g gives nil.
func Transform(g Geometry, srsName string, move func(position []float64) error) (Geometry, error) {
	g = ownGeometry(g)
	if !partsNestWithin(g, maxNesting) {
		return nil, errTooDeep()
	}
	m := newMover(srsName, move)
	moved := m.whole(g, "")
	if m.err != nil {
		return nil, m.err
	}
	return moved, nil
}

// mover is one run of a transformation. After an error it goes on without moving anything.
type mover struct {
	from, to string // the first SRS that positions were in, and the new one
	move     func([]float64) error
	// moverFor, if it is set, takes the place of move. It gives the function for positions in an SRS, or nil to leave them.
	moverFor func(srs string, first []float64) (func([]float64) error, error)
	// approximated, if it is set, is told of what is moved only roughly. Without it, that is an error.
	approximated func(what string)
	lastSRS      string
	parts        map[Geometry]Geometry // the copies made so far
	lists        map[listIdentity][]float64
	last         []float64 // the position last moved, as it was before
	budget       positionBudget
	err          error
}

// listIdentity identifies a list of positions by its memory, which the lines that are joined from one curve share.
type listIdentity struct {
	first       *float64
	length, dim int
}

func newMover(srsName string, move func([]float64) error) *mover {
	m := &mover{to: srsName, move: move, parts: map[Geometry]Geometry{}, lists: map[listIdentity][]float64{}}
	m.budget.most = defaultPositions
	if move == nil {
		m.err = errors.New("gml: the function that moves positions is nil")
	}
	return m
}

func (m *mover) fail(err error) { m.err = cmp.Or(m.err, err) }

// anotherSRS is the Target of an error about what cannot be transformed.
const anotherSRS = "another SRS"

// whole moves a geometry that is no part of another, and so must name its SRS.
func (m *mover) whole(g Geometry, srs string) Geometry {
	moved := m.geometry(g, srs)
	if isNil(moved) || dimensionOf(moved) == 1 {
		return moved
	}
	h := moved.head()
	h.srs = m.to
	moved.setHead(h)
	return moved
}

// geometry moves g, which is in srs unless it names its own.
func (m *mover) geometry(g Geometry, srs string) Geometry {
	if isNil(g) {
		return nil
	}
	if moved, done := m.parts[g]; done {
		return moved
	}
	srs = cmp.Or(g.head().srs, srs)
	moved := mapParts(g, func(part Geometry) Geometry { return m.geometry(part, srs) })
	switch moved := moved.(type) {
	case *Box:
		moved.Coords = m.box(moved, srs)
	case *Curve:
		moved.Segments = m.segments(moved.Segments, srs)
	case *Point, *LineString, *LinearRing:
		*coordsOf(moved) = m.coords(*coordsOf(moved), srs)
	}
	if h := g.head(); h.srs != "" || h.detail != nil {
		moved.setHead(m.header(h, dimensionOf(g), srs))
	}
	m.parts[g] = moved
	return moved
}

// header moves what the header of a geometry, or of a member that was merged into it, says about places.
func (m *mover) header(h header, dim int, srs string) header {
	if h.srs != "" && dim != 1 {
		h.srs = m.to
	}
	if h.detail == nil {
		return h
	}
	d := *h.detail
	d.Attrs = slices.Clone(d.Attrs)
	if dim != 1 {
		d.Attrs = slices.DeleteFunc(d.Attrs, describesAxes)
	}
	if d.Class == anyPatch {
		d.Properties = m.kept(d.Element.Local, d.Properties, srs)
	} else {
		d.Properties = m.properties(d.Properties, srs, textOfGeometry(dim, srs, m.to))
	}
	d.points = mapAll(d.points, func(point Geometry) Geometry { return m.geometry(point, srs) })
	d.pieces = slices.Clone(d.pieces)
	for i := range d.pieces {
		d.pieces[i].header = m.header(d.pieces[i].header, dim, srs)
	}
	h.detail = d.orNil()
	return h
}

// describesAxes reports whether an attribute repeats what the old SRS says.
func describesAxes(a xml.Attr) bool {
	return a.Name.Local == "axisLabels" || a.Name.Local == "uomLabels"
}

// coords returns a moved copy of positions in srs.
func (m *mover) coords(c Coords, srs string) Coords {
	if c.Len() == 0 || c.Dim == 1 {
		return Coords{Dim: c.Dim, Flat: slices.Clone(c.Flat)}
	}
	m.last, m.lastSRS = c.At(0), srs
	move := m.moveFrom(srs)
	key := listIdentity{&c.Flat[0], len(c.Flat), c.Dim}
	if flat, done := m.lists[key]; done {
		return Coords{Dim: c.Dim, Flat: flat}
	}
	m.fail(c.check())
	moved := Coords{Dim: c.Dim, Flat: slices.Clip(slices.Clone(c.Flat))}
	if move != nil && m.err == nil {
		m.err = moveAll(moved, move)
	}
	m.lists[key] = moved.Flat
	return moved
}

// moveAll moves positions in place.
func moveAll(c Coords, move func([]float64) error) error {
	for i := range c.Len() {
		position := c.At(i)
		x, y := position[0], position[1]
		err := move(position)
		if err == nil && !number.Finite(position) {
			err = errors.New("the result is not finite")
		}
		if err != nil {
			position[0], position[1] = x, y
			return fmt.Errorf("the position %v cannot be moved: %w", position, err)
		}
	}
	return nil
}

// moveFrom returns the function for positions in an SRS. Where one serves for all, it fails if they are in another
// SRS than the earlier ones.
func (m *mover) moveFrom(srs string) func([]float64) error {
	if m.moverFor != nil {
		move, err := m.moverFor(srs, m.last)
		m.fail(err)
		return move
	}
	m.from = cmp.Or(m.from, srs)
	if srs != m.from && clashingSRS(m.from, srs) {
		m.fail(&UnsupportedError{What: fmt.Sprintf("positions in both %q and %q", m.from, srs), Target: "one transformation"})
	}
	return m.move
}

// boxSteps is how many parts each side of a box is cut into. A projection bends the sides, so the corners do not suffice.
const boxSteps = 20

// box returns the corners of the box around a moved one.
func (m *mover) box(g *Box, srs string) Coords {
	if !g.hasCorners() {
		return m.coords(g.Coords, srs)
	}
	moved := m.coords(gridOver(g.corners(srs)), srs)
	box := cornersAround(moved)
	if !isInDegrees(m.to) || box.At(1)[0]-box.At(0)[0] <= 180 {
		return box
	}
	// It may be a narrow box over the antimeridian, whose west edge is the greater.
	for i := range moved.Len() {
		moved.At(i)[0] += turnsToward(moved.At(i)[0], 180)
	}
	over := cornersAround(moved)
	if over.At(1)[0]-over.At(0)[0] >= 180 {
		return box
	}
	over.At(1)[0] += turnsToward(over.At(1)[0], 0)
	return over
}

// gridOver returns positions all over a box, at its bottom and at its top if it has a height.
func gridOver(corners Coords) Coords {
	low, high := corners.At(0), corners.At(1)
	along := func(axis, step int) float64 {
		if step == boxSteps { // exactly, which the sum might miss
			return high[axis]
		}
		return low[axis] + (high[axis]-low[axis])*float64(step)/boxSteps
	}
	grid := Coords{Dim: corners.Dim}
	for _, rest := range slices.CompactFunc([][]float64{low[2:], high[2:]}, slices.Equal) {
		for i := range boxSteps + 1 {
			for j := range boxSteps + 1 {
				grid.Flat = append(append(grid.Flat, along(0, i), along(1, j)), rest...)
			}
		}
	}
	return grid
}

func cornersAround(c Coords) Coords {
	var e extent
	e.addCoords(c, "")
	return e.corners
}
