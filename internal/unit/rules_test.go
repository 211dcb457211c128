// This file tests conversions by rules, and the sizes of units.

package unit

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func finder(rules ...*Rule) Finder {
	byName := map[string]*Rule{}
	for _, r := range rules {
		byName[r.Name] = r
	}
	return func(name string) (*Rule, error) {
		if byName[name] == nil {
			byName[name] = &Rule{Name: name, Outside: true}
		}
		return byName[name], nil
	}
}

func multiple(name string, factor float64, of string) *Rule {
	return &Rule{Name: name, Preferred: of, B: factor, C: 1}
}

func someUnits() Finder {
	return finder(&Rule{Name: "m"}, &Rule{Name: "s"}, &Rule{Name: "K"},
		multiple("ft", 0.3048, "m"), multiple("mi", 5280, "ft"), multiple("h", 3600, "s"), multiple("gal", 3.785411784, "litre"),
		&Rule{Name: "C", Preferred: "K", A: 273.15, B: 1, C: 1}, &Rule{Name: "F", Preferred: "C", A: -160, B: 5, C: 9},
		&Rule{Name: "mph", Terms: []Term{{"mi", 1}, {"h", -1}}}, &Rule{Name: "mps", Terms: []Term{{"m", 1}, {"s", -1}}},
		&Rule{Name: "pace", Preferred: "mps", A: 1000, D: 60}, // minutes for a kilometre
		&Rule{Name: "step", Preferred: "m", B: 0.75, C: 1, Rough: true}, multiple("stride", 2, "step"),
		&Rule{Name: "step/s", Terms: []Term{{"step", 1}, {"s", -1}}},
		&Rule{Name: "rad", Quantity: "angle", Terms: []Term{{"m", 1}, {"m", -1}}},
		&Rule{Name: "sr", Quantity: "solid angle", Terms: []Term{{"m", 2}, {"m", -2}}},
		multiple("hen", 2, "egg"), multiple("egg", 2, "hen"), &Rule{Name: "self", Terms: []Term{{"self", 1}}},
		multiple("nought", 0, "m"), &Rule{Name: "C/s", Terms: []Term{{"C", 1}, {"s", -1}}},
		&Rule{Name: "vast", Terms: []Term{{"mi", math.MaxInt32}}})
}

func TestUnitsConvertBothWays(t *testing.T) {
	for _, c := range []struct {
		from, to string
		x, y     float64
	}{
		{"mi", "m", 1, 1609.344}, {"F", "K", 212, 373.15}, {"F", "C", -40, -40}, {"mph", "mps", 1, 0.44704},
		{"pace", "mps", 5, 10. / 3}, {"gal", "litre", 2, 7.570823568}, {"stride", "step", 3, 6}, {"m", "m", 7, 7},
	} {
		y, err := Between(c.x, c.from, c.to, someUnits())
		require.NoError(t, err, c)
		assert.InEpsilon(t, c.y, y, 1e-14, c)
		x, err := Between(c.y, c.to, c.from, someUnits())
		require.NoError(t, err, c)
		assert.InEpsilon(t, c.x, x, 1e-14, c)
	}
}

func TestWhatCannotBeConvertedIsNamed(t *testing.T) {
	for pair, want := range map[[2]string]string{
		{"m", "cubit"}: `unknown unit "cubit"`, {"cubit", "cubit"}: `unknown unit "cubit"`, {"gal", "m"}: `unknown unit "litre"`,
		{"mph", "ft"}: "unlike quantities: m s^-1 and m", {"rad", "sr"}: "unlike quantities: angle and solid angle",
		{"hen", "m"}: `by itself: "hen"`, {"m", "self"}: `by itself: "self"`, {"nought", "m"}: "no usable factor",
		{"C/s", "mps"}: "no plain multiple", {"vast", "m"}: "beyond the range", {"pace", "mps"}: "no finite result",
	} {
		_, err := Between(0, pair[0], pair[1], someUnits())
		assert.ErrorContains(t, err, want, pair)
	}
}

func TestARoughStepIsToldWithTheResult(t *testing.T) {
	for pair, want := range map[[2]string]float64{{"stride", "m"}: 4.5, {"m", "step"}: 4, {"step/s", "mps"}: 2.25} {
		got, err := Between(3, pair[0], pair[1], someUnits())
		assert.ErrorIs(t, err, ErrRough)
		assert.InDelta(t, want, got, 0)
	}
}

func TestDefinitionsWithoutEndAreGivenUp(t *testing.T) {
	n := 0
	_, err := Between(1, "a", "b", func(name string) (*Rule, error) {
		n++
		return multiple(name, 1, strconv.Itoa(n)), nil
	})
	assert.ErrorContains(t, err, "more than 1000 steps")
}

func TestSizesComeFromCodesNamesAndRules(t *testing.T) {
	for uom, want := range map[string]Size{
		"urn:ogc:def:uom:EPSG::9003": {1200. / 3937, Metre}, "units.xml#xpointer(//*[@gml:id='deg'])": {1, Degree},
		"urn:ogc:def:uom:OGC:1.0:unity": {1, Unstated}, "#foot": {0.3048, Metre},
	} {
		got, known := SizeOf(uom)
		assert.True(t, known, uom)
		assert.Equal(t, want, got, uom)
	}
	for _, uom := range []string{"", "nm", "EPSG:9110", "cubit"} {
		_, known := SizeOf(uom)
		assert.False(t, known, uom)
	}
	assert.InDelta(t, 1609.344, DefinedSize("mi", someUnits()).Factor, 1e-9)
	assert.Zero(t, DefinedSize("stride", someUnits()))
}

func TestSexagesimalAnglesHaveMinutesAndSeconds(t *testing.T) {
	for written, want := range map[float64]float64{0.3: 0.5, -17.4: -17 - 40./60, 52.0922178: 52 + 9./60 + 22.178/3600} {
		got, ok := FromSexagesimal(written)
		assert.True(t, ok)
		assert.InDelta(t, want, got, 1e-13)
	}
	_, ok := FromSexagesimal(1.75)
	assert.False(t, ok)
}
