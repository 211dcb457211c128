// This file writes one field of a grid as text.

// Package ascgrid writes a coverage as an ESRI ASCII raster.
package ascgrid

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

// mostEmptyCells bounds what is written on the word of a grid's limits alone: some 300 MB.
const mostEmptyCells = 50_000_000

// Writer writes the one coverage among the features that it is given.
type Writer struct {
	out     io.Writer
	field   string
	opts    []gml.Option
	written bool
}

// NewWriter returns a writer of the field with that name, or for "" of the only one that has numbers.
// The options are those of [gml.AsCoverage].
func NewWriter(out io.Writer, field string, opts ...gml.Option) *Writer {
	return &Writer{out: out, field: field, opts: opts}
}

// Write writes the coverage that f is or holds, and passes over a feature that has none. A second coverage is an error.
func (w *Writer) Write(f *gml.Feature) error {
	c, err := gml.AsCoverage(f, w.opts...)
	switch {
	case errors.Is(err, gml.ErrNoCoverage):
		return nil
	case err != nil:
		return err
	case w.written:
		return feature.Error(f, errors.New("an ASCII raster holds one coverage, and this is a second; convert each by itself"))
	}
	for _, err := range c.Cells() { // why there are no cells at all comes before what is wrong with them
		if err != nil {
			return err
		}
		break
	}
	r, err := newRaster(c, w.field)
	if err != nil {
		return feature.Error(f, err)
	}
	for cell, err := range c.Cells() {
		if err != nil {
			return err
		}
		if err := r.add(cell); err != nil {
			return feature.Error(f, err)
		}
	}
	w.written = true
	return r.write(bufio.NewWriter(w.out))
}

// Close reports that there was no coverage, if that is so. It does not close the output.
func (w *Writer) Close() error {
	if !w.written {
		return errors.New("the input has no coverage to write as an ASCII raster")
	}
	return nil
}

// raster is the numbers of one field, with their places.
type raster struct {
	layout
	field   int
	samples []sample // only those that the document has
}

type sample struct {
	at    int // in rows from the north west
	value float64
}

func newRaster(c *gml.Coverage, field string) (r *raster, err error) {
	r = &raster{}
	r.layout, err = layoutOf(c.Grid)
	if err != nil {
		return nil, err
	}
	if empty := r.columns.size*r.rows.size - c.Len(); empty > mostEmptyCells {
		return nil, fmt.Errorf("the raster would have %d cells for which the coverage has no values, and at most %d are written", empty, mostEmptyCells)
	}
	r.field, err = chooseField(c.Fields, field)
	r.samples = make([]sample, 0, c.Len())
	return r, err
}

func chooseField(fields []gml.CoverageField, name string) (int, error) {
	var numeric []string
	chosen := -1
	for i, field := range fields {
		if field.Kind == gml.KindText {
			continue
		}
		numeric = append(numeric, field.Name)
		if chosen < 0 && cmp.Or(name, field.Name) == field.Name {
			chosen = i
		}
	}
	switch {
	case numeric == nil:
		return 0, errors.New("an ASCII raster holds numbers, and the coverage has no field of those")
	case chosen < 0:
		return 0, fmt.Errorf("the coverage has no field of numbers named %q; it has %s", name, strings.Join(numeric, ", "))
	case name == "" && len(numeric) > 1:
		return 0, fmt.Errorf("an ASCII raster holds one field; choose one of %s with --field", strings.Join(numeric, ", "))
	}
	return chosen, nil
}

func (r *raster) add(cell gml.Cell) error {
	v := cell.Values[r.field]
	switch {
	case v.Kind() == gml.KindNil:
		return nil
	case v == gml.Bool(true):
		v = gml.Int(1)
	case v.Kind() == gml.KindBool:
		v = gml.Int(0)
	}
	value, err := v.Float()
	if err != nil || math.IsInf(value, 0) {
		return fmt.Errorf("an ASCII raster cannot hold %s, the value of the cell at %d", v, cell.Index)
	}
	r.samples = append(r.samples, sample{r.rows.of(cell.Index)*r.columns.size + r.columns.of(cell.Index), value})
	return nil
}

// noData returns a number that no value is, even as the float32 that readers make of it.
func (r *raster) noData() (float64, error) {
	for _, mark := range []float64{-9999, -99999, -999999, -9999999, -math.MaxFloat32} {
		if !slices.ContainsFunc(r.samples, func(s sample) bool { return float32(s.value) == float32(mark) }) {
			return mark, nil
		}
	}
	return 0, errors.New("the values take every number that could stand for no data")
}

func (r *raster) write(out *bufio.Writer) error {
	noData, err := r.noData()
	if err != nil {
		return err
	}
	slices.SortFunc(r.samples, func(a, b sample) int { return cmp.Compare(a.at, b.at) })
	fmt.Fprintf(out, "%sNODATA_value %s\n", r.header(), appendNumber(nil, noData))
	rest := r.samples
	var text []byte
	for at := range r.columns.size * r.rows.size {
		value := noData
		if len(rest) > 0 && rest[0].at == at {
			value, rest = rest[0].value, rest[1:]
		}
		text = append(appendNumber(text[:0], value), ' ')
		if (at+1)%r.columns.size == 0 {
			text[len(text)-1] = '\n'
		}
		if _, err := out.Write(text); err != nil {
			return err
		}
	}
	return out.Flush()
}

// appendNumber gives an exponent to a number beyond 32 bits, since GDAL reads a raster of digits alone as integers of that size.
func appendNumber(text []byte, n float64) []byte {
	if math.Abs(n) > math.MaxInt32 {
		return strconv.AppendFloat(text, n, 'e', -1, 64)
	}
	return strconv.AppendFloat(text, n, 'f', -1, 64)
}
