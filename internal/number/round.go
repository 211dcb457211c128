// This file rounds numbers to a count of decimals.

package number

import "math"

// AppendRounded appends each value as the nearest multiple of 1/scale, which is a power of ten. So its shortest form
// has no more decimals than that. A value that has fewer anyway stays as it is, and no zero is negative.
func AppendRounded(dst, values []float64, scale float64) []float64 {
	for _, v := range values {
		if scaled := v * scale; math.Abs(scaled) < 1<<52 {
			v = math.Round(scaled) / scale
			if v == 0 {
				v = 0
			}
		}
		dst = append(dst, v)
	}
	return dst
}
