// This file tests what becomes of bounds that are bad.

package gml_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func badBounds(content string) string { return el(`boundedBy/Envelope srsName="`+latLon+`"`, content) }

func TestBadBoundsOfACollectionAreLeftOutButGiveTheirSRS(t *testing.T) {
	const want = "<Well at=Point@" + latLon + "(2,1)>"
	well := el("featureMember", own("Well/at", el("Point/pos", "1 2")))
	for _, content := range []string{
		el("lowerCorner", "0 0") + el("upperCorner", "5 5 5"),
		el("lowerCorner", "NaN NaN") + el("upperCorner", "NaN NaN"),
		el("lowerCorner", "0 0"),
		"none",
	} {
		doc := v32(own("Wells", badBounds(content)+well))
		requireRepair(t, doc, want, "bounds of a collection are left out")
		assert.Len(t, read(doc, gml.SkipInvalid()).warnings, 1)
		assert.Equal(t, want, show(mustRead(t, doc, gml.FeatureNames("Well"))...))
		var c gml.FeatureCollection
		require.NoError(t, gml.Unmarshal([]byte(doc), &c))
		assert.Nil(t, c.Bounds)
		assert.Empty(t, c.Properties)

		nested := v32(own("All", el("featureMember", own("Wells", badBounds(content)+well))))
		requireRepair(t, nested, want, "left out")
		requireRepair(t, v32(own("Wells", well+badBounds(content))), "<Well at=Point(1,2)>", "left out")
		requireRepair(t, v32(el("FeatureCollection", badBounds(content))), "", "left out")
	}
}

func TestBadBoundsOfAFeatureAreItsFault(t *testing.T) {
	bad := badBounds(el("lowerCorner", "0 0"))
	doc := collection(bad, own("at", aPoint))
	assert.Equal(t, "t1", requirePlaced(t, read(doc).err, "too few positions").FeatureID)
	skipped := read(doc, gml.SkipInvalid())
	require.NoError(t, skipped.err)
	assert.Equal(t, "<Thing#t2 at=Point(1,2)>", show(skipped.features...))
	assert.Len(t, skipped.warnings, 1)

	earlier := read(collection(el("description/Point/pos", "x")+bad), gml.SkipInvalid())
	require.Len(t, earlier.warnings, 1)
	assert.Contains(t, earlier.warnings[0], `"x"`)
}
