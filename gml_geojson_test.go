package gml_test

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// converted returns the features that ToGeoJSON writes for a document, and its warnings.
func converted(t *testing.T, doc string, opts ...gml.Option) (features []string, warnings []error) {
	t.Helper()
	var out strings.Builder
	warn := gml.OnWarning(func(w *gml.Error) { warnings = append(warnings, w) })
	require.NoError(t, gml.ToGeoJSON(&out, strings.NewReader(doc), append(opts, warn)...))
	var c struct{ Features []json.RawMessage }
	require.NoError(t, json.Unmarshal([]byte(out.String()), &c))
	for _, f := range c.Features {
		features = append(features, string(f))
	}
	return features, warnings
}

func members(features ...string) string {
	return v2(own("All", el("featureMember", strings.Join(features, "</gml:featureMember><gml:featureMember>"))))
}

func TestToGeoJSONGivesEachColumnOneType(t *testing.T) {
	features, _ := converted(t, members(
		own("Well", own("depth", "12")+own("code", "12")+own("tag", "a")),
		own("Well", own("depth", "")+own("code", "007")+own("tag", "b")+own("tag", "c"))))
	assert.Contains(t, features[0], `"properties":{"depth":12,"code":"12","tag":["a"]}`)
	assert.Contains(t, features[1], `"properties":{"depth":null,"code":"007","tag":["b","c"]}`)
}

func TestToGeoJSONNamesTheTypesIfTheyDiffer(t *testing.T) {
	doc := members(own("Well", own("n", "1")), own("Pump", own("n", "2")))
	features, _ := converted(t, doc)
	assert.Contains(t, features[0], `"gml_type":"Well"`)
	features, _ = converted(t, members(own(`Well gml_type=""`, own("n", "1"))))
	assert.Contains(t, features[0], `"gml_type":"Well","gml_type_":""`)
	features, _ = converted(t, doc, gml.TypeProperty("layer"))
	assert.Contains(t, features[1], `"properties":{"layer":"Pump","n":2}`)
}

func TestToGeoJSONFollowsLinksForwardAndBeyondTheNamedFeatures(t *testing.T) {
	doc := members(
		own("Pump", `<gml:location xlink:href="#p"/><a:feeds xlink:href="#gone"/>`),
		own("Well", own("at", el(`Point gid="p"/coordinates`, "1,2"))))
	features, warnings := converted(t, doc, gml.FeatureNames("Pump"))
	require.Len(t, features, 1)
	assert.Contains(t, features[0], `"geometry":{"type":"Point","coordinates":[1,2]}`)
	require.Len(t, warnings, 1)
	require.ErrorIs(t, warnings[0], gml.ErrHint)
	assert.ErrorContains(t, warnings[0], "#gone")
}

func TestToGeoJSONWarnsOnceForAllItsPasses(t *testing.T) {
	open := own("Field", own("edge", el("LinearRing/coordinates", "0,0 1,0 1,1"))+`<a:next xlink:href="#b"/>`)
	bad := own(`Field fid="c"`, own("edge", el("Point/coordinates", "x")))
	doc := members(open, own(`Field fid="b"`, own("n", "1")), bad)

	features, warnings := converted(t, doc, gml.SkipInvalid())
	assert.Len(t, features, 2)
	require.Len(t, warnings, 2)
	require.ErrorContains(t, warnings[0], "not closed")
	require.ErrorIs(t, warnings[1], gml.ErrSkipped)

	require.ErrorContains(t, gml.ToGeoJSON(io.Discard, strings.NewReader(doc), gml.Strict()), "not closed")
	fault, _ := errors.AsType[*gml.Error](gml.ToGeoJSON(io.Discard, strings.NewReader(doc)))
	require.NotNil(t, fault)
	assert.Equal(t, "c", fault.FeatureID)
}

func TestToGeoJSONSkipsWhatCannotBeWrittenIfAskedTo(t *testing.T) {
	line := own("Road", own("way", el(`LineString gid="l"/coordinates`, "1,2 3,4")))
	misfit := own("Stop", own("at", el("MultiPoint", `<gml:pointMember xlink:href="#l"/>`)))
	require.ErrorAs(t, gml.ToGeoJSON(io.Discard, strings.NewReader(members(line, misfit))), new(*gml.LinkError))

	features, warnings := converted(t, members(line, misfit), gml.SkipInvalid())
	assert.Len(t, features, 1)
	require.Len(t, warnings, 1)
	assert.ErrorIs(t, warnings[0], gml.ErrSkipped)
}

func TestToGeoJSONReadsFromWhereTheInputStands(t *testing.T) {
	const before = "a header\n"
	r := strings.NewReader(before + members(own("Well", own("n", "1"))))
	_, err := r.Seek(int64(len(before)), io.SeekStart)
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, gml.ToGeoJSON(&out, r))
	assert.Contains(t, out.String(), `{"n":1}`)
}

type pipe struct{ io.Reader }

func (pipe) Seek(int64, int) (int64, error) { return 0, errors.ErrUnsupported }

func TestToGeoJSONSaysThatAPipeWillNotDo(t *testing.T) {
	err := gml.ToGeoJSON(io.Discard, pipe{strings.NewReader(members(own("Well", "")))})
	require.ErrorIs(t, err, errors.ErrUnsupported)
	assert.ErrorContains(t, err, "twice")
}

func TestRFC7946TakesNoSRSForDegreesOnlyByItself(t *testing.T) {
	f := (&gml.Feature{}).Add("at", gml.GeometryValue(gml.NewPoint(1, 2)))
	require.NoError(t, gml.NewGeoJSONEncoder(io.Discard, gml.RFC7946()).Encode(f))
	assert.ErrorContains(t, gml.NewGeoJSONEncoder(io.Discard, gml.RFC7946(), gml.Reproject("EPSG:4326")).Encode(f), "no SRS")
}

func TestAWebMapOfAGridWithNoSRSAsksForOneAndSaysWhere(t *testing.T) {
	well := func(position string) string { return own("Well", own("at", el("Point/coordinates", position))) }
	var warnings []error
	err := gml.ToGeoJSON(io.Discard, strings.NewReader(members(well("666470.5,5559687"))), gml.RFC7946(),
		gml.OnWarning(func(w *gml.Error) { warnings = append(warnings, w) }))
	requirePlaced(t, err, "666470.5 5559687 is no longitude and latitude; give one with the DefaultSRS option")
	assert.Empty(t, warnings)

	features, warnings := converted(t, members(well("1,2"), well("3,4")), gml.RFC7946())
	assert.Contains(t, features[1], "[3,4]")
	require.Len(t, warnings, 1)
	assert.ErrorContains(t, warnings[0], "taken to be in WGS 84")
}
