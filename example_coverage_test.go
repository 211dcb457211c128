package gml_test

import (
	"fmt"

	"github.com/gml/gml"
)

const snowDepths = `<RectifiedGridCoverage xmlns="http://www.opengis.net/gml" xmlns:a="http://example.com/app">
<rectifiedGridDomain><RectifiedGrid dimension="2">
  <limits><GridEnvelope><low>0 0</low><high>1 1</high></GridEnvelope></limits>
  <axisName>column</axisName><axisName>row</axisName>
  <origin><Point srsName="urn:ogc:def:crs:EPSG::4326"><pos>47 11</pos></Point></origin>
  <offsetVector>0 0.5</offsetVector><offsetVector>-0.5 0</offsetVector>
</RectifiedGrid></rectifiedGridDomain>
<rangeSet><DataBlock>
  <rangeParameters><a:Snow uom="cm">template</a:Snow></rangeParameters>
  <tupleList>12 40 missing 85</tupleList>
</DataBlock></rangeSet>
</RectifiedGridCoverage>`

func ExampleAsCoverage() {
	f := new(gml.Feature)
	check(gml.Unmarshal([]byte(snowDepths), f))

	c, err := gml.AsCoverage(f)
	check(err)
	for cell, err := range c.Cells() {
		check(err)
		if depth := cell.Values[0]; depth.Kind() != gml.KindNil {
			fmt.Println(cell.Index, cell.Geometry.(*gml.Point).Coords.Flat, depth, c.Fields[0].Unit)
		}
	}
	// Output:
	// [0 0] [11 47] 12 cm
	// [1 0] [11.5 47] 40 cm
	// [1 1] [11.5 46.5] 85 cm
}

func ExampleCoverage_Feature() {
	c := &gml.Coverage{
		Grid: &gml.Grid{
			Low: []int{0, 0}, High: []int{1, 1},
			SRSName: "EPSG:27700", Origin: []float64{400025, 300075}, Offsets: [][]float64{{50, 0}, {0, -50}},
		},
		Fields: []gml.CoverageField{{Name: "height", Unit: "m"}},
		Values: []gml.Value{gml.Float(112.5), gml.Float(113), gml.Nil(), gml.Float(110)},
	}
	f, err := c.Feature(gml.GML32)
	check(err)
	data, err := gml.Marshal(f, gml.GML32)
	check(err)

	var back gml.Feature
	check(gml.Unmarshal(data, &back))
	fmt.Println(back.Type.Local, back.Bounds.Coords.Flat, back.Get("rangeSet").Get("tupleList"))
	// Output: RectifiedGridCoverage [400000 300000 400100 300100] 112.5 113 missing 110
}
