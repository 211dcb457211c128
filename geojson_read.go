// This file holds the GeoJSONDecoder, which steps through the outermost objects of a text, and the model's
// UnmarshalJSON methods.

package gml

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/gml/gml/internal/charset"
	"github.com/gml/gml/internal/jsonscan"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// GeoJSONDecoder reads GeoJSON as a stream: a FeatureCollection, a Feature, a geometry, or a sequence of these
// such as GeoJSON lines.
//
// A feature's geometry becomes its first property, named "geometry". An array is a repeated property, an object
// a nested one, and null is nil. The SRSName is that of a crs member, else [DefaultSRS], else "EPSG:4326".
// The Type is the collection's name, if that is an XML name, and otherwise "Feature"; but see [TypeProperty].
// Where the geometry is null, none among the properties takes its place in [Feature.Geometry].
type GeoJSONDecoder struct {
	input io.Reader
	opts  *options
	s     *jsonscan.Scanner
	build shapeReader
	sites []xmlscan.Position // by the Offset of a shape

	reprojector *reprojector // nil unless it is asked for
	lacksHeight bool         // a position of the current geometry has been given a height

	collection FeatureCollection
	top        jsonscan.Value // the outermost object so far, less its features
	known      topFacts
	values     int // properties and parts made in this step
	state      jsonState
	first      bool   // nothing has been read yet of the object or array that was just opened
	objects    int    // outermost objects so far
	usedSRS    string // by features of this object
	err        error
}

// topFacts is what is known of the outermost object, so that its members, which may be many, are not searched again.
type topFacts struct {
	cost        jsonscan.Cost // of its members but the features: they are all kept, so the limits hold for their sum
	kind        string        // its type
	opened      bool          // its features have begun, and what follows is set
	srs         string
	featureType string // its name, if that can be one
}

// jsonState is where the decoder stands between steps.
type jsonState uint8

const (
	betweenObjects jsonState = iota
	inObject                 // among the members of an outermost object
	inFeatures               // in its array of features
)

// NewGeoJSONDecoder returns a decoder that reads from r.
func NewGeoJSONDecoder(r io.Reader, opts ...Option) *GeoJSONDecoder {
	d := &GeoJSONDecoder{input: r, opts: newOptions(opts)}
	d.build = shapeReader{opts: d.opts, errorAt: func(site int, cause error) *Error { return errorAt(d.sites[site], "", cause) }}
	d.reprojector = d.opts.reprojector(d.opts.projection)
	return d
}

// Collection returns the FeatureCollection's own members as a collection with no features. It fills up as they are read.
func (d *GeoJSONDecoder) Collection() *FeatureCollection { return &d.collection }

// Features yields the features. An error ends the sequence. After a break, a new call goes on where the last one stopped.
func (d *GeoJSONDecoder) Features() iter.Seq2[*Feature, error] {
	return func(yield func(*Feature, error) bool) {
		if d.s == nil && d.err == nil {
			d.err = d.open()
		}
		for d.err == nil {
			f, more := d.next()
			if d.err != nil {
				break
			}
			if !more || f != nil && !yield(f, nil) {
				return
			}
		}
		yield(nil, d.err)
	}
}

func (d *GeoJSONDecoder) open() error {
	r, _, err := charset.Open(d.input, d.opts.encoding)
	if err != nil {
		return err
	}
	d.s = jsonscan.New(r, d.opts.limits.Depth, d.opts.limits.Size)
	d.s.MaxValues = d.opts.limits.Values
	return nil
}

// next takes one step, and deals with its faults: it sets d.err, or under SkipInvalid passes over a bad feature.
func (d *GeoJSONDecoder) next() (f *Feature, more bool) {
	d.build.err = nil
	d.sites = d.sites[:0]
	d.values = 0
	f, more = d.step()
	d.reproject(f)
	d.err = scanFailure(d.s.Err(), "")
	fault, _ := errors.AsType[*Error](d.build.err)
	if d.err != nil || fault == nil { // bad syntax comes first, since it is the cause of any other fault
		return f, more
	}
	if f != nil {
		fault.FeatureID = f.ID
	}
	canBeSkipped := f != nil && d.values <= d.opts.limits.Values // a limit ends the stream
	if canBeSkipped && d.opts.skipInvalid {
		fault.markSkipped()
		d.opts.notify(fault)
	} else {
		d.err = fault
	}
	return nil, true
}

// reproject brings a sound feature into the SRS that was asked for, if any.
func (d *GeoJSONDecoder) reproject(f *Feature) {
	x := d.reprojector
	isSound := f != nil && d.build.err == nil && d.s.Err() == nil
	if x == nil || !isSound {
		return
	}
	if err := x.inPlace(f); err != nil {
		d.build.err = errorAt(d.s.At(), "", err)
	}
	notify := func(cause error) { d.opts.notify(errorAt(d.s.At(), "", hint{cause})) }
	x.report(notify, notify) // it has no curves to repair
}

// fail notes the first fault of a step, at the place of v.
func (d *GeoJSONDecoder) fail(v *jsonscan.Value, format string, args ...any) {
	if d.build.err == nil {
		d.build.err = errorAt(v.At, "", fmt.Errorf("GeoJSON: "+format, args...))
	}
}

// countValue counts a property or a part of a geometry, and reports whether it is within the limit.
// The scanner does not count what may be positions, and only here does it show what they are.
func (d *GeoJSONDecoder) countValue(v *jsonscan.Value) bool {
	d.values++
	most := d.opts.limits.Values
	if d.values == most+1 {
		d.build.err = errorAt(v.At, "", &LimitError{"Values", int64(most)})
	}
	return d.values <= most
}

