// This file tests lists whose dimension or separators are not as they say.

package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// shaping is a document, the WKT of its first geometry or what it is refused for, and its one repair if it has one.
type shaping struct{ doc, want, repair string }

func checkShapes(t *testing.T, shapings []shaping) {
	t.Helper()
	for _, c := range shapings {
		got := read(v32(c.doc))
		if text, ok := strings.CutPrefix(c.want, refused); ok {
			assert.ErrorContains(t, got.err, text, c.doc)
			continue
		}
		if !assert.NoError(t, got.err, c.doc) {
			continue
		}
		straight, err := gml.Linearize(got.features[0].Geometry(), 1000)
		require.NoError(t, err, c.doc)
		assert.Equal(t, c.want, wkt(t, straight), c.doc)
		if c.repair == "" {
			assert.Empty(t, got.warnings, c.doc)
		} else if assert.Len(t, got.warnings, 1, c.doc) {
			assert.Contains(t, got.warnings[0], c.repair, c.doc)
			assert.ErrorContains(t, read(v32(c.doc), gml.Strict()).err, c.repair, c.doc)
		}
	}
}

func TestAnEnvelopeGivesItsDimensionOnlyInItsOwnSRS(t *testing.T) {
	under := func(envelope, line string) string {
		corners := el("lowerCorner", "0 0 0") + el("upperCorner", "9 9 9")
		return own(`Road gml:id="r"`, el(`boundedBy/Envelope srsDimension="3" `+envelope, corners)+
			own("axis", el("LineString "+line+"/posList", "1 2 3 4 5 6")))
	}
	const flat, high = "LINESTRING (1 2,3 4,5 6)", "LINESTRING Z (1 2 3,4 5 6)"
	checkShapes(t, []shaping{
		{under(`srsName="EPSG:7415"`, `srsName="EPSG:28992"`), flat, ""},
		{under(`srsName="EPSG:25832+5783"`, `srsName="EPSG:25832"`), flat, ""},
		{under(`srsName="EPSG:25833"`, `srsName="EPSG:25832"`), flat, ""},
		{under(`srsName="EPSG:7415"`, `srsDimension="3" srsName="EPSG:28992"`), high, ""},
		{under(`srsName="EPSG:25832"`, `srsName="urn:ogc:def:crs:EPSG::25832"`), high, ""},
		{under(``, `srsName="EPSG:25832"`), high, ""},
		{strings.Replace(under(``, ``), "<gml:posList", `<gml:posList count="3"`, 1), flat, ""},
	})
}

func TestAPosListIsReadInTheOnlyDimensionThatFits(t *testing.T) {
	const inThree, inTwo = "read in 3 dimensions", "read in 2 dimensions"
	city := func(g string) string {
		return `<b:Building xmlns:b="http://www.opengis.net/citygml/building/2.0" gml:id="b"><b:shape>` + g + `</b:shape></b:Building>`
	}
	checkShapes(t, []shaping{
		{el("LineString/posList", "1 2 3 4 5 6 7 8 9"), "LINESTRING Z (1 2 3,4 5 6,7 8 9)", inThree},
		{el("Point/posList", "1 2 3"), "POINT Z (1 2 3)", inThree},
		{el("Polygon/exterior/LinearRing/posList", "1 2 5 4 2 5 4 4 5 1 2 5"), "POLYGON Z ((1 2 5,4 2 5,4 4 5,1 2 5))", inThree},
		{el(`LineString srsName="EPSG:7415"/posList`, "1 2 3 4"), "LINESTRING (1 2,3 4)", inTwo},
		{city(el("Polygon/exterior/LinearRing/posList", "1 2 4 2 5 3 4 4 1 4 1 2")), "POLYGON ((1 2,4 2,5 3,4 4,1 4,1 2))", inTwo},
		{el(`Curve srsName="EPSG:7415"/segments/ArcString/posList`, "0 0 1 0 2 0 3 0 4 0 5 0 6 0 7 0 8 0"),
			"LINESTRING (0 0,1 0,2 0,3 0,4 0,5 0,6 0,7 0,8 0)", inTwo},
		{el("Polygon/exterior/LinearRing/posList", "1 2 4 2 5 3 4 4 1 4 0 3"), "POLYGON ((1 2,4 2,5 3,4 4,1 4,0 3,1 2))", "not closed"},
		{el(`LineString srsDimension="2"/posList`, "1 2 3 4 5 6 7 8 9"), refused + "9 ordinates", ""},
		{el("LineString/posList", "1 2 3"), refused + "3 ordinates", ""},
	})
}

