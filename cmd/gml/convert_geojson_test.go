package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
)

func TestToGeoJSONWritesWhatTheCommandDoes(t *testing.T) {
	compareWithToGeoJSON(t, testenv.Root("testdata", "gml[123]", "*"))
}

func TestToGeoJSONWritesWhatTheCommandDoesForRealFiles(t *testing.T) {
	for _, folder := range []string{"corpus", "wide", "gml3"} {
		compareWithToGeoJSON(t, filepath.Join(testenv.Shared(t, folder), "*ml"))
	}
}

func compareWithToGeoJSON(t *testing.T, pattern string) {
	t.Helper()
	names, err := filepath.Glob(pattern)
	require.NoError(t, err)
	compared := 0
	for _, name := range names {
		data, err := os.ReadFile(name)
		require.NoError(t, err)
		for flag, opts := range map[string][]gml.Option{
			"--workers=1": nil,
			"--flatten":   {gml.Flatten(), gml.Workers(2)},
			"--rfc7946":   {gml.Reproject(wgs84), gml.RFC7946()},
		} {
			want := run("", "convert", name, "--to", "geojson", "--schema", "none", flag)
			hasEntries := strings.Contains(want.stdout, `"code":`) && strings.Contains(want.stdout, `"label":`)
			if hasEntries { // of a dictionary; only the command makes rows of those
				continue
			}
			var got bytes.Buffer
			err := gml.ToGeoJSON(&got, bytes.NewReader(data), opts...)
			if assert.Equal(t, want.status == 0, err == nil, "%s %s: %v %s", name, flag, err, want.stderr) && err == nil {
				assert.True(t, got.String() == want.stdout, "%s %s", name, flag)
				compared++
			}
		}
	}
	assert.Greater(t, compared, len(names))
}
