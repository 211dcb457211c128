// This file lets one scanner hand a piece of its document to another, and go on after that piece.

package xmlscan

// State is what a scanner knows between two tokens, enough for another to go on from there.
type State struct {
	stack    []element // only the names' Raw is read
	bindings [][2]string
	implied  [][2]string
}

// State returns the current state. There is none for a document with entities or attribute lists,
// which hold for all its parts, under one limit on expansion.
func (s *Scanner) State() (*State, bool) {
	hasEntities := s.Doctype != nil && len(s.Doctype.Subset.Entities) > 0
	if s.lists != nil || hasEntities {
		return nil, false
	}
	state := &State{}
	for _, e := range s.stack {
		state.stack = append(state.stack, element{&Name{Raw: e.name.Raw}, e.bindings})
	}
	for _, b := range s.bindings {
		state.bindings = append(state.bindings, [2]string{b.prefix.name, b.space.uri})
	}
	for _, p := range s.implied {
		state.implied = append(state.implied, [2]string{p.name, s.outermost(p).uri})
	}
	return state, true
}

// outermost returns what a prefix means outside all declarations.
func (s *Scanner) outermost(p *prefix) *namespace {
	for _, b := range s.bindings {
		if b.prefix == p {
			return b.before
		}
	}
	return p.space
}

// Matches reports whether s knows as many implied prefixes as it did when it gave the state.
// That is all that can differ within one element.
func (s *Scanner) Matches(state *State) bool { return len(s.implied) == len(state.implied) }

// Resume makes s read a piece of a document that stands at the given position and follows an end tag.
// Next returns Done with no error if the piece ends between two tokens.
func (s *Scanner) Resume(state *State, piece []byte, at Position, config Config) {
	s.ResetBytes(piece, config)
	if s.elements == nil {
		s.sweep()
	}
	s.standAt(at)
	s.partial = true
	s.last = End
	for _, e := range state.stack {
		s.stack = append(s.stack, element{&Name{Raw: e.name.Raw}, e.bindings})
	}
	s.Name = &Name{}
	for _, b := range state.implied {
		s.imply(s.prefixOf(b[0]), b[1])
	}
	for _, b := range state.bindings {
		s.bind(s.prefixOf(b[0]), s.spaceOf([]byte(b[1])))
	}
}

// AfterEnd reports whether the last token was an end tag.
func (s *Scanner) AfterEnd() bool { return s.last == End && s.err == nil }

// Drained reports whether the last token was an end tag, and s holds no input beyond it.
func (s *Scanner) Drained() bool {
	windowRead := s.pos == len(s.buf) && len(s.open) == 0
	nothingBeyond := s.r != nil || len(s.buf) == len(s.all)
	return s.last == End && windowRead && nothingBeyond
}

// Horizon returns the position after the input that s has taken from its reader.
func (s *Scanner) Horizon() Position { return s.position(s.base.Offset + int64(len(s.document()))) }

// Jump tells a drained scanner that its reader now stands at a later position.
func (s *Scanner) Jump(to Position) {
	s.buf, s.pos = s.buf[:0], 0
	s.standAt(to)
}

// standAt sets the position of the start of the window.
func (s *Scanner) standAt(at Position) {
	s.base, s.cursor = at, at
	s.keep = at.Offset
}
