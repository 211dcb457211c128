// Package ident maps names and ids that XML forbids to valid ones, without collisions.
package ident

import (
	"hash/maphash"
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

// Names gives each name one valid spelling that no other has. The zero value is ready.
type Names struct {
	taken   Set
	renamed map[string]string
	given   map[string]bool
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
	for i := 2; n.given[to] || !n.taken.Add(to); i++ {
		// The numbers start higher as the names grow many, so that like names do not all try the same ones.
		to = base + "_" + strconv.Itoa(max(i, len(n.renamed)/64))
	}
	if n.renamed == nil {
		n.renamed, n.given = map[string]string{}, map[string]bool{}
	}
	n.renamed[name] = to
	n.given[to] = true
	return to
}

// IDs hands out the ids of one document. The zero value is ready.
type IDs struct {
	reserved, written, sources Set
	moved                      map[string]string // ids whose usual spelling was another's
	serial, markedSerial       int
}

// Mark sets the state that Undo goes back to.
func (ids *IDs) Mark() {
	ids.written.mark()
	ids.sources.mark()
	ids.markedSerial = ids.serial
}

// Undo frees the ids that were handed out since Mark.
func (ids *IDs) Undo() {
	ids.written.undo()
	ids.sources.undo()
	if ids.moved == nil { // else a later link may count on a number
		ids.serial = ids.markedSerial
	}
}

// Unbounded makes ids remember every id, for a document that is in memory anyway.
func (ids *IDs) Unbounded() {
	ids.reserved.Unbounded, ids.written.Unbounded, ids.sources.Unbounded = true, true, true
}

// Reserve keeps an id that is yet to come from being given to another object.
func (ids *IDs) Reserve(id string) { ids.reserved.Add(id) }

// Target returns the spelling of the first object with an id, for links to it.
func (ids *IDs) Target(id string) string {
	if to, ok := ids.moved[id]; ok {
		return to
	}
	to := Valid(id)
	if to != id && ids.reserved.Has(to) {
		return ids.move(id, to)
	}
	return to
}

func (ids *IDs) move(id, base string) string {
	if ids.moved == nil {
		ids.moved = map[string]string{}
	}
	ids.moved[id] = ids.fresh(base + "_")
	return ids.moved[id]
}

// Claim returns the id to write for an object, and whether an earlier object had the same one.
func (ids *IDs) Claim(id string) (to string, repeated bool) {
	to = ids.Target(id)
	if to != id {
		repeated = !ids.sources.Add(id)
	}
	if !repeated && ids.written.Add(to) {
		return to, false
	}
	if repeated || to == id {
		repeated = true
		to = ids.fresh(to + "_")
	} else { // another id has taken this one's valid spelling
		to = ids.move(id, to)
	}
	ids.written.Add(to)
	return to, repeated
}

// Unique is like Claim where any text may be an id.
func (ids *IDs) Unique(id string) (to string, repeated bool) {
	if ids.written.Add(id) {
		return id, false
	}
	to = ids.fresh(id + "_")
	ids.written.Add(to)
	return to, true
}

// New returns an id for an object that has none.
func (ids *IDs) New() string {
	id := ids.fresh("_g")
	ids.written.Add(id)
	return id
}

func (ids *IDs) fresh(base string) string {
	for {
		ids.serial++
		if id := base + strconv.Itoa(ids.serial); !ids.written.Has(id) && !ids.reserved.Has(id) {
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
