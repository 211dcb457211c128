package gml_test

import (
	"fmt"

	"github.com/gml/gml"
)

func ExampleValue() {
	parcel := mustFeature("testdata/gml3/parcels-inspire.gml")

	area, err := parcel.Get("areaValue").Float()
	check(err)
	id := parcel.Get("inspireId").Get("localId").String() // within a nested object
	zone := parcel.Get("zoning").Href()
	for _, p := range parcel.Properties {
		if unit := p.Attr("uom"); unit != "" {
			fmt.Println(p.Name.Local, "is in", unit)
		}
	}
	fmt.Println(area, id, zone)
	// Output:
	// areaValue is in m2
	// 600 17 https://example.com/cp/zone.3
}

func ExampleReproject() {
	dec := gml.NewDecoder(open("testdata/gml3/parcels-inspire.gml"), gml.Reproject("EPSG:4326"))
	for f, err := range dec.Features() {
		check(err)
		fmt.Printf("%.4f\n", f.Geometry().Bounds().Coords.At(0)) // longitude, latitude
	}
	// Output:
	// [9.0000 51.4512]
	// [9.0004 51.4512]
}

func ExampleNewTransformer() {
	t, err := gml.NewTransformer("EPSG:28992", "EPSG:4326")
	check(err)
	moved, err := gml.Transform(gml.NewPoint(155000, 463000), "EPSG:4326", t.Position)
	check(err)
	fmt.Printf("%.4f\n", moved.(*gml.Point).Coords.Flat)
	// Output: [5.3872 52.1552]
}

// A file of any size has its links to geometries replaced, in three passes.
func ExampleResolver_AddNoted() {
	eachFeature := func(use func(*gml.Feature)) {
		for f, err := range gml.NewDecoder(open("testdata/gml3/fields.gml")).Features() {
			check(err)
			use(f)
		}
	}
	links := gml.NewResolver(nil)
	eachFeature(func(f *gml.Feature) { links.Note(f) })
	eachFeature(links.AddNoted)
	eachFeature(func(f *gml.Feature) {
		whole, err := links.Inline(f)
		check(err)
		fmt.Printf("%s %T\n", whole.ID, whole.Geometry())
	})
	// Output:
	// farm *gml.Polygon
	// pasture *gml.Polygon
}

func ExampleDocument_DeleteFunc() {
	var doc gml.Document
	check(gml.Unmarshal(load("testdata/gml3/parcels-inspire.gml"), &doc))
	parcel := &gml.Feature{Type: doc.Roots[0].Collection.Members[0].Feature.Type, ID: "parcel.19"}

	doc.DeleteFunc(func(f *gml.Feature) bool { return f.ID == "parcel.17" })
	root := doc.Roots[0].Collection // nil if the document is one feature
	root.Add(parcel)
	root.Bounds = nil // they may no longer fit

	for f := range doc.Features() {
		fmt.Println(f.ID)
	}
	// Output:
	// parcel.18
	// parcel.19
}

func ExampleValue_Objects() {
	parcel := mustFeature("testdata/gml3/parcels-inspire.gml")

	for _, identifier := range parcel.Get("inspireId").Objects() {
		identifier.Set("localId", gml.Text("17a"))
	}
	fmt.Println(parcel.Get("inspireId").Get("localId"))
	// Output: 17a
}
