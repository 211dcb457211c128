package epsg

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyAReferenceToEPSGHasACode(t *testing.T) {
	for reference, want := range map[string]int{
		"urn:ogc:def:datum:EPSG::6289": 6289, "urn:ogc:def:uom:EPSG:6.3:9001": 9001, "/uom/EPSG/9.1/9102": 9102,
		"http://example.org/units/epsg#9002": 9002, "#EPSG9807": 9807, "iogp-datum-6289": 6289, "EPSG_v7:1024": 1024,
		"9001": 0, "urn:ours:6289": 0, "datum-6289": 0, "EPSG:6.3": 0, "epsg.xml#mine2020": 0, "stepsgrid:2020": 0, "": 0,
	} {
		assert.Equal(t, want, Code(reference), reference)
	}
}
