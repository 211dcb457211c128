// This file writes the rows of a table, and lets the workers of a decoder draft them.

package csvtable

import (
	"errors"
	"io"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

// Writer writes the features that were added to a table.
type Writer struct {
	row     *row
	out     io.Writer
	buffer  []byte // it holds the header back, so that input which fails at once gives no output
	systems feature.SRSCheck
	warn    func(*gml.Error)

	hasRows, hasGeometry bool
}

// Begin starts with the header. No feature may be added after it.
func (t *Table) Begin(out io.Writer, warn func(*gml.Error)) (*Writer, error) {
	if t.repaired {
		return nil, ErrIncomplete
	}
	header := t.header()
	t.width, t.separator = len(header), ','
	// One column needs no separator, so a reader assumes commas: those of WKT have to be quoted.
	if t.Style.Semicolon && len(header) > 1 {
		t.separator = ';'
	}
	w := &Writer{row: t.newRow(), out: out, systems: feature.SRSCheck{Warn: warn}, warn: warn}
	w.buffer = []byte(t.Style.headerLine(header, rune(t.separator)))
	return w, nil
}

// Write writes a feature's row. After a [*gml.Error] nothing of it is written, and the next may follow.
func (w *Writer) Write(f *gml.Feature) error {
	r := w.row
	err := r.fill(f)
	if errors.Is(err, ErrIncomplete) {
		return err
	}
	isSplit := err == nil || errors.Is(err, r.failure)
	if isSplit && r.geometry != nil {
		w.hasGeometry = true
		w.systems.Check(f, r.geometry)
	}
	for _, warning := range r.warnings {
		w.warn(feature.Error(f, warning.Err))
	}
	switch {
	case !isSplit:
		return err
	case err != nil:
		return feature.Error(f, err)
	}
	w.hasRows = true
	w.buffer = r.appendTo(w.buffer)
	return w.flushIfFull()
}

func (w *Writer) flushIfFull() error {
	const full = 256 << 10
	if len(w.buffer) < full {
		return nil
	}
	return w.flush()
}

func (w *Writer) flush() error {
	_, err := w.out.Write(w.buffer)
	w.buffer = w.buffer[:0]
	return err
}

// Close writes what is buffered. It fails if the geometry's name was given and matched nothing.
func (w *Writer) Close() error {
	if name := w.row.table.geometryName; name != "" && w.hasRows && !w.hasGeometry {
		return feature.NoGeometryError(name)
	}
	return w.flush()
}

// Drafter returns a drafter of rows. It leaves those that are an error, or in another SRS than the first.
func (w *Writer) Drafter() gml.Drafter { return &drafter{writer: w, row: w.row.table.newRow()} }

type drafter struct {
	writer *Writer
	row    *row

	hasGeometry bool // the writer has had one,
	srs         string

	text      []byte
	warnings  []*gml.Error
	drafts    []draft
	committed int
}

// draft is where the text and the warnings of a row end.
type draft struct{ text, warnings int }

func (d *drafter) Begin() {
	d.hasGeometry, d.srs = d.writer.hasGeometry, d.writer.systems.First()
	d.text, d.warnings = d.text[:0], d.warnings[:0]
	d.drafts = append(d.drafts[:0], draft{})
	d.committed = 0
}

func (d *drafter) Draft(f *gml.Feature) bool {
	if d.row.fill(f) != nil {
		return false
	}
	if g := d.row.geometry; g != nil {
		_, srs, _ := g.Ref()
		if isOtherSRS := srs != "" && srs != d.srs; isOtherSRS || !d.hasGeometry {
			return false
		}
	}
	for _, warning := range d.row.warnings {
		d.warnings = append(d.warnings, feature.Error(f, warning.Err))
	}
	d.text = d.row.appendTo(d.text)
	d.drafts = append(d.drafts, draft{len(d.text), len(d.warnings)})
	return true
}

func (d *drafter) Commit() error {
	w := d.writer
	from, to := d.drafts[d.committed], d.drafts[d.committed+1]
	d.committed++
	for _, warning := range d.warnings[from.warnings:to.warnings] {
		w.warn(warning)
	}
	w.hasRows = true
	w.buffer = append(w.buffer, d.text[from.text:to.text]...)
	return w.flushIfFull()
}
