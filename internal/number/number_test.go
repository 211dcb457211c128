// This file holds the reading and writing of numbers against strconv.

package number_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/number"
)

func TestFastPathsAgreeWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	texts := []string{"0.0", "-0.0", "9007199254740993", "9007199254740992.5", "4503599627370497.5", "9999999.99999999", "0.00000001", "9999999999999999999"}
	for range 300_000 {
		digits := strconv.FormatUint(random.Uint64()>>random.IntN(64), 10)
		point := random.IntN(len(digits) + 1)
		texts = append(texts, "-"[:random.IntN(2)]+digits[:point]+"."+digits[point:])
	}
	for _, text := range texts {
		want, _ := strconv.ParseFloat(text, 64)
		if got, ok := number.Parse([]byte(text)); !ok || math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("Parse(%q) = %v", text, got)
		}
		var window [number.Lookahead]byte
		copy(window[:], text)
		if got, n := number.Short(&window); n == len(text) && math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("Short(%q) = %v", text, got)
		}
		if got := string(number.Append(nil, want)); got != strconv.FormatFloat(want, 'f', -1, 64) {
			t.Fatalf("Append(%v) = %q", want, got)
		}
	}
}

func TestLongNumbersRoundAsStrconvDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20_000 {
		// The middle between two neighbours is where a few more digits decide.
		f := random.Float64() * math.Pow10(random.IntN(24)-4)
		middle := new(big.Float).SetPrec(200).SetFloat64(f)
		middle.Quo(middle.Add(middle, big.NewFloat(math.Nextafter(f, 1e30))), big.NewFloat(2))
		for _, text := range []string{middle.Text('f', 15+random.IntN(60)), strconv.FormatFloat(-f, 'f', 15+random.IntN(10), 64)} {
			want, err := strconv.ParseFloat(text, 64)
			require.NoError(t, err)
			got, _ := number.Parse([]byte(text))
			require.Equal(t, math.Float64bits(want), math.Float64bits(got), text)
		}
	}
}
