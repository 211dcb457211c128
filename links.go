package gml

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/gml/gml/internal/uri"
)

// Resolver follows links: xlink:href and RDF's resource. It knows the features and geometries that it has been
// given, so a link may point forward, and links may form cycles. It is not safe for concurrent use.
//
// With a document in memory, call [Resolver.AddDocument]. With a stream that can be read again, call
// [Resolver.Note] in one pass and [Resolver.AddNoted] in the next, which keeps only the geometries that are referred to.
type Resolver struct {
	open   func(url string) (*Document, error)
	opts   *options
	base   string
	others map[string]*Resolver // by URL, shared with them
	failed error                // why the document could not be opened

	targets  map[string]Value // absent for an id that is noted and has not come
	noted    []string
	resolved map[string]*inlined
	held     *int64 // bytes of geometry, in all documents
}

// inlined is a geometry with its links replaced.
type inlined struct {
	geometry Geometry
	size     int64
	err      error
}

var (
	errRemote = errors.New("it is in another document, and no function to open one was given")
	errCycle  = errors.New("the geometry is a part of itself")
)

// NewResolver returns an empty resolver. Other documents come only through open, which may be nil. It is called
// once for each, with the href less its fragment. Of the options, [Limits] applies.
func NewResolver(open func(url string) (*Document, error), opts ...Option) *Resolver {
	return &Resolver{
		open: open, opts: newOptions(opts), others: map[string]*Resolver{},
		targets: map[string]Value{}, resolved: map[string]*inlined{}, held: new(int64),
	}
}

// AddDocument makes everything in a document a possible target.
func (r *Resolver) AddDocument(doc *Document) {
	for _, root := range doc.Roots {
		eachItem(root, func(item Item) bool {
			switch {
			case item.Feature != nil:
				r.Add(item.Feature)
			case item.End:
				r.Add(&item.Collection.Feature)
			default:
				r.note(item.Href)
			}
			return true
		})
	}
}

// Add makes f, the objects in it, and their geometries and the parts of those possible targets.
// Of two with one id, the first is taken.
func (r *Resolver) Add(f *Feature) {
	r.Note(f)
	r.index(f, true)
}

// Note remembers the links within the document that f has, and reports whether there are any.
func (r *Resolver) Note(f *Feature) (found bool) {
	eachProperty(f.Properties, func(p *Property) bool {
		if g := p.Value.Geometry(); g != nil {
			walk(g, func(g Geometry) {
				found = r.note(g.head().href) || found
				if curve, ok := g.(*Curve); ok {
					for _, s := range curve.Segments {
						for _, href := range append([]string{s.Href}, s.PointHrefs...) {
							found = r.note(href) || found
						}
					}
				}
			})
		} else if p.Value.Kind() == KindLink {
			found = r.note(p.Value.text) || found
		}
		return true
	})
	return found
}

func (r *Resolver) note(href string) bool {
	if href == "" {
		return false
	}
	id, local := uri.LocalID(href)
	if _, known := r.targets[id]; local && !known {
		id = strings.Clone(id)
		r.targets[id], r.noted = Value{}, append(r.noted, id)
	}
	return local
}

// AddNoted is like Add, but keeps only the geometries that a noted link refers to. Of a feature that one refers to, it remembers only that it exists.
func (r *Resolver) AddNoted(f *Feature) { r.index(f, false) }

func (r *Resolver) index(f *Feature, every bool) {
	put := func(id string, v Value) {
		if old, noted := r.targets[id]; id != "" && old.data == nil && (every || noted) {
			if !every && v.Kind() == KindObjects {
				v = Nil()
			}
			r.targets[id] = v
			*r.held += sizeOf(v.Geometry())
		}
	}
	var geometry func(g Geometry)
	geometry = func(g Geometry) {
		if isNil(g) {
			return
		}
		put(g.head().id, GeometryValue(g))
		if d := detailOf(g); d.Reversed {
			g = oriented(g, "")
			put(d.baseID, GeometryValue(g))
		} else {
			put(d.baseID, GeometryValue(g))
		}
		if members := split(g); members != nil {
			visitAll(members, geometry)
		} else {
			eachPart(g, geometry)
		}
	}
	object := func(f *Feature) {
		put(f.ID, Objects(f))
		put(get(f.Properties, "identifier").token(), Objects(f))
		geometry(f.Bounds)
	}
	object(f)
	eachProperty(f.Properties, func(p *Property) bool {
		put(attrValue(p.Attrs, "id"), Nested(*p))
		geometry(p.Value.Geometry())
		for _, inner := range p.Value.Objects() {
			object(inner)
		}
		return true
	})
}

