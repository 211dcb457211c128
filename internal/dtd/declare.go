// This file reads the inside of one declaration: of the document type, an element, its attributes or an entity.

package dtd

import (
	"errors"
	"fmt"
	"strings"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/xmlchar"
)

// Element declares an element.
type Element struct {
	Name    string
	Content Particle
}

// Particle is a name or a group in a content model. "#PCDATA", "EMPTY" and "ANY" are names too.
type Particle struct {
	Name               string
	Group              []Particle
	Choice             bool
	Optional, Repeated bool
}

// cursor reads the inside of one declaration.
type cursor struct{ text string }

func (c *cursor) done() bool {
	c.text = strings.TrimLeft(c.text, xmlchar.Blanks)
	return c.text == ""
}

func (c *cursor) take(s string) (ok bool) {
	if !c.done() {
		c.text, ok = strings.CutPrefix(c.text, s)
	}
	return ok
}

func (c *cursor) word() string {
	if c.done() {
		return ""
	}
	end := strings.IndexAny(c.text, xmlchar.Blanks+`()|,?*+"'`)
	if end < 0 {
		end = len(c.text)
	}
	word := c.text[:end]
	c.text = c.text[end:]
	return word
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }

func (c *cursor) literal() (text string, ok bool) {
	if c.done() || !isQuote(c.text[0]) {
		return "", false
	}
	text, c.text, ok = strings.Cut(c.text[1:], c.text[:1])
	return text, ok
}

// external reads SYSTEM or PUBLIC with its literals, and returns the system identifier.
func (c *cursor) external() (string, bool) {
	if c.take("PUBLIC") {
		if _, ok := c.literal(); !ok {
			return "", false
		}
	} else if !c.take("SYSTEM") {
		return "", false
	}
	return c.literal()
}

// Header reads what stands between "<!DOCTYPE" and the internal subset, and returns the root's name
// and the system identifier.
func Header(text string) (root, system string, err error) {
	c := cursor{text}
	root = c.word()
	ok := xmlchar.IsName(root) && xmlchar.IsSpace(text[0])
	if ok && !c.done() {
		system, ok = c.external()
	}
	if !ok || !c.done() {
		return "", "", errors.New("malformed DOCTYPE")
	}
	return root, system, nil
}

func (p *parser) declare(c *cursor, depth int) error {
	keyword := c.word()
	parameter := keyword == "ENTITY" && c.take("%")
	name := c.word()
	if !xmlchar.IsName(name) {
		return fmt.Errorf("<!%s has no valid name", keyword)
	}
	var err error
	switch keyword {
	case "ELEMENT":
		e := Element{Name: name}
		e.Content, err = p.particle(c, 0)
		p.dtd.Elements = append(p.dtd.Elements, e)
	case "ATTLIST":
		err = p.attributes(c, name)
	case "ENTITY":
		err = p.entity(c, name, parameter, depth)
	case "NOTATION":
		return nil
	default:
		return fmt.Errorf("unknown declaration <!%s", keyword)
	}
	if err == nil && !c.done() {
		err = fmt.Errorf("unexpected %q", c.text[:min(len(c.text), 20)])
	}
	if err != nil {
		return fmt.Errorf("<!%s %s: %w", keyword, name, err)
	}
	return nil
}

func (p *parser) particle(c *cursor, depth int) (out Particle, err error) {
	if depth >= p.Depth {
		return out, &limit.Error{Kind: limit.Depth, Max: int64(p.Depth)}
	}
	if c.take("(") {
		out, err = p.group(c, depth)
		if err != nil {
			return out, err
		}
	} else {
		out.Name = c.word()
		// Besides a name, there may stand "#PCDATA" or a reference that could not be expanded.
		if !xmlchar.IsName(strings.Trim(out.Name, "#%;")) {
			return out, errors.New("a name is missing from the content model")
		}
	}
	switch {
	case c.take("?"):
		out.Optional = true
	case c.take("*"):
		out.Optional, out.Repeated = true, true
	case c.take("+"):
		out.Repeated = true
	}
	return out, nil
}

// group reads a sequence or a choice, after its opening bracket.
func (p *parser) group(c *cursor, depth int) (out Particle, err error) {
	for {
		item, err := p.particle(c, depth+1)
		if err != nil {
			return out, err
		}
		out.Group = append(out.Group, item)
		switch {
		case c.take("|"):
			out.Choice = true
		case c.take(","):
		case c.take(")"):
			return out, nil
		default:
			return out, errors.New(`")" is missing`)
		}
	}
}

func (p *parser) attributes(c *cursor, element string) error {
	for !c.done() {
		a := Attr{Name: c.word()}
		if strings.HasPrefix(a.Name, "%") { // a reference that could not be expanded
			continue
		}
		if !xmlchar.IsName(a.Name) {
			return errors.New("an attribute has no valid name")
		}
		c.word() // the type, which is not kept
		if c.take("(") {
			_, c.text, _ = strings.Cut(c.text, ")")
		}
		if !c.take("#REQUIRED") && !c.take("#IMPLIED") {
			c.take("#FIXED")
			a.Default, a.HasDefault = c.literal()
			if !a.HasDefault {
				return fmt.Errorf("attribute %s has no default", a.Name)
			}
		}
		// The first declaration is the binding one.
		if key := [2]string{element, a.Name}; !p.declared[key] {
			p.declared[key] = true
			p.dtd.Attrs[element] = append(p.dtd.Attrs[element], a)
		}
	}
	return nil
}

func (p *parser) entity(c *cursor, name string, parameter bool, depth int) error {
	e, err := p.definition(c, depth)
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
func (p *parser) definition(c *cursor, depth int) (Entity, error) {
	if text, ok := c.literal(); ok {
		text, err := p.expand(text, depth, true)
		if err != nil {
			return Entity{}, err
		}
		text, err = characters(text)
		return Entity{Text: text}, err
	}
	system, ok := c.external()
	if !ok {
		return Entity{}, errors.New("the entity has no value")
	}
	if c.take("NDATA") {
		c.word()
	}
	return Entity{System: system, External: true}, nil
}

// characters replaces the character references in an entity's value. Entity references wait until it is used.
func characters(text string) (string, error) {
	var out strings.Builder
	text = strings.ReplaceAll(text, "\r\n", "\n")
	for {
		before, rest, found := strings.Cut(text, "&#")
		out.WriteString(before)
		if !found {
			return out.String(), nil
		}
		digits, rest, closed := strings.Cut(rest, ";")
		r, ok := xmlchar.Reference([]byte("#" + digits))
		if !ok || !closed {
			return "", errors.New("malformed character reference")
		}
		out.WriteRune(r)
		text = rest
	}
}
