// This file tests the command as a user runs it.

package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/testenv"
	"github.com/gml/gml/internal/workload"
)

func TestMain(m *testing.M) {
	if os.Getenv("GML_TEST_MAIN") != "" {
		main()
	}
	os.Exit(m.Run())
}

type outcome struct {
	status         int
	stdout, stderr string
}

func runWith(stdin io.Reader, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := (&app{stdin: stdin, stdout: &stdout, stderr: &stderr}).run(append([]string{}, args...))
	return outcome{status, stdout.String(), stderr.String()}
}

func run(stdin string, args ...string) outcome { return runWith(strings.NewReader(stdin), args...) }

func succeed(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	got := run(stdin, args...)
	require.Zero(t, got.status, got.stderr)
	return got.stdout
}

func sample(name string) string { return testenv.Root("testdata", name) }

func contents(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(data)
}

// folder makes a new working directory with the given files.
func folder(t *testing.T, pairs ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for i := 0; i < len(pairs); i += 2 {
		require.NoError(t, os.WriteFile(pairs[i], []byte(pairs[i+1]), 0o600))
	}
}

func listing(t *testing.T) string {
	t.Helper()
	names, err := filepath.Glob("*")
	require.NoError(t, err)
	return strings.Join(names, " ")
}

func doc(features ...string) string {
	var members strings.Builder
	for i, f := range features {
		fmt.Fprintf(&members, "\n"+`<gml:featureMember><T fid="t%d">%s</T></gml:featureMember>`, i, f)
	}
	return `<C xmlns="urn:a" xmlns:gml="http://www.opengis.net/gml" xmlns:xlink="http://www.w3.org/1999/xlink">` + members.String() + "</C>"
}

func point(text string) string {
	return "<g><gml:Point><gml:coordinates>" + text + "</gml:coordinates></gml:Point></g>"
}

func TestAFileAndAPipeGiveTheSame(t *testing.T) {
	var large bytes.Buffer
	require.NoError(t, workload.Points.Write(&large, 2<<20)) // more than is kept of a pipe in memory
	folder(t, "large.gml", large.String())
	for _, name := range []string{sample("gml2/schools.gml"), sample("gml1/houses.rdf"), sample("gml3/park.gml"), "large.gml"} {
		for _, to := range []string{"geojson", "profile1", "profile2", "profile3", "gml2", "gml3.1", "gml3.2", "geojsonl", "csv", "svg"} {
			want := succeed(t, "", "convert", name, "--to", to, "--flatten")
			assert.True(t, want == succeed(t, contents(t, name), "convert", "-", "--to", to, "--flatten", "--workers", "1"), "%s to %s", name, to)
			if name == "large.gml" {
				break
			}
		}
	}
}

func TestEveryDialectGivesTheSameGeoJSON(t *testing.T) {
	want := succeed(t, "", "convert", sample("gml1/cambridge-profile1.xml"), "--to", "geojson")
	assert.Contains(t, want, `"classification":"motorway","number":11}`)
	generatedID := regexp.MustCompile(`"id":"_g\d+",`) // GML 3.2 requires ids
	for first := range dialects {
		text := succeed(t, "", "convert", sample("gml2/cambridge.gml"), "--to", first)
		for second := range dialects {
			got := succeed(t, succeed(t, text, "convert", "--to", second), "convert", "--to", "geojson")
			require.Equal(t, want, generatedID.ReplaceAllString(got, ""), "%s, then %s", first, second)
		}
	}
}

func TestExitStatuses(t *testing.T) {
	for args, want := range map[string]int{
		"": 2, "frobnicate": 2, "convert a b": 2, "convert -": 2, "convert --to kml": 2, "convert --to csv --axis up": 2, "convert --to csv --workers 0": 2,
		"schema -": 2, "convert missing.gml --to csv": 1, "convert --to csv --encoding klingon": 1, "info --schema missing.xsd": 1,
		"convert --to geojson --geometry nowhere": 1, "convert --to csv --geometry nowhere": 1, "info --max-size 10": 1,
		"--version": 0, "convert --help": 0, "completion bash": 0, "info --max-size 1M": 0,
	} {
		got := run(doc(point("1,2")), strings.Fields(args)...)
		assert.Equal(t, want, got.status, args)
		assert.Equal(t, want != 0, got.stderr != "", args)
	}
}

