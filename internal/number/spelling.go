// This file tells how a text spells a number, by the rules of XML Schema and of JSON.

package number

import "strings"

// Spelling is the kind of number that a text spells.
type Spelling uint8

// The spellings.
const (
	None Spelling = iota
	Integer
	Real
)

// Decimal tells how s spells a number by the rules of XML Schema, which allow "+1", "007" and ".5".
func Decimal(s string) Spelling {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		s = s[1:]
	}
	end := SkipDigits(s, 0)
	if end == len(s) && end > 0 {
		return Integer
	}
	count := end
	if end < len(s) && s[end] == '.' {
		end = SkipDigits(s, end+1)
		count = end - 1
	}
	if count > 0 && end+Exponent(s[end:]) == len(s) {
		return Real
	}
	return None
}

// JSON tells how s spells a number by the rules of JSON.
func JSON(s string) Spelling {
	s = strings.TrimPrefix(s, "-")
	end := SkipDigits(s, 0)
	switch {
	case end == 0:
		return None
	case end > 1 && s[0] == '0': // a leading zero
		return None
	case end == len(s):
		return Integer
	case s[end] == '.':
		point := end + 1
		if end = SkipDigits(s, point); end == point {
			return None
		}
	}
	if end+Exponent(s[end:]) == len(s) {
		return Real
	}
	return None
}

// AppendJSON writes a number that Decimal accepts as JSON spells it, with every digit that counts.
func AppendJSON(dst []byte, s string) []byte {
	if s[0] == '-' {
		dst = append(dst, '-')
	}
	s = strings.TrimLeft(s, "+-")
	end := SkipDigits(s, 0)
	whole, rest := strings.TrimLeft(s[:end], "0"), s[end:]
	if whole == "" {
		whole = "0"
	}
	if strings.HasPrefix(rest, ".") && SkipDigits(rest, 1) == 1 {
		rest = rest[1:]
	}
	return append(append(dst, whole...), rest...)
}
