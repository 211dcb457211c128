// This file holds instants and periods, and what they say in the Gregorian calendar.

package gml

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/gml/gml/internal/calendar"
	"github.com/gml/gml/internal/lazy"
	"github.com/gml/gml/internal/only"
)

// Instant is a position in time, as GML states it. The zero value states nothing.
type Instant struct {
	// Text is the position as written, such as "2003-02" or "2003-02-24T14:22:00Z". It may be empty if it is Indeterminate.
	Text string
	// Indeterminate is "", "unknown", "now", or "before" or "after" the Text.
	Indeterminate string
	// Frame is the reference system, and Era the era of its calendar. Both are empty for ISO 8601's Gregorian calendar.
	Frame, Era string
}

// The values of Instant.Indeterminate.
const (
	timeUnknown = "unknown"
	timeNow     = "now"
	timeBefore  = "before"
	timeAfter   = "after"
)

// InstantAt returns the instant that states t, with its zone.
func InstantAt(t time.Time) Instant { return Instant{Text: calendar.MomentAt(t).String()} }

// Time returns the start of what i states: for "2003-02", the first of that month. With no zone it is in UTC.
// It is an error if i is indeterminate, in another frame, or has no date.
func (i Instant) Time() (time.Time, error) {
	if i.Indeterminate != "" {
		return time.Time{}, fmt.Errorf("the time %.80q is indeterminate", i)
	}
	m, err := i.moment()
	return m.Time, err
}

// Precision returns the last field that the Text states: "year", "month", "day", "hour", "minute" or "second".
// It is empty unless that is a Gregorian date.
func (i Instant) Precision() string {
	m, err := i.moment()
	return only.If(err == nil, m.Precision.String())
}

// HasZone reports whether the Text is a Gregorian date that states its zone.
func (i Instant) HasZone() bool {
	m, _ := i.moment()
	return m.HasZone
}

// String returns a Gregorian date as XML Schema spells it, and any other Text as it is. The other fields stand
// around that where they are set, as in "before 0025-03 (Meiji #japanese)".
func (i Instant) String() string {
	text := strings.TrimSpace(i.Indeterminate + " " + i.spelling())
	if system := strings.TrimSpace(i.Era + " " + i.Frame); system != "" {
		text += " (" + system + ")"
	}
	return text
}

func (i Instant) spelling() string {
	if m, err := i.moment(); err == nil {
		return m.String()
	}
	return i.Text
}

// gregorianFrame matches the names that producers give to GML's default frame.
var gregorianFrame = lazy.Regexp(`(?i)(^|[#/:])ISO[-_ ]?8601([/:].*Gregorian(\+UTC)?)?$`)

func (i Instant) isGregorian() bool {
	isCommonEra := i.Era == "" || i.Era == "AD" || i.Era == "CE"
	return isCommonEra && (i.Frame == "" || gregorianFrame().MatchString(i.Frame))
}

// moment reads the Text, even if i is indeterminate.
func (i Instant) moment() (calendar.Moment, error) {
	if !i.isGregorian() {
		return calendar.Moment{}, fmt.Errorf("the time %.60q is in %.200q, not in the Gregorian calendar",
			i.Text, strings.TrimSpace(i.Era+" "+i.Frame))
	}
	m, ok := calendar.ParseMoment(i.Text)
	if !ok {
		return m, fmt.Errorf("%.60q is not a date", i.Text)
	}
	return m, nil
}

// check returns an error if i is no position that GML allows.
func (i Instant) check() error {
	switch i.Indeterminate {
	case timeUnknown, timeNow: // any text is a placeholder
		return nil
	case "", timeBefore, timeAfter:
	default:
		return fmt.Errorf("the indeterminate position %.60q is none of unknown, now, before and after", i.Indeterminate)
	}
	hasNoDate := i.Text == "" || !i.isGregorian() || calendar.Valid("time", i.Text)
	if hasNoDate {
		return nil
	}
	_, err := i.moment()
	return err
}

// isOpen reports whether i, as an end of a period, says nothing of where that is.
func (i Instant) isOpen() bool {
	return i.Indeterminate == timeUnknown || i.Text == "" && i.Indeterminate != timeNow
}

// Period is a stretch of time, or an instant if Begin and End are equal. The zero value is no time at all.
// [Value.Period] reads one and [PeriodValue] writes one. It may be the type of a struct's field.
type Period struct {
	Begin, End Instant
	// Duration is the stated length as an xsd:duration, such as "P6D", or "". It gives an end that has no position.
	Duration string
}

