// This file expands references in declarations and in the values of entities, and checks those in defaults.

package dtd

import (
	"errors"
	"fmt"
	"strings"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/xmlchar"
)

// reference returns the name in a parameter entity reference at the start of text.
func reference(text string) (string, bool) {
	if !strings.HasPrefix(text, "%") {
		return "", false
	}
	end := strings.IndexAny(text[1:], ";%"+xmlchar.Blanks) + 1
	if end == 0 || text[end] != ';' {
		return "", false
	}
	return text[1:end], xmlchar.IsName(text[1:end])
}

// isUnknown reports whether a word is a reference that could not be expanded. It may stand for any word.
func isUnknown(word string) bool {
	name, ok := reference(word)
	return ok && len(word) == len(name)+len("%;")
}

// spend charges the text of an entity to the limit.
func (p *parser) spend(text string) error {
	p.spent += int64(len(text))
	if p.spent > p.Expansion {
		return &limit.Error{Kind: limit.Expansion, Max: p.Expansion}
	}
	return nil
}

// parameter returns a parameter entity with its text. One that is unknown may be declared in a part that was not read.
func (p *parser) parameter(name string, depth int) (e Entity, known bool, err error) {
	if err := p.checkDepth(depth); err != nil {
		return e, false, err
	}
	p.referred = true
	e, known = p.parameters[name]
	if !e.External {
		return e, known, p.spend(e.Text)
	}
	file := p.open(e.System)
	e.Text = afterTextDeclaration(file.text)
	e.skipped = strings.Count(file.text[:len(file.text)-len(e.Text)], "\n")
	return e, file.found, p.spend(file.text)
}

// part is an external part of a DTD.
type part struct {
	text  string
	found bool
}

// open asks for an external part once, however often it is referred to.
func (p *parser) open(system string) part {
	file, asked := p.parts[system]
	if asked {
		return file
	}
	if p.Open != nil {
		if text, found := p.Open(system); found {
			file = part{withLineFeeds(text), true}
		}
	}
	if !file.found {
		p.dtd.Unread = append(p.dtd.Unread, system)
	}
	p.parts[system] = file
	return file
}

// inner returns a parameter entity that is used within a declaration.
func (p *parser) inner(name string, depth int) (e Entity, known bool, err error) {
	if p.internal {
		p.repair(errInnerReference)
	}
	return p.parameter(name, depth)
}

// expand replaces the parameter entity references in a declaration, which count only outside quotes.
// An unknown one is left, and reads as a word.
func (p *parser) expand(text string, depth int) (string, error) {
	if !strings.Contains(text, "%") {
		return text, nil
	}
	var out strings.Builder
	err := p.expandInto(&out, text, depth)
	return out.String(), err
}

func (p *parser) expandInto(out *strings.Builder, text string, depth int) error {
	var quote byte
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == quote {
			quote = 0
		} else if quote == 0 && isQuote(c) {
			quote = c
		}
		name, ok := reference(text[i:])
		if !ok || quote != 0 {
			out.WriteByte(c)
			continue
		}
		e, known, err := p.inner(name, depth)
		if err != nil {
			return err
		}
		out.WriteByte(' ')
		if !known {
			out.WriteString("%" + name + ";")
		} else if err := p.expandInto(out, e.Text, depth+1); err != nil {
			return err
		}
		i += len(name) + 1
		// Section 4.4.8 puts a blank on either side, but that would part "%group;*" from its mark.
		if !startsWithOccurrence(text[i+1:]) {
			out.WriteByte(' ')
		}
	}
	return nil
}

// generalReference reads the reference to a character or a general entity that text starts with.
// It returns what stands between "&" and ";".
func generalReference(text string) (name, rest string, err error) {
	name, rest, closed := strings.Cut(text[1:], ";")
	if strings.HasPrefix(name, "#") {
		if _, valid := xmlchar.Reference([]byte(name)); !valid || !closed {
			return "", "", errors.New("malformed character reference")
		}
	} else if !closed || !xmlchar.IsName(name) {
		return "", "", errors.New(`"&" starts no reference; write it as "&amp;"`)
	}
	return name, rest, nil
}

// replacement writes the replacement text for an entity's value. General entities wait until it is used (section 4.5).
func (p *parser) replacement(out *strings.Builder, text string, depth int) error {
	for {
		i := strings.IndexAny(text, "%&")
		if i < 0 {
			out.WriteString(text)
			return nil
		}
		out.WriteString(text[:i])
		var err error
		if text[i] == '%' {
			text, err = p.replaceParameter(out, text[i:], depth)
		} else {
			text, err = replaceCharacter(out, text[i:])
		}
		if err != nil {
			return err
		}
	}
}

// replaceParameter writes what the "%" at the start of text stands for, and returns what follows.
func (p *parser) replaceParameter(out *strings.Builder, text string, depth int) (string, error) {
	name, ok := reference(text)
	if !ok {
		p.repair(errBarePercent)
		out.WriteByte('%')
		return text[1:], nil
	}
	end := len(name) + len("%;")
	e, known, err := p.inner(name, depth)
	switch {
	case err != nil:
	case known:
		err = p.replacement(out, e.Text, depth+1)
	default:
		out.WriteString(text[:end])
	}
	return text[end:], err
}

// replaceCharacter writes the reference at the start of text, as its character if it has one, and returns what follows.
func replaceCharacter(out *strings.Builder, text string) (string, error) {
	name, rest, err := generalReference(text)
	if err != nil {
		return "", err
	}
	if r, ok := xmlchar.Reference([]byte(name)); ok && name[0] == '#' {
		out.WriteRune(r)
	} else {
		out.WriteString("&" + name + ";")
	}
	return rest, nil
}

// checkDefault checks the default of an attribute, with the entities in it. It must be sound even if no element takes it.
func (p *parser) checkDefault(text string, depth int) error {
	if strings.Contains(text, "<") {
		return errors.New(`"<" stands in its value`)
	}
	for {
		i := strings.IndexByte(text, '&')
		if i < 0 {
			return nil
		}
		name, rest, err := generalReference(text[i:])
		if err != nil {
			return err
		}
		if err := p.checkEntityInDefault(name, depth); err != nil {
			return err
		}
		text = rest
	}
}

func (p *parser) checkEntityInDefault(name string, depth int) error {
	if _, isCharacter := xmlchar.Reference([]byte(name)); isCharacter {
		return nil
	}
	e, declared := p.dtd.Entities[name]
	if !declared && p.undeclared == nil { // whether that is a fault shows only at the end
		p.undeclared = &Error{p.offset, fmt.Errorf("entity %q is not declared before the default that uses it", name)}
	}
	if e.External {
		return fmt.Errorf("entity %q is external", name)
	}
	if err := p.checkDepth(depth); err != nil {
		return fmt.Errorf("entity %q refers to itself, or nests too deeply: %w", name, err)
	}
	if err := p.spend(e.Text); err != nil {
		return err
	}
	return p.checkDefault(e.Text, depth+1)
}
