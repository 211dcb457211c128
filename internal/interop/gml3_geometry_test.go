package interop

import (
	"encoding/xml"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

type expectedCurve struct {
	Note   string
	AtHalf []float64 `json:"at_half"`
	Length float64
}

func TestRealCurvesAndPatchesHaveTheExpectedValues(t *testing.T) {
	for name, want := range expectedGML3[expectedCurve](t, "geometry-") {
		if strings.Contains(name, "implicit") {
			continue
		}
		t.Run(name, func(t *testing.T) {
			if strings.HasPrefix(want.Note, "no right answer") {
				requireKeptButNotDrawn(t, name)
			} else {
				requireSplines(t, name, want)
			}
		})
	}
}

// requireKeptButNotDrawn checks that no shape is made up for a geometry, and that it is written back valid.
func requireKeptButNotDrawn(t *testing.T, name string) {
	var g gml.Geometry
	require.NoError(t, gml.Unmarshal(gml3File(t, name), &g, gml.Strict()))
	_, err := gml.Linearize(g, 0)
	require.ErrorAs(t, err, new(*gml.UnsupportedError))
	element := strings.TrimSuffix(name[strings.LastIndex(name, "-")+1:], ".gml")
	assert.Contains(t, strings.ToLower(err.Error()), element)

	source := write(t, t.TempDir(), name, gml3File(t, name))
	for _, to := range []string{"gml3.2", "gml3.1"} {
		source = convert(t, source, to)
		requireValid(t, source, to)
		assert.Contains(t, strings.ToLower(string(contents(t, source))), "</gml:"+element+">")
	}
}

func requireSplines(t *testing.T, name string, want expectedCurve) {
	found := 0
	for f, err := range gml.NewDecoder(strings.NewReader(string(gml3File(t, name)))).Features() {
		require.NoError(t, err)
		curve, ok := f.Geometry().(*gml.Curve)
		if !ok || !slices.Contains([]string{"Bezier", "BSpline"}, curve.Segments[0].Kind) {
			continue
		}
		found++
		line, err := gml.Linearize(curve, 1e-7)
		require.NoError(t, err)
		positions := slices.Collect(gml.Positions(line))
		length, nearest := 0.0, math.Inf(1)
		for i, p := range positions[1:] {
			length += math.Hypot(p[0]-positions[i][0], p[1]-positions[i][1])
			nearest = min(nearest, math.Hypot(p[0]-want.AtHalf[0], p[1]-want.AtHalf[1]))
		}
		assert.InDelta(t, want.Length, length, 1e-6)
		assert.InDelta(t, 0, nearest, 1e-9)
	}
	assert.Equal(t, 2, found)
}

func TestCompactFormsAreValidInEveryDialect(t *testing.T) {
	source := write(t, t.TempDir(), "in.gml", []byte(`<T xmlns="urn:a" xmlns:gml="http://www.opengis.net/gml/3.2"
		xmlns:c="http://www.opengis.net/gml/3.3/ce" gml:id="t">
		<gml:boundedBy><gml:Envelope srsName="EPSG:25832"><gml:lowerCorner>0 0</gml:lowerCorner><gml:upperCorner>9 9</gml:upperCorner></gml:Envelope></gml:boundedBy>
		<a><c:SimpleRectangle gml:id="a"><gml:name>Yard</gml:name><gml:posList>0 0 2 0 2 1 0 1</gml:posList></c:SimpleRectangle></a>
		<b><c:SimpleMultiPoint gml:id="b"><gml:posList>1 2 3 4</gml:posList></c:SimpleMultiPoint></b>
		<c><c:SimpleCircleByCenterPoint gml:id="c" numArc="1"><gml:pos>4 4</gml:pos><c:radius uom="m">2</c:radius>
			<c:startAngle uom="deg">0</c:startAngle><c:endAngle uom="deg">360</c:endAngle></c:SimpleCircleByCenterPoint></c>
		<d><c:SimpleArcByBulge gml:id="d"><gml:posList>1 1 3 1</gml:posList><c:bulge>1</c:bulge><c:normal>1</c:normal></c:SimpleArcByBulge></d></T>`))
	for to := range dialects {
		requireValid(t, convert(t, source, to), to)
	}
}

func TestUnknownPatchesAndSegmentsAreValidInBothVersions(t *testing.T) {
	source := write(t, t.TempDir(), "in.gml", []byte(`<T xmlns="urn:a" xmlns:b="urn:b" xmlns:gml="http://www.opengis.net/gml" gml:id="t">
		<roof><gml:Solid><gml:exterior><gml:Surface><gml:patches>
			<b:Vault interpolation="spherical"><gml:name>East</gml:name><gml:posList>1 2 3 4</gml:posList><b:rise uom="m">2</b:rise></b:Vault>
			<gml:SphericalCap><gml:coordinates>0,-3,0 3,0,0 0,3,0 0,0,3</gml:coordinates></gml:SphericalCap>
			<gml:Cylinder><gml:row><gml:pos>1 2 3</gml:pos></gml:row><gml:row><gml:posList>4 5 6</gml:posList></gml:row><gml:rows>2</gml:rows></gml:Cylinder>
		</gml:patches></gml:Surface></gml:exterior></gml:Solid></roof>
		<ramp><gml:Curve><gml:segments><Spiral numDerivativesAtEnd="1" hand="left"><gml:pos>1 2</gml:pos><turns>3</turns></Spiral></gml:segments></gml:Curve></ramp></T>`))
	for _, to := range []string{"gml3.1", "gml3.2", "gml3.1"} {
		source = convert(t, source, to)
		requireValid(t, source, to)
		run(t, command, "validate", source)
		for _, kept := range []string{"Vault>", "SphericalCap>", "Cylinder>", "Spiral>", "rise>", ">4 5 6<"} {
			assert.Contains(t, string(contents(t, source)), kept)
		}
	}
}

func TestSplinesAndPatchesBuiltInGoAreValid(t *testing.T) {
	property := func(name string, v gml.Value) gml.Property {
		return gml.Property{Name: xml.Name{Space: gml.Namespace, Local: name}, Value: v}
	}
	knot := func(value float64) gml.Property {
		return property("knot", gml.Nested(property("Knot", gml.Nested(
			property("value", gml.Float(value)), property("multiplicity", gml.Int(3)), property("weight", gml.Int(1))))))
	}
	parameters := []gml.Property{property("degree", gml.Int(2)), knot(0), knot(1)}
	patch := func(element xml.Name, content gml.Property) gml.Value {
		return gml.GeometryValue(&gml.CurvePolygon{Detail: &gml.Detail{Class: "SurfacePatch", Element: element, Properties: []gml.Property{content}}})
	}
	position := property("pos", gml.Text("1 2 3"))
	f := &gml.Feature{Type: xml.Name{Space: "urn:a", Local: "T"}, ID: "t"}
	f.Add("path", gml.GeometryValue(&gml.Curve{Segments: []gml.Segment{
		{Kind: "Bezier", Coords: gml.XY(0, 0, 1, 2, 2, 0), Parameters: parameters},
		{Kind: "BSpline", Coords: gml.XY(2, 0, 3, 2, 4, 0), Parameters: parameters},
		{Kind: "{urn:a}Spiral", Parameters: []gml.Property{position}},
	}}))
	f.Add("ball", patch(xml.Name{Space: gml.Namespace, Local: "Sphere"}, property("row", gml.Nested(position))))
	f.Add("dome", patch(xml.Name{Local: "Dome"}, position))
	for to, d := range map[string]gml.Dialect{"gml3.1": gml.GML31, "gml3.2": gml.GML32} {
		dir, schema := t.TempDir(), &gml.Schema{}
		data, err := gml.Marshal(f, d, gml.RecordSchema(schema))
		require.NoError(t, err)
		files, err := schema.Files("out.xsd", d)
		require.NoError(t, err)
		for _, file := range files {
			write(t, dir, filepath.Base(file.Name), file.Data)
		}
		requireValid(t, write(t, dir, "out.gml", data), to)
	}
}
