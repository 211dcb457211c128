package gml_test

import (
	"fmt"
	"iter"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func sliceXML(id, time, content string) string {
	return own(`State gml:id="`+id+`"`, timeXML("validTime", time)+content)
}

// showSlices gives a line for each slice, and one for an error.
func showSlices(history iter.Seq2[gml.TimeSlice, error]) (lines []string) {
	for slice, err := range history {
		if err != nil {
			return append(lines, refused+err.Error())
		}
		lines = append(lines, slice.Object.ID+" "+showPeriod(slice.Period))
	}
	return lines
}

func sliceIDsAt(t *testing.T, f *gml.Feature, at string) string {
	t.Helper()
	holding, err := gml.TimeSlicesAt(f.TimeSlices(), rfc3339(t, at))
	require.NoError(t, err)
	var ids []string
	for _, slice := range holding {
		ids = append(ids, slice.Object.ID)
	}
	return strings.Join(ids, " ")
}

func TestTheSlicesOfEachKindOfDynamicFeature(t *testing.T) {
	first, second := sliceXML("s1", instantXML("2011"), ""), sliceXML("s2", periodXML("2012", "2013"), "")
	both := []string{"s1 2011 .. 2011", "s2 2012 .. 2013"}
	linked := sliceXML("s3", timeXML("TimePeriod", `<gml:begin xlink:href="#start"/>`), "")
	for content, want := range map[string][]string{
		timeXML("history", first+second):                                                                  both,
		own("history", first+second):                                                                      both,
		own("timeSlice", first) + own("timeSlice", second):                                                both,
		timeXML("track/MovingObjectStatus/validTime", instantXML("2011")):                                 {" 2011 .. 2011"},
		timeXML("track/MovingObjectStatus/timeStamp", instantXML("2011")):                                 {" 2011 .. 2011"},
		own("timeSlice", sliceXML("void", "", "")):                                                        {"void .."},
		own("spare", first) + `<a:timeSlice xlink:href="#s1"/>`:                                           both[:1],
		own("history", linked) + own("built", timeXML(`TimeInstant gml:id="start"/timePosition`, "2009")): {"s3 2009 .. unknown"},

		own("history", "long") + own("track/Rail/gauge", "1435") + `<a:track xlink:href="#t"/>` + own("part", first): nil,
		timeXML("history", first+own("State/riders", "3")+timeXML("MovingObjectStatus/validTime", aPoint)+second): {
			both[0], " ..", refused + `time slice 3: a Point is not a time (in /Fair/history, feature "fair")`,
		},
		own("history", sliceXML("bad", instantXML("June"), "")): {
			refused + `time slice "bad": "June" is not a date (in /Fair/history, feature "fair")`,
		},
	} {
		assert.Equal(t, want, showSlices(timedFeature(t, content).TimeSlices()), content)
	}
	assert.Empty(t, showSlices((*gml.Feature)(nil).TimeSlices()))
}

func TestAResolverGivesSlicesTheInstantsOfOtherFeatures(t *testing.T) {
	f := timedFeature(t, own("history/State", `<gml:validTime xlink:href="#start"/>`))
	var r *gml.Resolver
	assert.Contains(t, showSlices(r.TimeSlices(f))[0], `link "#start": its target is not at hand`)
	r = gml.NewResolver(nil)
	r.Add(timedFeature(t, own("built", timeXML(`TimeInstant gml:id="start"/timePosition`, "2009"))))
	assert.Equal(t, []string{" 2009 .. 2009"}, showSlices(r.TimeSlices(f)))
}

func TestASliceAtAnInstantHoldsUntilTheNext(t *testing.T) {
	stop := func(id, at string) string {
		return sliceXML(id, instantXML(at), timeXML("location", aPoint)+own("riders", "12"))
	}
	tram := timedFeature(t, own("history", stop("b", "2011-06-01T10:05-7:00")+stop("a", "2011-06-01T09:40-7:00")+
		sliceXML("depot", periodXML("2011-06-02", "2011-06-03"), ""))+own("seats", "48"))
	for at, want := range map[string]string{
		"2011-06-01T16:39:59Z": "", "2011-06-01T16:40:00Z": "a", "2011-06-01T17:04:59Z": "a", "2011-06-01T17:05:00Z": "b",
		"2011-06-03T12:00:00Z": "depot", "2011-06-04T00:00:00Z": "",
	} {
		assert.Equal(t, want, sliceIDsAt(t, tram, at), at)
	}
	julian := timedFeature(t, own("history", sliceXML("old", timeXML(`TimeInstant frame="#julian"/timePosition`, "1411"), "")))
	_, err := gml.TimeSlicesAt(julian.TimeSlices(), rfc3339(t, "2011-06-01T00:00:00Z"))
	assert.ErrorContains(t, err, `not in the Gregorian calendar (in /State, feature "old")`)
}

func TestWhichOfAIXMsSlicesHold(t *testing.T) {
	year := func(y int) string { return fmt.Sprint(y, "-01-01T00:00:00Z") }
	slice := func(id, time, interpretation string, sequence, correction int) string {
		return own("timeSlice", sliceXML(id, time, own("interpretation", interpretation)+
			own("sequenceNumber", fmt.Sprint(sequence))+own("correctionNumber", fmt.Sprint(correction))))
	}
	airport := timedFeature(t, slice("corrected", periodXML(year(2001), ""), "BASELINE", 1, 10)+
		slice("wrong", periodXML(year(2000), ""), "BASELINE", 1, 9)+
		slice("opening", instantXML(year(2001)), "PERMDELTA", 1, 0)+
		slice("renamed", instantXML(year(2008)), "PERMDELTA", 2, 0)+
		slice("rebuilt", periodXML(year(2010), year(2015)), "BASELINE", 2, 0)+
		slice("snow", periodXML(year(2002), year(2005)), "TEMPDELTA", 2, 0)+
		slice("works", periodXML(year(2003), year(2004)), "TEMPDELTA", 1, 0)+
		slice("strike", periodXML(year(2006), year(2007)), "TEMPDELTA", 3, 0)+
		slice("calledOff", "", "TEMPDELTA", 3, 1)+
		own("timeSlice", sliceXML("seen", instantXML(year(2011)), own("interpretation", "SNAPSHOT"))))
	for y, want := range map[int]string{
		2000: "", 2001: "corrected", 2003: "corrected works snow", 2004: "corrected snow", 2006: "corrected",
		2009: "corrected renamed", 2010: "rebuilt", 2011: "seen", 2012: "rebuilt", 2015: "",
	} {
		assert.Equal(t, want, sliceIDsAt(t, airport, year(y)), y)
	}
	assert.Len(t, showSlices(airport.TimeSlices()), 10)
}

func TestTrajectoriesAreTheSlicesOfMovingFeatures(t *testing.T) {
	bounds := func(offset string) string {
		return own(`sTBoundedBy offset="`+offset+`"`, timeXML("EnvelopeWithTimePeriod", timeXML("lowerCorner", "0 0")+
			timeXML("upperCorner", "9 9")+timeXML("beginPosition", "2011-06-01T09:00:00Z")+timeXML("endPosition", "2011-06-01T10:00:00Z")))
	}
	trajectory := func(id, of, start, end string) string {
		return own(fmt.Sprintf("LinearTrajectory gml:id=%q mfIdRef=%q start=%q end=%q", id, of, start, end),
			timeXML("posList", "1 1 2 3")+own("Attr", "walk"))
	}
	f := timedFeature(t, own("foliation", bounds("minute")+
		trajectory("x1", "x", "0", "1.5")+trajectory("y1", "y", "1", "5")+trajectory("x2", "x", "1.5", "3")))
	assert.Equal(t, "x1 2011-06-01T09:00:00Z .. 2011-06-01T09:01:30Z", showSlices(f.TimeSlices())[0])
	assert.Equal(t, "x2 y1", sliceIDsAt(t, f, "2011-06-01T09:02:00Z"))
	for slice, err := range f.TimeSlices() {
		require.NoError(t, err)
		assert.Equal(t, `<LinearTrajectory#x1 geometry=LineString(1,1 2,3) mfIdRef="x" Attr="walk">`, show(slice.Object))
		break
	}
	for content, want := range map[string]string{
		bounds("absolute") + own("foliation", trajectory("x1", "x", "2011", "2012")): "x1 2011 .. 2012",
		bounds("sec") + own("foliation", trajectory("x1", "x", "0", "soon")):         `end "soon" are not both offsets`,
		own("foliation", trajectory("x1", "x", "0", "1")):                            "there is no sTBoundedBy",
	} {
		assert.Contains(t, strings.Join(showSlices(timedFeature(t, content).TimeSlices()), "\n"), want)
	}
}

func TestAHistoryThatIsWrittenReadsBack(t *testing.T) {
	state := (&gml.Feature{Type: app("State"), ID: "s1"}).Add("riders", gml.Int(3)).Add("validTime", gml.Text("1999"))
	history, err := gml.HistoryValue(
		gml.TimeSlice{Period: gml.Period{Begin: gml.Instant{Text: "2011"}}, Object: state},
		gml.TimeSlice{Object: &gml.Feature{Type: app("State"), ID: "s2"}})
	require.NoError(t, err)
	assert.Equal(t, `<State#s1 riders="3":integer validTime="1999">`, show(state))
	for _, d := range []gml.Dialect{gml.GML2, gml.GML31, gml.GML32} {
		var f gml.Feature
		require.NoError(t, gml.Unmarshal(marshal(t, (&gml.Feature{Type: app("Tram"), ID: "t"}).Add("history", history), d), &f))
		assert.Equal(t, []string{"s1 2011 .. unknown", "s2 .."}, showSlices(f.TimeSlices()), d)
	}
	_, err = gml.HistoryValue(gml.TimeSlice{})
	require.ErrorContains(t, err, "time slice 1 has no Object")
	_, err = gml.HistoryValue(gml.TimeSlice{Period: gml.Period{Duration: "long"}, Object: state})
	assert.ErrorContains(t, err, `feature "s1"`)
}
