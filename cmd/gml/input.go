// This file holds the passes over the input: it decodes the documents that package source has found.

package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/report"
	"github.com/gml/gml/cmd/gml/internal/source"
)

// input is what a command reads: one document, or all those of a delivery. It can be read more than once.
type input struct {
	*app
	flags  *readFlags
	files  []string
	report *report.Reporter
	source source.Input
	known  knowledge
	views  views

	reproject    gml.Option // nil for none; one for all passes and documents, so that they shift datums alike
	straighten   gml.Option // the tolerance for that
	findsTargets bool       // the pass under way is for the targets of links
	inlinesAll   bool       // every feature has its links replaced
	typeProperty string     // of GeoJSON, that gives the type of a feature
	names        gml.Option // nil, or the features of this pass in place of those of --feature

	// Where the reading is.
	pass     pass
	document *source.Document
	schema   source.Schema    // of the document
	only     *source.Document // set while one document is looked into within a pass over all
	decoder  decoder
}

// pass is a way to read the input.
type pass uint8

const (
	skimming  pass = iota // quiet, and without coordinates
	measuring             // quiet
	reporting             // with the user's warnings and strictness
)

// quiet reports whether a pass only prepares for another, and so passes over bad features without a word.
func (p pass) quiet() bool { return p != reporting }

func (p pass) label() string {
	if p.quiet() {
		return "scanning"
	}
	return "reading"
}

// open finds the documents and their schemas. The progress bar needs a terminal that the data does not go to.
func (in *input) open(dataToStdout bool) error {
	dataOnTerminal := dataToStdout && isTerminal(in.stdout)
	if isTerminal(in.stderr) && !dataOnTerminal {
		in.report.ShowProgress()
	}
	s := &in.source
	s.Stdin, s.Temps, s.Report = in.stdin, &in.temps, in.report
	s.Limits, s.Options, s.MayReadAgain = in.flags.limits(), in.flags.options(), in.mayReadAgain
	if err := s.Open(in.files...); err != nil {
		return err
	}
	if in.flags.schemaGiven {
		return s.UseSchema(in.flags.schema)
	}
	s.SchemaOf(s.Documents[0]) // so that what it includes counts as an input from the start
	return nil
}

// mayReadAgain reports whether another pass can follow the one under way.
func (in *input) mayReadAgain() bool { return in.pass.quiet() || in.known.mayTakeBack() }

func (in *input) close() {
	in.report.Finish()
	in.source.Close()
}

func (in *input) warn(w *gml.Error) {
	if !in.views.answers(w) {
		in.report.Warn(in.document.Name, w)
	}
}

// warnOfLinks is warn for a resolver, which works in every pass. It gives a hint only once, and so cannot wait for the last.
func (in *input) warnOfLinks(w *gml.Error) {
	isKept := len(in.source.Documents) == 1 // or else it is made anew for each pass
	if !in.pass.quiet() || isKept && errors.Is(w, gml.ErrHint) {
		in.warn(w)
	}
}

// beginPass starts a pass, with a bar of its own unless it only looks into one document.
func (in *input) beginPass(kind pass) {
	in.pass = kind
	if in.only == nil {
		in.report.BeginPass(kind.label(), in.source.Size())
	}
}

// reader opens a document for the pass under way.
func (in *input) reader(d *source.Document) (io.Reader, error) {
	in.document = d
	in.schema = in.source.SchemaOf(d)
	r, err := d.Open(func(raw io.Reader) io.Reader {
		if in.only != nil {
			return inputReader{raw}
		}
		return in.report.Progress(inputReader{raw})
	})
	if err != nil {
		return nil, readError{err}
	}
	return r, nil
}

// begin starts to decode a document.
func (in *input) begin(d *source.Document) error {
	r, err := in.reader(d)
	if err != nil {
		return err
	}
	opts := in.options(in.pass, in.schema, in.warn)
	if d.JSON {
		in.decoder = decoder{json: gml.NewGeoJSONDecoder(r, opts...)}
	} else {
		in.decoder = decoder{gml: gml.NewDecoder(r, opts...)}
	}
	return nil
}

// replay is begin for a document that has been decoded ahead.
func (in *input) replay(r *recording) {
	in.document, in.schema = r.document, r.schema
	in.decoder = decoder{gml: r.decoder, recorded: r.features(in.warn)}
	_, _ = io.Copy(io.Discard, in.report.Progress(&r.loaded)) // which only counts it
}

