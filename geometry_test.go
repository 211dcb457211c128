package gml_test

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func parameter(name, text, uom string) gml.Property {
	p := gml.Property{Name: xml.Name{Space: gml.Namespace, Local: name}, Value: gml.Text(text)}
	if uom != "" {
		p.Attrs = []xml.Attr{{Name: xml.Name{Local: "uom"}, Value: uom}}
	}
	return p
}

func curveOf(srs, kind string, positions gml.Coords, parameters ...gml.Property) *gml.Curve {
	return &gml.Curve{SRSName: srs, Segments: []gml.Segment{{Kind: kind, Coords: positions, Parameters: parameters}}}
}

func circleOf(srs, radius, uom string) *gml.Curve {
	return curveOf(srs, "CircleByCenterPoint", gml.XY(0, 0), parameter("radius", radius, uom))
}

func TestASegmentThatIsIncompleteCannotBeMadeStraight(t *testing.T) {
	chord := gml.XY(0, 0, 2, 0)
	bulged := func(bulge, normal string) *gml.Curve {
		return curveOf("", "ArcByBulge", chord, parameter("bulge", bulge, ""), parameter("normal", normal, ""))
	}
	spline := func(start string) *gml.Curve {
		return curveOf("", "CubicSpline", chord, parameter("vectorAtStart", start, ""), parameter("vectorAtEnd", "1 0", ""))
	}
	for g, want := range map[*gml.Curve]string{
		curveOf("", "Arc", chord):                                        "do not suit",
		curveOf("", "Arc", gml.XY(0, 0, 1, math.NaN(), 2, 0)):            "do not suit",
		curveOf("", "Arc", gml.Coords{Dim: 1, Flat: []float64{0, 1, 2}}): "do not suit",
		spline("1"):                        "needs vectorAtStart",
		bulged("x", "1"):                   "not a number",
		bulged("1", "1 0"):                 "one side",
		bulged("1", "0 1 1"):               "one side",
		circleOf("", "-1", ""):             "out of range",
		circleOf("", "1", "furlong"):       "not known",
		circleOf("", "1", "km"):            "cannot be related",
		circleOf("EPSG:27700", "1", "deg"): "cannot be related",
		circleOf("EPSG:4807", "1", "m"):    "cannot be related", // its angles are in grads
	} {
		_, err := gml.Linearize(g, 0)
		assert.ErrorContains(t, err, want, showGeometry(g))
	}
}

func TestARadiusIsTakenIntoTheUnitOfTheSRS(t *testing.T) {
	for g, want := range map[*gml.Curve]float64{
		circleOf("EPSG:27700", "2", ""):      2,
		circleOf("EPSG:27700", "2", "km"):    2000,
		circleOf("EPSG:2222", "0.3048", "m"): 1, // in feet
		circleOf("EPSG:4326", "2", "deg"):    2,
		circleOf("", "2", "m"):               2,
	} {
		assert.InDelta(t, want, g.Bounds().Coords.At(1)[0], 1e-9, showGeometry(g))
	}
}

func TestLinearizeKeepsWhatIsNoArc(t *testing.T) {
	apart := circleOf("", "1", "")
	apart.Segments = append([]gml.Segment{{Kind: "LineStringSegment", Coords: gml.XY(5, 5, 6, 6)}}, apart.Segments...)
	g, err := gml.Linearize(apart, 0)
	require.NoError(t, err)
	assert.Equal(t, []float64{5, 5, 6, 6, 1, 0}, g.(*gml.LineString).Coords.Flat[:6])

	for g, want := range map[*gml.Curve]string{
		curveOf("", "Arc", gml.Coords{}):                                            "LineString()",
		curveOf("", "LineStringSegment", gml.Coords{Dim: 1, Flat: []float64{1, 2}}): "LineString(1 2)",
		{Href: "#c"}: "LineString(#c)",
	} {
		line, err := gml.Linearize(g, 0)
		require.NoError(t, err)
		assert.Equal(t, want, showGeometry(line))
	}
	_, err = gml.Linearize(&gml.GeometryCollection{Geometries: []gml.Geometry{circleOf("", "-1", ""), circleOf("", "1", "")}}, 0)
	assert.Error(t, err, "a later curve does not hide the fault")
}

func TestTheBoundsOfACurveCoverEachSegment(t *testing.T) {
	assert.Equal(t, "Box(0,0 7,7)", showGeometry((&gml.Curve{Segments: []gml.Segment{
		{Kind: "LineStringSegment", Coords: gml.XY(0, 0, 1, 1)}, {Kind: "BSpline", Coords: gml.XY(1, 1, 7, 7)},
	}}).Bounds()))
}

func TestOnlyABoxWithTwoCornersInAPlaneIsAPolygon(t *testing.T) {
	assert.Nil(t, (&gml.Box{Coords: gml.XY(1, 2)}).Polygon().Exterior)
	assert.Nil(t, (&gml.Box{Coords: gml.Coords{Dim: 1, Flat: []float64{1, 2}}}).Polygon().Exterior)
}

