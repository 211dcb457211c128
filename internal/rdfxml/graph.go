// Package rdfxml reads the RDF/XML syntax of the W3C as a graph.
package rdfxml

import (
	"encoding/xml"

	"github.com/gml/gml/internal/xmlscan"
)

// Space is the namespace of RDF's own names.
const Space = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"

// The names that the syntax makes statements with.
var (
	Type  = xml.Name{Space: Space, Local: "type"}
	First = xml.Name{Space: Space, Local: "first"}
	Rest  = xml.Name{Space: Space, Local: "rest"}
)

// Nil is the empty list, and XMLLiteral the datatype of text that is markup.
const (
	Nil        = Space + "nil"
	XMLLiteral = Space + "XMLLiteral"
)

// Graph is what a document says.
type Graph struct {
	Nodes []*Node // in the order that they are first mentioned
	Base  string  // of the root element
	Size  int64   // of the input
}

// Node is a resource, with all that is said about it.
type Node struct {
	IRI        string // relative, if the document has no base
	Blank      bool   // it has no IRI
	Statements []Statement

	At      xmlscan.Position // of its first description, or else of its first mention
	Written xml.Name         // of a class: the element that first stood for it
}

// Statement is one property of a node. The same may be stated twice.
type Statement struct {
	Predicate xml.Name // its IRI is the two parts run together
	Object    *Node    // nil for a literal
	Literal

	At     xmlscan.Position
	Nested bool // the object is described at this place
}

// Literal is a value. It has a datatype or a language, or neither.
type Literal struct {
	Text, Datatype, Language string
	Attrs                    []xml.Attr // in no namespace, as the syntax of 1999 lets them pass
}

// IRI returns the resource that a name stands for.
func IRI(name xml.Name) string { return name.Space + name.Local }