// readError is a failure to get the bytes of the input.
type readError struct{ error }

func (e readError) Unwrap() error { return e.error }

// inputReader marks its errors, so that they can be told from those of the output wherever they end up.
type inputReader struct{ io.Reader }

func (r inputReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		return n, readError{err}
	}
	return n, err
}

func isReadError(err error) bool {
	_, is := errors.AsType[readError](err)
	return is
}

// options returns how to decode a document in a pass.
func (in *input) options(kind pass, schema source.Schema, warn func(*gml.Error)) []gml.Option {
	opts := append(in.flags.options(), schema.Schema, in.names, gml.TypeProperty(in.typeProperty))
	skims := kind == skimming && !in.views.cells // cells are made from coordinates
	if !in.reprojectsLate() && !skims {
		opts = append(opts, in.reproject, in.straighten)
	}
	if kind.quiet() {
		return append(opts, when(skims, gml.SkipCoordinates()), gml.SkipInvalid())
	}
	return append(opts, when(in.flags.skipInvalid, gml.SkipInvalid()), when(in.flags.strict, gml.Strict()), gml.OnWarning(warn))
}

// each calls use for every document. An error about the input gets its name.
func (in *input) each(kind pass, use func(decoder) error) error { return in.eachWith(kind, nil, use) }

// eachWith is each for a pass over features, which may have documents decoded ahead. With nil it has none.
func (in *input) eachWith(kind pass, ahead *lookAhead, use func(decoder) error) error {
	documents := in.source.Documents
	if in.only != nil {
		documents = []*source.Document{in.only}
	}
	in.beginPass(kind)
	for i, d := range documents {
		if len(documents) > 1 {
			in.resolveWithin(d, kind)
		}
		in.pass = kind
		if r := ahead.take(documents[i:], kind); r != nil {
			in.replay(r)
		} else if err := in.begin(d); err != nil {
			return report.Located(d.Name, err)
		}
		if err := use(in.decoder); err != nil {
			return in.explained(err)
		}
	}
	return nil
}

// explained names the document in an error about its data, and any schema that the user may not know was used.
func (in *input) explained(err error) error {
	d := in.document
	fault, ok := errors.AsType[*gml.Error](err)
	if !ok {
		if isReadError(err) {
			return report.Located(d.Name, err)
		}
		return err
	}
	err = report.Located(d.Name, err)
	if in.schema.Found != "" && strings.HasPrefix(fault.Err.Error(), "property ") {
		return fmt.Errorf("%w; the type is from %s, which --schema none would ignore", err, in.schema.Found)
	}
	return err
}

// features calls use for every feature. It returns the root collection of the last GeoJSON document,
// or of the only GML one.
func (in *input) features(kind pass, use func(*gml.Feature) error) (*gml.FeatureCollection, error) {
	return in.delegate(kind, nil, use)
}

// delegate is features with drafters, which spare use the usual features. With nil there are none.
func (in *input) delegate(kind pass, newDrafter func() gml.Drafter, use func(*gml.Feature) error) (root *gml.FeatureCollection, err error) {
	newDrafter = in.wary(newDrafter)
	var ahead *lookAhead
	if in.readsAhead() {
		ahead = &lookAhead{in: in, newDrafter: newDrafter}
		defer ahead.wait()
	}
	err = in.eachWith(kind, ahead, func(d decoder) error {
		for f, err := range d.features(newDrafter) {
			if err != nil {
				return err
			}
			if err := in.view(f, use); err != nil {
				return err
			}
		}
		if d.json != nil {
			root = d.json.Collection()
			return nil
		}
		own, _ := d.gml.Collection() // any error has been met above
		if len(in.source.Documents) == 1 {
			root = own
		}
		if own == nil {
			return nil
		}
		return in.viewCollection(own, use)
	})
	return root, err
}

// tolerate passes over a feature that cannot be written, in a quiet pass or if that is asked for.
func (in *input) tolerate(err error) error {
	if err == nil {
		return nil
	}
	fault, aboutData := errors.AsType[*gml.Error](err)
	switch {
	case !aboutData:
		return err
	case in.pass.quiet():
		return nil
	case !in.flags.skipInvalid:
		return err
	}
	fault.Err = fmt.Errorf("%w: %w", gml.ErrSkipped, fault.Err)
	in.warn(fault)
	return nil
}
