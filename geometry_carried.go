// This file finds the values that a geometry carries beside its shape, for formats that have no place for them in it.

package gml

import (
	"encoding/xml"
	"slices"
)

// carried returns the values that a geometry and its parts have.
func carried(g Geometry) []Property { return appendCarried(nil, g) }

func appendCarried(properties []Property, g Geometry) []Property {
	if isNil(g) || lacksDetail(g) {
		return properties
	}
	properties = append(properties, ownValues(g)...)
	properties = g.head().appendJoinedValues(properties)
	eachPart(g, func(part Geometry) { properties = appendCarried(properties, part) })
	return properties
}

// appendJoinedValues appends the values of the points and members that were joined into one shape, and so are no parts of it.
func (h header) appendJoinedValues(properties []Property) []Property {
	if h.detail == nil {
		return properties
	}
	for _, member := range h.detail.pieces {
		properties = append(properties, member.values()...)
		properties = member.appendJoinedValues(properties)
	}
	for _, point := range h.detail.points {
		properties = append(properties, ownValues(point)...)
	}
	return properties
}

// ownValues returns the properties of g itself, after the application's attributes as properties.
func ownValues(g Geometry) []Property { return g.head().values() }

func (h header) values() []Property {
	if h.detail == nil {
		return nil
	}
	if h.href != "" || !slices.ContainsFunc(h.detail.Attrs, holdsData) {
		return h.detail.Properties
	}
	var values []Property
	for _, a := range h.detail.Attrs {
		if holdsData(a) {
			values = append(values, Property{Name: a.Name, Value: Text(a.Value)})
		}
	}
	return append(values, h.detail.Properties...)
}

// withValues returns a copy of g in which some properties take the place of all that ownValues gives.
func withValues(g Geometry, properties []Property) Geometry {
	h, detail := g.head(), detailOf(g)
	detail.Properties = properties
	if h.href == "" && slices.ContainsFunc(detail.Attrs, holdsData) {
		detail.Attrs = slices.DeleteFunc(slices.Clone(detail.Attrs), holdsData)
	}
	if len(detail.Attrs) == 0 {
		detail.Attrs = nil
	}
	h.detail = detail.orNil()
	return withHead(g, h)
}

// holdsData reports whether an attribute of a geometry is the application's. GML's own only describe the positions.
func holdsData(a xml.Attr) bool {
	if a.Name.Space == Namespace || isW3CSpace(a.Name.Space) {
		return false
	}
	switch a.Name.Local {
	case "srsName", "srsDimension", "dimension", "axisLabels", "uomLabels", "frame", "aggregationType", "interpolation", "orientation":
		return a.Name.Space != ""
	}
	return true
}

// lacksDetail reports whether g is seen at a glance to have no Detail, even in its parts.
func lacksDetail(g Geometry) bool {
	switch g := g.(type) {
	case *Point:
		return g.Detail == nil
	case *LineString:
		return g.Detail == nil
	case *LinearRing:
		return g.Detail == nil
	case *Polygon:
		return g.Detail == nil && !g.Exterior.hasDetail() && !slices.ContainsFunc(g.Interiors, (*LinearRing).hasDetail)
	}
	return false
}

func (g *LinearRing) hasDetail() bool { return g != nil && g.Detail != nil }
