// This file tests which documents and schemas are found, and that a pipe can be read again.

package source

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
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

func zipped(t *testing.T, pairs ...string) string {
	t.Helper()
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i := 0; i < len(pairs); i += 2 {
		member, err := w.Create(pairs[i])
		require.NoError(t, err)
		_, err = io.WriteString(member, pairs[i+1])
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return out.String()
}

func TestTheDocumentsOfAZip(t *testing.T) {
	for want, archive := range map[string]string{
		"stdin/a.GML":                    zipped(t, "a.GML", someGML, "._a.gml", "", "b.xml", someGML),
		"stdin/a.xml stdin/b.json":       zipped(t, "a.xml", someGML, "a.xsd", someGML, "b.json", someJSON, "c.json", "{}"),
		"stdin/in.zip/b.xml stdin/a.gml": zipped(t, "a.gml", someGML, "in.zip", zipped(t, "b.xml", someGML)),
	} {
		in, _ := opened(t, "-", strings.NewReader(archive))
		var names []string
		for _, d := range in.Documents {
			names = append(names, d.Name)
			assert.Equal(t, strings.HasSuffix(d.Name, ".json"), d.JSON, d.Name)
		}
		assert.Equal(t, want, strings.Join(names, " "))
	}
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
		in.FindSchemas(gml.Limits{})
		assert.Equal(t, want, in.Documents[0].FoundSchema, name)
		assert.Equal(t, want != "", in.Documents[0].Schema != nil, name)
		assert.Equal(t, want != "", in.Uses("./"+want), name)
		assert.Equal(t, name == "bad.gml", strings.Contains(printed.String(), "is not used"), name)
	}
}
