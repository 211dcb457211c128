// This file holds areas of use.

package crs

import (
	"math"

	"github.com/gml/gml/internal/projection"
)

// far is some 780 km, in degrees of arc. Countries stretch one UTM zone over less than that.
const far = 7

// Area is a box in degrees from Greenwich. Over the antimeridian, East runs on beyond 180.
type Area struct{ West, South, East, North float64 }

// around returns an area of a few centimetres, since shares of an area need it to have a size.
func around(at Place) Area {
	const margin = 1e-7
	lon, lat := at.Lon/projection.Degree, at.Lat/projection.Degree
	return Area{lon - margin, lat - margin, lon + margin, lat + margin}
}

// size returns square degrees, or 0 for an empty area.
func (a Area) size() float64 { return max(a.East-a.West, 0) * max(a.North-a.South, 0) }

func (a Area) centre() (lon, lat float64) { return (a.West + a.East) / 2, (a.South + a.North) / 2 }

// near returns a, moved by whole turns to lie nearest to b.
func (a Area) near(b Area) Area {
	turns := 360 * math.Round((b.West+b.East-a.West-a.East)/720)
	return Area{a.West + turns, a.South, a.East + turns, a.North}
}

func (a Area) intersect(b Area) Area {
	if a.East-a.West >= 360 {
		a.West, a.East = b.West, b.East
	} else if b.East-b.West >= 360 {
		b.West, b.East = a.West, a.East
	}
	b = b.near(a)
	return Area{max(a.West, b.West), max(a.South, b.South), min(a.East, b.East), min(a.North, b.North)}
}

func (a Area) union(b Area) Area {
	b = b.near(a)
	return Area{min(a.West, b.West), min(a.South, b.South), max(a.East, b.East), max(a.North, b.North)}
}

// surrounds reports whether a is larger than b and holds it.
func (a Area) surrounds(b Area) bool {
	return a.size() > b.size() && a.intersect(b).size() > 0.99*b.size()
}

// offCentre grows from 0, where b has the same middle as a, to 1 where it is at a corner.
func (a Area) offCentre(b Area) float64 {
	lon, lat := a.centre()
	otherLon, otherLat := b.near(a).centre()
	return math.Hypot((lon-otherLon)/(a.East-a.West), (lat-otherLat)/(a.North-a.South)) * math.Sqrt2
}

// distance returns roughly the degrees of arc from a place to the area.
func (a Area) distance(lon, lat float64) float64 {
	a = a.near(Area{West: lon, East: lon})
	across := max(a.West-lon, lon-a.East, 0)
	along := max(a.South-lat, lat-a.North, 0)
	if across == 0 {
		return along
	}
	return math.Hypot(across*math.Cos(lat*projection.Degree), along)
}

// cover returns the area of an extent in the system's own ordinates, and whether any of it is on the earth.
func (s *System) cover(west, south, east, north float64) (area Area, found bool) {
	if s.axes == lonLat && east < west {
		east += 2 * math.Pi / s.scale
	}
	// The sides curve, and a wide extent must be followed round the earth.
	const parts = 4
	for i := range parts + 1 {
		for j := range parts + 1 {
			at, ok := s.Place([]float64{west + (east-west)*float64(i)/parts, south + (north-south)*float64(j)/parts})
			if ok && found {
				area = area.union(around(at))
			} else if ok {
				area = around(at)
				found = true
			}
		}
	}
	return area, found
}
