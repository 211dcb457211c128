package gml_test

import (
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
