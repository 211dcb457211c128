// This file makes GML's objects of periods and time slices.

package gml

import (
	"fmt"
	"slices"
)

// PeriodValue returns a value that holds p as a TimePeriod, or as a TimeInstant if its ends are one position and it has no
// Duration. It is valid in GML 3.1 and 3.2. An end that is zero follows from the Duration, or else is unknown.
// The zero Period gives an absent value. It is an error if a Text, Indeterminate or Duration is not as GML allows.
func PeriodValue(p Period) (Value, error) {
	if p == (Period{}) {
		return Value{}, nil
	}
	p, err := p.completed()
	if err != nil {
		return Value{}, err
	}
	// With two unknown ends, nothing says that they are the same.
	isInstant := p.Begin == p.End && p.Duration == "" && !p.Begin.isOpen()
	if isInstant {
		return gmlObject("TimeInstant", p.Begin.property("timePosition")), nil
	}
	properties := []Property{p.Begin.property("beginPosition"), p.End.property("endPosition")}
	if p.Duration != "" {
		properties = append(properties, gmlProperty("duration", Text(p.Duration)))
	}
	return gmlObject("TimePeriod", properties...), nil
}

func (i Instant) property(name string) Property {
	return gmlProperty(name, declaredText(i.spelling()),
		"frame", i.Frame, "calendarEraName", i.Era, "indeterminatePosition", i.Indeterminate)
}

// HistoryValue returns the value for the property "history" of a dynamic feature, or an absent one for no slices.
// It holds a copy of each Object, with the Period as its gml:validTime. The copies share the values of the other properties.
func HistoryValue(history ...TimeSlice) (Value, error) {
	objects := make([]*Feature, len(history))
	for i, slice := range history {
		if slice.Object == nil || slice.Object.Type.Local == "" {
			return Value{}, fmt.Errorf("time slice %d has no Object with a Type", i+1)
		}
		valid, err := PeriodValue(slice.Period)
		if err != nil {
			return Value{}, slice.Object.errorFor(err)
		}
		if valid.Kind() == KindAbsent { // a slice is known by that property
			valid = Text("")
		}
		others := slices.DeleteFunc(slices.Clone(slice.Object.Properties), isValidTime)
		objects[i] = new(*slice.Object)
		objects[i].Properties = slices.Insert(others, 0, gmlProperty("validTime", valid))
	}
	return Objects(objects...), nil
}
