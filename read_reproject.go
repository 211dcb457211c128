// This file reprojects what the reader has read, so that workers share that work too.

package gml

import "errors"

// reproject brings a feature into the SRS that was asked for.
func (r *reader) reproject(f *Feature, at place) {
	if r.failing() || r.check != nil {
		return
	}
	if r.reprojector == nil {
		r.reprojector = r.opts.reprojector(r.opts.projection)
		r.reprojector.follows = r.floor > 0
	}
	err := r.reprojector.inPlace(f)
	r.reprojector.report(func(cause error) { r.repair(at, cause) }, func(cause error) {
		r.queue = append(r.queue, event{warning: r.errorAt(at, hint{cause}), once: true})
	})
	if errors.Is(err, errUnsettled) {
		r.s.Stop(err) // the main reader will read this chunk itself
	} else if err != nil {
		r.fail(at, err)
	}
}

// withCollectionMoved reprojects what a collection or a wrapper says of itself: at its start, or after its members.
func (r *reader) withCollectionMoved(e event) event {
	switch {
	case !e.End:
		r.reproject(&e.Collection.Feature, e.at)
	case len(e.late) > 0:
		late := &Feature{Properties: e.late}
		lift(late)
		r.reproject(late, e.at)
		e.late = late.allProperties()
	}
	r.goesOn()
	return e
}
