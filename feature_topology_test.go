package gml_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// topoNode returns a node, with a point if it has a position.
func topoNode(id, position string) string {
	if position == "" {
		return `<gml:Node gml:id="` + id + `"/>`
	}
	return el(`Node gml:id="`+id+`"/pointProperty/Point/pos`, position)
}

// uses returns a directed property for each of words such as "-a b".
func uses(class, words string) (properties string) {
	for word := range strings.FieldsSeq(words) {
		id, reversed := strings.CutPrefix(word, "-")
		properties += fmt.Sprintf(`<gml:directed%s%s xlink:href="#%s"/>`, class, map[bool]string{true: ` orientation="-"`}[reversed], id)
	}
	return properties
}

func topoEdge(id, from, to, rest string) string {
	return el(`Edge gml:id="`+id+`"`, uses("Node", "-"+from+" "+to)+rest)
}

func along(positions string) string { return el("curveProperty/LineString/posList", positions) }

func topoFace(id, edges, rest string) string {
	return el(`Face gml:id="`+id+`"`, uses("Edge", edges)+rest)
}

// twoFields is the primitives of two fields side by side. The western has a pond, and a fence that leads into it.
func twoFields() []string {
	return []string{
		topoNode("S", "4 0"), topoNode("N", "4 4"), topoNode("P", "1 1"), topoNode("Q", "3 3"), topoNode("bare", ""),
		topoEdge("mid", "S", "N", ""), topoEdge("west", "N", "S", along("4 4 0 4 0 0 4 0")), topoEdge("east", "N", "S", along("4 4 6 4 6 0 4 0")),
		topoEdge("pond", "P", "P", along("1 1 2 1 2 2 1 1")), topoEdge("fence", "N", "Q", ""), topoEdge("nowhere", "S", "bare", ""),
		topoFace("W", "-pond fence west -fence mid", ""), topoFace("whole", "mid west", ""), topoFace("E", "-east -mid", ""),
		topoFace("water", "pond", ""), topoFace("open", "west", ""),
	}
}

// network returns a collection in which features with the given contents come before the primitives that they use.
func network(primitives []string, contents ...string) string {
	var members string
	for i, content := range contents {
		members += el("featureMember", own(fmt.Sprintf(`Thing gml:id="t%d"`, i+1), content))
	}
	for _, primitive := range primitives {
		members += "\n" + el("featureMember", primitive)
	}
	return v32(el(`FeatureCollection gml:id="all"`, members))
}

func linkedNetwork(t *testing.T, doc string, opts ...gml.Option) (*gml.Resolver, *gml.Feature) {
	t.Helper()
	whole := document(t, []byte(doc))
	links := gml.NewResolver(nil, opts...)
	links.AddDocument(whole)
	return links, whole.Roots[0].Collection.Members[0].Feature
}

func TestTopologyIsRealized(t *testing.T) {
	for content, want := range map[string]string{
		el("TopoPoint", uses("Node", "P")):                    "POINT (1 1)",
		el("TopoCurve", uses("Edge", "-mid")):                 "LINESTRING (4 4,4 0)",
		el("TopoCurve", uses("Edge", "fence -east")):          "LINESTRING (4 0,6 0,6 4,4 4,3 3)",
		el("TopoCurve", uses("Edge", "mid pond")):             "MULTILINESTRING ((4 0,4 4),(1 1,2 1,2 2,1 1))",
		el("TopoSurface", uses("Face", "W")):                  "POLYGON ((4 4,0 4,0 0,4 0,4 4),(1 1,2 2,2 1,1 1))",
		el("TopoSurface", uses("Face", "W water E")):          "POLYGON ((4 4,0 4,0 0,4 0,6 0,6 4,4 4))",
		el("TopoSurface", uses("Face", "whole -E")):           "POLYGON ((4 4,0 4,0 0,4 0,6 0,6 4,4 4))",
		el("TopoSurface", uses("Face", "-water whole")):       "POLYGON ((4 0,4 4,0 4,0 0,4 0),(1 1,2 2,2 1,1 1))",
		el("TopoSurface", uses("Face", "water E")):            "MULTIPOLYGON (((1 1,2 1,2 2,1 1)),((4 0,6 0,6 4,4 4,4 0)))",
		el("TopoSurface", uses("Face", "-water")):             "POLYGON ((1 1,2 2,2 1,1 1))",
		topoFace("own", "west", el("surfaceProperty", face)):  "POLYGON ((0 0,1 0,1 1,0 0))",
		own(`FieldFace gml:id="f"`, uses("Edge", "mid east")): "POLYGON ((4 0,4 4,6 4,6 0,4 0))",
	} {
		links, f := linkedNetwork(t, network(twoFields(), own("shape", content)), gml.Strict())
		g, err := links.Realize(f.Get("shape"))
		require.NoError(t, err, content)
		assert.Equal(t, want, strings.ReplaceAll(wkt(t, g), ", ", ","), content)

		assert.Equal(t, strings.Contains(content, "surfaceProperty"), f.Geometry() != nil, "links to other features need a resolver")
		inlined, err := links.Inline(f)
		require.NoError(t, err)
		assert.Equal(t, wkt(t, g), wkt(t, inlined.Geometry()), content)
		assert.Equal(t, string(marshal(t, f, gml.GML32)), string(marshal(t, inlined, gml.GML32)), "the links stay links")
	}
}

