// This file splits the text of a tuple list.

// Package valuelist reads the lists that hold a coverage's values. Unlike coordinates, those may be words, or be empty.
package valuelist

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

// Scanner gives the values of a list in turn. It allocates nothing, and a copy goes on by itself.
type Scanner struct {
	rest   string
	cs, ts string // "" for any white space
}

// New returns a scanner for a text in which cs parts values and ts tuples. A separator that is a blank, or is empty,
// stands for any white space. White space around another is passed over.
func New(text, cs, ts string) Scanner {
	mark := func(separator string) string {
		if separator == " " {
			return ""
		}
		return separator
	}
	return Scanner{xmlchar.Trim(text), mark(cs), mark(ts)}
}

// Next returns the next value, and whether it ends a tuple. After the last one, ok is false.
func (s *Scanner) Next() (value string, last, ok bool) {
	if s.rest == "" {
		return "", false, false
	}
	blankParts := s.cs == "" || s.ts == ""
	end := 0
	for end < len(s.rest) {
		if blankParts && xmlchar.IsSpace(s.rest[end]) || s.markAt(end) != "" {
			break
		}
		end++
	}
	value = xmlchar.Trim(s.rest[:end])
	last = s.skipSeparator(end)
	return value, last || s.rest == "", true
}

// skipSeparator moves past the separator at i and the white space around it, and reports whether it ends a tuple.
func (s *Scanner) skipSeparator(i int) bool {
	for s.isSpaceAt(i) && s.markAt(i) == "" {
		i++
	}
	mark := s.markAt(i)
	i += len(mark)
	for s.isSpaceAt(i) {
		i++
	}
	s.rest = s.rest[i:]
	return mark == s.ts
}

func (s *Scanner) isSpaceAt(i int) bool { return i < len(s.rest) && xmlchar.IsSpace(s.rest[i]) }

// markAt returns the separator that stands at i, the longer if both do, or "".
func (s *Scanner) markAt(i int) (mark string) {
	if strings.HasPrefix(s.rest[i:], s.cs) {
		mark = s.cs
	}
	if len(s.ts) > len(mark) && strings.HasPrefix(s.rest[i:], s.ts) {
		mark = s.ts
	}
	return mark
}

// Shape returns the number of values that are left, and how many a tuple has. Tuples that differ in that are an error.
func (s Scanner) Shape() (count, width int, err error) {
	for tuple, size := 1, 0; ; {
		_, last, ok := s.Next()
		if !ok {
			return count, width, nil
		}
		count++
		size++
		if !last {
			continue
		}
		if width != 0 && size != width {
			return 0, 0, fmt.Errorf("tuple %d has %d values, and those before it have %d", tuple, size, width)
		}
		tuple, size, width = tuple+1, 0, size
	}
}

// Reasons returns GML's words for why a value is lacking.
func Reasons() []string {
	return []string{"inapplicable", "missing", "template", "unknown", "withheld"}
}

// IsReason reports whether a text says why a number is lacking: by one of the Reasons, by "other:" and a word, or by a URI.
func IsReason(text string) bool {
	scheme, _, hasColon := strings.Cut(text, ":")
	return slices.Contains(Reasons(), text) || hasColon && xmlchar.IsNCName(scheme)
}
