// This file tests the columns and the cells.

package csvtable

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func pointAt(name string, x, y float64) gml.Property {
	point := &gml.Point{Coords: gml.Coords{Dim: 2, Flat: []float64{x, y}}}
	return gml.Property{Name: xml.Name{Local: name}, Value: gml.GeometryValue(point)}
}

func write(t *testing.T, geometryName string, features ...*gml.Feature) (string, error) {
	t.Helper()
	table := New(geometryName, false, 0)
	for _, f := range features {
		table.Add(f)
	}
	var out strings.Builder
	w, err := table.Begin(&out, func(w *gml.Error) { t.Error(w) })
	require.NoError(t, err)
	for _, f := range features {
		require.NoError(t, w.Write(f))
	}
	err = w.Close()
	return out.String(), err
}

func TestTypesThatDifferAndFurtherGeometriesGetColumns(t *testing.T) {
	text, err := write(t, "b",
		&gml.Feature{Type: xml.Name{Local: "Well"}, ID: "w", Properties: []gml.Property{pointAt("a", 1, 2), pointAt("b", 3, 4)}},
		&gml.Feature{Type: xml.Name{Local: "Town"}, Name: "Ely"})
	require.NoError(t, err)
	assert.Equal(t, "WKT,gml_id,gml_type,a,name\nPOINT (3 4),w,Well,POINT (1 2),\n,,Town,,Ely\n", text)
}

func TestAGeometryNameMustMatchUnlessThereAreNoFeatures(t *testing.T) {
	_, err := write(t, "b", &gml.Feature{Properties: []gml.Property{pointAt("a", 1, 2)}})
	assert.ErrorContains(t, err, `a property named "b"`)
	text, err := write(t, "b")
	require.NoError(t, err)
	assert.Equal(t, "WKT\n", text)
}

func TestOnlyAFormulaGetsAnApostrophe(t *testing.T) {
	for _, text := range []string{"", " ", "a=b", "-1.5", "+2", " -3e4"} {
		assert.Equal(t, text, harmless(text))
	}
	for _, text := range []string{"=1", " @a", "-1+1", "-INF", "\t1"} {
		assert.Equal(t, "'"+text, harmless(text))
	}
}

func TestManyNamesThatDifferInCaseGetNumbers(t *testing.T) {
	f := &gml.Feature{}
	for _, name := range []string{"abc", "Abc", "aBc", "abC", "ABc", "ABC"} {
		f.Add(name, gml.Text("1"))
	}
	text, err := write(t, "", f)
	require.NoError(t, err)
	assert.Equal(t, "WKT,abc,Abc_,aBc__,abC___,ABc_4,ABC_5\n,1,1,1,1,1,1\n", text)
}
