package gml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"

	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/xmlchar"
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
		if dialect == GML2 && classOf(g, GML2) == nil {
			dialect = GML32
		}
	})
	data, err := Marshal(a.Geometry, dialect)
	if err != nil {
		return err
	}
	wrapped := classNamed(start.Name.Local) == nil && start.Name.Local != "AnyGeometry" && start.Name.Local != "CurvePolygon"
	if wrapped {
		err = e.EncodeToken(start)
	}
	// encoding/xml cannot choose prefixes, so it is given them as part of the names.
	raw := func(name xml.Name) xml.Name {
		return xml.Name{Local: only.If(name.Space != "", name.Space+":") + name.Local}
	}
	for d, depth := xml.NewDecoder(bytes.NewReader(data)), 0; err == nil; {
		var token xml.Token
		switch token, err = d.RawToken(); t := token.(type) {
		case xml.StartElement:
			for i := range t.Attr {
				t.Attr[i].Name = raw(t.Attr[i].Name)
			}
			if depth++; depth == 1 && dialect.space() == "" { // out of any default namespace around it
				t.Attr = append(t.Attr, xml.Attr{Name: xml.Name{Local: "xmlns"}})
			}
			err = e.EncodeToken(xml.StartElement{Name: raw(t.Name), Attr: t.Attr})
		case xml.EndElement:
			depth--
			err = e.EncodeToken(xml.EndElement{Name: raw(t.Name)})
		case xml.CharData:
			if depth > 0 {
				err = e.EncodeToken(t)
			}
		}
	}
	if !errors.Is(err, io.EOF) {
		return err
	} else if wrapped {
		return e.EncodeToken(start.End())
	}
	return nil
}

// UnmarshalXML reads an element that is a geometry, or that holds one, in any dialect.
// The place in an [*Error] is where encoding/xml stood at the element's start.
func (a *AnyGeometry) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	line, column := d.InputPos()
	offset := d.InputOffset()
	var x xmlwrite.Writer
	preferUsual(&x, GML2)
	name := func(name xml.Name) *xmlwrite.Name {
		// encoding/xml leaves an undeclared prefix in place of the namespace.
		name.Space = cmp.Or(map[string]string{"gml": Namespace, "xlink": xlinkSpace, "xml": xmlSpace}[name.Space], name.Space)
		return x.Name(name)
	}
	empty := true
	for token := xml.Token(start); ; {
		switch t := token.(type) {
		case xml.StartElement:
			empty = empty && x.Depth() == 0
			x.Start(name(t.Name))
			for _, attr := range t.Attr {
				if attr.Name.Space != "xmlns" && attr.Name != (xml.Name{Local: "xmlns"}) {
					x.Attr(name(attr.Name), attr.Value)
				}
			}
		case xml.EndElement:
			x.End()
		case xml.CharData:
			if !xmlchar.IsBlank(string(t)) || x.Depth() > 1 {
				x.Characters(string(t))
			}
		}
		if x.Depth() == 0 {
			break
		}
		var err error
		if token, err = d.Token(); err != nil {
			return err
		}
	}
	if a.Geometry = nil; empty && classNamed(start.Name.Local) == nil {
		return nil
	}
	err := Unmarshal(x.Bytes(), a)
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Line, fault.Column, fault.Offset = line, column, offset
	}
	return err
}
