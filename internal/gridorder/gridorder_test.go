package gridorder

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func points(o *Order, dim int) (all [][]int) {
	for n := range o.Len() {
		index := make([]int, dim)
		o.Index(n, index)
		all = append(all, index)
	}
	return all
}

// stepwise walks as a person would: one step along the fastest axis that has room. Each faster one goes back to its
// beginning, or turns round.
func stepwise(low, high, axes, start []int, turns bool) (all [][]int) {
	at, axes := slices.Clone(start), slices.Clone(axes)
	for moved := true; moved; {
		all, moved = append(all, slices.Clone(at)), false
		for i, signed := range axes {
			axis, step, beginning := signed-1, 1, low
			if signed < 0 {
				axis, step, beginning = -signed-1, -1, high
			}
			if next := at[axis] + step; next >= low[axis] && next <= high[axis] {
				at[axis], moved = next, true
				break
			}
			if turns {
				axes[i] = -signed
			} else {
				at[axis] = beginning[axis]
			}
		}
	}
	return all
}

func TestAnOrderAgreesWithAWalkStepByStep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dim := rapid.IntRange(1, 4).Draw(t, "dim")
		axes := rapid.Permutation(Usual(dim)).Draw(t, "axes")
		var low, high, start []int
		for i := range dim {
			low = append(low, rapid.IntRange(-5, 5).Draw(t, "low"))
			high = append(high, low[i]+rapid.IntRange(0, 4).Draw(t, "more"))
			start = append(start, rapid.IntRange(low[i], high[i]).Draw(t, "start"))
			axes[i] *= rapid.SampledFrom([]int{1, -1}).Draw(t, "sign")
		}
		turns := rapid.Bool().Draw(t, "turns")
		o, err := New(low, high, axes, start, turns)
		require.NoError(t, err)
		require.Equal(t, stepwise(low, high, axes, start, turns), points(o, dim))
	})
}

func TestAnOxTurnsAtTheEndOfEachFurrow(t *testing.T) {
	o, err := New([]int{0, 0}, []int{2, 1}, nil, nil, true)
	require.NoError(t, err)
	assert.Equal(t, "[[0 0] [1 0] [2 0] [2 1] [1 1] [0 1]]", fmt.Sprint(points(o, 2)))
}

func TestWhatIsNoOrderIsRefused(t *testing.T) {
	zero, two := []int{0, 0}, []int{2, 2}
	for want, c := range map[string][4][]int{
		"2 and 1 numbers":     {zero, {1}},
		"below the low limit": {two, zero},
		"than can be counted": {zero, {math.MaxInt / 2, 2}},
		"more points":         {{math.MinInt}, {math.MaxInt}},
		"[+1 -1] does not":    {zero, two, {1, -1}},
		"[+1] does not":       {zero, two, {1}},
		"[+0 +1] does not":    {zero, two, {0, 1}},
		"[+1 +3] does not":    {zero, two, {1, 3}},
		"[3 0] is outside":    {zero, two, nil, {3, 0}},
		"[1] is outside":      {zero, two, nil, {1}},
	} {
		_, err := New(c[0], c[1], c[2], c[3], false)
		assert.ErrorContains(t, err, want)
	}
}

func TestBothSpellingsAreRead(t *testing.T) {
	for text, want := range map[string][]int{"": nil, "+x-y": {1, -2}, "x-y": {1, -2}, "+y+x": {2, 1}, "+3 -1\n+2": {3, -1, 2}} {
		got, err := Parse(text)
		assert.NoError(t, err)
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"+0", "+x+", "east"} {
		_, err := Parse(text)
		assert.ErrorContains(t, err, "no order of axes")
	}
}

func FuzzParse(f *testing.F) {
	f.Add("+x-y")
	f.Add("+2 +1")
	f.Fuzz(func(t *testing.T, text string) {
		if axes, err := Parse(text); err == nil {
			list := fmt.Sprintf("%+d", axes)
			again, err := Parse(list[1 : len(list)-1])
			require.NoError(t, err)
			require.Equal(t, axes, again)
		}
	})
}
