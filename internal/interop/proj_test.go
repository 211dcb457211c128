// This file compares reprojection with PROJ.

package interop

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/crs"
	"github.com/gml/gml/internal/projection"
	"github.com/gml/gml/internal/testenv"
)

// projSystem is a projected system in PROJ's database.
type projSystem struct{ code, base, method int }

func projSystems(t *testing.T) (systems []projSystem) {
	t.Helper()
	const query = `SELECT p.code, p.geodetic_crs_code, c.method_code FROM projected_crs p
		JOIN conversion_table c ON c.auth_name = 'EPSG' AND c.code = p.conversion_code WHERE p.auth_name = 'EPSG' ORDER BY 1`
	folders := strings.Fields(run(t, "projinfo", "--searchpaths"))
	for line := range strings.Lines(run(t, "sqlite3", "-readonly", "-separator", " ", folders[len(folders)-1]+"/proj.db", query)) {
		var s projSystem
		_, err := fmt.Sscan(line, &s.code, &s.base, &s.method)
		require.NoError(t, err)
		systems = append(systems, s)
	}
	return systems
}

func epsgName(code int) string { return "EPSG:" + strconv.Itoa(code) }

// fivePlaces returns the middle of an area and a place near each corner.
func fivePlaces(a crs.Area) (places []crs.Place) {
	for _, f := range [][2]float64{{.5, .5}, {.05, .05}, {.05, .95}, {.95, .05}, {.95, .95}} {
		lon, lat := a.West+f[0]*(a.East-a.West), a.South+f[1]*(a.North-a.South)
		places = append(places, crs.Place{Lon: projection.Wrap(lon * projection.Degree), Lat: lat * projection.Degree})
	}
	return places
}

func positionIn(t *testing.T, code int, at crs.Place) []float64 {
	t.Helper()
	s, err := crs.Lookup(code)
	require.NoError(t, err)
	x, y, _, ok := s.Position(at)
	require.True(t, ok, "%d at %v", code, at)
	return []float64{x, y}
}

// asDefined writes a position in EPSG's order, by the rule that the reader swaps by.
func asDefined(code int, p []float64) string {
	if srs, _ := gml.ParseSRS("urn:ogc:def:crs:EPSG::" + strconv.Itoa(code)); srs.NorthFirst {
		return fmt.Sprintf("%.12f %.12f", p[1], p[0])
	}
	return fmt.Sprintf("%.12f %.12f", p[0], p[1])
}

// metresApart takes two longitudes and latitudes in degrees. For grads it errs on the large side.
func metresApart(a, b []float64) float64 {
	return 111700 * math.Hypot(math.Remainder(a[0]-b[0], 360)*math.Cos(a[1]*projection.Degree), a[1]-b[1])
}

// projDiffers says why PROJ 9.1 is not within a millimetre for a system, or nothing if it should be.
func projDiffers(s projSystem) string {
	switch s.method {
	case 1042, 1043, 9826, 9830:
		return "PROJ lacks the method"
	case 9803:
		return "PROJ leaves out the Belgian cone's turn of 29.2985 seconds"
	case 1027:
		if s.base == 4326 || s.base == 4267 {
			return "PROJ does not put the spherical method on the ellipsoid's authalic sphere"
		}
	}
	return ""
}

// ourBase returns the geographic system of a projected one in our table. EPSG has renumbered the datums of
// the NSIDC's grids, and we take 3785 for 3857.
func ourBase(s projSystem) int {
	return cmp.Or(map[int]int{3408: 10346, 3409: 10346, 3411: 10345, 3412: 10345, 3785: 4326}[s.code], s.base)
}

