// This file tests that the helpers of other subjects take a nil feature, and one that holds itself.

package gml_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestNoHelperFailsOnNilOrOnALoop(t *testing.T) {
	loop := &gml.Feature{ID: "loop"}
	loop.Add("self", gml.Objects(loop))
	for _, f := range []*gml.Feature{nil, loop} {
		links, survey, schema := gml.NewResolver(nil), &gml.TypeSurvey{}, &gml.Schema{}
		assert.False(t, links.Note(f))
		links.Add(f)
		links.AddNoted(f)
		_, err := links.Inline(f)
		require.Error(t, err)
		survey.Add(f)
		survey.Apply(f)
		schema.Add(f)
		assert.Equal(t, f == nil, schema.Types == nil)
	}

	ring := &gml.FeatureCollection{Feature: gml.Feature{ID: "ring"}}
	ring.Members = []gml.Member{{Collection: ring}}
	links := gml.NewResolver(nil)
	links.AddDocument(nil)
	links.AddDocument(&gml.Document{Roots: []gml.Member{{Collection: ring}}})
	_, err := links.Resolve("#ring")
	require.NoError(t, err)
}

func TestReadingIntoNilIsAnError(t *testing.T) {
	const null = "null"
	require.Error(t, (*gml.Feature)(nil).UnmarshalJSON([]byte(null)))
	require.Error(t, (*gml.FeatureCollection)(nil).UnmarshalJSON([]byte(null)))
	require.Error(t, (*gml.AnyGeometry)(nil).UnmarshalJSON([]byte(null)))
	require.Error(t, (*gml.AnyGeometry)(nil).Scan(nil))
}
