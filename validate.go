// This file holds Validate, and what it remembers as the reader goes.

package gml

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
)

// Validate yields every fault of a document, each with its place. A valid document yields none.
//
// The faults are all that the decoder would refuse or repair, and breaches of the specifications' other rules:
// content that the DTDs of GML 1.0 or the schemas of GML 2 forbid, a missing SRS,
// Box corners out of order, parts in several SRSs, a geometry of the wrong class for its property, repeated ids,
// dangling links within the document, bounds that are missing or too small, polygons that are not valid, and
// topology whose faces do not close, whose curves miss their nodes, or whose co-boundaries differ from its boundaries.
// With a [*Schema] they include unknown, missing, misplaced and mistyped properties. Malformed XML is the last fault.
//
// This is not a general XSD validator. It does not refuse unknown attributes, or hold positions against their SRS.
// Memory grows with the number of ids.
func Validate(r io.Reader, opts ...Option) iter.Seq[*Error] {
	return func(yield func(*Error) bool) {
		d := NewDecoder(r, opts...)
		c := &checker{linkChecks: newLinkChecks(), failed: -1}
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
		c.reportTopology(d.opts.warn)
	}
}

// checker holds what validation remembers. It is the reader's observer.
type checker struct {
	linkChecks
	topologyChecks
	open       []*checkedCollection
	lastBounds place
	namesGML3  bool  // the root says that its schema is of GML 3
	failed     int64 // offset of the last fault that left a geometry incomplete
}

// fault reports a fault, unless the XML is malformed, which may be its cause.
func (c *checker) fault(r *reader, at place, format string, args ...any) {
	if r.s.Err() == nil {
		r.warn(r.errorAt(at, fmt.Errorf(format, args...)))
	}
}

func (c *checker) broken(at place) { c.failed = max(c.failed, at.offset) }

// isBroken reports whether a fault in an element has been reported, so that more would only follow from that.
func (c *checker) isBroken(at place) bool { return c.failed >= at.offset }

func (c *checker) root(r *reader) {
	for _, a := range r.s.Attrs {
		if a.Name.XML.Space == xsiSpace && strings.Contains(string(a.Value), "gml/3.") {
			c.namesGML3 = true
		}
	}
}

// dialect returns the dialect whose rules hold. GML 2 and 3.1 share a namespace and many names, and GML 3 allows
// more, so anything that speaks for GML 3 counts.
func (c *checker) dialect(r *reader) Dialect {
	shown := dialectShown(r.seen)
	switch {
	case shown == Profile3 && r.seen&(showsGML3|showsGML32) != 0: // such as GeoRSS in RSS 1.0
		return GML31
	case shown != GML2:
		return shown
	case c.namesGML3 || r.opts.schema != nil && r.opts.schema.Dialect == GML31:
		return GML31
	case r.seen&showsGML2 == 0 && isResponseAfterWFS1(r):
		return GML31
	}
	return GML2
}

// isResponseAfterWFS1 reports whether the document has attributes that WFS 1.0, which is for GML 2, lacks.
func isResponseAfterWFS1(r *reader) bool {
	return attrValue(r.rootAttrs, "numberOfFeatures") != "" || attrValue(r.rootAttrs, "timeStamp") != ""
}
