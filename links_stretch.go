// This file cuts a linked curve down to the stretch between its neighbours. AIXM's rings refer to a whole
// border in that way, whichever way it runs.

package gml

import (
	"errors"
	"math"
	"slices"
)

// borderSlack is how far the end of a neighbour may lie from a linked curve, as a part of the length of the stretch.
// Such ends are published apart from the border, and rounded.
const borderSlack = 0.02

var (
	errApart     = errors.New("its target does not meet the parts of the curve before and after it")
	errEitherWay = errors.New("its target is closed, so the stretch between its neighbours could run either way round")
	errBridged   = errors.New("its target does not quite meet its neighbours; a straight line joins them")
)

// curveMember is a member of a curve, with the link that it came by, if any.
type curveMember struct {
	line        Geometry
	href        string
	ofFeature   bool      // the link is to a feature, and line is its geometry
	first, last []float64 // nil if they cannot be told
}

// curveChain is the members of a curve. In a ring, the first follows the last.
type curveChain struct {
	members []curveMember
	ring    bool
	srs     string
}

// lines returns the members, with the linked ones cut to meet their neighbours. It tells repair of a gap that remains.
// A link to a curve does name that curve, so it stays whole if it cannot be cut. One to a feature is then an error.
func (c *curveChain) lines(repair func(error)) ([]Geometry, error) {
	var whole []Geometry
	for _, m := range c.members {
		whole = append(whole, m.line)
	}
	toFeature := slices.ContainsFunc(c.members, func(m curveMember) bool { return m.ofFeature })
	c.findEnds(toFeature)
	gap := c.firstGap()
	if gap == "" {
		return whole, nil
	}
	lines, bridged, err := c.cut()
	if err != nil {
		if toFeature {
			return nil, err
		}
		lines = whole
		bridged = gap
	}
	if bridged != "" {
		repair(&LinkError{bridged, errBridged})
	}
	return lines, nil
}

// findEnds sets the ends that the members state, and if asked, those that have to be computed, as an arc's by its centre.
func (c *curveChain) findEnds(compute bool) {
	for i := range c.members {
		m := &c.members[i]
		if segments, _ := segmentsOf([]Geometry{m.line}); segments != nil {
			m.first, _ = segments[0].ends()
			_, m.last = segments[len(segments)-1].ends()
		}
		stated := m.first != nil && m.last != nil
		if stated || !compute {
			continue
		}
		if path := pathOf(m.line, c.srs); path.Coords.Len() > 0 {
			m.first = path.Coords.At(0)
			m.last = path.Coords.At(path.Coords.Len() - 1)
		}
	}
}

// pair returns the members that meet at the end of member i, if there are two, both ends are known and one is linked.
func (c *curveChain) pair(i int) (before, after *curveMember, ok bool) {
	if i == len(c.members)-1 && !c.ring {
		return nil, nil, false
	}
	before = &c.members[i]
	after = &c.members[(i+1)%len(c.members)]
	known := before.last != nil && after.first != nil
	return before, after, known && before.href+after.href != ""
}

// firstGap returns the first link whose target does not meet a neighbour, or "".
func (c *curveChain) firstGap() string {
	for i := range c.members {
		before, after, ok := c.pair(i)
		switch {
		case !ok || coincide(before.last, after.first):
		case before.href != "":
			return before.href
		default:
			return after.href
		}
	}
	return ""
}

// cut returns the members cut to their joints, and a link whose target lies a little off one of them.
func (c *curveChain) cut() (lines []Geometry, bridged string, err error) {
	joints, err := c.joints()
	if err != nil {
		return nil, "", err
	}
	for i, m := range c.members {
		from := joints[(i+len(joints)-1)%len(joints)]
		to := joints[i]
		startsThere := from == nil || coincide(from, m.first)
		endsThere := to == nil || coincide(to, m.last)
		if m.href == "" || startsThere && endsThere {
			lines = append(lines, m.line)
			continue
		}
		path := pathOf(m.line, c.srs)
		var exact bool
		path.Coords, exact, err = stretchOf(path.Coords, from, to)
		if err != nil {
			return nil, "", &LinkError{m.href, err}
		}
		if !exact {
			bridged = m.href
		}
		lines = append(lines, &Curve{Segments: []Segment{path}})
	}
	return lines, bridged, nil
}

