package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestEveryPageIsFetched(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		next, known := map[string]string{"/1": ` next="http://` + r.Host + `/2"`, "/2": ""}[r.URL.Path]
		if !known {
			http.Error(w, `<ExceptionReport xmlns="http://www.opengis.net/ows/1.1"><Exception exceptionCode="NotFound"/></ExceptionReport>`, http.StatusBadRequest)
			return
		}
		fmt.Fprintf(w, `<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns="urn:towns"%s>
			<wfs:member><Town gml:id="t%s"><at><gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>52 %[2]s</gml:pos></gml:Point></at></Town></wfs:member>
			</wfs:FeatureCollection>`, next, r.URL.Path[1:])
	}))
	defer server.Close()

	var out strings.Builder
	require.NoError(t, fetchAll(t.Context(), server.URL+"/1", &out))
	assert.JSONEq(t, `{"type":"FeatureCollection","features":[
		{"type":"Feature","id":"t1","properties":{},"geometry":{"type":"Point","coordinates":[1,52]}},
		{"type":"Feature","id":"t2","properties":{},"geometry":{"type":"Point","coordinates":[2,52]}}]}`, out.String())

	var exception *gml.ExceptionError
	require.ErrorAs(t, fetchAll(t.Context(), server.URL+"/3", &out), &exception)
	assert.Equal(t, "NotFound", exception.Code)
}
