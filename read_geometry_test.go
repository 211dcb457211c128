package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// alone returns the reading of a document that is one geometry of GML 3.2.
func alone(doc, want, warning string) reading {
	if !strings.HasPrefix(want, refused) {
		want = "< =" + want + ">"
	}
	return reading{v32(doc), want, warning}
}

func TestPartsMustSuitTheirGeometry(t *testing.T) {
	ring := el("LinearRing/posList", "0 0 1 0 1 1 0 0")
	checkReadings(t, []reading{
		alone(el("Polygon", boundary+boundary), refused+"more than one outer", ""),
		alone(el("Polygon/exterior", ring+ring), refused+"more than one outer", ""),
		{v32(own(`T gml:id="t"/p`, el("PolygonPatch", ""))), `<T#t p={ PolygonPatch="" }>`, ""},
		alone(el("MultiPoint", boundary), refused+"exterior cannot stand", ""),
		alone(curve("", el("LineStringSegment", boundary)), refused+"exterior cannot stand", ""),
		alone(curve("", el("LineStringSegment", aPoint)), refused+"Point cannot stand", ""),
		alone(el("Point", own("srsName", "x")), refused+"srsName cannot stand", ""),
		alone(el("Point", el(`pointProperty xlink:href="#p"`, "")), refused+"cannot refer", ""),
		alone(el("Envelope", el(`pointProperty xlink:href="#p"`, "")), refused+"cannot refer", ""),
		alone(el("OrientableCurve", ""), refused+"needs one base", ""),
		alone(el(`OrientableCurve orientation="left"/baseCurve`, line12), refused+"needs one base", ""),
		alone(el("MultiCurve/curveMember", el("TimeInstant", "")), refused+"not a geometry", ""),
		alone(el("MultiCurve/curveMember", own("Note", "x")), refused+"not a geometry", ""),
		alone(curve("", segment("Arc", "0 0 1 1 2 0 3 3", "")), refused+"even number", ""),
		alone(curve("", segment("ArcString", "0 0 1 1 2 0 3 3", "")), refused+"even number", ""),
		alone(el(`MultiCurve/curveMember xlink:href="#x"`, line12), "MultiLineString(LineString(1,1 2,2))", ""),
		alone(el("MultiCurve/curveMember", ""), "MultiLineString()", ""),
		alone(el(`Polygon/exterior xlink:href="#r"`, ""), "Polygon(LinearRing(#r))", ""),
		alone(el("Polygon/exterior/LinearRing", ""), "Polygon()", ""),
		alone(el(`Point id="p"/pos`, "1 2"), "Point#p(1,2)", ""),
		alone(el(`Point ID="p"/pos`, "1 2"), "Point#p(1,2)", ""),
		alone(el("LineString", el("pos", "1 1")+el(`pointProperty xlink:href="#p"`, "")+el("pos", "2 2")), "Curve(LineStringSegment[;#p;1,1 2,2])", ""),
	})
}

func TestAGapAnywhereInACurveIsReported(t *testing.T) {
	line := func(positions string) string { return segment("LineStringSegment", positions, "") }
	linked := el("LineStringSegment", el(`pointProperty xlink:href="#p"`, "")+el("pos", "5 5"))
	checkReadings(t, []reading{
		alone(curve("", line("0 0 1 1"), line("2 2 3 3"), line("3 3 4 4")), "LineString(0,0 1,1 2,2 3,3 4,4)", "do not meet"),
		alone(curve("", line("0 0 1 1"), linked), "Curve(LineStringSegment[0,0 1,1]LineStringSegment[#p;5,5])", ""),
		alone(curve("", line("0 0 1 1"), segment("BSpline", "5 5 6 6", "")), "Curve(LineStringSegment[0,0 1,1]BSpline[5,5 6,6])", "do not meet"),
	})
}

