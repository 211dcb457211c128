// This file tests the finer points of GeoJSON: the members of its objects, bounds, and reference systems.

package gml_test

import (
	"encoding/json"
	"encoding/xml"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

const (
	jsonPoint   = `{"type":"Point","coordinates":[1,2]}`
	jsonGridCRS = `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}}`
)

func TestGeoJSONObjectsAreLinksOrMeasuresOnlyIfNothingIsLost(t *testing.T) {
	for value, want := range map[string]string{
		`{"href":"#x","title":"T"}`:        `->#x @title="T"`,
		`{"href":"#x","title":1}`:          `{ href="#x" title="1":integer }`,
		`{"href":"#x","k":"v"}`:            `{ href="#x" k="v" }`,
		`{"value":"v","codeSpace":"c"}`:    `"v" @codeSpace="c"`,
		`{"value":"v"}`:                    `{ value="v" }`,
		`{"value":["v"],"uom":"m"}`:        `{ value="v" uom="m" }`,
		`{"type":"Point"}`:                 `{ type="Point" }`,
		`{"type":"Inn","coordinates":[1]}`: `{ type="Inn" coordinates="1":integer }`,
		jsonPoint:                          "Point@EPSG:4326(1,2)",
	} {
		features, err := fromGeoJSON(`{"type":"Feature","geometry":` + jsonPoint + `,"properties":{"p":` + value + "}}")
		require.NoError(t, err)
		assert.Equal(t, "<Feature geometry=Point@EPSG:4326(1,2) p="+want+">", show(features...))
	}
}

func TestGeoJSONMembersOutOfTheOrdinaryAreKeptAsProperties(t *testing.T) {
	for members, want := range map[string]string{
		`"id":null,"bbox":null,"properties":null,"crs":null`: "",
		`"properties":[]`:  "",
		`"properties":[1]`: ` properties="1":integer`,
		`"properties":"v"`: ` properties="v"`,
		`"id":["v"]`:       ` id="v"`,
		`"name":"Road"`:    ` name="Road"`,
		`"features":["v"]`: ` features="v"`,
	} {
		features, err := fromGeoJSON(`{"type":"Feature",` + members + "}")
		require.NoError(t, err)
		assert.Equal(t, "<Feature"+want+">", show(features...))
	}
}

func TestIncompleteGeoJSONIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		`{}`:                           "in place of a Feature",
		`{"type":"FeatureCollection"}`: "no array of features",
		`{"features":{}}`:              "no array of features",
		`{"type":"Point"}`:             "no complete geometry",
		`{"type":"Feature","geometry":{"coordinates":[]}}`: "no complete geometry",
		`{"type":"Feature","bbox":[1,2]}`:                  "has 2 numbers",
		`{"type":"Feature","bbox":[1,2,3,4,5]}`:            "has 5 numbers",
		`{"type":"Feature","crs":{}}`:                      "names no system",
	} {
		_, err := fromGeoJSON(text)
		requirePlaced(t, err, want)
	}
}

func TestAGeoJSONCollectionSaysWhatItIs(t *testing.T) {
	const text = `{"type":"FeatureCollection",` + jsonGridCRS + `,"features":[],
		"name":"towns","description":"All","bbox":[1,2,3,4],"properties":{"n":1}}`
	dec := gml.NewGeoJSONDecoder(strings.NewReader(text))
	for f, err := range dec.Features() {
		t.Error("it has no features", f, err)
	}
	c := dec.Collection()
	assert.Equal(t, `< "towns" "All" n="1":integer>`, show(&c.Feature))
	assert.Equal(t, boxIn("urn:ogc:def:crs:EPSG::27700"), c.Bounds)
	data, err := json.Marshal(c)
	require.NoError(t, err)
	assert.JSONEq(t, text, string(data))
}

