// This file tests Points that stand for positions of a line.

package gml_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func tower(property string) string {
	return el(property+`/Point gml:id="t"`, el("name", "Tower")+el("pos", "1 2"))
}

var towerAsWritten = regexp.MustCompile(
	`<gml:pointProperty>\s*<gml:Point gml:id="t">\s*<gml:name>Tower</gml:name>\s*<gml:pos>1 2</gml:pos>`)

func TestAPointInALineIsWrittenBackWithItsIDAndProperties(t *testing.T) {
	line := tower("pointProperty") + el("pos", "3 4")
	ring := line + el("pos", "5 2") + el("pos", "1 2")
	before := el("curveMember/LineString/posList", "0 0 1 2")
	for _, g := range []string{
		el("LineString", line),
		el(`LineString srsName="`+latLon+`"`, el("pos", "3 4")+tower("pointRep")),
		el("LineString", line+el(`pointProperty xlink:href="#t"`, "")),
		el("Polygon/exterior/LinearRing", ring),
		el("Polygon/exterior/Ring/curveMember/Curve/segments/LineStringSegment", ring),
		el("Curve/segments", el("Arc/posList", "9 9 8 0 0 0")+el("GeodesicString", el("pos", "0 0")+line)),
		el("Curve/segments/CircleByCenterPoint", tower("pointProperty")+el(`radius uom="m"`, "5")),
		el("CompositeCurve", before+el(`curveMember/LineString gml:id="m"`, line)),
		el(`OrientableCurve orientation="-"/baseCurve/LineString`, line),
	} {
		original := geometry(t, v32(g), gml.Strict())
		for _, d := range []gml.Dialect{gml.GML31, gml.GML32} {
			written := string(marshal(t, original, d, gml.Strict()))
			assert.Len(t, towerAsWritten.FindAllString(written, -1), 1, written)
			assert.Equal(t, showGeometry(original), showGeometry(geometry(t, written, gml.Strict())))
		}
	}
	assert.NotContains(t, string(marshal(t, geometry(t, v32(el("LineString", line))), gml.GML2)), "pointProperty")
	assert.Equal(t, gml.NewLineString(1, 2, 3, 4), geometry(t, v32(el("LineString", el("pointProperty/Point/pos", "1 2")+el("pos", "3 4")))))
}

func TestAPointInALineTakesTheSRSOfLateBounds(t *testing.T) {
	bounds := el(`boundedBy/Envelope srsName="`+latLon+`"`, el("lowerCorner", "0 0")+el("upperCorner", "9 9"))
	road := mustRead(t, v32(own(`Road gml:id="r"`, own("axis", el("LineString", tower("pointProperty")+el("pos", "3 4")))+bounds)))[0]
	assert.Regexp(t, towerAsWritten, string(marshal(t, road, gml.GML32)))
}

func TestAPointThatIsNoLongerOnItsLineIsLeftOut(t *testing.T) {
	line := geometry(t, v32(el("LineString", tower("pointProperty")+el("pos", "3 4")))).(*gml.LineString)
	line.Coords.Flat[0] = 7
	assert.Contains(t, string(marshal(t, line, gml.GML32)), ">7 2 3 4<")
	_, err := gml.Marshal(line, gml.GML32, gml.Strict())
	require.ErrorContains(t, err, "left out")

	circle := geometry(t, v32(el("Curve/segments/CircleByCenterPoint", tower("pointProperty")+el("radius", "5"))))
	straight, err := gml.Linearize(circle, 1)
	require.NoError(t, err)
	assert.Zero(t, strings.Count(string(marshal(t, straight, gml.GML32, gml.Strict())), "Tower"))
}
