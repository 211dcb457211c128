// This file finds the domain of a coverage, and from that its extent.

package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"time"
)

// domainOfObject returns what can be read of the domain of a coverage or a grid, or nil for any other object.
func domainOfObject(bounds *Box, class xml.Name, properties []Property) *coverageDomain {
	domain := domainProperty(properties)
	if domain == nil && !isGridClass(class) {
		return nil
	}
	d := &coverageDomain{bounds: boundsAmong(bounds, properties)}
	var err error
	if domain != nil {
		err = d.read(domain.Value)
	} else {
		err = d.readObject(Property{Name: class, Value: Nested(properties...)})
	}
	if err != nil { // which AsCoverage reports
		return &coverageDomain{bounds: d.bounds}
	}
	return d
}

func isGridClass(class xml.Name) bool {
	return (class.Local == "RectifiedGrid" || class.Local == "Grid") && class.Space == Namespace
}

// domainProperty returns the property that holds a coverage's domain, or nil.
func domainProperty(properties []Property) *Property {
	for i := range properties {
		if p := &properties[i]; p.holdsDomain() {
			return p
		}
	}
	return nil
}

func (p *Property) holdsDomain() bool {
	switch p.Name.Local {
	case "domainSet", "gridDomain", "rectifiedGridDomain",
		"multiPointDomain", "multiCurveDomain", "multiSurfaceDomain", "multiSolidDomain":
		isGMLs := p.Name.Space == Namespace || p.Name.Local == "domainSet" // WCS 1.0 has one of its own
		return isGMLs && !p.Value.Kind().simple()                          // GMLJP2 wraps its coverages in one whose domain is empty
	}
	return false
}

// boundsAmong returns bounds, or for nil those that an object which was read as a property has among its own.
func boundsAmong(bounds *Box, properties []Property) *Box {
	if bounds == nil {
		bounds, _ = get(properties, "boundedBy").Geometry().(*Box)
	}
	if !bounds.hasCorners() {
		return nil
	}
	return bounds
}

// errLinkedPart is the reason why a coverage gives no cells while a part of it, such as "the origin of the grid", is a link.
func errLinkedPart(href, part string) error {
	return &LinkError{href, errors.New("it is " + part + "; " + useResolver)}
}

// coverageDomain is what a coverage has values for: a grid, geometries or times.
type coverageDomain struct {
	bounds *Box // of the coverage; nil, or two corners with an x and a y

	grid     *Grid
	rowAxis  int // of a grid that is placed by its bounds, from 1; else 0
	geometry Geometry
	times    []time.Time
	note     domainNote

	refusal        error // why it has no cells, though nothing is wrong with it
	repairs, hints []error
}

// read reads the value of a domain property.
func (d *coverageDomain) read(v Value) error {
	if area := v.Get("spatialDomain"); area.Kind() != KindAbsent { // WCS 1.0 has envelopes there, and then a grid
		v = area
	}
	objects := v.children()
	grid := slices.IndexFunc(objects, func(p Property) bool { return isGridClass(p.Name) })
	switch {
	case v.Kind() == KindLink:
		d.refusal = errLinkedPart(v.Href(), "the domain of the coverage")
	case v.Kind() == KindGeometry:
		d.geometry = v.Geometry()
		if href := d.geometry.head().href; href != "" {
			d.geometry = nil
			return d.read(Link(href))
		}
	case len(objects) == 0:
		d.refusal = errors.New("the coverage has no domain")
	default:
		return d.readObject(objects[max(grid, 0)])
	}
	return nil
}

func (d *coverageDomain) readObject(object Property) error {
	if anchor := domainAnchor(object.Value.Properties()); anchor != nil {
		d.note = anchor.Value.domainNote()
	}
	if d.note.moved {
		d.refusal = errors.New("the coverage has been moved to another SRS, but its cells cannot be; read it as it is, and transform each cell")
	}
	switch {
	case object.Value.Get("limits").Kind() != KindAbsent:
		return d.readGrid(object)
	case d.note.moved:
	case object.Name.Local == "SimpleMultiPoint":
		return d.readPositions(object)
	case object.Name.Local == "TimePositionList":
		return d.readTimes(object.Value.Get("timePositionList"))
	default:
		d.refusal = fmt.Errorf("a domain of class %s is not supported", object.Name.Local)
	}
	return nil
}

// extent returns where the domain lies, or for want of that, the bounds.
func (d *coverageDomain) extent() Geometry {
	isRectified := d.grid != nil && d.grid.Origin != nil && d.rowAxis == 0 // and not just spread over the bounds
	switch {
	case d.note.moved:
		return d.note.extent
	case d.times != nil && d.geometry != nil:
		return distinctPoints(d.geometry)
	case d.geometry != nil:
		return d.geometry
	case isRectified:
		return d.grid.extent()
	case d.bounds != nil:
		outline := d.bounds.Polygon()
		outline.ID = ""
		return outline
	}
	return nil
}
