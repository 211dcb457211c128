// This file writes back the patches and segments whose shape we do not know.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
)

// fitKept returns g with the names and the content that the dialect needs, if it is such a patch or has such segments.
func (e *Encoder) fitKept(g Geometry) Geometry {
	if detail := keptPatch(g); detail != nil {
		fitted := *detail
		if fitted.Element.Local == "" {
			e.fail(errors.New("a SurfacePatch has no Element"))
			return g
		}
		fitted.Element = e.fitType(fitted.Element, "")
		if slices.ContainsFunc(fitted.Properties, isGridRow) {
			fitted = regridded(fitted, e.opts.dialect == GML32)
		}
		h := g.head()
		h.detail = &fitted
		return withHead(g, h)
	}
	curve, ok := g.(*Curve)
	if !ok || !slices.ContainsFunc(curve.Segments, func(s Segment) bool { return s.isKept() }) {
		return g
	}
	curve = new(*curve)
	curve.Segments = slices.Clone(curve.Segments)
	for i := range curve.Segments {
		if name, is := parseExpandedName(curve.Segments[i].Kind); is {
			curve.Segments[i].Kind = expandedName(e.fitType(name, anySegment))
		}
	}
	return curve
}

func isGridRow(p Property) bool {
	return p.Name == gmlName("row") || p.Name == gmlName("rows") && !p.Value.Kind().simple()
}

// regridded returns the content of a gridded patch with its rows as GML 3.2 has them, or else as 3.1 does.
// The one has rows/Row and its size in attributes, and the other row and its size in elements.
func regridded(d Detail, for32 bool) Detail {
	var rows, others []Property
	d.Attrs = slices.Clone(d.Attrs)
	for _, p := range d.Properties {
		switch {
		case p.Name == gmlName("row"):
			rows = append(rows, p)
		case !namesGridSize(p.Name):
			others = append(others, p)
		case p.Value.Kind().simple():
			d.Attrs = append(d.Attrs, xml.Attr{Name: xml.Name{Local: p.Name.Local}, Value: p.Value.token()})
		default:
			rows = append(rows, p.Value.children()...)
		}
	}
	if for32 {
		for i := range rows {
			rows[i].Name = gmlName("Row")
		}
		d.Properties = append([]Property{{Name: gmlName("rows"), Value: Nested(rows...)}}, others...)
		return d
	}
	for i := range rows {
		rows[i].Name = gmlName("row")
	}
	for _, name := range []string{"rows", "columns"} {
		if size := attrValue(d.Attrs, name); size != "" {
			d.Attrs = slices.DeleteFunc(d.Attrs, func(a xml.Attr) bool { return a.Name.Local == name })
			rows = append(rows, Property{Name: gmlName(name), Value: Text(size)})
		}
	}
	d.Properties = slices.Concat(rows, others)
	return d
}

// keptPatch writes a fitted patch.
func (e *Encoder) keptPatch(g Geometry) {
	detail, srs := keptPatch(g), g.head().srs
	switch name := detail.Element.Local; {
	case detail.Reversed:
		e.unsupported("a reversed "+name+" patch outside an OrientableSurface", "")
	case srs != "" && !sameSRS(srs, e.scope.srs):
		e.unsupported(fmt.Sprintf("a %s patch in %q within a surface in %q", name, srs, e.scope.srs), "")
	case name != "":
		e.kept(detail.Element, detail.Attrs, detail.Properties, detail.northFirst)
	}
}

// keptSegment writes a fitted segment.
func (e *Encoder) keptSegment(s *Segment, element xml.Name) {
	if len(s.Coords.Flat) > 0 || s.PointHrefs != nil {
		e.fail(fmt.Errorf("a %s segment must have its positions among its Parameters", element.Local))
	}
	e.kept(element, s.Attrs, s.Parameters, s.NorthFirst)
}

// kept writes an element, with its positions in the current order of axes. NorthFirst is the order that it was read in.
func (e *Encoder) kept(element xml.Name, attrs []xml.Attr, properties []Property, northFirst bool) {
	if name := unknownValue(properties); name != "" && northFirst != e.scope.swap {
		e.repair("the %s of a %s is not turned to the other axis order, since its meaning is not known", name, element.Local)
	}
	properties = changeLists(properties, func(p *Property) {
		e.fail(p.respell(func(c *Coords) {
			c.Flat = e.opts.rounded(c.Flat, &e.rounded)
			if e.scope.swap {
				c.swapAxes()
			}
		}))
	})
	e.x.Start(e.name(element))
	e.attrs(e.fitAttrs(attrs, xml.Name{}))
	space := cmp.Or(element.Space, e.app)
	if space == Namespace {
		space = e.app
	}
	e.properties(e.fitProperties(nil, properties, &holder{space: space, gml: true}))
	e.x.End()
}
