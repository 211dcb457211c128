// This file tests that real files land where ogr2ogr puts them.

package interop

import (
	"encoding/json"
	"math"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
)

// positionsInGeoJSON returns the positions of each feature's geometry.
func positionsInGeoJSON(t *testing.T, text string) (positions [][]float64) {
	t.Helper()
	var all gml.FeatureCollection
	require.NoError(t, json.Unmarshal([]byte(text), &all))
	for _, m := range all.Members {
		for p := range gml.Positions(m.Feature.Geometry()) {
			positions = append(positions, []float64{p[0], p[1]})
		}
	}
	return positions
}

// onlyProjectedSRS returns the SRS that GeoJSON names for its collection, if it is a projected one and the only one.
func onlyProjectedSRS(geoJSON string) string {
	names := regexp.MustCompile(`"crs":\{"type":"name","properties":\{"name":"([^"]*)"`).FindAllStringSubmatch(geoJSON, -1)
	if len(names) != 1 {
		return ""
	}
	if system, _ := gml.ParseSRS(names[0][1]); system.Dim < 2 || system.Geographic {
		return ""
	}
	return names[0][1]
}

// TestTheCorpusLandsWhereGDALPutsIt gives GDAL our GeoJSON in the source's SRS, so that both have the same positions
// whatever GDAL makes of the GML.
func TestTheCorpusLandsWhereGDALPutsIt(t *testing.T) {
	names, err := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus"), "*ml"))
	require.NoError(t, err)
	compared := 0
	for _, name := range names {
		plain, err := testenv.Command(t, command, "convert", name, "--to", "geojson").Output()
		if err != nil || onlyProjectedSRS(string(plain)) == "" || positionsInGeoJSON(t, string(plain)) == nil {
			continue
		}
		var warnings strings.Builder
		cmd := testenv.Command(t, command, "convert", name, "--to", "geojson", "--to-srs", "EPSG:4326")
		cmd.Stderr = &warnings
		ours, err := cmd.Output()
		// The file is not in the SRS that it names, or names one that does not exist, and we say so.
		if doubt := regexp.MustCompile(`far outside|unknown EPSG code`).FindString(warnings.String()); doubt != "" {
			t.Logf("%s: %s", filepath.Base(name), doubt)
			continue
		}
		if !assert.NoError(t, err, "%s", &warnings) {
			continue
		}
		allowed := 1.0 // metres, within which the command states no accuracy
		if stated := regexp.MustCompile(`accurate to about ([\d.]+) m`).FindStringSubmatch(warnings.String()); stated != nil {
			allowed, _ = strconv.ParseFloat(stated[1], 64)
		}
		source := write(t, t.TempDir(), "in.geojson", plain)
		want := positionsInGeoJSON(t, gdal(t, "ogr2ogr", "-f", "GeoJSON", "-t_srs", "EPSG:4326", "/vsistdout/", source))
		got := positionsInGeoJSON(t, string(ours))
		require.Len(t, got, len(want), name)
		const metresPerDegree = 111_320
		worst := 0.0
		for i, p := range got {
			worst = max(worst, metresPerDegree*math.Hypot((p[0]-want[i][0])*math.Cos(p[1]*math.Pi/180), p[1]-want[i][1]))
		}
		t.Logf("%s: %.3f m of %g", filepath.Base(name), worst, allowed)
		assert.LessOrEqual(t, worst, allowed, name)
		compared++
	}
	assert.Greater(t, compared, 20)
}
