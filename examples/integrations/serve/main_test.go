package main

import (
	"net/http"
	"net/http/httptest"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestWhatIsServedIsValidAgainstTheSchemaBesideIt(t *testing.T) {
	h, err := handler([]Stop{{ID: "s1", Name: "Market", At: gml.NewPoint(0.119, 52.205)}})
	require.NoError(t, err)
	get := func(path string) *httptest.ResponseRecorder {
		w := httptest.NewRecorder()
		h.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, nil))
		return w
	}
	schema, err := gml.ReadSchema(fstest.MapFS{"stops.xsd": {Data: get("/stops.xsd").Body.Bytes()}}, "stops.xsd")
	require.NoError(t, err)
	assert.Contains(t, get("/stops").Body.String(), "<gml:pos>52.205 0.119</gml:pos>")
	assert.Empty(t, slices.Collect(gml.Validate(get("/stops").Body, schema)))
}
