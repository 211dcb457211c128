package gml_test

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// contour has its meaning in the attributes of a geometry, as the weather services' have.
var contour = v32(own(`Forecast gml:id="f"`, own("area",
	own(`Band gml:id="b" srsName="EPSG:3067" axisLabels="E N" low="-15" a:unit="C"`, el("pos", "1 2")))))

func TestTheApplicationsAttributesOfAGeometryReachGeoJSONAndTables(t *testing.T) {
	f := mustRead(t, contour)[0]
	data, err := json.Marshal(f)
	require.NoError(t, err)
	assert.Contains(t, string(data), `"properties":{"area":{"low":"-15","unit":"C"}}`)

	flat := f.Flatten()
	assert.Equal(t, "-15", flat.Get("area.low").String())
	assert.Equal(t, flat, flat.Flatten(), "they have left the geometry")

	_, rest, err := f.SplitGeometry(nil)
	require.NoError(t, err)
	assert.Equal(t, "C", rest.Get("area").Get("unit").String())
}

func TestTheApplicationsAttributesOfAGeometryStandBesideItBeforeGML3(t *testing.T) {
	f := mustRead(t, contour)[0]
	for _, dialect := range []gml.Dialect{gml.Profile1, gml.Profile2, gml.Profile3, gml.GML2} {
		again := mustRead(t, string(marshal(t, f, dialect)))[0]
		assert.Equal(t, "-15", again.Get("area.low").String(), dialect)
		assert.Equal(t, "C", again.Get("area.unit").String(), dialect)
		assert.Equal(t, gml.KindAbsent, again.Get("area.axisLabels").Kind(), dialect)
		_, err := gml.Marshal(f, dialect, gml.Strict())
		require.ErrorContains(t, err, "beside it", dialect)
	}
	assert.Equal(t, f, mustRead(t, string(marshal(t, f, gml.GML32, gml.Strict())))[0])
}

func TestAnAttributeThatAClassOfGMLLacksStandsBesideItInGML3(t *testing.T) {
	f := mustRead(t, v32(own(`Mast gml:id="f"`, own("at", el(`Point gml:id="p" a:quality="good"/pos`, "1 2")))))[0]
	again := mustRead(t, string(marshal(t, f, gml.GML32)))[0]
	assert.Equal(t, "good", again.Get("at.quality").String())
}

func TestTheValuesOfWhatIsJoinedIntoOneShapeStandBesideIt(t *testing.T) {
	name := el("name", "North gate")
	line := el("LineString", name+el("posList", "0 0 1 1"))
	face := el("surfaceMember/Polygon/exterior/LinearRing/posList", "0 0 1 0 1 1 0 0")
	for what, shape := range map[string]string{
		"a point of a line":     el("LineString", el("pointProperty/Point", name+el("pos", "0 0"))+el("pos", "1 1")),
		"a member of a curve":   el("CompositeCurve/curveMember", line),
		"a member of a member":  el("CompositeCurve/curveMember/CompositeCurve/curveMember", line),
		"a member of a ring":    el("Polygon/exterior/Ring", el("curveMember", line)+el("curveMember/LineString/posList", "1 1 0 1 0 0")),
		"a ring":                el("Polygon/exterior/LinearRing", name+el("posList", "0 0 1 0 1 1 0 0")),
		"a member of a surface": el("MultiSurface/surfaceMember/CompositeSurface", name+face+face),
	} {
		f := mustRead(t, v32(own(`Wall gml:id="f"`, own("along", shape))))[0]
		data, err := json.Marshal(f)
		require.NoError(t, err)
		assert.Contains(t, string(data), `"properties":{"along":{"name":"North gate"}}`, what)

		again := mustRead(t, string(marshal(t, f, gml.GML2)))[0]
		assert.Equal(t, "North gate", again.Get("along.name").String(), what)
		_, err = gml.Marshal(f, gml.GML2, gml.Strict())
		require.ErrorContains(t, err, "beside it", what)

		assert.Equal(t, 1, bytes.Count(marshal(t, f, gml.GML32, gml.Strict()), []byte("North gate")), what)
	}
}

func TestFlattenReachesTheValuesThatLeaveThePartsOfAGeometry(t *testing.T) {
	mark := own(`Mark gml:id="m"`, el("pos", "0 0")+own(`note/text lang="en"`, "Gate"))
	for _, shape := range []string{el("MultiPoint/pointMember", mark), el("LineString", el("pointProperty", mark)+el("pos", "1 1"))} {
		f := mustRead(t, v32(own(`Wall gml:id="f"`, own("along", shape))))[0]
		again := mustRead(t, string(marshal(t, f, gml.Profile1, gml.Flatten())))[0]
		assert.Equal(t, "Gate", again.Get("along.note.text").String())
		assert.Equal(t, "en", again.Get("along.note.text.lang").String())
	}
}

func TestALineThatOneOfItsPointsHoldsIsRefused(t *testing.T) {
	point := el(`pointProperty/Point gml:id="p"`, el("name", "Gate")+el("pos", "0 0"))
	f := mustRead(t, v32(own(`Wall gml:id="f"`, own("along", el("LineString", point+el("pos", "1 1"))))))[0]
	links := gml.NewResolver(nil)
	links.Add(f)
	found, err := links.Resolve("#p")
	require.NoError(t, err)
	found.Geometry().(*gml.Point).Detail.Properties[0].Value = f.Get("along")

	_, err = json.Marshal(f)
	require.ErrorContains(t, err, "depth")
	_, err = gml.Marshal(f, gml.GML2, gml.Flatten())
	require.ErrorContains(t, err, "depth")
}
