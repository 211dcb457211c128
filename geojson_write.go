// This file holds the jsonWriter, and writes features and their bounds as GeoJSON.

package gml

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/gml/gml/internal/jsonscan"
)

// jsonWriter writes the model as GeoJSON.
type jsonWriter struct {
	buf     []byte
	opts    *options
	srs     string      // of the object around the features
	current *Feature    // for errors
	primary *Property   // the one whose geometry is the feature's own
	found   bool        // some feature had a geometry to be its own
	survey  *TypeSurvey // or nil
	rounded []float64

	types    jsonKeys // within each, the keys of the features of that type
	keyCount int
	stack    []jsonMember // of the objects that are open
	serial   int          // counts the objects, so that a key can tell which it was last in

	repairs []*Error // of the current feature, which are told once it is known not to be written anew
	err     error

	srsOpen bool // srs is yet to be taken from the first feature that has one

	lastSRS  string // the last that was compared with srs,
	lastSame bool   // and the result
}

func (j *jsonWriter) fail(cause error) {
	if cause != nil && j.err == nil {
		j.err = j.current.errorFor(cause)
	}
}

func (j *jsonWriter) repair(what string) { j.repairFor(errors.New(what)) }

func (j *jsonWriter) repairFor(cause error) {
	isHeeded := j.opts.strict || j.opts.warn != nil
	if j.err == nil && isHeeded {
		j.repairs = append(j.repairs, j.current.errorFor(cause))
	}
}

func (j *jsonWriter) string(text string) {
	var valid bool
	j.buf, valid = jsonscan.AppendString(j.buf, text)
	if !valid {
		j.failText(text)
	}
}

