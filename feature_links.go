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

// ownLinks follows the links within one list of properties.
type ownLinks struct {
	properties []Property
	targets    map[string]Value // made for the first link
}

var errElsewhere = errors.New("its target is not in the feature; " + useResolver)

func (l *ownLinks) follow(href string) (Value, linkFollower, error) {
	if l.targets == nil {
		l.index()
	}
	for _, name := range uri.Names(href) {
		if v, found := l.targets[name]; found {
			return v, l, nil
		}
	}
	return Value{}, nil, &LinkError{href, errElsewhere}
}

func (l *ownLinks) index() {
	l.targets = map[string]Value{}
	put := func(id string, v Value) {
		if _, taken := l.targets[uri.Name(id)]; id != "" && !taken {
			l.targets[uri.Name(id)] = v
		}
	}
	eachProperty(l.properties, func(p *Property) bool {
		for _, f := range heldObjects(p.Value) {
			put(f.ID, Objects(f))
		}
		if f := p.asObject(); f != nil {
			put(f.ID, Objects(f))
		}
		walk(p.Value.Geometry(), func(g Geometry) { put(g.head().id, GeometryValue(g)) })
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