func TestWarningsAreGroupedAndSkipsNamed(t *testing.T) {
	features := make([]string, 1000)
	for i := range features {
		features[i] = point("1,2,")
	}
	features[7] = point("x")
	got := run(doc(features...), "convert", "--to", "geojsonl", "--skip-invalid")
	assert.Zero(t, got.status)
	assert.Equal(t, 999, strings.Count(got.stdout, "\n"))
	assert.Equal(t, 6, strings.Count(got.stderr, "\n"), got.stderr)
	assert.Regexp(t, `(?s)stdin:9:\d+: feature skipped.*"t7".*996 more like.*features skipped: 1`, got.stderr)
	assert.Regexp(t, `^gml: stdin:2:\d+: .*stray`, run(doc(features...), "convert", "--to", "geojson", "--strict").stderr)
}

func TestOutputIsReplacedOnlyOnSuccess(t *testing.T) {
	folder(t, "out.gml", "old")
	for _, input := range []io.Reader{
		strings.NewReader(doc(point("1,2"), point("x"))),
		io.MultiReader(strings.NewReader(doc("")[:150]), iotest.ErrReader(errors.New("cable cut"))),
	} {
		got := runWith(input, "convert", "-o", "out.gml")
		assert.Equal(t, 1, got.status)
		assert.Regexp(t, `"x" is not|cable cut`, got.stderr)
		assert.Equal(t, "old", contents(t, "out.gml"))
		assert.Equal(t, "out.gml", listing(t))
	}
	succeed(t, doc(point("1,2")), "convert", "-o", "out.gml")
	assert.Contains(t, contents(t, "out.gml"), `xsi:schemaLocation="urn:a out.xsd"`)
	assert.Equal(t, "out.gml out.xsd", listing(t))

	schema := contents(t, "out.xsd")
	succeed(t, "", "convert", "out.gml", "--to", "gml3.2", "-o", "out.xml")
	assert.Equal(t, schema, contents(t, "out.xsd"), "it is an input")
	assert.Contains(t, contents(t, "out.xml"), "out.out.xsd")
}

func TestAnInterruptLeavesNoLitter(t *testing.T) {
	self, err := os.Executable()
	require.NoError(t, err)
	folder(t, "out.gml", "old")
	cmd := testenv.Command(t, self, "convert", "-o", "out.gml")
	cmd.Env = append(os.Environ(), "GML_TEST_MAIN=1")
	stdin, err := cmd.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	_, err = io.WriteString(stdin, strings.TrimSuffix(doc(make([]string, 100)...), "</C>"))
	require.NoError(t, err)
	require.Eventually(t, func() bool { return listing(t) != "out.gml" }, time.Minute, time.Millisecond)
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	require.Error(t, cmd.Wait())
	assert.Equal(t, "out.gml", listing(t))
	assert.Equal(t, "old", contents(t, "out.gml"))
}

type brokenOutput struct{ err error }

func (b brokenOutput) Write([]byte) (int, error) {
	return 0, &os.PathError{Op: "write", Path: "/dev/stdout", Err: b.err}
}

func TestAFullDiskIsReportedAndAClosedPipeIsNot(t *testing.T) {
	for _, to := range []string{"gml2", "geojson", "csv", "svg"} {
		for cause, want := range map[error]string{syscall.ENOSPC: "gml: writing standard output: " + syscall.ENOSPC.Error() + "\n", syscall.EPIPE: ""} {
			var stderr strings.Builder
			status := (&app{stdin: strings.NewReader(doc(point("1,2"))), stdout: brokenOutput{cause}, stderr: &stderr}).run([]string{"convert", "--to", to, "--skip-invalid"})
			assert.Equal(t, want, stderr.String())
			assert.Equal(t, min(len(want), 1), status)
		}
	}
}

func zipped(t *testing.T, pairs ...string) string {
	t.Helper()
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i := 0; i < len(pairs); i += 2 {
		entry, err := w.Create(pairs[i])
		require.NoError(t, err)
		_, err = io.WriteString(entry, pairs[i+1])
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return out.String()
}

func TestCompressedInputIsToldByContent(t *testing.T) {
	text := doc("<n>1</n>")
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, text)
	require.NoError(t, errors.Join(err, w.Close()))
	const metadata = `<MD_Metadata xmlns:gml="http://www.opengis.net/gml"><x>1</x></MD_Metadata>`
	for input, want := range map[string]int{
		packed.String(): 1,
		zipped(t, "readme.txt", "hello", "meta.xml", metadata, "data/a.xml", text):               1,
		zipped(t, "a.gml", text, "b.gml.gz", packed.String(), "c.zip", zipped(t, "c.gml", text)): 3,
	} {
		assert.Equal(t, want, strings.Count(succeed(t, input, "convert", "--to", "geojson"), `{"n":1}`))
		assert.Equal(t, want, strings.Count(succeed(t, input, "convert", "--to", "gml2"), `n>1<`))
	}
	schema := succeed(t, doc("<n>x</n>"), "schema", "--to", "xsd")
	assert.Contains(t, succeed(t, zipped(t, "a.gml", text, "a.xsd", schema), "convert", "--to", "geojson"), `{"n":"1"}`)
	for _, bad := range []string{packed.String()[:packed.Len()-4], zipped(t, "readme.txt", "hello"), zipped(t, "a.gml", text)[:60]} {
		assert.Equal(t, 1, run(bad, "convert", "--to", "geojson").status)
	}
}

