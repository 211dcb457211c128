// This file replaces links to geometries, and to their parts, with their targets.

package gml

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// inlined is a geometry with its links replaced.
type inlined struct {
	geometry Geometry
	size     int64
	repair   error // the first change that was made to a target so that it fits
	err      error
}

// add takes in what a part of the whole has cost.
func (whole *inlined) add(part inlined) {
	whole.size += part.size
	whole.repair = cmp.Or(whole.repair, part.repair)
}

// inlining is what has been taken into one feature.
type inlining struct {
	inlined
	shapes     shaper
	allowsGaps bool // a geometry with a part that cannot be found stays as it is
}

// Inline returns f with each link to a geometry, or to a part of one, replaced with its target. It changes
// nothing that it was given, and shares what it can.
//
// Where a geometry is wanted, in a part of a geometry or in one of GML's geometry properties, a feature stands for
// its geometry. Of a curve that runs past its neighbours in a ring, as a border does in AIXM, the stretch between them is taken.
//
// A link to topology stays a link, but learns the geometry of its target, which [Feature.Geometry] and the encoders then use.
//
// Any other property that links to a feature stays a link, and so does one to nothing known. A part of a geometry that
// cannot be found is a [*LinkError], and so are links that would multiply the geometries beyond Limits.Expansion.
func (r *Resolver) Inline(f *Feature) (*Feature, error) { return r.inlineWhole(f, inlining{}) }

// InlineFound is like [Resolver.Inline], but leaves a geometry as it is if the link of one of its parts leads to no geometry.
// A [GeoJSONEncoder] writes such a geometry as plain values, with a warning.
func (r *Resolver) InlineFound(f *Feature) (*Feature, error) {
	return r.inlineWhole(f, inlining{allowsGaps: true})
}

func (r *Resolver) inlineWhole(f *Feature, sum inlining) (*Feature, error) {
	if f == nil {
		return nil, errors.New("gml: cannot inline a nil feature")
	}
	if !nestsWithin(f.Properties, maxNesting) {
		return f, f.errorFor(errTooDeep())
	}
	sum.shapes.expansion = r.opts.limits.Expansion
	f, err := r.inlineFeature(f, &sum)
	if err != nil {
		return f, err
	}
	if err := r.reportRepair(cmp.Or(sum.repair, sum.shapes.repair), f.ID); err != nil || r.reprojector == nil {
		return f, err
	}
	return r.reprojector.reprojected(f)
}

// reportRepair warns of a repair, if there is one, or returns it under Strict.
func (r *Resolver) reportRepair(repair error, featureID string) error {
	if r.opts.strict {
		return repair
	}
	if repair != nil {
		r.opts.notify(&Error{FeatureID: featureID, Err: repair})
	}
	return nil
}

// inlineFeature returns a copy of f with its links replaced, and adds their targets to sum.
func (r *Resolver) inlineFeature(f *Feature, sum *inlining) (_ *Feature, err error) {
	needed := boundaryClass(f)
	f = new(*f)
	f.Properties = slices.Clone(f.Properties)
	for i := 0; i < len(f.Properties) && err == nil; i++ {
		p := &f.Properties[i]
		p.Value, err = r.inlineValue(p, sum)
		if err == nil && p.Value.Kind() == KindLink {
			p.Value = r.withShape(p, needed, sum)
			err = r.withinLimit(p.Value.Href(), sum.size)
		}
	}
	return f, err
}

// inlineValue returns the value of p with its links replaced.
func (r *Resolver) inlineValue(p *Property, sum *inlining) (_ Value, err error) {
	v := p.Value
	switch v.Kind() {
	case KindGeometry, KindLink:
		return r.inlineGeometryValue(p, sum)
	case KindNested:
		inner, err := r.inlineFeature(&Feature{Type: p.Name, Properties: v.Properties()}, sum)
		return Nested(inner.Properties...), err
	case KindObjects:
		objects := slices.Clone(v.Objects())
		for i := 0; i < len(objects) && err == nil; i++ {
			objects[i], err = r.inlineFeature(objects[i], sum)
		}
		return Objects(objects...), err
	}
	return v, nil
}

