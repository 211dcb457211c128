// Package dtd parses document type definitions: an internal subset, or a file of declarations.
package dtd

import (
	"errors"
	"fmt"
	"slices"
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

	// Partial is set for an internal subset that need not declare every entity that its document uses: there is an
	// external subset or a parameter entity, and the document does not claim to stand alone (section 4.1).
	Partial bool
}

// Attr declares an attribute. Default is its literal, references unexpanded.
type Attr struct {
	Name, Default string
	HasDefault    bool
	Tokens        bool // its type is not CDATA, so spaces only part the words of a value
}

// Entity is internal, with replacement Text, or external, with a System identifier.
type Entity struct {
	Text, System string
	External     bool

	skipped int // lines of a file before Text
}

// Config bounds a parse, and lets it reach external parts.
type Config struct {
	Depth     int
	Expansion int64
	// Open returns an external part. If it is nil or fails, the part is listed in Unread.
	Open func(system string) (string, bool)
	// Repair is told of the first fault of each kind whose meaning is clear. The parse goes on, also if it is nil.
	Repair func(*Error)
}

// Document is what a document says of its DTD outside the internal subset.
type Document struct {
	Standalone  bool
	HasExternal bool // it names an external subset
}

// Error is a fault at the byte offset of its declaration. Within an entity, the offset is that of the reference.
type Error struct {
	Offset int
	Err    error
}