func TestAGeoJSONStreamSkipsBadFeaturesAndGoesOnAfterABreak(t *testing.T) {
	const text = `{"features":[{"type":"Feature","id":"a"},{"type":"Feature","id":"bad","bbox":[]},{"type":"Feature","id":"b"}],
		"bbox":[]}`
	var skipped []string
	dec := gml.NewGeoJSONDecoder(strings.NewReader(text), gml.SkipInvalid(), gml.OnWarning(func(w *gml.Error) {
		assert.ErrorIs(t, w, gml.ErrSkipped)
		skipped = append(skipped, w.FeatureID)
	}))
	var ids []string
	var last error
	for range 3 {
		for f, err := range dec.Features() {
			if last = err; last == nil {
				ids = append(ids, f.ID)
			}
			break
		}
	}
	assert.Equal(t, []string{"a", "b"}, ids)
	assert.Equal(t, []string{"bad"}, skipped)
	requirePlaced(t, last, "a bbox has 0 numbers") // of the collection, which cannot be skipped
}

func TestGeoJSONBoundsAreABBoxOnlyInTheSRSThatIsImplied(t *testing.T) {
	for why, c := range map[string]struct {
		bounds *gml.Box
		g      gml.Geometry
		want   string
	}{
		"the geometry's":      {boxIn(britishGrid), pointIn("osgb:BNG"), `"bbox":[1,2,3,4]`},
		"bounds with none":    {boxIn(""), pointIn(britishGrid), `"bbox"`},
		"a geometry of none":  {boxIn(britishGrid), pointIn(""), `"bbox"`},
		"another":             {boxIn(britishGrid), pointIn(latLon), `"boundedBy":{"type":"Polygon",` + jsonGridCRS},
		"WGS 84, alone":       {boxIn(latLon), nil, `"bbox"`},
		"another, alone":      {boxIn(britishGrid), nil, `"boundedBy"`},
		"no corners":          {&gml.Box{Coords: gml.XY()}, nil, `"properties"`},
		"corners of one axis": {&gml.Box{Coords: gml.Coords{Dim: 1, Flat: []float64{1, 2}}}, nil, `"boundedBy":{"Box":{"coordinates":"1 2"}}`},
		"no numbers":          {gml.NewBox(0, 0, math.Inf(1), 1), nil, `"properties"`},
	} {
		f := located("", c.g)
		f.Bounds = c.bounds
		assert.Contains(t, geoJSON(t, []*gml.Feature{f}, gml.GeoJSONLines()), `{"type":"Feature",`+c.want, why)
	}
}

func TestGeoJSONPropertiesKeepTheirAttributesAndRepeats(t *testing.T) {
	named := &gml.Detail{Properties: []gml.Property{gmlProp("name", textX)}}
	first := appProp("g", pointValue)
	withNamedPart := gml.GeometryValue(&gml.MultiPoint{Points: []*gml.Point{{Detail: named}}})
	for want, f := range map[string]*gml.Feature{
		`{"name":"n"}`:        {Name: "n"},
		`{"description":"d"}`: {Description: "d"},
		`{"uom":"m"}`:         {Attrs: []xml.Attr{uomAttr}},
		`{"n":["x","x"]}`:     thingWith(appProp("n", textX), appProp("n", textX)),
		`{"g":{"href":"#p"}}`: located("", &gml.Point{Href: "#p"}),
		`{"l":{"href":""}}`:   thingWith(appProp("l", gml.Link(""))),
		`{"g":{"uom":"m"}}`:   thingWith(appProp("g", pointValue, uomAttr)),
		`{"g":{"name":"x"}}`:  thingWith(appProp("g", withNamedPart)),
		`{"h":{"href":"#p"}}`: thingWith(first, appProp("h", gml.GeometryValue(&gml.Point{Href: "#p"}))),
		`{"n":[{"n":"x"},"x"]}`: thingWith(
			appProp("n", gml.Nested(appProp("n", textX))), appProp("n", textX),
		),
		`{"b":1,"c":true,"d":"NaN"}`: thingWith(
			appProp("b", gml.Int(1)), appProp("c", gml.Bool(true)), appProp("d", gml.Float(math.NaN())),
		),
		`{"h":{"geometry":` + jsonPoint + `,"uom":"m"}}`: thingWith(first, appProp("h", pointValue, uomAttr)),
		`{"uom":[{"value":"x","uom":"m"},"x"]}`:          thingWith(appProp("uom", textX, uomAttr), appProp("uom", textX)),
		`{"h":{"type":"Point","coordinates":[],"properties":{"name":"x"}}}`: thingWith(
			first, appProp("h", gml.GeometryValue(&gml.Point{Detail: named})),
		),
	} {
		// The second has keys that the encoder knows.
		text := geoJSON(t, []*gml.Feature{f, f})
		assert.Equal(t, 2, strings.Count(text, `"Feature","properties":`+want+`,"geometry"`), "%s in %s", want, text)
		assert.NotContains(t, text, `"properties":{"name":"x"}}}`+"\n", "the feature's own geometry has no properties")
	}
}

