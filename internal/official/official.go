// Package official knows which names the official schemas of GML 2 and 3 declare at their top level.
// Only those can be referred to from another schema.
package official

import (
	_ "embed"
	"strings"
	"sync"
)

// Version is a version of GML.
type Version string

// The versions that are written.
const (
	GML2  Version = "2.1.2"
	GML31 Version = "3.1.1"
	GML32 Version = "3.2.1"
)

// listing has a line for each kind of name in each version: the version, the kind, and the names.
// To renew it, run: go test ./internal/official -record
//
//go:embed names.txt
var listing string

type entry struct {
	version    Version
	kind, name string
}

var declared = sync.OnceValue(func() map[entry]bool {
	all := map[entry]bool{}
	for line := range strings.Lines(listing) {
		words := strings.Fields(line)
		for _, name := range words[2:] {
			all[entry{Version(words[0]), words[1], name}] = true
		}
	}
	return all
})

// HasElement reports whether there is a global element of that name that may stand in a document.
func (v Version) HasElement(name string) bool { return declared()[entry{v, "elements", name}] }

// HasType reports whether there is a type of that name.
func (v Version) HasType(name string) bool { return declared()[entry{v, "types", name}] }

// HasLocalElement reports whether some type has an element of its own with that name.
func (v Version) HasLocalElement(name string) bool { return declared()[entry{v, "locals", name}] }
