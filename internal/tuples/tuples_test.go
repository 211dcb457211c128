// This file holds the reading of lists against strconv.

package tuples_test

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/tuples"
)

func bitsOf(values []float64) (bits []uint64) {
	for _, v := range values {
		bits = append(bits, math.Float64bits(v))
	}
	return bits
}

var decimal = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

// FuzzTuples holds the tokenizer against strconv, and its fast path against the general one.
func FuzzTuples(f *testing.F) {
	for _, seed := range []string{
		"1,2 3,4", " 52,18, 66,23, 73,9", "1e3,+.5\n5.,-0", "0.100000000000000005551,9007199254740993", "-12.345678901234567 123.45678901234567",
		strings.Repeat("-12.3456789,54.3210987 ", 9) + "-1.5,4.25 1234567.125,-1234567.12345678", strings.Repeat("1.5,2.25,3.125\n ", 12), strings.Repeat("10.25 20.50 ", 12),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "<") {
			return
		}
		for cs, format := range map[byte]*tuples.Format{',': &tuples.Default, ' ': &tuples.Blank} {
			got, dim, repaired, err := format.Parse(nil, []byte(text), tuples.Want{Dim: map[byte]int{' ': 1}[cs]})
			if fast, fastDim, ok := tuples.Fast(nil, []byte(text+"</gml:coordinates></gml:LineString>"), len(text), cs); ok {
				require.NoError(t, err)
				require.False(t, repaired)
				require.Equal(t, bitsOf(got), bitsOf(fast))
				require.Equal(t, dim, fastDim)
			}
			if err != nil {
				continue
			}
			var want []float64
			for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" \t\r\n"+string(cs), r) }) {
				require.Regexp(t, decimal, word)
				v, err := strconv.ParseFloat(word, 64)
				require.NoError(t, err)
				want = append(want, v)
			}
			require.Equal(t, bitsOf(want), bitsOf(got))
			again, _, _, err := format.Parse(nil, format.Append(nil, got, max(dim, 1), false), tuples.Want{Dim: dim})
			require.NoError(t, err)
			require.Equal(t, bitsOf(got), bitsOf(again))
		}
	})
}
