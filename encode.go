package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/predict"
	"github.com/gml/gml/internal/tuples"
	"github.com/gml/gml/internal/xmlwrite"
)

// Encoder writes one document as a stream. It is not safe for concurrent use.
//
// A feature that cannot be written is an [*Error], and leaves the document as it was, so the caller may go on.
// A failed write is returned by that call and by every later one.
type Encoder struct {
	w         io.Writer
	x         xmlwrite.Writer
	opts      options
	format    tuples.Format
	ownFormat bool
	whole     bool   // a collection's start can wait for its end
	space     string // GML's namespace in this dialect
	app       string

	open    []*openCollection
	roots   int
	scope   scope
	scopes  scopes
	extent  extent // of the innermost collection
	depth   int
	scratch Feature
	tags    []plainTag // of the type and the properties that fitsAsIs last accepted
	own     [64]ownName

	names     ident.Names
	known     predict.Cache[knownName]
	ids       ident.IDs
	prefixes  map[string]string // namespaces by the source's prefixes
	mainSpace string            // the first namespace of the application
	located   bool              // the schema has been referred to

	current *Feature // for errors
	fault   error    // of the current item
	err     error
}

// openCollection is a collection between Begin and End.
type openCollection struct {
	*FeatureCollection
	container container
	outer     scope
	extent    extent // of the collection around it
	start     xmlwrite.Deferred
	written   Feature // as it was at Begin
	count     int
}

// flushSize is how much output gathers before a write.
const flushSize = 256 << 10

var errClosed = errors.New("gml: the encoder is closed")

// NewEncoder returns an encoder that writes to w. It buffers, so [Encoder.Close] must be called.
func NewEncoder(w io.Writer, opts ...Option) *Encoder {
	e := &Encoder{w: w}
	e.opts.set(opts)
	o := &e.opts
	e.whole, e.app, e.x.Indent = o.spool != nil, cmp.Or(o.appSpace, appSpace), o.indent
	e.space = o.dialect.space()
	e.scope = scope{}.withSRS(o.srs, o.axis)
	e.scopes = scopes{e.scope, o.axis}
	if e.format = tuples.Default; o.dialect != Profile3 { // RDF allows no attributes beside text
		e.format, e.err = tuples.New(o.format.Decimal, o.format.CS, o.format.TS)
	}
	if e.ownFormat = e.format != tuples.Default; o.dialect > GML32 {
		e.err = fmt.Errorf("gml: unknown %v", o.dialect)
	} else if !isBlank(o.indent) {
		e.err = fmt.Errorf("gml: the indent %q is not white space", o.indent)
	}
	for _, p := range o.prefixes {
		e.x.Prefer(p[0], p[1])
	}
	preferUsual(&e.x, o.dialect)
	return e
}

// preferUsual gives the namespaces of the standards their usual prefixes.
func preferUsual(x *xmlwrite.Writer, d Dialect) {
	wfs := wfsSpace
	if d == GML32 {
		wfs = wfs2Space
	}
	for _, p := range [...][2]string{{"gml", cmp.Or(d.space(), gml1Space)}, {"xlink", xlinkSpace}, {"xsi", xsiSpace}, {"rdf", rdfSpace}, {"xsd", xsdSpace}, {"wfs", wfs}} {
		x.Prefer(p[0], p[1])
	}
}

// Begin starts a collection: the root, or a member of the one that is open. It writes c's Members, and more
// may follow. A nil c is a collection with no name.
//
// Without [Spool], GML 2 gets null bounds if c has none, and Profiles 1 and 2 need them. c is read again
// at End, for properties that it has gained since.
func (e *Encoder) Begin(c *FeatureCollection) error {
	if c == nil {
		c = &FeatureCollection{}
	}
	err := e.EncodeItem(Item{Member: Member{Collection: c}})
	for i := 0; i < len(c.Members) && err == nil; i++ {
		err = e.tree(c.Members[i])
	}
	return err
}

// Encode writes v, which is anything that [Marshal] takes, as the root or as a member of the open collection.
func (e *Encoder) Encode(v any) error {
	if f, ok := v.(*Feature); ok && f != nil {
		return e.EncodeItem(Item{Member: Member{Feature: f}})
	}
	members, err := membersOf(v)
	for i := 0; i < len(members) && err == nil; i++ {
		err = e.tree(members[i])
	}
	return err
}

// End ends the innermost collection.
func (e *Encoder) End() error { return e.EncodeItem(Item{End: true}) }

func (e *Encoder) tree(m Member) (err error) {
	eachItem(m, func(item Item) bool {
		err = e.EncodeItem(item)
		return err == nil
	})
	return err
}

