// This file checks what the DTDs of GML 1.0 and the schemas of GML 2 demand of GML's own elements, where the reader
// takes more than they allow.

package gml

import (
	"encoding/xml"
	"errors"
	"slices"
	"strings"

	"github.com/gml/gml/internal/only"
)

// versionOf names the specification of a dialect before GML 3.
func versionOf(d Dialect) string {
	if d.gml1() {
		return "GML 1.0"
	}
	return "GML 2"
}

// contentFault says what is wrong with the children of a geometry, or returns "".
func contentFault(d *draft, g Geometry, in Dialect) string {
	ofApplication := detailOf(g).Element.Local != "" // its own type may have any content
	if in.gml3() || d.href != "" || ofApplication {
		return ""
	}
	switch shape := d.class.shape; {
	case in == GML2 && d.class.name == "GeometryCollection":
		return "is called MultiGeometry in GML 2"
	case in != Profile3 && d.properties != nil:
		return "of " + versionOf(in) + " has no " + d.properties[0].Name.Local
	case shape.holdsPositions():
		return positionsFault(d, in)
	case shape.isMulti():
		return only.If(len(d.parts) == 0, "must have a member")
	case shape == shapeJoined: // one of GML 3 that has lost its namespace
		return ""
	case d.exterior == nil:
		return "must have an outer boundary"
	}
	return only.If(d.written.exteriors > 1, "has more than one outer boundary")
}

func positionsFault(d *draft, in Dialect) string {
	switch written := d.written; {
	case d.dim == 0:
		return "must have positions"
	case written.coordinates && written.lists > 1:
		return "must have all its positions in one coordinates"
	case written.coord && in.gml1():
		return "of GML 1.0 has no coord"
	case written.badCoord:
		return "has a coord that is not X, Y and Z in that order"
	}
	return ""
}

func (c *checker) parts(r *reader, at place, of *geometryClass, held []Geometry) {
	d := c.dialect(r)
	if d.gml3() || c.isBroken(at) {
		return
	}
	isMember := tagIn(at.name.Class) == tagParts
	switch {
	case len(held) == 0 && d.gml1(): // GML 2 lets it be empty
		c.fault(r, at, "%s must hold a geometry", at.name.Raw)
		c.broken(at)
	case len(held) == 0 || !isMember:
	case len(held) > 1 && !r.rdf:
		c.fault(r, at, "%s holds more than one geometry", at.name.Raw)
	case of.holds(held[0]) && !memberAllows(classOfName(at.name), held[0], d): // the reader reports any other
		c.fault(r, at, "%s cannot hold a %s", at.name.Raw, held[0].class())
	}
}

// memberAllows reports whether the member of a class of collection takes g.
func memberAllows(collection *geometryClass, g Geometry, d Dialect) bool {
	if detailOf(g).Element.Local != "" { // its class may be a guess
		return true
	}
	if collection.shape == shapeMixed {
		return allows(anyClass, g, d)
	}
	return allows(strings.TrimPrefix(collection.name, "Multi"), g, d)
}

// nullReasons are the values of GML 2's NullType.
var nullReasons = []string{"inapplicable", "unknown", "unavailable", "missing"}

func (c *checker) bounds(r *reader, at place, children int, v Value) {
	c.lastBounds = at
	d := c.dialect(r)
	isOfWFS := at.name.XML.Space != Namespace && at.name.XML.Space != ""
	if d.gml3() || isOfWFS || c.isBroken(at) {
		return
	}
	g := v.Geometry()
	switch {
	case v.Kind() == KindLink && r.rdf:
	case g != nil && g.class() != "Box":
		c.fault(r, at, "boundedBy holds a %s, but allows only a Box", g.class())
	case d.gml1() && (g == nil || children != 1):
		c.fault(r, at, "boundedBy must hold one Box")
	case children != 1:
		c.fault(r, at, "boundedBy must hold one Box or null")
	case g == nil && !slices.Contains(nullReasons, v.text):
		c.fault(r, at, "null is %.40q, but must be one of %s", v.text, strings.Join(nullReasons, ", "))
	}
}

// isMeantAsGMLs reports whether a property in no namespace is one of GML's geometry properties, though it does not
// hold one geometry: it is the whole document, or it holds several.
func isMeantAsGMLs(r *reader, at place, v Value) bool {
	if r.tag(at.name) != tagGeometryProperty {
		return false
	}
	return at.depth == 1 || slices.ContainsFunc(v.Properties(), func(p Property) bool {
		return p.Name.Local == "" && p.Value.Kind() == KindGeometry
	})
}

// holdsOneGeometry reports whether a value suits one of GML's geometry properties. In GML 2 it may also be empty.
func holdsOneGeometry(v Value, d Dialect) bool {
	switch v.Kind() {
	case KindGeometry, KindLink:
		return true
	case KindText:
		return d == GML2 && v.token() == ""
	}
	// An application's geometry whose content does not show it to be one is read as an object.
	return len(v.Objects()) == 1
}

// objectFault says what is wrong with the element of a feature or collection, or returns "".
func objectFault(o *openObject, d Dialect) string {
	switch {
	case d == Profile1 && !o.profile1 && o.at.name != nil:
		return "a feature of Profile 1 is a Feature or a FeatureCollection with a typeName"
	case o.repeated == tagNone || d == Profile3 || d.gml3():
	case d != Profile2 || o.repeated == tagBoundedBy: // there, the application's DTD may allow several names
		return [...]string{"description", "name", "boundedBy"}[o.repeated-tagDescription] + " may occur only once"
	}
	return ""
}

// profile1Property checks a child of a feature against gmlfeature.dtd.
func (c *checker) profile1Property(r *reader, at place, p *Property) {
	if c.isBroken(at) {
		return
	}
	switch r.tag(at.name) {
	case tagName, tagDescription, tagProperty:
		if !p.Value.Kind().simple() {
			c.fault(r, at, "%s may hold only text", at.name.Raw)
		}
	case tagGeometricProperty:
		if g := p.Value.Geometry(); g == nil || !allows(anyClass, g, Profile1) {
			c.fault(r, at, "geometricProperty must hold one geometry, other than a Box or a LinearRing")
		}
	default:
		c.fault(r, at, "Profile 1 has no %s here", at.name.Raw)
		c.broken(at)
	}
}

// memberUnderDTD checks the start tag of a member, where a DTD says what it holds.
func (c *checker) memberUnderDTD(r *reader, open *checkedCollection, name xml.Name) {
	open.reportVacancy(r)
	if open.profile1 && !open.named {
		c.fault(r, r.here(), "a Feature has no members; a FeatureCollection has")
	}
	if open.profile1 && !r.hasAttr(attrTypeName) {
		c.fault(r, r.here(), "%s has no typeName", r.s.Name.Raw)
	}
	declared := open.profile1 || c.dialect(r) == Profile2 && open.declared.find(name) != nil
	if declared && !r.hasAttr(attrHref, attrResource) {
		open.vacancy = r.errorAt(r.here(), errors.New("a member must hold a feature"))
	}
}

// fillMember notes that the member that the reader is in holds something.
func (c *checker) fillMember() {
	if open := c.innermost(); open != nil {
		open.vacancy = nil
	}
}

func (o *checkedCollection) reportVacancy(r *reader) {
	if o.vacancy != nil {
		r.warn(o.vacancy)
		o.vacancy = nil
	}
}
