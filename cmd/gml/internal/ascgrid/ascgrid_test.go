package ascgrid

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
)

// coverage has five values in a grid of 3 by 2, of which the first is at 100, 200.
func coverage(offsets ...[]float64) *gml.Coverage {
	return &gml.Coverage{
		Grid:   &gml.Grid{Low: []int{4, 7}, High: []int{6, 8}, Origin: []float64{100, 200}, OriginIndex: []int{4, 7}, Offsets: offsets},
		Fields: []gml.CoverageField{{Name: "depth"}},
		Values: []gml.Value{gml.Float(1.5), gml.Int(2), gml.Nil(), gml.Int(-9999), gml.Int(5)},
	}
}

func northUp() *gml.Coverage { return coverage([]float64{10, 0}, []float64{0, -10}) }

func convert(t *testing.T, field string, coverages ...*gml.Coverage) (string, error) {
	var out bytes.Buffer
	w := NewWriter(&out, field)
	require.NoError(t, w.Write(new(gml.Feature)))
	for _, c := range coverages {
		f, err := c.Feature(gml.GML32)
		require.NoError(t, err)
		if err := w.Write(f); err != nil {
			return "", err
		}
	}
	return out.String(), w.Close()
}

func TestARasterRunsFromTheNorthWest(t *testing.T) {
	text, err := convert(t, "", northUp())
	require.NoError(t, err)
	assert.Equal(t, "ncols 3\nnrows 2\nxllcorner 95\nyllcorner 185\ncellsize 10\nNODATA_value -99999\n1.5 2 -99999\n-9999 5 -99999\n", text)
}

func TestAFieldIsChosenByNameOrAsTheOnlyOneOfNumbers(t *testing.T) {
	c := northUp()
	c.Fields, c.Values = []gml.CoverageField{{Name: "a"}, {Name: "b"}}, []gml.Value{gml.Int(1), gml.Int(2)}
	_, err := convert(t, "", c)
	assert.ErrorContains(t, err, "choose one of a, b")
	_, err = convert(t, "c", c)
	assert.ErrorContains(t, err, `named "c"; it has a, b`)
	text, _ := convert(t, "b", c)
	assert.Contains(t, text, "\n2 -9999 -9999\n")
	c.Values[0] = gml.Text("clay")
	text, _ = convert(t, "", c)
	assert.Contains(t, text, "\n2 -9999 -9999\n")
}

func TestWhatARasterCannotHoldIsAnError(t *testing.T) {
	changed := func(change func(c *gml.Coverage)) []*gml.Coverage {
		c := northUp()
		change(c)
		return []*gml.Coverage{c}
	}
	for want, coverages := range map[string][]*gml.Coverage{
		"has no coverage":   nil,
		"this is a second":  {northUp(), northUp()},
		"rotated":           {coverage([]float64{10, 1}, []float64{-1, 10})},
		"the grid has othe": {coverage([]float64{10, 0}, []float64{5, 0})},
		"no origin":         changed(func(c *gml.Coverage) { c.Grid.Origin = nil }),
		"holds a grid":      changed(func(c *gml.Coverage) { c.Grid, c.Domain, c.Values = nil, gml.NewPoint(1, 2), c.Values[:1] }),
		`"a.tif"`:           changed(func(c *gml.Coverage) { c.Values, c.File = nil, "a.tif" }),
		"at most 50000000":  changed(func(c *gml.Coverage) { c.Grid.High = []int{40000, 40000} }),
		"cannot hold INF":   changed(func(c *gml.Coverage) { c.Values[0] = gml.Text("INF") }),
		"no field of those": changed(func(c *gml.Coverage) { c.Values[0] = gml.Text("clay") }),
	} {
		_, err := convert(t, "", coverages...)
		assert.ErrorContains(t, err, want)
	}
}

func TestGDALFindsEachValueAtItsPlace(t *testing.T) {
	byCorners := coverage([]float64{10, 0}, []float64{0, -4})
	byCorners.Grid.Corners = true
	for name, c := range map[string]struct {
		*gml.Coverage
		transform []float64
		places    string // within the cells of the five values
	}{
		"square":          {northUp(), []float64{95, 10, 0, 205, 0, -10}, "100 200\n110 200\n120 200\n100 190\n110 190\n"},
		"to west, north":  {coverage([]float64{-10, 0}, []float64{0, 4}), []float64{75, 10, 0, 206, 0, -4}, "100 200\n90 200\n80 200\n100 204\n90 204\n"},
		"rows come first": {coverage([]float64{0, -4}, []float64{10, 0}), []float64{95, 10, 0, 202, 0, -4}, "100 200\n100 196\n100 192\n110 200\n110 196\n"},
		"by corners":      {byCorners, []float64{100, 10, 0, 200, 0, -4}, "105 198\n115 198\n125 198\n105 194\n115 194\n"},
	} {
		t.Run(name, func(t *testing.T) {
			text, err := convert(t, "", c.Coverage)
			require.NoError(t, err)
			transform, noData, values := readWithGDAL(t, text, c.places)
			assert.Equal(t, c.transform, transform)
			assert.Equal(t, []float64{1.5, 2, noData, -9999, 5}, values)
		})
	}
}

func TestGDALFindsTheHeightsOfARealTile(t *testing.T) {
	data, err := os.ReadFile(testenv.Shared(t, "gml3/coverage-gsi-dem5b-76.xml"))
	require.NoError(t, err)
	var f gml.Feature
	require.NoError(t, gml.Unmarshal(data, &f))
	var out bytes.Buffer
	require.NoError(t, NewWriter(&out, "").Write(&f))
	c, err := gml.AsCoverage(&f)
	require.NoError(t, err)
	var places strings.Builder
	var want []float64
	for cell, err := range c.Cells() {
		require.NoError(t, err)
		if height, err := cell.Values[1].Float(); err == nil {
			position := cell.Geometry.(*gml.Point).Coords.Flat
			fmt.Fprintln(&places, position[0], position[1])
			want = append(want, height)
		}
	}
	require.NotEmpty(t, want)
	_, _, got := readWithGDAL(t, out.String(), places.String())
	require.Len(t, got, len(want))
	assert.InDeltaSlice(t, want, got, 1e-5)
}

func readWithGDAL(t *testing.T, raster, places string) (transform []float64, noData float64, values []float64) {
	name := filepath.Join(t.TempDir(), "grid.asc")
	require.NoError(t, os.WriteFile(name, []byte(raster), 0o600))
	var info struct {
		GeoTransform []float64
		Bands        []struct{ NoDataValue float64 }
	}
	require.NoError(t, json.Unmarshal([]byte(testenv.Output(t, testenv.Command(t, "gdalinfo", "-json", name))), &info))
	query := testenv.Command(t, "gdallocationinfo", "-valonly", "-geoloc", name)
	query.Stdin = strings.NewReader(places)
	for word := range strings.FieldsSeq(testenv.Output(t, query)) {
		value, err := strconv.ParseFloat(word, 64)
		require.NoError(t, err)
		values = append(values, value)
	}
	return info.GeoTransform, info.Bands[0].NoDataValue, values
}
