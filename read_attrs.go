package gml

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// marks are the attributes of a property or object, with those that the model has a place for set apart.
type marks struct {
	id                  xml.Attr
	href                xml.Attr
	datatype, parseType string
	nil                 bool
	rest                []xml.Attr
}

// marks reads the attributes of the current element. Unless it is an object, an id is one like any other.
func (r *reader) marks(m *marks, object bool) {
	for _, a := range r.s.Attrs {
		attr := xml.Attr{Name: a.Name.XML, Value: r.keep(a.Value)}
		switch t := r.attrTag(a.Name); {
		case t == attrIgnored:
		case (t == attrID || t == attrAbout) && object && m.id.Name.Local == "":
			attr.Value = r.id(a.Name, attr.Value)
			m.id = attr
		case t == attrHref || t == attrResource:
			m.href = attr
		case t == attrNil:
			var err error
			if m.nil, err = Text(attr.Value).Bool(); err != nil {
				r.fail(r.here(), fmt.Errorf("xsi:nil: %w", err))
			}
		case t == attrDatatype:
			m.datatype = attr.Value
		case t == attrParseType:
			m.parseType = attr.Value
		default:
			if t == attrXSIType {
				attr.Value = r.typeName(attr.Value)
			} else if t == attrID && r.check != nil {
				r.check.id(r, attr.Value)
			}
			m.rest = append(m.rest, attr)
		}
	}
	if m.href.Value != "" && r.check != nil {
		r.check.link(r, m.href.Value)
	}
}

func (r *reader) attrTag(n *xmlscan.Name) tag {
	r.seen |= n.Class
	return r.tag(n)
}

// hasID reports whether the current element has an attribute that identifies an object.
func (r *reader) hasID() bool { return r.hasAttr(attrID, attrAbout) }

func (r *reader) hasAttr(tags ...tag) bool {
	return slices.ContainsFunc(r.s.Attrs, func(a xmlscan.Attr) bool { return slices.Contains(tags, r.attrTag(a.Name)) })
}

// id checks the value of an id attribute.
func (r *reader) id(n *xmlscan.Name, id string) string {
	switch {
	case tag(n.Class&tagMask) == attrAbout:
		id = strings.TrimPrefix(id, "#")
	case (n.Raw != "ID" || r.rdf) && !xmlchar.IsNCName(id):
		r.repair(r.here(), fmt.Errorf("%s=%.60q is not a valid XML id", n.Raw, id))
	}
	if r.check != nil {
		r.check.id(r, id)
	}
	return id
}

// typeName gives a type of GML or XML Schema the prefix that it will be written with.
func (r *reader) typeName(name string) string {
	prefix, local, qualified := strings.Cut(name, ":")
	if !qualified {
		prefix, local = "", name
	}
	switch uri, _ := r.s.Lookup(prefix); {
	case spaceShows(uri) != 0:
		return "gml:" + local
	case uri == xsdSpace:
		return "xsd:" + local
	}
	return name
}

// takeAttr removes the first attribute of that name in no namespace or GML's, and returns its value.
func takeAttr(attrs *[]xml.Attr, local string) string {
	for i, a := range *attrs {
		if a.Name.Local == local && (a.Name.Space == "" || a.Name.Space == Namespace) {
			if *attrs = slices.Delete(*attrs, i, i+1); len(*attrs) == 0 {
				*attrs = nil
			}
			return a.Value
		}
	}
	return ""
}

func (r *reader) takeID(attrs *[]xml.Attr) string {
	for _, name := range [...]string{"id", "gid", "ID"} {
		if id := takeAttr(attrs, name); id != "" {
			return id
		}
	}
	return ""
}
