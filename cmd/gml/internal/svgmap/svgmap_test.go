// This file tests how an extent is fitted, and what is drawn.

package svgmap

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestADegreeOfLongitudeIsHalfAsLongAt60North(t *testing.T) {
	extent := gml.NewBox(0, 59, 2, 61)
	assert.InDelta(t, mapSize, fit(extent).width, 1e-9)
	extent.SRSName = "EPSG:4326"
	assert.InDelta(t, mapSize/2, fit(extent).width, 1e-9)
	assert.InDelta(t, mapSize, fit(extent).height, 1e-9)
}

func TestTheLargestExtentStillFits(t *testing.T) {
	assert.InDelta(t, mapSize, fit(gml.NewBox(-math.MaxFloat64, 0, math.MaxFloat64, 1)).width, 1e-6)
}

func TestPositionsOnOnePixelAreDroppedButALineKeepsTwo(t *testing.T) {
	view := fit(gml.NewBox(0, 0, mapSize, mapSize))
	line := gml.Coords{Dim: 2, Flat: []float64{0, 0, 0, 0, 0.001, 0, 10, 0}}
	assert.Equal(t, "M20 820L20 820L30 820", string(view.appendPath(nil, line)))
}

func TestNothingToDrawIsAWarningUnlessAGeometryWasNamed(t *testing.T) {
	draw := func(geometryName string) (warnings int, err error) {
		m := New(geometryName, 0, gml.Limits{})
		require.NoError(t, m.Add(&gml.Feature{}))
		w := m.Begin(&strings.Builder{}, func(*gml.Error) { warnings++ }, false)
		require.NoError(t, w.Write(&gml.Feature{}))
		err = w.Close()
		return warnings, err
	}
	warnings, err := draw("")
	require.NoError(t, err)
	assert.Equal(t, 1, warnings)
	_, err = draw("outline")
	assert.ErrorContains(t, err, `a property named "outline"`)
}
