// This file holds the definition of a coordinate system, as GML 1.0 and GML 3 state it.

package gml

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/unit"
)

// SRSDefinition is one system. Datums, meridians, projections and units are references into other dictionaries.
// GML 3 may define them too, which fills the fields from Identifier on. A reference to one of EPSG's is then its URN.
type SRSDefinition struct {
	ID        string
	Dimension int
	Class     string // "Projected2D", "Geographic2D" (with a height too) or "Geocentric"

	Name, Abbreviation, Alias, Authority string

	Datum, PrimeMeridian string // of a geographic or geocentric system

	Projection string // of a projected system,
	Parameters []SRSParameter
	Geographic string // and the system that it projects

	Axes     []SRSAxis
	OriginID string
	Origin   Coords

	Identifier string // gml:identifier or srsID, whose codeSpace is the Authority
	EPSG       int    // the system's code, or 0

	DatumName      string
	Ellipsoid      SRSEllipsoid
	Meridian       SRSParameter // the name of the prime meridian, and its longitude from Greenwich
	ProjectionName string
	Base           *SRSDefinition // the system that Geographic refers to, if the document has it; it is shared

	units    map[string]unit.Size // those that the document defines, by the references to them
	dangling []string             // the links to its parts that lead nowhere
}

// SRSParameter is a parameter of a projection, or another number with a unit. With an absent Value it is not stated.
type SRSParameter struct {
	ID, Units string
	Value     Value
	Name      string // in GML 3
}

// SRSAxis is an axis of a system. In GML 3 its ID is the abbreviation.
type SRSAxis struct {
	ID, Unit  string
	Direction string // such as "north"; if empty, an ID such as "Lat" or "E" tells it
}

// SRSEllipsoid is the figure of the earth: the semi-major axis, and one of the other two. A sphere has equal axes.
// The zero value is not stated.
type SRSEllipsoid struct {
	ID, Name                                string
	SemiMajor, SemiMinor, InverseFlattening SRSParameter
}

// The classes of system.
const (
	projectedClass  = "Projected2D"
	geographicClass = "Geographic2D"
	geocentricClass = "Geocentric"
)

func (s *SRSDefinition) hasClass() bool {
	return s.Class == projectedClass || s.Class == geographicClass || s.Class == geocentricClass
}

// NorthFirst reports whether the definition puts latitude or northing first. The decoder knows only the axes of
// the systems that [ParseSRS] knows, so coordinates in any other such system need an [AxisOrder] option.
func (s *SRSDefinition) NorthFirst() bool {
	if s == nil || len(s.Axes) < 2 {
		return false
	}
	first, second := s.direction(0), s.direction(1)
	if second == "east" || second == "west" {
		return first == "north"
	}
	// From a pole both point the same way, and only their names differ.
	return first != "east" && strings.EqualFold(s.Axes[0].ID, "N")
}

// direction returns where an axis points, in lower case, or "".
func (s *SRSDefinition) direction(i int) string {
	axis := s.Axes[i]
	if axis.Direction != "" {
		return strings.ToLower(unit.LastPart(axis.Direction))
	}
	id := strings.ToLower(axis.ID)
	if s.Class == geocentricClass {
		return "geocentric" + id
	}
	switch id {
	case "n", "northing", "lat", "latitude":
		return "north"
	case "e", "easting", "lon", "long", "longitude":
		return "east"
	case "w", "westing":
		return "west"
	case "s", "southing":
		return "south"
	}
	return ""
}

// code returns the EPSG code that the definition claims, or 0. A bare number is one only by EPSG's authority.
func (s *SRSDefinition) code() int {
	if s.EPSG != 0 {
		return s.EPSG
	}
	name := cmp.Or(s.Identifier, s.ID)
	if stated, err := strconv.Atoi(name); err == nil && epsg.IsAuthority(s.Authority) {
		return stated
	}
	system, _ := ParseSRS(name)
	return system.EPSG
}
