// This file reads a period from GML's time objects, and follows the links among them.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/calendar"
	"github.com/gml/gml/internal/xmlchar"
)

// Period reads a TimeInstant, TimePeriod, TimeNode, TimeEdge or EnvelopeWithTimePeriod, or text that is a date.
// An instant gives equal ends. An end with no position follows from the duration, or else is unknown.
//
// A link that leads out of v is a [*LinkError]; see [Resolver.Period]. Call it on the value that holds the object and
// not on a timePosition within, since a Value does not have the attribute that names its frame.
func (v Value) Period() (Period, error) { return v.periodIn(nil) }

// periodIn is Period with the targets, which may be nil, of the links that lead out of v.
func (v Value) periodIn(outer timeTargets) (Period, error) {
	p := Property{Value: v}
	return periodOf(p, &ownTimeTargets{owner: &Feature{Properties: []Property{p}}, outer: outer})
}

// timeReader is a place on the way from a property to a position in time.
type timeReader struct {
	targets timeTargets
	frame   string // of the objects around the place
	steps   int
}

// mostTimeSteps is far more than the longest sensible way, from a linked edge by its node and instant to a position.
const mostTimeSteps = 64

var errTimeCycle = errors.New("the time is given by itself, or through too many links")

func periodOf(p Property, targets timeTargets) (Period, error) {
	period, err := timeReader{targets: targets}.period(p, false)
	if err != nil {
		return Period{}, err
	}
	return period.completed()
}

// period reads what a property holds. For an end of another period, only an instant will do.
func (r timeReader) period(p Property, isEnd bool) (Period, error) {
	r.steps++
	if r.steps > mostTimeSteps {
		return Period{}, errTimeCycle
	}
	r.frame = cmp.Or(xmlchar.Trim(p.Attr("frame")), r.frame)
	switch kind := p.Value.Kind(); {
	case isEnd && p.statesNoTime():
		return Period{}, nil
	case p.statesNoTime():
		return Period{}, p.Value.notA("a time")
	case kind == KindLink:
		return r.linked(p.Value.Href(), isEnd)
	case kind.simple() || kind == KindNil:
		at := r.position(p)
		return Period{Begin: at, End: at}, nil
	}
	object, err := timeObjectIn(p.Value)
	if err != nil {
		return Period{}, err
	}
	return r.object(object, isEnd)
}

// statesNoTime reports whether p is absent, nil or empty, and does not say that it is indeterminate.
func (p Property) statesNoTime() bool {
	kind := p.Value.Kind()
	isVoid := kind == KindAbsent || kind == KindNil || p.Value.isEmptyText()
	return (isVoid || isLinkToNil(p.Value.Href())) && p.Attr("indeterminatePosition") == ""
}

// isLinkToNil reports whether a link is one of the OGC's names for a missing value.
func isLinkToNil(href string) bool {
	return strings.HasPrefix(href, "urn:ogc:def:nil:") || strings.HasPrefix(href, "http://www.opengis.net/def/nil/")
}

func (r timeReader) linked(href string, isEnd bool) (Period, error) {
	target, targets, err := r.targets.timeTarget(href)
	if err != nil {
		return Period{}, &LinkError{href, err}
	}
	r.targets = targets
	period, err := r.period(Property{Value: target}, isEnd)
	if _, named := errors.AsType[*LinkError](err); err != nil && !named {
		err = &LinkError{href, err}
	}
	return period, err
}

func (r timeReader) position(p Property) Instant {
	at := Instant{
		Text:          p.Value.token(),
		Indeterminate: strings.ToLower(xmlchar.Trim(p.Attr("indeterminatePosition"))),
		Frame:         r.frame,
		Era:           xmlchar.Trim(p.Attr("calendarEraName")),
	}
	if at.isGregorian() {
		at.Frame, at.Era = "", ""
	}
	word := strings.ToLower(at.Text)
	isWord := word == timeNow || word == timeUnknown // as sensor services write it, in place of the attribute
	if isWord && at.Indeterminate == "" {
		at.Text, at.Indeterminate = "", word
	}
	return at
}