// EncodeItem writes one item, such as [Decoder.Items] yields. It is also the way to name a member, or to write
// one as a link. A collection's Members are not written: they are the items that follow.
func (e *Encoder) EncodeItem(item Item) error {
	if e.err != nil {
		return e.err
	}
	mark, outer := e.x.Mark(), e.scope
	e.current, e.fault, e.depth = item.Feature, nil, len(e.open)
	switch {
	case item.End && len(e.open) == 0:
		return errors.New("gml: End without Begin")
	case item.End:
		e.end()
	case len(e.open) == 0 && e.roots > 0 && e.opts.dialect != Profile3:
		return errors.New("gml: a document has one root; call Begin first to write several features")
	case item.Collection != nil:
		e.begin(item.Member)
	case item.Feature != nil:
		e.feature(item.Member)
	default:
		e.link(item.Member)
	}
	if e.fail(e.x.Err()); e.fault != nil {
		if item.End {
			e.err = e.fault
		} else {
			e.x.Undo(mark)
			e.scope = outer
		}
		return e.fault
	}
	if len(e.x.Buf) >= flushSize && e.w != nil {
		if e.whole {
			e.err = e.x.Spool(e.opts.spool)
		} else {
			e.err = e.x.Flush(e.w)
		}
	}
	return e.err
}

// Close ends the document and writes what is buffered. It does not close the writer.
// It is an error if a collection is still open.
func (e *Encoder) Close() error {
	if e.err == errClosed { //nolint:errorlint // set bare below
		return nil
	}
	err := e.finish()
	if err == nil && e.whole {
		if _, err = e.opts.spool.Seek(0, io.SeekStart); err == nil {
			err = e.x.Replay(e.w, e.opts.spool)
		}
	} else if err == nil {
		err = e.x.Flush(e.w)
	}
	e.err = cmp.Or(err, errClosed)
	return err
}

func (e *Encoder) finish() error {
	if e.err != nil {
		return e.err
	}
	if len(e.open) > 0 {
		return errors.New("gml: Close with a collection still open; call End first")
	}
	if e.roots == 0 {
		if err := e.tree(Member{Collection: &FeatureCollection{}}); err != nil {
			return err
		}
	}
	if e.opts.dialect == Profile3 {
		e.x.End()
	}
	e.x.Buf = append(e.x.Buf, '\n')
	if e.opts.record != nil {
		e.opts.record.Prefixes = e.x.Prefixes()
	}
	return nil
}

func (e *Encoder) errorFor(cause error) *Error {
	fault := &Error{Err: cause}
	for _, c := range e.open {
		fault.Path += "/" + cmp.Or(c.Type.Local, "FeatureCollection")
	}
	if e.current != nil {
		fault.Path, fault.FeatureID = fault.Path+"/"+cmp.Or(e.current.Type.Local, "Feature"), e.current.ID
	}
	return fault
}

// fail notes why the current item cannot be written. Writing goes on, and is undone.
func (e *Encoder) fail(cause error) {
	if cause != nil && e.fault == nil {
		e.fault = e.errorFor(cause)
	}
}

func (e *Encoder) unsupported(what, remedy string) {
	e.fail(&UnsupportedError{what, e.opts.dialect.String(), remedy})
}

func (e *Encoder) repair(format string, args ...any) {
	if e.fault == nil && (e.opts.strict || e.opts.warn != nil) {
		e.fault = e.opts.repair(e.errorFor(fmt.Errorf(format, args...)))
	}
}

// deeper guards against values that hold themselves.
func (e *Encoder) deeper(depth int) bool { return e.within(depth <= e.opts.limits.Depth) }

func (e *Encoder) within(depthLimit bool) bool {
	if !depthLimit {
		e.fail(&LimitError{"Depth", int64(e.opts.limits.Depth)})
	}
	return e.fault == nil
}

// reserve notes the ids and names of a whole document, so that none that is valid has to yield to one that is not.
func (e *Encoder) reserve(m Member, depth int) error {
	f := m.Feature
	if m.Collection != nil {
		f = &m.Collection.Feature
		for _, inner := range m.Collection.Members {
			if !e.deeper(depth) || e.reserve(inner, depth+1) != nil {
				break
			}
		}
	}
	if f != nil {
		e.ids.Reserve(f.ID)
		e.names.Reserve(f.Type.Local)
		e.reserveProperties(f.Properties, depth)
	}
	return e.fault
}

func (e *Encoder) reserveProperties(properties []Property, depth int) {
	for i := 0; i < len(properties) && e.deeper(depth); i++ {
		p := &properties[i]
		if _, added := e.known.Get(p.Name); added {
			e.names.Reserve(p.Name.Local)
		}
		e.reserveGeometry(p.Value.Geometry(), depth)
		e.reserveProperties(p.Value.Properties(), depth+1)
		for _, f := range p.Value.Objects() {
			_ = e.reserve(Member{Feature: f}, depth+1) // the fault stays in e
		}
	}
}

