package cells

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func built(t *testing.T, c gml.Coverage) *gml.Feature {
	c.Grid = &gml.Grid{Low: []int{0, 0}, High: []int{2, 1}, Origin: []float64{10, 20}, Offsets: [][]float64{{2, 0}, {0, 2}}}
	f, err := c.Feature(gml.GML32)
	require.NoError(t, err)
	return f
}

// geoJSON writes the cells only once it has them all, which shows that each may be kept.
func geoJSON(t *testing.T, f *gml.Feature) string {
	var all []*gml.Feature
	for cell, err := range Of(f) {
		require.NoError(t, err)
		all = append(all, cell)
	}
	var out bytes.Buffer
	e := gml.NewGeoJSONEncoder(&out)
	for _, cell := range all {
		require.NoError(t, e.Encode(cell))
	}
	require.NoError(t, e.Close())
	return out.String()
}

func TestEachTupleBecomesAFeature(t *testing.T) {
	f := built(t, gml.Coverage{
		Fields: []gml.CoverageField{{Name: "i", Unit: "A"}, {Name: "code", Kind: gml.KindText}},
		Values: []gml.Value{gml.Float(1.5), gml.Text("a"), gml.Nil(), gml.Text("b")},
	})
	assert.JSONEq(t, `{"type":"FeatureCollection","features":[
		{"type":"Feature","geometry":{"type":"Point","coordinates":[10,20]},"properties":{"i_2":0,"j":0,"i":1.5,"code":"a"}},
		{"type":"Feature","geometry":{"type":"Point","coordinates":[12,20]},"properties":{"i_2":1,"j":0,"i":null,"code":"b"}}]}`, geoJSON(t, f))
	assert.Equal(t, []string{"grid of 3 x 2, 2 tuples", "field i: real, in A", "field code: text"}, Describe(f))
}

func TestACellHasItsTime(t *testing.T) {
	var f gml.Feature
	require.NoError(t, gml.Unmarshal([]byte(`<MultiPointCoverage xmlns="http://www.opengis.net/gml"><domainSet><TimePositionList>
		<timePositionList>2020-01-02T03:00:00Z</timePositionList></TimePositionList></domainSet>
		<rangeSet><CategoryList>12</CategoryList></rangeSet></MultiPointCoverage>`), &f))
	assert.JSONEq(t, `{"type":"FeatureCollection","features":[
		{"type":"Feature","geometry":null,"properties":{"time":"2020-01-02T03:00:00Z","value":"12"}}]}`, geoJSON(t, &f))
	assert.Equal(t, "times, 1 tuple", Describe(&f)[0])
}

func TestAnotherFeatureComesAsItIs(t *testing.T) {
	f := new(gml.Feature).Add("lanes", gml.Int(2))
	assert.Contains(t, geoJSON(t, f), `"lanes":2`)
	assert.Nil(t, Describe(f))
}

func TestAFileIsNamedAndNotOpened(t *testing.T) {
	f := built(t, gml.Coverage{File: "snow.tif"})
	var failure error
	for _, err := range Of(f) {
		failure = err
	}
	assert.ErrorContains(t, failure, `"snow.tif"`)
	assert.Equal(t, []string{"grid of 3 x 2, 0 tuples", `no cells: the values of the coverage are in the file "snow.tif", which is not opened`}, Describe(f))
}
