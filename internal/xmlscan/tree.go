// This file reads a small element whole, as a tree.

package xmlscan

import (
	"encoding/xml"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

// Node is an element of a small document that is read whole, such as a schema.
type Node struct {
	Name     xml.Name
	Text     string // trimmed
	Children []*Node
	Position Position

	attrs []nodeAttr
}

type nodeAttr struct {
	local, value string
	space        string // of the value, read as a qualified name
}

// Tree reads the current element. The current token must be its start tag.
func (s *Scanner) Tree() *Node {
	n := &Node{Name: s.Name.XML, Position: s.Position(s.start)}
	for _, a := range s.Attrs {
		value := string(xmlchar.Trim(a.Value))
		front, _, qualified := strings.Cut(value, ":")
		if !qualified {
			front = ""
		}
		space, _ := s.Lookup(front)
		n.attrs = append(n.attrs, nodeAttr{a.Name.XML.Local, value, space})
	}
	var text []byte
	for {
		switch s.Next() {
		case Start:
			n.Children = append(n.Children, s.Tree())
		case Text:
			text = append(text, s.Text...)
		default:
			n.Text = string(xmlchar.Trim(text))
			return n
		}
	}
}

// Attr returns the trimmed value of the attribute with that local name, in any namespace.
func (n *Node) Attr(local string) string {
	for _, a := range n.attrs {
		if a.local == local {
			return a.value
		}
	}
	return ""
}

// QName returns the value of an attribute that holds a qualified name.
func (n *Node) QName(local string) xml.Name {
	for _, a := range n.attrs {
		if a.local == local {
			return xml.Name{Space: a.space, Local: a.value[strings.IndexByte(a.value, ':')+1:]}
		}
	}
	return xml.Name{}
}

// Child returns the first child with one of the local names, or nil.
func (n *Node) Child(locals ...string) *Node {
	for _, c := range n.Children {
		for _, local := range locals {
			if c.Name.Local == local {
				return c
			}
		}
	}
	return nil
}
