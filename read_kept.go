// This file reads a patch or a segment whose shape we do not know, so that it can be written back.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/xmlscan"
)

// unknownPart reads a part of a geometry of class c that is none of GML's classes.
func (r *reader) unknownPart(c *geometryClass) Geometry {
	declared := r.schema.find(r.s.Name.XML).derivedClass()
	switch {
	case declared != nil && !declared.gridded:
	case c.shape == shapePatches && !r.holdsOnlyBoundaries():
		return r.keptPatch(declared != nil)
	case c.name == "Curve":
		return r.keptSegment()
	}
	return r.derivedPart()
}

// holdsOnlyBoundaries reports whether the current element has the content of a polygon, and no other.
func (r *reader) holdsOnlyBoundaries() (only bool) {
	defer r.lookAhead()()
	for r.s.Next() == xmlscan.Start {
		if t := tagIn(r.s.Name.Class); t != tagExterior && t != tagInterior {
			return false
		}
		only = true
		r.s.Skip(r.s.Depth())
	}
	return only
}

// keptPatch reads the current element as a patch. One that is gridded has three dimensions, unless it says otherwise.
func (r *reader) keptPatch(gridded bool) Geometry {
	outer, element := r.scope, r.s.Name.XML
	if gridded {
		r.scope.usualDim = 3
	}
	d := r.keptContent()
	detail := &Detail{Class: anyPatch, Element: element, Attrs: d.attrs, Properties: d.properties, northFirst: r.scope.swap}
	patch := &CurvePolygon{SRSName: r.scope.srs, Detail: detail}
	r.scope = outer
	if r.nesting == 0 {
		return surfaceAround(patch)
	}
	return patch
}

func (r *reader) keptSegment() Geometry {
	outer, element := r.scope, r.s.Name.XML
	d := r.keptContent()
	s := Segment{Kind: expandedName(element), Attrs: d.attrs, Parameters: d.properties, NorthFirst: r.scope.swap}
	curve := &Curve{SRSName: r.scope.srs, Segments: []Segment{s}}
	r.scope = outer
	return curve
}

// keptContent reads the attributes and properties of the current element, and enters its SRS.
func (r *reader) keptContent() *draft {
	d := &draft{at: r.here(), first: len(r.numbers)}
	r.seen |= showsGML
	r.countValue()
	r.geometryAttrs(d)
	if d.id != "" {
		d.attrs = append(d.attrs, xml.Attr{Name: gmlName("id"), Value: d.id})
	}
	if d.href != "" {
		d.attrs = append(d.attrs, xml.Attr{Name: xlinkHref, Value: d.href})
	}
	r.nesting++
	for r.child(d.at) {
		at := r.here()
		child := []Property{r.keptChild()}
		d.properties = append(d.properties, changeLists(child, func(p *Property) { r.keptList(d, at, p) })...)
	}
	r.nesting--
	return d
}

func (r *reader) keptChild() Property {
	if r.atGeometry() {
		r.countValue()
		return Property{Value: GeometryValue(r.outerGeometry())}
	}
	return r.plainProperty()
}

// keptList makes a list of positions independent of the document: east first, and with its dimension.
func (r *reader) keptList(d *draft, at place, p *Property) {
	if name := takeAttr(&p.Attrs, "srsName"); name != "" {
		r.listSRS(d, at, []byte(name))
	}
	d.ownSRS = d.ownSRS || r.scope.srs != "" // no later list may have another
	if p.Name.Local == "posList" && p.Attr("srsDimension") == "" {
		dim := cmp.Or(takeAttr(&p.Attrs, "dimension"), strconv.Itoa(r.keptDimension(p)))
		p.Attrs = append(p.Attrs, xml.Attr{Name: xml.Name{Local: "srsDimension"}, Value: dim})
	}
	err := p.respell(func(c *Coords) {
		if r.scope.swap {
			c.swapAxes()
		}
	})
	if err != nil {
		r.fail(at, err)
	}
}

// keptDimension returns the first dimension that the surroundings of a posList suggest and that its numbers fit.
func (r *reader) keptDimension(list *Property) int {
	count, stated := len(strings.Fields(list.Value.token())), list.Attr("count")
	likely := []int{r.scope.dim, r.scope.usualDim, r.scope.srsDim, 2, 3}
	if positions, err := strconv.Atoi(stated); err == nil && positions > 0 {
		likely = slices.Insert(likely, 0, count/positions)
	}
	i := slices.IndexFunc(likely, func(dim int) bool { return dim > 0 && count%dim == 0 })
	if r.scope.dimFixed || i < 0 {
		return cmp.Or(r.scope.dim, 2)
	}
	return likely[i]
}
