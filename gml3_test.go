package gml_test

import (
	"encoding/xml"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// el nests GML elements, each name with any attributes, around content: el("exterior/LinearRing", ...).
func el(path, content string) string {
	names := strings.Split(path, "/")
	for i := len(names) - 1; i >= 0; i-- {
		content = "<gml:" + names[i] + ">" + content + "</gml:" + strings.Fields(names[i])[0] + ">"
	}
	return content
}

func segment(kind, positions, parameters string) string {
	return el(kind, el("posList", positions)+parameters)
}

func curve(attrs string, segments ...string) string {
	return el("Curve "+attrs+"/segments", strings.Join(segments, ""))
}

var (
	boundary = el("exterior/LinearRing/posList", "0 0 1 0 1 1 0 0")
	face     = el("Polygon", boundary)
	line12   = el("LineString/posList", "1 1 2 2")
	arc23    = segment("Arc", "2 2 3 3 4 2", "")
)

const faceRead = "Polygon(LinearRing(0,0 1,0 1,1 0,0))"

// gml3Geometries has each form of GML 3 with what it reads as.
func gml3Geometries() map[string]string {
	return map[string]string{
		el("Envelope", el("lowerCorner", "0 1")+el("upperCorner", "2 3")):                                                          "Box(0,1 2,3)",
		el("LineString", el("pos", "1 1")+el("pointProperty/Point/pos", "2 2")):                                                    "LineString(1,1 2,2)",
		curve("", segment("LineStringSegment", "0 0 1 1", ""), segment("LineStringSegment", "1 1 2 0", "")):                        "LineString(0,0 1,1 2,0)",
		el("CompositeCurve", el("curveMember", line12)+el(`curveMember/LineString gml:id="x"/posList`, "2 2 3 0")):                 "LineString(1,1 2,2 3,0)",
		el(`OrientableCurve orientation="-"/baseCurve`, line12):                                                                    "LineString(2,2 1,1)",
		el(`OrientableCurve orientation="-"/baseCurve`, curve("", arc23)):                                                          "Curve(-Arc[2,2 3,3 4,2])",
		el("CompositeCurve", el("curveMember", line12)+el("curveMember", curve("", arc23))):                                        "Curve(LineStringSegment[1,1 2,2]Arc[2,2 3,3 4,2])",
		el("CompositeCurve", el("curveMember", line12)+`<gml:curveMember xlink:href="#x"/>`):                                       "Curve(LineStringSegment[1,1 2,2][#x])",
		el("LineString", el("pos", "1 1")+`<gml:pointProperty xlink:href="#x"/>`):                                                  "Curve(LineStringSegment[;#x1,1])",
		el("Polygon/exterior/Ring/curveMember/LineString/posList", "0 0 1 0 1 1 0 0"):                                              faceRead,
		el("Polygon/exterior/Ring/curveMember", curve("", segment("Circle", "0 1 1 0 0 -1", ""))):                                  "CurvePolygon(Curve(Circle[0,1 1,0 0,-1]))",
		el("Surface/patches/PolygonPatch", boundary):                                                                               faceRead,
		el("Surface/patches", el("PolygonPatch", boundary)+el("Triangle", boundary)):                                               "MultiPolygon(" + faceRead + faceRead + ")",
		el("TriangulatedSurface/trianglePatches/Triangle", boundary):                                                               "MultiPolygon(" + faceRead + ")",
		el("Tin", el("trianglePatches/Triangle", boundary)+el(`maxLength uom="m"`, "9")+el("controlPoint/posList", "0 0 1 0 1 1")): "MultiPolygon(" + faceRead + ")",
		el(`OrientableSurface orientation="-"/baseSurface`, face):                                                                  "Polygon(LinearRing(0,0 1,1 1,0 0,0))",
		el("CompositeSurface/surfaceMember", face):                                                                                 "MultiPolygon(" + faceRead + ")",
		el("MultiSurface", el("surfaceMember/CompositeSurface/surfaceMember", face)+el("surfaceMembers", face)):                    "MultiPolygon(" + faceRead + faceRead + ")",
		el("MultiPoint/pointMembers", el("Point/pos", "1 2")+el("Point/pos", "3 4")):                                               "MultiPoint(Point(1,2)Point(3,4))",
		el("MultiCurve/curveMembers", line12):                                                                                      "MultiLineString(LineString(1,1 2,2))",
		el("MultiCurve/curveMembers", line12+curve("", arc23)):                                                                     "GeometryCollection(LineString(1,1 2,2)Curve(Arc[2,2 3,3 4,2]))",
		el("MultiSolid/solidMember/Solid", el("exterior/Shell/surfaceMember", face)+el("interior/Shell/surfaceMember", face)):      "GeometryCollection(Solid(MultiPolygon(" + faceRead + ")MultiPolygon(" + faceRead + ")))",
		curve("", segment("ArcByBulge", "0 0 2 0", el("bulge", "1")+el("normal", "-1"))):                                           `Curve(ArcByBulge[0,0 2,0 bulge="1" normal="-1"])`,
		curve("", el(`CircleByCenterPoint numArc="1"`, el("pos", "0 0")+el(`radius uom="m"`, "5.0"))):                              `Curve(CircleByCenterPoint[0,0 radius="5.0" @uom="m"])`,
		curve("", segment("CubicSpline", "0 0 1 1 2 0", el("vectorAtStart", "0 1")+el("vectorAtEnd", "0 -1"))):                     `Curve(CubicSpline[0,0 1,1 2,0 vectorAtStart="0 1" vectorAtEnd="0 -1"])`,
	}
}

func TestGML3ReadsAsTheSimplestTypeAndIsWrittenBack(t *testing.T) {
	for doc, want := range gml3Geometries() {
		g := geometry(t, v32(doc), gml.Strict())
		require.Equal(t, want, showGeometry(g), doc)
		for _, d := range []gml.Dialect{gml.GML31, gml.GML32} {
			data := marshal(t, g, d)
			again := geometry(t, string(data), gml.Strict())
			assert.Equal(t, want, showGeometry(again), "%s", data)
			assert.Equal(t, string(data), string(marshal(t, again, d)))
			if root := strings.FieldsFunc(doc, func(r rune) bool { return r == ' ' || r == '>' })[0]; !strings.Contains(doc, "pointProperty xlink") {
				assert.Contains(t, string(data), "\n"+root+" ", "the class is kept")
			}
		}
	}
}

func TestDerivedGeometryKeepsItsElementAndProperties(t *testing.T) {
	doc := v32(`<a:Mast gml:id="m"><a:at><a:ElevatedPoint gml:id="p" srsName="` + latLon + `"><gml:name>top</gml:name><gml:pos>52 1</gml:pos>` +
		`<a:elevation uom="M">47</a:elevation></a:ElevatedPoint></a:at></a:Mast>`)
	f := mustRead(t, doc, gml.Strict())[0]
	point, ok := f.Geometry().(*gml.Point)
	require.True(t, ok)
	assert.Equal(t, gml.XY(1, 52), point.Coords)
	assert.Equal(t, app("ElevatedPoint"), point.Detail.Element)
	assert.Equal(t, f.Properties, mustRead(t, string(marshal(t, f, gml.GML32)))[0].Properties)
	assert.Equal(t, `<Mast#m at=Point#p@`+latLon+`(1,52) at.name="top" at.elevation="47" @uom="M">`, show(mustRead(t, string(marshal(t, f)))...))
}

func TestGML3FeaturesAndObjectsSurvive(t *testing.T) {
	doc := v32(`<a:T gml:id="t"><gml:identifier codeSpace="urn:x">7</gml:identifier><gml:name codeSpace="en">Ely</gml:name><gml:name>Elge</gml:name>` +
		`<a:when><gml:TimePeriod gml:id="p"><gml:beginPosition indeterminatePosition="unknown"/><gml:endPosition>2020</gml:endPosition></gml:TimePeriod></a:when>` +
		`<gml:directedNode orientation="+"><gml:Node gml:id="n"><gml:pointProperty>` + el(`Point gml:id="q"/pos`, "1 2") + `</gml:pointProperty></gml:Node></gml:directedNode></a:T>`)
	f := mustRead(t, doc, gml.Strict())[0]
	assert.Equal(t, "Ely", f.Name)
	assert.Equal(t, "2020", f.Get("when").Get("endPosition").String())
	assert.Equal(t, "Point#q(1,2)", showGeometry(f.Geometry()))
	out := string(marshal(t, f, gml.GML32))
	_, want, _ := strings.Cut(doc, "<gml:identifier")
	_, got, _ := strings.Cut(out, "<gml:identifier")
	assert.Equal(t, want+"\n", got)
	for _, d := range []gml.Dialect{gml.Profile2, gml.GML2, gml.GML31} {
		got := mustRead(t, string(marshal(t, f, d)))[0]
		assert.Equal(t, "Point#q(1,2)", showGeometry(got.Get("directedNode").Get("pointProperty").Geometry()), d)
		assert.Equal(t, gml.XY(1, 2), got.Geometry().(*gml.Point).Coords, d)
		assert.Equal(t, "Ely", got.Get("name").String())
		assert.Equal(t, show(f.Get("when").Objects()...), show(got.Get("when").Objects()...))
	}
}

func TestContainersMoveWithTheDialect(t *testing.T) {
	doc := document(t, []byte(v2(`<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" numberOfFeatures="0" timeStamp="2020-01-02T03:04:05Z">`+
		el("boundedBy/Box/coordinates", "0,0 9,9")+el("featureMember", thing)+`</wfs:FeatureCollection>`)))
	modern := string(marshal(t, doc, gml.GML32))
	assert.Contains(t, modern, `"http://www.opengis.net/wfs/2.0"`)
	assert.Contains(t, modern, `timeStamp="2020-01-02T03:04:05Z" numberMatched="unknown" numberReturned="1"><wfs:boundedBy><gml:Envelope>`)
	assert.Contains(t, modern, `<wfs:member><a:Thing gml:id="t1"><a:g><gml:Point gml:id="`)
	old := string(marshal(t, document(t, []byte(modern))))
	assert.NotRegexp(t, `wfs/2.0|gml/3.2|numberRet`, old)
	assert.Contains(t, old, `<gml:boundedBy><gml:Box><gml:coordinates>0,0 9,9</gml:coordinates></gml:Box></gml:boundedBy><gml:featureMember><a:Thing fid="t1">`)
}

func straight(t *testing.T, doc string, tolerance float64) gml.Coords {
	t.Helper()
	g, err := gml.Linearize(geometry(t, v32(doc)), tolerance)
	require.NoError(t, err)
	line, ok := g.(*gml.LineString)
	require.True(t, ok)
	return line.Coords
}

func TestLinearisedArcsKeepToTheTrueCircle(t *testing.T) {
	// All lie on the circle of radius 5 around (100, 200).
	for segment, c := range map[string]struct {
		first, last [2]float64
		degrees     float64
	}{
		segment("Arc", "105 200 103 204 95 200", ""):                                                                                               {[2]float64{105, 200}, [2]float64{95, 200}, 180},
		segment("Arc", "105 200 100 195 100 205", ""):                                                                                              {[2]float64{105, 200}, [2]float64{100, 205}, -270},
		segment("ArcString", "105 200 104 203 100 205 95 200 100 195", ""):                                                                         {[2]float64{105, 200}, [2]float64{100, 195}, 270},
		segment("Circle", "105 200 100 205 95 200", ""):                                                                                            {[2]float64{105, 200}, [2]float64{105, 200}, 360},
		segment("ArcByBulge", "105 200 95 200", el("bulge", "5")+el("normal", "-1")):                                                               {[2]float64{105, 200}, [2]float64{95, 200}, 180},
		el("CircleByCenterPoint", el("pos", "100 200")+el(`radius uom="m"`, "5")):                                                                  {[2]float64{105, 200}, [2]float64{105, 200}, 360},
		el("ArcByCenterPoint", el("pos", "100 200")+el(`radius uom="km"`, "0.005")+el(`startAngle uom="deg"`, "90")+el(`endAngle uom="deg"`, "0")): {[2]float64{100, 205}, [2]float64{105, 200}, -90},
	} {
		for _, tolerance := range []float64{0.1, 1e-4} {
			line := straight(t, curve(`srsName="EPSG:27700"`, segment), tolerance)
			assert.Equal(t, c.first[:], line.At(0), segment)
			assert.Equal(t, c.last[:], line.At(line.Len()-1), segment)
			turned, widest := 0.0, 0.0
			for i := 1; i < line.Len(); i++ {
				ax, ay, bx, by := line.At(i - 1)[0]-100, line.At(i - 1)[1]-200, line.At(i)[0]-100, line.At(i)[1]-200
				require.InDelta(t, 5, math.Hypot(bx, by), 1e-12, segment)
				turned, widest = turned+math.Atan2(ax*by-ay*bx, ax*bx+ay*by), max(widest, 5-math.Hypot((ax+bx)/2, (ay+by)/2))
			}
			assert.InDelta(t, c.degrees, turned*180/math.Pi, 1e-9, segment)
			assert.LessOrEqual(t, widest, tolerance, segment)
			assert.Greater(t, widest, tolerance/4, "no more positions than it needs")
		}
	}
}

func TestCurvesOnTheEarth(t *testing.T) {
	// A minute of latitude at 45 degrees is 1852.2 m, and one of longitude 1314.1 m. Bearings run from north.
	doc := curve(`srsName="`+latLon+`"`, el("ArcByCenterPoint", el("pos", "45 10")+el(`radius uom="NM"`, "1")+el(`startAngle uom="deg"`, "0")+el(`endAngle uom="deg"`, "90")))
	arc := straight(t, doc, 0)
	assert.InDeltaSlice(t, []float64{10, 45 + 1852/1852.2/60}, arc.At(0), 1e-6)
	assert.InDeltaSlice(t, []float64{10 + 1852/1314.1/60, 45}, arc.At(arc.Len()-1), 1e-5)
	mirrored, err := gml.Linearize(geometry(t, string(marshal(t, geometry(t, v32(doc)), gml.GML32, gml.AxisXY)), gml.AxisXY), 0)
	require.NoError(t, err)
	assert.Equal(t, (&gml.LineString{Coords: arc}).Bounds().Coords, mirrored.Bounds().Coords, "in the other axis order")

	// On a sphere, the great circle between these rises to atan(tan 45 / cos 45), which is 54.74 degrees.
	geodesic := straight(t, curve(`srsName="EPSG:4326"`, segment("Geodesic", "-45 45 45 45", "")), 0.01)
	assert.InDelta(t, 54.74, (&gml.LineString{Coords: geodesic}).Bounds().Coords.At(1)[1], 0.05)
	assert.Equal(t, []float64{45, 45}, geodesic.At(geodesic.Len()-1))
}

func TestCubicSplineFollowsItsTangents(t *testing.T) {
	line := straight(t, curve("", segment("CubicSpline", "0 0 1 1 2 0", el("vectorAtStart", "0 3")+el("vectorAtEnd", "0 -1"))), 1e-6)
	assert.Equal(t, []float64{1, 1}, line.At(line.Len()/2))
	assert.Less(t, line.At(1)[0]/line.At(1)[1], 0.01, "it starts upward")
	for i := range line.Len() {
		mirror := line.At(line.Len() - 1 - i)
		require.InDeltaSlice(t, []float64{2 - mirror[0], mirror[1]}, line.At(i), 1e-12)
	}
}

func TestWhatHasNoCurvesNamesTheRemedy(t *testing.T) {
	var e *gml.UnsupportedError
	arc := geometry(t, v32(curve("", arc23)))
	_, err := gml.Marshal(arc)
	require.ErrorAs(t, err, &e)
	assert.Regexp(t, "GML 2 cannot hold a curve with Arc segments.*Linearize", err.Error())

	var warnings int
	count := gml.OnWarning(func(*gml.Error) { warnings++ })
	assert.Contains(t, string(marshal(t, arc, gml.LinearizeCurves(1), count)), "<gml:coordinates>2,2 3,3 4,2<")
	assert.Equal(t, "MultiPolygon("+faceRead+")", showGeometry(geometry(t, string(marshal(t, geometry(t, v32(el("Solid/exterior/Shell/surfaceMember", face))), count)))))
	assert.Equal(t, 2, warnings)

	for want, segment := range map[string]string{
		"Clothoid": el("Clothoid", el("scaleFactor", "1")), "BSpline": segment("BSpline", "0 0 1 1", el("degree", "2")), "a bulge": segment("ArcByBulge", "0 0 1 1", ""),
		"furlong": el("CircleByCenterPoint", el("pos", "0 0")+el(`radius uom="furlong"`, "1")), "on a line": segment("Circle", "0 0 1 1 2 2", ""),
	} {
		_, err = gml.Linearize(geometry(t, v32(curve("", segment))), 0)
		require.ErrorAs(t, err, &e)
		assert.ErrorContains(t, err, want)
	}
	_, err = gml.Linearize(arc, 1e-300)
	assert.ErrorContains(t, err, "limit")
}

func TestEveryGeometryTypeGoesThroughEveryFunction(t *testing.T) {
	empties := []gml.Geometry{
		&gml.Point{}, &gml.LineString{}, &gml.LinearRing{}, &gml.Polygon{}, &gml.Box{}, &gml.MultiPoint{}, &gml.MultiLineString{},
		&gml.MultiPolygon{}, &gml.GeometryCollection{}, &gml.Curve{}, &gml.CurvePolygon{}, &gml.Solid{},
	}
	for _, g := range append(empties, nil, (*gml.Point)(nil), (*gml.Solid)(nil)) {
		isNil := gml.GeometryValue(g).Kind() == gml.KindAbsent
		_, err := gml.Linearize(g, 0)
		require.NoError(t, err)
		text, err := gml.MarshalWKT(g)
		assert.Equal(t, isNil, err != nil)
		assert.Equal(t, !isNil, strings.HasSuffix(text, "EMPTY"))
		_, err = gml.AnyGeometry{Geometry: g}.MarshalJSON()
		require.NoError(t, err)
		_, err = xml.Marshal(gml.AnyGeometry{Geometry: g})
		require.NoError(t, err, "%T", g)
		for _, d := range dialects {
			got := mustRead(t, string(marshal(t, located("f", g), d, gml.Flatten())), gml.Strict())[0].Geometry()
			if assert.Equal(t, isNil, got == nil) && !isNil {
				assert.Nil(t, got.Bounds())
			}
		}
	}
}

func TestLinearizeNamesALinkInACurve(t *testing.T) {
	_, err := gml.Linearize(&gml.Curve{Segments: []gml.Segment{{Href: "#c"}}}, 0)
	require.EqualError(t, err, `a straight line cannot hold a part of a curve that refers to "#c"; resolve it first with a Resolver`)
}
