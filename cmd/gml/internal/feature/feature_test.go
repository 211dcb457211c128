// This file tests the check of SRSs.

package feature

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

func TestOnlyAnotherSRSIsAWarning(t *testing.T) {
	var warned []string
	systems := SRSCheck{Warn: func(w *gml.Error) { warned = append(warned, w.FeatureID) }}
	for _, name := range []string{"", "EPSG:4326", "", "urn:ogc:def:crs:EPSG::4326", "EPSG:28992", "local"} {
		systems.Check(&gml.Feature{ID: name}, &gml.Point{SRSName: name})
	}
	assert.Equal(t, []string{"EPSG:28992", "local"}, warned)
}
