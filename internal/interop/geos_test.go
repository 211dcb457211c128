// This file holds our verdicts on validity against those of GEOS.

package interop

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
)

// debianPython is the one that sees Debian's python3-shapely.
const debianPython = "/usr/bin/python3"

func TestValidityAgreesWithGEOS(t *testing.T) {
	if testenv.Command(t, debianPython, "-c", "import shapely").Run() != nil {
		testenv.Lacks(t, "shapely")
	}
	// A coarse grid makes rings touch, cross and overlap often.
	random := rand.New(rand.NewPCG(5, 5))
	ring := func() gml.Coords {
		var xy []float64
		for range 2 * (3 + random.IntN(5)/3) {
			xy = append(xy, float64(random.IntN(7)))
		}
		return gml.XY(append(xy, xy[:2]...)...)
	}
	square := gml.XY(0, 0, 6, 0, 6, 6, 0, 6, 0, 0)
	var texts strings.Builder
	var ours []string
	for i := range 1000 {
		g := [...]gml.Geometry{
			gml.NewPolygon(ring()), gml.NewPolygon(ring(), ring()), gml.NewPolygon(square, ring()), gml.NewPolygon(square, ring(), ring()),
			&gml.MultiPolygon{Polygons: []*gml.Polygon{gml.NewPolygon(ring()), gml.NewPolygon(ring())}},
		}[i%5]
		text, err := gml.MarshalWKT(g)
		require.NoError(t, err)
		data, err := gml.Marshal(g)
		require.NoError(t, err)
		verdict := "True "
		for fault := range gml.Validate(bytes.NewReader(data)) {
			require.Positive(t, fault.Line)
			verdict = "False "
		}
		ours = append(ours, verdict+text)
		texts.WriteString(text + "\n")
	}
	cmd := testenv.Command(t, debianPython, "-c", "import sys, shapely.wkt\nfor line in sys.stdin: print(shapely.wkt.loads(line).is_valid, line, end='')")
	cmd.Stdin = strings.NewReader(texts.String())
	theirs := testenv.Output(t, cmd)
	for i, line := range strings.Split(strings.TrimSpace(theirs), "\n") {
		assert.Equal(t, line, ours[i])
	}
	t.Logf("%d of %d are valid", strings.Count(theirs, "True"), len(ours))
	assert.InDelta(t, 500, strings.Count(theirs, "True"), 300, "both verdicts are common")
}
