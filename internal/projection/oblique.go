// This file holds the projections that go by way of Gauss's conformal sphere: Oblique Stereographic,
// Hotine Oblique Mercator and Krovak.

package projection

import "math"

// A rotation turns the axes of a plane.
type rotation struct{ sin, cos float64 }

func newRotation(angle float64) rotation {
	sin, cos := math.Sincos(angle)
	return rotation{sin, cos}
}

func (r rotation) apply(a, b float64) (c, d float64) { return a*r.cos + b*r.sin, b*r.cos - a*r.sin }
func (r rotation) undo(c, d float64) (a, b float64)  { return c*r.cos - d*r.sin, d*r.cos + c*r.sin }

// gauss maps the ellipsoid onto the sphere that fits it best at one latitude. A place there is a unit vector,
// with x toward the central meridian at the equator, y east and z north.
type gauss struct {
	e      *Ellipsoid
	radius float64
	n, c   float64 // the sphere's isometric latitude is n times the ellipsoid's, plus c
	lat    float64 // of the origin, on the sphere
}

func newGauss(e *Ellipsoid, lat float64) gauss {
	sin, cos := math.Sincos(lat)
	n := math.Sqrt(1 + e.e2*cos*cos*cos*cos/(1-e.e2))
	return gauss{e: e, radius: e.b / (1 - e.e2*sin*sin), n: n, c: math.Atanh(sin/n) - n*e.isometric(lat), lat: math.Asin(sin / n)}
}

func (g *gauss) toSphere(lon, lat float64) (x, y, z float64) {
	if atPole(lat) {
		return 0, 0, math.Copysign(1, lat)
	}
	if inGap(g.n * lon) { // the far side of the earth overlaps itself
		return math.NaN(), math.NaN(), math.NaN()
	}
	sinh, cosh := hyperbolic(g.n*g.e.isometric(lat) + g.c)
	sin, cos := math.Sincos(g.n * lon)
	return cos / cosh, sin / cosh, sinh / cosh
}

func (g *gauss) fromSphere(x, y, z float64) (lon, lat float64) {
	psi := math.Asinh(z / math.Sqrt(x*x+y*y))
	return math.Atan2(y, x) / g.n, g.e.fromIsometric((psi - g.c) / g.n)
}

type stereographic struct {
	gauss
	centre   rotation
	diameter float64
}

func newStereographic(e *Ellipsoid, lat, scale float64) *stereographic {
	g := newGauss(e, lat)
	return &stereographic{g, newRotation(g.lat), 2 * g.radius * scale}
}

func (s *stereographic) forward(lon, lat float64) (x, y float64) {
	front, east, z := s.toSphere(lon, lat)
	up, north := s.centre.apply(front, z)
	if atAntipode(up) {
		return outside()
	}
	scale := s.diameter / (1 + up)
	return scale * east, scale * north
}

func (s *stereographic) inverse(x, y float64) (lon, lat float64) {
	x, y = x/s.diameter, y/s.diameter
	scale := 2 / (1 + x*x + y*y)
	if atAntipode(scale - 1) {
		return outside()
	}
	front, z := s.centre.undo(scale-1, scale*y)
	return s.fromSphere(front, scale*x, z)
}

// hotine is a Mercator projection about the great circle of the initial line. u runs along that, and v across.
type hotine struct {
	gauss
	node   rotation // from the centre's meridian to the one where the line crosses the equator
	line   rotation // the azimuth of the line there
	grid   rotation
	size   float64 // metres for a radian of u or v
	centre float64 // u at the centre
	origin float64 // u at the origin
}

func newHotine(e *Ellipsoid, p Parameters) *hotine {
	g := newGauss(e, p.Lat*Degree)
	sinLat, cosLat := math.Sincos(g.lat)
	sin, cos := math.Sincos(p.First * Degree)
	cos = math.Abs(cos)
	// These are the Guidance Note's constants, in a form that stays exact for an azimuth of 90 degrees.
	h := &hotine{
		gauss:  g,
		node:   newRotation(-math.Atan2(sinLat*sin, cos)),
		line:   newRotation(math.Asin(sin * cosLat)),
		grid:   newRotation(p.Second * Degree),
		size:   g.radius * p.Scale,
		centre: math.Atan2(sinLat, cosLat*cos),
	}
	if p.Method == hotineB {
		h.origin = h.centre
	}
	return h
}