func geoJSONWithWarnings(t *testing.T, f *gml.Feature, opts ...gml.Option) (text, warnings string) {
	t.Helper()
	var out bytes.Buffer
	enc := gml.NewGeoJSONEncoder(&out, append(opts, gml.GeoJSONLines(), gml.OnWarning(func(w *gml.Error) { warnings += w.Error() + "\n" }))...)
	require.NoError(t, enc.Encode(f))
	require.NoError(t, enc.Close())
	return out.String(), warnings
}

func TestWhatCannotBeRealizedIsAWarningAndNoGeometry(t *testing.T) {
	elsewhere := el(`TopoCurve`, uses("Edge", "mid")+el(`directedEdge/Edge gml:id="x"`, el(`curveProperty/LineString srsName="EPSG:4326"/posList`, "4 4 5 5"))+
		el(`directedEdge/Edge gml:id="y"`, el(`curveProperty/LineString srsName="EPSG:3857"/posList`, "5 5 6 6")))
	for content, cause := range map[string]string{
		el("TopoSurface", uses("Face", "E open")):                        `Face "open": its edges do not close`,
		el("TopoCurve", uses("Edge", "mid lost")):                        `link "#lost": nothing in the document has that id`,
		el("TopoCurve", uses("Edge", "nowhere")):                         `Node "bare": it has no pointProperty`,
		el("TopoCurve", uses("Edge", "E")):                               `Face "E" stands in the place of a Edge`,
		el("TopoSurface", uses("Face", "t1")):                            `Thing "t1": it has no directedEdge`,
		elsewhere:                                                        `its parts are in "EPSG:4326" and "EPSG:3857"`,
		el("TopoCurve/directedEdge/Edge/curveProperty/Point/pos", "1 1"): "has a Point for its geometry",
	} {
		links, f := linkedNetwork(t, network(twoFields(), own("shape", content)))
		_, err := links.Realize(f.Get("shape"))
		require.ErrorContains(t, err, cause)
		f, err = links.Inline(f)
		require.NoError(t, err)
		assert.Nil(t, f.Geometry(), content)
		text, warnings := geoJSONWithWarnings(t, f)
		assert.Contains(t, text, `"geometry":null`)
		assert.Contains(t, text, `"shape":{"Topo`, "it stays among the properties")
		assert.Contains(t, warnings, cause)
		_, _, err = f.SplitGeometry(nil, gml.Strict())
		assert.ErrorContains(t, err, cause)
	}
}

func TestArcsStayArcsInAFace(t *testing.T) {
	circle := func(id, positions string) string {
		return topoEdge(id, "O", "O", el("curveProperty", curve("", segment("Circle", positions, ""))))
	}
	primitives := []string{
		topoNode("O", "0 0"), circle("left", "0 0 -6 0 -3 3"), circle("right", "0 0 6 0 3 3"), topoFace("L", "left", ""), topoFace("R", "right", ""),
	}
	links, f := linkedNetwork(t, network(primitives, own("shape", el("TopoSurface", uses("Face", "L R")))))
	g, err := links.Realize(f.Get("shape"))
	require.NoError(t, err)
	assert.Equal(t, "GeometryCollection(CurvePolygon(Curve(-Circle[0,0 -6,0 -3,3]))CurvePolygon(Curve(Circle[0,0 6,0 3,3])))",
		strings.ReplaceAll(showGeometry(g), "Curve(-Circle[0,0 6", "Curve(Circle[0,0 6"))
}

