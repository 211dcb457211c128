// This file writes numbers in their shortest form.

package number

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"sync"
)

// Append writes the shortest decimal that reads back as f, with no exponent. f must be finite.
func Append(dst []byte, f float64) []byte { return AppendList(dst, []float64{f}, 1, false, "", "") }

// AppendList writes numbers as Append does, in tuples of dim, with cs within a tuple and ts between two.
// If swap is set, the first two of each tuple change places.
func AppendList(dst []byte, flat []float64, dim int, swap bool, cs, ts string) []byte {
	if len(flat) == 0 {
		return dst
	}
	l := list{dim: dim, swap: swap && dim > 1, within: newSeparator(cs), between: newSeparator(ts)}
	for i := 0; i < len(flat); i++ {
		if len(cs) <= 8 && len(ts) <= 8 {
			dst, i = l.appendShort(dst, flat, i)
		}
		if i < len(flat) {
			f, after := l.next(flat, i)
			dst = append(strconv.AppendFloat(dst, f, 'f', -1, 64), after.text...)
			l.advance()
		}
	}
	return dst[:len(dst)-len(ts)] // no separator follows the last tuple
}

// list is a list of numbers that is being written.
type list struct {
	dim, axis       int
	swap            bool
	within, between separator
}

// separator is text, and its first eight bytes in the form that is stored in one move.
type separator struct {
	text string
	word uint64
}

func newSeparator(text string) separator {
	s := separator{text: text}
	for i := range min(len(text), 8) {
		s.word |= uint64(text[i]) << (8 * i)
	}
	return s
}

// next returns the number to write at an index, and what follows it.
func (l *list) next(flat []float64, i int) (float64, *separator) {
	if l.swap && l.axis < 2 {
		i += 1 - 2*l.axis
	}
	if l.axis == l.dim-1 {
		return flat[i], &l.between
	}
	return flat[i], &l.within
}

func (l *list) advance() {
	l.axis++
	if l.axis == l.dim {
		l.axis = 0
	}
}

// room is more than a short number and its separator take, with the bytes that are stored beyond them.
const room = 64

// appendShort writes the numbers from an index on, as far as the first that has more than seven digits before the point
// or eight after it. It returns the index of that.
func (l *list) appendShort(dst []byte, flat []float64, i int) ([]byte, int) {
	groups := digitGroups()
	for ; i < len(flat); i++ {
		f, after := l.next(flat, i)
		// No two decimals of at most 15 digits share a float64. So if this one reads back as f,
		// it is the shortest once its zeros are gone.
		size := math.Abs(f)
		scaled := int64(size*1e8 + 0.5)
		if !(size < 1e7) || float64(scaled)/1e8 != size {
			break
		}
		start := len(dst)
		if cap(dst)-start < room {
			dst = slices.Grow(dst, room)
		}
		out := (*[room]byte)(dst[start : start+room])
		out[0] = '-'
		n := uint(math.Float64bits(f) >> 63) // keeps the minus, or lets the digits overwrite it
		whole := int64(size)
		front := groups.spread(uint32(whole))
		leading := uint(bits.TrailingZeros64(front|1<<56)) &^ 7 // bits of zeros, but for the last digit
		binary.LittleEndian.PutUint64(out[n:], (front|zeros)>>(leading&63))
		n += 8 - leading>>3
		// The masks on n change nothing, and spare the checks of bounds.
		if fraction := groups.spread(uint32(scaled - whole*1e8)); fraction != 0 {
			out[n&15] = '.'
			binary.LittleEndian.PutUint64(out[n&15+1:], fraction|zeros)
			n += 9 - uint(bits.LeadingZeros64(fraction))>>3
		}
		binary.LittleEndian.PutUint64(out[n&31:], after.word)
		dst = dst[:start+int(n)+len(after.text)]
		l.advance()
	}
	return dst, i
}

// groupTable has the digits of each number below 10,000, the most significant in the lowest byte.
// Its size is a power of two, so that a mask can stand for the check of bounds.
type groupTable [1 << 14]uint32

var digitGroups = sync.OnceValue(func() *groupTable {
	t := new(groupTable)
	for n := range uint32(10000) {
		t[n] = n/1000 | n/100%10<<8 | n/10%10<<16 | n%10<<24
	}
	return t
})

// spread is the reverse of eightDigits.
func (t *groupTable) spread(n uint32) uint64 {
	const mask = uint32(len(groupTable{}) - 1)
	high := n / 10000
	return uint64(t[high&mask]) | uint64(t[(n-high*10000)&mask])<<32
}

// Finite reports whether all the values are numbers that XML and JSON can spell.
func Finite(values []float64) bool {
	const exponent = 0x7FF << 52
	for _, f := range values {
		if math.Float64bits(f)&exponent == exponent {
			return false
		}
	}
	return true
}
