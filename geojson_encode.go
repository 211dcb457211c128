// This file holds the GeoJSONEncoder, which puts a collection around features, and the model's MarshalJSON methods.

package gml

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
)

// GeoJSONEncoder writes features as one GeoJSON FeatureCollection, as a stream. Errors are as with [Encoder].
//
// A feature's geometry is that of [Feature.Geometry], or the one that [GeometryName] names. One that GeoJSON
// cannot hold becomes plain values, as in [Feature.SplitGeometry]. Other geometries stay among the
// properties. Keys are local names. A repeated property is an array, a nested one an object, a link {"href": ...},
// nil is null, and text with attributes {"value": ..., "uom": ...}. A value is a number or a boolean if its [Kind] is;
// see [Value.Infer]. An empty number, boolean or date is null. An empty member of a multi geometry is left out.
//
// Without [Reproject] or [RFC7946], an SRS other than WGS 84 is named in a crs member: the collection's is that of the first
// geometry, and a geometry in another has its own, with a warning.
type GeoJSONEncoder struct {
	// Collection, if it is set before Close, gives the FeatureCollection its name, bbox and properties.
	Collection *FeatureCollection
	// Survey, if it is set, makes a property that repeats in any feature that the survey has seen an array in every
	// feature of that type. With [Flatten], it must have seen the flattened features.
	Survey *TypeSurvey

	w           io.Writer
	j           jsonWriter
	reprojector *reprojector // nil unless it is asked for
	count       int          // features written
	flushed     bool         // the start of the collection has left the buffer
	srsLate     bool         // the collection's SRS was chosen too late to stand before the features
	err         error
}

const collectionStart = `{"type":"FeatureCollection",`

// NewGeoJSONEncoder returns an encoder that writes to w. It buffers, so [GeoJSONEncoder.Close] must be called.
func NewGeoJSONEncoder(w io.Writer, opts ...Option) *GeoJSONEncoder {
	e := &GeoJSONEncoder{w: w, j: jsonWriter{opts: newOptions(opts)}}
	o := e.j.opts
	e.reprojector = o.reprojector(cmp.Or(o.web, o.projection))
	if o.web != nil {
		const webScale = 1e7 // about a centimetre
		o.scale = cmp.Or(o.scale, webScale)
		o.linearize = true
		if o.projection != nil && sameSRS(o.projection.to, wgs84) { // it may have chosen a datum shift already
			e.reprojector = o.reprojector(o.projection)
		}
	}
	if !o.lines {
		e.j.srsOpen = true
		e.j.buf = []byte(collectionStart + `"features":[`)
	}
	return e
}

// Encode writes one feature.
func (e *GeoJSONEncoder) Encode(f *Feature) error {
	if e.err != nil {
		return e.err
	}
	if f == nil {
		return errors.New("gml: cannot encode a nil feature")
	}
	f, err := e.prepared(f)
	if err != nil {
		return err
	}
	j := &e.j
	j.survey = e.Survey
	wasOpen := j.srsOpen
	start := len(j.buf)
	j.buf = j.opts.beforeFeature(j.buf, e.count > 0)
	j.whole(f, (*jsonWriter).feature)
	if j.err != nil {
		j.buf = j.buf[:start]
		return j.err
	}
	if wasOpen && !j.srsOpen {
		e.stateSRS()
	}
	j.buf = j.opts.afterFeature(j.buf)
	return e.written()
}

// beforeFeature and afterFeature append what parts features: in an array, or as lines.
func (o *options) beforeFeature(buf []byte, follows bool) []byte {
	switch {
	case o.lines:
		return buf
	case follows:
		return append(buf, ",\n"...)
	}
	return append(buf, '\n')
}

func (o *options) afterFeature(buf []byte) []byte {
	if o.lines {
		return append(buf, '\n')
	}
	return buf
}

// written counts a feature, and passes the output on if enough has gathered.
func (e *GeoJSONEncoder) written() error {
	e.count++
	if len(e.j.buf) >= flushSize {
		e.flush()
	}
	return e.err
}

