// This file reads the numbers in the definition of a coordinate system, and finds the sizes of their units.

package gml

import (
	"math"
	"strings"

	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/unit"
	"github.com/gml/gml/internal/xmlchar"
)

// systemMeasure returns a number with its unit. GML 3.1 has an element around an angle.
func systemMeasure(p Property) SRSParameter {
	if inner := firstNamed(p.Value.Properties(), "angle", "dmsAngle"); inner.Name.Local != "" {
		p = inner
	}
	if p.Value.Get("degrees").Kind() != KindAbsent {
		return SRSParameter{Value: inDecimalDegrees(p.Value), Units: degreeURN}
	}
	if !p.Value.Kind().simple() {
		return SRSParameter{}
	}
	return SRSParameter{Value: Text(p.Value.token()), Units: xmlchar.Trim(p.Attr("uom"))}
}

const (
	degreeURN = "urn:ogc:def:uom:EPSG::9102"
	unityURN  = "urn:ogc:def:uom:EPSG::9201"
)

// inDecimalDegrees adds up degrees, minutes and seconds. It returns a part that is no number as it is.
func inDecimalDegrees(angle Value) Value {
	sum, sign := 0.0, 1.0
	for _, p := range angle.Properties() {
		x, err := p.Value.Float()
		if err != nil {
			return p.Value
		}
		switch p.Name.Local {
		case "degrees":
			sum += math.Abs(x)
			if direction := p.Attr("direction"); math.Signbit(x) || strings.ContainsAny(direction, "SW-") {
				sign = -1
			}
		case "minutes", "decimalMinutes":
			sum += x / 60
		case "seconds":
			sum += x / 3600
		}
	}
	return Float(sign * sum)
}

// sizeUnits tells the systems that have been read the sizes of those of their units that a dictionary defines.
func (r *systemReader) sizeUnits(d *Dictionary) {
	units := &Dictionary{}
	for _, e := range d.All() {
		if e.Unit != nil {
			units.Entries = append(units.Entries, e)
		}
	}
	if units.Entries == nil {
		return
	}
	sizes := map[string]unit.Size{}
	find := units.unitFinder()
	for _, s := range r.done {
		s.units = sizes
		for _, uom := range s.unitReferences() {
			// EPSG's own dictionaries round their factors, and give none for sexagesimal units.
			_, known := unit.SizeOf(uom)
			if known && epsg.Code(uom) != 0 {
				continue
			}
			rule, err := find(uom)
			addsNothing := err == nil && rule.Preferred == "" // to what its name says
			if addsNothing && (known || rule.Outside) {
				continue
			}
			sizes[uom] = unit.DefinedSize(uom, find)
		}
	}
}

func (s *SRSDefinition) unitReferences() []string {
	references := []string{s.Meridian.Units, s.Ellipsoid.SemiMajor.Units, s.Ellipsoid.SemiMinor.Units}
	for _, p := range s.Parameters {
		references = append(references, p.Units)
	}
	for _, a := range s.Axes {
		references = append(references, a.Unit)
	}
	return references
}
