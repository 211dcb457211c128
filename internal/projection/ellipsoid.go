// This file holds the ellipsoid, its auxiliary latitudes, and geocentric coordinates.

package projection

import "math"

// A series has the coefficients of sin 2x, sin 4x, sin 6x and sin 8x. Each is a polynomial of the fourth degree in the
// third flattening, which leaves an error of micrometres and spares the inverse projections their iterations.
type series [4]float64

// newSeries evaluates polynomials, given by their coefficients of n, n², n³ and n⁴.
func newSeries(n float64, polynomials [4][4]float64) (s series) {
	for i, c := range polynomials {
		s[i] = n * (c[0] + n*(c[1]+n*(c[2]+n*c[3])))
	}
	return s
}

// sum adds up the series by Clenshaw's rule, given the sine and cosine of 2x.
func (s *series) sum(sin, cos float64) float64 {
	third := s[2] + 2*cos*s[3]
	second := s[1] + 2*cos*third - s[3]
	return sin * (s[0] + 2*cos*second - third)
}

// addTo returns x plus the series at x.
func (s *series) addTo(x float64) float64 { return x + s.sum(math.Sincos(2*x)) }

// Ellipsoid is a figure of the earth.
type Ellipsoid struct {
	a, b          float64 // the semi-axes
	e, e2         float64 // the eccentricity and its square
	n             float64 // the third flattening
	toConformal   series
	fromConformal series
}

// NewEllipsoid takes the semi-major axis and the flattening, which is 0 for a sphere.
func NewEllipsoid(a, flattening float64) *Ellipsoid {
	n := flattening / (2 - flattening)
	e2 := flattening * (2 - flattening)
	return &Ellipsoid{
		a: a, b: a * (1 - flattening), e: math.Sqrt(e2), e2: e2, n: n,
		toConformal: newSeries(n, [4][4]float64{
			{-2, 2. / 3, 4. / 3, -82. / 45},
			{0, 5. / 3, -16. / 15, -13. / 9},
			{0, 0, -26. / 15, 34. / 21},
			{0, 0, 0, 1237. / 630},
		}),
		fromConformal: newSeries(n, [4][4]float64{
			{2, -2. / 3, -2, 116. / 45},
			{0, 7. / 3, -8. / 5, -227. / 45},
			{0, 0, 56. / 15, -136. / 35},
			{0, 0, 0, 4279. / 630},
		}),
	}
}

// Like reports whether two ellipsoids are within a millimetre of each other, as those of WGS 84 and GRS 1980 are.
func (e *Ellipsoid) Like(other *Ellipsoid) bool {
	return math.Abs(e.a-other.a)+math.Abs(e.b-other.b) < 1e-3
}

// normal returns the radius of curvature across the meridian, given the sine of the latitude.
func (e *Ellipsoid) normal(sin float64) float64 { return e.a / math.Sqrt(1-e.e2*sin*sin) }

// parallel returns the radius of a parallel.
func (e *Ellipsoid) parallel(lat float64) float64 {
	sin, cos := math.Sincos(lat)
	return e.normal(sin) * cos
}

func atPole(lat float64) bool { return math.Abs(lat) > math.Pi/2-1e-12 }

// isometric returns the isometric latitude, which is -ln t in the Guidance Note.
func (e *Ellipsoid) isometric(lat float64) float64 {
	if atPole(lat) {
		return math.Copysign(math.Inf(1), lat)
	}
	return math.Log(math.Tan(math.Pi/4 + e.toConformal.addTo(lat)/2))
}

func (e *Ellipsoid) fromIsometric(psi float64) float64 {
	return e.fromConformal.addTo(2*math.Atan(math.Exp(psi)) - math.Pi/2)
}

// latitude takes the sine and cosine of a conformal latitude.
func (e *Ellipsoid) latitude(sin, cos float64) float64 {
	return math.Atan2(sin, cos) + e.fromConformal.sum(2*sin*cos, cos*cos-sin*sin)
}

// authalicRadius returns the radius of the sphere with the same area.
func (e *Ellipsoid) authalicRadius() float64 {
	if e.e == 0 {
		return e.a
	}
	return e.a * math.Sqrt((1+(1-e.e2)*math.Atanh(e.e)/e.e)/2)
}

// Geocentric returns the Cartesian coordinates of a place.
func (e *Ellipsoid) Geocentric(lon, lat, height float64) (x, y, z float64) {
	sinLat, cosLat := math.Sincos(lat)
	sinLon, cosLon := math.Sincos(lon)
	normal := e.normal(sinLat)
	fromAxis := (normal + height) * cosLat
	return fromAxis * cosLon, fromAxis * sinLon, ((1-e.e2)*normal + height) * sinLat
}

// Geographic undoes Geocentric by Bowring's formula, which is good to a millimetre within 300 km of the surface.
func (e *Ellipsoid) Geographic(x, y, z float64) (lon, lat, height float64) {
	fromAxis := math.Sqrt(x*x + y*y)
	sin, cos := unit(z*e.a, fromAxis*e.b)
	sin, cos = unit(z+e.e2/(1-e.e2)*e.b*sin*sin*sin, fromAxis-e.e2*e.a*cos*cos*cos)
	return math.Atan2(y, x), math.Atan2(sin, cos), fromAxis*cos + z*sin - e.a*math.Sqrt(1-e.e2*sin*sin)
}

// unit scales a vector to a length of 1.
func unit(a, b float64) (sin, cos float64) {
	scale := 1 / math.Sqrt(a*a+b*b)
	return a * scale, b * scale
}

// hyperbolic returns sinh x and cosh x for the price of one exponential.
func hyperbolic(x float64) (sinh, cosh float64) {
	up := math.Exp(x)
	down := 1 / up
	return (up - down) / 2, (up + down) / 2
}
