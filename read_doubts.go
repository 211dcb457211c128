// This file voices doubts about valid input.

package gml

import (
	"fmt"
	"strings"
)

// doubt is a kind of hint. Each is a bit in a set.
type doubt uint16

const (
	doubtShortName doubt = 1 << iota // "EPSG:4326" in a WFS response
	doubtOneFeature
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

// doubtAxes warns where the bounds of a WFS response in GML 3 have a name such as "EPSG:4326". That spelling
// is east first, but some servers mean the authority's order by it there, and nothing in the document tells.
func (r *reader) doubtAxes(at place) {
	ofResponse := r.wfs && r.s.Depth() <= 2 && dialectShown(r.seen).gml3()
	bySpelling := r.opts.axis == AxisAuto && !r.scope.swap
	if !ofResponse || !bySpelling || !r.doubts(doubtShortName) {
		return
	}
	if name := r.scope.srs; strings.HasPrefix(strings.ToUpper(name), "EPSG:") && r.scope.withSRS(name, AxisAuthority).swap {
		r.hint(doubtShortName, at, fmt.Errorf("%s is read east first, but some WFS servers write it north first; "+
			"if this one does, use gml.AxisAuthority (--axis authority)", name))
	}
}
