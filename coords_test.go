package gml_test

import (
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func in(class, content string) string {
	return v2("<gml:" + class + ">" + content + "</gml:" + strings.Fields(class)[0] + ">")
}

func coordinates(attrs, text string) string {
	return "<gml:coordinates " + attrs + ">" + text + "</gml:coordinates>"
}

func TestCoordinatesAreRead(t *testing.T) {
	for content, want := range map[string]string{
		coordinates(`decimal="," cs=" " ts=";"`, "1,5 2; 3 4,25"):                                      "1.5,2 3,4.25",
		coordinates(`decimal="#" cs="$" ts="_"`, "1#5$2_3$-4"):                                         "1.5,2 3,-4",
		coordinates(`decimal="dot" cs=", " ts=",,"`, "1dot5, 2,,3, 4"):                                 "1.5,2 3,4",
		coordinates(`cs=" " ts="&#10;"`, "1 2 3\n4 5 6\n"):                                             "1,2,3 4,5,6",
		coordinates(`cs=" " ts=","`, "1 2, 3 4"):                                                       "1,2 3,4",
		coordinates(`ts="whitespace"`, "\n\t1,2 \r\n 3,4\t"):                                           "1,2 3,4",
		coordinates(``, "2455.12, 3443.78 1 , 2"):                                                      "2455.12,3443.78 1,2",
		coordinates(`cs="," ts=","`, "1,2,3,4"):                                                        "1,2 3,4",
		coordinates(`cs=" " srsDimension="3"`, "1 2 3 4 5 6"):                                          "1,2,3 4,5,6",
		coordinates(``, "1e3,4.2e+006 +1,.5 5.,-0"):                                                    "1000,4200000 1,0.5 5,-0",
		coordinates(``, "0.100000000000000005551,9007199254740993 1,2"):                                "0.1,9007199254740992 1,2",
		coordinates(``, "1,<!-- x -->2 <![CDATA[3,4]]>&#32;5,6"):                                       "1,2 3,4 5,6",
		coordinates(``, "1 2"):                                                                         "1 2",
		coordinates(``, "1,2,3,4,5 6,7,8,9,10"):                                                        "1,2,3,4,5 6,7,8,9,10",
		coordinates(``, " "):                                                                           "",
		"<gml:pos>1 2</gml:pos><gml:pos>3 4</gml:pos>":                                                 "1,2 3,4",
		"<gml:posList>1 2 3 4 5 6</gml:posList>":                                                       "1,2 3,4 5,6",
		`<gml:posList count="2">1 2 3 4 5 6</gml:posList>`:                                             "1,2,3 4,5,6",
		`<gml:posList srsDimension="3">1 2 3 4 5 6</gml:posList>`:                                      "1,2,3 4,5,6",
		strings.Repeat("<gml:coord><gml:X> 1 </gml:X><gml:Y>2</gml:Y><gml:Z>3</gml:Z></gml:coord>", 2): "1,2,3 1,2,3",
	} {
		assert.Equal(t, "LineString("+want+")", showGeometry(geometry(t, in("LineString", content), gml.Strict())), content)
	}
}

func TestPosListTakesTheNearestDimension(t *testing.T) {
	list := "<gml:posList>1 2 3 4 5 6</gml:posList>"
	dim := func(doc string) int { return mustRead(t, doc)[0].Geometry().Bounds().Coords.Dim }
	assert.Equal(t, 3, dim(in(`MultiCurve srsDimension="3"`, "<gml:curveMember><gml:LineString>"+list+"</gml:LineString></gml:curveMember>")))
	assert.Equal(t, 3, dim(in(`LineString srsName="EPSG:4979"`, list)))
	assert.Equal(t, 3, dim(in(`LineString srsName="urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783"`, list)))
	assert.Equal(t, 2, dim(in(`LineString srsName="EPSG:4979" srsDimension="2"`, list)))
	assert.Equal(t, 3, dim(collection(`<gml:boundedBy><gml:Envelope srsDimension="3"><gml:pos>1 2 3</gml:pos><gml:pos>4 5 6</gml:pos></gml:Envelope></gml:boundedBy>`+
		"<a:g><gml:LineString>"+list+"</gml:LineString></a:g>")))
}

func TestCoordinatesAreRepairedWithAWarning(t *testing.T) {
	requireRepair(t, in("LinearRing", coordinates("", "0,0 50,0 50,40, 0,0")), "< =LinearRing(0,0 50,0 50,40 0,0)>", "stray separator")
	requireRepair(t, in("LineString", coordinates("", "52,18, 66,23, 73,9")), "< =LineString(52,18 66,23 73,9)>", "stray separator")
	requireRepair(t, in("LineString", coordinates("", "1,2 3,4,")), "< =LineString(1,2 3,4)>", "stray separator")
	requireRepair(t, in("LinearRing", coordinates("", "0,0 1,0 1,1")), "< =LinearRing(0,0 1,0 1,1 0,0)>", "not closed")
	requireRepair(t, in("MultiPoint", aPoint), "< =MultiPoint(Point(1,2))>", "no pointMember")
	requireRepair(t, in("MultiPolygon", "<gml:polygonMember>"+aPoint+"</gml:polygonMember>"), "< =GeometryCollection(Point(1,2))>", "holds a Point")
}

func TestBadCoordinatesAreErrors(t *testing.T) {
	for _, text := range []string{"abc,2 3,4", "NaN,1 2,3", "INF,1 2,3", "0x10,1 2,3", "1_0,1 2,3", "1e999,1 2,3", "1,2 3,4,5", "1,2 3", "1,,2 3,4", "1.2.3,4 5,6", "1,2", "1-2,3 4,5", "1e,2 3,4", "-,1 2,3", "1,2;3,4"} {
		requirePlaced(t, read(in("LineString", coordinates("", text))).err, "")
	}
	for doc, want := range map[string]string{
		in("Point", coordinates("", "1,2 3,4")):                            "too many",
		in(`Point srsDimension="2"`, "<gml:pos>1 2 3 4</gml:pos>"):         "several positions",
		in("LinearRing", coordinates("", "0,0 1,1 0,0")):                   "too few",
		in("Box", coordinates("", "0,0")):                                  "too few",
		in("LineString", "<gml:posList>1 2 3 4 5</gml:posList>"):           "5 ordinates",
		in("LineString", "<gml:pos>1 2</gml:pos><gml:pos>1 2 3</gml:pos>"): "3 ordinates among",
		in("Point", coordinates(`decimal=","`, "1,5,2")):                   "cannot be told",
		in("Point", "<gml:coord><gml:Y>1</gml:Y></gml:coord>"):             "lacks its X",
		in("Point", "<gml:coord><gml:X>x</gml:X></gml:coord>"):             "not a finite",
		in("Point", "<gml:Coordinates>1,2</gml:Coordinates>"):              "cannot stand",
		in("Point", "1,2"): "only elements",
		in("Polygon", coordinates("", "0,0 1,0 1,1 0,0")):                      "cannot stand",
		in("Polygon", "<gml:outerBoundaryIs>"+aPoint+"</gml:outerBoundaryIs>"): "cannot be the boundary",
	} {
		requirePlaced(t, read(doc).err, want)
	}
}

func TestAnErrorNamesItsPlace(t *testing.T) {
	doc := collection("<a:g>"+aPoint+"</a:g>", "<a:g><gml:LineString><gml:coordinates>1,2\n  3,é4</gml:coordinates></gml:LineString></a:g>")
	e := requirePlaced(t, read(doc).err, `"é4"`)
	assert.Equal(t, gml.Error{
		Line: 4, Column: 5, Offset: int64(strings.Index(doc, "é4")), FeatureID: "t2", Err: e.Err,
		Path: "/a:Things/gml:featureMember/a:Thing/a:g/gml:LineString/gml:coordinates",
	}, e)
}

func TestCoordFormatByItself(t *testing.T) {
	format := gml.CoordFormat{Decimal: ",", CS: " ", TS: ";"}
	text, err := format.Format(gml.XYZ(1.5, -2, 1e21, 1e-7, 0.1, 3))
	require.NoError(t, err)
	assert.Equal(t, "1,5 -2 1000000000000000000000;0,0000001 0,1 3", text)
	c, err := format.Parse(text)
	require.NoError(t, err)
	assert.Equal(t, gml.XYZ(1.5, -2, 1e21, 1e-7, 0.1, 3), c)

	_, err = gml.CoordFormat{}.Parse("1,2\n3,x")
	assert.Equal(t, 2, requirePlaced(t, err, `"x"`).Line)

	count := 0
	for position, err := range format.Positions(iotest.HalfReader(strings.NewReader(strings.Repeat("1,25 -7;", 50_000) + "1,25 -7"))) {
		require.NoError(t, err)
		require.True(t, slices.Equal([]float64{1.25, -7}, position))
		count++
	}
	assert.Equal(t, 50_001, count)
	for _, bad := range []string{"1,2 3", "1,2 x", "1,2 3,4,"} {
		for _, err = range (gml.CoordFormat{}).Positions(strings.NewReader(bad)) {
		}
		assert.Error(t, err, bad)
	}
}

func TestChosenSeparatorsAndCoordElementsAreWritten(t *testing.T) {
	line := &gml.LineString{SRSName: latLon, Coords: gml.XY(1.5, 2, 3, 4)}
	for want, option := range map[string]gml.Option{
		`<gml:coordinates decimal="," cs=" " ts="&lt;">2 1,5&lt;4 3<`: gml.CoordFormat{Decimal: ",", CS: " ", TS: "<"},
		`<gml:coord><gml:X>2</gml:X><gml:Y>1.5</gml:Y></gml:coord>`:   gml.CoordElements(),
	} {
		data := marshal(t, line, option)
		assert.Contains(t, string(data), want)
		assert.Equal(t, line, geometry(t, string(data)))
	}
	_, err := gml.Marshal(gml.NewPoint(1, 2, 3), gml.CoordFormat{CS: " "})
	assert.ErrorContains(t, err, "would be read as")
}

func TestAxisOrderFollowsTheSpelling(t *testing.T) {
	for northFirst, names := range map[bool]string{
		false: `EPSG:4326 epsg:4326 http://www.opengis.net/gml/srs/epsg.xml#4326 CRS:84 urn:ogc:def:crs:OGC:1.3:CRS84 urn:ogc:def:crs:OGC::CRS84
			http://www.opengis.net/def/crs/OGC/1.3/CRS84 osgb:BNG urn:adv:crs:ETRS89_UTM32 urn:adv:crs:DE_DHDN_3GK3 urn:ogc:def:crs:EPSG::25832
			urn:ogc:def:crs:EPSG::27700 urn:ogc:def:crs:EPSG::4087 urn:ogc:def:crs:EPSG::3857 urn:ogc:def:crs:EPSG::3031 EPSG:2180 LtLong 0`,
		true: `urn:ogc:def:crs:EPSG::4326 urn:ogc:def:crs:EPSG:6.6:4326 urn:ogc:def:crs:EPSG:4326 urn:x-ogc:def:crs:EPSG:4326 urn:EPSG:geographicCRS:4326
			http://www.opengis.net/def/crs/EPSG/0/4326 https://www.opengis.net/def/crs/EPSG/0/4258 urn:ogc:def:crs:EPSG::2180 urn:ogc:def:crs:EPSG::3035
			urn:ogc:def:crs:EPSG::31467 urn:ogc:def:crs:EPSG::32661 urn:ogc:def:crs:EPSG::6697 urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5783
			http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/4326&2=http://www.opengis.net/def/crs/EPSG/0/5703
			fguuid:jgd2000.bl fguuid:jgd2011.bl urn:adv:crs:ETRS89_Lat-Lon`,
	} {
		for name := range strings.FieldsSeq(names) {
			system, _ := gml.ParseSRS(name)
			assert.Equal(t, northFirst, system.NorthFirst, name)
			point := &gml.Point{SRSName: name, Coords: gml.XY(1, 2)}
			data := string(marshal(t, point))
			assert.Contains(t, data, map[bool]string{false: ">1,2<", true: ">2,1<"}[northFirst], name)
			assert.Equal(t, point, geometry(t, data), name)
		}
	}
	for name, want := range map[string]gml.SRS{
		"urn:ogc:def:crs:EPSG::4979":            {Authority: "EPSG", Code: "4979", EPSG: 4979, Dim: 3, NorthFirst: true, Geographic: true},
		"osgb:BNG":                              {Authority: "osgb", Code: "BNG", EPSG: 27700, Dim: 2},
		"urn:adv:crs:ETRS89_UTM32*DE_DHHN92_NH": {Authority: "AdV", Code: "ETRS89_UTM32", EPSG: 25832, Dim: 3},
		"EPSG:-1":                               {},
	} {
		got, known := gml.ParseSRS(name)
		assert.Equal(t, want, got)
		assert.Equal(t, want != gml.SRS{}, known)
	}
}

func TestSRSIsInheritedAndCanBeOverridden(t *testing.T) {
	box := `<gml:boundedBy><gml:Box srsName="` + latLon + `">` + coordinates("", "0,0 9,9") + `</gml:Box></gml:boundedBy>`
	first := func(doc string, opts ...gml.Option) string {
		return showGeometry(mustRead(t, doc, opts...)[0].Geometry())
	}
	plain := collection("<a:g>" + aPoint + "</a:g>")
	swapped := "Point@" + latLon + "(2,1)"
	assert.Equal(t, swapped, first(collection(box+"<a:g>"+aPoint+"</a:g>")))
	assert.Equal(t, swapped, first(collection("<a:g>"+aPoint+"</a:g>"+box)), "the envelope comes late")
	assert.Equal(t, swapped, first(strings.Replace(plain, nullBound, box, 1)))
	assert.Equal(t, swapped, first(plain, gml.DefaultSRS(latLon)))
	assert.Equal(t, swapped, first(in("Point", `<gml:pos srsName="`+latLon+`">1 2</gml:pos>`)))
	assert.Equal(t, "Point(1,2)", showGeometry(mustRead(t, collection(box, "<a:g>"+aPoint+"</a:g>"))[1].Geometry()), "not from a sibling")
	assert.Equal(t, "Point(2,1)", first(plain, gml.AxisYX))
	assert.Equal(t, "Point@"+latLon+"(1,2)", first(plain, gml.DefaultSRS(latLon), gml.AxisXY))
	assert.Equal(t, "Point@EPSG:4326(2,1)", first(plain, gml.DefaultSRS("EPSG:4326"), gml.AxisAuthority))

	// A geometry with no name of its own is written in the order that it will be read in.
	c := (&gml.FeatureCollection{Feature: gml.Feature{Bounds: &gml.Box{SRSName: latLon, Coords: gml.XY(0, 0, 9, 9)}}}).
		Add((&gml.Feature{}).Add("g", gml.GeometryValue(gml.NewPoint(2, 1))))
	assert.Equal(t, swapped, first(string(marshal(t, c))))
}

func TestAShortEPSGNameInAWFSResponseOfGML3IsDoubted(t *testing.T) {
	response := func(srsName string) string {
		return v2(`<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs"><gml:boundedBy><gml:Envelope srsName="` + srsName +
			`"><gml:lowerCorner>1 2</gml:lowerCorner><gml:upperCorner>3 4</gml:upperCorner></gml:Envelope></gml:boundedBy></wfs:FeatureCollection>`)
	}
	got := read(response("EPSG:4326"), gml.Strict())
	require.NoError(t, got.err)
	require.Len(t, got.warnings, 1)
	assert.Contains(t, got.warnings[0], "--axis authority")
	assert.Empty(t, read(response("EPSG:4326"), gml.AxisXY).warnings)
	for _, certain := range []string{latLon, "EPSG:27700", "http://www.opengis.net/gml/srs/epsg.xml#4326"} {
		assert.Equal(t, result{}, read(response(certain)), certain)
	}
}

func TestADerivedTypeOfCoordinatesIsDoubtedUnlessItStatesItsSeparators(t *testing.T) {
	line := func(attrs string) string {
		return collection("<a:g><gml:LineString>" + coordinates(`xsi:type="a:Local"`+attrs, "1,5 2,5") + "</gml:LineString></a:g>")
	}
	requireRepair(t, line(""), `<Thing#t1 g=LineString(1,5 2,5)>`, "may have other separators")
	mustRead(t, line(` decimal="." cs="," ts=" "`), gml.Strict())
}

func TestARingThatClosesOnlyInAnotherDimensionThanItStatesSaysSo(t *testing.T) {
	got := read(v32(el(`LinearRing/posList srsDimension="2"`, "0 0 5 4 0 5 4 4 5 0 0 5")))
	require.Len(t, got.warnings, 1)
	assert.Contains(t, got.warnings[0], "srsDimension may be wrong")
}
