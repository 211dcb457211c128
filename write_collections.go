// This file writes the start and the end of a collection. A stream writes the start at once. Marshal and
// Spool put it off until the end, when the bounds and all the properties are known.

package gml

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gml/gml/internal/xmlwrite"
)

// openCollection is a collection between Begin and End.
type openCollection struct {
	*FeatureCollection
	container container
	outer     scope
	extent    extent // of the collection around it
	start     xmlwrite.Deferred
	written   Feature // as it was at Begin
	count     int
	member    string // the local name of its last member
	number    int    // tells it from the other collections of the document
	wrapping  wrapping
	enclosed  bool // it has a member element around it
	counted   bool // a response counts it among its members
}

// begin opens a collection.
func (e *Encoder) begin(m Member) {
	e.adopt(m.Collection.Prefixes)
	e.current = &m.Collection.Feature
	c := &openCollection{FeatureCollection: m.Collection, outer: e.scope, extent: e.extent, written: m.Collection.Feature}
	if !e.deeper(e.depthOfMember()) {
		return
	}
	c.wrapping = e.wrappingOf(m.Collection)
	if c.wrapping == asCollection {
		e.beginCollection(&m, c)
	} else {
		e.beginWrapper(&m, c)
	}
	e.scope = c.outer
	if c.Bounds != nil && c.Bounds.SRSName != "" && c.wrapping != droppedWrapper {
		e.scope = e.scopes.enter(e.scope, c.Bounds.SRSName)
	}
	e.fail(e.x.Err())
	if e.fault == nil {
		e.begun++
		c.number = e.begun
		e.open = append(e.open, c)
		e.extent = extent{}
	}
}

// collectionNumber returns the number of the innermost collection that is written as one, or 0.
func (e *Encoder) collectionNumber() int {
	for _, c := range slices.Backward(e.open) {
		if c.wrapping != droppedWrapper {
			return c.number
		}
	}
	return 0
}

// depthOfMember returns how many elements are around the next member. A collection is two: itself and its member.
func (e *Encoder) depthOfMember() (depth int) {
	for _, c := range e.open {
		depth++
		if !c.Wrapper {
			depth++
		}
	}
	return depth
}

func (e *Encoder) beginCollection(m *Member, c *openCollection) {
	c.container = e.containerOf(&c.Feature)
	e.noteMainSpace(c.container.name.Space)
	if e.opts.record != nil {
		e.opts.record.addCollection(c.container.name)
	}
	c.enclosed, c.counted = e.enter(m, c.container.name), !isAdditional(m.Name)
	if e.whole {
		c.start = e.x.Defer()
	} else {
		e.streamHead(c)
	}
}

// streamHead writes the start of a collection at once.
func (e *Encoder) streamHead(c *openCollection) {
	early, d := c.Feature, e.opts.dialect
	if !d.gml1() { // the application's properties extend GML's type, and so follow its members
		early.Properties = slices.DeleteFunc(slices.Clone(early.Properties), func(p Property) bool { return !isLeading(p.Name) })
	}
	if early.Bounds == nil && e.underDTD() {
		e.fail(fmt.Errorf("%v requires the bounds of a collection; set Bounds, or use Marshal or the Spool option", d))
	}
	f := e.fitCollection(c, &early)
	e.startObject(f, "FeatureCollection", c.container.identified)
	head, _ := e.divide(f)
	e.properties(head)
}

// fitCollection fits a collection's own properties, with the null or empty bounds that the dialect needs.
func (e *Encoder) fitCollection(c *openCollection, own *Feature) *Feature {
	own.Attrs = c.container.attrs
	if own.Bounds == nil {
		switch e.opts.dialect {
		case GML2:
			own.NullBounds = cmp.Or(own.NullBounds, "unknown")
		case Profile1, Profile2:
			own.Bounds = &Box{}
		}
	}
	f := &Feature{}
	e.fit(f, own, c.container.name)
	if c.container.name.Space == wfs2Space && len(f.Properties) > 0 { // it has a boundedBy of its own
		f.Properties[0].Name.Space = wfs2Space
	}
	// A closed container has bounds, and if it is one of GML's objects their standard properties too.
	hasNoPlace := func(p Property) bool {
		standard := c.container.identified && isLeading(p.Name)
		return p.Name.Local != "boundedBy" && !standard
	}
	if c.container.closed && slices.ContainsFunc(f.Properties, hasNoPlace) {
		e.unsupported("properties that a "+c.container.name.Local+" gains after its members", "set them before Begin")
	}
	return f
}

