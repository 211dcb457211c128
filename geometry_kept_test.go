package gml_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func surfaceOf(attrs string, patches ...string) string {
	return el("Surface "+attrs+"/patches", strings.Join(patches, ""))
}

var (
	vault  = own(`Vault style="barrel"`, el("posList", "50 8 51 9 50 10"))
	funnel = el(`Cone rows="2" columns="2"/rows`, el("Row/posList", "1 2 3 4 5 6")+el("Row", el("pos", "7 8 9")+el("pointProperty/Point/pos", "2 1 0")))
)

func TestUnknownPatchesAndSegmentsAreWrittenBack(t *testing.T) {
	for doc, want := range map[string]string{
		surfaceOf("", vault): `Vault style="barrel"><gml:posList srsDimension="2">50 8 51 9 50 10<`,
		surfaceOf("", el("PolygonPatch", boundary), vault):    "</gml:PolygonPatch><",
		surfaceOf("", own("Bulb", boundary+own("rise", "3"))): "rise>3<",
		funnel: `<gml:Cone rows="2" columns="2"><gml:rows><gml:Row><gml:posList srsDimension="3">1 2 3 4 5 6<`,
		el(`OrientableSurface orientation="-"/baseSurface`, surfaceOf("", vault)): `orientation="-"`,
		el("Solid/exterior", surfaceOf("", funnel)):                               "</gml:Cone></gml:patches>",
		curve("", arc23, own("Spiral", el("pos", "4 2")+own("turns", "3"))):       "Spiral><gml:pos>4 2</gml:pos>",
	} {
		g := geometry(t, v32(doc), gml.Strict())
		direct := string(marshal(t, g, gml.GML32, gml.Strict()))
		assert.Contains(t, direct, want)
		assert.Equal(t, direct, string(marshal(t, geometry(t, direct), gml.GML32)))
		through31 := geometry(t, string(marshal(t, g, gml.GML31, gml.Strict())), gml.Strict())
		assert.Contains(t, string(marshal(t, through31, gml.GML32)), want)
	}
	assert.Contains(t, string(marshal(t, geometry(t, v32(funnel)), gml.GML31)), "</gml:row><gml:rows>2</gml:rows><gml:columns>2</gml:columns></gml:Cone>")
}

func TestAnOwnPatchWithOnlyBoundariesIsAPolygon(t *testing.T) {
	assert.Equal(t, faceRead, showGeometry(geometry(t, v32(surfaceOf("", own("Facet", boundary))))))
}

func TestNoTargetDropsAnUnknownPatchInSilence(t *testing.T) {
	arched := el("Polygon/exterior/Ring/curveMember", curve("", segment("Circle", "0 1 1 0 0 -1", "")))
	mixed := surfaceOf("", el("PolygonPatch", boundary), vault)
	for _, doc := range []string{mixed, el("MultiSurface/surfaceMembers", arched+mixed), el("Solid/exterior/Shell/surfaceMember", mixed)} {
		g := geometry(t, v32(doc))
		_, err := gml.MarshalWKB(g)
		require.ErrorContains(t, err, "a Vault patch")
		_, err = gml.Linearize(g, 0)
		require.ErrorContains(t, err, "a Vault patch")
		for _, d := range dialects[:4] {
			_, err = gml.Marshal(g, d, gml.LinearizeCurves(0), gml.Flatten())
			require.ErrorContains(t, err, "a Vault patch")
		}

		var out bytes.Buffer
		var warnings []string
		enc := gml.NewGeoJSONEncoder(&out, gml.LinearizeCurves(0), gml.OnWarning(func(e *gml.Error) { warnings = append(warnings, e.Error()) }))
		require.NoError(t, enc.Encode(mustRead(t, v32(own(`Hall gml:id="h"/roof`, doc)))[0]))
		require.NoError(t, enc.Close())
		assert.Contains(t, out.String(), `"geometry":null`)
		assert.Contains(t, out.String(), "50 8 51 9 50 10")
		assert.Contains(t, strings.Join(warnings, ""), "kept as plain values")
	}
}

func TestPositionsInUnknownPartsFollowTheAxesAndTheSRS(t *testing.T) {
	const inDegrees = `srsName="` + latLon + `"`
	shift := func(p []float64) error { p[0] += 100; return nil }
	onTheList := own("Vault", el("posList "+inDegrees, "50 8 51 9 50 10"))
	for _, doc := range []string{surfaceOf(inDegrees, vault), surfaceOf("", onTheList), curve(inDegrees, vault)} {
		g := geometry(t, v32(doc))
		assert.Equal(t, []float64{8, 50, 10, 51}, g.Bounds().Coords.Flat)
		assert.Contains(t, string(marshal(t, g, gml.GML31, gml.Strict())), ">50 8 51 9 50 10<")
		assert.Contains(t, string(marshal(t, g, gml.GML31, gml.Strict(), gml.AxisXY)), ">8 50 9 51 10 50<")
		moved, err := gml.Transform(g, "EPSG:3857", shift)
		require.NoError(t, err)
		assert.Contains(t, string(marshal(t, moved, gml.GML32, gml.Strict())), ">108 50 109 51 110 50<")
	}
	projected := mustRead(t, v32(surfaceOf(inDegrees, vault)), gml.Reproject("EPSG:3857"), gml.Strict())[0].Geometry()
	assert.InDelta(t, 890555.926, projected.Bounds().Coords.Flat[0], 0.001) // 8 degrees of the equator

	doc := v32(surfaceOf(inDegrees, own("Vault", el("pos", "50 8")+own("apex", "51 9"))))
	_, err := gml.Marshal(geometry(t, doc), gml.GML32, gml.AxisXY, gml.Strict())
	require.ErrorContains(t, err, "the apex of a Vault is not turned")
	_, err = gml.Transform(geometry(t, doc), "EPSG:3857", shift)
	require.ErrorContains(t, err, "the apex of a Vault")
	assert.Contains(t, strings.Join(read(doc, gml.Reproject("EPSG:3857")).warnings, ""), "the apex of a Vault is not reprojected")
}

func TestBadPositionsInAnUnknownPatchArePlaced(t *testing.T) {
	requirePlaced(t, read(v32(surfaceOf("", own("Vault", el("pos", "1 x"))))).err, "the positions in pos")
	requirePlaced(t, read(v32(surfaceOf(`srsDimension="3"`, own("Vault", el("posList", "1 2 3 4"))))).err, "do not make positions of 3")
}
