// This file finds the names that a link gives its target, and those that a target answers to.

package uri

import (
	"net/url"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

// IsLocal reports whether a reference is only a fragment, so that its target must be in the same document.
func IsLocal(reference string) bool { return strings.HasPrefix(xmlchar.Trim(reference), "#") }

// Names returns the ids or identifiers that the target of a reference may have in the same document, the best first.
// There are two if it has escapes, since an id of RDF may have them too. A relative reference to another
// document has none, and neither has a pointer that selects by something else.
func Names(reference string) []string {
	reference = xmlchar.Trim(reference)
	location, fragment, _ := strings.Cut(reference, "#")
	if location == "" {
		if p, ok := parsePointer(fragment); ok {
			return spellings(p.name, p.name)
		}
		return spellings(fragment, Unescape(fragment))
	}
	if !IsAbsolute(location) {
		return nil
	}
	if p, _ := parsePointer(fragment); p.byIdentifier { // AIXM puts the code space before such a pointer
		return []string{Identifier(location, p.name)}
	}
	return spellings(reference, Unescape(reference))
}

// IDs is like Names, but only for a local reference that may name an id.
func IDs(reference string) []string {
	fragment, local := strings.CutPrefix(xmlchar.Trim(reference), "#")
	if !local {
		return nil
	}
	if p, _ := parsePointer(fragment); p.byIdentifier {
		return nil
	}
	return Names(reference)
}

func spellings(written, plain string) []string {
	if plain == written {
		if name := Name(plain); name != "" {
			return []string{name}
		}
		return nil
	}
	return append(spellings(written, written), spellings(plain, plain)...)
}

// Name returns an id or an identifier in the form that Names gives it.
func Name(id string) string {
	const uuid = "urn:uuid:"
	id = Collapse(id)
	if len(id) > len(uuid) && strings.EqualFold(id[:len(uuid)], uuid) { // RFC 4122 lets it have either case
		return strings.ToLower(id)
	}
	return id
}

// Identifier returns the name that a gml:identifier makes together with its code space.
func Identifier(codeSpace, code string) string {
	codeSpace = xmlchar.Trim(codeSpace)
	code = xmlchar.Trim(code)
	standsAlone := code == "" || IsAbsolute(code) || !IsAbsolute(codeSpace)
	switch {
	case standsAlone:
		return Name(code)
	case strings.ContainsAny(codeSpace[len(codeSpace)-1:], ":/#=."):
		return Name(codeSpace + code)
	case strings.Contains(codeSpace, "/"):
		return Name(codeSpace + "/" + code)
	}
	return Name(codeSpace + ":" + code)
}

// Unescape replaces percent escapes. Text in which a "%" starts none stays as it is.
func Unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}

// Collapse drops the blanks around an id and makes one space of each run within it, as XML Schema does.
func Collapse(id string) string {
	for i := range len(id) {
		if xmlchar.IsSpace(id[i]) {
			return strings.Join(strings.FieldsFunc(id, isBlank), " ")
		}
	}
	return id
}

func isBlank(r rune) bool { return r <= ' ' && xmlchar.IsSpace(byte(r)) }
