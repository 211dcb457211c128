// This file tells the nested form of RDF/XML, which the reader can stream, from the other spellings of a graph.

package gml

import (
	"encoding/xml"
	"errors"
	"strings"

	"github.com/gml/gml/internal/rdfxml"
	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// formVerdict is what a token shows about the form of a document.
type formVerdict uint8

const (
	formNested formVerdict = iota
	formOther              // it takes the whole graph to tell what it means, or that it is not allowed
	formLoose              // it is no RDF, but is clear as the XML of the other dialects
)

var errLooseRDF = errors.New("RDF wants resources and their properties in turn, and attributes only on an empty property; " +
	"this is read as plain XML")

// formLevel is an open element.
type formLevel struct {
	raw          string
	declarations string // of namespaces, as attributes

	holdsResources bool // or else properties
	isResource     bool
	isGeometry     bool
	isMember       bool
	isList         bool // it may hold several resources
	isLeaf         bool // its attributes leave room for no element
	hasShortForm   bool // its attributes are properties, if it is empty
	hasChild       bool
	hasText        bool

	amongMembers bool // only members and their collections stand around it
	hasMembers   bool
	hasShapes    bool // it has members, geometries or holes, which what comes next may govern
}

// resourceUse is what has been seen of one name.
type resourceUse struct{ described, asMember, asRootGeometry, linked, linkedAsMember bool }

// isScattered reports whether a link stands where the nested form would have the resource itself.
func (u resourceUse) isScattered() bool {
	return u.described && u.linkedAsMember && !u.asMember || u.asRootGeometry && u.linked
}

// mostResourceUses bounds the names that are remembered, so that memory stays flat.
const mostResourceUses = 1 << 14

// formCheck follows a document token by token.
type formCheck struct {
	s    *xmlscan.Scanner
	open []formLevel
	uses map[string]resourceUse
}

// atBreak reports whether the element that starts is a whole root or a whole property of a collection.
func (c *formCheck) atBreak() bool {
	if len(c.open) == 0 {
		return false
	}
	parent := &c.open[len(c.open)-1]
	isOfCollection := parent.isResource && (parent.hasMembers || c.atMember())
	return len(c.open) == 1 || parent.amongMembers && isOfCollection
}

func (c *formCheck) atMember() bool {
	return c.s.Name.Class&isMemberName != 0 && !tagIn(c.s.Name.Class).isPart()
}

// start takes in a start tag, with the namespaces that it declares.
func (c *formCheck) start(declarations string) formVerdict {
	c.open = append(c.open, formLevel{raw: c.s.Name.Raw, declarations: declarations})
	own := &c.open[len(c.open)-1]
	if len(c.open) == 1 {
		return c.root(own)
	}
	parent := &c.open[len(c.open)-2]
	crowded := parent.hasChild && parent.holdsResources && !parent.isList
	parent.hasChild = true
	switch {
	case c.s.Name.XML.Space == rdfSpace:
		return formOther
	case crowded || parent.isLeaf || parent.hasText:
		return formLoose
	case parent.holdsResources:
		return c.resource(own, parent)
	}
	return c.property(own, parent)
}

// text takes in character data.
func (c *formCheck) text() formVerdict {
	if xmlchar.IsBlank(c.s.Text) {
		return formNested
	}
	own := &c.open[len(c.open)-1]
	own.hasText = true
	takesText := own.holdsResources && !own.isList && !own.hasChild
	if !takesText || own.hasShortForm {
		return formLoose
	}
	return formNested
}

// end takes in an end tag.
func (c *formCheck) end() formVerdict {
	own := &c.open[len(c.open)-1]
	c.open = c.open[:len(c.open)-1]
	if own.hasShortForm && !own.hasText {
		return formOther
	}
	return formNested
}

// skip reads to the end of the innermost element, and checks nothing more in it.
func (c *formCheck) skip() {
	c.s.Skip(len(c.open))
	c.open = c.open[:len(c.open)-1]
}

func verdictOf(fits bool) formVerdict {
	if fits {
		return formNested
	}
	return formOther
}

func (c *formCheck) root(own *formLevel) formVerdict {
	own.holdsResources = true
	own.isList = true
	own.amongMembers = true
	for _, a := range c.s.Attrs {
		if a.Name.XML.Space == rdfSpace || isBase(a.Name) {
			return formOther
		}
	}
	// Entities are short for the absolute names that other tools write.
	hasSubset := c.s.Doctype != nil && c.s.Doctype.Text != ""
	return verdictOf(tagIn(c.s.Name.Class) == tagRDF && !hasSubset)
}

func isBase(n *xmlscan.Name) bool { return n.XML == xml.Name{Space: xmlSpace, Local: "base"} }

// resource checks a node element.
func (c *formCheck) resource(own, parent *formLevel) formVerdict {
	own.isResource = true
	own.isGeometry = tagIn(c.s.Name.Class).isGeometry()
	own.amongMembers = parent.amongMembers
	atRoot := len(c.open) == 2
	if own.isGeometry && !atRoot {
		c.open[len(c.open)-3].hasShapes = true
	}
	described := resourceUse{described: true, asMember: parent.isMember, asRootGeometry: own.isGeometry && atRoot}
	named := false
	for _, a := range c.s.Attrs {
		var fits bool
		switch t := tagIn(a.Name.Class); {
		case t == attrResource:
			fits = a.Name.XML.Space == "" && c.note(string(a.Value), resourceUse{linked: true, linkedAsMember: parent.isMember})
		case a.Name.XML.Local == "ID" && t == attrID:
			isValid := a.Name.XML.Space == "" || xmlchar.IsNCName(string(a.Value))
			fits = isValid && !named && c.note("#"+string(a.Value), described)
			named = true
		case t == attrAbout:
			fits = !named && !couldBeID(string(a.Value)) && c.note(string(a.Value), described)
			named = true
		case a.Name.XML == xml.Name{Local: "type"}:
			fits = !uri.IsAbsolute(string(a.Value))
		default:
			isPart := own.isGeometry && a.Name.XML.Space == Namespace && t == tagNone
			fits = a.Name.XML.Space != rdfSpace && !isBase(a.Name) && !isPart
		}
		if !fits {
			return formOther
		}
	}
	return formNested
}

// couldBeID reports whether a reference is to the document itself, where we would write rdf:ID. A tool that has read
// the document from a file may have put the address of that before it.
func couldBeID(reference string) bool {
	address, name, _ := strings.Cut(reference, "#")
	return (address == "" || strings.HasPrefix(address, "file:")) && xmlchar.IsNCName(name)
}

// note adds a use of a name, and reports whether the document is still in the nested form.
func (c *formCheck) note(name string, use resourceUse) bool {
	was, known := c.uses[name]
	if was.described && use.described {
		return false
	}
	if !use.described {
		use.described, use.asMember, use.asRootGeometry = was.described, was.asMember, was.asRootGeometry
	}
	use.linked = use.linked || was.linked
	use.linkedAsMember = use.linkedAsMember || was.linkedAsMember
	if known || len(c.uses) < mostResourceUses {
		c.uses[name] = use
	}
	return !use.isScattered()
}

// property checks a property element.
func (c *formCheck) property(own, parent *formLevel) formVerdict {
	n := c.s.Name
	t := tagIn(n.Class)
	own.holdsResources = true
	own.isMember = c.atMember()
	own.amongMembers = own.isMember && parent.amongMembers && len(c.s.Attrs) == 0
	comesLate := parent.hasShapes && (t == tagBoundedBy || t == tagExterior)
	isAttribute := parent.isGeometry && n.XML.Local == "srsName" || n.XML.Space == xsiSpace && n.XML.Local == "nil"
	isOfUntypedGeometry := !parent.isResource && t.isPart() && n.Class&isGML != 0
	parent.hasMembers = parent.hasMembers || own.isMember
	parent.hasShapes = parent.hasShapes || own.isMember || t == tagInterior
	if comesLate || isAttribute || isOfUntypedGeometry {
		return formOther
	}
	return verdictOf(len(c.s.Attrs) == 0 || c.propertyAttrs(own))
}

// propertyAttrs reports whether the attributes of a property are as the nested form has them.
func (c *formCheck) propertyAttrs(own *formLevel) bool {
	var syntax, properties int
	var isValue, saysMoreOfTarget bool
	space := c.s.Name.XML.Space
	for _, a := range c.s.Attrs {
		name := a.Name.XML
		t := tagIn(a.Name.Class)
		isSyntax := t == attrResource || t == attrParseType || t == attrDatatype
		switch {
		case isSyntax:
			syntax++
			if !c.syntaxAttr(own, t, string(a.Value)) {
				return false
			}
		case isValueAttr(name, t):
			properties++
			isValue = true
		case name.Space == rdfSpace || isBase(a.Name):
			return false
		case isPropertyAttr(a.Name):
			properties++
			isOwnVocabulary := name.Space == Namespace || name.Space == space && space != ""
			saysMoreOfTarget = saysMoreOfTarget || isOwnVocabulary && name.Local != "remoteSchema"
		}
	}
	if properties == 0 {
		return syntax <= 1
	}
	own.isLeaf = true
	if syntax == 0 {
		own.hasShortForm = !isValue
		return true
	}
	return syntax == 1 && c.hasLink() && !saysMoreOfTarget
}

// isValueAttr reports whether an attribute gives an empty property its value: text, nil or a link.
func isValueAttr(name xml.Name, t tag) bool {
	return name == rdfName("value") || t == attrNil || t == attrHref
}

// isPropertyAttr reports whether RDF takes an attribute for a property: it has a prefix, and none that XML reserves.
func isPropertyAttr(n *xmlscan.Name) bool {
	return n.XML.Space != xmlSpace && !strings.HasPrefix(n.Raw, "xml") && n.Raw != n.XML.Local
}

func (c *formCheck) hasLink() bool {
	for _, a := range c.s.Attrs {
		if tagIn(a.Name.Class) == attrResource {
			return true
		}
	}
	return false
}

// syntaxAttr takes in an attribute that says what a property holds, and reports whether the nested form has it.
func (c *formCheck) syntaxAttr(own *formLevel, t tag, value string) bool {
	switch {
	case t == attrResource:
		own.isLeaf = true
		return value != rdfxml.Nil && c.note(value, resourceUse{linked: true, linkedAsMember: own.isMember})
	case t == attrDatatype:
		own.isLeaf = true
		return value != rdfxml.XMLLiteral
	case value == "Resource":
		own.holdsResources = false
		return true
	}
	own.isList = true
	return value == "Collection" && !tagIn(c.s.Name.Class).isPart()
}
