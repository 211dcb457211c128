package gml

import (
	"encoding/xml"
	"fmt"
	"maps"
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

// place is an element of the feature being read. Its line is worked out only for an error.
type place struct {
	offset int64
	depth  int
	name   *xmlscan.Name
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

func (r *reader) declared(prefix, uri string) {
	uri = strings.TrimSpace(uri)
	shows := spaceShows(uri)
	r.seen |= shows &^ isGML
	switch {
	case prefix != "" && uri == "" && !r.peeking:
		r.repair(place{r.s.Offset(), r.s.Depth() + 1, nil}, fmt.Errorf("the prefix %q is bound to no namespace", prefix))
	case shows == 0 && prefix != "" && uri != "":
		r.notePrefix(prefix, uri)
	}
}

func (r *reader) notePrefix(prefix, uri string) {
	if _, known := r.prefixes[uri]; known || len(r.prefixes) >= maxPrefixes ||
		slices.Contains([]string{xlinkSpace, xsiSpace, rdfSpace, wfsSpace, wfs2Space, appSpace}, uri) {
		return
	}
	if r.prefixes == nil {
		r.prefixes = map[string]string{}
	}
	r.prefixes[uri] = prefix
}

func (r *reader) knownPrefixes() map[string]string { return maps.Clone(r.prefixes) }

func (r *reader) undeclared(prefix string) (string, bool) {
	uri := map[string]string{"gml": Namespace, "xlink": xlinkSpace, "xsi": xsiSpace}[prefix]
	if uri == "" {
		return "", false
	}
	e := r.errorAt(place{r.s.Offset(), r.s.Depth() + 1, nil}, fmt.Errorf("the prefix %q is not declared", prefix))
	if r.opts.strict && r.check == nil {
		r.s.Stop(e)
	} else {
		r.warn(e)
	}
	return uri, true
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

func (r *reader) here() place { return place{r.s.Offset(), r.s.Depth(), r.s.Name} }

func (r *reader) errorAt(at place, cause error) *Error {
	path := r.s.Path(at.depth - 1)
	if at.name != nil {
		path += "/" + at.name.Raw
	}
	e := errorAt(r.s.Position(at.offset), path, cause)
	e.FeatureID = r.featureID
	return e
}

func (r *reader) warn(e *Error) { r.queue = append(r.queue, event{warning: e}) }

// repair reports that the input was not right, but that its meaning is clear.
func (r *reader) repair(at place, cause error) {
	switch {
	case r.s.Err() != nil || r.bad != nil:
	case r.opts.strict:
		r.fail(at, cause)
	case r.opts.warn != nil:
		r.warn(r.errorAt(at, cause))
	}
}

// fail reports a bad geometry or value. Reading goes on to the end of the feature if it can be skipped.
func (r *reader) fail(at place, cause error) {
	switch {
	case r.s.Err() != nil || r.bad != nil:
	case r.check != nil:
		r.warn(r.errorAt(at, cause))
		r.check.broken(at)
	case r.opts.skipInvalid:
		r.bad = r.errorAt(at, cause)
	default:
		r.stop(at, cause)
	}
}

// stop ends the stream.
func (r *reader) stop(at place, cause error) {
	if r.s.Err() == nil {
		r.s.Stop(r.errorAt(at, cause))
	}
}

// failure returns the error that stopped the reader, or nil.
func (r *reader) failure() error { return scanFailure(r.s.Err(), r.featureID) }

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

// marks are the attributes of a property or object, with those that the model has a place for set apart.
type marks struct {
	id                  xml.Attr
	href                xml.Attr
	datatype, parseType string
	nil                 bool
	rest                []xml.Attr
}

// marks reads the attributes of the current element. Unless it is an object, an id is one like any other.
func (r *reader) marks(m *marks, object bool) {
	for _, a := range r.s.Attrs {
		attr := xml.Attr{Name: a.Name.XML, Value: r.keep(a.Value)}
		switch t := r.attrTag(a.Name); {
		case t == attrIgnored:
		case (t == attrID || t == attrAbout) && object && m.id.Name.Local == "":
			attr.Value = r.id(a.Name, attr.Value)
			m.id = attr
		case t == attrHref || t == attrResource:
			m.href = attr
		case t == attrNil:
			var err error
			if m.nil, err = Text(attr.Value).Bool(); err != nil {
				r.fail(r.here(), fmt.Errorf("xsi:nil: %w", err))
			}
		case t == attrDatatype:
			m.datatype = attr.Value
		case t == attrParseType:
			m.parseType = attr.Value
		default:
			if t == attrXSIType {
				attr.Value = r.typeName(attr.Value)
			} else if t == attrID && r.check != nil {
				r.check.id(r, attr.Value)
			}
			m.rest = append(m.rest, attr)
		}
	}
	if m.href.Value != "" && r.check != nil {
		r.check.link(r, m.href.Value)
	}
}

func (r *reader) attrTag(n *xmlscan.Name) tag {
	r.seen |= n.Class
	return r.tag(n)
}

// id checks the value of an id attribute.
func (r *reader) id(n *xmlscan.Name, id string) string {
	switch {
	case tag(n.Class&tagMask) == attrAbout:
		id = strings.TrimPrefix(id, "#")
	case (n.Raw != "ID" || r.rdf) && !xmlchar.IsNCName(id):
		r.repair(r.here(), fmt.Errorf("%s=%.60q is not a valid XML id", n.Raw, id))
	}
	if r.check != nil {
		r.check.id(r, id)
	}
	return id
}

// typeName gives a type of GML or XML Schema the prefix that it will be written with.
func (r *reader) typeName(name string) string {
	prefix, local, qualified := strings.Cut(name, ":")
	if !qualified {
		prefix, local = "", name
	}
	switch uri, _ := r.s.Lookup(prefix); {
	case spaceShows(uri) != 0:
		return "gml:" + local
	case uri == xsdSpace:
		return "xsd:" + local
	}
	return name
}

// takeAttr removes the first attribute of that name in no namespace or GML's, and returns its value.
func takeAttr(attrs *[]xml.Attr, local string) string {
	for i, a := range *attrs {
		if a.Name.Local == local && (a.Name.Space == "" || a.Name.Space == Namespace) {
			if *attrs = slices.Delete(*attrs, i, i+1); len(*attrs) == 0 {
				*attrs = nil
			}
			return a.Value
		}
	}
	return ""
}
