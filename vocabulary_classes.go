// This file holds the table of GML's geometry classes, and what each may hold.

package gml

import (
	"fmt"
	"slices"
)

// structure is how a geometry class is built.
type structure uint8

const (
	shapePoint structure = iota
	shapeLine
	shapeRing
	shapeBox
	shapeSegment
	shapeJoined // segments or curves, end to end
	shapeJoinedRing
	shapePolygon
	shapePatch
	shapePatches
	shapeSolid
	shapeOrientable
	shapePoints
	shapeCurves
	shapeSurfaces
	shapeSolids
	shapeMixed
)

// holdsPositions reports whether a geometry of this structure has positions of its own, and no parts.
func (s structure) holdsPositions() bool { return s <= shapeSegment }

// hasBoundaries reports whether it may be given by an exterior and interiors.
func (s structure) hasBoundaries() bool { return s >= shapePolygon && s <= shapeSolid }

// isPolygon reports whether its parts are rings.
func (s structure) isPolygon() bool { return s == shapePolygon || s == shapePatch }

// isPatchOrSegment reports whether it stands only within a surface or a curve, and so is no geometry.
func (s structure) isPatchOrSegment() bool { return s == shapePatch || s == shapeSegment }

// isMulti reports whether it is a collection of members.
func (s structure) isMulti() bool { return s >= shapePoints }

// geometryClass is a geometry element of some dialect.
type geometryClass struct {
	name        string
	shape       structure
	least, most int    // positions; most is 0 for any number
	member      string // the property that holds its parts
	modern      string // its name in GML 3, if that differs
	usual       bool   // a Go type is written as this class unless its Detail says otherwise
	old         bool   // GML 1.0 or 2 has it
	gridded     bool   // it is a patch through rows of positions, which is kept as it is
}

// classes drives both the geometry reader and the geometry writer.
var classes = [...]geometryClass{
	{name: "Point", shape: shapePoint, least: 1, most: 1, usual: true, old: true},
	{name: "LineString", shape: shapeLine, least: 2, usual: true, old: true},
	{name: "LinearRing", shape: shapeRing, least: 4, usual: true, old: true},
	{name: "Polygon", shape: shapePolygon, usual: true, old: true},
	{name: "Box", shape: shapeBox, least: 2, most: 2, modern: "Envelope", usual: true, old: true},
	{name: "MultiPoint", shape: shapePoints, member: "pointMember", usual: true, old: true},
	{name: "MultiLineString", shape: shapeCurves, member: "lineStringMember", modern: "MultiCurve", usual: true, old: true},
	{name: "MultiPolygon", shape: shapeSurfaces, member: "polygonMember", modern: "MultiSurface", usual: true, old: true},
	{name: "GeometryCollection", shape: shapeMixed, member: "geometryMember", modern: "MultiGeometry", usual: true, old: true},
	{name: "MultiGeometry", shape: shapeMixed, member: "geometryMember", usual: true, old: true},

	{name: "Envelope", shape: shapeBox, least: 2, most: 2, usual: true},
	{name: "EnvelopeWithTimePeriod", shape: shapeBox, least: 2, most: 2},
	{name: "MultiCurve", shape: shapeCurves, member: "curveMember", usual: true},
	{name: "MultiSurface", shape: shapeSurfaces, member: "surfaceMember", usual: true},
	{name: "Curve", shape: shapeJoined, member: "segments"},
	{name: "CompositeCurve", shape: shapeJoined, member: "curveMember"},
	{name: "Ring", shape: shapeJoinedRing, member: "curveMember"},
	{name: "Surface", shape: shapePatches, member: "patches"},
	{name: "PolyhedralSurface", shape: shapePatches, member: "polygonPatches"},
	{name: "TriangulatedSurface", shape: shapePatches, member: "trianglePatches"},
	{name: "Tin", shape: shapePatches, member: "trianglePatches"},
	{name: "CompositeSurface", shape: shapeSurfaces, member: "surfaceMember"},
	{name: "Shell", shape: shapeSurfaces, member: "surfaceMember"},
	{name: "OrientableCurve", shape: shapeOrientable, member: "baseCurve"},
	{name: "OrientableSurface", shape: shapeOrientable, member: "baseSurface"},
	{name: "Solid", shape: shapeSolid, usual: true},
	{name: "MultiSolid", shape: shapeSolids, member: "solidMember"},
	{name: "CompositeSolid", shape: shapeSolids, member: "solidMember"},
	{name: "GeometricComplex", shape: shapeMixed, member: "element"},

	{name: "PolygonPatch", shape: shapePatch, usual: true},
	{name: "Triangle", shape: shapePatch, usual: true},
	{name: "Rectangle", shape: shapePatch, usual: true},
	{name: straightSegment, shape: shapeSegment, least: 2},
	{name: "Arc", shape: shapeSegment, least: 3},
	{name: "ArcString", shape: shapeSegment, least: 3},
	{name: "Circle", shape: shapeSegment, least: 3, most: 3},
	{name: "ArcByBulge", shape: shapeSegment, least: 2},
	{name: "ArcStringByBulge", shape: shapeSegment, least: 2},
	{name: "ArcByCenterPoint", shape: shapeSegment, least: 1, most: 1},
	{name: "CircleByCenterPoint", shape: shapeSegment, least: 1, most: 1},
	{name: "Geodesic", shape: shapeSegment, least: 2},
	{name: "GeodesicString", shape: shapeSegment, least: 2},
	{name: "CubicSpline", shape: shapeSegment, least: 2},
	{name: "BSpline", shape: shapeSegment},
	{name: "Bezier", shape: shapeSegment},
	{name: "OffsetCurve", shape: shapeSegment},
	{name: "Clothoid", shape: shapeSegment},
	{name: "Cone", shape: shapePatch, gridded: true},
	{name: "Cylinder", shape: shapePatch, gridded: true},
	{name: "Sphere", shape: shapePatch, gridded: true},
}

