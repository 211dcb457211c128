// This file holds the arithmetic of datum shifts.

package crs

import "github.com/gml/gml/internal/projection"

// helmert has the seven parameters in the position vector convention: metres, seconds of arc, and parts per million.
type helmert struct{ tx, ty, tz, rx, ry, rz, ppm float64 }

// affine is a map of geocentric space: three rows of a matrix, each with its translation.
type affine [3][4]float64

func (h helmert) affine() affine {
	const second = projection.Degree / 3600
	m := 1 + h.ppm*1e-6
	rx, ry, rz := m*h.rx*second, m*h.ry*second, m*h.rz*second
	return affine{{m, -rz, ry, h.tx}, {rz, m, -rx, h.ty}, {-ry, rx, m, h.tz}}
}

func (a *affine) apply(x, y, z float64) (u, v, w float64) {
	return a[0][0]*x + a[0][1]*y + a[0][2]*z + a[0][3],
		a[1][0]*x + a[1][1]*y + a[1][2]*z + a[1][3],
		a[2][0]*x + a[2][1]*y + a[2][2]*z + a[2][3]
}

// then returns the map that does a, then b.
func (a *affine) then(b affine) (both affine) {
	for i, row := range b {
		for j := range row {
			both[i][j] = row[0]*a[0][j] + row[1]*a[1][j] + row[2]*a[2][j]
		}
		both[i][3] += row[3]
	}
	return both
}

// inverse is exact. Changing the signs of the parameters would miss by centimetres.
func (a *affine) inverse() (back affine) {
	cofactor := func(i, j int) float64 {
		return a[(i+1)%3][(j+1)%3]*a[(i+2)%3][(j+2)%3] - a[(i+1)%3][(j+2)%3]*a[(i+2)%3][(j+1)%3]
	}
	determinant := a[0][0]*cofactor(0, 0) + a[0][1]*cofactor(0, 1) + a[0][2]*cofactor(0, 2)
	for i := range 3 {
		for j := range 3 {
			back[i][j] = cofactor(j, i) / determinant
			back[i][3] -= back[i][j] * a[j][3]
		}
	}
	return back
}
