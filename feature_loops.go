// This file makes a value that holds itself safe to walk, for the functions that have no error to return.

package gml

import "slices"

// maxNesting stands in for Limits.Depth where there are no options. What nests deeper is taken to hold itself.
const maxNesting = 10_000

func errTooDeep() error { return &LimitError{"Depth", maxNesting} }

// withoutLoops returns g, or if it holds itself, a copy in which it does not.
func withoutLoops(g Geometry) Geometry {
	g = ownGeometry(g)
	if partsNestWithin(g, maxNesting) {
		return g
	}
	return loopCutter{}.geometry(g)
}

// loopFree returns f, or if it holds itself, a copy that does not. A nil f gives an empty feature.
func (f *Feature) loopFree() *Feature {
	if f == nil {
		return &Feature{}
	}
	if nestsWithin(f.Properties, maxNesting) {
		return f
	}
	cut := new(*f)
	cut.Properties = loopCutter{}.properties(f.Properties)
	return cut
}

// loopFreeProperties is withoutLoops for the properties of f. A nil f has none.
func (f *Feature) loopFreeProperties() []Property { return f.loopFree().Properties }

// loopCutter copies values, and leaves out each where it comes again within itself. It holds what is around the
// place of the walk: geometries, and lists of properties by their first.
type loopCutter map[any]bool

func (around loopCutter) properties(properties []Property) []Property {
	if len(properties) == 0 || around[&properties[0]] {
		return nil
	}
	around[&properties[0]] = true
	defer delete(around, &properties[0])
	cut := slices.Clone(properties)
	for i := range cut {
		cut[i].Value = around.value(cut[i].Value)
	}
	return cut
}

func (around loopCutter) value(v Value) Value {
	switch v.Kind() {
	case KindGeometry:
		return GeometryValue(around.geometry(v.Geometry()))
	case KindNested, KindObjects:
		return v.withInner(around.properties)
	}
	return v
}

func (around loopCutter) geometry(g Geometry) Geometry {
	if isNil(g) || around[g] {
		return nil
	}
	around[g] = true
	defer delete(around, g)
	cut := mapParts(g, around.geometry)
	if h := cut.head(); h.detail != nil {
		h.detail = new(*h.detail)
		h.detail.Properties = around.properties(h.detail.Properties)
		cut.setHead(h)
	}
	if curve, ok := cut.(*Curve); ok {
		curve.Segments = slices.Clone(curve.Segments)
		for i := range curve.Segments {
			curve.Segments[i].Parameters = around.properties(curve.Segments[i].Parameters)
		}
	}
	return cut
}

// membersNestWithin reports whether collections nest no deeper than depth. One that holds itself does not.
func (c *FeatureCollection) membersNestWithin(depth int) bool {
	tooDeep := func(m Member) bool { return m.Collection != nil && !m.Collection.membersNestWithin(depth-1) }
	return depth >= 0 && !slices.ContainsFunc(c.Members, tooDeep)
}
