// This file tests the words of --csv.

package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml/internal/testenv"
)

func segments(text string) string {
	return `<g><gml:Curve><gml:segments>` + text + `</gml:segments></gml:Curve></g>`
}

const anArc = `<gml:Arc><gml:posList>0 0 1 1 2 0</gml:posList></gml:Arc>`

var csvSource = doc(
	`<n>-1.5</n><code>1.10</code><tel>+31 20; 5</tel>`+point("5.25,52"),
	`<n/><code>1.a</code>`+segments(anArc))

func TestTheWordsOfCSVCombine(t *testing.T) {
	for words, want := range map[string]string{
		"curves":    "WKT,gml_id,n,code,tel\nPOINT (5.25 52),t0,-1.5,1.10,'+31 20; 5\n\"CIRCULARSTRING (0 0,1 1,2 0)\",t1,,1.a,\n",
		"raw":       "WKT,gml_id,n,code,tel\nPOINT (5.25 52),t0,-1.5,1.10,+31 20; 5\n\"LINESTRING (0 0,",
		"bom":       "\uFEFFWKT,gml_id,",
		"xy":        "WKT,X,Y,gml_id,n,code,tel\nPOINT (5.25 52),5.25,52,t0,",
		"semicolon": "WKT;gml_id;n;code;tel\nPOINT (5.25 52);t0;-1,5;1.10;\"'+31 20; 5\"\n",
		"curves,raw,XY,semicolon,bom": "\uFEFFWKT;X;Y;gml_id;n;code;tel\nPOINT (5.25 52);5,25;52;t0;-1,5;1.10;\"+31 20; 5\"\n" +
			"CIRCULARSTRING (0 0,1 1,2 0);;;t1;;1.a;\n",
	} {
		got := requireOneOutput(t, csvSource, "--to", "csv", "--csv", words).stdout
		assert.True(t, strings.HasPrefix(got, want), "%s:\n%s", words, got)
	}
	assert.Contains(t, succeed(t, csvSource, "convert", "--to", "csv", "--csv", "semicolon", "--csv", "xy", "--types", "text"), ";5,25;52;t0;-1.5;")
}

func TestCSVMakesStraightWhatIsNoArc(t *testing.T) {
	got := requireOneOutput(t, doc(segments(`<gml:Geodesic><gml:posList>0 0 1 1</gml:posList></gml:Geodesic>`)), "--to", "csv", "--csv", "curves")
	assert.Contains(t, got.stdout, "LINESTRING (0 0,1 1)")
	assert.Contains(t, got.stderr, "straight lines")
	assert.Empty(t, requireOneOutput(t, csvSource, "--to", "csv", "--csv", "curves", "--strict").stderr)
}

func TestCSVWordsAreChecked(t *testing.T) {
	for want, args := range map[string][]string{
		`"tabs" is none of bom`: {"convert", "--to", "csv", "--csv", "bom,tabs"},
		`"" is none of bom`:     {"convert", "--to", "csv", "--csv", ""},
		"only for CSV":          {"convert", "--to", "geojson", "--csv", "bom"},
	} {
		got := run(csvSource, args...)
		assert.Equal(t, exitUsage, got.status)
		assert.Contains(t, got.stderr, want)
	}
}

func TestGDALReadsEveryVariantOfCSV(t *testing.T) {
	for words, want := range map[string]string{
		"bom": "LINESTRING (0 0,", "raw": "tel (String) = +31 20; 5", "xy": "X (Real) = 5.25", "semicolon": "code (String) = 1.10",
		"curves": "\n  CIRCULARSTRING (0 0,1 1,2 0)", "bom,semicolon,xy,raw,curves": "X (Real) = 5.25",
	} {
		folder(t)
		succeed(t, csvSource, "convert", "-o", "out.csv", "--csv", words)
		report := testenv.Output(t, testenv.Command(t, "ogrinfo", "-al", "-oo", "AUTODETECT_TYPE=YES", "out.csv"))
		for _, line := range []string{want, "n (Real) = -1.5", "\n  POINT (5.25 52"} {
			assert.Contains(t, report, line, words)
		}
	}
}

func TestANameWithEitherSeparatorIsQuoted(t *testing.T) {
	const source = `{"type":"Feature","properties":{"a, b":1.5,"c;\"d":2},"geometry":null}`
	assert.Equal(t, `WKT;"a, b";"c;""d"`+"\n;1,5;2\n", succeed(t, source, "convert", "--to", "csv", "--csv", "semicolon"))
}

func TestInputThatFailsAtOnceGivesNoHeader(t *testing.T) {
	got := run(doc(point("x")), "convert", "--to", "csv", "--csv", "bom")
	assert.Equal(t, exitFailure, got.status)
	assert.Empty(t, got.stdout)
}