func (e *Encoder) reserveGeometry(g Geometry, depth int) {
	if !isNil(g) && e.deeper(depth) {
		if id := g.head().id; id != "" {
			e.ids.Reserve(id)
		}
		eachPart(g, func(part Geometry) { e.reserveGeometry(part, depth+1) })
	}
}

// adopt takes over the prefixes of the source.
func (e *Encoder) adopt(prefixes map[string]string) {
	for _, uri := range slices.Sorted(maps.Keys(prefixes)) {
		if e.prefixes == nil {
			e.prefixes = map[string]string{}
		}
		e.x.Prefer(prefixes[uri], uri)
		e.prefixes[prefixes[uri]] = uri
	}
}

// enter starts the element around a member, or the document around a root.
func (e *Encoder) enter(m *Member, memberType xml.Name) {
	if len(e.open) == 0 {
		if e.opts.dialect == Profile3 && e.roots == 0 {
			e.x.Buf = append(e.x.Buf, xmlwrite.Declaration...)
			e.x.Start(e.name(xml.Name{Space: rdfSpace, Local: "RDF"}))
		}
		return
	}
	c := e.open[len(e.open)-1]
	name := e.fitMember(m.Name, c)
	var attrs []xml.Attr
	if len(m.Attrs) > 0 {
		attrs = e.fitMemberAttrs(m)
	}
	if e.opts.dialect == Profile1 {
		e.x.Start(e.gml("featureMember"))
		e.x.Plain("typeName", name.Local)
	} else {
		e.x.Start(e.name(name))
	}
	if e.attrs(attrs); e.opts.record != nil && e.fault == nil {
		e.opts.record.addMember(c.container.name, Member{Name: name, Attrs: attrs, Href: m.Href}, memberType)
	}
}

func (e *Encoder) leave() {
	if len(e.open) > 0 {
		e.x.End()
	}
	if e.fail(e.x.Err()); e.fault != nil {
		return
	}
	if len(e.open) > 0 {
		e.open[len(e.open)-1].count++
	} else {
		e.roots++
	}
}

func (e *Encoder) link(m Member) {
	switch {
	case m.Href == "" || len(e.open) == 0:
		e.fail(errors.New("a member needs a Feature, a Collection, or within a collection an Href"))
	case e.opts.dialect == Profile1 && e.opts.flatten:
		e.feature(Member{Name: m.Name, Feature: (&Feature{Type: xml.Name{Local: "Link"}, Attrs: m.Attrs}).Add("href", Text(m.Href))})
	case e.opts.dialect == Profile1:
		e.unsupported("a member given by link", useFlatten)
	default:
		e.enter(&m, xml.Name{})
		e.href(m.Href)
		e.leave()
	}
}

func (e *Encoder) feature(m Member) {
	if m.Feature.Prefixes != nil {
		e.adopt(m.Feature.Prefixes)
	}
	root := len(e.open) == 0 && e.opts.dialect != Profile3
	if !root && e.fitsAsIs(m.Feature) {
		e.plainFeature(&m)
		return
	}
	f := &e.scratch
	defer func() { clear(f.Properties) }()
	if g := m.Feature.bareGeometry(); g != nil && len(e.open) == 0 {
		if g = e.standalone(g); g != nil {
			e.enter(&m, xml.Name{})
			if root {
				e.x.Buf = append(e.x.Buf, e.prolog(e.gml(g.class()), true)...)
			}
			e.geometry(g, asTop)
			e.leave()
			return
		}
	}
	if e.fit(f, m.Feature, e.fitType(m.Feature.Type, "Feature")); e.fault != nil {
		return
	}
	e.record(f, false)
	e.enter(&m, f.Type)
	name := e.objectName(f, "Feature")
	if root {
		e.x.Buf = append(e.x.Buf, e.prolog(name, false)...)
	}
	e.x.Start(name)
	e.objectAttrs(f, true)
	e.properties(f.Properties)
	e.x.End()
	e.leave()
}

func (e *Encoder) record(f *Feature, collection bool) {
	if e.mainSpace == "" && !builtIn(f.Type.Space) {
		e.mainSpace = f.Type.Space
	}
	if e.opts.record != nil {
		e.opts.record.add(f, collection, true)
	}
}