func TestAGeoJSONCollectionNamesItsSRSAfterFeaturesThatHaveGone(t *testing.T) {
	large := thingWith(appProp("n", gml.Text(strings.Repeat("x", 1<<20))))
	text := geoJSON(t, []*gml.Feature{large, located("", pointIn(britishGrid))})
	assert.True(t, strings.HasSuffix(text, jsonPoint+"}\n],"+jsonGridCRS+"}\n"))
}

func TestWGS84NeedsNoCRSInAnySpelling(t *testing.T) {
	features := []*gml.Feature{located("", pointIn("")), located("", pointIn("EPSG:4979")), located("", pointIn(latLon))}
	assert.NotContains(t, geoJSON(t, features, gml.Strict()), "crs")
}

func TestAGeometryWithNoSRSTakesThatOfTheGeoJSONCollection(t *testing.T) {
	features := []*gml.Feature{located("", pointIn(britishGrid)), located("", pointIn(""))}
	assert.Equal(t, 1, strings.Count(geoJSON(t, features, gml.Strict()), `"crs"`))
}

func TestAGeometryNameThatNoFeatureHasIsAnError(t *testing.T) {
	enc := gml.NewGeoJSONEncoder(io.Discard, gml.GeometryName("typo"))
	require.NoError(t, enc.Encode(located("", pointIn(""))))
	assert.ErrorContains(t, enc.Close(), `"typo"`)
	assert.NoError(t, gml.NewGeoJSONEncoder(io.Discard, gml.GeometryName("typo")).Close(), "unless there are no features")
}

// halfWriter takes half of what it is given, and says nothing.
type halfWriter struct{}

func (halfWriter) Write(p []byte) (int, error) { return len(p) / 2, nil }

func TestAFailedWriteOfGeoJSONIsReturnedFromThenOn(t *testing.T) {
	for w, want := range map[io.Writer]error{halfWriter{}: io.ErrShortWrite, &failingWriter{}: errFull} {
		enc := gml.NewGeoJSONEncoder(w)
		assert.ErrorIs(t, enc.Close(), want)
		assert.ErrorIs(t, enc.Encode(newThing("")), want)
	}
}

func TestASurveySaysWhenAColumnTurnsOutToBeText(t *testing.T) {
	var survey gml.TypeSurvey
	for _, step := range []struct {
		name, text string
		revised    bool
	}{{"n", "1", false}, {"n", "2.5", false}, {"n", "x", true}, {"n", "y", false}, {"s", "x", false}} {
		assert.Equal(t, step.revised, survey.Add(newThing("").Add(step.name, gml.Text(step.text))), step)
	}
}

