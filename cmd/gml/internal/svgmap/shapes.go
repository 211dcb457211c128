// This file turns positions into pixels, and geometries into SVG elements.

package svgmap

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/gml/gml"
)

// viewport lays an extent on the picture, with north up.
type viewport struct {
	left, top      float64 // of the extent
	scaleX, scaleY float64
	width, height  float64 // in pixels
}

// fit returns the viewport in which the longer side of an extent is mapSize.
func fit(extent *gml.Box) viewport {
	if extent == nil {
		return viewport{}
	}
	low, high := extent.Coords.At(0), extent.Coords.At(1)
	squeeze := eastwardUnit(extent)
	// Each ordinate is halved first, so that the difference stays finite.
	halfWidth := (high[0]/2 - low[0]/2) * squeeze
	halfHeight := high[1]/2 - low[1]/2
	scale := 0.0 // for an extent that is a point
	if longer := max(halfWidth, halfHeight); longer > 1e-300 {
		scale = mapSize / 2 / longer
	}
	return viewport{
		left: low[0], top: high[1],
		scaleX: scale * squeeze, scaleY: scale,
		width: 2 * scale * halfWidth, height: 2 * scale * halfHeight,
	}
}

// eastwardUnit returns the length of a unit of x in units of y. A degree of longitude is shorter than one of latitude.
func eastwardUnit(extent *gml.Box) float64 {
	south, north := extent.Coords.At(0)[1], extent.Coords.At(1)[1]
	areLatitudes := south >= -90 && north <= 90
	if system, _ := gml.ParseSRS(extent.SRSName); system.Geographic && areLatitudes {
		return max(math.Cos((south+north)/2*math.Pi/180), 0.1)
	}
	return 1
}

// project returns the pixel of a position, to two decimals.
func (v *viewport) project(position []float64) (x, y float64) {
	round := func(pixels float64) float64 { return math.Round(pixels*100) / 100 }
	return round(margin + (position[0]-v.left)*v.scaleX), round(margin + (v.top-position[1])*v.scaleY)
}

// appendPath appends a line as path data, less the positions that would not show.
func (v *viewport) appendPath(data []byte, c gml.Coords) []byte {
	var lastX, lastY float64
	command := byte('M')
	for i := range c.Len() {
		x, y := v.project(c.At(i))
		samePixel := x == lastX && y == lastY
		if samePixel && i >= 2 { // with two positions, even a line of no length shows as a dot
			continue
		}
		data = strconv.AppendFloat(append(data, command), x, 'f', -1, 64)
		data = strconv.AppendFloat(append(data, ' '), y, 'f', -1, 64)
		lastX, lastY = x, y
		command = 'L'
	}
	return data
}

// drawable returns why a straight geometry cannot be drawn whole.
func drawable(g gml.Geometry) error {
	if _, _, href := g.Ref(); href != "" {
		return &gml.UnsupportedError{What: fmt.Sprintf("a part that refers to %q", href), Target: "SVG"}
	}
	switch g := g.(type) {
	case *gml.Point:
		return inPlane(g.Coords)
	case *gml.LineString:
		return inPlane(g.Coords)
	case *gml.LinearRing:
		return inPlane(g.Coords)
	case *gml.Box:
		return inPlane(g.Coords)
	case *gml.Polygon:
		if g.Exterior != nil {
			return cmp.Or(drawable(g.Exterior), allDrawable(g.Interiors))
		}
	case *gml.MultiPoint:
		return allDrawable(g.Points)
	case *gml.MultiLineString:
		return allDrawable(g.LineStrings)
	case *gml.MultiPolygon:
		return allDrawable(g.Polygons)
	case *gml.GeometryCollection:
		return allDrawable(g.Geometries)
	}
	return nil
}

func allDrawable[G gml.Geometry](members []G) error {
	for _, g := range members {
		if err := drawable(g); err != nil {
			return err
		}
	}
	return nil
}

func inPlane(c gml.Coords) error {
	if c.Dim == 1 && c.Len() > 0 {
		return &gml.UnsupportedError{What: "positions of one ordinate", Target: "SVG"}
	}
	return nil
}

// shapes are the elements of one feature, kept apart so that its areas do not hide its lines and dots.
type shapes struct {
	view               viewport
	areas, lines, dots []byte
}

func (s *shapes) reset() {
	s.areas = s.areas[:0]
	s.lines = s.lines[:0]
	s.dots = s.dots[:0]
}

func (s *shapes) empty() bool { return len(s.areas)+len(s.lines)+len(s.dots) == 0 }

func (s *shapes) add(g gml.Geometry) {
	switch g := g.(type) {
	case *gml.Point:
		s.addDot(g.Coords)
	case *gml.LineString:
		s.addLine(g.Coords)
	case *gml.LinearRing:
		s.addLine(g.Coords)
	case *gml.Box:
		s.add(g.Polygon())
	case *gml.Polygon:
		s.addArea(g)
	case *gml.MultiPoint:
		addAll(s, g.Points)
	case *gml.MultiLineString:
		addAll(s, g.LineStrings)
	case *gml.MultiPolygon:
		addAll(s, g.Polygons)
	case *gml.GeometryCollection:
		addAll(s, g.Geometries)
	}
}

func addAll[G gml.Geometry](s *shapes, members []G) {
	for _, g := range members {
		s.add(g)
	}
}

func (s *shapes) addDot(c gml.Coords) {
	if c.Len() == 0 {
		return
	}
	x, y := s.view.project(c.At(0))
	s.dots = fmt.Appendf(s.dots, `<circle cx="%g" cy="%g" r="3.5" stroke="white"/>`, x, y)
}

func (s *shapes) addLine(c gml.Coords) {
	if c.Len() == 0 {
		return
	}
	s.lines = append(s.lines, `<path fill="none" stroke-width="1.5" d="`...)
	s.lines = s.view.appendPath(s.lines, c)
	s.lines = append(s.lines, `"/>`...)
}

func (s *shapes) addArea(g *gml.Polygon) {
	if g.Exterior == nil || g.Exterior.Coords.Len() == 0 {
		return
	}
	s.areas = append(s.areas, `<path fill-opacity="0.3" fill-rule="evenodd" d="`...)
	for _, ring := range append([]*gml.LinearRing{g.Exterior}, g.Interiors...) {
		if ring.Coords.Len() > 0 {
			s.areas = append(s.view.appendPath(s.areas, ring.Coords), 'Z')
		}
	}
	s.areas = append(s.areas, `"/>`...)
}
