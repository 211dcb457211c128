// This file tests the options that reproject and round, and GeoJSON for web maps.

package gml_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// On the central meridian of UTM zone 32, the equator is at 500000,0 and 9 degrees east.
const utm32 = `srsName="EPSG:32632"`

func pointUnder(srs, position string) string {
	return own("g", el("Point "+srs+"/coordinates", position))
}

// roundedWKT returns the first geometry of each feature, to 6 decimals.
func roundedWKT(t *testing.T, features []*gml.Feature) (texts []string) {
	t.Helper()
	for _, f := range features {
		text, err := gml.MarshalWKT(f.Geometry(), gml.Precision(6), gml.IncludeSRID())
		require.NoError(t, err)
		texts = append(texts, text)
	}
	return texts
}

func TestADocumentWithSeveralSRSsComesOutInOne(t *testing.T) {
	box := el("boundedBy/Box "+utm32+"/coordinates", "400000,-5 600000,5")
	doc := collection(box+pointUnder("", "500000,0,7"), pointUnder(`srsName="`+latLon+`"`, "1,2"),
		own("part/P", pointUnder(`srsName="EPSG:3857"`, "0,0")),
		own("g", el("MultiPoint "+utm32, el("pointMember/Point/coordinates", "500000,0")+el(`pointMember/Point srsName="EPSG:3857"/coordinates`, "0,0"))))
	got := read(doc, gml.Reproject("EPSG:4326"), gml.Strict())
	require.NoError(t, got.err)
	assert.Empty(t, got.warnings)
	assert.Equal(t, []string{
		"SRID=4326;POINT Z (9 0 7)", "SRID=4326;POINT (2 1)", "SRID=4326;POINT (0 0)", "SRID=4326;MULTIPOINT ((9 0),(0 0))",
	}, roundedWKT(t, got.features))
	assert.InDeltaSlice(t, []float64{9, 0}, got.features[0].Bounds.Coords.At(1)[:2], 1e-9)
}

func TestTheBoundsOfACollectionMoveOrAreLeftOut(t *testing.T) {
	bounded := func(box string) []byte {
		return []byte(v2(own("Set", el("boundedBy/Box "+box, "")+el("featureMember", own("T", pointUnder(utm32, "500000,0"))))))
	}
	doc := bytes.Replace(bounded(utm32), []byte("</gml:Box>"), []byte(el("coordinates", "500000,0 500000,0")+"</gml:Box>"), 1)
	moved := document(t, doc, gml.Reproject("EPSG:4326")).Roots[0].Collection.Bounds
	assert.InDeltaSlice(t, []float64{9, 0, 9, 0}, moved.Coords.Flat, 1e-9)
	assert.Equal(t, "EPSG:4326", moved.SRSName)

	got := read(strings.Replace(string(doc), "<gml:Box "+utm32, "<gml:Box", 1), gml.Reproject("EPSG:4326"), gml.Strict())
	require.NoError(t, got.err)
	assert.Contains(t, fmt.Sprint(got.warnings), "left out")
}

func TestWhatCannotBeReprojectedIsAFaultOfItsFeature(t *testing.T) {
	for want, content := range map[string]string{
		"no SRS": pointUnder("", "1,2"), "19999": pointUnder(`srsName="EPSG:19999"`, "1,2"), "cannot be moved": pointUnder(utm32, "1e30,0"),
	} {
		doc := collection(pointUnder(utm32, "500000,0"), content)
		assert.Equal(t, "t2", requirePlaced(t, read(doc, gml.Reproject("EPSG:4326")).err, want).FeatureID)
		assert.Len(t, mustRead(t, doc, gml.Reproject("EPSG:4326"), gml.SkipInvalid()), 1)
	}
	assert.Equal(t, []string{"SRID=4326;POINT (9 0)"},
		roundedWKT(t, mustRead(t, collection(pointUnder("", "500000,0")), gml.Reproject("EPSG:4326"), gml.DefaultSRS("EPSG:32632"))))
}