func (h *hotine) forward(lon, lat float64) (x, y float64) {
	front, east, z := h.toSphere(lon, lat)
	front, east = h.node.apply(front, east)
	along, across := h.line.apply(z, east)
	u := h.centre + Wrap(math.Atan2(along, front)-h.centre) - h.origin
	return h.grid.apply(h.size*math.Atanh(across), h.size*u)
}

func (h *hotine) inverse(x, y float64) (lon, lat float64) {
	v, u := h.grid.undo(x/h.size, y/h.size)
	u += h.origin
	if inGap(u - h.centre) {
		return outside()
	}
	sinh, cosh := hyperbolic(v)
	sin, cos := math.Sincos(u)
	z, east := h.line.undo(sin/cosh, sinh/cosh)
	front, east := h.node.undo(cos/cosh, east)
	return h.fromSphere(front, east, z)
}

// krovak is a conformal cone whose axis is tilted from the sphere's.
type krovak struct {
	gauss
	tilt    rotation
	cone    float64 // the angle on the map for each radian about the axis
	equator float64 // the radius on the map of the great circle about the axis
}

func newKrovak(e *Ellipsoid, p Parameters) *krovak {
	g := newGauss(e, p.Lat*Degree)
	sin, cos := math.Sincos(p.Second * Degree)
	return &krovak{g, newRotation(p.First * Degree), sin, p.Scale * g.radius * cos / sin * math.Exp(sin*math.Atanh(sin))}
}

func (k *krovak) forward(lon, lat float64) (x, y float64) {
	front, east, z := k.toSphere(lon, lat)
	up, south := k.tilt.apply(z, front)
	r := k.equator * math.Exp(-k.cone*math.Atanh(up))
	sin, cos := math.Sincos(k.cone * math.Atan2(east, south))
	return r * sin, -r * cos
}

func (k *krovak) inverse(x, y float64) (lon, lat float64) {
	r, angle := aboutApex(x, -y, k.cone)
	angle /= k.cone
	if inGap(angle) {
		return outside()
	}
	sinh, cosh := hyperbolic(math.Log(k.equator/r) / k.cone)
	sin, cos := math.Sincos(angle)
	z, front := k.tilt.undo(sinh/cosh, cos/cosh)
	return k.fromSphere(front, sin/cosh, z)
}

// modifiedKrovak adds the polynomial that fits S-JTSK/05 to the older grid.
type modifiedKrovak struct{ plain *krovak }

// krovakCorrection returns what the polynomial adds to a plain easting and northing. It is NaN far from Czechia,
// where the polynomial runs wild.
func krovakCorrection(x, y float64) (dx, dy float64) {
	south, west := -y-1089000, -x-654000
	if math.Abs(south)+math.Abs(west) > 2e6 {
		return outside()
	}
	z := complex(south, west)
	mirror := complex(south, -west)
	d := (0.2946529277e-01 + 0.2515965696e-01i) +
		(0.1193845912e-06-0.4668270147e-06i)*z +
		(0.9233980362e-11+0.1523735715e-11i)*z*z +
		(0.1696780024e-17+0.4408314235e-17i)*z*z*z +
		(-0.3689471323e-23-0.8331083518e-23i)*mirror*mirror*mirror*mirror
	return imag(d), real(d)
}

func (m modifiedKrovak) forward(lon, lat float64) (x, y float64) {
	x, y = m.plain.forward(lon, lat)
	dx, dy := krovakCorrection(x, y)
	return x + dx, y + dy
}

func (m modifiedKrovak) inverse(x, y float64) (lon, lat float64) {
	dx, dy := krovakCorrection(x, y)
	return m.plain.inverse(x-dx, y-dy)
}
