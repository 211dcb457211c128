// Package xmltokens moves one element between XML text and the token streams of encoding/xml.
package xmltokens

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"

	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlwrite"
)

// Encode passes the root element of a document to e, with the prefixes that it has there.
// With noDefault, the element is taken out of any default namespace around it.
func Encode(e *xml.Encoder, document []byte, noDefault bool) error {
	d := xml.NewDecoder(bytes.NewReader(document))
	depth := 0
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
			if depth == 0 && noDefault {
				t.Attr = append(t.Attr, xml.Attr{Name: xml.Name{Local: "xmlns"}})
			}
			depth++
			err = e.EncodeToken(xml.StartElement{Name: prefixed(t.Name), Attr: t.Attr})
		case xml.EndElement:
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

// Copy reads from d the rest of the element that start opened, and writes all of it to x, which must be empty.
// It reports whether the element has others in it.
//
// Where a prefix is not declared, encoding/xml leaves it in place of the namespace. Such a prefix is looked up in undeclared.
func Copy(x *xmlwrite.Writer, d *xml.Decoder, start xml.StartElement, undeclared map[string]string) (hasChildren bool, err error) {
	open(x, start, undeclared)
	for x.Depth() > 0 {
		token, err := d.Token()
		if err != nil {
			return false, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			hasChildren = true
			open(x, t, undeclared)
		case xml.EndElement:
			x.End()
		case xml.CharData:
			isIndent := x.Depth() == 1 && xmlchar.IsBlank(string(t))
			if !isIndent {
				x.Characters(string(t))
			}
		}
	}
	return hasChildren, nil
}

// open writes a start tag, less its declarations of namespaces: x makes its own.
func open(x *xmlwrite.Writer, start xml.StartElement, undeclared map[string]string) {
	resolve := func(name xml.Name) *xmlwrite.Name {
		name.Space = cmp.Or(undeclared[name.Space], name.Space)
		return x.Name(name)
	}
	x.Start(resolve(start.Name))
	for _, attr := range start.Attr {
		isDeclaration := attr.Name.Space == "xmlns" || attr.Name == xml.Name{Local: "xmlns"}
		if !isDeclaration {
			x.Attr(resolve(attr.Name), attr.Value)
		}
	}
}
