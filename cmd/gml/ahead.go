// This file decodes the small documents of a delivery ahead, several at once. One large document keeps the workers busy
// by itself, but a tile is over before they have started.

package main

import (
	"io"
	"iter"
	"slices"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/source"
)

// smallDocument is the most bytes that a document may have, packed or not, to be held whole.
const smallDocument = 1 << 20

// lookAhead has the documents after the current one decoded, each on a goroutine of its own.
type lookAhead struct {
	in         *input
	newDrafter func() gml.Drafter // nil for none
	queue      []*recording       // of documents in a row
	spare      []*recording
}

// recording is all that a pass would get from one document.
type recording struct {
	document *source.Document
	loaded   source.Loaded
	schema   source.Schema
	decoder  *gml.Decoder // it has ended
	drafter  gml.Drafter  // nil for none
	steps    []step
	complete bool // if not, the document is read in its turn, which meets any fault
	done     chan struct{}
}

// step is a warning, a feature, or with neither, a feature that has been drafted.
type step struct {
	warning *gml.Error
	feature *gml.Feature
}

// readsAhead reports whether documents are independent. Links need a pass over their own document, and a datum shift
// is chosen by the first position that comes.
func (in *input) readsAhead() bool {
	isDelivery := in.only == nil && len(in.source.Documents) > 1
	isIndependent := in.known.linked == nil && in.reproject == nil
	return isDelivery && isIndependent && in.flags.workers > 1
}

// take returns the recording of the first of some documents, or nil, and starts on those after it. No document may be open.
// A nil lookAhead has none.
func (a *lookAhead) take(documents []*source.Document, kind pass) *recording {
	if a == nil {
		return nil
	}
	const mostAhead = 16
	for _, d := range documents[len(a.queue):] {
		isSmall := !d.JSON && d.Size >= 0 && d.Size <= smallDocument
		if !isSmall || len(a.queue) > min(int(a.in.flags.workers), mostAhead) {
			break
		}
		a.queue = append(a.queue, a.start(d, kind))
	}
	if len(a.queue) == 0 {
		return nil
	}
	r := a.queue[0]
	a.queue = slices.Delete(a.queue, 0, 1)
	a.spare = append(a.spare, r) // it is used up before the next is started
	<-r.done
	if !r.complete {
		return nil
	}
	return r
}

func (a *lookAhead) start(d *source.Document, kind pass) *recording {
	r := &recording{}
	if last := len(a.spare) - 1; last >= 0 {
		r, a.spare = a.spare[last], a.spare[:last]
	} else if a.newDrafter != nil {
		r.drafter = a.newDrafter()
	}
	if r.drafter != nil {
		r.drafter.Begin()
	}
	clear(r.steps)
	r.document, r.schema, r.steps = d, a.in.source.SchemaOf(d), r.steps[:0]
	r.done = make(chan struct{})
	err := r.loaded.Load(d)
	record := func(w *gml.Error) { r.steps = append(r.steps, step{warning: w}) }
	opts := append(a.in.options(kind, r.schema, record), gml.Workers(1))
	go func() {
		r.complete = err == nil && r.decode(opts)
		close(r.done)
	}()
	return r
}

// decode records the document, and reports whether it has come to a good end.
func (r *recording) decode(opts []gml.Option) bool {
	unpacked, err := r.loaded.Open()
	if err != nil {
		return false
	}
	limited := &io.LimitedReader{R: unpacked, N: smallDocument + 1}
	r.decoder = gml.NewDecoder(limited, opts...)
	for f, err := range r.decoder.Features() {
		if err != nil {
			return false
		}
		var kept *gml.Feature
		if r.drafter == nil || !r.drafter.Draft(f) {
			kept = new(*f) // the decoder uses f again
			kept.Properties = slices.Clone(f.Properties)
		}
		r.steps = append(r.steps, step{feature: kept})
	}
	return limited.N > 0
}

// wait lets no goroutine outlive a pass.
func (a *lookAhead) wait() {
	for _, r := range a.queue {
		<-r.done
	}
}

// features plays the recording, as [gml.Decoder.Delegate] would have given it.
func (r *recording) features(warn func(*gml.Error)) iter.Seq2[*gml.Feature, error] {
	return func(yield func(*gml.Feature, error) bool) {
		for _, s := range r.steps {
			var err error
			switch {
			case s.warning != nil:
				warn(s.warning)
			case s.feature == nil:
				err = r.drafter.Commit()
			case !yield(s.feature, nil):
				return
			}
			if err != nil {
				yield(nil, err)
				return
			}
		}
	}
}
