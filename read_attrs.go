// This file reads the attributes of properties and objects.

package gml

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// marks are the attributes of a property or object, with those that the model has a place for set apart.
type marks struct {
	id                  xml.Attr
	href                xml.Attr
	datatype, parseType string
	isNil               bool
	rest                []xml.Attr
}

// marks reads the attributes of the current element. Unless it is an object, an id is one like any other.
func (r *reader) marks(m *marks, object bool) {
	for _, a := range r.s.Attrs {
		attr := xml.Attr{Name: a.Name.XML, Value: r.keep(a.Value)}
		switch t := r.attrTag(a.Name); {
		case t == attrIgnored:
		case t.isID() && object && !m.hasID():
			attr.Value = r.id(a.Name, attr.Value)
			m.id = attr
		case t.isLink():
			m.href = attr
		case t == attrNil:
			m.isNil = r.isNil(attr.Value)
		case t == attrDatatype:
			m.datatype = attr.Value
		case t == attrParseType:
			m.parseType = attr.Value
		case t == attrXSIType:
			attr.Value = r.typeName(attr.Value)
			m.rest = append(m.rest, attr)
		case t == attrID:
			attr.Value = uri.Collapse(attr.Value)
			r.noteID(attr.Value)
			m.rest = append(m.rest, attr)
		case attr.Name.Local == "id":
			if object { // elsewhere it may be any text
				attr.Value = uri.Collapse(attr.Value)
			}
			r.noteName(attr.Value)
			m.rest = append(m.rest, attr)
		default:
			m.rest = append(m.rest, attr)
		}
	}
	r.noteLink(m.href.Value)
}

func (m *marks) hasID() bool   { return m.id.Name.Local != "" }
func (m *marks) hasLink() bool { return m.href.Name.Local != "" }

func (r *reader) isNil(value string) bool {
	set, err := Text(value).Bool()
	if err != nil {
		r.fail(r.here(), fmt.Errorf("xsi:nil: %w", err))
	}
	return set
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

// id checks the value of an id attribute, and returns it with its blanks collapsed.
func (r *reader) id(n *xmlscan.Name, id string) string {
	isName := xmlchar.IsNCName(id)
	if !isName {
		id = uri.Collapse(id)
		isName = xmlchar.IsNCName(id)
	}
	anyText := n.Raw == "ID" && !r.rdf // the DTDs of GML 1.0 declare it as CDATA
	switch {
	case tagIn(n.Class) == attrAbout:
		id = strings.TrimPrefix(id, "#")
	case !anyText && !isName:
		r.repair(r.here(), fmt.Errorf("%s=%.60q is not a valid XML id", n.Raw, id))
	}
	r.noteID(id)
	return id
}

// typeName returns the value of an xsi:type. A type of GML or XML Schema gets the prefix that it will be written with.
// For any other, the feature's Prefixes will say what the prefix means.
func (r *reader) typeName(name string) string {
	prefix, local, qualified := strings.Cut(strings.TrimSpace(name), ":")
	if !qualified {
		prefix, local = "", prefix
	}
	switch space, _ := r.s.Lookup(prefix); {
	case spaceShows(space) != 0:
		return "gml:" + local
	case space == xsdSpace:
		return "xsd:" + local
	case space == appSpace:
		return local
	case space == "":
		return name
	default:
		return strings.TrimPrefix(r.typePrefix(prefix, space)+":"+local, ":")
	}
}

// takeAttr removes the first attribute of that name in no namespace or GML's, and returns its value.
func takeAttr(attrs *[]xml.Attr, local string) string {
	for i, a := range *attrs {
		if a.Name.Local == local && (a.Name.Space == "" || a.Name.Space == Namespace) {
			*attrs = withoutAttr(*attrs, i)
			return a.Value
		}
	}
	return ""
}

// takeID removes the id of a geometry, in the spelling of any dialect, and returns it.
func takeID(attrs *[]xml.Attr) string {
	for _, name := range [...]string{"id", "gid", "ID"} {
		if id := takeAttr(attrs, name); id != "" {
			return uri.Collapse(id)
		}
	}
	return ""
}
