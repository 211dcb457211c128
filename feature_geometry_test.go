// This file tests which geometry is a feature's, and what becomes of those that a format cannot hold.

package gml_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func holding(name string, g gml.Geometry) gml.Property {
	return gml.Property{Name: app(name), Value: gml.GeometryValue(g)}
}

func having(properties ...gml.Property) *gml.Feature {
	return &gml.Feature{Type: app("Thing"), Properties: properties}
}

func partOfType(typeName string, properties ...gml.Property) gml.Property {
	return gml.Property{Name: app("part"), Value: gml.Objects(&gml.Feature{Type: app(typeName), Properties: properties})}
}

// wedge is a triangle that its x tells from others.
func wedge(x float64) *gml.Polygon { return gml.NewPolygon(gml.XY(x, 0, 9, 0, 9, 9, x, 0)) }

func wedges(xs ...int) string {
	var texts []string
	for _, x := range xs {
		texts = append(texts, fmt.Sprintf("((%d 0,9 0,9 9,%[1]d 0))", x))
	}
	return "MULTIPOLYGON (" + strings.Join(texts, ",") + ")"
}

func straightText(t *testing.T, g gml.Geometry) string {
	t.Helper()
	if g == nil {
		return "none"
	}
	text, err := gml.MarshalWKT(g, gml.LinearizeCurves(0))
	require.NoError(t, err)
	return strings.ReplaceAll(text, ", ", ",")
}

func TestAFeaturesGeometryFollowsTheRules(t *testing.T) {
	dot, box := holding("at", gml.NewPoint(1, 2)), holding("extent", gml.NewBox(0, 0, 1, 1))
	wall := func(x float64) gml.Property { return partOfType("Wall", holding("lod2", wedge(x))) }
	wallIn := func(x float64, srs string) gml.Property {
		face := wedge(x)
		face.SRSName = srs
		return partOfType("Wall", holding("lod2", face))
	}
	faces := &gml.MultiPolygon{Polygons: []*gml.Polygon{wedge(2), wedge(3)}}
	wing := partOfType("Wing", holding("lod2", &gml.Solid{Exterior: faces}))
	raised := gml.NewPolygon(gml.XYZ(0, 0, 1, 9, 0, 1, 9, 9, 1, 0, 0, 1))
	mixed := &gml.GeometryCollection{Geometries: []gml.Geometry{wedge(5), gml.NewPoint(3, 4)}}
	const point, square = "POINT (1 2)", "POLYGON ((0 0,1 0,1 1,0 1,0 0))"
	for why, c := range map[string]struct {
		f    *gml.Feature
		want string
	}{
		"its own before a part's":    {having(wall(1), dot, holding("b", wedge(2))), point},
		"the first of several":       {having(gml.Property{Name: app("all"), Value: gml.Nested(holding("", gml.NewPoint(1, 2)))}), point},
		"a box after its own":        {having(box, dot), point},
		"a box after a part's":       {having(box, partOfType("Label", dot)), point},
		"its own box before another": {having(partOfType("Sheet", holding("e", gml.NewBox(5, 5, 6, 6))), box), square},
		"a link after a box":         {having(holding("l", &gml.Point{Href: "#p"}), box), square},
		"surfaces before a label":    {having(partOfType("Label", dot), wall(1), wall(2)), wedges(1, 2)},
		"one level of detail":        {having(wall(1), partOfType("Roof", holding("lod3", wedge(4)), holding("lod2", faces))), wedges(1, 2, 3)},
		"only surfaces":              {having(wall(1), partOfType("W", holding("lod2", mixed)), wall(2)), wedges(1, 2)},
		"solids too":                 {having(wall(1), wing), wedges(1, 2, 3)},
		"solids alone":               {having(wing, wing), wedges(2, 3, 2, 3)},
		"one surface as it is":       {having(wall(1)), "POLYGON ((1 0,9 0,9 9,1 0))"},
		"one SRS":                    {having(wall(1), wallIn(2, "EPSG:27700"), wallIn(3, "EPSG:4326"), wallIn(4, "osgb:BNG"), wall(5)), wedges(1, 2, 4, 5)},
		"one dimension":              {having(wall(1), partOfType("W", holding("lod2", raised)), wall(2)), wedges(1, 2)},
		"the first of its parts":     {having(partOfType("Door", dot), partOfType("Door", holding("at", gml.NewPoint(3, 4)))), point},
		"nothing":                    {having(partOfType("Door")), "none"},
	} {
		assert.Equal(t, c.want, straightText(t, c.f.Geometry()), why)
	}
}