// completed returns p with its Duration as XML Schema spells it, and with an open end set by that, or else unknown.
func (p Period) completed() (Period, error) {
	if err := cmp.Or(p.Begin.check(), p.End.check()); err != nil {
		return Period{}, err
	}
	if p.Duration != "" {
		length, ok := calendar.ParseDuration(p.Duration)
		if !ok {
			return Period{}, fmt.Errorf("%.60q is not the duration of a period", p.Duration)
		}
		p.Duration = length.String()
		p.End = p.End.orFrom(p.Begin, length, calendar.Moment.Add)
		p.Begin = p.Begin.orFrom(p.End, length, calendar.Moment.Sub)
	}
	p.Begin, p.End = p.Begin.orUnknown(), p.End.orUnknown()
	return p, nil
}

// orFrom returns i, or if it is open and the other end is a date, the instant at a distance from that.
func (i Instant) orFrom(other Instant, length calendar.Duration, move func(calendar.Moment, calendar.Duration) calendar.Moment) Instant {
	from, err := other.moment()
	isDate := err == nil && other.Indeterminate == ""
	if !i.isOpen() || !isDate {
		return i
	}
	to := move(from, length)
	if year := to.Time.Year(); max(year, -year) > 9999 { // five digits alone would not read as a year
		to.Precision = max(to.Precision, calendar.Month)
	}
	return Instant{Text: to.String()}
}

func (i Instant) orUnknown() Instant {
	if i.Text == "" && i.Indeterminate == "" {
		i.Indeterminate = timeUnknown
	}
	return i
}

// Contains reports whether t is in p. The Begin is in it and the End is not, but an End with no time of day takes in its
// whole day, month or year, unless the Duration says otherwise. An instant takes in all that its precision leaves open.
// An unknown end is no limit, and "now" is the time of the call.
//
// It is an error if p cannot tell: it is in another frame, both ends are unknown, or an end that is only "before" or
// "after" some time may lie on either side of t.
func (p Period) Contains(t time.Time) (bool, error) {
	if p == (Period{}) {
		return false, nil
	}
	p, err := p.completed()
	if err != nil {
		return false, err
	}
	if p.Begin.isOpen() && p.End.isOpen() {
		return false, errors.New("the time is unknown")
	}
	begun, beginDoubt := p.hasBegun(t)
	ended, endDoubt := p.hasEnded(t)
	isEarly := beginDoubt == nil && !begun
	isLate := endDoubt == nil && ended
	switch {
	case isEarly || isLate:
		return false, nil
	case beginDoubt != nil:
		return false, beginDoubt
	}
	return endDoubt == nil, endDoubt
}

func (p Period) hasBegun(t time.Time) (bool, error) {
	if p.Begin.isOpen() {
		return true, nil
	}
	return p.Begin.isReachedBy(t, false)
}

func (p Period) hasEnded(t time.Time) (bool, error) {
	if p.End.isOpen() {
		return false, nil
	}
	return p.End.isReachedBy(t, p.includesEnd())
}

// includesEnd reports whether all that the End covers is part of p.
func (p Period) includesEnd() bool {
	if p.Begin == p.End {
		return true
	}
	end, err := p.End.moment()
	if err != nil || end.Precision > calendar.Day {
		return false
	}
	begin, err := p.Begin.moment()
	length, hasLength := calendar.ParseDuration(p.Duration)
	return err != nil || !hasLength || begin.Add(length).Time.After(end.Time)
}

// isReachedBy reports whether t is at or after i, or if whole is set, after all that i covers.
func (i Instant) isReachedBy(t time.Time, whole bool) (bool, error) {
	if i.Indeterminate == timeNow {
		return t.After(time.Now()), nil
	}
	m, err := i.moment()
	if err != nil {
		return false, err
	}
	edge := m.Time
	if whole {
		edge = m.Next()
	}
	reached := !t.Before(edge)
	mayBeEarlier := i.Indeterminate == timeBefore && !reached
	mayBeLater := i.Indeterminate == timeAfter && reached
	if mayBeEarlier || mayBeLater {
		return false, fmt.Errorf("the time %.80q may lie on either side of %s", i, t.Format(time.RFC3339Nano))
	}
	return reached, nil
}
