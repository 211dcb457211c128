// Package crs knows how EPSG defines its reference systems, and moves positions between them.
// Its tables are static data with no start-up work, so the linker drops them from a program that does not use them.
package crs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gml/gml/internal/projection"
)

// axes says what the first two ordinates are in memory, where a northing or latitude that EPSG puts first has
// changed places with the other. A polar system counts as eastNorth, by the names of its axes.
type axes uint8

const (
	eastNorth axes = iota
	westNorth
	westSouth
	southWest
	lonLat
	geocentric
)

// definition is a row of the table of systems. A compound system has that of its horizontal part.
type definition struct {
	code                    int32
	datum, conversion, area uint16 // indexes
	unit                    uint8  // index
	axes                    axes
}

type datum struct {
	frame         uint16 // the EPSG code of the datum, or of its twin on the meridian of Greenwich
	a, flattening float64
	meridian      float64 // degrees east of Greenwich
}

type methodName struct {
	method projection.Method
	name   string
}

// ErrUnknown is the error for a code that is not in the table.
var ErrUnknown = errors.New("unknown code")

// System is a reference system, ready for use. It never changes.
type System struct {
	name       string // for messages
	axes       axes
	use        Area
	frame      uint16   // 0 for a datum that EPSG lacks,
	ownDatum   ownDatum // which only this identifies
	parameters projection.Parameters
	ellipsoid  *projection.Ellipsoid
	projection *projection.Projection // nil unless the system is projected
	meridian   float64                // radians east of Greenwich
	scale      float64                // metres or radians in one unit
}

func find(code int) (definition, bool) {
	switch code {
	case 900913, 102100, 102113, 3785: // Web Mercator had these before its own
		code = 3857
	}
	i, found := slices.BinarySearchFunc(definitions[:], code, func(d definition, want int) int { return cmp.Compare(int(d.code), want) })
	if !found {
		return definition{}, false
	}
	return definitions[i], true
}

// Lookup returns the system with an EPSG code.
func Lookup(code int) (*System, error) {
	def, found := find(code)
	if !found {
		return nil, ErrUnknown
	}
	d := datums[def.datum]
	s := &System{
		name:       fmt.Sprint("EPSG:", def.code),
		axes:       def.axes,
		use:        areas[def.area],
		parameters: conversions[def.conversion],
		frame:      d.frame,
		ellipsoid:  projection.NewEllipsoid(d.a, d.flattening),
		meridian:   d.meridian * projection.Degree,
		scale:      units[def.unit],
	}
	if s.axes == lonLat || s.axes == geocentric {
		return s, nil
	}
	s.projection = projection.New(s.parameters, s.ellipsoid)
	if s.projection == nil {
		at := slices.IndexFunc(methodNames[:], func(m methodName) bool { return m.method == s.parameters.Method })
		return nil, fmt.Errorf("the projection method %s is not supported", methodNames[at].name)
	}
	return s, nil
}

// Area returns the system's area of use.
func (s *System) Area() Area { return s.use }

// Geocentric reports whether the system's ordinates are X, Y and Z from the centre of the earth.
func (s *System) Geocentric() bool { return s.axes == geocentric }

// Place is a longitude from Greenwich and a latitude, in radians, with the metres above the ellipsoid.
type Place struct{ Lon, Lat, Height float64 }

// Place returns where a position is, and whether it is anywhere. Only a geocentric position gives a height.
func (s *System) Place(p []float64) (Place, bool) {
	x, y := p[0]*s.scale, p[1]*s.scale
	switch s.axes {
	case geocentric:
		return s.placeInSpace(p)
	case lonLat:
		// A shape over the antimeridian has longitudes beyond 180 degrees.
		ok := math.Abs(x) <= 3*math.Pi && math.Abs(y) <= math.Pi/2+1e-12
		return Place{Lon: x + s.meridian, Lat: y}, ok
	default:
		lon, lat, ok := s.projection.Inverse(s.axes.turn(x, y))
		return Place{Lon: projection.Wrap(lon + s.meridian), Lat: lat}, ok
	}
}

func (s *System) placeInSpace(p []float64) (Place, bool) {
	if len(p) < 3 {
		return Place{}, false
	}
	lon, lat, height := s.ellipsoid.Geographic(p[0]*s.scale, p[1]*s.scale, p[2]*s.scale)
	const deepest = -1e6 // degrees that are taken for metres lie far below this
	return Place{lon + s.meridian, lat, height}, height > deepest && projection.Finite(height)
}

// Position undoes Place, but for a longitude, which it does not wrap. It reports whether the place is in the domain.
func (s *System) Position(at Place) (x, y, z float64, ok bool) {
	lon := at.Lon - s.meridian
	switch s.axes {
	case geocentric:
		x, y, z = s.ellipsoid.Geocentric(lon, at.Lat, at.Height)
		return x / s.scale, y / s.scale, z / s.scale, projection.Finite(x + y + z)
	case lonLat:
		return lon / s.scale, at.Lat / s.scale, at.Height, true
	default:
		x, y, ok = s.projection.Forward(lon, at.Lat)
		x, y = s.axes.turn(x, y)
		return x / s.scale, y / s.scale, at.Height, ok
	}
}

// turn takes an easting and a northing to the axes. It also takes them back.
func (a axes) turn(x, y float64) (first, second float64) {
	switch a {
	case westNorth:
		return -x, y
	case westSouth:
		return -x, -y
	case southWest:
		return -y, -x
	default:
		return x, y
	}
}

// FarOutside reports whether a position is nowhere, or far from the system's area of use. Well outside it is far
// enough if the other order of axes would lie within it.
func (s *System) FarOutside(p []float64) bool {
	const margin = 1 // degrees, by which data often overruns an area
	away := s.degreesAway(p)
	return away > far || away > margin && s.degreesAway(append([]float64{p[1], p[0]}, p[2:]...)) == 0
}

func (s *System) degreesAway(p []float64) float64 {
	at, ok := s.Place(p)
	if !ok {
		return math.Inf(1)
	}
	return s.Area().distance(at.Lon/projection.Degree, at.Lat/projection.Degree)
}
