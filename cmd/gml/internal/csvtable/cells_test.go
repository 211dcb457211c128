package csvtable

import (
	"bytes"
	"encoding/csv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestAFlatFeatureGetsTheRowThatSplittingGives(t *testing.T) {
	for _, g := range []gml.Geometry{gml.NewPoint(1, 2), gml.NewLineString(0, 0, 1, 1), &gml.MultiPolygon{}} {
		f := new(gml.Feature).Add("a", gml.Int(1)).Add("g", gml.GeometryValue(g)).Add("a", gml.Text("")).Add("b", gml.Bool(true))
		require.Equal(t, g, flatGeometryOf(f))
		table := New("", false, 0)
		table.Add(f)
		w, err := table.Begin(nil, nil)
		require.NoError(t, err)
		require.NoError(t, w.row.fill(f))
		flat := string(w.row.appendTo(nil))
		require.NoError(t, w.row.fillSplit(f, table.check))
		assert.Equal(t, string(w.row.appendTo(nil)), flat)
	}
}

func TestCellsAreQuotedAsByTheStandardLibrary(t *testing.T) {
	r := row{table: &Table{separator: ';'}, cells: []string{"", "a,b", "a;b", `"`, " a", "a ", "\u00a0a", `\.`, "a\r\nb", "é"}}
	var want bytes.Buffer
	w := csv.NewWriter(&want)
	w.Comma = ';'
	require.NoError(t, w.WriteAll([][]string{r.cells}))
	assert.Equal(t, want.String(), string(r.appendTo(nil)))
}

func TestAPrototypeIsNotTheGeometryOfAFlatFeature(t *testing.T) {
	f := new(gml.Feature).Add("relativeGeometry", gml.GeometryValue(gml.NewPoint(1, 2)))
	require.Nil(t, f.Geometry())
	assert.Nil(t, flatGeometryOf(f))
}
