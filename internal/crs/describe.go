// This file makes a system from what a document states about it.

package crs

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/projection"
	"github.com/gml/gml/internal/unit"
)

// Part is how a document names a datum, a method or a parameter.
type Part struct{ Reference, Name string }

// String returns the name, or else the reference, in quotes.
func (p Part) String() string { return strconv.Quote(cmp.Or(p.Name, p.Reference)) }

// Measure is a number as it is written. It is not stated if it has no Text.
type Measure struct {
	Part
	Text, Unit string
}

// Axis has a direction in lower case, such as "north".
type Axis struct{ Direction, Unit string }

// Description is what a document states about a system. Any of it may be missing.
type Description struct {
	Name                  string
	Code, BaseCode        int // EPSG's, for the system and for the one that it projects
	Projected, Geocentric bool

	Datum                                   Part
	SemiMajor, SemiMinor, InverseFlattening Measure
	Meridian                                Measure

	Method         Part
	Parameters     []Measure
	Axes, BaseAxes []Axis
	Units          map[string]unit.Size // those that the document defines; zero for one that has no usable size
}

// incomplete is an error that EPSG's own definition can make up for.
type incomplete string

func (e incomplete) Error() string { return string(e) }

func lacks(what string) error { return incomplete("it lacks " + what) }

func onlyLacks(err error) bool {
	_, is := errors.AsType[incomplete](err)
	return is
}

// Describe returns the system that d states in full, or else the one that has its EPSG code.
func Describe(d *Description) (*System, error) {
	s, err := d.system()
	if !onlyLacks(err) || d.Code == 0 {
		return s, err
	}
	s, failure := Lookup(d.Code)
	if failure != nil {
		return nil, fmt.Errorf("%w, and EPSG:%d does not serve in its place: %w", err, d.Code, failure)
	}
	return s, nil
}

func (d *Description) system() (*System, error) {
	s := &System{name: d.Name}
	datumFault := d.setDatum(s)
	axesFault := d.setAxes(s)
	var conversionFault error
	if d.Projected {
		s.parameters, conversionFault = d.conversion()
	}
	if err := worst(datumFault, axesFault, conversionFault); err != nil {
		return nil, err
	}
	if d.Projected {
		s.projection = projection.New(s.parameters, s.ellipsoid)
		if s.projection == nil {
			return nil, fmt.Errorf("the method %s has no meaning with these parameters", d.Method)
		}
	}
	return s, nil
}

// worst returns the first thing that is wrong, or else all that is missing.
func worst(faults ...error) error {
	var missing []string
	for _, err := range faults {
		if onlyLacks(err) {
			missing = append(missing, err.Error())
		} else if err != nil {
			return err
		}
	}
	if missing == nil {
		return nil
	}
	return incomplete(strings.Join(missing, "; "))
}

func (d *Description) sizeOf(uom string) (unit.Size, bool) {
	if size, defined := d.Units[uom]; defined {
		return size, size.Factor != 0
	}
	return unit.SizeOf(uom)
}

// measure returns a value in metres or degrees, or as a plain number.
func (d *Description) measure(m Measure, base unit.Base, what string) (float64, error) {
	if m.Text == "" {
		return 0, lacks("a value for " + what)
	}
	value, ok := number.Parse([]byte(m.Text))
	if !ok || !projection.Finite(value) {
		return 0, fmt.Errorf("%s is %.40q, which is no number", what, m.Text)
	}
	if m.Unit == "" {
		if !d.isPlainlyIn(base) {
			return 0, lacks("a unit for " + what)
		}
		return value, nil
	}
	if base == unit.Degree && epsg.Code(m.Unit) == unit.Sexagesimal {
		degrees, ok := unit.FromSexagesimal(value)
		if !ok {
			return 0, fmt.Errorf("%s is %s, which has 60 minutes or seconds or more", what, m.Text)
		}
		return degrees, nil
	}
	factor, err := d.factor(m.Unit, base, what)
	return value * factor, err
}

func (d *Description) factor(uom string, base unit.Base, what string) (float64, error) {
	size, known := d.sizeOf(uom)
	if !known {
		return 0, incomplete(fmt.Sprintf("the unit %q of %s is unknown", uom, what))
	}
	isBare := base == unit.Unstated && size == unit.Size{Factor: 1, Base: unit.Metre} // GDAL writes a scale factor in metres
	if size.Base != base && !isBare {
		kinds := [...]string{unit.Unstated: "a plain number", unit.Metre: "a length", unit.Degree: "an angle"}
		return 0, fmt.Errorf("%s is %s, and its unit %q is for %s", what, kinds[base], uom, kinds[size.Base])
	}
	return size.Factor, nil
}

// isPlainlyIn reports whether a number with no unit can only be in the base unit, since no axis is in another like it.
func (d *Description) isPlainlyIn(base unit.Base) bool {
	for _, list := range [...][]Axis{d.Axes, d.BaseAxes} {
		for _, a := range list {
			if size, known := d.sizeOf(a.Unit); known && size.Base == base && size.Factor != 1 {
				return false
			}
		}
	}
	return true
}

func (d *Description) setAxes(s *System) error {
	if len(d.Axes) < 2 {
		return lacks("its two axes")
	}
	var factors [2]float64
	for i, a := range d.Axes[:2] {
		var err error
		factors[i], err = d.axisFactor(a)
		if err != nil {
			return err
		}
	}
	if factors[0] != factors[1] || factors[0] <= 0 {
		return fmt.Errorf("its axes have no one unit, but %q and %q", d.Axes[0].Unit, d.Axes[1].Unit)
	}
	s.scale = factors[0]
	var ok bool
	s.axes, ok = d.orientation()
	if !ok {
		return incomplete(fmt.Sprintf("axes that point %q and %q are not supported", d.Axes[0].Direction, d.Axes[1].Direction))
	}
	return nil
}

// axisFactor returns the metres or radians in one unit of an axis.
func (d *Description) axisFactor(a Axis) (float64, error) {
	if a.Unit == "" {
		return 0, lacks("a unit for an axis")
	}
	if d.Projected || d.Geocentric {
		return d.factor(a.Unit, unit.Metre, "an axis")
	}
	// These are ways to print degrees, with minutes, seconds and hemisphere. A coordinate in GML is one number.
	if code := epsg.Code(a.Unit); code == 9107 || code == 9108 {
		return projection.Degree, nil
	}
	degrees, err := d.factor(a.Unit, unit.Degree, "an axis")
	return degrees * projection.Degree, err
}

// orientation names the axes as they stand in memory.
func (d *Description) orientation() (axes, bool) {
	first, second := d.Axes[0].Direction, d.Axes[1].Direction
	directions := first + " " + second
	usual := directions == "east north" || directions == "north east"
	switch {
	case d.Geocentric:
		return geocentric, directions == "geocentricx geocentricy"
	case !d.Projected:
		return lonLat, usual
	case usual:
		return eastNorth, true
	case directions == "west north", directions == "north west":
		return westNorth, true
	case directions == "west south":
		return westSouth, true
	case directions == "south west":
		return southWest, true
	}
	// From a pole both axes point south, or both north, along different meridians.
	polar := func(direction string) bool {
		return strings.HasPrefix(first, direction) && strings.HasPrefix(second, direction)
	}
	return eastNorth, polar("north") || polar("south")
}
