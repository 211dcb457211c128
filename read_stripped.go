// This file recognises geometry that has lost GML's namespace, as it may in a stylesheet.

package gml

import (
	"bytes"
	"fmt"

	"github.com/gml/gml/internal/xmlscan"
)

// atGeometry reports whether the current element is one of GML's geometries.
func (r *reader) atGeometry() bool {
	n := r.s.Name
	if tagIn(n.Class) != tagGeometry {
		return false
	}
	return r.tag(n) == tagGeometry || r.leadsToPositions()
}

// leadsToPositions reports whether the current element starts with the parts of a geometry, all the way down to numbers.
// That tells it from an application's own element that only has the name of a geometry.
func (r *reader) leadsToPositions() bool {
	defer r.lookAhead()()
	for r.s.Next() == xmlscan.Start {
		t := tagIn(r.s.Name.Class)
		switch {
		case t == tagCoord:
			return true
		case t.holdsPositions():
			return r.s.Next() == xmlscan.Text && len(bytes.Trim(r.s.Text, "0123456789+-.,eE; \t\r\n")) == 0
		case !t.isPart() && !t.isGeometry():
			return false
		}
	}
	return false
}

// outerGeometry reads a geometry that is no part of another.
func (r *reader) outerGeometry() Geometry {
	if n := r.s.Name; r.tag(n) == tagNone {
		r.repair(r.here(), lostNamespace(n))
	}
	return r.geometry(nil)
}

func lostNamespace(n *xmlscan.Name) error {
	return fmt.Errorf("%s is in no namespace, but is read as GML's", n.Raw)
}
