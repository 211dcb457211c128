package gml

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheExtentOfACoverageIsTheOuterEdgesOfItsCells(t *testing.T) {
	bounds := func(low, high string) string {
		return `<boundedBy><Envelope srsName="EPSG:32632"><lowerCorner>` + low + `</lowerCorner><upperCorner>` + high + `</upperCorner></Envelope></boundedBy>`
	}
	const limits = `<limits><GridEnvelope><low>1 0</low><high>2 2</high></GridEnvelope></limits>`
	grid := func(u, v string) string {
		return `<domainSet><RectifiedGrid>` + limits + `<origin><Point srsName="EPSG:32632"><pos>100 200</pos></Point></origin>` +
			`<offsetVector>` + u + `</offsetVector><offsetVector>` + v + `</offsetVector></RectifiedGrid></domainSet>`
	}
	feature := func(content string, opts ...Option) *Feature {
		var f Feature
		require.NoError(t, Unmarshal([]byte(`<GridCoverage xmlns="http://www.opengis.net/gml">`+content+`</GridCoverage>`), &f, opts...))
		return &f
	}
	text := func(g Geometry) string {
		if g == nil {
			return ""
		}
		wkt, err := MarshalWKT(g, Precision(1))
		require.NoError(t, err)
		return wkt
	}
	stations := `<domainSet><SimpleMultiPoint srsName="x?crs=4258&amp;time=unixtime"><positions>60 20 0 60 20 1 61 21 0</positions></SimpleMultiPoint></domainSet>`
	window := bounds("95 175", "115 205") + grid("10 0", "0 -10")
	for content, want := range map[string]string{
		grid("10 0", "0 -10"): "POLYGON ((105 205,105 175,125 175,125 205,105 205))",
		grid("2 2", "-2 2"):   "POLYGON ((102 200,106 204,100 210,96 206,102 200))",
		grid("10 0", "0"):     "",
		window:                "POLYGON ((95 205,95 175,115 175,115 205,95 205))",
		bounds("110 170", "130 200") + grid("10 0", "0 -10"):                          "POLYGON ((110 200,110 170,130 170,130 200,110 200))",
		bounds("5 6", "7 8") + `<gridDomain><Grid>` + limits + `</Grid></gridDomain>`: "POLYGON ((5 6,7 6,7 8,5 8,5 6))",
		stations: "MULTIPOINT ((20 60),(21 61))",
	} {
		f := feature(content)
		assert.Equal(t, want, text(f.Geometry()), content)
	}

	alone := feature(grid("10 0", "0 -10")).Get("domainSet").Objects()[0]
	assert.Equal(t, "POLYGON ((105 205,105 175,125 175,125 205,105 205))", text(new(Feature).Add("area", Objects(alone)).Add("at", GeometryValue(NewPoint(1, 2))).Geometry()))

	// The southern zone differs only by a false northing of 10,000 km.
	moved := feature(window, Reproject("EPSG:32732"))
	assert.Equal(t, fmt.Sprintf("POLYGON ((95 %[1]d,95 %[2]d,115 %[2]d,115 %[1]d,95 %[1]d))", 10_000_205, 10_000_175),
		text(moved.Geometry()))
	assert.InDeltaSlice(t, []float64{95, 10_000_175, 115, 10_000_205}, moved.Bounds.Coords.Flat, 1e-6)

	road := new(Feature).Add("domainSet", Text("roads")).Add("origin", GeometryValue(NewPoint(1, 2)))
	assert.Equal(t, "POINT (1 2)", text(road.Geometry()), "an application's own names make no coverage")
	assert.Zero(t, testing.AllocsPerRun(1, func() { road.Geometry() }))
}
