// This file checks periods and time slices against real documents, and has xmllint check those that are built in Go.

package interop

import (
	"cmp"
	"encoding/xml"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

type expectedInstant struct {
	Text, Instant, Precision, Frame, CalendarEraName, IndeterminatePosition string
	ZoneStated                                                              bool `json:"zone_stated"`
}

type expectedPeriod struct {
	Type, ID, Property, Duration                         string
	TimePosition, BeginPosition, EndPosition, Begin, End *expectedInstant
}

type expectedSlice struct {
	Feature, Interpretation, Sequence string
	Valid                             [2]string
}

type expectedTrack struct {
	Of, Start, End string
	Length         float64
}

type expectedTimes struct {
	Times         []expectedPeriod
	TimeSlices    []expectedSlice
	Tracks        []expectedTrack
	EndByDuration string `json:"end_by_duration"`
}

// foundTime is an instant, a period or an envelope with one, and the property that holds it.
type foundTime struct {
	class, id, property string
	value               gml.Value
}

func appendTimes(found []foundTime, p gml.Property) []foundTime {
	if box, ok := p.Value.Geometry().(*gml.Box); ok && box.Detail != nil && box.Detail.Class == "EnvelopeWithTimePeriod" {
		found = append(found, foundTime{box.Detail.Class, box.ID, p.Name.Local, p.Value})
	}
	for _, inner := range p.Value.Properties() {
		found = appendTimes(found, inner)
	}
	for _, object := range p.Value.Objects() {
		if class := object.Type.Local; class == "TimeInstant" || class == "TimePeriod" {
			found = append(found, foundTime{class, object.ID, p.Name.Local, gml.Objects(object)})
		}
		for _, inner := range object.Properties {
			found = appendTimes(found, inner)
		}
	}
	return found
}

// appendTimedObjects appends every collection and feature among members.
func appendTimedObjects(objects []*gml.Feature, members []gml.Member) []*gml.Feature {
	for _, m := range members {
		if m.Collection != nil {
			objects = appendTimedObjects(append(objects, &m.Collection.Feature), m.Collection.Members)
		} else if m.Feature != nil {
			objects = append(objects, m.Feature)
		}
	}
	return objects
}

func checkInstant(t *testing.T, want expectedInstant, got gml.Instant) {
	t.Helper()
	if want.Text == "now" { // we take the word for the indeterminate position that it names
		want.Text, want.IndeterminatePosition = "", "now"
	}
	assert.Equal(t, gml.Instant{Text: want.Text, Indeterminate: want.IndeterminatePosition, Frame: want.Frame, Era: want.CalendarEraName}, got)
	assert.Equal(t, want.Precision, got.Precision())
	assert.Equal(t, want.ZoneStated, got.HasZone())
	at, err := got.Time()
	if want.Instant == "" {
		assert.Error(t, err)
		return
	}
	require.NoError(t, err)
	wanted, err := time.Parse(time.RFC3339, strings.TrimSuffix(want.Instant, "Z")+"Z")
	require.NoError(t, err)
	assert.WithinDuration(t, wanted, at, 0)
}

func checkPeriod(t *testing.T, want expectedPeriod, got foundTime, endByDuration string) {
	t.Helper()
	assert.Equal(t, []string{want.Type, want.ID, want.Property}, []string{got.class, got.id, got.property})
	period, err := got.value.Period()
	begin, end := cmp.Or(want.TimePosition, want.BeginPosition, want.Begin), cmp.Or(want.TimePosition, want.EndPosition, want.End)
	if begin == nil {
		assert.ErrorContains(t, err, "0 positions")
		return
	}
	require.NoError(t, err)
	if want.Duration != "" && end.Text == "" { // the duration gives what the document leaves open
		end = &expectedInstant{Text: strings.TrimRight(endByDuration, "0"), Instant: endByDuration, Precision: "second"}
	}
	checkInstant(t, *begin, period.Begin)
	checkInstant(t, *end, period.End)
	assert.Equal(t, strings.Replace(want.Duration, "P0S", "PT0S", 1), period.Duration) // XML Schema requires the T
}

func TestRealDocumentsHaveTheirTimes(t *testing.T) {
	for name, want := range expectedGML3[expectedTimes](t, "time-") {
		t.Run(name, func(t *testing.T) {
			var doc gml.Document
			// A service's capabilities are refused unless the objects to read are named.
			var opts []gml.Option
			data := gml3File(t, name)
			if strings.Contains(string(data), ":Capabilities") {
				opts = append(opts, gml.FeatureNames("ObservationOffering"))
			}
			require.NoError(t, gml.Unmarshal(data, &doc, opts...))
			objects := appendTimedObjects(nil, doc.Roots)
			times := appendTimes(nil, gml.Property{Value: gml.Objects(objects...)})
			require.Len(t, times, len(want.Times))
			for i := range times {
				checkPeriod(t, want.Times[i], times[i], want.EndByDuration)
			}
			slices, tracks := slicesAndTracks(t, objects)
			assert.Equal(t, want.TimeSlices, slices)
			assert.Equal(t, want.Tracks, tracks)
		})
	}
}

func slicesAndTracks(t *testing.T, objects []*gml.Feature) (slices []expectedSlice, tracks []expectedTrack) {
	t.Helper()
	for _, f := range objects {
		for slice, err := range f.TimeSlices() {
			require.NoError(t, err)
			text := func(name string) string { return slice.Object.Get(name).String() }
			begin, end := slice.Period.Begin.Text, cmp.Or(slice.Period.End.Text, slice.Period.End.Indeterminate)
			if text("mfIdRef") == "" {
				slices = append(slices, expectedSlice{f.ID, text("interpretation"), text("sequenceNumber"), [2]string{begin, end}})
				continue
			}
			line, length := slice.Object.Geometry().(*gml.LineString).Coords, 0.0
			for i := 1; i < line.Len(); i++ {
				length += math.Hypot(line.At(i)[0]-line.At(i - 1)[0], line.At(i)[1]-line.At(i - 1)[1])
			}
			tracks = append(tracks, expectedTrack{text("mfIdRef"), begin, end, math.Round(length*1e9) / 1e9})
		}
	}
	return slices, tracks
}

func TestTimesBuiltInGoAreValid(t *testing.T) {
	const space = "urn:example:ferry"
	now := gml.InstantAt(time.Now())
	periods := []gml.Period{
		{Begin: now, End: now},
		{Begin: gml.Instant{Text: "2011-06-01T09:40-7:00"}},
		{End: gml.Instant{Text: "2011"}, Duration: "P2W"},
		{Begin: gml.Instant{Text: "0023-06", Frame: "#japanese", Era: "Heisei", Indeterminate: "before"}, End: gml.Instant{Indeterminate: "now"}},
	}
	historyOf := func(typ xml.Name) gml.Value {
		var slices []gml.TimeSlice
		for _, period := range periods {
			location := gml.Property{Name: xml.Name{Space: gml.Namespace, Local: "location"}, Value: gml.GeometryValue(gml.NewPoint(1, 2))}
			slices = append(slices, gml.TimeSlice{Period: period, Object: &gml.Feature{Type: typ, Name: "call", Properties: []gml.Property{location}}})
		}
		history, err := gml.HistoryValue(slices...)
		require.NoError(t, err)
		return history
	}
	ferry := (&gml.Feature{Type: xml.Name{Space: space, Local: "Ferry"}}).Add("history", historyOf(xml.Name{Space: space, Local: "Call"}))
	ferry.Properties = append(ferry.Properties, gml.Property{
		Name: xml.Name{Space: gml.Namespace, Local: "track"}, Value: historyOf(xml.Name{Space: gml.Namespace, Local: "MovingObjectStatus"}),
	})
	type Licence struct {
		XMLName xml.Name     `gml:"urn:example:ferry Licence"`
		Valid   gml.Period   `gml:"http://www.opengis.net/gml validTime"`
		Lapsed  *gml.Period  `gml:"lapsed"`
		Unset   gml.Period   `gml:"unset"`
		Seasons []gml.Period `gml:"season"`
	}
	derived, err := gml.SchemaOf(Licence{})
	require.NoError(t, err)
	for _, to := range []string{"gml3.1", "gml3.2"} {
		data, err := gml.Marshal(ferry, dialects[to], gml.Strict())
		require.NoError(t, err)
		requireValid(t, convert(t, write(t, t.TempDir(), "in.gml", data), to), to)

		dir := t.TempDir()
		files, err := derived.Files("out.xsd", dialects[to])
		require.NoError(t, err)
		for _, f := range files {
			write(t, dir, f.Name, f.Data)
		}
		data, err = gml.Marshal(Licence{Valid: periods[1], Seasons: periods}, dialects[to], gml.Strict())
		require.NoError(t, err)
		requireValid(t, write(t, dir, "out.gml", data), to)
	}
}
