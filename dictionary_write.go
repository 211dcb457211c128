// This file builds the objects that a dictionary, its codes and its units are written as.

package gml

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/gml/gml/internal/xmlchar"
)

// Feature returns the dictionary as a new object that is valid in [GML31] or [GML32], for [Marshal] to write in
// that dialect. It makes up the ids and identifiers that the dialect requires and d lacks.
func (d *Dictionary) Feature(dialect Dialect) (*Feature, error) {
	b, err := newDictionaryBuilder(dialect)
	if err != nil {
		return nil, err
	}
	d = cmp.Or(d, &Dictionary{})
	if err := b.reserve(d); err != nil {
		return nil, err
	}
	return b.dictionary(d)
}

// dictionaryBuilder makes the objects of one document.
type dictionaryBuilder struct {
	dialect Dialect
	ids     map[string]bool
	serial  int
	systems map[*SRSDefinition]string // the ids of those that have a place
	lists   map[*Dictionary]bool      // those that have been written
}

func newDictionaryBuilder(d Dialect) (*dictionaryBuilder, error) {
	if !d.gml3() {
		return nil, &UnsupportedError{What: "the definitions of GML 3", Target: d.String()}
	}
	return &dictionaryBuilder{dialect: d, ids: map[string]bool{}, systems: map[*SRSDefinition]string{}, lists: map[*Dictionary]bool{}}, nil
}

// reserve notes the ids that are given, since references such as "#m" depend on them.
func (b *dictionaryBuilder) reserve(d *Dictionary) error {
	var ids []string
	var systems []*SRSDefinition
	for _, list := range d.everyList() {
		ids = append(ids, list.ID)
	}
	for _, e := range d.All() {
		if e.SRS != nil {
			systems = append(systems, e.SRS)
		} else {
			ids = append(ids, e.ID)
		}
	}
	for _, id := range ids {
		if id != "" && (b.ids[id] || !xmlchar.IsNCName(id)) {
			return &Error{FeatureID: id, Err: errors.New("an id in a dictionary must be an XML name, and be used once")}
		}
		b.ids[id] = true
	}
	for _, s := range systems {
		if b.systems[s] != "" {
			return &Error{FeatureID: s.ID, Err: errors.New("a system stands twice in the dictionary")}
		}
		b.systems[s] = b.newID(s.ID)
	}
	return nil
}

// newID returns the id that is wished for if it is valid and free, or else another.
func (b *dictionaryBuilder) newID(wish string) string {
	for !xmlchar.IsNCName(wish) || b.ids[wish] {
		b.serial++
		wish = "def" + strconv.Itoa(b.serial)
	}
	b.ids[wish] = true
	return wish
}

// spelt chooses between the names of GML 3.1 and 3.2.
func (b *dictionaryBuilder) spelt(in31, in32 string) string {
	if b.dialect == GML31 {
		return in31
	}
	return in32
}

func (n DefinitionName) property(name string) Property {
	return gmlProperty(name, Text(n.Text), "codeSpace", n.CodeSpace)
}

// localSpace is the code space of an identifier that no authority gave.
const localSpace = "urn:x-gml:local"

// identified starts an object with what every definition has. GML 3.1 requires a name, and 3.2 an identifier.
func (b *dictionaryBuilder) identified(kind string, e *Definition) *Feature {
	f := &Feature{Type: gmlName(kind), ID: e.ID}
	if f.ID == "" {
		f.ID = b.newID("")
	}
	if e.Description != "" {
		f.Add("description", Text(e.Description))
	}
	identifier := e.Identifier
	if b.dialect == GML32 || len(e.Names) == 0 {
		identifier = mainName(e.Identifier, e.Names)
		identifier.Text = cmp.Or(identifier.Text, f.ID)
	}
	if identifier.Text != "" {
		identifier.CodeSpace = cmp.Or(identifier.CodeSpace, localSpace)
		f.Properties = append(f.Properties, identifier.property(b.spelt("name", "identifier")))
	}
	for _, n := range e.Names {
		f.Properties = append(f.Properties, n.property("name"))
	}
	return f
}

