package gml_test

import (
	"encoding/xml"
	"fmt"

	"github.com/gml/gml"
)

// ofGML returns a property in GML's namespace.
func ofGML(name string, value gml.Value) gml.Property {
	return gml.Property{Name: xml.Name{Space: gml.Namespace, Local: name}, Value: value}
}

func ExampleLinearize_bezier() {
	knot := func(value float64) gml.Property {
		return ofGML("knot", gml.Nested(ofGML("Knot", gml.Nested(
			ofGML("value", gml.Float(value)), ofGML("multiplicity", gml.Int(3)), ofGML("weight", gml.Int(1))))))
	}
	bow := &gml.Curve{Segments: []gml.Segment{{
		Kind:       "Bezier",
		Coords:     gml.XY(0, 0, 4, 8, 8, 0),
		Parameters: []gml.Property{ofGML("degree", gml.Int(2)), knot(0), knot(1)},
	}}}
	line, err := gml.Linearize(bow, 1)
	check(err)
	fmt.Println(line.(*gml.LineString).Coords.Flat, bow.Bounds().Coords.Flat)
	// Output:
	// [0 0 2 3 4 4 6 3 8 0] [0 0 8 4]
}

func ExampleCurvePolygon_patch() {
	dome := &gml.CurvePolygon{Detail: &gml.Detail{
		Class:      "SurfacePatch",
		Element:    xml.Name{Space: "urn:roofs", Local: "Dome"},
		Properties: []gml.Property{ofGML("coordinates", gml.Text("0,0,0 4,0,0 2,2,0 2,0,2"))},
	}}
	roof := &gml.GeometryCollection{Geometries: []gml.Geometry{dome}, Detail: &gml.Detail{Class: "Surface"}}
	_, err := gml.Marshal(roof, gml.GML32)
	fmt.Println(err)
	_, err = gml.MarshalWKT(roof)
	fmt.Println(err)
	// Output:
	// <nil>
	// WKT cannot hold a Dome patch
}
