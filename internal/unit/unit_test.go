package unit

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTwoOfEachUnit(t *testing.T) {
	for base, units := range map[Base]map[string]float64{
		Unstated: {"": 2},
		Metre:    {"m": 2, "KM": 2000, "[nmi_i]": 3704, "mi": 3218.688, "urn:ogc:def:uom:EPSG::9002": 0.6096},
		Degree:   {"#deg": 2, "rad": 114.59155902616465, "gon": 1.8},
	} {
		for uom, want := range units {
			got, in, known := Convert(2, uom)
			assert.True(t, known, uom)
			assert.Equal(t, base, in, uom)
			assert.InDelta(t, want, got, 1e-9, uom)
		}
	}
	_, _, known := Convert(2, "furlong")
	assert.False(t, known)
}
