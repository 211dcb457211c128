// This file settles the dimension of a posList that states none, and makes the lists of one geometry agree.

package gml

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gml/gml/internal/tuples"
)

// dimensions is what the lists of the outermost geometry have shown so far.
type dimensions struct {
	assumed int    // of the first posList that took its dimension from outside the geometry
	found   int    // of a posList that did not fit the assumed one
	sure    uint64 // a bit for each dimension that some positions have for certain
}

func (d *dimensions) confirm(dim int) { d.sure |= 1 << dim }

func (d *dimensions) isSure(dim int) bool { return d.sure&(1<<dim) != 0 }

// rival returns the dimension that the assumed one may have to give way to, or 0.
func (d *dimensions) rival() int {
	switch {
	case d.isSure(d.assumed):
		return 0
	case d.assumed == 2:
		return 3
	case d.assumed == 3:
		return 2
	}
	return 0
}

// beginLists forgets the lists of the last geometry, unless the next is a part of it.
func (r *reader) beginLists() {
	if r.nesting == 0 {
		r.lists = dimensions{}
	}
}

// wantOf returns what a class asks of a list that has all its positions.
func wantOf(c *geometryClass) tuples.Want {
	want := tuples.Want{Min: c.least, Max: c.most, Ring: c.shape == shapeRing}
	if want.Ring {
		want.Min-- // an open ring can be closed
	}
	want.Odd = c.name == "Arc" || c.name == "ArcString"
	return want
}

// want returns what the geometry asks of the list that is being read.
func (r *reader) want(d *draft, l *positionList) tuples.Want {
	var want tuples.Want
	switch {
	case l.tag != tagCoordinates && l.tag != tagPosList:
		want.Max = 1
	case !d.guess && d.dim == 0: // or else the number of positions is open
		want = wantOf(d.class)
	}
	if r.scope.dimFixed {
		want.Dim = r.scope.dim
	}
	want.Likely = cmp.Or(d.dim, r.lists.found, r.scope.dim, r.scope.usualDim, r.scope.srsDim)
	return want
}

// listDimension returns the dimension of a posList, or 0 if its numbers do not fit it.
func (r *reader) listDimension(d *draft, l *positionList, numbers []float64) int {
	want, count := r.want(d, l), len(numbers)
	if want.Dim == 0 && l.count > 0 && count%l.count == 0 {
		if byCount := count / l.count; r.scope.dim == 0 || tuples.IsSpatial(byCount) {
			want.Dim = byCount
		}
	}
	dim := want.Dimension(numbers)
	switch likely := cmp.Or(want.Likely, 2); {
	case count%dim != 0:
		r.fail(l.at, fmt.Errorf("%w; a posList in another dimension needs srsDimension", tuples.Divisible(count, dim, 0)))
		return 0
	case want.Dim != 0:
		r.lists.confirm(dim)
	case dim != likely:
		r.foundDimension(l.at, likely, dim)
	case r.lists.assumed == 0 || r.lists.assumed == dim:
		r.lists.assumed = dim
	default:
		r.lists.confirm(dim)
	}
	if l.count > 0 && l.count != count/dim {
		r.repair(l.at, fmt.Errorf("a posList has %d positions, but its count is %d", count/dim, l.count))
	}
	return dim
}

// foundDimension notes that the lists of a geometry have another dimension than its surroundings suggest.
func (r *reader) foundDimension(at place, likely, dim int) {
	if r.lists.found != dim {
		r.repair(at, fmt.Errorf("a posList with no srsDimension is read in %d dimensions, since it does not fit in %d", dim, likely))
	}
	r.lists.found = dim
	r.lists.confirm(dim)
}

// agreeParts reads the parts of a geometry in the rival dimension, if they all fit it and something speaks for it.
func (r *reader) agreeParts(d *draft) {
	from, to := r.lists.assumed, r.lists.rival()
	if to == 0 {
		return
	}
	isLine := d.class.shape == shapeJoined || d.class.shape == shapeJoinedRing
	// The members of a collection may differ, unless a list has shown that the assumption is wrong.
	mustAgree := isLine || d.class.shape.isPolygon()
	shown := r.lists.found == to || mustAgree && r.lists.isSure(to)
	if !shown && !isLine {
		return
	}
	if shown || !r.linesMeet(d, from, from) && r.linesMeet(d, from, to) {
		r.regroupParts(d, from, to)
	}
	if isLine && len(d.parts) > 1 { // once they are joined, the lists cannot be told apart
		r.lists.confirm(from)
	}
}

// linesMeet reports whether the parts of a line would join up, and close if it is a ring, with the lists of one
// dimension read in another.
func (r *reader) linesMeet(d *draft, from, to int) bool {
	var first, previous []float64
	meet, started := true, false
	for _, part := range d.parts {
		segments := []Segment{{}} // a link, whose ends are not known
		if curve, ok := part.(*Curve); ok {
			segments = curve.Segments
		} else if list := coordsOf(part); list != nil {
			segments[0] = Segment{Kind: straightSegment, Coords: *list}
		}
		for _, s := range segments {
			if s.Coords.Dim == from && from != to {
				s.Coords = regrouped(s.Coords, to, r.scope.swap)
			}
			start, end := s.ends()
			if !started {
				first = start
			}
			started = true
			meet = meet && !apart(previous, start)
			previous = end
		}
	}
	return meet && (d.class.shape != shapeJoinedRing || !apart(previous, first))
}

// apart reports whether two positions are both known, and differ.
func apart(a, b []float64) bool { return a != nil && b != nil && !slices.Equal(a, b) }

// regroupParts gives the lists of one dimension among the parts another, if they all fit it.
func (r *reader) regroupParts(d *draft, from, to int) {
	type change struct {
		list    *Coords
		becomes Coords
	}
	var changes []change
	fits := true
	eachList(d.parts, func(list *Coords, class, srs string) {
		if list.Dim != from {
			return
		}
		becomes := regrouped(*list, to, scope{}.withSRS(srs, r.opts.axis).swap)
		want := wantOf(classNamed(class))
		fits = fits && want.Fit(becomes.Flat, to) == tuples.Whole
		changes = append(changes, change{list, becomes})
	})
	if !fits || changes == nil {
		return
	}
	for _, c := range changes {
		*c.list = c.becomes
	}
	r.foundDimension(d.at, from, to)
}

// regrouped returns a copy of a list with the numbers of the file in positions of another dimension.
func regrouped(c Coords, dim int, swapped bool) Coords {
	c.Flat = slices.Clone(c.Flat)
	if swapped {
		c.swapAxes()
	}
	c.Dim = dim
	if swapped {
		c.swapAxes()
	}
	return c
}
