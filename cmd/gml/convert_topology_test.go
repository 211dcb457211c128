package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTopologyBecomesGeometryInEveryFormatThatLacksIt(t *testing.T) {
	fields := sample("gml3/fields.gml")
	folder(t)
	for format, farm := range map[string]string{
		"geojson":  "[500000,5600000],[500400,5600000],[500600,5600000]",
		"csv":      "500000 5600000,500400 5600000,500600 5600000",
		"gml2":     "500000,5600000 500400,5600000 500600,5600000",
		"profile1": "500000,5600000 500400,5600000 500600,5600000",
		"gml3.1":   `directedFace xlink:href="#westField"`,
	} {
		succeed(t, "", "convert", fields, "--to", format, "-o", "out")
		assert.Contains(t, strings.ReplaceAll(contents(t, "out"), ", ", ","), farm, format)
		assert.Contains(t, strings.ReplaceAll(succeed(t, contents(t, fields), "convert", "--to", format), ", ", ","), farm, format)
	}
	assert.Contains(t, succeed(t, "", "info", fields), "Farm: 1 (1 Polygon)")
	assert.Contains(t, succeed(t, "", "convert", fields, "--rfc7946"), "[9,50.5519324]")
}

func TestTopologyThatHasBecomeGeometryLeavesNoColumns(t *testing.T) {
	folder(t, "in.gml", doc(`<at><gml:TopoPoint><gml:directedNode><gml:Node gml:id="n"><gml:pointProperty>`+
		`<gml:Point><gml:pos>1 2</gml:pos></gml:Point></gml:pointProperty></gml:Node></gml:directedNode></gml:TopoPoint></at>`))
	succeed(t, "", "convert", "in.gml", "-o", "out.csv")
	assert.NotContains(t, contents(t, "out.csv"), "Node")
	assert.Contains(t, contents(t, "out.csv"), "POINT (1 2)")
}
