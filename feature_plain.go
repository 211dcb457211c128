// This file turns the geometries that a format cannot hold into plain values, which say all that they did.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// cannotBeHeld reports whether an error says that a format has no place for a geometry, and that no option gives it one.
// A geometry with a part missing is at fault itself, in any format.
func cannotBeHeld(err error) bool {
	if unsupported, ok := errors.AsType[*UnsupportedError](err); ok {
		return unsupported.Remedy != useLinearize && unsupported.What != partMissing
	}
	_, unresolved := errors.AsType[*LinkError](err)
	return unresolved
}

// keptPlain is the cause of the repair that leaves a geometry as plain values.
func keptPlain(property string, why error) error {
	return fmt.Errorf("the geometry in %q is kept as plain values, since %w", property, why)
}

// passesAsItIs reports whether check takes every geometry of f, and none has properties to look into.
// That is so of most features, and saves a copy.
func (f *Feature) passesAsItIs(check func(Geometry) error) bool {
	return eachProperty(f.Properties, func(p *Property) bool {
		g := p.Value.Geometry()
		return g == nil || carried(g) == nil && check(g) == nil
	})
}

// withPlainValues returns a copy of f in which each geometry that check says cannot be held is plain values.
// It tells repair of each, and stops at the first error from that, or any other from check.
func (f *Feature) withPlainValues(check func(Geometry) error, repair func(cause error) error) (*Feature, error) {
	c := plainConverter{feature: f, check: check, repair: repair}
	converted := *f
	converted.Properties = changeGeometries(f.Properties, c.property)
	return &converted, c.err
}

// plainConverter is one run of withPlainValues.
type plainConverter struct {
	feature *Feature
	check   func(Geometry) error
	repair  func(cause error) error
	err     error
}

func (c *plainConverter) property(p *Property) Property {
	g := p.Value.Geometry()
	if c.err != nil || g.head().href != "" { // every format can hold a link
		return *p
	}
	switch why := c.check(g); {
	case why == nil:
		return Property{Name: p.Name, Value: GeometryValue(rewrite(g, c.within)), Attrs: p.Attrs}
	case cannotBeHeld(why):
		c.err = c.repair(keptPlain(keyOf(p), why))
	default:
		c.err = c.feature.errorFor(why)
	}
	return plainProperty(p)
}

// within converts the geometries among the properties of a geometry.
func (c *plainConverter) within(g, _ Geometry) Geometry {
	h := g.head()
	if h.detail == nil || findGeometry(h.detail.Properties) == nil {
		return g
	}
	h.detail = new(*h.detail)
	h.detail.Properties = changeGeometries(h.detail.Properties, c.property)
	return withHead(g, h)
}

// holding returns p with other content in place of its geometry. One with no name keeps the key that it had.
func (p Property) holding(v Value) Property {
	p.Name.Local = keyOf(&p)
	p.Value = v
	return p
}

func plainProperty(p *Property) Property { return p.holding(plainGeometry(p.Value.Geometry())) }

// plainList is the content of a geometry or a segment, as it is put together.
type plainList []Property

func (l *plainList) add(name string, v Value) {
	*l = append(*l, Property{Name: xml.Name{Local: name}, Value: v})
}

func (l *plainList) addText(name, text string) {
	if text != "" {
		l.add(name, declaredText(text))
	}
}

func (l *plainList) addFlag(name string, set bool) {
	if set {
		l.add(name, Bool(true))
	}
}

// addOthers adds properties as they are, except that no geometry stays one: it could be taken for the feature's.
func (l *plainList) addOthers(properties []Property) {
	*l = append(*l, changeGeometries(properties, plainProperty)...)
}

// as returns the list within an element of its class.
func (l *plainList) as(class string, attrs []xml.Attr) Value {
	return Nested(Property{Name: xml.Name{Local: class}, Value: Nested(*l...), Attrs: attrs})
}

// plainGeometry returns a geometry as nested text and links, named much as in GML.
func plainGeometry(g Geometry) Value {
	if isNil(g) {
		return Nil()
	}
	h, detail := g.head(), detailOf(g)
	if h.href != "" && h.detail == nil {
		return Link(h.href)
	}
	var l plainList
	l.addText("id", h.id)
	l.addText("baseId", detail.baseID)
	l.addText("srsName", h.srs)
	l.addText("href", h.href)
	l.addFlag("reversed", detail.Reversed)
	l.addOthers(detail.Properties)
	l.addShape(g)
	return l.as(cmp.Or(detail.Element.Local, detail.Class, g.class()), detail.Attrs)
}

// addShape adds the positions of g, or its parts.
func (l *plainList) addShape(g Geometry) {
	if members := split(g); members != nil { // the reader has joined them, but each has its id
		visitAll(members, func(member Geometry) { l.add("member", plainGeometry(member)) })
		return
	}
	switch g := g.(type) {
	case *Point, *LineString, *LinearRing, *Box:
		l.addText("coordinates", plainPositions(*coordsOf(g)))
	case *Curve:
		for i := range g.Segments {
			l.add("segment", plainSegment(&g.Segments[i]))
		}
	case *Polygon, *CurvePolygon, *Solid:
		name := "exterior"
		eachPart(g, func(boundary Geometry) {
			l.add(name, plainGeometry(boundary))
			name = "interior"
		})
	default:
		eachPart(g, func(member Geometry) { l.add("member", plainGeometry(member)) })
	}
}

func plainSegment(s *Segment) Value {
	var l plainList
	l.addText("href", s.Href)
	l.addFlag("reversed", s.Reversed)
	l.addFlag("northFirst", s.NorthFirst)
	stated := s.Coords
	for _, href := range s.PointHrefs {
		if href != "" {
			l.add("position", Link(href))
			continue
		}
		n := min(max(stated.Dim, 0), len(stated.Flat))
		l.addText("position", plainPositions(Coords{Dim: n, Flat: stated.Flat[:n]}))
		stated.Flat = stated.Flat[n:]
	}
	l.addText("coordinates", plainPositions(stated))
	l.addOthers(s.Parameters)
	local := s.Kind[strings.LastIndexByte(s.Kind, '}')+1:]
	return l.as(cmp.Or(local, "Curve"), s.Attrs)
}

// plainPositions spells positions as a coordinates element does, even those that it could not hold.
func plainPositions(c Coords) string {
	var positions []string
	for position := range slices.Chunk(c.Flat, max(c.Dim, 1)) {
		ordinates := make([]string, len(position))
		for i, ordinate := range position {
			ordinates[i] = Float(ordinate).text
		}
		positions = append(positions, strings.Join(ordinates, ","))
	}
	return strings.Join(positions, " ")
}
