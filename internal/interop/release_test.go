// This file tests the two promises against what the first release left behind: its programs work, and its files open.

package interop

import (
	"archive/zip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/testenv"
)

func firstRelease(path ...string) string {
	return filepath.Join(append([]string{testenv.Root("testdata", "release1")}, path...)...)
}

// releasedExamples unpacks the examples into a module that uses today's library.
func releasedExamples(t *testing.T) string {
	t.Helper()
	archive, err := zip.OpenReader(firstRelease("examples.zip"))
	require.NoError(t, err)
	defer archive.Close()
	dir := module(t)
	require.NoError(t, os.CopyFS(dir, archive))
	return dir
}

func TestTheExamplesOfTheFirstReleasePass(t *testing.T) {
	dir := releasedExamples(t)
	results := run(t, "go", "-C", dir, "test", "-v", ".", "./examples/...")
	examples := strings.Count(string(contents(t, filepath.Join(dir, "example_test.go"))), "\nfunc Example")
	assert.Equal(t, examples, strings.Count(results, "--- PASS: Example"))
}

func TestTheIntegrationsOfTheFirstReleasePass(t *testing.T) {
	if os.Getenv("CI") == "" {
		t.Skip("it fetches modules and starts PostGIS; set CI to run it")
	}
	dir := filepath.Join(releasedExamples(t), "examples", "integrations")
	run(t, "go", "-C", dir, "mod", "edit", "-replace", modulePath+"="+testenv.Root())
	run(t, "go", "-C", dir, "test", "-mod=mod", "./...")
}

func TestTheAPIOfTheFirstReleaseIsStillRecorded(t *testing.T) {
	lines := func(dir string) []string {
		return strings.Split(string(contents(t, filepath.Join(dir, "docs", "api.txt"))), "\n")
	}
	released := lines(releasedExamples(t))
	for i, line := range released {
		released[i] = unnamed(line)
	}
	assert.Subset(t, lines(testenv.Root()), released)
}

func TestTheFilesOfTheFirstReleaseReadWhole(t *testing.T) {
	readings, err := filepath.Glob(firstRelease("read", "*"))
	require.NoError(t, err)
	require.NotEmpty(t, readings)
	for _, reading := range readings {
		name := firstRelease("written", strings.TrimSuffix(filepath.Base(reading), ".geojsonl"))
		assert.Equal(t, string(contents(t, reading)), run(t, command, "convert", name, "--to", "geojsonl", "--strict"), name)
		if !strings.Contains(name, ".geojson") {
			assert.Empty(t, run(t, command, "validate", name), name)
		}
	}
}
