// This file recognises projection methods and their parameters, by EPSG's codes and by the names in use.

package crs

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/projection"
	"github.com/gml/gml/internal/unit"
)

// A slot is a field of projection.Parameters.
type slot uint8

const (
	latSlot slot = iota
	lonSlot
	scaleSlot
	eastSlot
	northSlot
	firstSlot
	secondSlot
	slotCount
)

// parameter is one of EPSG's. Its other names are those of well-known text and of older datasets, as plainName gives them.
type parameter struct {
	code         int
	slot         slot
	name, others string
}

var knownParameters = [...]parameter{
	{8801, latSlot, "Latitude of natural origin", "latitudeoforigin"},
	{8802, lonSlot, "Longitude of natural origin", "centralmeridian"},
	{8805, scaleSlot, "Scale factor at natural origin", "scalefactor"},
	{8806, eastSlot, "False easting", ""},
	{8807, northSlot, "False northing", ""},
	{8811, latSlot, "Latitude of projection centre", "latitudeofcenter"},
	{8812, lonSlot, "Longitude of projection centre", "longitudeofcenter"},
	{8813, firstSlot, "Azimuth at projection centre", "azimuth azimuthofinitialline"},
	{8814, secondSlot, "Angle from Rectified to Skew Grid", "rectifiedgridangle"},
	{8815, scaleSlot, "Scale factor at projection centre", "scalefactoroninitialline"},
	{8816, eastSlot, "Easting at projection centre", ""},
	{8817, northSlot, "Northing at projection centre", ""},
	{8818, secondSlot, "Latitude of pseudo standard parallel", "pseudostandardparallel1"},
	{8819, scaleSlot, "Scale factor on pseudo standard parallel", ""},
	{8821, latSlot, "Latitude of false origin", ""},
	{8822, lonSlot, "Longitude of false origin", ""},
	{8823, firstSlot, "Latitude of 1st standard parallel", "standardparallel1"},
	{8824, secondSlot, "Latitude of 2nd standard parallel", "standardparallel2"},
	{8826, eastSlot, "Easting at false origin", ""},
	{8827, northSlot, "Northing at false origin", ""},
	{8832, firstSlot, "Latitude of standard parallel", ""},
	{8833, lonSlot, "Longitude of origin", ""},
	{1036, firstSlot, "Co-latitude of cone axis", ""},
	{1038, scaleSlot, "Ellipsoid scaling factor", ""},
}

// EPSG's codes of the methods that have a rule of their own here.
const (
	lambertVariantB = 1102
	polarVariantA   = 9810
)

// parametersOf returns the codes of a method's parameters, or nil if the method is not supported.
func parametersOf(method int) []int {
	switch method {
	case 9801, 9804, 9807, 9808, 9809, polarVariantA, 9826:
		return []int{8801, 8802, 8805, 8806, 8807}
	case 1024, 1027, 9806, 9820, 9833:
		return []int{8801, 8802, 8806, 8807}
	case 9802, 9803, 9822:
		return []int{8821, 8822, 8823, 8824, 8826, 8827}
	case 1051:
		return []int{8821, 8822, 8823, 8824, 8826, 8827, 1038}
	case lambertVariantB:
		return []int{8801, 8805, 8821, 8822, 8826, 8827}
	case 1041, 1042, 1043, 9819:
		return []int{8811, 8833, 1036, 8818, 8819, 8806, 8807}
	case 9805:
		return []int{8823, 8802, 8806, 8807}
	case 9812:
		return []int{8811, 8812, 8813, 8814, 8815, 8806, 8807}
	case 9815:
		return []int{8811, 8812, 8813, 8814, 8815, 8816, 8817}
	case 9829:
		return []int{8832, 8833, 8806, 8807}
	case 9830:
		return []int{8832, 8833, 8826, 8827}
	}
	return nil
}

// plainName returns the letters and digits of the last part of a name, in lower case.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		isLetter := r >= 'a' && r <= 'z'
		isDigit := r >= '0' && r <= '9'
		if isLetter || isDigit {
			return r
		}
		return -1
	}, strings.ToLower(unit.LastPart(name)))
}

