// This file recognises and decodes UTF-16 and UTF-32.

package charset

import (
	"bytes"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// wide decodes UTF-16 and UTF-32. x/text's decoders would do, but after them a lone surrogate
// looks like a real U+FFFD.
type wide struct {
	transform.NopResetter
	size int
	big  bool
}

// detectWide knows UTF-16 and UTF-32 by a byte-order mark, or by the zeros around a first ASCII character.
func detectWide(head []byte) (Charset, bool) {
	if len(head) < 2 {
		return Charset{}, false
	}
	if bytes.IndexByte(head[:2], 0) < 0 && head[0] < 0xFE { // neither a zero nor a mark
		return Charset{}, false
	}
	for _, form := range [...]struct {
		name string
		wide wide
	}{
		{"UTF-32LE", wide{size: 4}}, {"UTF-32BE", wide{size: 4, big: true}},
		{"UTF-16LE", wide{size: 2}}, {"UTF-16BE", wide{size: 2, big: true}},
	} {
		if len(head) < form.wide.size {
			continue
		}
		switch form.wide.unit(head) {
		case 0xFEFF:
			return Charset{Name: form.name, Mark: form.wide.size, transform: form.wide}, true
		case '<', ' ', '\t', '\r', '\n':
			return Charset{Name: form.name, transform: form.wide}, true
		}
	}
	return Charset{}, false
}

func (w wide) unit(b []byte) rune {
	var r rune
	for i := range w.size {
		if !w.big {
			i = w.size - 1 - i
		}
		r = r<<8 | rune(b[i])
	}
	return r
}

// decode returns the next character and its length, which is 0 if b ends within it.
func (w wide) decode(b []byte) (rune, int) {
	if len(b) < w.size {
		return 0, 0
	}
	r := w.unit(b)
	highSurrogate := r >= 0xD800 && r < 0xDC00
	if w.size == 2 && highSurrogate {
		if len(b) < 4 {
			return 0, 0
		}
		if pair := utf16.DecodeRune(r, w.unit(b[2:])); pair != utf8.RuneError {
			return pair, 4
		}
	}
	return r, w.size
}

func (w wide) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		r, n := w.decode(src[read:])
		if n == 0 {
			if !atEOF {
				return written, read, transform.ErrShortSrc
			}
			r, n = -1, len(src)-read
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		if utf8.ValidRune(r) {
			written += utf8.EncodeRune(dst[written:], r)
		} else {
			dst[written] = 0xFF
			written++
		}
		read += n
	}
	return written, read, nil
}
