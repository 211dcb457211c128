// This file tests that a linked border is cut to the stretch between its neighbours.

package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// alongBorders returns a document with a geometry of the members, which are positions or links, and then the borders
// t2, t3 and so on. The curve of the first is "line".
func alongBorders(path string, members []string, borders ...string) string {
	var content string
	for _, m := range members {
		switch m[0] {
		case '#':
			content += linkIn("gml:curveMember", m)
		case '<':
			content += el("curveMember/Curve/segments", m)
		default:
			content += el("curveMember/LineString/posList", m)
		}
	}
	contents := []string{heldBy(el(path, content))}
	for _, border := range borders {
		if border[0] != '<' {
			border = el("LineStringSegment/posList", border)
		}
		contents = append(contents, heldBy(el("Curve/segments", border)))
	}
	return strings.Replace(things32(contents...), `"t2"><a:g><gml:Curve`, `"t2"><a:g><gml:Curve gml:id="line"`, 1)
}

func halfCircle(centre, radius, start, end string) string {
	return el("ArcByCenterPoint", el("pos", centre)+el("radius", radius)+el("startAngle", start)+el("endAngle", end))
}

const (
	ringPath   = "Polygon/exterior/Ring"
	zigzag     = "0 0 10 0 20 5 30 0 40 0"
	underneath = "35 0 20 -9 5 0"
)

func TestABorderIsCutToTheStretchBetweenItsNeighbours(t *testing.T) {
	const cut = "POLYGON ((35 0,20 -9,5 0,10 0,20 5,30 0,35 0))"
	for _, c := range []struct {
		members, borders []string
		want             string
	}{
		{[]string{underneath, "#t2"}, []string{zigzag}, cut},
		{[]string{underneath, "#line"}, []string{zigzag}, cut},
		{[]string{underneath, "#t2"}, []string{"40 0 30 0 20 5 10 0 0 0"}, cut},
		{[]string{underneath, "#t2"}, []string{el("Geodesic/posList", "0 0 10 0") + el("GeodesicString/posList", zigzag[4:])}, cut},
		{[]string{"#t2", underneath}, []string{zigzag}, "POLYGON ((5 0,10 0,20 5,30 0,35 0,20 -9,5 0))"},
		{[]string{"8 0 5 -9 2 0", "#t2"}, []string{zigzag}, "POLYGON ((8 0,5 -9,2 0,8 0))"},
		{[]string{"30 0 20 -9 10 0", "#t2"}, []string{zigzag}, "POLYGON ((30 0,20 -9,10 0,20 5,30 0))"},
		{[]string{underneath, "#t2", "#t3"}, []string{"0 0 10 0 20 5", "40 0 30 0 20 5 20 50"}, cut},
		{[]string{"#t2", "#t3"}, []string{"0 0 5 5 9 0", "0 0 5 -5 9 0"}, "POLYGON ((0 0,5 5,9 0,5 -5,0 0))"},
		{[]string{"#t2"}, []string{"0 0 5 5 9 0 0 0"}, "POLYGON ((0 0,5 5,9 0,0 0))"},
		{[]string{underneath, "#line", "#t3"}, []string{"0 0 10 0 20 5", "40 0 30 0 20 5 20 50"}, cut},
		{[]string{"35 0 20 -9", "21 -9 5 0", "#t2"}, []string{zigzag}, "20 -9,21 -9,5 0,10 0,20 5,30 0,35 0))"},
		{[]string{"#t2"}, []string{zigzag}, "does not meet"},
		{[]string{"35 0 20 -9 5 -3", "#t2"}, []string{zigzag}, "does not meet"},
		{[]string{underneath, "#t2"}, []string{el(`LineStringSegment/posList srsDimension="3"`, "0 0 1 40 0 1")}, "does not meet"},
		{[]string{underneath, "#t2"}, []string{zigzag + " 20 50 0 0"}, "either way round"},
	} {
		assert.Contains(t, inlinedFirst(t, alongBorders(ringPath, c.members, c.borders...), gml.Strict()), c.want, c)
	}
}

