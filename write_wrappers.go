// This file writes the wrappers around features. GML 2 and 3 keep them as they came, since their schemas can leave
// an element open. GML 1.0 has no such element, and neither has a collection among its members.

package gml

import (
	"encoding/xml"

	"github.com/gml/gml/internal/xmlwrite"
)

// wrapping is how an open collection is written.
type wrapping uint8

const (
	asCollection   wrapping = iota
	keptWrapper             // as it came
	droppedWrapper          // not at all: its members are those of the collection around it
)

// wrappingOf returns how a collection that begins here is written. A root that cannot be kept becomes a collection.
func (e *Encoder) wrappingOf(c *FeatureCollection) wrapping {
	switch {
	case !c.Wrapper:
		return asCollection
	case len(e.open) > 0 && !e.inKeptWrapper():
		return droppedWrapper
	case len(e.open) == 0 && (e.opts.dialect.gml1() || c.Type.Local == ""):
		return asCollection
	}
	return keptWrapper
}

// parent returns the collection or wrapper whose element the next member stands in.
func (e *Encoder) parent() *openCollection {
	i := len(e.open) - 1
	for e.open[i].wrapping == droppedWrapper {
		i--
	}
	return e.open[i]
}

func (e *Encoder) inKeptWrapper() bool { return len(e.open) > 0 && e.parent().wrapping == keptWrapper }

// beginWrapper opens a wrapper that is kept or dropped.
func (e *Encoder) beginWrapper(m *Member, c *openCollection) {
	if c.wrapping == droppedWrapper {
		if len(c.Properties) > 0 || !c.anonymous() {
			e.repair("what the wrapper %q says beside its features is left out, since it cannot be kept here", c.Type.Local)
		}
		return
	}
	c.enclosed = e.enter(m, xml.Name{})
	f := e.fitWrapper(c)
	c.container.name = f.Type
	if e.opts.record != nil && c.Type.Local != "" {
		e.opts.record.addWrapper(f.Type, len(e.open) == 0)
	}
	switch {
	case c.Type.Local == "":
		e.properties(f.Properties)
	case len(e.open) > 0:
		e.x.Start(e.name(f.Type))
		e.wrapperHead(f)
	default:
		e.beginRootWrapper(c, f)
	}
}

func (e *Encoder) beginRootWrapper(c *openCollection, f *Feature) {
	e.noteMainSpace(f.Type.Space)
	if e.whole { // so that it can declare all namespaces, and refer to the schema
		c.start, c.written = e.x.Defer(), *f
		return
	}
	e.x.Buf = append(e.x.Buf, xmlwrite.Declaration...)
	e.x.Start(e.name(f.Type))
	e.wrapperHead(f)
}

func (e *Encoder) fitWrapper(c *openCollection) *Feature {
	flatten := e.opts.flatten
	e.opts.flatten = false // that is for features
	e.keepWFS = true       // a transaction's elements are WFS's own
	defer func() { e.opts.flatten, e.keepWFS = flatten, false }()
	f := &Feature{}
	e.fit(f, &c.Feature, e.fitType(c.Type, "Wrapper"))
	return f
}

func (e *Encoder) wrapperHead(f *Feature) {
	e.objectAttrs(f, false)
	e.properties(f.Properties)
}

// endWrapper closes a wrapper that is kept or dropped.
func (e *Encoder) endWrapper(c *openCollection) {
	e.scope = c.outer
	if c.wrapping == droppedWrapper {
		return
	}
	if e.whole && len(e.open) == 0 {
		e.x.Resume(c.start, xmlwrite.Declaration, e.name(c.written.Type), func() { e.wrapperHead(&c.written) })
	}
	if c.Type.Local != "" {
		e.x.End()
	}
	e.leave(c.enclosed, false)
}
