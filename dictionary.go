// This file holds GML 3's dictionaries and their entries, and looks entries up.

package gml

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/gml/gml/internal/unit"
	"github.com/gml/gml/internal/uri"
)

// Dictionary is a code list, or a list of units or coordinate systems. A nil or zero Dictionary is empty.
// Its methods change nothing, and so are safe for concurrent use.
type Dictionary struct {
	ID          string
	Identifier  DefinitionName
	Names       []DefinitionName
	Description string

	Entries []*Definition
	Lists   []*Dictionary // the dictionaries within it
}

// Definition is an entry of a dictionary. With neither Unit nor SRS it is a plain code.
type Definition struct {
	ID          string
	Identifier  DefinitionName // GML 3.2 has one; it is written to 3.1 as the first name
	Names       []DefinitionName
	Description string

	Unit *UnitDefinition
	SRS  *SRSDefinition // it is written in place of the fields above
	Href string         // where the entry is defined, if the dictionary only refers to it

	// Object is the entry as it was read, with all that it states. It is shared with the document, and is not written.
	Object *Feature
}

// DefinitionName is a name or a code, and the authority that gave it. With no Text there is none.
type DefinitionName struct{ Text, CodeSpace string }

// Code returns what data calls the entry: a unit's symbol, or else the identifier, the first name that has a code space,
// the first name, or the ID.
func (e *Definition) Code() string {
	if e == nil {
		return ""
	}
	if e.Unit != nil && e.Unit.Symbol != "" {
		return e.Unit.Symbol
	}
	return cmp.Or(mainName(e.Identifier, e.Names).Text, e.ID)
}

func mainName(identifier DefinitionName, names []DefinitionName) DefinitionName {
	if identifier.Text != "" || len(names) == 0 {
		return identifier
	}
	qualified := slices.IndexFunc(names, func(n DefinitionName) bool { return n.CodeSpace != "" })
	return names[max(qualified, 0)]
}

// Label returns the entry in words: the first name that is not its code, or else its description, or else its code.
// Of a description in sections, such as INSPIRE's "-- Definition --", it takes the first.
func (e *Definition) Label() string {
	if e == nil {
		return ""
	}
	code := e.Code()
	for _, n := range e.Names {
		if n.Text != code && n.Text != unit.LastPart(code) {
			return n.Text
		}
	}
	if e.Unit != nil && e.Identifier.Text != "" { // ISO has a unit's name there
		return e.Identifier.Text
	}
	return cmp.Or(firstSection(e.Description), code)
}

// firstSection returns the first text under a heading such as "-- Name --", or all of a text that starts with none.
func firstSection(text string) string {
	rest := strings.TrimSpace(text)
	for strings.HasPrefix(rest, "-- ") {
		_, body, closed := strings.Cut(rest[len("-- "):], " --")
		if !closed {
			break
		}
		rest = strings.TrimSpace(body)
		if !strings.HasPrefix(rest, "-- ") {
			section, _, _ := strings.Cut(rest, "\n-- ")
			return uri.Collapse(section)
		}
	}
	return rest
}

// Name returns what the dictionary is called: its first name, or else its identifier or its ID.
func (d *Dictionary) Name() string {
	switch {
	case d == nil:
		return ""
	case len(d.Names) > 0:
		return d.Names[0].Text
	}
	return cmp.Or(d.Identifier.Text, d.ID)
}

// All yields each entry with the dictionary that holds it: those of d, and then those of its Lists at any depth.
func (d *Dictionary) All() iter.Seq2[*Dictionary, *Definition] {
	return func(yield func(*Dictionary, *Definition) bool) {
		for _, list := range d.everyList() {
			for _, e := range list.Entries {
				if e != nil && !yield(list, e) {
					return
				}
			}
		}
	}
}

// everyList returns d and the dictionaries within it, each once.
func (d *Dictionary) everyList() (lists []*Dictionary) {
	seen := map[*Dictionary]bool{nil: true}
	var add func(*Dictionary)
	add = func(list *Dictionary) {
		if seen[list] {
			return
		}
		seen[list] = true
		lists = append(lists, list)
		for _, inner := range list.Lists {
			add(inner)
		}
	}
	add(d)
	return lists
}

// List returns the dictionary with that ID, identifier or name, which is d or one within it, or nil.
func (d *Dictionary) List(name string) *Dictionary {
	if name == "" {
		return nil
	}
	for _, list := range d.everyList() {
		if list.ID == name || answersTo(list.Identifier, list.Names, name) {
			return list
		}
	}
	return nil
}

// Lookup returns the entry that a code names, in d or a dictionary within it. It tries what [Definition.Code] returns,
// then ids, and then any name. A reference such as "units.xml#m" names an id first. The result is nil if
// there is no such entry, or several that differ, as when two lists of a catalogue use one code; see [Dictionary.List].
//
// It takes time in proportion to the number of entries.
func (d *Dictionary) Lookup(code string) *Definition {
	e, _ := d.find(code)
	return e
}

// find returns the entry that matches best, or nil. The error says that several do.
func (d *Dictionary) find(code string) (best *Definition, err error) {
	code = strings.TrimSpace(code)
	fragment := ""
	if strings.Contains(code, "#") {
		fragment = unit.LastPart(code)
	}
	top := 0
	var unitWithID *Definition
	for _, e := range d.All() {
		if e.Unit != nil && e.ID == code && code != "" {
			unitWithID = e
		}
		switch rank := e.match(code, fragment); {
		case rank > top:
			best, top, err = e, rank, nil
		case rank == top && rank > 0 && !e.repeats(best):
			err = fmt.Errorf("%q names both %q and %q", code, best.ID, e.ID)
		}
	}
	// Data names a unit by its id as often as by its symbol, and one dictionary has "mile" for both kinds of mile.
	if unitWithID != nil && unitWithID != best {
		err = fmt.Errorf("%q is the id of one unit and the symbol of %q; %q names the first", code, best.ID, "#"+code)
	}
	if err != nil {
		return nil, err
	}
	return best, nil
}

// match says how well an entry answers to a code, or to the fragment of one that is a reference. Each way outweighs
// all the later ones together, which only break a tie.
func (e *Definition) match(code, fragment string) (rank int) {
	if code == "" {
		return 0
	}
	own := e.Code()
	ways := [...]bool{
		own == code,
		e.ID == code,
		answersTo(e.Identifier, e.Names, code),
		fragment != "" && e.ID == fragment,
		fragment != "" && own == fragment,
	}
	for _, matches := range ways {
		rank *= 2
		if matches {
			rank++
		}
	}
	return rank
}

// repeats reports whether a list has merely stated one code twice.
func (e *Definition) repeats(other *Definition) bool {
	isCode := func(e *Definition) bool { return e.Unit == nil && e.SRS == nil }
	return e == other || isCode(e) && isCode(other) && e.Label() == other.Label()
}

func answersTo(identifier DefinitionName, names []DefinitionName, name string) bool {
	return identifier.is(name) || slices.ContainsFunc(names, func(n DefinitionName) bool { return n.is(name) })
}

// is reports whether a name is the text, the text after its code space, or the last segment of a text that is a URI.
func (n DefinitionName) is(name string) bool {
	switch {
	case n.Text == "":
		return false
	case n.Text == name:
		return true
	case strings.HasSuffix(name, n.Text):
		return uri.Identifier(n.CodeSpace, n.Text) == name
	}
	return strings.HasSuffix(n.Text, name) && uri.IsAbsolute(n.Text) && unit.LastPart(n.Text) == name
}
