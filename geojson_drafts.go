// This file writes GeoJSON on the workers of a decoder.

package gml

// Drafter returns a [Drafter] for [Decoder.Delegate]. A feature that it takes is written just as Encode would write it, after
// [TypeSurvey.Apply] if the encoder has a Survey. It leaves those that the Survey could learn something from, and any
// that would be an error.
func (e *GeoJSONEncoder) Drafter() Drafter {
	d := &jsonDrafter{encoder: e}
	opts := *e.j.opts
	if opts.warn != nil {
		opts.warn = func(w *Error) { d.warnings = append(d.warnings, w) }
	}
	d.j.opts = &opts
	return d
}

// jsonDrafter writes the features of one stretch into a buffer of its own.
type jsonDrafter struct {
	encoder *GeoJSONEncoder
	j       jsonWriter // its survey is a copy
	ready   bool       // all that a feature's text depends on is known

	drafts    []jsonDraft
	warnings  []*Error
	committed int
}

// jsonDraft is where the text and the warnings of a feature end.
type jsonDraft struct {
	text, warnings int
	found          bool // it, or one before it, had a geometry
}

func (d *jsonDrafter) Begin() {
	e := d.encoder
	d.j.buf = d.j.buf[:0]
	d.j.found = false
	d.j.setSRS(e.j.srs)
	d.drafts = append(d.drafts[:0], jsonDraft{})
	d.warnings = d.warnings[:0]
	d.committed = 0
	isUnderWay := e.count > 0 && !e.j.srsOpen // the first geometry chooses the SRS of the collection
	keepsKeys := !d.j.opts.flatten            // a survey knows the keys of features only as they are
	d.ready = isUnderWay && keepsKeys && e.Survey.isSmall()
	if d.ready {
		d.j.survey = e.Survey.copyUnless(d.j.survey)
	}
}

func (d *jsonDrafter) Draft(f *Feature) bool {
	j := &d.j
	if !d.ready || f == nil {
		return false
	}
	before := d.drafts[len(d.drafts)-1]
	j.buf = j.opts.beforeFeature(j.buf, true)
	if !d.write(f) {
		j.buf = j.buf[:before.text]
		d.warnings = d.warnings[:before.warnings]
		return false
	}
	j.buf = j.opts.afterFeature(j.buf)
	d.drafts = append(d.drafts, jsonDraft{len(j.buf), len(d.warnings), j.found})
	return true
}

// write reports whether it has written f. If not, it may leave some text and warnings behind.
func (d *jsonDrafter) write(f *Feature) bool {
	j, start := &d.j, len(d.j.buf)
	if !nestsWithin(f.Properties, j.opts.limits.Depth) {
		return false
	}
	if x := d.encoder.reprojector; x != nil && !x.isMoved(f) {
		return false
	}
	if j.flatFeature(f) {
		return true
	}
	j.buf = j.buf[:start]
	if !j.survey.applyIfKnown(f) {
		return false
	}
	j.nested(f.settled(), (*jsonWriter).feature)
	return j.err == nil
}

func (d *jsonDrafter) Commit() error {
	e := d.encoder
	if e.err != nil {
		return e.err
	}
	from, to := d.drafts[d.committed], d.drafts[d.committed+1]
	d.committed++
	for _, w := range d.warnings[from.warnings:to.warnings] {
		e.j.opts.notify(w)
	}
	e.j.buf = append(e.j.buf, d.j.buf[from.text:to.text]...)
	e.j.found = e.j.found || to.found
	return e.written()
}
