// This file reads the names that Japan's profile of the ISO standards, JPGIS, gives to systems.

package epsg

import (
	"strconv"
	"strings"
)

// japaneseDatum has the EPSG codes of the systems on one datum.
type japaneseDatum struct {
	name       string
	geographic int
	plane      int // of the first of the 19 plane rectangular zones, or 0
	utm        int // of zone 51, the first of five
}

var japaneseDatums = [...]japaneseDatum{
	{"jgd2024", 6668, 6669, 6688}, // it differs from JGD2011 in its heights only
	{"jgd2011", 6668, 6669, 6688},
	{"jgd2000", 4612, 2443, 3097},
	{"td", 4301, 30161, 3092},
	{"wgs84", 4326, 0, 32651},
}

// jpgis reads a name in lower case: the datums, a slash, and the axes in their order with any zone before them.
// Examples are "JGD2011 / (B, L)" and "JGD2000, TP / 9(X, Y), H". B is latitude and L longitude; X points north.
func jpgis(name string) (System, bool) {
	if !strings.Contains(name, "(") {
		return System{}, false
	}
	datums, rest, _ := strings.Cut(strings.ReplaceAll(name, " ", ""), "/")
	horizontal, _, _ := strings.Cut(datums, ",")
	zone, rest, _ := strings.Cut(rest, "(")
	axes := strings.Split(strings.Replace(rest, ")", "", 1), ",")
	for _, datum := range japaneseDatums {
		if datum.name != horizontal || len(axes) < 2 {
			continue
		}
		if same := datum.code(zone, axes[0]+axes[1]); same != 0 {
			s := alias("JPGIS", strings.ToUpper(name), same, strings.Contains("bxn", axes[0]))
			s.Dim = len(axes)
			return s, true
		}
	}
	return System{}, false
}

// code returns the EPSG code of the system with that zone and those two axes, or 0.
func (d japaneseDatum) code(zone, axes string) int {
	n, _ := strconv.Atoi(zone)
	switch axes {
	case "bl", "lb":
		return d.geographic
	case "xy", "yx":
		if d.plane != 0 && n >= 1 && n <= 19 {
			return d.plane + n - 1
		}
	case "en", "ne":
		if n >= 51 && n <= 55 {
			return d.utm + n - 51
		}
	}
	return 0
}
