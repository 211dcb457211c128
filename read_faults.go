// This file gives faults their place, and decides whether reading goes on.

package gml

import (
	"errors"

	"github.com/gml/gml/internal/xmlscan"
)

// place is an element of the feature being read. Its line is worked out only for an error.
type place struct {
	offset int64
	depth  int
	name   *xmlscan.Name
}

func (r *reader) here() place { return place{r.s.Offset(), r.s.Depth(), r.s.Name} }

// inside returns the place of a token that is no element, or whose name is not known yet.
func (r *reader) inside() place { return place{r.s.Offset(), r.s.Depth() + 1, nil} }

func (r *reader) errorAt(at place, cause error) *Error {
	path := r.s.Path(max(at.depth-1, 0)) // the end of a collection has no depth
	if at.name != nil {
		path += "/" + at.name.Raw
	}
	e := errorAt(r.s.Position(at.offset), path, cause)
	e.FeatureID = r.featureID
	return e
}

func (r *reader) warn(e *Error) { r.queue = append(r.queue, event{warning: e}) }

// failing reports whether a fault has been met that makes any more of them pointless.
func (r *reader) failing() bool { return r.s.Err() != nil || r.bad != nil }

// repair reports that the input was not right, but that its meaning is clear.
func (r *reader) repair(at place, cause error) {
	switch {
	case r.failing():
	case r.opts.strict:
		r.fail(at, cause)
	case r.opts.warn != nil:
		r.warn(r.errorAt(at, cause))
	}
}

// repairMarkup is repair for the XML itself. Under Strict it ends the stream, even if features may be skipped.
func (r *reader) repairMarkup(e *Error) {
	if r.opts.strict && r.check == nil {
		r.s.Stop(e)
	} else {
		r.warn(e)
	}
}

// fail reports a bad geometry or value. Reading goes on to the end of the feature if it can be skipped.
func (r *reader) fail(at place, cause error) {
	switch {
	case r.failing():
	case r.s.AtStart() && tagIn(r.s.Name.Class) == tagException: // it breaks into a geometry
		r.refuses(placedInMember)
	case r.check != nil:
		r.warn(r.errorAt(at, cause))
		r.check.broken(at)
	case r.opts.skipInvalid || r.bounds.reading:
		r.bad = r.errorAt(at, cause)
	default:
		r.stop(at, cause)
	}
}

// failElement reports that the current element cannot be read, and passes over it.
func (r *reader) failElement(cause error) {
	r.fail(r.here(), cause)
	r.s.Skip(r.s.Depth())
}

// stop ends the stream.
func (r *reader) stop(at place, cause error) {
	if r.s.Err() == nil {
		r.s.Stop(r.errorAt(at, cause))
	}
}

// stopAtRoot ends the stream for a fault of the whole document, whose root has just ended.
func (r *reader) stopAtRoot(cause error) { r.s.Stop(errorAt(r.rootAt, "/"+r.s.Name.Raw, cause)) }

// failure returns the error that stopped the reader, or nil.
func (r *reader) failure() error {
	err := scanFailure(r.s.Err(), r.featureID)
	if report := r.interruption(); report != nil {
		broken, _ := errors.AsType[*Error](err)
		broken.Err = report
	}
	return err
}