func TestTheUsualGeometryIsFoundWithoutAllocating(t *testing.T) {
	if os.Getenv("TRACE") != "" {
		t.Skip("the tracing of internal/mutate allocates")
	}
	for _, f := range []*gml.Feature{having(), having(holding("a", wedge(1))), having(partOfType("Shape", holding("a", wedge(1))))} {
		assert.Zero(t, testing.AllocsPerRun(10, func() { f.Geometry() }))
	}
}

func TestAGeometryIsNamedByPropertyTypeOrPath(t *testing.T) {
	house := having(
		holding("at", gml.NewPoint(1, 2)),
		partOfType("Wall", holding("lod2", wedge(1)), holding("lod3", wedge(2)), partOfType("Door", holding("at", gml.NewPoint(3, 4)))),
		partOfType("Wall", holding("lod2", wedge(3)), partOfType("Door", holding("at", gml.NewPoint(5, 6)))),
		partOfType("Roof", holding("lod2", wedge(4)), holding("lod3", wedge(5))),
		partOfType("Ridge", holding("line", gml.NewLineString(0, 0, 1, 1))),
		partOfType("Ridge", holding("line", gml.NewLineString(2, 2, 3, 3))),
		holding("site.gate.at", gml.NewPoint(7, 8)))
	for name, want := range map[string]string{
		"at": "POINT (1 2)", "Door.at": "POINT (3 4)", "gate": "POINT (7 8)", "site.gate.at": "POINT (7 8)",
		"lod3": wedges(2, 5), "part": wedges(1, 3, 4), "part.lod3": wedges(2, 5),
		"Wall": wedges(1, 3), "part.Wall": wedges(1, 3), "part.Wall.lod2": wedges(1, 3),
		"Door": "MULTIPOINT ((3 4),(5 6))", "Ridge": "MULTILINESTRING ((0 0,1 1),(2 2,3 3))",
		"Roof.at": "none", "Wall.at": "none", "all": "none", "site.at": "none",
	} {
		g, _, err := house.SplitGeometry(nil, gml.GeometryName(name))
		require.NoError(t, err)
		assert.Equal(t, want, straightText(t, g), name)
	}
}

func TestMergingKeepsEmptyLinkedAndCurvedMembers(t *testing.T) {
	merged := func(a, b gml.Geometry) gml.Geometry {
		g, _, err := having(partOfType("P", holding("g", a)), partOfType("P", holding("g", b))).SplitGeometry(nil, gml.GeometryName("P"))
		require.NoError(t, err)
		return g
	}
	assert.Equal(t, &gml.MultiPolygon{Polygons: []*gml.Polygon{{}, wedge(1)}}, merged(&gml.Polygon{}, wedge(1)))
	shell := &gml.MultiPolygon{Href: "#s"}
	assert.Contains(t, merged(&gml.Solid{Exterior: shell}, wedge(1)).(*gml.GeometryCollection).Geometries, shell)
	arc := &gml.Curve{Segments: []gml.Segment{{Kind: "Arc", Coords: gml.XY(0, 0, 1, 1, 2, 0)}}}
	assert.Contains(t, straightText(t, merged(arc, gml.NewLineString(0, 0, 1, 1))), "MULTILINESTRING")
}

func TestAPropertyWithACapitalIsNoTypeOfPart(t *testing.T) {
	g, _, err := having(partOfType("P", holding("SHAPE", wedge(1)))).SplitGeometry(nil, gml.GeometryName("SHAPE"))
	require.NoError(t, err)
	assert.Equal(t, wedge(1), g)
}

func TestALinkStaysALinkBesidePlainValues(t *testing.T) {
	warnings := 0
	f := having(holding("depth", gml.NewPoint(5)), holding("at", &gml.Point{Href: "#p"}))
	assert.Contains(t, geoJSON(t, []*gml.Feature{f}, gml.OnWarning(func(*gml.Error) { warnings++ })), `"at":{"href":"#p"}`)
	assert.Equal(t, 1, warnings)
}

func TestPartsKeepTheirGeometriesOnlyIfThoseAreMerged(t *testing.T) {
	wall := func(x float64) gml.Property { return partOfType("Wall", holding("lod2", wedge(x))) }
	for _, opt := range []gml.Option{nil, gml.Flatten()} {
		assert.Equal(t, 1, strings.Count(geoJSON(t, []*gml.Feature{having(wall(1))}, opt), "Polygon"))
		text := geoJSON(t, []*gml.Feature{having(wall(1), wall(2))}, opt)
		assert.Equal(t, 2, strings.Count(text, `"Polygon"`))
		assert.Contains(t, text, `"geometry":{"type":"MultiPolygon"`)
	}
}

