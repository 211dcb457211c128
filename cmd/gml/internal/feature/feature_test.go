// This file tests the choice of a geometry and the check of SRSs.

package feature

import (
	"encoding/xml"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

func TestAGeometryIsChosenByAWholeStepOfItsName(t *testing.T) {
	point := gml.GeometryValue(&gml.Point{})
	flat := &gml.Feature{Properties: []gml.Property{
		{Name: xml.Name{Local: "outline"}, Value: gml.Text("none")},
		{Name: xml.Name{Local: "label"}, Value: point},
		{Name: xml.Name{Local: "part.outline.shape"}, Value: point},
	}}
	for name, want := range map[string]int{"": 1, "outline": 2, "part.outline": 2, "line": -1} {
		assert.Equal(t, want, MainGeometry(flat, name), name)
	}
}

func TestOnlyAnotherSRSIsAWarning(t *testing.T) {
	var warned []string
	systems := SRSCheck{Warn: func(w *gml.Error) { warned = append(warned, w.FeatureID) }}
	for _, name := range []string{"", "EPSG:4326", "", "urn:ogc:def:crs:EPSG::4326", "EPSG:28992", "local"} {
		systems.Check(&gml.Feature{ID: name}, &gml.Point{SRSName: name})
	}
	assert.Equal(t, []string{"EPSG:28992", "local"}, warned)
}
