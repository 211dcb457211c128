// This file reads what MapServer answers in each version of WFS.

package interop

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
)

func TestMapServerGivesTheSameInEveryVersionOfWFS(t *testing.T) {
	dir := t.TempDir()
	data := write(t, dir, "towns.geojson", []byte(`{"type":"FeatureCollection","features":[
		{"type":"Feature","properties":{"id":1,"town":"Łódź"},"geometry":{"type":"Polygon","coordinates":[[[19,51],[20,51],[20,52.5],[19,51]]]}},
		{"type":"Feature","properties":{"id":2,"town":"Ely"},"geometry":{"type":"Polygon","coordinates":[[[0,52],[0.5,52],[0.5,53],[0,52]]]}}]}`))
	mapText := `MAP NAME "m" EXTENT -180 -90 180 90 PROJECTION "init=epsg:4326" END
		WEB METADATA "wfs_enable_request" "*" "wfs_onlineresource" "http://localhost/wfs?" "wfs_srs" "EPSG:4326" END END
		LAYER NAME "towns" TYPE POLYGON STATUS ON CONNECTIONTYPE OGR CONNECTION "` + data + `" PROJECTION "init=epsg:4326" END
		METADATA "gml_include_items" "all" "gml_featureid" "id" END END END`
	plain := write(t, dir, "plain.map", []byte(mapText))
	mapfile := write(t, dir, "urn.map", []byte(strings.Replace(mapText, "WEB METADATA", `WEB METADATA "wfs_return_srs_as_urn" "true"`, 1)))
	config := write(t, dir, "mapserver.conf", []byte(`CONFIG ENV MS_MAP_PATTERN "." END END`))
	ask := func(mapfile, query string, opts ...gml.Option) *gml.Decoder {
		cmd := testenv.Command(t, "mapserv", "-nh", "QUERY_STRING=map="+mapfile+"&SERVICE=WFS&REQUEST=GetFeature&"+query)
		cmd.Env = append(os.Environ(), "MAPSERVER_CONFIG_FILE="+config)
		out, _ := cmd.Output() // its status says nothing about the answer
		return gml.NewDecoder(strings.NewReader(string(out[max(strings.Index(string(out), "<"), 0):])), append(opts, gml.Strict())...)
	}
	towns := func(dec *gml.Decoder) (got []string) {
		for f, err := range dec.Features() {
			require.NoError(t, err)
			text, err := gml.MarshalWKT(f.Geometry(), gml.IncludeSRID())
			require.NoError(t, err)
			got = append(got, f.ID+" "+f.Get("town").String()+" "+text)
		}
		return got
	}
	want := []string{"towns.1 Łódź SRID=4326;POLYGON ((19 51,20 51,20 52.5,19 51))", "towns.2 Ely SRID=4326;POLYGON ((0 52,0.5 52,0.5 53,0 52))"}
	var warnings []string
	warn := gml.OnWarning(func(w *gml.Error) { warnings = append(warnings, w.Error()) })
	for query, dialect := range map[string]gml.Dialect{
		"VERSION=1.0.0&TYPENAME=towns": gml.GML2, "VERSION=1.1.0&TYPENAME=towns": gml.GML31, "VERSION=2.0.0&TYPENAMES=towns": gml.GML32,
	} {
		dec := ask(map[bool]string{true: mapfile, false: plain}[dialect == gml.GML31], query, warn)
		assert.Equal(t, want, towns(dec), query)
		assert.Equal(t, dialect, dec.Dialect())
	}
	assert.Empty(t, warnings)

	// Left to its defaults, its WFS 1.1 says "EPSG:4326" and writes north first.
	assert.Equal(t, want, towns(ask(plain, "VERSION=1.1.0&TYPENAME=towns", warn, gml.AxisAuthority)))
	assert.Len(t, towns(ask(plain, "VERSION=1.1.0&TYPENAME=towns", warn)), 2)
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0], "gml.AxisAuthority")

	var exception *gml.ExceptionError
	require.ErrorAs(t, ask(mapfile, "VERSION=2.0.0&TYPENAMES=nothing").Decode(&gml.Document{}), &exception)
	assert.Equal(t, "InvalidParameterValue", exception.Code)
}
