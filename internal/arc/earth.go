// This file draws arcs and geodesics on the earth. Here a position is longitude and latitude in degrees,
// on the ellipsoid of WGS 84. The formulas are Vincenty's.

package arc

import (
	"errors"
	"math"
)

const (
	semiMajor  = 6378137.0
	flattening = 1 / 298.257223563
	semiMinor  = semiMajor * (1 - flattening)
	radians    = math.Pi / 180

	// geodesicTolerance, about 100 m, is used where none is given.
	geodesicTolerance = 1e-3
	// maxHalvings is how often a piece of a geodesic may be divided.
	maxHalvings = 20
)

// reduced returns the sine and cosine of a latitude on the auxiliary sphere.
func reduced(latitude float64) (sin, cos float64) {
	return math.Sincos(math.Atan((1 - flattening) * math.Tan(latitude*radians)))
}

// series returns the factor from arc to distance, and the correction to the arc sigma.
func series(cos2Alpha, sigma, cos2Mid float64) (scale, delta float64) {
	u2 := cos2Alpha * (semiMajor*semiMajor - semiMinor*semiMinor) / (semiMinor * semiMinor)
	b := u2 / 1024 * (256 + u2*(-128+u2*(74-47*u2)))
	sin, cos := math.Sincos(sigma)
	return semiMinor * (1 + u2/16384*(4096+u2*(-768+u2*(320-175*u2)))),
		b * sin * (cos2Mid + b/4*(cos*(2*cos2Mid*cos2Mid-1)-b/6*cos2Mid*(4*sin*sin-3)*(4*cos2Mid*cos2Mid-3)))
}

// lag returns how far longitude on the ellipsoid falls behind that on the auxiliary sphere.
func lag(sinAlpha, sigma, cos2Mid float64) float64 {
	cos2Alpha := 1 - sinAlpha*sinAlpha
	c := flattening / 16 * cos2Alpha * (4 + flattening*(4-3*cos2Alpha))
	return (1 - c) * flattening * sinAlpha * (sigma + c*math.Sin(sigma)*(cos2Mid+c*math.Cos(sigma)*(2*cos2Mid*cos2Mid-1)))
}

// travel returns the position at a distance in metres, on a bearing in degrees.
func travel(from []float64, bearing, distance float64) (longitude, latitude float64) {
	sinU, cosU := reduced(from[1])
	sinB, cosB := math.Sincos(bearing * radians)
	sigma1 := math.Atan2(sinU, cosU*cosB)
	sinAlpha := cosU * sinB
	var sigma, cos2Mid float64
	for range 8 {
		cos2Mid = math.Cos(2*sigma1 + sigma)
		scale, delta := series(1-sinAlpha*sinAlpha, sigma, cos2Mid)
		sigma = distance/scale + delta
	}
	sin, cos := math.Sincos(sigma)
	latitude = math.Atan2(sinU*cos+cosU*sin*cosB, (1-flattening)*math.Hypot(sinAlpha, sinU*sin-cosU*cos*cosB))
	lambda := math.Atan2(sin*sinB, cosU*cos-sinU*sin*cosB)
	return from[0] + (lambda-lag(sinAlpha, sigma, cos2Mid))/radians, latitude / radians
}

// course returns the bearing and distance from a to b. It fails for nearly opposite positions.
func course(a, b []float64) (bearing, distance float64, ok bool) {
	sinA, cosA := reduced(a[1])
	sinB, cosB := reduced(b[1])
	span := math.Remainder(b[0]-a[0], 360) * radians
	lambda := span
	for range 200 {
		sinL, cosL := math.Sincos(lambda)
		east, north := cosB*sinL, cosA*sinB-sinA*cosB*cosL
		sin, cos := math.Hypot(east, north), sinA*sinB+cosA*cosB*cosL
		if sin == 0 {
			return 0, 0, cos > 0
		}
		sigma := math.Atan2(sin, cos)
		sinAlpha := cosA * cosB * sinL / sin
		cos2Alpha := 1 - sinAlpha*sinAlpha
		cos2Mid := 0.0 // along the equator
		if cos2Alpha > 0 {
			cos2Mid = cos - 2*sinA*sinB/cos2Alpha
		}
		next := span + lag(sinAlpha, sigma, cos2Mid)
		if math.Abs(next-lambda) < 1e-13 {
			scale, delta := series(cos2Alpha, sigma, cos2Mid)
			return math.Atan2(east, north) / radians, scale * (sigma - delta), true
		}
		lambda = next
	}
	return 0, 0, false
}

// ByBearing appends a whole arc at a distance in metres from the centre, with bearings clockwise from north.
func (p *Path) ByBearing(centre []float64, metres, start, end float64) {
	// In degrees the circle is an ellipse, widest toward the pole.
	reach := metres / (semiMinor * radians)
	width := reach / math.Max(math.Cos(math.Min(math.Abs(centre[1])+reach, 90)*radians), 0.01)
	p.sweep(centre, width, start, end, func(bearing float64) (x, y float64) { return travel(centre, bearing, metres) })
}

// Geodesic goes from a to b by the shortest way. Across the 180th meridian, longitudes run on beyond it up to b.
func (p *Path) Geodesic(a, b []float64) {
	bearing, distance, ok := course(a, b)
	if !ok {
		p.Err = errors.New("its ends are opposite each other on the earth")
		return
	}
	tolerance := p.Tolerance
	if tolerance == 0 {
		tolerance = geodesicTolerance
	}
	at := func(t float64) [2]float64 {
		x, y := travel(a, bearing, distance*t)
		return [2]float64{x, y}
	}
	var divide func(t0, t1 float64, from, to [2]float64, depth int)
	divide = func(t0, t1 float64, from, to [2]float64, depth int) {
		// A geodesic may cross its chord in the middle, so the quarters are tried too.
		stray := 0.0
		dx, dy := to[0]-from[0], to[1]-from[1]
		for _, part := range [...]float64{0.25, 0.5, 0.75} {
			q := at(t0 + (t1-t0)*part)
			stray = math.Max(stray, math.Abs((q[0]-from[0])*dy-(q[1]-from[1])*dx)/math.Hypot(dx, dy))
		}
		worthHalving := stray > tolerance*0.9 && depth < maxHalvings
		if !worthHalving {
			return
		}
		p.limit(1) // sets Err if the line has no room for one more position
		if p.Err != nil {
			return
		}
		t := (t0 + t1) / 2
		middle := at(t)
		divide(t0, t, from, middle, depth+1)
		p.between(middle[0], middle[1], a, b, t)
		divide(t, t1, middle, to, depth+1)
	}
	divide(0, 1, at(0), at(1), 0)
	p.Add(b)
}
