// Package xmltokens moves one element between XML text and the token streams of encoding/xml.
package xmltokens

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"

	"github.com/gml/gml/internal/xmlwrite"
)

// Encode passes the root element of a document to e, with the prefixes that it has there.
// An element with no prefix is taken out of any default namespace around it.
func Encode(e *xml.Encoder, document []byte) error {
	d := xml.NewDecoder(bytes.NewReader(document))
	depth := 0
	undeclaredAt := 0 // the depth within the element that has xmlns="", or 0
	for {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.StartElement:
			for i := range t.Attr {
				t.Attr[i].Name = prefixed(t.Attr[i].Name)
			}
			depth++
			if t.Name.Space == "" && undeclaredAt == 0 {
				t.Attr = append(t.Attr, xml.Attr{Name: xml.Name{Local: "xmlns"}})
				undeclaredAt = depth
			}
			err = e.EncodeToken(xml.StartElement{Name: prefixed(t.Name), Attr: t.Attr})
		case xml.EndElement:
			if depth == undeclaredAt {
				undeclaredAt = 0
			}
			depth--
			err = e.EncodeToken(xml.EndElement{Name: prefixed(t.Name)})
		case xml.CharData:
			if depth > 0 {
				err = e.EncodeToken(t)
			}
		}
		if err != nil {
			return err
		}
	}
}

// prefixed makes the prefix of a raw name a part of its local name, since encoding/xml cannot be told which to use.
func prefixed(raw xml.Name) xml.Name {
	if raw.Space == "" {
		return raw
	}
	return xml.Name{Local: raw.Space + ":" + raw.Local}
}

// open writes a start tag, less its declarations of namespaces: x makes its own.
func open(x *xmlwrite.Writer, start xml.StartElement, undeclared map[string]string) {
	resolve := func(name xml.Name) *xmlwrite.Name {
		name.Space = cmp.Or(undeclared[name.Space], name.Space)
		return x.Name(name)
	}
	for _, attr := range start.Attr {
		if attr.Name.Space == "xmlns" { // a value such as that of xsi:type may need the prefix
			x.Prefer(attr.Name.Local, attr.Value)
		}
	}
	x.Start(resolve(start.Name))
	for _, attr := range start.Attr {
		isDeclaration := attr.Name.Space == "xmlns" || attr.Name == xml.Name{Local: "xmlns"}
		if !isDeclaration {
			x.Attr(resolve(attr.Name), attr.Value)
		}
	}
}
