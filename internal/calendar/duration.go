// This file reads lengths of time, and adds them to dates.

package calendar

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/gml/gml/internal/lazy"
)

// Duration is a length of time that is not negative. As in XML Schema it has two parts, since months differ in length.
type Duration struct {
	months, seconds, nanoseconds int64
}

const (
	secondsInDay = 24 * 60 * 60
	// A duration is at most ten million years in each part, which keeps the arithmetic within an int of 32 bits or a time.Time.
	mostMonths  = 12 * 10_000_000
	mostSeconds = mostMonths * 31 * secondsInDay
)

// units has the length of each unit that GML's timeInterval may have, in the order of an xsd:duration.
var units = [...]struct {
	name            string
	months, seconds int64
}{
	{"year", 12, 0}, {"month", 1, 0}, {"week", 0, 7 * secondsInDay}, {"day", 0, secondsInDay},
	{"hour", 0, 60 * 60}, {"minute", 0, 60}, {"second", 0, 1},
}

const amountPattern = `(\d{1,18}(?:\.\d{0,30})?|\.\d{1,30})`

var (
	// durationPattern has a group for each of the units.
	durationPattern = lazy.Regexp(strings.ReplaceAll(`^P(?:#Y)?(?:#M)?(?:#W)?(?:#D)?T?(?:#H)?(?:#M)?(?:#S)?$`, "#", amountPattern))
	decimalPattern  = lazy.Regexp(`^\+?` + amountPattern + `$`)
)

// ParseDuration reads an xsd:duration that is not negative. It also takes weeks, a fraction that leaves whole
// months, and hours or seconds with no T before them.
func ParseDuration(text string) (Duration, bool) {
	match := durationPattern().FindStringSubmatch(text)
	if match == nil || strings.HasSuffix(text, "P") || strings.HasSuffix(text, "T") {
		return Duration{}, false
	}
	hasMonths, hasHours, hasMinutes := match[2] != "", match[5] != "", match[6] != ""
	isAfterT := hasHours || strings.Contains(text, "T")
	mayBeMinutes := hasMonths && match[7] != "" && !isAfterT // as in P5M30S
	mayBeMonths := hasMinutes && !isAfterT                   // as in P1D5M
	if mayBeMinutes || mayBeMonths {
		return Duration{}, false
	}
	var sum length
	for unit, written := range match[1:] {
		if amount, ok := new(big.Rat).SetString(written); ok {
			sum.add(amount, unit)
		}
	}
	return sum.duration()
}

// ParseInterval reads ISO 19108's length of time: a decimal value, times radix to the power of -factor, of a unit
// such as "day". The radix and the factor may be empty.
func ParseInterval(value, unit, radix, factor string) (Duration, bool) {
	const widestFactor = 64
	exponent, err := strconv.ParseInt(cmp.Or(factor, "0"), 10, 8)
	if err != nil || max(exponent, -exponent) > widestFactor || !decimalPattern().MatchString(value) {
		return Duration{}, false
	}
	amount, _ := new(big.Rat).SetString(value) // it is a decimal
	if exponent != 0 {
		base, err := strconv.ParseInt(radix, 10, 32)
		if err != nil || base < 1 {
			return Duration{}, false
		}
		scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(base), big.NewInt(max(exponent, -exponent)), nil))
		if exponent > 0 {
			scale.Inv(scale)
		}
		amount.Mul(amount, scale)
	}
	for i := range units {
		if units[i].name == strings.TrimPrefix(unit, "other:") {
			var sum length
			sum.add(amount, i)
			return sum.duration()
		}
	}
	return Duration{}, false
}

// length is an exact sum of amounts of units.
type length struct{ months, seconds big.Rat }

func (l *length) add(amount *big.Rat, unit int) {
	l.months.Add(&l.months, new(big.Rat).Mul(amount, big.NewRat(units[unit].months, 1)))
	l.seconds.Add(&l.seconds, new(big.Rat).Mul(amount, big.NewRat(units[unit].seconds, 1)))
}

// duration cuts the sum to nanoseconds. A part of a month has no length.
func (l *length) duration() (Duration, bool) {
	isTooLong := l.months.Cmp(big.NewRat(mostMonths, 1)) > 0 || l.seconds.Cmp(big.NewRat(mostSeconds, 1)) > 0
	if isTooLong || !l.months.IsInt() {
		return Duration{}, false
	}
	billion := big.NewInt(int64(time.Second))
	all := new(big.Int).Mul(l.seconds.Num(), billion)
	all.Quo(all, l.seconds.Denom())
	seconds, nanoseconds := all.QuoRem(all, billion, new(big.Int))
	return Duration{l.months.Num().Int64(), seconds.Int64(), nanoseconds.Int64()}, true
}

// String returns XML Schema's canonical spelling.
func (d Duration) String() string {
	part := func(n int64, letter string) string {
		if n == 0 {
			return ""
		}
		return strconv.FormatInt(n, 10) + letter
	}
	date := part(d.months/12, "Y") + part(d.months%12, "M") + part(d.seconds/secondsInDay, "D")
	clock := part(d.seconds/3600%24, "H") + part(d.seconds/60%60, "M")
	if d.nanoseconds == 0 {
		clock += part(d.seconds%60, "S")
	} else {
		clock += strings.TrimRight(fmt.Sprintf("%d.%09d", d.seconds%60, d.nanoseconds), "0") + "S"
	}
	if date != "" && clock == "" {
		return "P" + date
	}
	return "P" + date + "T" + cmp.Or(clock, "0S")
}

// finest returns the precision that a date needs to show a move by d.
func (d Duration) finest() Unit {
	switch {
	case d.nanoseconds != 0 || d.seconds%secondsInDay != 0:
		return Second
	case d.seconds != 0:
		return Day
	case d.months%12 != 0:
		return Month
	}
	return Year
}

// Add returns the moment d after m. As in XML Schema the months come first, and stop at the last day of a shorter one.
func (m Moment) Add(d Duration) Moment {
	m.Time = addSeconds(addMonths(m.Time, d.months), d.seconds, d.nanoseconds)
	m.Precision = max(m.Precision, d.finest())
	return m
}

// Sub returns the moment d before m. It takes the steps of Add in reverse.
func (m Moment) Sub(d Duration) Moment {
	m.Time = addMonths(addSeconds(m.Time, -d.seconds, -d.nanoseconds), -d.months)
	m.Precision = max(m.Precision, d.finest())
	return m
}

func addMonths(t time.Time, months int64) time.Time {
	moved := t.AddDate(0, int(months), 0)
	if moved.Day() != t.Day() { // it has run over into the next month
		return moved.AddDate(0, 0, -moved.Day())
	}
	return moved
}

// addSeconds reaches further than the 292 years of a time.Duration.
func addSeconds(t time.Time, seconds, nanoseconds int64) time.Time {
	return time.Unix(t.Unix()+seconds, int64(t.Nanosecond())+nanoseconds).In(t.Location())
}
