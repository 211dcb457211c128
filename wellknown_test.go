// This file tests the curved types, the surfaces of patches and the empties of WKB and WKT.

package gml_test

import (
	"encoding/hex"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// curvedTexts are spelt as in ISO 13249-3.
var curvedTexts = []string{
	"CIRCULARSTRING (0 0,1 1,2 0)",
	"CIRCULARSTRING Z (0 0 1,1 1 2,2 0 3,3 -1 4,4 0 5)",
	"CIRCULARSTRING ZM (0 0 1 2,1 1 1 2,2 0 1 2)",
	"COMPOUNDCURVE ((-1 0,0 0),CIRCULARSTRING (0 0,1 1,2 0))",
	"COMPOUNDCURVE Z (CIRCULARSTRING Z (0 0 1,1 1 1,2 0 1))",
	"COMPOUNDCURVE ((0 0,1 1))",
	"CURVEPOLYGON (CIRCULARSTRING (0 0,8 0,0 0),(3 0,4 0,4 1,3 0))",
	"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0,1 1,2 0),(2 0,0 0)))",
	"CURVEPOLYGON (COMPOUNDCURVE ((0 0,1 0,1 1,0 0)))",
	"CURVEPOLYGON ((0 0,1 0,1 1,0 0))",
	"MULTICURVE ((5 5,6 6),CIRCULARSTRING (0 0,1 1,2 0),COMPOUNDCURVE ((0 0,1 1)))",
	"MULTICURVE ((5 5,6 6))",
	"MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (0 0,2 0,0 0)),((5 5,6 5,6 6,5 5)))",
	"MULTISURFACE Z (((5 5 1,6 5 1,6 6 1,5 5 1)))",
	"GEOMETRYCOLLECTION (POINT (1 2),CIRCULARSTRING (0 0,1 1,2 0))",
}

func fromWKT(t *testing.T, text string) gml.Geometry {
	t.Helper()
	g, err := gml.UnmarshalWKT(text, gml.Strict())
	require.NoError(t, err, text)
	return g
}

func requireWellKnownRoundTrip(t *testing.T, text string) {
	t.Helper()
	g := fromWKT(t, text)
	assert.Equal(t, text, wkt(t, g))
	for _, form := range []gml.Option{nil, gml.IncludeSRID()} {
		data, err := gml.MarshalWKB(g, form, gml.Strict())
		require.NoError(t, err, text)
		back, err := gml.UnmarshalWKB(data, gml.Strict())
		require.NoError(t, err, text)
		assert.Equal(t, text, wkt(t, back))
	}
}

func TestCurvedTypesComeBackAsTheyWere(t *testing.T) {
	for _, text := range curvedTexts {
		requireWellKnownRoundTrip(t, text)
	}
}

func TestEmptiesKeepTheirTypeAndDimension(t *testing.T) {
	const types = "POINT LINESTRING POLYGON MULTIPOINT MULTILINESTRING MULTIPOLYGON GEOMETRYCOLLECTION " +
		"CIRCULARSTRING COMPOUNDCURVE CURVEPOLYGON MULTICURVE MULTISURFACE"
	for name := range strings.FieldsSeq(types) {
		for _, tag := range []string{" ", " Z ", " ZM "} {
			requireWellKnownRoundTrip(t, name+tag+"EMPTY")
		}
		for _, d := range dialects {
			marshal(t, located("f", fromWKT(t, name+" Z EMPTY")), d, gml.Flatten())
		}
	}
	text, err := gml.MarshalWKT(fromWKT(t, "MULTISURFACE Z EMPTY"), gml.LinearizeCurves(0))
	require.NoError(t, err)
	assert.Equal(t, "MULTIPOLYGON Z EMPTY", text)
}

func TestCurvedTypesBecomeValidGMLOfTheSameShape(t *testing.T) {
	straight := func(g gml.Geometry) string {
		text, err := gml.MarshalWKT(g, gml.LinearizeCurves(0))
		require.NoError(t, err)
		return text
	}
	for _, text := range curvedTexts {
		g := fromWKT(t, text)
		assert.NotRegexp(t, "CURVE|CIRCULAR|SURFACE", straight(g))
		assert.Equal(t, straight(g), straight(geometry(t, string(marshal(t, g, gml.GML32, gml.Strict())), gml.Strict())), text)
	}
}

func TestACircularStringHasTheNumber8InWKB(t *testing.T) {
	const zero, one, two = "0000000000000000", "000000000000f03f", "0000000000000040"
	const body = "03000000" + zero + zero + one + one + one + one + two + zero + one
	g := fromWKT(t, "SRID=4326;CIRCULARSTRING Z (0 0 1,1 1 1,2 0 1)")
	iso, err := gml.MarshalWKB(g)
	require.NoError(t, err)
	assert.Equal(t, "01f0030000"+body, hex.EncodeToString(iso))
	column, err := gml.AnyGeometry{Geometry: g}.Value()
	require.NoError(t, err)
	assert.Equal(t, "01080000a0e6100000"+body, column)
	var scanned gml.Curve
	require.NoError(t, scanned.Scan(column))
	assert.Equal(t, g, &scanned)
}

func TestSurfacesOfPatchesAreReadAsPolygons(t *testing.T) {
	const face = "((0 0 1,1 0 1,1 1 2,0 0 1))"
	for text, want := range map[string]string{
		"TRIANGLE Z " + face:                 "POLYGON Z " + face,
		"TIN(" + face + "," + face + ")":     "MULTIPOLYGON Z (" + face + "," + face + ")",
		"POLYHEDRALSURFACE Z (" + face + ")": "MULTIPOLYGON Z (" + face + ")",
		"TIN Z EMPTY":                        "MULTIPOLYGON Z EMPTY",
	} {
		assert.Equal(t, want, wkt(t, fromWKT(t, text)))
	}
	assert.Contains(t, string(marshal(t, fromWKT(t, "TIN("+face+")"), gml.GML32)), "<gml:Triangle>")
}

// segmentOf returns a segment with parameters, each a name and then a value that may have a unit after it.
func segmentOf(kind string, c gml.Coords, parameters ...string) gml.Segment {
	s := gml.Segment{Kind: kind, Coords: c}
	for i := 0; i < len(parameters); i += 2 {
		value, uom, hasUnit := strings.Cut(parameters[i+1], "/")
		p := gmlProp(parameters[i], gml.Text(value))
		if hasUnit {
			p.Attrs = []xml.Attr{{Name: xml.Name{Local: "uom"}, Value: uom}}
		}
		s.Parameters = append(s.Parameters, p)
	}
	return s
}

func joined(segments ...gml.Segment) *gml.Curve { return &gml.Curve{Segments: segments} }

func TestEveryKindOfArcIsACircularString(t *testing.T) {
	half := segmentOf("ArcByCenterPoint", gml.XY(0, 0), "radius", "1", "startAngle", "0", "endAngle", "180")
	backwards := half
	backwards.Reversed = true
	line := func(xy ...float64) gml.Segment { return segmentOf("LineStringSegment", gml.XY(xy...)) }
	disc := &gml.CurvePolygon{Exterior: joined(segmentOf("CircleByCenterPoint", gml.XY(0, 0), "radius", "2"))}
	for want, g := range map[string]gml.Geometry{
		"CIRCULARSTRING (1 0,0 1,-1 0)": joined(half),
		"CIRCULARSTRING (-1 0,0 1,1 0)": joined(backwards),
		"CIRCULARSTRING (0 0,1 1,2 0)":  joined(segmentOf("ArcByBulge", gml.XY(0, 0, 2, 0), "bulge", "1", "normal", "0 1")),
		"CIRCULARSTRING (0 0,1 -1,2 0,3 0,4 0)": joined(
			segmentOf("ArcStringByBulge", gml.XY(0, 0, 2, 0, 4, 0), "bulge", "1", "bulge", "0", "normal", "-1", "normal", "1")),
		"CIRCULARSTRING Z (1 0 7,0 1 7,-1 0 7,0 -1 7,1 0 7)": joined(segmentOf("CircleByCenterPoint", gml.XYZ(0, 0, 7), "radius", "1")),
		"COMPOUNDCURVE ((3 4,3 4,3 4,3 4))":                  joined(segmentOf("CircleByCenterPoint", gml.XY(3, 4), "radius", "0")),
		// An end that is computed gives way to one that is stated, and a gap is bridged.
		"COMPOUNDCURVE (CIRCULARSTRING (1 0,0 1,-1.0000000001 0),(-1.0000000001 0,-5 0))": joined(half, line(-1.0000000001, 0, -5, 0)),
		"COMPOUNDCURVE ((5 0,2 0),(2 0,1 0),CIRCULARSTRING (1 0,0 1,-1 0))":               joined(line(5, 0, 2, 0), half),
		"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (1 0,0 1,-1 0),(-1 0,1 0)))":         &gml.CurvePolygon{Exterior: joined(half)},
		"MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (2 0,0 2,-2 0,0 -2,2 0)),((0 0,1 0,1 1,0 0)))": &gml.Solid{
			Exterior:  &gml.GeometryCollection{Geometries: []gml.Geometry{disc}, Detail: &gml.Detail{Class: "Shell"}},
			Interiors: []gml.Geometry{fromWKT(t, "MULTIPOLYGON (((0 0,1 0,1 1,0 0)))")},
		},
	} {
		assert.Equal(t, want, wkt(t, g))
	}
}

func TestACircleIsClosedByAFurtherArc(t *testing.T) {
	circle := fromWKT(t, wkt(t, joined(segmentOf("Circle", gml.XY(1, 0, 0, 1, -1, 0))))).(*gml.Curve)
	assert.InDeltaSlice(t, []float64{1, 0, 0, 1, -1, 0, 0, -1, 1, 0}, circle.Segments[0].Coords.Flat, 1e-12)
}

func TestACurveThatIsNoArcNeedsToBeMadeStraight(t *testing.T) {
	arc := segmentOf("Arc", gml.XY(0, 0, 1, 1, 2, 0))
	for _, s := range []gml.Segment{
		segmentOf("Geodesic", gml.XY(2, 0, 9, 9)), segmentOf("CubicSpline", gml.XY(2, 0, 9, 9)), segmentOf("Clothoid", gml.Coords{}),
		segmentOf("CircleByCenterPoint", gml.XY(5, 52), "radius", "5/km"), // an oval, in degrees
	} {
		_, err := gml.MarshalWKB(&gml.Curve{SRSName: "EPSG:4326", Segments: []gml.Segment{arc, s}})
		assert.EqualError(t, err, "WKB cannot hold a curve with "+s.Kind+" segments; use Linearize or the LinearizeCurves option")
	}
	_, err := gml.MarshalWKT(joined(arc, gml.Segment{Href: "#c"}))
	assert.ErrorContains(t, err, `refers to "#c"`)
	_, err = gml.MarshalWKT(joined(arc, segmentOf("Arc", gml.XYZ(2, 0, 0, 3, 1, 0, 4, 0, 0))))
	assert.ErrorContains(t, err, "different numbers")
	_, err = gml.MarshalWKT(&gml.CurvePolygon{Exterior: gml.NewPoint(1, 2), Interiors: []gml.Geometry{joined(arc)}})
	assert.ErrorContains(t, err, "a Point for a boundary")
}

func TestBadCurvedTypesAreRefusedWithTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"CIRCULARSTRING (0 0,1 1,2 0,3 3)":                 "a CircularString has an even number of positions",
		"COMPOUNDCURVE (POINT (1 2))":                      "a Point stands in place of a LineString",
		"COMPOUNDCURVE ((0 0,1 1),(2 2,3 3))":              "does not start where",
		"COMPOUNDCURVE ((0 0,1 1),CIRCULARSTRING Z EMPTY)": "3 ordinates, not 2",
		"CURVEPOLYGON (CIRCULARSTRING (0 0,1 1,2 0))":      "not closed",
		"CURVEPOLYGON (COMPOUNDCURVE ((0 0,1 1,0 0)))":     "too few",
		"MULTISURFACE (CIRCULARSTRING (0 0,1 1,2 0))":      "in place of a Polygon",
		"TRIANGLE ((0 0,1 0,1 1,0 1,0 0))":                 "three corners",
	} {
		_, err := gml.UnmarshalWKT(text, gml.Strict())
		requirePlaced(t, err, want)
	}
	_, err := fromGeoJSON(`{"type":"CircularString","coordinates":[[0,0],[1,1],[2,0]]}`)
	requirePlaced(t, err, "in place of a Feature")
}
