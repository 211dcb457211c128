// This file lets a decoder's workers carry features beyond decoding, such as to the bytes of another format.

package gml

import (
	"iter"
	"slices"
)

// A Drafter lets the [Workers] of a decoder write features in another format, as well as decode them; see [Decoder.Delegate].
// It is for the author of a format who needs all cores. For GeoJSON, [ToGeoJSON] does this for you.
//
// A Drafter has one stretch of a document at a time. A worker has it prepare the output for each feature, which is a draft,
// and later the caller's goroutine has it put the drafts to use in order. No two of its methods are called at the same time.
type Drafter interface {
	// Begin starts a stretch, and forgets the drafts of the last. It is called on the caller's goroutine, and so may copy
	// what Draft needs to know.
	Begin()
	// Draft reports whether it has done the work for f. It is called on a worker, and must touch only f and the Drafter.
	// If so, the memory of f and of its positions is used again at once. The draft may never be asked for.
	Draft(f *Feature) bool
	// Commit puts the next draft to use. It is called on the caller's goroutine, in the order of the document.
	Commit() error
}

// Delegate is like [Decoder.Features], but offers each feature that one of the [Workers] decodes to a Drafter. One that
// is drafted is committed in its turn, and is not yielded. The caller does the same work for the others, which with one
// worker are all. An error from Commit ends the sequence.
//
// The function newDrafter is called a few times for each worker, on the caller's goroutine. It may be
// [GeoJSONEncoder.Drafter], or nil for no drafts.
func (d *Decoder) Delegate(newDrafter func() Drafter) iter.Seq2[*Feature, error] {
	return func(yield func(*Feature, error) bool) {
		d.newDrafter = newDrafter
		defer d.dismissDrafters()
		for e := d.takeFeature(); e != nil; e = d.takeFeature() {
			drafter := d.drafterOf(e)
			if drafter == nil {
				if !yield(e.pick, nil) {
					return
				}
			} else if err := drafter.Commit(); err != nil {
				yield(nil, err)
				return
			}
		}
		if err := d.failure(); err != nil {
			yield(nil, err)
		}
	}
}

// drafterOf returns the Drafter that has the draft of the event just taken, or nil.
func (d *Decoder) drafterOf(e *event) Drafter {
	if !e.drafted {
		return nil
	}
	return d.ahead.taken.drafter
}

// dismissDrafters drops the drafts that are not committed. Their features are gone, and so are read again.
func (d *Decoder) dismissDrafters() {
	a, wereAsked := d.ahead, d.newDrafter != nil
	d.newDrafter = nil
	d.rest()
	if a == nil || !wereAsked {
		return
	}
	a.fork = nil // so that the main reader reads the chunks that are ahead
	for _, j := range slices.Concat(a.jobs, a.spare) {
		j.drafter = nil
	}
	if j := a.taken; j != nil {
		j.drafter = nil
		j.prepare(j.reader.readerMode, j.reader.rdf)
		j.reader.reuse = false // the caller may still have one of its features
		j.decode()
		d.queue = j.reader.queue
	}
}

// beginDrafts readies the drafter of a job, if there is to be one.
func (j *job) beginDrafts(newDrafter func() Drafter) {
	if j.drafter == nil && newDrafter != nil {
		j.drafter = newDrafter()
	}
	if j.drafter != nil {
		j.drafter.Begin()
	}
}

// draft offers the features among the events of one step to the drafter, while they are still in the processor's cache.
func (j *job) draft(events []event) {
	if j.drafter == nil || len(events) == 0 {
		return
	}
	r := &j.reader
	allAreDone := true
	for i := range events {
		e := &events[i]
		if e.Feature != nil {
			e.drafted = j.drafter.Draft(e.Feature)
		}
		allAreDone = allAreDone && (e.drafted || e.warning != nil)
	}
	if !allAreDone {
		r.arena.Leave()
		return
	}
	r.arena.Reclaim()
	if last := events[len(events)-1].Feature; r.used > 0 && r.spare[r.used-1] == last {
		r.used--
	}
}
