// This file tests which schemas are found, and that a pipe can be read again.

package source

import (
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/cmd/gml/internal/report"
	"github.com/gml/gml/cmd/gml/internal/safefile"
)

const (
	someGML  = `<C xmlns:gml="http://www.opengis.net/gml"/>`
	someJSON = `{"type":"FeatureCollection"}`
	someXSD  = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="C"/></schema>`
)

// opened returns an input, and what it prints.
func opened(t *testing.T, name string, stdin io.Reader) (*Input, *strings.Builder) {
	t.Helper()
	printed := &strings.Builder{}
	in := &Input{Stdin: stdin, Temps: &safefile.Temps{}, Report: report.New(printed), MayReadAgain: func() bool { return true }}
	t.Cleanup(in.Temps.RemoveAll)
	t.Cleanup(in.Close)
	require.NoError(t, in.Open(name))
	return in, printed
}

func TestAPipeIsReadAgainFromItsStart(t *testing.T) {
	text := strings.Repeat("0123456", replayHead/3)
	in, _ := opened(t, "-", iotest.DataErrReader(strings.NewReader(text)))
	for _, size := range []int{10, replayHead + 10, len(text), len(text)} {
		r, err := in.Documents[0].Open(nil)
		require.NoError(t, err)
		got, err := io.ReadAll(io.LimitReader(r, int64(size)))
		require.NoError(t, err)
		assert.True(t, text[:size] == string(got), size)
	}
}

func TestTheSchemaBesideADocument(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"a.gml": someGML, "a.xml": `<C schemaLocation="urn:a a.out.xsd"/>`, "a.json": someJSON, "a.xsd": someXSD, "a.out.xsd": someXSD,
		"alone.gml": someGML, "bad.gml": someGML, "bad.xsd": "<schema",
	} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
	for name, want := range map[string]string{
		"a.gml": "a.xsd", "a.xml": "a.out.xsd", "a.json": "", "a.xsd": "", "alone.gml": "", "bad.gml": "",
	} {
		in, printed := opened(t, name, nil)
		schema := in.SchemaOf(in.Documents[0])
		assert.Equal(t, want, schema.Found, name)
		assert.Equal(t, want != "", schema.Schema != nil, name)
		assert.Equal(t, want != "", in.Uses("./"+want), name)
		assert.Equal(t, name == "bad.gml", strings.Contains(printed.String(), "is not used"), name)
	}
}
