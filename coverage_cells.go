// This file gives the cells of a coverage.

package gml

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/gml/gml/internal/gridorder"
	"github.com/gml/gml/internal/number"
)

// Cell is a member of a coverage's domain with its values. [Coverage.Cells] uses the memory of Index, Values and a
// grid's Point again for the next cell, so a caller that keeps those must copy them. Each Value may be kept.
type Cell struct {
	Index    []int     // in a grid; else nil
	Geometry Geometry  // a *Point in a grid; nil if the domain has no place
	Time     time.Time // zero if the domain has none
	Values   []Value   // one for each field, and KindNil for no data
}

// Len returns the number of tuples, which is that of the cells that [Coverage.Cells] yields. A grid may have more.
func (c *Coverage) Len() int {
	switch {
	case c == nil:
	case c.Values != nil && len(c.Fields) > 0:
		return len(c.Values) / len(c.Fields)
	case len(c.parts) > 0:
		return c.parts[0].count / c.parts[0].width
	}
	return 0
}

// Cells yields each cell that has a tuple, in the order of the values. It allocates nothing for a cell, unless
// numbers have another decimal mark than the point. An error is an [*Error], and ends the sequence.
func (c *Coverage) Cells() iter.Seq2[Cell, error] {
	return func(yield func(Cell, error) bool) {
		if c == nil {
			yield(Cell{}, &Error{Err: errors.New("the coverage is nil")})
			return
		}
		w, err := c.walk()
		if err != nil {
			yield(Cell{}, c.errorFor(err))
			return
		}
		for n := range c.Len() {
			if err := w.advance(n); err != nil {
				yield(Cell{}, c.errorFor(fmt.Errorf("tuple %d: %w", n+1, err)))
				return
			}
			if !yield(w.cell, nil) {
				return
			}
		}
	}
}

// hasNoCells says why a coverage that may be sound gives no cells, or is nil.
func (c *Coverage) hasNoCells() error {
	hasValues := c.Values != nil || c.parts != nil
	switch {
	case !hasValues && c.File != "":
		return fmt.Errorf("the values of the coverage are in the file %.200q, which is not opened", c.File)
	case c.refusal != nil:
		return c.refusal
	case !hasValues:
		return errors.New("the coverage is only described, and has no values")
	case c.Grid != nil && !isLinearRule(c.Grid.Rule) && !isBoustrophedonic(c.Grid.Rule):
		return errSequenceRule(c.Grid.Rule)
	}
	return nil
}

// cellWalk is one pass over the cells.
type cellWalk struct {
	*Coverage
	cell   Cell
	fields []typedField
	room   int // how many tuples the domain can take

	order    *gridorder.Order
	position []float64 // of the cell's point
	members  []Geometry
}

func (c *Coverage) walk() (*cellWalk, error) {
	if err := c.hasNoCells(); err != nil {
		return nil, err
	}
	w := &cellWalk{Coverage: c, cell: Cell{Values: make([]Value, len(c.Fields))}}
	if err := w.startDomain(); err != nil {
		return nil, err
	}
	if c.Len() > w.room {
		return nil, fmt.Errorf("there are %d tuples, and the domain has only %d cells for them", c.Len(), w.room)
	}
	if err := w.startRange(); err != nil {
		return nil, err
	}
	return w, nil
}

func (w *cellWalk) startDomain() (err error) {
	g := w.Grid
	if g == nil {
		w.members = domainMembers(w.Domain)
		w.room = max(len(w.members), len(w.Times))
		if w.members != nil && w.Times != nil && len(w.members) != len(w.Times) {
			return fmt.Errorf("the domain has %d geometries and %d times", len(w.members), len(w.Times))
		}
		return nil
	}
	if !isNil(w.Domain) || w.Times != nil {
		return errors.New("the coverage has both a grid and another domain")
	}
	if err := g.check(); err != nil {
		return err
	}
	w.order, err = g.order()
	if err != nil {
		return err
	}
	w.room = w.order.Len()
	w.cell.Index = make([]int, len(g.Low))
	if g.Origin != nil {
		w.position = make([]float64, len(g.Origin))
		w.cell.Geometry = &Point{SRSName: g.SRSName, Coords: Coords{Dim: len(w.position), Flat: w.position}}
	}
	return nil
}

