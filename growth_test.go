// This file tests that what a small input can ask for grows in step with it, or meets a limit.

package gml_test

import (
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func assertExceeds(t *testing.T, field string, err error) {
	t.Helper()
	var exceeded *gml.LimitError
	require.ErrorAs(t, err, &exceeded)
	assert.Equal(t, field, exceeded.Limit)
	assert.ErrorContains(t, err, "--max-"+strings.ToLower(field))
}

func bytesAllocatedBy(run func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// assertGrowsInStep asserts that ten times the size allocates nothing like a hundred times as much.
func assertGrowsInStep(t *testing.T, n int, run func(n int)) {
	t.Helper()
	small := bytesAllocatedBy(func() { run(n) })
	assert.Less(t, bytesAllocatedBy(func() { run(10 * n) }), 25*small)
}

func geoJSONFault(text string, opts ...gml.Option) error {
	for _, err := range gml.NewGeoJSONDecoder(strings.NewReader(text), opts...).Features() {
		if err != nil {
			return err
		}
	}
	return nil
}

func TestTheValuesOfOneFeatureAreLimited(t *testing.T) {
	limits := gml.Limits{Values: 100}
	within := strings.Repeat("<a:b/>", 100)
	require.NoError(t, readFrom(strings.NewReader(collection(within, within)), limits).err)
	for _, content := range []string{within + "<a:b/>", "<a:n>" + within + "</a:n>"} {
		assertExceeds(t, "Values", readFrom(strings.NewReader(collection(content)), limits, gml.SkipInvalid()).err)
	}
	pairs := strings.Repeat("[1,2],", 200) + "[1,2]"
	require.NoError(t, geoJSONFault(`{"type":"LineString","coordinates":[`+pairs+`]}`, limits))
	for _, text := range []string{
		`{"type":"MultiPoint","coordinates":[` + pairs + `]}`,
		`{"type":"Feature","properties":{"p":[` + pairs + `]}}`,
		`{"type":"Feature","properties":{` + strings.Repeat(`"p":1,`, 100) + `"p":1}}`,
	} {
		assertExceeds(t, "Values", geoJSONFault(text, limits, gml.SkipInvalid()))
	}
}

func TestACollectionsOwnPropertiesShareTheLimitsOfOneFeature(t *testing.T) {
	const member = `<gml:featureMember><a:Thing/></gml:featureMember>`
	for field, limits := range map[string]gml.Limits{"Size": {Size: 2000}, "Values": {Values: 100}} {
		for _, own := range []string{"<a:x>twenty bytes of text</a:x>", "twenty bytes of text", "<a:x/>"} {
			doc := v2("<a:Things>" + strings.Repeat(member+own, 500) + "</a:Things>")
			assertExceeds(t, field, readFrom(strings.NewReader(doc), limits).err)
		}
		features := `"features":[` + strings.Repeat(`{"type":"Feature"},`, 500) + `{"type":"Feature"}]`
		require.NoError(t, geoJSONFault(`{`+features+`,"k":1}`, limits))
		assertExceeds(t, field, geoJSONFault(`{`+strings.Repeat(`"k":1,`, 500)+features+`}`, limits))
		assertExceeds(t, field, geoJSONFault(`{`+features+strings.Repeat(`,"k":1`, 500)+`}`, limits))
	}
}

func TestRepeatedMembersOfFeaturesDoNotRereadTheCollection(t *testing.T) {
	assertGrowsInStep(t, 100, func(n int) {
		require.NoError(t, geoJSONFault(`{`+strings.Repeat(`"k":1,"features":[],`, n)+`"type":"FeatureCollection"}`))
	})
}

func TestALongGeoJSONLineKeepsItsNumbersAndTheirPlaces(t *testing.T) {
	var text strings.Builder
	var want []float64
	for i := range 20_000 {
		fmt.Fprintf(&text, "[%d.5, -%d],\n", i, i+1)
		want = append(want, float64(i)+0.5, -float64(i+1))
	}
	start := `{"type":"LineString","coordinates":[` + text.String()
	var g gml.AnyGeometry
	require.NoError(t, json.Unmarshal([]byte(start+"[0,0]]}"), &g))
	require.IsType(t, &gml.LineString{}, g.Geometry)
	assert.Equal(t, append(want, 0, 0), g.Geometry.(*gml.LineString).Coords.Flat)

	var fault *gml.Error
	require.ErrorAs(t, geoJSONFault(start+"[0, 1e999]]}"), &fault)
	assert.Equal(t, [2]int{20_001, 5}, [2]int{fault.Line, fault.Column})
}

func TestThePositionsThatStraighteningAddsAreLimited(t *testing.T) {
	// A circle of radius r needs pi * sqrt(r / (2 * tolerance)) chords: 702 here.
	const circle = `<gml:Circle><gml:posList>0 0 100 100 200 0</gml:posList></gml:Circle>`
	curve := func(circles int) string {
		return `<a:g><gml:Curve><gml:segments>` + strings.Repeat(circle, circles) + `</gml:segments></gml:Curve></a:g>`
	}
	limits := gml.Limits{Positions: 1000}
	opts := []gml.Option{limits, gml.LinearizeCurves(0.001)}
	faults := func(content string) []error {
		f := readFrom(strings.NewReader(collection(content))).features[0]
		_, inGML2 := gml.Marshal(f, append(opts, gml.GML2)...)
		_, _, inTable := f.SplitGeometry(func(g gml.Geometry) error {
			_, err := limits.Linearize(g, 0.001)
			return err
		}, opts...)
		return []error{inGML2, inTable, gml.NewGeoJSONEncoder(io.Discard, opts...).Encode(f)}
	}
	assert.Equal(t, []error{nil, nil, nil}, faults(curve(1)))
	for _, err := range append(faults(curve(2)), faults(curve(1)+curve(1))...) {
		assertExceeds(t, "Positions", err)
	}
}

func TestAVeryLongNameIsCutShortInFlattenedNames(t *testing.T) {
	over := func(name string) string { return "<a:" + name + "><a:x>1</a:x></a:" + name + ">" }
	long := strings.Repeat("p", 512)
	flat := readFrom(strings.NewReader(collection(over(long) + over(long+"a") + over(long+"b")))).features[0].Flatten().Properties
	assert.Equal(t, long+".x", flat[0].Name.Local)
	assert.Regexp(t, `^p{128}_[0-9a-f]+\.x$`, flat[1].Name.Local)
	assert.NotEqual(t, flat[1].Name, flat[2].Name)
}
