package topology

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheSweepFindsNoFaultInAStar(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	stars := 0
	for range 50_000 {
		xy := make([]float64, 2*(1+random.IntN(7)))
		for i := range xy {
			xy[i] = float64(random.IntN(5))
		}
		if isStar(xy) {
			stars++
			require.Nil(t, check([]Polygon{{xy}}), "%v", xy)
		}
	}
	assert.Greater(t, stars, 5000)
	pentagram := []float64{0, 10, 6, -8, -10, 3, 10, 3, -6, -8}
	for _, xy := range [][]float64{pentagram, {0, 0, 1, 0, math.NaN(), 1}, {0, 0, math.Inf(1), 0, 1, 1}, nil} {
		assert.False(t, isStar(xy), xy)
	}
}
