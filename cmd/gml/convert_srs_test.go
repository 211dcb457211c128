// This file tests the flags that reproject and round.

package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// On the central meridian of UTM zone 32, the equator is at 500000,0 and 9 degrees east.
func inUTM(content string) string {
	return strings.Replace(content, "<gml:Point", `<gml:Point srsName="EPSG:32632"`, 1)
}

func TestEveryFormatIsReprojectedAndRounded(t *testing.T) {
	source := doc(inUTM(point("500100,0")))
	for format, want := range map[string]string{"geojson": "[9.001,0]", "gml2": ">9.001,0<", "profile1": ">9.001,0<", "csv": "POINT (9.001 0)"} {
		got := run(source, "convert", "--to", format, "--to-srs", "EPSG:4326", "--precision", "3")
		assert.Contains(t, got.stdout, want)
		assert.Empty(t, got.stderr)
	}
	assert.Contains(t, succeed(t, source, "convert", "--to", "csv", "--csv", "xy", "--to-srs", "EPSG:4326", "--precision", "3"), ",9.001,0,")
	assert.Contains(t, succeed(t, source, "convert", "--to", "gml3.2", "--to-srs", "urn:ogc:def:crs:EPSG::4326", "--precision", "0"), ">0 9<")
}

func TestGeoJSONInAGridGetsOneHint(t *testing.T) {
	source := doc(inUTM(point("500000,0")), inUTM(point("500000,1")))
	assert.Equal(t, 1, strings.Count(requireOneOutput(t, source, "--to", "geojson").stderr, "--rfc7946"))
	assert.Empty(t, run(source, "convert", "--to", "geojson", "--to-srs", "EPSG:3857").stderr)
	assert.Empty(t, run(doc(point("1,2")), "convert", "--to", "geojson").stderr)
	web := requireOneOutput(t, source, "--rfc7946")
	assert.Empty(t, web.stderr)
	assert.Contains(t, web.stdout, `{"type":"FeatureCollection","features":[`)
}

func TestLinksAreReplacedBeforeACurveIsReprojected(t *testing.T) {
	source := doc(`<g><gml:Curve srsName="EPSG:32632"><gml:segments><gml:CircleByCenterPoint numArc="1">`+
		`<gml:pointProperty xlink:href="#p"/><gml:radius uom="m">100</gml:radius></gml:CircleByCenterPoint></gml:segments></gml:Curve></g>`,
		inUTM(pointP("500000,0")))
	got := requireOneOutput(t, source, "--rfc7946", "--precision", "4")
	assert.Contains(t, got.stdout, "[9.0009,0]")
	assert.Contains(t, got.stdout, `"coordinates":[9,0]`)
	assert.Contains(t, requireOneOutput(t, source, "--to", "csv", "--to-srs", "EPSG:4326", "--precision", "4").stdout, "9.0009 0")
	bounded := strings.Replace(source, "\n", `<gml:boundedBy><gml:Box srsName="EPSG:32632"><gml:coordinates>499900,-100 500100,100`+
		`</gml:coordinates></gml:Box></gml:boundedBy>`, 1)
	for _, dialect := range []string{"gml3.2", "gml2", "profile2"} {
		written := succeed(t, bounded, "convert", "--to", dialect, "--to-srs", "EPSG:4326", "--precision", "4")
		assert.Regexp(t, `9\.0009[ ,]0\b`, written)
		assert.NotContains(t, written, "32632")
	}
}

func TestFlagsForPositionsAreChecked(t *testing.T) {
	for _, args := range [][]string{
		{"--to", "csv", "--rfc7946"}, {"--rfc7946", "--to-srs", "EPSG:3857"}, {"--to", "csv", "--to-srs", "nowhere"}, {"--to", "csv", "--precision", "-1"},
	} {
		assert.Equal(t, 2, run(doc(), append([]string{"convert"}, args...)...).status, args)
	}
	assert.Contains(t, run(doc(point("1,2")), "convert", "--rfc7946").stderr, "--srs")
}
