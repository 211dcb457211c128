// Package ident maps names and ids that XML forbids to valid ones, without collisions.
package ident

import (
	"hash/fnv"
	"hash/maphash"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gml/gml/internal/uri"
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

// IDs hands out the ids of one document. A spelling belongs to the first id that is reserved, linked to or written
// with it, so that links and objects agree in any order. The zero value is ready.
type IDs struct {
	reserved, written Set
	sources           Set // the ids that were written with another spelling
	lent              Set // spellings that belong to another id than the one that they spell
	borrowers         Set // the ids that have their usual spelling in lent
	likeNew           Set // the ids that were written as they are, though New could have made them

	moved                map[string]string // ids whose usual spelling was another's
	serial, markedSerial int
}

// newPrefix starts the ids that New makes.
const newPrefix = "_g"

// Mark sets the state that Undo goes back to.
func (ids *IDs) Mark() {
	ids.written.mark()
	ids.sources.mark()
	ids.likeNew.mark()
	ids.markedSerial = ids.serial
}

// Undo frees the ids that were handed out since Mark.
func (ids *IDs) Undo() {
	ids.written.undo()
	ids.sources.undo()
	ids.likeNew.undo()
	if ids.moved == nil { // else a later link may count on a number
		ids.serial = ids.markedSerial
	}
}

// Unbounded makes ids remember every id, for a document that is in memory anyway.
func (ids *IDs) Unbounded() {
	for _, set := range []*Set{&ids.reserved, &ids.written, &ids.sources, &ids.lent, &ids.borrowers, &ids.likeNew} {
		set.Unbounded = true
	}
}

// Reserve keeps an id that is yet to come from being given to another object.
func (ids *IDs) Reserve(id string) { ids.reserved.Add(id) }

// Knows reports whether an id has been reserved or written.
func (ids *IDs) Knows(id string) bool {
	return ids.reserved.Has(id) || ids.sources.Has(id) || ids.written.Has(id)
}

// usual returns an id without escapes, and the spelling that it gets unless that is taken. An id counts as the same
// with escapes and without, since a link does not show which of the two its target has.
func usual(id string) (plain, wanted string) {
	if xmlchar.IsNCName(id) {
		return id, id
	}
	plain = uri.Unescape(id)
	return plain, Valid(plain)
}

// Target returns the spelling of the first object with an id, for links to it.
func (ids *IDs) Target(id string) string { return ids.target(usual(id)) }

// UniqueTarget is like Target where any text may be an id.
func (ids *IDs) UniqueTarget(id string) string { return ids.target(id, id) }

func (ids *IDs) target(id, wanted string) string {
	to := ids.spelling(id, wanted)
	if to == id {
		ids.reserved.Add(id) // its object may be yet to come
	}
	return to
}

// spelling returns the spelling that belongs to an id: the wanted one, unless that is another's.
func (ids *IDs) spelling(id, wanted string) string {
	if to, ok := ids.moved[id]; ok {
		return to
	}
	switch {
	case wanted == id:
		if !ids.lent.Has(id) && !ids.madeUp(id) {
			return id
		}
	case ids.borrowers.Has(id) || ids.sources.Has(id):
		return wanted
	case !ids.taken(wanted):
		ids.lent.Add(wanted)
		ids.borrowers.Add(id)
		return wanted
	}
	if ids.moved == nil {
		ids.moved = map[string]string{}
	}
	to := ids.lend(wanted)
	ids.moved[strings.Clone(id)] = to
	return to
}

// madeUp reports whether New has handed out an id. Those are too many to keep in lent as well.
func (ids *IDs) madeUp(id string) bool {
	return strings.HasPrefix(id, newPrefix) && ids.written.Has(id) && !ids.likeNew.Has(id)
}

func (ids *IDs) taken(spelling string) bool {
	return ids.written.Has(spelling) || ids.reserved.Has(spelling) || ids.lent.Has(spelling)
}

// Claim returns the id to write for an object, and whether an earlier object had the same one.
func (ids *IDs) Claim(id string) (to string, repeated bool) { return ids.claim(usual(id)) }

// Unique is like Claim where any text may be an id.
func (ids *IDs) Unique(id string) (to string, repeated bool) { return ids.claim(id, id) }

// UniqueWithin is like Unique for an id that need only differ from the others of the same scope, and that nothing links to.
func (ids *IDs) UniqueWithin(scope int, id string) (to string, repeated bool) {
	prefix := strconv.Itoa(scope) + "\x00" // which no id that can be written has
	for to = id; !ids.written.Add(prefix + to); {
		to = ids.fresh(id + "_")
	}
	return to, to != id
}

func (ids *IDs) claim(id, wanted string) (to string, repeated bool) {
	to = ids.spelling(id, wanted)
	if to != id {
		repeated = !ids.sources.Add(id)
	} else if strings.HasPrefix(id, newPrefix) {
		ids.likeNew.Add(id)
	}
	if !repeated && ids.written.Add(to) {
		return to, false
	}
	to = ids.lend(to)
	ids.written.Add(to)
	return to, true
}

// New returns an id for an object that has none.
func (ids *IDs) New() string {
	id := ids.fresh(newPrefix)
	ids.written.Add(id)
	return id
}

// lend returns a spelling like the given one that no id has, and keeps it from the id that it spells.
func (ids *IDs) lend(like string) string {
	to := ids.fresh(like + "_")
	ids.lent.Add(to)
	return to
}

func (ids *IDs) fresh(base string) string {
	for {
		ids.serial++
		if id := base + strconv.Itoa(ids.serial); !ids.taken(id) {
			return id
		}
	}
}

// Remembered is how many strings a bounded Set holds.
const Remembered = 1 << 17

// Set holds the 64-bit hashes of strings. Unless it is Unbounded it stops growing at Remembered,
// and from then on knows only the earlier strings.
type Set struct {
	Unbounded bool

	seed   maphash.Seed
	slots  []uint64
	count  int
	marked bool
	recent []uint64 // added since the mark
}

// removed keeps a slot in use. No hash is even.
const removed = 2

func (s *Set) slot(hash uint64) *uint64 {
	for i := hash >> 1; ; i++ {
		if slot := &s.slots[i&uint64(len(s.slots)-1)]; *slot == 0 || *slot == hash {
			return slot
		}
	}
}

// mark sets the state that undo goes back to.
func (s *Set) mark() {
	s.marked = true
	s.recent = s.recent[:0]
}

func (s *Set) undo() {
	for _, hash := range s.recent {
		*s.slot(hash) = removed
	}
	s.recent = s.recent[:0]
}

// grow doubles the table.
func (s *Set) grow() {
	old := s.slots
	if old == nil {
		s.seed = maphash.MakeSeed()
	}
	s.slots = make([]uint64, max(16, 2*len(old)))
	for _, hash := range old {
		if hash != 0 {
			*s.slot(hash) = hash
		}
	}
}

// Has reports whether text was added.
func (s *Set) Has(text string) bool {
	return s.count > 0 && *s.slot(maphash.String(s.seed, text) | 1) != 0
}

// Add adds text and reports whether it is new.
func (s *Set) Add(text string) bool {
	full := s.count >= Remembered && !s.Unbounded
	if 2*s.count >= len(s.slots) && !full {
		s.grow()
	}
	hash := maphash.String(s.seed, text) | 1
	slot := s.slot(hash)
	if *slot != 0 {
		return false
	}
	if !full {
		*slot = hash
		s.count++
		if s.marked {
			s.recent = append(s.recent, hash)
		}
	}
	return true
}