func (b *dictionaryBuilder) dictionary(d *Dictionary) (*Feature, error) {
	if b.lists[d] {
		return nil, &Error{FeatureID: d.ID, Err: errors.New("a dictionary stands twice, or within itself")}
	}
	b.lists[d] = true
	f := b.identified("Dictionary", &Definition{ID: d.ID, Identifier: d.Identifier, Names: d.Names, Description: d.Description})
	for _, e := range d.Entries {
		if e == nil {
			continue
		}
		p, err := b.entry(e)
		if err != nil {
			return nil, &Error{Path: "/Dictionary/dictionaryEntry", FeatureID: cmp.Or(e.ID, e.Code()), Err: err}
		}
		f.Properties = append(f.Properties, p)
	}
	for _, list := range d.Lists {
		if list == nil {
			continue
		}
		inner, err := b.dictionary(list)
		if err != nil {
			return nil, err
		}
		f.Add("dictionaryEntry", Objects(inner))
	}
	lift(f)
	return f, nil
}

func (b *dictionaryBuilder) entry(e *Definition) (Property, error) {
	var f *Feature
	var err error
	element := "dictionaryEntry"
	switch {
	case e.SRS != nil:
		f, err = b.system(e.SRS)
	case e.Unit != nil:
		f, err = b.unit(e)
	case e.Href != "" && e.Code() == "":
		return gmlProperty(element, Link(e.Href)), nil
	case e.Href != "":
		element = "indirectEntry"
		f = b.identified("DefinitionProxy", e).Add("definitionRef", Link(e.Href))
	default:
		f = b.identified("Definition", e)
	}
	if err != nil {
		return Property{}, err
	}
	lift(f)
	return gmlProperty(element, Objects(f)), nil
}

func (b *dictionaryBuilder) unit(e *Definition) (*Feature, error) {
	u := e.Unit
	if u.fault != nil {
		return nil, u.fault
	}
	f := b.identified(u.kind(), e)
	if u.Quantity != "" || b.dialect == GML31 {
		f.Add("quantityType", Text(u.Quantity))
	}
	if u.Symbol != "" {
		f.Add("catalogSymbol", Text(u.Symbol))
	}
	if u.kind() == "BaseUnit" {
		f.Add("unitsSystem", Link(u.System))
	}
	if u.Preferred != "" {
		if !u.rule("").Usable() {
			return nil, errors.New("the unit has no usable factor or formula")
		}
		f.Properties = append(f.Properties, u.conversion())
	}
	for _, term := range u.Terms {
		if term.Unit == "" || term.Exponent == 0 {
			return nil, fmt.Errorf("the term %q to the power %d needs a unit and an exponent", term.Unit, term.Exponent)
		}
		f.Properties = append(f.Properties, gmlProperty("derivationUnitTerm", Text(""), "uom", term.Unit, "exponent", strconv.Itoa(term.Exponent)))
	}
	return f, nil
}

func (u *UnitDefinition) kind() string {
	switch {
	case u.Preferred != "":
		return "ConventionalUnit"
	case len(u.Terms) > 0:
		return "DerivedUnit"
	case u.System != "":
		return "BaseUnit"
	}
	return "UnitDefinition"
}

func (u *UnitDefinition) conversion() Property {
	content := gmlProperty("factor", Float(u.Factor))
	if f := u.Formula; f != nil {
		content = gmlProperty("formula", Nested(
			gmlProperty("a", Float(f.A)), gmlProperty("b", Float(f.B)), gmlProperty("c", Float(f.C)), gmlProperty("d", Float(f.D))))
	}
	name := "conversionToPreferredUnit"
	if u.Rough {
		name = "roughConversionToPreferredUnit"
	}
	return gmlProperty(name, Nested(content), "uom", u.Preferred)
}
