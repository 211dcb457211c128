// This file holds the geometry types.

package gml

import (
	"encoding/xml"

	"github.com/gml/gml/internal/shape"
)

//go:generate go run ./internal/genmethods

// Geometry is one of [*Point], [*LineString], [*LinearRing], [*Polygon], [*Box], [*MultiPoint],
// [*MultiLineString], [*MultiPolygon] and [*GeometryCollection], or for what only GML 3 has,
// [*Curve], [*CurvePolygon] and [*Solid]. [Linearize] turns the last three into the others.
//
// Every one has these fields:
//   - ID, its gid, gml:id or ID.
//   - SRSName, as written. The decoder fills it in on parts too; the encoder lets a part with none
//     take that of the geometry or envelope around it.
//   - Href, set if the geometry is given by reference and so has no positions. See [Resolver].
//   - Detail, which is nil unless GML 3, WKB or WKT said more than the shape.
//
// The methods for encoding/json and encoding/xml have value receivers, so that a field need not be a pointer.
// Those packages take a nil pointer, but a direct call of MarshalJSON or MarshalXML on one panics.
//
// A geometry with no positions is empty, as each zero value is. A struct that embeds a geometry stands for that geometry.
type Geometry interface {
	// Bounds returns the smallest box around the positions, or nil if there are none.
	Bounds() *Box
	// Ref returns the ID, SRSName and Href fields.
	Ref() (id, srsName, href string)

	kind() Kind
	class() string
	isNil() bool
	head() header
	setHead(h header)
	self() Geometry
	clone() Geometry
}

// Point is one position.
type Point struct {
	ID, SRSName, Href string
	Coords            Coords
	Detail            *Detail
}

// LineString is two or more positions joined by straight lines.
type LineString struct {
	ID, SRSName, Href string
	Coords            Coords
	Detail            *Detail
}

// LinearRing is four or more positions, of which the last repeats the first.
type LinearRing struct {
	ID, SRSName, Href string
	Coords            Coords
	Detail            *Detail
}

// Polygon is a surface with an outer boundary and any number of holes.
type Polygon struct {
	ID, SRSName, Href string
	Exterior          *LinearRing
	Interiors         []*LinearRing
	Detail            *Detail
}

// Box is an extent: the position of the least ordinates, then that of the greatest. It is GML 3's Envelope.
type Box struct {
	ID, SRSName, Href string
	Coords            Coords
	Detail            *Detail
}

// MultiPoint is a collection of points.
type MultiPoint struct {
	ID, SRSName, Href string
	Points            []*Point
	Detail            *Detail
}

// MultiLineString is a collection of line strings.
type MultiLineString struct {
	ID, SRSName, Href string
	LineStrings       []*LineString
	Detail            *Detail
}

// MultiPolygon is a collection of polygons. GML 3's surfaces of several patches read as one too.
type MultiPolygon struct {
	ID, SRSName, Href string
	Polygons          []*Polygon
	Detail            *Detail
}

// GeometryCollection is a collection of any geometries, GML 2's MultiGeometry. A MultiCurve or
// MultiSurface with arcs, and a MultiSolid, read as one too.
type GeometryCollection struct {
	ID, SRSName, Href string
	Geometries        []Geometry
	Detail            *Detail
}

// Curve is a line with a segment that is not straight, or that is given by reference.
type Curve struct {
	ID, SRSName, Href string
	Segments          []Segment
	Detail            *Detail
}

// Segment is a stretch of a [Curve].
type Segment struct {
	// Kind is the GML element: "LineStringSegment", "Arc", "ArcString", "Circle", "ArcByCenterPoint",
	// "CircleByCenterPoint", "ArcByBulge", "ArcStringByBulge", "Geodesic", "GeodesicString",
	// "CubicSpline", "BSpline" or "Bezier"; or one that [Linearize] refuses: "Clothoid" or "OffsetCurve".
	//
	// Any other element has its namespace too, as in "{urn:example}Spiral", and is refused as well. All its content
	// is in Parameters, where the text of GML's pos, posList and coordinates is east first.
	Kind   string
	Coords Coords
	// Parameters are the other children as written, such as radius, startAngle, bulge and normal.
	Parameters []Property
	// NorthFirst says that the angles and vectors in Parameters count north as the first axis.
	NorthFirst bool
	Attrs      []xml.Attr
	Reversed   bool // the curve runs through the segment backwards

	// Href, in place of all the above but Reversed, refers to a curve.
	Href string
	// PointHrefs is set if some positions refer to points. It has an entry for each position,
	// which is empty for those in Coords.
	PointHrefs []string
}

