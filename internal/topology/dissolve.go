// This file merges faces that share lines.

package topology

import (
	"cmp"
	"math"
	"slices"
)

// Area is a polygon in a network: its exterior, and then its holes.
type Area struct {
	Rings []Path
	Hole  bool // it is taken away from the others
}

// Dissolve returns the polygons that the areas make together, with exteriors that run counterclockwise.
// It is false if they overlap in plan or stand upright, or if a hole is not within the others.
func (n Network) Dissolve(areas []Area) (polygons [][]Path, ok bool) {
	border, ok := n.border(areas)
	if !ok || len(border) == 0 {
		return nil, false
	}
	rings, ok := n.trace(border)
	if !ok {
		return nil, false
	}
	outlines := make(Polygon, len(rings))
	for i, ring := range rings {
		outlines[i] = n.outline(ring, plan)
	}
	parents, depths, ok := nesting(outlines)
	if !ok {
		return nil, false
	}
	for i, xy := range outlines {
		if isExterior := depths[i]%2 == 0; isExterior != (signedArea(xy) > 0) {
			return nil, false
		}
	}
	return polygonsOf(rings, parents, depths), true
}

// border returns the steps that have the whole on their left and nothing on their right.
func (n Network) border(areas []Area) (border Path, ok bool) {
	open := map[course]int{} // indexes into all
	var all Path
	var shared []bool
	isOpen := func(s Step) bool {
		_, is := open[n.courseOf(s)]
		return is
	}
	for _, holes := range [...]bool{false, true} {
		for _, area := range areas {
			if area.Hole != holes {
				continue
			}
			steps, ok := n.around(area)
			if !ok {
				return nil, false
			}
			if holes && !slices.ContainsFunc(steps, func(s Step) bool { return !isOpen(s) }) { // it is a hole already
				continue
			}
			for _, s := range steps {
				if isOpen(s) {
					return nil, false
				}
				twin, isShared := open[n.courseOf(s.back())]
				if isShared {
					shared[twin] = true
					delete(open, n.courseOf(s.back()))
					continue
				}
				open[n.courseOf(s)] = len(all)
				all = append(all, s)
				shared = append(shared, false)
			}
		}
	}
	for i, s := range all {
		if !shared[i] {
			border = append(border, s)
		}
	}
	return border, true
}

// around returns the steps of an area's rings, so turned that what remains is on their left.
func (n Network) around(area Area) (steps Path, ok bool) {
	for i, ring := range area.Rings {
		size := signedArea(n.outline(ring, plan))
		if !(math.Abs(size) > 0) {
			return nil, false
		}
		isExterior := i == 0
		keepsInside := isExterior != area.Hole // a hole in what is taken away remains
		if keepsInside != (size > 0) {
			ring = ring.back()
		}
		steps = append(steps, ring...)
	}
	return steps, true
}

// trace follows a border into rings. Where it has a choice it turns as far left as it can, and so keeps to one piece of the whole.
func (n Network) trace(border Path) (rings []Path, ok bool) {
	leaving := map[place]Path{}
	for _, s := range border {
		leaving[n.start(s)] = append(leaving[n.start(s)], s)
	}
	for _, ways := range leaving {
		slices.SortFunc(ways, func(a, b Step) int { return cmp.Compare(n.heading(a), n.heading(b)) })
	}
	taken := make([]bool, len(n.Lines))
	var t trail
	for _, s := range border {
		for !taken[s.Line] {
			taken[s.Line] = true
			t.extend(s, n.start(s), n.end(s))
			ways := leaving[n.end(s)]
			if len(ways) == 0 {
				return nil, false
			}
			after, _ := slices.BinarySearchFunc(ways, n.heading(s.back()), func(way Step, back float64) int {
				return cmp.Compare(n.heading(way), back)
			})
			s = ways[(after+len(ways)-1)%len(ways)]
		}
		if len(t.steps) > 0 {
			return nil, false
		}
	}
	return t.loops, true
}

// heading returns the angle at which a step sets out.
func (n Network) heading(s Step) float64 {
	from, to := n.at(s, 0), n.at(s, 1)
	return math.Atan2(to[1]-from[1], to[0]-from[0])
}
