// This file says what an srsName means, and how it is inherited.

package gml

import (
	"strconv"
	"strings"

	"github.com/gml/gml/internal/epsg"
)

// SRS is what an srsName tells about a spatial reference system.
type SRS struct {
	Authority  string // "EPSG", "OGC", "AdV", "osgb", "fguuid" or "JPGIS"
	Code       string // for a compound system, that of the horizontal part
	EPSG       int    // the EPSG code of the same system, or 0
	Dim        int    // the number of axes, or 0 if unknown
	NorthFirst bool   // a file that spells the name this way has north before east
	Geographic bool   // the ordinates are longitude and latitude
}

// ParseSRS reads an srsName in any of the spellings in use, and reports whether it knows it.
// The spelling matters: "EPSG:4326" is east first, and "urn:ogc:def:crs:EPSG::4326" north first.
func ParseSRS(name string) (SRS, bool) {
	s, ok := epsg.Parse(name)
	return SRS{s.Authority, s.Code, s.EPSG, s.Dim, s.NorthFirst, s.Geographic}, ok
}

// sameSRS reports whether two names give positions in memory the same horizontal meaning.
func sameSRS(a, b string) bool {
	if a == b {
		return true
	}
	x, _ := epsg.Parse(a)
	y, _ := epsg.Parse(b)
	return x.EPSG != 0 && x.EPSG == y.EPSG
}

// clashingSRS reports whether two names are known to be of different systems.
func clashingSRS(a, b string) bool {
	x, _ := epsg.Parse(a)
	y, _ := epsg.Parse(b)
	return x.EPSG != 0 && y.EPSG != 0 && x.EPSG != y.EPSG
}

// epsgURN returns the name of an object in the EPSG Dataset, of a kind such as "crs" or "datum".
func epsgURN(kind string, code int) string {
	return "urn:ogc:def:" + kind + ":EPSG::" + strconv.Itoa(code)
}

// AxisOrder is an [Option] that says how the first two ordinates stand in the file.
// In memory they are always east, then north.
type AxisOrder uint8

// The axis orders.
const (
	AxisAuto      AxisOrder = iota // as the spelling of srsName implies; see [ParseSRS]
	AxisXY                         // east first, always
	AxisYX                         // north first, always
	AxisAuthority                  // as the authority defines the system, even for "EPSG:4326"
)

func (a AxisOrder) apply(o *options) { o.axis = a }

// scope is what a geometry takes from the geometry or envelope around it.
type scope struct {
	srsMeaning
	dim         int  // the nearest srsDimension
	dimFixed    bool // it stands on a geometry, not on an envelope
	saysUnknown bool // an srsName has said that the SRS is not known
	usualDim    int  // of the standard that the geometry is in, such as CityGML
}

// srsMeaning is what an srsName says about positions, under one AxisOrder.
type srsMeaning struct {
	srs       string
	srsDim    int
	swap      bool // the file has north first
	degrees   bool // the second ordinate in memory is a latitude
	shortName bool // it is read east first only because it is spelt like "EPSG:4326"
	unlisted  bool // the order would come from the EPSG table, which lacks the code
}

// sharesAxes reports whether an srsDimension that is stated under m holds under other too.
func (m *srsMeaning) sharesAxes(other *srsMeaning) bool {
	return m.srs == "" || m.srsDim == other.srsDim && sameSRS(m.srs, other.srs)
}

// withSRS returns s under another srsName.
func (s scope) withSRS(name string, axis AxisOrder) scope {
	var system epsg.System
	if name != "" {
		system, _ = epsg.Parse(name)
	}
	s.srsMeaning = srsMeaning{srs: name, srsDim: system.Dim, degrees: inDegrees(system)}
	switch axis {
	case AxisAuto:
		s.swap = system.NorthFirst
		s.shortName = system.Defined && !s.swap && strings.EqualFold(name[:min(len(name), 5)], "EPSG:")
		s.unlisted = system.Unlisted
	case AxisAuthority:
		s.swap = system.Defined
		s.unlisted = system.Unlisted
	default:
		s.swap = axis == AxisYX
	}
	return s
}

// scopes saves parsing the same srsName for every geometry.
type scopes struct {
	last scope
	axis AxisOrder
}

func (c *scopes) enter(s scope, name string) scope {
	if name != c.last.srs {
		c.last = s.withSRS(name, c.axis)
	}
	s.srsMeaning = c.last.srsMeaning
	return s
}

// wgs84 is the SRS that GeoJSON implies.
const wgs84 = "EPSG:4326"
