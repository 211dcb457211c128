// This file has xmllint judge the dictionaries that we build, and PROJ the transformers that we make from definitions.

package interop

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/crs"
	"github.com/gml/gml/internal/testenv"
)

// validDefinitions writes an object, and has it checked against GML's own schema.
func validDefinitions(t *testing.T, build func(gml.Dialect) (*gml.Feature, error), dialect gml.Dialect) []byte {
	t.Helper()
	f, err := build(dialect)
	require.NoError(t, err)
	data, err := gml.Marshal(f, dialect, gml.Strict())
	require.NoError(t, err)
	official := `namespace="http://www.opengis.net/gml" schemaLocation="http://schemas.opengis.net/gml/3.1.1/base/gml.xsd"`
	if dialect == gml.GML32 {
		official = `namespace="http://www.opengis.net/gml/3.2" schemaLocation="http://schemas.opengis.net/gml/3.2.1/gml.xsd"`
	}
	dir := t.TempDir()
	write(t, dir, "built.xsd", []byte(`<schema xmlns="http://www.w3.org/2001/XMLSchema"><import `+official+`/></schema>`))
	requireValid(t, write(t, dir, "built.gml", data), "gml3")
	return data
}

func TestBuiltDictionariesAreValidAndReadBack(t *testing.T) {
	t.Parallel()
	all := &gml.Dictionary{Entries: []*gml.Definition{
		{Names: []gml.DefinitionName{{Text: "411"}}, Description: "gabled"}, {Href: "other.xml#a"}, {ID: "proxy", Href: "other.xml#b"},
		{ID: "pace", Unit: &gml.UnitDefinition{Preferred: "#m", Factor: 0.75, Rough: true}},
	}}
	for _, name := range []string{"codelist-citygml-noise.xml", "codelist-inspire-condition.xml", "units-ogc-swe.xml", "crs-iso-gmxcrs.xml"} {
		all.Lists = append(all.Lists, dictionaryIn(t, gml3File(t, name)))
	}
	all.Lists[3].Entries = all.Lists[3].Entries[:2] // its systems
	says := func(d *gml.Dictionary) (said []any) {
		for _, e := range d.All() {
			if e.SRS == nil {
				said = append(said, e.Code(), e.Label(), e.Href, e.Unit)
			}
		}
		return said
	}
	for _, dialect := range []gml.Dialect{gml.GML31, gml.GML32} {
		again := dictionaryIn(t, validDefinitions(t, all.Feature, dialect))
		assert.Equal(t, says(all), says(again))
		assert.Same(t, again.Lookup("EPSG4326").SRS, again.Lookup("EPSG32638").SRS.Base)
	}
}

func movedBy(t *testing.T, from, to *gml.SRSDefinition, x, y float64) []float64 {
	t.Helper()
	moves, err := gml.NewTransformerBetween(from, to)
	require.NoError(t, err)
	p := []float64{x, y}
	require.NoError(t, moves.Position(p))
	return p
}

func movedByPROJ(t *testing.T, from, to string, x, y float64) []float64 {
	t.Helper()
	p := make([]float64, 2)
	_, err := fmt.Sscan(pipe(t, fmt.Sprintf("%.12f %.12f\n", x, y), "cs2cs", strings.Fields("-f %.12f "+from+" +to "+to)...), &p[0], &p[1])
	require.NoError(t, err)
	return p
}

func TestRealDefinitionsProjectAsPROJDoes(t *testing.T) {
	t.Parallel()
	for name, want := range expectedGML3[expectedSystems](t, "crs-") {
		d := systemsIn(t, definitionsFile(t, name))
		for _, system := range want.CRS {
			s := d.Lookup(system.ID)
			listed, err := crs.Lookup(s.EPSG)
			require.NoError(t, err, name)
			at := positionIn(t, s.EPSG, fivePlaces(listed.Area())[0])
			byName, err := gml.NewTransformer(epsgName(s.EPSG), "EPSG:4326")
			require.NoError(t, err)
			x, y := at[0], at[1]
			if s.EPSG == 4807 { // EPSG has it in grads, and the file in degrees
				x, y = x*0.9, y*0.9
			}
			inWGS84 := movedBy(t, s, &gml.SRSDefinition{EPSG: 4326}, x, y)
			// The flattening of one file is cut short, which is worth some millimetres.
			const metres = 0.005
			if !strings.Contains(system.PROJ, "airy") { // the only one for which the file of values has no shift
				assert.Less(t, metresApart(inWGS84, movedByPROJ(t, system.PROJ, "+proj=longlat +datum=WGS84", x, y)), metres, s.ID)
			}
			require.NoError(t, byName.Position(at))
			assert.Less(t, metresApart(inWGS84, at), metres, s.ID)
		}
	}
}

