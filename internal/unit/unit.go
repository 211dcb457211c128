// Package unit knows the usual units of length and angle, by their symbols, names and EPSG codes.
package unit

import (
	"math"
	"strings"
)

// Base is the unit that a measure has been converted to.
type Base uint8

// The base units.
const (
	Unstated Base = iota
	Metre
	Degree
)

// Convert returns a measure in metres or degrees, and whether it knows the unit. Of a URI, the last part counts.
func Convert(value float64, uom string) (float64, Base, bool) {
	switch strings.ToLower(uom[strings.LastIndexAny(uom, ":/#")+1:]) {
	case "":
		return value, Unstated, true
	case "m", "metre", "meter", "metres", "meters", "9001":
		return value, Metre, true
	case "km", "9036":
		return value * 1000, Metre, true
	case "nm", "[nmi_i]", "nmi", "9030": // in aviation, NM is the nautical mile
		return value * 1852, Metre, true
	case "mi", "[mi_i]", "9093":
		return value * 1609.344, Metre, true
	case "ft", "[ft_i]", "9002":
		return value * 0.3048, Metre, true
	case "deg", "degree", "degrees", "9102", "9122":
		return value, Degree, true
	case "rad", "radian", "radians", "9101":
		return value * 180 / math.Pi, Degree, true
	case "gon", "grad", "9105":
		return value * 0.9, Degree, true
	}
	return 0, Unstated, false
}