// divide parts a collection's properties into those before its members and those after.
func (e *Encoder) divide(f *Feature) (head, tail []Property) {
	n := slices.IndexFunc(f.Properties, func(p Property) bool { return !isLeading(p.Name) && p.Name.Space != wfs2Space })
	if n < 0 || e.opts.dialect.gml1() { // gmlfeature.dtd has the members last
		n = len(f.Properties)
	}
	return f.Properties[:n], f.Properties[n:]
}

// end closes the innermost collection.
func (e *Encoder) end() {
	c := e.open[len(e.open)-1]
	e.open = e.open[:len(e.open)-1]
	e.current = &c.Feature
	if c.wrapping == asCollection {
		e.endCollection(c)
	} else {
		e.endWrapper(c)
	}
	inner := e.extent
	e.extent = c.extent
	e.extent.merge(&inner)
}

func (e *Encoder) endCollection(c *openCollection) {
	if e.whole {
		e.endWhole(c)
	} else {
		e.endStream(c)
	}
	e.x.End()
	e.scope = c.outer
	e.leave(c.enclosed, c.counted)
}

// endStream writes the properties that follow the members of a collection whose start has been written.
func (e *Encoder) endStream(c *openCollection) {
	late, d := c.Feature, e.opts.dialect
	relabelled := late.Name != c.written.Name || late.Description != c.written.Description
	gained := len(late.Properties) > len(c.written.Properties)
	missedHead := relabelled || gained && d.gml1() // there, all properties come before the members
	if missedHead {
		e.unsupported("a collection's properties after its members", "use Marshal or the Spool option")
	}
	warn := e.opts.warn
	if d.gml1() {
		e.opts.warn = nil // it has all been said at Begin
	}
	f := e.fitCollection(c, &late)
	e.opts.warn = warn
	e.record(f, true)
	_, tail := e.divide(f)
	e.properties(tail)
}

// endWhole writes the properties that follow the members of a collection, and then the start that was put off.
func (e *Encoder) endWhole(c *openCollection) {
	own := c.Feature
	inside := e.scope
	// Outside WFS 2.0, members are named alike in an official container and in the application's.
	replaceable := c.container.closed && c.container.name.Space != wfs2Space
	if replaceable && !hasOfficialContainer(&own, e.opts.dialect) {
		c.container = e.containerOf(&own)
		e.noteMainSpace(c.container.name.Space)
	}
	e.adopt(own.Prefixes)
	if own.Bounds == nil && !e.opts.dialect.gml3() {
		own.Bounds = e.computedBounds(&own)
	} else if own.Bounds != nil && e.wouldTurnMembers(own.Bounds) {
		e.unsupported("bounds that come after the members and would change their axis order", "set them before Begin")
	}
	c.container.recount(c.count)
	e.scope = c.outer
	f := e.fitCollection(c, &own)
	e.record(f, true)
	head, tail := e.divide(f)
	e.scope = inside
	e.properties(tail)
	e.scope = c.outer
	name := e.objectName(f, "FeatureCollection")
	e.x.Resume(c.start, e.prolog(name, false), name, func() {
		e.objectAttrs(f, c.container.identified)
		e.properties(head)
	})
}

// wouldTurnMembers reports whether members that were written under no SRS would, by taking that of
// these bounds, be read with their axes the other way round.
func (e *Encoder) wouldTurnMembers(bounds *Box) bool {
	hasPositions := e.extent.corners.Dim > 0
	if e.scope.srs != "" || !hasPositions {
		return false
	}
	return e.scope.withSRS(bounds.SRSName, e.opts.axis).swap != e.scope.swap
}

// computedBounds returns the box around a collection's members and its own geometries, if they have one.
func (e *Encoder) computedBounds(own *Feature) *Box {
	for g := range own.Geometries() {
		e.extent.add(g, e.scope.srs)
	}
	box := e.extent.box()
	if box == nil {
		return nil
	}
	box.Coords.Flat = slices.Clone(box.Coords.Flat) // the extent goes on changing
	if !e.extent.mixed {
		return box
	}
	if !e.underDTD() { // the others can do without
		return nil
	}
	e.repair("the members are not in one SRS, so the bounds that %v requires name none", e.opts.dialect)
	return &Box{Coords: box.Coords}
}
