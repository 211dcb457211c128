// Orb passes a geometry to github.com/paulmach/orb and back, as well-known binary.
package main

import (
	"fmt"
	"log"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/planar"

	"github.com/gml/gml"
)

// toOrb converts a geometry of two dimensions, which is all that orb has.
func toOrb(g gml.Geometry) (orb.Geometry, error) {
	data, err := gml.MarshalWKB(g, gml.LinearizeCurves(0))
	if err != nil {
		return nil, err
	}
	return wkb.Unmarshal(data)
}

func fromOrb(g orb.Geometry, srsName string) (gml.Geometry, error) {
	data, err := wkb.Marshal(g)
	if err != nil {
		return nil, err
	}
	return gml.UnmarshalWKB(data, gml.DefaultSRS(srsName))
}

func main() {
	field, err := toOrb(gml.NewPolygon(gml.XY(0, 0, 6, 0, 6, 3, 0, 0)))
	check(err)
	centre, area := planar.CentroidArea(field)
	point, err := fromOrb(centre, "EPSG:27700")
	check(err)
	data, err := gml.Marshal(point)
	check(err)
	fmt.Printf("area %g\n%s", area, data)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
