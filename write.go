// This file holds the Encoder: its state, its exported methods, and how an item that fails is undone.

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
	ownFormat bool   // format is not the default, so coordinates must state it
	whole     bool   // a collection's start can wait for its end
	space     string // GML's namespace in this dialect
	app       string // the namespace for names that need one and have none

	open    []*openCollection
	roots   int
	begun   int // collections so far
	scope   scope
	scopes  scopes
	extent  extent // of the innermost collection
	depth   int
	scratch Feature
	rounded []float64
	tags    []plainTag // of the type and the properties that fitsAsIs last accepted
	own     [64]ownName

	names     ident.Names
	known     predict.Cache[knownName]
	ids       ident.IDs
	prefixes  map[string]string // namespaces by the source's prefixes
	mainSpace string            // the first namespace of the application
	keepWFS   bool              // names of WFS stay in its namespace
	lapses    lapse             // that have been warned of
	located   bool              // the schema has been referred to

	current *Feature // for errors
	repairs []*Error // of the current item; they are reported once it is written
	fault   error    // of the current item
	err     error
}

// flushSize is how much output gathers before a write.
const flushSize = 256 << 10

// NewEncoder returns an encoder that writes to w. It buffers, so [Encoder.Close] must be called.
func NewEncoder(w io.Writer, opts ...Option) *Encoder {
	e := &Encoder{w: w}
	e.opts.set(opts)
	o := &e.opts
	e.whole = o.spool != nil
	e.app = cmp.Or(o.appSpace, appSpace)
	e.space = o.dialect.space()
	e.scope = scope{}.withSRS(o.srs, o.axis)
	e.scopes = scopes{e.scope, o.axis}
	e.format = tuples.Default
	if o.dialect != Profile3 { // RDF allows no attributes beside text
		e.format, e.err = tuples.New(o.format.Decimal, o.format.CS, o.format.TS)
	}
	e.ownFormat = e.format != tuples.Default
	if o.dialect > GML32 {
		e.err = fmt.Errorf("gml: unknown %v", o.dialect)
	} else if !xmlchar.IsBlank(o.indent) {
		e.err = fmt.Errorf("gml: the indent %q is not white space", o.indent)
	}
	e.x.Indent = o.indent
	for _, p := range o.prefixes {
		e.x.Prefer(p[0], p[1])
	}
	preferUsual(&e.x, o.dialect)
	return e
}

// underDTD reports whether the dialect is Profile 1 or 2, whose geometries are those of gmlgeometry.dtd.
func (e *Encoder) underDTD() bool { return e.opts.dialect.hasDTD() }

// atDocumentElement reports whether the next item is the one root element that XML allows.
// In Profile 3 none is: that element is rdf:RDF, which holds any number.
func (e *Encoder) atDocumentElement() bool { return len(e.open) == 0 && e.opts.dialect != Profile3 }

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

// tree writes a member with all that is in it.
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
	mark := e.x.Mark()
	outer, lapses := e.scope, e.lapses
	e.current = item.Feature
	e.fault = nil
	e.depth = len(e.open)
	e.ids.Mark()
	switch {
	case item.End && len(e.open) == 0:
		return errors.New("gml: End without Begin")
	case item.End:
		e.end()
	case e.atDocumentElement() && e.roots > 0:
		return errors.New("gml: a document has one root; call Begin first to write several features")
	case item.Collection != nil:
		e.begin(item.Member)
	case item.Feature != nil:
		e.feature(item.Member)
	default:
		e.link(item.Member)
	}
	e.fail(e.x.Err())
	switch {
	case e.fault == nil:
		return e.commit()
	case item.End: // the collection's members cannot be taken back, so the document is lost
		e.err = e.fault
	default:
		e.x.Undo(mark)
		e.ids.Undo()
		e.scope = outer
		e.lapses = lapses
		e.repairs = nil
	}
	return e.fault
}

// commit reports the repairs of an item that has been written, and passes the output on if enough has gathered.
func (e *Encoder) commit() error {
	for _, warning := range e.repairs {
		e.opts.notify(warning)
	}
	e.repairs = nil
	switch {
	case len(e.x.Buf) < flushSize:
	case e.w == nil: // Marshal returns the buffer itself
	case e.whole:
		e.err = e.x.Spool(e.opts.spool)
	default:
		e.err = e.x.Flush(e.w)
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
	if err == nil {
		err = e.drain()
	}
	e.err = cmp.Or(err, errClosed)
	return err
}

// drain writes all that the spool and the buffer hold.
func (e *Encoder) drain() error {
	if !e.whole {
		return e.x.Flush(e.w)
	}
	if _, err := e.opts.spool.Seek(0, io.SeekStart); err != nil {
		return err
	}
	return e.x.Replay(e.w, e.opts.spool)
}

// finish ends the document in the buffer. One with no root gets an empty collection.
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
		fault.Path += "/" + cmp.Or(e.current.Type.Local, "Feature")
		fault.FeatureID = e.current.ID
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

// repair notes a change that makes the current item fit. Under Strict it is a fault.
func (e *Encoder) repair(format string, args ...any) {
	if e.opts.strict {
		e.fail(fmt.Errorf(format, args...))
	} else if e.opts.warn != nil {
		e.repairs = append(e.repairs, e.errorFor(fmt.Errorf(format, args...)))
	}
}

// deeper guards against values that hold themselves.
func (e *Encoder) deeper(depth int) bool { return e.within(depth <= e.opts.limits.Depth) }

// within fails unless the limit of depth is kept, and reports whether the current item is still sound.
func (e *Encoder) within(limitKept bool) bool {
	if !limitKept {
		e.fail(e.opts.limits.depthError())
	}
	return e.fault == nil
}

// adopt takes over the prefixes of the source.
func (e *Encoder) adopt(prefixes map[string]string) {
	for _, uri := range slices.Sorted(maps.Keys(prefixes)) {
		if e.prefixes == nil {
			e.prefixes = map[string]string{}
		}
		if prefixes[uri] != "" { // only an xsi:type has none
			e.x.Prefer(prefixes[uri], uri)
		}
		e.prefixes[prefixes[uri]] = uri
	}
}
