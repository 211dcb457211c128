// This file finds the geometries of a feature that a name selects, with the place of each.

package gml

import (
	"encoding/xml"
	"strings"
)

// geometrySite is a place where a feature has a geometry.
type geometrySite struct {
	property *Property
	holder   string // the property's local name, or with none, that of the property around it
	own      bool   // it is the feature's, and no part's
}

func (s geometrySite) geometry() Geometry { return s.property.Value.Geometry() }

// geometrySearch walks to the geometries that lie within what a name selects. An empty name selects all.
type geometrySearch struct {
	name      string
	namesPart bool // the name has been found to end in a type

	path    []pathStep // to the place of the walk, while nothing around it is selected
	collect bool       // whether the parts that the name selects are to be kept in found
	found   [][]Property
}

// pathStep is the name of a property, or the type of a part.
type pathStep struct {
	name   string
	isType bool
}

// searchPlace is what the walk knows of the elements around a list of properties.
type searchPlace struct {
	holder   string
	depth    int // how many of them have names
	selected bool

	inStandIn bool // the list is that of an object which counts as a geometry
}

// within returns the place for the content of an element.
func (at searchPlace) within(element xml.Name) searchPlace {
	at.inStandIn = countsAsGeometry(element)
	return at
}

// each calls visit in document order, until that returns false.
func (s *geometrySearch) each(properties []Property, visit func(geometrySite) bool) {
	s.properties(properties, searchPlace{selected: s.name == ""}, visit)
}

// parts returns the properties of each outermost part whose type the name selects.
func (s *geometrySearch) parts(properties []Property) [][]Property {
	s.collect = true
	s.each(properties, func(geometrySite) bool { return true })
	return s.found
}

func (s *geometrySearch) properties(properties []Property, at searchPlace, visit func(geometrySite) bool) bool {
	for i := range properties {
		p := &properties[i]
		if _, plain := p.Value.data.(Kind); !plain && !s.property(p, at, visit) {
			return false
		}
	}
	return true
}

func (s *geometrySearch) property(p *Property, at searchPlace, visit func(geometrySite) bool) bool {
	if at.selected && isWithinStandIn(p) {
		return true
	}
	outer, around := len(s.path), at
	inner := p.Value.Properties()
	if p.Name.Local != "" || at.depth == 0 {
		// An object with no id may have been read as a nested property, and only its capital letter tells.
		at = s.enter(at, pathStep{keyOf(p), inner != nil && isCapitalised(p.Name.Local)}, inner)
	}
	if around.inStandIn && p.Name == gmlName("geometryProperty") { // it is the geometry of the property around the object
		at.holder, at.depth = around.holder, around.depth
	}
	more := s.properties(inner, at.within(p.Name), visit)
	if at.selected && p.Value.Geometry() != nil {
		more = visit(geometrySite{property: p, holder: at.holder, own: at.depth == 1})
	}
	steps := len(s.path)
	for _, part := range p.Value.Objects() {
		inPart := s.enter(at, pathStep{part.Type.Local, true}, part.Properties)
		if countsAsGeometry(part.Type) {
			inPart.holder, inPart.depth = at.holder, at.depth
		}
		more = more && s.properties(part.Properties, inPart.within(part.Type), visit)
		s.path = s.path[:steps]
	}
	s.path = s.path[:outer]
	return more
}

// enter returns the place within an element, whose content is given.
func (s *geometrySearch) enter(at searchPlace, step pathStep, content []Property) searchPlace {
	at.holder = step.name
	at.depth++
	if at.selected {
		return at
	}
	if step.name == s.name { // as is usual, which saves keeping the path
		at.selected = true
	} else {
		at.selected = s.extendPath(step)
	}
	if at.selected && step.isType {
		s.namesPart = true
		if s.collect {
			s.found = append(s.found, content)
		}
	}
	return at
}

// extendPath adds a step to the path, and reports whether the name selects it. A name with dots, such as
// [Feature.Flatten] makes, is several steps.
func (s *geometrySearch) extendPath(step pathStep) bool {
	for name := range strings.SplitSeq(step.name, ".") {
		s.path = append(s.path, pathStep{name, step.isType})
		if s.pathEndsInName() {
			return true
		}
	}
	return false
}

// pathEndsInName reports whether the last steps of the path are those of the name, which may leave out types on the way.
func (s *geometrySearch) pathEndsInName() bool {
	rest := s.name
	for i := len(s.path) - 1; i >= 0; i-- {
		dot := strings.LastIndexByte(rest, '.')
		matches := rest[dot+1:] == s.path[i].name
		isOnTheWay := i < len(s.path)-1
		switch {
		case matches && dot < 0:
			return true
		case matches:
			rest = rest[:dot]
		case !s.path[i].isType || !isOnTheWay:
			return false
		}
	}
	return false
}
