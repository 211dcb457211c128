package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const (
	spaces32 = ` xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns="urn:test"`
	depths   = `<gml:RectifiedGridCoverage gml:id="lake"` + spaces32 + `><gml:domainSet><gml:RectifiedGrid gml:id="g" dimension="2">
<gml:limits><gml:GridEnvelope><gml:low>0 0</gml:low><gml:high>1 0</gml:high></gml:GridEnvelope></gml:limits><gml:axisLabels>x y</gml:axisLabels>
<gml:origin><gml:Point gml:id="o" srsName="EPSG:32632"><gml:pos>500000 0</gml:pos></gml:Point></gml:origin>
<gml:offsetVector>10 0</gml:offsetVector><gml:offsetVector>0 -10</gml:offsetVector></gml:RectifiedGrid></gml:domainSet>
<gml:rangeSet><gml:DataBlock><gml:rangeParameters><Depth uom="m">template</Depth></gml:rangeParameters>
<gml:tupleList>4 7.5</gml:tupleList></gml:DataBlock></gml:rangeSet></gml:RectifiedGridCoverage>`
)

func TestACoverageGivesItsExtentItsCellsOrARaster(t *testing.T) {
	folder(t, "lake.gml", depths)
	assert.Contains(t, succeed(t, depths, "convert", "--to", "geojson"), `"coordinates":[[[499995,5],[499995,-5],[500015,-5],[500015,5],[499995,5]]]`)
	const table = "WKT,i,j,Depth\nPOINT (500000 0),0,0,4\nPOINT (500010 0),1,0,7.5\n"
	assert.Equal(t, table, succeed(t, depths, "convert", "--cells", "--to", "csv"))
	succeed(t, "", "convert", "lake.gml", "--cells", "-o", "cells.csv")
	assert.Equal(t, table, contents(t, "cells.csv"))

	// The central meridian of zone 32 is 9 degrees east.
	assert.Contains(t, succeed(t, depths, "convert", "--cells", "--rfc7946"), `"Depth":4},"geometry":{"type":"Point","coordinates":[9,0]}`)
	asGML := succeed(t, depths, "convert", "--cells", "--to", "gml2", "--to-srs", "EPSG:4326", "--precision", "5")
	assert.Equal(t, 2, strings.Count(asGML, "<gml:featureMember>"))
	assert.Contains(t, asGML, ">9.00009,0<")

	succeed(t, "", "convert", "lake.gml", "-o", "lake.asc")
	assert.Contains(t, contents(t, "lake.asc"), "ncols 2\nnrows 1\nxllcorner 499995\nyllcorner -5\ncellsize 10\n")
	summary := succeed(t, depths, "info")
	assert.Contains(t, summary, "grid of 2 x 1")
	assert.Contains(t, summary, "x 499995 to 500015, y -5 to 5")
}

func TestSlicesFindTheInstantsOfOtherFeatures(t *testing.T) {
	ferry := `<gml:FeatureCollection gml:id="c"` + spaces32 + `><gml:featureMember><Ferry gml:id="f"><seats>80</seats><history>
<Call><gml:validTime xlink:href="#noon"/><at><gml:Point gml:id="p"><gml:pos>1 2</gml:pos></gml:Point></at></Call></history></Ferry></gml:featureMember>
<gml:featureMember><Clock gml:id="k"><shows><gml:TimeInstant gml:id="noon"><gml:timePosition>2020-05-01T12:00:00Z</gml:timePosition></gml:TimeInstant>
</shows></Clock></gml:featureMember></gml:FeatureCollection>`
	folder(t, "ferry.gml", ferry)
	for format, want := range map[string]string{
		"geojson": `"seats":80,"begin":"2020-05-01T12:00:00Z"`, "csv": "80,2020-05-01T12:00:00Z,", "gml3.2": "begin>2020-05-01T12:00:00Z<",
	} {
		succeed(t, "", "convert", "ferry.gml", "--slices", "--to", format, "-o", "out")
		assert.Contains(t, contents(t, "out"), want)
		assert.Contains(t, succeed(t, ferry, "convert", "--slices", "--to", format), want)
	}
}

func TestADictionaryIsRowsAndLabelsCodes(t *testing.T) {
	entry := func(id, code, label string) string {
		return `<gml:dictionaryEntry><gml:Definition gml:id="` + id + `"><gml:description>` + label + `</gml:description><gml:name>` + code +
			`</gml:name></gml:Definition></gml:dictionaryEntry>`
	}
	roofs := `<gml:Dictionary gml:id="roofs"` + spaces32 + `>` + entry("a", "1", "flat") + entry("b", "2", "gabled") + `</gml:Dictionary>`
	folder(t, "roofs.xml", roofs, "town.gml", doc(`<roof codeSpace="../lists/roofs.xml">2</roof>`, `<roof codeSpace="roofs.xml">9</roof>`))
	rows := strings.Split(succeed(t, roofs, "convert", "--to", "csv"), "\n")
	assert.Len(t, rows, 4)
	assert.Contains(t, rows[2], "b,2,gabled,")
	assert.Contains(t, succeed(t, roofs, "convert", "--to", "gml3.2"), "<gml:dictionaryEntry>")

	for _, format := range []string{"geojson", "csv", "gml2"} {
		got := run("", "convert", "town.gml", "--codelists", ".", "--to", format)
		assert.Contains(t, got.stdout, "roof_label")
		assert.Contains(t, got.stdout, "gabled")
		assert.Equal(t, 1, strings.Count(got.stderr, `"9"`), got.stderr)
	}
}

func TestViewsThatContradictEachOtherAreRefused(t *testing.T) {
	for args, want := range map[string]string{
		"--cells --slices --to csv":    "cannot go together",
		"--cells --to asc":             "a whole grid",
		"--to asc --to-srs EPSG:4326":  "none in another",
		"--to csv --field Depth":       "only for --to asc",
		"-o {type}.asc":                "one grid",
		"--to csv --codelists nowhere": "--codelists",
	} {
		got := run(depths, append([]string{"convert"}, strings.Fields(args)...)...)
		assert.Contains(t, got.stderr, want)
		assert.Empty(t, got.stdout)
	}
}
