// Package calendar reads dates and times as XML Schema spells them.
package calendar

import (
	"strings"
	"time"
)

var layouts = [...]string{"2006-01-02T15:04:05", time.DateOnly, "2006-01-02T15:04", time.TimeOnly, "2006-01", "2006"}

// Parse reads an xsd:dateTime, date, time, gYearMonth or gYear. With no zone it is in UTC.
// It also takes what databases write: a blank for the T, no seconds, and a zone of hours alone.
func Parse(text string) (time.Time, bool) {
	text = strings.Replace(text, " ", "T", 1)
	var nextDay time.Duration
	if strings.Contains(text, "T24:00:00") {
		text = strings.Replace(text, "T24", "T00", 1)
		nextDay = 24 * time.Hour
	}
	for _, layout := range layouts {
		zones := []string{"Z07:00", "", "Z07"}
		if !strings.Contains(layout, ":") {
			zones = zones[:2] // or else "2020-13" would be a year with a zone
		}
		for _, zone := range zones {
			if t, err := time.Parse(layout+zone, text); err == nil {
				return t.Add(nextDay), true
			}
		}
	}
	return time.Time{}, false
}
