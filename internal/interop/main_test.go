// This file holds what the tests of this package share.

package interop

import (
	"context"
	"encoding/json"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/testenv"
)

// command is the gml command, built for these tests.
var command string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "gml-interop")
	if err != nil {
		log.Fatal(err)
	}
	command = filepath.Join(dir, "gml")
	if out, err := exec.CommandContext(context.Background(), "go", "build", "-o", command, testenv.Root("cmd", "gml")).CombinedOutput(); err != nil {
		log.Fatalf("%v\n%s", err, out)
	}
	defer os.RemoveAll(dir)
	m.Run()
}

func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	return testenv.Output(t, testenv.Command(t, program, args...))
}

func write(t *testing.T, dir, name string, data []byte) string {
	t.Helper()
	name = filepath.Join(dir, name)
	require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
	require.NoError(t, os.WriteFile(name, data, 0o600))
	return name
}

func contents(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	return data
}

// convert writes a file in a new folder, flattened if the dialect needs that.
func convert(t *testing.T, source, to string) string {
	t.Helper()
	target := filepath.Join(t.TempDir(), "out."+map[bool]string{true: "csv", false: "gml"}[to == "csv"])
	args := []string{"convert", source, "--to", to, "-o", target}
	if out, err := testenv.Command(t, command, args...).CombinedOutput(); err != nil {
		require.Contains(t, string(out), "--flatten")
		run(t, command, append(args, "--flatten")...)
	}
	return target
}

// requireValid has another program check a document against the schema that it names, or that is beside it.
func requireValid(t *testing.T, name, dialect string) {
	t.Helper()
	cmd := testenv.Command(t, "xmllint", "--nonet", "--noout", "--schema", strings.TrimSuffix(name, "gml")+"xsd", name)
	switch dialect {
	case "profile1", "profile2":
		cmd = testenv.Command(t, "xmllint", "--nonet", "--noout", "--valid", name)
	case "profile3":
		cmd = testenv.Command(t, "rapper", "--quiet", "--count", name) // it fails on a warning too
	}
	cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+testenv.Shared(t, "schemas/catalog.xml"))
	testenv.Output(t, cmd)
}

type feature struct {
	Properties map[string]json.RawMessage
	Geometry   *struct {
		Type                    string
		Coordinates, Geometries json.RawMessage
	}
}

func features(t *testing.T, geoJSON string) []feature {
	t.Helper()
	var c struct{ Features []feature }
	require.NoError(t, json.Unmarshal([]byte(geoJSON), &c))
	return c.Features
}

// copyOf returns a copy of a file and its schema, since GDAL leaves files beside what it reads.
func copyOf(t *testing.T, name string) string {
	t.Helper()
	dir, schema := t.TempDir(), strings.TrimSuffix(name, filepath.Ext(name))+".xsd"
	if data, err := os.ReadFile(schema); err == nil {
		write(t, dir, "in.xsd", data)
	}
	return write(t, dir, "in.gml", contents(t, name))
}

func gdal(t *testing.T, program string, args ...string) string {
	t.Helper()
	return run(t, program, append([]string{"--config", "GML_DOWNLOAD_WFS_SCHEMA", "NO"}, args...)...)
}