func TestAnArcIsMadeStraightBeforeItMoves(t *testing.T) {
	doc := v32(own("T/g", el("Curve "+utm32+"/segments/Arc/posList", "500000 0 501000 1000 502000 0")))
	got := read(doc, gml.Reproject("EPSG:4326"))
	require.NoError(t, got.err)
	assert.Greater(t, got.features[0].Geometry().(*gml.LineString).Coords.Len(), 40)
	assert.Contains(t, fmt.Sprint(got.warnings), "straight lines")
	require.ErrorContains(t, read(doc, gml.Reproject("EPSG:4326"), gml.Strict()).err, "straight lines")
	assert.IsType(t, &gml.Curve{}, mustRead(t, doc, gml.Reproject("urn:ogc:def:crs:EPSG::32632"))[0].Geometry())
}

func TestWorkersReprojectAlikeAndHintOnce(t *testing.T) {
	var contents []string
	for i := range 12_000 {
		contents = append(contents, pointUnder(utm32, fmt.Sprint(500000+i, ",5700000")))
		if i > 6000 { // the workers are the first to meet this datum, whose shift depends on the place
			contents = append(contents, pointUnder(`srsName="EPSG:4230"`, fmt.Sprint(-4+i%3*6, ",", 40+i%3*9)))
		}
	}
	doc := collection(append(contents, pointUnder(`srsName="EPSG:2177"`, "6053302,7551749"))...)
	want := read(doc, gml.Reproject("EPSG:4326"))
	require.NoError(t, want.err)
	require.Len(t, want.warnings, 2)
	assert.Contains(t, want.warnings[0], "accurate to about")
	assert.Contains(t, want.warnings[1], "--axis")
	got := read(doc, gml.Reproject("EPSG:4326"), gml.Workers(3))
	assert.Equal(t, want.warnings, got.warnings)
	assert.True(t, show(want.features...) == show(got.features...)) // too long to print
}

func TestGeoJSONIsReprojectedToo(t *testing.T) {
	dec := gml.NewGeoJSONDecoder(strings.NewReader(`{"bbox":[9,0,9,0],"features":[{"type":"Point","coordinates":[9,0]}]}`), gml.Reproject("EPSG:32632"))
	var features []*gml.Feature
	for f, err := range dec.Features() {
		require.NoError(t, err)
		features = append(features, f)
	}
	assert.Equal(t, []string{"SRID=32632;POINT (500000 0)"}, roundedWKT(t, features))
	assert.InDelta(t, 500000, dec.Collection().Bounds.Coords.Flat[0], 1e-6)
}

func TestPrecisionRoundsWhatIsWrittenInEveryFormat(t *testing.T) {
	p := gml.NewPoint(1.23456, -0.0004)
	assert.Contains(t, string(marshal(t, p, gml.Precision(3))), ">1.235,0<")
	assert.Contains(t, string(marshal(t, p, gml.Precision(0), gml.GML32)), ">1 0<")
	assert.Contains(t, string(marshal(t, p, gml.Precision(1), gml.CoordElements())), ">1.2<")
	assert.Contains(t, string(marshal(t, p, gml.Precision(-1))), ">1.23456,-0.0004<")
	assert.Contains(t, string(marshal(t, gml.NewPoint(1e300, 0.1), gml.Precision(17))), ",0.1<")
	assert.Equal(t, []float64{1.23456, -0.0004}, p.Coords.Flat)
}

func forTheWeb(t *testing.T, doc string, opts ...gml.Option) (string, error) {
	t.Helper()
	var out strings.Builder
	f := mustRead(t, v32(doc))[0]
	before := show(f)
	enc := gml.NewGeoJSONEncoder(&out, append(opts, gml.RFC7946())...)
	if err := enc.Encode(f); err != nil {
		return "", err
	}
	require.NoError(t, enc.Close())
	assert.Equal(t, before, show(f))
	assert.NotContains(t, out.String(), "crs")
	return out.String(), nil
}

