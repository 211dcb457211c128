// This file holds the view of a feature as a coverage.

package gml

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/gml/gml/internal/gridorder"
	"github.com/gml/gml/internal/only"
)

// Coverage gives a tuple of values to each cell of a domain: a Grid, or else the members of Domain, the Times, or both.
// [AsCoverage] reads one, and [Coverage.Feature] writes one. The zero value has no domain, and so no cells.
type Coverage struct {
	ID   string
	Grid *Grid
	// Domain is a multi geometry with a member for each cell, or the one geometry of the only cell. It may be the feature's own.
	Domain Geometry
	Times  []time.Time // one for each cell, or nil
	Fields []CoverageField
	// Values has the tuples of a coverage that is built in Go, one after the other. [AsCoverage] leaves it nil, and
	// keeps the values as the text that they are until [Coverage.Cells] is asked for them.
	Values []Value
	File   string // where the values are, if they are not in the document; it is never opened

	class   string // the element that it was read from
	parts   []rangePart
	refusal error // why it has no cells, though nothing is wrong with it
}

// CoverageField describes one value of each tuple.
type CoverageField struct {
	Name string
	Unit string // as written, or ""
	// Kind is KindFloat, KindInt, KindBool or KindText. The zero value stands for KindFloat if all values are numbers, else KindText.
	Kind Kind
	// NoData has the values that mean that there is none. Numbers are compared as numbers.
	NoData []string
}

// ErrNoCoverage is in the error of [AsCoverage] for a feature that neither is a coverage nor holds one.
var ErrNoCoverage = errors.New("the feature is no coverage, and holds none")

// AsCoverage returns the coverage that f is, or else the one that it holds at any depth, such as the result of an
// observation. It does not change f. Of the options, [Strict] and [OnWarning] apply; the [AxisOrder] is the one that f was read with.
//
// A fault is an [*Error]. A coverage that is sound but gives no cells, such as one whose values are in a file, is
// returned with all that is known of it, and [Coverage.Cells] says why.
func AsCoverage(f *Feature, opts ...Option) (*Coverage, error) {
	f = f.loopFree()
	found := appendCoverages(nil, f)
	if len(found) == 0 {
		return nil, f.errorFor(ErrNoCoverage)
	}
	if len(found) > 1 {
		return nil, f.errorFor(fmt.Errorf("the feature holds %d coverages, not one", len(found)))
	}
	object := found[0]
	r := coverageReader{Coverage: &Coverage{ID: object.ID, class: object.Type.Local}}
	if err := r.read(object); err != nil {
		return nil, r.errorFor(err)
	}
	o := newOptions(opts)
	for _, cause := range r.domain.repairs {
		if err := o.repair(r.errorFor(cause)); err != nil {
			return nil, err
		}
	}
	for _, cause := range r.domain.hints {
		o.notify(r.errorFor(hint{cause}))
	}
	return r.Coverage, nil
}

// appendCoverages appends f if it is a coverage, and otherwise the outermost ones in it.
func appendCoverages(found []*Feature, f *Feature) []*Feature {
	if domainProperty(f.Properties) != nil {
		return append(found, f)
	}
	for _, p := range f.Properties {
		if inner := p.Value.Properties(); inner != nil {
			found = appendCoverages(found, &Feature{Type: p.Name, ID: p.Attr("id"), Properties: inner})
		}
		for _, part := range p.Value.Objects() {
			found = appendCoverages(found, part)
		}
	}
	return found
}

func (c *Coverage) errorFor(cause error) *Error {
	return &Error{Path: only.If(c.class != "", "/"+c.class), FeatureID: c.ID, Err: cause}
}

// coverageReader fills a Coverage.
type coverageReader struct {
	*Coverage
	domain coverageDomain
}

func (r *coverageReader) read(f *Feature) error {
	d := &r.domain
	d.bounds = boundsAmong(f.Bounds, f.Properties)
	if err := d.read(domainProperty(f.Properties).Value); err != nil {
		return err
	}
	r.Grid, r.Domain, r.Times, r.refusal = d.grid, d.geometry, d.times, d.refusal
	if err := r.readFunction(get(f.Properties, "coverageFunction")); err != nil {
		return err
	}
	if err := r.readRange(f.Properties); err != nil {
		return err
	}
	r.turnRows()
	if r.hasNoCells() != nil {
		return nil //nolint:nilerr // Cells gives the reason
	}
	w, err := r.walk()
	if err != nil {
		return err
	}
	for i := range w.fields {
		r.Fields[i].Kind = w.fields[i].Kind
	}
	if r.Grid == nil && r.Len() < w.room {
		d.hints = append(d.hints, fmt.Errorf("the domain has %d members, and only the first %d have values", w.room, r.Len()))
	}
	return nil
}

// readFunction reads the rule by which values belong to cells.
func (r *coverageReader) readFunction(v Value) error {
	if v.Kind() == KindLink {
		r.refuse(errLinkedPart(v.Href(), "the function of the coverage"))
	}
	for _, function := range v.children() {
		if function.Name.Local == "GridFunction" {
			return r.readGridFunction(function.Value)
		}
		rule := cmp.Or(function.Value.String(), function.Value.Get("ruleDefinition").String(), function.Value.Get("ruleReference").String())
		rule = strings.TrimSpace(rule)
		if function.Name.Local == "IndexMap" {
			rule = "IndexMap"
		}
		if !isLinearRule(rule) {
			r.refuse(errSequenceRule(rule))
		}
	}
	return nil
}

func (r *coverageReader) readGridFunction(v Value) error {
	rule := childAt(v, "sequenceRule")
	g := r.Grid
	if g == nil { // the members are in the order of the document
		if !isLinearRule(rule.Value.token()) {
			r.refuse(errSequenceRule(rule.Value.token()))
		}
		return nil
	}
	start := v.Get("startPoint")
	if start.Kind() == KindAbsent {
		start = v.Get("StartPoint") // GML 3.0
	}
	var orderFault, startFault error
	g.Rule = rule.Value.token()
	g.Order, orderFault = gridorder.Parse(cmp.Or(rule.Attr("axisOrder"), rule.Attr("order")))
	g.Start, startFault = gridIndex("startPoint", start)
	return cmp.Or(orderFault, startFault)
}

func (r *coverageReader) refuse(cause error) { r.refusal = cmp.Or(r.refusal, cause) }

func isLinearRule(rule string) bool { return rule == "" || strings.EqualFold(rule, "Linear") }

func isBoustrophedonic(rule string) bool { return strings.EqualFold(rule, "Boustrophedonic") }

func errSequenceRule(rule string) error {
	return fmt.Errorf("the order %.80q is not supported; only Linear is, and in a grid Boustrophedonic", rule)
}

// turnRows gives "-y" its meaning in a grid that only its bounds place, which is southwards. Japan's elevation tiles
// count their rows that way too. If the values do not fit so, the index falls, as GML has it, and row 0 is in the south.
func (r *coverageReader) turnRows() {
	g, rows := r.Grid, r.domain.rowAxis
	if rows == 0 || !slices.Contains(g.Order, -rows) {
		return
	}
	at := slices.Index(g.Order, -rows)
	g.Order[at] = rows
	if order, err := g.order(); err == nil && r.Len() > order.Len() {
		g.Order[at] = -rows
		g.OriginIndex[rows-1] = g.High[rows-1]
		g.Offsets[rows-1][1] *= -1
	}
}

func (g *Grid) order() (*gridorder.Order, error) {
	return gridorder.New(g.Low, g.High, g.Order, g.Start, isBoustrophedonic(g.Rule))
}
