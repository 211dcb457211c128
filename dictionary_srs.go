// This file holds a dictionary of coordinate systems, and looks systems up in it.

package gml

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// SRSDictionary is GML 1.0's dictionary of earth-based coordinate systems, EBCS_DICTIONARY,
// or the systems that a document of GML 3 defines.
type SRSDictionary struct {
	Systems []*SRSDefinition
	// Informal chooses the spelling of the specification's section 7 (name, Projection, an element for
	// each parameter) over that of the DTD in its Appendix B (Name, ProjectionClass, Parameter).
	Informal bool
}

// Lookup returns the system that an srsName or a reference names, or nil: by its ID, by what follows "#",
// by its Identifier, or by an EPSG code in any spelling.
func (d *SRSDictionary) Lookup(srsName string) *SRSDefinition {
	srsName = strings.TrimSpace(srsName)
	if srsName == "" {
		return nil
	}
	system, _ := ParseSRS(srsName)
	for _, id := range [...]string{srsName, srsName[strings.LastIndexByte(srsName, '#')+1:]} {
		hasID := func(s *SRSDefinition) bool { return s.ID != "" && s.ID == id }
		if i := slices.IndexFunc(d.Systems, hasID); i >= 0 {
			return d.Systems[i]
		}
	}
	for _, s := range d.Systems {
		hasCode := s.EPSG == system.EPSG || s.hasBareCode(system.EPSG) || sameSRS(s.ID, srsName)
		isFoundByCode := system.EPSG != 0 && hasCode
		if s.Identifier == srsName || isFoundByCode {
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
	if s == nil || s.Class != projectedClass {
		return s
	}
	if s.Base != nil {
		return s.Base
	}
	return d.Lookup(s.Geographic)
}
