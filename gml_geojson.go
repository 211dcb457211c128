// This file converts a whole document to GeoJSON, in as many passes as its columns and links need.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
)

// typeKey is the property in which ToGeoJSON names the type of a feature, unless it is given another.
const typeKey = "gml_type"

// ToGeoJSON converts the GML document in r as the command "gml convert" does. It takes the options of
// a [Decoder] and of a [GeoJSONEncoder]. Beyond what those two do by themselves:
//
//   - Each column has one type, and is an array throughout if it repeats anywhere; see [TypeSurvey].
//   - Links to geometries and topology are replaced, as by [Resolver.InlineFound].
//   - Curves are made straight, to the tolerance of [LinearizeCurves].
//   - If features differ in type, the property "gml_type" has it; see [TypeProperty].
//
// For that it reads r twice from where it stands, and once or twice more if there are links. Of all the
// features it holds only what links refer to. After an error, w may have a part of the output.
func ToGeoJSON(w io.Writer, r io.ReadSeeker, opts ...Option) error {
	start, err := r.Seek(0, io.SeekCurrent)
	if err != nil {
		return fmt.Errorf("gml: ToGeoJSON has to read its input twice: %w", err)
	}
	opts = slices.Concat([]Option{LinearizeCurves(0), ReuseFeatures()}, opts)
	c := geoJSONConversion{input: r, start: start, given: opts, opts: newOptions(opts)}
	if err := c.surveyFeatures(); err != nil {
		return err
	}
	if c.links != nil {
		if err := c.collectTargets(); err != nil {
			return err
		}
	}
	return c.write(w)
}

// geoJSONConversion is one call of ToGeoJSON.
type geoJSONConversion struct {
	input io.ReadSeeker
	start int64
	given []Option
	opts  *options

	survey     TypeSurvey
	links      *Resolver // nil if there are none
	namesTypes bool
}

// quietly is for a pass that only prepares for the last, which meets any fault again.
var quietly = optionFunc(func(o *options) {
	o.warn = nil
	o.strict = false
	o.skipInvalid = true
	o.projection = nil
})

// decoder starts a pass.
func (c *geoJSONConversion) decoder(opts ...Option) (*Decoder, error) {
	_, err := c.input.Seek(c.start, io.SeekStart)
	return NewDecoder(c.input, slices.Concat(c.given, opts)...), err
}

// surveyFeatures finds the types of the features and their properties, and what they link to.
func (c *geoJSONConversion) surveyFeatures() error {
	// Flattening makes a property of the bounds of a part, and those are none without coordinates.
	d, err := c.decoder(quietly, optionFunc(func(o *options) { o.skipCoordinates = !o.flatten }))
	if err != nil {
		return err
	}
	links := NewResolver(nil, c.given...)
	firstType := ""
	for f, err := range d.Features() {
		if err != nil {
			break
		}
		c.addToSurvey(f)
		if links.Note(f) {
			c.links = links
		}
		if f.Type.Local == "" { // a geometry by itself has no type to name
			continue
		}
		if firstType == "" {
			firstType = f.Type.Local
		}
		c.namesTypes = c.namesTypes || f.Type.Local != firstType || hasTypeKey(f)
	}
	if root, _ := d.Collection(); root != nil {
		c.survey.Add(&root.Feature)
		links.Note(&root.Feature) // the edges that features link to may stand there, and link to nodes in turn
	}
	return nil
}

func (c *geoJSONConversion) addToSurvey(f *Feature) {
	c.survey.Add(f)
	if c.opts.flatten { // it is the names with dots that repeat in the output
		c.survey.Add(f.Flatten())
	}
}

// hasTypeKey reports whether f has something of its own that would be read back as its type.
func hasTypeKey(f *Feature) bool {
	return f.Get(typeKey).Kind() != KindAbsent || slices.ContainsFunc(f.Attrs, func(a xml.Attr) bool { return a.Name.Local == typeKey })
}

// collectTargets gives the resolver what the links refer to, even if that is outside the features that FeatureNames names.
func (c *geoJSONConversion) collectTargets() error {
	wanted := c.links.Dangling() // all that are noted, since no target has come yet
	if len(c.opts.featureNames) > 0 {
		if _, err := c.eachObject(func(f *Feature) { c.links.Note(f) }); err != nil {
			return err
		}
	}
	sawAll, err := c.eachObject(c.links.AddNoted)
	if !sawAll { // a target may lie beyond the fault
		return err
	}
	for _, href := range wanted {
		if c.links.lookUp(href) == nil {
			c.opts.notify(&Error{Err: hint{&LinkError{href, errDangling}}})
		}
	}
	return nil
}

// eachObject calls use for every feature and collection, and reports whether it has come to the end of the document.
func (c *geoJSONConversion) eachObject(use func(*Feature)) (sawAll bool, err error) {
	d, err := c.decoder(quietly, FeatureNames())
	if err != nil {
		return false, err
	}
	for item, fault := range d.Items() {
		switch {
		case fault != nil:
			return false, nil // the last pass reports it, unless FeatureNames avoids it
		case item.Feature != nil:
			use(item.Feature)
		case item.End:
			use(&item.Collection.Feature)
		}
	}
	return true, nil
}

// write is the last pass.
func (c *geoJSONConversion) write(w io.Writer) error {
	enc := NewGeoJSONEncoder(w, c.given...)
	enc.Survey = &c.survey
	if c.namesTypes && c.opts.typeProperty == "" {
		enc.j.opts.typeProperty = typeKey
	}
	newDrafter := enc.Drafter
	moving := cmp.Or(c.opts.projection, c.opts.web) // the decoder does that on its workers, and knows the place of a fault
	if c.links != nil {                             // the resolver has to see each feature, and a curve can be moved only once it is whole
		newDrafter = nil
		moving = nil
	}
	d, err := c.decoder(optionFunc(func(o *options) { o.projection = moving }))
	if err != nil {
		return err
	}
	for f, err := range d.Delegate(newDrafter) {
		if err != nil {
			return err
		}
		if err := c.tolerate(c.encode(enc, f)); err != nil {
			return err
		}
	}
	enc.Collection, _ = d.Collection() // any error has been met above
	if enc.Collection != nil {
		c.survey.Apply(&enc.Collection.Feature)
	}
	return enc.Close()
}

func (c *geoJSONConversion) encode(enc *GeoJSONEncoder, f *Feature) error {
	c.survey.Apply(f)
	if c.links == nil {
		return enc.Encode(f)
	}
	if g := f.bareGeometry(); g != nil && c.links.Noted(g.head().id) { // it is written where the links are
		return nil
	}
	whole, err := c.links.InlineFound(f)
	if err != nil {
		return f.errorFor(err)
	}
	return enc.Encode(whole)
}

// tolerate makes a warning of a feature that cannot be written, under SkipInvalid.
func (c *geoJSONConversion) tolerate(err error) error {
	fault, isAboutData := errors.AsType[*Error](err)
	if !isAboutData || !c.opts.skipInvalid {
		return err
	}
	fault.markSkipped()
	c.opts.notify(fault)
	return nil
}
