// This file holds real coverages to their expected values, and those that we build to the official schemas.

package interop

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/gridorder"
)

type expectedCoverage struct {
	Members map[string]expectedCoverage

	Size, Low, StartPoint []int
	Cells                 int
	Fields                []string
	NilValues             []float64 `json:"nil_values"`
	Rule, SRS, File, UOM  string
	Envelope, Offsets     [][]float64
	Origin                []float64
	OriginInside          []float64 `json:"origin_cells_inside_envelope"`
	LowByFormula          []float64 `json:"position_of_low_by_the_overview_formula"`
	LowIsInside           *bool     `json:"that_is_inside_envelope"`
	First, Middle, Last   *expectedCell

	Values           any // a count, a list, or a list of tuples
	Before           int `json:"cells_before_start"`
	After            int `json:"cells_after_end"`
	NoData, NaN      int
	Min, Max, Sum    *float64
	Points, Stations int
	Surfaces         int
	Times            []string
	ValueArray       []any
}

type expectedCell struct {
	N        int
	Index    []int
	Position []float64
	Lat, Lon float64
	Time     string
	Value    []any
}

// keptCell is a cell with its values as JSON has them.
type keptCell struct {
	index    []int
	position []float64
	time     string
	values   []any
}

func keptCells(t *testing.T, c *gml.Coverage) (all []keptCell) {
	for cell, err := range c.Cells() {
		require.NoError(t, err)
		kept := keptCell{index: slices.Clone(cell.Index), time: cell.Time.Format(time.RFC3339), values: make([]any, len(cell.Values))}
		if point, ok := cell.Geometry.(*gml.Point); ok {
			kept.position = slices.Clone(point.Coords.Flat)
		}
		for i, v := range cell.Values {
			if v.Kind() == gml.KindText {
				kept.values[i] = v.String()
			} else if v.Kind() != gml.KindNil {
				kept.values[i], err = v.Float()
				require.NoError(t, err)
			}
		}
		all = append(all, kept)
	}
	return all
}

func TestRealCoveragesHaveTheExpectedValues(t *testing.T) {
	for name, want := range expectedGML3[expectedCoverage](t, "coverage-") {
		data := gml3File(t, name)
		if want.Members == nil {
			t.Run(name, func(t *testing.T) { checkCoverage(t, data, want) })
			continue
		}
		archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
		require.NoError(t, err)
		for member, want := range want.Members {
			t.Run(member, func(t *testing.T) {
				r, err := archive.Open(member)
				require.NoError(t, err)
				data, err := io.ReadAll(r)
				require.NoError(t, err)
				checkCoverage(t, data, want)
			})
		}
	}
}

func onlyFeatureIn(t *testing.T, data []byte) *gml.Feature {
	var f gml.Feature
	require.NoError(t, gml.Unmarshal(data, &f))
	return &f
}

func checkCoverage(t *testing.T, data []byte, want expectedCoverage) {
	f := onlyFeatureIn(t, data)
	var warnings []*gml.Error
	c, err := gml.AsCoverage(f, gml.OnWarning(func(w *gml.Error) { warnings = append(warnings, w) }))
	require.NoError(t, err)
	assert.Equal(t, want.File, c.File)
	checkCoverageFields(t, c, want)
	if want.Size != nil {
		checkCoverageGrid(t, f, c.Grid, want)
		assert.Equal(t, want.LowIsInside != nil && !*want.LowIsInside, bytes.Contains(fmt.Append(nil, warnings), []byte("outside its envelope")))
	}
	if want.Values == nil {
		for _, err := range c.Cells() {
			assert.ErrorContains(t, err, want.File)
		}
		return
	}
	cells := keptCells(t, c)
	checkCoverageCells(t, c, cells, want)
	if want.ValueArray != nil {
		checkLastAnnotation(t, f, want.ValueArray)
	}
	for _, d := range []gml.Dialect{gml.GML31, gml.GML32} {
		written, err := gml.Marshal(f, d)
		require.NoError(t, err)
		again, err := gml.AsCoverage(onlyFeatureIn(t, written))
		require.NoError(t, err)
		assert.True(t, assert.ObjectsAreEqual(cells, keptCells(t, again)), "after a round trip through %s", d)
	}
}

