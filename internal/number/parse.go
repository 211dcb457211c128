// Package number reads and writes decimal numbers in place. Each fast path is exact, and strconv
// stands behind it.
package number

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

var (
	floatPow10 = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19}
	intPow10   = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19}
)

const (
	zeros     = 0x3030303030303030
	maxDigits = 19 // any run of so many digits fits a uint64
)

// Lookahead is how many bytes Short needs to see.
const Lookahead = 24

// leadingDigits counts the digits at the start of eight bytes from which '0' has been XORed.
func leadingDigits(w uint64) uint {
	return uint(bits.TrailingZeros64((w+0x7676767676767676|w)&0x8080808080808080)) >> 3
}

// eightDigits returns the value of eight digits, the most significant in the lowest byte.
func eightDigits(w uint64) uint64 {
	w = w * 2561 >> 8 & 0x00FF00FF00FF00FF
	w = w * 6553601 >> 16 & 0x0000FFFF0000FFFF
	return w * 42949672960001 >> 32
}

// Short reads the commonest form of ordinate without a loop: an optional minus, one to seven digits,
// a point and up to eight digits. It returns a length of 0 for any other start. The caller must check
// that a separator follows, since further digits or an exponent are left unread.
func Short(b *[Lookahead]byte) (float64, int) {
	var minus uint
	if b[0] == '-' {
		minus = 1
	}
	whole := binary.LittleEndian.Uint64(b[minus:]) ^ zeros
	n := leadingDigits(whole)
	if n-1 > 6 || b[minus+n] != '.' {
		return 0, 0
	}
	fraction := binary.LittleEndian.Uint64(b[minus+n+1:]) ^ zeros
	m := leadingDigits(fraction)
	// The fraction is padded with zeros to eight digits. At most 15 digits in all are exact as a
	// float64, so the one division rounds correctly.
	mantissa := eightDigits(whole<<((64-8*n)&63))*1e8 + eightDigits(fraction&(1<<(8*m)-1))
	f := float64(int64(mantissa)) / 1e8
	return math.Float64frombits(math.Float64bits(f) | uint64(minus)<<63), int(minus + n + 1 + m)
}

// Prefix reads the longest decimal number at the start of b and returns it with its length.
// The length is 0 if b starts with no number, or with one too large for a float64.
func Prefix(b []byte) (float64, int) {
	start := 0
	if len(b) > 0 && (b[0] == '-' || b[0] == '+') {
		start = 1
	}
	mantissa, end := digits(b, start, 0)
	count, scale := end-start, 0
	if end < len(b) && b[end] == '.' {
		point := end + 1
		mantissa, end = digits(b, point, mantissa)
		scale = end - point
	}
	if count+scale == 0 {
		return 0, 0
	}
	exponent := Exponent(b[end:])
	var f float64
	exact := false
	switch {
	case exponent != 0:
	case count+scale <= maxDigits:
		f = divide(mantissa, scale)
		exact = true
	case count < maxDigits:
		// The number lies between its first digits and the next such value. Nearly always both round alike.
		mantissa, _ = digits(b, start, 0)
		mantissa, _ = digits(b[:start+maxDigits+1], start+count+1, mantissa)
		f = divide(mantissa, maxDigits-count)
		exact = f == divide(mantissa+1, maxDigits-count)
	}
	if !exact {
		f, err := strconv.ParseFloat(string(b[:end+exponent]), 64)
		if err != nil {
			return 0, 0
		}
		return f, end + exponent
	}
	if b[0] == '-' {
		f = -f
	}
	return f, end
}

// Parse reads b as one decimal number.
func Parse(b []byte) (float64, bool) {
	f, n := Prefix(b)
	return f, n > 0 && n == len(b)
}

// Exponent returns the length of the exponent at the start of b, or 0.
func Exponent[T string | []byte](b T) int {
	if len(b) < 2 || b[0]|0x20 != 'e' {
		return 0
	}
	start := 1
	if b[1] == '-' || b[1] == '+' {
		start = 2
	}
	if end := SkipDigits(b, start); end > start {
		return end
	}
	return 0
}

// SkipDigits returns the index of the first byte from i on that is no digit.
func SkipDigits[T string | []byte](b T, i int) int {
	for i < len(b) && b[i]-'0' <= 9 {
		i++
	}
	return i
}

// digits appends the digits at b[i:] to value, which wraps around if they are too many.
func digits(b []byte, i int, value uint64) (uint64, int) {
	for len(b)-i >= 8 {
		w := binary.LittleEndian.Uint64(b[i:]) ^ zeros
		n := leadingDigits(w)
		value = value*intPow10[n] + eightDigits(w<<(64-8*n))
		i += int(n)
		if n < 8 {
			return value, i
		}
	}
	for ; i < len(b) && b[i]-'0' <= 9; i++ {
		value = value*10 + uint64(b[i]-'0')
	}
	return value, i
}

// divide returns mantissa / 10^scale, correctly rounded.
func divide(mantissa uint64, scale int) float64 {
	if mantissa <= 1<<53 {
		return float64(int64(mantissa)) / floatPow10[scale]
	}
	// Long division gives 62 or 63 bits. A remainder sets the lowest, so that the conversion to 53
	// bits tells a tie from a near tie.
	top, bottom := bits.LeadingZeros64(mantissa), bits.LeadingZeros64(intPow10[scale])
	m := mantissa << top
	quotient, remainder := bits.Div64(m>>2, m<<62, intPow10[scale]<<bottom)
	if remainder != 0 {
		quotient |= 1
	}
	return float64(int64(quotient)) * math.Float64frombits(uint64(1023+bottom-top-62)<<52)
}
