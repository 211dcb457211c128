// This file checks boxes: the order of their corners, and whether they cover the geometries that they bound.

package gml

import (
	"math"
	"strconv"
	"strings"
)

// passesAntimeridian reports whether a box has its west edge in the eastern hemisphere and its east edge beyond 180 degrees.
func passesAntimeridian(box *Box) bool {
	west, east := box.Coords.At(0)[0], box.Coords.At(1)[0]
	return west > 0 && east < 0 && isInDegrees(box.SRSName)
}

func hasSwappedCorners(box *Box) bool {
	if box.Coords.Len() != 2 {
		return false
	}
	for axis := range box.Coords.Dim {
		swapped := box.Coords.At(0)[axis] > box.Coords.At(1)[axis]
		if swapped && (axis > 0 || !passesAntimeridian(box)) {
			return true
		}
	}
	return false
}

// extentOf returns the extent of the geometries that say where a feature is.
func extentOf(f *Feature) (e extent) {
	eachProperty(f.Properties, func(p *Property) bool {
		g := p.Value.Geometry()
		switch {
		case g == nil || g.class() == "Box": // such as the extent that was asked for
		case isPrototype(p.Name): // CityGML moves it into place
		case p.Name == gmlName("origin"): // a grid's cells need not start there
		default:
			e.add(g, "")
		}
		return true
	})
	return e
}

// covers reports whether a box holds an extent, as far as that can be told without reprojecting.
// One whose corners are swapped has been reported for that.
func covers(box *Box, e *extent) bool {
	if box == nil || box.Coords.Len() != 2 || hasSwappedCorners(box) {
		return true
	}
	bothNamed := box.SRSName != "" && e.srs != ""
	otherSRS := bothNamed && !sameSRS(box.SRSName, e.srs)
	if e.mixed || otherSRS {
		return true
	}
	for axis := range min(box.Coords.Dim, e.corners.Dim) {
		if !spans(box, axis, e.corners.At(0)[axis]) || !spans(box, axis, e.corners.At(1)[axis]) {
			return false
		}
	}
	return true
}

// spans reports whether an ordinate lies within a box on one axis. A longitude may do so a whole turn away.
func spans(box *Box, axis int, v float64) bool {
	low, high := box.Coords.At(0)[axis], box.Coords.At(1)[axis]
	if low <= v && v <= high {
		return true
	}
	if isRoundedFrom(low, v) || isRoundedFrom(high, v) {
		return true
	}
	if axis > 0 || !isInDegrees(box.SRSName) {
		return false
	}
	if passesAntimeridian(box) {
		high += 360
	}
	v += turnsToward(v, (low+high)/2)
	return low <= v && v <= high
}

// isRoundedFrom reports whether two numbers differ only by rounding in the last digit that either was written with.
func isRoundedFrom(a, b float64) bool {
	noise := 1e-13 * max(math.Abs(a), math.Abs(b), 1) // what printing 15 digits, and a little arithmetic, may add
	return math.Abs(a-b) < max(lastDigit(a)-noise, lastDigit(b)-noise, noise)
}

// lastDigit returns the unit of the last digit of a number. One that is as round as 5 or 2.5 may have lost its zeros,
// so it counts as having the six digits that C prints by default.
func lastDigit(v float64) float64 {
	_, decimals, _ := strings.Cut(strconv.FormatFloat(v, 'f', -1, 64), ".")
	unit := math.Pow10(-len(decimals))
	if len(decimals) >= 2 {
		return unit
	}
	sixth := math.Pow(10, math.Floor(math.Log10(math.Abs(v)))-5)
	return min(unit, sixth)
}