func TestGeoJSONForTheWeb(t *testing.T) {
	const degrees = ` srsName="EPSG:4326"`
	ring := func(side, positions string) string { return el(side+"/LinearRing/posList", positions) }
	envelope := func(low, high string) string {
		return el("Envelope"+degrees, el("lowerCorner", low)+el("upperCorner", high))
	}
	for doc, want := range map[string]string{
		el("Point "+utm32+"/pos", "500001 0"): `[9.000009,0]`,
		el("Point"+degrees+"/pos", "190 1 5"): `[-170,1,5]`,
		el("Point/pos", "1 2"):                `[1,2]`,
		el("Polygon"+degrees, ring("exterior", "0 0 0 9 9 0 0 0")+ring("interior", "1 1 2 1 1 2 1 1")): `[[[0,0],[9,0],[0,9],[0,0]],[[1,1],[1,2],[2,1],[1,1]]]`,
		el("LineString"+degrees+"/posList", "170 0 -170 10"):                                           `"MultiLineString","coordinates":[[[170,0],[180,5]],[[-180,5],[-170,10]]]`,
		el("MultiCurve"+degrees+"/curveMember/LineString/posList", "170 0 190 10"):                     `[[[170,0],[180,5]],[[-180,5],[-170,10]]]`,
		envelope("170 0", "-170 9"):                                  `"MultiPolygon","coordinates":[[[[180,9],[170,9],[170,0],[180,0],[180,9]]],[[[-180,0],[-170,0],[-170,9],[-180,9],[-180,0]]]]`,
		envelope("-170 0", "170 9"):                                  `"Polygon","coordinates":[[[-170,0],[0,0],[170,0],[170,9],[0,9],[-170,9],[-170,0]]]`,
		own("T", el("boundedBy", envelope("170 0", "190 9"))+valued): `"bbox":[170,0,-170,9]`,
	} {
		got, err := forTheWeb(t, doc)
		require.NoError(t, err, doc)
		assert.Contains(t, got, want)
	}
	got, err := forTheWeb(t, el("Point "+utm32+"/pos", "500001 0"), gml.Precision(2))
	require.NoError(t, err)
	assert.Contains(t, got, "[9,0]")
	_, err = forTheWeb(t, el("Point/pos", "500000 5700000"))
	require.ErrorContains(t, err, "no longitude and latitude")
}

func TestAGridGetsTheStepsOfItsOrigin(t *testing.T) {
	grid := el("origin/Point "+utm32+"/pos", "500000 0") + el("offsetVector", "100 0") + el("offsetVector", "0 -100")
	got := read(v32(own(`T gml:id="t"/domain`, el(`RectifiedGrid gml:id="g"`, grid))), gml.Reproject(latLon))
	require.NoError(t, got.err)
	// 100 m are 0.0008987 degrees along the equator at the scale of UTM, and 0.0009047 along a meridian.
	assert.Regexp(t, `offsetVector="-?0(\.0{9}\d*)? 0\.0008986\d+" offsetVector="-0\.0009047\d+ -?0(\.0{9}\d*)?"`, show(got.features...))
	assert.Contains(t, fmt.Sprint(got.warnings), "at its origin")
}

func TestSwappedAxesAreDoubtedEvenIfTheyLandNearby(t *testing.T) {
	for position, doubted := range map[string]bool{"1119372,546786": false, "546786,1119372": true} {
		got := read(collection(pointUnder(`srsName="EPSG:2065"`, position)), gml.Reproject("EPSG:4326"))
		assert.Equal(t, doubted, strings.Contains(fmt.Sprint(got.warnings), "--axis"), position)
	}
}

func TestWhatFollowsTheMembersIsReprojectedToo(t *testing.T) {
	after := func(srs string) string {
		return v2(own("Set", el("featureMember", own("T", valued))+pointUnder(srs, "500000,0")))
	}
	set := document(t, []byte(after(utm32)), gml.Reproject("EPSG:4326")).Roots[0].Collection
	assert.Equal(t, []string{"SRID=4326;POINT (9 0)"}, roundedWKT(t, []*gml.Feature{&set.Feature}))
	requirePlaced(t, read(after(""), gml.Reproject("EPSG:4326")).err, "no SRS")
}