// domainMembers returns the geometry of each cell, with the SRS that it has from the whole.
func domainMembers(domain Geometry) (members []Geometry) {
	domain = ownGeometry(domain)
	switch domain.(type) {
	case nil:
		return nil
	case *MultiPoint, *MultiLineString, *MultiPolygon, *GeometryCollection:
		members = split(domain) // a member of several patches is still one
	default:
		return []Geometry{domain}
	}
	if members == nil {
		eachPart(domain, func(part Geometry) { members = append(members, ownGeometry(part)) })
	}
	srs := domain.head().srs
	for i, member := range members {
		if member != nil && srs != "" && member.head().srs == "" {
			h := member.head()
			h.srs = srs
			members[i] = withHead(member, h)
		}
	}
	return members
}

// startRange gives each field its list and its kind.
func (w *cellWalk) startRange() error {
	parts, err := w.rangeParts()
	if err != nil || w.Len() == 0 {
		return err
	}
	reading := slices.Clone(parts)
	for i := range reading {
		for range reading[i].width {
			if len(w.fields) == len(w.Fields) {
				return fmt.Errorf("the tuples have more values than the %d fields", len(w.Fields))
			}
			w.fields = append(w.fields, newTypedField(w.Fields[len(w.fields)], &reading[i]))
		}
	}
	if len(w.fields) < len(w.Fields) {
		return fmt.Errorf("the tuples have fewer values than the %d fields", len(w.Fields))
	}
	w.inferKinds()
	copy(reading, parts) // back to the first value, since that may have read through them
	return nil
}

// rangeParts returns the lists that were read, or one of the Values.
func (c *Coverage) rangeParts() ([]rangePart, error) {
	if c.Values == nil {
		return c.parts, nil
	}
	if len(c.Fields) == 0 || len(c.Values)%len(c.Fields) != 0 {
		return nil, fmt.Errorf("the %d values make no whole tuples of %d fields", len(c.Values), len(c.Fields))
	}
	part := rangePart{texts: make([]string, len(c.Values)), count: len(c.Values), width: len(c.Fields)}
	for i, v := range c.Values {
		if v.Kind() > KindFloat {
			return nil, fmt.Errorf("value %d: %w", i+1, v.notA("a number, a boolean or text"))
		}
		part.texts[i] = v.token()
	}
	return []rangePart{part}, nil
}

// inferKinds reads through the values, if that is needed to tell the fields of no stated kind.
func (w *cellWalk) inferKinds() {
	isOpen := func(f CoverageField) bool { return !f.Kind.simple() }
	if !slices.ContainsFunc(w.Fields, isOpen) {
		return
	}
	for i := range w.fields {
		if isOpen(w.Fields[i]) {
			w.fields[i].Kind = KindFloat
		}
	}
	for range w.Len() {
		for i := range w.fields {
			field := &w.fields[i]
			text := field.part.next()
			if !isOpen(w.Fields[i]) || field.Kind == KindText {
				continue
			}
			if _, err := field.value(text); err != nil || looksLikeCode(text) {
				field.Kind = KindText
			}
		}
	}
}

// looksLikeCode reports whether a text that a field of numbers would take is more likely a code, as "007" and a URI are.
func looksLikeCode(text string) bool {
	isPadded := len(text) > 1 && text[0] == '0' && number.Decimal(text) == number.Integer
	return isPadded || strings.Contains(text, ":") && !strings.HasPrefix(text, "other:")
}

// advance makes the cell the nth. It is called for each in turn.
func (w *cellWalk) advance(n int) (err error) {
	if w.order != nil {
		w.order.Index(n, w.cell.Index)
	}
	if w.position != nil {
		w.Grid.place(w.cell.Index, w.position)
	}
	if n < len(w.members) {
		w.cell.Geometry = w.members[n]
	}
	if n < len(w.Times) {
		w.cell.Time = w.Times[n]
	}
	for i := 0; i < len(w.fields) && err == nil; i++ {
		field := &w.fields[i]
		w.cell.Values[i], err = field.value(field.part.next())
	}
	return err
}
