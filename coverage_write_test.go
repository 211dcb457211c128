package gml_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestABuiltCoverageReadsBackTheSame(t *testing.T) {
	fields := []gml.CoverageField{{Name: "soil type", Kind: gml.KindText}, {Name: "depth", Unit: "m", Kind: gml.KindFloat}, {Name: "n", Kind: gml.KindInt}}
	values := []gml.Value{gml.Text("clay, wet"), gml.Float(1.5), gml.Int(2), gml.Nil(), gml.Nil(), gml.Int(3)}
	grid := func(srs string, corners bool) *gml.Grid {
		return &gml.Grid{
			Low: []int{2, 3}, High: []int{3, 4}, SRSName: srs, Origin: []float64{7, 50}, OriginIndex: []int{2, 3},
			Offsets: [][]float64{{0.5, 0}, {0, 0.25}}, Corners: corners, Rule: "Boustrophedonic", Order: []int{1, -2}, Start: []int{3, 4},
		}
	}
	const inGrid = "3,4@[7.5 50.25]='clay, wet',1.5,#2 3,3@[7.5 50]=-,-,#3"
	line := gml.NewLineString(0, 0, 1, 1)
	for _, c := range []struct {
		gml.Coverage
		want string
	}{
		{gml.Coverage{Grid: grid(latLon, false)}, inGrid},
		{gml.Coverage{Grid: grid("EPSG:4326", true)}, inGrid},
		{gml.Coverage{Grid: &gml.Grid{Low: []int{0}, High: []int{5}}}, "0='clay, wet',1.5,#2 1=-,-,#3"},
		{gml.Coverage{Domain: &gml.MultiPoint{SRSName: latLon, Points: []*gml.Point{gml.NewPoint(1, 2), gml.NewPoint(3, 4)}}}, "@[1 2]='clay, wet',1.5,#2 @[3 4]=-,-,#3"},
		{gml.Coverage{Domain: &gml.MultiLineString{LineStrings: []*gml.LineString{line, line}}}, "@*gml.LineString='clay, wet',1.5,#2 @*gml.LineString=-,-,#3"},
	} {
		c.Fields, c.Values = fields, values
		assert.Equal(t, c.want, cellsText(&c.Coverage))
		for _, d := range []gml.Dialect{gml.GML31, gml.GML32} {
			f, err := c.Feature(d)
			require.NoError(t, err)
			back := coverageIn(t, string(marshal(t, f, d)), gml.Strict())
			assert.Equal(t, c.want, cellsText(back))
			assert.Equal(t, fields, back.Fields)
			if c.Grid != nil {
				assert.Equal(t, c.Grid.Corners, back.Grid.Corners)
			}
		}
	}
}

func TestABuiltCoverageKeepsAnEmptyLastValue(t *testing.T) {
	c := &gml.Coverage{Grid: &gml.Grid{Low: []int{0}, High: []int{2}}, Fields: []gml.CoverageField{{}}, Values: []gml.Value{{}, gml.Text("a"), gml.Nil()}}
	f, err := c.Feature(gml.GML32)
	require.NoError(t, err)
	assert.Equal(t, "0=- 1='a' 2=-", cellsText(coverageIn(t, string(marshal(t, f, gml.GML32)))))
}

func TestACoverageThatCannotBeWrittenSaysWhy(t *testing.T) {
	field, value := []gml.CoverageField{{Name: "v"}}, []gml.Value{gml.Int(1)}
	square := gml.Grid{Low: []int{0, 0}, High: []int{1, 1}}
	upwards, short := square, square
	upwards.Order, short.Origin = []int{2, -1}, []float64{1, 2}
	for want, c := range map[string]*gml.Coverage{
		"nil coverage":         nil,
		"has no domain":        {},
		"times of a domain":    {Times: []time.Time{{}}},
		"the order +2 -1":      {Grid: &upwards, Fields: field, Values: value},
		"0 offset vectors":     {Grid: &short, Fields: field, Values: value},
		"no whole tuples":      {Grid: &square, Values: value},
		"the value is link":    {Grid: &square, Fields: field, Values: []gml.Value{gml.Link("#a")}},
		"and another domain":   {Grid: &square, Domain: gml.NewPoint(1, 2), Fields: field, Values: value},
		"not all points, curv": {Domain: &gml.GeometryCollection{Geometries: []gml.Geometry{gml.NewPoint(1, 2), nil}}},
	} {
		_, err := c.Feature(gml.GML31)
		assert.ErrorContains(t, err, want)
	}
	_, err := new(gml.Coverage).Feature(gml.GML2)
	assert.ErrorContains(t, err, "cannot hold a coverage")
	assert.Contains(t, cellsText(nil), "is nil")
	assert.Nil(t, short.Position(0, 0))
}