func TestABorderAtTheEndOfACurveRunsToItsOwnEnd(t *testing.T) {
	for want, members := range map[string][]string{
		"LINESTRING (20 9,20 5,30 0,40 0)":          {"20 9 20 5", "#t2"},
		"LINESTRING (0 0,10 0,20 5,20 9)":           {"#t2", "20 5 20 9"},
		"LINESTRING (40 9,40 0,30 0,20 5,10 0,0 0)": {"40 9 40 0", "#t2"},
	} {
		assert.Equal(t, want, inlinedFirst(t, alongBorders("CompositeCurve", members, zigzag), gml.Strict()))
	}
}

func TestABorderMeetsAnArcThatDoesNotStateItsEnds(t *testing.T) {
	arc := halfCircle("20 0", "15", "180", "360")
	got := inlinedFirst(t, alongBorders(ringPath, []string{"#t2", arc}, zigzag))
	assert.Contains(t, got, ",30 0,20 5,10 0,")
	assert.NotContains(t, got, "40 0")
}

func TestAGapAtALinkedCurveIsARepair(t *testing.T) {
	for want, members := range map[string][]string{
		"POLYGON ((35 0,20 -9,5 -0.1,10 0,20 5,30 0,35 0))":   {"35 0 20 -9 5 -0.1", "#t2"},
		"POLYGON ((40 0,20 -9,0 -5,0 0,10 0,20 5,30 0,40 0))": {"40 0 20 -9 0 -5", "#line"},
	} {
		doc := alongBorders(ringPath, members, zigzag)
		var warning error
		assert.Equal(t, want, inlinedFirst(t, doc, gml.OnWarning(func(w *gml.Error) { warning = w })))
		assert.ErrorContains(t, warning, "a straight line joins them")
		assert.Contains(t, inlinedFirst(t, doc, gml.Strict()), "a straight line joins them")
	}
}

func TestOnlyAnArcThatIsCutIsMadeStraight(t *testing.T) {
	const arc = "LineStringSegment[0,0 5,0]Arc[5,0 10,5 15,0]"
	arcBorder := el("LineStringSegment/posList", "0 0 5 0") + el("Arc/posList", "5 0 10 5 15 0")
	byCentre := halfCircle("20 0", "5", "180", "360")
	for _, c := range []struct {
		members, borders []string
		want             string
	}{
		{[]string{"#t2", "15 0 20 5", "#t3"}, []string{arcBorder, zigzag}, arc},
		{[]string{"#t3", "20 5 0 0", "#t2"}, []string{arcBorder, zigzag}, arc},
		{[]string{halfCircle("5 0", "5", "0", "180"), "#t2"}, []string{arcBorder}, arc},
		{[]string{"#t2", "#t3"}, []string{el("LineStringSegment/posList", "15 -9 15 0") + byCentre, "0 0 50 0"}, "[25,"},
		{[]string{"#t2", byCentre}, []string{arcBorder}, arc},
		{[]string{underneath, "#t2"}, []string{el("GeodesicString/posList", zigzag)}, "GeodesicString[5,0 10,0 20,5 30,0 40,0]"},
		// The ends of an arc by its centre are worked out only to cut a feature's border.
		{[]string{"#line", halfCircle("15 0", "5", "180", "360")}, []string{zigzag}, "LineStringSegment[0,0 10,0 20,5 30,0 40,0]"},
	} {
		doc := alongBorders("CompositeCurve", c.members, c.borders...)
		r := gml.NewResolver(nil, gml.Strict())
		r.AddDocument(document(t, []byte(doc)))
		f, err := r.Inline(mustRead(t, doc)[0])
		require.NoError(t, err)
		assert.Contains(t, showGeometry(f.Geometry()), c.want)
	}
}

func TestWhatCannotBeCut(t *testing.T) {
	line := func(dim, positions string) string {
		return el(`LineStringSegment/posList srsDimension="`+dim+`"`, positions)
	}
	for _, c := range []struct {
		members      []string
		border, want string
	}{
		{[]string{"#line", "#line"}, zigzag, "a straight line joins them"},
		{[]string{"20 9 20 0", "#t2"}, line("3", "0 0 1 40 0 1"), "does not meet"},
		{[]string{line("1", "9 5"), "#t2"}, line("1", "0 7"), "does not meet"},
	} {
		assert.Contains(t, inlinedFirst(t, alongBorders("CompositeCurve", c.members, c.border), gml.Strict()), c.want, c)
	}
}
