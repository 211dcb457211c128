package calendar

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func duration(t *testing.T, text string) Duration {
	t.Helper()
	d, ok := ParseDuration(text)
	require.True(t, ok, text)
	return d
}

func TestADurationHasOneSpelling(t *testing.T) {
	for text, want := range map[string]string{
		"P1Y2M3DT4H5M6.70S": "P1Y2M3DT4H5M6.7S", "P14M": "P1Y2M", "PT14M": "PT14M", "PT36H": "P1DT12H", "P0D": "PT0S",
		"PT0.001S": "PT0.001S", "P2W": "P14D", "P0S": "PT0S", "P1H30M": "PT1H30M", "P0.5Y": "P6M", "PT1.5H": "PT1H30M", "P010D": "P10D",
	} {
		assert.Equal(t, want, duration(t, text).String(), text)
	}
	for _, text := range []string{"", "P", "PT", "P1DT", "-P1D", "P-1D", "6", "P1.5M", "P5M30S", "P1D5M", "P1D1Y", "P99999999999Y"} {
		_, ok := ParseDuration(text)
		assert.False(t, ok, text)
	}
}

func TestAnIntervalIsScaledByItsRadixAndFactor(t *testing.T) {
	for stated, want := range map[[4]string]string{
		{"30.5", "hour", "", ""}: "P1DT6H30M", {"30.5", "hour", "10", "0"}: "P1DT6H30M", {"250", "second", "10", "3"}: "PT0.25S",
		{"3", "year", "10", "-2"}: "P300Y", {"3", "day", "2", "1"}: "P1DT12H", {"2", "other:week", "", ""}: "P14D",
		{"1", "other:tide", "", ""}: "", {"0.5", "month", "", ""}: "", {"-1", "day", "", ""}: "", {"1", "day", "", "2"}: "",
		{"1", "day", "0", "2"}: "", {"1", "day", "10", "-999999999"}: "", {"1e999999999", "day", "", ""}: "", {"1", "year", "10", "-9"}: "",
	} {
		d, ok := ParseInterval(stated[0], stated[1], stated[2], stated[3])
		if assert.Equal(t, want != "", ok, stated) && ok {
			assert.Equal(t, want, d.String(), stated)
		}
	}
}

// The rule is that of appendix E of XML Schema, part 2.
func TestMonthsAreAddedBeforeDays(t *testing.T) {
	for _, c := range [][3]string{
		{"2019-01-31", "P1M", "2019-02-28"}, {"2020-01-31", "P1M1D", "2020-03-01"}, {"2020-02-29", "P1Y", "2021-02-28"},
		{"2019", "P2Y", "2021"}, {"2019", "P3M", "2019-04"}, {"2019-03-30+01:00", "PT49H", "2019-04-01T01:00:00+01:00"},
		{"1600-01-01", "P146097D", "2000-01-01"}, {"2019-12-31T23:59:59.75Z", "PT0.5S", "2020-01-01T00:00:00.25Z"},
	} {
		assert.Equal(t, c[2], moment(t, c[0]).Add(duration(t, c[1])).String(), c)
	}
	assert.Equal(t, "2020-01-29", moment(t, "2020-03-01").Sub(duration(t, "P1M1D")).String())
	assert.Equal(t, "2019-02-28", moment(t, "2019-03-31").Sub(duration(t, "P1M")).String())
	assert.Equal(t, "2019-12-31T23:59:59.5", moment(t, "2020").Sub(duration(t, "PT0.5S")).String())
}

func FuzzDuration(f *testing.F) {
	f.Add("P1Y2M3DT4H5M6.7S", "day", "10", "3")
	f.Add("12.5", "second", "2", "-3")
	f.Fuzz(func(t *testing.T, text, unit, radix, factor string) {
		d, ok := ParseDuration(text)
		if !ok {
			d, ok = ParseInterval(text, unit, radix, factor)
		}
		if !ok {
			return
		}
		require.Equal(t, d, duration(t, d.String()))
		start := moment(t, "2001-01-31")
		require.False(t, start.Add(d).Time.Before(start.Time))
		require.False(t, start.Sub(d).Time.After(start.Time))
	})
}
