// This file writes geometries as GeoJSON, with a crs member where they need one.

package gml

import (
	"fmt"

	"github.com/gml/gml/internal/tuples"
)

// isWGS84 reports whether GeoJSON implies an SRS, in two dimensions or three. None at all is taken to be that.
func isWGS84(name string) bool {
	system, _ := ParseSRS(name)
	return name == "" || system.EPSG == 4326 || system.EPSG == 4979
}

// crs appends a crs member after a comma, unless both the name and the SRS around it are WGS 84.
func (j *jsonWriter) crs(name string) {
	if isWGS84(name) && isWGS84(j.srs) {
		return
	}
	if isWGS84(name) {
		name = "urn:ogc:def:crs:OGC:1.3:CRS84"
	} else if system, _ := ParseSRS(name); system.EPSG != 0 {
		name = epsgURN("crs", system.EPSG)
	}
	j.buf = append(j.buf, `,"crs":{"type":"name","properties":{"name":`...)
	j.string(name)
	j.buf = append(j.buf, "}}"...)
}

// inherits reports whether a geometry in the named SRS needs no crs member of its own.
func (j *jsonWriter) inherits(name string) bool {
	if name == "" || name == j.srs {
		return true
	}
	if name != j.lastSRS {
		j.lastSRS = name
		j.lastSame = sameSRS(name, j.srs) || isWGS84(name) && isWGS84(j.srs)
	}
	return j.lastSame
}

// setSRS changes the SRS that geometries inherit.
func (j *jsonWriter) setSRS(name string) {
	j.srs = name
	j.lastSRS = ""
}

// geometry writes a geometry object.
func (j *jsonWriter) geometry(g Geometry) {
	shaped := g
	if box, is := g.(*Box); is && box != nil && j.opts.web != nil {
		shaped = boxForTheWeb(box)
	}
	simple, err := j.opts.simple(shaped, "GeoJSON", j.repair)
	j.fail(err)
	if j.err == nil && j.opts.web != nil {
		simple = j.forTheWeb(simple)
	}
	if j.err == nil {
		j.shape(simple)
	}
}

// shape writes the object of a simple geometry.
func (j *jsonWriter) shape(g Geometry) {
	j.fail(writable(g, "GeoJSON"))
	if j.err != nil {
		return
	}
	class := g.class()
	if class == "LinearRing" {
		class = "LineString"
	}
	j.buf = append(j.buf, `{"type":"`...)
	j.buf = append(j.buf, class...)
	j.buf = append(j.buf, '"')
	if name := g.head().srs; !j.inherits(name) {
		outer := j.srs
		j.crs(name)
		if !j.opts.lines {
			j.repair(fmt.Sprintf("a geometry is in %q and the collection in %q; "+
				"it has a crs member of its own, which most programs ignore", name, outer))
		}
		j.setSRS(name)
		defer j.setSRS(outer)
	}
	if c, ok := g.(*GeometryCollection); ok {
		j.buf = append(j.buf, `,"geometries":[`...)
		for _, member := range c.Geometries {
			if !isEmpty(member) {
				j.comma()
				j.shape(member)
			}
		}
		j.buf = append(j.buf, ']')
	} else {
		j.buf = append(j.buf, `,"coordinates":`...)
		j.coordinates(g)
	}
	j.buf = append(j.buf, '}')
}

// coordinates writes the nested arrays of a geometry that is no GeometryCollection. Its parts cannot have a crs.
func (j *jsonWriter) coordinates(g Geometry) {
	c := coordsOf(g)
	if _, point := g.(*Point); point && c.Len() > 0 {
		j.positions(*c)
		return
	}
	j.buf = append(j.buf, '[')
	if c != nil {
		j.positions(*c)
	}
	polygon, _ := g.(*Polygon)
	eachPart(g, func(part Geometry) {
		if isEmpty(part) && !polygon.hasHolesIn(part) {
			return
		}
		j.fail(writable(part, "GeoJSON"))
		if j.err == nil && !j.inherits(part.head().srs) {
			j.fail(mixedParts(j.srs, part.head().srs, "GeoJSON", j.repair))
		}
		if j.err == nil {
			j.comma()
			j.coordinates(part)
		}
	})
	j.buf = append(j.buf, ']')
}

// isEmpty reports whether a simple geometry has no positions, and neither lacks a part nor refers to one.
func isEmpty(g Geometry) bool {
	if isNil(g) {
		return false
	}
	if c := coordsOf(g); c != nil && len(c.Flat) > 0 {
		return false
	}
	empty := g.head().href == ""
	eachPart(g, func(part Geometry) { empty = empty && isEmpty(part) })
	return empty
}

// hasHolesIn reports whether a ring is the outer boundary of a polygon with holes, of which the first would take its
// place if it were left out. The polygon may be nil.
func (g *Polygon) hasHolesIn(ring Geometry) bool {
	return g != nil && ring == g.Exterior && !isEmpty(g)
}

// positions writes arrays of numbers, with commas between them.
func (j *jsonWriter) positions(c Coords) {
	if c.Len() > 0 {
		j.buf = append(j.buf, '[')
		j.buf = tuples.JSON.Append(j.buf, j.opts.rounded(c.Flat, &j.rounded), c.Dim, false)
		j.buf = append(j.buf, ']')
	}
}