func TestASurveyLeavesNamesAndUnseenColumnsAsText(t *testing.T) {
	seven := gml.Text("7")
	f := thingWith(gmlProp("name", seven), appProp("o", gml.Objects(thingWith(appProp("n", seven)))))
	var survey gml.TypeSurvey
	survey.Add(f)
	survey.Apply(f.Add("unseen", seven))
	assert.Equal(t, `<Thing name="7" o=<Thing n="7":integer> unseen="7">`, show(f))
}

// throughGeoJSON reads GeoJSON and writes it back as lines.
func throughGeoJSON(t *testing.T, text string, opts ...gml.Option) string {
	t.Helper()
	features, err := fromGeoJSON(text)
	require.NoError(t, err)
	return geoJSON(t, features, append(opts, gml.GeoJSONLines())...)
}

func TestOnlyTheGeometryMemberIsTheGeometry(t *testing.T) {
	const text = `{"type":"Feature","properties":{"centre":` + jsonPoint + `},"geometry":null}`
	assert.JSONEq(t, text, throughGeoJSON(t, text))
	assert.JSONEq(t, text, throughGeoJSON(t, text, gml.Flatten()))
	assert.Contains(t, throughGeoJSON(t, text, gml.GeometryName("centre")), `"geometry":`+jsonPoint)
	features, err := fromGeoJSON(text)
	require.NoError(t, err)
	assert.Nil(t, features[0].Geometry())
	assert.Nil(t, features[0].Flatten().Geometry())
}

func TestAGeometryObjectLosesNoMember(t *testing.T) {
	const feature = `{"type":"Feature","geometry":null,"properties":{"c":{"type":"Point","coordinates":[1,2],`
	const want = feature + `"properties":{"label":"x","bbox":[1,2,1,2]}}}}`
	assert.JSONEq(t, want, throughGeoJSON(t, feature+`"label":"x","bbox":[1,2,1,2]}}}`))
	assert.JSONEq(t, want, throughGeoJSON(t, want))
	assert.Contains(t, throughGeoJSON(t, feature+`"properties":7}}}`), `"properties":{"properties":7}`)
}

func TestAMissingHeightIsZero(t *testing.T) {
	for text, want := range map[string]string{
		`"LineString","coordinates":[[1,2],[3,4,5],[6,7]]`:                                             "LINESTRING Z (1 2 0,3 4 5,6 7 0)",
		`"MultiPoint","coordinates":[[1,2,3],[4,5]]`:                                                   "MULTIPOINT Z ((1 2 3),(4 5 0))",
		`"GeometryCollection","geometries":[` + jsonPoint + `,{"type":"Point","coordinates":[3,4,5]}]`: "GEOMETRYCOLLECTION Z (POINT Z (1 2 0),POINT Z (3 4 5))",
	} {
		text = `{"type":` + text + "}"
		warnings := 0
		for f, err := range gml.NewGeoJSONDecoder(strings.NewReader(text), gml.OnWarning(func(*gml.Error) { warnings++ })).Features() {
			require.NoError(t, err)
			assert.Equal(t, want, straightText(t, f.Geometry()))
		}
		assert.Equal(t, 1, warnings, text)
		for _, err := range gml.NewGeoJSONDecoder(strings.NewReader(text), gml.Strict()).Features() {
			requirePlaced(t, err, "no height")
		}
	}
	for _, err := range gml.NewGeoJSONDecoder(strings.NewReader(jsonPoint), gml.Strict()).Features() {
		assert.NoError(t, err, "none is missing where none has a height")
	}
}

func TestABBoxOverTheAntimeridianStaysAsItIs(t *testing.T) {
	const text = `{"type":"Feature","bbox":[177,-20,-178,-16],"properties":{},"geometry":null}`
	assert.JSONEq(t, text, throughGeoJSON(t, text))
}