func TestTheListsOfOneGeometryAgree(t *testing.T) {
	const (
		inThree = "read in 3 dimensions"
		either  = "0 0 0 9 0 0 9 9 0 0 0 0" // closed both as pairs and as triples
		triples = "5 1 1 8 1 1 8 4 1 5 1 1"
		six     = "1 2 3 4 5 6"
		nine    = "4 5 6 7 8 9 1 1 1"
	)
	ring := func(boundary, list string) string { return el(boundary+"/LinearRing/posList", list) }
	piece := func(list string) string { return el("LineStringSegment/posList", list) }
	line := func(list string) string { return el("curveMember/LineString/posList", list) }
	stated := el(`curveMember/LineString/posList srsDimension="3"`, nine)
	checkShapes(t, []shaping{
		{el("Polygon", ring("exterior", either)+ring("interior", triples)),
			"POLYGON Z ((0 0 0,9 0 0,9 9 0,0 0 0),(5 1 1,8 1 1,8 4 1,5 1 1))", inThree},
		{el("Polygon", ring("exterior", triples)+ring("interior", either)),
			"POLYGON Z ((5 1 1,8 1 1,8 4 1,5 1 1),(0 0 0,9 0 0,9 9 0,0 0 0))", inThree},
		{el(`MultiCurve srsName="urn:ogc:def:crs:EPSG::4326"`, line(six)+line(nine)),
			"MULTILINESTRING Z ((2 1 3,5 4 6),(5 4 6,8 7 9,1 1 1))", inThree},
		{el("Polygon", ring("exterior", either)+el(`interior/LinearRing/posList srsDimension="3"`, triples)),
			"POLYGON Z ((0 0 0,9 0 0,9 9 0,0 0 0),(5 1 1,8 1 1,8 4 1,5 1 1))", inThree},
		{el("CompositeCurve", line(six)+stated), "LINESTRING Z (1 2 3,4 5 6,7 8 9,1 1 1)", inThree},
		{el(`Curve srsName="urn:ogc:def:crs:EPSG::4326"/segments`, piece(six)+piece("4 5 6 7 8 9")),
			"LINESTRING Z (2 1 3,5 4 6,8 7 9)", inThree},
		{el("Polygon/exterior/Ring/curveMember/Curve/segments", piece(triples)), "POLYGON Z ((5 1 1,8 1 1,8 4 1,5 1 1))", inThree},
		{el("Curve/segments", piece(six)+piece("5 6 7 8 9 9")), "LINESTRING (1 2,3 4,5 6,7 8,9 9)", ""},
		{el("Curve/segments", piece(six)+piece("0 0 7 8 9 9")), "LINESTRING (1 2,3 4,5 6,0 0,7 8,9 9)", "do not meet"},
		{el("Curve/segments", piece("1 2 4 5")+piece(nine)), refused + "have 2 and 3 ordinates", ""},
	})

	// The first member of each is in two dimensions for good.
	for _, members := range []string{
		line(six) + stated,
		el("curveMember/LineString/coordinates", "1,2 3,4 5,6") + line(six) + line(nine),
		el(`curveMember/OrientableCurve orientation="-"/baseCurve/LineString/posList`, "5 6 3 4 1 2") + line(nine),
		el("curveMember/Curve/segments", piece("1 2 3 4")+piece("3 4 5 6")) + line(nine),
	} {
		got := read(v32(el("MultiCurve", members)))
		require.NoError(t, got.err)
		assert.Contains(t, show(got.features...), "MultiLineString(LineString(1,2 3,4 5,6)", members)
	}
	apart := read(v32(own(`Road gml:id="r"`, own("a", el("LineString/posList", nine))+own("b", el("LineString/posList", six)))))
	assert.Contains(t, show(apart.features...), "b=LineString(1,2 3,4 5,6)")
}