// step reads one feature, or one member of the object around them.
func (d *GeoJSONDecoder) step() (f *Feature, more bool) {
	s := d.s
	s.Release()
	first := d.first
	d.first = false
	switch d.state {
	case betweenObjects:
		if !s.More() && d.objects > 0 { // a text with no object at all is an error
			return nil, false
		}
		d.startObject()
	case inFeatures:
		if !s.Next(first, ']') {
			d.state = inObject
			break
		}
		v := s.Value()
		d.usedSRS = d.known.srs
		return d.feature(&v, d.usedSRS), true
	case inObject:
		s.Resume(d.known.cost)
		if !s.Next(first, '}') {
			d.state = betweenObjects
			return d.finishObject(), true
		}
		d.topMember()
		d.known.cost = s.Cost()
	}
	return nil, true
}

// startObject opens an outermost object.
func (d *GeoJSONDecoder) startObject() {
	d.top = jsonscan.Value{Kind: jsonscan.Object, At: d.s.At()}
	d.known = topFacts{}
	d.usedSRS = ""
	d.objects++
	d.state = inObject
	d.first = true
	if !d.s.Take('{') {
		d.s.Expected("a GeoJSON object")
	}
}

// topMember reads a member of the outermost object. It only opens the features of a collection, and leaves
// an empty array in their place.
func (d *GeoJSONDecoder) topMember() {
	key := d.s.Key()
	v := jsonscan.Value{At: d.s.At(), Kind: jsonscan.Array}
	if key == "features" && d.mayBeCollection() && d.s.Take('[') {
		d.state = inFeatures
		d.first = true
		d.openFeatures()
	} else {
		v = d.s.Value()
	}
	if key == "type" {
		d.known.kind = cmp.Or(d.known.kind, v.Str())
	}
	v.Key = key
	d.top.Items = append(d.top.Items, v)
}

// mayBeCollection reports whether the outermost object has not said that it is something else.
// Members come in any order, so its type may follow its features.
func (d *GeoJSONDecoder) mayBeCollection() bool {
	return d.known.kind == "" || d.known.kind == "FeatureCollection"
}

// openFeatures settles what the members so far say about the features. A repeated member of features changes nothing.
func (d *GeoJSONDecoder) openFeatures() {
	if d.known.opened {
		return
	}
	d.known.opened = true
	d.known.srs = d.topSRS()
	d.describe()
	if xmlchar.IsNCName(d.collection.Name) {
		d.known.featureType = d.collection.Name
	}
}

// topSRS returns the SRS of the outermost object, as far as it has been read.
func (d *GeoJSONDecoder) topSRS() string { return d.srsOf(&d.top, cmp.Or(d.opts.srs, wgs84)) }

// finishObject returns the feature that the outermost object has turned out to be, or nil for a collection.
func (d *GeoJSONDecoder) finishObject() *Feature {
	top := &d.top
	srs := d.topSRS()
	kind := top.Get("type").Str()
	features := top.Get("features")
	impliedCollection := kind == "" && features != nil
	if kind != "FeatureCollection" && !impliedCollection {
		return d.feature(top, srs)
	}
	switch {
	case !isJSONArray(features):
		d.fail(top, "a FeatureCollection has no array of features")
	case d.usedSRS != "" && !sameSRS(srs, d.usedSRS): // the features have been yielded, and cannot be changed
		d.fail(top.Get("crs"), "the crs member comes after the features; give %q with the DefaultSRS option (--srs)", srs)
	}
	d.describe()
	return nil
}

func isJSONArray(v *jsonscan.Value) bool { return v != nil && v.Kind == jsonscan.Array }

// describe takes over what the collection says about itself.
func (d *GeoJSONDecoder) describe() {
	own := d.members(&d.top, d.topSRS(), "features", "name", "description")
	own.Name = d.top.Get("name").Str()
	own.Description = d.top.Get("description").Str()
	d.reproject(own)
	d.collection.Feature = *own
}

// unmarshalGeoJSON reads a whole text. It returns nil for null.
func unmarshalGeoJSON(data []byte) (*FeatureCollection, error) {
	if string(bytes.TrimSpace(data)) == "null" {
		return nil, nil //nolint:nilnil // as encoding/json has it
	}
	d := NewGeoJSONDecoder(bytes.NewReader(data))
	var features []*Feature
	for f, err := range d.Features() {
		if err != nil {
			return nil, err
		}
		features = append(features, f)
	}
	return d.collection.Add(features...), nil
}

// UnmarshalJSON reads GeoJSON, as [GeoJSONDecoder] does.
func (c *FeatureCollection) UnmarshalJSON(data []byte) error {
	if c == nil {
		return errNilTarget(c)
	}
	read, err := unmarshalGeoJSON(data)
	if read != nil {
		*c = *read
	}
	return err
}

// UnmarshalJSON reads a GeoJSON Feature, as [GeoJSONDecoder] does.
func (f *Feature) UnmarshalJSON(data []byte) error {
	if f == nil {
		return errNilTarget(f)
	}
	c, err := unmarshalGeoJSON(data)
	if c == nil {
		return err
	}
	read, err := onlyFeature(Member{Collection: c})
	if err == nil {
		*f = *read
	}
	return err
}

// UnmarshalJSON reads a GeoJSON geometry, or null.
func (a *AnyGeometry) UnmarshalJSON(data []byte) error {
	if a == nil {
		return errNilTarget(a)
	}
	c, err := unmarshalGeoJSON(data)
	a.Geometry = nil
	if c != nil {
		a.Geometry, err = onlyGeometry(Member{Collection: c})
	}
	return err
}
