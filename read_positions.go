// This file reads the elements that hold positions, whatever their separators.

package gml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/tuples"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// srsName acts on a geometry's own srsName. An empty one counts as none.
func (r *reader) srsName(d *draft, name []byte) {
	d.written.srsName = true
	if len(name) == 0 {
		return
	}
	d.ownSRS = true
	if string(name) == unknownSRS {
		r.scope.saysUnknown = true
		return
	}
	if string(name) == r.scope.srs {
		return
	}
	text := r.scopes.last.srs
	if string(name) != text {
		text = string(name)
	}
	outer := r.scope.srsMeaning
	r.scope = r.scopes.enter(r.scope, text)
	if r.scope.dim != 0 && !r.scope.dimFixed && !outer.sharesAxes(&r.scope.srsMeaning) {
		r.scope.dim = 0 // it was that of an envelope in another SRS
	}
}

func (r *reader) srsDimension(at place, value []byte) {
	r.scope.dim, r.scope.dimFixed = r.count(at, "srsDimension", value), true
	if r.scope.dim == 0 {
		r.fail(at, errors.New("srsDimension is 0"))
	}
}

func (r *reader) count(at place, name string, value []byte) int {
	n, err := strconv.ParseUint(string(xmlchar.Trim(value)), 10, 31)
	if err != nil {
		r.fail(at, fmt.Errorf("%s=%.40q is not a count", name, value))
	}
	return int(n)
}

// positionList is one element that holds positions.
type positionList struct {
	at     place
	tag    tag
	format *tuples.Format
	count  int  // as the attribute claims, or 0
	reread bool // with other separators, which settled the dimension
}

// positions reads coordinates, coord, pos, posList or a corner, and adds its positions to d.
func (r *reader) positions(d *draft, t tag) {
	l := positionList{at: r.here(), tag: t, format: &tuples.Blank}
	if t == tagCoordinates {
		l.format = &tuples.Default
		d.written.coordinates = true
	}
	d.written.lists++
	if r.opts.skipCoordinates {
		if _, size, ok := r.s.Unchecked(); ok && r.s.Plain(size) {
			r.s.Accept(size)
		} else {
			r.s.Skip(l.at.depth)
		}
		return
	}
	outer, start := r.scope, len(r.numbers)
	if len(r.s.Attrs) > 0 {
		r.listAttrs(d, &l)
	}
	var dim int
	if t == tagCoord {
		dim = r.coord(d, l.at)
	} else {
		dim = r.tuples(d, &l)
	}
	if t != tagPosList {
		r.lists.confirm(dim)
	}
	r.addPositions(d, l.at, start, dim)
	// What the first list states holds for the geometry, unless it only spells the same SRS another way.
	respelt := r.scope.srs != outer.srs && sameSRS(outer.srs, r.scope.srs)
	if start > d.first || respelt {
		r.scope = outer
	}
}

// addPositions accepts the numbers from start on as positions of d.
func (r *reader) addPositions(d *draft, at place, start, dim int) {
	added := Coords{Dim: dim, Flat: r.numbers[start:]}
	if added.Len() > 0 && d.dim != 0 && dim != d.dim {
		r.fail(at, fmt.Errorf("a position of %d ordinates among positions of %d", dim, d.dim))
		added = Coords{}
	}
	if added.Len() == 0 {
		r.numbers = r.numbers[:start]
		return
	}
	d.dim = dim
	if r.scope.swap {
		added.swapAxes()
	}
	for i := 0; d.pointHrefs != nil && i < added.Len(); i++ {
		d.pointHrefs = append(d.pointHrefs, "")
	}
}

// positionsSoFar returns how many positions have been added to d.
func (r *reader) positionsSoFar(d *draft) int { return (len(r.numbers) - d.first) / max(d.dim, 1) }