// pyramid is the primitives of a solid with four faces, whose corners are scaled and then shifted.
func pyramid(name string, scale, shift int) (primitives []string, faces string) {
	for i, corner := range [][3]int{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}} {
		position := fmt.Sprint(corner[0]*scale+shift, corner[1]*scale+shift, corner[2]*scale+shift)
		primitives = append(primitives, topoNode(fmt.Sprint(name, i), position))
		for k := range i {
			primitives = append(primitives, topoEdge(fmt.Sprintf("%s%d%d", name, k, i), fmt.Sprint(name, k), fmt.Sprint(name, i), ""))
		}
	}
	for i, edges := range []string{"@01 @12 -@02", "@01 @13 -@03", "@02 @23 -@03", "@12 @23 -@13"} {
		primitives = append(primitives, topoFace(fmt.Sprint(name, "f", i), strings.ReplaceAll(edges, "@", name), ""))
		faces += fmt.Sprint(map[bool]string{true: " -", false: " "}[i%2 == 0], name, "f", i)
	}
	return primitives, faces
}

func TestASolidHasAShellForEachGroupOfFaces(t *testing.T) {
	outer, outerFaces := pyramid("a", 9, 0)
	inner, innerFaces := pyramid("b", 1, 1)
	primitives := append(append(outer, inner...), el(`TopoSolid gml:id="s"`, uses("Face", innerFaces+outerFaces)))
	links, f := linkedNetwork(t, network(primitives, own("shape", el("TopoVolume", uses("TopoSolid", "s")))))
	g, err := links.Realize(f.Get("shape"))
	require.NoError(t, err)
	solid := g.(*gml.Solid)
	assert.Equal(t, "MULTIPOLYGON (((0 0 0,0 9 0,9 0 0,0 0 0)),((0 0 0,9 0 0,0 0 9,0 0 0)),((0 0 0,0 0 9,0 9 0,0 0 0)),((9 0 0,0 9 0,0 0 9,9 0 0)))",
		strings.NewReplacer(", ", ",", " Z", "").Replace(wkt(t, solid.Exterior)), "every face looks outward")
	require.Len(t, solid.Interiors, 1)
	assert.Equal(t, []float64{1, 1, 1, 2, 2, 2}, solid.Interiors[0].Bounds().Coords.Flat)
}

var lane = el(`TopoCurve gml:id="c"`,
	el(`directedEdge/Edge gml:id="e"`, el(`directedNode orientation="-"`, topoNode("A", "0 0"))+el("directedNode", topoNode("B", "5 0")))+
		el("directedEdge", topoEdge("f", "B", "A", along("5 0 5 5 0 0"))))

func TestOnlyWhatSaysMoreThanItsGeometryStaysAmongTheProperties(t *testing.T) {
	const line = `"geometry":{"type":"LineString","coordinates":[[0,0],[5,0],[5,5],[0,0]]}`
	named := strings.Replace(lane, `gml:id="e">`, `gml:id="e"><gml:name>Mill Lane</gml:name>`, 1)
	for content, want := range map[string]string{
		own("way", lane) + own("at", el("Point/pos", "7 7")): `"properties":{"at":{"type":"Point","coordinates":[7,7]}},` + line,
		lane: `"properties":{},` + line,
		own("way", named) + own("at", el("Point/pos", "7 7")):                  `"name":"Mill Lane"`,
		own("start", topoNode("A", "0 0")) + own("at", el("Point/pos", "7 7")): `"geometry":{"type":"Point","coordinates":[7,7]}`,
	} {
		f := mustRead(t, network(nil, content))[0]
		text, warnings := geoJSONWithWarnings(t, f)
		assert.Contains(t, text, want)
		assert.Equal(t, strings.Contains(content, "TopoCurve"), strings.Contains(text, line), text)
		assert.Empty(t, warnings)
	}
}

