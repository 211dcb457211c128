// This file moves positions from one system to another.

package crs

import (
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/gml/gml/internal/projection"
)

// Transformer moves positions between two systems. It is safe for concurrent use.
type Transformer struct {
	from, to *System
	routes   []route
	use      Area  // where both systems are meant to be used
	likely   *plan // for all of that area
	chosen   atomic.Pointer[plan]
}

// A plan is a route with its arithmetic worked out.
type plan struct {
	route  route
	matrix affine
	moves  bool // latitudes and longitudes change
	same   bool // no ordinate changes
}

// NewTransformer fails if it knows no way between the datums.
func NewTransformer(from, to *System) (*Transformer, error) {
	if err := checkOwnDatums(from, to); err != nil {
		return nil, err
	}
	t := &Transformer{from: from, to: to, use: from.Area().intersect(to.Area())}
	if t.use.size() == 0 {
		t.use = from.Area()
	}
	if from.frame == to.frame {
		t.likely = t.plan(nil)
		t.chosen.Store(t.likely)
		return t, nil
	}
	t.routes = findRoutes(from.frame, to.frame)
	if t.routes == nil {
		return nil, errors.New("no known datum shift, other than by grid files or by time")
	}
	t.likely = t.plan(choose(t.routes, t.use, t.use))
	return t, nil
}

func (t *Transformer) plan(r route) *plan {
	from, to := t.from, t.to
	moves := r.shifts() || !from.ellipsoid.Like(to.ellipsoid)
	sameAxes := from.axes == to.axes && from.scale == to.scale
	sameMap := from.parameters == to.parameters && from.meridian == to.meridian
	return &plan{route: r, matrix: r.affine(), moves: moves, same: !moves && sameAxes && sameMap}
}

func (t *Transformer) current() *plan {
	if p := t.chosen.Load(); p != nil {
		return p
	}
	return t.likely
}

// Settled reports whether the datum operations are chosen, or none is needed.
func (t *Transformer) Settled() bool { return t.chosen.Load() != nil }

// Accuracy returns the sum of the operations' accuracies, in metres.
func (t *Transformer) Accuracy() float64 { return t.current().route.accuracy() }

// Shifts reports whether any of the operations has a parameter other than zero.
func (t *Transformer) Shifts() bool { return t.current().route.shifts() }

// Operations returns the EPSG codes of the operations, with 0 for a tie that has none.
func (t *Transformer) Operations() (codes []int) {
	for _, s := range t.current().route {
		codes = append(codes, int(s.code))
	}
	return codes
}

// Settle chooses the operations for data with an extent in the source system, unless they are chosen.
// An extent that tells nothing, or that no operation comes near, gets those for the whole area of use.
func (t *Transformer) Settle(west, south, east, north float64) {
	if t.Settled() {
		return
	}
	p := t.likely
	if data, ok := t.from.cover(west, south, east, north); ok {
		if found := t.planFor(data); found != nil {
			p = found
		}
	}
	t.chosen.CompareAndSwap(nil, p)
}

// planFor returns nil if no operation comes near the data.
func (t *Transformer) planFor(data Area) *plan {
	if t.from.Area().distance(data.centre()) > far {
		return t.likely // the axes are probably swapped, so the place says nothing
	}
	r := choose(t.routes, data, t.use)
	if !r.reaches(data) {
		return nil
	}
	return t.plan(r)
}

// Position moves p. After an error p is as it was.
func (t *Transformer) Position(p []float64) error {
	inSpace := t.from.Geocentric() || t.to.Geocentric()
	switch {
	case len(p) < 2:
		return fmt.Errorf("a position needs two ordinates, and this has %d", len(p))
	case inSpace && len(p) < 3:
		return refuse(p, "lacks the third ordinate that a geocentric system needs")
	case !projection.Finite(p[0]) || !projection.Finite(p[1]):
		return refuse(p, "is not a pair of finite numbers")
	}
	at, ok := t.from.Place(p)
	if !ok {
		return t.from.outside(p)
	}
	if inSpace && !t.from.Geocentric() {
		at.Height = p[2]
	}
	chosen := t.chosen.Load()
	if chosen == nil {
		found := t.planFor(around(at))
		if found == nil {
			return refuse(p, "is in a place with no known datum shift")
		}
		t.chosen.CompareAndSwap(nil, found)
		chosen = t.chosen.Load()
	}
	if chosen.same {
		return nil
	}
	if chosen.moves {
		at = t.shift(at, &chosen.matrix)
	}
	// Between longitudes from one meridian, a shape that touches or crosses the antimeridian stays whole.
	if t.from.axes != lonLat || t.from.meridian != t.to.meridian {
		at.Lon = t.wrap(at.Lon)
	}
	x, y, z, ok := t.to.Position(at)
	if !ok {
		return t.to.outside(p)
	}
	p[0], p[1] = x, y
	if inSpace {
		p[2] = z
	}
	return nil
}

// wrap brings a longitude within half a turn of the target's prime meridian.
func (t *Transformer) wrap(lon float64) float64 {
	return t.to.meridian + projection.Wrap(lon-t.to.meridian)
}

// shift takes a place to the target's datum. A longitude beyond 180 degrees stays so.
func (t *Transformer) shift(at Place, matrix *affine) Place {
	lon, lat, height := t.to.ellipsoid.Geographic(matrix.apply(t.from.ellipsoid.Geocentric(at.Lon, at.Lat, at.Height)))
	return Place{at.Lon + projection.Wrap(lon-at.Lon), lat, height}
}

func (s *System) outside(p []float64) error {
	return refuse(p, "is outside the domain of "+s.name)
}

func refuse(p []float64, why string) error {
	return fmt.Errorf("the position %.12g %.12g %s", p[0], p[1], why)
}