// timeObjectIn returns the one object in v, which is not simple.
func timeObjectIn(v Value) (*Feature, error) {
	if g := v.Geometry(); g != nil {
		detail := detailOf(g)
		return &Feature{Type: xml.Name{Local: g.class()}, Attrs: detail.Attrs, Properties: detail.Properties}, nil
	}
	if slices.ContainsFunc(v.Properties(), isTimePosition) { // the property is of an instant's or a period's type itself
		return &Feature{Properties: v.Properties()}, nil
	}
	objects := v.objectsOrElements()
	if len(objects) != 1 {
		return nil, fmt.Errorf("the value holds %d objects, not one time", len(objects))
	}
	return objects[0], nil
}

// isTimePosition reports whether p shows its owner to be a time object, whatever that is called.
func isTimePosition(p Property) bool {
	switch p.Name.Local {
	case "timePosition", "beginPosition", "endPosition":
		return true
	case "begin", "end":
		return p.Name.Space == Namespace
	}
	return false
}

// timeParts returns the property that gives a time object its position, or the two that give its ends.
func timeParts(object *Feature) ([]Property, error) {
	switch typ := object.Type.Local; {
	case typ == "TimeNode":
		return allNamed(object.Properties, "position"), nil
	case typ == "TimeEdge":
		if whole := slices.DeleteFunc(allNamed(object.Properties, "extent"), Property.statesNoTime); len(whole) == 1 {
			return whole, nil
		}
	case typ == "TimeInstant" || object.Get("timePosition").data != nil: // GML 3.1's envelope has two
		return allNamed(object.Properties, "timePosition"), nil
	case typ != "TimePeriod" && !slices.ContainsFunc(object.Properties, isTimePosition):
		return nil, fmt.Errorf("a %s is not a time", typeOrDefault(object.Type, false).Local)
	}
	begins := allNamed(object.Properties, "beginPosition", "begin", "start")
	ends := allNamed(object.Properties, "endPosition", "end")
	switch {
	case len(begins) > 1 || len(ends) > 1:
		return nil, errors.New("the period has an end twice")
	case begins == nil && ends == nil:
		return nil, nil
	case begins == nil:
		return []Property{{}, ends[0]}, nil
	case ends == nil:
		return []Property{begins[0], {}}, nil
	}
	return []Property{begins[0], ends[0]}, nil
}

func (r timeReader) object(object *Feature, isEnd bool) (Period, error) {
	r.frame = cmp.Or(xmlchar.Trim(attrValue(object.Attrs, "frame")), r.frame)
	parts, err := timeParts(object)
	typ := cmp.Or(object.Type.Local, "time")
	switch {
	case err != nil:
		return Period{}, err
	case len(parts) == 1:
		return r.period(parts[0], isEnd || typ != "TimeEdge") // only an edge has a period as its one part
	case len(parts) != 2:
		return Period{}, fmt.Errorf("the %s has %d positions", typ, len(parts))
	case isEnd:
		return Period{}, fmt.Errorf("a %s stands where an instant must", typ)
	}
	begin, err := r.period(parts[0], true)
	if err != nil {
		return Period{}, err
	}
	end, err := r.period(parts[1], true)
	if err != nil {
		return Period{}, err
	}
	period := Period{Begin: begin.Begin, End: end.End}
	period.Duration, err = statedDuration(object)
	if period.Begin.isOpen() == period.End.isOpen() { // no end depends on it
		err = nil
	}
	return period, err
}

// statedDuration returns the duration or timeInterval of a period as an xsd:duration, or "".
func statedDuration(object *Feature) (string, error) {
	stated := slices.DeleteFunc(allNamed(object.Properties, "duration", "timeInterval"), Property.statesNoTime)
	if len(stated) == 0 {
		return "", nil
	}
	p := stated[0]
	text := p.Value.token()
	length, ok := calendar.ParseDuration(text)
	if p.Name.Local == "timeInterval" {
		length, ok = calendar.ParseInterval(text, p.Attr("unit"), p.Attr("radix"), p.Attr("factor"))
		text = strings.TrimSpace(text + " " + p.Attr("unit"))
	}
	if !ok {
		return "", fmt.Errorf("the %s %.60q is no length of time that can be added to a date", p.Name.Local, text)
	}
	return length.String(), nil
}
