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
	// Skimmed says that the features are added without coordinates, so that WKT is taken to hold every geometry.
	// If it does not, or a column is missing, writing ends in [ErrNeedsCoordinates].
	Skimmed bool

	geometryName string
	opts         []gml.Option
	quiet        []gml.Option // the same, with repairs allowed and untold

	columns     []column // of the properties
	index       map[column]int
	types       map[string]bool
	hasID       bool
	hasGeometry bool
}

// New returns a table without rows. The name is that of [gml.GeometryName], and the options are for [gml.MarshalWKT].
func New(geometryName string, strict bool, opts ...gml.Option) *Table {
	t := &Table{geometryName: geometryName, index: map[column]int{}, types: map[string]bool{}}
	t.quiet = append(slices.Clip(opts), gml.GeometryName(geometryName))
	t.opts = slices.Clip(t.quiet)
	if strict {
		t.opts = append(t.opts, gml.Strict())
	}
	return t
}

// Add makes room for a feature.
func (t *Table) Add(f *gml.Feature) {
	t.types[f.Type.Local] = true
	if f.ID != "" {
		t.hasID = true
	}
	check := t.check
	if t.Skimmed {
		check = nil
	}
	g, rest, err := f.SplitGeometry(check, t.quiet...)
	if err != nil { // it will have no row
		return
	}
	if g != nil {
		t.hasGeometry = true
	}
	eachCell(rest, func(at column, _ gml.Value) {
		if _, known := t.index[at]; !known {
			t.index[at] = len(t.columns)
			t.columns = append(t.columns, at)
		}
	})
}

// check returns why WKT cannot hold a geometry. WKB has the same rules, and spells no numbers.
func (t *Table) check(g gml.Geometry) error {
	if _, err := gml.MarshalWKB(g, t.quiet...); err == nil {
		return nil
	}
	_, err := gml.MarshalWKT(g, t.quiet...)
	return err
}

func (t *Table) typesDiffer() bool { return len(t.types) > 1 }

// eachCell calls use for each value of a feature.
func eachCell(f *gml.Feature, use func(column, gml.Value)) {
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
	for _, p := range f.Properties {
		if p.Value.Kind() != gml.KindAbsent {
			put(p.Name.Local, p.Value)
		}
	}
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
		add(feature.TypeKey)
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
