// This file holds the Decoder, which hands the reader's items to the caller.

package gml

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"math"

	"github.com/gml/gml/internal/charset"
	"github.com/gml/gml/internal/only"
)

// Decoder reads one document as a stream, in memory that does not grow with the number of features.
// The exception is Profile 3 that another RDF tool has rearranged, which is held whole, within Limits.Size.
// It finds the dialect and the character encoding itself. It is not safe for concurrent use.
type Decoder struct {
	r    reader
	opts options
	decoderState
}

// decoderState is how far the items of one document have been handed over.
type decoderState struct {
	input       io.Reader // until the first read
	streams     bool      // the input is not all in memory
	ahead       *readAhead
	newDrafter  func() Drafter // set during Delegate
	charset     string
	misdeclared *charset.Doubt // until it has been voiced

	queue   []event // of the reader, or of a worker
	next    int
	source  *reader // that filled the queue
	seen    uint32
	doubted doubt
	said    map[string]bool // the hints that are told apart by their text
	filter  featureFilter
	members int // that a response would count
	aside   int // how many collections are open within additionalObjects
	root    *FeatureCollection
	err     error // io.EOF after a good end
}

// NewDecoder returns a decoder that reads from r. It does its own buffering, and reads nothing before it is asked.
func NewDecoder(r io.Reader, opts ...Option) *Decoder {
	d := &Decoder{}
	d.input = r
	d.opts.set(opts)
	d.r.reuse = d.opts.reuse
	return d
}

// peek returns the next item without taking it, after delivering the warnings before it.
func (d *Decoder) peek() *event {
	if d.input != nil {
		d.open()
	}
	for {
		for ; d.next < len(d.queue); d.next++ {
			e := &d.queue[d.next]
			d.seen |= e.seen
			if e.warning == nil {
				d.warnOfInput(e.at.offset)
				return e
			}
			if errors.Is(e.warning, ErrSkipped) {
				d.members++
			}
			if d.doubted&e.doubt == 0 && !d.hasSaid(e) {
				d.opts.notify(e.warning)
			}
			d.doubted |= e.doubt
		}
		if d.err != nil {
			return nil
		}
		d.refill()
	}
}

// hasSaid reports whether a hint that comes once for each text has come, and notes that it now has.
func (d *Decoder) hasSaid(e *event) bool {
	if !e.once {
		return false
	}
	if d.said == nil {
		d.said = map[string]bool{}
	}
	text := e.warning.Err.Error()
	const mostTexts = 100
	said := d.said[text] || len(d.said) == mostTexts
	if !said {
		d.said[text] = true
	}
	return said
}

func (d *Decoder) refill() {
	clear(d.queue)
	d.next, d.source = 0, nil
	if d.ahead != nil {
		d.source = d.ahead.take(d.newDrafter)
	}
	if d.source == nil {
		d.source = &d.r
		d.r.batch = d.r.emptied()
		if !d.r.step() {
			d.finish()
		} else if d.r.needsGraph {
			d.openGraph()
		}
	}
	d.queue = d.source.queue
}

func (d *Decoder) finish() {
	d.seen |= d.r.seen
	d.err = d.r.failure()
	if graph := d.r.graph; graph != nil && graph.failure != nil && errors.Is(d.err, graph.failure) {
		d.err = graph.failure // it has its own place
	}
	if d.err != nil {
		d.warnOfInput(d.r.s.Offset())
		return
	}
	d.warnOfInput(math.MaxInt64)
	d.err = io.EOF
	if len(d.opts.featureNames) == 0 && d.r.check == nil {
		d.hintAtEnd(d.Response().shortfall(d.members))
		d.hintAtEnd(only.If(d.members == 1, d.r.crowd))
	}
}

// hintAtEnd voices a doubt about the whole document, unless it is nil.
func (d *Decoder) hintAtEnd(cause error) {
	if cause != nil {
		d.r.warn(errorAt(d.r.rootAt, "", hint{cause}))
	}
}

// take returns the next item, or nil at the end or after an error.
func (d *Decoder) take() *event {
	e := d.peek()
	if e == nil {
		return nil
	}
	d.next++
	switch c := e.Collection; {
	case e.End:
		if len(e.late) > 0 {
			addLate(&c.Feature, e.late)
		}
		if c == d.root {
			c.Prefixes = d.r.knownPrefixes()
		}
	case c != nil && d.filter.roots == 0:
		d.root = c
	default:
		d.count(&e.Member)
	}
	if e.End && d.aside > 0 {
		d.aside--
	}
	e.pick = d.filter.feature(&e.Item)
	return e
}

