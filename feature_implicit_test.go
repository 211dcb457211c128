package gml_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// quarterTurn doubles all, turns the first axis onto the second, and then shifts by 10 along the first.
const quarterTurn = "0 -2 0 10  2 0 0 0  0 0 2 0  0 0 0 1"

// trees returns a city of two trees. The first has a prototype, and the second links to it.
func trees(srs, at, matrix string) string {
	tree := func(prototype string) string {
		if matrix != "" {
			prototype = "<c:transformationMatrix>" + matrix + "</c:transformationMatrix>" + prototype
		}
		return "<c:cityObjectMember><c:Tree><c:lod2ImplicitRepresentation><c:ImplicitGeometry>" + prototype +
			"<c:referencePoint>" + el("Point/pos", at) + "</c:referencePoint></c:ImplicitGeometry></c:lod2ImplicitRepresentation></c:Tree></c:cityObjectMember>"
	}
	return v2(`<c:CityModel xmlns:c="http://www.opengis.net/citygml/2.0">` +
		el(`boundedBy/Envelope srsName="`+srs+`"`, el("lowerCorner", at)+el("upperCorner", at)) +
		tree("<c:relativeGMLGeometry>"+el(`LineString gml:id="bough"/posList`, "0 0 0 3 1 4")+"</c:relativeGMLGeometry>") +
		tree(`<c:relativeGMLGeometry xlink:href="#bough"/>`) + "</c:CityModel>")
}

func ordinatesOf(g gml.Geometry) (flat []float64) {
	for p := range gml.Positions(g) {
		flat = append(flat, p...)
	}
	return flat
}

func TestAPrototypeIsPlacedInTheOrderOfItsFile(t *testing.T) {
	const northFirst = "urn:ogc:def:crs:EPSG::31467"
	for _, c := range []struct {
		srs, matrix string
		axis        gml.AxisOrder
		want        []float64
	}{
		{"EPSG:25832", quarterTurn, gml.AxisAuto, []float64{110, 200, 7, 108, 206, 15}},
		{"EPSG:25832", "", gml.AxisAuto, []float64{100, 200, 7, 103, 201, 11}},
		{northFirst, quarterTurn, gml.AxisAuto, []float64{200, 110, 7, 206, 108, 15}},
		{northFirst, quarterTurn, gml.AxisXY, []float64{110, 200, 7, 108, 206, 15}},
	} {
		features := mustRead(t, trees(c.srs, "100 200 7", c.matrix), c.axis)
		assert.Equal(t, c.want, ordinatesOf(features[0].Geometry()), c)
		links := gml.NewResolver(nil)
		links.Add(features[0])
		g, err := links.Realize(features[1].Get("lod2ImplicitRepresentation"))
		require.NoError(t, err)
		assert.Equal(t, c.want, ordinatesOf(g), c)
	}
}

func TestWithNoPrototypeAtHandItIsTheReferencePoint(t *testing.T) {
	features := mustRead(t, trees("EPSG:25832", "100 200 7", quarterTurn))
	byColumns := mustRead(t, trees("EPSG:25832", "100 200 7", "1 0 0 0 0 1 0 0 0 0 1 0 5 5 0 1"))
	for f, cause := range map[*gml.Feature]string{features[1]: `link "#bough"`, byColumns[0]: "end in 0 0 0 1"} {
		text, warnings := geoJSONWithWarnings(t, f)
		assert.Contains(t, text, `"coordinates":[100,200,7]}}`+"\n")
		assert.Contains(t, warnings, cause)
	}
	g, _, err := features[0].SplitGeometry(nil, gml.GeometryName("referencePoint"))
	require.NoError(t, err)
	assert.Equal(t, []float64{100, 200, 7}, ordinatesOf(g))
}

func TestAnImplicitGeometryIsReprojectedWhereItStands(t *testing.T) {
	doc := trees("EPSG:25832", "500000 5500000 7", quarterTurn)
	features := mustRead(t, doc)
	transformer, err := gml.NewTransformer("EPSG:25832", latLon)
	require.NoError(t, err)
	want, err := gml.Transform(features[0].Geometry(), latLon, transformer.Position)
	require.NoError(t, err)

	moved, err := features[0].Transform(latLon, transformer.Position)
	require.NoError(t, err)
	assert.InDeltaSlice(t, ordinatesOf(want), ordinatesOf(moved.Geometry()), 1e-12)
	back := mustRead(t, string(marshal(t, moved, gml.GML31)))[0]
	assert.InDeltaSlice(t, ordinatesOf(want), ordinatesOf(back.Geometry()), 1e-12)

	_, err = features[1].Transform(latLon, transformer.Position)
	assert.ErrorContains(t, err, "resolve it first")
}

func TestAPrototypeIsInNoBounds(t *testing.T) {
	city := &gml.FeatureCollection{}
	city.Add(mustRead(t, trees("EPSG:25832", "100 200 7", ""))[0])
	assert.Contains(t, string(marshal(t, city, gml.GML2)), ">100,200,7 100,200,7<")
}
