// Package dtd parses document type definitions: an internal subset, or a file of declarations.
package dtd

import (
	"errors"
	"fmt"
	"strings"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/xmlchar"
)

// DTD is a set of declarations.
type DTD struct {
	Elements []Element
	Attrs    map[string][]Attr // by element
	Entities map[string]Entity // general entities
	Unread   []string          // system identifiers of external parts that were not read
}

// Attr declares an attribute. Default is its literal, references unexpanded.
type Attr struct {
	Name, Default string
	HasDefault    bool
}

// Entity is internal, with replacement Text, or external, with a System identifier.
type Entity struct {
	Text, System string
	External     bool
}

// Config bounds a parse, and lets it reach external parts.
type Config struct {
	Depth     int
	Expansion int64
	// Open returns an external part. If it is nil or fails, the part is listed in Unread.
	Open func(system string) (string, bool)
}

// Error is a fault at a byte offset. Within an entity, the offset is that of the reference.
type Error struct {
	Offset int
	Err    error
}

func (e *Error) Error() string { return "DTD: " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

type parser struct {
	Config
	dtd        *DTD
	parameters map[string]Entity
	declared   map[[2]string]bool
	spent      int64
}

// Parse reads a sequence of declarations.
func Parse(text string, config Config) (*DTD, error) {
	p := parser{
		Config:     config,
		dtd:        &DTD{Attrs: map[string][]Attr{}, Entities: map[string]Entity{}},
		parameters: map[string]Entity{},
		declared:   map[[2]string]bool{},
	}
	if offset, err := p.declarations(text, 0); err != nil {
		return nil, &Error{offset, err}
	}
	return p.dtd, nil
}

func (p *parser) declarations(text string, depth int) (int, error) {
	for rest := text; ; {
		rest = strings.TrimLeft(rest, xmlchar.Blanks)
		if rest == "" {
			return 0, nil
		}
		offset := len(text) - len(rest)
		var err error
		if rest, err = p.step(rest, depth); err != nil {
			return offset, err
		}
	}
}

// step reads one declaration, comment, instruction, section or reference, and returns what follows.
func (p *parser) step(text string, depth int) (string, error) {
	switch {
	case strings.HasPrefix(text, "<!--"):
		return after(text[4:], "-->")
	case strings.HasPrefix(text, "<?"):
		return after(text[2:], "?>")
	case strings.HasPrefix(text, "<!["):
		return p.section(text[3:], depth)
	case strings.HasPrefix(text, "<!"):
		end := TagEnd(text)
		if end < 0 {
			return "", errors.New("a declaration is not closed")
		}
		body, err := p.expand(text[2:end], depth, false)
		if err != nil {
			return "", err
		}
		return text[end+1:], p.declare(&cursor{text: body}, depth)
	}
	name, ok := reference(text)
	if !ok {
		return "", fmt.Errorf("unexpected %q", text[:min(len(text), 20)])
	}
	body, _, err := p.parameter(name, depth)
	if err == nil {
		_, err = p.declarations(body, depth+1)
	}
	return text[len(name)+2:], err
}

func after(text, end string) (string, error) {
	_, rest, ok := strings.Cut(text, end)
	if !ok {
		return "", fmt.Errorf("%q is missing", end)
	}
	return rest, nil
}

// TagEnd returns the index of the first ">" outside quotes, or -1.
func TagEnd(text string) int {
	var quote byte
	for i := range len(text) {
		switch c := text[i]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case isQuote(c):
			quote = c
		case c == '>':
			return i
		}
	}
	return -1
}

// section reads a conditional section from its keyword on.
func (p *parser) section(text string, depth int) (string, error) {
	if depth >= p.Depth {
		return "", &limit.Error{Kind: limit.Depth, Max: int64(p.Depth)}
	}
	keyword, body, _ := strings.Cut(text, "[")
	keyword, err := p.expand(keyword, depth, false)
	if err != nil {
		return "", err
	}
	end := sectionEnd(body)
	if end < 0 {
		return "", errors.New("a conditional section is not closed")
	}
	if xmlchar.Trim(keyword) == "INCLUDE" {
		_, err = p.declarations(body[:end], depth+1)
	}
	return body[end+len("]]>"):], err
}

// sectionEnd returns the index of the "]]>" that ends the body of a section, which may hold others, or -1.
func sectionEnd(body string) int {
	open := 1
	for i := range len(body) {
		switch {
		case strings.HasPrefix(body[i:], "<!["):
			open++
		case strings.HasPrefix(body[i:], "]]>"):
			open--
		}
		if open == 0 {
			return i
		}
	}
	return -1
}

// reference returns the name in a parameter entity reference at the start of text.
func reference(text string) (string, bool) {
	if text[0] != '%' {
		return "", false
	}
	end := strings.IndexAny(text[1:], ";%"+xmlchar.Blanks) + 1
	if end == 0 || text[end] != ';' {
		return "", false
	}
	return text[1:end], xmlchar.IsName(text[1:end])
}

// parameter returns the text of a parameter entity. One that is unknown may be declared in a part that was not read.
func (p *parser) parameter(name string, depth int) (text string, known bool, err error) {
	if depth >= p.Depth {
		return "", false, &limit.Error{Kind: limit.Depth, Max: int64(p.Depth)}
	}
	e, known := p.parameters[name]
	if e.External {
		known = false
		if p.Open != nil {
			e.Text, known = p.Open(e.System)
		}
		if !known {
			p.dtd.Unread = append(p.dtd.Unread, e.System)
		}
	}
	p.spent += int64(len(e.Text))
	if p.spent > p.Expansion {
		return "", false, &limit.Error{Kind: limit.Expansion, Max: p.Expansion}
	}
	return e.Text, known, nil
}

// expand replaces the parameter entity references in a declaration, which count only outside quotes,
// or in a literal. An unknown one is left, and reads as a name in a content model.
func (p *parser) expand(text string, depth int, literal bool) (string, error) {
	var out strings.Builder
	var quote byte
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == quote {
			quote = 0
		} else if quote == 0 && !literal && isQuote(c) {
			quote = c
		}
		name, ok := reference(text[i:])
		if !ok || quote != 0 {
			out.WriteByte(c)
			continue
		}
		body, known, err := p.parameter(name, depth)
		if err == nil {
			body, err = p.expand(body, depth+1, literal)
		}
		if err != nil {
			return "", err
		}
		if !known {
			body = "%" + name + ";"
		}
		if !literal {
			body = " " + body + " "
		}
		out.WriteString(body)
		i += len(name) + 1
	}
	return out.String(), nil
}
