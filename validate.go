// This file holds Validate, what it remembers as the reader goes, and its checks of ids and links.

package gml

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/gml/gml/internal/uri"
)

// Validate yields every fault of a document, each with its place. A valid document yields none.
//
// The faults are all that the decoder would refuse or repair, and breaches of the specifications' other rules:
// Box corners out of order, parts in several SRSs, a geometry of the wrong class for its property, repeated ids,
// dangling links within the document, bounds that are missing or too small, and polygons that are not valid.
// With a [*Schema] they include unknown, missing, misplaced and mistyped properties. Malformed XML is the last fault.
//
// This is not a general XSD validator. Memory grows with the number of ids.
func Validate(r io.Reader, opts ...Option) iter.Seq[*Error] {
	return func(yield func(*Error) bool) {
		d := NewDecoder(r, opts...)
		c := &checker{ids: map[string]bool{}, classes: map[string]string{}, links: map[string]*Error{}, failed: -1}
		more := true
		d.opts.strict = false
		d.opts.skipInvalid = false
		d.opts.skipCoordinates = false
		d.opts.warn = func(fault *Error) { more = more && yield(fault) }
		d.r.check = c
		for more && d.take() != nil {
		}
		if fault, failed := errors.AsType[*Error](d.failure()); failed {
			d.opts.warn(fault)
			return
		}
		c.reportLinks(d.opts.warn)
	}
}

// checker holds what validation remembers. It is the reader's observer.
type checker struct {
	ids     map[string]bool
	links   map[string]*Error // the first reference to each id that had not come yet
	linked  []string          // the keys of links, in order
	classes map[string]string // of the geometries that have an id
	typed   []typedLink
	open    []*checkedCollection
	failed  int64 // offset of the last fault that left a geometry incomplete
}

// typedLink is a link from one of GML's geometry properties, with the fault that it is if its target is of another class.
type typedLink struct {
	id, class string
	fault     *Error
}

// fault reports a fault, unless the XML is malformed, which may be its cause.
func (c *checker) fault(r *reader, at place, format string, args ...any) {
	if r.s.Err() == nil {
		r.warn(r.errorAt(at, fmt.Errorf(format, args...)))
	}
}

func (c *checker) broken(at place) { c.failed = max(c.failed, at.offset) }

func (c *checker) id(r *reader, id string) {
	if c.ids[id] && id != "" {
		c.fault(r, r.here(), "the id %q is repeated", id)
	}
	c.ids[strings.Clone(id)] = true
}

func (c *checker) link(r *reader, href string) {
	id, local := uri.LocalID(href)
	if !local || c.ids[id] {
		return
	}
	if c.links[id] == nil {
		c.links[id] = r.errorAt(r.here(), &LinkError{href, errDangling})
		c.linked = append(c.linked, id)
	}
}

// reportLinks reports the links that lead nowhere, or to the wrong thing. Only the end of the document shows those.
func (c *checker) reportLinks(report func(*Error)) {
	for _, id := range c.linked {
		if !c.ids[id] {
			report(c.links[id])
		}
	}
	for _, link := range c.typed {
		if class := c.classes[link.id]; c.ids[link.id] && !link.takes(class) {
			link.fault.Err = fmt.Errorf("%w, but refers to a %s", link.fault.Err, cmp.Or(class, "feature"))
			report(link.fault)
		}
	}
}

// takes reports whether the link may lead to a geometry of some class. A feature has none.
func (l typedLink) takes(class string) bool {
	if l.class == anyClass {
		return class != ""
	}
	return l.class == class
}
