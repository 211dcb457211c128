// This file tests deliveries of many files, and that a run harms no file of the user's and reaches none.

package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// tile returns a document with one feature, whose property n has the text.
func tile(text string) string { return doc("<n>" + text + "</n>" + point("1,2")) }

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, text)
	require.NoError(t, errors.Join(err, w.Close()))
	return out.String()
}

func tarred(t *testing.T, pairs ...string) string {
	t.Helper()
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	for i := 0; i < len(pairs); i += 2 {
		require.NoError(t, w.WriteHeader(&tar.Header{Name: pairs[i], Size: int64(len(pairs[i+1])), Mode: 0o600}))
		_, err := io.WriteString(w, pairs[i+1])
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return out.String()
}

// tree is folder for names with folders in them.
func tree(t *testing.T, pairs ...string) {
	t.Helper()
	folder(t)
	for i := 0; i < len(pairs); i += 2 {
		require.NoError(t, os.MkdirAll(filepath.Dir(pairs[i]), 0o700))
		require.NoError(t, os.WriteFile(pairs[i], []byte(pairs[i+1]), 0o600))
	}
}

// tilesIn returns the texts of the tiles that a conversion gives, and what it prints.
func tilesIn(t *testing.T, stdin string, args ...string) (texts, notes string) {
	t.Helper()
	got := run(stdin, append([]string{"convert", "--to", "geojsonl"}, args...)...)
	require.Zero(t, got.status, got.stderr)
	for _, m := range regexp.MustCompile(`"n":"(\w+)"`).FindAllStringSubmatch(got.stdout, -1) {
		texts += m[1]
	}
	return texts, got.stderr
}

func TestNoLayerOfAnArchiveIsDroppedInSilence(t *testing.T) {
	const gmlSpace = ` xmlns:gml="http://www.opengis.net/gml"`
	others := []string{
		"notes.pdf", "%PDF", "broken.txt.gz", "\x1F\x8Bxx", "index.html", "<html/>", "settings.json", `{"a":1}`, "more.7z", "7z\xBC\xAF\x27\x1C",
		"about.xml", `<MD_Metadata` + gmlSpace + `>` + point("1,2") + `</MD_Metadata>`, "style.xml", `<Style` + gmlSpace + `><a>1</a></Style>`,
		"codes.xml", `<gml:Dictionary` + gmlSpace + `/>`, "list.xml", `<List><row id="1"><a>1</a></row><row id="2"><a>2</a></row></List>`,
	}
	members := append([]string{
		"a.gml", tile("a"), "._a.gml", "fork",
		"b.xml", strings.Replace(tile("b"), "<n>", "<about><MD_Metadata/></about><note><![CDATA[<html>]]></note><n>", 1),
		"c.json", `{"type":"Feature","properties":{"n":"c"},"geometry":null}`,
		"deep.zip", zipped(t, "1.zip", zipped(t, "2.tgz", gzipped(t, tarred(t, "./d.dat", "<!--"+strings.Repeat(" ", 20_000)+"-->"+tile("d"))))),
		"e.gml.gz", gzipped(t, tile("e")[:20]) + gzipped(t, tile("e")[20:]) + strings.Repeat("\x00", 5000),
	}, others...)
	for _, archive := range []string{zipped(t, members...), tarred(t, members...), gzipped(t, tarred(t, members...))} {
		texts, notes := tilesIn(t, archive)
		assert.Equal(t, "abcde", texts)
		for i := 0; i < len(others); i += 2 {
			assert.Equal(t, 1, strings.Count(notes, others[i]+" is passed over"), notes)
		}
	}
}

func TestWhatCannotBeReadIsNamed(t *testing.T) {
	for input, want := range map[string]string{
		zipped(t, "a.gml", tile("a"), "in/b.xml", tile("b")[:150]): "stdin/in/b.xml:",
		zipped(t, "a.gml", tile("a"), "b.gml.gz", "\x1F\x8Bxx"):    "stdin/b.gml.gz: ",
		zipped(t, "in.zip", zipped(t, "a.gml", tile("a"))[:80]):    "stdin/in.zip: ",
		gzipped(t, tile("a")) + "junk after it":                    "gzip",
		"--wcs\r\nContent-Type: text/xml\r\n\r\n" + tile("a"):      "a multipart reply",
		"\xFD7zXZ\x00\x00": "xz",
	} {
		got := run(input, "info")
		assert.Equal(t, 1, got.status)
		assert.Contains(t, got.stderr, want)
	}
	nested := zipped(t, "1.zip", zipped(t, "2.zip", zipped(t, "a.gml", tile("a"))))
	assert.Contains(t, run(nested, "info", "--max-depth", "2").stderr, "limit")
}

func TestFilesAndFoldersAreOneInput(t *testing.T) {
	tree(t, "in/2.GML", tile("c"), "in/1/b.gml.gz", gzipped(t, tile("b")), "in/1/a.zip", zipped(t, "a.gml", tile("a")),
		"in/.old/x.gml", tile("x"), "in/readme.txt", "hello", "d.gml", tile("d"))
	texts, notes := tilesIn(t, "", "in", "d.gml")
	assert.Equal(t, "abcd", texts)
	assert.Contains(t, notes, "readme.txt is passed over")
	texts, _ = tilesIn(t, tile("e"), "d.gml", "-", "in/readme.txt", "in/2.GML")
	assert.Equal(t, "dec", texts)
	assert.Contains(t, succeed(t, "", "info", "in", "d.gml"), "Features  4")
	assert.Contains(t, run("", "info", "in", "gone.gml").stderr, "gone.gml")
	for range 2 { // the second run must not read the output of the first
		succeed(t, "", "convert", "in", "-o", "in/all.geojson")
	}
	assert.Equal(t, 3, strings.Count(contents(t, "in/all.geojson"), `"n"`))

	require.NoError(t, os.WriteFile("in/3.gml", []byte(doc(point("1"+",x"))), 0o600))
	assert.Contains(t, run("", "validate", "in").stdout, filepath.Join("in", "3.gml")+":2:")
}

func TestALinkStaysWithinItsTile(t *testing.T) {
	linked := func(position string) string { return doc(`<g xlink:href="#p"/>`, pointP(position)) }
	delivery := zipped(t, "a.gml", linked("1,2"), "b.gml", tile("b"), "c.gml", linked("3,4"), "d.gml", doc(`<g xlink:href="#p"/>`))
	for format, second := range map[string]string{"geojson": "[3,4]", "csv": "(3 4)"} {
		got := requireOneOutput(t, delivery, "--to", format)
		assert.Equal(t, 2, strings.Count(got.stdout, second))
		assert.Equal(t, 1, strings.Count(got.stderr, `d.gml: link "#p"`), got.stderr)
	}
}

func TestOpenFilesDoNotGrowWithTheDelivery(t *testing.T) {
	if _, err := os.ReadDir("/proc/self/fd"); err != nil {
		t.Skip("the system does not list open files")
	}
	var pairs []string
	for i := range 30 {
		pairs = append(pairs, fmt.Sprint("in/", i, ".zip"), zipped(t, "a.gml", tile("a")), fmt.Sprint("in/", i, ".gml"), tile("b"))
	}
	tree(t, pairs...)
	before, _ := os.ReadDir("/proc/self/fd")
	counter := &openFileCounter{}
	require.Zero(t, (&app{stdout: counter, stderr: io.Discard}).run([]string{"convert", "in", "--to", "csv"}))
	assert.Positive(t, counter.most)
	assert.Less(t, counter.most, len(before)+6)
}

type openFileCounter struct{ most int }

func (c *openFileCounter) Write(p []byte) (int, error) {
	open, err := os.ReadDir("/proc/self/fd")
	c.most = max(c.most, len(open))
	return len(p), err
}

func TestEachTypeGetsAFileInAnyFormat(t *testing.T) {
	source := strings.NewReplacer(`<T fid="t1">`, `<U fid="t1">`, "<u/></T>", "</U>").Replace(
		doc(pointP("1,2"), `<g xlink:href="#p"/><u/>`, point("3,4")))
	for _, ext := range []string{"geojson", "geojsonl", "gml", "rdf", "csv", "svg"} {
		folder(t)
		succeed(t, source, "convert", "-o", "out/{type}/all."+ext)
		if ext == "csv" || ext == "svg" {
			assert.NotContains(t, contents(t, "out/U/all."+ext), "t2")
			continue
		}
		assert.Contains(t, succeed(t, "", "info", "out/T/all."+ext), "Features  2")
		assert.Contains(t, succeed(t, "", "convert", "out/U/all."+ext, "--to", "csv"), "POINT (1 2),t1")
	}
}

func TestFilesByTypeAreAllOrNothingAndStayInPlace(t *testing.T) {
	typed := func(names ...string) (members string) {
		for _, name := range names {
			members += `<featureMember typeName="m"><Feature typeName="` + name + `"><property typeName="n">1</property></Feature></featureMember>`
		}
		return `<FeatureCollection typeName="C">` + members + `</FeatureCollection>`
	}
	folder(t, "Road.csv", "mine")
	assert.Equal(t, 1, run(typed("Road", "River")+"<", "convert", "-o", "{type}.csv").status)
	assert.Equal(t, 1, run(typed("Road", "River")+"<", "convert", "-o", "new/{type}.gml").status)
	assert.Equal(t, "Road.csv", listing(t))
	assert.Equal(t, "mine", contents(t, "Road.csv"))

	folder(t)
	succeed(t, typed("../up", "/etc/x", "road", "Road", "road-2", "..", "-f", "NUL"), "convert", "-o", "{type}.csv")
	assert.Equal(t, "Road-2.csv _-f.csv _NUL.csv __.csv ___up.csv _etc_x.csv road-2-2.csv road.csv", listing(t))

	folder(t, "T.gml", tile("a"))
	assert.Contains(t, run("", "convert", "T.gml", "-o", "{type}.gml").stderr, "is an input")
}

func TestOnlyOurOwnUneditedSchemaIsReplaced(t *testing.T) {
	twoSpaces := strings.Replace(doc(`<n>1</n><b:m>2</b:m>`), "<C", `<C xmlns:b="urn:b"`, 1)
	folder(t, "city.xsd", "mine", "city_b.xsd", "mine too", "city.dtd", "and mine")
	for range 2 {
		got := run(twoSpaces, "convert", "-o", "city.gml")
		assert.Contains(t, got.stderr, "city.xsd is kept, so the schema is written as city.out.xsd")
		assert.Equal(t, "city.dtd city.gml city.out.xsd city.xsd city_b.out.xsd city_b.xsd", listing(t))
		assert.Empty(t, run("", "validate", "city.gml").stderr)
	}
	edited := strings.Replace(contents(t, "city.out.xsd"), "long", "int", 1)
	require.NoError(t, os.WriteFile("city.out.xsd", []byte(edited), 0o600))
	succeed(t, tile("a"), "convert", "-o", "city.gml")
	succeed(t, tile("a"), "convert", "-o", "city.xml", "--to", "profile2")
	for name, want := range map[string]string{"city.xsd": "mine", "city_b.xsd": "mine too", "city.dtd": "and mine", "city.out.xsd": edited} {
		assert.Equal(t, want, contents(t, name))
	}

	folder(t)
	succeed(t, tile("a"), "convert", "-o", "town.gml")
	ours := contents(t, "town.xsd")
	require.NoError(t, os.Rename("town.gml", "kept.gml"))
	succeed(t, "", "convert", "kept.gml", "-o", "town.gml", "--to", "gml3.2")
	succeed(t, tile("a"), "convert", "-o", "town.xml", "--to", "gml3.2")
	succeed(t, tile("a"), "convert", "-o", "town.gml", "--to", "gml3.2", "--schema", "town.xsd")
	assert.Equal(t, ours, contents(t, "town.xsd"), "an input names it, it is another document's, and it is given")
}

func TestASchemaReachesOutOfItsFolderOnlyIfItIsNamed(t *testing.T) {
	const start = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:gml="http://www.opengis.net/gml" targetNamespace="urn:a">`
	tree(t, "in/a.gml", doc("<n>1</n>"), "in/a.xsd", start+`<include schemaLocation="../common.xsd"/></schema>`,
		"common.xsd", start+`<element name="T" substitutionGroup="gml:_Feature"><complexType><complexContent>`+
			`<extension base="gml:AbstractFeatureType"><sequence><element name="n" type="string"/></sequence></extension>`+
			`</complexContent></complexType></element></schema>`,
		"in/b.gml", `<!DOCTYPE C SYSTEM "../secret.dtd">`+tile("a"), "secret.dtd", "<!ELEMENT Secret (name?,location)>", "in/c.gml", doc("<n>1</n>"))
	require.NoError(t, os.Symlink("../common.xsd", "in/c.xsd"))
	for _, name := range []string{"in/a.gml", "in/c.gml"} {
		got := run("", "convert", name, "--to", "geojson")
		assert.Contains(t, got.stdout, `{"n":1}`)
		assert.Equal(t, 1, strings.Count(got.stderr, "--schema"), got.stderr)
	}
	assert.Contains(t, succeed(t, "", "convert", "in/a.gml", "--to", "geojson", "--schema", "in/a.xsd"), `{"n":"1"}`)
	assert.Contains(t, succeed(t, "", "schema", "in/a.xsd", "--to", "go"), "type T struct")
	assert.NotContains(t, succeed(t, "", "schema", "in/b.gml", "--to", "go"), "Secret")
	assert.Contains(t, succeed(t, "", "schema", "in/b.gml", "--to", "go", "--schema", "in/b.gml"), "Secret")
}

func TestNoControlCharacterReachesTheTerminal(t *testing.T) {
	const feature = `{"type":"Feature","properties":{"gml_type":"T\u001b[2J","a\u001b]0;\nb\u009b":1},"geometry":null}`
	report := `<ServiceExceptionReport><ServiceException>a&#x9b;2J&#x202e;</ServiceException></ServiceExceptionReport>`
	for _, c := range [][2]string{
		{feature, "info"}, {feature, "info --json"}, {zipped(t, "a\x1b[2J\x9b.txt", "", "b\x1b.gml", "<"), "info"}, {report, "info"}, {report, "validate"},
	} {
		got := run(c[0], strings.Fields(c[1])...)
		assert.NotRegexp(t, `[\x00-\x09\x0b-\x1f\x{80}-\x{9f}\x{202e}\x{fffd}]`, got.stdout+got.stderr)
		assert.Regexp(t, `\\x1b|\\u009b`, got.stdout+got.stderr)
	}
}
