package gml

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// reader turns XML tokens into items. It is one reader for all dialects: what a name means is settled
// by classify, once, and the few places where dialects differ ask about that.
//
// Errors are sticky. A fault stops the scanner, after which every loop here ends by itself.
type reader struct {
	s      xmlscan.Scanner
	config xmlscan.Config
	opts   *options
	schema schemaIndex
	check  observer // set by Validate

	frames  []frame
	queue   []event
	scope   scope
	scopes  scopes
	nesting int // of geometries
	floor   int // a worker must not leave this many frames
	serial  int // counts the frames ever opened, and changes to them

	seen      uint32
	rdf       bool
	started   bool
	peeking   bool // the tokens will be read again
	found     bool // a feature or a link has been read
	passed    bool // FeatureNames passed over a member or a geometry
	rootAt    xmlscan.Position
	rootAttrs []xml.Attr
	wfs       bool // the root is of WFS
	prefixes  map[string]string

	featureID string
	bad       *Error // the first fault in a feature that is to be skipped

	track  bool // note in visits where each property stands
	visits []footprint

	reuse bool // the features of one queue are not kept
	spare []*Feature
	used  int // of spare

	stack   []Property
	rings   []Geometry
	numbers []float64
	text    strings.Builder
	floats  []float64
}

// event is an item or a warning.
type event struct {
	Item
	warning *Error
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

const (
	maxPrefixes = 1000
	// Short texts and coordinate lists share blocks, small enough that a kept feature pins little.
	textBlock  = 2048
	floatBlock = 256
)

// reset readies r for a document, keeping its tables and buffers.
func (r *reader) reset(opts *options, schema schemaIndex) {
	if r.config.Resolve == nil {
		r.config = xmlscan.Config{Resolve: classify, Declared: r.declared, Undeclared: r.undeclared}
	}
	r.config.Depth, r.config.Attributes = opts.limits.Depth, opts.limits.Attributes
	r.config.Size, r.config.Expansion = opts.limits.Size, opts.limits.Expansion
	r.opts, r.schema = opts, schema
	r.frames, r.queue, r.visits, r.used = r.frames[:0], r.queue[:0], r.visits[:0], 0
	r.scope = scope{}.withSRS(opts.srs, opts.axis)
	if r.scopes.axis != opts.axis || r.scopes.last.srs == "" {
		r.scopes = scopes{r.scope, opts.axis}
	}
	r.seen, r.rdf, r.started, r.found, r.passed = 0, false, false, false, false
	r.rootAttrs, r.wfs, r.prefixes, r.featureID, r.bad = nil, false, nil, "", nil
}

func (r *reader) next() xmlscan.Kind {
	kind := r.s.Next()
	if kind == xmlscan.Start {
		r.seen |= r.s.Name.Class
	}
	return kind
}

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

// tag returns the meaning of a name. A name in no namespace is GML's only where no namespace of
// GML 2 or 3 is declared.
func (r *reader) tag(n *xmlscan.Name) tag {
	if n.Class&isBare != 0 && !r.bareNames() {
		return tagNone
	}
	return tag(n.Class & tagMask)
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
func (r *reader) keep(text []byte) string {
	if len(text) > r.text.Cap()-r.text.Len() {
		if len(text) > textBlock/8 {
			return string(text)
		}
		r.text = strings.Builder{}
		r.text.Grow(textBlock)
	}
	start := r.text.Len()
	r.text.Write(text)
	return r.text.String()[start:]
}

// keepNumbers takes the numbers from start on off the scratch list.
func (r *reader) keepNumbers(start int) []float64 {
	numbers := r.numbers[start:]
	r.numbers = r.numbers[:start]
	switch {
	case len(numbers) == 0:
		return nil
	case len(numbers) > 1<<16 && start == 0:
		r.numbers = nil // too large to hold on to, so it need not be copied
		return slices.Clip(numbers)
	case len(numbers) > 8:
		return slices.Clip(slices.Clone(numbers))
	case len(numbers) > len(r.floats):
		r.floats = make([]float64, floatBlock)
	}
	kept := r.floats[:len(numbers):len(numbers)]
	r.floats = r.floats[copy(kept, numbers):]
	return kept
}
