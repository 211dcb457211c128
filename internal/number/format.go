// This file writes numbers in their shortest form.

package number

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"
)

// Append writes the shortest decimal that reads back as f, with no exponent. f must be finite.
func Append(dst []byte, f float64) []byte { return AppendList(dst, []float64{f}, 1, false, "", "") }

// AppendList writes numbers as Append does, in tuples of dim, with cs within a tuple and ts between two.
// If swap is set, the first two of each tuple change places.
func AppendList(dst []byte, flat []float64, dim int, swap bool, cs, ts string) []byte {
	// Separators of up to eight bytes are stored in one move.
	var separators [2]uint64
	for i := range min(max(len(cs), len(ts)), 8) {
		if i < len(cs) {
			separators[0] |= uint64(cs[i]) << (8 * i)
		}
		if i < len(ts) {
			separators[1] |= uint64(ts[i]) << (8 * i)
		}
	}
	short := len(cs) <= 8 && len(ts) <= 8
	axis := 0
	for i, f := range flat {
		if swap && axis < 2 && dim > 1 {
			f = flat[i+1-2*axis]
		}
		separator, word := cs, separators[0]
		axis++
		if axis == dim {
			separator, word = ts, separators[1]
			axis = 0
		}
		// No two decimals of at most 15 digits share a float64. So if this one reads back as f,
		// it is the shortest once its zeros are gone.
		size := math.Abs(f)
		scaled := uint64(int64(size*1e8 + 0.5))
		if !(size < 1e7) || float64(int64(scaled))/1e8 != size || !short {
			dst = append(strconv.AppendFloat(dst, f, 'f', -1, 64), separator...)
			continue
		}
		start := len(dst)
		if cap(dst)-start < 64 {
			dst = slices.Grow(dst, 64)
		}
		out := (*[64]byte)(dst[start : start+64])
		out[0] = '-'
		n := uint(math.Float64bits(f) >> 63) // keeps the minus, or lets the digits overwrite it
		whole := scaled / 1e8
		front := spread(whole)
		leading := uint(bits.TrailingZeros64(front|1<<56)) >> 3 & 7 // zeros, but for the last digit
		binary.LittleEndian.PutUint64(out[n:], (front|zeros)>>(8*leading))
		n += 8 - leading
		// The masks on n change nothing, and spare the checks of bounds.
		if fraction := spread(scaled - whole*1e8); fraction != 0 {
			out[n&15] = '.'
			binary.LittleEndian.PutUint64(out[n&15+1:], fraction|zeros)
			n += 9 - uint(bits.LeadingZeros64(fraction))>>3
		}
		binary.LittleEndian.PutUint64(out[n&31:], word)
		dst = dst[:start+int(n)+len(separator)]
	}
	if len(flat) == 0 {
		return dst
	}
	return dst[:len(dst)-len(ts)] // no separator follows the last tuple
}

// spread is the reverse of eightDigits.
func spread(n uint64) uint64 {
	high := n * 109951163 >> 40 // n / 10000, for eight digits
	w := high | (n-high*10000)<<32
	hundreds := w * 10486 >> 20 & 0x0000007F0000007F
	w = hundreds | (w-100*hundreds)<<16
	tens := w * 103 >> 10 & 0x000F000F000F000F
	return tens | (w-10*tens)<<8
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
