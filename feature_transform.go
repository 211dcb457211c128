// This file copies features, and the properties of geometries, into another SRS.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/tuples"
)

// Transform returns a copy of f with every geometry, however deep, moved as by [Transform]. A fault is an [*Error].
//
// Each object that has Bounds gets those of its moved geometries, or if it has none, the box around its moved Bounds.
// A rectified grid can only be shifted, since its offset vectors hold in no other SRS. A nil f gives nil.
func (f *Feature) Transform(srsName string, move func(position []float64) error) (*Feature, error) {
	m := newMover(srsName, move)
	moved := m.member(Member{Feature: f}, "")
	if m.err != nil {
		return nil, m.err
	}
	return moved.Feature, nil
}

// Transform is [Feature.Transform] for a collection and all its members.
func (c *FeatureCollection) Transform(srsName string, move func(position []float64) error) (*FeatureCollection, error) {
	if c != nil && !c.membersNestWithin(maxNesting) {
		return nil, c.errorFor(errTooDeep())
	}
	m := newMover(srsName, move)
	moved := m.member(Member{Collection: c}, "")
	if m.err != nil {
		return nil, m.err
	}
	return moved.Collection, nil
}

// member moves a feature or a collection, whose geometries are in srs unless they or its bounds name another.
func (m *mover) member(member Member, srs string) Member {
	switch {
	case m.err != nil:
	case member.Collection != nil:
		member.Collection = m.collection(member.Collection, srs)
	case member.Feature != nil:
		member.Feature = m.feature(member.Feature, srs)
	}
	member.Attrs = slices.Clone(member.Attrs)
	return member
}

func (m *mover) collection(c *FeatureCollection, srs string) *FeatureCollection {
	moved := new(*c)
	own := c.Feature
	own.Bounds = nil // they depend on the members too
	moved.Feature = *m.feature(&own, c.srsWithin(srs))
	moved.Members = slices.Clone(c.Members)
	for i, member := range c.Members {
		moved.Members[i] = m.member(member, c.srsWithin(srs))
	}
	if c.Bounds != nil && m.err == nil {
		moved.Bounds = m.bounds(c.Bounds, moved.wholeExtent(m.to), srs)
		if m.err != nil {
			m.err = c.errorFor(m.err)
		}
	}
	return moved
}

// wholeExtent gathers the geometries of a collection and its members, and the members' bounds.
func (c *FeatureCollection) wholeExtent(srs string) *extent {
	all := c.extent(srs)
	for _, member := range c.Members {
		if member.Collection != nil {
			all.merge(member.Collection.wholeExtent(srs))
			all.add(member.Collection.Bounds, srs)
		} else if member.Feature != nil {
			all.merge(member.Feature.extent(srs))
			all.add(member.Feature.Bounds, srs)
		}
	}
	return all
}

// feature moves an object that is in no other, and names it in an error.
func (m *mover) feature(f *Feature, srs string) *Feature {
	moved := f
	if nestsWithin(f.Properties, maxNesting) {
		moved = m.object(f, srs, nil)
	} else {
		m.fail(errTooDeep())
	}
	if m.err != nil {
		m.err = f.errorFor(m.err)
	}
	return moved
}

// srsWithin returns the SRS of the geometries in f that name none.
func (f *Feature) srsWithin(outer string) string {
	if f.Bounds == nil {
		return outer
	}
	return cmp.Or(f.Bounds.SRSName, outer)
}

func (m *mover) object(f *Feature, srs string, text *positionText) *Feature {
	srs = f.srsWithin(srs)
	moved := new(*f)
	moved.Attrs = slices.Clone(f.Attrs)
	moved.Prefixes = maps.Clone(f.Prefixes)
	moved.Properties = m.properties(f.Properties, srs, text)
	m.noteMovedDomain(f, moved.Properties, srs)
	if f.Bounds != nil {
		moved.Bounds = m.bounds(f.Bounds, moved.extent(m.to), srs)
	}
	return moved
}

// bounds returns the box around moved geometries. The old one is moved only for want of any, since servers often give
// it in another SRS than theirs.
func (m *mover) bounds(old *Box, moved *extent, srs string) *Box {
	box := old.withCornersOf(moved)
	if box == nil {
		box, _ = m.whole(old, srs).(*Box)
		return box
	}
	box.setHead(m.header(box.head(), box.Coords.Dim, srs))
	return box
}

// positionText says how positions are spelt that the model keeps as text, such as the control points of a Tin.
type positionText struct {
	dim                       int // 0 if it is not known
	wasNorthFirst, northFirst bool
}

// textOfGeometry returns the spelling in the properties of a geometry, which follows the order of axes in its SRS.
func textOfGeometry(dim int, from, to string) *positionText {
	before, _ := epsg.Parse(from)
	after, _ := epsg.Parse(to)
	return &positionText{dim, before.NorthFirst, after.NorthFirst}
}

