// This file follows the links of periods and time slices to other features and documents.

package gml

import (
	"errors"
	"iter"
)

// Period is like [Value.Period], and follows links to the time objects that r has been given. A nil r has none.
func (r *Resolver) Period(v Value) (Period, error) { return v.periodIn(r) }

// TimeSlices is like [Feature.TimeSlices], and follows links to the time objects that r has been given. A nil r has none.
func (r *Resolver) TimeSlices(f *Feature) iter.Seq2[TimeSlice, error] { return f.timeSlicesIn(r) }

var errTimeNotKept = errors.New("its target is no time object that the resolver has kept")

func (r *Resolver) timeTarget(href string) (Value, timeTargets, error) {
	if r == nil {
		return Value{}, nil, errTimeElsewhere
	}
	t, in, err := r.find(href)
	if err != nil {
		return Value{}, nil, err
	}
	if t.value.Kind() == KindNil { // all that AddNoted leaves of most objects
		return Value{}, nil, errTimeNotKept
	}
	return t.value, in, nil
}