// count notes a member, unless it only stands around those of the response or beside them.
func (d *Decoder) count(m *Member) {
	c := m.Collection
	switch {
	case d.aside > 0 || isAdditional(m.Name):
		if c != nil {
			d.aside++
		}
	case c == nil || !c.Wrapper && !c.wrapped:
		d.members++
	}
}

// takeFeature returns the next item that Features yields something for.
func (d *Decoder) takeFeature() *event {
	for {
		e := d.take()
		if e == nil || e.pick != nil {
			return e
		}
		if e.Href != "" && d.opts.warn != nil {
			cause := fmt.Errorf("a member is a link to %q, and so is not among the features", e.Href)
			d.opts.warn(errorAt(d.source.s.Position(e.at.offset), "", cause))
		}
	}
}

// failure returns the error that ended the stream, if it was not the end of the document.
func (d *Decoder) failure() error {
	if d.err == io.EOF { //nolint:errorlint // set bare, and a wrapped EOF is a real fault
		return nil
	}
	return d.err
}

// restart changes how features are read from here on. What workers have read ahead is read again.
func (d *Decoder) restart(track, reuse bool) {
	if d.ahead != nil && (track != d.r.track || reuse != d.r.reuse) {
		d.ahead.fork = nil
	}
	d.r.track, d.r.reuse = track, reuse
}

// rest waits for any workers, so that none outlives a call.
func (d *Decoder) rest() {
	if d.ahead != nil {
		d.ahead.wait()
	}
}

// Features yields the features in document order, descending into nested collections. A nested
// collection with properties beyond name, description and bounds comes too, after its members.
// A member given by link is a warning; [Decoder.Items] has it. The caller may keep each feature.
//
// An error ends the sequence. After a break, a new call goes on where the last one stopped.
func (d *Decoder) Features() iter.Seq2[*Feature, error] {
	return func(yield func(*Feature, error) bool) {
		defer d.rest()
		for e := d.takeFeature(); e != nil; e = d.takeFeature() {
			if !yield(e.pick, nil) {
				return
			}
		}
		if err := d.failure(); err != nil {
			yield(nil, err)
		}
	}
}

// Items yields all of the document, with the structure that [Decoder.Features] leaves out.
// [Encoder.EncodeItem] writes it back.
func (d *Decoder) Items() iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		defer d.rest()
		for e := d.take(); e != nil; e = d.take() {
			if !yield(e.Item, nil) {
				return
			}
		}
		if err := d.failure(); err != nil {
			yield(Item{}, err)
		}
	}
}

// Collection returns the root collection without its members, or nil if the root is a feature or a geometry.
// It reads as far as the first member, and takes no item from the stream. Properties that follow the members
// are added when the stream ends.
func (d *Decoder) Collection() (*FeatureCollection, error) {
	defer d.rest()
	if d.filter.roots > 0 {
		return d.root, nil
	}
	if e := d.peek(); e != nil {
		return e.Collection, nil
	}
	return nil, d.failure()
}

// Dialect returns the dialect, going by what has been read so far. GML 2 and 3.1 share a namespace,
// so a document counts as GML 2 until it uses something of GML 3.
func (d *Decoder) Dialect() Dialect { return dialectShown(d.seen) }

// Encoding returns the name of the input's character encoding, once reading has begun.
func (d *Decoder) Encoding() string { return d.charset }

// roots reads the rest of the document as a tree. It calls note for each item while its place is known.
func (d *Decoder) roots(roots []Member, note func(*event)) ([]Member, error) {
	var open []*FeatureCollection
	for e := d.take(); e != nil; e = d.take() {
		if note != nil {
			note(e)
		}
		switch last := len(open) - 1; {
		case e.End:
			open = open[:max(last, 0)]
			continue
		case last < 0:
			roots = append(roots, e.Member)
		default:
			open[last].Members = append(open[last].Members, e.Member)
		}
		if e.Collection != nil {
			open = append(open, e.Collection)
		}
	}
	return roots, d.failure()
}

// release lets go of the caller's data, so that d can wait in a pool.
func (d *Decoder) release() {
	d.r.release()
	d.opts = options{}
	d.decoderState = decoderState{}
}
