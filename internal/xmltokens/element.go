// This file holds an element as tokens, so that its shape can be looked at before it is written.

package xmltokens

import (
	"encoding/xml"

	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlwrite"
)

// Element is the tokens of one element, from its start to its end.
type Element []xml.Token

// Read reads from d the rest of the element that start opened.
func Read(d *xml.Decoder, start xml.StartElement) (Element, error) {
	e := Element{start}
	for depth := 1; depth > 0; {
		token, err := d.Token()
		if err != nil {
			return nil, err
		}
		depth += depthChange(token)
		e = append(e, xml.CopyToken(token))
	}
	return e, nil
}

func depthChange(token xml.Token) int {
	switch token.(type) {
	case xml.StartElement:
		return 1
	case xml.EndElement:
		return -1
	}
	return 0
}

// Start returns the start tag.
func (e Element) Start() xml.StartElement {
	start, _ := e[0].(xml.StartElement)
	return start
}

// Content returns the elements directly within e, and whether there is text beside them.
func (e Element) Content() (children []Element, hasText bool) {
	depth, from := 0, 0
	for i := 1; i < len(e)-1; i++ {
		if depth == 0 {
			from = i
			text, _ := e[i].(xml.CharData)
			hasText = hasText || !xmlchar.IsBlank(string(text))
		}
		change := depthChange(e[i])
		depth += change
		if change < 0 && depth == 0 {
			children = append(children, e[from:i+1])
		}
	}
	return children, hasText
}

// Write writes the element to x, which must be empty.
//
// Where a prefix is not declared, encoding/xml leaves it in place of the namespace. Such a prefix is looked up in undeclared.
func (e Element) Write(x *xmlwrite.Writer, undeclared map[string]string) {
	for _, token := range e {
		switch t := token.(type) {
		case xml.StartElement:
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
}