// gie is PROJ's tester. It transforms as cs2cs does, but takes thousands of systems in one run.
func TestEveryProjectionAgreesWithPROJAndReturns(t *testing.T) {
	t.Parallel()
	script := []string{"<gie>"}
	owner := map[int]int{} // the code that each line of the script tests
	var compared []projSystem
	for _, s := range projSystems(t) {
		system, err := crs.Lookup(s.code)
		if err != nil {
			require.ErrorContains(t, err, "is not supported")
			continue
		}
		there, err := gml.NewTransformer(epsgName(ourBase(s)), epsgName(s.code))
		require.NoError(t, err)
		back, err := gml.NewTransformer(epsgName(s.code), epsgName(ourBase(s)))
		require.NoError(t, err)
		compared = append(compared, s)
		script = append(script, "crs_src "+epsgName(s.base), "crs_dst "+epsgName(s.code), "tolerance 1 mm")
		for _, at := range fivePlaces(system.Area()) {
			start := positionIn(t, s.base, at)
			p := []float64{start[0], start[1]}
			assert.NoError(t, there.Position(p))
			script = append(script, "accept "+asDefined(s.base, start), "expect "+asDefined(s.code, p))
			owner[len(script)] = s.code
			assert.NoError(t, back.Position(p))
			assert.Less(t, metresApart(start, p), 1e-3, "%d does not return", s.code)
		}
	}
	file := write(t, t.TempDir(), "all.gie", []byte(strings.Join(script, "\n")+"\n</gie>\n"))
	out, _ := testenv.Command(t, "gie", file).CombinedOutput() // its status is the number of failures
	failures := regexp.MustCompile(`(?s)FAILURE in all.gie\((\d+)\):(.*?)-----`).FindAllStringSubmatch(string(out), -1)
	require.Regexp(t, fmt.Sprintf(`total: +%d tests succeeded`, len(owner)-len(failures)), string(out[max(0, len(out)-400):]))
	differs := map[int]string{}
	for _, m := range failures {
		line, _ := strconv.Atoi(m[1])
		differs[owner[line]] = strings.Join(strings.Fields(m[2]), " ")
	}
	excused := map[string][]int{}
	for _, s := range compared {
		if report, ok := differs[s.code]; ok && projDiffers(s) == "" {
			t.Errorf("%v: %s", s, report)
		} else if ok {
			excused[projDiffers(s)] = append(excused[projDiffers(s)], s.code)
		}
	}
	assert.Greater(t, len(compared), 5000)
	t.Logf("%d systems return, and %d agree with PROJ", len(compared), len(compared)-len(differs))
	for why, codes := range excused {
		t.Logf("%d differ, as %s: %v", len(codes), why, codes)
	}
}

func TestNationalGridsReachWGS84AsPROJDoesByTheSameOperations(t *testing.T) {
	t.Parallel()
	grids := []int{
		27700, 28992, 31467, 31370, 2056, 21781, 5514, 2065, 27572, 2154, 31287, 3003, 23030, 20790, 2100, 23700, 3844, 2180, 2393,
		3021, 27393, 29903, 2169, 3035, 2039, 22992, 2048, 30169, 5174, 2326, 3168, 20255, 2263, 26715, 21897, 24877, 29193, 2314,
	}
	bases := map[int]int{}
	for _, s := range projSystems(t) {
		bases[s.code] = s.base
	}
	wgs84, err := crs.Lookup(4326)
	require.NoError(t, err)
	for _, code := range grids {
		system, err := crs.Lookup(code)
		require.NoError(t, err)
		ours, err := crs.NewTransformer(system, wgs84)
		require.NoError(t, err)
		var input string
		var got [][]float64
		for _, at := range fivePlaces(system.Area()) {
			p := positionIn(t, code, at)
			input += asDefined(code, p) + " 0\n"
			require.NoError(t, ours.Position(p))
			got = append(got, p)
		}
		// The datums on other meridians have their operations from their twins.
		base := bases[code]
		if twin, ok := map[int]int{4807: 4275, 4818: 4156, 4803: 4207, 4817: 4273}[base]; ok {
			base = twin
		}
		text := pipe(t, input, "cs2cs", "-f", "%.12f", epsgName(code), epsgName(base))
		for _, operation := range ours.Operations() {
			text = pipe(t, text, "cct", "-d", "12", "-t", "0", fmt.Sprint("urn:ogc:def:coordinateOperation:EPSG::", operation))
		}
		lines := strings.Split(strings.TrimSpace(text), "\n")
		require.Len(t, lines, len(got))
		worst := 0.0
		for i, line := range lines {
			want := make([]float64, 2)
			_, err := fmt.Sscan(line, &want[1], &want[0])
			require.NoError(t, err)
			worst = max(worst, metresApart(want, got[i]))
		}
		assert.Less(t, worst, 0.01, code)
		t.Logf("%d by %v (%g m): %.2f mm", code, ours.Operations(), ours.Accuracy(), worst*1000)
	}
}

func pipe(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	cmd := testenv.Command(t, program, args...)
	cmd.Stdin = strings.NewReader(input)
	return testenv.Output(t, cmd)
}
