// Package feature holds what the command's tables, maps and summaries all ask of a feature.
package feature

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/gml/gml"
)

// TypeKey is the column or property that holds the type of a feature.
const TypeKey = "gml_type"

// TypeLabel returns the name of a feature's type. A document that is one bare geometry has none of its own.
func TypeLabel(f *gml.Feature) string { return cmp.Or(f.Type.Local, "Geometry") }

// Error says that err is about f.
func Error(f *gml.Feature, err error) *gml.Error {
	e := &gml.Error{FeatureID: f.ID, Err: err}
	if f.Type.Local != "" {
		e.Path = "/" + f.Type.Local
	}
	return e
}

// StandardTexts yields "name" and "description" with their texts, where f has them.
func StandardTexts(f *gml.Feature) iter.Seq2[string, string] {
	return func(yield func(name, text string) bool) {
		if f.Name != "" && !yield("name", f.Name) {
			return
		}
		if f.Description != "" {
			yield("description", f.Description)
		}
	}
}

// ListsStandard reports whether GML's own property of this name is among the Properties of f, as well as in its field.
func ListsStandard(f *gml.Feature, name string) bool {
	return slices.ContainsFunc(f.Properties, func(p gml.Property) bool {
		return p.Name.Space == gml.Namespace && p.Name.Local == name
	})
}

// GeometryLabel returns the name of a geometry's type, such as "MultiPoint".
func GeometryLabel(g gml.Geometry) string { return strings.TrimPrefix(fmt.Sprintf("%T", g), "*gml.") }

// FlatBounds returns the bounds of a geometry, or nil unless they have an x and a y.
func FlatBounds(g gml.Geometry) *gml.Box {
	if box := g.Bounds(); box != nil && box.Coords.Dim >= 2 {
		return box
	}
	return nil
}

// NoGeometryError is the error for a --geometry that matches nothing.
func NoGeometryError(name string) error {
	return &gml.Error{Err: fmt.Errorf("no feature has a geometry in a property named %q (--geometry)", name)}
}

// SRSCheck warns of geometries in several SRSs, for a format that names none.
type SRSCheck struct {
	Warn func(*gml.Error)

	first string
	code  int // of the first, in the EPSG's register
}

// First returns the first SRS that was named, or "".
func (s *SRSCheck) First() string { return s.first }

// Check warns if g, a geometry of f, is in another SRS than the first that named one.
func (s *SRSCheck) Check(f *gml.Feature, g gml.Geometry) {
	_, name, _ := g.Ref()
	if name == "" || name == s.first {
		return
	}
	system, _ := gml.ParseSRS(name)
	if s.first == "" {
		s.first = name
		s.code = system.EPSG
		return
	}
	isOtherSpelling := system.EPSG != 0 && system.EPSG == s.code
	if !isOtherSpelling {
		err := fmt.Errorf("a geometry is in %q and the first in %q; nothing is reprojected", name, s.first)
		s.Warn(&gml.Error{FeatureID: f.ID, Err: err})
	}
}
