// This file knows the sizes of the units that reference systems are defined in.

package unit

import (
	"math"
	"strings"

	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/uri"
)

// Size is one unit in metres or degrees, or as a plain number if its Base is Unstated.
type Size struct {
	Factor float64
	Base   Base
}

// Sexagesimal is EPSG's code for an angle that is written DDD.MMSSsss, and so has no size.
const Sexagesimal = 9110

// SizeOf returns the size of a unit that is given by an EPSG code or a usual name, and whether it knows it.
func SizeOf(uom string) (Size, bool) {
	if code := epsg.Code(uom); code != 0 {
		size := sizeByCode(code)
		return size, size.Factor != 0
	}
	name := strings.ToLower(LastPart(uom))
	switch name {
	case "", "nm": // which is a nanometre as well as a nautical mile
		return Size{}, false
	case "unity", "1":
		return Size{Factor: 1}, true
	case "foot":
		name = "ft"
	}
	factor, base, known := Convert(1, name)
	return Size{factor, base}, known
}

// LastPart returns the id that a reference points to, or else its last segment.
func LastPart(reference string) string {
	if i := strings.IndexByte(reference, '#'); i >= 0 {
		if names := uri.Names(reference[i:]); names != nil {
			return names[len(names)-1]
		}
	}
	return strings.TrimSpace(reference[strings.LastIndexAny(reference, ":/")+1:])
}

func sizeByCode(code int) Size {
	switch code {
	case 9101:
		return Size{180 / math.Pi, Degree}
	case 9102, 9122:
		return Size{1, Degree}
	case 9103:
		return Size{1. / 60, Degree}
	case 9104:
		return Size{1. / 3600, Degree}
	case 9105, 9106:
		return Size{0.9, Degree}
	case 9109:
		return Size{180e-6 / math.Pi, Degree}
	case 9201, 9203:
		return Size{Factor: 1}
	case 9202:
		return Size{Factor: 1e-6}
	}
	return Size{metresByCode[code], Metre}
}

// metresByCode has the lengths that EPSG's systems and ellipsoids are in.
var metresByCode = map[int]float64{
	9001: 1, 9002: 0.3048, 9003: 1200. / 3937, 9005: 0.3047972654, 9030: 1852, 9031: 1.0000135965, 9036: 1000,
	9037: 0.9143917962, 9039: 0.201166195164, 9040: 0.914398414616029, 9041: 0.304799471538676, 9042: 20.1167651215526,
	9062: 20.1167824943759, 9080: 0.304799510248147, 9084: 0.914398530744441, 9093: 1609.344, 9094: 0.304799710181509,
	9095: 0.3048007491, 9096: 0.9144, 9097: 20.1168, 9098: 0.201168, 9301: 20.116756,
}

// FromSexagesimal returns the degrees of an angle that is written DDD.MMSSsss, and whether it is one.
func FromSexagesimal(value float64) (float64, bool) {
	// In whole numbers, since 0.3 is a little less in binary, and would give 29 minutes and 100 seconds.
	const second, minute, degree = 1e8, 1e10, 1e12
	digits := math.Round(math.Abs(value) * degree)
	minutes := math.Floor(math.Mod(digits, degree) / minute)
	seconds := math.Mod(digits, minute) / second
	degrees := math.Floor(digits/degree) + minutes/60 + seconds/3600
	return math.Copysign(degrees, value), minutes < 60 && seconds < 60
}

// DefinedSize returns the size of a unit by a dictionary's rules. It is zero unless they lead exactly, by plain multiples,
// to a unit that [SizeOf] knows. Only the end of the way counts, since a dictionary may have its own idea of a foot.
func DefinedSize(uom string, find Finder) Size {
	c := conversion{find: find}
	rules, err := c.chain(uom)
	if err != nil {
		return Size{}
	}
	size, _ := SizeOf(rules[len(rules)-1].Name)
	for _, r := range rules[:len(rules)-1] {
		if !r.isMultiple() || r.Rough {
			return Size{}
		}
		size.Factor *= r.B / r.C
	}
	return size
}
