// Package timeslice makes a plain feature of each time slice of a dynamic feature.
package timeslice

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

// Of yields a feature for each time slice of f, or f itself if it has none. Each has the type of f, the slice's id and
// properties, the static properties, "begin" and "end", and the id of f as "featureId". They share values with f.
//
// Links has the instants of other features, and may be nil. Warn may be nil too. It is told, once for each f, of each kind
// of time that RFC 3339 cannot say; those warnings match [gml.ErrHint]. An error comes before any feature.
func Of(f *gml.Feature, links *gml.Resolver, warn func(*gml.Error)) iter.Seq2[*gml.Feature, error] {
	return func(yield func(*gml.Feature, error) bool) {
		var history []gml.TimeSlice
		for slice, err := range links.TimeSlices(f) {
			if err != nil {
				yield(nil, err)
				return
			}
			history = append(history, slice)
		}
		if history == nil {
			yield(f, nil)
			return
		}
		s := newSplitter(f, history, links, warn)
		for i, slice := range history {
			made, err := s.featureOf(slice, i)
			if !yield(made, err) || err != nil {
				return
			}
			if i == 0 { // an id may stand only once in a document
				s.static = withoutIDs(s.static)
			}
		}
	}
}

// splitter takes one dynamic feature apart.
type splitter struct {
	whole  *gml.Feature
	static []gml.Property
	ids    map[string]bool // of the slices
	links  []*gml.Resolver // that have noted links
	warn   func(*gml.Error)
	warned map[doubt]bool
}

func newSplitter(f *gml.Feature, history []gml.TimeSlice, links *gml.Resolver, warn func(*gml.Error)) *splitter {
	s := &splitter{whole: f, ids: map[string]bool{}, warn: warn, warned: map[doubt]bool{}}
	if own := gml.NewResolver(nil); own.Note(f) {
		s.links = append(s.links, own)
	}
	if links != nil {
		s.links = append(s.links, links)
	}
	holders := map[xml.Name]bool{}
	for _, slice := range history {
		holders[slice.Property] = true
		s.ids[slice.Object.ID] = true
	}
	s.static = slices.DeleteFunc(slices.Clone(f.Properties), func(p gml.Property) bool { return holders[p.Name] })
	return s
}

func (s *splitter) featureOf(slice gml.TimeSlice, index int) (*gml.Feature, error) {
	own := slice.Object
	f := &gml.Feature{
		Type: own.Type, ID: s.idOf(own, index), Name: own.Name, Description: own.Description,
		Bounds: own.Bounds, Attrs: own.Attrs, Prefixes: s.whole.Prefixes, Properties: slices.Clone(own.Properties),
	}
	// Trajectories are held by the collection of their moving features, whose properties are not theirs.
	isOfWhole := slice.Property.Local != "foliation"
	if isOfWhole {
		s.addStatic(f)
	}
	f.Properties = slices.DeleteFunc(f.Properties, func(p gml.Property) bool { return isValidTime(p) && !s.holdsTarget(p) })
	if err := s.addPeriod(f, slice.Period); err != nil {
		return nil, feature.Error(s.whole, err)
	}
	if isOfWhole && s.whole.ID != "" {
		s.add(f, "featureId", gml.Text(s.whole.ID))
	}
	return f, nil
}

// idOf returns the id of a slice, or makes one from that of the feature.
func (s *splitter) idOf(object *gml.Feature, index int) string {
	if object.ID != "" || s.whole.ID == "" {
		return object.ID
	}
	id := s.whole.ID + ".slice" + strconv.Itoa(index+1)
	for s.ids[id] {
		id += "_"
	}
	return id
}

// addStatic gives f what the whole feature has and the slice does not. The slice's geometry stays the first.
func (s *splitter) addStatic(f *gml.Feature) {
	stated := map[xml.Name]bool{gmlName("name"): f.Name != "", gmlName("description"): f.Description != ""}
	for _, p := range f.Properties {
		stated[p.Name] = true
	}
	for _, p := range s.static {
		if !stated[p.Name] {
			f.Properties = append(f.Properties, p)
		}
	}
	f.Type = s.whole.Type
	f.Name = cmp.Or(f.Name, s.whole.Name)
	f.Description = cmp.Or(f.Description, s.whole.Description)
	attrs := slices.Clone(s.whole.Attrs)
	for _, a := range f.Attrs {
		attrs = slices.DeleteFunc(attrs, func(static xml.Attr) bool { return static.Name == a.Name })
		attrs = append(attrs, a)
	}
	// An xsi:type says what the content was before it was taken apart.
	f.Attrs = slices.DeleteFunc(attrs, func(a xml.Attr) bool { return a.Name == xsiType })
}

