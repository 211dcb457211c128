// This file reads start tags, with their attributes, and end tags.

package xmlscan

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/xmlchar"
)

// endsName reports whether c is one of the bytes that may follow a name in a tag.
func endsName(c byte) bool { return c <= ' ' || c == '>' || c == '/' || c == '=' }

// name reads the name at buf[i:]. It returns nil if the window ends first, or the name is not valid.
func (s *Scanner) name(i int, guess **Name, attribute bool) (*Name, int) {
	buf := s.buf
	// The guess serves only while its prefix means what it did. A declaration is never resolved, so it always does.
	if n := *guess; n != nil && (n.declares || n.space == n.prefix.space) {
		if end := i + len(n.Raw); end < len(buf) && endsName(buf[end]) && n.word.at(buf, i, n.Raw) {
			return n, end
		}
	}
	end := i
	for end < len(buf) && !endsName(buf[end]) && buf[end] != '<' {
		end++
	}
	if end == len(buf) {
		return nil, end
	}
	*guess = s.intern(buf[i:end], attribute)
	if *guess == nil {
		s.fail(i, "%q is not a valid name", clip(buf[i:max(end, i+1)]))
	}
	return *guess, end
}

func clip(b []byte) []byte { return b[:min(len(b), 40)] }

func (s *Scanner) startTag() Kind {
	s.start, s.tagAt = s.offsetOf(s.pos), s.pos
	if len(s.stack) >= s.config.Depth {
		return s.failAt(s.start, &limit.Error{Kind: limit.Depth, Max: int64(s.config.Depth)})
	}
	if s.size > maxTable || s.elements == nil {
		s.sweep()
	}
	spent := s.spent
	n, complete := s.tag()
	if !complete && s.err == nil {
		s.findUnquoted(1, '>', '>') // brings in the whole tag, or all that there is
		s.spent = spent
		if n, complete = s.tag(); !complete {
			return s.truncated()
		}
	}
	if s.err != nil {
		return Done
	}
	outside := len(s.bindings)
	if s.lists != nil {
		s.applyAttributeList(n)
	}
	var err error
	if len(s.Attrs) > 0 {
		err = s.resolveAttrs()
	}
	if err == nil && !n.current() {
		n, err = s.resolve(n, false)
	}
	if err != nil {
		return s.failAt(s.start, err)
	}
	if s.err != nil {
		return Done
	}
	s.stack = append(s.stack, element{n, outside})
	s.Name, s.last = n, Start
	return Start
}

// tag reads the start tag at pos, if the window holds all of it.
func (s *Scanner) tag() (n *Name, complete bool) {
	guess := &s.root
	if s.Name != nil {
		guess = &s.Name.child
		if s.last == End {
			guess = &s.Name.sibling
		}
	}
	n, i := s.name(s.pos+1, guess, false)
	if n == nil {
		return nil, false
	}
	s.Attrs = s.Attrs[:0]
	buf := s.buf
	if buf[i] == '>' {
		s.pos = i + 1
		return n, true
	}
	s.scratch = s.scratch[:0]
	for guess = &n.attr; ; guess = &s.Attrs[len(s.Attrs)-1].Name.sibling {
		after := i
		i = xmlchar.SkipSpace(buf, i)
		switch {
		case i == len(buf) || buf[i] == '/' && i+1 == len(buf):
			return nil, false
		case buf[i] == '>':
			s.pos = i + 1
			return n, true
		case buf[i] == '/' && buf[i+1] == '>':
			s.pos = i + 2
			s.empty = true
			return n, true
		case i == after:
			s.fail(i, "unexpected %q in the tag of %s", buf[i:i+1], n.Raw)
			return nil, false
		case len(s.Attrs) >= s.config.Attributes:
			s.failAt(s.start, &limit.Error{Kind: limit.Attributes, Max: int64(s.config.Attributes)})
			return nil, false
		}
		if i = s.attribute(i, guess); i < 0 {
			return nil, false
		}
	}
}