func (e *Error) Error() string { return "DTD: " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// The faults that are repaired.
var (
	errInnerReference = errors.New("a parameter entity is used within a declaration of the internal subset")
	errBarePercent    = errors.New(`"%" starts no reference in an entity's value; write it as "&#37;"`)
	errModelTouches   = errors.New("no white space stands between an element's name and its model")
	errMixedOnce      = errors.New(`a model of text and elements does not end with ")*"`)
)

type parser struct {
	Config
	dtd        *DTD
	parameters map[string]Entity
	parts      map[string]part // by system identifier
	declared   map[[2]string]bool
	spent      int64
	particles  int64

	internal   bool   // the text is an internal subset
	offset     int    // of the declaration being read, or of the outermost reference
	referred   bool   // a parameter entity has been used
	undeclared *Error // the first use in a default of an entity that was not declared before it
	repaired   []error
}

func newParser(config Config) *parser {
	return &parser{
		Config:     config,
		dtd:        &DTD{Attrs: map[string][]Attr{}, Entities: map[string]Entity{}},
		parameters: map[string]Entity{},
		parts:      map[string]part{},
		declared:   map[[2]string]bool{},
	}
}

// Parse reads a file of declarations.
func Parse(text string, config Config) (*DTD, error) {
	p := newParser(config)
	if _, err := p.declarations(source{text: text, rest: afterTextDeclaration(text), outermost: true}, 0); err != nil {
		return nil, &Error{p.offset, err}
	}
	return p.dtd, nil
}

// ParseSubset reads the internal subset of a document.
func ParseSubset(text string, document Document, config Config) (*DTD, error) {
	p := newParser(config)
	p.internal = true
	if _, err := p.declarations(source{text: text, rest: text, outermost: true}, 0); err != nil {
		return nil, &Error{p.offset, err}
	}
	p.dtd.Partial = !document.Standalone && (document.HasExternal || p.referred)
	if p.undeclared != nil && !p.dtd.Partial {
		return nil, p.undeclared
	}
	return p.dtd, nil
}

func (p *parser) repair(kind error) {
	if p.Repair != nil && !slices.Contains(p.repaired, kind) {
		p.repaired = append(p.repaired, kind)
		p.Repair(&Error{p.offset, kind})
	}
}

func (p *parser) checkDepth(depth int) error {
	if depth >= p.Depth {
		return &limit.Error{Kind: limit.Depth, Max: int64(p.Depth)}
	}
	return nil
}

// afterTextDeclaration passes over the "<?xml ...?>" of a file, whose encoding has been acted on already.
func afterTextDeclaration(text string) string {
	rest, found := strings.CutPrefix(strings.TrimLeft(text, xmlchar.Blanks), "<?xml")
	if !found || rest == "" || !xmlchar.IsSpace(rest[0]) {
		return text
	}
	if _, rest, closed := strings.Cut(rest, "?>"); closed {
		return rest
	}
	return text
}

// withLineFeeds ends each line of a file's text with a line feed alone (section 2.11).
func withLineFeeds(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// source is a text of declarations, and how far it has been read.
type source struct {
	text, rest string
	outermost  bool // it is the text that the caller gave, and no entity's
	inSection  bool // it ends at "]]>"
}

// declarations reads to the end of the text, or of the section, and returns what follows.
// With an error, it returns the text from the faulty declaration on.
func (p *parser) declarations(in source, depth int) (string, error) {
	around := p.offset
	for {
		in.rest = strings.TrimLeft(in.rest, xmlchar.Blanks)
		if rest, closed := strings.CutPrefix(in.rest, "]]>"); closed && in.inSection {
			return rest, nil
		}
		if in.rest == "" {
			break
		}
		if in.outermost {
			p.offset = len(in.text) - len(in.rest)
		}
		rest, err := p.step(in, depth)
		if err != nil {
			return in.rest, err
		}
		in.rest = rest
	}
	if in.inSection {
		p.offset = around
		return "", errOpenSection
	}
	return "", nil
}

// step reads one declaration, comment, instruction, section or reference, and returns what follows.
func (p *parser) step(in source, depth int) (string, error) {
	switch text := in.rest; {
	case strings.HasPrefix(text, "<!--"):
		return comment(text[len("<!--"):])
	case strings.HasPrefix(text, "<?"):
		return instruction(text[len("<?"):])
	case strings.HasPrefix(text, "<!["):
		return p.section(in, depth)
	case strings.HasPrefix(text, "<!"):
		return p.markup(in, depth)
	}
	name, ok := reference(in.rest)
	if !ok {
		return "", fmt.Errorf("unexpected %.20q", in.rest)
	}
	return in.rest[len(name)+len("%;"):], p.include(name, depth)
}

func comment(text string) (string, error) {
	_, rest, found := strings.Cut(text, "--")
	if !found {
		return "", errors.New(`"-->" is missing`)
	}
	rest, closed := strings.CutPrefix(rest, ">")
	if !closed {
		return "", errors.New(`"--" stands in a comment`)
	}
	return rest, nil
}

func instruction(text string) (string, error) {
	body, rest, closed := strings.Cut(text, "?>")
	if !closed {
		return "", errors.New(`"?>" is missing`)
	}
	return rest, xmlchar.CheckInstruction(body)
}

// markup reads one declaration.
func (p *parser) markup(in source, depth int) (string, error) {
	end := TagEnd(in.rest)
	if end < 0 {
		return "", errors.New("a declaration is not closed")
	}
	body := in.rest[len("<!"):end]
	if in.outermost { // in an entity, a carriage return comes from a character reference, and stays
		body = withLineFeeds(body)
	}
	body, err := p.expand(body, depth)
	if err != nil {
		return "", err
	}
	return in.rest[end+1:], p.declare(&cursor{text: body}, depth)
}

// include reads the declarations that a parameter entity holds.
func (p *parser) include(name string, depth int) error {
	e, _, err := p.parameter(name, depth)
	if err != nil {
		return err
	}
	rest, err := p.declarations(source{text: e.Text, rest: e.Text}, depth+1)
	if err != nil && e.External {
		line := 1 + e.skipped + strings.Count(e.Text[:len(e.Text)-len(rest)], "\n")
		return fmt.Errorf("%s, line %d: %w", e.System, line, err)
	}
	return err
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

var errOpenSection = errors.New("a conditional section is not closed")

// section reads a conditional section.
func (p *parser) section(in source, depth int) (string, error) {
	if err := p.checkDepth(depth); err != nil {
		return "", err
	}
	if p.internal && in.outermost {
		return "", errors.New("a conditional section stands in the internal subset")
	}
	keyword, body, _ := strings.Cut(in.rest[len("<!["):], "[")
	keyword, err := p.expand(keyword, depth)
	if err != nil {
		return "", err
	}
	keyword = xmlchar.Trim(keyword)
	if keyword == "INCLUDE" {
		in.rest = body
		in.inSection = true
		return p.declarations(in, depth+1)
	}
	if keyword != "IGNORE" && !isUnknown(keyword) {
		return "", fmt.Errorf("a conditional section is marked %.20q, not INCLUDE or IGNORE", keyword)
	}
	end := sectionEnd(body)
	if end < 0 {
		return "", errOpenSection
	}
	return body[end+len("]]>"):], nil
}

// sectionEnd returns the index of the "]]>" that ends the body of an ignored section, which may hold others, or -1.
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
