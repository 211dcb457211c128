// This file tests that what we write is valid by the official schemas, and that GDAL reads it.

package interop

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
)

var dialects = map[string]gml.Dialect{
	"profile1": gml.Profile1, "profile2": gml.Profile2, "profile3": gml.Profile3, "gml2": gml.GML2, "gml3.1": gml.GML31, "gml3.2": gml.GML32,
}

func TestOurDocumentsAreValidInEveryDialect(t *testing.T) {
	testenv.Shared(t, "schemas")
	names, err := filepath.Glob(testenv.Root("testdata", "gml*", "*"))
	require.NoError(t, err)
	for _, name := range names {
		if !slices.Contains([]string{".xml", ".gml", ".rdf"}, filepath.Ext(name)) || strings.Contains(name, "dictionary") {
			continue
		}
		t.Run(filepath.Base(name), func(t *testing.T) {
			t.Parallel()
			for to := range dialects {
				requireValid(t, convert(t, name, to), to)
			}
		})
	}
}

func TestRealFilesAreValidInEveryDialect(t *testing.T) {
	for name := range strings.FieldsSeq(`stetl-os-mastermap-topo.gml geotools2002-bluelake.gml mapserver-http-wfs20-gml2-allgeoms.txt
		gvsig-idee-nomenclator.gml ol-geoserver-more-geoms.xml deegree-cite-sf0.xml deegree-inspire-parcels.xml citygml4j-lod2-ade.gml
		donlon-aixm-airspace.xml xtraplatform-nas-wald.xml ruian-multisurface-circle.xml deegree-tin.gml pyxb-fgd-shift-jis.xml`) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for to := range dialects {
				requireValid(t, convert(t, testenv.Shared(t, "corpus/"+name), to), to)
			}
		})
	}
}

func TestAwkwardGeoJSONBecomesValidGML(t *testing.T) {
	source := write(t, t.TempDir(), "towns.geojson", []byte(`{"type":"FeatureCollection","features":[
		{"type":"Feature","id":9,"properties":{"2 a/b":1,"name":"Ely","o":{"k":[1,2]},"location":"x"},"geometry":{"type":"MultiPoint","coordinates":[[1,2]]}},
		{"type":"Feature","id":9,"properties":{"o":"text","2 a/b":null,"name":7},"geometry":{"type":"Point","coordinates":[1,2,3]}}]}`))
	for to := range dialects {
		requireValid(t, convert(t, source, to), to)
	}
}

func TestRareGeometryOfGML3IsValidInBothVersions(t *testing.T) {
	source := write(t, t.TempDir(), "in.gml", []byte(`<T xmlns="urn:a" xmlns:gml="http://www.opengis.net/gml/3.2" gml:id="t">
		<complex><gml:GeometricComplex><gml:element><gml:Point><gml:pos>1 2</gml:pos></gml:Point></gml:element></gml:GeometricComplex></complex>
		<when><gml:EnvelopeWithTimePeriod><gml:lowerCorner>0 0</gml:lowerCorner><gml:upperCorner>1 1</gml:upperCorner>
		<gml:beginPosition>2020-01-01</gml:beginPosition><gml:endPosition>2021-01-01</gml:endPosition></gml:EnvelopeWithTimePeriod></when></T>`))
	for _, to := range []string{"gml3.1", "gml3.2"} {
		source = convert(t, source, to)
		requireValid(t, source, to)
	}
}