func TestWrongSeparatorsAreReadInTheOnlyWayThatFits(t *testing.T) {
	const ring, triangle = "Polygon/exterior/LinearRing/", "POLYGON ((0 0,10 0,10 10,0 0))"
	const twoReadings = refused + "two readings"
	checkShapes(t, []shaping{
		{el(ring+"coordinates", "0 0,10 0,10 10,0 0"), triangle, "commas between positions"},
		{el("LineString/coordinates", "0 0 1, 10 0 2"), "LINESTRING Z (0 0 1,10 0 2)", "commas between positions"},
		{el(ring+"coordinates", "0 0 10 0 10 10 0 0"), triangle, "blanks alone"},
		{el(ring+"coordinates", "1 2 5 4 2 5 4 4 5 1 2 5"), "POLYGON Z ((1 2 5,4 2 5,4 4 5,1 2 5))", "blanks alone"},
		{el(`Point srsName="local"/coordinates`, "1 2 3"), "POINT Z (1 2 3)", "blanks alone"},
		{el(`LineString srsName="EPSG:25832"/coordinates`, "1 2 3 4 5 6"), "LINESTRING (1 2,3 4,5 6)", "blanks alone"},
		{el(`LineString srsDimension="3"/coordinates`, "1 2 3 4 5 6"), "LINESTRING Z (1 2 3,4 5 6)", "blanks alone"},
		{el("LineString/coordinates", "0 0 10 0"), "LINESTRING (0 0,10 0)", "blanks alone"},
		{el("LineString/coordinates", "1,2,3,4"), "LINESTRING (1 2,3 4)", "commas alone"},
		{el("LineString", el("coordinates", "1,2 3,4")+el("coordinates", "5 6")), "LINESTRING (1 2,3 4,5 6)", "blanks alone"},
		{el("Point/pos", "1.5,2.5"), "POINT (1.5 2.5)", "commas between ordinates"},
		{el("Point/pos", "1, 5"), "POINT (1 5)", "commas between ordinates"},
		{el("Point/pos", "1,5 2,5"), "POINT (1.5 2.5)", "decimal commas"},
		{el("LineString/posList", "1.5,2,3 4,5,6"), "LINESTRING Z (1.5 2 3,4 5 6)", "commas between ordinates"},
		{el("LineString/posList", "1 2 ,3 4 ,5 6"), "LINESTRING (1 2,3 4,5 6)", "commas between positions"},
		{el("LineString/posList", "1 2, 3 4, 5 6"), "LINESTRING (1 2,3 4,5 6)", "commas between positions"},
		{el(ring+"posList", "0,0 10,0 10,10 0,0"), triangle, "commas between ordinates"},
		{el(ring+"posList", "0,5 0,6 9,5 0,6 9,5 9,6 0,5 0,6"), "POLYGON ((0.5 0.6,9.5 0.6,9.5 9.6,0.5 0.6))", "decimal commas"},

		{el("LineString/coordinates", "1 2 5 4 2 6"), twoReadings, ""},
		{el("LineString/posList", "1,5 2,5 3,5 4,5"), twoReadings, ""},
		{el(`LineString srsDimension="3"/coordinates`, "1 2,3 4"), refused + "among tuples", ""},
		{el(`LineString/coordinates cs=";"`, "1 2;3 4"), refused + "among tuples", ""},
		{el("Point/pos", "1.5,2.5 3.5,4.5"), refused + "not a finite", ""},
	})
}

func TestPositionsOfOneOrdinateStaySo(t *testing.T) {
	depths := gml.Coords{Dim: 1, Flat: []float64{0, 5, 12, 30}}
	for _, attr := range []string{`srsName="#borehole"`, `srsDimension="1"`} {
		line := geometry(t, v32(el("LineString "+attr+"/coordinates", "0 5 12 30")), gml.Strict())
		assert.Equal(t, depths, line.(*gml.LineString).Coords)
	}
	for _, text := range []string{"0 5 12 30", "9 8 7 3 2 1"} {
		got := read(v2(el("LineString/coordinates", text)), gml.Strict())
		require.NoError(t, got.err)
		assert.Equal(t, 1, got.features[0].Geometry().(*gml.LineString).Coords.Dim)
		assert.Contains(t, strings.Join(got.warnings, ""), "positions of one ordinate")
	}
	for _, d := range dialects {
		line := geometry(t, string(marshal(t, &gml.LineString{Coords: depths}, d)), gml.Strict())
		assert.Equal(t, depths, line.(*gml.LineString).Coords, d)
	}
}
