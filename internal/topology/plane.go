// This file holds the arithmetic of points in a plane, and chooses the plane for a ring in space.

package topology

import (
	"cmp"
	"math"
	"math/big"
)

type point = [2]float64

// comparePoints orders points from west to east, and then from south to north.
func comparePoints(a, b point) int {
	switch {
	case a[0] < b[0]:
		return -1
	case a[0] > b[0]:
		return 1
	}
	return cmp.Compare(a[1], b[1])
}

const (
	// roundoff bounds the error of the determinant in side, as a share of its two products. Shewchuk's bound is 3.4e-16.
	roundoff = 4e-16
	// tiny is well above the products that lose digits by underflow.
	tiny = 1e-280
)

// side returns 1 if p is left of the line from a to b, -1 if it is right of it, and 0 if it is on it.
func side(a, b, p point) int {
	dx, dy := b[0]-a[0], b[1]-a[1]
	px, py := p[0]-a[0], p[1]-a[1]
	left, right := float64(dx*py), float64(dy*px) // the conversions forbid a fused operation
	size := math.Abs(left) + math.Abs(right)
	if math.Abs(left-right) > roundoff*size+tiny {
		if left > right {
			return 1
		}
		return -1
	}
	leftIsZero, rightIsZero := dx == 0 || py == 0, dy == 0 || px == 0
	if p == b || leftIsZero && rightIsZero {
		return 0
	}
	inRange := size > tiny && size <= math.MaxFloat64
	if inRange && subtractsExactly(b, a) && subtractsExactly(p, a) {
		// Each product is its rounded value plus an error that FMA gives exactly.
		return cmp.Or(cmp.Compare(left, right), cmp.Compare(math.FMA(dx, py, -left), math.FMA(dy, px, -right)))
	}
	return exactArea(a, b, p).Sign()
}

// subtractsExactly reports whether a - b needs no rounding in either ordinate.
func subtractsExactly(a, b point) bool {
	for axis := range a {
		difference := a[axis] - b[axis]
		if a[axis]-difference != b[axis] || difference+b[axis] != a[axis] {
			return false
		}
	}
	return true
}

// allBits is a precision that holds any sum of products of two float64s.
const allBits = 4400

// exactArea returns twice the signed area of a triangle.
func exactArea(a, b, p point) *big.Float {
	minus := func(x, y float64) *big.Float {
		return new(big.Float).SetPrec(allBits).Sub(big.NewFloat(x), big.NewFloat(y))
	}
	left, right := minus(b[0], a[0]), minus(b[1], a[1])
	left.Mul(left, minus(p[1], a[1]))
	right.Mul(right, minus(p[0], a[0]))
	return left.Sub(left, right)
}

// intersection returns where the edge from a to b crosses that from c to d, between the ends of both.
func intersection(a, b, c, d point) point {
	before, after := exactArea(c, d, a), exactArea(c, d, b)
	share := new(big.Float).Quo(before, after.Sub(before, after))
	var at point
	for axis := range at {
		start := big.NewFloat(a[axis])
		way := new(big.Float).SetPrec(allBits).Sub(big.NewFloat(b[axis]), start)
		at[axis], _ = way.Add(start, way.Mul(way, share)).Float64()
	}
	return at
}

// metresInADegree is the length of a degree of latitude, near enough to tell a roof from a wall.
const metresInADegree = 111_000

// Axes returns the two ordinates in which a ring of dim ordinates is best seen: x and y, unless it stands upright, as a wall does.
// If x and y are longitude and latitude in degrees, they are scaled to the metres of z.
func Axes(flat []float64, dim int, degrees bool) [2]int {
	var normal [3]float64 // by Newell's method
	for i := dim; dim >= 3 && i < len(flat); i += dim {
		p, q := flat[i-dim:], flat[i:]
		for axis := range normal {
			u, v := (axis+1)%3, (axis+2)%3
			normal[axis] += (p[u] - q[u]) * (p[v] - flat[v] + q[v] - flat[v])
		}
	}
	if degrees {
		// Each part of the normal is an area, so it grows with the scales of the other two axes.
		parallel := math.Cos(flat[1] * math.Pi / 180)
		normal[1] *= parallel
		normal[2] *= parallel * metresInADegree
	}
	switch x, y, z := math.Abs(normal[0]), math.Abs(normal[1]), math.Abs(normal[2]); {
	case z >= max(x, y):
		return [2]int{0, 1}
	case x > y:
		return [2]int{1, 2}
	}
	return [2]int{0, 2}
}
