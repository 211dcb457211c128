// This file converts to GeoJSON.

package main

import "github.com/gml/gml"

func (c *conversion) toGeoJSON(lines bool) error {
	switch {
	case c.flags.allText(): // one pass, with no types and the links as they are
	case c.mayGuessForGeoJSON():
		c.guessTypes()
		c.known.guess(linkTargets)
	default:
		c.learn(propertyTypes | linkTargets)
	}
	return c.attempt(func() error { return c.writeGeoJSON(lines) })
}

// mayGuessForGeoJSON reports whether guessing can save a pass. Only a file can be taken back, and only GML has anything
// to learn. With --skip-invalid the types could differ from those of a quiet pass, which sees no bad coordinates.
func (c *conversion) mayGuessForGeoJSON() bool {
	return c.out.IsFile() && c.source.HasGML() && !c.flags.skipInvalid
}

func (c *conversion) writeGeoJSON(lines bool) error {
	wrong := wrongGuess{propertyTypes | linkTargets} // one pass learns both
	enc := gml.NewGeoJSONEncoder(c.out, append(c.writeOptions(), when(lines, gml.GeoJSONLines()))...)
	encode := c.completing(enc.Encode)
	root, err := c.features(reporting, func(f *gml.Feature) error {
		if c.known.contradictsTypes(f) || c.known.lacksTargets(f) {
			return wrong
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