// inlineGeometryValue is inlineValue for a geometry, or for a link, which may lead to one.
func (r *Resolver) inlineGeometryValue(p *Property, sum *inlining) (Value, error) {
	g, href := p.Value.Geometry(), p.Value.Href()
	if g != nil {
		href = g.head().href
	}
	var result inlined
	if g != nil && href == "" {
		result = r.inline(g, 0)
	} else {
		found := r.linkedFrom(p, href)
		if found.geometry == nil {
			return p.Value, nil
		}
		result = found.in.complete(href, found.geometry, 0)
	}
	if sum.allowsGaps && r.isAboutMissingPart(result.err) {
		return p.Value, nil
	}
	sum.add(result)
	err := cmp.Or(result.err, r.withinLimit(href, sum.size))
	if err != nil {
		return p.Value, err
	}
	if href != "" {
		return GeometryValue(directedAs(g, result.geometry)), nil
	}
	return GeometryValue(result.geometry), nil
}

// isAboutMissingPart reports whether an error is about a link that leads to no geometry, and not about a cycle,
// a limit or a target that does not fit.
func (r *Resolver) isAboutMissingPart(err error) bool {
	link, isLink := errors.AsType[*LinkError](err)
	_, isLimit := errors.AsType[*LimitError](err)
	return isLink && !isLimit && r.linkedFrom(&Property{}, link.Href).geometry == nil
}

// linkedFrom returns the geometry that a property refers to, by a link or by a geometry that is only a reference.
// It has none if the property should stay as it is.
func (r *Resolver) linkedFrom(p *Property, href string) linkedGeometry {
	class := wantedClass(p)
	if g := p.Value.Geometry(); g != nil {
		class = familyOf(g, GML32)
	}
	if class == "" {
		t, in, err := r.find(href)
		if err != nil {
			return linkedGeometry{}
		}
		return linkedGeometry{geometry: t.value.Geometry(), in: in}
	}
	found, err := r.findGeometry(href, func(g Geometry) bool { return allows(class, g, GML32) })
	if errors.Is(err, errNoGeometry) { // a property can hold any class, whatever its name asks for
		found, _ = r.findGeometry(href, func(Geometry) bool { return true })
	}
	return found
}

// directedAs returns a target in the direction that the reference to it asks for.
func directedAs(reference, target Geometry) Geometry {
	if reference != nil && detailOf(reference).Reversed {
		return oriented(target, reference.head().id)
	}
	return target
}

// withinLimit returns an error if targets of this size are too much more than all the geometry that was read.
func (r *Resolver) withinLimit(href string, size int64) error {
	if most := r.opts.limits.Expansion; size-*r.held > most {
		return &LinkError{href, &LimitError{"Expansion", most}}
	}
	return nil
}

// complete returns a link's target with its own links replaced. Each is worked out once, however many links lead to it.
func (r *Resolver) complete(href string, g Geometry, depth int) inlined {
	if depth > r.opts.limits.Depth {
		return inlined{err: &LinkError{href, r.opts.limits.depthError()}}
	}
	if known := r.resolved[g]; known != nil {
		return *known
	}
	r.resolved[g] = &inlined{err: &LinkError{href, errCycle}} // for any link that leads back here meanwhile
	result := r.inline(g, depth+1)
	result.size += sizeOf(g)
	r.resolved[g] = &result
	if result.err != nil {
		delete(r.resolved, g) // its target may be added yet
	}
	return result
}

// inline replaces the links in a geometry. The size is that of the targets.
func (r *Resolver) inline(g Geometry, depth int) inlined {
	in := partInliner{resolver: r, depth: depth}
	in.geometry = rewrite(g, in.replace)
	return in.inlined
}

// partInliner replaces the links among the parts of one geometry. After an error it leaves the rest as they are.
type partInliner struct {
	resolver *Resolver
	depth    int // how many links led to the geometry
	inlined      // so far
}

// take returns the geometry that a link leads to, or none if there is an error. It is one if the geometry does not fit.
func (in *partInliner) take(href string, fits func(Geometry) bool) linkedGeometry {
	if in.err != nil {
		return linkedGeometry{}
	}
	found, err := in.resolver.findGeometry(href, fits)
	if err != nil {
		in.err = &LinkError{href, err}
		return linkedGeometry{}
	}
	result := found.in.complete(href, found.geometry, in.depth)
	in.add(result)
	in.err = cmp.Or(result.err, in.resolver.withinLimit(href, in.size))
	if in.err != nil {
		return linkedGeometry{}
	}
	if !fits(result.geometry) {
		in.err = &LinkError{href, fmt.Errorf("its target, a %s, cannot stand in its place", result.geometry.class())}
		return linkedGeometry{}
	}
	found.geometry = result.geometry
	return found
}

