// This file holds the fast decoder of single bytes against the general one.

package charset

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

func TestSingleByteAgreesWithTheGeneralDecoder(t *testing.T) {
	var text []byte
	for c := range 256 {
		text = append(append(text, strings.Repeat("a", c%21)...), byte(c))
	}
	require.True(t, extendsASCII(charmap.Windows1252))
	require.False(t, extendsASCII(charmap.CodePage037))
	for _, e := range charmap.All {
		if table, ok := e.(*charmap.Charmap); ok && extendsASCII(table) {
			want, _, err := transform.Bytes(strict{table.NewDecoder()}, text)
			require.NoError(t, err)
			got, _, err := transform.Bytes(singleByte{table: table}, text)
			require.NoError(t, err)
			require.Equal(t, want, got, table)
		}
	}
}
