// This file makes a feature of each cell of a coverage.

// Package cells holds what the command makes of a coverage: features for --cells, and lines for info.
package cells

import (
	"encoding/xml"
	"errors"
	"iter"
	"slices"
	"strconv"

	"github.com/gml/gml"
)

// Of yields a feature of type Cell for each cell that has a tuple, in the coverage that f is or holds. Its properties are
// the geometry, the index in a grid (i, j, k), the time and the fields, as far as it has them. No data is nil.
// The caller may keep each. A feature with no coverage comes as it is. The options are those of [gml.AsCoverage].
func Of(f *gml.Feature, opts ...gml.Option) iter.Seq2[*gml.Feature, error] {
	return func(yield func(*gml.Feature, error) bool) {
		c, err := gml.AsCoverage(f, opts...)
		if errors.Is(err, gml.ErrNoCoverage) {
			yield(f, nil)
			return
		}
		if err != nil {
			yield(nil, err)
			return
		}
		names := namesOf(c)
		for cell, err := range c.Cells() {
			if err != nil {
				yield(nil, err)
				return
			}
			if !yield(names.feature(cell), nil) {
				return
			}
		}
	}
}

// propertyNames has the name of each property of a cell. All differ.
type propertyNames struct {
	geometry, time string // time is "" if the cells have none
	index, fields  []string
}

// nameUses has the names that are taken, each with the highest number that has been tried after it, or 1.
type nameUses map[string]int

// free takes and returns the wanted name, or else the first that is free of such as name_2 and name_3.
func (uses nameUses) free(wanted string) string {
	name := wanted
	for uses[name] > 0 {
		uses[wanted]++
		name = wanted + "_" + strconv.Itoa(uses[wanted])
	}
	uses[name] = 1
	return name
}

func namesOf(c *gml.Coverage) (names propertyNames) {
	taken := nameUses{}
	for _, field := range c.Fields { // they come first, so that they keep their names
		names.fields = append(names.fields, taken.free(field.Name))
	}
	names.geometry = taken.free("geometry")
	if c.Times != nil {
		names.time = taken.free("time")
	}
	if c.Grid != nil {
		const letters = "ijk"
		for axis := range c.Grid.Low {
			names.index = append(names.index, taken.free(string(letters[min(axis, len(letters)-1)])))
		}
	}
	return names
}

func (names *propertyNames) feature(cell gml.Cell) *gml.Feature {
	f := &gml.Feature{Type: xml.Name{Local: "Cell"}, Properties: make([]gml.Property, 0, 2+len(cell.Index)+len(cell.Values))}
	g := cell.Geometry
	if point, ok := g.(*gml.Point); ok && cell.Index != nil { // a grid has one point for all its cells
		g = &gml.Point{SRSName: point.SRSName, Coords: gml.Coords{Dim: point.Coords.Dim, Flat: slices.Clone(point.Coords.Flat)}}
	}
	if g != nil {
		f.Add(names.geometry, gml.GeometryValue(g))
	}
	for axis, n := range cell.Index {
		f.Add(names.index[axis], gml.Int(int64(n)))
	}
	if names.time != "" {
		f.Add(names.time, gml.Time(cell.Time))
	}
	for i, v := range cell.Values {
		f.Add(names.fields[i], v)
	}
	return f
}
