// This file tests what other programs make of the schemas that we write.

package interop

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// layerSummary returns the class, the SRS, the extent and the types of the fields that GDAL finds.
func layerSummary(t *testing.T, name string) []string {
	t.Helper()
	report := gdal(t, "ogrinfo", "-ro", "-al", "-so", name)
	return regexp.MustCompile(`(?m)^(Geometry: .*|Extent: .*|    ID\["EPSG",\d+\]\]|f_\w+: [A-Za-z()]+)`).FindAllString(report, -1)
}

func TestGDALSeesOurGMLAsItsOwn(t *testing.T) {
	const properties = `"properties":{"f_text":"x","f_whole":1,"f_real":1.5,"f_flag":true,"f_day":"2020-02-03",` +
		`"f_moment":"2020-02-03T04:05:06","f_clock":"04:05:06"}`
	for code, geometry := range map[string]string{
		"25832": `{"type":"Polygon","coordinates":[[[1,2],[5,2],[5,7],[1,2]]]}`,
		"4326":  `{"type":"MultiLineString","coordinates":[[[1,2],[5,7]]]}`,
		"2177":  `{"type":"Point","coordinates":[1,2]}`,
	} {
		dir := t.TempDir()
		source := write(t, dir, "in.geojson", []byte(`{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:`+code+
			`"}},"features":[{"type":"Feature",`+properties+`,"geometry":`+geometry+`}]}`))
		for dialect, format := range map[string]string{"gml2": "GML2", "gml3.1": "GML3", "gml3.2": "GML3.2"} {
			theirs := filepath.Join(dir, strings.ReplaceAll(format, ".", "")+".gml")
			gdal(t, "ogr2ogr", "-f", "GML", "-dsco", "FORMAT="+format, theirs, source)
			want := layerSummary(t, theirs)
			require.Len(t, want, 10)
			assert.Equal(t, want, layerSummary(t, convert(t, theirs, dialect)), "%s in %s", code, dialect)
		}
	}
}

func TestOutputIsValidWhateverItsSourceRefersTo(t *testing.T) {
	const (
		spaces = ` xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:a="urn:a" xmlns:q="urn:q" xmlns:gmd="http://www.isotc211.org/2005/gmd"` +
			` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`
		limits = `<gml:limits><gml:GridEnvelope><gml:low>0</gml:low><gml:high>1</gml:high></gml:GridEnvelope></gml:limits>`
		ring   = `<gml:exterior><gml:LinearRing><gml:posList>0 0 1 0 1 1 0 0</gml:posList></gml:LinearRing></gml:exterior>`
	)
	for _, content := range []string{
		`<a:v xsi:type="q:Count">1</a:v><a:w xsi:type="a:TType"><a:x xsi:type="q:Inner" b="c"/></a:w>`,
		`<a:o><a:Room gml:id="r" xsi:type="q:Hall"><a:n>1</a:n></a:Room></a:o><a:p><a:Door xsi:type="a:DoorType"><a:n>1</a:n></a:Door></a:p>`,
		`<gml:domainSet><q:Points gml:id="p" srsDimension="2"><q:list>1 2</q:list></q:Points></gml:domainSet>`,
		`<gml:domainSet><q:Mesh gml:id="p" dimension="1">` + limits + `<gml:axisName>x</gml:axisName><q:n>1</q:n></q:Mesh></gml:domainSet>`,
		`<gml:using><q:Sensor gml:id="s"><q:n>1</q:n></q:Sensor></gml:using>`,
		`<a:file><a:File><gml:fileStructure>x</gml:fileStructure><a:n>1</a:n></a:File></a:file><a:in><gml:mimeType>x</gml:mimeType></a:in>`,
		`<a:n>1</a:n><gml:madeUp>x</gml:madeUp><gmd:contact>y</gmd:contact>`,
		`<a:source><gmd:CI_Citation><gmd:title><a:Title>x</a:Title></gmd:title></gmd:CI_Citation></a:source>`,
		`<a:g><a:Area gml:id="g"><gml:polygonPatches><gml:PolygonPatch>` + ring + `</gml:PolygonPatch></gml:polygonPatches></a:Area></a:g>`,
		`<a:v gml:id="t">1</a:v>`,
	} {
		source := write(t, t.TempDir(), "in.gml", []byte(`<a:Set gml:id="set"`+spaces+`><gml:featureMember><a:T gml:id="t">`+content+
			`</a:T></gml:featureMember></a:Set>`))
		for _, dialect := range []string{"gml2", "gml3.1", "gml3.2"} {
			requireValid(t, convert(t, source, dialect), dialect)
		}
	}
}

// GML 3.1 lets only one of its own objects be a result, where GML 3.2 takes any element.
func TestApplicationObjectAsAResultIsValidGML31(t *testing.T) {
	source := write(t, t.TempDir(), "in.gml", []byte(`<a:Set xmlns:gml="http://www.opengis.net/gml" xmlns:a="urn:a" gml:id="set">`+
		`<gml:featureMember><a:T gml:id="t"><gml:resultOf><a:Reading><a:n>1</a:n></a:Reading></gml:resultOf></a:T></gml:featureMember></a:Set>`))
	requireValid(t, convert(t, source, "gml3.1"), "gml3.1")
}
