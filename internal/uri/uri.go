// Package uri takes apart the references of XLink and RDF.
package uri

import (
	"encoding/xml"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

// IsAbsolute reports whether a reference starts with a scheme.
func IsAbsolute(reference string) bool {
	scheme, _, found := strings.Cut(reference, ":")
	return found && xmlchar.IsNCName(scheme)
}

// Split parts the URI of an RDF class or property into a namespace and a name, or returns no name.
func Split(reference string) xml.Name {
	i := strings.LastIndexAny(reference, "#/:") + 1
	if !xmlchar.IsNCName(reference[i:]) {
		return xml.Name{}
	}
	return xml.Name{Space: reference[:i], Local: reference[i:]}
}

// CanName reports whether an id can stand in a reference with no escaping, as it is or after "#".
func CanName(id string) bool {
	if strings.ContainsFunc(id, needsEscape) {
		return false
	}
	return IsAbsolute(id) || !strings.Contains(id, "#")
}

func needsEscape(r rune) bool { return r <= ' ' || strings.ContainsRune("\"<>\\^`{|}", r) }