// sizeOf returns about how many bytes a geometry takes to hold.
func sizeOf(g Geometry) (size int64) {
	walk(g, func(g Geometry) {
		if size += 64; coordsOf(g) != nil {
			size += 8 * int64(len(coordsOf(g).Flat))
		} else if curve, ok := g.(*Curve); ok {
			for _, s := range curve.Segments {
				size += 128 + 8*int64(len(s.Coords.Flat))
			}
		}
	})
	return size
}

// Dangling returns the links within the document that lead nowhere, each once, in the order that they came.
func (r *Resolver) Dangling() (hrefs []string) {
	for _, id := range r.noted {
		if r.targets[id].data == nil {
			hrefs = append(hrefs, "#"+id)
		}
	}
	return hrefs
}

// find returns a link's target as it was read, with the resolver and the id that it has there.
func (r *Resolver) find(href string) (v Value, in *Resolver, id string, err error) {
	if v := r.targets[href]; v.data != nil && uri.IsAbsolute(href) { // by rdf:about or gml:identifier
		return v, r, href, nil
	}
	location, fragment, _ := strings.Cut(strings.TrimSpace(href), "#")
	if in = r; location != "" {
		if in = r.document(location); in.failed != nil {
			return v, nil, "", in.failed
		}
	}
	id, _ = uri.LocalID("#" + fragment)
	if v = in.targets[id]; v.data == nil {
		if plain, err := url.PathUnescape(id); err == nil {
			v, id = in.targets[plain], plain
		}
	}
	if v.data == nil {
		err = errDangling
	}
	return v, in, id, err
}

func (r *Resolver) document(location string) *Resolver {
	if r.open == nil {
		return &Resolver{failed: errRemote}
	}
	if base, err := url.Parse(r.base); err == nil && r.base != "" && !uri.IsAbsolute(location) {
		if ref, err := url.Parse(location); err == nil {
			location = base.ResolveReference(ref).String()
			if !base.IsAbs() && !strings.HasPrefix(r.base, "/") {
				location = strings.TrimPrefix(location, "/")
			}
		}
	}
	other := r.others[location]
	if other == nil {
		other = NewResolver(r.open)
		other.opts, other.base, other.others, other.held, r.others[location] = r.opts, location, r.others, r.held, other
		var doc *Document
		if doc, other.failed = r.open(location); other.failed == nil && doc != nil {
			other.AddDocument(doc)
			if f, err := onlyFeature(oneRoot(doc.Roots)); err == nil { // for a link with no fragment
				other.targets[""] = cmp.Or(GeometryValue(f.bareGeometry()), Objects(f))
			}
		}
	}
	return other
}

// Resolve returns what a link refers to: a feature, as a value of [KindObjects], or a geometry, with the links
// among its parts replaced. A geometry keeps its own SRS. The error is a [*LinkError].
func (r *Resolver) Resolve(href string) (Value, error) {
	v, _, _, err := r.find(href)
	if err != nil {
		return Value{}, &LinkError{href, err}
	} else if v.Kind() != KindGeometry {
		return v, nil
	}
	target := r.follow(href, 0)
	return GeometryValue(target.geometry), target.err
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

func (r *Resolver) inlineFeature(f *Feature, size *int64) (_ *Feature, err error) {
	f = new(*f)
	f.Properties, err = r.inlineProperties(f.Properties, size)
	return f, err
}

func (r *Resolver) inlineProperties(properties []Property, size *int64) (_ []Property, err error) {
	properties = slices.Clone(properties)
	for i := 0; i < len(properties) && err == nil; i++ {
		p := &properties[i]
		g, href := p.Value.Geometry(), p.Value.Href()
		if g != nil {
			href = g.head().href
		}
		if href != "" {
			if target, _, _, _ := r.find(href); target.Kind() != KindGeometry {
				continue
			} else if g == nil {
				g = &GeometryCollection{Href: href}
			}
		}
		switch p.Value.Kind() {
		case KindGeometry, KindLink:
			result := r.inline(g, 0)
			*size += result.size
			p.Value, err = GeometryValue(result.geometry), cmp.Or(result.err, r.withinLimit(href, *size))
		case KindNested:
			var inner []Property
			inner, err = r.inlineProperties(p.Value.Properties(), size)
			p.Value = Nested(inner...)
		case KindObjects:
			objects := slices.Clone(p.Value.Objects())
			for j := 0; j < len(objects) && err == nil; j++ {
				objects[j], err = r.inlineFeature(objects[j], size)
			}
			p.Value = Objects(objects...)
		}
	}
	return properties, err
}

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
		in.resolved[id] = &inlined{err: &LinkError{href, errCycle}}
		result := in.inline(v.Geometry(), depth+1)
		result.size += sizeOf(v.Geometry())
		if in.resolved[id] = &result; result.err != nil {
			delete(in.resolved, id) // its target may be added yet
		}
		return &result
	}
	return &inlined{err: &LinkError{href, err}}
}