func checkCoverageFields(t *testing.T, c *gml.Coverage, want expectedCoverage) {
	names, noData := []string{}, []float64{}
	for _, field := range c.Fields {
		names = append(names, field.Name)
		for _, text := range field.NoData {
			n, err := strconv.ParseFloat(text, 64)
			require.NoError(t, err)
			noData = append(noData, n)
		}
	}
	if want.Fields != nil {
		assert.Equal(t, want.Fields, names)
	}
	assert.ElementsMatch(t, want.NilValues, slices.Compact(noData))
	if want.UOM != "" {
		assert.Equal(t, want.UOM, c.Fields[0].Unit)
	}
}

// asInFile returns a position in the order of axes that its SRS has, as the expected ones are.
func asInFile(position []float64, srs string) []float64 {
	position = slices.Clone(position)
	if system, _ := gml.ParseSRS(srs); system.NorthFirst {
		slices.Reverse(position)
	}
	return position
}

func checkCoverageGrid(t *testing.T, f *gml.Feature, g *gml.Grid, want expectedCoverage) {
	assert.Equal(t, want.Low, g.Low)
	assert.Equal(t, want.Size, []int{g.High[0] - g.Low[0] + 1, g.High[1] - g.Low[1] + 1})
	assert.Equal(t, want.StartPoint, g.Start)
	assert.Equal(t, want.SRS, g.SRSName)
	axes := map[string][]int{"+1 +2": {1, 2}, "+2 +1": {2, 1}, "+x-y": {1, -2}}[want.Rule]
	if want.Origin == nil && want.Rule == "+x-y" { // rows are counted from the north, so the index rises
		axes = []int{1, 2}
	}
	assert.Equal(t, axes, g.Order)
	bounds := f.Bounds
	if box, ok := f.Get("coverage").Get("boundedBy").Geometry().(*gml.Box); ok {
		bounds = box
	}
	if bounds != nil { // GMLJP2's envelope is that of the collection around the coverage
		assert.Equal(t, want.Envelope, [][]float64{asInFile(bounds.Coords.At(0), bounds.SRSName), asInFile(bounds.Coords.At(1), bounds.SRSName)})
	}
	if want.Origin != nil {
		assert.Equal(t, want.Origin, asInFile(g.Origin, g.SRSName))
		assert.Equal(t, want.Offsets, [][]float64{asInFile(g.Offsets[0], g.SRSName), asInFile(g.Offsets[1], g.SRSName)})
		// The origin is also on the envelope of two grids that it does not fit, where that shows nothing.
		fits := bounds != nil && want.Values == nil
		assert.Equal(t, fits && slices.Equal(want.OriginInside, []float64{0, 0}), g.Corners)
	}
	if want.LowByFormula != nil {
		fromZero := *g
		fromZero.OriginIndex = nil
		assert.InDeltaSlice(t, want.LowByFormula, fromZero.Position(g.Low...), 1e-8)
	}
	order, err := gridorder.New(g.Low, g.High, g.Order, g.Start, false)
	require.NoError(t, err)
	assert.Equal(t, want.Cells-want.Before, order.Len())
	for _, cell := range []*expectedCell{want.First, want.Middle, want.Last} {
		index := make([]int, 2)
		order.Index(cell.N, index)
		assert.Equal(t, cell.Index, index)
		assert.InDeltaSlice(t, cell.Position, asInFile(g.Position(index...), g.SRSName), 2e-9)
		assert.Equal(t, cell.Position == nil, g.Origin == nil)
	}
}

func checkCoverageCells(t *testing.T, c *gml.Coverage, cells []keptCell, want expectedCoverage) {
	var tuples, firsts []any
	var times []string
	places := map[string]bool{}
	gaps, sum, least, greatest := 0, 0.0, math.Inf(1), math.Inf(-1)
	for _, cell := range cells {
		tuples, firsts, times = append(tuples, cell.values), append(firsts, cell.values[0]), append(times, cell.time)
		places[fmt.Sprint(cell.position)] = true
		for _, v := range cell.values {
			if n, ok := v.(float64); ok {
				sum, least, greatest = sum+n, min(least, n), max(greatest, n)
			} else if v == nil {
				gaps++
			}
		}
	}
	switch {
	case want.Times != nil:
		assert.Equal(t, want.Times, times)
		assert.Equal(t, want.Values, firsts)
		return
	case want.Surfaces > 0:
		assert.Len(t, c.Domain.(*gml.MultiPolygon).Polygons, want.Surfaces)
		assert.Equal(t, want.Values, tuples)
		return
	case want.Points > 0:
		assert.Len(t, c.Domain.(*gml.MultiPoint).Points, want.Points)
		assert.Len(t, places, want.Stations)
	default:
		assert.Len(t, cells, want.Cells-want.Before-want.After)
		assert.InDeltaSlice(t, []float64{*want.Min, *want.Max, *want.Sum}, []float64{least, greatest, sum}, 1e-6)
	}
	assert.Len(t, cells, int(want.Values.(float64)))
	assert.Equal(t, want.NoData+want.NaN, gaps)
	for _, cell := range []*expectedCell{want.First, want.Middle, want.Last} {
		got := cells[cell.N]
		assert.Equal(t, cell.Value, got.values)
		assert.Equal(t, cell.Index, got.index)
		if c.Grid != nil {
			assert.Equal(t, c.Grid.Position(cell.Index...), got.position)
		} else {
			assert.Equal(t, []float64{cell.Lon, cell.Lat}, got.position)
			assert.Equal(t, cell.Time, got.time)
		}
	}
}

