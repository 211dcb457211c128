// Package topology checks the assertions for polygons and multipolygons. The verdict is simplefeatures'.
package topology

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/peterstace/simplefeatures/geom"
)

// Polygon is rings of x, y pairs, the exterior first.
type Polygon [][]float64

// Check returns what makes the polygons invalid as one multipolygon, with the position of the fault, or nil.
func Check(polygons []Polygon) (at [2]float64, err error) {
	parts := make([]geom.Polygon, len(polygons))
	for i, polygon := range polygons {
		rings := make([]geom.LineString, len(polygon))
		for j, ring := range polygon {
			rings[j] = geom.NewLineString(geom.NewSequence(ring, geom.DimXY))
		}
		parts[i] = geom.NewPolygon(rings)
	}
	if err = geom.NewMultiPolygon(parts).Validate(); err == nil {
		return at, nil
	}
	// The library tells a position only in its message, and for rings that cross only where one of them starts.
	reason, near, located := strings.Cut(err.Error(), " (at or near ")
	reason = reason[strings.LastIndex(reason, ": ")+1:]
	if _, scanErr := fmt.Sscanf(near, "{%g %g}", &at[0], &at[1]); scanErr != nil {
		located = false
	}
	crossesItself := strings.Contains(reason, "simple")
	if !located || crossesItself || strings.Contains(reason, "multiple points") {
		if crossing, ok := firstCrossing(polygons, crossesItself); ok {
			at = crossing
		} else if !located {
			last := polygons[len(polygons)-1]
			at = [2]float64(last[len(last)-1])
		}
	}
	reason = strings.TrimSpace(reason)
	reason = strings.Replace(reason, "child polygons touch at multiple points", "members overlap or share an edge", 1)
	return at, errors.New(reason)
}

type segment struct {
	a, b              [2]float64
	ring, index, size int
}

// follows reports whether two segments of one ring come one after the other, in either order.
func (s segment) follows(t segment) bool {
	gap := max(s.index-t.index, t.index-s.index)
	return gap == 1 || gap == s.size-1
}

// segmentsOf returns the segments of all rings, but for those of no length.
func segmentsOf(polygons []Polygon) []segment {
	var segments []segment
	for id, ring := range slices.Concat(polygons...) {
		first := len(segments)
		for i := 2; i < len(ring); i += 2 {
			if a, b := [2]float64(ring[i-2:]), [2]float64(ring[i:]); a != b {
				segments = append(segments, segment{a: a, b: b, ring: id, index: len(segments) - first})
			}
		}
		for i := first; i < len(segments); i++ {
			segments[i].size = len(segments) - first
		}
	}
	return segments
}

// firstCrossing returns where two segments meet that may not: of one ring, or else crossing or overlapping in two.
func firstCrossing(polygons []Polygon, sameRing bool) ([2]float64, bool) {
	segments := segmentsOf(polygons)
	slices.SortStableFunc(segments, func(s, t segment) int { return cmp.Compare(min(s.a[0], s.b[0]), min(t.a[0], t.b[0])) })
	budget := 50_000_000 // beyond it, a rougher position will do
	for i, s := range segments {
		for _, t := range segments[i+1:] {
			budget--
			if budget < 0 || min(t.a[0], t.b[0]) > max(s.a[0], s.b[0]) {
				break
			}
			if (s.ring == t.ring) != sameRing {
				continue
			}
			if at, ok := meet(s, t, sameRing && !s.follows(t)); ok {
				return at, true
			}
		}
	}
	return [2]float64{}, false
}

func side(a, b, p [2]float64) float64 { return (b[0]-a[0])*(p[1]-a[1]) - (b[1]-a[1])*(p[0]-a[0]) }

// holds reports whether p lies on s: on its line, and between its ends.
func (s segment) holds(p [2]float64) bool {
	return side(s.a, s.b, p) == 0 && (p[0]-s.a[0])*(p[0]-s.b[0])+(p[1]-s.a[1])*(p[1]-s.b[1]) <= 0
}

// meet returns where two segments cross or overlap, or also where they touch.
func meet(s, t segment, touching bool) ([2]float64, bool) {
	sa, sb := side(t.a, t.b, s.a), side(t.a, t.b, s.b)
	if sa*sb < 0 && side(s.a, s.b, t.a)*side(s.a, s.b, t.b) < 0 {
		f := sa / (sa - sb)
		return [2]float64{s.a[0] + f*(s.b[0]-s.a[0]), s.a[1] + f*(s.b[1]-s.a[1])}, true
	}
	var shared [][2]float64
	for _, pair := range [...][2]segment{{s, t}, {t, s}} {
		for _, p := range [...][2]float64{pair[0].a, pair[0].b} {
			if pair[1].holds(p) && !slices.Contains(shared, p) {
				shared = append(shared, p)
			}
		}
	}
	if len(shared) > 1 || len(shared) == 1 && touching {
		return shared[0], true
	}
	return [2]float64{}, false
}

// Axes returns the two ordinates in which a ring of dim ordinates is best seen: x and y, unless it stands upright, as a wall does.
func Axes(ring []float64, dim int) [2]int {
	var normal [3]float64 // by Newell's method
	for i := dim; dim >= 3 && i < len(ring); i += dim {
		p, q := ring[i-dim:], ring[i:]
		for axis := range normal {
			u, v := (axis+1)%3, (axis+2)%3
			normal[axis] += (p[u] - q[u]) * (p[v] - ring[v] + q[v] - ring[v])
		}
	}
	switch x, y, z := math.Abs(normal[0]), math.Abs(normal[1]), math.Abs(normal[2]); {
	case z >= max(x, y):
		return [2]int{0, 1}
	case x > y:
		return [2]int{1, 2}
	}
	return [2]int{0, 2}
}
