// This file writes the tables that define the systems.

package main

import (
	"fmt"
	"log"
	"math"
	"strings"
)

// generator gathers the tables of the package crs.
type generator struct {
	db       database
	measures measures
	usage    map[string]record // the largest extent, by the table and code of what has it
	frames   map[string]string // for a datum on another meridian, its twin on that of Greenwich

	definitions, datums, conversions, methods, units, areas, operations table
}

func (db database) crsTables() string {
	g := generator{db: db, measures: db.measures()}
	g.readUsage()
	g.readFrames()
	g.addSystems()
	g.addOperations()
	return g.definitions.source("definitions", "definition") + g.datums.source("datums", "datum") +
		g.conversions.source("conversions", "projection.Parameters") + g.methods.source("methodNames", "methodName") +
		g.units.source("units", "float64") + g.areas.source("areas", "Area") + g.operations.source("operations", "operation")
}

const usageQuery = `
SELECT u.object_table_name || u.object_code AS object, e.name, e.description, west_lon AS west, south_lat AS south,
  east_lon + 360 * (east_lon < west_lon) AS east, north_lat AS north
FROM usage u JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
WHERE u.object_auth_name = 'EPSG' AND west_lon IS NOT NULL
ORDER BY (east - west) * (north - south), e.code`

func (g *generator) readUsage() {
	g.usage = map[string]record{}
	for _, r := range g.db.ask(usageQuery) {
		g.usage[r["object"]] = r
	}
}

// area returns the index of an object's area of use, which is the world if it has none.
func (g *generator) area(object string) int {
	r, ok := g.usage[object]
	if !ok {
		return g.areas.add("{-180, -90, 180, 90}")
	}
	return g.areas.add("{" + literal(r.number("west"), r.number("south"), r.number("east"), r.number("north")) + "}")
}

const systemsQuery = `
WITH plain AS (
  SELECT code, 'geodetic_crs' || code AS object, coordinate_system_code AS cs, datum_code, NULL AS conversion_code
  FROM geodetic_crs WHERE auth_name = 'EPSG'
  UNION ALL SELECT p.code, 'projected_crs' || p.code, p.coordinate_system_code, g.datum_code, p.conversion_code
  FROM projected_crs p JOIN geodetic_crs g ON g.auth_name = 'EPSG' AND g.code = p.geodetic_crs_code WHERE p.auth_name = 'EPSG'
), every AS (
  SELECT * FROM plain
  UNION ALL SELECT c.code, object, cs, datum_code, conversion_code
  FROM compound_crs c JOIN plain p ON p.code = c.horiz_crs_code WHERE c.auth_name = 'EPSG'
)
SELECT s.*, x.orientation AS x, y.orientation AS y, x.name AS axis, x.uom_code AS unit,
  e.semi_major_axis, e.semi_minor_axis, e.inv_flattening, e.uom_code AS length_unit, m.longitude, m.uom_code AS angle_unit
FROM every s
JOIN axis x ON x.coordinate_system_auth_name = 'EPSG' AND x.coordinate_system_code = s.cs AND x.coordinate_system_order = 1
JOIN axis y ON y.coordinate_system_auth_name = 'EPSG' AND y.coordinate_system_code = s.cs AND y.coordinate_system_order = 2
JOIN geodetic_datum d ON d.auth_name = 'EPSG' AND d.code = s.datum_code
JOIN ellipsoid e ON e.auth_name = d.ellipsoid_auth_name AND e.code = d.ellipsoid_code
JOIN prime_meridian m ON m.auth_name = d.prime_meridian_auth_name AND m.code = d.prime_meridian_code
ORDER BY s.code`

func (g *generator) addSystems() {
	conversions := map[string]record{}
	for _, r := range g.db.ask("SELECT * FROM conversion WHERE auth_name = 'EPSG'") {
		conversions[r["code"]] = r
	}
	g.conversions.add("{}") // for the systems that are not projected
	for _, r := range g.db.ask(systemsQuery) {
		conversion := 0
		if code := r["conversion_code"]; code != "" {
			conversion = g.conversion(conversions[code])
			g.guessZone(r["object"], conversions[code])
		}
		axes := axesOf(r)
		g.definitions.add(fmt.Sprintf("{%s, %d, %d, %d, %d, %s}",
			r["code"], g.datum(r), conversion, g.area(r["object"]), g.unit(r["unit"], axes), axes))
	}
}

// guessZone gives the area of a UTM zone to a Transverse Mercator system that has none, as a few deprecated ones do.
func (g *generator) guessZone(object string, conversion record) {
	if g.usage[object] != nil || conversion["method_code"] != "9807" {
		return
	}
	meridian := g.measures.of(conversion, "param2_value", "param2_uom_code")
	g.usage[object] = record{"west": literal(meridian - 3), "south": "-80", "east": literal(meridian + 3), "north": "84"}
}

// axesOf names the axes as they stand in memory, which must agree with the flag northFirst of the table of axes.
func axesOf(r record) string {
	switch directions := r["x"] + " " + r["y"]; {
	case strings.HasPrefix(r["axis"], "Geodetic"):
		return "lonLat"
	case strings.HasPrefix(r["axis"], "Geocentric"):
		return "geocentric"
	case directions == "east north", directions == "north east", strings.Contains(directions, "along"):
		return "eastNorth"
	case directions == "west north", directions == "north west":
		return "westNorth"
	case directions == "west south":
		return "westSouth"
	case directions == "south west":
		return "southWest"
	}
	log.Fatalf("unforeseen axes: %v", r)
	return ""
}

func (g *generator) unit(code, axes string) int {
	factor := g.measures[code]
	if axes != "lonLat" {
		return g.units.add(fmt.Sprint(factor))
	}
	if factor == 0 { // a way to write degrees, such as with minutes and seconds
		factor = 1
	}
	return g.units.add(literal(factor) + " * projection.Degree")
}

func (g *generator) datum(r record) int {
	flattening := 1 / r.number("inv_flattening")
	if math.IsInf(flattening, 0) {
		flattening = 1 - r.number("semi_minor_axis")/r.number("semi_major_axis")
	}
	numbers := literal(g.measures.of(r, "semi_major_axis", "length_unit"), flattening, g.measures.of(r, "longitude", "angle_unit"))
	return g.datums.add("{" + g.frame(r["datum_code"]) + ", " + numbers + "}")
}

// fields has the field of projection.Parameters for each of EPSG's parameters.
var fields = map[int]string{
	8801: "Lat", 8811: "Lat", 8821: "Lat",
	8802: "Lon", 8812: "Lon", 8822: "Lon", 8833: "Lon",
	8805: "Scale", 8815: "Scale", 8819: "Scale", 1038: "Scale",
	8806: "East", 8816: "East", 8826: "East",
	8807: "North", 8817: "North", 8827: "North",
	8813: "First", 8823: "First", 8832: "First", 1036: "First",
	8814: "Second", 8818: "Second", 8824: "Second",
}

func (g *generator) conversion(r record) int {
	g.methods.add(fmt.Sprintf("{%s, %q}", r["method_code"], r["method_name"]))
	row := "{Method: " + r["method_code"]
	for i := 1; i <= 7; i++ {
		prefix := fmt.Sprint("param", i, "_")
		field := fields[r.whole(prefix+"code")]
		if r["method_code"] == "1102" && r[prefix+"code"] == "8801" { // this cone has a false origin too
			field = "First"
		}
		if field != "" && r.number(prefix+"value") != 0 {
			row += ", " + field + ": " + literal(g.measures.of(r, prefix+"value", prefix+"uom_code"))
		}
	}
	return g.conversions.add(row + "}")
}
