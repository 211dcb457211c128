package main

import (
	"cmp"
	"errors"
	"io"

	"github.com/gml/gml"
)

func (c *conversion) toGeoJSON(lines bool) (err error) {
	if c.flags.types.value == "auto" {
		if c.out.target != "" && c.hasGML() && !c.flags.skipInvalid {
			if err := c.geoJSONInOnePass(lines); !errors.Is(err, errFirstPass) {
				return err
			}
		}
		c.firstPass(true, true)
	}
	enc := c.geoJSONEncoder(lines)
	if enc.Collection, err = c.completed(final, enc.Encode); err != nil {
		return err
	}
	return c.closeGeoJSON(enc)
}

func (c *conversion) geoJSONEncoder(lines bool) *gml.GeoJSONEncoder {
	return gml.NewGeoJSONEncoder(c.out, append(c.writeOptions(), when(lines, gml.GeoJSONLines()))...)
}

func (c *conversion) closeGeoJSON(enc *gml.GeoJSONEncoder) error {
	if enc.Collection != nil {
		c.applyTypes(&enc.Collection.Feature)
	}
	return c.closed(enc)
}

var (
	errFirstPass = errors.New("the document needs a first pass")
	errSampled   = errors.New("enough features are seen")
)

// sampleSize is how many features show the types of the properties, as a rule.
const sampleSize = 200

// geoJSONInOnePass writes with the types that the first features show. That is right unless a later value
// contradicts them or a feature has a local link. Then it takes back its output and warnings, and returns errFirstPass.
func (c *conversion) geoJSONInOnePass(lines bool) (err error) {
	c.types = &gml.TypeSurvey{}
	links, count := gml.NewResolver(nil), 0
	_, _ = c.features(survey, func(f *gml.Feature) error { // the next pass meets any fault again
		c.types.Add(f)
		if count++; count == sampleSize {
			return errSampled
		}
		return nil
	})

	c.report.hold()
	enc := c.geoJSONEncoder(lines)
	enc.Collection, err = c.features(repeated, func(f *gml.Feature) error {
		if c.types.Add(f) || links.Note(f) {
			return errFirstPass
		}
		c.types.Apply(f)
		return enc.Encode(f)
	})
	if err == nil && enc.Collection != nil && c.types.Add(&enc.Collection.Feature) {
		err = errFirstPass
	}
	if !errors.Is(err, errFirstPass) {
		if c.report.release(); err != nil {
			return err
		}
		return c.closeGeoJSON(enc)
	}
	c.report.forget()
	_, err = c.out.file.Seek(0, io.SeekStart)
	return cmp.Or(err, c.out.file.Truncate(0), errFirstPass)
}