func TestTypesAndSchemaFlags(t *testing.T) {
	folder(t, "a.gml", doc("<n>1</n>"), "a.xsd", succeed(t, doc("<n>x</n>"), "schema", "--to", "xsd"))
	for flags, want := range map[string]string{"": `"1"`, "--schema none": `1`, "--schema none --types text": `"1"`} {
		assert.Contains(t, succeed(t, "", strings.Fields("convert a.gml --to geojson "+flags)...), `"n":`+want+`}`, flags)
	}
}

func TestLocalGeometryLinksAreResolvedForGeoJSON(t *testing.T) {
	got := run(doc(`<g xlink:href="#p"/><near xlink:href="#t1"/><lost xlink:href="#gone"/>`, strings.Replace(point("1,2"), "Point>", `Point gid="p">`, 1)), "convert", "--to", "geojsonl")
	assert.Contains(t, got.stdout, `"t0","properties":{"near":{"href":"#t1"},"lost":{"href":"#gone"}},"geometry":{"type":"Point","coordinates":[1,2]}`)
	assert.Equal(t, "gml: warning: stdin: link \"#gone\": nothing in the document has that id\n", got.stderr)
}

func TestGeoJSONSurvivesGML(t *testing.T) {
	const feature = `{"type":"Feature","id":"a","properties":{"zip":"12345","n":2,"tags":["x","y"],"none":null},"geometry":{"type":"Point","coordinates":[1,52]}}` + "\n"
	folder(t, "towns.geojsonl", feature+strings.Replace(feature, `"a"`, `"b"`, 1))
	succeed(t, "", "convert", "towns.geojsonl", "-o", "towns.gml")
	assert.Equal(t, contents(t, "towns.geojsonl"), succeed(t, "", "convert", "towns.gml", "--to", "geojsonl"))
	assert.Empty(t, succeed(t, "", "validate", "towns.gml"))
}

func TestCSVCannotRunAsAFormula(t *testing.T) {
	text := succeed(t, doc(point("-1,2")+"<n>-3.5</n><f>=1+1</f><f>-2+3</f><o><p>@x</p></o>", "<WKT>a,\"b\"</WKT>"), "convert", "--to", "csv")
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	require.NoError(t, err)
	assert.Equal(t, [][]string{
		{"WKT", "gml_id", "n", "f", "f.2", "o.p", "WKT_"},
		{"POINT (-1 2)", "t0", "-3.5", "'=1+1", "'-2+3", "'@x", ""},
		{"", "t1", "", "", "", "", `a,"b"`},
	}, records)
}

func TestSVGIsFittedWithNorthUp(t *testing.T) {
	text := succeed(t, doc("<gml:name>South &amp; west</gml:name>"+point("0,0"), point("20,10")), "convert", "--to", "svg")
	assert.Contains(t, text, `<title>South &amp; west</title><circle cx="20" cy="420"`)
	assert.Contains(t, text, `<title>t1</title><circle cx="820" cy="20"`)
	park := succeed(t, "", "convert", sample("gml3/park.gml"), "--to", "svg")
	assert.Regexp(t, `Round Pond</title><path [^>]*evenodd" d="M[^M]+ZM[^M]+Z"`, park)
	assert.Equal(t, 5, strings.Count(park, "<text"))
	assert.NotContains(t, succeed(t, doc(point("1,1")), "convert", "--to", "svg"), "NaN")
}

func TestInfo(t *testing.T) {
	assert.Equal(t, `Dialect   GML 1.0 Profile 2
Encoding  UTF-8
Features  2
SRS       EPSG:4326
Extent    x 0 to 100, y 0 to 100

Road: 2 (2 LineString)
  description   text, optional
  centerLineOf  LineString
`, succeed(t, "", "info", sample("gml1/roads.xml")))
	var s summary
	require.NoError(t, json.Unmarshal([]byte(succeed(t, "", "info", sample("gml2/cambridge.gml"), "--json")), &s))
	assert.Equal(t, propertyTotal{Name: "number", Type: "integer"}, s.Types[1].Properties[2])
}