func (r *reader) listAttrs(d *draft, l *positionList) {
	var decimal, cs, ts, derived []byte
	for _, a := range r.s.Attrs {
		switch t := r.attrTag(a.Name); {
		case t == attrSRS:
			r.listSRS(d, l.at, a.Value)
		case t == attrDim || a.Name.Raw == "dimension": // as GML 3.0 has it
			r.srsDimension(l.at, a.Value)
		case t == attrCount:
			l.count = r.count(l.at, "count", a.Value)
		case a.Name.XML.Local == "decimal":
			decimal = a.Value
		case a.Name.XML.Local == "cs":
			cs = a.Value
		case a.Name.XML.Local == "ts":
			ts = a.Value
		case a.Name.XML == xml.Name{Space: xsiSpace, Local: "type"} && !bytes.HasSuffix(a.Value, []byte(":CoordinatesType")):
			derived = a.Value
		}
	}
	if l.tag != tagCoordinates {
		return
	}
	statesAll := decimal != nil && cs != nil && ts != nil
	if derived != nil && !statesAll {
		r.repair(l.at, fmt.Errorf("the type %s may have other separators than it states here; the usual ones are taken", derived))
	}
	is := func(value []byte, usual string) bool { return len(value) == 0 || string(value) == usual }
	if is(decimal, ".") && is(cs, ",") && is(ts, " ") {
		return
	}
	format, err := tuples.New(string(decimal), string(cs), string(ts))
	if err != nil {
		r.fail(l.at, fmt.Errorf("coordinates: %w", err))
		return
	}
	l.format = &format
}

// listSRS acts on an srsName that stands below the geometry, on its positions.
func (r *reader) listSRS(d *draft, at place, name []byte) {
	settled, before := d.ownSRS || len(r.numbers) > d.first, r.scope.srs
	r.srsName(d, name)
	if settled && clashingSRS(before, r.scope.srs) {
		r.fail(at, fmt.Errorf("the positions of one geometry are in %q and %q", before, r.scope.srs))
	}
}

// tuples reads the text of a list, and returns the number of ordinates in a position.
func (r *reader) tuples(d *draft, l *positionList) (dim int) {
	start := len(r.numbers)
	dim, ok := r.tuplesQuickly(l)
	if !ok {
		r.numbers = r.numbers[:start]
		dim, ok = r.tuplesSlowly(l, r.want(d, l))
	}
	if !ok {
		r.numbers = r.numbers[:start]
	}
	numbers := r.numbers[start:]
	switch {
	case len(numbers) == 0:
		return 0
	case l.reread:
		r.lists.confirm(dim)
	case l.tag == tagPosList:
		return r.listDimension(d, l, numbers)
	case l.tag != tagCoordinates:
		dim = len(numbers)
	case dim == 1 && l.format == &tuples.Default:
		r.doubtOneOrdinate(l.at, len(numbers))
	case dim > 3 && l.format == &tuples.Default:
		r.doubtDecimalCommas(l.at, Coords{Dim: dim, Flat: numbers})
	}
	if stated := r.scope.dim; r.scope.dimFixed && stated != 0 && dim != stated {
		r.repair(l.at, fmt.Errorf("a position has %d ordinates, but srsDimension is %d", dim, stated))
		if dim > stated && dim%stated == 0 {
			r.fail(l.at, errors.New("several positions stand in place of one"))
		}
	}
	return dim
}

// tuplesQuickly reads the usual list straight from the input: plain numbers, with the default separators.
func (r *reader) tuplesQuickly(l *positionList) (dim int, ok bool) {
	cs := byte(' ')
	if l.format == &tuples.Default {
		cs = ','
	} else if l.format != &tuples.Blank {
		return 0, false
	}
	input, size, ok := r.s.Unchecked()
	if !ok {
		return 0, false
	}
	start := len(r.numbers)
	r.numbers, dim, ok = tuples.Fast(r.numbers, input, size, cs)
	if !ok || cs == ',' && mayLackASeparator(len(r.numbers)-start, dim) {
		return 0, false
	}
	r.s.Accept(size)
	return dim, true
}

// mayLackASeparator reports whether coordinates of count numbers have only blanks or only commas, where both are likely.
func mayLackASeparator(count, dim int) bool { return dim == 1 || dim > 3 && dim == count }

// tuplesSlowly reads any list, and says where it is wrong.
func (r *reader) tuplesSlowly(l *positionList, want tuples.Want) (dim int, ok bool) {
	ok = true
	for kind := r.next(); isContent(kind); kind = r.next() {
		if kind == xmlscan.Start {
			r.fail(r.here(), fmt.Errorf("%s cannot stand in %s", r.s.Name.Raw, l.at.name.Raw))
			r.s.Skip(l.at.depth)
			return 0, false
		}
		var err error
		dim, err = r.listText(l, want)
		if fault, bad := errors.AsType[*tuples.Error](err); bad {
			ok = false
			r.fail(place{r.s.TextOffset(r.s.Offset(), r.s.Text, fault.Offset), l.at.depth, l.at.name}, err)
		}
	}
	return dim, ok
}

