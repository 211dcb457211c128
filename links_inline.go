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
	err      error
}

// Inline returns f with each link to a geometry, or to a part of one, replaced with its target. It changes
// nothing that it was given, and shares what it can.
//
// A property that links to a feature, or to nothing known, stays a link. A part of a geometry that cannot
// be found is a [*LinkError], and so are links that would multiply the geometries beyond Limits.Expansion.
func (r *Resolver) Inline(f *Feature) (*Feature, error) {
	var size int64
	return r.inlineFeature(f, &size)
}

// inlineFeature returns a copy of f with its links replaced, and adds the bytes of their targets to size.
func (r *Resolver) inlineFeature(f *Feature, size *int64) (_ *Feature, err error) {
	f = new(*f)
	f.Properties, err = r.inlineProperties(f.Properties, size)
	return f, err
}

func (r *Resolver) inlineProperties(properties []Property, size *int64) (_ []Property, err error) {
	properties = slices.Clone(properties)
	for i := 0; i < len(properties) && err == nil; i++ {
		properties[i].Value, err = r.inlineValue(properties[i].Value, size)
	}
	return properties, err
}

func (r *Resolver) inlineValue(v Value, size *int64) (_ Value, err error) {
	switch v.Kind() {
	case KindGeometry, KindLink:
		return r.inlineGeometryValue(v, size)
	case KindNested:
		inner, err := r.inlineProperties(v.Properties(), size)
		return Nested(inner...), err
	case KindObjects:
		objects := slices.Clone(v.Objects())
		for i := 0; i < len(objects) && err == nil; i++ {
			objects[i], err = r.inlineFeature(objects[i], size)
		}
		return Objects(objects...), err
	}
	return v, nil
}

// inlineGeometryValue is inlineValue for a geometry, or for a link, which may lead to one.
func (r *Resolver) inlineGeometryValue(v Value, size *int64) (Value, error) {
	g, href := v.Geometry(), v.Href()
	if g != nil {
		href = g.head().href
	}
	if href != "" {
		if target, _, _, _ := r.find(href); target.Kind() != KindGeometry {
			return v, nil
		}
		if g == nil {
			g = &GeometryCollection{Href: href} // any class would do: its target replaces it
		}
	}
	result := r.inline(g, 0)
	*size += result.size
	return GeometryValue(result.geometry), cmp.Or(result.err, r.withinLimit(href, *size))
}

// withinLimit returns an error if targets of this size are too much more than all the geometry that was read.
func (r *Resolver) withinLimit(href string, size int64) error {
	if most := r.opts.limits.Expansion; size-*r.held > most {
		return &LinkError{href, &LimitError{"Expansion", most}}
	}
	return nil
}

// follow returns the geometry that a link refers to. Each is worked out once, however many links lead to it.
func (r *Resolver) follow(href string, depth int) *inlined {
	v, in, id, err := r.find(href)
	switch {
	case err != nil:
	case v.Kind() != KindGeometry:
		err = errors.New("its target is no geometry")
	case depth > r.opts.limits.Depth:
		err = &LimitError{"Depth", int64(r.opts.limits.Depth)}
	case in.resolved[id] != nil:
		return in.resolved[id]
	default:
		in.resolved[id] = &inlined{err: &LinkError{href, errCycle}} // for any link that leads back here meanwhile
		result := in.inline(v.Geometry(), depth+1)
		result.size += sizeOf(v.Geometry())
		in.resolved[id] = &result
		if result.err != nil {
			delete(in.resolved, id) // its target may be added yet
		}
		return &result
	}
	return &inlined{err: &LinkError{href, err}}
}

// inline replaces the links in a geometry. The size is that of the targets.
func (r *Resolver) inline(g Geometry, depth int) inlined {
	in := partInliner{resolver: r, depth: depth}
	g = rewrite(g, in.replace)
	return inlined{geometry: g, size: in.size, err: in.err}
}

// partInliner replaces the links among the parts of one geometry. After an error it leaves the rest as they are.
type partInliner struct {
	resolver *Resolver
	depth    int   // how many links led to the geometry
	size     int64 // of the targets so far
	err      error
}

// take returns the target of a link, or nil if there is an error. It is one if the target does not fit.
func (in *partInliner) take(href string, fits func(Geometry) bool) Geometry {
	if in.err != nil {
		return nil
	}
	target := in.resolver.follow(href, in.depth)
	in.size += target.size
	in.err = cmp.Or(target.err, in.resolver.withinLimit(href, in.size))
	if in.err != nil {
		return nil
	}
	if !fits(target.geometry) {
		in.err = &LinkError{href, fmt.Errorf("its target, a %s, cannot stand in its place", target.geometry.class())}
		return nil
	}
	return target.geometry
}

// replace returns what stands in the place of a part.
func (in *partInliner) replace(part, parent Geometry) Geometry {
	if href := part.head().href; href != "" {
		target := in.take(href, func(target Geometry) bool { return fitsIn(parent, target) })
		if target != nil && detailOf(part).Reversed {
			target = oriented(target, part.head().id)
		}
		return cmp.Or(target, part)
	}
	hasLinks := func(s Segment) bool { return s.Href != "" || s.PointHrefs != nil }
	curve, ok := part.(*Curve)
	if !ok || !slices.ContainsFunc(curve.Segments, hasLinks) {
		return part
	}
	line, err := in.segments(curve)
	in.err = cmp.Or(in.err, err)
	if in.err != nil {
		return part
	}
	return line
}

// fitsIn reports whether g may be a part of parent.
func fitsIn(parent, g Geometry) bool {
	switch parent.(type) {
	case nil:
		return true
	case *Polygon, *CurvePolygon:
		return classNamed("Ring").holds(g)
	}
	return classOf(parent, GML32).holds(g)
}

// segments joins the segments of a curve anew, with the curves and points that they refer to.
func (in *partInliner) segments(curve *Curve) (Geometry, error) {
	h := curve.head()
	var members []Geometry
	for _, s := range curve.Segments {
		if s.Href == "" {
			members = append(members, &Curve{Segments: []Segment{in.points(s, curve)}})
			continue
		}
		target := in.take(s.Href, func(g Geometry) bool { return classNamed("Ring").holds(g) && canJoinSRS(curve, g) })
		if target == nil {
			return curve, nil
		}
		h.srs = cmp.Or(h.srs, target.head().srs)
		if s.Reversed {
			target = reverse(target)
		}
		members = append(members, withHead(target, header{}))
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
		} else if point, ok := in.take(href, fits).(*Point); ok {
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