func classIndex(match func(*geometryClass) bool) int {
	for i := range classes {
		if match(&classes[i]) {
			return i
		}
	}
	return -1
}

func classNamed(name string) *geometryClass {
	for i := range classes {
		if classes[i].name == name {
			return &classes[i]
		}
	}
	return nil
}

// classOf returns the class that a dialect writes g as. Before GML 3, it is nil for curves and solids.
func classOf(g Geometry, d Dialect) *geometryClass {
	c := classNamed(g.class())
	if !d.gml3() {
		switch {
		case c == nil || !c.old:
			return nil
		case c.shape == shapeMixed && d == GML2:
			return classNamed("MultiGeometry")
		}
		return c
	}
	if c == nil {
		c = classNamed("Polygon")
	} else if c.modern != "" {
		c = classNamed(c.modern)
	}
	if detail := g.head().detail; detail != nil {
		if named := classNamed(detail.Class); named != nil && named.suits(g) {
			c = named
		}
	}
	if c.name == "Shell" && d == GML31 {
		return classNamed("CompositeSurface")
	}
	return c
}

// suits reports whether g can be written as class c.
func (c *geometryClass) suits(g Geometry) bool {
	switch g := g.(type) {
	case *LineString:
		return c.shape == shapeJoined
	case *LinearRing:
		return c.shape == shapeJoinedRing
	case *Curve:
		return c.shape == shapeJoined || c.shape == shapeJoinedRing
	case *Box:
		return c.shape == shapeBox && !c.old
	case *Polygon, *CurvePolygon:
		return c.shape == shapePatches
	case *MultiPolygon:
		return (c.shape == shapePatches || c.shape == shapeSurfaces) && !c.old
	case *GeometryCollection:
		takesCurved := !c.old && (c.shape == shapePatches || c.shape >= shapeCurves)
		return takesCurved && !slices.ContainsFunc(g.Geometries, func(m Geometry) bool { return !c.holds(m) })
	}
	return false
}

// holds reports whether g may be a member of class c.
func (c *geometryClass) holds(g Geometry) bool {
	var want structure
	switch g := g.(type) {
	case *Point:
		want = shapePoints
	case *LineString, *LinearRing, *Curve:
		want = shapeCurves
	case *Polygon, *CurvePolygon, *MultiPolygon:
		want = shapeSurfaces
	case *Solid:
		want = shapeSolids
	case *GeometryCollection:
		if named := classNamed(detailOf(g).Class); named != nil && named.shape != shapeCurves {
			want = max(named.shape, shapeSurfaces)
		}
	}
	switch c.shape {
	case shapeJoined, shapeJoinedRing:
		return want == shapeCurves
	case shapePatches, shapeSolid:
		return want == shapeSurfaces
	}
	return c.shape == shapeMixed || c.shape == want
}

// countError words a fault that countFault has found, in n positions of a class.
func countError(class, fault string, n int) error {
	return fmt.Errorf("a %s has %s positions: %d", class, fault, n)
}

// countFault returns what is wrong with n positions for class c, or "".
func (c *geometryClass) countFault(n int) string {
	switch {
	case n == 0:
	case n < c.least:
		return "too few"
	case c.most > 0 && n > c.most:
		return "too many"
	case n%2 == 0 && (c.name == "Arc" || c.name == "ArcString"):
		return "an even number of"
	}
	return ""
}
