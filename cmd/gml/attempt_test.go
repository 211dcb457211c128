// This file tests that attempts are taken back without a trace, and that a pipe is kept no longer than they need.

package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// padding makes a document of a few features longer than is kept of a pipe in memory.
var padding = "<pad>" + strings.Repeat("x", 1<<19) + "</pad>"

func rdfDoc(resources ...string) string {
	text := `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:a#" xmlns:gml="http://www.opengis.net/gml">`
	for i, r := range resources {
		text += fmt.Sprintf("\n"+`<T rdf:ID="t%d">%s</T>`, i, r)
	}
	return text + "</rdf:RDF>"
}

func TestAPipeIsKeptOnlyWhileItMayBeReadAgain(t *testing.T) {
	folder(t)
	for _, variable := range []string{"TMPDIR", "TMP"} {
		t.Setenv(variable, "missing")
	}
	features := slices.Repeat([]string{padding}, 5)
	for _, to := range []string{"geojson", "geojsonl", "profile1", "profile2", "profile3", "gml2", "gml3.2"} {
		succeed(t, doc(features...), "convert", "--to", to, "-o", "out", "--types", "text")
		assert.Equal(t, exitFailure, run(doc(features...), "convert", "--to", to, "-o", "out").status, "%s needs a copy", to)
	}
	succeed(t, doc(features...), "info")
	succeed(t, rdfDoc(features...), "convert", "--to", "profile3", "-o", "out", "--types", "text")
}

func TestSeveralRootsGetOneCollectionAndWarnOnce(t *testing.T) {
	source := rdfDoc(point("1,2,")+padding+padding+padding, point("3,4"), point("5,6"))
	for _, types := range []string{"auto", "text"} {
		got := run(source, "convert", "--to", "gml2", "--types", types)
		require.Zero(t, got.status, got.stderr)
		assert.Equal(t, 3, strings.Count(got.stdout, "<gml:featureMember>"), types)
		assert.Equal(t, 1, strings.Count(got.stdout, "<?xml"), types)
		assert.Equal(t, 1, strings.Count(got.stderr, "stray"), got.stderr)
	}
}

func TestTwoWrongGuessesAreMendedInTurn(t *testing.T) {
	target := strings.Replace(point("1,2"), "Point>", `Point gml:id="p">`, 1)
	line := `<g><gml:LineString><gml:pointProperty xmlns:x="http://www.w3.org/1999/xlink" x:href="#p"/>
		<gml:pos>3 4</gml:pos></gml:LineString></g>`
	for _, source := range []string{rdfDoc(target, line), rdfDoc(line, target)} {
		text := succeed(t, source, "convert", "--to", "gml2")
		assert.Contains(t, text, ">1,2 3,4<")
		assert.Equal(t, 2, strings.Count(text, "<gml:featureMember>"))
	}
}