// noteRepair remembers that targets were changed to make them fit.
func (in *partInliner) noteRepair(cause error) {
	in.repair = cmp.Or(in.repair, cause)
}

// target returns the geometry that a part refers to, or the part itself if there is an error.
func (in *partInliner) target(part, parent Geometry) Geometry {
	href := part.head().href
	found := in.take(href, func(g Geometry) bool { return fitsIn(parent, g) })
	if found.geometry == nil {
		return part
	}
	if hasRings(parent) { // the target is the one member of a ring, and has to meet itself
		ring := curveChain{members: []curveMember{{line: found.geometry, href: href, ofFeature: found.ofFeature}}, ring: true}
		if _, err := ring.lines(in.noteRepair); err != nil {
			in.err = err
			return part
		}
	}
	return directedAs(part, found.geometry)
}

// replace returns what stands in the place of a part.
func (in *partInliner) replace(part, parent Geometry) Geometry {
	if part.head().href != "" {
		return in.target(part, parent)
	}
	hasLinks := func(s Segment) bool { return s.Href != "" || s.PointHrefs != nil }
	curve, ok := part.(*Curve)
	if !ok || !slices.ContainsFunc(curve.Segments, hasLinks) {
		return part
	}
	line, err := in.segments(curve, hasRings(parent) || detailOf(curve).Class == "Ring")
	in.err = cmp.Or(in.err, err)
	if in.err != nil {
		return part
	}
	return line
}

func hasRings(g Geometry) bool {
	switch g.(type) {
	case *Polygon, *CurvePolygon:
		return true
	}
	return false
}

// fitsIn reports whether g may be a part of parent.
func fitsIn(parent, g Geometry) bool {
	switch {
	case parent == nil:
		return true
	case hasRings(parent):
		return classNamed("Ring").holds(g)
	}
	return classOf(parent, GML32).holds(g)
}

// segments joins the segments of a curve anew, with the curves and points that they refer to.
func (in *partInliner) segments(curve *Curve, ring bool) (Geometry, error) {
	h := curve.head()
	c := curveChain{ring: ring}
	for _, s := range curve.Segments {
		if s.Href == "" {
			c.members = append(c.members, curveMember{line: &Curve{Segments: []Segment{in.points(s, curve)}}})
			continue
		}
		found := in.take(s.Href, func(g Geometry) bool { return classNamed("Ring").holds(g) && canJoinSRS(curve, g) })
		line := found.geometry
		if line == nil {
			return curve, nil
		}
		h.srs = cmp.Or(h.srs, line.head().srs)
		if s.Reversed {
			line = reverse(line)
		}
		c.members = append(c.members, curveMember{line: withHead(line, header{}), href: s.Href, ofFeature: found.ofFeature})
	}
	c.srs = h.srs
	members, err := c.lines(in.noteRepair)
	if err != nil {
		return curve, err
	}
	detail := detailOf(curve)
	detail.pieces = nil // they counted the segments as they were
	h.detail = detail.orNil()
	line, _, err := join(h, members)
	return line, err
}

// points returns a segment of a curve with the positions of the points that it refers to among its own.
func (in *partInliner) points(s Segment, curve *Curve) Segment {
	if s.PointHrefs == nil {
		return s
	}
	stated := s.Coords
	all := Coords{Dim: stated.Dim}
	fits := func(g Geometry) bool {
		point, ok := g.(*Point)
		if !ok || point.Coords.Len() != 1 {
			return false
		}
		sameDim := all.Dim == 0 || all.Dim == point.Coords.Dim
		return sameDim && canJoinSRS(curve, point)
	}
	for _, href := range s.PointHrefs {
		if href == "" {
			n := min(stated.Dim, len(stated.Flat))
			all.Flat = append(all.Flat, stated.Flat[:n]...)
			stated.Flat = stated.Flat[n:]
		} else if point, ok := in.take(href, fits).geometry.(*Point); ok {
			all.Dim = point.Coords.Dim
			all.Flat = append(all.Flat, point.Coords.Flat...)
		}
	}
	s.Coords = all
	s.PointHrefs = nil
	return s
}

// canJoinSRS reports whether the SRS of a target lets it become a part of a curve. A line has one, so
// here a target cannot keep another.
func canJoinSRS(curve *Curve, target Geometry) bool {
	srs := target.head().srs
	return srs == "" || curve.SRSName == "" || sameSRS(srs, curve.SRSName)
}
