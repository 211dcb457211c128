package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestAStandardGivesItsDefaultsToWhatItHolds(t *testing.T) {
	where := func(content string) string {
		return `<r:where xmlns:r="http://www.georss.org/georss">` + content + `</r:where>`
	}
	six := el("LineString/posList", "1 2 3 4 5 6")
	city := func(content string) string {
		return `<b:lod2MultiCurve xmlns:b="http://www.opengis.net/citygml/building/2.0">` + content + `</b:lod2MultiCurve>`
	}
	checkReadings(t, []reading{
		{collection(where(el("Point/pos", "52 1")) + placed), `<Thing#t1 where=Point@` + latLon + `(1,52) g=Point(1,2)>`, ""},
		{collection(where(el(`Point srsName="EPSG:27700"/pos`, "52 1"))), `<Thing#t1 where=Point@EPSG:27700(52,1)>`, ""},
		{collection(city(six) + own("g", six)), `<Thing#t1 lod2MultiCurve=LineString(1,2,3 4,5,6) g=LineString(1,2 3,4 5,6)>`, ""},
		{collection(city(el(`LineString srsDimension="2"/posList`, "1 2 3 4 5 6"))), `<Thing#t1 lod2MultiCurve=LineString(1,2 3,4 5,6)>`, ""},
		{v2(`<Road xmlns="http://www.opengis.net/citygml/transportation/2.0" gml:id="r">` + own("g", six) + `</Road>`), `<Road#r g=LineString(1,2,3 4,5,6)>`, ""},
	})
}

func TestAHintIsNoRepairAndNoFault(t *testing.T) {
	doc := v32(`<wfs:FeatureCollection ` + wfs2 + `><wfs:boundedBy>` +
		el(`Envelope srsName="EPSG:4326"`, el("lowerCorner", "0 0")+el("upperCorner", "1 1")) + `</wfs:boundedBy></wfs:FeatureCollection>`)
	var warnings []*gml.Error
	require.NoError(t, gml.Unmarshal([]byte(doc), &gml.Document{}, gml.Strict(), gml.OnWarning(func(w *gml.Error) { warnings = append(warnings, w) })))
	require.Len(t, warnings, 1)
	assert.ErrorIs(t, warnings[0], gml.ErrHint)
	for fault := range gml.Validate(strings.NewReader(doc)) {
		t.Error(fault)
	}
}
