// This file holds GML 1.0's dictionary of coordinate systems, and looks systems up in it.

package gml

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// SRSDictionary is GML 1.0's dictionary of earth-based coordinate systems, EBCS_DICTIONARY.
// Later dictionaries read as features.
type SRSDictionary struct {
	Systems []*SRSDefinition
	// Informal chooses the spelling of the specification's section 7 (name, Projection, an element for
	// each parameter) over that of the DTD in its Appendix B (Name, ProjectionClass, Parameter).
	Informal bool
}

// SRSDefinition is one system. Datums, meridians, projections and units are references into other dictionaries.
type SRSDefinition struct {
	ID        string
	Dimension int
	Class     string // "Projected2D", "Geographic2D" or "Geocentric"

	Name, Abbreviation, Alias, Authority string

	Datum, PrimeMeridian string // of a geographic or geocentric system

	Projection string // of a projected system,
	Parameters []SRSParameter
	Geographic string // and the system that it projects

	Axes     []SRSAxis
	OriginID string
	Origin   Coords
}

// SRSParameter is a parameter of a projection.
type SRSParameter struct {
	ID, Units string
	Value     Value
}

// SRSAxis is an axis of a system.
type SRSAxis struct{ ID, Unit string }

const projected = "Projected2D"

func (s *SRSDefinition) hasClass() bool {
	return s.Class == projected || s.Class == "Geographic2D" || s.Class == "Geocentric"
}

// Lookup returns the system that an srsName or a reference names, or nil: by its ID, by what follows "#",
// or by an EPSG code in any spelling.
func (d *SRSDictionary) Lookup(srsName string) *SRSDefinition {
	srsName = strings.TrimSpace(srsName)
	system, _ := ParseSRS(srsName)
	for _, id := range [...]string{srsName, srsName[strings.LastIndexByte(srsName, '#')+1:]} {
		if i := slices.IndexFunc(d.Systems, func(s *SRSDefinition) bool { return s.ID == id }); i >= 0 {
			return d.Systems[i]
		}
	}
	if system.EPSG == 0 {
		return nil
	}
	for _, s := range d.Systems {
		if s.hasBareCode(system.EPSG) || sameSRS(s.ID, srsName) {
			return s
		}
	}
	return nil
}

// hasBareCode reports whether the ID is just that number, and no authority but EPSG gave it.
func (s *SRSDefinition) hasBareCode(epsg int) bool {
	return s.ID == strconv.Itoa(epsg) && strings.EqualFold(cmp.Or(s.Authority, "EPSG"), "EPSG")
}

// GeographicOf returns the geographic system that s projects, s itself if it is not projected, or nil if the dictionary lacks it.
func (d *SRSDictionary) GeographicOf(s *SRSDefinition) *SRSDefinition {
	if s == nil || s.Class != projected {
		return s
	}
	return d.Lookup(s.Geographic)
}
