// This file chooses the time slices that hold at a given time.

package gml

import (
	"cmp"
	"iter"
	"slices"
	"time"
)

// TimeSlicesAt returns the slice that holds at t, or none. Of several whose periods contain t, it is the one that began
// last. A slice at an instant holds until the next one begins, as the last state known.
//
// In AIXM only the last correction of a sequence counts. The result is the SNAPSHOT of that very time, or else the BASELINE
// followed by each PERMDELTA since and each TEMPDELTA in force, which are not merged into it. Of OGC Moving Features it
// has a trajectory for each.
//
// The error is that of the sequence, or of [Period.Contains] for a slice.
func TimeSlicesAt(history iter.Seq2[TimeSlice, error], t time.Time) ([]TimeSlice, error) {
	if history == nil {
		return nil, nil
	}
	var all []rankedSlice
	for slice, err := range history {
		if err != nil {
			return nil, err
		}
		all = append(all, rankSlice(slice))
	}
	all = withoutCorrectedSlices(all)
	for i := range all {
		if err := all[i].place(t); err != nil {
			return nil, cmp.Or(all[i].Object, &Feature{}).errorFor(err)
		}
	}
	all = slices.DeleteFunc(all, func(s rankedSlice) bool { return !s.begun })
	slices.SortStableFunc(all, func(a, b rankedSlice) int {
		return cmp.Or(cmp.Compare(a.subject, b.subject), a.compareBegin(b), cmp.Compare(a.sequence, b.sequence))
	})
	var holding []TimeSlice
	from := 0
	for i := range all {
		if i+1 == len(all) || all[i+1].subject != all[i].subject {
			holding = append(holding, slicesInForce(all[from:i+1])...)
			from = i + 1
		}
	}
	return holding, nil
}

// AIXM's interpretations of a slice.
const (
	aixmBaseline  = "BASELINE"
	aixmSnapshot  = "SNAPSHOT"
	aixmPermDelta = "PERMDELTA"
	aixmTempDelta = "TEMPDELTA"
)

// rankedSlice is a slice with what decides between it and others.
type rankedSlice struct {
	TimeSlice
	subject              string // the moving feature, where slices of several come together
	interpretation       string
	sequence, correction int64 // or -1

	begin           *time.Time // nil if it is open
	begun, contains bool       // as of the time in question
}

func rankSlice(slice TimeSlice) rankedSlice {
	numberOf := func(name string) int64 {
		if n, err := slice.Object.Get(name).Int(); err == nil {
			return n
		}
		return -1
	}
	return rankedSlice{
		TimeSlice: slice, subject: slice.Object.Get("mfIdRef").token(), interpretation: slice.Object.Get("interpretation").token(),
		sequence: numberOf("sequenceNumber"), correction: numberOf("correctionNumber"),
	}
}

// withoutCorrectedSlices deletes each slice for which its sequence has a higher correction.
func withoutCorrectedSlices(all []rankedSlice) []rankedSlice {
	type key struct {
		interpretation string
		sequence       int64
	}
	last := map[key]int64{}
	for _, s := range all {
		k := key{s.interpretation, s.sequence}
		if known, ok := last[k]; !ok || s.correction > known {
			last[k] = s.correction
		}
	}
	return slices.DeleteFunc(all, func(s rankedSlice) bool {
		return s.sequence >= 0 && s.correction < last[key{s.interpretation, s.sequence}]
	})
}

// place works out how s stands to t. A slice with no time never begins.
func (s *rankedSlice) place(t time.Time) error {
	if s.Period == (Period{}) {
		return nil
	}
	period, err := s.Period.completed()
	if err != nil {
		return err
	}
	s.contains, err = period.Contains(t)
	if err != nil {
		return err
	}
	s.begun, _ = period.hasBegun(t) // in doubt only if the period is over either way
	if period.Begin.Indeterminate == timeNow {
		s.begin = new(time.Now())
	} else if m, err := period.Begin.moment(); err == nil && !period.Begin.isOpen() {
		s.begin = &m.Time
	}
	return nil
}

func (s rankedSlice) compareBegin(other rankedSlice) int {
	switch {
	case s.begin != nil && other.begin != nil:
		return s.begin.Compare(*other.begin)
	case s.begin != nil:
		return 1
	case other.begin != nil:
		return -1
	}
	return 0
}

// slicesInForce chooses among the slices of one feature that have begun, which are in the order that they did.
func slicesInForce(begun []rankedSlice) []TimeSlice {
	var state, latest, snapshot *rankedSlice
	var permanent, temporary []rankedSlice
	for i := range begun {
		switch s := &begun[i]; {
		case s.interpretation == aixmPermDelta:
			permanent = append(permanent, *s)
		case s.interpretation == aixmTempDelta && s.contains:
			temporary = append(temporary, *s)
		case s.interpretation == aixmSnapshot && s.contains:
			snapshot = s
		case s.interpretation == aixmTempDelta || s.interpretation == aixmSnapshot:
		case s.contains:
			state, latest = s, s
		case s.interpretation == aixmBaseline: // it has replaced those before it, even if they were left open
			state, latest = nil, s
		default:
			latest = s
		}
	}
	if snapshot != nil { // it has the deltas in it
		return []TimeSlice{snapshot.TimeSlice}
	}
	if latest != nil {
		if state == nil && latest.Period.Begin == latest.Period.End {
			state = latest
		}
		// A baseline has in it the changes up to its begin.
		permanent = slices.DeleteFunc(permanent, func(delta rankedSlice) bool { return delta.compareBegin(*latest) <= 0 })
	}
	var found []TimeSlice
	if state != nil {
		found = append(found, state.TimeSlice)
	}
	slices.SortStableFunc(temporary, func(a, b rankedSlice) int { return cmp.Compare(a.sequence, b.sequence) })
	for _, delta := range slices.Concat(permanent, temporary) {
		found = append(found, delta.TimeSlice)
	}
	return found
}
