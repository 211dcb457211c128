// This file tests shapes over the 180th meridian, and the ends of arcs by their centre.

package gml_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestABoxOverTheAntimeridianGoesTheShortWay(t *testing.T) {
	box := func(srsName string, west, east float64) *gml.Box {
		return &gml.Box{SRSName: srsName, Coords: gml.XY(west, -20, east, -10)}
	}
	over := box(latLon, 170, -170)
	assert.Equal(t, "POLYGON ((170 -20,190 -20,190 -10,170 -10,170 -20))", wkt(t, over.Polygon()))
	assert.Equal(t, box(latLon, 170, 190), over.Bounds())
	assert.Equal(t, box(latLon, 170, -170), over)

	depths := &gml.Box{SRSName: latLon, Coords: gml.Coords{Dim: 1, Flat: []float64{200, 0}}}
	assert.Equal(t, []float64{0, 200}, depths.Bounds().Coords.Flat)

	// These only have their corners the wrong way round.
	assert.Equal(t, box(latLon, 5, 10), box(latLon, 10, 5).Bounds())
	assert.Equal(t, box(latLon, -180, 180), box(latLon, 180, -180).Bounds())
	assert.Equal(t, box("EPSG:3857", -170, 170), box("EPSG:3857", 170, -170).Bounds())
}

func TestAGeodesicOverTheAntimeridianGoesTheShortWay(t *testing.T) {
	curve := func(srsName, segments string) string { return el(`Curve srsName="`+srsName+`"/segments`, segments) }
	geodesic := func(list string) string { return el("GeodesicString/posList", list) }
	straight := func(list string) string { return el("LineStringSegment/posList", list) }
	onward := curve("CRS:84", geodesic("178 0 -178 0")+straight("-178 0 -170 5"))
	checkShapes(t, []shaping{
		{onward, "LINESTRING (178 0,182 0,190 5)", ""},
		{curve("CRS:84", geodesic("-178 0 178 0")), "LINESTRING (-178 0,-182 0)", ""},
		{curve("CRS:84", geodesic("-175 0 -170 0")+straight("-170 0 170 0")), "LINESTRING (-175 0,-170 0,170 0)", ""},
		{curve("EPSG:3857", geodesic("178 0 -178 0")), "LINESTRING (178 0,-178 0)", ""},
		{
			el(`Polygon srsName="CRS:84"`, el("exterior/Ring/curveMember/Curve/segments", geodesic("170 0 -170 0 -170 9 170 0"))+
				el("interior/LinearRing/posList", "-173 1 -171 1 -171 2 -173 1")),
			"POLYGON ((170 0,190 0,190 9,170 0),(187 1,189 1,189 2,187 1))", "",
		},
		{
			el(`Polygon srsName="EPSG:3857"`, el("exterior/Ring/curveMember/Curve/segments", geodesic("0 0 900 0 900 900 0 0"))+
				el("interior/LinearRing/posList", "7 1 9 1 9 2 7 1")),
			"POLYGON ((0 0,900 0,900 900,0 0),(7 1,9 1,9 2,7 1))", "",
		},
	})
	onlyHole := geometry(t, v32(el(`Polygon srsName="CRS:84"/interior/Ring/curveMember/Curve/segments`, geodesic("1 0 2 0 2 1 1 0"))))
	straightened, err := gml.Linearize(onlyHole, 1)
	require.NoError(t, err)
	assert.Equal(t, gml.XY(1, 0, 2, 1), straightened.Bounds().Coords)
	assert.Equal(t, gml.XY(178, 0, 190, 5), geometry(t, v32(onward)).Bounds().Coords)
}

func TestACircleOfRadiusZeroIsItsCentre(t *testing.T) {
	const ring, centre = `Polygon srsName="CRS:84"/exterior/Ring/curveMember/Curve/segments/`, "POLYGON ((5 6,5 6,5 6,5 6))"
	checkShapes(t, []shaping{
		{el(ring+"CircleByCenterPoint", el("pos", "5 6")+el(`radius uom="km"`, "0")), centre, ""},
		{el(ring+"CircleByCenterPoint", el("pos", "5 6")+el(`radius uom="cubit"`, "0.0")), centre, ""},
	})
}

func TestAGapAtAnArcByItsCentreIsRepaired(t *testing.T) {
	arc := func(centre, radius string) string {
		return el("ArcByCenterPoint", el("pos", centre)+el(`radius uom="m"`, radius)+el("startAngle", "0")+el("endAngle", "90"))
	}
	straight := func(list string) string { return el("LineStringSegment/posList", list) }
	quarter := arc("0 0", "10")
	const curve, ring = "Curve/segments", "Polygon/exterior/Ring/curveMember/Curve/segments"
	checkShapes(t, []shaping{
		{el(curve, straight("50 0 20 0")+quarter), "LINESTRING (50 0,20 0,10 0,0 10)", "do not meet"},
		{el(curve, quarter+straight("0 11 0 50")), "LINESTRING (10 0,0 10,0 11,0 50)", "do not meet"},
		{el(curve, quarter+straight("0 10.2 0 50")), "LINESTRING (10 0,0 10,0 10.2,0 50)", ""},
		{el(curve, quarter+arc("0 0", "20")), "LINESTRING (10 0,0 10,20 0,0 20)", "do not meet"},
		{el("CompositeCurve", el("curveMember/LineString/posList", "50 0 20 0")+el("curveMember/"+curve, quarter)),
			"LINESTRING (50 0,20 0,10 0,0 10)", "do not meet"},
		{el(ring, quarter+straight("0 10 0 0")), "POLYGON ((10 0,0 10,0 0,10 0))", "not closed"},
		{el(ring, quarter+straight("0 10 0 0 10 0")), "POLYGON ((10 0,0 10,0 0,10 0))", ""},
	})

	// At 60 degrees north, a degree is 111.4 km of a meridian and 55.8 km of the parallel.
	onEarth := func(next string) []string {
		return read(v32(el(`Curve srsName="`+latLon+`"/segments`, arc("60 179.95", "5580")+straight(next+" 50 -170")))).warnings
	}
	assert.Empty(t, onEarth("60 -179.947"))
	assert.Len(t, onEarth("60 -179.94"), 1)
}
