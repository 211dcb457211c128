// This file tests that what is written says what its source did: of types, of WFS, and of the SRS.

package gml_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// rewritten returns a document as a stream writes it, its recorded schema, and the warnings.
func rewritten(t *testing.T, doc string, d gml.Dialect, readWith ...gml.Option) (text, xsd, warnings string) {
	t.Helper()
	var out bytes.Buffer
	var schema gml.Schema
	enc := gml.NewEncoder(&out, d, gml.Strict(), gml.RecordSchema(&schema), gml.OnWarning(func(w *gml.Error) { warnings += w.Error() }))
	for item, err := range gml.NewDecoder(strings.NewReader(doc), readWith...).Items() {
		require.NoError(t, err)
		require.NoError(t, enc.EncodeItem(item))
	}
	require.NoError(t, enc.Close())
	files, err := schema.Files("s.xsd", d)
	require.NoError(t, err)
	for _, f := range files {
		xsd += string(f.Data)
	}
	return out.String(), xsd, warnings
}

func TestAStatedTypeKeepsItsNamespace(t *testing.T) {
	stated := func(space, local string) string {
		return `<a:v xmlns:q="` + space + `" xsi:type="q:` + local + `">1</a:v>`
	}
	doc := collection(stated("urn:one", "A")+stated("urn:two", "B"), stated("urn:two", "C"), `<v xmlns="urn:three" xsi:type="D"/>`)
	text, xsd, _ := rewritten(t, doc, gml.GML2)
	var got []string
	for _, f := range mustRead(t, text) {
		for _, p := range f.Properties {
			prefix, local, _ := strings.Cut(p.Attr("type"), ":")
			for space, own := range f.Prefixes {
				if own == prefix {
					got = append(got, space+" "+local)
				}
			}
			assert.Contains(t, xsd, `<xsd:complexType name="`+local+`"`)
		}
	}
	assert.Equal(t, []string{"urn:one A", "urn:two B", "urn:two C", "urn:three D"}, got)
}

func TestANameThatGMLLacksLeavesItsNamespaceWithAHint(t *testing.T) {
	text, _, warnings := rewritten(t, collection(`<a:v xsi:type="gml:MeasureType" uom="m">1</a:v>`), gml.GML2)
	assert.Contains(t, text, `xsi:type="app:MeasureType"`)
	assert.Contains(t, warnings, "the type MeasureType")
	assert.Equal(t, "MeasureType", mustRead(t, text)[0].Properties[0].Attr("type"))

	text, _, warnings = rewritten(t, v32(el(`Person gml:id="p"`, valued)), gml.GML32)
	assert.Contains(t, text, "<app:Person")
	assert.Contains(t, warnings, "the element Person")
}

func TestAMessageOfWFSStaysOne(t *testing.T) {
	doc := v32(`<wfs:Transaction ` + wfs2 + `><wfs:Update typeName="a:T"><wfs:Property><wfs:Value>` + aPoint +
		`</wfs:Value></wfs:Property></wfs:Update></wfs:Transaction>`)
	for _, doc := range []string{doc, v32(`<wfs:GetFeature ` + wfs2 + `><wfs:Query typeNames="a:T"/></wfs:GetFeature>`)} {
		text, xsd, warnings := rewritten(t, doc, gml.GML32)
		assert.NotContains(t, text, "app:")
		assert.Contains(t, xsd, "wfs/2.0/wfs.xsd")
		assert.Empty(t, warnings)
	}
}

func TestATimeStampIsKeptAsFarAsItCanBe(t *testing.T) {
	for given, want := range map[string]string{
		"2020-02-03T04:05:06Z": "2020-02-03T04:05:06Z", "2020-02-03": "2020-02-03T00:00:00", "2020-02-03+01:00": "2020-02-03T00:00:00+01:00",
		"2020-02-03 04:05:06": "2020-02-03T04:05:06", "today": "1970-01-01T00:00:00Z",
	} {
		text, _, warnings := rewritten(t, v32(response(`lockId="7" timeStamp="`+given+`"`, "")), gml.GML32)
		assert.Contains(t, text, `timeStamp="`+want+`"`)
		assert.Contains(t, text, `lockId="7"`)
		assert.Equal(t, given != want, strings.Contains(warnings, "timeStamp"), given)
	}
}

func TestDatesKeepTheirDeclaredType(t *testing.T) {
	declared := func(name, xsdType string) *gml.PropertyType {
		return &gml.PropertyType{Name: app(name), Kind: gml.KindText, Type: xsdType, Max: 1}
	}
	schema := &gml.Schema{Types: []*gml.FeatureType{{Name: app("Thing"), Properties: []*gml.PropertyType{
		declared("on", "date"), declared("at", "time"), declared("code", "string"), declared("sloppy", "dateTime"),
	}}}}
	doc := collection(own("on", "2020-02-03")+own("at", "04:05:06")+own("code", "2020-02-03")+own("sloppy", "2020-02-03T04:05:06"),
		own(`on xsi:nil="true"`, "")+own("sloppy", "2020-02-03 04:05"))
	_, xsd, _ := rewritten(t, doc, gml.GML2, schema)
	for _, want := range []string{`"on" type="xsd:date"`, `"at" type="xsd:time"`, `"code" type="xsd:string"`, `"sloppy" type="xsd:string"`} {
		assert.Contains(t, xsd, want)
	}
	f := new(gml.Feature).Add("seen", gml.Time(time.Unix(0, 0).UTC()))
	assert.Contains(t, string(marshal(t, f, gml.Profile3)), `#dateTime">1970-01-01T00:00:00Z<`)
}

func TestMarshalWritesNoSRSThatValidateRejects(t *testing.T) {
	in := func(srs string) *gml.Point {
		return &gml.Point{SRSName: srs, Coords: gml.Coords{Dim: 2, Flat: []float64{1, 2}}}
	}
	multi := func(srs string, points ...*gml.Point) *gml.MultiPoint {
		return &gml.MultiPoint{SRSName: srs, Points: points}
	}
	for _, d := range []gml.Dialect{gml.Profile1, gml.Profile2, gml.Profile3, gml.GML2} {
		for want, g := range map[string]gml.Geometry{
			"MultiPoint@EPSG:4326(Point@EPSG:4326(1,2)Point@EPSG:4326(1,2))": multi("EPSG:4326", in(latLon), in("")),
			"MultiPoint@EPSG:27700(Point@EPSG:27700(1,2))":                   multi("EPSG:4326", in(britishGrid)),
		} {
			text := string(marshal(t, g, d))
			assert.Empty(t, faults(text), text)
			assert.Equal(t, want, showGeometry(geometry(t, text)))
		}
		_, err := gml.Marshal(multi(latLon, in(""), in(britishGrid)), d)
		require.ErrorContains(t, err, "Transform")

		unplaced := &gml.FeatureCollection{Members: []gml.Member{{Feature: located("", multi("", in("")))}}}
		data := marshal(t, unplaced, d)
		assert.Empty(t, slices.Collect(gml.Validate(bytes.NewReader(data))), "%s", data)
		assert.Equal(t, "MultiPoint(Point(1,2))", showGeometry(mustRead(t, string(data))[0].Geometry()))
	}
}

func TestAPathInALinkIsNoID(t *testing.T) {
	const link = `xlink:href="#//a:Node[a:id=7]"`
	text, _, _ := rewritten(t, collection("<a:to "+link+"/>"), gml.GML2)
	assert.Contains(t, text, link)
}
