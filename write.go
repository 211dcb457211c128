package gml

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/predict"
	"github.com/gml/gml/internal/tuples"
	"github.com/gml/gml/internal/xmlchar"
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
	repairs []*Error // of the current item; they are reported once it is written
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
	} else if !xmlchar.IsBlank(o.indent) {
		e.err = fmt.Errorf("gml: the indent %q is not white space", o.indent)
	}
	for _, p := range o.prefixes {
		e.x.Prefer(p[0], p[1])
	}
	preferUsual(&e.x, o.dialect)
	return e
}

// Begin starts a collection: the root, or a member of the one that is open. It writes c's Members, and more
// may follow. A nil c is a collection with no name.
//
// Without [Spool], GML 2 gets null bounds if c has none, and Profiles 1 and 2 need them. c is read again
// at End, for properties that it has gained since.
// The counts of a WFS response are written as c.Attrs has them; Spool and Marshal count the members.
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
	e.ids.Mark()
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
			e.ids.Undo()
			e.scope, e.repairs = outer, nil
		}
		return e.fault
	}
	for _, warning := range e.repairs {
		e.opts.notify(warning)
	}
	e.repairs = nil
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
		e.opts.record.setPrefixes(e.x.Prefixes())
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
	if e.opts.strict {
		e.fail(fmt.Errorf(format, args...))
	} else if e.opts.warn != nil {
		e.repairs = append(e.repairs, e.errorFor(fmt.Errorf(format, args...)))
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
