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

// maxSteps lets a local frame reach one that is tied to WGS 84 only by way of ETRF2000 and ETRS89.
const maxSteps = 5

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
	if fewest, connected := s.away[from]; connected {
		s.extend(nil, []uint16{from}, min(fewest+1, maxSteps))
	}
	return s.routes
}

// extend goes on from the last of the frames that r has visited.
func (s *search) extend(r route, visited []uint16, left int) {
	here := visited[len(visited)-1]
	if s.away[here] == 0 {
		s.routes = append(s.routes, slices.Clone(r))
		return
	}
	for _, next := range s.steps[here] {
		if s.away[next.end()] < left && !slices.Contains(visited, next.end()) {
			s.extend(append(r, next), append(visited, next.end()), left-1)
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
	area   Area    // that all its steps hold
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
	f := fit{route: r, area: areas[r[0].area]}
	for _, s := range r {
		area := areas[s.area]
		f.area = f.area.intersect(area)
		f.gap += area.distance(data.centre())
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
	f.share = f.area.intersect(data).size() / data.size()
	f.cost *= math.Pow(perExtraStep, float64(len(r)-1))
	return f
}

// choose returns the most accurate of the routes that hold the data, or else of those that come nearest to it.
func choose(routes []route, data, use Area) route {
	fits := make([]fit, len(routes))
	most := 0.0
	for i, r := range routes {
		fits[i] = r.fit(data, use)
		most = max(most, fits[i].share)
	}
	if most > 0 {
		// The corners of a box round a country's data stick out of the country's own box, so nearly all is enough.
		fits = slices.DeleteFunc(fits, func(f fit) bool { return f.share < 0.9*most })
	} else {
		fits = nearest(fits, data)
	}
	best := slices.MinFunc(fits, compareCost)
	fits = slices.DeleteFunc(fits, func(f fit) bool { return compareCost(f, best) > 0 })
	return likeliest(fits, data)
}

// nearest is for data that no route holds. A detour by another datum is then no better founded than a direct way.
func nearest(fits []fit, data Area) []fit {
	tooFar := func(f fit) bool { return !f.route.reaches(data) }
	if near := slices.DeleteFunc(slices.Clone(fits), tooFar); len(near) > 0 {
		fits = near
	}
	best := slices.MinFunc(fits, func(a, b fit) int { return cmp.Or(len(a.route)-len(b.route), cmp.Compare(a.gap, b.gap)) })
	const alike = 0.1 // degrees: the boxes of one country differ a little
	return slices.DeleteFunc(fits, func(f fit) bool { return len(f.route) > len(best.route) || f.gap > best.gap+alike })
}

func compareCost(a, b fit) int { return cmp.Or(cmp.Compare(a.cost, b.cost), len(a.route)-len(b.route)) }

// likeliest chooses among routes that are as accurate as each other. Areas are only boxes. One inside another is
// the more particular, as Sardinia's is in that of mainland Italy. Where two overlap, as those of Czechia and
// Slovakia do, the data more likely belongs to the one whose middle it is nearer. In the same area a null shift
// wins, since the others are for one epoch.
func likeliest(fits []fit, data Area) route {
	particular := slices.DeleteFunc(slices.Clone(fits), func(outer fit) bool {
		return slices.ContainsFunc(fits, func(inner fit) bool { return outer.area.surrounds(inner.area) })
	})
	return slices.MinFunc(particular, func(a, b fit) int {
		return cmp.Or(cmp.Compare(a.area.offCentre(data), b.area.offCentre(data)), a.shifts-b.shifts)
	}).route
}
