// This file takes the values for a row out of a feature.

package csvtable

import (
	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

// eachCell calls use for each value of a feature that is without its geometry.
func eachCell(f *gml.Feature, use func(name string, v gml.Value)) {
	f = f.Flatten()
	for name, text := range feature.StandardTexts(f) {
		if !feature.ListsStandard(f, name) {
			use(name, gml.Text(text))
		}
	}
	for i := range f.Properties {
		if p := &f.Properties[i]; p.Value.Kind() != gml.KindAbsent {
			use(p.Name.Local, p.Value)
		}
	}
}

// flatGeometryOf returns the geometry of a feature that needs neither splitting nor flattening, as most do not, or nil.
// Such a feature has one geometry with no properties of its own, and otherwise only the application's simple values.
func flatGeometryOf(f *gml.Feature) (g gml.Geometry) {
	if len(f.Attrs) > 0 || f.Name != "" || f.Description != "" {
		return nil
	}
	for i := range f.Properties {
		p := &f.Properties[i]
		kind := p.Value.Kind()
		isOwn := p.Name.Local != "" && p.Name.Space != gml.Namespace
		switch {
		case len(p.Attrs) > 0 || !isOwn:
			return nil
		case kind >= gml.KindText && kind <= gml.KindFloat:
		case g == nil && isPlain(p.Value.Geometry()):
			g = p.Value.Geometry()
		default:
			return nil
		}
	}
	if g != f.Geometry() { // a few names hold no geometry of the feature, such as that of a prototype
		return nil
	}
	return g
}

func isPlain(g gml.Geometry) bool {
	switch g := g.(type) {
	case *gml.Point:
		return g.Detail == nil
	case *gml.LineString:
		return g.Detail == nil
	case *gml.Polygon:
		return g.Detail == nil
	case *gml.MultiLineString:
		return g.Detail == nil
	case *gml.MultiPolygon:
		return g.Detail == nil
	}
	return false
}

// eachFlatCell is eachCell for a flat feature that still has its geometry.
func eachFlatCell(f *gml.Feature, use func(name string, v gml.Value)) {
	for i := range f.Properties {
		if p := &f.Properties[i]; p.Value.Kind() != gml.KindGeometry {
			use(p.Name.Local, p.Value)
		}
	}
}
