// This file holds the Points that stand for positions of a line, and have an id or properties of their own.

package gml

import (
	"slices"

	"github.com/gml/gml/internal/tuples"
)

// eachEmbeddedPoint calls visit for each such Point of g itself, not of its parts.
func eachEmbeddedPoint(g Geometry, visit func(*Point)) {
	if isNil(g) {
		return
	}
	for _, point := range detailOf(g).points {
		visit(point)
	}
}

// withPoints returns h with these as its embedded points.
func (h header) withPoints(points []*Point) header {
	d := h.detail.orZero()
	d.points = points
	h.detail = d.orNil()
	return h
}

// hoistPoints moves the embedded points of the pieces of a line to the header of the whole.
func hoistPoints(whole header, pieces []piece) header {
	var points []*Point
	for i := range pieces {
		if p := &pieces[i]; p.detail != nil && p.detail.points != nil {
			points = append(points, p.detail.points...)
			p.header = p.withPoints(nil)
		}
	}
	if points == nil {
		return whole
	}
	if whole.detail != nil {
		points = slices.Concat(whole.detail.points, points)
	}
	return whole.withPoints(points)
}

// pointPool hands out each embedded point once. A point is found by its position and not by an index, so it
// keeps its place when a line is joined, reversed or extended.
type pointPool map[string][]*Point

// poolOf returns the embedded points of g, or nil if it has none.
func poolOf(g Geometry) (pool pointPool) {
	eachEmbeddedPoint(g, func(point *Point) {
		if pool == nil {
			pool = pointPool{}
		}
		key := positionKey(point.Coords.Flat)
		pool[key] = append(pool[key], point)
	})
	return pool
}

func positionKey(position []float64) string {
	return string(tuples.Blank.Append(nil, position, 1, false))
}

// take returns the next point at a position, or nil.
func (pool pointPool) take(position []float64) *Point {
	if len(pool) == 0 {
		return nil
	}
	key := positionKey(position)
	points := pool[key]
	if points == nil {
		return nil
	}
	pool[key] = points[1:]
	if len(points) == 1 {
		delete(pool, key)
	}
	return points[0]
}

// hasAny reports whether a point is left for one of the positions.
func (pool pointPool) hasAny(c Coords) bool {
	for i := 0; len(pool) > 0 && i < c.Len(); i++ {
		if pool[positionKey(c.At(i))] != nil {
			return true
		}
	}
	return false
}

// takeAll returns the points at the positions of a line.
func (pool pointPool) takeAll(line Geometry) (points []*Point) {
	eachList([]Geometry{line}, func(list *Coords, _, _ string) {
		for i := 0; i < list.Len() && len(pool) > 0; i++ {
			if point := pool.take(list.At(i)); point != nil {
				points = append(points, point)
			}
		}
	})
	return points
}
