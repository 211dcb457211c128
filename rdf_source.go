// This file gives the reader any document of Profile 3 in the nested form.
//
// What has that form passes through unchanged, a little behind a check of it. From the first break before
// anything else, the rest is read whole as a graph, and written out nested.

package gml

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"sync/atomic"

	"github.com/gml/gml/internal/rdfxml"
	"github.com/gml/gml/internal/xmlscan"
)

// isRDF reports whether the root, which has just started, is of Profile 3. A lone resource needs no rdf:RDF around it.
func (r *reader) isRDF() bool {
	if tagIn(r.s.Name.Class) == tagRDF {
		return true
	}
	mayBeProfile3 := r.seen&(showsGML32|showsNet|showsGML2) == 0 && r.s.Doctype == nil && r.s.InScope(rdfSpace)
	return mayBeProfile3 && slices.ContainsFunc([]string{gml1Space, gml1ExampleSpace, gml1ExampleSpace + "#"}, r.s.InScope)
}

// keptInput keeps what is read through it.
type keptInput struct {
	source io.Reader
	held   []byte
	err    error // of the source
}

func (r *keptInput) Read(p []byte) (n int, err error) {
	if r.err == nil {
		n, r.err = r.source.Read(p)
	}
	r.held = append(r.held, p[:n]...)
	return n, r.err
}

// unread returns the rest of the input, of which nothing will be kept.
func (r *keptInput) unread() io.Reader {
	if r.err != nil {
		return &keptInput{err: r.err}
	}
	return r.source
}

// rdfSource is the input of the reader.
type rdfSource struct {
	opts   *options
	schema schemaIndex
	input  keptInput
	s      xmlscan.Scanner
	check  formCheck
	escape rdfxml.Escaper

	fitsEncoding func(declared []byte) bool

	window       int64  // how much has to be in the nested form before any is passed on
	declarations string // of the start tag being read
	lastBreak    int64
	passed       xmlscan.Position // where the held input starts
	passedDepth  int              // how many elements are open there
	ready        []byte
	rest         io.Reader // once the check is over

	warnings []rdfWarning
	failure  *Error
	origins  atomic.Pointer[rdfOrigins] // workers ask for places too
}

// rdfWarning is due once the reader has passed an offset.
type rdfWarning struct {
	offset int64
	*Error
}

// rdfWindow is how much of a stream has to be in the nested form for the rest to be expected in it.
const rdfWindow = 256 << 10

func newRDFSource(source io.Reader, mode readerMode, window int64) *rdfSource {
	x := &rdfSource{opts: mode.opts, schema: mode.schema, input: keptInput{source: source}, escape: rdfxml.NewEscaper()}
	x.window = min(window, x.opts.limits.Size/2)
	x.check = formCheck{s: &x.s, uses: map[string]resourceUse{}}
	config := treeConfig(x.opts.limits)
	config.Resolve = classify
	config.Undeclared = standardSpace
	config.Repair = func(*xmlscan.Error) {} // whichever reads the same bytes next reports it
	config.Declared = func(prefix, space string) { x.declarations += x.escape.Declaration(prefix, space) }
	x.s.Reset(&x.input, config)
	return x
}

func (x *rdfSource) Read(p []byte) (int, error) {
	for len(x.ready) == 0 && x.rest == nil && x.failure == nil {
		x.step()
	}
	switch {
	case len(x.ready) > 0:
		n := copy(p, x.ready)
		x.ready = x.ready[n:]
		return n, nil
	case x.failure != nil:
		return 0, x.failure
	}
	return x.rest.Read(p)
}

// step checks one token.
func (x *rdfSource) step() {
	x.s.Release()
	var verdict formVerdict
	switch x.s.Next() {
	case xmlscan.Done: // the reader will meet any fault in its turn
		x.passRest()
		return
	case xmlscan.Start:
		if x.check.atBreak() {
			x.passToBreak()
		}
		verdict = x.check.start(x.declarations)
		x.declarations = ""
	case xmlscan.Text:
		verdict = x.check.text()
	case xmlscan.End:
		verdict = x.check.end()
	}
	switch {
	case verdict == formOther:
		x.nestRest()
	case verdict == formLoose:
		x.repair(x.s.Offset(), errorAt(x.s.Position(x.s.Offset()), x.s.Path(x.s.Depth()), errLooseRDF))
		x.check.skip()
	case x.s.Offset()-x.lastBreak > x.opts.limits.Size:
		x.passRest() // the reader may meet the limit too, and knows the feature
		x.failure = errorAt(x.s.Position(x.s.Offset()), "", &LimitError{"Size", x.opts.limits.Size})
	}
}

func (x *rdfSource) passToBreak() {
	x.lastBreak = x.s.Offset()
	if x.lastBreak < x.window {
		return
	}
	size := x.lastBreak - x.passed.Offset
	x.ready, x.input.held = x.input.held[:size], x.input.held[size:]
	x.passed = x.s.Position(x.s.Offset())
	x.passedDepth = len(x.check.open)
}

func (x *rdfSource) passRest() {
	x.ready = x.input.held
	x.rest = x.input.unread()
}

