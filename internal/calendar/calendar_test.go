package calendar

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestEachFormGivesItsInstant(t *testing.T) {
	for text, want := range map[string]string{
		"2020-02-03T04:05:06+01:00":  "2020-02-03T03:05:06Z",
		"2020-02-03 04:05:06+01":     "2020-02-03T03:05:06Z",
		"2020-02-03T04:05":           "2020-02-03T04:05:00Z",
		"2020-12-31T24:00:00":        "2021-01-01T00:00:00Z",
		"2020-02-03-02:00":           "2020-02-03T02:00:00Z",
		"24:00:00":                   "0000-01-01T00:00:00Z",
		"24:00:00.000Z":              "0000-01-01T00:00:00Z",
		"-0044-03-15":                "-0044-03-15T00:00:00Z",
		"-0004-02-29T12:00:00+14:00": "-0004-02-28T22:00:00Z",
		"-0044":                      "-0044-01-01T00:00:00Z",
		"12000-02-29Z":               "12000-02-29T00:00:00Z",
		"-123456-12-31T24:00:00":     "-123455-01-01T00:00:00Z",
		"2020-02":                    "2020-02-01T00:00:00Z",
		"2020":                       "2020-01-01T00:00:00Z",
	} {
		got, ok := Parse(text)
		assert.True(t, ok, text)
		assert.Equal(t, want, got.UTC().Format(time.RFC3339), text)
	}
}

func TestWhatIsNoDateIsRefused(t *testing.T) {
	for _, text := range []string{
		"", "2020-13", "2020-02-30", "03/02/2020", "2020-02-03T24:00:01",
		"24:00:00.01", "12100-02-29", "02020-01-01", "-44-03-15", "20200203",
	} {
		_, ok := Parse(text)
		assert.False(t, ok, text)
	}
}

func TestValidTakesOnlyTheSpellingOfTheType(t *testing.T) {
	for _, valid := range [][2]string{
		{"date", "2020-02-29"}, {"date", "2020-02-29+14:00"}, {"time", "08:00:00.5Z"}, {"dateTime", "2020-02-03T08:00:00"},
	} {
		assert.True(t, Valid(valid[0], valid[1]), valid)
	}
	for _, invalid := range [][2]string{
		{"date", "2021-02-29"}, {"date", "2020-02-03T08:00:00"}, {"date", "0000-01-01"}, {"date", "2020-02-29-15:00"}, {"time", ""},
		{"time", "8:00:00Z"}, {"time", "08:00:00,5"}, {"dateTime", "2020-02-03 08:00:00"}, {"dateTime", "2020-02-03"},
		{"date", "2020-02-03+05:60"}, {"time", "08:00:00-00:60"}, {"dateTime", "2020-02-03T08:00:00+13:60"},
	} {
		assert.False(t, Valid(invalid[0], invalid[1]), invalid)
	}
}
