// This file reads the inside of one declaration: of the document type, an element, its attributes, an entity or a notation.

package dtd

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

// Header is what stands between "<!DOCTYPE" and the internal subset.
type Header struct {
	Root, System string
	HasExternal  bool // there is a system identifier, though it may be empty
}

// ParseHeader reads a header.
func ParseHeader(text string) (Header, error) {
	c := cursor{text}
	if err := c.gap("the root's name"); err != nil {
		return Header{}, err
	}
	h := Header{Root: c.word()}
	if !xmlchar.IsName(h.Root) {
		return Header{}, errors.New("the root has no valid name")
	}
	h.HasExternal = c.space() && c.text != ""
	if h.HasExternal {
		system, err := c.external(false)
		if err != nil {
			return Header{}, err
		}
		h.System = system
	}
	return h, c.end()
}

func (p *parser) declare(c *cursor, depth int) error {
	keyword := c.word()
	if !slices.Contains([]string{"ELEMENT", "ATTLIST", "ENTITY", "NOTATION"}, keyword) {
		return fmt.Errorf("unknown declaration <!%.20s", keyword)
	}
	spaced := c.space()
	parameter := keyword == "ENTITY" && c.take("%")
	if parameter {
		spaced = c.space()
	}
	// Namespaces in XML leaves colons to the names of elements and attributes.
	isValid := xmlchar.IsNCName
	if keyword == "ELEMENT" || keyword == "ATTLIST" {
		isValid = xmlchar.IsName
	}
	name := c.word()
	if !spaced || !isValid(name) {
		return fmt.Errorf("<!%s has no valid name", keyword)
	}
	var err error
	switch keyword {
	case "ELEMENT":
		err = p.element(c, name)
	case "ATTLIST":
		err = p.attributes(c, name)
	case "ENTITY":
		err = p.entity(c, name, parameter, depth)
	default:
		err = c.notation()
	}
	if err == nil {
		err = c.end()
	}
	if err != nil {
		return fmt.Errorf("<!%s %s: %w", keyword, name, err)
	}
	return nil
}

func (p *parser) element(c *cursor, name string) error {
	if strings.HasPrefix(c.text, "(") { // as in the examples of GML 1.0
		p.repair(errModelTouches)
	} else if err := c.gap("the content"); err != nil {
		return err
	}
	content, err := p.content(c)
	p.dtd.Elements = append(p.dtd.Elements, Element{name, content})
	return err
}

func (c *cursor) notation() error {
	if err := c.gap("the identifier"); err != nil {
		return err
	}
	_, err := c.external(true)
	return err
}

func (p *parser) attributes(c *cursor, element string) error {
	for c.space() && c.text != "" {
		a := Attr{Name: c.word()}
		if isUnknown(a.Name) {
			continue
		}
		if !xmlchar.IsName(a.Name) {
			return errors.New("an attribute has no valid name")
		}
		err := c.attributeType(&a)
		if err == nil {
			err = p.attributeDefault(c, &a)
		}
		if err != nil {
			return fmt.Errorf("attribute %s: %w", a.Name, err)
		}
		// The first declaration is the binding one.
		if key := [2]string{element, a.Name}; !p.declared[key] {
			p.declared[key] = true
			p.dtd.Attrs[element] = append(p.dtd.Attrs[element], a)
		}
	}
	return nil
}

// attributeType reads production 54.
func (c *cursor) attributeType(a *Attr) error {
	if err := c.gap("the type"); err != nil {
		return err
	}
	kind := c.word()
	a.Tokens = kind != "CDATA" && !isUnknown(kind)
	switch kind {
	case "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NMTOKEN", "NMTOKENS":
		return nil
	case "NOTATION":
		if err := c.gap("the list of notations"); err != nil {
			return err
		}
		return c.enumeration(xmlchar.IsName)
	case "":
		return c.enumeration(isNameToken)
	}
	if a.Tokens {
		return fmt.Errorf("unknown type %.20q", kind)
	}
	return nil
}

// isNameToken reports whether a word is made of the characters of names, whichever comes first.
func isNameToken(word string) bool { return word != "" && xmlchar.IsName("_"+word) }

// enumeration reads a choice of words in brackets.
func (c *cursor) enumeration(isValid func(string) bool) error {
	if !c.take("(") {
		return errors.New(`"(" is missing`)
	}
	for {
		c.space()
		if word := c.word(); !isValid(word) && !isUnknown(word) {
			return fmt.Errorf("%.20q is no valid choice", word)
		}
		c.space()
		if c.take(")") {
			return nil
		}
		if !c.take("|") {
			return errors.New(`"|" or ")" is missing`)
		}
	}
}

// attributeDefault reads production 60.
func (p *parser) attributeDefault(c *cursor, a *Attr) error {
	if err := c.gap("the default"); err != nil {
		return err
	}
	if c.take("#REQUIRED") || c.take("#IMPLIED") {
		return nil
	}
	if c.take("#FIXED") {
		if err := c.gap("the fixed value"); err != nil {
			return err
		}
	}
	a.Default, a.HasDefault = c.literal()
	if !a.HasDefault {
		return errors.New("the default is not #REQUIRED, #IMPLIED or a quoted value")
	}
	return p.checkDefault(a.Default, 0)
}

func (p *parser) entity(c *cursor, name string, parameter bool, depth int) error {
	e, err := p.definition(c, parameter, depth)
	if err != nil {
		return err
	}
	table := p.dtd.Entities
	if parameter {
		table = p.parameters
	}
	if _, ok := table[name]; !ok {
		table[name] = e
	}
	return nil
}

// definition reads an entity's value, or its external identifier.
func (p *parser) definition(c *cursor, parameter bool, depth int) (Entity, error) {
	if err := c.gap("the value"); err != nil {
		return Entity{}, err
	}
	if value, ok := c.literal(); ok {
		var text strings.Builder
		err := p.replacement(&text, value, depth)
		return Entity{Text: text.String()}, err
	}
	system, err := c.external(false)
	if err != nil {
		return Entity{}, err
	}
	unparsed := !parameter && c.space() && c.take("NDATA")
	if unparsed {
		if spaced := c.space(); !spaced || !xmlchar.IsName(c.word()) {
			return Entity{}, errors.New("NDATA names no notation")
		}
	}
	return Entity{System: system, External: true}, nil
}
