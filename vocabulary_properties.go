// This file holds GML's own properties, and the geometries that each allows.

package gml

import (
	"encoding/xml"
	"slices"
	"strings"
)

// leadingRank gives the order of the properties that every GML object may start with, and 0 for others.
func leadingRank(local string) int {
	return 1 + slices.Index([]string{"metaDataProperty", "description", "descriptionReference", "identifier", "name", "boundedBy"}, local)
}

func isLeading(name xml.Name) bool { return name.Space == Namespace && leadingRank(name.Local) > 0 }

func namedLikeMember(local string) bool {
	lower := strings.ToLower(local[max(0, len(local)-len("members")):])
	return strings.HasSuffix(lower, "member") || lower == "members"
}

// geometryProperty returns the class that one of GML's geometry properties allows, or "Geometry" for any,
// and the dialects that have the property.
func geometryProperty(local string) (class string, in dialects) {
	switch local {
	case "pointProperty", "location", "position", "centerOf":
		return "Point", inAll
	case "centerLineOf", "edgeOf":
		return "LineString", inAll
	case "extentOf":
		return "Polygon", inAll
	case "multiPointProperty", "multiLocation", "multiPosition", "multiCenterOf":
		return "MultiPoint", inAll
	case "multiCenterLineOf", "multiEdgeOf":
		return "MultiLineString", inAll
	case "multiExtentOf", "multiCoverage":
		return "MultiPolygon", inAll
	case "lineStringProperty":
		return "LineString", inAll &^ (1 << GML32)
	case "polygonProperty":
		return "Polygon", inAll &^ (1 << GML32)
	case "coverage":
		return "Polygon", inGML1 | inGML2
	case "multiLineStringProperty":
		return "MultiLineString", inGML1 | inGML2
	case "multiPolygonProperty":
		return "MultiPolygon", inGML1 | inGML2
	case "geometryProperty":
		return anyClass, inGML1 | inGML2
	case "geometryCollectionProperty":
		return "GeometryCollection", inGML1
	case "multiGeometryProperty":
		return "GeometryCollection", inGML2 | inGML3
	case "curveProperty":
		return "LineString", inGML3
	case "surfaceProperty":
		return "Polygon", inGML3
	case "multiCurveProperty":
		return "MultiLineString", inGML3
	case "multiSurfaceProperty":
		return "MultiPolygon", inGML3
	case "solidProperty":
		return "Solid", inGML3
	}
	return "", 0
}

// anyClass stands for the class of a geometry where any will do.
const anyClass = "Geometry"

// gml1GeometryProperties lists those that geometryProperty gives to GML 1.0.
const gml1GeometryProperties = `geometryProperty pointProperty location position centerOf lineStringProperty centerLineOf
	edgeOf polygonProperty extentOf coverage multiPointProperty multiLocation multiPosition multiCenterOf multiLineStringProperty
	multiCenterLineOf multiEdgeOf multiPolygonProperty multiExtentOf multiCoverage geometryCollectionProperty`

// familyOf returns the simple class whose properties take g in a dialect: in GML 3 a curve goes where
// a LineString does, and a surface of patches where a Polygon does.
func familyOf(g Geometry, d Dialect) string {
	c := classOf(g, d)
	if c == nil || !d.gml3() {
		return g.class()
	}
	return c.family()
}

func (c *geometryClass) family() string {
	switch c.shape {
	case shapeJoined:
		return "LineString"
	case shapeJoinedRing:
		return "LinearRing"
	case shapeBox:
		return "Box"
	case shapePatches:
		return "Polygon"
	case shapeCurves:
		return "MultiLineString"
	case shapeSurfaces:
		if c.usual {
			return "MultiPolygon"
		}
		return "Polygon"
	case shapeMixed:
		if c.usual {
			return "GeometryCollection"
		}
	case shapeSolids:
		if c.name == "CompositeSolid" {
			return "Solid"
		}
	}
	return c.name
}

// allows reports whether a property for geometries of the given class takes g.
func allows(class string, g Geometry, d Dialect) bool {
	if class == anyClass {
		return g.class() != "Box" && (g.class() != "LinearRing" || !d.gml1())
	}
	return class == familyOf(g, d)
}

// simpleFamily returns the Go type that one of GML 3's families of geometry is, if it is straight.
func simpleFamily(class string) string {
	switch class {
	case "Curve":
		return "LineString"
	case "Surface":
		return "Polygon"
	case "MultiCurve":
		return "MultiLineString"
	case "MultiSurface":
		return "MultiPolygon"
	case "":
		return anyClass
	}
	return class
}

// oldClass returns the class that holds a family of geometry in GML 1.0 and 2.
func oldClass(family string) string {
	if family == "Surface" { // with several patches it is a MultiPolygon
		return anyClass
	}
	if c := classNamed(simpleFamily(family)); c != nil && c.old {
		return c.family()
	}
	return anyClass
}

// wantedClass returns the class that p is for if it is one of GML's geometry properties, and otherwise "".
func wantedClass(p *Property) string {
	if p.Name.Space != Namespace {
		return ""
	}
	class, _ := geometryProperty(p.Name.Local)
	return class
}
