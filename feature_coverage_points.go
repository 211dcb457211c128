// This file reads the domains that are lists in text: gmlcov's positions, and WaterML's times.

package gml

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/lazy"
)

// timedSRS matches the names by which the Finnish Meteorological Institute adds Unix time to an SRS.
var timedSRS = lazy.Regexp(`[?&]crs=(\d+)&time=unixtime$|/etrs89-and-epoch-time\.xml$`)

// withoutTimeAxis returns the spatial part of an SRS, and whether it has seconds since 1970 as a last axis.
func withoutTimeAxis(srs string) (spatial string, timed bool) {
	match := timedSRS().FindStringSubmatch(srs)
	if match == nil {
		return srs, false
	}
	const etrs89 = "4258"
	return "http://www.opengis.net/def/crs/EPSG/0/" + cmp.Or(match[1], etrs89), true
}

// readPositions reads a SimpleMultiPoint.
func (d *coverageDomain) readPositions(object Property) error {
	srs := object.Attr("srsName")
	if srs == "" && d.bounds != nil {
		srs = d.bounds.SRSName
	}
	srs, timed := withoutTimeAxis(srs)
	system, _ := epsg.Parse(srs)
	spatial := cmp.Or(system.Dim, 2)
	timeAxes := 0
	if timed {
		timeAxes = 1
	}
	if stated, err := strconv.Atoi(object.Attr("srsDimension")); err == nil {
		spatial = stated - timeAxes
	}
	flat, err := numbersIn(object.Value.Get("positions").token())
	if err != nil {
		return fmt.Errorf("the positions of the domain: %w", err)
	}
	all := Coords{Dim: spatial + timeAxes, Flat: flat}
	hasPlane := spatial >= 2 && all.Dim >= 2 // a stated dimension may be so low that the first has wrapped round
	if !hasPlane || len(flat)%all.Dim != 0 {
		return fmt.Errorf("the %d numbers of the domain make no positions of dimension %d", len(flat), all.Dim)
	}
	if d.northFirst(srs) {
		all.swapAxes()
	}
	points := make([]Point, all.Len())
	multi := &MultiPoint{SRSName: srs, Points: make([]*Point, len(points))}
	for i := range points {
		points[i] = Point{SRSName: srs, Coords: Coords{Dim: spatial, Flat: all.At(i)[:spatial:spatial]}}
		multi.Points[i] = &points[i]
	}
	d.geometry = multi
	if timed {
		return d.readUnixTimes(all)
	}
	return nil
}

// readUnixTimes takes the last ordinate of each position for a time.
func (d *coverageDomain) readUnixTimes(positions Coords) error {
	const year10000 = 253402300800
	d.times = make([]time.Time, positions.Len())
	for i := range d.times {
		stated := positions.At(i)[positions.Dim-1]
		if math.Abs(stated) >= year10000 {
			return fmt.Errorf("position %d of the domain has %g for its seconds since 1970", i+1, stated)
		}
		seconds, fraction := math.Modf(stated)
		d.times[i] = time.Unix(int64(seconds), int64(math.Round(fraction*1e6))*1e3).UTC() // a float64 holds no nanoseconds here
	}
	return nil
}

func (d *coverageDomain) readTimes(list Value) error {
	for word := range strings.FieldsSeq(list.token()) {
		t, err := Text(word).Time()
		if err != nil {
			return fmt.Errorf("time %d of the domain: %w", len(d.times)+1, err)
		}
		d.times = append(d.times, t)
	}
	return nil
}

// distinctPoints returns each place once, where a domain repeats a station for each of its times.
func distinctPoints(domain Geometry) Geometry {
	places := &MultiPoint{SRSName: domain.head().srs}
	seen := map[[3]float64]bool{}
	eachPart(domain, func(part Geometry) {
		point, ok := part.(*Point)
		if !ok {
			return
		}
		var key [3]float64
		copy(key[:], point.Coords.Flat)
		if !seen[key] {
			seen[key] = true
			places.Points = append(places.Points, point)
		}
	})
	return places
}
