package gml_test

import (
	"errors"
	"fmt"

	"github.com/gml/gml"
)

func ExampleReadDictionary() {
	roofs, err := gml.ReadDictionary(open("testdata/dictionaries/roofs.xml"))
	check(err)
	fmt.Println(roofs.Lookup("411").Label()) // gabled
	for list, entry := range roofs.All() {
		fmt.Println(list.Name(), entry.Code(), entry.Label())
	}
	// Output:
	// gabled
	// Roof shapes 411 gabled
	// Roof shapes 412 hipped
}

func ExampleDictionary_Convert() {
	units, err := gml.ReadDictionary(open("testdata/dictionaries/units.xml"))
	check(err)
	metres, err := units.Convert(10, "ft", "m")
	check(err)
	fmt.Println(metres) // 3.048

	metres, err = units.Convert(10, "pace", "m")
	if errors.Is(err, gml.ErrRoughConversion) {
		fmt.Println("about", metres)
	}
	// Output:
	// 3.048
	// about 7.5
}

func ExampleNewTransformerBetween() {
	systems, err := gml.ReadSRSDictionary(open("testdata/dictionaries/site.xml"))
	check(err)
	t, err := gml.NewTransformerBetween(systems.Lookup("site"), &gml.SRSDefinition{ID: "EPSG:4326"})
	check(err)
	p := []float64{20000, 30000} // east, north
	check(t.Position(p))
	fmt.Printf("%.6f %.6f\n", p[0], p[1])
	// Output: 7.250000 51.500000
}

func ExampleDictionary_Feature() {
	d := &gml.Dictionary{ID: "lengths", Entries: []*gml.Definition{
		{ID: "m", Unit: &gml.UnitDefinition{Quantity: "length", System: "http://example.com/si"}},
		{ID: "yd", Unit: &gml.UnitDefinition{Quantity: "length", Preferred: "#m", Factor: 0.9144}},
	}}
	f, err := d.Feature(gml.GML32)
	check(err)
	data, err := gml.Marshal(f, gml.GML32)
	check(err)

	var again gml.Feature
	check(gml.Unmarshal(data, &again))
	d, err = gml.AsDictionary(&again)
	check(err)
	fmt.Println(d.Convert(100, "yd", "m"))
	// Output: 91.44 <nil>
}
