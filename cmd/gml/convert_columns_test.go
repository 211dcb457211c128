// This file tests that a column has one type.

package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// schemaOfT writes an XSD that gives the type T some elements, and returns its name.
func schemaOfT(t *testing.T, elements string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "t.xsd")
	text := `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:gml="http://www.opengis.net/gml" targetNamespace="urn:a"
		elementFormDefault="qualified"><element name="T" substitutionGroup="gml:_Feature"><complexType><complexContent>
		<extension base="gml:AbstractFeatureType"><sequence>` + elements + `</sequence></extension></complexContent></complexType></element></schema>`
	require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	return name
}

func TestALateFeatureShapesTheColumnsOfTheFirst(t *testing.T) {
	for _, c := range []struct{ early, late, want string }{
		{`<v/>`, `<v>1.5</v>`, `{"v":null}`},
		{`<v> </v>`, `<v>true</v>`, `{"v":null}`},
		{`<v/>`, `<v>2020-08-18T10:00:00Z</v>`, `{"v":null}`},
		{`<v/>`, `<v><w>x</w></v>`, `{"v":null}`},
		{`<v/>`, `<v>x</v>`, `{"v":""}`},
		{`<v/>`, `<v/>`, `{"v":""}`},
		{`<v>1</v>`, `<v/>`, `{"v":1}`},
		{`<v>1</v><v/>`, `<v>x</v>`, `{"v":["1",""]}`},
		{`<v>2020-08-18</v><v/>`, `<v>soon</v>`, `{"v":["2020-08-18",""]}`},
		{`<h uom="m"/>`, `<h uom="m">5</h>`, `{"h":{"value":null,"uom":"m"}}`},
		{`<r>x</r><s>y</s>`, `<r>x</r><s>y</s><r>z</r>`, `{"r":["x"],"s":"y"}`},
		{`<l xlink:href="urn:x"/>`, `<l xlink:href="urn:x"/><l xlink:href="urn:y"/>`, `{"l":[{"href":"urn:x"}]}`},
		{`<gml:name>a</gml:name>`, `<gml:name>a</gml:name><gml:name>b</gml:name>`, `{"name":["a"]}`},
		{`<r>x</r><o><r>x</r><v/></o>`, `<o><r>x</r><r>y</r><v>1</v></o>`, `{"r":"x","o":{"r":["x"],"v":null}}`},
		{`<o><P><r>x</r></P></o>`, `<o><P><r>x</r></P><P><r>x</r><r>y</r></P></o>`, `{"o":{"P":[{"r":["x"]}]}}`},
	} {
		source := doc(append(slices.Repeat([]string{c.early}, sampleSize+1), c.late)...)
		lines := requireOneOutput(t, source, "--to", "geojsonl").stdout
		first, _, _ := strings.Cut(lines, "\n")
		assert.Contains(t, first, `"properties":`+c.want)
		assert.True(t, lines == requireOneOutput(t, lines, "--to", "geojsonl").stdout, "%s reads back whole", c.want)
	}
}

func TestAPropertyIsAnArrayOnlyInItsOwnType(t *testing.T) {
	source := strings.Replace(doc(`<r>x</r><r>y</r>`), "</C>", `<gml:featureMember><U><r>z</r></U></gml:featureMember></C>`, 1)
	assert.Contains(t, requireOneOutput(t, source, "--to", "geojson").stdout, `{"gml_type":"U","r":"z"}`)
}

func TestAFlattenedNameThatRepeatsIsAnArray(t *testing.T) {
	source := doc(`<o><a>x</a><b>y</b></o>`, `<o><a>x</a><b>y</b></o><o><a>z</a></o>`)
	assert.Contains(t, requireOneOutput(t, source, "--to", "geojson", "--flatten").stdout, `{"o.a":["x"],"o.b":"y"}`)
}

func TestASchemaSaysWhatAnEmptyValueIs(t *testing.T) {
	schema := schemaOfT(t, `<element name="n" type="double"/><element name="b" type="boolean" maxOccurs="2"/>
		<element name="d" type="date"/><element name="s" type="string" maxOccurs="2"/><element name="i" type="int" default="5"/>
		<element name="f" type="boolean" fixed="1"/><element name="w" type="string" default="no" maxOccurs="2"/>
		<element name="bad" type="int" default="x"/>`)
	source := doc(`<n/><b> 1 </b><b>0</b><d/><s/><s>2020-08-18</s><i/><f/><w/><w> </w><bad/>`)
	assert.Contains(t, requireOneOutput(t, source, "--to", "geojson", "--schema", schema).stdout,
		`{"n":null,"b":[true,false],"d":null,"s":["","2020-08-18"],"i":5,"f":true,"w":["no"," "],"bad":null}`)
	assert.Contains(t, requireOneOutput(t, source, "--to", "csv", "--schema", schema).stdout, ",t0,,true,false,,,2020-08-18,5,true,no,")
	assert.Contains(t, requireOneOutput(t, source, "--to", "geojson", "--schema", schema, "--types", "text").stdout, `"n":"",`)
}

func TestAnEmptyStringOfGeoJSONStaysOne(t *testing.T) {
	const lines = `{"type":"Feature","properties":{"v":""},"geometry":null}` + "\n" +
		`{"type":"Feature","properties":{"v":"2020-08-18"},"geometry":null}` + "\n"
	assert.Contains(t, requireOneOutput(t, lines, "--to", "geojsonl").stdout, `{"v":""}`)
}
