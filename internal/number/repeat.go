// This file reads a run of numbers that are all written alike.

package number

import (
	"encoding/binary"
	"math"
)

// Layout is where the sign, the point and the end of a number stood. Neighbouring positions are nearly always
// written alike. Reading by the layout of the last one lets the processor work on several numbers at once,
// where otherwise each would wait to learn where the one before it ends.
type Layout struct {
	pattern, slack, checked uint64 // of the bytes up to and with the point
	fraction, sign          uint64
	shift, point, end       uint8
	next                    byte // the separator
}

// Learn takes the layout of the n bytes that Short read, and the byte after them. It reports whether Repeat can use it.
func (l *Layout) Learn(b *[Lookahead]byte, n int) bool {
	head := binary.LittleEndian.Uint64(b[:])
	l.pattern = zeros
	l.slack = 0x7676767676767676
	l.sign = 0
	if b[0] == '-' {
		l.pattern ^= '0' ^ '-'
		l.slack |= 0x7F
		l.sign = 1 << 63
	}
	point := leadingDigits(head ^ l.pattern)
	if point > 7 {
		return false
	}
	l.pattern ^= ('0' ^ '.') << (8 * point)
	l.slack |= 0x7F << (8 * point)
	l.checked = 0x8080808080808080 >> (56 - 8*point)
	l.fraction = 1<<(8*(uint(n)-point-1)) - 1
	l.shift = uint8(64 - 8*point)
	l.point = uint8(point)
	l.end = uint8(n)
	l.next = b[n]
	return true
}

// Repeat reads numbers from b[i:], each with its separator, for as long as they have the layouts in turn,
// starting with layouts[turn]. It returns where it stopped and whose turn it is there.
func Repeat(dst []float64, b []byte, i int, layouts []Layout, turn int) (_ []float64, end, next int) {
	for len(b)-i >= Lookahead {
		l := &layouts[turn]
		w := (*[Lookahead]byte)(b[i : i+Lookahead])
		head := binary.LittleEndian.Uint64(w[:]) ^ l.pattern
		fraction := (binary.LittleEndian.Uint64(w[l.point&7+1:]) ^ zeros) & l.fraction
		// With its slack added, a byte that differs from the pattern by more than it may gets its high bit set.
		misfits := (head+l.slack|head)&l.checked | (fraction+0x7676767676767676|fraction)&0x8080808080808080
		if misfits != 0 || w[(l.end-1)&15+1] != l.next {
			break
		}
		f := float64(int64(eightDigits(head<<(l.shift&63))*1e8+eightDigits(fraction))) / 1e8
		dst = append(dst, math.Float64frombits(math.Float64bits(f)|l.sign))
		i += int(l.end) + 1
		turn++
		if turn == len(layouts) {
			turn = 0
		}
	}
	return dst, i, turn
}