const straightSegment = "LineStringSegment"

// CurvePolygon is a polygon with a [*Curve] among its boundaries. The others are of type [*LinearRing].
//
// With "SurfacePatch" for the Class of its Detail, it is a patch whose shape is not known, such as a gml:Sphere, and has no
// boundaries. The Detail has its Element, Attrs and Properties, where the text of GML's pos, posList and coordinates is east first.
type CurvePolygon struct {
	ID, SRSName, Href string
	Exterior          Geometry
	Interiors         []Geometry
	Detail            *Detail
}

// Solid is a volume bounded by shells. A shell is a [*MultiPolygon], or a [*GeometryCollection] if a face has arcs.
type Solid struct {
	ID, SRSName, Href string
	Exterior          Geometry
	Interiors         []Geometry
	Detail            *Detail
}

// Detail is what GML 3 says about a geometry beyond its shape. It lets the geometry be written back as it came.
type Detail struct {
	// Class is the GML class that was read, where the Go type has several: "Curve" for a
	// LineString, "Surface", "CompositeSurface" or "Tin" for a MultiPolygon.
	Class string
	// Element is the application's own element, such as AIXM's ElevatedPoint, whose type derives from Class.
	Element    xml.Name
	Attrs      []xml.Attr
	Properties []Property // such as gml:name, or what the application's type adds
	// Reversed marks an orientable curve or surface with orientation "-". The positions are
	// already reversed; for a geometry with an Href, its target is to be.
	Reversed bool

	baseID string // of the geometry inside an orientable one
	pieces []piece
	points []*Point // that stand for positions of a line

	// The file had north first. That matters to a patch of unknown shape, and to the matrix beside an ImplicitGeometry's reference point.
	northFirst bool

	// What WKB or WKT said that the shape does not show.
	emptyDim   int        // 3 or 4, for a geometry with no positions
	curvedKind shape.Kind // the curved type, where a simpler one would do
}

// NewPoint returns a point with the given ordinates.
func NewPoint(ordinates ...float64) *Point {
	return &Point{Coords: Coords{Dim: len(ordinates), Flat: ordinates}}
}

// NewLineString returns the line through x0, y0, x1, y1 and so on.
func NewLineString(xy ...float64) *LineString { return &LineString{Coords: XY(xy...)} }

// NewPolygon returns a polygon with the given outer boundary and holes, each of which must be closed.
func NewPolygon(exterior Coords, interiors ...Coords) *Polygon {
	p := &Polygon{Exterior: &LinearRing{Coords: exterior}}
	for _, c := range interiors {
		p.Interiors = append(p.Interiors, &LinearRing{Coords: c})
	}
	return p
}

// NewBox returns a box in two dimensions.
func NewBox(minX, minY, maxX, maxY float64) *Box { return &Box{Coords: XY(minX, minY, maxX, maxY)} }

// hasCorners reports whether a box, which may be nil, is two positions with an x and a y.
func (g *Box) hasCorners() bool { return g != nil && g.Coords.Len() == 2 && g.Coords.Dim >= 2 }

// Polygon returns the box as a polygon in two dimensions. One over the antimeridian, such as that from
// longitude 170 to -170, reaches from 170 to 190, as its Bounds do.
func (g *Box) Polygon() *Polygon {
	if g == nil {
		return nil
	}
	p := &Polygon{ID: g.ID, SRSName: g.SRSName, Href: g.Href}
	if g.hasCorners() {
		corners := g.corners(g.SRSName)
		low, high := corners.At(0), corners.At(1)
		p.Exterior = &LinearRing{
			SRSName: g.SRSName,
			Coords:  XY(low[0], low[1], high[0], low[1], high[0], high[1], low[0], high[1], low[0], low[1]),
		}
	}
	return p
}

// Union returns the smallest box around g and other, either of which may be nil. It has the SRSName of the
// first that is not, and the dimensions that both have.
func (g *Box) Union(other *Box) *Box {
	var e extent
	for _, b := range [...]*Box{g, other} {
		if b != nil {
			e.add(b, b.SRSName)
		}
	}
	return e.box()
}
