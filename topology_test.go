package gml_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

func TestTopologyThatGMLForbidsIsNotBuilt(t *testing.T) {
	link := gml.Topology{Href: "#x"}
	for problem, topology := range map[string]*gml.Topology{
		"must be one of GML's":          nil,
		"must have 2":                   {Class: "Edge", Parts: []gml.Topology{link}},
		"it has no parts":               {Class: "TopoCurve"},
		"a Face stands in the place":    {Class: "TopoCurve", Parts: []gml.Topology{{Class: "Face"}}},
		"cannot have a LineString":      {Class: "Node", Geometry: gml.NewLineString(0, 0, 1, 1)},
		"GML 3.1 it cannot have a Soli": {Class: "TopoSolid", Parts: []gml.Topology{link}, Geometry: &gml.Solid{}},
	} {
		_, err := topology.Feature(gml.GML31)
		assert.ErrorContains(t, err, problem)
	}
	_, err := (&gml.Topology{Class: "Node"}).Feature(gml.GML2)
	assert.ErrorContains(t, err, "GML 2 cannot hold topology")
}
