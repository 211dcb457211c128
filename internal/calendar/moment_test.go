package calendar

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func moment(t *testing.T, text string) Moment {
	t.Helper()
	m, ok := ParseMoment(text)
	require.True(t, ok, text)
	return m
}

func TestAMomentKnowsHowMuchIsStated(t *testing.T) {
	for _, c := range []struct {
		text, spelling, utc, next string
		precision                 Unit
		zone                      bool
	}{
		{"1998", "1998", "1998-01-01T00:00:00Z", "1999-01-01T00:00:00Z", Year, false},
		{"1998-05:00", "1998-05:00", "1998-01-01T05:00:00Z", "1999-01-01T05:00:00Z", Year, true},
		{"1998-05", "1998-05", "1998-05-01T00:00:00Z", "1998-06-01T00:00:00Z", Month, false},
		{"1998-05-06:00", "1998-05-06:00", "1998-05-01T06:00:00Z", "1998-06-01T06:00:00Z", Month, true},
		{"1998-05-06Z", "1998-05-06Z", "1998-05-06T00:00:00Z", "1998-05-07T00:00:00Z", Day, true},
		{"-0044-03-15", "-0044-03-15", "-0044-03-15T00:00:00Z", "-0044-03-16T00:00:00Z", Day, false},
		{"1998-05-06T07Z", "1998-05-06T07:00:00Z", "1998-05-06T07:00:00Z", "1998-05-06T08:00:00Z", Hour, true},
		{"1998-05-06T07:41-8:00", "1998-05-06T07:41:00-08:00", "1998-05-06T15:41:00Z", "1998-05-06T15:42:00Z", Minute, true},
		{"1998-05-06T07:41+0530", "1998-05-06T07:41:00+05:30", "1998-05-06T02:11:00Z", "1998-05-06T02:12:00Z", Minute, true},
		{"1998-05-06T07:41-00:30", "1998-05-06T07:41:00-00:30", "1998-05-06T08:11:00Z", "1998-05-06T08:12:00Z", Minute, true},
		{"1998-05-06 07:41:09,50+02", "1998-05-06T07:41:09.5+02:00", "1998-05-06T05:41:09.5Z", "1998-05-06T05:41:09.500000001Z", Second, true},
		{"1998-12-31T24:00:00", "1999-01-01T00:00:00", "1999-01-01T00:00:00Z", "1999-01-01T00:00:00.000000001Z", Second, false},
	} {
		m := moment(t, c.text)
		assert.Equal(t, c.spelling, m.String(), c.text)
		assert.Equal(t, c.utc, m.Time.UTC().Format(time.RFC3339Nano), c.text)
		assert.Equal(t, c.next, m.Next().UTC().Format(time.RFC3339Nano), c.text)
		assert.Equal(t, c.precision, m.Precision, c.text)
		assert.Equal(t, c.zone, m.HasZone, c.text)
	}
}

func TestWhatIsNoMomentIsRefused(t *testing.T) {
	for _, text := range []string{
		"", "98", "1998-5", "1998-13", "1998-02-29", "19980506", "07:41:00", "1998-05T07:41", "1998-05-06T", "1998-05-06-8:00",
		"1998-05-06T25:00", "1998-05-06T07:41+15:00", "1998-05-06T07:41+01:60", "1998-05-06T07:41+01:00Z", "06/05/1998",
	} {
		_, ok := ParseMoment(text)
		assert.False(t, ok, text)
	}
}

func TestAZoneThatCannotBeSpeltBecomesUTC(t *testing.T) {
	noon := time.Date(1900, 1, 1, 12, 0, 0, 0, time.FixedZone("LMT", 19*60+32))
	assert.Equal(t, "1900-01-01T11:40:28Z", MomentAt(noon).String())
}

func FuzzMoment(f *testing.F) {
	for _, text := range []string{"1998", "-0044-03", "1998-05-06T07:41-8:00", "12000-01-01 24:00:00.0Z"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, ok := ParseMoment(text)
		if !ok || m.Time.Year() > 999_999_999 { // hour 24 may lead beyond the last year
			return
		}
		again := moment(t, m.String())
		require.True(t, m.Time.Equal(again.Time), m.String())
		require.Equal(t, m.HasZone, again.HasZone)
	})
}
