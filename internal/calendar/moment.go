// This file reads a position in the Gregorian calendar, with how much of it is stated.

package calendar

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/gml/gml/internal/lazy"
)

// Unit is a field of a date and time. A finer one is greater.
type Unit uint8

// The units.
const (
	Year Unit = iota
	Month
	Day
	Hour
	Minute
	Second
)

// String returns the unit's name, such as "day".
func (u Unit) String() string {
	return [...]string{"year", "month", "day", "hour", "minute", "second"}[u]
}

// Moment is a date, perhaps with a time of day.
type Moment struct {
	Time      time.Time // the start of what is stated; in UTC if no zone is
	Precision Unit
	HasZone   bool
}

// momentPattern has a group for each Unit, and then one for the zone. Only after a time of day is a zone known by
// less than XML Schema's spelling, or else "2020-1" would be a year with a zone.
var momentPattern = lazy.Regexp(`^(-?\d{4,9})(?:-(\d\d)(?:-(\d\d)` +
	`(?:[T ](\d\d)(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?)?(?:([+-]\d\d?)(?::?(\d\d))?$)?)?)?)?` +
	`(?:(Z)|([+-]\d\d):(\d\d))?$`)

// ParseMoment reads an xsd:dateTime, date, gYearMonth or gYear. It also takes a blank for the T, a time that ends
// with its hour or minute, and after a time a zone such as -8:00, -0800 or -08.
func ParseMoment(text string) (Moment, bool) {
	match := momentPattern().FindStringSubmatch(text)
	if match == nil {
		return Moment{}, false
	}
	var m Moment
	fields := match[1:7]
	for m.Precision < Second && fields[m.Precision+1] != "" {
		m.Precision++
	}
	if m.Precision == Year && len(strings.TrimPrefix(fields[Year], "-")) > 4 { // as in 20200203
		return Moment{}, false
	}
	wall, ok := Parse(fmt.Sprintf("%s-%s-%sT%s:%s:%s", fields[Year], cmp.Or(fields[Month], "01"), cmp.Or(fields[Day], "01"),
		cmp.Or(fields[Hour], "00"), cmp.Or(fields[Minute], "00"), strings.Replace(cmp.Or(fields[Second], "00"), ",", ".", 1)))
	hours, minutes := cmp.Or(match[7], match[10]), cmp.Or(match[8], match[11])
	offset, isZone := zoneOffset(hours, minutes)
	if !ok || !isZone {
		return Moment{}, false
	}
	m.HasZone = hours != "" || match[9] != ""
	m.Time = wall
	if offset != 0 {
		m.Time = wall.Add(-offset).In(time.FixedZone("", int(offset.Seconds())))
	}
	return m, true
}

// zoneOffset reads the signed hours and the minutes of a zone, which are a few digits or none.
func zoneOffset(hours, minutes string) (offset time.Duration, ok bool) {
	h, _ := strconv.Atoi(strings.TrimLeft(hours, "+-"))
	m, _ := strconv.Atoi(minutes)
	width := time.Duration(h)*time.Hour + time.Duration(m)*time.Minute
	offset = width
	if strings.HasPrefix(hours, "-") {
		offset = -width
	}
	return offset, m < 60 && width <= widestOffset
}

// widestOffset is that of the zones furthest from UTC that XML Schema allows.
const widestOffset = 14 * time.Hour

// offsetOf returns how far the zone of t is east of UTC.
func offsetOf(t time.Time) time.Duration {
	_, seconds := t.Zone()
	return time.Duration(seconds) * time.Second
}

// MomentAt returns t to the second and below. It is in UTC if XML Schema cannot spell its zone, as for a local mean time.
func MomentAt(t time.Time) Moment {
	if offset := offsetOf(t); offset%time.Minute != 0 || offset.Abs() > widestOffset {
		t = t.UTC()
	}
	return Moment{Time: t, Precision: Second, HasZone: true}
}

// String spells m as XML Schema does, where a time of day always has seconds.
func (m Moment) String() string {
	layout := [...]string{"2006", "2006-01", time.DateOnly, "2006-01-02T15:04:05.999999999"}[min(m.Precision, Hour)]
	if m.HasZone {
		layout += "Z07:00"
	}
	return m.Time.Format(layout)
}

// Next returns the first time that m does not cover: for a day, the start of the next. One with seconds covers itself alone.
func (m Moment) Next() time.Time {
	switch m.Precision {
	case Year:
		return m.Time.AddDate(1, 0, 0)
	case Month:
		return m.Time.AddDate(0, 1, 0)
	case Day:
		return m.Time.AddDate(0, 0, 1)
	case Hour:
		return m.Time.Add(time.Hour)
	case Minute:
		return m.Time.Add(time.Minute)
	}
	return m.Time.Add(time.Nanosecond)
}
