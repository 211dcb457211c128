// This file applies the attribute lists of the internal subset: defaults, and the normalising of values by type.

package xmlscan

import (
	"bytes"
	"slices"

	"github.com/gml/gml/internal/dtd"
)

// attributeList is what the internal subset says of one element's attributes that changes how they read.
type attributeList struct {
	defaults []dtd.Attr
	tokens   map[string]bool // those whose type is not CDATA
}

func (s *Scanner) keepAttributeLists(subset *dtd.DTD) {
	for owner, attrs := range subset.Attrs {
		list := attributeList{tokens: map[string]bool{}}
		for _, a := range attrs {
			if a.HasDefault {
				list.defaults = append(list.defaults, a)
			}
			if a.Tokens {
				list.tokens[a.Name] = true
			}
		}
		if len(list.defaults) == 0 && len(list.tokens) == 0 {
			continue
		}
		if s.lists == nil {
			s.lists = map[string]attributeList{}
		}
		s.lists[owner] = list
	}
}

func (s *Scanner) applyAttributeList(owner *Name) {
	list := s.lists[owner.Raw]
	s.addDefaults(list.defaults)
	for i, a := range s.Attrs {
		if list.tokens[a.Name.Raw] {
			s.Attrs[i].Value = s.collapse(a.Value)
		}
	}
}

// addDefaults supplies the attributes that the tag leaves out.
func (s *Scanner) addDefaults(defaults []dtd.Attr) {
	given := s.Attrs
	for _, a := range defaults {
		// The search is charged too, so that many defaults cannot make the work quadratic.
		if err := s.spend(len(a.Name) + len(a.Default) + len(given)); err != nil {
			s.failAt(s.start, err)
			return
		}
		n := s.intern([]byte(a.Name), true)
		if n != nil && !slices.ContainsFunc(given, func(b Attr) bool { return b.Name.Raw == a.Name }) {
			s.Attrs = append(s.Attrs, Attr{n, s.attributeValue([]byte(a.Default), s.pos)})
		}
	}
}

// collapse leaves one space between the words of a value, and none around them (section 3.3.3).
// Other white space has come from character references, and stays.
func (s *Scanner) collapse(value []byte) []byte {
	start := len(s.scratch)
	for token := range bytes.SplitSeq(value, []byte{' '}) {
		if len(token) > 0 && len(s.scratch) > start {
			s.scratch = append(s.scratch, ' ')
		}
		s.scratch = append(s.scratch, token...)
	}
	return s.scratch[start:]
}
