package goname

import (
	"go/token"
	"reflect"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnyTextGivesAnExportedIdentifier(t *testing.T) {
	for text, want := range map[string]string{
		"road": "Road", "road_name-2": "RoadName2", "éTage": "ÉTage", "2nd": "X2nd", "道路": "X道路", "--": "X", "": "X",
	} {
		got := Scope{}.Take(text)
		assert.Equal(t, want, got)
		assert.True(t, token.IsIdentifier(got) && token.IsExported(got), got)
	}
}

func TestNoIdentifierIsGivenTwice(t *testing.T) {
	s := Scope{}
	assert.Equal(t, []string{"AB", "AB2", "AB3"}, []string{s.Take("a b"), s.Take("a_b"), s.Take("AB")})
	for range 3 * searched {
		s.Take("a b")
	}
	assert.Len(t, s, 3+3*searched)
}

func TestATagReadsBack(t *testing.T) {
	assert.Equal(t, "`k:\"a,b\"`", Tag("k", "a,b"))
	for _, value := range []string{"plain", "back`quote", `"quoted"`, "line\nbreak"} {
		text, err := strconv.Unquote(Tag("k", value))
		require.NoError(t, err)
		assert.Equal(t, value, reflect.StructTag(text).Get("k"))
	}
}
