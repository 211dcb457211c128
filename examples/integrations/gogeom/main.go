// Gogeom passes a geometry to github.com/twpayne/go-geom and back. Extended well-known binary carries any
// type with its Z and SRID. Both libraries keep flat coordinates, so a known type can also share them.
package main

import (
	"fmt"
	"log"

	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/encoding/ewkb"

	"github.com/gml/gml"
)

func toGeom(g gml.Geometry) (geom.T, error) {
	data, err := gml.MarshalWKB(g, gml.IncludeSRID(), gml.LinearizeCurves(0))
	if err != nil {
		return nil, err
	}
	return ewkb.Unmarshal(data)
}

func fromGeom(g geom.T) (gml.Geometry, error) {
	data, err := ewkb.Marshal(g, ewkb.NDR)
	if err != nil {
		return nil, err
	}
	return gml.UnmarshalWKB(data)
}

func main() {
	pipe := &gml.LineString{SRSName: "EPSG:27700", Coords: gml.XYZ(0, 0, 10, 3, 4, 12)}
	fmt.Println("length", geom.NewLineStringFlat(geom.XYZ, pipe.Coords.Flat).Length())

	theirs, err := toGeom(pipe)
	check(err)
	fmt.Println(theirs.Layout(), theirs.SRID())
	ours, err := fromGeom(theirs)
	check(err)
	text, err := gml.MarshalWKT(ours, gml.IncludeSRID())
	check(err)
	fmt.Println(text)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
