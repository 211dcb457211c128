// This file converts to GeoJSON.

package main

import (
	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

func (c *conversion) toGeoJSON(lines bool) error {
	switch {
	case c.flags.allText(): // one pass, with no types and the links as they are
		c.known.typeNames.needed = true
	case c.keepTypeProperty(): // it has nothing to learn
	case c.mayGuess():
		c.guessTypes()
		c.known.guess(linkTargets)
	default:
		c.learn(propertyTypes | featureTypes | linkTargets)
	}
	return c.attempt(func() error { return c.writeGeoJSON(lines) })
}

func (c *conversion) writeGeoJSON(lines bool) error {
	wrong := wrongGuess{propertyTypes | featureTypes | linkTargets} // one pass learns them all
	enc := gml.NewGeoJSONEncoder(c.out, append(c.writeOptions(),
		when(lines, gml.GeoJSONLines()), when(c.known.typeNames.needed, gml.TypeProperty(feature.TypeKey)))...)
	encode := c.completing(enc.Encode)
	root, err := c.features(reporting, func(f *gml.Feature) error {
		if c.known.contradictsTypes(f) || c.known.lacksTargets(f) {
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
		if c.known.contradictsTypes(&root.Feature) {
			return wrong
		}
		c.applyTypes(&root.Feature)
	}
	enc.Collection = root
	return c.closeEncoder(enc)
}
