// This file holds GML 3's classes of topology, and tells them among objects.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// topoClass is a primitive, or an aggregate of primitives that stands for a geometry.
type topoClass struct {
	name        string
	boundary    string     // the property that holds its parts
	part        *topoClass // their class
	realization string     // the property that may hold a primitive's own geometry; an aggregate has none
}

var (
	topoNode    = &topoClass{"Node", "", nil, "pointProperty"}
	topoEdge    = &topoClass{"Edge", "directedNode", topoNode, "curveProperty"}
	topoFace    = &topoClass{"Face", "directedEdge", topoEdge, "surfaceProperty"}
	topoSolid   = &topoClass{"TopoSolid", "directedFace", topoFace, "solidProperty"}
	topoPoint   = &topoClass{"TopoPoint", "directedNode", topoNode, ""}
	topoCurve   = &topoClass{"TopoCurve", "directedEdge", topoEdge, ""}
	topoSurface = &topoClass{"TopoSurface", "directedFace", topoFace, ""}
	topoVolume  = &topoClass{"TopoVolume", "directedTopoSolid", topoSolid, ""}

	topoClasses = [...]*topoClass{topoNode, topoEdge, topoFace, topoSolid, topoPoint, topoCurve, topoSurface, topoVolume}
)

func (c *topoClass) isAggregate() bool { return c != nil && c.realization == "" }

// topoClassNamed returns the class of that name, or nil.
func topoClassNamed(local string) *topoClass {
	for _, c := range topoClasses {
		if c.name == local {
			return c
		}
	}
	return nil
}

// isGMLOrStripped reports whether a name is GML's, or may have been before its namespace was left off, as PostGIS can do.
func isGMLOrStripped(name xml.Name) bool { return name.Space == Namespace || name.Space == "" }

// directedClass returns the class of primitive that a property such as directedEdge holds, or nil for any other property.
func directedClass(name xml.Name) *topoClass {
	local, isDirected := strings.CutPrefix(name.Local, "directed")
	if !isDirected || !isGMLOrStripped(name) {
		return nil
	}
	if c := topoClassNamed(local); c != nil && !c.isAggregate() {
		return c
	}
	return nil
}

// relatesPrimitives reports whether a property holds the boundary of a primitive, its co-boundary, or what it is isolated in.
func relatesPrimitives(name xml.Name) bool {
	return directedClass(name) != nil || name == gmlName("isolated") || name == gmlName("container")
}

// isReversed reports whether a directed property has the orientation "-". With none, it has "+".
func (p *Property) isReversed() bool { return strings.TrimSpace(p.Attr("orientation")) == "-" }

// topoClassOf returns the class of an object, or nil if it is no topology. An application's type goes by the
// directed properties of GML that it has, whether it extends a primitive or is a feature that uses them.
func topoClassOf(f *Feature) *topoClass {
	if f.Type.Space == Namespace {
		return topoClassNamed(f.Type.Local)
	}
	if !slices.ContainsFunc(f.Properties, func(p Property) bool { return directedClass(p.Name) != nil }) {
		return nil
	}
	count := func(part *topoClass) (all, reversed int) {
		for p := range f.directed(part) {
			all++
			if p.isReversed() {
				reversed++
			}
		}
		return all, reversed
	}
	isCalled := func(ending string) bool { return strings.HasSuffix(f.Type.Local, ending) }
	has := func(part *topoClass) bool {
		all, _ := count(part)
		return all > 0
	}
	nodes, starts := count(topoNode)
	hasTwoEnds := nodes == 2 && (starts == 1 || isCalled("Edge"))
	switch {
	case hasTwoEnds:
		return topoEdge
	case nodes > 0:
		return topoPoint
	case has(topoEdge) && isCalled("Node"):
		return topoNode
	case has(topoEdge) && isCalled("Face"):
		return topoFace
	case has(topoEdge):
		return topoCurve
	case has(topoFace) && isCalled("Solid"):
		return topoSolid
	case has(topoFace):
		return topoSurface
	case has(topoSolid):
		return topoVolume
	}
	return nil
}

// directed yields the properties of f that hold primitives of a class.
func (f *Feature) directed(part *topoClass) iter.Seq[*Property] {
	return func(yield func(*Property) bool) {
		for i := range f.Properties {
			p := &f.Properties[i]
			if part != nil && directedClass(p.Name) == part && !yield(p) {
				return
			}
		}
	}
}

// realizationIn returns the property in which a primitive has its own geometry, or a link to that, or nil.
// An application's primitive may have any name for it.
func (c *topoClass) realizationIn(f *Feature) *Property {
	if c.isAggregate() {
		return nil
	}
	for i := range f.Properties {
		p := &f.Properties[i]
		isLinked := p.Name.Local == c.realization && p.Value.Kind() == KindLink
		if isLinked || p.Value.Geometry() != nil {
			return p
		}
	}
	return nil
}

// isOnlyStructure reports whether an object of topology says nothing but what its parts are and where it lies.
func isOnlyStructure(f *Feature) bool {
	hasLabels := f.Name != "" || f.Description != ""
	if hasLabels || !isGMLOrStripped(f.Type) || !onlyStructural(f.Attrs) {
		return false
	}
	for i := range f.Properties {
		p := &f.Properties[i]
		isRealization := isGMLOrStripped(p.Name) && strings.HasSuffix(p.Name.Local, "Property")
		isStructural := isRealization || relatesPrimitives(p.Name)
		if !isStructural || !onlyStructural(p.Attrs) {
			return false
		}
		if slices.ContainsFunc(heldObjects(p.Value), func(part *Feature) bool { return !isOnlyStructure(part) }) {
			return false
		}
	}
	return true
}

func onlyStructural(attrs []xml.Attr) bool {
	return !slices.ContainsFunc(attrs, func(a xml.Attr) bool {
		return !slices.Contains([]string{"id", "orientation", "srsName", "aggregationType", "type"}, a.Name.Local)
	})
}

// label names an object in a message.
func (f *Feature) label(class string) string {
	if f.ID == "" {
		return "a " + cmp.Or(f.Type.Local, class)
	}
	return fmt.Sprintf("%s %.80q", cmp.Or(f.Type.Local, class), f.ID)
}
