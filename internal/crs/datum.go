// This file finds the datum, ellipsoid and meridian of a described system, and tells whether two systems share theirs.

package crs

import (
	"fmt"
	"math"

	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/projection"
	"github.com/gml/gml/internal/unit"
)

// ownDatum is all that tells one datum from another, where EPSG has neither.
type ownDatum struct {
	Part
	a, flattening float64
}

// setDatum gives s its frame, ellipsoid, meridian and area. What the document leaves out comes from EPSG's datum, if it names one.
func (d *Description) setDatum(s *System) error {
	listed, isListed := d.listedSystem()
	var known datum
	s.use = Area{-180, -90, 180, 90}
	if isListed {
		known = datums[listed.datum]
		s.use = areas[listed.area]
	}
	a, flattening := known.a, known.flattening
	if d.SemiMajor.Text != "" || !isListed {
		var err error
		a, flattening, err = d.ellipsoid()
		if err != nil {
			return err
		}
	}
	const mostApart = 1 // metres; documents round the flattening
	apart := max(math.Abs(a-known.a), math.Abs(a*(1-flattening)-known.a*(1-known.flattening)))
	if isListed && apart > mostApart {
		return fmt.Errorf("its ellipsoid is %.0f m from that of the EPSG datum that it names", apart)
	}
	meridian, err := d.meridian(known, isListed)
	s.frame = known.frame
	s.ellipsoid = projection.NewEllipsoid(a, flattening)
	s.meridian = meridian * projection.Degree
	s.ownDatum = ownDatum{d.Datum, a, flattening}
	return err
}

func (d *Description) ellipsoid() (a, flattening float64, err error) {
	if d.SemiMajor.Text == "" {
		return 0, 0, lacks("an ellipsoid, or a datum with an EPSG code")
	}
	a, err = d.measure(d.SemiMajor, unit.Metre, "the semi-major axis")
	if err != nil {
		return 0, 0, err
	}
	var second float64
	switch {
	case d.InverseFlattening.Text != "":
		// It is a ratio whatever its unit says, and ISO's own catalogue says metres.
		second, err = d.measure(Measure{Text: d.InverseFlattening.Text}, unit.Unstated, "the inverse flattening")
		if second != 0 { // which well-known text has for a sphere
			flattening = 1 / second
		}
	case d.SemiMinor.Text != "":
		second, err = d.measure(d.SemiMinor, unit.Metre, "the semi-minor axis")
		flattening = 1 - second/a
	default:
		err = lacks("the inverse flattening or the semi-minor axis of its ellipsoid")
	}
	const flattest = 0.02 // beyond which the series of the projections lose millimetres
	isRound := flattening >= 0 && flattening <= flattest
	hasSize := a > 0 && projection.Finite(a)
	if err == nil && (!hasSize || !isRound) {
		err = fmt.Errorf("an ellipsoid of %g m with a flattening of %g is not supported", a, flattening)
	}
	return a, flattening, err
}

// meridian returns the degrees of the prime meridian east of Greenwich.
func (d *Description) meridian(known datum, isListed bool) (float64, error) {
	if d.Meridian.Text != "" {
		return d.measure(d.Meridian, unit.Degree, "the prime meridian")
	}
	// EPSG's meridians, from Greenwich on, in seconds of arc.
	const greenwich = 8901
	seconds := [...]float64{0, -32874.862, 8414.025012, -266691.3, -13274.55, 44828.4, 26782.5, 384507.79, -63600, 15724.71, 65009.8, 85378.815, 38602.5, 8413.95}
	if i := epsg.Code(d.Meridian.Reference) - greenwich; i >= 0 && i < len(seconds) {
		return seconds[i] / 3600, nil
	}
	if isListed && d.Meridian.Part == (Part{}) {
		return known.meridian, nil
	}
	return 0, lacks("the longitude of its prime meridian")
}

// listedSystem returns a system of the table that is on the same datum, and whose area serves for this one.
func (d *Description) listedSystem() (definition, bool) {
	own, hasOwn := find(d.Code)
	other, hasOther := find(d.BaseCode)
	if code := epsg.Code(d.Datum.Reference); code != 0 {
		if onDatum, found := systemOnDatum(code); found {
			other, hasOther = onDatum, true
		}
	}
	if hasOwn && (!hasOther || own.datum == other.datum) {
		return own, true
	}
	return other, hasOther
}

// systemOnDatum returns the geographic system with the widest area among those on a datum.
func systemOnDatum(code int) (best definition, found bool) {
	own, isListed := find(systemOffGreenwich(code))
	isOffGreenwich := isListed && own.axes == lonLat && datums[own.datum].meridian != 0
	if isOffGreenwich {
		return own, true
	}
	for _, def := range definitions[:] {
		on := datums[def.datum]
		isOn := int(on.frame) == code && on.meridian == 0 && def.axes == lonLat
		if isOn && (!found || areas[def.area].size() > areas[best.area].size()) {
			best, found = def, true
		}
	}
	return best, found
}

// systemOffGreenwich returns the code of the geographic system on a datum that has another prime meridian.
// The table knows such a datum only by its twin on that of Greenwich.
func systemOffGreenwich(datumCode int) int {
	switch datumCode {
	case 1055:
		return 5229
	case 1188:
		return 8042
	case 1189:
		return 8043
	}
	return datumCode - 2000 // as EPSG numbered them at first
}

// checkOwnDatums fails if a system is on a datum that EPSG lacks, unless the other is on the same.
func checkOwnDatums(from, to *System) error {
	isNamed := from.ownDatum.Part != Part{}
	if from.frame == to.frame && isNamed && from.ownDatum == to.ownDatum {
		return nil
	}
	for _, s := range [...]*System{from, to} {
		switch {
		case s.frame != 0:
		case s.ownDatum.Part == Part{}:
			return fmt.Errorf("no known datum shift, since %s names no datum", s.name)
		default:
			return fmt.Errorf("no known datum shift, since the datum %s has no EPSG code that is in the table", s.ownDatum.Part)
		}
	}
	return nil
}
