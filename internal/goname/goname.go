// Package goname spells identifiers and struct tags for generated Go source.
package goname

import (
	"strconv"
	"strings"
	"unicode"
)

// Scope is the identifiers that are taken in a package or a struct.
type Scope map[string]bool

// searched is how many numbers below the size of a scope the search for a free one starts.
// Starting at 2 each time would take quadratic time for many like names.
const searched = 100

// Take returns an exported identifier for any text, numbered if the scope has it already, and takes it.
func (s Scope) Take(text string) string {
	name := exported(text)
	unique := name
	for i := max(2, len(s)-searched); s[unique]; i++ {
		unique = name + strconv.Itoa(i)
	}
	s[unique] = true
	return unique
}

// exported joins the words of text, each with a capital.
func exported(text string) string {
	var words strings.Builder
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		runes := []rune(word)
		runes[0] = unicode.ToUpper(runes[0])
		words.WriteString(string(runes))
	}
	name := words.String()
	if name == "" || !unicode.IsUpper([]rune(name)[0]) { // a digit, or a script that has no capitals
		return "X" + name
	}
	return name
}

// Tag returns the literal of a struct tag with one key.
func Tag(key, value string) string {
	tag := key + ":" + strconv.Quote(value)
	if strconv.CanBackquote(tag) {
		return "`" + tag + "`"
	}
	return strconv.Quote(tag)
}
