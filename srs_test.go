// This file tests the names of systems, and the doubts about their axes.

package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// The codes are those of the EPSG Dataset.
func TestNamesFromCataloguesAndJapanAreKnown(t *testing.T) {
	type system struct {
		code, dim  int
		northFirst bool
	}
	for name, want := range map[string]system{
		"http://spatialreference.org/ref/epsg/4326/":           {4326, 2, false},
		"https://www.spatialreference.org/ref/epsg/31370/gml/": {31370, 2, false},
		"https://epsg.io/4979":                                 {4979, 3, false},
		"epsg.io/2180.gml":                                     {2180, 2, false},
		"EPSG:25832, EPSG:5783":                                {25832, 3, false},
		"urn:ogc:def:crs:EPSG:4258, crs:EPSG:5783":             {4258, 3, true},
		"JGD2011 / (B, L)":                                     {6668, 2, true},
		"JGD2000/(B,L)":                                        {4612, 2, true},
		"TD / (B, L)":                                          {4301, 2, true},
		"JGD2011 / (L, B)":                                     {6668, 2, false},
		"JGD2011 / (B, L, h)":                                  {6668, 3, true},
		"JGD2000, TP / 9(X, Y), H":                             {2451, 3, true},
		"JGD2011 / 54(E, N)":                                   {6691, 2, false},
		"JGD2011 / (X, Y, Z)":                                  {},
		"JGD2011 / 20(X, Y)":                                   {},
		"JGD2011 / 50(E, N)":                                   {},
		"WGS84 / 9(X, Y)":                                      {},
		"JGD2011 / (B)":                                        {},
		"Mars / (B, L)":                                        {},
		"http://spatialreference.org/ref/sr-org/6864/":         {},
	} {
		got, _ := gml.ParseSRS(name)
		assert.Equal(t, want, system{got.EPSG, got.Dim, got.NorthFirst}, name)
	}
}

// hintsOf reads a valid document, and returns the text of its warnings, which must all be hints.
func hintsOf(t *testing.T, doc string, opts ...gml.Option) (hints []string) {
	t.Helper()
	note := gml.OnWarning(func(e *gml.Error) {
		assert.ErrorIs(t, e, gml.ErrHint)
		hints = append(hints, e.Error())
	})
	for _, err := range gml.NewDecoder(strings.NewReader(doc), append(opts, gml.Strict(), note)...).Features() {
		require.NoError(t, err, doc)
	}
	return hints
}

// checkHint checks that a valid document gives one hint with the text, or none if that is empty.
func checkHint(t *testing.T, doc, text string, opts ...gml.Option) {
	t.Helper()
	hints := hintsOf(t, doc, opts...)
	if text == "" {
		assert.Empty(t, hints, doc)
	} else if assert.Len(t, hints, 1, doc) {
		assert.Contains(t, hints[0], text, doc)
	}
}

func TestDoubtfulPositionsGiveOneHint(t *testing.T) {
	twice := func(srsName, text string) string {
		point := own("at", el(`Point srsName="`+srsName+`"/coordinates`, text))
		return collection(point, point)
	}
	const unlisted = "urn:ogc:def:crs:EPSG::19999"
	for _, c := range []struct{ srs, text, hint string }{
		{latLon, "151.2,-33.9", "--axis xy"},
		{"EPSG:4326", "-33.9,-151.2", "--axis yx"},
		{"EPSG:4326", "500000,5700000", "the SRS may be wrong"},
		{"EPSG:4326", "151.2,90.00000001", ""},
		{"EPSG:4807", "2,95", ""}, // in grads
		{"EPSG:25832", "500000,5700000", ""},
		{unlisted, "1,2", "lacks " + unlisted},
		{"EPSG:5783", "1", ""},
		{"EPSG:4326", "13,40,52,52", "decimal commas"},
		{"EPSG:4979", "13,40,52,52,34,5", "decimal commas"},
		{"EPSG:4979", "13,40,52,52", ""},
		{"EPSG:4326", "13,40,52,52,7", ""},
		{"EPSG:4326", "13.4,52.5,30,7", ""},
		{`EPSG:4326" srsDimension="4`, "13,40,52,52", ""},
		{"", "13,40,52,52", ""},
	} {
		checkHint(t, twice(c.srs, c.text), c.hint)
	}
	checkHint(t, twice(latLon, "151.2,-33.9"), "", gml.AxisXY)
	checkHint(t, twice(unlisted, "1,2"), "", gml.AxisYX)
	checkHint(t, twice(unlisted, "1,2"), "--axis yx", gml.AxisAuthority)
}

func TestAShortNameIsDoubtedInAResponseWithoutBounds(t *testing.T) {
	member := func(srsName, positions string) string {
		return el("featureMember", own("Town/at", el(`Point srsName="`+srsName+`"`, positions)))
	}
	response := func(members string) string {
		return v2(`<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs">` + members + `</wfs:FeatureCollection>`)
	}
	short := member("EPSG:4326", el("pos", "52 13"))
	checkHint(t, response(short+short), "--axis authority")
	checkHint(t, response(member("EPSG:4326", el("coordinates", "52,13"))), "")
	checkHint(t, v2(el("FeatureCollection", short)), "")

	plain := strings.Repeat(member(latLon, el("pos", "52 13")), 10_000)
	long := response(plain + short + plain)
	assert.Equal(t, hintsOf(t, long), hintsOf(t, long, gml.Workers(2)))
}
