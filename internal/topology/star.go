// This file is the fast path of Check. Most buildings and parcels are one ring that can be seen whole from its middle.

package topology

import "github.com/gml/gml/internal/number"

// isStar reports whether a ring goes round the mean of its vertices once, without ever turning back.
// No ray from there meets it twice, so it is simple.
func isStar(xy []float64) bool {
	var centre point
	count := len(xy) / 2
	for i := range count {
		centre[0] += xy[2*i] / float64(count)
		centre[1] += xy[2*i+1] / float64(count)
	}
	if count < 3 || !number.Finite(centre[:]) { // as it is not, unless all vertices are
		return false
	}
	turn, rounds := 0, 0
	from := point(xy[2*count-2:])
	for i := range count {
		to := point(xy[2*i:])
		if to == from {
			continue
		}
		own := side(centre, from, to)
		if own == 0 || own == -turn {
			return false
		}
		if from[1] <= centre[1] && centre[1] < to[1] {
			rounds++
		}
		turn, from = own, to
	}
	return rounds == 1
}
