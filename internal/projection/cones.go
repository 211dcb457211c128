// This file holds Lambert Conic Conformal, and Polar Stereographic, whose cone is flat.

package projection

import "math"

// In a cone that opens to the north, n and the radii are negative.
type cone struct {
	e       *Ellipsoid
	n       float64 // the angle on the map for each radian of longitude
	equator float64 // the radius of the equator on the map
	origin  float64 // the radius of the origin's parallel
	turn    float64 // of the map about the apex
}

// newCone returns a cone that has the scale along one parallel, with its origin at the apex.
func newCone(e *Ellipsoid, n, lat, scale float64) *cone {
	return &cone{e: e, n: n, equator: scale * e.parallel(lat) / n * math.Exp(n*e.isometric(lat))}
}

func newSecantCone(e *Ellipsoid, first, second, scale float64) *cone {
	n := math.Sin(first)
	if first != second {
		n = math.Log(e.parallel(first)/e.parallel(second)) / (e.isometric(second) - e.isometric(first))
	}
	return newCone(e, n, first, scale)
}

// newPolar returns the plane that has the scale at a pole.
func newPolar(e *Ellipsoid, pole, scale float64) *cone {
	n := math.Copysign(1, pole)
	return &cone{e: e, n: n, equator: n * 2 * e.a * scale / math.Sqrt(math.Pow(1+e.e, 1+e.e)*math.Pow(1-e.e, 1-e.e))}
}

// from moves the origin to a latitude.
func (c *cone) from(lat float64) *cone {
	c.origin = c.radius(lat)
	return c
}

func (c *cone) radius(lat float64) float64 { return c.equator * math.Exp(-c.n*c.e.isometric(lat)) }

func (c *cone) forward(lon, lat float64) (x, y float64) {
	r := c.radius(lat)
	sin, cos := math.Sincos(c.n*lon - c.turn)
	return r * sin, c.origin - r*cos
}

func (c *cone) inverse(x, y float64) (lon, lat float64) {
	r, angle := aboutApex(x, c.origin-y, c.n)
	lon = (angle + c.turn) / c.n
	if inGap(lon) {
		return outside()
	}
	return lon, c.e.fromIsometric(math.Log(c.equator/r) / c.n)
}

// aboutApex returns the polar coordinates of a point that lies x east and y south of a cone's apex.
func aboutApex(x, y, n float64) (r, angle float64) {
	sign := math.Copysign(1, n)
	r = math.Sqrt(x*x + y*y)
	if r < 1e-6 { // rounding alone would give the pole its longitude
		return sign * r, 0
	}
	return sign * r, math.Atan2(sign*x, sign*y)
}

// inGap reports whether a longitude comes from the wedge that an unrolled cone leaves empty.
func inGap(lon float64) bool { return math.Abs(lon) > math.Pi+slack }
