// This file holds Schema.Files, and what the writers of the schema languages share.

package gml

import (
	"encoding/xml"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/gml/gml/internal/xmlwrite"
)

// SchemaFile is one file of a written schema.
type SchemaFile struct {
	Name string
	Data []byte
}

// Files writes the schema in the language of a dialect: a DTD for Profile 2, an RDF Schema for Profile 3,
// and an XSD for GML 2 and 3. The first file has the given name. An XSD needs one more for each further
// namespace; these are named after the first, which imports them.
func (s *Schema) Files(name string, d Dialect) ([]SchemaFile, error) {
	switch d {
	case Profile2:
		if err := s.checkSpelledOut((*FeatureType).isConcreteObject, func(*PropertyType) bool { return true }); err != nil {
			return nil, err
		}
		return []SchemaFile{{name, s.dtd()}}, nil
	case Profile3:
		return []SchemaFile{{name, s.rdfs()}}, nil
	case GML2, GML31, GML32:
		return s.xsd(name, d)
	}
	return nil, fmt.Errorf("gml: %v has no application schema", d)
}

// prefixWriter returns a writer that gives namespaces the prefixes that an encoder would.
func (s *Schema) prefixWriter(d Dialect) *xmlwrite.Writer {
	x := &xmlwrite.Writer{Indent: "  ", Buf: []byte(xmlwrite.Declaration)}
	preferUsual(x, d)
	for _, space := range slices.Sorted(maps.Keys(s.Prefixes)) {
		x.Prefer(s.Prefixes[space], space)
	}
	return x
}

// groups yields properties one by one, or together where they may come in any order.
func groups(properties []*PropertyType) iter.Seq[[]*PropertyType] {
	return func(yield func([]*PropertyType) bool) {
		for len(properties) > 0 {
			n := 1
			for n < len(properties) && properties[n].sharesChoice(properties[0]) {
				n++
			}
			if !yield(properties[:n]) {
				return
			}
			properties = properties[n:]
		}
	}
}

// holdables finds the types that a property may hold: its targets and what derives from them.
type holdables struct {
	types  []*FeatureType
	byBase map[xml.Name][]int // indexes into types; under no name, all
}

func (s *Schema) holdables() holdables {
	h := holdables{s.Types, map[xml.Name][]int{}}
	find := s.finder()
	for i, t := range s.Types {
		if !t.isConcreteObject() {
			continue
		}
		for _, base := range find.lineage(t) {
			h.byBase[base.Name] = append(h.byBase[base.Name], i)
		}
		h.byBase[xml.Name{}] = append(h.byBase[xml.Name{}], i)
	}
	return h
}

// of returns the types that p may hold, in the order of the schema.
func (h holdables) of(p *PropertyType) (types []*FeatureType) {
	var found []int
	if len(p.Targets) == 0 {
		found = slices.Clone(h.byBase[xml.Name{}])
	}
	for _, name := range p.Targets {
		found = append(found, h.byBase[name]...)
	}
	slices.Sort(found)
	for _, i := range slices.Compact(found) {
		types = append(types, h.types[i])
	}
	return types
}
