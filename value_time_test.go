package gml_test

import (
	"encoding/xml"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// timeXML nests elements of GML, each name with any attributes, around content.
func timeXML(path, content string) string {
	tags := strings.ReplaceAll(own(path, "\x00"), "<a:", "<gml:")
	return strings.Replace(strings.ReplaceAll(tags, "</a:", "</gml:"), "\x00", content, 1)
}

func instantXML(text string) string { return timeXML("TimeInstant/timePosition", text) }

func periodXML(begin, end string) string {
	return timeXML("TimePeriod", timeXML("beginPosition", begin)+timeXML("endPosition", end))
}

func timedFeature(t *testing.T, content string) *gml.Feature {
	t.Helper()
	var f gml.Feature
	require.NoError(t, gml.Unmarshal([]byte(v32(own(`Fair gml:id="fair"`, content))), &f))
	return &f
}

func showPeriod(p gml.Period) string {
	return strings.TrimSpace(p.Begin.String() + " .. " + p.End.String() + " " + p.Duration)
}

func rfc3339(t *testing.T, text string) time.Time {
	t.Helper()
	at, err := time.Parse(time.RFC3339, text)
	require.NoError(t, err)
	return at
}

func TestEachFormOfTimeGivesItsPeriod(t *testing.T) {
	begin := timeXML("beginPosition", "2011-06-01")
	node := func(text string) string { return timeXML("TimeNode/position", instantXML(text)) }
	nodes := timeXML("start", node("2011")) + timeXML("end", node("2012"))
	corners := timeXML("lowerCorner", "0 0") + timeXML("upperCorner", "1 1")
	for content, want := range map[string]string{
		"2011-06-01": "2011-06-01 .. 2011-06-01",
		instantXML("\n  2011-06-01T08:15:02\n  "): "2011-06-01T08:15:02 .. 2011-06-01T08:15:02",
		instantXML("2011-06-01T09:40-7:00"):       "2011-06-01T09:40:00-07:00 .. 2011-06-01T09:40:00-07:00",
		instantXML("09:40:00"):                    "09:40:00 .. 09:40:00",
		timeXML("timePosition", "2011"):           "2011 .. 2011",
		periodXML("2011", "2012-03"):              "2011 .. 2012-03",
		timeXML("TimePeriod", begin+`<gml:end xlink:href="urn:ogc:def:nil:OGC::missing"/>`): "2011-06-01 .. unknown",
		periodXML("2011", ""):       "2011 .. unknown",
		periodXML("Unknown", "now"): "unknown .. now",
		timeXML("TimePeriod", timeXML("begin", instantXML("2011"))+timeXML("end", instantXML("2012"))):             "2011 .. 2012",
		timeXML("TimePeriod", begin+`<gml:end nilReason="missing"/>`):                                              "2011-06-01 .. unknown",
		timeXML("TimePeriod", begin+timeXML(`endPosition indeterminatePosition="after"`, "2012")):                  "2011-06-01 .. after 2012",
		timeXML("TimePeriod", begin+timeXML("duration", "P9D")):                                                    "2011-06-01 .. 2011-06-10 P9D",
		timeXML("TimePeriod", timeXML("end", instantXML("2011-06-10"))+timeXML("duration", "P9D")):                 "2011-06-01 .. 2011-06-10 P9D",
		timeXML("TimePeriod", begin+timeXML(`timeInterval unit="hour"`, "1.5")):                                    "2011-06-01 .. 2011-06-01T01:30:00 PT1H30M",
		timeXML("TimePeriod", begin+timeXML("endPosition", "now")+timeXML("duration", "P1D")):                      "2011-06-01 .. now P1D",
		timeXML("TimePeriod", begin+timeXML("endPosition", "2012")+timeXML("duration", "long")):                    "2011-06-01 .. 2012",
		timeXML(`TimePeriod frame="#julian"`, begin+timeXML("duration", "P9D")):                                    "2011-06-01 (#julian) .. unknown P9D",
		timeXML(`TimeInstant/timePosition frame="ISO-8601"`, "2011"):                                               "2011 .. 2011",
		timeXML(`TimeInstant frame="#gps"/timePosition`, "1640.5"):                                                 "1640.5 (#gps) .. 1640.5 (#gps)",
		timeXML(`TimeInstant/timePosition calendarEraName="Heisei"`, "0023"):                                       "0023 (Heisei) .. 0023 (Heisei)",
		timeXML("EnvelopeWithTimePeriod", corners+begin+timeXML("endPosition", "2012")):                            "2011-06-01 .. 2012",
		timeXML("EnvelopeWithTimePeriod", corners+timeXML("timePosition", "2011")+timeXML("timePosition", "2012")): "2011 .. 2012",
		node("2011"):               "2011 .. 2011",
		timeXML("TimeEdge", nodes): "2011 .. 2012",
		timeXML("TimeEdge", "<gml:start/><gml:end/>"+timeXML("extent", periodXML("2013", "2014"))): "2013 .. 2014",

		"":                                      refused + `"" is not a time`,
		"soon":                                  refused + `"soon" is not a date`,
		instantXML("2011-02-29"):                refused + `"2011-02-29" is not a date`,
		aPoint:                                  refused + "a Point is not a time",
		own("Stay/end", "2011"):                 refused + "a Stay is not a time",
		"<gml:TimeInstant gml:id='i'/>":         refused + "the TimeInstant has 0 positions",
		instantXML("2011") + instantXML("2012"): refused + "2 objects",
		timeXML("TimePeriod", begin+begin):      refused + "an end twice",
		timeXML("TimePeriod/begin", periodXML("2011", "2012")):                    refused + "a TimePeriod stands where an instant must",
		timeXML("TimePeriod", begin+timeXML("duration", "-P1D")):                  refused + `the duration "-P1D"`,
		timeXML("TimePeriod", begin+timeXML(`timeInterval unit="month"`, "0.5")):  refused + `the timeInterval "0.5 month"`,
		timeXML(`TimeInstant/timePosition indeterminatePosition="about"`, "2011"): refused + `"about" is none of`,
	} {
		for _, version := range []func(string) string{v2, v32} {
			var f gml.Feature
			require.NoError(t, gml.Unmarshal([]byte(version(own(`Fair gml:id="fair"/open`, content))), &f), content)
			period, err := f.Get("open").Period()
			if text, ok := strings.CutPrefix(want, refused); ok {
				assert.ErrorContains(t, err, text, content)
				assert.Zero(t, period, content)
				continue
			}
			assert.NoError(t, err, content)
			assert.Equal(t, want, showPeriod(period), content)
		}
	}
}

func TestATimeObjectMayBeNestedPropertiesAndItsYearANumber(t *testing.T) {
	name := func(local string) xml.Name { return xml.Name{Space: gml.Namespace, Local: local} }
	position := gml.Property{Name: name("timePosition"), Value: gml.Int(1987)}
	period, err := gml.Nested(gml.Property{Name: name("TimeInstant"), Value: gml.Nested(position)}).Period()
	require.NoError(t, err)
	assert.Equal(t, "1987 .. 1987", showPeriod(period))
}

func TestOnlyADefiniteGregorianDateHasATime(t *testing.T) {
	at := gml.Instant{Text: "2011-06-01T09:40-7:00", Frame: "http://www.opengis.net/def/uom/ISO-8601/0/Gregorian"}
	got, err := at.Time()
	require.NoError(t, err)
	assert.Equal(t, "2011-06-01T09:40:00-07:00", got.Format(time.RFC3339))
	assert.Equal(t, "minute", at.Precision())
	assert.True(t, at.HasZone())
	assert.False(t, gml.Instant{Text: "2011-06"}.HasZone())
	assert.Empty(t, gml.Instant{Text: "2011-06", Frame: "#julian"}.Precision())
	for at, want := range map[gml.Instant]string{
		{}:                                      "is not a date",
		{Text: "09:40:00"}:                      "is not a date",
		{Text: "2011", Frame: "#julian"}:        `in "#julian", not in the Gregorian calendar`,
		{Text: "2011", Era: "BC"}:               "not in the Gregorian calendar",
		{Text: "2011", Indeterminate: "before"}: `"before 2011" is indeterminate`,
	} {
		_, err := at.Time()
		assert.ErrorContains(t, err, want)
	}
}

func TestWhatAPeriodContains(t *testing.T) {
	at := func(text string) gml.Instant { return gml.Instant{Text: text} }
	vague := func(how, text string) gml.Instant { return gml.Instant{Text: text, Indeterminate: how} }
	const noon, midnight = "2011-06-10T12:00:00Z", "2011-06-11T00:00:00Z"
	for _, c := range []struct {
		period     gml.Period
		time, want string
	}{
		{gml.Period{}, noon, "no"},
		{gml.Period{Begin: at(noon), End: at(midnight)}, noon, "yes"},
		{gml.Period{Begin: at(noon), End: at(midnight)}, midnight, "no"},
		{gml.Period{Begin: at(midnight)}, noon, "no"},
		{gml.Period{Begin: at(noon)}, midnight, "yes"},
		{gml.Period{End: at(midnight)}, noon, "yes"},
		{gml.Period{Begin: at("2011"), End: at("2011-06-10")}, noon, "yes"},
		{gml.Period{Begin: at("2011"), End: at("2011-06-10")}, midnight, "no"},
		{gml.Period{Begin: at("2011-06-01"), Duration: "P9D"}, noon, "no"},
		{gml.Period{Begin: at("2011-06-01"), End: at("2011-06-10"), Duration: "P10D"}, noon, "yes"},
		{gml.Period{Begin: at(noon), End: at(noon)}, noon, "yes"},
		{gml.Period{Begin: at(noon), End: at(noon)}, "2011-06-10T12:00:00.5Z", "no"},
		{gml.Period{Begin: at("2011-06"), End: at("2011-06")}, noon, "yes"},
		{gml.Period{Begin: at("2011"), End: vague("now", "")}, noon, "yes"},
		{gml.Period{Begin: at("2011"), End: vague("now", "")}, "9000-01-01T00:00:00Z", "no"},
		{gml.Period{Begin: vague("before", "2011"), End: vague("after", "2012")}, noon, "yes"},
		{gml.Period{Begin: vague("after", "2012")}, noon, "no"},
		{gml.Period{End: vague("before", "2010")}, noon, "no"},
		{gml.Period{Begin: vague("after", "2009"), End: at("2010")}, noon, "no"},
		{gml.Period{Begin: vague("before", "2012")}, noon, "either side"},
		{gml.Period{Begin: at("2009"), End: vague("after", "2010")}, noon, "either side"},
		{gml.Period{Begin: vague("unknown", "")}, noon, "unknown"},
		{gml.Period{Begin: gml.Instant{Text: "2011", Frame: "#julian"}}, noon, "not in the Gregorian"},
	} {
		got, err := c.period.Contains(rfc3339(t, c.time))
		assert.Equal(t, c.want == "yes", got, "%v at %s", c.period, c.time)
		if c.want == "yes" || c.want == "no" {
			assert.NoError(t, err, c.period)
		} else {
			assert.ErrorContains(t, err, c.want, c.period)
		}
	}
}

func TestALinkedInstantNeedsAResolver(t *testing.T) {
	start := timeXML("begin", instantXML("2010-04-05T20:10-06:00"))
	for _, end := range []string{`<gml:end xlink:href="#close"/>`, timeXML("end/TimeInstant", `<gml:timePosition xlink:href="#close"/>`)} {
		f := timedFeature(t, own("closed", timeXML(`TimeInstant gml:id="close"/timePosition`, "2011"))+own("open", timeXML("TimePeriod", start+end)))
		_, err := f.Get("open").Period()
		var link *gml.LinkError
		require.ErrorAs(t, err, &link)
		assert.Equal(t, "#close", link.Href)

		r := gml.NewResolver(nil)
		_, err = r.Period(f.Get("open"))
		require.ErrorContains(t, err, `link "#close": nothing in the document has that id`)
		r.Add(f)
		period, err := r.Period(f.Get("open"))
		require.NoError(t, err)
		assert.Equal(t, "2010-04-05T20:10:00-06:00 .. 2011", showPeriod(period))
		_, err = r.Period(gml.Link("#fair"))
		assert.EqualError(t, err, `link "#fair": a Fair is not a time`)
	}
}

func TestALinkInAnotherDocumentLeadsWithinThatOne(t *testing.T) {
	instant := func(year string) string { return own("at", timeXML(`TimeInstant gml:id="i"/timePosition`, year)) }
	other := timedFeature(t, instant("1950")+own("open", timeXML(`TimePeriod gml:id="p"`, `<gml:begin xlink:href="#i"/>`)))
	r := gml.NewResolver(func(string) (*gml.Document, error) { return &gml.Document{Roots: []gml.Member{{Feature: other}}}, nil })
	r.Add(timedFeature(t, instant("2011")))
	period, err := r.Period(gml.Link("other.gml#p"))
	require.NoError(t, err)
	assert.Equal(t, "1950 .. unknown", showPeriod(period))
}

func TestATimeThatIsGivenByItselfIsAnError(t *testing.T) {
	linked := timedFeature(t, own("at", timeXML(`TimeInstant gml:id="i"`, `<gml:timePosition xlink:href="#i"/>`)))
	_, err := linked.Get("at").Period()
	require.ErrorContains(t, err, "given by itself")
	held := &gml.Feature{Type: xml.Name{Space: gml.Namespace, Local: "TimeNode"}}
	_, err = gml.Objects(held.Add("position", gml.Objects(held))).Period()
	require.ErrorContains(t, err, "given by itself")
}

func TestAPeriodThatIsWrittenReadsBack(t *testing.T) {
	noon := gml.InstantAt(rfc3339(t, "2011-06-10T12:00:00.25+02:00"))
	era := gml.Instant{Text: "0023-06", Frame: "#japanese", Era: "Heisei", Indeterminate: "before"}
	for period, want := range map[gml.Period]string{
		{Begin: noon, End: noon}: "TimeInstant 2011-06-10T12:00:00.25+02:00 .. 2011-06-10T12:00:00.25+02:00",
		{Begin: noon}:            "TimePeriod 2011-06-10T12:00:00.25+02:00 .. unknown",
		{End: gml.Instant{Text: "2011"}, Duration: "P24M"}:   "TimePeriod 2009 .. 2011 P2Y",
		{Begin: era, End: gml.Instant{Indeterminate: "now"}}: "TimePeriod before 0023-06 (Heisei #japanese) .. now",
	} {
		v, err := gml.PeriodValue(period)
		require.NoError(t, err)
		for _, d := range []gml.Dialect{gml.GML2, gml.GML31, gml.GML32} {
			var f gml.Feature
			require.NoError(t, gml.Unmarshal(marshal(t, (&gml.Feature{Type: app("Fair"), ID: "f"}).Add("open", v), d), &f))
			got, err := f.Get("open").Period()
			require.NoError(t, err)
			assert.Equal(t, want, v.Objects()[0].Type.Local+" "+showPeriod(got), d)
		}
	}
	for _, bad := range []gml.Period{{Begin: gml.Instant{Text: "June"}}, {End: gml.Instant{Indeterminate: "soon"}}, {Duration: "6 days"}} {
		_, err := gml.PeriodValue(bad)
		assert.Error(t, err, bad)
	}
}

func TestAStructFieldMayBeAPeriod(t *testing.T) {
	type Fair struct {
		Open    gml.Period   `gml:"open"`
		Closed  *gml.Period  `gml:"closed"`
		Never   *gml.Period  `gml:"never"`
		Unset   gml.Period   `gml:"unset"`
		Shows   []gml.Period `gml:"show"`
		Founded gml.Period   `gml:"origin>founded"`
	}
	doc := v32(own(`Fair gml:id="f"`, `<a:closed xlink:href="#last"/><a:never xsi:nil="true"/>`+own("open", periodXML("2011", "2012"))+
		own("show", "2011-06-01")+own("show", timeXML(`TimeInstant gml:id="last"/timePosition`, "2012"))+
		own(`origin/founded frame="#julian"`, "1411")))
	instant := func(at gml.Instant) gml.Period { return gml.Period{Begin: at, End: at} }
	last := instant(gml.Instant{Text: "2012"})
	want := Fair{
		Open: gml.Period{Begin: gml.Instant{Text: "2011"}, End: last.End}, Closed: &last,
		Shows: []gml.Period{instant(gml.Instant{Text: "2011-06-01"}), last}, Founded: instant(gml.Instant{Text: "1411", Frame: "#julian"}),
	}
	var got, again Fair
	require.NoError(t, gml.Unmarshal([]byte(doc), &got))
	assert.Equal(t, want, got)

	schema, err := gml.SchemaOf(Fair{})
	require.NoError(t, err)
	written := marshal(t, got, gml.GML32)
	assert.NotContains(t, string(written), "unset")
	require.NoError(t, gml.Unmarshal(written, &again, schema, gml.Strict()))
	assert.Equal(t, want, again)

	requirePlaced(t, gml.Unmarshal([]byte(strings.Replace(doc, "2011-06-01", "June", 1)), &got), `"June" is not a date`)
	_, err = gml.Marshal(Fair{Open: gml.Period{Duration: "long"}})
	assert.ErrorContains(t, err, "field Fair.Open")
}

func TestAStructSeesNoInstantOfAnotherFeature(t *testing.T) {
	type Thing struct{ At gml.Period }
	var things []Thing
	doc := collection(own("at", timeXML(`TimeInstant gml:id="i"/timePosition`, "2011"))+`<a:also xlink:href="#i"/>`, `<a:at xlink:href="#i"/>`)
	var link *gml.LinkError
	require.ErrorAs(t, gml.Unmarshal([]byte(doc), &things), &link)
	assert.Equal(t, "#i", link.Href)
}

func TestAPeriodMayBeAWholeDocument(t *testing.T) {
	var period, again gml.Period
	require.NoError(t, gml.Unmarshal([]byte(v32(periodXML("2011", "2012"))), &period))
	assert.Equal(t, "2011 .. 2012", showPeriod(period))
	require.NoError(t, gml.Unmarshal(marshal(t, period, gml.GML32), &again))
	assert.Equal(t, period, again)
	require.ErrorContains(t, gml.Unmarshal([]byte(v32(own(`Fair gml:id="f"/open`, "2011"))), &period), "a Fair is not a time")
	_, err := gml.Marshal(gml.Period{})
	assert.ErrorContains(t, err, "zero Period")
}

func FuzzPeriod(f *testing.F) {
	f.Add(periodXML("2011", "2012-03-04T05:06-7:00"))
	f.Add(timeXML(`TimePeriod gml:id="p"`, timeXML("begin", instantXML("9999"))+`<gml:end xlink:href="#p"/>`+timeXML("duration", "P1Y")))
	f.Add(timeXML("TimePeriod", timeXML("beginPosition", "9999")+timeXML("duration", "P1Y")))
	f.Fuzz(func(t *testing.T, content string) {
		var fair gml.Feature
		if gml.Unmarshal([]byte(v32(own(`Fair gml:id="f"/open`, content))), &fair) != nil {
			return
		}
		period, err := fair.Get("open").Period()
		if err != nil {
			return
		}
		v, err := gml.PeriodValue(period)
		require.NoError(t, err)
		again, err := v.Period()
		require.NoError(t, err)
		require.Equal(t, showPeriod(period), showPeriod(again))
	})
}
