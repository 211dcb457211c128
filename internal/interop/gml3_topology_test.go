// This file goes through the real documents of topology and of implicit geometry.

package interop

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
)

// expectedShape is what one feature of a document is. Each document uses some of the fields.
type expectedShape struct {
	Feature, Row, Type string
	ID                 string `json:"id"`
	Number             string `json:"ID"`
	Positions, Parts   int
	Area, Length       float64
	Length2D           float64 `json:"length_2d"`
	Position           []float64
	PositionInFile     []float64 `json:"position_in_file_order"`
	SharedEdges        int       `json:"edges_shared_by_its_faces"`
	From, To           string
	EndsOnNodes        []bool `json:"ends_on_its_nodes"`
	Links              int
	InFile             int     `json:"in_file"`
	LengthInFile       float64 `json:"length_in_file"`
}

// measures returns the area of the polygons in g, or else the length of its lines, and how many of them there are.
func measures(g gml.Geometry) (size float64, parts int) {
	sum := func(c gml.Coords, term func(p, q []float64) float64) (total float64) {
		for i := 1; i < c.Len(); i++ {
			total += term(c.At(i-1), c.At(i))
		}
		return math.Abs(total)
	}
	trapezium := func(p, q []float64) float64 { return (q[0] - p[0]) * (q[1] + p[1]) / 2 }
	add := func(member gml.Geometry) {
		own, _ := measures(member)
		size += own
		parts++
	}
	switch g := g.(type) {
	case *gml.LineString:
		return sum(g.Coords, func(p, q []float64) float64 { return math.Hypot(q[0]-p[0], q[1]-p[1]) }), 1
	case *gml.Polygon:
		size = sum(g.Exterior.Coords, trapezium)
		for _, hole := range g.Interiors {
			size -= sum(hole.Coords, trapezium)
		}
		return size, 1
	case *gml.MultiLineString:
		for _, line := range g.LineStrings {
			add(line)
		}
	case *gml.MultiPolygon:
		for _, polygon := range g.Polygons {
			add(polygon)
		}
	}
	return size, parts
}

func allPositions(g gml.Geometry) (all [][]float64) {
	for p := range gml.Positions(g) {
		all = append(all, slices.Clone(p))
	}
	return all
}

func (want *expectedShape) check(t *testing.T, g gml.Geometry) {
	t.Helper()
	require.NotNil(t, g, want)
	size, parts := measures(g)
	assert.InDelta(t, want.Area+want.Length+want.Length2D, size, 1e-6, want)
	if position := slices.Concat(want.Position, want.PositionInFile); position != nil {
		assert.Equal(t, [][]float64{position}, allPositions(g), want)
	}
	// Disputed: where faces share an edge, the entry has them side by side as a MultiPolygon. That is not valid, and the
	// rule is that they are dissolved. The area is the same.
	if want.SharedEdges > 0 {
		assert.IsType(t, &gml.Polygon{}, g, want)
		return
	}
	text, err := gml.MarshalWKT(g)
	require.NoError(t, err)
	assert.True(t, strings.HasPrefix(text, strings.ToUpper(want.Type)), "%s is no %s", text, want.Type)
	assert.Len(t, allPositions(g), cmp.Or(want.Positions, 1), want)
	assert.Equal(t, cmp.Or(want.Parts, parts), parts, want)
}

// resolved returns the features of a document with their links followed, and in the order of axes that the file has.
func resolved(t *testing.T, data []byte) (features []*gml.Feature, links *gml.Resolver) {
	t.Helper()
	var doc gml.Document
	require.NoError(t, gml.Unmarshal(data, &doc, gml.AxisXY))
	links = gml.NewResolver(nil, gml.Strict())
	links.AddDocument(&doc)
	for f, err := range gml.NewDecoder(bytes.NewReader(data), gml.AxisXY).Features() {
		require.NoError(t, err)
		f, err = links.Inline(f)
		require.NoError(t, err)
		features = append(features, f)
	}
	return features, links
}

// postGISRow returns the row of that name as a document.
func postGISRow(rows []byte, name string) []byte {
	_, row, _ := bytes.Cut(append([]byte("\n"), rows...), []byte("\n"+name+"|"))
	row, _, _ = bytes.Cut(row, []byte("\n"))
	return bytes.Replace(row, []byte(">"), []byte(` xmlns:gml="http://www.opengis.net/gml">`), 1)
}

func TestRealTopologyHasItsExpectedGeometry(t *testing.T) {
	for name, entry := range expectedGML3[struct{ Features, Edges json.RawMessage }](t, "topology-") {
		t.Run(name, func(t *testing.T) {
			var wanted []expectedShape
			list := entry.Features
			if list == nil {
				list = entry.Edges
			}
			require.NoError(t, json.Unmarshal(list, &wanted))
			require.NotEmpty(t, wanted)
			data := gml3File(t, name)
			if wanted[0].Row != "" {
				for _, want := range wanted {
					features, _ := resolved(t, postGISRow(data, want.Row))
					want.check(t, features[0].Geometry())
				}
				return
			}
			features, links := resolved(t, data)
			for _, want := range wanted {
				want.checkAmong(t, features, links)
			}
		})
	}
}

