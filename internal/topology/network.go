// This file holds lines as a network, in which they meet at their ends, and follows them into chains and loops.

package topology

import (
	"cmp"
	"math"
	"slices"
)

// Network is lines of two or more positions, each with Dim ordinates. They meet where their ends are equal.
type Network struct {
	Dim   int // at least 2
	Lines [][]float64
}

// Step is a way along one line of a network.
type Step struct {
	Line     int
	Reversed bool
}

// Path is steps, each of which starts where the last has ended.
type Path []Step

// place is a position, as far as it matters for meeting another.
type place [3]float64

// at returns the ith position on the way of a step.
func (n Network) at(s Step, i int) (p place) {
	line := n.Lines[s.Line]
	if s.Reversed {
		i = n.length(s) - 1 - i
	}
	copy(p[:], line[i*n.Dim:(i+1)*n.Dim])
	return p
}

func (n Network) length(s Step) int  { return len(n.Lines[s.Line]) / n.Dim }
func (n Network) start(s Step) place { return n.at(s, 0) }
func (n Network) end(s Step) place   { return n.at(s.back(), 0) }

func (s Step) back() Step { return Step{s.Line, !s.Reversed} }

func (p Path) back() Path {
	back := make(Path, len(p))
	for i, s := range p {
		back[len(p)-1-i] = s.back()
	}
	return back
}

// course is the same for two steps that go the same way. Lines that differ further on would overlap, which edges do not.
type course struct {
	first, second, last place
	length              int
}

func (n Network) courseOf(s Step) course {
	return course{n.start(s), n.at(s, 1), n.end(s), n.length(s)}
}

// plan is the axes x and y.
var plan = [2]int{0, 1}

// outline returns the positions of a path, in two of their ordinates.
func (n Network) outline(p Path, axes [2]int) (xy []float64) {
	for _, s := range p {
		for i := range n.length(s) {
			position := n.at(s, i)
			xy = append(xy, position[axes[0]], position[axes[1]])
		}
	}
	return xy
}

// signedArea returns twice the area within a ring, which is positive if it runs counterclockwise.
func signedArea(xy []float64) (area float64) {
	for i := 2; i+3 < len(xy); i += 2 {
		area += (xy[i]-xy[0])*(xy[i+3]-xy[1]) - (xy[i+2]-xy[0])*(xy[i+1]-xy[1])
	}
	return area
}

// Chains strings the lines together, each in its own direction. Of several ways on, it takes the first in the list.
func (n Network) Chains() (chains []Path) {
	leaving := map[place][]int{}
	surplus := map[place]int{} // how many more lines leave a place than reach it
	for i := range n.Lines {
		s := Step{Line: i}
		leaving[n.start(s)] = append(leaving[n.start(s)], i)
		surplus[n.start(s)]++
		surplus[n.end(s)]--
	}
	taken := make([]bool, len(n.Lines))
	follow := func(line int) {
		var chain Path
		for !taken[line] {
			taken[line] = true
			chain = append(chain, Step{Line: line})
			end := n.end(Step{Line: line})
			ways := leaving[end]
			for len(ways) > 0 && taken[line] {
				line, ways = ways[0], ways[1:]
			}
			leaving[end] = ways
		}
		chains = append(chains, chain)
	}
	for i := range n.Lines { // first from where a chain must start,
		if start := n.start(Step{Line: i}); !taken[i] && surplus[start] > 0 {
			surplus[start]--
			follow(i)
		}
	}
	for i := range n.Lines { // and then round the loops
		if !taken[i] {
			follow(i)
		}
	}
	slices.SortFunc(chains, func(a, b Path) int { return a[0].Line - b[0].Line })
	return chains
}

// Groups returns the indexes of the lines, grouped by whether one can be reached from another through shared positions.
func (n Network) Groups() (groups [][]int) {
	through := map[place][]int{}
	places := func(line int, visit func(place)) {
		for i := range n.length(Step{Line: line}) {
			visit(n.at(Step{Line: line}, i))
		}
	}
	for line := range n.Lines {
		places(line, func(p place) { through[p] = append(through[p], line) })
	}
	reached := make([]bool, len(n.Lines))
	for first := range n.Lines {
		var group []int
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			line := queue[0]
			if reached[line] {
				continue
			}
			reached[line] = true
			group = append(group, line)
			places(line, func(p place) {
				queue = append(queue, through[p]...)
				delete(through, p)
			})
		}
		if group != nil {
			slices.Sort(group)
			groups = append(groups, group)
		}
	}
	return groups
}

// trail is a way through a network, from which a loop is cut as soon as it comes to a place again. So no loop touches itself.
type trail struct {
	steps   Path
	starts  []place
	visited map[place]int // the index of the step that starts there
	loops   []Path
}

func (t *trail) extend(s Step, from, to place) {
	if t.visited == nil {
		t.visited = map[place]int{}
	}
	t.visited[from] = len(t.steps)
	t.steps = append(t.steps, s)
	t.starts = append(t.starts, from)
	if first, again := t.visited[to]; again {
		t.loops = append(t.loops, slices.Clone(t.steps[first:]))
		t.cutBack(first)
	}
}

func (t *trail) cutBack(length int) {
	for _, start := range t.starts[length:] {
		delete(t.visited, start)
	}
	t.steps = t.steps[:length]
	t.starts = t.starts[:length]
}

// nesting returns for each ring the one directly around it, or none, and how many are around it in all.
// It is false if rings cross or overlap.
func nesting(rings Polygon) (parents, depths []int, ok bool) {
	s := newSweep([]Polygon{rings})
	for i, xy := range rings {
		if s.addRing(xy, i) != nil {
			return nil, nil, false
		}
	}
	if s.run() != nil {
		return nil, nil, false
	}
	outerFirst := make([]int, len(rings))
	areas := make([]float64, len(rings))
	for i := range rings {
		parents = append(parents, s.rings[i].parent)
		outerFirst[i] = i
		areas[i] = -math.Abs(signedArea(rings[i]))
	}
	sortBy(outerFirst, areas)
	depths = make([]int, len(rings))
	for _, i := range outerFirst {
		if parents[i] != none {
			depths[i] = depths[parents[i]] + 1
		}
	}
	return parents, depths, true
}

// sortBy sorts indexes by their keys.
func sortBy(indexes []int, keys []float64) {
	slices.SortStableFunc(indexes, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
}

// polygonsOf gives each ring of an even depth the rings directly within it as holes.
func polygonsOf(rings []Path, parents, depths []int) (polygons [][]Path) {
	polygonOf := make([]int, len(rings))
	for i, ring := range rings {
		if depths[i]%2 == 0 {
			polygonOf[i] = len(polygons)
			polygons = append(polygons, []Path{ring})
		}
	}
	for i, ring := range rings {
		if depths[i]%2 == 1 {
			owner := polygonOf[parents[i]]
			polygons[owner] = append(polygons[owner], ring)
		}
	}
	return polygons
}
