package number

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"
)

// Append writes the shortest decimal that reads back as f, with no exponent. f must be finite.
func Append(dst []byte, f float64) []byte {
	size := math.Abs(f)
	if !(size < 1e7) {
		return strconv.AppendFloat(dst, f, 'f', -1, 64)
	}
	// No two decimals of at most 15 digits share a float64. So if this one reads back as f,
	// it is the shortest once its zeros are gone.
	scaled := int64(size*1e8 + 0.5)
	if float64(scaled)/1e8 != size {
		return strconv.AppendFloat(dst, f, 'f', -1, 64)
	}
	start := len(dst)
	dst = slices.Grow(dst, Lookahead)
	out := (*[Lookahead]byte)(dst[start : start+Lookahead])
	out[0] = '-'
	n := uint(math.Float64bits(f) >> 63)

	whole := spread(uint64(scaled) / 1e8)
	leading := uint(bits.TrailingZeros64(whole|1<<56)) >> 3 & 7
	binary.LittleEndian.PutUint64(out[n:], (whole|zeros)>>(8*leading))
	n += 8 - leading
	if fraction := spread(uint64(scaled) % 1e8); fraction != 0 {
		out[n] = '.'
		binary.LittleEndian.PutUint64(out[n+1:], fraction|zeros)
		n += 9 - uint(bits.LeadingZeros64(fraction))>>3
	}
	return dst[:start+int(n)]
}

// spread is the reverse of eightDigits.
func spread(n uint64) uint64 {
	w := n/10000 | n%10000<<32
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
