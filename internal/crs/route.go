// This file finds the ways from one datum to another, and chooses among them.

package crs

import (
	"cmp"
	"math"
	"slices"
)

// operation is a row of the table of datum shifts. Of those that differ in nothing else, the newest comes first.
type operation struct {
	code     int32  // 0 for a tie that is no operation of EPSG's
	from, to uint16 // frames
	area     uint16 // index
	offshore bool   // the area has no land, though its box may
	accuracy float64
	helmert  helmert
}

func (o *operation) null() bool { return o.helmert == helmert{} }

// A step is an operation in one of its two directions.
type step struct {
	*operation
	backward bool
}

func (s step) end() uint16 {
	if s.backward {
		return s.from
	}
	return s.to
}

// A route leads from one frame to another.
type route []step

// maxSteps lets a local frame reach another by way of ETRF2000, ETRS89 and WGS 84.
const maxSteps = 4

// search finds the routes to one frame.
type search struct {
	steps  map[uint16][]step // from each frame
	away   map[uint16]int    // the fewest steps from each frame to the goal
	routes []route
}

// findRoutes returns the shortest routes between two frames, and those with one step more.
func findRoutes(from, to uint16) []route {
	s := search{steps: map[uint16][]step{}, away: map[uint16]int{to: 0}}
	for i := range operations {
		o := &operations[i]
		s.steps[o.from] = append(s.steps[o.from], step{o, false})
		s.steps[o.to] = append(s.steps[o.to], step{o, true})
	}
	for queue := []uint16{to}; len(queue) > 0; queue = queue[1:] {
		for _, next := range s.steps[queue[0]] {
			if _, seen := s.away[next.end()]; !seen {
				s.away[next.end()] = s.away[queue[0]] + 1
				queue = append(queue, next.end())
			}
		}
	}
	fewest, connected := s.away[from]
	for limit := fewest + 1; connected && s.routes == nil && limit <= maxSteps+1; limit++ {
		s.extend(nil, []uint16{from}, Area{-180, -90, 180, 90}, min(limit, maxSteps))
	}
	return s.routes
}

// extend goes on from the last of the frames that r has visited. The steps that shift must have some area in common.
func (s *search) extend(r route, visited []uint16, common Area, left int) {
	here := visited[len(visited)-1]
	if s.away[here] == 0 {
		s.routes = append(s.routes, slices.Clone(r))
		return
	}
	for _, next := range s.steps[here] {
		if s.away[next.end()] >= left || slices.Contains(visited, next.end()) {
			continue
		}
		within := common
		if !next.null() {
			within = common.intersect(areas[next.area])
		}
		if within.size() > 0 {
			s.extend(append(r, next), append(visited, next.end()), within, left-1)
		}
	}
}

func (r route) shifts() bool { return slices.ContainsFunc(r, func(s step) bool { return !s.null() }) }

func (r route) accuracy() (metres float64) {
	for _, s := range r {
		metres += s.accuracy
	}
	return math.Round(metres*1e6) / 1e6 // so that 0.1 and 0.2 make 0.3
}

func (r route) affine() affine {
	all := helmert{}.affine()
	for _, s := range r {
		one := s.helmert.affine()
		if s.backward {
			one = one.inverse()
		}
		all = all.then(one)
	}
	return all
}

// reaches reports whether each step that shifts is meant for somewhere near the data.
func (r route) reaches(data Area) bool {
	return !slices.ContainsFunc(r, func(s step) bool {
		area := areas[s.area]
		apart := area.intersect(data).size() == 0 && area.distance(data.centre()) > far
		return apart && !s.null()
	})
}

// fit says how well a route suits some data.
type fit struct {
	route  route
	share  float64 // of the data that all its steps hold
	gap    float64 // degrees from the middle of the data to the steps' areas
	cost   float64 // the accuracy, made worse for each reason to doubt it
	size   float64 // of the smallest area
	shifts int     // the number of steps that are not null
}

// What multiplies the cost of a route.
const (
	perExtraStep = 2  // EPSG's direct operation is what other programs use
	ifOffshore   = 10 // the box of a sea takes in the countries round it
	ifTiny       = 2  // data that starts in one oil field or town seldom stays there
)

// fit judges r for data in systems that are both meant for the area of use.
func (r route) fit(data, use Area) fit {
	f := fit{route: r, size: math.Inf(1)}
	held := data
	for _, s := range r {
		area := areas[s.area]
		held = held.intersect(area)
		f.gap += area.distance(data.centre())
		f.size = min(f.size, area.size())
		// An operation for nearly all the area of use is the one that is meant, however small or wet.
		partial := area.size() < use.size()/10
		switch {
		case s.offshore && area != use:
			f.cost += s.accuracy * ifOffshore
		case partial && area.size() < 1:
			f.cost += s.accuracy * ifTiny
		default:
			f.cost += s.accuracy
		}
		if !s.null() {
			f.shifts++
		}
	}
	f.share = held.size() / data.size()
	f.cost *= math.Pow(perExtraStep, float64(len(r)-1))
	return f
}

// choose returns the most accurate of the routes that hold the data, or else of those that come nearest to it.
func choose(routes []route, data, use Area) route {
	fits := make([]fit, len(routes))
	most, nearest := 0.0, math.Inf(1)
	for i, r := range routes {
		fits[i] = r.fit(data, use)
		most = max(most, fits[i].share)
		nearest = min(nearest, fits[i].gap)
	}
	// The corners of a box round a country's data stick out of the country's own box, so nearly all is enough.
	fits = slices.DeleteFunc(fits, func(f fit) bool {
		if most > 0 {
			return f.share < 0.9*most
		}
		return f.gap > nearest+0.1
	})
	// Of two areas the smaller is the likelier: the box of mainland Italy holds Sardinia.
	return slices.MinFunc(fits, func(a, b fit) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), len(a.route)-len(b.route), cmp.Compare(a.size, b.size), a.shifts-b.shifts)
	}).route
}
