// This file holds what is particular to Profile 1. It has one element for every feature, member and property,
// and gives the name in an attribute.

package gml

import (
	"encoding/xml"
	"fmt"

	"github.com/gml/gml/internal/uri"
)

func (r *reader) profile1Object(o *openObject) {
	f := o.feature
	o.profile1, o.named = true, f.Type.Local == "FeatureCollection"
	f.Type = xml.Name{Local: takeAttr(&f.Attrs, "typeName")}
	if id := uri.Collapse(takeAttr(&f.Attrs, "identifier")); id != "" {
		f.ID = id
		r.noteIdentifier(id)
	}
	r.seen |= showsProfile1 | showsGML
}

// profile1Name replaces a name with the typeName attribute. It is GML's if it is the given one.
func profile1Name(name *xml.Name, attrs *[]xml.Attr, own string) {
	if local := takeAttr(attrs, "typeName"); local == own {
		*name = gmlName(local)
	} else if local != "" {
		*name = xml.Name{Local: local}
	}
}

func (r *reader) profile1Property(p *Property, m *marks, t tag) {
	name := attrValue(m.rest, "typeName")
	if name == "" {
		r.fail(r.here(), fmt.Errorf("%s has no typeName", r.s.Name.Raw))
	}
	own := ""
	if _, in := geometryProperty(name); in != 0 && t == tagGeometricProperty {
		own = name
	}
	profile1Name(&p.Name, &m.rest, own)
	if t == tagGeometricProperty {
		return
	}
	m.datatype = takeAttr(&m.rest, "type")
	switch m.datatype {
	case "":
		m.datatype = "string" // the DTD's default
	case "boolean", "integer", "real", "string":
	default:
		r.repair(r.here(), fmt.Errorf("type=%q is not boolean, integer, real or string", m.datatype))
	}
}

// startProfile1 starts the element of a property.
func (e *Encoder) startProfile1(p *Property) {
	kind := p.Value.Kind()
	switch {
	case isLeading(p.Name):
		e.x.Start(e.gml(p.Name.Local))
		return
	case kind == KindGeometry:
		e.x.Start(e.gml("geometricProperty"))
	default:
		e.x.Start(e.gml("property"))
	}
	e.x.Plain("typeName", p.Name.Local)
	if kind.simple() && kind != KindText { // text is the DTD's default
		e.x.Plain("type", kind.String())
	}
}
