// This file holds the Resolver, and how it comes to know the links in a document and their targets.

package gml

import (
	"errors"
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
	base   string               // the location of its document, if that came through open
	others map[string]*Resolver // by URL, shared with them
	failed error                // why the document could not be opened

	targets  map[string]Value    // absent for an id that is noted and has not come
	noted    []string            // the ids that links refer to, in the order that they came
	resolved map[string]*inlined // by id
	held     *int64              // bytes of geometry, in all documents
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
	note := func(href string) {
		if r.note(href) {
			found = true
		}
	}
	eachProperty(f.Properties, func(p *Property) bool {
		note(p.Value.Href())
		eachPartHref(p.Value.Geometry(), note)
		return true
	})
	return found
}

// eachPartHref calls visit with the href, empty or not, of g and of every part, segment and point in it.
func eachPartHref(g Geometry, visit func(href string)) {
	walk(g, func(part Geometry) {
		visit(part.head().href)
		curve, ok := part.(*Curve)
		if !ok {
			return
		}
		for _, s := range curve.Segments {
			visit(s.Href)
			for _, href := range s.PointHrefs {
				visit(href)
			}
		}
	})
}

// note remembers a link if it is within the document, and reports whether it is.
func (r *Resolver) note(href string) bool {
	if href == "" {
		return false
	}
	id, local := uri.LocalID(href)
	if _, known := r.targets[id]; local && !known {
		id = strings.Clone(id) // so as not to keep the feature's text alive
		r.targets[id] = Value{}
		r.noted = append(r.noted, id)
	}
	return local
}

// AddNoted is like Add, but keeps only the geometries that a noted link refers to. Of a feature that one refers to,
// it remembers only that it exists.
func (r *Resolver) AddNoted(f *Feature) { r.index(f, false) }

// index makes targets of what is in f: of everything with an id, or only of what a noted link refers to.
func (r *Resolver) index(f *Feature, every bool) {
	r.indexObject(f, every)
	eachProperty(f.Properties, func(p *Property) bool {
		r.put(attrValue(p.Attrs, "id"), Nested(*p), every)
		r.indexGeometry(p.Value.Geometry(), every)
		for _, inner := range p.Value.Objects() {
			r.indexObject(inner, every)
		}
		return true
	})
}

// indexObject is index for the object itself and its bounds, without its properties.
func (r *Resolver) indexObject(f *Feature, every bool) {
	r.put(f.ID, Objects(f), every)
	r.put(get(f.Properties, "identifier").token(), Objects(f), every)
	r.indexGeometry(f.Bounds, every)
}

// indexGeometry is index for a geometry and its parts.
func (r *Resolver) indexGeometry(g Geometry, every bool) {
	if isNil(g) {
		return
	}
	r.put(g.head().id, GeometryValue(g), every)
	detail := detailOf(g)
	if detail.Reversed { // its base, and the parts of that, run as they were written
		g = oriented(g, "")
	}
	r.put(detail.baseID, GeometryValue(g), every)
	indexPart := func(part Geometry) { r.indexGeometry(part, every) }
	if members := split(g); members != nil { // the reader has joined them, but each has its id
		visitAll(members, indexPart)
	} else {
		eachPart(g, indexPart)
	}
}

// put makes v the target of an id that has none yet.
func (r *Resolver) put(id string, v Value, every bool) {
	old, noted := r.targets[id]
	vacant := id != "" && old.data == nil
	wanted := every || noted
	if !vacant || !wanted {
		return
	}
	if !every && v.Kind() == KindObjects { // enough to show that the link does not dangle
		v = Nil()
	}
	r.targets[id] = v
	*r.held += sizeOf(v.Geometry())
}

// sizeOf returns about how many bytes a geometry takes to hold.
func sizeOf(g Geometry) (size int64) {
	const perGeometry, perSegment, perOrdinate = 64, 128, 8
	walk(g, func(part Geometry) {
		size += perGeometry
		if coords := coordsOf(part); coords != nil {
			size += perOrdinate * int64(len(coords.Flat))
		} else if curve, ok := part.(*Curve); ok {
			for _, s := range curve.Segments {
				size += perSegment + perOrdinate*int64(len(s.Coords.Flat))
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

// Resolve returns what a link refers to: a feature, as a value of [KindObjects], or a geometry, with the links
// among its parts replaced. A geometry keeps its own SRS. The error is a [*LinkError].
func (r *Resolver) Resolve(href string) (Value, error) {
	v, _, _, err := r.find(href)
	if err != nil {
		return Value{}, &LinkError{href, err}
	}
	if v.Kind() != KindGeometry {
		return v, nil
	}
	target := r.follow(href, 0)
	return GeometryValue(target.geometry), target.err
}