func TestValidateListsEveryFault(t *testing.T) {
	got := run(doc(point("x"), point("1,2 3,4")), "validate")
	assert.Equal(t, 1, got.status)
	assert.Regexp(t, `^stdin:2:\d+: coordinates.*\nstdin:3:\d+: a Point has too many.*\nstdin:1:1: .*boundedBy.*\n$`, got.stdout)
	assert.Empty(t, succeed(t, "", "validate", sample("gml2/cambridge.gml"), "--schema", sample("gml2/city.xsd")))
}

func TestSchemaFromADocumentOrAnotherSchema(t *testing.T) {
	assert.Contains(t, succeed(t, "", "schema", sample("gml1/cambridge.rdfs"), "--to", "dtd"), "<!ELEMENT linearGeometry (LineString)")
	assert.Contains(t, succeed(t, contents(t, sample("gml1/cambridge.dtd")), "schema", "--to", "xsd"), `type="gml:LineStringPropertyType"`)
	assert.Contains(t, succeed(t, "", "schema", sample("gml3/park.gml"), "--to", "xsd"), `substitutionGroup="gml:AbstractFeature"`)
	assert.Contains(t, succeed(t, "", "schema", sample("gml2/cambridge.gml"), "--to", "rdfs"), "XMLSchema#long")
	assert.Regexp(t, "Number +int64 +`gml:\"number\"`", succeed(t, "", "schema", sample("gml2/city.xsd"), "--to", "go"))
}

func TestOnePassToAFileGivesWhatTwoPassesDo(t *testing.T) {
	for _, late := range []string{"", "<n>007</n>", "<new>1</new>", "<n>true</n>", `<g xmlns:x="http://www.w3.org/1999/xlink" x:href="#p"/>`, `<g xmlns:x="http://www.w3.org/1999/xlink" x:href="#gone"/>`} {
		features := slices.Repeat([]string{"<n>1</n>" + point("1,2,")}, 5*sampleSize)
		features[0], features[len(features)-1] = strings.Replace(point("3,4"), "Point>", `Point gid="p">`, 1), late
		folder(t)
		want, got := run(doc(features...), "convert", "--to", "geojson"), run(doc(features...), "convert", "-o", "out.geojson")
		require.Zero(t, want.status, want.stderr)
		assert.Equal(t, want.stderr, got.stderr, late)
		assert.True(t, want.stdout == contents(t, "out.geojson"), late)
	}
}

func TestTheCommandsInTheManualRun(t *testing.T) {
	pages, err := filepath.Glob(testenv.Root("docs", "*.md"))
	require.NoError(t, err)
	folder(t)
	ran := 0
	for _, page := range append(pages, testenv.Root("README.md")) {
		for _, m := range regexp.MustCompile(`(?m)^(?:go run \./cmd/)?gml (.*)`).FindAllStringSubmatch(contents(t, page), -1) {
			args := strings.Fields(m[1])
			for i, arg := range args {
				if name, ok := strings.CutPrefix(arg, "testdata/"); ok {
					args[i] = sample(name)
				}
			}
			succeed(t, "", args...)
			ran++
		}
	}
	assert.Positive(t, ran)
}

func TestALinkThatTheDialectCannotHoldIsResolved(t *testing.T) {
	source := doc(strings.Replace(point("1,2"), "Point>", `Point gml:id="p">`, 1), `<g><gml:LineString>
		<gml:pointProperty xmlns:x="http://www.w3.org/1999/xlink" x:href="#p"/><gml:pos>3 4</gml:pos></gml:LineString></g>`)
	for _, to := range []string{"profile1", "profile2", "profile3", "gml2"} {
		got := run(source, "convert", "--to", to, "--strict", "--srs", "EPSG:3857")
		assert.Empty(t, got.stderr, to)
		assert.Contains(t, got.stdout, ">1,2 3,4<", to)
	}
	assert.Contains(t, run(source, "convert", "--to", "gml2", "--types", "text").stderr, `refers to "#p"`)
}

func TestAnOutputIsReadWithTheSchemaThatWasWrittenForIt(t *testing.T) {
	folder(t)
	succeed(t, doc("<o><n>1</n></o>"), "convert", "-o", "t.gml")
	succeed(t, "", "convert", "t.gml", "--flatten", "-o", "t.xml")
	assert.Equal(t, "t.gml t.out.xsd t.xml t.xsd", listing(t))
	succeed(t, "", "validate", "t.xml")
	succeed(t, "", "validate", "t.gml")

	schema := contents(t, "t.out.xsd")
	succeed(t, "", "convert", "t.xml", "--to", "gml3.2", "-o", "t.gml")
	assert.Equal(t, schema, contents(t, "t.out.xsd"), "it is an input now")
	succeed(t, "", "validate", "t.gml")
}
