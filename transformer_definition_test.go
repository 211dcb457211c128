// This file tests transformers that are made from definitions.

package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// siteGrid returns the test's own grid, after replacing pairs of texts in its document.
func siteGrid(t *testing.T, edits ...string) *gml.SRSDefinition {
	t.Helper()
	doc := strings.NewReplacer(edits...).Replace(string(file(t, "dictionaries/site.xml")))
	d, err := gml.ReadSRSDictionary(strings.NewReader(doc))
	require.NoError(t, err)
	return d.Systems[0]
}

func movedBetween(t *testing.T, from, to *gml.SRSDefinition, p ...float64) []float64 {
	t.Helper()
	moves, err := gml.NewTransformerBetween(from, to)
	require.NoError(t, err)
	require.NoError(t, moves.Position(p))
	return p
}

func TestADefinitionOfGML1NeedsNoCodeOfItsOwn(t *testing.T) {
	doc := strings.Replace(string(file(t, "gml1/dictionary.xml")), `ID="27700"`, `ID="grid"`, 1)
	d, err := gml.ReadSRSDictionary(strings.NewReader(doc))
	require.NoError(t, err)
	// The example of Guidance Note 7-2 for the Transverse Mercator.
	assert.InDeltaSlice(t, []float64{577274.99, 69740.50}, movedBetween(t, d.Lookup("4277"), d.Lookup("grid"), 0.5, 50.5), 0.011)
	assert.True(t, d.Lookup("4277").NorthFirst())
	assert.False(t, d.Lookup("grid").NorthFirst())

	shifting, err := gml.NewTransformerBetween(d.Lookup("grid"), d.Lookup("4326"))
	require.NoError(t, err)
	assert.InDelta(t, 2, shifting.Accuracy(), 0)
}

func TestADefinitionSaysWhatItLacksOrHasWrong(t *testing.T) {
	for want, edits := range map[string][]string{
		"it lacks an ellipsoid, or a datum with an EPSG code":                                           {"crs:EPSG::4258", "crs:ours:1"},
		`(the document lacks the target of "#gone")`:                                                    {"urn:ogc:def:crs:EPSG::4258", "#gone"},
		"it lacks a projection method":                                                                  {`<method xlink:href="urn:ogc:def:method:EPSG::9807"/>`, ""},
		`EPSG::9818" is not supported`:                                                                  {"9807", "9818"},
		`it lacks the parameter "Latitude of 1st standard parallel" and the parameter "Latitude of 2nd`: {"9807", "9802"},
		`EPSG::8831" is unknown`:                                                                        {"8806", "8831"},
		"state the same thing":                                                                          {"8806", "8807"},
		"has no parameter":                                                                              {"9807", "9806", ">1<", ">0.9<"},
		`"7,25", which is no number`:                                                                    {"7.25", "7,25"},
		"60 minutes":                                                                                    {"51.3", "51.7"},
		"beyond 90 degrees":                                                                             {"51.3", "151.3"},
		"not above zero":                                                                                {">1<", ">0<"},
		"needs its origin at a pole":                                                                    {"9807", "9810"},
		"no meaning":                                                                                    {"9807", "9804"},
		"is an angle, and its unit":                                                                     {"EPSG::9102", "EPSG::9001"},
		`EPSG::9999" of the parameter`:                                                                  {"EPSG::9102", "EPSG::9999"},
		"it lacks a unit for the parameter":                                                             {`<value uom="urn:ogc:def:uom:EPSG::9001">`, "<value>", "9001", "9002"},
		"its axes have no one unit":                                                                     {`"E" uom="urn:ogc:def:uom:EPSG::9001"`, `"E" uom="ft"`},
		`point "north" and "up"`:                                                                        {">east<", ">up<"},
		"it lacks its two axes":                                                                         {"axis>", "other>"},
	} {
		_, err := gml.NewTransformerBetween(siteGrid(t, edits...), &gml.SRSDefinition{ID: "EPSG:4326"})
		assert.ErrorContains(t, err, `from "Site grid" to "EPSG:4326": the source: `)
		assert.ErrorContains(t, err, want)
	}
	_, err := gml.NewTransformerBetween(siteGrid(t), &gml.SRSDefinition{ID: "4326"})
	assert.ErrorContains(t, err, "the target: it has neither")
	_, err = gml.NewTransformerBetween(nil, nil)
	assert.ErrorContains(t, err, "nil")
}

func TestAnEPSGCodeMakesUpOnlyForWhatIsMissing(t *testing.T) {
	etrs := &gml.SRSDefinition{EPSG: 4258}
	coded := []string{`"urn:example:works">site<`, `"EPSG">25832<`}
	assert.InDeltaSlice(t, []float64{20000, 30000}, movedBetween(t, etrs, siteGrid(t, coded...), 7.25, 51.5), 1e-6)
	assert.InDeltaSlice(t, []float64{500000, 0}, movedBetween(t, etrs, siteGrid(t, append(coded, "axis>", "other>")...), 9, 0), 1e-6)
	_, err := gml.NewTransformerBetween(etrs, siteGrid(t, append(coded, "axis>", "other>", "7.25", "x")...))
	assert.ErrorContains(t, err, "no number")
}

