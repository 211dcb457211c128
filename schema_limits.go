// This file bounds what the inheritance in a schema may cost.

package gml

import "slices"

// inheritsWithin reports whether no type has more than depth types in its lineage.
func (s *Schema) inheritsWithin(depth int) bool {
	find := s.finder()
	return !slices.ContainsFunc(s.Types, func(t *FeatureType) bool { return len(find.lineage(t)) > depth })
}

// What is written out again counts toward Limits.Expansion as this many bytes.
const (
	declarationSize = 32 // a property
	mentionSize     = 8  // a type among those that a property may hold
)

// checkSpelledOut returns an error if a schema that was read would grow beyond its limit in a language without
// inheritance. The types for which repeats is true have what they inherit written again, and the properties
// for which lists is true name all that they may hold.
func (s *Schema) checkSpelledOut(repeats func(*FeatureType) bool, lists func(*PropertyType) bool) error {
	if s.expansion == 0 {
		return nil
	}
	find, holdable := s.finder(), s.holdables()
	room := s.expansion
	var spend func(properties []*PropertyType, each int64)
	spend = func(properties []*PropertyType, each int64) {
		for _, p := range properties {
			if room < 0 {
				return
			}
			room -= each
			if p.Kind == KindObjects && lists(p) {
				room -= mentionSize * int64(len(holdable.of(p)))
			}
			spend(p.Properties, each)
		}
	}
	for _, t := range s.Types {
		if !repeats(t) {
			continue
		}
		spend(t.Properties, 0)
		for _, ancestor := range find.contributors(t)[1:] {
			spend(ancestor.Properties, declarationSize)
		}
	}
	if room < 0 {
		return &LimitError{"Expansion", s.expansion}
	}
	return nil
}
