// This file loads the right values for the real documents of GML 3, which each subject's test goes through.

package interop

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/testenv"
)

// expectedGML3 returns the entries of the documents whose names start with a subject, by the name of the file.
func expectedGML3[T any](t *testing.T, subject string) map[string]T {
	t.Helper()
	var all map[string]json.RawMessage
	require.NoError(t, json.Unmarshal(gml3File(t, "expected.json"), &all))
	entries := map[string]T{}
	for name, raw := range all {
		if !strings.HasPrefix(name, subject) {
			continue
		}
		var entry T
		require.NoError(t, json.Unmarshal(raw, &entry), name)
		entries[name] = entry
	}
	require.NotEmpty(t, entries)
	return entries
}

func gml3File(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(testenv.Shared(t, "gml3/"+name))
	require.NoError(t, err)
	return data
}