var xsiType = xml.Name{Space: "http://www.w3.org/2001/XMLSchema-instance", Local: "type"}

func gmlName(local string) xml.Name { return xml.Name{Space: gml.Namespace, Local: local} }

func isValidTime(p gml.Property) bool {
	return p.Name.Local == "validTime" || p.Name == gmlName("timeStamp")
}

// holdsTarget reports whether a link leads to an object in p, however deep.
func (s *splitter) holdsTarget(p gml.Property) bool {
	for _, object := range p.Value.Objects() {
		isNoted := slices.ContainsFunc(s.links, func(r *gml.Resolver) bool { return r.Noted(object.ID) })
		if isNoted || slices.ContainsFunc(object.Properties, s.holdsTarget) {
			return true
		}
	}
	return slices.ContainsFunc(p.Value.Properties(), s.holdsTarget)
}

// addPeriod adds begin and end, and the whole period too if those two leave something out.
func (s *splitter) addPeriod(f *gml.Feature, period gml.Period) error {
	s.add(f, "begin", s.valueOf(period.Begin))
	s.add(f, "end", s.valueOf(period.End))
	if !isLostAsNull(period.Begin) && !isLostAsNull(period.End) {
		return nil
	}
	s.hint(doubtNoDate)
	if slices.ContainsFunc(f.Properties, isValidTime) { // it has stayed for a link
		return nil
	}
	v, err := gml.PeriodValue(period)
	f.Properties = append(f.Properties, gml.Property{Name: gmlName("validTime"), Value: v})
	return err
}

// isLostAsNull reports whether an instant is no date, and yet says more than that it is unknown.
func isLostAsNull(at gml.Instant) bool {
	_, err := at.Time()
	return err != nil && at != gml.Instant{} && at.Indeterminate != "unknown"
}

// valueOf returns an instant in RFC 3339, or a date that does not fit it with no more than it states, or else nil.
func (s *splitter) valueOf(at gml.Instant) gml.Value {
	t, err := at.Time()
	if err != nil {
		return gml.Nil()
	}
	precision := at.Precision()
	switch {
	case precision == "year" || precision == "month" || precision == "day":
		s.hint(doubtNoClock)
	case !at.HasZone():
		s.hint(doubtNoZone)
	case t.Year() < 0 || t.Year() > 9999:
		s.hint(doubtYear)
	default:
		return gml.Time(t)
	}
	return gml.Text(at.String())
}

// add appends a property, and renames any of that name, so that a column has one meaning in all features.
func (s *splitter) add(f *gml.Feature, name string, v gml.Value) {
	space := f.Type.Space
	if space == gml.Namespace { // GML has its own begin and end
		space = ""
	}
	free := name
	for f.Get(free).Kind() != gml.KindAbsent {
		free = "feature_" + free
	}
	if free != name {
		s.hint(doubt(fmt.Sprintf("the feature has a property %s of its own, which is written as %s", name, free)))
		for i := range f.Properties {
			if f.Properties[i].Name.Local == name {
				f.Properties[i].Name = xml.Name{Space: space, Local: free}
			}
		}
	}
	f.Properties = append(f.Properties, gml.Property{Name: xml.Name{Space: space, Local: name}, Value: v})
}

// doubt is the cause of a warning. It has no value in it, so that those of many features can be counted as one.
type doubt string

const (
	doubtNoZone  doubt = "a time slice states no zone, which RFC 3339 needs; its begin or end is written without one"
	doubtNoClock doubt = "a time slice states no time of day, which RFC 3339 needs; its begin or end is written without one"
	doubtYear    doubt = "a time slice is in a year that RFC 3339 does not have; its begin or end is written as stated"
	doubtNoDate  doubt = "the begin or end of a time slice is no definite Gregorian date; it is null, and validTime has what is stated"
)

func (d doubt) Error() string { return string(d) }
func (doubt) Unwrap() error   { return gml.ErrHint }

func (s *splitter) hint(d doubt) {
	if s.warn != nil && !s.warned[d] {
		s.warned[d] = true
		s.warn(feature.Error(s.whole, d))
	}
}