func TestNoDatumShiftIsAssumed(t *testing.T) {
	ownBase := func(datum string) *gml.SRSDefinition {
		return &gml.SRSDefinition{
			Class: "Geographic2D", Datum: datum, Meridian: gml.SRSParameter{Value: gml.Int(0)},
			Ellipsoid: gml.SRSEllipsoid{SemiMajor: gml.SRSParameter{Value: gml.Int(6378137)}, InverseFlattening: gml.SRSParameter{Value: gml.Float(298.257223563)}},
			Axes:      []gml.SRSAxis{{ID: "Lat", Unit: "deg"}, {ID: "Lon", Unit: "deg"}},
		}
	}
	grid := siteGrid(t)
	grid.Geographic, grid.Base = "", ownBase("#island")
	assert.InDeltaSlice(t, []float64{7.25, 51.5}, movedBetween(t, grid, grid.Base, 20000, 30000), 1e-9)
	for _, other := range []*gml.SRSDefinition{{EPSG: 4326}, ownBase("#mainland")} {
		_, err := gml.NewTransformerBetween(grid, other)
		assert.ErrorContains(t, err, `no known datum shift, since the datum "#island" has no EPSG code`)
	}
	_, err := gml.NewTransformerBetween(ownBase(""), ownBase(""))
	assert.ErrorContains(t, err, "names no datum")
	_, err = gml.NewTransformerBetween(ownBase("urn:ogc:def:datum:EPSG::6314"), grid)
	assert.ErrorContains(t, err, "its ellipsoid is 740 m from that of the EPSG datum")
}

func TestASystemIsInTheUnitsThatItsDictionaryDefines(t *testing.T) {
	_, site, _ := strings.Cut(string(file(t, "dictionaries/site.xml")), "?>")
	site = strings.ReplaceAll(site, `" uom="urn:ogc:def:uom:EPSG::9001"`, `" uom="#ft"`)
	doc := dictionaryOf(site, `<gml:BaseUnit gml:id="m"/>`,
		`<gml:ConventionalUnit gml:id="ft"><gml:conversionToPreferredUnit uom="#m"><gml:factor>0.25</gml:factor></gml:conversionToPreferredUnit></gml:ConventionalUnit>`)
	systems, err := gml.ReadSRSDictionary(strings.NewReader(doc))
	require.NoError(t, err)
	for _, grid := range []*gml.SRSDefinition{systems.Lookup("site"), mustDictionary(t, doc).Lookup("site").SRS} {
		assert.InDeltaSlice(t, []float64{80000, 120000}, movedBetween(t, &gml.SRSDefinition{EPSG: 4258}, grid, 7.25, 51.5), 1e-6)
	}
}

func TestGML31HasAnglesInMinutesAndSpheres(t *testing.T) {
	doc := v2(elementsAround("gml:GeographicCRS", `<gml:srsName>Globe</gml:srsName><gml:usesEllipsoidalCS xlink:href="#gone"/>`+elementsAround("gml:usesGeodeticDatum/gml:GeodeticDatum",
		elementsAround("gml:usesPrimeMeridian/gml:PrimeMeridian/gml:greenwichLongitude/gml:dmsAngle", `<gml:degrees direction="W">3</gml:degrees><gml:minutes>7</gml:minutes><gml:seconds>30</gml:seconds>`)+
			elementsAround("gml:usesEllipsoid/gml:Ellipsoid", `<gml:semiMajorAxis uom="km">6371</gml:semiMajorAxis>`+elementsAround("gml:secondDefiningParameter/gml:isSphere", "sphere")))))
	var hints []*gml.Error
	d, err := gml.ReadSRSDictionary(strings.NewReader(doc), gml.OnWarning(func(w *gml.Error) { hints = append(hints, w) }))
	require.NoError(t, err)
	globe := d.Systems[0]
	assert.Equal(t, "-3.125", globe.Meridian.Value.String())
	assert.Equal(t, gml.SRSParameter{Value: gml.Text("6371"), Units: "km"}, globe.Ellipsoid.SemiMinor)
	require.Len(t, hints, 1)
	assert.ErrorIs(t, hints[0], gml.ErrHint)
	assert.ErrorContains(t, hints[0], "#gone")
}

func TestAPointerWithItsBracketsSwappedIsARepair(t *testing.T) {
	doc := dictionaryOf(`<gml:GeodeticCRS gml:id="s"><gml:geodeticDatum xlink:href="#xpointer(//*[@gml:id='x')]"/></gml:GeodeticCRS>`,
		`<gml:GeodeticDatum gml:id="x"><gml:name>Island</gml:name></gml:GeodeticDatum>`)
	assert.Equal(t, "Island", mustDictionary(t, doc).Lookup("s").SRS.DatumName)
	_, err := gml.ReadDictionary(strings.NewReader(doc), gml.Strict())
	assert.ErrorContains(t, err, "changed places")
	_, err = gml.ReadSRSDictionary(strings.NewReader(doc), gml.Strict())
	assert.ErrorContains(t, err, "changed places")
}

func TestLinksToOneLargePartCountTowardTheLimit(t *testing.T) {
	entries := []string{`<gml:Conversion gml:id="c">` + strings.Repeat("<gml:parameterValue/>", 50) + `</gml:Conversion>`}
	for range 50 {
		entries = append(entries, `<gml:ProjectedCRS><gml:conversion xlink:href="#c"/></gml:ProjectedCRS>`)
	}
	_, err := gml.ReadSRSDictionary(strings.NewReader(dictionaryOf(entries...)), gml.Limits{Values: 1000})
	assert.ErrorAs(t, err, new(*gml.LimitError))
}
