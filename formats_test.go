package gml_test

import (
	"encoding/hex"
	"encoding/json"
	"encoding/xml"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func geoJSON(t *testing.T, features []*gml.Feature, opts ...gml.Option) string {
	t.Helper()
	var out strings.Builder
	enc := gml.NewGeoJSONEncoder(&out, opts...)
	for _, f := range features {
		require.NoError(t, enc.Encode(f))
	}
	require.NoError(t, enc.Close())
	return out.String()
}

func fromGeoJSON(text string) (features []*gml.Feature, err error) {
	for f, err := range gml.NewGeoJSONDecoder(strings.NewReader(text)).Features() {
		if err != nil {
			return features, err
		}
		features = append(features, f)
	}
	return features, nil
}

func TestGeoJSONMapping(t *testing.T) {
	features := mustRead(t, collection(`<gml:name>7</gml:name>`+el("boundedBy/Box/coordinates", "0,0 3,4")+
		`<a:r>x</a:r><a:site><a:town>Ely</a:town><a:at>`+aPoint+`</a:at></a:site><a:r>y</a:r><a:l xlink:href="#t"/><a:n xsi:nil="true"/>`+
		`<a:h uom="m">5</a:h><a:other>`+el("Box/coordinates", "0,0 1,1")+`</a:other><a:near><a:Thing fid="u"><a:k>"</a:k></a:Thing></a:near>`))
	const box = `{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,1],[0,0]]]}`
	assert.JSONEq(t, `{"type":"FeatureCollection","features":[{"type":"Feature","id":"t1","bbox":[0,0,3,4],
		"properties":{"name":"7","r":["x","y"],"site":{"town":"Ely"},"l":{"href":"#t"},"n":null,"h":{"value":"5","uom":"m"},"other":`+box+`,
		"near":{"Thing":{"id":"u","k":"\""}}},"geometry":{"type":"Point","coordinates":[1,2]}}]}`, geoJSON(t, features))
	named := geoJSON(t, features, gml.GeometryName("other"), gml.GeoJSONLines())
	assert.Contains(t, named, `"at":{"type":"Point"`)
	assert.True(t, strings.HasSuffix(named, `"geometry":`+box+"}\n"), named)
}

func TestAColumnIsANumberOnlyIfAllItsValuesAre(t *testing.T) {
	features := mustRead(t, collection(
		"<a:n>1</a:n><a:zip>10</a:zip><a:b>true</a:b><a:big>1</a:big><a:m>true</a:m><a:o><a:n>2</a:n></a:o>",
		"<a:n>3.10</a:n><a:zip>007</a:zip><a:b>false</a:b><a:big>9007199254740993</a:big><a:m>1</a:m>"))
	var survey gml.TypeSurvey
	for _, pass := range []func(*gml.Feature){func(f *gml.Feature) { survey.Add(f) }, survey.Apply} {
		for _, f := range features {
			pass(f)
		}
	}
	text := geoJSON(t, features)
	assert.Contains(t, text, `{"n":1,"zip":"10","b":true,"big":"1","m":"true","o":{"n":2}}`)
	assert.Contains(t, text, `{"n":3.10,"zip":"007","b":false,"big":"9007199254740993","m":"1"}`)

	declared := mustRead(t, `<Feature typeName="T"><property typeName="a" type="integer">+007</property><property typeName="b" type="real">.5</property>`+
		`<property typeName="c" type="real">INF</property><property typeName="d">12</property></Feature>`)
	assert.Contains(t, geoJSON(t, declared), `{"a":7,"b":0.5,"c":"INF","d":"12"}`)
}

func TestGeoJSONNamesItsSRS(t *testing.T) {
	at := func(srs string) *gml.Feature { return located("", &gml.Point{SRSName: srs, Coords: gml.XY(1, 2)}) }
	assert.NotContains(t, geoJSON(t, []*gml.Feature{at(latLon), at("CRS:84")}), "crs")
	var warnings int
	text := geoJSON(t, []*gml.Feature{newThing(""), at("osgb:BNG"), at("EPSG:27700"), at(latLon)}, gml.OnWarning(func(*gml.Error) { warnings++ }))
	assert.True(t, strings.HasPrefix(text, `{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}},`), text)
	assert.Equal(t, 1, warnings)
	features, err := fromGeoJSON(text)
	require.NoError(t, err)
	assert.Equal(t, "<Feature geometry=Point@urn:ogc:def:crs:EPSG::27700(1,2)><Feature geometry=Point@EPSG:4326(1,2)>", show(features[2:]...))
}

func TestGeoJSONIsRead(t *testing.T) {
	const feature = `{"properties":{"s":"007\u00e9\ud834\udd1e","n":1.50,"b":true,"z":null,"r":[1,[2]],"o":{"k":"v"},"l":{"href":"#x"},"h":{"value":5,"uom":"m"}},
		"id":9,"type":"Feature","geometry":{"coordinates":[1,2,3],"type":"Point"}}`
	const want = `#9 geometry=Point@EPSG:4326(1,2,3) s="007é𝄞" n="1.50":real b="true":boolean z=nil r="1":integer r={ item="2":integer } o={ k="v" } l=->#x h="5":integer @uom="m">`
	for text, want := range map[string]string{
		"\uFEFF" + feature:           "<Feature" + want,
		feature + "\n\x1E" + feature: "<Feature" + want + "<Feature" + want,
		`{"name":"towns","features":[` + feature + `],"type":"FeatureCollection"}`:            "<towns" + want,
		`{"type":"FeatureCollection","features":[]}`:                                          "",
		`{"type":"GeometryCollection","geometries":[{"type":"LineString","coordinates":[]}]}`: "< =GeometryCollection@EPSG:4326(LineString@EPSG:4326())>",
	} {
		features, err := fromGeoJSON(text)
		require.NoError(t, err)
		assert.Equal(t, want, show(features...))
	}
	whole := `{"type":"FeatureCollection","features":[` + feature + `]}`
	for n := range len(whole) {
		_, err := fromGeoJSON(whole[:n])
		requirePlaced(t, err, "")
	}
	for text, want := range map[string]string{
		`{"type":"Point","coordinates":[1]}`: "two or more", `{"type":"Point","coordinates":[1,"2"]}`: "not a finite", `{"type":"Point","coordinates":[1,1e999]}`: "not a finite",
		`{"type":"LineString","coordinates":[[1,2],[1,2,3,4]]}`: "as many", `{"type":"Polygon","coordinates":[[1,2]]}`: "array of", `{"type":"Topology"}`: "in place of a Feature",
		`{"a":01}`: "not a value", `{"a":"\ud800"}`: "escape", `{"a":` + strings.Repeat("[", 300): "limit",
		strings.TrimSuffix(whole, "}") + `,"crs":{"properties":{"name":"EPSG:27700"}}}`: "--srs",
	} {
		_, err := fromGeoJSON(text)
		requirePlaced(t, err, want)
	}
}

func TestTheModelWorksWithEncodingJSON(t *testing.T) {
	type record struct {
		Line    *gml.LineString
		Any     gml.AnyGeometry
		Feature gml.Feature
		All     *gml.FeatureCollection
	}
	const feature = `{"type":"Feature","id":"f","properties":{"n":1},"geometry":null}`
	const text = `{"Line":{"type":"LineString","coordinates":[[1,2],[3,4]]},"Any":null,"Feature":` + feature + `,"All":{"type":"FeatureCollection","features":[` + feature + `]}}`
	var r record
	require.NoError(t, json.Unmarshal([]byte(text), &r))
	data, err := json.Marshal(r)
	require.NoError(t, err)
	assert.JSONEq(t, text, string(data))
	assert.ErrorContains(t, json.Unmarshal([]byte(`{"Line":{"type":"Point","coordinates":[1,2]}}`), &r), "not a LineString")
}

func TestWellKnownFormats(t *testing.T) {
	// The bytes are PostGIS's.
	point := &gml.Point{SRSName: latLon, Coords: gml.XYZ(1, 2, 3)}
	const xyz = "000000000000f03f00000000000000400000000000000840"
	for want, opt := range map[string]gml.Option{"01e9030000" + xyz: nil, "01010000a0e6100000" + xyz: gml.IncludeSRID()} {
		data, err := gml.MarshalWKB(point, opt)
		require.NoError(t, err)
		assert.Equal(t, want, hex.EncodeToString(data))
	}
	var scanned gml.Point
	require.NoError(t, scanned.Scan([]byte("0020000001000010E63FF00000000000004000000000000000")))
	assert.Equal(t, gml.Point{SRSName: "EPSG:4326", Coords: gml.XY(1, 2)}, scanned)

	for text, want := range map[string]string{
		"point(1 2)": "POINT (1 2)", "POINT(1 2 3)": "POINT Z (1 2 3)", "MULTIPOINT(1 2, 3 4)": "MULTIPOINT ((1 2),(3 4))",
		"POLYGON((0 0,1 0,1 1))": "POLYGON ((0 0,1 0,1 1,0 0))", "GEOMETRYCOLLECTION ZM (POINT ZM EMPTY,POINT(1 2 3 4))": "GEOMETRYCOLLECTION ZM (POINT ZM EMPTY,POINT ZM (1 2 3 4))",
	} {
		g, err := gml.UnmarshalWKT(text)
		require.NoError(t, err)
		assert.Equal(t, want, wkt(t, g))
	}
	for _, text := range []string{"", "POINT(1)", "POINT(1 x)", "POINT(1 2", "POINT(1 2,3 4)", "POINT M (1 2 3)", "POINT Z (1 2)", "POINT(1 2) x", "POINT(1-2)",
		"LINESTRING(1 2)", "CIRCULARSTRING(0 0,1 1)", "SRID=x;POINT(1 2)", strings.Repeat("GEOMETRYCOLLECTION(", 300)} {
		_, err := gml.UnmarshalWKT(text)
		requirePlaced(t, err, "")
	}
	for _, digits := range []string{"", "02", "0102000000ffffffff", "0108000000", "0101000000000000000000f07f0000000000000000", "01d1070000" + xyz, "010400000001000000010200000000000000"} {
		data, _ := hex.DecodeString(digits)
		var e *gml.Error
		_, err := gml.UnmarshalWKB(data)
		assert.ErrorAs(t, err, &e, digits)
	}
}

func TestGeometriesAsFieldsOfEncodingXML(t *testing.T) {
	type entry struct {
		XMLName xml.Name        `xml:"http://www.w3.org/2005/Atom entry"`
		Where   gml.AnyGeometry `xml:"http://www.georss.org/georss where"`
		Box     *gml.Box        `xml:"BBOX>Box"`
		Old     gml.AnyGeometry `xml:"map"`
		None    *gml.Point      `xml:"none"`
	}
	want := entry{
		XMLName: xml.Name{Space: "http://www.w3.org/2005/Atom", Local: "entry"},
		Where:   gml.AnyGeometry{Geometry: &gml.Point{SRSName: latLon, Coords: gml.XY(1, 52)}, Dialect: gml.GML31},
		Box:     gml.NewBox(0, 0, 1, 1),
		Old:     gml.AnyGeometry{Geometry: gml.NewLineString(1, 2, 3, 4), Dialect: gml.Profile2},
	}
	data, err := xml.Marshal(want)
	require.NoError(t, err)
	assert.Contains(t, string(data), `<gml:Point xmlns:gml="http://www.opengis.net/gml" srsName="`+latLon+`"><gml:pos>52 1</gml:pos></gml:Point></where><BBOX><gml:Box `)
	var got entry
	require.NoError(t, xml.Unmarshal(data, &got))
	assert.Equal(t, want, got)

	err = xml.Unmarshal([]byte("<entry xmlns='http://www.w3.org/2005/Atom'>\n<map>"+v2(el("Point/pos", "x"))+"</map></entry>"), &got)
	assert.Equal(t, 2, requirePlaced(t, err, `"x"`).Line)
}

func TestPartsInTwoSystemsAreRefusedOnlyIfTheyAreKnownToDiffer(t *testing.T) {
	for format, write := range map[string]func(gml.Geometry, ...gml.Option) error{
		"WKB": func(g gml.Geometry, opts ...gml.Option) error {
			_, err := gml.MarshalWKB(g, opts...)
			return err
		},
		"GeoJSON": func(g gml.Geometry, opts ...gml.Option) error {
			return gml.NewGeoJSONEncoder(io.Discard, opts...).Encode(located("", g))
		},
	} {
		partIn := func(srs string) gml.Geometry {
			return &gml.MultiPoint{SRSName: britishGrid, Points: []*gml.Point{pointIn(srs)}}
		}
		assert.NoError(t, write(partIn("osgb:BNG"), gml.Strict()), format)

		var e *gml.UnsupportedError
		require.ErrorAs(t, write(partIn("EPSG:4326"), gml.Strict()), &e, format)
		assert.Equal(t, `a geometry with parts in "EPSG:27700" and "EPSG:4326"`, e.What)

		const taken = `a part in "site grid" is taken to be in "EPSG:27700"`
		var warning error
		assert.NoError(t, write(partIn("site grid"), gml.OnWarning(func(w *gml.Error) { warning = w })), format)
		assert.ErrorContains(t, warning, taken, format)
		assert.ErrorContains(t, write(partIn("site grid"), gml.Strict()), taken, format)
	}
}

func TestWellKnownFormatsHaveOneDimensionOfAtMostFour(t *testing.T) {
	for _, g := range []gml.Geometry{gml.NewPoint(1, 2, 3, 4, 5), gathered(gml.NewPoint(1, 2), gml.NewPoint(1, 2, 3))} {
		_, err := gml.MarshalWKT(g)
		assert.ErrorContains(t, err, "more than four ordinates, or of different numbers")
	}
}

func TestAColumnIsScannedInAnyWellKnownForm(t *testing.T) {
	const digits = "0101000000000000000000f03f0000000000000040"
	binary, err := hex.DecodeString(digits)
	require.NoError(t, err)
	var g gml.AnyGeometry
	for _, column := range []any{binary, digits, `\x` + digits, "POINT(1 2)"} {
		require.NoError(t, g.Scan(column))
		assert.Equal(t, gml.NewPoint(1, 2), g.Geometry)
	}
	for _, column := range []any{"", "0g", 1} {
		assert.Error(t, g.Scan(column), column)
	}
}

func TestAGeometryThatIsNoFieldIsItsOwnElement(t *testing.T) {
	arc := &gml.Curve{Segments: []gml.Segment{{Kind: "Circle", Coords: gml.XY(0, 0, 1, 1, 2, 0)}}}
	for want, v := range map[string]any{
		`<gml:Point xmlns:gml="http://www.opengis.net/gml">`: gml.AnyGeometry{Geometry: pointIn("")},
		`<Point xmlns="">`: gml.AnyGeometry{Geometry: pointIn(""), Dialect: gml.Profile2},
		`<gml:Curve xmlns:gml="http://www.opengis.net/gml/3.2"`: arc,
		`<gml:Polygon `: &gml.CurvePolygon{},
	} {
		data, err := xml.Marshal(v)
		require.NoError(t, err)
		assert.True(t, strings.HasPrefix(string(data), want), "%s", data)
	}
}

func TestAFieldWithNoGeometryInItIsNil(t *testing.T) {
	g := gml.AnyGeometry{Geometry: pointIn("")}
	require.NoError(t, xml.Unmarshal([]byte("<where> </where>"), &g))
	assert.Nil(t, g.Geometry)
	require.NoError(t, xml.Unmarshal([]byte("<gml:MultiPoint/>"), &g))
	assert.Equal(t, &gml.MultiPoint{}, g.Geometry, "an empty geometry is one")
}
