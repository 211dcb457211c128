package uri

import (
	"encoding/xml"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAnAbsoluteReferenceHasAScheme(t *testing.T) {
	for reference, want := range map[string]bool{"urn:a": true, "http://a/b": true, "a.gml": false, "a/b:c": false, ":a": false} {
		assert.Equal(t, want, IsAbsolute(reference), reference)
	}
}

func TestANameIsWhatFollowsTheLastDelimiter(t *testing.T) {
	assert.Equal(t, xml.Name{Space: "http://a/b#", Local: "Road"}, Split("http://a/b#Road"))
	assert.Equal(t, xml.Name{Space: "urn:a:", Local: "Road"}, Split("urn:a:Road"))
	assert.Zero(t, Split("http://a/12"))
}

func TestOnlySomeIDsNeedNoEscaping(t *testing.T) {
	for id, want := range map[string]bool{"12": true, "http://a/b#c": true, "b#c": false, "a b": false, "a<b": false} {
		assert.Equal(t, want, CanName(id), id)
	}
}

func TestALocalReferenceNamesAnID(t *testing.T) {
	for reference, want := range map[string]string{"#a": "a", "\t#a\n": "a", "#xpointer(id('a'))": "a", "#": "", "other.gml#a": ""} {
		id, local := LocalID(reference)
		if assert.Equal(t, want != "", local, reference) && local {
			assert.Equal(t, want, id)
		}
	}
}
