// This file converts to SVG.

package main

import (
	"errors"

	"github.com/gml/gml/cmd/gml/internal/svgmap"
)

func (c *conversion) toSVG() error {
	c.known.guess(linkTargets)
	picture, wrong := c.measureSVG()
	c.known.settle(linkTargets)
	if wrong {
		c.learn(linkTargets)
		picture, _ = c.measureSVG()
	}
	w := picture.Begin(c.out, c.warn, c.flags.strict)
	if _, err := c.features(reporting, c.completing(w.Write)); err != nil {
		return err
	}
	return c.closeEncoder(w)
}

func (c *conversion) svgMap() *svgmap.Map {
	return svgmap.New(c.flags.geometry, c.tolerance, c.flags.limits())
}

// measureSVG finds the extent of the picture, unless it meets a link whose target has to be learnt first.
func (c *conversion) measureSVG() (picture *svgmap.Map, lacksTargets bool) {
	picture = c.svgMap()
	_, err := c.features(measuring, c.watchingLinks(c.completing(picture.Add))) // the last pass reports any fault
	_, lacksTargets = errors.AsType[wrongGuess](err)
	return picture, lacksTargets
}
