//go:build unix

package main

import (
	"bytes"
	"database/sql"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
)

// cluster starts a database that listens only on a Unix socket, and is gone when the test ends.
func cluster(t *testing.T) *sql.DB {
	t.Helper()
	programs, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb")
	extensions, _ := filepath.Glob("/usr/share/postgresql/*/extension/postgis.control")
	if programs == nil || extensions == nil {
		testenv.Lacks(t, "PostGIS")
	}
	dir, err := os.MkdirTemp("", "gml") //nolint:usetesting // a socket needs a short path, and the server's user a way in
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, os.RemoveAll(dir)) })
	var as syscall.SysProcAttr
	if os.Geteuid() == 0 { // PostgreSQL does not run as root
		owner, err := user.Lookup("postgres")
		require.NoError(t, err)
		uid, _ := strconv.Atoi(owner.Uid)
		gid, _ := strconv.Atoi(owner.Gid)
		require.NoError(t, os.Chown(dir, uid, gid))
		as.Credential = &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}
	}
	command := func(name string, args ...string) *exec.Cmd {
		cmd := testenv.Command(t, filepath.Join(filepath.Dir(programs[0]), name), append(args, "-D", filepath.Join(dir, "data"))...)
		cmd.Dir, cmd.SysProcAttr = dir, &as
		return cmd
	}
	testenv.Output(t, command("initdb", "--no-sync", "--no-locale", "-E", "UTF8", "-A", "trust", "-U", "test"))
	server := command("postgres", "-F", "-h", "", "-k", dir)
	server.Cancel = func() error { return server.Process.Signal(syscall.SIGINT) }
	require.NoError(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() }) // it reports only that it was cancelled

	db, err := sql.Open("pgx", "user=test dbname=postgres port=5432 host="+dir)
	require.NoError(t, err)
	t.Cleanup(func() { db.Close() })
	require.Eventually(t, func() bool { return db.PingContext(t.Context()) == nil }, time.Minute, 20*time.Millisecond)
	_, err = db.ExecContext(t.Context(), "CREATE EXTENSION postgis")
	require.NoError(t, err)
	return db
}

var shapes = []string{
	"SRID=4326;POINT (0.1218 52.2053)",
	"SRID=27700;POINT Z (1 2 3)",
	"SRID=2180;LINESTRING (500000.125 300000,500001 300002.5)",
	"SRID=4326;POLYGON ((0 50,4 50,4 54,0 50),(2 51,3 51,3 52,2 51))",
	"SRID=4326;MULTIPOINT ((1 52),(2 53))",
	"SRID=27700;MULTILINESTRING Z ((0 0 1,1 1 2),(2 2 3,3 3 4))",
	"SRID=4326;MULTIPOLYGON (((0 50,4 50,4 54,0 50)),((5 50,6 50,6 51,5 50)))",
	"SRID=4326;GEOMETRYCOLLECTION (POINT (1 52),LINESTRING (0 50,1 51))",
}

// curvedShapes has each curved type, by the name that a column of it has.
var curvedShapes = map[string][]string{
	"CircularString":  {"CIRCULARSTRING (0 0,1 1,2 0)", "CIRCULARSTRING EMPTY"},
	"CircularStringZ": {"CIRCULARSTRING Z (0 0 1,1 1 2,2 0 3,3 -1 4,4 0 5)"},
	"CompoundCurve":   {"COMPOUNDCURVE ((-1 0,0 0),CIRCULARSTRING (0 0,1 1,2 0))", "COMPOUNDCURVE ((0 0,1 1))"},
	"CompoundCurveZ":  {"COMPOUNDCURVE Z (CIRCULARSTRING Z (0 0 1,1 1 1,2 0 1))", "COMPOUNDCURVE Z EMPTY"},
	"CurvePolygon":    {"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0,4 4,8 0),(8 0,0 0)),(3 1,4 1,4 2,3 1))"},
	"MultiCurve":      {"MULTICURVE ((5 5,6 6),CIRCULARSTRING (0 0,1 1,2 0))", "MULTICURVE ((5 5,6 6))"},
	"MultiSurface":    {"MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (0 0,2 0,0 0)),((5 5,6 5,6 6,5 5)))"},
	"MultiSurfaceZ":   {"MULTISURFACE Z (((5 5 1,6 5 1,6 6 1,5 5 1)))", "MULTISURFACE Z EMPTY"},
	"PointZ":          {"POINT Z EMPTY"},
}

