package uri

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestResolveAgreesWithTheStandardLibrary(t *testing.T) {
	references := []string{"#x", "?q", "g", "./g/", "../g", "../../../g", "..", ".", "/a/./b/../c", "//other/p/..", "g?y#s", "urn:a:b"}
	for _, base := range []string{"http://example.com/a/b/c?old#old", "http://example.com", "file:///data/"} {
		parsed, err := url.Parse(base)
		require.NoError(t, err)
		for _, reference := range references {
			want, err := parsed.Parse(reference)
			require.NoError(t, err)
			assert.Equal(t, want.String(), Resolve(base, reference), "%s at %s", reference, base)
		}
	}
}

func TestResolveLeavesLettersAlone(t *testing.T) {
	assert.Equal(t, "http://example.com/Zürich#a b", Resolve("http://example.com/d", "Zürich#a b"))
	assert.Equal(t, "urn:d", Resolve("urn:d#old", ""))
	assert.Equal(t, "../a", Resolve("", "../a"))
}
