// This file holds the projections onto a cylinder: Mercator, Transverse Mercator and Cassini-Soldner.

package projection

import "math"

type mercator struct {
	e      *Ellipsoid
	radius float64
}

func (m *mercator) forward(lon, lat float64) (x, y float64) {
	return m.radius * lon, m.radius * m.e.isometric(lat)
}

func (m *mercator) inverse(x, y float64) (lon, lat float64) {
	// A map may run on over the antimeridian, but not round the world again.
	lon, psi := x/m.radius, y/m.radius
	if math.Abs(lon) > 2*math.Pi {
		return outside()
	}
	return lon, m.e.fromIsometric(psi)
}

// transverse is Transverse Mercator by Krüger's series.
type transverse struct {
	e           *Ellipsoid
	radius      float64 // of the sphere with meridians as long, times the scale
	origin      float64 // the northing of the origin from the equator
	there, back series
}

// maxEta ends the domain some 8,000 km from the central meridian. Beyond that the series soon diverge.
const maxEta = 1.3

func newTransverse(e *Ellipsoid, lat, scale float64) *transverse {
	n2 := e.n * e.n
	t := &transverse{
		e:      e,
		radius: scale * e.a / (1 + e.n) * (1 + n2/4 + n2*n2/64),
		there: newSeries(e.n, [4][4]float64{
			{1. / 2, -2. / 3, 5. / 16, 41. / 180},
			{0, 13. / 48, -3. / 5, 557. / 1440},
			{0, 0, 61. / 240, -103. / 140},
			{0, 0, 0, 49561. / 161280},
		}),
		back: newSeries(e.n, [4][4]float64{
			{1. / 2, -2. / 3, 37. / 96, -1. / 360},
			{0, 1. / 48, 1. / 15, -437. / 1440},
			{0, 0, 17. / 480, -37. / 840},
			{0, 0, 0, 4397. / 161280},
		}),
	}
	t.origin = t.arc(lat)
	return t
}

// arc returns the length of the central meridian from the equator to a latitude.
func (t *transverse) arc(lat float64) float64 {
	return t.radius * t.there.addTo(t.e.toConformal.addTo(lat))
}

// complexSum adds up the series at xi + i eta.
func (s *series) complexSum(xi, eta float64) (dXi, dEta float64) {
	sin, cos := math.Sincos(2 * xi)
	sinh, cosh := hyperbolic(2 * eta)
	twiceCos := complex(2*cos*cosh, -2*sin*sinh)
	fourth := complex(s[3], 0)
	third := complex(s[2], 0) + twiceCos*fourth
	second := complex(s[1], 0) + twiceCos*third - fourth
	total := complex(sin*cosh, cos*sinh) * (complex(s[0], 0) + twiceCos*second - third)
	return real(total), imag(total)
}

func (t *transverse) forward(lon, lat float64) (x, y float64) {
	sinChi, cosChi := math.Sincos(t.e.toConformal.addTo(lat))
	sinLon, cosLon := math.Sincos(lon)
	xi, eta := math.Atan2(sinChi, cosChi*cosLon), math.Atanh(cosChi*sinLon)
	if math.Abs(eta) > maxEta {
		return outside()
	}
	dXi, dEta := t.there.complexSum(xi, eta)
	return t.radius * (eta + dEta), t.radius*(xi+dXi) - t.origin
}

func (t *transverse) inverse(x, y float64) (lon, lat float64) {
	xi, eta := (y+t.origin)/t.radius, x/t.radius
	const stretch = 1.01 // more than forward's series adds to eta
	if math.Abs(eta) > maxEta*stretch || math.Abs(xi) > math.Pi+slack {
		return outside()
	}
	dXi, dEta := t.back.complexSum(xi, eta)
	sin, cos := math.Sincos(xi - dXi)
	sinh, cosh := hyperbolic(eta - dEta)
	return math.Atan2(sinh, cos), t.e.latitude(sin/cosh, math.Sqrt(sinh*sinh+cos*cos)/cosh)
}

type cassini struct {
	e          *Ellipsoid
	meridian   *transverse
	hyperbolic bool
}

// cassiniReach is the difference of longitude up to which the series still describe the projection.
const cassiniReach = 20 * Degree

func newCassini(e *Ellipsoid, lat float64, isHyperbolic bool) *cassini {
	return &cassini{e, newTransverse(e, lat, 1), isHyperbolic}
}

func (c *cassini) forward(lon, lat float64) (x, y float64) {
	if math.Abs(lon) > cassiniReach {
		return outside()
	}
	sin, cos := math.Sincos(lat)
	normal, tan := c.e.normal(sin), sin/cos
	a := lon * cos
	a2, t := a*a, tan*tan
	curve := c.e.e2 * cos * cos / (1 - c.e.e2)
	x = normal * a * (1 - t*a2/6 - (8-t+8*curve)*t*a2*a2/120)
	y = c.meridian.arc(lat) - c.meridian.origin + normal*tan*a2*(0.5+(5-t+6*curve)*a2/24)
	if c.hyperbolic {
		alongMeridian := normal / (1 + curve)
		y -= y * y * y / (6 * alongMeridian * normal)
	}
	return x, y
}

// inverse corrects a guess by Transverse Mercator, which is much the same map, until forward agrees.
// The Guidance Note's inverse series miss by centimetres at the edge of a wide zone.
func (c *cassini) inverse(x, y float64) (lon, lat float64) {
	guessX, guessY := x, y
	for range 20 {
		lon, lat = c.meridian.inverse(guessX, guessY)
		gotX, gotY := c.forward(lon, lat)
		if math.Abs(x-gotX)+math.Abs(y-gotY) < 1e-6 {
			return lon, lat
		}
		guessX += x - gotX
		guessY += y - gotY
	}
	return outside()
}
