// This file decodes the encodings that have one byte for a character, and agree with ASCII.

package charset

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

func extendsASCII(table *charmap.Charmap) bool {
	for c := range byte(utf8.RuneSelf) {
		if table.DecodeByte(c) != rune(c) {
			return false
		}
	}
	return true
}

// singleByte does what strict does with the table's decoder, but copies ASCII eight bytes at a time.
type singleByte struct {
	transform.NopResetter
	table *charmap.Charmap
	doubt *Doubt // may be nil
}

func (s singleByte) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	written, read, err = s.convert(dst, src, atEOF)
	if s.doubt.open() {
		s.doubt.At = s.doubt.At.After(dst[:written])
	}
	return written, read, err
}

func (s singleByte) convert(dst, src []byte, atEOF bool) (written, read int, err error) {
	for {
		from, to := src[read:], dst[written:]
		n := 0
		last := min(len(from), len(to)) - 8
		for n <= last && binary.LittleEndian.Uint64(from[n:])&0x8080808080808080 == 0 {
			n += 8
		}
		copy(to, from[:n])
		read += n
		written += n
		if read == len(src) {
			return written, read, nil
		}
		if src[read] >= utf8.RuneSelf && s.doubt.open() {
			if !atEOF && !utf8.FullRune(src[read:]) {
				return written, read, transform.ErrShortSrc
			}
			if s.doubt.judge(src[read:]) {
				s.doubt.At = s.doubt.At.After(dst[:written])
			}
		}
		r := s.table.DecodeByte(src[read])
		if len(dst)-written < utf8.RuneLen(r) {
			return written, read, transform.ErrShortDst
		}
		size := utf8.EncodeRune(dst[written:], r)
		if r == utf8.RuneError {
			dst[written] = 0xFF
		}
		read++
		written += size
	}
}
