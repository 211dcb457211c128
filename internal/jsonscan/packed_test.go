// This file tests that long lists of positions are kept small.

package jsonscan

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestManyPositionsTakeFewValues(t *testing.T) {
	const n = 50_000
	s := New(strings.NewReader("["+strings.Repeat("[1,2.0],", n)+"null,[3]]"), 10, 1<<20)
	v := s.Value()
	require.NoError(t, s.Err())
	assert.Less(t, len(v.Items), n/20)
	var got strings.Builder
	for item := range v.Elements() {
		got.WriteString(item.Text + ";")
		for _, number := range item.Items {
			got.WriteString(number.Text + " ")
		}
	}
	assert.Equal(t, strings.Repeat(";1 2.0 ", n)+"null;;3 ", got.String())
}
