// This file holds the jsonWriter, and writes features and their bounds as GeoJSON.

package gml

import (
	"errors"
	"fmt"

	"github.com/gml/gml/internal/jsonscan"
	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/predict"
)

// jsonWriter writes the model as GeoJSON.
type jsonWriter struct {
	buf     []byte
	opts    *options
	srs     string    // of the object around the features
	current *Feature  // for errors
	primary *Property // the one whose geometry is the feature's own
	found   bool      // some feature had a geometry to be its own
	keys    predict.Cache[jsonKey]
	serial  int // counts the objects written, so that a key can tell which it was last in
	err     error

	lastSRS  string // the last that was compared with srs,
	lastSame bool   // and the result
}

func (j *jsonWriter) errorFor(cause error) *Error {
	return &Error{Path: only.If(j.current.Type.Local != "", "/"+j.current.Type.Local), FeatureID: j.current.ID, Err: cause}
}

func (j *jsonWriter) fail(cause error) {
	if cause != nil && j.err == nil {
		j.err = j.errorFor(cause)
	}
}

func (j *jsonWriter) repair(what string) {
	if j.err == nil {
		j.err = j.opts.repair(j.errorFor(errors.New(what)))
	}
}

func (j *jsonWriter) string(text string) {
	var valid bool
	j.buf, valid = jsonscan.AppendString(j.buf, text)
	if !valid && j.current != nil {
		j.fail(fmt.Errorf("the text %.40q is not valid UTF-8", text))
	}
}

// comma parts a member from the one before it, if there is one.
func (j *jsonWriter) comma() {
	if last := j.buf[len(j.buf)-1]; last != '{' && last != '[' {
		j.buf = append(j.buf, ',')
	}
}

func (j *jsonWriter) member(key, text string) {
	j.comma()
	j.string(key)
	j.buf = append(j.buf, ':')
	j.string(text)
}

// start makes f the current feature, and reports whether it can be walked.
func (j *jsonWriter) start(f *Feature) bool {
	j.current = f
	j.err = nil
	j.primary = nil
	if !nestsWithin(f.Properties, j.opts.limits.Depth) {
		j.fail(&LimitError{"Depth", int64(j.opts.limits.Depth)})
	}
	return j.err == nil
}

func (j *jsonWriter) feature(f *Feature) {
	if !j.start(f) {
		return
	}
	if j.opts.flatten {
		f = f.Flatten()
	}
	j.buf = append(j.buf, `{"type":"Feature"`...)
	if f.ID != "" {
		j.member("id", f.ID)
	}
	g := j.choosePrimary(f)
	if f.Bounds != nil {
		j.bbox(f.Bounds, g)
	}
	j.buf = append(j.buf, `,"properties":{`...)
	j.object(f)
	j.buf = append(j.buf, `},"geometry":`...)
	if g != nil {
		j.geometry(g, false)
	} else {
		j.buf = append(j.buf, "null"...)
	}
	j.buf = append(j.buf, '}')
}

// choosePrimary returns the geometry that is the feature's own, or nil. One given by reference stays a property, as a link.
func (j *jsonWriter) choosePrimary(f *Feature) Geometry {
	p := findGeometry(f.Properties, j.opts.geometryName)
	if p == nil {
		return nil
	}
	j.found = true
	g := p.Value.Geometry()
	if g.head().href != "" {
		return nil
	}
	j.primary = p
	return g
}

// collection writes what a collection says about itself, as members beside its features.
func (j *jsonWriter) collection(f *Feature) {
	if !j.start(f) {
		return
	}
	if f.Name != "" {
		j.member("name", f.Name)
	}
	if f.Description != "" {
		j.member("description", f.Description)
	}
	if f.Bounds != nil {
		j.bbox(f.Bounds, nil)
	}
	if len(f.Properties) > 0 {
		j.buf = append(j.buf, `,"properties":{`...)
		j.members(f.Properties)
		j.buf = append(j.buf, '}')
	}
}

// bbox writes bounds. A bbox has no crs of its own, so bounds in another SRS than the geometry's are a Polygon under "boundedBy".
func (j *jsonWriter) bbox(box *Box, g Geometry) {
	hasCorners := box.Coords.Len() == 2 && box.Coords.Dim >= 2
	if !hasCorners || box.Coords.check() != nil {
		return
	}
	if !j.impliesSRS(g, box.SRSName) {
		j.buf = append(j.buf, `,"boundedBy":`...)
		j.geometry(box, false)
		return
	}
	j.buf = append(j.buf, `,"bbox":`...)
	j.positions(Coords{Dim: len(box.Coords.Flat), Flat: box.Coords.Flat})
}

// impliesSRS reports whether a bbox beside g would be read in the named SRS. With no geometry, it is read in the collection's.
func (j *jsonWriter) impliesSRS(g Geometry, name string) bool {
	if g == nil {
		return j.inherits(name)
	}
	srs := g.head().srs
	return srs == "" || name == "" || sameSRS(srs, name)
}