func TestTheTypePropertyGoesBothWaysAndMakesRoomForItself(t *testing.T) {
	road := (&gml.Feature{Type: xml.Name{Local: "Road"}}).Add("geometry", gml.GeometryValue(pointIn("EPSG:4326"))).
		Add("kind", gml.Text("a")).Add("kind_", gml.Text("b")).Add("kinds", gml.Text("c"))
	text := geoJSON(t, []*gml.Feature{road}, gml.TypeProperty("kind"))
	assert.Contains(t, text, `"properties":{"kind":"Road","kind_":"a","kind__":"b","kinds":"c"}`)
	readBack := func(text string) *gml.Feature {
		for f, err := range gml.NewGeoJSONDecoder(strings.NewReader(text), gml.TypeProperty("kind")).Features() {
			require.NoError(t, err)
			return f
		}
		return nil
	}
	assert.Equal(t, show(road), show(readBack(text)))
	for _, noName := range []string{`"a b"`, `true`, `["a","b"]`, `{"value":"a","uom":"m"}`} {
		f := readBack(`{"type":"Feature","properties":{"kind":` + noName + `}}`)
		assert.Equal(t, "Feature", f.Type.Local, noName)
		assert.NotEmpty(t, f.Get("kind").String(), noName)
	}
	labelled := &gml.Feature{Type: app("Road"), Name: "A1", Description: "long", Attrs: []xml.Attr{{Name: app("k"), Value: "v"}}}
	for key, want := range map[string]string{"name": `"name_":"A1"`, "description": `"description_":"long"`, "k": `"k_":"v"`} {
		assert.Contains(t, geoJSON(t, []*gml.Feature{labelled}, gml.TypeProperty(key)), want)
	}
}

func TestAGeometryKeepsItsCRSAfterBoundsInItCameBeforeTheCollections(t *testing.T) {
	early := newThing("a").Add("part", gml.Objects(&gml.Feature{Type: app("Part"), Bounds: boxIn(latLon)}))
	inGrid := located("b", &gml.Point{SRSName: britishGrid, Coords: gml.XY(5, 6)})
	assert.Contains(t, geoJSON(t, []*gml.Feature{early, inGrid, located("c", pointIn(latLon))}), `CRS84"}},"coordinates":[1,2]`)
}

func TestThePropertiesOfAPolygonsRingsAreKept(t *testing.T) {
	for _, ring := range []int{0, 1} {
		field := gml.NewPolygon(gml.XY(0, 0, 9, 0, 9, 9, 0, 0), gml.XY(5, 1, 8, 1, 8, 4, 5, 1))
		rings := []*gml.LinearRing{field.Exterior, field.Interiors[0]}
		rings[ring].Detail = &gml.Detail{Properties: []gml.Property{{Name: app("note"), Value: gml.Text("fence")}}}
		assert.Contains(t, geoJSON(t, []*gml.Feature{located("f", field)}), `"g":{"note":"fence"}`)
	}
}

func TestAnEmptyMemberIsLeftOutOfGeoJSON(t *testing.T) {
	const ring = "[[0,0],[1,0],[1,1],[0,0]]"
	for text, want := range map[string]string{
		"MULTIPOINT (EMPTY,(1 2))":                               `"coordinates":[[1,2]]`,
		"MULTILINESTRING (EMPTY)":                                `"coordinates":[]`,
		"MULTIPOLYGON (EMPTY,(EMPTY),((0 0,1 0,1 1,0 0),EMPTY))": `"coordinates":[[` + ring + `]]`,
		"POLYGON (EMPTY,(0 0,1 0,1 1,0 0))":                      `"coordinates":[[],` + ring + `]`, // the hole stays one
		"GEOMETRYCOLLECTION (MULTIPOINT (EMPTY),POINT (1 2))":    `"geometries":[{"type":"Point","coordinates":[1,2]}]`,
	} {
		g, err := gml.UnmarshalWKT(text)
		require.NoError(t, err)
		assert.Contains(t, geoJSON(t, []*gml.Feature{located("", g)}), want)
	}
}