func TestAMultiGeometryTakesOneOfItsMembers(t *testing.T) {
	var points gml.MultiPoint
	require.NoError(t, gml.Unmarshal([]byte(v2(aPoint)), &points))
	assert.Equal(t, "MultiPoint(Point(1,2))", showGeometry(&points))
	var all gml.GeometryCollection
	require.NoError(t, gml.Unmarshal([]byte(v2(el("MultiGeometry/geometryMember", aPoint))), &all))
	assert.Equal(t, "GeometryCollection(Point(1,2))", showGeometry(&all))
	assert.ErrorContains(t, gml.Unmarshal([]byte(v2(line12)), &points), "is a LineString, not a MultiPoint")
	assert.ErrorContains(t, gml.Unmarshal([]byte(v2(face)), &gml.Solid{}), "is a Polygon, not a Solid")
}

func TestNullLeavesAGeometryOfKnownTypeAsItIs(t *testing.T) {
	point := gml.NewPoint(1, 2)
	require.NoError(t, point.UnmarshalJSON([]byte("null")))
	assert.Equal(t, "Point(1,2)", showGeometry(point))
	assert.Error(t, json.Unmarshal([]byte(`{"type":"Point"}`), point))
}

func TestTurningASurfaceTurnsItsRingsAndMarksItsLinks(t *testing.T) {
	base := el("CompositeSurface", el("surfaceMember", face)+el(`surfaceMember xlink:href="#f"`, ""))
	g := geometry(t, v32(el(`OrientableSurface orientation="-"/baseSurface`, base))).(*gml.MultiPolygon)
	assert.Nil(t, g.Polygons[0].Detail)
	assert.True(t, g.Polygons[1].Detail.Reversed)
}

func TestAClassThatDoesNotSuitTheGeometryIsNotWritten(t *testing.T) {
	polygon := gml.NewPolygon(gml.XY(0, 0, 1, 0, 1, 1, 0, 0))
	points := []gml.Geometry{gml.NewPoint(1, 2)}
	for g, want := range map[gml.Geometry]string{
		&gml.Box{Coords: gml.XY(0, 0, 1, 1), Detail: &gml.Detail{Class: "Box"}}:                                  "Envelope",
		&gml.MultiPolygon{Polygons: []*gml.Polygon{polygon}, Detail: &gml.Detail{Class: "MultiPolygon"}}:         "MultiSurface",
		&gml.GeometryCollection{Geometries: points, Detail: &gml.Detail{Class: "MultiCurve"}}:                    "MultiGeometry",
		&gml.GeometryCollection{Geometries: []gml.Geometry{polygon}, Detail: &gml.Detail{Class: "MultiPolygon"}}: "MultiGeometry",
	} {
		assert.Contains(t, string(marshal(t, g, gml.GML32)), "\n<gml:"+want+" ")
	}
}

func TestOnlyAFeatureWithNothingElseStandsForItsGeometry(t *testing.T) {
	content := []gml.Property{{Value: gml.GeometryValue(gml.NewPoint(1, 2))}}
	bare := &gml.Feature{Properties: content}
	assert.Contains(t, string(marshal(t, bare)), "\n<gml:Point ")
	assert.Equal(t, "< =Point(1,2)>", show(bare.Flatten()))
	for _, f := range []*gml.Feature{
		{Properties: content, Type: app("T")}, {Properties: content, ID: "t"}, {Properties: content, Bounds: gml.NewBox(0, 0, 3, 3)},
	} {
		assert.NotContains(t, string(marshal(t, f)), "\n<gml:Point ")
		assert.Equal(t, "geometry", f.Flatten().Properties[0].Name.Local)
	}
}

func TestNoPositionsAreNoText(t *testing.T) {
	text, err := gml.CoordFormat{}.Format(gml.Coords{})
	require.NoError(t, err)
	assert.Empty(t, text)
	_, err = gml.CoordFormat{}.Format(gml.XY(1, math.Inf(1)))
	assert.Error(t, err)
}

func TestAUnionCoversBothBoxes(t *testing.T) {
	assert.Equal(t, "Box(0,-1 3,2)", showGeometry(gml.NewBox(0, 0, 1, 2).Union(gml.NewBox(2, -1, 3, 0))))
	assert.Equal(t, "Box(0,0 1,2)", showGeometry((*gml.Box)(nil).Union(gml.NewBox(0, 0, 1, 2))))
}

func TestFlattenGivesTheBoundsOfANestedObjectAsText(t *testing.T) {
	f := (&gml.Feature{}).Add("part", gml.Objects(&gml.Feature{Type: app("Wing"), Bounds: gml.NewBox(0, 0, 1, 2)}))
	assert.Equal(t, "0,0 1,2", f.Flatten().Get("part.Wing.boundedBy").String())
}

func TestTheLimitOnPositionsHoldsForAllTheCurvesOfAFeature(t *testing.T) {
	circle := own("zone", el(`Curve srsName="EPSG:25832"/segments/Circle/posList`, "500000 5700000 500010 5700010 500020 5700000"))
	for circles, isRefused := range map[int]bool{2: false, 20: true} {
		doc := v32(own(`Plan gml:id="p"`, strings.Repeat(circle, circles)))
		opts := []gml.Option{gml.Limits{Positions: 500}, gml.LinearizeCurves(0)} // a circle takes about 90
		_, asGML2 := gml.Marshal(mustRead(t, doc)[0], opts...)
		asGeoJSON := gml.ToGeoJSON(io.Discard, strings.NewReader(doc), opts...)
		moved := read(doc, append(opts, gml.Reproject("EPSG:4326"))...).err
		for _, err := range []error{asGML2, asGeoJSON, moved} {
			_, isLimit := errors.AsType[*gml.LimitError](err)
			assert.Equal(t, isRefused, isLimit, "%d circles: %v", circles, err)
		}
	}
}
