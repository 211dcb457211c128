// This file reads the XML declaration.

package xmlscan

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

const (
	digits  = "0123456789"
	letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

// atDeclaration reports whether the XML declaration is next, and not an instruction such as xml-stylesheet.
func (s *Scanner) atDeclaration() bool {
	const open = "<?xml"
	return s.at(open) && s.need(len(open)+1) && xmlchar.IsSpace(s.buf[s.pos+len(open)])
}

// declaration reads production 23.
func (s *Scanner) declaration() {
	text, ok := s.through(len("<?xml"), "?>")
	if !ok {
		return
	}
	if s.offsetOf(s.pos) > 0 {
		s.repairAt(s.offsetOf(s.pos), errors.New("white space stands before the XML declaration"))
	}
	rest := text[len("<?xml"):]
	for _, key := range [...]string{"version", "encoding", "standalone"} {
		blanks := xmlchar.SkipSpace(rest, 0)
		at := s.pos + len(text) - len(rest) + blanks
		value, after, found := cutSetting(rest[blanks:], key)
		if !found && key == "version" {
			s.fail(at, "malformed XML declaration: it does not start with a quoted version")
		}
		if !found {
			continue
		}
		if blanks == 0 {
			s.repairAt(s.offsetOf(at), fmt.Errorf("the XML declaration has no white space before %s", key))
		}
		s.setting(key, value, at)
		rest = after
	}
	if rest = rest[xmlchar.SkipSpace(rest, 0):]; len(rest) > 0 {
		s.fail(s.pos+len(text)-len(rest), "malformed XML declaration: unexpected %q", clip(rest))
	}
	s.pos += len(text) + len("?>")
}

// cutSetting reads a key, "=" and a quoted value at the start of text.
func cutSetting(text []byte, key string) (value, rest []byte, found bool) {
	text, named := bytes.CutPrefix(text, []byte(key))
	text, equals := bytes.CutPrefix(text[xmlchar.SkipSpace(text, 0):], []byte("="))
	text = text[xmlchar.SkipSpace(text, 0):]
	quoted := len(text) > 0 && (text[0] == '"' || text[0] == '\'')
	if !named || !equals || !quoted {
		return nil, nil, false
	}
	return bytes.Cut(text[1:], text[:1])
}

// setting checks a value of the declaration, whose key stands at buf[at].
// A wrong value is repaired if it is of the kind that producers write in good faith.
func (s *Scanner) setting(key string, value []byte, at int) {
	var valid, plausible bool
	switch key {
	case "version":
		minor, isOne := bytes.CutPrefix(value, []byte("1."))
		valid = isOne && startsWith(minor, digits) && consistsOf(minor, digits)
		plausible = startsWith(value, digits) && consistsOf(value, digits+".") // such as GML's own version
	case "encoding":
		valid = startsWith(value, letters) && consistsOf(value, letters+digits+"._-")
		plausible = s.config.FitsEncoding == nil || isLooseEncodingName(value)
	default:
		s.standalone = string(value) == "yes"
		valid = s.standalone || string(value) == "no"
		plausible = valid || slices.Contains([]string{"yes", "no", "true", "false"}, strings.ToLower(string(value)))
	}
	switch {
	case !valid && !plausible:
		s.fail(at, "malformed XML declaration: %s may not be %q", key, clip(value))
	case !valid:
		s.repairAt(s.offsetOf(at), fmt.Errorf("in the XML declaration, %s may not be %q", key, clip(value)))
	case key == "encoding" && s.config.FitsEncoding != nil && !s.config.FitsEncoding(value):
		s.repairAt(s.offsetOf(at), fmt.Errorf("the bytes are not in the declared encoding %q", clip(value)))
	}
}

// isLooseEncodingName reports whether a name is left empty, or is like 8859_1, ISO 8859-1 or ISO_8859-1:1987.
func isLooseEncodingName(name []byte) bool {
	return len(name) == 0 || startsWith(name, letters+digits) && consistsOf(name, letters+digits+"._-: ")
}

func startsWith(text []byte, set string) bool {
	return len(text) > 0 && strings.IndexByte(set, text[0]) >= 0
}

func consistsOf(text []byte, set string) bool { return len(bytes.TrimLeft(text, set)) == 0 }
