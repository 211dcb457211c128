// This file makes a geometry fit a dialect: it replaces the classes that the dialect lacks, and moves out
// the properties that it has no place for.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"

	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/only"
)

// standalone returns a geometry as the root of a document, or nil if it needs a feature around it.
func (e *Encoder) standalone(g Geometry) Geometry {
	before := len(e.repairs)
	g, hoisted := e.fitGeometry(g, xml.Name{})
	if e.fault != nil { // it may hold itself
		return nil
	}
	if hoisted != nil || g.head().href != "" {
		e.repairs = e.repairs[:before]
		return nil
	}
	if e.opts.record != nil {
		e.opts.record.addGeometry(g)
	}
	return g
}

// fitGeometry returns g in the classes that the dialect has, and the properties that it cannot carry there.
func (e *Encoder) fitGeometry(g Geometry, property xml.Name) (_ Geometry, hoisted []Property) {
	d := e.opts.dialect
	if isPlain(g) {
		return g, nil
	}
	if !e.within(partsNestWithin(g, e.opts.limits.Depth)) {
		return g, nil
	}
	if !d.gml3() {
		walk(g, func(part Geometry) { hoisted = part.head().appendJoinedValues(hoisted) })
		var err error
		g, err = e.opts.straighten(g, e.scope.srs, d.String(), func(what string) { e.repair("%s", what) })
		e.fail(err)
	}
	fitted := rewrite(g, func(part, parent Geometry) Geometry {
		part, shed := e.shedProperties(e.fitClass(e.fitKept(part), parent, property))
		hoisted = append(hoisted, shed...)
		return part
	})
	for i := range hoisted {
		hoisted[i].Name = hoistedName(property, hoisted[i].Name)
	}
	if hoisted == nil {
		return fitted, nil
	}
	e.repair("the properties of a %s are written beside it, since %v has no place for them in it", g.class(), d)
	if e.opts.flatten { // flattening the feature has not reached into the parts of its geometries
		hoisted = (&Feature{Properties: hoisted}).Flatten().Properties
	}
	return fitted, hoisted
}

// shedProperties returns g with only the properties that the dialect allows in it, and the others.
func (e *Encoder) shedProperties(g Geometry) (_ Geometry, shed []Property) {
	detail, gml3 := detailOf(g), e.opts.dialect.gml3()
	// These types add properties of their own to those of a geometry.
	extended := detail.Element.Local != "" || detail.Class == "Tin" || detail.Class == "EnvelopeWithTimePeriod"
	values := ownValues(g)
	if len(values) == 0 || gml3 && extended {
		return g, nil
	}
	// A geometry of GML 3 is an object, with StandardObjectProperties. An Envelope is not, nor is any before GML 3.
	isObject := gml3 && g.class() != "Box"
	kept := slices.DeleteFunc(slices.Clone(values), func(p Property) bool {
		stays := isObject && isLeading(p.Name) && e.keepsGML(&p, nil, &holder{object: true})
		if !stays {
			shed = append(shed, p)
		}
		return !stays
	})
	return withValues(g, kept), shed
}

// hoistedName names a property that has left a geometry after the property that holds the geometry, as in "site.name".
func hoistedName(outer, inner xml.Name) xml.Name {
	name := xml.Name{Local: ident.Stem(cmp.Or(outer.Local, "geometry")) + "." + cmp.Or(inner.Local, "value")}
	if outer.Space != Namespace {
		name.Space = outer.Space
	}
	return name
}

// fitClass replaces a geometry whose class the dialect does not allow where it stands. Only Flatten permits that.
func (e *Encoder) fitClass(g, parent Geometry, property xml.Name) Geometry {
	simpler, what := e.substitute(g, parent, property)
	if simpler == nil {
		return g
	}
	if !e.opts.flatten {
		e.unsupported(what, useFlatten)
	}
	return simpler
}

// substitute returns what must stand in the place of g, with words for what is wrong; or nil if g can stay.
func (e *Encoder) substitute(g, parent Geometry, property xml.Name) (simpler Geometry, what string) {
	d, h := e.opts.dialect, g.head()
	// In gmlgeometry.dtd, geometryMember and geometricProperty take %GeometryClasses;, which has neither Box nor
	// LinearRing. The later schemas allow no Box or Envelope as a member either.
	_, isMember := parent.(*GeometryCollection)
	inGeometricProperty := d == Profile1 && parent == nil && property.Local != ""
	restricted := isMember || inGeometricProperty
	switch g := g.(type) {
	case *Box:
		lacksCorners := d.gml3() && g.Coords.Len() == 0            // an Envelope must have them
		if restricted && g.Coords.Dim == 1 && g.Coords.Len() > 0 { // an interval, such as one of depths, has no area
			return &LineString{ID: h.id, SRSName: h.srs, Coords: g.Coords}, "this Box in this place"
		}
		if restricted || lacksCorners {
			return g.Polygon(), "this Box in this place"
		}
	case *LinearRing:
		// The DTD gives a LinearRing no srsName, and one outside a polygon has no other way to state it.
		ownSRS := h.srs != "" && h.srs != e.scope.srs
		losesSRS := e.underDTD() && parent == nil && ownSRS
		if d.gml1() && restricted || losesSRS {
			return &LineString{ID: h.id, SRSName: h.srs, Href: h.href, Coords: g.Coords}, "this LinearRing in this place"
		}
	case *MultiPoint, *MultiLineString, *MultiPolygon, *GeometryCollection:
		// The DTD requires a member, as in "pointMember+". An empty one will do.
		if e.underDTD() && h.href == "" && partsOf(g) == nil {
			var member Geometry = &Point{}
			if g.class() != "GeometryCollection" {
				member = standIn(classOf(g, d))
			}
			return withParts(g, []Geometry{member}), "a " + g.class() + " with no members"
		}
	}
	return nil, ""
}

// oneSRS returns the SRS to write a geometry with, in a dialect that has one for a geometry and all its parts.
func (e *Encoder) oneSRS(g Geometry, where standing) string {
	own := g.head().srs
	switch {
	case where == asTop && coordsOf(g) != nil: // it has no parts
	case where == asTop:
		return cmp.Or(srsOfAllParts(g), own)
	case own == "" || sameSRS(own, e.scope.srs):
		return ""
	case e.scope.srs != "" && !e.opts.flatten:
		e.unsupported(fmt.Sprintf("a geometry with parts in %q and %q", e.scope.srs, own),
			"bring them into one with Transform, or have them written as they are with the Flatten option (--flatten)")
	}
	return own
}

// srsOfAllParts returns the SRS that every member of g states, if g itself has another.
func srsOfAllParts(g Geometry) (srs string) {
	own := g.head().srs
	agree := true
	eachPart(g, func(part Geometry) {
		if !agree || isNil(part) {
			return
		}
		stated := part.head().srs
		srs = cmp.Or(srs, stated)
		agree = stated != "" && !sameSRS(stated, own) && sameSRS(stated, srs)
	})
	return only.If(agree, srs)
}

// checkStraightening fails if the curves of a feature together need too many positions in a dialect that has none.
func (e *Encoder) checkStraightening(f *Feature) {
	if e.opts.dialect.gml3() || !e.opts.linearize {
		return
	}
	if e.within(nestsWithin(f.Properties, e.opts.limits.Depth)) {
		e.fail(e.opts.checkStraightening(f.Properties))
	}
}
