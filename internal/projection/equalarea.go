// This file holds the projections that keep areas: Albers and Lambert Azimuthal.

package projection

import "math"

// authalic maps the ellipsoid onto the sphere with the same area.
type authalic struct {
	radius      float64
	there, back series
}

func newAuthalic(e *Ellipsoid) authalic {
	return authalic{
		radius: e.authalicRadius(),
		there: newSeries(e.n, [4][4]float64{
			{-4. / 3, -4. / 45, 88. / 315, 538. / 4725},
			{0, 34. / 45, 8. / 105, -2482. / 14175},
			{0, 0, -1532. / 2835, -898. / 14175},
			{0, 0, 0, 6007. / 14175},
		}),
		back: newSeries(e.n, [4][4]float64{
			{4. / 3, 4. / 45, -16. / 35, -2582. / 14175},
			{0, 46. / 45, 152. / 945, -11966. / 14175},
			{0, 0, 3044. / 2835, 3802. / 14175},
			{0, 0, 0, 6059. / 4725},
		}),
	}
}

type albers struct {
	authalic
	n, c   float64 // the Guidance Note's, for a sphere of radius 1
	origin float64 // the radius of the origin's parallel
}

func newAlbers(e *Ellipsoid, lat, first, second float64) *albers {
	a := &albers{authalic: newAuthalic(e), n: math.Sin(first)}
	m1, m2 := e.parallel(first)/a.radius, e.parallel(second)/a.radius
	if first != second {
		a.n = (m1*m1 - m2*m2) / (a.q(second) - a.q(first))
	}
	a.c = m1*m1 + a.n*a.q(first)
	a.origin = a.rho(lat)
	return a
}

func (a *albers) q(lat float64) float64 { return 2 * math.Sin(a.there.addTo(lat)) }

func (a *albers) rho(lat float64) float64 { return a.radius * math.Sqrt(a.c-a.n*a.q(lat)) / a.n }

func (a *albers) forward(lon, lat float64) (x, y float64) {
	r := a.rho(lat)
	sin, cos := math.Sincos(a.n * lon)
	return r * sin, a.origin - r*cos
}

func (a *albers) inverse(x, y float64) (lon, lat float64) {
	r, angle := aboutApex(x, a.origin-y, a.n)
	lon = angle / a.n
	if inGap(lon) {
		return outside()
	}
	r *= a.n / a.radius
	return lon, a.back.addTo(asin((a.c - r*r) / (2 * a.n)))
}

type azimuthal struct {
	authalic
	centre         rotation
	scaleX, scaleY float64
}

func newAzimuthal(e *Ellipsoid, lat float64) *azimuthal {
	a := &azimuthal{authalic: newAuthalic(e)}
	a.centre = newRotation(a.there.addTo(lat))
	d := 1.0 // makes the scale at the centre the same in all directions
	if !atPole(lat) {
		d = e.parallel(lat) / (a.radius * a.centre.cos)
	}
	a.scaleX, a.scaleY = a.radius*d, a.radius/d
	return a
}

func (a *azimuthal) forward(lon, lat float64) (x, y float64) {
	sinLat, cosLat := math.Sincos(a.there.addTo(lat))
	sinLon, cosLon := math.Sincos(lon)
	up, north := a.centre.apply(cosLat*cosLon, sinLat)
	if atAntipode(up) {
		return outside()
	}
	b := math.Sqrt(2 / (1 + up))
	return a.scaleX * b * cosLat * sinLon, a.scaleY * b * north
}

func (a *azimuthal) inverse(x, y float64) (lon, lat float64) {
	x, y = x/a.scaleX, y/a.scaleY
	chord2 := x*x + y*y
	shrink := math.Sqrt(1 - chord2/4) // NaN beyond the rim of the map
	east := x * shrink
	front, z := a.centre.undo(1-chord2/2, y*shrink)
	return math.Atan2(east, front), a.back.addTo(math.Atan2(z, math.Sqrt(front*front+east*east)))
}

// atAntipode takes the cosine of the distance from the centre. The place opposite the centre has no one image.
func atAntipode(up float64) bool { return 1+up < 1e-12 }
