// This file turns one segment of a curve into positions.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gml/gml/internal/arc"
	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/tuples"
	"github.com/gml/gml/internal/unit"
)

// line returns a segment as positions.
func (s *Segment) line(srs string, tolerance float64) (Coords, error) {
	return s.drawn(srs, arc.Path{Tolerance: tolerance})
}

// drawn returns a segment as positions, by the settings of an empty path.
func (s *Segment) drawn(srs string, p arc.Path) (Coords, error) {
	c, class := s.Coords, classNamed(s.Kind)
	curved := c.Len() > 0 && s.Kind != straightSegment
	lacksPlane := curved && c.Dim < 2
	switch {
	case class == nil || class.shape != shapeSegment || !s.hasKnownShape(class):
		return c, errors.New("that kind cannot be linearised")
	case c.check() != nil || class.countFault(c.Len()) != "" || lacksPlane:
		return c, errors.New("its positions do not suit it")
	case curved:
		system, _ := epsg.Parse(srs)
		p.Dim = c.Dim
		if err := s.trace(&p, system); cmp.Or(err, p.Err) != nil {
			return c, cmp.Or(err, p.Err)
		}
		c.Flat = p.Flat
		if c.check() != nil {
			return c, errors.New("it has no finite shape")
		}
	}
	if s.Reversed {
		c = c.reversed()
	}
	return c, nil
}

// withFault names a segment that cannot be drawn, and says why, as the What of an UnsupportedError.
func (s *Segment) withFault(cause error) string {
	return "this " + s.Kind + " segment: " + cause.Error()
}

// hasKnownShape reports whether a segment of that class is given by its positions, and by no parameter that we cannot read.
func (s *Segment) hasKnownShape(c *geometryClass) bool { return c.least > 0 || s.hasKnots() }

// inDegrees reports whether the ordinates of a system are longitude and latitude in degrees.
func inDegrees(system epsg.System) bool { return system.Geographic && system.Unit == 1 }

// isOneVector reports whether a parameter is given once, with a direction in the plane.
func isOneVector(vectors [][]float64) bool { return len(vectors) == 1 && len(vectors[0]) >= 2 }

func (s *Segment) byCentre() bool { return strings.HasSuffix(s.Kind, "ByCenterPoint") }

func (s *Segment) trace(p *arc.Path, system epsg.System) error {
	c := s.Coords
	p.InPlan = system.Geographic
	if s.hasKnots() {
		return s.traceSpline(p)
	}
	if s.byCentre() {
		return s.traceByCentre(p, system)
	}
	p.Add(c.At(0))
	switch s.Kind {
	case "Arc", "ArcString":
		for i := 2; i < c.Len(); i += 2 {
			p.Arc(c.At(i-2), c.At(i-1), c.At(i))
		}
	case "Circle":
		p.Circle(c.At(0), c.At(1), c.At(2))
	case "Geodesic", "GeodesicString":
		for i := 1; i < c.Len(); i++ {
			if inDegrees(system) {
				p.Geodesic(c.At(i-1), c.At(i))
			} else {
				p.Add(c.At(i))
			}
		}
	case "CubicSpline":
		start, end := s.vectors("vectorAtStart"), s.vectors("vectorAtEnd")
		if !isOneVector(start) || !isOneVector(end) {
			return errors.New("it needs vectorAtStart and vectorAtEnd")
		}
		positions := make([][]float64, c.Len())
		for i := range positions {
			positions[i] = c.At(i)
		}
		p.Spline(positions, [2]float64(start[0]), [2]float64(end[0]))
	default:
		return s.traceBulges(p)
	}
	return nil
}

// vectors returns the numbers in each parameter of that name, east first. One that holds anything else is empty.
func (s *Segment) vectors(name string) (vectors [][]float64) {
	for _, p := range s.Parameters {
		if p.Name.Local == name {
			v, err := numbersIn(p.Value.token())
			if err != nil {
				v = nil
			} else if s.NorthFirst {
				swapFirstTwo(v)
			}
			vectors = append(vectors, v)
		}
	}
	return vectors
}

