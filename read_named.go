package gml

import (
	"slices"

	"github.com/gml/gml/internal/xmlscan"
)

// search handles an element under the FeatureNames option.
func (r *reader) search() {
	n, t := r.s.Name, r.tag(r.s.Name)
	name := n.XML.Local
	for _, a := range r.s.Attrs {
		if r.attrTag(a.Name) == attrTypeName && t == tagFeature {
			name, r.seen = string(a.Value), r.seen|showsProfile1|showsGML
		}
	}
	switch {
	case t == tagException:
		r.exception()
	case t == tagTruncated:
		r.truncatedResponse()
	case slices.Contains(r.opts.featureNames, name) || slices.Contains(r.opts.featureNames, n.Raw):
		r.namedObject(t)
	case t == tagBoundedBy && len(r.frames) > 1:
		r.boundedBy(&Property{})
		r.changed(&r.frames[len(r.frames)-1])
	case t == tagGeometry:
		r.passed = true
		r.s.Skip(r.s.Depth())
	default:
		r.passed = r.passed || t == tagMember
		r.push(frame{kind: inSearch, outer: r.scope})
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
		for kind := r.next(); kind == xmlscan.Start || kind == xmlscan.Text; kind = r.next() {
			if kind == xmlscan.Text {
				r.looseText(&o)
				continue
			}
			if r.derives(o.declared) {
				r.geometryObject(Member{}, &o, first)
				o.feature = nil
				break
			}
			r.featureProperty(&o)
		}
		if o.feature != nil {
			r.finishObject(&o)
			r.deliver(Member{}, o.feature, &o, first)
		}
	}
	if r.scope = outer; r.s.Depth() == 0 {
		r.leave()
	}
}
