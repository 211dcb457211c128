// Package calendar reads dates and times as XML Schema spells them.
package calendar

import (
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/gml/gml/internal/lazy"
)

var layouts = [...]string{"2006-01-02T15:04:05", time.DateOnly, "2006-01-02T15:04", time.TimeOnly, "2006-01", "2006"}

// Parse reads an xsd:dateTime, date, time, gYearMonth or gYear. With no zone it is in UTC.
// It also takes what databases write: a blank for the T, no seconds, and a zone of hours alone.
func Parse(text string) (time.Time, bool) {
	text = strings.Replace(text, " ", "T", 1)
	text, years := withinFourDigits(text)
	text, days := withoutHour24(text)
	t, ok := parse(text)
	if !ok {
		return time.Time{}, false
	}
	return t.AddDate(0, 0, days).AddDate(years, 0, 0), true
}

// longYear matches a year before 0 or after 9999, as far as a time.Time reaches. Digits alone, as in 20200203, are none.
var longYear = lazy.Regexp(`^(?:(-\d{4})(?:\D|$)|(-?[1-9]\d{4,8})-)`)

// withinFourDigits moves a date to a year that has four digits and the same days, and returns how many years lead back.
func withinFourDigits(text string) (moved string, years int) {
	const cycle = 400 // after which the calendar repeats
	isUsual := len(text) > 4 && text[0] != '-' && text[4] == '-'
	if isUsual {
		return text, 0
	}
	match := longYear().FindStringSubmatch(text)
	if match == nil {
		return text, 0
	}
	written := match[1] + match[2]
	year, _ := strconv.Atoi(written) // it is a few digits
	like := 2000 + year%cycle
	return strconv.Itoa(like) + text[len(written):], year - like
}

// withoutHour24 spells the end of a day as the start of one, and returns how many days later that is.
func withoutHour24(text string) (start string, days int) {
	date, zone, found := strings.Cut(text, "24:00:00")
	fraction, hasFraction := strings.CutPrefix(zone, ".")
	afterZeros := strings.TrimLeft(fraction, "0")
	isLater := hasFraction && afterZeros != "" && unicode.IsDigit(rune(afterZeros[0]))
	if !found || isLater {
		return text, 0
	}
	if date == "" { // a time of day alone has no next day
		return "00:00:00" + zone, 0
	}
	return date + "00:00:00" + zone, 1
}

func parse(text string) (time.Time, bool) {
	for _, layout := range layouts {
		zones := []string{"Z07:00", "", "Z07"}
		if !strings.Contains(layout, ":") {
			zones = zones[:2] // or else "2020-13" would be a year with a zone
		}
		for _, zone := range zones {
			if t, err := time.Parse(layout+zone, text); err == nil {
				return t, true
			}
		}
	}
	return time.Time{}, false
}

// Valid reports whether text is an xsd:date, dateTime or time, as the type says, with a year from 1 to 9999.
// Unlike Parse, it takes only XML Schema's own spelling.
func Valid(xsdType, text string) bool {
	var layout string
	switch xsdType {
	case "date":
		layout = time.DateOnly
	case "time":
		layout = time.TimeOnly
	default:
		layout = "2006-01-02T15:04:05"
	}
	if len(text) < len(layout) || strings.HasPrefix(text, "0000") {
		return false
	}
	// Go also takes an hour of one digit, a comma before a fraction, and a zone with 60 minutes.
	colon := strings.IndexByte(layout, ':')
	hasShortHour := colon >= 0 && text[colon] != ':'
	isOnlyForGo := hasShortHour || strings.Contains(text, ",") || strings.HasSuffix(text, ":60")
	if isOnlyForGo {
		return false
	}
	t, err := time.Parse(layout+"Z07:00", text)
	if err != nil {
		t, err = time.Parse(layout, text)
	}
	return err == nil && offsetOf(t).Abs() <= widestOffset
}