// properties returns a copy with all positions moved. Text is nil outside geometries, where no text is a position.
func (m *mover) properties(properties []Property, srs string, text *positionText) []Property {
	if implicit, has := implicitIn(properties); has {
		return m.implicit(implicit, srs, text)
	}
	moved := slices.Clone(properties)
	for i := range moved {
		p := &moved[i]
		p.Attrs = slices.Clone(p.Attrs)
		switch kind := p.Value.Kind(); {
		case kind == KindGeometry:
			p.Value = GeometryValue(m.whole(p.Value.Geometry(), srs))
		case kind == KindNested:
			inner := m.properties(p.Value.Properties(), srs, text)
			m.noteMovedDomain(&Feature{Type: p.Name, Properties: p.Value.Properties()}, inner, srs)
			p.Value = Nested(inner...)
		case kind == KindObjects:
			objects := slices.Clone(p.Value.Objects())
			for k, f := range objects {
				objects[k] = m.object(f, srs, text)
			}
			p.Value = Objects(objects...)
		case kind == KindLink:
			if resolved, is := p.Value.data.(*linkedShape); is && resolved.err == nil {
				p.Value.data = &linkedShape{geometry: m.whole(resolved.geometry, srs)}
			}
		case p.Name == gmlName("offsetVector"): // it follows the origin of its grid
			m.offsetVector(p)
		case text != nil && p.spellsPositions():
			m.positionsIn(p, srs, *text)
		}
	}
	return moved
}

// offsetVector moves a step of a grid, in place. It follows the origin, and can be right only there.
func (m *mover) offsetVector(p *Property) {
	if m.approximated == nil || m.last == nil {
		m.requireShift("the offset vectors of a grid")
		return
	}
	origin, srs := m.last, m.lastSRS
	text := textOfGeometry(len(origin), srs, m.to)
	if i := slices.IndexFunc(p.Attrs, isSRSName); i >= 0 {
		text = textOfGeometry(len(origin), p.Attrs[i].Value, m.to)
		p.Attrs[i].Value = m.to
	}
	format, step, err := p.positions(0)
	if err != nil || step.Dim < 2 || len(origin) < 2 {
		m.fail(fmt.Errorf("the offset vector %.40q cannot be moved", p.Value.token()))
		return
	}
	if text.wasNorthFirst {
		step.swapAxes()
	}
	if !sameSRS(srs, m.to) {
		ends := m.coords(Coords{Dim: 2, Flat: []float64{origin[0], origin[1], origin[0] + step.Flat[0], origin[1] + step.Flat[1]}}, srs)
		step.Flat[0], step.Flat[1] = ends.Flat[2]-ends.Flat[0], ends.Flat[3]-ends.Flat[1]
		m.approximated("the offset vectors of a grid are reprojected as they are at its origin, and are less exact farther from it")
	}
	if text.northFirst {
		step.swapAxes()
	}
	if m.err == nil {
		p.Value = Text(string(format.Append(nil, step.Flat, step.Dim, false)))
	}
}

func (p *Property) spellsPositions() bool {
	isList := slices.Contains([]string{"pos", "posList", "coordinates", "location"}, p.Name.Local)
	return isList && p.Name.Space == Namespace && p.Value.token() != ""
}

// positionsIn moves the positions in the text of p, in place.
func (m *mover) positionsIn(p *Property, srs string, text positionText) {
	if i := slices.IndexFunc(p.Attrs, isSRSName); i >= 0 {
		srs = p.Attrs[i].Value
		text = *textOfGeometry(text.dim, srs, m.to)
		p.Attrs[i].Value = m.to
	}
	format, c, err := p.positions(text.dim)
	if err != nil {
		m.fail(fmt.Errorf("the positions in %s cannot be moved: %w", p.Name.Local, err))
		return
	}
	if text.wasNorthFirst {
		c.swapAxes()
	}
	c = m.coords(c, srs)
	if m.err != nil {
		return
	}
	if text.northFirst {
		c.swapAxes()
	}
	p.Value = Text(string(format.Append(nil, c.Flat, c.Dim, false)))
}

func isSRSName(a xml.Attr) bool { return a.Name.Local == "srsName" }

// positions reads the text of p. A posList that does not state its dimension has the given one.
func (p *Property) positions(dim int) (tuples.Format, Coords, error) {
	if p.Name.Local == "coordinates" {
		stated := CoordFormat{p.Attr("decimal"), p.Attr("cs"), p.Attr("ts")}
		c, err := stated.Parse(p.Value.token())
		format, _ := tuples.New(stated.Decimal, stated.CS, stated.TS) // Parse has reported its fault
		return format, c, err
	}
	flat, err := numbersIn(p.Value.token())
	c := Coords{Dim: len(flat), Flat: flat}
	if p.Name.Local == "posList" {
		stated, _ := strconv.Atoi(p.Attr("srsDimension")) // 0 if there is none
		c.Dim = cmp.Or(stated, dim, 2)
	}
	return tuples.Blank, c, cmp.Or(err, c.check())
}
