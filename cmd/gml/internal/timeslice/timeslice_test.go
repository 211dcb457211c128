package timeslice

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/csvtable"
)

func tram(t *testing.T, content string) *gml.Feature {
	t.Helper()
	var f gml.Feature
	require.NoError(t, gml.Unmarshal([]byte(`<Tram xmlns="urn:example:tram" xmlns:gml="http://www.opengis.net/gml/3.2"
		xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="t">`+content+`</Tram>`), &f))
	return &f
}

func state(attrs, time, content string) string {
	return fmt.Sprintf(`<State %s><gml:validTime>%s</gml:validTime>%s</State>`, attrs, time, content)
}

func instant(attrs, text string) string {
	return fmt.Sprintf(`<gml:TimeInstant><gml:timePosition %s>%s</gml:timePosition></gml:TimeInstant>`, attrs, text)
}

func location(position string) string {
	return `<gml:location><gml:Point><gml:pos>` + position + `</gml:pos></gml:Point></gml:location>`
}

func split(t *testing.T, f *gml.Feature, links *gml.Resolver) (features []*gml.Feature, warnings []string) {
	t.Helper()
	warn := func(w *gml.Error) {
		assert.ErrorIs(t, w, gml.ErrHint)
		warnings = append(warnings, w.Error())
	}
	for made, err := range Of(f, links, warn) {
		require.NoError(t, err)
		features = append(features, made)
	}
	return features, warnings
}

func TestEachSliceIsAFeatureInEveryFormat(t *testing.T) {
	const open = `<gml:TimePeriod><gml:beginPosition>2011-06-01T10:05:00Z</gml:beginPosition>` +
		`<gml:endPosition indeterminatePosition="unknown"/></gml:TimePeriod>`
	f := tram(t, `<gml:name>Nine</gml:name><riders>0</riders><gml:history>`+
		state(`gml:id="t.slice2"`, instant("", "2011-06-01T09:40-7:00"), location("1 2")+`<riders>7</riders>`)+
		state("", open, location("3 4"))+`</gml:history><seats>48</seats>`)
	features, warnings := split(t, f, nil)
	assert.Empty(t, warnings)

	text, err := json.Marshal(new(gml.FeatureCollection).Add(features...))
	require.NoError(t, err)
	assert.JSONEq(t, `{"type":"FeatureCollection","features":[
		{"type":"Feature","id":"t.slice2","geometry":{"type":"Point","coordinates":[1,2]},"properties":{"name":"Nine","riders":"7","seats":"48",
			"begin":"2011-06-01T09:40:00-07:00","end":"2011-06-01T09:40:00-07:00","featureId":"t"}},
		{"type":"Feature","id":"t.slice2_","geometry":{"type":"Point","coordinates":[3,4]},"properties":{"name":"Nine","riders":"0","seats":"48",
			"begin":"2011-06-01T10:05:00Z","end":null,"featureId":"t"}}]}`, string(text))

	table := csvtable.New("", true, 0)
	for _, made := range features {
		table.Add(made)
	}
	var out bytes.Buffer
	w, err := table.Begin(&out, func(w *gml.Error) { t.Error(w) })
	require.NoError(t, err)
	for _, made := range features {
		require.NoError(t, w.Write(made))
	}
	require.NoError(t, w.Close())
	rows, err := csv.NewReader(&out).ReadAll()
	require.NoError(t, err)
	assert.Subset(t, rows[0], []string{"riders", "seats", "begin", "end", "featureId"})
	assert.Subset(t, rows[2], []string{"48", "2011-06-01T10:05:00Z", "t"})
}

func TestStaticIDsAreWrittenOnce(t *testing.T) {
	slice := state("", instant("", "2011-06-01T09:40:00Z"), "")
	f := tram(t, `<history>`+slice+slice+`</history><owner><Firm gml:id="firm"><sites><gml:MultiPoint gml:id="sites"><gml:pointMember>`+
		`<gml:Point gml:id="site"><gml:pos>1 2</gml:pos></gml:Point></gml:pointMember></gml:MultiPoint></sites></Firm></owner>`)
	before, err := gml.Marshal(f, gml.GML32)
	require.NoError(t, err)
	features, _ := split(t, f, nil)
	data, err := gml.Marshal(features, gml.GML32, gml.Strict())
	require.NoError(t, err)
	for _, id := range []string{`"firm"`, `"sites"`, `"site"`, `"t.slice1"`, `"t.slice2"`} {
		assert.Equal(t, 1, bytes.Count(data, []byte(id)), id)
	}
	assert.Equal(t, 2, bytes.Count(data, []byte(">1 2<")))
	after, err := gml.Marshal(f, gml.GML32)
	require.NoError(t, err)
	assert.Equal(t, string(before), string(after))
}

