// This file finds the target of a link, in its own document or in another.

package gml

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/gml/gml/internal/uri"
)

// find returns a link's target as it was read, with the resolver and the id that it has there.
func (r *Resolver) find(href string) (v Value, in *Resolver, id string, err error) {
	if v := r.targets[href]; v.data != nil && uri.IsAbsolute(href) { // by rdf:about or gml:identifier
		return v, r, href, nil
	}
	location, fragment, _ := strings.Cut(strings.TrimSpace(href), "#")
	in = r
	if location != "" {
		if in = r.document(location); in.failed != nil {
			return v, nil, "", in.failed
		}
	}
	id, _ = uri.LocalID("#" + fragment)
	if v = in.targets[id]; v.data == nil { // a URI may escape what the id has plain
		if plain, err := url.PathUnescape(id); err == nil {
			id = plain
			v = in.targets[id]
		}
	}
	if v.data == nil {
		err = errDangling
	}
	return v, in, id, err
}

// document returns the resolver of another document, which it opens the first time. If it cannot, the result has failed.
func (r *Resolver) document(location string) *Resolver {
	if r.open == nil {
		return &Resolver{failed: errRemote}
	}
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
		other.targets[""] = cmp.Or(GeometryValue(f.bareGeometry()), Objects(f))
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
	location = base.ResolveReference(reference).String()
	baseIsRelative := !base.IsAbs() && !strings.HasPrefix(r.base, "/")
	if baseIsRelative { // ResolveReference starts every path at the root
		return strings.TrimPrefix(location, "/")
	}
	return location
}
