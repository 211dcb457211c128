package official

import (
	"encoding/xml"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/testenv"
)

var record = flag.Bool("record", false, "write names.txt anew")

type declaration struct {
	XMLName  xml.Name
	Name     string        `xml:"name,attr"`
	Abstract bool          `xml:"abstract,attr"`
	Children []declaration `xml:",any"`
}

func (d declaration) gather(names map[string][]string, top bool) {
	kind := map[string]string{"element": "elements", "complexType": "types", "simpleType": "types"}[d.XMLName.Local]
	if !top && kind == "elements" {
		kind = "locals"
	}
	if d.Name != "" && (kind == "types" || !d.Abstract) {
		names[kind] = append(names[kind], d.Name)
	}
	for _, child := range d.Children {
		child.gather(names, d.XMLName.Local == "schema")
	}
}

func TestTheListingIsThatOfTheSchemas(t *testing.T) {
	var want strings.Builder
	for _, folder := range []string{"2.1.2", "3.1.1/base", "3.2.1"} {
		files, err := filepath.Glob(filepath.Join(testenv.Shared(t, "schemas/gml"), folder, "*.xsd"))
		require.NoError(t, err)
		names := map[string][]string{}
		for _, name := range files {
			data, err := os.ReadFile(name)
			require.NoError(t, err)
			var schema declaration
			require.NoError(t, xml.Unmarshal(data, &schema), name)
			schema.gather(names, false)
		}
		for _, kind := range []string{"elements", "locals", "types"} {
			for some := range slices.Chunk(slices.Compact(slices.Sorted(slices.Values(names[kind]))), 6) {
				fmt.Fprintln(&want, strings.TrimSuffix(folder, "/base"), kind, strings.Join(some, " "))
			}
		}
	}
	if *record {
		require.NoError(t, os.WriteFile("names.txt", []byte(want.String()), 0o600))
		return
	}
	assert.Equal(t, want.String(), listing)
}

func TestANameCountsOnlyInItsVersionAndKind(t *testing.T) {
	assert.True(t, GML32.HasElement("identifier"))
	assert.False(t, GML31.HasElement("identifier"))
	assert.False(t, GML32.HasElement("AbstractFeature"))
	assert.False(t, GML32.HasElement("limits"))
	assert.True(t, GML32.HasLocalElement("limits"))
	assert.True(t, GML31.HasType("MeasureType"))
	assert.False(t, GML2.HasType("MeasureType"))
}
