// This file tests the schemas of the corpus: against GDAL, and as generated structs.

package interop

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
)

// corpusSchemas returns each XSD of the corpus, by the document beside it.
func corpusSchemas(t *testing.T) map[string]*gml.Schema {
	t.Helper()
	dir := testenv.Shared(t, "corpus")
	names, err := filepath.Glob(filepath.Join(dir, "*.xsd"))
	require.NoError(t, err)
	require.NotEmpty(t, names)
	schemas := map[string]*gml.Schema{}
	for _, name := range names {
		s, err := gml.ReadSchema(os.DirFS(dir), filepath.Base(name))
		require.NoError(t, err)
		beside, err := filepath.Glob(strings.TrimSuffix(name, "xsd") + "?ml")
		require.NoError(t, err)
		schemas[beside[0]] = s
	}
	return schemas
}

func TestSchemasAgreeWithGDAL(t *testing.T) {
	kinds := map[string][]gml.Kind{
		"String": {gml.KindText}, "Date": {gml.KindText}, "DateTime": {gml.KindText}, "Time": {gml.KindText}, "Real": {gml.KindFloat},
		"Integer": {gml.KindInt, gml.KindBool, gml.KindFloat}, "Integer64": {gml.KindInt, gml.KindFloat}, // it narrows a decimal that has no fraction
	}
	types, fields := 0, 0
	for name, schema := range corpusSchemas(t) {
		source := copyOf(t, name)
		report := gdal(t, "ogrinfo", "-ro", "-al", "-so", source)
		if _, err := os.Stat(strings.TrimSuffix(source, "gml") + "gfs"); err == nil {
			t.Logf("%s: GDAL does not use the schema", filepath.Base(name))
			continue
		}
		for _, layer := range strings.Split(report, "Layer name: ")[1:] {
			layerName, _, _ := strings.Cut(layer, "\n")
			i := slices.IndexFunc(schema.Types, func(ft *gml.FeatureType) bool { return ft.Name.Local == layerName })
			require.GreaterOrEqual(t, i, 0, "%s: type %s", name, layerName)
			properties := schema.PropertiesOf(schema.Types[i])
			types++
			for _, m := range regexp.MustCompile(`(?m)^(\S+): (String|Integer64|Integer|Real|DateTime|Date|Time)(List)?\b.* \(\d`).FindAllStringSubmatch(layer, -1) {
				j := slices.IndexFunc(properties, func(p *gml.PropertyType) bool { return p.Name.Local == m[1] })
				if j < 0 && (m[1] == "fid" || m[1] == "gml_id" || strings.HasSuffix(m[1], "_href") || strings.HasSuffix(m[1], "_uom")) {
					continue
				}
				require.GreaterOrEqual(t, j, 0, "%s: %s.%s", name, layerName, m[1])
				assert.Contains(t, kinds[m[2]], properties[j].Kind, "%s: %s.%s", name, layerName, m[1])
				fields++
			}
		}
	}
	t.Logf("%d types and %d fields agree", types, fields)
	assert.Greater(t, fields, 100)
}

// module makes a Go module outside the checkout that uses the library from it.
func module(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	own := strings.Replace(string(contents(t, testenv.Root("go.mod"))), "module github.com/gml/gml", "module user", 1)
	write(t, dir, "go.mod", fmt.Appendf(nil, "%s\nrequire github.com/gml/gml v0.0.0\nreplace github.com/gml/gml => %q\n", own, testenv.Root()))
	write(t, dir, "go.sum", contents(t, testenv.Root("go.sum")))
	return dir
}

func TestGeneratedStructsCompileAndDecode(t *testing.T) {
	dir, imports, calls, want := module(t), "", "", 0
	n := 0
	for name, schema := range corpusSchemas(t) {
		n++
		source, err := schema.GoSource(fmt.Sprint("p", n))
		require.NoError(t, err)
		write(t, dir, fmt.Sprintf("p%d/types.go", n), source)
		counts := map[string]int{}
		for f, err := range gml.NewDecoder(strings.NewReader(string(contents(t, name))), schema).Features() {
			require.NoError(t, err, name)
			counts[f.Type.Local]++
		}
		alias := "_"
		for _, m := range regexp.MustCompile(`// (\S+) is the type "(.*)"`).FindAllStringSubmatch(string(source), -1) {
			if counts[m[2]] > 0 {
				alias, want = "", want+counts[m[2]]
				calls += fmt.Sprintf("total += count[p%d.%s](%q)\n", n, m[1], name)
				delete(counts, m[2])
			}
		}
		imports += fmt.Sprintf("%s \"user/p%d\"\n", alias, n)
		if len(counts) > 0 {
			t.Logf("%s: the schema does not declare %v; it lacks %v", filepath.Base(name), counts, schema.Missing)
		}
	}
	write(t, dir, "main.go", []byte(`package main
import ("fmt"; "log"; "os"; "github.com/gml/gml"`+"\n"+imports+`)
func count[T any](name string) int {
	data, err := os.ReadFile(name)
	var all []T
	if err == nil { err = gml.Unmarshal(data, &all) }
	if err != nil { log.Print(name, ": ", err); defer os.Exit(1) }
	return len(all)
}
func main() { total := 0`+"\n"+calls+`fmt.Print(total) }`))
	assert.Equal(t, fmt.Sprint(want), run(t, "go", "-C", dir, "run", "."))
	t.Logf("%d schemas, %d features", n, want)
	assert.Positive(t, want)
}
