// This file tests the dictionary of coordinate systems.

package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestAnEntryOfADictionaryMustBeOneSystem(t *testing.T) {
	for _, entry := range []string{
		`<Other ID="1" Dimension="2"><Geographic2D/></Other>`,
		`<EBCS Dimension="2"><Geographic2D/></EBCS>`,
		`<EBCS ID="1" Dimension="two"><Geographic2D/></EBCS>`,
		`<EBCS ID="1" Dimension="2"><Geographic2D/><Geocentric/></EBCS>`,
	} {
		_, err := gml.ReadSRSDictionary(strings.NewReader(entry))
		requirePlaced(t, err, "expected an EBCS")
	}
}

func TestACodeOfEPSGFindsNoSystemOfAnotherAuthority(t *testing.T) {
	ours := &gml.SRSDefinition{ID: "4326", Authority: "ACME", Class: "Geographic2D"}
	spelt := &gml.SRSDefinition{ID: "EPSG:4326"}
	d := gml.SRSDictionary{Systems: []*gml.SRSDefinition{ours, spelt}}
	assert.Same(t, spelt, d.Lookup(latLon))
	assert.Same(t, ours, d.Lookup("systems.xml#4326"))
	assert.Same(t, ours, d.GeographicOf(ours))
	assert.Nil(t, d.GeographicOf(nil))
}

func TestAnEmptyNameFindsNoSystemThatLacksAnID(t *testing.T) {
	geographic := &gml.SRSDefinition{EPSG: 4326, Class: "Geographic2D"}
	baseless := &gml.SRSDefinition{ID: "grid", Class: "Projected2D"}
	d := gml.SRSDictionary{Systems: []*gml.SRSDefinition{geographic, baseless}}
	for _, name := range []string{"", " ", "#", "systems.xml#"} {
		assert.Nil(t, d.Lookup(name), "%q", name)
	}
	assert.Nil(t, d.GeographicOf(baseless))
	assert.Same(t, geographic, d.Lookup(latLon))
}

func TestADictionaryLeavesOutOnlyWhatItsDTDLetsIt(t *testing.T) {
	d := gml.SRSDictionary{Informal: true, Systems: []*gml.SRSDefinition{
		{ID: "a", Class: "Geocentric", Name: "n", OriginID: "o"},
		{ID: "b", Class: "Projected2D", Parameters: []gml.SRSParameter{{ID: "k"}, {ID: "x", Units: "m"}}},
	}}
	var out strings.Builder
	_, err := d.WriteTo(&out)
	require.NoError(t, err)
	for _, want := range []string{`<Name>n<`, `<GeodeticDatum ID=""`, `<Origin ID="o"`, `<x Units="m"`} {
		assert.Contains(t, out.String(), want)
	}
	assert.Equal(t, 1, strings.Count(out.String(), "Units="))
	assert.Equal(t, 1, strings.Count(out.String(), "<Origin"))
}
