// This file tests the whole table, and the choice of datum operations.

package crs

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/projection"
)

func system(t *testing.T, code int) *System {
	t.Helper()
	s, err := Lookup(code)
	require.NoError(t, err)
	return s
}

func TestEverySystemReturnsFromTheMiddleOfItsArea(t *testing.T) {
	var projected, supported, tied int
	connected := map[uint16]bool{}
	for _, def := range definitions {
		axes, _ := epsg.Parse("EPSG:" + strconv.Itoa(int(def.code)))
		require.False(t, axes.Unlisted, def.code)
		require.Equal(t, axes.Geographic, def.axes == lonLat, def.code)
		flat := def.conversion != 0 && axes.Dim == 2
		if flat {
			projected++
		}
		s, err := Lookup(int(def.code))
		if err != nil {
			require.ErrorContains(t, err, "is not supported")
			continue
		}
		lon, lat := s.Area().centre()
		x, y, z, ok := s.Position(Place{Lon: lon * projection.Degree, Lat: lat * projection.Degree})
		require.True(t, ok, def.code)
		at, ok := s.Place([]float64{x, y, z})
		require.True(t, ok, def.code)
		require.Less(t, math.Hypot(projection.Wrap(at.Lon-lon*projection.Degree), at.Lat-lat*projection.Degree), 1e-10, def.code)
		require.False(t, s.FarOutside([]float64{x, y, z}), def.code)
		if _, asked := connected[s.frame]; !asked {
			_, err := NewTransformer(s, system(t, 4326))
			connected[s.frame] = err == nil
		}
		if flat {
			supported++
		}
		if flat && connected[s.frame] {
			tied++
		}
	}
	t.Logf("of %d projected systems, %d are supported and %d reach WGS 84", projected, supported, tied)
	assert.Greater(t, float64(supported)/float64(projected), 0.97)
}

// Whatever the ordinates, a system either refuses them or gives a place that leads back to them.
func TestNoPositionGetsAPlaceThatIsNotItsOwn(t *testing.T) {
	codes := []int{27700, 2048, 2154, 3112, 31300, 3005, 3577, 3035, 3571, 28992, 3031, 5041, 2985, 2056, 3375, 5514, 5516, 3068, 3395}
	values := []float64{0, 1, 3e5, 2e6, 6e6, 1.1e7, 1.9e7, 5e7, 1e9, 1e300}
	for _, v := range values[1:] {
		values = append(values, -v)
	}
	for _, code := range codes {
		s := system(t, code)
		for _, x := range values {
			for _, y := range values {
				at, ok := s.Place([]float64{x, y})
				if !ok {
					continue
				}
				gotX, gotY, _, ok := s.Position(at)
				if assert.True(t, ok, "%d: %g %g", code, x, y) {
					assert.Less(t, math.Hypot(gotX-x, gotY-y), 1.0, "%d: %g %g", code, x, y)
				}
			}
		}
	}
}

// The codes are those that the EPSG Dataset gives for each place.
func TestTheOperationSuitsTheData(t *testing.T) {
	for name, c := range map[string]struct {
		from, to int
		extent   []float64 // or a position
		want     []int
	}{
		"the most accurate":               {4277, 4326, []float64{-1, 52}, []int{1314}},
		"the newest of equals":            {4289, 4326, []float64{5, 52}, []int{4833}},
		"not a superseded one":            {4149, 4326, []float64{8, 47}, []int{1766}},
		"backward":                        {4326, 4277, []float64{-1, 52}, []int{1314}},
		"direct to ETRS89":                {4289, 4258, []float64{5, 52}, []int{9281}},
		"direct, not a little better":     {4314, 4326, []float64{9, 49}, []int{1777}},
		"a province's for the province":   {4312, 4326, []float64{15, 47, 15.5, 47.5}, []int{1194}},
		"the country's for the country":   {4312, 4326, []float64{9.4, 46.3, 17.3, 49.1}, []int{1618}},
		"Sardinia, in the mainland's box": {4265, 4326, []float64{9.5, 40.9}, []int{1662}},
		"Zlín, in Slovakia's box":         {4156, 4326, []float64{17.67, 49.23}, []int{5239}},
		"Trenčín, in Czechia's box":       {4156, 4326, []float64{18.04, 48.89}, []int{4836}},
		"not the North Sea's on land":     {4230, 4326, []float64{6, 52}, []int{1134}},
		"Madrid":                          {4230, 4326, []float64{-3.7, 40.4}, []int{1633}},
		"from the meridian of Paris":      {4807, 4326, []float64{0, 52}, []int{1193}},
		"by way of a third datum":         {4289, 4313, []float64{5, 51.3}, []int{9281, 15928}},
		"by way of ETRS89":                {10284, 4326, []float64{9, 50}, []int{10292, 0, 1149}},
		"null, for GDA94":                 {4283, 4326, []float64{150, -33}, []int{1150}},
		"between Australia's two":         {4283, 7844, []float64{150, -33}, []int{8048}},
		"over the antimeridian":           {4269, 4326, []float64{178, 51.5, -178, 52}, []int{1251}},
		"the nearest, just off the coast": {4289, 4326, []float64{2.5, 53}, []int{4833}},
		"the usual, for swapped axes":     {4277, 4326, []float64{52, -1}, []int{1314}},
		"null, even far from its area":    {4326, 4258, []float64{55, -21}, []int{1149}},
	} {
		tr, err := NewTransformer(system(t, c.from), system(t, c.to))
		require.NoError(t, err, name)
		if len(c.extent) == 4 {
			tr.Settle(c.extent[0], c.extent[1], c.extent[2], c.extent[3])
		} else {
			assert.NoError(t, tr.Position(c.extent), name)
		}
		assert.Equal(t, c.want, tr.Operations(), name)
	}
}
