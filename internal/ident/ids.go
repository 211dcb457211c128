// This file keeps the ids of a document unique, and its links with them.

package ident

import (
	"strconv"
	"strings"

	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlchar"
)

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
