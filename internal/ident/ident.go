// Package ident maps names and ids that XML forbids to valid ones, without collisions.
package ident

import (
	"hash/fnv"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gml/gml/internal/xmlchar"
)

// Valid returns s if it is a name without a colon, and otherwise a like one that is.
func Valid(s string) string {
	if xmlchar.IsNCName(s) {
		return s
	}
	s = strings.Map(func(r rune) rune {
		if r == utf8.RuneError || !xmlchar.IsNameChar(r) {
			return '_'
		}
		return r
	}, s)
	if !xmlchar.IsNCName(s) {
		s = "_" + s
	}
	return s
}

// A stem beyond longestStem bytes is cut to keptOfStem. The paths of real documents stay well below that.
const longestStem, keptOfStem = 512, 128

// Stem returns a name for others to start with: the name itself, or if it is very long, its start and a hash of it all.
// One long name over many short ones would otherwise cost the product of their sizes.
func Stem(name string) string {
	if len(name) <= longestStem {
		return name
	}
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return strings.ToValidUTF8(name[:keptOfStem], "") + "_" + strconv.FormatUint(hash.Sum64(), 16)
}

// Names gives each name one valid spelling that no other has. The zero value is ready.
type Names struct {
	taken   Set
	renamed map[string]string
	given   map[string]bool
	numbers map[string]int // by valid spelling, how many numbers have been tried after it
}

// Reserve keeps a valid name for itself.
func (n *Names) Reserve(name string) {
	if xmlchar.IsNCName(name) {
		n.taken.Add(name)
	}
}

// Map returns the spelling of a name.
func (n *Names) Map(name string) string {
	if to, ok := n.renamed[name]; ok {
		return to
	}
	if xmlchar.IsNCName(name) && !n.given[name] {
		n.taken.Add(name)
		return name
	}
	base := Valid(name)
	to := base
	if n.renamed == nil {
		n.renamed, n.given, n.numbers = map[string]string{}, map[string]bool{}, map[string]int{}
	}
	for n.given[to] || !n.taken.Add(to) {
		n.numbers[base]++
		to = base + "_" + strconv.Itoa(1+n.numbers[base])
	}
	n.renamed[name] = to
	n.given[to] = true
	return to
}
