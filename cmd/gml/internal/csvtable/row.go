// This file spells the row of one feature.

package csvtable

import (
	"cmp"
	"errors"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gml/gml"
)

// ErrIncomplete says that a feature needs a column that the table lacks, since it was given only some features, or no coordinates.
var ErrIncomplete = errors.New("the columns were not found from all of the input")

// row makes rows of a table, one after another. Several may work on one table at once.
type row struct {
	table *Table
	opts  optionSet

	cells    []string
	geometry gml.Geometry // of the feature, or nil
	warnings []*gml.Error
	failure  error

	recent []int // the columns of the last feature's values, in their order
	filled []bool
}

func (t *Table) newRow() *row {
	r := &row{table: t, cells: make([]string, t.width), filled: make([]bool, len(t.columns))}
	r.opts = t.opts.with(gml.OnWarning(func(warning *gml.Error) { r.warnings = append(r.warnings, warning) }))
	return r
}

// fill makes the cells of a feature. Nearly every geometry can be held, so it looks for those that cannot only after one has failed.
func (r *row) fill(f *gml.Feature) error {
	t := r.table
	hasNewLabel := f.ID != "" && !t.hasID || !t.typesDiffer() && !t.types[f.Type.Local]
	if hasNewLabel {
		return ErrIncomplete
	}
	if g := flatGeometryOf(f); g != nil && t.geometryName == "" {
		r.fillWith(g, f, eachFlatCell)
		if r.failure == nil {
			return nil
		}
	}
	if r.fillSplit(f, nil) == nil && r.failure == nil {
		return nil
	}
	if err := r.fillSplit(f, t.check); err != nil {
		return err
	}
	return r.failure
}

// fillSplit is fill by the general rule for a feature's geometry. The check is that of [gml.Feature.SplitGeometry].
func (r *row) fillSplit(f *gml.Feature, check func(gml.Geometry) error) error {
	r.warnings = r.warnings[:0]
	g, rest, err := f.SplitGeometry(check, r.opts.straight...)
	if err != nil {
		r.warnings = r.warnings[:0]
		return err
	}
	repairs := r.warnings
	if len(repairs) > 0 && r.table.Skimmed { // there may be plain values in place of a geometry
		return ErrIncomplete
	}
	r.warnings = nil
	r.fillWith(g, rest, eachCell)
	r.warnings = append(repairs, r.warnings...)
	return nil
}

// fillWith makes the cells for a geometry and for the rest of its feature, and notes the first error among them.
func (r *row) fillWith(g gml.Geometry, f *gml.Feature, each func(*gml.Feature, func(string, gml.Value))) {
	t := r.table
	r.geometry, r.failure, r.warnings = g, nil, r.warnings[:0]
	clear(r.cells)
	clear(r.filled)
	firstProperty := t.width - len(t.columns)
	position := 0
	each(f, func(name string, v gml.Value) {
		if i := r.columnOf(name, position); i >= 0 {
			r.cells[firstProperty+i] = r.cell(name, v)
		} else { // such as the bounds of a part, which are none without coordinates
			r.failure = ErrIncomplete
		}
		position++
	})
	if g != nil {
		r.cells[0] = r.wkt(g)
	}
	labels := r.cells[1:firstProperty]
	if t.Style.XY && r.failure == nil {
		labels[0], labels[1] = t.Style.ordinates(g, r.cells[0])
		labels = labels[2:]
	}
	if t.hasID {
		labels[0] = t.Style.text(f.ID)
	}
	if t.typesDiffer() {
		labels[len(labels)-1] = t.Style.text(f.Type.Local)
	}
}

// columnOf takes the first free column of a name, and returns its index or -1. It tries that of the last feature's value at this position.
func (r *row) columnOf(name string, position int) int {
	if position == len(r.recent) {
		r.recent = append(r.recent, -1)
	}
	i := r.recent[position]
	if i < 0 || r.table.columns[i] != (column{name, 1}) || r.filled[i] {
		i = r.freeColumn(name)
	}
	if i >= 0 {
		r.filled[i] = true
	}
	r.recent[position] = i
	return i
}

// freeColumn returns the first column of a name that has no value yet, or -1. They are filled in order.
func (r *row) freeColumn(name string) int {
	all := r.table.index[name]
	free := sort.Search(len(all), func(i int) bool { return !r.filled[all[i]] })
	if free == len(all) {
		return -1
	}
	return all[free]
}

func (r *row) cell(name string, v gml.Value) string {
	t := r.table
	if g := v.Geometry(); g != nil {
		return r.wkt(g)
	}
	amongNumbers := t.Style.Semicolon && !t.hasText[name]
	if amongNumbers && !suitsNumbers(v) {
		r.failure = ErrIncomplete
	}
	return t.Style.value(v, amongNumbers)
}

func (r *row) wkt(g gml.Geometry) string {
	text, err := gml.MarshalWKT(g, r.table.optionsFor(g, r.opts)...)
	r.failure = cmp.Or(r.failure, err)
	return text
}

// appendTo appends the cells as a line, quoted as RFC 4180 has it.
func (r *row) appendTo(line []byte) []byte {
	separator := r.table.separator
	for i, cell := range r.cells {
		if i > 0 {
			line = append(line, separator)
		}
		if !needsQuotes(cell, separator) {
			line = append(line, cell...)
			continue
		}
		line = append(line, '"')
		line = append(line, strings.ReplaceAll(cell, `"`, `""`)...)
		line = append(line, '"')
	}
	return append(line, '\n')
}

// needsQuotes is the rule of encoding/csv, which also guards a leading blank, and the line that ends PostgreSQL's input.
func needsQuotes(cell string, separator byte) bool {
	for i := range len(cell) {
		c := cell[i]
		isLineEnd := c == '\n' || c == '\r'
		if c == separator || c == '"' || isLineEnd {
			return true
		}
	}
	first, _ := utf8.DecodeRuneInString(cell)
	return cell == `\.` || unicode.IsSpace(first)
}
