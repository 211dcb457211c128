// This file lets geometries and features be fields of a struct that encoding/xml writes.

package gml

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/xmltokens"
)

// MarshalXML is [xml.Marshal] with options for the features and geometries among the fields of v, such as the
// [Dialect] that a WFS expects. [Indent] applies to the whole. An [AnyGeometry] keeps a Dialect other than the default.
func MarshalXML(v any, opts ...Option) ([]byte, error) {
	var out bytes.Buffer
	e := xml.NewEncoder(&out)
	e.Indent("", newOptions(opts).indent)
	hosts.Of(e).opts = opts
	if err := e.Encode(v); err != nil {
		return nil, err
	}
	if err := e.Close(); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// host is what the fields of one document of encoding/xml share.
type host struct {
	opts []Option
	ids  ident.IDs
}

var hosts xmltokens.States[host]

// MarshalXML writes the geometry inside the field's element. If the field is named like a geometry class,
// as with the tag `xml:"where>Point"`, the geometry stands in that element's place.
// Ids are kept unique among all that one [xml.Encoder] writes.
func (a AnyGeometry) MarshalXML(e *xml.Encoder, start xml.StartElement) error {
	g := ownGeometry(a.Geometry)
	if g == nil {
		return nil
	}
	field := hostedField{root: Member{Feature: bare(g)}, dialect: a.Dialect, inPlace: namedLikeGeometryType(start.Name.Local)}
	return field.encode(e, start)
}

// MarshalXML writes the feature as a field of your own XML, in GML 2 unless the function [MarshalXML] is given
// another dialect or the feature has curves or solids. Ids are kept unique among all that one [xml.Encoder] writes.
//
// The feature's own element takes the place of a field with no tag, or with the tag ",any" or the name of its
// type. Any other tag is an element around it. encoding/xml does not tell a tag from a Go name, so a tag with a capital
// and no namespace or prefix counts as none, except for WFS's Insert and Replace.
func (f Feature) MarshalXML(e *xml.Encoder, start xml.StartElement) error {
	return hostedField{root: Member{Feature: &f}, inPlace: f.replaces(start.Name)}.encode(e, start)
}

// MarshalXML writes the collection with its members, by the rules of [Feature.MarshalXML].
func (c FeatureCollection) MarshalXML(e *xml.Encoder, start xml.StartElement) error {
	return hostedField{root: Member{Collection: &c}, inPlace: c.replaces(start.Name)}.encode(e, start)
}

// replaces reports whether the element of f is written in place of a field's, and not within it.
func (f *Feature) replaces(field xml.Name) bool {
	local := field.Local[strings.IndexByte(field.Local, ':')+1:]
	qualified := field.Space != "" || local != field.Local
	mayBeGoName := !qualified && isCapitalised(local)
	return local == f.Type.Local || mayBeGoName && !isWFSAction(local)
}

// isWFSAction reports whether an element of a transaction holds features, though it is named like an object.
func isWFSAction(local string) bool { return local == "Insert" || local == "Replace" }

// namedLikeGeometryType reports whether an element has the name of one of GML's classes, or of a Go type
// that holds a geometry. encoding/xml uses the latter for a value that is no field.
func namedLikeGeometryType(local string) bool {
	return classNamed(local) != nil || local == "AnyGeometry" || local == "CurvePolygon"
}

// hostedField is a value on its way to encoding/xml.
type hostedField struct {
	root    Member
	dialect Dialect // its own
	inPlace bool    // of the field's element
}

func (f hostedField) encode(e *xml.Encoder, start xml.StartElement) error {
	h := hosts.Of(e)
	own := NewEncoder(nil, append(slices.Clip(h.opts), f.dialectAmong(h.opts), Indent(""))...)
	own.ids = h.ids
	data, err := own.marshal([]Member{f.root})
	h.ids = own.ids
	if err != nil {
		return err
	}
	if f.inPlace {
		return xmltokens.Encode(e, data)
	}
	if err := e.EncodeToken(start); err != nil {
		return err
	}
	if err := xmltokens.Encode(e, data); err != nil {
		return err
	}
	return e.EncodeToken(start.End())
}

// dialectAmong returns the field's own dialect, or else that of the options. The default gives way to one that has
// curves and solids.
func (f hostedField) dialectAmong(opts []Option) Dialect {
	o := newOptions(opts)
	stated := slices.ContainsFunc(opts, func(opt Option) bool {
		_, is := opt.(Dialect)
		return is
	})
	switch {
	case f.dialect != GML2:
		return f.dialect
	case stated || o.linearize || !needsGML3(f.root):
		return o.dialect
	}
	return GML32
}

func needsGML3(root Member) (needs bool) {
	eachItemOnce(root, nil, func(item Item) bool {
		for g := range item.object().Geometries() {
			walk(g, func(part Geometry) { needs = needs || classOf(part, GML2) == nil })
		}
		return !needs
	})
	return needs
}