func TestADialectWithoutTopologyGetsTheGeometry(t *testing.T) {
	f := mustRead(t, network(nil, own("way", lane)+own("gate", topoNode("G", "1 0"))))[0]
	for _, d := range dialects[:4] {
		back := mustRead(t, string(marshal(t, f, d)))[0]
		assert.Equal(t, "<Thing#t1 way=LineString#c(0,0 5,0 5,5 0,0) gate=Point#G(1,0)>", show(back), d)
		_, err := gml.Marshal(f, d, gml.Strict())
		assert.ErrorContains(t, err, "has no topology")
	}
	assert.Equal(t, show(f), show(mustRead(t, string(marshal(t, f, gml.GML31)))[0]))
}

func TestARootOfTopologyIsOneFeature(t *testing.T) {
	for _, doc := range []string{v32(lane), v2(strings.ReplaceAll(lane, "gml:", ""))} {
		got := read(doc)
		require.Len(t, got.features, 1)
		assert.Equal(t, "LineString(0,0 5,0 5,5 0,0)", showGeometry(got.features[0].Geometry()))
		assert.NotContains(t, strings.Join(got.warnings, "\n"), "one feature")
	}
}

func TestAStreamKeepsThePrimitivesThatAreLinkedTo(t *testing.T) {
	doc := network(twoFields(), own("shape", el("TopoSurface", uses("Face", "E"))), `<a:shape xlink:href="#E"/><a:from xlink:href="#S"/>`)
	links := gml.NewResolver(nil, gml.Reproject("EPSG:4326"), gml.DefaultSRS("EPSG:3857"))
	for _, use := range []func(*gml.Feature){func(f *gml.Feature) { links.Note(f) }, links.AddNoted} {
		for f, err := range gml.NewDecoder(strings.NewReader(doc), gml.ReuseFeatures()).Features() {
			require.NoError(t, err)
			use(f)
		}
	}
	for _, f := range mustRead(t, doc)[:2] {
		f, err := links.Inline(f)
		require.NoError(t, err)
		const degreesInAMetre = 1 / 111319.490793
		assert.InDeltaSlice(t, []float64{4 * degreesInAMetre, 0, 6 * degreesInAMetre, 4 * degreesInAMetre}, f.Geometry().Bounds().Coords.Flat, 1e-12)
		shifted, err := f.Transform("shifted", func(p []float64) error { p[1]--; return nil })
		require.NoError(t, err)
		assert.InDelta(t, -1, shifted.Geometry().Bounds().Coords.Flat[1], 1e-12)
	}
}

func TestLinksCannotMultiplyAnEdge(t *testing.T) {
	links, f := linkedNetwork(t, network(twoFields(), own("shape", el("TopoCurve", uses("Edge", strings.Repeat("pond ", 100))))), gml.Limits{Expansion: 1000})
	_, err := links.Realize(f.Get("shape"))
	var limit *gml.LimitError
	assert.ErrorAs(t, err, &limit)
}

func FuzzTopology(f *testing.F) {
	solid, faces := pyramid("a", 9, 0)
	f.Add(network(twoFields(), own("shape", el("TopoSurface", uses("Face", "W -water E"))), own("way", lane)))
	f.Add(network(solid, el(`TopoSolid gml:id="s"`, uses("Face", faces))))
	f.Add(trees("EPSG:25832", "1 2 3", quarterTurn))
	f.Fuzz(func(t *testing.T, doc string) {
		var whole gml.Document
		if gml.Unmarshal([]byte(doc), &whole, small) != nil {
			return
		}
		for fault := range gml.Validate(strings.NewReader(doc), small) {
			require.Error(t, fault.Err)
		}
		links := gml.NewResolver(nil, small)
		links.AddDocument(&whole)
		for _, f := range read(doc, small).features {
			g, err := links.Realize(gml.Objects(f))
			require.NotEqual(t, g == nil, err == nil)
			if f, err = links.Inline(f); err == nil {
				f.Geometry()
				_, _ = gml.Marshal(f, gml.GML2)
				_, _ = f.Transform("EPSG:3857", func([]float64) error { return nil })
			}
		}
	})
}