// methodCode returns EPSG's code of a method, or 0.
func methodCode(method Part) int {
	if code := epsg.Code(method.Reference); code != 0 {
		return code
	}
	for _, name := range [...]string{plainName(method.Name), plainName(method.Reference)} {
		switch name {
		case "lambertconformalconic1sp":
			return 9801
		case "lambertconformalconic2sp":
			return 9802
		case "mercator1sp":
			return 9804
		case "mercator2sp":
			return 9805
		case "gausskruger":
			return 9807
		case "albersconicequalarea":
			return 9822
		}
		if i := slices.IndexFunc(methodNames[:], func(m methodName) bool { return plainName(m.name) == name }); i >= 0 {
			return int(methodNames[i].method)
		}
	}
	return 0
}

// findParameter returns the parameter that a part names, as the method uses it.
func findParameter(part Part, method int) (parameter, bool) {
	code := epsg.Code(part.Reference)
	name, id := plainName(part.Name), plainName(part.Reference)
	for _, p := range knownParameters {
		names := append(strings.Fields(p.others), plainName(p.name))
		named := slices.Contains(names, name) || slices.Contains(names, id)
		if p.code == code || code == 0 && named {
			return p.in(method), true
		}
	}
	return parameter{}, false
}

func (p parameter) in(method int) parameter {
	if method == lambertVariantB && p.code == 8801 { // this cone has a false origin too
		p.slot = firstSlot
	}
	return p
}

func (s slot) base() unit.Base {
	switch s {
	case scaleSlot:
		return unit.Unstated
	case eastSlot, northSlot:
		return unit.Metre
	default:
		return unit.Degree
	}
}

// conversion returns the projection that a description states.
func (d *Description) conversion() (projection.Parameters, error) {
	var none projection.Parameters
	if d.Method == (Part{}) {
		return none, lacks("a projection method")
	}
	method := methodCode(d.Method)
	wanted := parametersOf(method)
	if wanted == nil {
		return none, incomplete(fmt.Sprintf("the projection method %s is not supported", d.Method))
	}
	values, err := d.parameterValues(method)
	if err != nil {
		return none, err
	}
	var taken [slotCount]float64
	var missing []string
	for _, p := range knownParameters {
		if !slices.Contains(wanted, p.code) {
			continue
		}
		at := p.in(method).slot
		if _, stated := values[at]; !stated {
			missing = append(missing, fmt.Sprintf("the parameter %q", p.name))
		}
		taken[at] = values[at].value
		hasNoScale := at == scaleSlot && taken[at] <= 0
		if hasNoScale && missing == nil { // one that is missing reads as zero too
			return none, fmt.Errorf("the parameter %q is not above zero", p.name)
		}
		delete(values, at)
	}
	if missing != nil {
		return none, lacks(strings.Join(missing, " and "))
	}
	if extra, found := firstTelling(values); found {
		return none, fmt.Errorf("the method %s has no parameter %s", d.Method, extra)
	}
	if method == polarVariantA && math.Abs(math.Abs(taken[latSlot])-90) > 1e-9 {
		return none, fmt.Errorf("the method %s needs its origin at a pole", d.Method)
	}
	return projection.Parameters{
		Method: projection.Method(method), Lat: taken[latSlot], Lon: taken[lonSlot], Scale: taken[scaleSlot],
		East: taken[eastSlot], North: taken[northSlot], First: taken[firstSlot], Second: taken[secondSlot],
	}, nil
}

// statedValue is a parameter in metres or degrees.
type statedValue struct {
	part  Part
	value float64
}

// firstTelling returns the first parameter whose value would change a projection. Some writers give every method
// a scale of 1 and an origin on the equator.
func firstTelling(values map[slot]statedValue) (_ Part, found bool) {
	for at := range slotCount {
		stated := values[at]
		neutral := stated.value == 0 || at == scaleSlot && stated.value == 1
		if !neutral {
			return stated.part, true
		}
	}
	return Part{}, false
}

func (d *Description) parameterValues(method int) (map[slot]statedValue, error) {
	values := map[slot]statedValue{}
	for _, m := range d.Parameters {
		p, known := findParameter(m.Part, method)
		if !known {
			return nil, incomplete(fmt.Sprintf("the parameter %s is unknown", m.Part))
		}
		if other, twice := values[p.slot]; twice {
			return nil, fmt.Errorf("the parameters %s and %s state the same thing", other.part, m.Part)
		}
		value, err := d.measure(m, p.slot.base(), "the parameter "+m.String())
		if err != nil {
			return nil, err
		}
		if strings.HasPrefix(p.name, "Latitude") && math.Abs(value) > 90+1e-9 {
			return nil, fmt.Errorf("the parameter %s is beyond 90 degrees", m.Part)
		}
		values[p.slot] = statedValue{m.Part, value}
	}
	return values, nil
}
