// This file makes the rings of a face from its edges.

package topology

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// ErrOpen says that the edges of a face enclose nothing, or not all of it.
var ErrOpen = errors.New("its edges do not close")

const (
	// gapSlack is how far apart two ends may lie and still meet, as a part of the diagonal of the face.
	gapSlack = 1e-3
	// mostLooseEnds bounds the work on edges that do not fit together, which is quadratic.
	mostLooseEnds = 200
)

// Face returns the polygons that the lines bound, each as its rings with the exterior first. The lines may come in any
// order and direction, and a ring runs the way that most of its lines do. One that comes twice has the face on both
// sides, and bounds nothing.
//
// Mended says that ends which nearly meet were taken to meet, or that a line within the face leads nowhere.
func (n Network) Face() (polygons [][]Path, mended bool, err error) {
	lines := n.unpaired()
	snapped := n.nearMisses(lines)
	rings, spare := n.loops(lines, snapped)
	rings = slices.DeleteFunc(rings, n.isCollapsed)
	if len(rings) == 0 || len(spare) > mostLooseEnds {
		return nil, false, ErrOpen
	}
	axes := n.axesOf(rings)
	outlines := make(Polygon, len(rings))
	for i, ring := range rings {
		outlines[i] = n.outline(ring, axes)
		rings[i] = asStated(ring)
	}
	for _, s := range spare { // or else it is a part of an exterior that is open, and the rings are its holes
		xy := n.outline(Path{s}, axes)
		middle := point{(xy[0] + xy[2]) / 2, (xy[1] + xy[3]) / 2}
		if !slices.ContainsFunc(outlines, func(ring []float64) bool { return encloses(ring, middle) }) {
			return nil, false, ErrOpen
		}
	}
	return arrange(rings, outlines), len(snapped)+len(spare) > 0, nil
}

// unpaired returns the lines that are left once any two alike are taken out.
func (n Network) unpaired() (lines []Step) {
	waiting := map[course]int{}
	paired := make([]bool, len(n.Lines))
	for i := range n.Lines {
		s := Step{Line: i}
		key := n.courseOf(s)
		if _, found := waiting[key]; !found {
			key = n.courseOf(s.back())
		}
		if twin, found := waiting[key]; found {
			paired[i], paired[twin] = true, true
			delete(waiting, key)
		} else {
			waiting[n.courseOf(s)] = i
		}
	}
	for i := range n.Lines {
		if !paired[i] {
			lines = append(lines, Step{Line: i})
		}
	}
	return lines
}

// nearMisses maps the ends that no line goes on from to another such end that is close by.
func (n Network) nearMisses(lines []Step) map[place]place {
	degrees := map[place]int{}
	for _, s := range lines {
		degrees[n.start(s)]++
		degrees[n.end(s)]++
	}
	var loose []place
	for _, s := range lines {
		for _, end := range [...]place{n.start(s), n.end(s)} {
			if degrees[end]%2 == 1 {
				loose = append(loose, end)
				degrees[end] = 0
			}
		}
	}
	if len(loose) == 0 || len(loose) > mostLooseEnds {
		return nil
	}
	snapped := map[place]place{}
	slack := gapSlack * n.diagonal()
	for len(loose) > 1 {
		end := loose[0]
		loose = loose[1:]
		nearest := slices.MinFunc(loose, func(a, b place) int { return cmp.Compare(apart(a, end), apart(b, end)) })
		if apart(nearest, end) <= slack {
			snapped[end] = nearest
			loose = slices.DeleteFunc(loose, func(p place) bool { return p == nearest })
		}
	}
	return snapped
}

func apart(a, b place) float64 { return math.Hypot(math.Hypot(a[0]-b[0], a[1]-b[1]), a[2]-b[2]) }

// diagonal returns the size of the network in plan. Heights are left out, since they may be in another unit.
func (n Network) diagonal() float64 {
	low := n.start(Step{})
	high := low
	for _, line := range n.Lines {
		for position := range slices.Chunk(line, n.Dim) {
			for axis := range 2 {
				low[axis] = min(low[axis], position[axis])
				high[axis] = max(high[axis], position[axis])
			}
		}
	}
	return apart(low, high)
}

// loops follows the lines in either direction. It returns the loops that they make, and the steps that lead nowhere.
func (n Network) loops(lines []Step, snapped map[place]place) (loops []Path, spare Path) {
	start := func(s Step) place {
		if other, moved := snapped[n.start(s)]; moved {
			return other
		}
		return n.start(s)
	}
	leaving := map[place]Path{}
	for _, s := range slices.Concat(lines, Path(lines).back()) { // a line's own direction is tried first
		leaving[start(s)] = append(leaving[start(s)], s)
	}
	taken := make([]bool, len(n.Lines))
	var t trail
	for _, first := range lines {
		for here := start(first); len(leaving[here]) > 0 || len(t.steps) > 0; {
			ways := leaving[here]
			if len(ways) == 0 { // a dead end
				last := len(t.steps) - 1
				spare = append(spare, t.steps[last])
				here = t.starts[last]
				t.cutBack(last)
				continue
			}
			leaving[here] = ways[1:]
			if s := ways[0]; !taken[s.Line] {
				taken[s.Line] = true
				t.extend(s, here, start(s.back()))
				here = start(s.back())
			}
		}
	}
	return t.loops, spare
}

// isCollapsed reports whether a loop has too few positions to go round anything.
func (n Network) isCollapsed(loop Path) bool {
	sides := 0
	for _, s := range loop {
		sides += n.length(s) - 1
	}
	return sides < 3
}

// axesOf returns the ordinates in which rings are best told apart: those of the plan, unless they stand upright.
func (n Network) axesOf(rings []Path) (best [2]int) {
	const upright = 1e-9 // of the area from the side, below which that in plan is only rounding
	best = plan
	most := math.Abs(signedArea(n.outline(rings[0], best))) / upright
	if n.Dim == 2 {
		return best
	}
	for _, axes := range [...][2]int{{0, 2}, {1, 2}} {
		if area := math.Abs(signedArea(n.outline(rings[0], axes))); area > most {
			best, most = axes, area
		}
	}
	return best
}

// asStated turns a ring round if most of its lines run the other way.
func asStated(ring Path) Path {
	against := 0
	for _, s := range ring {
		if s.Reversed {
			against++
		}
	}
	if 2*against > len(ring) {
		return ring.back()
	}
	return ring
}

// encloses reports whether a point lies within a ring.
func encloses(xy []float64, p point) (inside bool) {
	for i := 2; i < len(xy); i += 2 {
		a, b := point(xy[i-2:]), point(xy[i:])
		straddles := a[1] > p[1] != (b[1] > p[1])
		if straddles && p[0] < a[0]+(p[1]-a[1])*(b[0]-a[0])/(b[1]-a[1]) {
			inside = !inside
		}
	}
	return inside
}

// arrange tells exteriors from holes. If rings cross, the largest is the exterior, and the polygon is as invalid as it was stated.
func arrange(rings []Path, outlines Polygon) [][]Path {
	if len(rings) == 1 {
		return [][]Path{rings}
	}
	if parents, depths, ok := nesting(outlines); ok {
		return polygonsOf(rings, parents, depths)
	}
	largest, most := 0, 0.0
	for i, xy := range outlines {
		if area := math.Abs(signedArea(xy)); area > most {
			largest, most = i, area
		}
	}
	rings[0], rings[largest] = rings[largest], rings[0]
	return [][]Path{rings}
}
