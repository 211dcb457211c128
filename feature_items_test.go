package gml_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

func TestADocumentYieldsTheFeaturesThatADecoderDoes(t *testing.T) {
	for name, count := range map[string]int{"gml2/cambridge.gml": 2, "gml2/dean-location.gml": 1, "gml2/point.gml": 1, "gml1/houses.rdf": 2} {
		streamed := mustRead(t, string(file(t, name)))
		held := slices.Collect(document(t, file(t, name)).Features())
		assert.Len(t, held, count, name)
		assert.Equal(t, streamed, held, name)
	}
	assert.Empty(t, slices.Collect((*gml.Document)(nil).Features()))
}

func TestALoopOverADocumentMayBreakBetweenRoots(t *testing.T) {
	seen := 0
	for range document(t, file(t, "gml1/houses.rdf")).Features() {
		seen++
		break
	}
	assert.Equal(t, 1, seen)
}