// joints returns the position at which each member gives way to the next. It is nil where that is the member's own end.
func (c *curveChain) joints() ([][]float64, error) {
	joints := make([][]float64, len(c.members))
	var open []int
	for i := range c.members {
		switch before, after, ok := c.pair(i); {
		case !ok:
		case before.href == "" || coincide(before.last, after.first):
			joints[i] = before.last
		case after.href == "":
			joints[i] = after.first
		default:
			open = append(open, i)
		}
	}
	for _, i := range open {
		before, after, _ := c.pair(i)
		ofFeatures := before.ofFeature || after.ofFeature
		if before != after && ofFeatures {
			n := len(joints)
			joints[i] = c.junction(before, after, joints[(i+n-1)%n], joints[(i+1)%n])
		}
		if joints[i] == nil {
			return nil, &LinkError{before.href, errApart}
		}
	}
	return joints, nil
}

// junction returns where two borders meet: the end of one that is nearest to the other, and not taken by another joint.
func (c *curveChain) junction(a, b *curveMember, taken ...[]float64) (nearest []float64) {
	least := math.Inf(1)
	try := func(m, other *curveMember) {
		path := pathOf(other.line, c.srs).Coords
		for _, end := range [][]float64{m.last, m.first} {
			isTaken := slices.ContainsFunc(taken, func(p []float64) bool { return coincide(p, end) })
			if isTaken || !canLocate(path, end) {
				continue
			}
			if _, away := locateOn(path, end); away < least {
				least = away
				nearest = end
			}
		}
	}
	try(a, b)
	try(b, a)
	return nearest
}

// pathOf returns a line as one segment that can be cut at any position, or an empty one. Geodesics stay
// geodesics, and other curves are made straight.
func pathOf(line Geometry, srs string) Segment {
	curve, ok := line.(*Curve)
	if !ok {
		return Segment{Kind: straightSegment, Coords: *coordsOf(line)}
	}
	path := Segment{Kind: "GeodesicString"}
	plain := &Curve{Segments: slices.Clone(curve.Segments)}
	for i := range plain.Segments {
		s := &plain.Segments[i]
		if s.Kind != "Geodesic" && s.Kind != "GeodesicString" {
			path.Kind = straightSegment
			plain = curve
			break
		}
		s.Kind = straightSegment // so as to get only the positions that it states
	}
	if coords, err := plain.straight(srs, 0, &positionBudget{most: defaultPositions}); err == nil {
		path.Coords = coords
	}
	return path
}

// stretchOf returns the part of a path between two positions, and whether they lie on it. One of them may be nil, for
// the end of the path.
func stretchOf(path Coords, from, to []float64) (stretch Coords, exact bool, err error) {
	if from == nil {
		stretch, exact, err = stretchOf(path.reversed(), to, nil)
		return stretch.reversed(), exact, err
	}
	if !canLocate(path, from) || to != nil && !canLocate(path, to) {
		return Coords{}, false, errApart
	}
	if path.closed() {
		return Coords{}, false, errEitherWay
	}
	last := path.Len() - 1
	start, startOff := locateOn(path, from)
	switch {
	case to != nil:
	case start == float64(last): // nothing lies ahead, so the path runs the other way
		to = path.At(0)
	default:
		to = path.At(last)
	}
	end, endOff := locateOn(path, to)
	low := int(math.Ceil(min(start, end)))
	high := int(max(start, end))
	between := Coords{Dim: path.Dim, Flat: path.Flat[low*path.Dim : (high+1)*path.Dim]}
	if start > end {
		between = between.reversed()
	}
	stretch = Coords{}.extend(Coords{Dim: path.Dim, Flat: from}).extend(between).extend(Coords{Dim: path.Dim, Flat: to})
	off := max(startOff, endOff)
	length := lengthOf(stretch)
	if start == end || !(off <= borderSlack*length) {
		return Coords{}, false, errApart
	}
	const rounding = 1e-9
	return stretch, off <= rounding*length, nil
}

func canLocate(path Coords, position []float64) bool {
	return path.Len() >= 2 && path.Dim >= 2 && len(position) == path.Dim
}

// locateOn returns the place on a path that is nearest to a position, and how far that is. Place 2.5 is halfway
// from position 2 to position 3.
func locateOn(path Coords, p []float64) (along, away float64) {
	away = math.Inf(1)
	for i := range path.Len() - 1 {
		a, b := path.At(i), path.At(i+1)
		dx, dy := b[0]-a[0], b[1]-a[1]
		part := 0.0
		if square := dx*dx + dy*dy; square > 0 {
			part = min(1, max(0, ((p[0]-a[0])*dx+(p[1]-a[1])*dy)/square))
		}
		if d := math.Hypot(a[0]+part*dx-p[0], a[1]+part*dy-p[1]); d < away {
			along = float64(i) + part
			away = d
		}
	}
	return along, away
}

func lengthOf(path Coords) (length float64) {
	for i := range path.Len() - 1 {
		a, b := path.At(i), path.At(i+1)
		length += math.Hypot(b[0]-a[0], b[1]-a[1])
	}
	return length
}
