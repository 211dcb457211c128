// This file tells whether a declared encoding agrees with what the first bytes show.

package charset

import (
	"bytes"
	"slices"
	"strings"
)

// isUTF8 reports whether a canonical name is that of UTF-8, or of ASCII, which is part of it.
func isUTF8(key string) bool {
	return slices.Contains([]string{"utf8", "usascii", "ascii", "ansix341968", "iso646us"}, key)
}

func isUTF16(key string) bool {
	return slices.Contains([]string{"utf16", "utf16le", "utf16be", "ucs2", "iso10646ucs2", "unicode"}, key)
}

func isUTF32(key string) bool {
	return slices.Contains([]string{"utf32", "utf32le", "utf32be", "ucs4", "iso10646ucs4"}, key)
}

// fitsFor returns the test of a declaration, for bytes that are read as c.
func fitsFor(c Charset) func(name []byte) bool {
	switch {
	case c.Name == UTF8:
		return func(name []byte) bool {
			return bytes.EqualFold(name, []byte(UTF8)) || isUTF8(canonical(string(name)))
		}
	case strings.HasPrefix(c.Name, "UTF-16"):
		return func(name []byte) bool { return isUTF16(canonical(string(name))) }
	case strings.HasPrefix(c.Name, "UTF-32"):
		return func(name []byte) bool { return isUTF32(canonical(string(name))) }
	}
	return func([]byte) bool { return true } // any other encoding was taken from the declaration
}
