// This file finds the features under the FeatureNames option.

package gml

import (
	"slices"

	"github.com/gml/gml/internal/xmlscan"
)

// search handles an element under the FeatureNames option.
func (r *reader) search() {
	n, t := r.s.Name, r.tag(r.s.Name)
	name := n.XML.Local
	var srsName string
	for _, a := range r.s.Attrs {
		switch attr := r.attrTag(a.Name); {
		case attr == attrSRS:
			srsName = string(a.Value)
		case attr == attrTypeName && t == tagFeature:
			name = string(a.Value)
			r.seen |= showsProfile1 | showsGML
		}
	}
	switch {
	case t == tagException:
		r.refuses(placedInMember)
	case conventionIn(n.Class).part == srsPart:
		r.wrapperProperty(&Feature{})
	case t == tagTruncated:
		r.truncatedResponse()
	case slices.Contains(r.opts.featureNames, name) || slices.Contains(r.opts.featureNames, n.Raw):
		r.namedObject(t)
	case t == tagBoundedBy && len(r.frames) > 1:
		r.boundedBy(&Property{})
		r.changed(r.top())
	case t == tagGeometry:
		r.passed = true
		r.s.Skip(r.s.Depth())
	default:
		r.passed = r.passed || t == tagMember
		r.push(frame{kind: inSearch, outer: r.scope})
		r.follow(conventionIn(n.Class))
		r.stateSRS(srsName)
	}
}

// namedObject reads an element as one feature, whatever it holds.
func (r *reader) namedObject(t tag) {
	o, outer, first := openObject{at: r.here()}, r.scope, len(r.visits)
	if t == tagGeometry {
		r.deliver(Member{}, bare(r.geometry(nil)), &o, first)
	} else if href := r.startObject(&o, t); href != "" {
		r.s.Skip(o.at.depth)
	} else {
		r.namedContent(&o, first)
	}
	r.scope = outer
	if r.s.Depth() == 0 {
		r.leave()
	}
}

func (r *reader) namedContent(o *openObject, firstVisit int) {
	for kind := r.next(); isContent(kind); kind = r.next() {
		switch {
		case kind == xmlscan.Text:
			r.looseText(o.feature)
		case r.derives(o.declared):
			r.geometryObject(Member{}, o, firstVisit)
			return
		default:
			r.featureProperty(o)
		}
	}
	r.finishObject(o)
	r.deliver(Member{}, o.feature, o, firstVisit)
}