func (e *Encoder) begin(m Member) {
	e.adopt(m.Collection.Prefixes)
	e.current = &m.Collection.Feature
	c := &openCollection{FeatureCollection: m.Collection, outer: e.scope, extent: e.extent, written: m.Collection.Feature}
	if c.container = e.containerOf(&c.Feature); !e.deeper(2 * len(e.open)) {
		return
	}
	if e.mainSpace == "" && !builtIn(c.container.name.Space) {
		e.mainSpace = c.container.name.Space
	}
	if e.opts.record != nil {
		e.opts.record.typeNamed(c.container.name).Collection = true
	}
	e.enter(&m, c.container.name)
	if e.whole {
		c.start = e.x.Defer()
	} else {
		e.streamHead(c)
	}
	if e.scope = c.outer; c.Bounds != nil && c.Bounds.SRSName != "" {
		e.scope = e.scopes.enter(e.scope, c.Bounds.SRSName)
	}
	if e.fail(e.x.Err()); e.fault == nil {
		e.open, e.extent = append(e.open, c), extent{}
	}
}

// streamHead writes the start of a collection at once.
func (e *Encoder) streamHead(c *openCollection) {
	early, d := c.Feature, e.opts.dialect
	if !d.gml1() {
		early.Properties = slices.DeleteFunc(slices.Clone(early.Properties), func(p Property) bool { return !isLeading(p.Name) })
	}
	if early.Bounds == nil && (d == Profile1 || d == Profile2) {
		e.fail(fmt.Errorf("%v requires the bounds of a collection; set Bounds, or use Marshal or the Spool option", d))
	}
	f := e.fitCollection(c, &early)
	name := e.objectName(f, "FeatureCollection")
	if len(e.open) == 0 && d != Profile3 {
		e.x.Buf = append(e.x.Buf, e.prolog(name, false)...)
	}
	e.x.Start(name)
	e.objectAttrs(f, c.container.identified)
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
	if c.container.name.Space == wfs2Space && len(f.Properties) > 0 {
		f.Properties[0].Name.Space = wfs2Space
	}
	if c.container.closed && slices.ContainsFunc(f.Properties, func(p Property) bool {
		return p.Name.Local != "boundedBy" && (!isLeading(p.Name) || !c.container.identified)
	}) {
		e.unsupported("properties that a "+c.container.name.Local+" gains after its members", "set them before Begin")
	}
	return f
}

// divide parts a collection's properties into those before its members and those after.
func (e *Encoder) divide(f *Feature) (head, tail []Property) {
	n := slices.IndexFunc(f.Properties, func(p Property) bool { return !isLeading(p.Name) && p.Name.Space != wfs2Space })
	if n < 0 || e.opts.dialect.gml1() {
		n = len(f.Properties)
	}
	return f.Properties[:n], f.Properties[n:]
}

func (e *Encoder) end() {
	c := e.open[len(e.open)-1]
	e.open, e.current = e.open[:len(e.open)-1], &c.Feature
	if e.whole {
		e.endWhole(c)
	} else {
		e.endStream(c)
	}
	e.x.End()
	inner := e.extent
	e.scope, e.extent = c.outer, c.extent
	e.extent.merge(&inner)
	e.leave()
}

func (e *Encoder) endStream(c *openCollection) {
	late, d := c.Feature, e.opts.dialect
	gained := len(late.Properties) > len(c.written.Properties)
	if late.Name != c.written.Name || late.Description != c.written.Description || gained && d.gml1() {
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

func (e *Encoder) endWhole(c *openCollection) {
	own, inside := c.Feature, e.scope
	if own.Bounds == nil && !e.opts.dialect.gml3() {
		own.Bounds = e.computedBounds(&own)
	} else if own.Bounds != nil && e.scope.srs == "" && e.extent.corners.Dim > 0 && e.scope.withSRS(own.Bounds.SRSName, e.opts.axis).swap != e.scope.swap {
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
	name, prolog := e.objectName(f, "FeatureCollection"), ""
	if len(e.open) == 0 && e.opts.dialect != Profile3 {
		prolog = e.prolog(name, false)
	}
	e.x.Resume(c.start, prolog, name, func() {
		e.objectAttrs(f, c.container.identified)
		e.properties(head)
	})
}

// computedBounds returns the box around a collection's members and its own geometries, if they have one.
func (e *Encoder) computedBounds(own *Feature) *Box {
	for g := range own.Geometries() {
		e.extent.add(g, e.scope.srs)
	}
	box := e.extent.box()
	if box == nil || !e.extent.mixed {
		if box != nil {
			box.Coords.Flat = slices.Clone(box.Coords.Flat)
		}
		return box
	}
	if d := e.opts.dialect; d != Profile1 && d != Profile2 {
		return nil
	}
	e.repair("the members are not in one SRS, so the bounds that %v requires name none", e.opts.dialect)
	return &Box{Coords: Coords{Dim: box.Coords.Dim, Flat: slices.Clone(box.Coords.Flat)}}
}
