// This file holds the Resolver, and how it comes to know the links in a document.

package gml

import (
	"errors"
	"strings"

	"github.com/gml/gml/internal/uri"
)

// Resolver follows links: xlink:href and RDF's resource. It knows the features and geometries that it has been
// given, so a link may point forward, and links may form cycles. It is not safe for concurrent use.
//
// A link within the document names a gml:id, a plain id, or a gml:identifier with its codeSpace, such as
// "urn:uuid:...". It may be percent-escaped, or be an XPointer that selects by one of those.
//
// With a document in memory, call [Resolver.AddDocument]. With a stream that can be read again, call
// [Resolver.Note] in one pass and [Resolver.AddNoted] in the next, which keeps only the geometries that are referred to.
type Resolver struct {
	open   func(url string) (*Document, error)
	opts   *options
	base   string               // the location of its document, if that came through open
	others map[string]*Resolver // by URL, shared with them
	failed error                // why the document could not be opened

	reprojector *reprojector // nil unless it is asked for

	targets  map[string]*linkTarget // by name
	noted    []string               // the local links, in the order that they came
	resolved map[Geometry]*inlined
	held     *int64 // bytes of geometry, in all documents
}

var (
	errRemote     = errors.New("it is in another document, and no function to open one was given")
	errPointer    = errors.New("only a pointer that selects by an id or an identifier can be followed")
	errNoGeometry = errors.New("its target is no geometry, and has none that can stand in its place")
	errCycle      = errors.New("the geometry is a part of itself")
)

// NewResolver returns an empty resolver. Other documents come only through open, which may be nil. It is called
// once for each, with the href less its fragment. Of the options, [Limits] and [Reproject] apply, and so do [OnWarning] and
// [Strict] where a linked part of a curve does not meet its neighbours, or topology needs a repair.
func NewResolver(open func(url string) (*Document, error), opts ...Option) *Resolver {
	o := newOptions(opts)
	return &Resolver{
		open: open, opts: o, reprojector: o.reprojector(o.projection), others: map[string]*Resolver{},
		targets: map[string]*linkTarget{}, resolved: map[Geometry]*inlined{}, held: new(int64),
	}
}

// AddDocument makes everything in a document a possible target.
func (r *Resolver) AddDocument(doc *Document) {
	if doc == nil {
		return
	}
	for _, root := range doc.Roots {
		eachItemOnce(root, nil, func(item Item) bool {
			switch {
			case item.Feature != nil:
				r.Add(item.Feature)
			case item.End:
				r.Add(&item.Collection.Feature)
			default:
				r.note(item.Href, false)
			}
			return true
		})
	}
}

// Add makes f, the objects in it, and their geometries and the parts of those possible targets.
// Of two with one id, the first is taken.
func (r *Resolver) Add(f *Feature) {
	r.Note(f)
	indexer{r, true}.object(f.loopFree())
}

// Note remembers the links of f that may lead to a geometry within the document, and reports whether there are any.
// They are those that start with "#", and absolute ones where a geometry is wanted: in a part of a geometry, or in
// one of GML's geometry properties. Other absolute links, such as those to code lists, cost nothing.
func (r *Resolver) Note(f *Feature) bool { return r.noteAmong(f.loopFreeProperties()) }

func (r *Resolver) noteAmong(properties []Property) (found bool) {
	for i := range properties {
		p := &properties[i]
		if kind, isOnlyText := p.Value.data.(Kind); !isOnlyText || kind == KindLink {
			found = r.noteIn(p) || found
		}
	}
	return found
}

func (r *Resolver) noteIn(p *Property) (found bool) {
	switch p.Value.Kind() {
	case KindLink:
		found = r.note(p.Value.Href(), wantedClass(p) != "")
		r.notePrimitive(p)
	case KindNested:
		found = r.noteAmong(p.Value.Properties())
	case KindObjects:
		for _, f := range p.Value.Objects() {
			found = r.noteAmong(f.Properties) || found
		}
	case KindGeometry:
		eachPartHref(p.Value.Geometry(), func(href string) { found = r.note(href, true) || found })
	}
	return found
}

// note is Note for one link.
func (r *Resolver) note(href string, wantsGeometry bool) bool {
	if href == "" {
		return false
	}
	local := uri.IsLocal(href)
	if !local && !wantsGeometry {
		return false
	}
	names := uri.Names(href)
	isNew := false
	for _, name := range names {
		t := r.targets[name]
		if t == nil {
			t = &linkTarget{}
			r.targets[strings.Clone(name)] = t // so as not to keep the feature's text alive
		}
		isNew = !t.noted // the last name decides, since every spelling of a link has that one
		t.noted = true
		t.needsShape = t.needsShape || wantsGeometry
	}
	if local && isNew {
		r.noted = append(r.noted, "#"+names[0])
	}
	return names != nil
}

// notePrimitive remembers that the target of a link is needed whole, if it is a primitive of topology.
func (r *Resolver) notePrimitive(p *Property) {
	if directedClass(p.Name) == nil {
		return
	}
	for _, name := range uri.Names(p.Value.Href()) {
		if t := r.targets[name]; t != nil {
			t.needsObject = true
		}
	}
}

// Noted reports whether a link that [Resolver.Note] or [Resolver.Add] has seen refers to an id. It tells a geometry that
// stands among the features only for them to refer to, and that a table should leave out.
func (r *Resolver) Noted(id string) bool {
	t := r.targets[uri.Name(id)]
	return t != nil && t.noted
}

// AddNoted is like Add, but keeps only the geometries that a noted link refers to. Of a feature that one refers to,
// it remembers that it exists, and its geometries if the link wants one. Topology and GML's other own objects are kept whole.
func (r *Resolver) AddNoted(f *Feature) { indexer{r, false}.object(f.loopFree()) }

// Dangling returns the links within the document that lead nowhere, each once, in the order that they came.
// An absolute link is never among them, since its target may be anywhere.
func (r *Resolver) Dangling() (hrefs []string) {
	for _, href := range r.noted {
		if r.lookUp(href) == nil {
			hrefs = append(hrefs, href)
		}
	}
	return hrefs
}

// Resolve returns what a link refers to: a feature, as a value of [KindObjects], or a geometry, with the links
// among its parts replaced. A geometry keeps its own SRS. The error is a [*LinkError].
func (r *Resolver) Resolve(href string) (Value, error) {
	t, in, err := r.find(href)
	if err != nil {
		return Value{}, &LinkError{href, err}
	}
	if t.value.Kind() != KindGeometry {
		return t.value, nil
	}
	result := in.complete(href, t.value.Geometry(), 0)
	if result.err != nil {
		return GeometryValue(result.geometry), result.err
	}
	return GeometryValue(result.geometry), r.reportRepair(result.repair, "")
}
