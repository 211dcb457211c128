// This file converts to GeoJSON.

package main

import (
	"io"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

func (c *conversion) toGeoJSON(lines bool) error {
	if c.flags.allText() { // one pass, with no types and the links as they are
		c.known.typeNames.needed = true
	} else {
		c.prepareGeoJSON()
	}
	return c.attempt(func() error { return c.writeGeoJSON(lines) })
}

// prepareGeoJSON guesses or learns what the columns and the links need.
func (c *conversion) prepareGeoJSON() {
	types := propertyTypes | featureTypes
	if c.keepTypeProperty() {
		types = propertyTypes
	}
	if !c.mayGuess() {
		c.learn(types | linkTargets)
		return
	}
	c.guessTypes(types)
	if c.source.HasGML() {
		c.known.guess(linkTargets)
	}
}

func (c *conversion) geoJSONEncoder(out io.Writer, lines bool) *gml.GeoJSONEncoder {
	enc := gml.NewGeoJSONEncoder(out, append(c.writeOptions(), c.reproject, when(c.positions.web, gml.RFC7946()),
		when(lines, gml.GeoJSONLines()), when(c.known.typeNames.needed, gml.TypeProperty(feature.TypeKey)))...)
	enc.Survey = c.known.types
	return enc
}

func (c *conversion) writeGeoJSON(lines bool) error {
	wrong := wrongGuess{c.known.guesses} // one pass learns them all
	enc := c.geoJSONEncoder(c.out, lines)
	c.positions.hinted = false
	encode := c.completing(c.hinting(enc.Encode))
	root, err := c.delegate(reporting, enc.Drafter, func(f *gml.Feature) error {
		if c.contradictsTypes(f) || c.known.lacksTargets(f) {
			return wrong
		}
		if c.known.guesses.has(featureTypes) && c.known.typeNames.add(f) {
			return wrongGuess{featureTypes}
		}
		return encode(f)
	})
	if err != nil {
		return err
	}
	if root != nil {
		if c.contradictsTypes(&root.Feature) {
			return wrong
		}
		c.applyTypes(&root.Feature)
	}
	enc.Collection = root
	return c.closeEncoder(enc)
}
