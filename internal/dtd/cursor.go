// This file reads the words, literals and identifiers that declarations are made of.

package dtd

import (
	"fmt"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

// cursor reads the inside of one declaration. White space is part of the grammar, so only space passes over it.
type cursor struct{ text string }

// space passes over white space, and reports whether there was any.
func (c *cursor) space() bool {
	before := len(c.text)
	c.text = strings.TrimLeft(c.text, xmlchar.Blanks)
	return len(c.text) < before
}

// gap reads the white space that must come before the named part.
func (c *cursor) gap(what string) error {
	spaced := c.space()
	switch {
	case c.text == "":
		return fmt.Errorf("%s is missing", what)
	case !spaced:
		return fmt.Errorf("unexpected %.20q; white space and %s must follow", c.text, what)
	}
	return nil
}

// end checks that no more than white space is left.
func (c *cursor) end() error {
	c.space()
	if c.text != "" {
		return fmt.Errorf("unexpected %.20q", c.text)
	}
	return nil
}

func (c *cursor) take(s string) (ok bool) {
	c.text, ok = strings.CutPrefix(c.text, s)
	return ok
}

func (c *cursor) word() string {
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
	if c.text == "" || !isQuote(c.text[0]) {
		return "", false
	}
	text, c.text, ok = strings.Cut(c.text[1:], c.text[:1])
	return text, ok
}

// identifier reads white space and the named literal.
func (c *cursor) identifier(what string) (string, error) {
	if err := c.gap(what); err != nil {
		return "", err
	}
	text, ok := c.literal()
	if !ok {
		return "", fmt.Errorf("%s is not quoted", what)
	}
	return text, nil
}

// publicCharacters are those of production 13.
const publicCharacters = " \r\n-'()+,./:=?;!*#@$_%0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// external reads SYSTEM or PUBLIC with its literals, and returns the system identifier.
// Only a notation may go without one.
func (c *cursor) external(notation bool) (string, error) {
	switch keyword := c.word(); keyword {
	case "SYSTEM":
	case "PUBLIC":
		public, err := c.identifier("the public identifier")
		if err != nil {
			return "", err
		}
		if rest := strings.TrimLeft(public, publicCharacters); rest != "" {
			return "", fmt.Errorf("a public identifier may not hold %.1q", rest)
		}
		if notation && xmlchar.IsBlank(c.text) {
			return "", nil
		}
	default:
		return "", fmt.Errorf("%.20q stands where SYSTEM or PUBLIC must", keyword+c.text)
	}
	return c.identifier("the system identifier")
}