// checkLastAnnotation reads a coverage in the metadata of a time series, which has the domain of the series by a link.
func checkLastAnnotation(t *testing.T, series *gml.Feature, want []any) {
	extension := series.Get("metadata").Get("MeasurementTimeseriesMetadataExtension")
	annotations := extension.Properties()
	annotation := annotations[len(annotations)-1].Value.Objects()[0]
	annotation.Set("domainSet", series.Get("domainSet"))
	c, err := gml.AsCoverage(annotation)
	require.NoError(t, err)
	var got []any
	for _, cell := range keptCells(t, c) {
		got = append(got, cell.values[0])
	}
	assert.Equal(t, want, got)
}

func TestBuiltCoveragesAreValid(t *testing.T) {
	const srs = "urn:ogc:def:crs:EPSG::4326"
	plain := gml.Grid{Low: []int{0, 0}, High: []int{1, 1}, Axes: []string{"a b"}}
	placed := plain
	placed.SRSName, placed.Origin, placed.Offsets = srs, []float64{7, 50}, [][]float64{{1, 0}, {0, 1}}
	placed.Rule, placed.Order, placed.Start = "Boustrophedonic", []int{1, -2}, []int{0, 1}
	triangle := gml.NewPolygon(gml.XYZ(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0))
	fields := []gml.CoverageField{
		{Name: "soil type", Kind: gml.KindText}, {Name: "depth", Unit: "m"}, {Kind: gml.KindInt}, {Name: "wet", Kind: gml.KindBool}, {Name: "ratio"},
	}
	for name, c := range map[string]gml.Coverage{
		"plain": {Grid: &plain}, "rectified": {ID: "r", Grid: &placed}, "file": {Grid: &placed, File: "soil.tif"},
		"points":   {Domain: &gml.MultiPoint{SRSName: srs, Points: []*gml.Point{gml.NewPoint(1, 2)}}},
		"curves":   {Domain: gml.NewLineString(0, 0, 1, 1)},
		"surfaces": {Domain: &gml.MultiPolygon{Polygons: []*gml.Polygon{triangle}}},
		"solids":   {Domain: &gml.Solid{Exterior: &gml.MultiPolygon{Polygons: []*gml.Polygon{triangle}}}},
	} {
		c.Fields = fields
		if c.File == "" {
			c.Values = []gml.Value{gml.Text("wet clay"), gml.Nil(), gml.Int(3), gml.Bool(true), gml.Float(0.5)}
		}
		for d, official := range map[gml.Dialect][2]string{gml.GML31: {"", "3.1.1/base"}, gml.GML32: {"/3.2", "3.2.1"}} {
			t.Run(name+" "+d.String(), func(t *testing.T) {
				f, err := c.Feature(d)
				require.NoError(t, err)
				data, err := gml.Marshal(f, d, gml.Strict())
				require.NoError(t, err)
				schema := fmt.Sprintf(`<schema xmlns="http://www.w3.org/2001/XMLSchema"><import namespace="http://www.opengis.net/gml%s"
					schemaLocation="http://schemas.opengis.net/gml/%s/gml.xsd"/></schema>`, official[0], official[1])
				stem := filepath.Join(t.TempDir(), "coverage")
				require.NoError(t, os.WriteFile(stem+".gml", data, 0o600))
				require.NoError(t, os.WriteFile(stem+".xsd", []byte(schema), 0o600))
				requireValid(t, stem+".gml", d.String())
			})
		}
	}
}
