package main

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml"
)

// mainGeometry returns the index of a flat feature's geometry: the first, or the first under the given name. It is -1 for none.
func mainGeometry(f *gml.Feature, name string) int {
	return slices.IndexFunc(f.Properties, func(p gml.Property) bool {
		return p.Value.Kind() == gml.KindGeometry && (name == "" || strings.Contains("."+p.Name.Local+".", "."+name+"."))
	})
}

// noGeometry is the error for a --geometry that matches nothing.
func (c *conversion) noGeometry() error {
	return located(c.current.name, fmt.Errorf("no feature has a geometry in a property named %q (--geometry)", c.flags.geometry))
}

// cell is where a value goes: repeats of a property have a column each.
type cell struct {
	name   string
	repeat int
}

// table is the columns of a CSV file after the first, which is the geometry.
type table struct {
	cells    []cell
	index    map[cell]int
	types    map[string]bool
	id, used bool
}

// row calls use for each value of a feature, and returns its geometry.
func (c *conversion) row(f *gml.Feature, use func(cell, gml.Value)) (g gml.Geometry) {
	f = f.Flatten()
	main, repeats := mainGeometry(f, c.flags.geometry), map[string]int{}
	put := func(name string, v gml.Value) {
		repeats[name]++
		use(cell{name, repeats[name]}, v)
	}
	for _, standard := range [...][2]string{{"name", f.Name}, {"description", f.Description}} {
		listed := slices.ContainsFunc(f.Properties, func(p gml.Property) bool { return p.Name.Space == gml.Namespace && p.Name.Local == standard[0] })
		if standard[1] != "" && !listed {
			put(standard[0], gml.Text(standard[1]))
		}
	}
	for i, p := range f.Properties {
		if i == main {
			g = p.Value.Geometry()
		} else {
			put(p.Name.Local, p.Value)
		}
	}
	return g
}

func (c *conversion) toCSV() error {
	c.firstPass(false, true)
	t, kind := table{index: map[cell]int{}, types: map[string]bool{}}, survey
	if c.links != nil {
		kind = measure
	}
	_, _ = c.completed(kind, func(f *gml.Feature) error { // the last pass reports any fault
		t.id, t.types[f.Type.Local] = t.id || f.ID != "", true
		t.used = c.row(f, func(at cell, _ gml.Value) {
			if _, known := t.index[at]; !known {
				t.index[at], t.cells = len(t.cells), append(t.cells, at)
			}
		}) != nil || t.used
		return nil
	})
	header := t.header()
	w, first, opts := csv.NewWriter(c.out), len(header)-len(t.cells), c.writeOptions()
	if err := w.Write(header); err != nil {
		return err
	}
	var systems systemCheck
	_, err := c.completed(final, func(f *gml.Feature) (err error) {
		record := make([]string, len(header))
		wkt := func(g gml.Geometry) string {
			text, wktErr := gml.MarshalWKT(g, opts...)
			if wktErr != nil && err == nil {
				err = &gml.Error{Path: "/" + f.Type.Local, FeatureID: f.ID, Err: wktErr}
			}
			return text
		}
		if g := c.row(f, func(at cell, v gml.Value) {
			if record[first+t.index[at]] = harmless(v.String()); v.Kind() == gml.KindGeometry {
				record[first+t.index[at]] = wkt(v.Geometry())
			}
		}); g != nil {
			record[0] = wkt(g)
			systems.check(c, f, g)
		}
		if len(t.types) > 1 {
			record[first-1] = harmless(f.Type.Local)
		}
		if t.id {
			record[1] = harmless(f.ID)
		}
		if err != nil {
			return err
		}
		return w.Write(record)
	})
	if err == nil && c.flags.geometry != "" && !t.used && len(t.types) > 0 {
		return c.noGeometry()
	} else if err != nil {
		return err
	}
	w.Flush()
	return w.Error()
}

// header returns names that differ even in a program that ignores letter case.
func (t *table) header() (names []string) {
	taken := map[string]bool{}
	add := func(name string) {
		name = harmless(name)
		for taken[strings.ToLower(name)] {
			name += "_"
		}
		names, taken[strings.ToLower(name)] = append(names, name), true
	}
	if add("WKT"); t.id {
		add("gml_id")
	}
	if len(t.types) > 1 {
		add("gml_type")
	}
	for _, c := range t.cells {
		if c.repeat > 1 {
			c.name += "." + strconv.Itoa(c.repeat)
		}
		add(cmp.Or(c.name, "value"))
	}
	return names
}

// harmless puts an apostrophe before text that a spreadsheet would run as a formula. A number stays as it is.
func harmless(text string) string {
	start := strings.TrimLeft(text, " ")
	if start == "" || !strings.ContainsAny(start[:1], "=+-@\t\r\n") {
		return text
	}
	if _, err := gml.Text(text).Float(); err == nil && !strings.Contains(text, "INF") && start[0] > ' ' {
		return text
	}
	return "'" + text
}

// systemCheck warns of geometries in several SRSs, for a format that names none.
type systemCheck struct {
	first string
	code  int
}

func (s *systemCheck) check(c *conversion, f *gml.Feature, g gml.Geometry) {
	_, name, _ := g.Ref()
	if name == "" || name == s.first {
		return
	}
	system, _ := gml.ParseSRS(name)
	if s.first == "" {
		s.first, s.code = name, system.EPSG
	} else if system.EPSG == 0 || system.EPSG != s.code {
		c.warn(&gml.Error{FeatureID: f.ID, Err: fmt.Errorf("a geometry is in %q and the first in %q; nothing is reprojected", name, s.first)})
	}
}
