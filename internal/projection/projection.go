// Package projection has the map projections of IOGP Guidance Note 7-2, and geocentric coordinates.
// Angles are in radians and lengths in metres, unless a comment says otherwise.
package projection

import "math"

// Degree is one degree in radians.
const Degree = math.Pi / 180

// slack, about 6 mm on the ground, lets a position on the edge of a domain pass after rounding.
const slack = 1e-9

// Method is EPSG's code of a way to project.
type Method uint16

const (
	webMercator          Method = 1024
	azimuthalOnSphere    Method = 1027
	krovakNorth          Method = 1041
	krovakModified       Method = 1042
	krovakModifiedNorth  Method = 1043
	lambertMichigan      Method = 1051
	lambertOneParallelB  Method = 1102
	lambertOneParallel   Method = 9801
	lambertTwoParallels  Method = 9802
	lambertBelgium       Method = 9803
	mercatorA            Method = 9804
	mercatorB            Method = 9805
	cassiniSoldner       Method = 9806
	transverseNorth      Method = 9807
	transverseSouth      Method = 9808
	obliqueStereographic Method = 9809
	polarA               Method = 9810
	hotineA              Method = 9812
	hotineB              Method = 9815
	krovakSouth          Method = 9819
	azimuthalEqualArea   Method = 9820
	albersEqualArea      Method = 9822
	lambertWest          Method = 9826
	polarB               Method = 9829
	polarC               Method = 9830
	cassiniHyperbolic    Method = 9833
)

// Parameters define a projection. Their angles are in degrees.
type Parameters struct {
	Method      Method
	Lat, Lon    float64 // of the origin or centre
	Scale       float64
	East, North float64 // the false coordinates of the origin

	// First and Second are the standard parallels. For Hotine they are the azimuth and the angle of the grid,
	// and for Krovak the co-latitude of the cone's axis and the pseudo standard parallel.
	First, Second float64
}

// A mapping takes longitudes from the central meridian, and gives metres east and north of the origin.
// Outside its domain a result is not finite.
type mapping interface {
	forward(lon, lat float64) (x, y float64)
	inverse(x, y float64) (lon, lat float64)
}

func outside() (a, b float64) { return math.NaN(), math.NaN() }

// Projection is a method with its constants worked out. It never changes.
type Projection struct {
	mapping     mapping
	lon         float64
	east, north float64
}

// New prepares a projection, or returns nil if the package lacks the method.
func New(p Parameters, e *Ellipsoid) *Projection {
	m := newMapping(p, e)
	if m == nil {
		return nil
	}
	result := &Projection{mapping: m, lon: p.Lon * Degree, east: p.East, north: p.North}
	// These methods state their false coordinates as a westing or a southing.
	switch p.Method {
	case transverseSouth, krovakSouth, krovakNorth, krovakModified, krovakModifiedNorth:
		result.east, result.north = -p.East, -p.North
	case lambertWest:
		result.east = -p.East
	default:
	}
	return result
}

func newMapping(p Parameters, e *Ellipsoid) mapping {
	lat, first, second := p.Lat*Degree, p.First*Degree, p.Second*Degree
	switch p.Method {
	case transverseNorth, transverseSouth:
		return newTransverse(e, lat, p.Scale)
	case mercatorA:
		if lat != 0 { // the method has its origin on the equator; a deprecated system that says otherwise has no meaning
			return nil
		}
		return &mercator{e, e.a * p.Scale}
	case mercatorB:
		return &mercator{e, e.parallel(first)}
	case webMercator:
		return &mercator{NewEllipsoid(e.a, 0), e.a}
	case cassiniSoldner, cassiniHyperbolic:
		return newCassini(e, lat, p.Method == cassiniHyperbolic)
	case lambertOneParallel, lambertWest:
		return newCone(e, math.Sin(lat), lat, p.Scale).from(lat)
	case lambertOneParallelB:
		return newCone(e, math.Sin(first), first, p.Scale).from(lat)
	case lambertTwoParallels:
		return newSecantCone(e, first, second, 1).from(lat)
	case lambertMichigan:
		return newSecantCone(e, first, second, p.Scale).from(lat)
	case lambertBelgium:
		c := newSecantCone(e, first, second, 1).from(lat)
		c.turn = 29.2985 / 3600 * Degree
		return c
	case polarA:
		return newPolar(e, lat, p.Scale)
	case polarB:
		return newCone(e, math.Copysign(1, first), first, 1)
	case polarC:
		return newCone(e, math.Copysign(1, first), first, 1).from(first)
	case albersEqualArea:
		return newAlbers(e, lat, first, second)
	case azimuthalEqualArea:
		return newAzimuthal(e, lat)
	case azimuthalOnSphere:
		return newAzimuthal(NewEllipsoid(e.authalicRadius(), 0), lat)
	case obliqueStereographic:
		return newStereographic(e, lat, p.Scale)
	case hotineA, hotineB:
		return newHotine(e, p)
	case krovakSouth, krovakNorth:
		return newKrovak(e, p)
	case krovakModified, krovakModifiedNorth:
		return modifiedKrovak{newKrovak(e, p)}
	}
	return nil
}

// Forward returns the easting and northing of a place, and whether it is in the projection's domain.
func (p *Projection) Forward(lon, lat float64) (east, north float64, ok bool) {
	x, y := p.mapping.forward(Wrap(lon-p.lon), lat)
	return x + p.east, y + p.north, Finite(x + y)
}

// Inverse returns the place with an easting and northing, and whether there is one. The longitude is not wrapped.
func (p *Projection) Inverse(east, north float64) (lon, lat float64, ok bool) {
	// Some maps have no edge, but what lies this far out is a filler such as 1e38, and no place.
	const farthest = 1e8
	if math.Abs(east)+math.Abs(north) > farthest {
		return 0, 0, false
	}
	lon, lat = p.mapping.inverse(east-p.east, north-p.north)
	return lon + p.lon, lat, Finite(lon + lat)
}

// Wrap brings a longitude within half a turn of zero. One on the antimeridian keeps its side.
func Wrap(lon float64) float64 {
	if math.Abs(lon) <= math.Pi+slack {
		return lon
	}
	return math.Remainder(lon, 2*math.Pi)
}

// Finite reports whether x is neither infinite nor NaN.
func Finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// asin forgives a sine that rounding has taken past 1, and is NaN for any beyond that.
func asin(sine float64) float64 {
	if over := math.Abs(sine) - 1; over > 0 && over < slack {
		return math.Copysign(math.Pi/2, sine)
	}
	return math.Asin(sine)
}