func (j *jsonWriter) failText(text string) {
	if j.current != nil {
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

// jsonMark is a state that the writer can go back to.
type jsonMark struct {
	size    int
	srs     string
	srsOpen bool
	found   bool
}

func (j *jsonWriter) rewind(to jsonMark) {
	j.buf = j.buf[:to.size]
	j.setSRS(to.srs)
	j.srsOpen = to.srsOpen
	j.found = to.found
	j.primary = nil
}

// whole has write write f. After an error, nothing of f is written.
func (j *jsonWriter) whole(f *Feature, write func(*jsonWriter, *Feature)) {
	if nestsWithin(f.Properties, j.opts.limits.Depth) {
		j.nested(f, write)
		return
	}
	j.err = f.errorFor(j.opts.limits.depthError())
}

// nested is whole for a feature that keeps the limit on depth. Nearly every geometry can be held, so it looks for those
// that cannot only after one has stopped it, and then starts again with plain values in their place.
func (j *jsonWriter) nested(f *Feature, write func(*jsonWriter, *Feature)) {
	j.current = f
	j.err = nil
	j.primary = nil
	j.repairs = j.repairs[:0]
	f, warnings := f.realized(j.opts, "")
	if err := j.opts.checkStraightening(f.Properties); err != nil {
		j.fail(err)
		return
	}
	start := jsonMark{len(j.buf), j.srs, j.srsOpen, j.found}
	write(j, f)
	if j.err != nil && cannotBeHeld(j.err) {
		j.rewind(start)
		plain := j.withPlainValues(f)
		if j.err == nil {
			write(j, plain)
		}
	}
	for _, cause := range warnings {
		j.repairFor(cause)
	}
	for _, repair := range j.repairs {
		if err := j.opts.repair(repair); err != nil {
			j.err = err
			break
		}
	}
	if j.err != nil {
		j.rewind(start)
		j.types = jsonKeys{} // a key that cannot be written must not be guessed for the next feature
	}
}

// withPlainValues forgets what became of writing f, and returns it with only the geometries that GeoJSON can hold.
func (j *jsonWriter) withPlainValues(f *Feature) *Feature {
	j.err = nil
	j.repairs = j.repairs[:0]
	check := func(g Geometry) error {
		trial := jsonWriter{opts: j.opts, current: f, srs: j.srs}
		trial.geometry(g)
		return errors.Unwrap(trial.err)
	}
	plain, err := f.withPlainValues(check, func(cause error) error {
		j.repairFor(cause)
		return nil
	})
	j.err = err
	return plain
}

func (j *jsonWriter) feature(f *Feature) {
	choice := chooseGeometry(f.Properties, j.opts.geometryName)
	if choice.geometry != nil {
		j.found = true
	}
	choice = choice.inPlace() // one given by reference stays a property, as a link
	g := choice.geometry
	j.primary = choice.from
	if j.srsOpen {
		j.adoptSRS(f, g)
	}
	if j.opts.flatten {
		f = flatWithout(f, choice)
	}
	o := j.beginFeature(f, g)
	j.addAttrs(&o, f.Attrs)
	j.addContent(&o, f)
	j.end(&o)
	j.endFeature(g)
}

// beginFeature writes a feature as far as the inside of its properties, which start with its type if that is asked for.
func (j *jsonWriter) beginFeature(f *Feature, g Geometry) jsonObject {
	j.buf = append(j.buf, `{"type":"Feature"`...)
	if f.ID != "" {
		j.buf = append(j.buf, `,"id":`...)
		j.string(f.ID)
	}
	if f.Bounds != nil {
		j.bbox(f.Bounds, g)
	}
	j.buf = append(j.buf, `,"properties":{`...)
	o := j.begin(j.placeOf(f.Type.Local))
	o.typeKey = j.opts.typeProperty
	if o.typeKey != "" && f.Type.Local != "" {
		j.member(o.typeKey, f.Type.Local)
	}
	return o
}

// endFeature writes what follows the properties of a feature, whose geometry may be nil.
func (j *jsonWriter) endFeature(g Geometry) {
	j.buf = append(j.buf, `},"geometry":`...)
	if g != nil {
		j.geometry(g)
	} else {
		j.buf = append(j.buf, "null"...)
	}
	j.buf = append(j.buf, '}')
}

// flatWithout flattens a feature less its geometry, which has to be chosen while parts can still be told from it.
func flatWithout(f *Feature, choice geometryChoice) *Feature {
	if choice.from != nil {
		f = f.without(choice.from, carried(choice.geometry))
	}
	return f.Flatten()
}

// adoptSRS makes the SRS of a feature's geometry g the collection's. With none, another geometry or the bounds serve.
func (j *jsonWriter) adoptSRS(f *Feature, g Geometry) {
	if g == nil {
		if p := findGeometry(f.Properties); p != nil {
			g = p.Value.Geometry()
		}
	}
	hasPositions := g != nil && g.head().href == ""
	if !hasPositions {
		if f.Bounds == nil || f.Bounds.isInterval() {
			return
		}
		g = f.Bounds
	}
	j.setSRS(cmp.Or(g.head().srs, j.opts.srs))
	j.srsOpen = false
}

// collection writes what a collection says about itself, as members beside its features.
func (j *jsonWriter) collection(f *Feature) {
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
		j.buf = append(j.buf, `,"properties":`...)
		j.properties(f.Properties, jsonPlace{keys: &jsonKeys{}})
	}
}

// bbox writes bounds. A bbox has no crs of its own, so bounds in another SRS than the geometry's are a Polygon under "boundedBy".
func (j *jsonWriter) bbox(box *Box, g Geometry) {
	if box.isInterval() {
		j.buf = append(j.buf, `,"boundedBy":`...)
		j.value(&Property{Value: j.boundsValue(box)}, jsonPlace{keys: &jsonKeys{}})
		return
	}
	if !box.hasCorners() || box.Coords.check() != nil {
		return
	}
	if !j.impliesSRS(g, box.SRSName) {
		j.buf = append(j.buf, `,"boundedBy":`...)
		j.geometry(box)
		return
	}
	j.buf = append(j.buf, `,"bbox":`...)
	corners := box.Coords
	if j.opts.web != nil {
		corners = bboxForTheWeb(corners)
	}
	j.positions(Coords{Dim: len(corners.Flat), Flat: corners.Flat})
}

// boundsValue returns bounds as the value of a property.
func (j *jsonWriter) boundsValue(box *Box) Value {
	if !box.isInterval() {
		return GeometryValue(box)
	}
	j.repairFor(keptPlain("boundedBy", writable(box, "GeoJSON")))
	return plainGeometry(box)
}

// impliesSRS reports whether a bbox beside g would be read in the named SRS. With no geometry, it is read in the collection's.
func (j *jsonWriter) impliesSRS(g Geometry, name string) bool {
	if g == nil {
		return j.inherits(name)
	}
	srs := g.head().srs
	return srs == "" || name == "" || sameSRS(srs, name)
}
