// This file finds the time slices of a dynamic feature.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/gml/gml/internal/calendar"
	"github.com/gml/gml/internal/xmlchar"
)

// TimeSlice is the state of a dynamic feature at some time. The zero value is none.
type TimeSlice struct {
	// Period is its validTime. It is zero if that is missing or empty, which is how AIXM cancels a slice.
	Period Period
	// Object has the properties that change. It shares them with the feature.
	Object *Feature
	// Property is the feature's property that holds the slice. [HistoryValue] does not look at it.
	Property xml.Name
}

// TimeSlices yields the slices of a dynamic feature in the order of the document: the objects with a validTime in a
// history, a track or AIXM's timeSlice. Those of a collection of OGC Moving Features are its trajectories. Any other
// feature has none. AIXM's corrections and deltas come as they are stated, and are not merged; see [TimeSlicesAt].
//
// Links within f are followed; for others see [Resolver.TimeSlices]. An error is an [*Error], and ends the sequence.
func (f *Feature) TimeSlices() iter.Seq2[TimeSlice, error] { return f.timeSlicesIn(nil) }

// timeSlicesIn is TimeSlices with the targets, which may be nil, of the links that lead out of f.
func (f *Feature) timeSlicesIn(outer timeTargets) iter.Seq2[TimeSlice, error] {
	return func(yield func(TimeSlice, error) bool) {
		if f == nil {
			return
		}
		targets := &ownTimeTargets{owner: f, outer: outer}
		for _, p := range f.Properties {
			found, err := f.timeSlicesOf(p, targets)
			for _, slice := range found {
				if !yield(slice, nil) {
					return
				}
			}
			if err != nil {
				fault := f.errorFor(err)
				fault.Path += "/" + p.Name.Local
				yield(TimeSlice{}, fault)
				return
			}
		}
	}
}

// timeSlicesOf returns the slices in a property of f, as far as the first that is at fault.
func (f *Feature) timeSlicesOf(p Property, targets timeTargets) (found []TimeSlice, err error) {
	switch p.Name.Local {
	case "foliation":
		return f.trajectoriesOf(p, targets)
	case "history", "track", "timeSlice":
	default:
		return nil, nil
	}
	// An application's history or track may be any other thing.
	mustHoldSlices := p.Name.Space == Namespace || p.Name.Local == "timeSlice"
	if href := p.Value.Href(); href != "" && mustHoldSlices {
		p.Value, targets, err = targets.timeTarget(href)
		if err != nil {
			return nil, &LinkError{href, err}
		}
	}
	objects := p.Value.objectsOrElements()
	hasTime := func(object *Feature) bool { return slices.ContainsFunc(object.Properties, isValidTime) }
	if !mustHoldSlices && !slices.ContainsFunc(objects, hasTime) {
		return nil, nil
	}
	for i, object := range objects {
		period, err := validTimeOf(object, targets)
		if err != nil {
			return found, timeSliceError(object, i, err)
		}
		found = append(found, TimeSlice{Period: period, Object: object, Property: p.Name})
	}
	return found, nil
}

// isValidTime reports whether p is the time of a slice. GML 3.0 called it timeStamp.
func isValidTime(p Property) bool {
	return p.Name.Local == "validTime" || p.Name == gmlName("timeStamp")
}

func validTimeOf(object *Feature, targets timeTargets) (Period, error) {
	i := slices.IndexFunc(object.Properties, isValidTime)
	if i < 0 || object.Properties[i].statesNoTime() {
		return Period{}, nil
	}
	return periodOf(object.Properties[i], targets)
}

// timeSliceError names a slice by its id, or else by its index in its property.
func timeSliceError(object *Feature, index int, cause error) error {
	if object.ID != "" {
		return fmt.Errorf("time slice %.80q: %w", object.ID, cause)
	}
	return fmt.Errorf("time slice %d: %w", index+1, cause)
}

// trajectoriesOf returns the slices in the foliation of a collection of Moving Features. Each has been read as a
// geometry of the application's own type, with its times and its moving feature in attributes.
func (f *Feature) trajectoriesOf(foliation Property, targets timeTargets) (found []TimeSlice, err error) {
	parts := foliation.Value.Properties()
	if foliation.Value.Kind() == KindGeometry {
		parts = []Property{foliation}
	}
	// The standard's examples have had the bounds in either place.
	bounds := allNamed(slices.Concat(parts, f.Properties), "sTBoundedBy")
	for _, part := range parts {
		g := part.Value.Geometry()
		if g == nil || attrValue(detailOf(g).Attrs, "mfIdRef") == "" {
			continue
		}
		object := trajectoryObject(g)
		period, err := trajectoryPeriod(detailOf(g).Attrs, bounds, targets)
		if err != nil {
			return found, timeSliceError(object, len(found), err)
		}
		found = append(found, TimeSlice{Period: period, Object: object, Property: foliation.Name})
	}
	return found, nil
}

// trajectoryObject takes a trajectory apart, into a plain geometry and the other properties of a slice.
func trajectoryObject(g Geometry) *Feature {
	detail, h := detailOf(g), g.head()
	object := &Feature{Type: detail.Element, ID: h.id}
	object.Add("geometry", GeometryValue(withHead(g, header{srs: h.srs})))
	object.Add("mfIdRef", declaredText(attrValue(detail.Attrs, "mfIdRef")))
	object.Properties = append(object.Properties, detail.Properties...)
	lift(object)
	return object
}

// trajectoryPeriod reads a start and an end, which count from the begin of the bounds unless those call them absolute.
func trajectoryPeriod(attrs []xml.Attr, bounds []Property, targets timeTargets) (Period, error) {
	if bounds == nil {
		return Period{}, errors.New("there is no sTBoundedBy to say what its start and end count from")
	}
	start, end := xmlchar.Trim(attrValue(attrs, "start")), xmlchar.Trim(attrValue(attrs, "end"))
	unit := cmp.Or(bounds[0].Attr("offset"), "sec")
	switch unit {
	case "absolute":
		return Period{Begin: Instant{Text: start}, End: Instant{Text: end}}.completed()
	case "sec":
		unit = "second"
	}
	whole, err := periodOf(bounds[0], targets)
	if err == nil {
		_, err = whole.Begin.Time()
	}
	if err != nil {
		return Period{}, fmt.Errorf("sTBoundedBy: %w", err)
	}
	toStart, hasStart := calendar.ParseInterval(start, unit, "", "")
	toEnd, hasEnd := calendar.ParseInterval(end, unit, "", "")
	if !hasStart || !hasEnd {
		return Period{}, fmt.Errorf("its start %.60q and end %.60q are not both offsets in the unit %.60q", start, end, unit)
	}
	origin, _ := whole.Begin.moment() // it has a Time
	origin.Precision = calendar.Second
	return Period{Begin: Instant{Text: origin.Add(toStart).String()}, End: Instant{Text: origin.Add(toEnd).String()}}, nil
}
