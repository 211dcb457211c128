// This file reads the XPointers that select an element by its id or its identifier.

package uri

import (
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

// pointer is what an XPointer selects by. It has no name if that is something else, such as a position.
type pointer struct {
	name         string
	byIdentifier bool
}

// parsePointer reports whether a fragment is an XPointer, and returns the first of its parts that has a name.
func parsePointer(fragment string) (p pointer, isPointer bool) {
	for rest := Unescape(fragment); p.name == ""; {
		scheme, after, found := strings.Cut(rest, "(")
		if !found {
			break
		}
		var data string
		data, rest = cutData(after)
		switch xmlchar.Trim(scheme) {
		case "xpointer", "xpath1":
			p = parsePath(data)
		case "element":
			if !strings.Contains(data, "/") { // which would count children
				p.name = data
			}
		case "xmlns":
		default: // an id may have brackets too
			continue
		}
		isPointer = true
	}
	return p, isPointer
}

// cutData parts text at the bracket that ends a part of a pointer. A circumflex escapes what follows it.
func cutData(text string) (data, rest string) {
	var plain []byte
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '^' && i+1 < len(text):
			i++
		case c == '(':
			depth++
		case c == ')' && depth == 0:
			return string(plain), text[i+1:]
		case c == ')':
			depth--
		}
		plain = append(plain, text[i])
	}
	return string(plain), ""
}

// parsePath reads id('a'), and a path that ends in [@gml:id='a'] or [gml:identifier='a'].
func parsePath(path string) pointer {
	if function, argument, ok := cutBrackets(path, "(", ")"); ok && function == "id" {
		return pointer{name: unquote(argument)}
	}
	_, predicate, ok := cutBrackets(path, "[", "]")
	if !ok {
		return pointer{}
	}
	key, value, _ := strings.Cut(predicate, "=")
	key, isAttribute := strings.CutPrefix(xmlchar.Trim(key), "@")
	local := xmlchar.Trim(key[strings.LastIndex(key, ":")+1:])
	switch local {
	case "id", "fid", "gid", "ID":
		if isAttribute {
			return pointer{name: unquote(value)}
		}
	case "identifier":
		if name := unquote(value); name != "" {
			return pointer{name: name, byIdentifier: !isAttribute} // the attribute is Profile 1's id
		}
	}
	return pointer{}
}

// cutBrackets returns what stands before and within the brackets that text ends with.
func cutBrackets(text, opening, closing string) (before, within string, ok bool) {
	before, within, _ = strings.Cut(xmlchar.Trim(text), opening)
	within, ok = strings.CutSuffix(within, closing)
	return xmlchar.Trim(before), within, ok
}

// unquote returns the text of a literal, which may lack its quotes, or "" if there is more than one literal.
func unquote(literal string) string {
	text := strings.Trim(xmlchar.Trim(literal), `'"`)
	if strings.ContainsAny(text, `'"`) {
		return ""
	}
	return text
}