func TestAMergedGeometryFieldIsNotWrittenBesideItsParts(t *testing.T) {
	type Wall struct {
		Face *gml.Polygon `gml:"lod2"`
	}
	var house struct {
		Walls []Wall       `gml:"part"`
		Shape gml.Geometry `gml:"shape,geometry"`
	}
	source := having(partOfType("Wall", holding("lod2", wedge(1))), partOfType("Wall", holding("lod2", wedge(2))))
	source.ID = "h"
	require.NoError(t, gml.Unmarshal(marshal(t, source), &house))
	assert.Equal(t, wedges(1, 2), straightText(t, house.Shape))
	assert.NotContains(t, string(marshal(t, house)), "MultiPolygon")
}

func TestAGeometryThatCannotBeHeldBecomesPlainValues(t *testing.T) {
	depths := gml.Coords{Dim: 1, Flat: []float64{0, 12.5}}
	spiral := gml.Segment{Kind: "Clothoid", Parameters: []gml.Property{holding("origin", gml.NewPoint(7, 8))}}
	linked := gml.Segment{Kind: "LineStringSegment", Coords: gml.XY(3, 4), PointHrefs: []string{"#p", ""}}
	for want, g := range map[string]gml.Geometry{
		`{"LineString":{"id":"l","srsName":"#axis","coordinates":"0 12.5"}}`:             &gml.LineString{ID: "l", SRSName: "#axis", Coords: depths},
		`{"Box":{"coordinates":"0 12.5"}}`:                                               &gml.Box{Coords: depths},
		`{"Curve":{"segment":{"Clothoid":{"origin":{"Point":{"coordinates":"7,8"}}}}}}`:  &gml.Curve{Segments: []gml.Segment{spiral}},
		`{"Curve":{"segment":{"LineStringSegment":{"position":[{"href":"#p"},"3,4"]}}}}`: &gml.Curve{Segments: []gml.Segment{linked}},
		`{"MultiPolygon":{"member":[{"Polygon":{"exterior":{"LinearRing":{"coordinates":"1,0 9,0 9,9 1,0"}}}},{"href":"b.gml#q"}]}}`: &gml.MultiPolygon{
			Polygons: []*gml.Polygon{wedge(1), {Href: "b.gml#q"}},
		},
	} {
		var warnings []string
		opts := []gml.Option{gml.LinearizeCurves(0), gml.OnWarning(func(w *gml.Error) { warnings = append(warnings, w.Error()) })}
		features := []*gml.Feature{having(holding("odd", g), holding("at", pointIn(britishGrid))), having(holding("odd", g))}
		assert.JSONEq(t, `{"type":"FeatureCollection",`+jsonGridCRS+`,"features":[
			{"type":"Feature","properties":{"odd":`+want+`},"geometry":`+jsonPoint+`},
			{"type":"Feature","properties":{"odd":`+want+`},"geometry":null}]}`, geoJSON(t, features, opts...))
		require.Len(t, warnings, 2)
		assert.Contains(t, warnings[0], `"odd" is kept as plain values`)
		assert.ErrorContains(t, gml.NewGeoJSONEncoder(io.Discard, append(opts, gml.Strict())...).Encode(features[0]), "plain values")
	}
}

func TestAGeometryWithinAGeometrysPropertiesMayBecomePlainValues(t *testing.T) {
	site := gml.NewPoint(1, 2)
	site.Detail = &gml.Detail{Properties: []gml.Property{holding("depth", gml.NewPoint(5))}}
	assert.Contains(t, geoJSON(t, []*gml.Feature{having(holding("at", site))}),
		`{"at":{"depth":{"Point":{"coordinates":"5"}}}},"geometry":`+jsonPoint)
}

func TestAnErrorWithARemedyOrOfAnotherKindIsNotRepaired(t *testing.T) {
	arc := &gml.Curve{Segments: []gml.Segment{{Kind: "Arc", Coords: gml.XY(0, 0, 1, 1, 2, 0)}}}
	_, err := json.Marshal(having(holding("depth", gml.NewPoint(5)), holding("bend", arc)))
	assert.ErrorContains(t, err, "LinearizeCurves")
	broken := errors.New("broken")
	_, _, err = having(holding("bend", arc)).SplitGeometry(func(gml.Geometry) error { return broken })
	assert.ErrorIs(t, err, broken)
}

func TestAnArcWithNoNameGetsNoneByBeingReprojected(t *testing.T) {
	arc := el("Curve "+utm32+"/segments/Arc/posList", "500000 0 501000 1000 502000 0")
	alone := mustRead(t, v32(arc), gml.Reproject("EPSG:4326"))[0].Properties[0]
	oneOfSeveral := mustRead(t, v32(own("T/g", arc+arc)), gml.Reproject("EPSG:4326"))[0].Get("g").Properties()[0]
	for _, p := range []gml.Property{alone, oneOfSeveral} {
		assert.IsType(t, &gml.LineString{}, p.Value.Geometry())
		assert.Empty(t, p.Name.Local)
	}
}