func TestAGeometryTakesTheSRSThatItsPartsState(t *testing.T) {
	checkReadings(t, []reading{
		alone(el(`Polygon/exterior/LinearRing srsName="x"/posList`, "0 0 1 0 1 1 0 0"), "Polygon@x(LinearRing@x(0,0 1,0 1,1 0,0))", ""),
		alone(el("MultiPoint", el(`pointMember/Point srsName="x"/pos`, "1 2")+el(`pointMember xlink:href="#p"`, "")), "MultiPoint@x(Point@x(1,2)Point(#p))", ""),
		alone(el(`Point srsName="EPSG:4326"/pos srsName="`+latLon+`"`, "52 1"), "Point@EPSG:4326(1,52)", ""),
		alone(el("LineString", el("pos", "1 2")+el(`pos srsName="x"`, "3 4")), "LineString(1,2 3,4)", ""),
		alone(el(`Point srsName="EPSG:4326"/pos srsName="x"`, "1 2"), "Point@x(1,2)", ""),
		alone(el(`Point srsName="EPSG:4326"/pos srsName="EPSG:3857"`, "1 2"), refused+"one geometry are in", ""),
		alone(el("LineString", el(`pos srsName="EPSG:4326"`, "1 2")+el(`pos srsName="EPSG:3857"`, "3 4")), refused+"one geometry are in", ""),
	})
}

func TestBoundsThatComeLateGiveTheirSRSToWhatHasNone(t *testing.T) {
	late := func(srs string) string {
		return collection(own("p", aPoint) + own("c", curve("", arc23)) + el(`boundedBy/Box srsName="`+srs+`"/coordinates`, "0,0 9,9"))
	}
	checkReadings(t, []reading{
		{late("x"), `<Thing#t1 p=Point@x(1,2) c=Curve@x(Arc[2,2 3,3 4,2])>`, "out of order"},
		{late(latLon), `<Thing#t1 p=Point@` + latLon + `(2,1) c=Curve@` + latLon + `(Arc[2,2 3,3 2,4])>`, "out of order"},
	})
}

func TestListsOfPositionsAreCheckedAgainstTheirAttributes(t *testing.T) {
	derived := `xsi:type="a:Mine" `
	checkReadings(t, []reading{
		alone(el(`Point srsDimension="2"/pos`, "1 2 3"), "Point(1,2,3)", "but srsDimension is 2"),
		alone(el(`LineString srsDimension="2"/pos`, "1 2 3 4"), refused+"several positions", ""),
		alone(el(`Point/coordinates xsi:type="gml:CoordinatesType" other="x"`, "1,2"), "Point(1,2)", ""),
		alone(el(`Point/coordinates `+derived+`decimal="." cs=","`, "1,2"), "Point(1,2)", "other separators"),
		alone(el(`Point/coordinates `+derived+`decimal="." ts=" "`, "1,2"), "Point(1,2)", "other separators"),
		alone(el("Point", "<coordinates>1,2</coordinates>"), "Point(1,2)", "in no namespace"),
		alone(el("Point/coord", el("X", "1")+el("X", "2")), refused+"X cannot stand here", ""),
		alone(el("Point/coord", el("X", "1")+own("Y", "2")), refused+"Y cannot stand here", ""),
	})
}

func TestSkippedCoordinatesAreStillWellFormed(t *testing.T) {
	checkReadings(t, []reading{
		alone(el("Point/pos", "1 2"), "Point()", ""),
		alone(el("Point/pos", "1 &x; 2"), refused+"not declared", ""),
	}, gml.SkipCoordinates())
}

func TestAVeryLongListLeavesThoseAroundItAlone(t *testing.T) {
	inner := el("metaDataProperty/LineString/posList", strings.Repeat("7 7 ", 40_000))
	assert.Equal(t, "LineString(1,2 3,4)", showGeometry(geometry(t, v32(el("LineString", el("pos", "1 2")+inner+el("pos", "3 4"))))))
}

