// This file warns of output that the official DTD or XSD accepts but the text of GML 1.0 or 2 does not, and of
// names that had to leave the namespace of a standard.

package gml

import (
	"fmt"

	"github.com/gml/gml/internal/topology"
)

// lapse is a way in which a document falls short of GML 1.0 or 2, and that the writer cannot mend. Each is a bit in a set.
type lapse uint8

const (
	lapseEmpty lapse = 1 << iota
	lapseNoSRS
	lapseInnerSRS
	lapseNotFlat
	lapseMemberName
	lapseUnofficial
	lapseWFSName
	lapseTimeStamp
)

const unofficialName = "%v does not declare %s, so it is written in the application's namespace"

// doubtGeometry warns of a geometry that is about to be written as class c, in a dialect before GML 3.
func (e *Encoder) doubtGeometry(g Geometry, c *geometryClass, where standing, statesSRS bool) {
	needsSRS := e.opts.dialect.gml1() && c.shape != shapeRing
	switch {
	case where != asTop && statesSRS:
		e.hint(lapseInnerSRS, "%v has one SRS for a whole geometry, but a %s in one has another", c.name)
	case where == asTop && needsSRS && e.scope.srs == "":
		e.hint(lapseNoSRS, "%v requires an SRS, but a %s has none; give one with gml.DefaultSRS (--srs)", c.name)
	}
	if !liesFlat(g, e.scope.degrees) {
		e.hint(lapseNotFlat,
			"%v has only polygons that lie side by side in x and y; a %s with upright or adjoining faces may not be valid", c.name)
	}
	if holdsNothing(g) {
		e.hint(lapseEmpty, "%v has no empty geometry, but a %s is written so", c.name)
	}
}

// liesFlat reports false for a wall, and for the faces of a surface of GML 3, which share edges.
func liesFlat(g Geometry, degrees bool) bool {
	switch g := g.(type) {
	case *Polygon:
		if g.Exterior == nil || g.Exterior.Coords.Dim < 3 || g.Exterior.Coords.check() != nil {
			return true
		}
		c := g.Exterior.Coords
		return c.Len() == 0 || topology.Axes(c.Flat, c.Dim, degrees) == [2]int{0, 1}
	case *MultiPolygon:
		return len(g.Polygons) < 2 || classOf(g, GML32).usual
	}
	return true
}

// doubtMemberName warns of a member that is named unlike the one before it, which GML 1.0 forbids.
func (e *Encoder) doubtMemberName(c *openCollection, local string) {
	if c.member != "" && c.member != local {
		e.hint(lapseMemberName, "a collection of %v has one member name, but %s follows another", local)
	}
	c.member = local
}

func holdsNothing(g Geometry) bool {
	if c := coordsOf(g); c != nil {
		return c.Len() == 0
	}
	empty := true
	eachPart(g, func(Geometry) { empty = false })
	return empty
}

// hint warns of the first lapse of each kind. The format takes the dialect and the subject.
func (e *Encoder) hint(kind lapse, format, subject string) {
	if e.lapses&kind == 0 {
		e.lapses |= kind
		e.repairs = append(e.repairs, e.errorFor(hint{fmt.Errorf(format, e.opts.dialect, subject)}))
	}
}
