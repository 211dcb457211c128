// This file builds topology in Go.

package gml

import (
	"errors"
	"fmt"

	"github.com/gml/gml/internal/only"
)

// Topology describes an object of GML 3's topology, so that it can be written. [Resolver.Realize] gives its geometry.
type Topology struct {
	// Class is "Node", "Edge", "Face" or "TopoSolid" for a primitive, or "TopoPoint", "TopoCurve", "TopoSurface" or
	// "TopoVolume" for an aggregate. A part may leave it empty, since its place tells.
	Class string
	ID    string
	// Parts are the start and end node of an edge, the edges of a face or a curve, and so on.
	Parts []Topology
	// Geometry is that of a primitive. It may be nil.
	Geometry Geometry

	Href     string // of a part that is given elsewhere, in place of all the above
	Reversed bool   // a part has the orientation "-"; that of an edge's nodes follows from their order
}

// Feature returns the object as GML 3.1 or 3.2 has it. To make it a property's value, pass it to [Objects].
func (t *Topology) Feature(d Dialect) (*Feature, error) {
	if !d.gml3() {
		return nil, &UnsupportedError{What: "topology", Target: d.String()}
	}
	if t == nil || topoClassNamed(t.Class) == nil {
		return nil, errors.New("gml: the Class of a Topology must be one of GML's, such as Node or TopoSurface")
	}
	return t.object(topoClassNamed(t.Class), d)
}

func (t *Topology) object(c *topoClass, d Dialect) (*Feature, error) {
	if problem := t.problem(c, d); problem != "" {
		return nil, &Error{Path: "/" + c.name, FeatureID: t.ID, Err: errors.New(problem)}
	}
	f := &Feature{Type: gmlName(c.name), ID: t.ID}
	for i, part := range t.Parts {
		reversed := part.Reversed
		if c == topoEdge {
			reversed = i == 0
		}
		p := gmlProperty(c.boundary, Link(part.Href), "orientation", only.If(reversed, "-"))
		if part.Href == "" {
			inner, err := part.object(c.part, d)
			if err != nil {
				return nil, err
			}
			p.Value = Objects(inner)
		}
		f.Properties = append(f.Properties, p)
	}
	if !isNil(t.Geometry) {
		f.Properties = append(f.Properties, gmlProperty(c.realization, GeometryValue(t.Geometry)))
	}
	return f, nil
}

// problem says why t cannot be an object of a class, or returns "".
func (t *Topology) problem(c *topoClass, d Dialect) string {
	wanted, isFixed := map[*topoClass]int{topoNode: 0, topoEdge: 2, topoPoint: 1}[c]
	g := ownGeometry(t.Geometry)
	class, _ := geometryProperty(c.realization)
	// Only GML 3.2 gives a solid a place for its geometry.
	takesGeometry := !c.isAggregate() && (c != topoSolid || d == GML32)
	switch {
	case t.Class != "" && t.Class != c.name:
		return fmt.Sprintf("a %s stands in the place of a %s", t.Class, c.name)
	case isFixed && len(t.Parts) != wanted:
		return fmt.Sprintf("it has %d parts, and must have %d", len(t.Parts), wanted)
	case !isFixed && len(t.Parts) == 0:
		return "it has no parts"
	case isNil(g):
		return ""
	case !takesGeometry || !allows(class, g, d):
		return fmt.Sprintf("in %v it cannot have a %s for its geometry", d, g.class())
	}
	return ""
}