// attribute reads the attribute at buf[i:] and returns its end, or -1.
func (s *Scanner) attribute(i int, guess **Name) int {
	buf := s.buf
	n, i := s.name(i, guess, true)
	if n == nil {
		return -1
	}
	if i = xmlchar.SkipSpace(buf, i); i < len(buf) && buf[i] != '=' {
		s.fail(i, "attribute %s has no value", n.Raw)
		return -1
	}
	if i = xmlchar.SkipSpace(buf, i+1); i >= len(buf) {
		return -1
	}
	if buf[i] != '"' && buf[i] != '\'' {
		s.fail(i, "the value of attribute %s is not quoted", n.Raw)
		return -1
	}
	size := bytes.IndexByte(buf[i+1:], buf[i])
	if size < 0 {
		return -1
	}
	end := i + 1 + size
	value := buf[i+1 : end]
	if special(buf[:min(end+8, len(buf))], i+1) < end {
		value = s.attributeValue(value, i+1)
		if s.err != nil {
			return -1
		}
	}
	s.Attrs = append(s.Attrs, Attr{n, value})
	return end + 1
}

// resolveAttrs acts on the namespace declarations, removes them, and resolves the other attributes.
func (s *Scanner) resolveAttrs() error {
	if n := s.Attrs[0].Name; len(s.Attrs) == 1 && !n.declares && n.current() {
		return nil
	}
	if n := repeated(s.Attrs, func(n *Name) [2]string { return [2]string{n.Raw} }); n != nil {
		return fmt.Errorf("attribute %s is repeated", n.Raw)
	}
	kept := 0
	for _, a := range s.Attrs {
		if !a.Name.declares {
			s.Attrs[kept] = a
			kept++
		} else if err := s.declare(a.Name.prefix, a.Value); err != nil {
			return err
		}
	}
	s.Attrs = s.Attrs[:kept]
	qualified := 0
	for i, a := range s.Attrs {
		if a.Name.prefix != s.none {
			qualified++
		}
		if !a.Name.current() {
			n, err := s.resolve(a.Name, true)
			if err != nil {
				return err
			}
			s.Attrs[i].Name = n
		}
	}
	if qualified > 1 && repeated(s.Attrs, func(n *Name) [2]string { return [2]string{n.local, n.space.uri} }) != nil {
		return errors.New("an attribute is repeated under two prefixes")
	}
	return nil
}

func repeated(attrs []Attr, key func(*Name) [2]string) *Name {
	if len(attrs) <= 8 {
		for i := 1; i < len(attrs); i++ {
			for _, earlier := range attrs[:i] {
				if n := attrs[i].Name; n.local == earlier.Name.local && key(n) == key(earlier.Name) {
					return n
				}
			}
		}
		return nil
	}
	seen := make(map[[2]string]bool, len(attrs))
	for _, a := range attrs {
		if seen[key(a.Name)] {
			return a.Name
		}
		seen[key(a.Name)] = true
	}
	return nil
}

// closes returns the end of the innermost element's end tag, if it stands in its plain form at buf[i:], or 0.
func (s *Scanner) closes(i int) int {
	buf := s.buf
	n := s.stack[len(s.stack)-1].name
	end := i + 2 + len(n.Raw)
	// Within an entity, endTag has more to check.
	if bracketsEndTag(buf, i, end) && n.word.at(buf, i+2, n.Raw) && len(s.open) == 0 {
		return end + 1
	}
	return 0
}

// bracketsEndTag reports whether "</" stands at b[start] and ">" at b[end].
func bracketsEndTag(b []byte, start, end int) bool {
	return end < len(b) && b[end] == '>' && b[start] == '<' && b[start+1] == '/'
}

func (s *Scanner) endTag() Kind {
	s.start = s.offsetOf(s.pos)
	if end := s.closes(s.pos); end > 0 {
		s.pos = end
		return s.pop()
	}
	size := s.findUnquoted(2, '>', '>')
	if size < 0 {
		return s.truncated()
	}
	name := bytes.TrimRight(s.buf[s.pos+2:s.pos+size], xmlchar.Blanks)
	if want := s.stack[len(s.stack)-1].name.Raw; string(name) != want || s.buf[s.pos+size] != '>' {
		return s.fail(s.pos, "<%s> is closed by </%s>", want, clip(name))
	}
	if len(s.open) > 0 && len(s.stack) <= s.open[len(s.open)-1].depth {
		return s.fail(s.pos, "entity %q closes an element that it did not open", s.open[len(s.open)-1].name)
	}
	s.pos += size + 1
	return s.pop()
}

func (s *Scanner) pop() Kind {
	top := s.stack[len(s.stack)-1]
	s.stack = s.stack[:len(s.stack)-1]
	if len(s.bindings) > top.bindings {
		s.unbind(top.bindings)
	}
	s.last = End
	if s.Name != top.name { // a pointer that is not written needs no write barrier
		s.Name = top.name
	}
	return End
}