func TestWhatRFC3339CannotSayIsNotInvented(t *testing.T) {
	for _, c := range []struct{ attrs, text, begin, warning, kept string }{
		{"", "2011-06-01T09:40", "2011-06-01T09:40:00", "no zone", ""},
		{"", "2011-06", "2011-06", "no time of day", ""},
		{"", "12011-06-01T09:40:00Z", "12011-06-01T09:40:00Z", "a year", ""},
		{`frame="#julian"`, "1411-06-01T09:40:00Z", "", "no definite Gregorian date", "1411-06-01T09:40:00Z (#julian)"},
		{`indeterminatePosition="before"`, "2011", "", "no definite Gregorian date", "before 2011"},
		{`indeterminatePosition="now"`, "", "", "no definite Gregorian date", "now"},
	} {
		slice := state("", instant(c.attrs, c.text), "")
		features, warnings := split(t, tram(t, "<history>"+slice+slice+"</history>"), nil)
		assert.Equal(t, c.begin, features[1].Get("begin").String())
		assert.Equal(t, c.begin == "", features[1].Get("begin").Kind() == gml.KindNil)
		require.Len(t, warnings, 1)
		assert.Contains(t, warnings[0], c.warning)
		kept, _ := features[1].Get("validTime").Period()
		assert.Equal(t, c.kept, kept.Begin.String())
	}
}

func TestAnApplicationsOwnEndIsKept(t *testing.T) {
	features, warnings := split(t, tram(t, "<history>"+state("", instant("", "2011-06-01T09:40:00Z"), "")+"</history><end>Zoo</end>"), nil)
	assert.Equal(t, "Zoo", features[0].Get("feature_end").String())
	assert.Equal(t, "2011-06-01T09:40:00Z", features[0].Get("end").String())
	assert.Len(t, warnings, 1)
}

func TestAFeatureWithNoSlicesComesThrough(t *testing.T) {
	f := tram(t, "<history>long</history>")
	features, _ := split(t, f, nil)
	require.Len(t, features, 1)
	assert.Same(t, f, features[0])
}

func TestAnInstantOfAnotherFeatureNeedsLinks(t *testing.T) {
	f := tram(t, `<history><State><gml:validTime xlink:href="#i"/></State></history>`)
	var failure error
	for _, err := range Of(f, nil, nil) {
		failure = err
	}
	var link *gml.LinkError
	require.ErrorAs(t, failure, &link)

	links := gml.NewResolver(nil)
	links.Add(tram(t, `<built><gml:TimeInstant gml:id="i"><gml:timePosition>2009-01-02T03:04:05Z</gml:timePosition></gml:TimeInstant></built>`))
	features, _ := split(t, f, links)
	assert.Equal(t, "2009-01-02T03:04:05Z", features[0].Get("begin").String())
}

func TestATimeThatALinkLeadsToStays(t *testing.T) {
	const target = `<gml:TimeInstant gml:id="i"><gml:timePosition>2009-01-02T03:04:05Z</gml:timePosition></gml:TimeInstant>`
	f := tram(t, `<built xlink:href="#i"/><history>`+state("", target, "")+state("", instant("", "2011-06-01T09:40:00Z"), "")+`</history>`)
	features, _ := split(t, f, nil)
	written := gml.NewResolver(nil)
	written.Add(features[0])
	written.Add(features[1])
	assert.Empty(t, written.Dangling())
	assert.Equal(t, gml.KindAbsent, features[1].Get("validTime").Kind())
}

func TestATrajectoryHasNoPropertiesOfItsCollection(t *testing.T) {
	f := tram(t, `<sTBoundedBy offset="absolute"/><foliation><LinearTrajectory gml:id="l" mfIdRef="x"
		start="2011-06-01T09:00:00Z" end="2011-06-01T09:01:00Z"><gml:posList>1 1 2 3</gml:posList></LinearTrajectory></foliation>`)
	features, _ := split(t, f, nil)
	text, err := json.Marshal(features[0])
	require.NoError(t, err)
	assert.JSONEq(t, `{"type":"Feature","id":"l","geometry":{"type":"LineString","coordinates":[[1,1],[2,3]]},
		"properties":{"mfIdRef":"x","begin":"2011-06-01T09:00:00Z","end":"2011-06-01T09:01:00Z"}}`, string(text))
}