func TestASystemOfOurOwnIsValidAndProjectsAsPROJDoes(t *testing.T) {
	t.Parallel()
	site := systemsIn(t, contents(t, testenv.Root("testdata/dictionaries/site.xml"))).Systems[0]
	lambert := systemsIn(t, gml3File(t, "crs-sis-projected.xml")).Systems[0]
	lambert.Parameters[3].Value = gml.Int(1234) // so it is not EPSG's
	for _, dialect := range []gml.Dialect{gml.GML31, gml.GML32} {
		again := systemsIn(t, validDefinitions(t, site.Feature, dialect)).Systems[0]
		assert.True(t, again.NorthFirst())
		assert.InDeltaSlice(t, movedByPROJ(t, "+proj=longlat +ellps=GRS80", "+proj=tmerc +lat_0=51.5 +lon_0=7.25 +x_0=20000 +y_0=30000 +ellps=GRS80", 8, 52),
			movedBy(t, &gml.SRSDefinition{EPSG: 4258}, again, 8, 52), 1e-4)
		again = systemsIn(t, validDefinitions(t, lambert.Feature, dialect)).Systems[0]
		assert.InDeltaSlice(t, movedByPROJ(t, "+proj=longlat +ellps=clrk80ign", "+proj=lcc +lat_1=46.8 +lat_0=46.8 +k_0=0.99987742 +x_0=1234 +y_0=2200000 +ellps=clrk80ign", 1, 48),
			movedBy(t, again.Base, again, 1, 48), 1e-4)
	}
}

func TestWeReadTheDefinitionsThatGDALWrites(t *testing.T) {
	t.Parallel()
	const utm = "+proj=utm +zone=33 +datum=WGS84"
	written := run(t, "gdalsrsinfo", "-o", "xml", "EPSG:32633")
	written = strings.Replace(written, "<gml:ProjectedCRS", `<gml:ProjectedCRS xmlns:gml="http://www.opengis.net/gml" xmlns:xlink="http://www.w3.org/1999/xlink"`, 1)
	s := systemsIn(t, []byte(strings.ReplaceAll(written, "32633", ""))).Systems[0]
	assert.InDeltaSlice(t, movedByPROJ(t, "+proj=longlat +datum=WGS84", utm, 16, 48), movedBy(t, s.Base, s, 16, 48), 1e-4)
}

// Each of EPSG's projected systems is stated by its parts alone, with methods and parameters once by code and once by name.
// It must land where the system of that code does, which TestEveryProjectionAgreesWithPROJAndReturns ties to PROJ.
func TestEverySystemOfPROJCanBeStatedByItsParts(t *testing.T) {
	t.Parallel()
	const query = `SELECT c.*, p.code AS system, p.geodetic_crs_code AS base, g.datum_code AS datum, d.prime_meridian_code AS meridian,
		x.orientation AS x, y.orientation AS y, x.uom_code AS unit FROM projected_crs p
		JOIN conversion c ON c.auth_name = 'EPSG' AND c.code = p.conversion_code
		JOIN geodetic_crs g ON g.auth_name = 'EPSG' AND g.code = p.geodetic_crs_code
		JOIN geodetic_datum d ON d.auth_name = 'EPSG' AND d.code = g.datum_code
		JOIN axis x ON x.coordinate_system_auth_name = 'EPSG' AND x.coordinate_system_code = p.coordinate_system_code AND x.coordinate_system_order = 1
		JOIN axis y ON y.coordinate_system_auth_name = 'EPSG' AND y.coordinate_system_code = p.coordinate_system_code AND y.coordinate_system_order = 2
		WHERE p.auth_name = 'EPSG' AND NOT p.deprecated`
	folders := strings.Fields(run(t, "projinfo", "--searchpaths"))
	decoder := json.NewDecoder(strings.NewReader(run(t, "sqlite3", "-readonly", "-json", filepath.Join(folders[len(folders)-1], "proj.db"), query)))
	decoder.UseNumber()
	var rows []map[string]any
	require.NoError(t, decoder.Decode(&rows))
	agree := 0
	for _, row := range rows {
		text := func(key string) string { return fmt.Sprint(cmp.Or[any](row[key], "")) }
		srs, _ := gml.ParseSRS("EPSG:" + text("system"))
		listed, err := crs.Lookup(srs.EPSG)
		if err != nil {
			continue
		}
		at := positionIn(t, srs.EPSG, fivePlaces(listed.Area())[1])
		for _, byCode := range []bool{true, false} {
			moves, err := gml.NewTransformerBetween(&gml.SRSDefinition{EPSG: srs.EPSG}, statedByParts(text, byCode))
			if !assert.NoError(t, err, srs.EPSG) {
				continue
			}
			p := []float64{at[0], at[1]}
			assert.NoError(t, moves.Position(p), srs.EPSG)
			assert.InDeltaSlice(t, at, p, 0.001, srs.EPSG)
		}
		agree++
	}
	t.Log(agree, "systems")
	assert.Greater(t, agree, 4000)
}

func statedByParts(text func(key string) string, byCode bool) *gml.SRSDefinition {
	uom := "EPSG:" + text("unit")
	s := &gml.SRSDefinition{
		Class: "Projected2D", ProjectionName: text("method_name"), Base: &gml.SRSDefinition{Datum: "EPSG:" + text("datum")},
		Axes: []gml.SRSAxis{{Direction: text("x"), Unit: uom}, {Direction: text("y"), Unit: uom}},
	}
	if byCode {
		s.Projection, s.ProjectionName = "EPSG:"+text("method_code"), ""
		s.Base.PrimeMeridian = "EPSG:" + text("meridian")
	}
	for i := 1; text(fmt.Sprint("param", i, "_code")) != ""; i++ {
		prefix := fmt.Sprint("param", i, "_")
		p := gml.SRSParameter{Name: text(prefix + "name"), Value: gml.Text(text(prefix + "value")), Units: "EPSG:" + text(prefix+"uom_code")}
		if byCode {
			p.ID, p.Name = "EPSG:"+text(prefix+"code"), ""
		}
		s.Parameters = append(s.Parameters, p)
	}
	return s
}
