// Package csvtable writes features as CSV, in two steps: the first finds the columns, and the next writes the rows.
package csvtable

import (
	"cmp"
	"errors"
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

// Table is the columns that some features need: the geometry, X and Y if the style has them, the id if any has one,
// the type if types differ, and then the flattened properties.
type Table struct {
	// Skimmed says that the features are added without coordinates, so that WKT is taken to hold every geometry.
	// If it does not, writing ends in [ErrIncomplete].
	Skimmed bool
	// Style is set before the first feature is added.
	Style Style

	geometryName string
	opts         optionSet
	quiet        optionSet    // the same, with repairs allowed and untold
	adding       []gml.Option // for Add

	columns  []column         // of the properties
	index    map[string][]int // the columns of each name
	hasText  map[string]bool  // by name: some value is no number; it is kept only for decimal commas
	types    map[string]bool
	hasID    bool
	repaired bool // a feature that was skimmed had to be changed, as topology with no coordinates has

	// These are set once the columns are complete.
	width     int
	separator byte
}

// optionSet is the same options twice: for a geometry that keeps its arcs, and for one that is made straight.
type optionSet struct{ curved, straight []gml.Option }

func (s optionSet) with(more ...gml.Option) optionSet {
	return optionSet{slices.Concat(s.curved, more), slices.Concat(s.straight, more)}
}

// New returns a table without rows. The name is that of [gml.GeometryName], the tolerance that of
// [gml.LinearizeCurves], and the options are for [gml.MarshalWKT].
func New(geometryName string, strict bool, tolerance float64, opts ...gml.Option) *Table {
	t := &Table{geometryName: geometryName, index: map[string][]int{}, hasText: map[string]bool{}, types: map[string]bool{}}
	t.quiet = optionSet{straight: []gml.Option{gml.LinearizeCurves(tolerance)}}.with(opts...).with(gml.GeometryName(geometryName))
	t.opts = t.quiet
	t.adding = t.quiet.with(gml.OnWarning(func(*gml.Error) { t.repaired = t.Skimmed })).straight
	if strict {
		t.opts = t.opts.with(gml.Strict())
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
	_, rest, err := f.SplitGeometry(check, t.adding...)
	if err != nil { // it will have no row
		return
	}
	for name := range feature.StandardTexts(rest) { // they are text by GML's schema
		t.hasText[name] = true
	}
	repeats := map[string]int{}
	eachCell(rest, func(name string, v gml.Value) {
		if t.Style.Semicolon && !suitsNumbers(v) {
			t.hasText[name] = true
		}
		repeats[name]++
		if repeats[name] > len(t.index[name]) {
			t.index[name] = append(t.index[name], len(t.columns))
			t.columns = append(t.columns, column{name, repeats[name]})
		}
	})
}

// check returns why WKT cannot hold a geometry. WKB has the same rules, and spells no numbers.
func (t *Table) check(g gml.Geometry) error {
	opts := t.optionsFor(g, t.quiet)
	_, err := gml.MarshalWKB(g, opts...)
	if _, isLimit := errors.AsType[*gml.LimitError](err); err == nil || isLimit { // a limit is costly to reach again
		return err
	}
	_, err = gml.MarshalWKT(g, opts...)
	return err
}

// optionsFor returns the options that make g straight, unless its arcs are to stay and WKT has all its curves.
func (t *Table) optionsFor(g gml.Geometry, opts optionSet) []gml.Option {
	if t.Style.Curves {
		if _, err := gml.MarshalWKB(g, t.quiet.curved...); err == nil {
			return opts.curved
		}
	}
	return opts.straight
}

func (t *Table) typesDiffer() bool { return len(t.types) > 1 }

// header returns names that differ even in a program that ignores letter case.
func (t *Table) header() (names []string) {
	taken := map[string]bool{}
	clashes := map[string]int{} // by name in lower case
	add := func(wanted string) {
		wanted = t.Style.text(wanted)
		name, lower := wanted, strings.ToLower(wanted)
		for taken[strings.ToLower(name)] {
			clashes[lower]++
			name = wanted + clashSuffix(clashes[lower])
		}
		taken[strings.ToLower(name)] = true
		names = append(names, name)
	}
	add("WKT")
	if t.Style.XY {
		add("X")
		add("Y")
	}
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

// clashSuffix returns the nth ending for a name that is taken. After a few it is a number, so that names stay short.
func clashSuffix(n int) string {
	const mostUnderscores = 3
	if n <= mostUnderscores {
		return strings.Repeat("_", n)
	}
	return "_" + strconv.Itoa(n)
}
