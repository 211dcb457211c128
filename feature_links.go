// This file follows the links within one feature, for topology and for implicit geometries.

package gml

import (
	"errors"

	"github.com/gml/gml/internal/uri"
)

// linkFollower leads from the links of one document to their targets.
type linkFollower interface {
	// follow returns a target, and the follower for the links within it.
	follow(href string) (Value, linkFollower, error)
	// geometryIn returns the geometry that a property holds or links to, or nil.
	geometryIn(p *Property) (Geometry, error)
}

// linkedShape marks a link to a primitive whose geometry a Resolver has worked out, or has failed to. To all else it is a link.
type linkedShape struct {
	geometry Geometry
	err      error
}

func (*linkedShape) kind() Kind { return KindLink }

// targetsByName holds what links may lead to. The first of each name counts.
type targetsByName map[string]Value

func (t targetsByName) add(id string, v Value) {
	name := uri.Name(id)
	if _, taken := t[name]; name != "" && !taken {
		t[name] = v
	}
}

func (t targetsByName) find(href string) (Value, bool) {
	for _, name := range uri.Names(href) {
		if v, found := t[name]; found {
			return v, true
		}
	}
	return Value{}, false
}

// ownLinks follows the links within one list of properties.
type ownLinks struct {
	properties []Property
	targets    targetsByName // made for the first link
}

var errElsewhere = errors.New("its target is not in the feature; " + useResolver)

func (l *ownLinks) follow(href string) (Value, linkFollower, error) {
	if l.targets == nil {
		l.index()
	}
	if v, found := l.targets.find(href); found {
		return v, l, nil
	}
	return Value{}, nil, &LinkError{href, errElsewhere}
}

func (l *ownLinks) index() {
	l.targets = targetsByName{}
	eachProperty(l.properties, func(p *Property) bool {
		for _, f := range heldObjects(p.Value) {
			l.targets.add(f.ID, Objects(f))
		}
		if f := p.asObject(); f != nil {
			l.targets.add(f.ID, Objects(f))
		}
		walk(p.Value.Geometry(), func(g Geometry) { l.targets.add(g.head().id, GeometryValue(g)) })
		return true
	})
}

func (l *ownLinks) geometryIn(p *Property) (Geometry, error) {
	if p.Value.Kind() != KindLink {
		return p.Value.Geometry(), nil
	}
	v, _, err := l.follow(p.Value.Href())
	return v.Geometry(), err
}

// ownShape returns the geometry that a property holds or links to, if all of it is at hand.
func ownShape(p *Property, links linkFollower) (Geometry, error) {
	g, err := links.geometryIn(p)
	if err != nil {
		return nil, err
	}
	if g == nil {
		return nil, &LinkError{p.Value.Href(), errors.New("it leads to no geometry")}
	}
	eachPartHref(g, func(href string) {
		if href != "" && err == nil {
			err = &LinkError{href, errElsewhere}
		}
	})
	return g, err
}
