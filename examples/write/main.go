// Write streams a few structs to standard output as GML 2.
//
//	go run ./examples/write
package main

import (
	"log"
	"os"

	"github.com/gml/gml"
)

// Well is a feature type.
type Well struct {
	ID       string     `gml:",id"`
	Depth    float64    `gml:"depth"`
	Location *gml.Point `gml:"position"`
}

func main() {
	enc := gml.NewEncoder(os.Stdout, gml.GML2, gml.Indent("  "), gml.DefaultSRS("EPSG:4326"), gml.AppNamespace("http://example.com/water"))
	check(enc.Begin(nil))
	for _, well := range []Well{{"w1", 12.5, gml.NewPoint(0.12, 52.2)}, {"w2", 40, gml.NewPoint(0.26, 52.4)}} {
		check(enc.Encode(well))
	}
	check(enc.End())
	check(enc.Close())
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