// prepared returns a feature or a collection as it is to be written.
func (e *GeoJSONEncoder) prepared(f *Feature) (*Feature, error) {
	f = f.settled()
	if e.reprojector == nil || !nestsWithin(f.Properties, e.j.opts.limits.Depth) { // the writing refuses that
		return f, nil
	}
	return e.reprojector.reprojected(f)
}

// stateSRS names the collection's SRS before the features, if it still can.
func (e *GeoJSONEncoder) stateSRS() {
	e.srsLate = e.flushed
	if !e.srsLate {
		e.j.buf = slices.Insert(e.j.buf, len(collectionStart)-len(","), e.crsMember()...)
	}
}

// crsMember returns a comma and the crs member of the collection, or nothing if it is in WGS 84.
func (e *GeoJSONEncoder) crsMember() []byte {
	var top jsonWriter // with no SRS around it
	top.crs(e.j.srs)
	return top.buf
}

func (e *GeoJSONEncoder) flush() {
	n, err := e.w.Write(e.j.buf)
	if err == nil && n < len(e.j.buf) {
		err = io.ErrShortWrite
	}
	e.err = err
	e.j.buf = e.j.buf[:0]
	e.flushed = true
}

// Close ends the collection and writes what is buffered. It does not close the writer.
func (e *GeoJSONEncoder) Close() error {
	if e.err == errClosed { //nolint:errorlint // set bare below
		return nil
	}
	if e.err != nil {
		return e.err
	}
	e.err = e.finish()
	if e.err == nil {
		e.flush()
	}
	err := e.err
	e.err = cmp.Or(err, errClosed)
	return err
}

// finish ends the text in the buffer.
func (e *GeoJSONEncoder) finish() error {
	j := &e.j
	noneFound := e.count > 0 && !j.found
	if name := j.opts.geometryName; name != "" && noneFound {
		err := fmt.Errorf("no feature has a geometry in a property named %q (the GeometryName option, --geometry)", name)
		return &Error{Err: err}
	}
	if j.opts.lines {
		return nil
	}
	var own *Feature
	if e.Collection != nil {
		var err error
		own, err = e.prepared(&e.Collection.Feature)
		if err != nil {
			return err
		}
	}
	if own != nil && j.srsOpen && nestsWithin(own.Properties, j.opts.limits.Depth) {
		j.adoptSRS(own, nil)
		e.stateSRS()
	}
	j.buf = append(j.buf, "\n]"...)
	if e.srsLate {
		j.buf = append(j.buf, e.crsMember()...)
	}
	j.err = nil // that of a feature which was refused
	if own != nil {
		j.whole(own, (*jsonWriter).collection)
	}
	j.buf = append(j.buf, "}\n"...)
	return j.err
}

// MarshalJSON writes the collection's features as [GeoJSONEncoder] does.
func (c FeatureCollection) MarshalJSON() ([]byte, error) {
	if !c.membersNestWithin(maxNesting) {
		return nil, c.errorFor(errTooDeep())
	}
	var out bytes.Buffer
	e := NewGeoJSONEncoder(&out)
	e.Collection = &c
	for f := range c.Features() {
		if err := e.Encode(f); err != nil {
			return nil, err
		}
	}
	err := e.Close()
	return out.Bytes(), err
}

// MarshalJSON writes a GeoJSON Feature, as [GeoJSONEncoder] does.
func (f Feature) MarshalJSON() ([]byte, error) {
	j := jsonWriter{opts: newOptions([]Option{GeoJSONLines()})}
	j.whole(f.settled(), (*jsonWriter).feature)
	return j.buf, j.err
}

// MarshalJSON writes a GeoJSON geometry, or null. A curve must be made straight first, with [Linearize].
func (a AnyGeometry) MarshalJSON() ([]byte, error) {
	a.Geometry = ownGeometry(a.Geometry)
	if a.Geometry == nil {
		return []byte("null"), nil
	}
	j := jsonWriter{opts: newOptions([]Option{GeoJSONLines()}), current: &Feature{}}
	j.geometry(a.Geometry)
	return j.buf, j.err
}
