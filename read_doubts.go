// This file voices doubts about valid input.

package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gml/gml/internal/number"
)

// doubt is a kind of hint. Each is a bit in a set.
type doubt uint16

const (
	doubtShortName doubt = 1 << iota // "EPSG:4326" in a WFS response
	doubtOneFeature
	doubtUnlistedCode
	doubtLatitude
	doubtDecimalComma
	doubtBlanksAlone
	doubtDerivedClass
)

// doubts reports whether a hint of that kind is still wanted, so that the work of looking for it can be saved.
func (r *reader) doubts(kind doubt) bool {
	return r.doubted&kind == 0 && r.opts.warn != nil && r.check == nil
}

// hint voices a doubt about valid input. A worker does not know what others have said, so the Decoder drops repeats.
func (r *reader) hint(kind doubt, at place, cause error) {
	if r.doubts(kind) && !r.failing() {
		r.doubted |= kind
		r.queue = append(r.queue, event{warning: r.errorAt(at, hint{cause}), doubt: kind})
	}
}

// doubtAxes warns where the positions of a geometry may have been read with their axes the wrong way round.
func (r *reader) doubtAxes(at place, c Coords) {
	s := &r.scope
	if s.unlisted && r.doubts(doubtUnlistedCode) {
		r.hint(doubtUnlistedCode, at, fmt.Errorf("the EPSG table lacks %s, so it is read east first; "+
			"if north is first, use gml.AxisYX (--axis yx)", s.srs))
	}
	// Some servers mean the authority's order by a short name in GML 3, and nothing in the document tells.
	inResponse := s.shortName && r.wfs
	if inResponse && r.doubts(doubtShortName) && dialectShown(r.seen).gml3() {
		r.hint(doubtShortName, at, fmt.Errorf("%s is read east first, but some WFS servers write it north first; "+
			"if this one does, use gml.AxisAuthority (--axis authority)", s.srs))
	}
	if s.degrees && c.Dim > 1 && r.doubts(doubtLatitude) {
		r.doubtLatitudes(at, c)
	}
}

// beyondPole reports whether a latitude passes 90 degrees by more than rounding explains.
func beyondPole(latitude float64) bool { return math.Abs(latitude) > 90+1e-6 }

// doubtLatitudes warns of the first position that is not on the earth.
func (r *reader) doubtLatitudes(at place, c Coords) {
	for i := 1; i < len(c.Flat); i += c.Dim {
		if !beyondPole(c.Flat[i]) {
			continue
		}
		advice := "if the file has north first, use gml.AxisYX (--axis yx)"
		switch {
		case beyondPole(c.Flat[i-1]):
			advice = "the other axis order (--axis) gives no latitude either, so the SRS may be wrong"
		case r.scope.swap:
			advice = "if the file has east first, use gml.AxisXY (--axis xy)"
		}
		r.hint(doubtLatitude, at, fmt.Errorf("the latitude %s in %s is beyond 90 degrees; %s",
			number.Append(nil, c.Flat[i]), r.scope.srs, advice))
		return
	}
}

// doubtDecimalCommas warns of coordinates such as 13,405,52,52, which are one position of four ordinates as they stand.
func (r *reader) doubtDecimalCommas(at place, c Coords) {
	axes := r.scope.srsDim
	twiceTooMany := axes > 0 && c.Dim >= 2*axes && c.Dim%2 == 0
	if !twiceTooMany || r.scope.dim == c.Dim || !r.doubts(doubtDecimalComma) {
		return
	}
	if !slices.ContainsFunc(c.Flat, func(v float64) bool { return v != math.Trunc(v) }) {
		r.hint(doubtDecimalComma, at, fmt.Errorf("a position has %d whole ordinates, but %s has %d axes; "+
			"it may have been written with decimal commas", c.Dim, r.scope.srs, axes))
	}
}

// doubtOneOrdinate warns of coordinates such as 1 2 3 4, which are positions of one ordinate as they stand.
func (r *reader) doubtOneOrdinate(at place, count int) {
	unstated := r.scope.srs == "" && r.scope.dim == 0
	if unstated && count >= 4 {
		r.hint(doubtBlanksAlone, at, errors.New("coordinates with blanks alone are read as positions of one ordinate; "+
			"if they lack their commas, state an srsName or srsDimension"))
	}
}

// noteCrowd remembers a hint about the first feature of a document, in case it stays the only one.
func (r *reader) noteCrowd(f *Feature) {
	if topoClassOf(f) != nil || domainProperty(f.Properties) != nil { // its parts make one geometry
		return
	}
	counts := map[xml.Name]int{}
	var most xml.Name
	count := func(name xml.Name, properties []Property) {
		if !hasOwnGeometry(properties) {
			return
		}
		counts[name]++
		if counts[name] > counts[most] {
			most = name
		}
	}
	eachProperty(f.Properties, func(p *Property) bool {
		count(p.Name, p.Value.Properties())
		for _, inner := range p.Value.Objects() {
			count(inner.Type, inner.Properties)
		}
		return true
	})
	if counts[most] > 1 {
		r.crowd = fmt.Errorf("the document is read as one feature, but holds %d of %s with geometry; to get those, %s",
			counts[most], most.Local, useNames)
	}
}
