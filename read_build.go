// This file makes a geometry of what has been read for it, and checks that its parts fit.

package gml

import (
	"errors"
	"fmt"
	"slices"
)

// build makes the simplest geometry that holds what was read.
func (r *reader) build(d *draft) Geometry {
	d.srs = r.scope.srs
	orientation := ""
	switch c := d.class; {
	case c.shape == shapeOrientable:
		orientation = takeAttr(&d.attrs, "orientation")
	case c.shape == shapePatch || c.name == straightSegment:
		takeAttr(&d.attrs, "interpolation") // it can have only one value
	}
	if d.class.shape != shapeSegment { // a Segment has fields for these
		d.keepDetail()
	}
	var g Geometry
	if d.class.shape.holdsPositions() {
		g = r.buildPositions(d)
	} else if ring := d.onlyRing(); ring != nil {
		g = &Polygon{ID: d.id, SRSName: d.srs, Exterior: ring, Detail: d.detail}
	} else {
		hasInteriors := d.parts != nil && d.class.member == ""
		if d.exterior != nil || hasInteriors {
			d.parts = slices.Insert(d.parts, 0, d.exterior)
		}
		d.inheritUpward()
		r.agreeParts(d)
		g = r.buildParts(d, orientation)
	}
	if r.check != nil {
		r.check.geometry(r, new(*d), g)
	}
	return g
}

// keepDetail puts in the header what the geometry's type has no field for.
func (d *draft) keepDetail() {
	// An orientable geometry takes the class of its base.
	classMatters := !d.class.usual && d.class.shape != shapeOrientable
	if d.attrs == nil && d.properties == nil && !classMatters {
		return
	}
	if d.detail == nil {
		d.detail = &Detail{}
	}
	d.detail.Attrs, d.detail.Properties = d.attrs, d.properties
	if !d.class.usual {
		d.detail.Class = d.class.name
	}
}

// onlyRing returns the boundary of the usual polygon, which has no holes and needs no more checks. For all else it is nil.
func (d *draft) onlyRing() *LinearRing {
	ring, ok := d.exterior.(*LinearRing)
	if !ok || d.class.shape != shapePolygon || d.parts != nil {
		return nil
	}
	if len(ring.Coords.Flat) == 0 || ring.SRSName != d.srs {
		return nil
	}
	return ring
}

// inheritUpward gives a geometry with no srsName the one that all its parts state.
func (d *draft) inheritUpward() {
	if d.ownSRS {
		return
	}
	name, found := "", false
	for _, part := range d.parts {
		if isNil(part) || part.head().href != "" {
			continue
		}
		if found && part.head().srs != name {
			return
		}
		name, found = part.head().srs, true
	}
	if found {
		d.srs = name
	}
}

func (r *reader) buildPositions(d *draft) Geometry {
	coords := Coords{Dim: d.dim, Flat: r.keepNumbers(d.first)}
	count := max(coords.Len(), len(d.pointHrefs))
	r.doubtAxes(d.at, coords)
	var g Geometry
	switch shape := d.class.shape; {
	case d.pointHrefs != nil && (shape == shapePoint || shape == shapeBox):
		r.fail(d.at, fmt.Errorf("a %s cannot refer to a point", d.class.name))
		g = &Point{}
	case shape == shapeSegment || d.pointHrefs != nil:
		s := Segment{Kind: straightSegment, Coords: coords, PointHrefs: d.pointHrefs}
		if shape == shapeSegment {
			s.Kind, s.Parameters, s.Attrs = d.class.name, d.properties, d.attrs
			s.NorthFirst = r.scope.swap && d.properties != nil
		}
		g = &Curve{Segments: []Segment{s}}
	case shape == shapePoint:
		g = &Point{Coords: coords}
	case shape == shapeLine:
		g = &LineString{Coords: coords}
	case shape == shapeBox:
		g = &Box{Coords: coords}
	default:
		if coords.canBeClosed() {
			cause := errOpenRing
			if coords.Dim == 2 && closesAsTriples(coords.Flat) {
				cause = fmt.Errorf("%w, but would be in three dimensions; its srsDimension may be wrong", cause)
			}
			r.repair(d.at, cause)
			coords.Flat = append(coords.Flat, coords.At(0)...)
			count++
		}
		g = &LinearRing{Coords: coords}
	}
	if fault := d.class.countFault(count); fault != "" && !r.opts.skipCoordinates {
		r.fail(d.at, countError(d.class.name, fault, count))
	}
	if d.href != "" && count > 0 {
		r.repair(d.at, errors.New("a geometry has both a link and positions; the positions are taken"))
		d.href = ""
	}
	if isLine := d.class.shape != shapePoint && d.class.shape != shapeBox; isLine && d.points != nil {
		d.header = d.withPoints(d.points)
	}
	g.setHead(d.header)
	return g
}

// closesAsTriples reports whether numbers would make a closed ring in three dimensions.
func closesAsTriples(flat []float64) bool {
	return len(flat) >= 12 && len(flat)%3 == 0 && slices.Equal(flat[:3], flat[len(flat)-3:])
}