func (want *expectedShape) checkAmong(t *testing.T, features []*gml.Feature, links *gml.Resolver) {
	t.Helper()
	if want.Length2D != 0 { // an edge within a feature
		g, err := links.Realize(gml.Link("#" + want.ID))
		require.NoError(t, err)
		want.check(t, g)
		return
	}
	i := slices.IndexFunc(features, func(f *gml.Feature) bool {
		return f.Type.Local == cmp.Or(want.Feature, f.Type.Local) && f.ID == want.ID && f.Get("ID").String() == want.Number
	})
	require.GreaterOrEqual(t, i, 0, want)
	f := features[i]
	if want.Links > 0 { // the application's own links to features, which are no topology of GML
		want.checkLinks(t, f, links)
		return
	}
	want.check(t, f.Geometry())
	positions := allPositions(f.Geometry())
	for end, meets := range want.EndsOnNodes {
		node, err := links.Realize(gml.Link("#" + []string{want.From, want.To}[end]))
		require.NoError(t, err)
		assert.Equal(t, meets, slices.Equal(allPositions(node)[0], positions[end*(len(positions)-1)]), want)
	}
}

func (want *expectedShape) checkLinks(t *testing.T, f *gml.Feature, links *gml.Resolver) {
	t.Helper()
	all := slices.Concat(slices.Collect(f.All("networkMember")), slices.Collect(f.All("directedLink")))
	found, length := 0, 0.0
	for _, link := range all {
		if g, err := links.Realize(link); err == nil {
			size, _ := measures(g)
			found++
			length += size
		}
	}
	assert.Equal(t, []int{want.Links, want.InFile}, []int{len(all), found}, want)
	assert.InDelta(t, want.LengthInFile, length, 1e-6, want)
}

func TestRealImplicitGeometriesStandWhereExpected(t *testing.T) {
	type instance struct {
		ReferencePoint, First []float64
		Positions             int
		Bounds                [][]float64
	}
	checked := 0
	for name, entry := range expectedGML3[struct{ Instances []instance }](t, "geometry-") {
		if entry.Instances == nil {
			continue
		}
		features, _ := resolved(t, gml3File(t, name))
		features = slices.DeleteFunc(features, func(f *gml.Feature) bool {
			return !slices.ContainsFunc(f.Properties, func(p gml.Property) bool { return strings.Contains(p.Name.Local, "Implicit") })
		})
		require.Len(t, features, len(entry.Instances), name)
		for i, want := range entry.Instances {
			checked++
			positions := allPositions(features[i].Geometry())
			if want.Positions == 0 {
				assert.Equal(t, [][]float64{want.ReferencePoint}, positions, name)
				continue
			}
			assert.Len(t, positions, want.Positions, name)
			assert.Equal(t, want.First, positions[0], name)
			assert.Equal(t, slices.Concat(want.Bounds...), features[i].Geometry().Bounds().Coords.Flat, name)
		}
	}
	assert.Equal(t, 3, checked)
}

func TestBuiltTopologyIsValidAndGDALAgrees(t *testing.T) {
	node := func(id string, x, y float64) gml.Topology { return gml.Topology{ID: id, Geometry: gml.NewPoint(x, y)} }
	link := func(id string) gml.Topology { return gml.Topology{Href: "#" + id} }
	face := gml.Topology{ID: "f", Parts: []gml.Topology{
		{ID: "e1", Parts: []gml.Topology{node("a", 0, 0), node("b", 4, 0)}, Geometry: gml.NewLineString(0, 0, 4, 0)},
		{ID: "e2", Parts: []gml.Topology{link("a"), link("b")}, Geometry: gml.NewLineString(0, 0, 0, 3, 4, 0), Reversed: true},
	}}
	all := []gml.Topology{
		{Class: "TopoSurface", Parts: []gml.Topology{face}},
		{Class: "TopoCurve", Parts: []gml.Topology{link("e1")}},
		{Class: "TopoPoint", Parts: []gml.Topology{link("a")}},
		{Class: "TopoVolume", Parts: []gml.Topology{{ID: "s", Parts: []gml.Topology{link("f")}}}},
	}
	for name, d := range map[string]gml.Dialect{"gml3.1": gml.GML31, "gml3.2": gml.GML32} {
		f := &gml.Feature{ID: "plot"}
		for _, topology := range all {
			object, err := topology.Feature(d)
			require.NoError(t, err)
			f.Add("as"+topology.Class, gml.Objects(object))
		}
		data, err := gml.Marshal((&gml.FeatureCollection{}).Add(f), d)
		require.NoError(t, err)
		requireValid(t, convert(t, write(t, t.TempDir(), "in.gml", data), name), name)

		size, _ := measures(f.Geometry())
		assert.InDelta(t, 6, size, 0)
		f.Properties = f.Properties[:1]
		data, err = gml.Marshal((&gml.FeatureCollection{}).Add(f), d)
		require.NoError(t, err)
		assert.Contains(t, gdal(t, "ogrinfo", "-ro", "-al", write(t, t.TempDir(), "in.gml", data)), "POLYGON")
	}
}

func TestRealTopologyIsValidInGML2(t *testing.T) {
	names, err := filepath.Glob(filepath.Join(testenv.Shared(t, "gml3"), "topology-*ml"))
	require.NoError(t, err)
	for _, name := range names {
		if !strings.Contains(name, "euroroads") { // its links are no URIs
			requireValid(t, convert(t, name, "gml2"), "gml2")
		}
	}
}
