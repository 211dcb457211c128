// This file finds the target of a link, in its own document or in another.

package gml

import (
	"cmp"
	"net/url"
	"path"
	"strings"

	"github.com/gml/gml/internal/uri"
)

// lookUp returns the target of a link within the document, or nil.
func (r *Resolver) lookUp(href string) *linkTarget {
	for _, name := range uri.Names(href) {
		if t := r.targets[name]; t != nil && t.value.Kind() != KindAbsent {
			return t
		}
	}
	return nil
}

// find returns a link's target, and the resolver of the document that has it.
func (r *Resolver) find(href string) (t *linkTarget, in *Resolver, err error) {
	if t = r.lookUp(href); t != nil {
		return t, r, nil
	}
	location, fragment, _ := strings.Cut(strings.TrimSpace(href), "#")
	in = r
	if location != "" {
		if r.open == nil {
			return nil, nil, errRemote
		}
		if in = r.document(location); in.failed != nil {
			return nil, nil, in.failed
		}
	}
	t = in.targets[""]
	if fragment != "" {
		t = in.lookUp("#" + fragment)
	}
	switch {
	case t != nil:
		return t, in, nil
	case fragment != "" && uri.Names("#"+fragment) == nil:
		return nil, nil, errPointer
	}
	return nil, nil, errDangling
}

// linkedGeometry is the geometry that a link leads to, as it was read.
type linkedGeometry struct {
	geometry  Geometry
	in        *Resolver // of its document
	ofFeature bool
}

// findGeometry returns the target of a link if that is a geometry, and otherwise the first of its geometries that fits.
func (r *Resolver) findGeometry(href string, fits func(Geometry) bool) (linkedGeometry, error) {
	t, in, err := r.find(href)
	if err != nil {
		return linkedGeometry{}, err
	}
	if g := t.value.Geometry(); g != nil {
		return linkedGeometry{geometry: g, in: in}, nil
	}
	search := shapeSearch{fits: fits, seen: map[*linkTarget]bool{}}
	if found := search.in(in, t, 0); found.geometry != nil {
		return found, nil
	}
	return linkedGeometry{}, errNoGeometry
}

// shapeSearch looks for a geometry that can stand for a feature, which may have it by a link in turn.
type shapeSearch struct {
	fits func(Geometry) bool
	seen map[*linkTarget]bool
}

// in searches a target of r that is no geometry itself. The depth is how many links led to it.
func (s shapeSearch) in(r *Resolver, t *linkTarget, depth int) linkedGeometry {
	if s.seen[t] || depth > r.opts.limits.Depth {
		return linkedGeometry{}
	}
	s.seen[t] = true
	for _, p := range r.shapesOf(t) {
		found := linkedGeometry{geometry: p.Value.Geometry(), in: r}
		if found.geometry == nil {
			found = s.through(r, &p, depth)
		}
		if g := s.fitting(found.geometry); g != nil {
			return linkedGeometry{geometry: g, in: found.in, ofFeature: true}
		}
	}
	return linkedGeometry{}
}

// through returns the geometry that a property links to, if any.
func (s shapeSearch) through(r *Resolver, p *Property, depth int) linkedGeometry {
	t, in, err := r.find(p.Value.Href())
	if err != nil {
		return linkedGeometry{}
	}
	g := t.value.Geometry()
	if g == nil && wantedClass(p) != "" {
		return s.in(in, t, depth+1)
	}
	return linkedGeometry{geometry: g, in: in}
}

// fitting returns g or its only member, whichever fits, or nil. Many producers make every geometry a multi geometry.
func (s shapeSearch) fitting(g Geometry) Geometry {
	if isNil(g) {
		return nil
	}
	if s.fits(g) {
		return g
	}
	if members := partsOf(g); len(members) == 1 && classOf(g, GML32).shape.isMulti() {
		return s.fitting(members[0])
	}
	return nil
}

// document returns the resolver of another document, which it opens the first time. If it cannot, the result has failed.
func (r *Resolver) document(location string) *Resolver {
	location = r.locate(location)
	if other := r.others[location]; other != nil {
		return other
	}
	other := NewResolver(r.open)
	other.opts = r.opts
	other.base = location
	other.others = r.others
	other.held = r.held
	r.others[location] = other

	doc, err := r.open(location)
	other.failed = err
	if err != nil || doc == nil {
		return other
	}
	other.AddDocument(doc)
	if f, err := onlyFeature(oneRoot(doc.Roots)); err == nil { // for a link with no fragment
		other.targets[""] = &linkTarget{value: cmp.Or(GeometryValue(f.bareGeometry()), Objects(f))}
	}
	return other
}

// locate makes a location that is relative to this document relative to the first one, as open expects.
func (r *Resolver) locate(location string) string {
	if r.base == "" || uri.IsAbsolute(location) {
		return location
	}
	base, err := url.Parse(r.base)
	if err != nil {
		return location
	}
	reference, err := url.Parse(location)
	if err != nil {
		return location
	}
	resolved := base.ResolveReference(reference).String()
	switch {
	case base.IsAbs() || strings.HasPrefix(r.base, "/"):
		return resolved
	case strings.HasPrefix(location, "/"):
		return location
	}
	// ResolveReference starts every path at the root, and drops the steps that would lead above that.
	folder, _ := path.Split(base.EscapedPath())
	return stepsUp(folder+reference.EscapedPath()) + strings.TrimPrefix(resolved, "/")
}

// stepsUp returns a "../" for each level that a relative path leads above its start.
func stepsUp(relative string) string {
	var steps strings.Builder
	for segment := range strings.SplitSeq(path.Clean(relative), "/") {
		if segment == ".." { // Clean leaves these only in front
			steps.WriteString("../")
		}
	}
	return steps.String()
}