func (s *Segment) traceBulges(p *arc.Path) error {
	c, bulges, normals := s.Coords, s.vectors("bulge"), s.vectors("normal")
	if len(bulges) != c.Len()-1 || len(normals) != len(bulges) {
		return errors.New("it needs a bulge and a normal for each arc")
	}
	for i, normal := range normals {
		if len(bulges[i]) != 1 || len(normal) == 0 {
			return errors.New("a bulge or a normal is not a number")
		}
		// A normal of one number is +1 for the left and -1 for the right, as the file's axes show it.
		a, b, side := c.At(i), c.At(i+1), normal[0]
		rises := len(normal) > 2 && normal[2] != 0
		if rises && c.Dim > 2 && !p.InPlan {
			p.BulgeToward(a, b, bulges[i][0], [3]float64(normal))
			continue
		}
		if len(normal) > 1 {
			side = (b[0]-a[0])*normal[1] - (b[1]-a[1])*normal[0]
		} else if s.NorthFirst {
			side = -side
		}
		if side == 0 || rises {
			return arc.ErrNormal
		}
		p.Bulge(a, b, bulges[i][0]*math.Copysign(1, side))
	}
	return nil
}

// measure returns a parameter's number, in metres or degrees if it states a unit.
func (s *Segment) measure(name string) (float64, unit.Base, error) {
	i := slices.IndexFunc(s.Parameters, func(p Property) bool { return p.Name.Local == name })
	if i < 0 {
		return 0, unit.Unstated, errors.New("it has no " + name)
	}
	uom := s.Parameters[i].Attr("uom")
	stated, err := s.Parameters[i].Value.Float()
	value, base, known := unit.Convert(stated, uom)
	if !known {
		err = fmt.Errorf("the unit %q of its %s is not known", uom, name)
	}
	return value, base, err
}

// traceByCentre follows the rule that angles run from the file's first axis toward its second.
func (s *Segment) traceByCentre(p *arc.Path, system epsg.System) error {
	centre := s.Coords.At(0)
	stated, err := get(s.Parameters, "radius").Float()
	if err == nil && stated == 0 { // in any unit
		for range classNamed("LinearRing").least { // since it may be all of a boundary
			p.Add(centre)
		}
		return nil
	}
	radius, base, err := s.measure("radius")
	start, end := 0.0, 360.0
	if s.Kind == "ArcByCenterPoint" {
		var startErr, endErr error
		start, _, startErr = s.measure("startAngle")
		end, _, endErr = s.measure("endAngle")
		err = cmp.Or(err, startErr, endErr)
	}
	inRange := radius > 0 && math.Abs(end-start) <= 720 // which NaN is not
	if err != nil || !inRange {
		return cmp.Or(err, errors.New("its radius or angles are out of range"))
	}
	if s.NorthFirst {
		start, end = 90-start, 90-end
	}
	switch {
	case base == unit.Metre && inDegrees(system):
		p.ByBearing(centre, radius, 90-start, 90-end)
	case base == unit.Unstated || base == unit.Degree && inDegrees(system):
		p.ByCentre(centre, radius, start, end)
	case base == unit.Metre && !system.Geographic && system.Unit > 0:
		p.ByCentre(centre, radius/system.Unit, start, end)
	case system.Authority == "" && radius == stated: // in metres, as an unknown SRS is taken to be
		p.ByCentre(centre, radius, start, end)
	default:
		return errors.New("the unit of its radius cannot be related to that of the SRS")
	}
	return nil
}

// mirroredParameters returns the parameters as the other axis order has them.
func (s *Segment) mirroredParameters() ([]Property, error) {
	if !s.hasKnownShape(classNamed(s.Kind)) {
		return nil, &UnsupportedError{What: "a " + s.Kind + " segment", Target: "another axis order"}
	}
	out := slices.Clone(s.Parameters)
	for i := range out {
		p := &out[i]
		one := Segment{Parameters: out[i : i+1], NorthFirst: true}
		switch p.Name.Local {
		case "startAngle", "endAngle":
			angle, _, err := one.measure(p.Name.Local)
			if err != nil {
				return nil, err
			}
			p.Value, p.Attrs = Float(90-angle), []xml.Attr{{Name: xml.Name{Local: "uom"}, Value: "deg"}}
		case "normal", "vectorAtStart", "vectorAtEnd":
			v := one.vectors(p.Name.Local)[0]
			if len(v) == 1 {
				v[0] = -v[0]
			}
			p.Value = Text(string(tuples.Blank.Append(nil, v, 1, false)))
		}
	}
	return out, nil
}
