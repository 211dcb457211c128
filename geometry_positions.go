// This file yields the positions of a geometry.

package gml

import "iter"

// Positions yields the positions that g and its parts state, in order, with an outer boundary before its holes.
// Each is a part of the geometry's own [Coords], so a change to it changes g; [Transform] makes a copy instead.
//
// A [Box] gives its two corners, and an arc its control positions or its centre; see [Linearize] for positions
// along it. A part that is given by reference has none, and one that stands in several places comes once for each.
func Positions(g Geometry) iter.Seq[[]float64] {
	return func(yield func([]float64) bool) {
		more := true
		eachList([]Geometry{withoutLoops(g)}, func(list *Coords, _, _ string) {
			for i := 0; more && i < list.Len(); i++ {
				more = yield(list.At(i))
			}
		})
	}
}
