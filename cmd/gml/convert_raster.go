// This file converts to an ASCII raster.

package main

import (
	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/ascgrid"
)

// toRaster writes the one grid of the input.
func (c *conversion) toRaster() error {
	w := ascgrid.NewWriter(c.out, c.field, when(c.flags.strict, gml.Strict()), gml.OnWarning(c.warn))
	if _, err := c.features(reporting, w.Write); err != nil {
		return err
	}
	return c.closeEncoder(w)
}
