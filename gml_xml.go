// This file lets a geometry be a field of a struct that encoding/xml reads or writes.

package gml

import (
	"encoding/xml"
	"errors"

	"github.com/gml/gml/internal/xmltokens"
	"github.com/gml/gml/internal/xmlwrite"
)

// MarshalXML writes the geometry inside the field's element. If the field is named like a geometry class,
// as with the tag `xml:"where>Point"`, the geometry stands in that element's place.
func (a AnyGeometry) MarshalXML(e *xml.Encoder, start xml.StartElement) error {
	if isNil(a.Geometry) {
		return nil
	}
	dialect := a.Dialect
	walk(a.Geometry, func(g Geometry) {
		if dialect == GML2 && classOf(g, GML2) == nil { // the default gives way to one that has curves and solids
			dialect = GML32
		}
	})
	data, err := Marshal(a.Geometry, dialect)
	if err != nil {
		return err
	}
	unqualified := dialect.space() == ""
	if namedLikeGeometryType(start.Name.Local) {
		return xmltokens.Encode(e, data, unqualified)
	}
	if err := e.EncodeToken(start); err != nil {
		return err
	}
	if err := xmltokens.Encode(e, data, unqualified); err != nil {
		return err
	}
	return e.EncodeToken(start.End())
}

// namedLikeGeometryType reports whether an element has the name of one of GML's classes, or of a Go type
// that holds a geometry. encoding/xml uses the latter for a value that is no field.
func namedLikeGeometryType(local string) bool {
	return classNamed(local) != nil || local == "AnyGeometry" || local == "CurvePolygon"
}

// UnmarshalXML reads an element that is a geometry, or that holds one, in any dialect.
// The place in an [*Error] is where encoding/xml stood at the element's start.
func (a *AnyGeometry) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	line, column := d.InputPos()
	offset := d.InputOffset()
	var x xmlwrite.Writer
	preferUsual(&x, GML2)
	hasChildren, err := xmltokens.Copy(&x, d, start, map[string]string{"gml": Namespace, "xlink": xlinkSpace, "xml": xmlSpace})
	if err != nil {
		return err
	}
	a.Geometry = nil
	if !hasChildren && classNamed(start.Name.Local) == nil { // a property that holds nothing
		return nil
	}
	err = Unmarshal(x.Bytes(), a)
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Line, fault.Column, fault.Offset = line, column, offset
	}
	return err
}
