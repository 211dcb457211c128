// Package epsg parses the names of spatial reference systems, and knows the axes of those in the EPSG Dataset.
package epsg

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// PROJ_DB is the path of a proj.db; docs/architecture.md says where to get one.
//go:generate go run ./gen $PROJ_DB

type flags uint8

const (
	northFirst flags = 1 << iota
	threeD
	geographic
	foot
	surveyFoot
	otherUnit // neither metres nor degrees
)

// run is a range of codes with the same flags. With none, a system is east first, in two dimensions
// and metres. A code in no run is taken to be so too.
type run struct {
	from, to int32
	flags    flags
}

// System is what a name tells.
type System struct {
	Authority, Code string
	EPSG            int  // the same system's EPSG code, or 0
	Dim             int  // 0 if unknown
	NorthFirst      bool // in a file that spells the name this way
	Defined         bool // north comes first in the authority's definition
	Geographic      bool
	Unlisted        bool    // the table lacks the EPSG code, so the axes are a guess
	Unit            float64 // metres or degrees in one unit of the axes; 0 if unknown
}

// Parse reads a name in any of the spellings in use.
func Parse(name string) (System, bool) {
	name = strings.TrimSpace(name)
	// The commonest spelling is worth a short way.
	if code, ok := strings.CutPrefix(name, "EPSG:"); ok {
		if s, ok := byCode(code, false); ok {
			return s, true
		}
	}
	lower := strings.ToLower(name)
	if s, ok := jpgis(lower); ok {
		return s, true
	}
	parts := compoundParts(lower)
	if parts == nil {
		return single(lower)
	}
	s, ok := single(strings.TrimSpace(parts[0]))
	if ok && len(parts) > 1 {
		s.Dim = cmp.Or(s.Dim, 2) + len(parts) - 1
	}
	return s, ok
}

// compoundParts returns the names of the parts of a compound system, the horizontal first, or nil for any other name.
func compoundParts(name string) (parts []string) {
	if _, list, ok := strings.Cut(name, ":def:crs,"); ok {
		for part := range strings.SplitSeq(list, ",") {
			parts = append(parts, "urn:ogc:def:"+part)
		}
		return parts
	}
	if _, list, ok := strings.Cut(name, "/def/crs-compound?"); ok {
		for part := range strings.SplitSeq(list, "&") {
			_, part, _ = strings.Cut(part, "=")
			parts = append(parts, part)
		}
		return parts
	}
	if horizontal, vertical, ok := strings.Cut(name, ","); ok && strings.Contains(vertical, "epsg:") {
		return []string{horizontal, vertical}
	}
	if horizontal, vertical, ok := strings.Cut(strings.ReplaceAll(name, "*", "+"), "+"); ok {
		return []string{horizontal, vertical}
	}
	return nil
}

// single reads the name, in lower case, of a system that is not compound.
func single(name string) (System, bool) {
	if code, ok := codeInCatalogue(name); ok {
		return byCode(code, false)
	}
	var words []string
	defined := true
	if _, rest, ok := strings.Cut(name, ":def:crs:"); ok && strings.HasPrefix(name, "urn:") {
		words = strings.Split(rest, ":")
	} else if _, rest, ok := strings.Cut(name, "/def/crs/"); ok {
		words = strings.Split(strings.TrimSuffix(rest, "/"), "/")
	} else {
		name, defined = strings.CutPrefix(strings.Replace(name, "urn:opengis:crs:", "urn:", 1), "urn:")
		words = strings.Split(name, ":")
	}
	authority, code := words[0], words[len(words)-1]
	switch {
	case len(words) < 2:
	case authority == "epsg":
		return byCode(code, defined)
	case authority == "ogc" || authority == "crs":
		return ogc(strings.TrimPrefix(code, "crs"))
	case authority == "osgb" && code == "bng":
		return alias("osgb", "BNG", 27700, false), true
	case authority == "fguuid" && strings.HasPrefix(code, "jgd") && strings.HasSuffix(code, ".bl"):
		same := 6668
		if code == "jgd2000.bl" {
			same = 4612
		}
		return alias("fguuid", code, same, true), true
	case authority == "adv":
		return adv(code), true
	}
	return System{}, false
}

// codeInCatalogue returns the EPSG code in the address of a page about the system. Such names are east first.
func codeInCatalogue(name string) (code string, ok bool) {
	if _, code, ok = strings.Cut(name, "/epsg.xml#"); ok {
		return code, true
	}
	for _, site := range [...]string{"spatialreference.org/ref/epsg/", "epsg.io/"} {
		if _, page, found := strings.Cut(name, site); found {
			if end := strings.IndexAny(page, "/.?#"); end >= 0 { // a format may follow, as in 4326/gml/ and 4326.wkt
				page = page[:end]
			}
			return page, true
		}
	}
	return "", false
}

func byCode(code string, defined bool) (System, bool) {
	n, err := strconv.ParseUint(code, 10, 31)
	if err != nil || n == 0 {
		return System{}, false
	}
	s := System{Authority: "EPSG", Code: code, EPSG: int(n), Dim: 2, Unit: 1}
	i, _ := slices.BinarySearchFunc(table[:], int32(n), func(r run, code int32) int { return cmp.Compare(r.to, code) })
	if i == len(table) || table[i].from > int32(n) {
		s.Unlisted = true
		return s, true
	}
	f := table[i].flags
	s.Defined = f&northFirst != 0
	s.Geographic = f&geographic != 0
	s.NorthFirst = s.Defined && defined
	if f&threeD != 0 {
		s.Dim = 3
	}
	switch {
	case f&foot != 0:
		s.Unit = 0.3048
	case f&surveyFoot != 0:
		s.Unit = 1200.0 / 3937
	case f&otherUnit != 0:
		s.Unit = 0
	}
	return s, true
}

// alias describes a system that is one of EPSG's under another name, with an axis order of its own.
func alias(authority, code string, same int, startsNorth bool) System {
	s, _ := byCode(strconv.Itoa(same), false)
	s.Authority, s.Code = authority, code
	s.NorthFirst, s.Defined = startsNorth, startsNorth
	return s
}

func ogc(code string) (System, bool) {
	same := map[string]int{"84": 4326, "84h": 4979, "83": 4269, "27": 4267}[code]
	if same == 0 {
		return System{}, false
	}
	return alias("OGC", "CRS"+code, same, false), true
}

// adv reads the names of the German surveying authorities.
func adv(code string) System {
	same := map[string]int{"etrs89_lat-lon": 4258, "etrs89_lat-lon-h": 4937}[code]
	if zone := zoneIn(code, "etrs89_utm%d"); zone >= 28 && zone <= 37 {
		same = 25800 + zone
	} else if zone := zoneIn(code, "de_dhdn_3gk%d"); zone >= 2 && zone <= 5 {
		same = 31464 + zone
	}
	s := alias("AdV", strings.ToUpper(code), same, strings.Contains(code, "lat-lon"))
	if strings.HasSuffix(code, "-h") {
		s.Dim = 3
	}
	return s
}

// zoneIn returns the number in a code that starts as the format does, or 0.
func zoneIn(code, format string) (zone int) {
	if _, err := fmt.Sscanf(code, format, &zone); err != nil {
		return 0
	}
	return zone
}
