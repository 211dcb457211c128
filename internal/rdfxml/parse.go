// This file holds the grammar, as section 7 of "RDF 1.1 XML Syntax" has it.

package rdfxml

import (
	"encoding/xml"
	"fmt"
	"strconv"

	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// Options say how a document is read.
type Options struct {
	Base string
	Size int64 // the most input that one graph may have
	// Early takes what documents of the syntax of 1999 have: names in no namespace, an ID with no prefix that is no
	// XML name, and a node element that only refers to a resource.
	Early bool
	// AnyID lets an rdf:ID be any text, and come twice.
	AnyID bool
}

// parser reads one document. A fault stops the scanner, after which every loop here ends by itself.
type parser struct {
	Options
	s      *xmlscan.Scanner
	graph  Graph
	named  map[string]*Node
	blanks map[string]*Node
	ids    map[string]bool // the IRIs that rdf:ID has made
}

// Parse reads a document whose root has just started. The scanner must rename nothing. The error is the scanner's.
func Parse(s *xmlscan.Scanner, opts Options) (*Graph, error) {
	p := parser{Options: opts, s: s, named: map[string]*Node{}, blanks: map[string]*Node{}, ids: map[string]bool{}}
	if s.Err() != nil {
		return nil, s.Err()
	}
	root := p.startTag(inherited{base: opts.Base})
	p.graph.Base = root.base
	if root.term() == "RDF" {
		p.root(root)
	} else {
		p.nodeElement(root)
	}
	p.graph.Size = s.Offset()
	s.Next()
	return &p.graph, s.Err()
}

func (p *parser) fail(e *element, format string, args ...any) {
	p.s.Stop(&xmlscan.Error{Position: e.at, Path: p.s.Path(e.depth-1) + "/" + e.raw, Err: fmt.Errorf(format, args...)})
}

func (p *parser) root(e *element) {
	p.allow(e)
	// Such as xsi:schemaLocation, which tools that know XML better than RDF add.
	if len(e.properties) > 0 && !p.Early {
		p.fail(e, "%s takes no properties", e.raw)
	}
	for child := p.child(e); child != nil; child = p.child(e) {
		p.nodeElement(child)
	}
}

// child reads the start tag of the next child of an element that may hold no text. It returns nil at the end.
func (p *parser) child(parent *element) *element {
	for {
		switch p.s.Next() {
		case xmlscan.Start:
			return p.startTag(parent.inherited)
		case xmlscan.Text:
			p.refuseText(parent, p.s.Text)
		default:
			return nil
		}
	}
}

func (p *parser) refuseText(e *element, text []byte) {
	if text = xmlchar.Trim(text); len(text) > 0 {
		p.fail(e, "the text %.40q stands where RDF allows only elements", text)
	}
}

func (p *parser) newNode(at xmlscan.Position) *Node {
	n := &Node{Blank: true, At: at}
	p.graph.Nodes = append(p.graph.Nodes, n)
	return n
}

func (p *parser) resource(iri string, at xmlscan.Position) *Node {
	n := p.named[iri]
	if n == nil {
		n = p.newNode(at)
		n.IRI = iri
		n.Blank = false
		p.named[iri] = n
	}
	return n
}

// nodeOf returns the node that an element's attributes name, or a new blank one. The reference is about or resource.
func (p *parser) nodeOf(e *element, reference marker) *Node {
	if e.has(reference) {
		return p.resource(uri.Resolve(e.base, e.markers[reference]), e.at)
	}
	if !e.has(nodeID) {
		return p.newNode(e.at)
	}
	label := e.markers[nodeID]
	if !xmlchar.IsNCName(label) {
		p.fail(e, "rdf:nodeID=%.60q is not an XML name", label)
	}
	if p.blanks[label] == nil {
		p.blanks[label] = p.newNode(e.at)
	}
	return p.blanks[label]
}

// identified returns the node that an element's rdf:ID names.
func (p *parser) identified(e *element) *Node {
	name := e.markers[id]
	iri := uri.Resolve(e.base, "#"+name)
	switch {
	case p.AnyID || e.earlyID:
	case !xmlchar.IsNCName(name):
		p.fail(e, "rdf:ID=%.60q is not an XML name", name)
	case p.ids[iri]:
		p.fail(e, "rdf:ID=%.60q comes twice; rdf:about can say more of a resource", name)
	}
	p.ids[iri] = true
	return p.resource(iri, e.at)
}

func (n *Node) state(s Statement) {
	if n.Statements == nil {
		n.At = s.At
	}
	n.Statements = append(n.Statements, s)
}

// nodeElement reads the description of a resource.
func (p *parser) nodeElement(e *element) *Node {
	if term := e.term(); isReserved(term) || term == "li" {
		p.fail(e, "%s cannot stand for a resource", e.raw)
	}
	if p.Early && e.has(resource) {
		p.allow(e, resource)
		return p.describe(e, p.nodeOf(e, resource))
	}
	p.allow(e, id, about, nodeID)
	p.allowOne(e, id, about, nodeID)
	if e.has(id) {
		return p.describe(e, p.identified(e))
	}
	return p.describe(e, p.nodeOf(e, about))
}

// describe reads what a node element says of its resource.
func (p *parser) describe(e *element, n *Node) *Node {
	if e.term() != "Description" {
		class := p.resource(IRI(e.name), e.at)
		if class.Written.Local == "" {
			class.Written = e.name
		}
		n.state(Statement{Predicate: Type, Object: class, At: e.at})
	}
	p.propertyAttributes(e, n)
	p.propertyElements(e, n)
	return n
}

func (p *parser) propertyAttributes(e *element, n *Node) {
	for _, a := range e.properties {
		s := Statement{Predicate: a.Name, At: e.at}
		if a.Name == Type {
			s.Object = p.resource(uri.Resolve(e.base, a.Value), e.at)
		} else {
			s.Literal = Literal{Text: a.Value, Language: e.language}
		}
		n.state(s)
	}
}

func (p *parser) propertyElements(parent *element, subject *Node) {
	items := 0
	for e := p.child(parent); e != nil; e = p.child(parent) {
		s := Statement{Predicate: e.name, At: e.at}
		switch term := e.term(); {
		case isReserved(term) || term == "Description":
			p.fail(e, "%s cannot stand for a property", e.raw)
		case term == "li":
			items++
			s.Predicate.Local = "_" + strconv.Itoa(items)
		}
		// The statement keeps its place, though its object may say more of the same subject.
		subject.state(s)
		i := len(subject.Statements) - 1
		p.object(e, &s)
		subject.Statements[i] = s
		if e.has(id) {
			p.reify(p.identified(e), subject, s)
		}
	}
}

// object reads what a property element holds into s.
func (p *parser) object(e *element, s *Statement) {
	if e.has(parseType) {
		p.allow(e, id, parseType)
		p.refuseProperties(e)
		p.parsedObject(e, s)
		return
	}
	var text []byte
	kind := p.s.Next()
	if kind == xmlscan.Text {
		text = append(text, p.s.Text...)
		kind = p.s.Next()
	}
	refers := e.has(resource) || e.has(nodeID)
	switch {
	case kind == xmlscan.Start:
		p.refuseText(e, text)
		p.resourceObject(e, s)
	case refers && p.Early:
		p.refuseText(e, text)
		p.emptyObject(e, s)
	case len(text) == 0 && (refers || len(e.properties) > 0):
		p.emptyObject(e, s)
	default:
		p.literalObject(e, s, string(text))
	}
}

// resourceObject reads the one node element of a property, which has just started.
func (p *parser) resourceObject(e *element, s *Statement) {
	p.allow(e, id)
	p.refuseProperties(e)
	inner := p.startTag(e.inherited)
	s.Object = p.nodeElement(inner)
	s.Nested = !inner.has(resource)
	if p.child(e) != nil {
		p.fail(e, `%s holds more than one resource; RDF needs rdf:parseType="Collection" for that`, e.raw)
	}
}

func (p *parser) emptyObject(e *element, s *Statement) {
	p.allow(e, id, resource, nodeID)
	p.allowOne(e, resource, nodeID)
	s.Object = p.nodeOf(e, resource)
	s.Nested = len(e.properties) > 0
	p.propertyAttributes(e, s.Object)
}

func (p *parser) literalObject(e *element, s *Statement, text string) {
	p.allow(e, id, datatype)
	s.Text = text
	if e.has(datatype) {
		s.Datatype = uri.Resolve(e.base, e.markers[datatype])
	} else {
		s.Language = e.language
	}
	for _, a := range e.properties {
		if a.Name.Space != "" {
			p.refuseProperties(e)
		}
	}
	s.Attrs = e.properties
}

// parsedObject reads the content of a property that has rdf:parseType.
func (p *parser) parsedObject(e *element, s *Statement) {
	switch e.markers[parseType] {
	case "Resource":
		s.Object = p.newNode(e.at)
		s.Nested = true
		p.propertyElements(e, s.Object)
	case "Collection":
		s.Object = p.list(e)
		s.Nested = true
	default:
		s.Literal = Literal{Text: markup(p.s), Datatype: XMLLiteral}
	}
}

// list reads node elements as a list, and returns its head.
func (p *parser) list(parent *element) (head *Node) {
	var last *Node
	add := func(cell *Node, at xmlscan.Position) {
		if last == nil {
			head = cell
		} else {
			last.state(Statement{Predicate: Rest, Object: cell, At: at, Nested: true})
		}
		last = cell
	}
	for e := p.child(parent); e != nil; e = p.child(parent) {
		add(p.newNode(e.at), e.at)
		last.state(Statement{Predicate: First, Object: p.nodeElement(e), At: e.at, Nested: true})
	}
	add(p.resource(Nil, parent.at), parent.at)
	return head
}

// reify says of n that it is a statement.
func (p *parser) reify(n, subject *Node, s Statement) {
	term := func(local string) xml.Name { return xml.Name{Space: Space, Local: local} }
	n.state(Statement{Predicate: Type, Object: p.resource(Space+"Statement", s.At), At: s.At})
	n.state(Statement{Predicate: term("subject"), Object: subject, At: s.At})
	n.state(Statement{Predicate: term("predicate"), Object: p.resource(IRI(s.Predicate), s.At), At: s.At})
	n.state(Statement{Predicate: term("object"), Object: s.Object, Literal: s.Literal, At: s.At})
}