func (r *reader) buildParts(d *draft, orientation string) Geometry {
	c := d.class
	if len(d.parts) > 0 {
		d.href = ""
	}
	for i, part := range d.parts {
		switch {
		case part == nil:
		case c.shape.isPolygon():
			d.parts[i] = r.ring(d, part)
		case c.shape == shapeOrientable || c.holds(part):
		case c.shape.isMulti():
			r.repair(d.at, fmt.Errorf("a %s holds a %s; it is read as a GeometryCollection", c.name, part.class()))
		default:
			r.fail(d.at, fmt.Errorf("a %s cannot be part of a %s", part.class(), c.name))
			return &GeometryCollection{}
		}
	}
	switch c.shape {
	case shapePolygon, shapePatch:
		if len(d.parts) == 1 && !r.opts.skipCoordinates && isEmptyRing(d.parts[0]) {
			d.parts = nil
		}
		return newPolygon(d.header, d.parts)
	case shapeSolid:
		for _, shell := range d.parts {
			plainShell(shell)
		}
		return newSolid(d.header, d.parts)
	case shapeJoined, shapeJoinedRing:
		return r.buildLine(d)
	case shapeOrientable:
		return r.buildOrientable(d, orientation)
	case shapePatches:
		isOnePatch := c.name == "Surface" && len(d.parts) == 1
		if isOnePatch && d.parts[0].class() != "MultiPolygon" && !isKeptPatch(d.parts[0]) {
			d.parts[0].setHead(d.header)
			return d.parts[0]
		}
	}
	return newMulti(c, d.header, d.parts)
}

// isEmptyRing reports whether a boundary says nothing. It is how an empty polygon is written before GML 3.
func isEmptyRing(g Geometry) bool {
	ring, ok := g.(*LinearRing)
	if !ok {
		return g == nil
	}
	return ring.Coords.Len() == 0 && ring.ID == "" && ring.Href == ""
}

// plainShell forgets whether a shell was GML 3.1's CompositeSurface or 3.2's Shell. The dialect decides that.
func plainShell(shell Geometry) {
	if multi, ok := shell.(*MultiPolygon); ok {
		if d := detailOf(multi); d.Element.Local == "" && (d.Class == "Shell" || d.Class == "CompositeSurface") {
			d.Class = ""
			multi.Detail = d.orNil()
		}
	}
}

// ring returns a part of a polygon as a boundary.
func (r *reader) ring(d *draft, part Geometry) Geometry {
	switch part.(type) {
	case *LinearRing:
		return part
	case *Curve:
		if c := detailOf(part).Class; c == "" || c == "Ring" {
			return part
		}
	case *LineString:
	default:
		r.fail(d.at, fmt.Errorf("a %s cannot be the boundary of a %s", part.class(), d.class.name))
		return nil
	}
	r.repair(d.at, errors.New("a boundary is a line, not a ring"))
	line, _, _ := join(header{srs: part.head().srs}, []Geometry{part})
	return r.closeRing(d, line)
}

func (r *reader) closeRing(d *draft, line Geometry) Geometry {
	ring, err := asRing(line)
	if err != nil {
		r.repair(d.at, err)
	}
	if c := coordsOf(ring); c != nil && classNamed("LinearRing").countFault(c.Len()) != "" {
		r.fail(d.at, fmt.Errorf("a ring has too few positions: %d", c.Len()))
	}
	return ring
}

func (r *reader) buildLine(d *draft) Geometry {
	for _, part := range d.parts {
		if h := part.head(); h.href == "" && clashingSRS(h.srs, d.srs) {
			r.fail(d.at, fmt.Errorf("the parts of a %s are in %q and %q", d.class.name, d.srs, h.srs))
		}
	}
	line, gap, err := join(d.header, d.parts)
	if err != nil {
		r.fail(d.at, err)
		return &LineString{}
	}
	var gapAtArc, openAtArc bool
	if _, curved := line.(*Curve); curved {
		gapAtArc, openAtArc = gapsAtArcs(d.parts, d.srs)
	}
	if gap || gapAtArc {
		r.repair(d.at, fmt.Errorf("the parts of a %s do not meet; a straight line joins them", d.class.name))
	}
	if d.class.shape == shapeJoinedRing {
		line = r.closeRing(d, line)
		if openAtArc {
			r.repair(d.at, errOpenRing)
		}
	}
	forgetUsualClass(line)
	return line
}

// forgetUsualClass drops the class of a joined line where it is the only one that the type can be written as.
func forgetUsualClass(line Geometry) {
	detail := detailOf(line)
	_, curved := line.(*Curve)
	usualCurve := curved && detail.Class == "Curve"
	usualRing := detail.Class == "Ring" && detail.pieces == nil
	if detail.Element.Local == "" && (usualCurve || usualRing) {
		h := line.head()
		detail.Class = ""
		h.detail = detail.orNil()
		line.setHead(h)
	}
}

func (r *reader) buildOrientable(d *draft, orientation string) Geometry {
	if len(d.parts) != 1 || !slices.Contains([]string{"", "+", "-"}, orientation) {
		r.fail(d.at, fmt.Errorf(`an %s needs one base, and an orientation of "+" or "-"`, d.class.name))
		return &GeometryCollection{}
	}
	g := d.parts[0]
	if orientation == "-" {
		g = oriented(g, d.id)
		r.lists.confirm(r.lists.assumed) // the numbers are no longer in the order of the file
	}
	h, detail := g.head(), detailOf(g)
	if orientation != "-" && h.href == "" && d.id != "" {
		detail.baseID, h.id = h.id, d.id
	}
	detail.Properties = append(d.properties, detail.Properties...)
	h.detail = detail.orNil()
	g.setHead(h)
	return g
}
