package gml_test

import (
	"encoding/xml"
	"fmt"
	"time"

	"github.com/gml/gml"
)

const ferryDocument = `<Ferry xmlns="urn:example:ferry" xmlns:gml="http://www.opengis.net/gml/3.2"
    xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="ferry">
  <licence><gml:TimePeriod gml:id="licence">
    <gml:beginPosition>2024-04</gml:beginPosition>
    <gml:endPosition indeterminatePosition="unknown"/>
    <gml:duration>P6M</gml:duration>
  </gml:TimePeriod></licence>
  <firstTrip xlink:href="#departure"/>
  <history>
    <Call gml:id="quay">
      <gml:validTime><gml:TimeInstant gml:id="departure"><gml:timePosition>2024-05-01T08:00:00Z</gml:timePosition></gml:TimeInstant></gml:validTime>
      <passengers>31</passengers>
    </Call>
    <Call gml:id="island">
      <gml:validTime><gml:TimeInstant gml:id="arrival"><gml:timePosition>2024-05-01T08:45:00Z</gml:timePosition></gml:TimeInstant></gml:validTime>
      <passengers>12</passengers>
    </Call>
  </history>
</Ferry>`

func readFerry() *gml.Feature {
	var ferry gml.Feature
	check(gml.Unmarshal([]byte(ferryDocument), &ferry))
	return &ferry
}

func ExampleValue_Period() {
	ferry := readFerry()

	period, err := ferry.Get("licence").Period()
	check(err)
	begin, err := period.Begin.Time()
	check(err)
	fmt.Println(begin.Format(time.DateOnly), period.Begin.Precision(), period.End)
	// Output: 2024-04-01 month 2024-10
}

func ExampleResolver_Period() {
	ferry := readFerry()

	resolver := gml.NewResolver(nil)
	resolver.Add(ferry)
	period, err := resolver.Period(ferry.Get("firstTrip"))
	check(err)
	fmt.Println(period.Begin)
	// Output: 2024-05-01T08:00:00Z
}

func ExamplePeriod() {
	type Ferry struct {
		Licence   gml.Period  `gml:"licence"`
		FirstTrip *gml.Period `gml:"firstTrip"`
	}
	var ferry Ferry
	check(gml.Unmarshal([]byte(ferryDocument), &ferry))
	fmt.Println(ferry.Licence.Duration, ferry.FirstTrip.Begin)
	// Output: P6M 2024-05-01T08:00:00Z
}

func ExampleFeature_TimeSlices() {
	ferry := readFerry()

	for slice, err := range ferry.TimeSlices() {
		check(err)
		fmt.Println(slice.Period.Begin, slice.Object.Get("passengers"))
	}
	holding, err := gml.TimeSlicesAt(ferry.TimeSlices(), time.Date(2024, 5, 1, 8, 30, 0, 0, time.UTC))
	check(err)
	for _, slice := range holding {
		fmt.Println(slice.Object.ID)
	}
	// Output:
	// 2024-05-01T08:00:00Z 31
	// 2024-05-01T08:45:00Z 12
	// quay
}

func ExampleHistoryValue() {
	const space = "urn:example:ferry"

	licence, err := gml.PeriodValue(gml.Period{Begin: gml.Instant{Text: "2024-04"}, Duration: "P6M"})
	check(err)
	departure := gml.InstantAt(time.Date(2024, 5, 1, 8, 0, 0, 0, time.UTC))
	call := &gml.Feature{Type: xml.Name{Space: space, Local: "Call"}, ID: "quay"}
	history, err := gml.HistoryValue(gml.TimeSlice{
		Period: gml.Period{Begin: departure, End: departure},
		Object: call.Add("passengers", gml.Int(31)),
	})
	check(err)
	ferry := &gml.Feature{Type: xml.Name{Space: space, Local: "Ferry"}, ID: "ferry"}
	data, err := gml.Marshal(ferry.Add("licence", licence).Add("history", history), gml.GML32)
	check(err)

	var again gml.Feature
	check(gml.Unmarshal(data, &again))
	fmt.Println(again.Get("licence").Get("endPosition"), again.Get("history").Get("validTime").Get("timePosition"))
	// Output: 2024-10 2024-05-01T08:00:00Z
}
