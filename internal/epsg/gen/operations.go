// This file writes the table of datum shifts.

package main

import (
	"cmp"
	"fmt"
	"math"
	"strings"
)

// ends joins an operation o to its source s and its target t.
const ends = `
JOIN geodetic_crs s ON s.auth_name = o.source_crs_auth_name AND s.code = o.source_crs_code AND s.auth_name = 'EPSG'
JOIN geodetic_crs t ON t.auth_name = o.target_crs_auth_name AND t.code = o.target_crs_code AND t.auth_name = 'EPSG'
WHERE o.auth_name = 'EPSG' AND NOT o.deprecated`

// An exact longitude rotation from a datum on another meridian leads to its twin.
const framesQuery = `SELECT s.datum_code AS source, t.datum_code AS target FROM other_transformation o` + ends + `
AND o.method_code = 9601 AND o.accuracy = 0
AND s.datum_code IN (SELECT code FROM geodetic_datum WHERE auth_name = 'EPSG' AND prime_meridian_code <> 8901)`

func (g *generator) readFrames() {
	g.frames = map[string]string{}
	for _, r := range g.db.ask(framesQuery) {
		g.frames[r["source"]] = r["target"]
	}
}

func (g *generator) frame(datum string) string { return cmp.Or(g.frames[datum], datum) }

// Operations that depend on time are left out, since GML gives no epoch. One that is superseded stays if its
// successor needs a grid or joins other systems. The number in brackets after a name grows with each variant.
const operationsQuery = `SELECT o.*, s.datum_code AS source, t.datum_code AS target FROM helmert_transformation o` + ends + `
AND o.method_name NOT LIKE 'Time-%' AND NOT EXISTS (
  SELECT 1 FROM supersession x JOIN helmert_transformation_table n ON n.auth_name = 'EPSG' AND n.code = x.replacement_code
  WHERE x.superseded_table_name = 'helmert_transformation' AND x.superseded_auth_name = 'EPSG' AND x.superseded_code = o.code
  AND x.replacement_table_name = 'helmert_transformation' AND NOT n.deprecated AND n.rate_tx IS NULL
  AND n.source_crs_code = o.source_crs_code AND n.target_crs_code = o.target_crs_code)
ORDER BY source, target, length(o.name) DESC, o.name DESC, o.code`

// Each realization of WGS 84 or ETRS89 is that datum, to the accuracy of the ensemble. Then come the earth-centred
// datums that EPSG ties to WGS 84 by nothing or only by time. They get the figure of WGS 84's ensemble, or that of
// EPSG's null shift for NAD83. The versions of NAD83(CSRS) are within a metre of it.
const tiesQuery = `
SELECT m.member_code AS source, m.ensemble_code AS target, d.ensemble_accuracy AS accuracy
FROM geodetic_datum_ensemble_member m JOIN geodetic_datum d ON d.auth_name = 'EPSG' AND d.code = m.ensemble_code
WHERE m.ensemble_auth_name = 'EPSG'
UNION SELECT datum_code, iif(name LIKE 'NAD83(CSRS%', 6140, 6326), iif(name LIKE 'NAD83(CSRS%', 1, iif(name LIKE 'NAD83%', 4, 2))
FROM geodetic_crs WHERE auth_name = 'EPSG' AND type = 'geographic 2D' AND NOT deprecated
AND (name GLOB 'ITRF*' OR name GLOB 'IG[Sb][0-9]*' OR name GLOB '*SIRGAS*' OR name GLOB 'NAD83(*'
  OR name IN ('China Geodetic Coordinate System 2000', 'ATRF2014', 'SRGI2013', 'ONGD17', 'REDGEOMIN', 'LKS-2020'))
ORDER BY 1`

func (g *generator) addOperations() {
	const (
		wgs84           = "6326"
		unknownAccuracy = "999" // as EPSG itself writes it
	)
	tied := map[string]bool{}
	for _, r := range g.db.ask(operationsQuery) {
		from, to := g.frame(r["source"]), g.frame(r["target"])
		tied[from] = tied[from] || to == wgs84
		tied[to] = tied[to] || from == wgs84
		object := "helmert_transformation" + r["code"]
		g.operations.add(fmt.Sprintf("{%s, %s, %s, %d, %t, %s, helmert{%s}}",
			r["code"], from, to, g.area(object), offshore(g.usage[object]), cmp.Or(r["accuracy"], unknownAccuracy), g.helmert(r)))
	}
	for _, r := range g.db.ask(tiesQuery) {
		if !tied[r["source"]] {
			g.operations.add(fmt.Sprintf("{0, %s, %s, %d, false, %s, helmert{}}",
				r["source"], r["target"], g.area("geodetic_datum"+r["source"]), r["accuracy"]))
		}
	}
}

func offshore(extent record) bool {
	words := strings.ToLower(extent["name"] + extent["description"])
	return strings.Contains(words, "offshore") && !strings.Contains(words, "onshore")
}

// helmert returns the seven parameters in the position vector convention, about the centre of the earth.
func (g *generator) helmert(r record) string {
	var shift, turn, pivot [3]float64
	for i, axis := range []string{"x", "y", "z"} {
		shift[i] = g.measures.of(r, "t"+axis, "translation_uom_code")
		turn[i] = g.measures.of(r, "r"+axis, "rotation_uom_code")
		pivot[i] = g.measures.of(r, "p"+axis, "pivot_uom_code")
		if strings.Contains(r["method_name"], "Coordinate Frame") || strings.Contains(r["method_name"], "(CF") {
			turn[i] = -turn[i]
		}
	}
	scale := g.measures.of(r, "scale_difference", "scale_difference_uom_code")
	// Molodensky-Badekas turns and scales about a pivot, which comes to another translation.
	for i := range shift {
		j, k := (i+1)%3, (i+2)%3
		shift[i] -= scale*pivot[i] + (1+scale)*(turn[j]*pivot[k]-turn[k]*pivot[j])*math.Pi/180
	}
	return literal(shift[0], shift[1], shift[2], turn[0]*3600, turn[1]*3600, turn[2]*3600, scale*1e6)
}