func TestSchemasFromOtherSchemasAndStructsValidate(t *testing.T) {
	type Depot struct {
		ID   string `gml:",id"`
		Bays int    `gml:"bays"`
	}
	type Route struct {
		XMLName xml.Name        `gml:"urn:example:bus Route"`
		Name    string          `gml:"name"`
		Since   time.Time       `gml:"since,date"`
		Stops   []string        `gml:"stop"`
		Depot   *Depot          `gml:"depot"`
		Path    *gml.LineString `gml:"centerLineOf"`
	}
	type Network struct {
		XMLName xml.Name `gml:"urn:example:bus Network"`
		Routes  []Route  `gml:"routeMember,member"`
		Year    int      `gml:"year"`
	}
	network := Network{Year: 2020, Routes: []Route{{Name: "1", Stops: []string{"a", "b"}, Depot: &Depot{"d", 2}, Path: gml.NewLineString(0, 0, 1, 1)}, {}}}
	derived, err := gml.SchemaOf(network)
	require.NoError(t, err)
	// Section 6.6 of GML 1.0: a DTD from an RDF Schema, for a document of Profile 2.
	fromRDF, err := gml.ReadSchema(os.DirFS(testenv.Root("testdata", "gml1")), "schools.rdfs")
	require.NoError(t, err)
	var schools gml.Document
	require.NoError(t, gml.Unmarshal(contents(t, testenv.Root("testdata", "gml1", "schools-profile2.xml")), &schools))

	for _, to := range []string{"profile2", "gml2", "gml3.1", "gml3.2"} {
		for schema, v := range map[*gml.Schema]any{derived: network, fromRDF: &schools} {
			dir, name := t.TempDir(), map[bool]string{true: "out.dtd", false: "out.xsd"}[to == "profile2"]
			files, err := schema.Files(name, dialects[to])
			require.NoError(t, err)
			for _, f := range files {
				write(t, dir, f.Name, f.Data)
			}
			data, err := gml.Marshal(v, dialects[to], gml.SchemaLocation(name))
			require.NoError(t, err)
			requireValid(t, write(t, dir, "out.gml", data), to)
		}
	}
	rdfs := run(t, command, "schema", testenv.Root("testdata", "gml2", "city.xsd"), "--to", "rdfs")
	requireValid(t, write(t, t.TempDir(), "city.rdfs", []byte(rdfs)), "profile3")
}

func TestGDALReadsTheSameGeometry(t *testing.T) {
	source := write(t, t.TempDir(), "in.geojson", []byte(`{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::4258"}},"features":[
		{"type":"Feature","properties":{"n":12345678901,"s":"007"},"geometry":{"type":"Point","coordinates":[1.5,52.25,3]}},
		{"type":"Feature","properties":{},"geometry":{"type":"MultiLineString","coordinates":[[[1,52,3],[2,53,4]]]}},
		{"type":"Feature","properties":{},"geometry":{"type":"MultiPolygon","coordinates":[[[[0,50],[4,50],[4,54],[0,50]],[[2,51],[3,51],[3,52],[2,51]]]]}}]}`))
	want := features(t, string(contents(t, source)))
	for _, to := range []string{"gml2", "gml3.1", "gml3.2", "csv"} {
		got := features(t, gdal(t, "ogr2ogr", "-f", "GeoJSON", "/vsistdout/", convert(t, source, to)))
		require.Len(t, got, len(want))
		for i := range want {
			assert.Equal(t, want[i].Geometry.Type, got[i].Geometry.Type, to)
			assert.JSONEq(t, string(want[i].Geometry.Coordinates), string(got[i].Geometry.Coordinates), to)
		}
		assert.Equal(t, `"007"`, string(got[0].Properties["s"]))
		assert.Contains(t, string(got[0].Properties["n"]), "12345678901")
	}

	geometries := func(name string) []string {
		return regexp.MustCompile(`(?m)^  [A-Z]+ (Z )?\(.*`).FindAllString(gdal(t, "ogrinfo", "-ro", "-al", "-q", name), -1)
	}
	for _, name := range []string{testenv.Root("testdata", "gml3", "park.gml"), testenv.Shared(t, "corpus/xtraplatform-nas-wald.xml"), testenv.Shared(t, "corpus/fiona-ogr-multicurve.gml")} {
		if want := geometries(copyOf(t, name)); len(want) > 0 {
			assert.Regexp(t, "CIRCULARSTRING", want)
			assert.ElementsMatch(t, want, geometries(convert(t, name, "gml3.1")), name)
		} else {
			assert.Contains(t, name, "nas-wald", "GDAL finds no collection there")
		}
	}
}
