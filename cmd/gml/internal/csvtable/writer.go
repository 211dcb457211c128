// This file writes the rows of a table.

package csvtable

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"errors"
	"io"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

// Writer writes the features that were added to a table.
type Writer struct {
	table   *Table
	buffer  *bufio.Writer // it holds the header back, so that input which fails at once gives no output
	out     *csv.Writer
	width   int
	opts    optionSet
	systems feature.SRSCheck

	warn     func(*gml.Error)
	warnings []*gml.Error // about the row that is being made
}

// ErrNeedsCoordinates says that a feature's columns depend on coordinates which [Table.Add] was not given.
var ErrNeedsCoordinates = errors.New("the columns were found without coordinates")

// Begin writes the header.
func (t *Table) Begin(out io.Writer, warn func(*gml.Error)) (*Writer, error) {
	if t.repaired {
		return nil, ErrNeedsCoordinates
	}
	header := t.header()
	w := &Writer{table: t, buffer: bufio.NewWriter(out), width: len(header), systems: feature.SRSCheck{Warn: warn}, warn: warn}
	w.out = csv.NewWriter(w.buffer)
	w.opts = t.opts.with(gml.OnWarning(func(warning *gml.Error) { w.warnings = append(w.warnings, warning) }))
	// One column needs no separator, so a reader assumes commas: those of WKT have to be quoted.
	if t.Style.Semicolon && len(header) > 1 {
		w.out.Comma = ';'
	}
	_, err := w.buffer.WriteString(t.Style.headerLine(header, w.out.Comma))
	return w, err
}

// Write writes a feature's row. After a [*gml.Error] nothing of it is written, and the next may follow.
func (w *Writer) Write(f *gml.Feature) error {
	w.warnings = w.warnings[:0]
	g, rest, err := f.SplitGeometry(w.table.check, w.opts.straight...)
	if err != nil {
		return err
	}
	hasPlainValues := len(w.warnings) > 0
	if hasPlainValues && w.table.Skimmed {
		return ErrNeedsCoordinates
	}
	record, err := w.record(g, rest)
	if errors.Is(err, ErrNeedsCoordinates) {
		return err
	}
	for _, warning := range w.warnings {
		w.warn(feature.Error(f, warning.Err))
	}
	if err != nil {
		return feature.Error(f, err)
	}
	return w.out.Write(record)
}

// record returns the cells of the row for a geometry and the rest of its feature, and the first error among them.
func (w *Writer) record(g gml.Geometry, f *gml.Feature) (record []string, failure error) {
	wkt := func(g gml.Geometry) string {
		text, err := gml.MarshalWKT(g, w.table.optionsFor(g, w.opts)...)
		failure = cmp.Or(failure, err)
		return text
	}
	t := w.table
	record = make([]string, w.width)
	firstProperty := w.width - len(t.columns)
	eachCell(f, func(at column, v gml.Value) {
		i, known := t.index[at]
		if !known { // such as the bounds of a part, which are none without coordinates
			failure = ErrNeedsCoordinates
			return
		}
		cell := &record[firstProperty+i]
		if v.Kind() == gml.KindGeometry {
			*cell = wkt(v.Geometry())
		} else {
			*cell = t.Style.value(v, t.Style.Semicolon && !t.hasText[at.name])
		}
	})
	if g != nil {
		record[0] = wkt(g)
		w.systems.Check(f, g)
	}
	labels := record[1:firstProperty]
	if t.Style.XY && failure == nil {
		labels[0], labels[1] = t.Style.ordinates(g, record[0])
		labels = labels[2:]
	}
	if t.hasID {
		labels[0] = t.Style.text(f.ID)
	}
	if t.typesDiffer() {
		labels[len(labels)-1] = t.Style.text(f.Type.Local)
	}
	return record, failure
}

// Close writes what is buffered. It fails if the geometry's name was given and matched nothing.
func (w *Writer) Close() error {
	t := w.table
	allLackGeometry := len(t.types) > 0 && !t.hasGeometry
	if t.geometryName != "" && allLackGeometry {
		return feature.NoGeometryError(t.geometryName)
	}
	w.out.Flush()
	return cmp.Or(w.out.Error(), w.buffer.Flush())
}
