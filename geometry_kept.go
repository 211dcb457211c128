// This file holds the patches and segments whose shape we do not know. Each is kept as its element with
// its attributes and properties. GML's positions among those are text, east first.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
)

// The classes of GML that they derive from.
const (
	anyPatch   = "SurfacePatch"
	anySegment = "CurveSegment"
)

// keptPatch returns the Detail of g if it is such a patch, and otherwise nil.
func keptPatch(g Geometry) *Detail {
	patch, ok := g.(*CurvePolygon)
	if !ok || patch == nil || patch.Detail == nil {
		return nil
	}
	if patch.Detail.Class != anyPatch {
		return nil
	}
	return patch.Detail
}

func isKeptPatch(g Geometry) bool { return keptPatch(g) != nil }

// isKept reports whether a segment is such a one, whose Kind is the name of its element with the namespace.
func (s *Segment) isKept() bool { return strings.HasPrefix(s.Kind, "{") }

// surfaceAround returns the Surface of one patch, which is no geometry by itself.
func surfaceAround(patch Geometry) Geometry {
	h := patch.head()
	return &GeometryCollection{ID: h.id, SRSName: h.srs, Geometries: []Geometry{patch}, Detail: &Detail{Class: "Surface"}}
}

// isList reports whether p is one of GML's elements that hold positions as text.
func (p *Property) isList() bool { return p.spellsPositions() && p.Name.Local != "location" }

// namesGridSize reports whether a name is that of a count in a gridded patch of GML 3.1. In 3.2, "rows" holds the rows.
func namesGridSize(name xml.Name) bool { return name == gmlName("rows") || name == gmlName("columns") }

// changeLists returns a copy of properties, and of all that nests in them, with each list of positions changed in place.
func changeLists(properties []Property, change func(*Property)) []Property {
	changed := slices.Clone(properties)
	for i := range changed {
		switch p := &changed[i]; {
		case p.Value.Kind() == KindNested || p.Value.Kind() == KindObjects:
			p.Value = p.Value.withInner(func(inner []Property) []Property { return changeLists(inner, change) })
		case p.isList():
			p.Attrs = slices.Clone(p.Attrs)
			change(p)
		}
	}
	return changed
}

// respell writes the positions of a list anew, as change leaves them.
func (p *Property) respell(change func(*Coords)) error {
	format, c, err := p.positions(0)
	if err != nil {
		return fmt.Errorf("the positions in %s: %w", p.Name.Local, err)
	}
	change(&c)
	p.Value = Text(string(format.Append(nil, c.Flat, c.Dim, false)))
	return nil
}

// unknownValue returns the name of the first value among some properties that may be a length, an angle or a
// position of the application's own, or "". Nobody can move such a value, or turn it to another order of axes.
func unknownValue(properties []Property) (name string) {
	eachProperty(properties, func(p *Property) bool {
		hasNumber := p.Value.Kind().simple() && strings.ContainsAny(p.Value.token(), "0123456789")
		if hasNumber && !namesGridSize(p.Name) && !p.isList() {
			name = cmp.Or(p.Name.Local, "text")
		}
		return name == ""
	})
	return name
}

// addKept takes in the positions and geometries among the properties of a patch or a segment.
func (e *extent) addKept(properties []Property, srs string) {
	eachProperty(properties, func(p *Property) bool {
		if !p.isList() {
			e.add(p.Value.Geometry(), srs)
		} else if _, c, err := p.positions(0); err == nil {
			e.addCoords(c, srs)
		}
		return true
	})
}

// kept moves the properties of a patch or a segment.
func (m *mover) kept(element string, properties []Property, srs string) []Property {
	unknown := unknownValue(properties)
	what := fmt.Sprintf("the %s of a %s", unknown, element)
	switch {
	case unknown == "":
	case m.approximated == nil:
		m.fail(&UnsupportedError{What: what, Target: anotherSRS})
	case !sameSRS(srs, m.to):
		m.approximated(what + " is not reprojected, since its meaning is not known")
	}
	return m.properties(properties, srs, &positionText{})
}
