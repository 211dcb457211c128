// Package xmlchar holds the character classes of XML 1.0, fifth edition.
package xmlchar

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Blanks are the white space characters of XML.
const Blanks = " \t\r\n"

// IsSpace reports whether c is XML white space.
func IsSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r') }

// SkipSpace returns the index of the first byte from i on that is no white space, or the end of b.
func SkipSpace(b []byte, i int) int {
	for i < len(b) && IsSpace(b[i]) {
		i++
	}
	return i
}

// Trim removes XML white space from both ends of s.
func Trim[T string | []byte](s T) T {
	for len(s) > 0 && IsSpace(s[0]) {
		s = s[1:]
	}
	for len(s) > 0 && IsSpace(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}

// IsChar reports whether a document may hold r.
func IsChar(r rune) bool {
	if r < ' ' {
		return r == '\t' || r == '\n' || r == '\r'
	}
	return r <= 0xD7FF || 0xE000 <= r && r <= 0xFFFD || 0x10000 <= r && r <= utf8.MaxRune
}

// IsNameStart reports whether r may begin a name that has no colon.
func IsNameStart(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || r == '_'
	}
	return 0xC0 <= r && r <= 0x2FF && r != 0xD7 && r != 0xF7 ||
		0x370 <= r && r <= 0x1FFF && r != 0x37E ||
		r == 0x200C || r == 0x200D || 0x2070 <= r && r <= 0x218F ||
		0x2C00 <= r && r <= 0x2FEF || 0x3001 <= r && r <= 0xD7FF ||
		0xF900 <= r && r <= 0xFDCF || 0xFDF0 <= r && r <= 0xFFFD || 0x10000 <= r && r <= 0xEFFFF
}

// IsNameChar reports whether r may continue a name that has no colon.
func IsNameChar(r rune) bool {
	return '0' <= r && r <= '9' || r == '-' || r == '.' || IsNameStart(r) ||
		r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}

// IsNCName reports whether s is a name without a colon, as local names, prefixes and ids must be.
func IsNCName(s string) bool {
	plain := 0
	for ; plain < len(s); plain++ {
		c := s[plain]
		if (c|0x20)-'a' < 26 || c == '_' {
			continue
		}
		// A digit, "-" or "." may stand anywhere but first.
		if plain == 0 || c-'0' > 9 && c-'-' > 1 {
			break
		}
	}
	if plain == len(s) {
		return s != ""
	}
	for i, r := range s {
		if i == 0 && !IsNameStart(r) || !IsNameChar(r) {
			return false
		}
		// U+FFFD is a letter, but the bytes that only decode as it are not.
		if r == utf8.RuneError && !utf8.ValidString(s[i:min(i+3, len(s))]) {
			return false
		}
	}
	return true
}

// IsName reports whether s is a name, in which colons count as letters.
func IsName(s string) bool { return IsNCName(strings.ReplaceAll(s, ":", "_")) }

// Reference returns the character that a predefined entity or a character reference stands for.
// The name is what stands between "&" and ";".
func Reference(name []byte) (rune, bool) {
	switch string(name) {
	case "amp":
		return '&', true
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "quot":
		return '"', true
	case "apos":
		return '\'', true
	}
	if len(name) < 2 || name[0] != '#' {
		return 0, false
	}
	digits, base := name[1:], 10
	if name[1] == 'x' {
		digits, base = name[2:], 16
	}
	n, err := strconv.ParseUint(string(digits), base, 31)
	return rune(n), err == nil && IsChar(rune(n))
}