// listText reads the current text with the separators that it should have, or else with the only others that fit.
func (r *reader) listText(l *positionList, want tuples.Want) (dim int, err error) {
	start, asParsed := len(r.numbers), want
	switch {
	case l.tag != tagCoordinates:
		asParsed.Dim = 1
	case l.format.Flat():
		asParsed.Dim = cmp.Or(r.scope.dim, r.scope.srsDim)
	}
	var stray bool
	r.numbers, dim, stray, err = l.format.Parse(r.numbers, r.s.Text, asParsed)
	if err != nil || l.tag == tagCoordinates && r.lacksASeparator(r.numbers[start:], dim, want) {
		other, ambiguous := tuples.Reread(r.s.Text, l.format.Misspellings(), want)
		if other != nil {
			r.repair(l.at, fmt.Errorf("%s has the wrong separators; it is read with %v", l.at.name.Raw, other))
			r.numbers = append(r.numbers[:start], other.Numbers...)
			l.reread = true
			return other.Dim, nil
		}
		err = cmp.Or(ambiguous, err)
	}
	if stray && err == nil {
		r.repair(l.at, errors.New("coordinates: a stray separator ends a tuple"))
	}
	return dim, err
}

// lacksASeparator reports whether coordinates that could be read as they stand are not meant so.
func (r *reader) lacksASeparator(numbers []float64, dim int, want tuples.Want) bool {
	if !mayLackASeparator(len(numbers), dim) || dim == want.Dim {
		return false
	}
	if want.Fit(numbers, dim) == tuples.Unfit {
		return true
	}
	return dim == 1 && !r.mayBeAlongOneAxis(numbers, want)
}

// mayBeAlongOneAxis reports whether numbers may be meant as positions of one ordinate, where nothing states that.
func (r *reader) mayBeAlongOneAxis(numbers []float64, want tuples.Want) bool {
	hasDimension := want.Dim != 0 || want.Likely != 0
	if hasDimension || want.Ring {
		return false
	}
	if r.scope.srs != "" { // one that we do not know may well have one axis, as that along a borehole has
		return true
	}
	// With no SRS, they have to make a line that never turns back.
	falling := func(a, b float64) int { return cmp.Compare(b, a) }
	return slices.IsSorted(numbers) || slices.IsSortedFunc(numbers, falling)
}

// coord reads X, Y and Z.
func (r *reader) coord(d *draft, at place) (dim int) {
	r.seen |= showsGML2
	d.written.coord = true
	var ordinates [3]float64
	var given int // a bit for each
	for r.child(at) {
		child, axis := r.here(), 3
		if local := child.name.XML.Local; len(local) == 1 && child.name.XML.Space == at.name.XML.Space {
			axis = int(min(local[0]-'X', 3))
		}
		text, ok := r.s.Leaf()
		if !ok {
			text = []byte(r.plainProperty().Value.token())
		}
		if axis == 3 || given&(1<<axis) != 0 {
			r.fail(child, fmt.Errorf("%s cannot stand here in a coord", child.name.Raw))
			continue
		}
		ordinates[axis], ok = number.Parse(text)
		if !ok {
			r.fail(child, fmt.Errorf("%.40q is not a finite decimal number", text))
		}
		d.written.badCoord = d.written.badCoord || axis != dim
		given |= 1 << axis
		dim++
	}
	d.written.badCoord = d.written.badCoord || dim == 0
	if given != 1<<dim-1 {
		r.fail(at, errors.New("a coord lacks its X or Y"))
	}
	r.numbers = append(r.numbers, ordinates[:dim]...)
	return dim
}

// pointProperty reads a position that is given as a Point, or by reference to one.
func (r *reader) pointProperty(d *draft) {
	at := r.here()
	for _, part := range r.parts(nil, classNamed("MultiPoint")) {
		point, ok := part.(*Point)
		switch {
		case !ok:
			r.fail(at, fmt.Errorf("a %s stands in place of a point", part.class()))
		case point.Href != "":
			if d.pointHrefs == nil {
				d.pointHrefs = make([]string, r.positionsSoFar(d))
			}
			d.pointHrefs = append(d.pointHrefs, point.Href)
		default:
			r.listSRS(d, at, []byte(point.SRSName))
			start := len(r.numbers)
			r.numbers = append(r.numbers, point.Coords.Flat...)
			if r.scope.swap { // it was swapped when read, and is about to be again
				Coords{Dim: point.Coords.Dim, Flat: r.numbers[start:]}.swapAxes()
			}
			r.addPositions(d, at, start, point.Coords.Dim)
			if saysMore := point.ID != "" || point.Detail != nil; saysMore && point.Coords.Len() > 0 {
				d.points = append(d.points, point)
			}
		}
	}
}