func (x *rdfSource) repair(offset int64, e *Error) {
	if !x.opts.strict {
		x.warnings = append(x.warnings, rdfWarning{offset, e})
	} else if x.failure == nil {
		x.failure = e
	}
}

// hint voices a doubt about what is read as a graph.
func (x *rdfSource) hint(at xmlscan.Position, cause error) {
	x.warnings = append(x.warnings, rdfWarning{x.passed.Offset, errorAt(at, "", hint{cause})})
}

// takeWarnings returns those that are due at an offset of what the reader is given.
func (x *rdfSource) takeWarnings(offset int64) (due []*Error) {
	for len(x.warnings) > 0 && x.warnings[0].offset < offset {
		due = append(due, x.warnings[0].Error)
		x.warnings = x.warnings[1:]
	}
	return due
}

// origin returns the place in the document of a place in what the reader is given.
func (x *rdfSource) origin(at xmlscan.Position) xmlscan.Position {
	if origins := x.origins.Load(); origins != nil && at.Offset >= origins.start {
		return origins.of(at.Offset)
	}
	return at
}

var errLateGraph = errors.New("from here on the RDF is not in the nested form in which it began, so what it says of " +
	"earlier resources comes apart from them; Unmarshal, or an RDF tool that writes the document anew, would join them")

// nestRest reads all that has not been passed on as a graph.
func (x *rdfSource) nestRest() {
	open := x.check.open[:x.passedDepth]
	// They were about what is now read again.
	x.warnings = slices.DeleteFunc(x.warnings, func(w rdfWarning) bool { return w.offset >= x.passed.Offset })
	if len(open) > 0 {
		x.hint(x.passed, errLateGraph)
	}
	names := &rdfNames{}
	graph, err := x.graph(open, names)
	if err == nil {
		err = x.nest(graph, open, names)
	}
	x.failure, _ = errors.AsType[*Error](scanFailure(err, ""))
	x.input.held = nil
}

func (x *rdfSource) nest(graph *rdfxml.Graph, open []formLevel, names *rdfNames) error {
	limits := x.opts.limits
	// The nested form spells some things at greater length, and copies a blank node to each place that has it.
	const longer = 4
	room := longer*graph.Size + min(limits.Expansion, math.MaxInt64/2)
	plan := planGraph(graph, names, x.schema, x.passed.Offset)
	if plan.reified != nil {
		x.hint(plan.reified.At, errors.New("a statement has a name of its own, which is left out since nothing is said of it"))
	}
	w := nestWriter{Escaper: x.escape, rdfNames: names, plan: plan, limits: limits, room: room}
	w.origins.start = x.passed.Offset
	if err := w.document(open); err != nil {
		return err
	}
	x.rest = bytes.NewReader(w.out)
	x.origins.Store(new(w.origins))
	return nil
}

// graph reads the rest of the input, which stands within the open elements.
func (x *rdfSource) graph(open []formLevel, names *rdfNames) (*rdfxml.Graph, error) {
	var s xmlscan.Scanner
	config := treeConfig(x.opts.limits)
	here := func(cause error) *Error { return errorAt(s.Position(s.Offset()), s.Path(s.Depth()), cause) }
	config.Declared = func(prefix, space string) {
		names.declare(prefix, space, s.Depth() == 0)
		if prefix != "" && space == "" {
			x.repair(x.passed.Offset, here(unboundPrefix(prefix)))
		}
	}
	config.Undeclared = func(prefix string) (space string, known bool) {
		space, known = standardSpace(prefix)
		if known {
			x.repair(x.passed.Offset, here(undeclaredPrefix(prefix)))
		}
		return space, known
	}
	config.FitsEncoding = x.fitsEncoding
	config.Repair = func(fault *xmlscan.Error) { x.repair(x.passed.Offset, errorAt(fault.Position, fault.Path, fault.Err)) }
	var head bytes.Buffer
	for _, level := range open {
		fmt.Fprintf(&head, "<%s%s\n>", level.raw, level.declarations)
	}
	if len(open) > 0 {
		config.Origin = shiftTo(x.passed, xmlscan.Position{Line: 1, Column: 1}.After(head.Bytes()))
	}
	s.Reset(io.MultiReader(&head, bytes.NewReader(x.input.held), x.input.unread()), config)
	s.Next()
	graph, err := rdfxml.Parse(&s, rdfxml.Options{Size: x.opts.limits.Size, Early: true})
	if x.failure != nil {
		return nil, x.failure
	}
	return graph, err
}

// shiftTo returns a function that moves places, so that from becomes to. Those before it stay just before.
func shiftTo(to, from xmlscan.Position) func(xmlscan.Position) xmlscan.Position {
	return func(at xmlscan.Position) xmlscan.Position {
		if at.Offset < from.Offset {
			return xmlscan.Position{Offset: to.Offset - 1, Line: to.Line, Column: to.Column}
		}
		if at.Line == from.Line {
			at.Column += to.Column - from.Column
		}
		at.Line += to.Line - from.Line
		at.Offset += to.Offset - from.Offset
		return at
	}
}
