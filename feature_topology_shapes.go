// This file works out the geometry of a node, an edge, a face, a solid, or an aggregate of them.

package gml

import (
	"cmp"
	"fmt"
	"slices"
)

// shaper works out the geometries of the topology in one feature. It goes from each primitive only to its boundary,
// which has fewer dimensions, and so it ends however the links run.
type shaper struct {
	expansion int64 // the limit
	repeated  int64 // bytes of the geometries that have come more than twice
	linked    map[shapeLink]*sharedShape
	repair    error // the first
}

type shapeLink struct {
	href  string
	in    linkFollower
	class *topoClass
}

type sharedShape struct {
	linkedShape
	uses int
}

// shape returns the geometry of an object of some class.
func (s *shaper) shape(c *topoClass, f *Feature, links linkFollower) (Geometry, error) {
	if p := c.realizationIn(f); p != nil {
		return ownShape(p, links)
	}
	var parts []orientedShape
	for p := range f.directed(c.part) {
		g, err := s.part(c.part, p, links)
		if err != nil {
			return nil, err
		}
		parts = append(parts, orientedShape{g, p.isReversed()})
	}
	g, repair, err := assemble(c, parts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.label(c.name), err)
	}
	if repair != nil {
		s.repair = cmp.Or(s.repair, fmt.Errorf("%s: %w", f.label(c.name), repair))
	}
	return g, nil
}

// part returns the geometry of the primitive that a directed property holds or links to, whatever its orientation.
func (s *shaper) part(c *topoClass, p *Property, links linkFollower) (Geometry, error) {
	if p.Value.Kind() != KindLink {
		return s.primitive(c, p.Value, links)
	}
	key := shapeLink{p.Value.Href(), links, c}
	known := s.linked[key]
	if known == nil {
		known = &sharedShape{linkedShape: s.target(c, p.Value, links)}
		if s.linked == nil {
			s.linked = map[shapeLink]*sharedShape{}
		}
		s.linked[key] = known
	}
	known.uses++
	if known.uses > 2 { // an edge has two sides, and so has a face
		s.repeated += sizeOf(known.geometry)
	}
	if s.repeated > s.expansion {
		return nil, &LinkError{key.href, &LimitError{"Expansion", s.expansion}}
	}
	return known.geometry, known.err
}

// target is part for a link that comes for the first time.
func (s *shaper) target(c *topoClass, link Value, links linkFollower) (shape linkedShape) {
	if resolved, is := link.data.(*linkedShape); is {
		return *resolved
	}
	v, within, err := links.follow(link.Href())
	if err != nil {
		return linkedShape{err: err}
	}
	shape.geometry, shape.err = s.primitive(c, v, within)
	return shape
}

// primitive returns the geometry of a value that has to hold a primitive of some class.
func (s *shaper) primitive(c *topoClass, v Value, links linkFollower) (Geometry, error) {
	objects := heldObjects(v)
	if len(objects) != 1 {
		return nil, fmt.Errorf("a directed%s holds %s, and not one %s", c.name, v.Kind(), c.name)
	}
	f := objects[0]
	if f.Type.Space == Namespace && f.Type.Local != c.name {
		return nil, fmt.Errorf("%s stands in the place of a %s", f.label(""), c.name)
	}
	g, err := s.shape(c, f, links)
	if err != nil {
		return nil, err
	}
	if members := appendMembers(nil, g); len(members) == 1 && c != topoSolid { // many make every geometry a multi geometry
		g = members[0]
	}
	if !c.isRealizedBy(g) {
		return nil, fmt.Errorf("%s has a %s for its geometry", f.label(c.name), g.class())
	}
	return g, nil
}

// isRealizedBy reports whether g can be the geometry of a primitive of the class.
func (c *topoClass) isRealizedBy(g Geometry) bool {
	switch g := g.(type) {
	case *Point:
		return c == topoNode && g.Coords.Len() == 1
	case *LineString, *LinearRing, *Curve:
		return c == topoEdge && outlineOf(g).Len() >= 2
	case *Solid:
		return c == topoSolid
	}
	isComposite := c == topoSolid && slices.ContainsFunc(partsOf(g), isOfType[*Solid])
	return isSurfaceOrSolid(g) && (c == topoFace || isComposite)
}
