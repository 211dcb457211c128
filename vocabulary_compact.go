// This file holds the geometry elements that GML 3.3 adds, and the classes that they stand for.

package gml

import "encoding/xml"

const (
	compactSpace = "http://www.opengis.net/gml/3.3/ce"
	tinSpace     = "http://www.opengis.net/gml/3.3/tin"
)

// compactForm is an element that has positions in place of the parts of a geometry.
type compactForm struct {
	class   string // that it is read as
	segment string // of a Curve
	corners int    // of a polygon, or 0 for any number
}

var compactForms = map[xml.Name]compactForm{
	{Space: compactSpace, Local: "SimplePolygon"}:             {class: "Polygon"},
	{Space: compactSpace, Local: "SimpleRectangle"}:           {class: "Polygon", corners: 4},
	{Space: compactSpace, Local: "SimpleTriangle"}:            {class: "Polygon", corners: 3},
	{Space: compactSpace, Local: "SimpleMultiPoint"}:          {class: "MultiPoint"},
	{Space: compactSpace, Local: "SimpleArc"}:                 {class: "Curve", segment: "Arc"},
	{Space: compactSpace, Local: "SimpleArcString"}:           {class: "Curve", segment: "ArcString"},
	{Space: compactSpace, Local: "SimpleCircle"}:              {class: "Curve", segment: "Circle"},
	{Space: compactSpace, Local: "SimpleArcByBulge"}:          {class: "Curve", segment: "ArcByBulge"},
	{Space: compactSpace, Local: "SimpleArcStringByBulge"}:    {class: "Curve", segment: "ArcStringByBulge"},
	{Space: compactSpace, Local: "SimpleArcByCenterPoint"}:    {class: "Curve", segment: "ArcByCenterPoint"},
	{Space: compactSpace, Local: "SimpleCircleByCenterPoint"}: {class: "Curve", segment: "CircleByCenterPoint"},
	{Space: tinSpace, Local: "SimpleTrianglePatch"}:           {class: "Triangle", corners: 3},
}

// content returns the class that the positions of the element with that name are read by.
func (f compactForm) content(name string) *geometryClass {
	switch {
	case f.segment != "":
		return classNamed(f.segment)
	case f.class == "MultiPoint":
		return &geometryClass{name: name, shape: shapeLine, least: 1}
	case f.corners == 0:
		return &geometryClass{name: name, shape: shapeLine, least: 3}
	}
	return &geometryClass{name: name, shape: shapeLine, least: f.corners, most: f.corners + 1} // the first may come again
}

// meaningIn33 returns the tag, class and flags of an element of GML 3.3, or 0 if it is no geometry that we read.
func meaningIn33(name xml.Name) (meaning uint32) {
	if encoding, ok := compactForms[name]; ok {
		meaning, _ = gmlMeaning(encoding.class)
		meaning |= isCompact
	} else if name == (xml.Name{Space: tinSpace, Local: "TriangulatedSurface"}) {
		meaning, _ = gmlMeaning(name.Local)
	} else {
		return 0
	}
	return meaning | showsGML | showsGML32
}
