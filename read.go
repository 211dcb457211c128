// This file holds the state of the reader, and its steps from token to token.

package gml

import (
	"encoding/xml"
	"fmt"
	"slices"

	"github.com/gml/gml/internal/arena"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// reader turns XML tokens into items. It is one reader for all dialects: what a name means is settled
// by classify, once, and the few places where dialects differ ask about that.
//
// Errors are sticky. A fault stops the scanner, after which every loop here ends by itself.
//
// Its fields are grouped by how long they live, the longest first. Each group is reset by one assignment.
type reader struct {
	readerTables
	readerMode
	documentState
	batch
	featureState
}

// readerTables outlast a document, since they cost more to build than a small one does to read.
// Nothing in them changes a result.
type readerTables struct {
	s        xmlscan.Scanner
	config   xmlscan.Config
	scopes   scopes
	arena    arena.Arena
	wrappers []FeatureCollection // not yet used
	spare    []*Feature          // for ReuseFeatures

	// These are stacks, and empty between features.
	stack   []Property
	rings   []Geometry
	numbers []float64
}

// readerMode is how the caller wants a document read. A worker has a copy of the main reader's.
type readerMode struct {
	opts   *options
	schema schemaIndex
	check  observer   // set by Validate
	track  bool       // note in visits where each property stands
	reuse  bool       // the features of one batch are not kept
	graph  *rdfSource // the input, if it is Profile 3
	// wholeRoot reports whether the caller wants a root of that name as one object, and not as a wrapper.
	wholeRoot func(xml.Name) bool
}

// documentState is what has been learnt of one document, and where the reader stands in it.
type documentState struct {
	frames []frame
	scope  scope
	floor  int // a worker must not leave this many frames
	serial int // counts the frames ever opened, and changes to them
	values int // properties read in this step, nested ones too

	seen       uint32 // the flags of all names so far
	doubted    doubt  // the hints that have been given
	rdf        bool
	needsGraph bool // it has turned out to be Profile 3, and has to be opened as that
	takenWhole bool // the caller wants the root as one object
	started    bool
	peeking    bool // the tokens will be read again
	found      bool // a feature or a link has been read
	passed     bool // FeatureNames passed over a member or a geometry
	rootAt     xmlscan.Position
	rootAttrs  []xml.Attr
	wfs        bool  // the root, or the collection that it wraps, is of WFS
	crowd      error // the hint for a document whose first feature is its only one
	prefixes   map[string]string

	reprojector *reprojector // once it is needed
}

// batch is what has been read and not yet handed over: one step of the main reader, or a worker's chunk.
type batch struct {
	queue  []event
	visits []footprint
	used   int // of the spare features
}

// emptied returns a batch with nothing in it but the memory of b.
func (b *batch) emptied() batch { return batch{queue: b.queue[:0], visits: b.visits[:0]} }

// featureState lasts until a feature is delivered.
type featureState struct {
	featureID string
	bad       *Error // the first fault in a feature that is to be skipped
	nesting   int    // of geometries
	lists     dimensions
	bounds    boundsFault

	typePrefixes map[string]string // by namespace, those in the values of xsi:type
}

// event is an item or a warning.
type event struct {
	Item
	warning *Error
	doubt   doubt      // of a warning that is a hint
	once    bool       // of a hint that is told apart by its text
	drafted bool       // of a feature that a Drafter has taken
	late    []Property // of a collection that ends, those after its first member
	pick    *Feature   // what Features yields for the item
	seen    uint32
	at      place
	visits  [2]int // range in the reader's visits
}

// footprint is where a property or an object stood.
type footprint struct {
	offset int64
	name   *xmlscan.Name
	text   string
	object *Feature // if set, the visits from first on were inside it
	first  int
}

// reset readies r for a document.
func (r *reader) reset(mode readerMode) {
	opts := mode.opts
	r.readerMode = mode
	r.documentState = documentState{frames: r.frames[:0], scope: scope{}.withSRS(opts.srs, opts.axis)}
	r.batch = r.emptied()
	r.featureState = featureState{}

	if r.config.Resolve == nil {
		r.config = xmlscan.Config{Resolve: classify, Declared: r.declared, Undeclared: r.undeclared, Repair: r.repairXML}
	}
	r.config.Depth, r.config.Attributes = opts.limits.Depth, opts.limits.Attributes
	r.config.Size, r.config.Expansion = opts.limits.Size, opts.limits.Expansion
	r.config.Origin = nil
	if mode.graph != nil {
		r.config.Origin = mode.graph.origin
	}
	if r.scopes.axis != opts.axis || r.scopes.last.srs == "" {
		r.scopes = scopes{r.scope, opts.axis}
	}
}

// repairXML is called by the scanner for a fault of XML whose meaning is clear. Each comes once, even in looking ahead.
func (r *reader) repairXML(fault *xmlscan.Error) {
	e := errorAt(fault.Position, fault.Path, fault.Err)
	e.FeatureID = r.featureID
	r.repairMarkup(e)
}

// release lets go of all that refers to the document or to the caller's values.
func (r *reader) release() {
	r.config.Origin = nil
	r.s.ResetBytes(nil, r.config)
	clear(r.queue)
	clear(r.visits)
	clear(r.frames[:cap(r.frames)])
	r.readerMode = readerMode{}
	r.spare, r.wrappers = nil, nil
}

// next goes to the next token, and notes what its name shows about the document.
func (r *reader) next() xmlscan.Kind {
	kind := r.s.Next()
	if kind == xmlscan.Start {
		r.seen |= r.s.Name.Class
	}
	return kind
}

// isContent reports whether a token lies within the element being read.
func isContent(kind xmlscan.Kind) bool { return kind == xmlscan.Start || kind == xmlscan.Text }

// child goes to the next child of an element that may hold no text.
func (r *reader) child(parent place) bool {
	for {
		switch r.next() {
		case xmlscan.Start:
			return true
		case xmlscan.Text:
			if text := xmlchar.Trim(r.s.Text); len(text) > 0 {
				r.fail(parent, fmt.Errorf("the text %.40q stands where only elements may", text))
			}
		default:
			return false
		}
	}
}

// nextContent goes to the next token that is not white space alone.
func (r *reader) nextContent() xmlscan.Kind {
	kind := r.s.Next()
	if kind == xmlscan.Text && xmlchar.IsBlank(r.s.Text) {
		return r.s.Next()
	}
	return kind
}

// lookAhead returns a function that takes the reader back to the current start tag.
func (r *reader) lookAhead() func() {
	mark, peeking := r.s.Mark(), r.peeking
	r.peeking = true
	return func() {
		r.s.Rewind(mark)
		r.peeking = peeking
	}
}

// tag returns the meaning of a name. A name in no namespace is GML's only where no namespace of
// GML 2 or 3 is declared, and GML 1.0 or 2 has it.
func (r *reader) tag(n *xmlscan.Name) tag {
	if n.Class&isBare != 0 && (n.Class&isStripped != 0 || !r.bareNames()) {
		return tagNone
	}
	return tagIn(n.Class)
}

func (r *reader) bareNames() bool { return !r.s.InScope(Namespace) && !r.s.InScope(gml32Space) }

// newFeature returns an empty feature with room for the given number of properties.
func (r *reader) newFeature(properties int) *Feature {
	if !r.reuse {
		return &Feature{Properties: make([]Property, 0, properties)}
	}
	if r.used == len(r.spare) {
		r.spare = append(r.spare, &Feature{})
	}
	f := r.spare[r.used]
	r.used++
	*f = Feature{Properties: f.Properties[:0]}
	return f
}

// keep returns text as a string.
func (r *reader) keep(text []byte) string { return r.arena.String(text) }

// keepNumbers takes the numbers from start on off the scratch list.
func (r *reader) keepNumbers(start int) []float64 {
	numbers := r.numbers[start:]
	if len(numbers) > 1<<16 && start == 0 {
		r.numbers = nil // too large to hold on to, so it need not be copied
		return slices.Clip(numbers)
	}
	r.numbers = r.numbers[:start]
	return r.arena.Floats(numbers)
}
