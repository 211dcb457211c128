// This file tests the geometry, the type and the link targets that a feature gets in a conversion.

package main

import (
	"io"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func wall(kind, x string) string {
	return `<by><` + kind + `><face><gml:Polygon><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates>` +
		x + `,0 9,0 9,9 ` + x + `,0</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs></gml:Polygon></face></` + kind + `></by>`
}

// pointP is a point with the id "p".
func pointP(text string) string {
	return strings.Replace(point(text), "Point>", `Point gid="p">`, 1)
}

func multiPoint(href string) string {
	return `<m><gml:MultiPoint gid="m"><gml:pointMember xlink:href="` + href + `"/></gml:MultiPoint></m>`
}

// requireOneOutput converts to a stream and to a file, which must be the same, and returns the outcome.
func requireOneOutput(t *testing.T, source string, args ...string) outcome {
	t.Helper()
	folder(t)
	streamed := run(source, append([]string{"convert"}, args...)...)
	require.Zero(t, streamed.status, streamed.stderr)
	filed := run(source, append([]string{"convert", "-o", "out"}, args...)...)
	require.Equal(t, streamed.stderr, filed.stderr)
	require.Equal(t, streamed.stdout, contents(t, "out"))
	return streamed
}

func TestEveryFormatTakesTheSameGeometry(t *testing.T) {
	source := doc(`<label><Label>` + point("1,2") + `</Label></label>` + wall("Wall", "1") + wall("Roof", "2"))
	assert.Contains(t, succeed(t, source, "convert", "--to", "geojson"), `"geometry":{"type":"MultiPolygon"`)
	assert.Contains(t, requireOneOutput(t, source, "--to", "csv").stdout, "\n\"MULTIPOLYGON (((1 0")
	assert.Contains(t, succeed(t, source, "info"), "(1 MultiPolygon)")
	picture := succeed(t, source, "convert", "--to", "svg")
	assert.Equal(t, 2, strings.Count(picture, "<path"))
	assert.NotContains(t, picture, "<circle")

	assert.Contains(t, succeed(t, source, "convert", "--to", "csv", "--geometry", "Roof"), "\n\"POLYGON ((2 0")
	assert.Contains(t, succeed(t, source, "info", "--geometry", "label.g"), "(1 Point)")
}

func TestAGeometryThatCannotBeHeldCostsNeitherTheFeatureNorItsLinks(t *testing.T) {
	for odd, kept := range map[string]string{
		`<m><gml:LineString><gml:posList srsDimension="1">0 12</gml:posList></gml:LineString></m>`: "0 12",
		multiPoint("#gone"): "#gone", multiPoint("other.gml#p"): "other.gml#p",
	} {
		source := doc(pointP("1,2"), odd+`<g xlink:href="#p"/>`)
		for to, shape := range map[string]string{"geojson": `"coordinates":[1,2]`, "csv": "POINT (1 2)", "svg": "<circle"} {
			got := requireOneOutput(t, source, "--to", to)
			assert.Equal(t, 2, strings.Count(got.stdout, shape), got.stdout)
			assert.Equal(t, to != "svg", strings.Contains(got.stdout, kept), got.stdout)
			assert.Equal(t, 1, strings.Count(got.stderr, `"t1"`), got.stderr)
			assert.Equal(t, exitFailure, run(source, "convert", "--to", to, "--strict").status)
		}
		assert.Contains(t, requireOneOutput(t, doc(point("1,2"), odd), "--to", "csv").stdout, kept)
	}
}

func TestACycleOrALimitInLinksIsStillAnError(t *testing.T) {
	assert.Contains(t, run(doc(multiPoint("#m")), "convert", "--to", "geojson").stderr, "part of itself")
	many := doc(pointP("1,2"), multiPoint("#gone")+strings.Repeat(`<g xlink:href="#p"/>`, 100))
	assert.Contains(t, run(many, "convert", "--to", "geojson", "--max-expansion", "1K").stderr, "--max-expansion")
}

func TestANullGeometryStaysNull(t *testing.T) {
	const source = `{"type":"Feature","properties":{"c":{"type":"Point","coordinates":[9,9]}},"geometry":null}`
	assert.Equal(t, "WKT,c\n,POINT (9 9)\n", succeed(t, source, "convert", "--to", "csv"))
	assert.NotContains(t, succeed(t, source, "convert", "--to", "svg"), "<circle")
	assert.NotContains(t, succeed(t, source, "info"), "  geometry")
	assert.NotContains(t, succeed(t, source, "convert", "--to", "gml2"), "geometry")
}

func TestGeoJSONNamesTypesWhereTheyDiffer(t *testing.T) {
	alike := doc(slices.Repeat([]string{"<n>1</n>"}, 2*sampleSize)...)
	assert.NotContains(t, requireOneOutput(t, alike, "--to", "geojson").stdout, "gml_type")
	assert.Contains(t, requireOneOutput(t, alike, "--to", "geojson", "--types", "text").stdout, `"gml_type":"T"`)

	late := strings.Replace(alike, "</C>", `<gml:featureMember><U fid="u"><n>2</n></U></gml:featureMember></C>`, 1)
	text := requireOneOutput(t, late, "--to", "geojson").stdout
	assert.Equal(t, 2*sampleSize, strings.Count(text, `"gml_type":"T"`))
	assert.Regexp(t, `:U fid="u">\s*<\w+:n>2<`, succeed(t, text, "convert", "--to", "gml2"))
	assert.Equal(t, text, succeed(t, text, "convert", "--to", "geojson"))
}

func TestAPropertyNamedAsTheTypeIsNotLost(t *testing.T) {
	text := requireOneOutput(t, doc("<gml_type>mine</gml_type>"), "--to", "geojson").stdout
	assert.Contains(t, text, `{"gml_type":"T","gml_type_":"mine"}`)
	assert.Regexp(t, `:T fid="t0">\s*<\w+:gml_type>mine<`, succeed(t, text, "convert", "--to", "gml2"))
	assert.Equal(t, text, succeed(t, text, "convert", "--to", "geojson"))
	assert.Contains(t, succeed(t, text, "convert", "--to", "csv"), "T,mine")
}

func TestNamingTheFeaturesHidesNoTarget(t *testing.T) {
	const wanted = `<F fid="f"><g xlink:href="#m"/><near xlink:href="#t0"/></F>`
	members := doc(multiPoint("#p"), pointP("1,2")+`<lost xlink:href="#gone"/>`)
	for why, source := range map[string]string{
		"in other features": strings.Replace(members, "</C>", "<gml:featureMember>"+wanted+"</gml:featureMember></C>", 1),
		"in one huge feature": strings.Replace(doc(), "</C>",
			"<x>"+multiPoint("#p")+pointP("1,2")+strings.Repeat("<n>1</n>", 999)+wanted+"</x></C>", 1),
	} {
		got := requireOneOutput(t, source, "--to", "geojson", "--feature", "F", "--max-size", "4K")
		assert.Contains(t, got.stdout, `"geometry":{"type":"MultiPoint","coordinates":[[1,2]]}`, why)
		assert.Empty(t, got.stderr, why)
	}
	assert.Contains(t, run(members, "convert", "--to", "csv", "--feature", "T").stderr, `link "#gone"`)
}

func TestInfoCountsAGeometryThatIsGivenByLink(t *testing.T) {
	folder(t, "a.gml", doc(pointP("1,2,"), `<g xlink:href="#p"/>`))
	got := run("", "info", "a.gml")
	assert.Contains(t, got.stdout, "T: 2 (2 Point)")
	assert.Equal(t, 1, strings.Count(got.stderr, "\n"), got.stderr)
}

func TestANameThatIsNotUTF8IsReadWithItsSchema(t *testing.T) {
	source, schema := doc("<n>1</n>"), succeed(t, doc("<n>x</n>"), "schema", "--to", "xsd")
	assert.Contains(t, succeed(t, zipped(t, "K\x94ln.gml", source, "K\x94ln.xsd", schema), "convert", "--to", "geojson"), `{"n":"1"}`)
	folder(t)
	if os.WriteFile("K\xF6ln.gml", []byte(source), 0o600) != nil {
		return // the file system has no such names
	}
	require.NoError(t, os.WriteFile("K\xF6ln.xsd", []byte(schema), 0o600))
	assert.Contains(t, succeed(t, "", "convert", "K\xF6ln.gml", "--to", "geojson"), `{"n":"1"}`)
}

func TestAFailureOfTheInputIsNotBlamedOnTheOutput(t *testing.T) {
	folder(t)
	for _, variable := range []string{"TMPDIR", "TMP"} {
		t.Setenv(variable, "missing")
	}
	long := doc(slices.Repeat([]string{padding}, 5)...)
	for _, to := range []string{"geojson", "csv", "svg", "gml2"} {
		cut := iotest.ErrReader(&os.PathError{Op: "read", Path: "/dev/stdin", Err: syscall.EIO})
		for _, input := range []io.Reader{strings.NewReader(long), io.MultiReader(strings.NewReader(long[:2000]), cut)} {
			got := runWith(input, "convert", "--to", to, "-o", "out")
			assert.Equal(t, exitFailure, got.status)
			assert.Regexp(t, `^gml: stdin:.*(second pass|read /dev/stdin)`, got.stderr)
		}
	}
}

func TestTheBoundsOfAPartHaveAColumnOfTheirOwn(t *testing.T) {
	source := doc(`<n>1</n><by><Wall><gml:boundedBy><gml:Box><gml:coordinates>1,2 3,4</gml:coordinates></gml:Box></gml:boundedBy></Wall></by>`)
	assert.Equal(t, "WKT,gml_id,n,by.Wall.boundedBy\n,t0,1,\"1,2 3,4\"\n", requireOneOutput(t, source, "--to", "csv").stdout)
}

func TestGeometriesBesideFeaturesAreWrittenWhereTheyAreReferredTo(t *testing.T) {
	const start = `<Set xmlns="urn:a" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink">`
	source := start + `<gml:Point gml:id="p"><gml:pos>1 2</gml:pos></gml:Point><gml:Point gml:id="q"><gml:pos>3 4</gml:pos></gml:Point>` +
		`<Well gml:id="w"><at xlink:href="#p"/></Well></Set>`
	lines := strings.Fields(requireOneOutput(t, source, "--to", "geojsonl").stdout)
	require.Len(t, lines, 2)
	assert.JSONEq(t, `{"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[3,4]}}`, lines[0])
	assert.JSONEq(t, `{"type":"Feature","id":"w","properties":{},"geometry":{"type":"Point","coordinates":[1,2]}}`, lines[1])
	assert.Equal(t, 1, strings.Count(requireOneOutput(t, source, "--to", "csv").stdout, "POINT (1 2)"))
	assert.Contains(t, succeed(t, source, "convert", "--to", "gml3.2"), `gml:id="p"`)
}

func TestAGapAtALinkedBorderIsReportedOnceWithItsFeature(t *testing.T) {
	line := func(attrs, positions string) string {
		return `<gml:LineString` + attrs + `><gml:coordinates>` + positions + `</gml:coordinates></gml:LineString>`
	}
	source := doc(`<g xlink:href="#area"/>`, `<g><gml:Polygon gid="area"><gml:exterior><gml:Ring><gml:curveMember>`+
		line("", "40,0 20,-9 0,-5")+`</gml:curveMember><gml:curveMember xlink:href="#border"/></gml:Ring></gml:exterior></gml:Polygon></g>`,
		"<g>"+line(` gid="border"`, "0,0 20,5 40,0")+"</g>")
	for _, format := range []string{"geojson", "csv", "svg"} {
		warnings := requireOneOutput(t, source, "--to", format).stderr
		assert.Equal(t, 2, strings.Count(warnings, "a straight line joins them"), warnings)
		assert.Contains(t, warnings, `feature "t0"`)
		strict := run(source, "convert", "--to", format, "--strict")
		assert.Equal(t, 1, strict.status)
		assert.Contains(t, strict.stderr, "a straight line joins them")
	}
}

func TestAnEmptyNumberLeavesItsColumnNumbersInTheSchema(t *testing.T) {
	folder(t)
	succeed(t, doc("<v/><s/>", "<v>1.5</v><s>x</s>"), "convert", "-o", "out.gml")
	assert.Contains(t, contents(t, "out.xsd"), `name="v" type="xsd:double" nillable="true"`)
	assert.Contains(t, succeed(t, "", "convert", "out.gml", "--to", "geojson"), `{"v":null,"s":""}`)
}
