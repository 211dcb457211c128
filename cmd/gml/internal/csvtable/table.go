// Package csvtable writes features as CSV, in two passes: one finds the columns, and the next writes the rows.
package csvtable

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

// column is where a value goes: repeats of a property have one each.
type column struct {
	name   string
	repeat int // from 1
}

// Table is the columns that some features need: the geometry, the id if any has one, the type if types differ,
// and then the flattened properties.
type Table struct {
	geometryName string

	columns     []column // of the properties
	index       map[column]int
	types       map[string]bool
	hasID       bool
	hasGeometry bool
}

// New returns a table without rows. The geometry is taken from the property of the given name, or else is the first.
func New(geometryName string) *Table {
	return &Table{geometryName: geometryName, index: map[column]int{}, types: map[string]bool{}}
}

// Add makes room for a feature. It needs no coordinates.
func (t *Table) Add(f *gml.Feature) {
	t.types[f.Type.Local] = true
	if f.ID != "" {
		t.hasID = true
	}
	g := t.split(f, func(at column, _ gml.Value) {
		if _, known := t.index[at]; !known {
			t.index[at] = len(t.columns)
			t.columns = append(t.columns, at)
		}
	})
	if g != nil {
		t.hasGeometry = true
	}
}

func (t *Table) typesDiffer() bool { return len(t.types) > 1 }

// split returns a feature's geometry, and calls use for each of its other values.
func (t *Table) split(f *gml.Feature, use func(column, gml.Value)) (g gml.Geometry) {
	f = f.Flatten()
	repeats := map[string]int{}
	put := func(name string, v gml.Value) {
		repeats[name]++
		use(column{name, repeats[name]}, v)
	}
	for name, text := range feature.StandardTexts(f) {
		if !listsStandard(f, name) {
			put(name, gml.Text(text))
		}
	}
	main := feature.MainGeometry(f, t.geometryName)
	for i, p := range f.Properties {
		if i == main {
			g = p.Value.Geometry()
		} else {
			put(p.Name.Local, p.Value)
		}
	}
	return g
}

// listsStandard reports whether GML's own property of this name is among the feature's others.
func listsStandard(f *gml.Feature, name string) bool {
	return slices.ContainsFunc(f.Properties, func(p gml.Property) bool {
		return p.Name.Space == gml.Namespace && p.Name.Local == name
	})
}

// header returns names that differ even in a program that ignores letter case.
func (t *Table) header() (names []string) {
	taken := map[string]bool{}
	add := func(name string) {
		name = harmless(name)
		for taken[strings.ToLower(name)] {
			name += "_"
		}
		taken[strings.ToLower(name)] = true
		names = append(names, name)
	}
	add("WKT")
	if t.hasID {
		add("gml_id")
	}
	if t.typesDiffer() {
		add("gml_type")
	}
	for _, c := range t.columns {
		name := c.name
		if c.repeat > 1 {
			name += "." + strconv.Itoa(c.repeat)
		}
		add(cmp.Or(name, "value"))
	}
	return names
}