func TestTheClassOfAnApplicationsGeometryIsGuessed(t *testing.T) {
	const guessed = "is itself a geometry"
	square := "0 0 1 0 1 1 0 0"
	checkReadings(t, []reading{
		alone(own("Area", boundary), faceRead, ""),
		alone(own("Area", el("interior/LinearRing/posList", square)), faceRead, ""),
		alone(own("Block", el("exterior/Shell/surfaceMember", face)), "Solid(MultiPolygon("+faceRead+"))", ""),
		alone(own("MyPoint", el("pos", "")), "Point()", ""),
		alone(own("Path", el("pos", "")), "LineString()", guessed),
		alone(own("Extent", el("posList", "0 0 1 1")), "Box(0,0 1,1)", ""),
		alone(own("Path", el("posList", "0 0 1 1")), "LineString(0,0 1,1)", guessed),
		alone(own("Ring", el("posList", square)), "LinearRing(0,0 1,0 1,1 0,0)", ""),
		alone(own("MyString", el("posList", square)), "LineString(0,0 1,0 1,1 0,0)", guessed),
		alone(own("Spot", el("pos", "1 2")+"<name>n</name>"), "Point(1,2)", ""),
		alone(el("MultiPoint/pointMember", own("Spot", el("pos", "1 2"))), "MultiPoint(Point(1,2))", ""),
		{v2(own("Spot", el("coordinates", "1,2"))), "< =Point(1,2)>", guessed},
		{v32(own("C", el("featureMember", own(`Well gml:id="w"`, el("pos", "1 2")+valued)))), `<Well#w n="1" geometryProperty=Point(1,2)>`, guessed},
	})
	assert.Equal(t, `<Well#w n="1" geometryProperty=Point(1,2)>`,
		show(mustRead(t, v32(own(`C/Well gml:id="w"`, el("pos", "1 2")+valued)), gml.FeatureNames("Well"))...))
}

func TestDetailHoldsOnlyWhatTheTypeDoesNotSay(t *testing.T) {
	detailOf := func(doc string) *gml.Detail {
		switch g := geometry(t, v32(doc)).(type) {
		case *gml.Point:
			return g.Detail
		case *gml.LineString:
			return g.Detail
		case *gml.Curve:
			return g.Detail
		case *gml.GeometryCollection:
			return g.Detail
		case *gml.Polygon:
			return g.Exterior.Detail
		case *gml.MultiPolygon:
			return g.Polygons[0].Detail
		case *gml.Solid:
			return g.Exterior.(*gml.MultiPolygon).Detail
		}
		panic(doc)
	}
	patch := el(`PolygonPatch interpolation="planar"`, boundary)
	property := func(content string) string { return own(`T gml:id="t"/shape`, content) }
	for _, doc := range []string{
		el(`Point xsi:type="gml:PointType" xsi:schemaLocation="a b"/pos`, "1 2"),
		curve("", arc23),
		el("Polygon/exterior/Ring/curveMember/LineString/posList", "0 0 1 0 1 1 0 0"),
		el("Surface/patches", patch+patch),
		el("Solid/exterior/Shell/surfaceMember", face),
		el("Solid/exterior/CompositeSurface/surfaceMember", face),
		property(el("pos", "1 2")),
	} {
		assert.Nil(t, detailOf(doc), doc)
	}
	for doc, want := range map[string]string{
		el("Solid/exterior/Surface/patches", patch+patch):                     "Surface",
		property(el("segments", segment("LineStringSegment", "0 0 1 1", ""))): "Curve",
		property(el("curveMembers", curve("", arc23))):                        "MultiCurve",
	} {
		detail := detailOf(doc)
		require.NotNil(t, detail, doc)
		assert.Equal(t, want, detail.Class)
	}
}

func TestOnlyGML2sOwnNamesMayLackANamespace(t *testing.T) {
	checkReadings(t, []reading{
		{`<T><location><Point><coordinates>1,2</coordinates></Point></location><curveMember>x</curveMember></T>`, `<T location=Point(1,2) curveMember="x">`, ""},
	})
	assert.Equal(t, gml.GML31, document(t, []byte(v2(el("MultiPoint/pointMembers", aPoint)))).Dialect)
}

func TestOnlyARingThatClosesAsTriplesIsSaidTo(t *testing.T) {
	for _, positions := range []string{"0 0 1 0 1 1 2 2 3 3 4 4", "1 2 3 5 5 0 0 0 1 1 1 1 2 3", "1 2 3 1 2 3"} {
		warnings := read(v32(el("LinearRing/posList", positions))).warnings
		require.Len(t, warnings, 1, positions)
		assert.NotContains(t, warnings[0], "three dimensions")
	}
}
