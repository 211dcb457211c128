package gml_test

import (
	"fmt"

	"github.com/gml/gml"
)

func ExampleResolver_Realize() {
	var doc gml.Document
	check(gml.Unmarshal(load("testdata/gml3/fields.gml"), &doc))
	links := gml.NewResolver(nil)
	links.AddDocument(&doc)

	farm := doc.Roots[0].Collection.Members[0].Feature
	land, err := links.Realize(farm.Get("land"))
	check(err)
	fmt.Printf("%.0f\n", land.Bounds().Coords.Flat)
	// Output: [500000 5600000 500600 5600400]
}

func ExampleTopology() {
	start := gml.Topology{ID: "n1", Geometry: gml.NewPoint(0, 0)}
	end := gml.Topology{ID: "n2", Geometry: gml.NewPoint(3, 4)}
	edge := gml.Topology{ID: "e1", Parts: []gml.Topology{start, end}, Reversed: true}
	route := gml.Topology{Class: "TopoCurve", Parts: []gml.Topology{edge}}

	way, err := route.Feature(gml.GML32)
	check(err)
	road := (&gml.Feature{}).Add("way", gml.Objects(way))
	fmt.Println(road.Geometry().(*gml.LineString).Coords.Flat)
	// Output: [3 4 0 0]
}