func TestPostGISStoresAndReturnsEachCurvedType(t *testing.T) {
	db := cluster(t)
	for typ, texts := range curvedShapes {
		_, err := db.ExecContext(t.Context(), "CREATE TABLE of"+typ+" (geom geometry("+typ+", 27700))")
		require.NoError(t, err)
		for _, text := range texts {
			text = "SRID=27700;" + text
			g, err := gml.UnmarshalWKT(text)
			require.NoError(t, err)
			var same bool
			var extended, iso, spelt gml.AnyGeometry
			row := db.QueryRowContext(t.Context(), "INSERT INTO of"+typ+` VALUES ($1) RETURNING
				ST_AsEWKB(geom) = ST_AsEWKB($2::text::geometry), geom, ST_AsBinary(geom, 'XDR'), ST_AsText(geom)`, g, text)
			require.NoError(t, row.Scan(&same, &extended, &iso, &spelt), text)
			assert.True(t, same, text)
			assert.Equal(t, g, extended.Geometry, text)
			assert.Equal(t, text, "SRID=27700;"+wkt(t, iso.Geometry))
			assert.Equal(t, text, "SRID=27700;"+wkt(t, spelt.Geometry))
		}
	}
	const face = "((0 0 1,1 0 1,1 1 2,0 0 1))"
	for text, want := range map[string]string{
		"TRIANGLE" + face:                 "POLYGON Z " + face,
		"TIN(" + face + ")":               "MULTIPOLYGON Z (" + face + ")",
		"POLYHEDRALSURFACE(" + face + ")": "MULTIPOLYGON Z (" + face + ")",
	} {
		var g gml.AnyGeometry
		require.NoError(t, db.QueryRowContext(t.Context(), "SELECT $1::text::geometry", text).Scan(&g))
		assert.Equal(t, want, wkt(t, g.Geometry))
	}
}

func wkt(t *testing.T, g gml.Geometry) string {
	t.Helper()
	text, err := gml.MarshalWKT(g, gml.IncludeSRID())
	require.NoError(t, err)
	return text
}

func TestPostGIS(t *testing.T) {
	db := cluster(t)
	value := func(t *testing.T, query string, args ...any) (text string) {
		t.Helper()
		require.NoError(t, db.QueryRowContext(t.Context(), query, args...).Scan(&text))
		return text
	}
	for _, shape := range shapes {
		t.Run(shape, func(t *testing.T) {
			g, err := gml.UnmarshalWKT(shape)
			require.NoError(t, err)
			want := value(t, "SELECT ST_AsEWKT($1::text::geometry)", shape)

			for _, d := range []gml.Dialect{gml.GML2, gml.GML31, gml.GML32} {
				data, err := gml.Marshal(g, d)
				require.NoError(t, err)
				assert.Equal(t, want, value(t, "SELECT ST_AsEWKT(ST_GeomFromGML($1))", string(data)), "it reads our %v", d)
			}

			options := []string{"2, $1::geometry, 15", "3, $1::geometry, 15", "3, $1::geometry, 15, 4"}
			if system, _ := gml.ParseSRS(g.Bounds().SRSName); system.Geographic {
				options = append(options, "3, $1::geometry, 15, 17") // a URN, and latitude first
			}
			for _, option := range options {
				var read gml.Geometry
				require.NoError(t, gml.Unmarshal([]byte(value(t, "SELECT ST_AsGML("+option+")", g)), &read))
				assert.Equal(t, shape, wkt(t, read), "we read ST_AsGML(%s)", option)
			}

			for _, query := range []string{"SELECT $1::geometry", "SELECT ST_AsEWKB($1::geometry)", "SELECT ST_AsEWKT($1::geometry)"} {
				var back gml.AnyGeometry
				require.NoError(t, db.QueryRowContext(t.Context(), query, g).Scan(&back))
				assert.Equal(t, g, back.Geometry, query)
			}
		})
	}
	t.Run("load", func(t *testing.T) {
		park, err := os.ReadFile(testenv.Root("testdata", "gml3", "park.gml"))
		require.NoError(t, err)
		require.NoError(t, load(t.Context(), db, bytes.NewReader(park)))
		require.Error(t, load(t.Context(), db, bytes.NewReader(park[:len(park)-40])))
		assert.Equal(t, "13 27700", value(t, "SELECT count(*) || ' ' || min(ST_SRID(geom)) FROM features"))
		assert.Equal(t, "Round Pond", value(t, "SELECT properties->>'name' FROM features WHERE ST_Contains(geom, 'SRID=27700;POINT(220 80)')"))
	})
}
