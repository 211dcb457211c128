// This file reads an application's element that is itself a geometry, such as AIXM's ElevatedPoint.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
)

// derives reports whether the current element shows that its parent is a geometry of the application's own type.
func (r *reader) derives(parent *declaredContent) bool {
	n := r.s.Name
	return tagIn(n.Class).isPart() && (n.Class&isGML != 0 || parent.derivedClass() != nil)
}

// derived reads the rest of an application's element, from the child that shows it to be a geometry.
func (r *reader) derived(at place, declared *declaredContent, id string, attrs []xml.Attr, properties []Property) Geometry {
	outer := r.scope
	d := draft{header: header{id: id}, class: declared.derivedClass(), at: at, first: len(r.numbers), properties: properties}
	if d.class == nil {
		d.class, d.guess = classOfName(r.s.Name), true
	}
	r.beginLists()
	r.srsName(&d, []byte(takeAttr(&attrs, "srsName")))
	if dim := takeAttr(&attrs, "srsDimension"); dim != "" {
		r.srsDimension(at, []byte(dim))
	}
	d.attrs, d.detail = attrs, &Detail{Element: at.name.XML}
	if len(properties) == 0 {
		d.properties = nil
	}
	for more := true; more; more = r.child(at) {
		r.geometryChild(&d, true)
	}
	if d.guess {
		r.refineGuess(&d)
	}
	d.detail.Class = cmp.Or(d.class.modern, d.class.name)
	g := r.build(&d)
	r.scope = outer
	return g
}

// refineGuess settles the class of an application's geometry by its content and its name.
func (r *reader) refineGuess(d *draft) {
	name := d.at.name.XML
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(strings.ToLower(name.Local), word) })
	}
	switch count := r.positionsSoFar(d); {
	case strings.HasPrefix(name.Space, "http://www.opengis.net/gml/3.3/"):
		r.fail(d.at, fmt.Errorf("GML 3.3's %s is not supported", name.Local))
	case d.exterior != nil && classNamed("Solid").holds(d.exterior):
		d.class = classNamed("Solid")
	case d.class.shape != shapeLine:
	case count == 1 || count == 0 && has("point"):
		d.class = classNamed("Point")
	case count == 2 && has("box", "rectangle", "envelope", "extent"):
		d.class = classNamed("Box")
	case has("ring") && !has("string"):
		d.class = classNamed("LinearRing")
	}
}

// warnDerived hints at the guess of an application's geometry, unless it is as GML 3 or a schema provides for and its class is sure.
func (r *reader) warnDerived(at place, declared *declaredContent, g Geometry, inProperty bool) {
	// Positions alone may also be those of a ring or a box.
	asInGML3 := inProperty && dialectShown(r.seen).gml3() && detailOf(g).Class != "LineString"
	if declared.derivedClass() == nil && !asInGML3 {
		cause := fmt.Errorf("the application's element %s is itself a geometry; it is read as a %s", at.name.Raw, g.class())
		r.hint(doubtDerivedClass, at, cause)
	}
}

// plainElement returns an application's geometry as one of GML's own class.
func plainElement(g Geometry, d Detail, id string) Geometry {
	if c := classNamed(d.Class); c != nil && c.usual {
		// A MultiCurve with arcs is a GeometryCollection, so its type does not imply its class.
		if g.class() != "GeometryCollection" || c.shape == shapeMixed {
			d.Class = ""
		}
	}
	d.Element = xml.Name{}
	h := g.head()
	h.id, h.detail = id, d.orNil()
	g.setHead(h)
	return g
}

// derivedPart reads a part of a geometry that is none of GML's classes.
func (r *reader) derivedPart() Geometry {
	r.countValue()
	var p Property
	at := r.here()
	if at.name.Class&isGML != 0 {
		r.s.Skip(at.depth)
	} else if r.element(&p, ownerRules{}, true) == formGeometry {
		return p.Value.Geometry()
	}
	r.fail(at, fmt.Errorf("%s is not a geometry that can be read", at.name.Raw))
	return nil
}