// inline replaces the links in a geometry. The size is that of the targets.
func (r *Resolver) inline(g Geometry, depth int) (result inlined) {
	take := func(href string, fits func(Geometry) bool) Geometry {
		if result.err != nil {
			return nil
		}
		target := r.follow(href, depth)
		result.size += target.size
		if result.err = cmp.Or(target.err, r.withinLimit(href, result.size)); result.err == nil && !fits(target.geometry) {
			result.err = &LinkError{href, fmt.Errorf("its target, a %s, cannot stand in its place", target.geometry.class())}
		}
		if result.err != nil {
			return nil
		}
		return target.geometry
	}
	result.geometry = rewrite(g, func(part, parent Geometry) Geometry {
		if href := part.head().href; href != "" {
			target := take(href, func(target Geometry) bool { return fitsIn(parent, target) })
			if target != nil && detailOf(part).Reversed {
				target = oriented(target, part.head().id)
			}
			return cmp.Or(target, part)
		}
		curve, ok := part.(*Curve)
		if !ok || !slices.ContainsFunc(curve.Segments, func(s Segment) bool { return s.Href != "" || s.PointHrefs != nil }) {
			return part
		}
		line, err := inlineSegments(curve, take)
		if result.err = cmp.Or(result.err, err); result.err != nil {
			return part
		}
		return line
	})
	return result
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

func inlineSegments(curve *Curve, take func(href string, fits func(Geometry) bool) Geometry) (Geometry, error) {
	// A line has one SRS, so here a target cannot keep another.
	sameSystem := func(g Geometry) bool {
		return g.head().srs == "" || curve.SRSName == "" || sameSRS(g.head().srs, curve.SRSName)
	}
	h := curve.head()
	var members []Geometry
	for _, s := range curve.Segments {
		if s.Href != "" {
			target := take(s.Href, func(g Geometry) bool { return classNamed("Ring").holds(g) && sameSystem(g) })
			if target == nil {
				return curve, nil
			} else if h.srs = cmp.Or(h.srs, target.head().srs); s.Reversed {
				target = reverse(target)
			}
			members = append(members, withHead(target, header{}))
			continue
		}
		stated := s.Coords
		if s.PointHrefs != nil {
			s.Coords = Coords{Dim: stated.Dim}
		}
		for _, href := range s.PointHrefs {
			position := stated.Flat[:min(stated.Dim, len(stated.Flat))]
			if href == "" {
				stated.Flat = stated.Flat[len(position):]
			} else if point, ok := take(href, func(g Geometry) bool {
				point, ok := g.(*Point)
				return ok && point.Coords.Len() == 1 && point.Coords.Dim == cmp.Or(s.Coords.Dim, point.Coords.Dim) && sameSystem(g)
			}).(*Point); ok {
				position, s.Coords.Dim = point.Coords.Flat, point.Coords.Dim
			}
			s.Coords.Flat = append(s.Coords.Flat, position...)
		}
		s.PointHrefs = nil
		members = append(members, &Curve{Segments: []Segment{s}})
	}
	d := detailOf(curve)
	d.pieces = nil
	h.detail = d.orNil()
	line, _, err := join(h, members)
	return line, err
}
