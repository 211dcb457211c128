// This file remembers strings in bounded memory.

package ident

import "hash/maphash"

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
