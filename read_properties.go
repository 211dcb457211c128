// This file reads a feature's properties, and checks their order.

package gml

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gml/gml/internal/xmlchar"
)

// The prescribed order of a feature's properties. The last two ranks are Profile 1's.
const (
	rankDescription = 1 + iota
	rankName
	rankBounds
	rankProperty
	rankGeometric
	rankMember
)

var errNoProperty = errors.New("a geometry has no property around it")

// featureProperty reads a child of a feature or collection as a property.
func (r *reader) featureProperty(o *openObject) {
	f, n := o.feature, r.s.Name
	if n.Class&(tagMask|isGML) == 0 && o.rank <= rankProperty { // the usual case: the application's own, in its place
		p := f.nextProperty()
		o.rank = rankProperty
		r.property(p, o.ownerRules)
		o.single = o.single || o.root && p.Value.Kind() == KindGeometry
		return
	}
	at, t, outer := r.here(), r.tag(n), r.scope.srs
	if t == tagTruncated {
		r.truncatedResponse()
		return
	}
	p := f.nextProperty()
	if t == tagGeometry {
		if o.declared.find(gmlName("geometryProperty")) == nil {
			r.repair(at, errNoProperty)
		}
		*p = Property{Name: gmlName("geometryProperty"), Value: GeometryValue(r.geometry(nil))}
	} else {
		r.property(p, o.ownerRules)
	}
	o.single = o.single || t != tagBoundedBy && p.Value.Kind() == KindGeometry
	o.standard = o.standard || t.isStandard()
	r.checkOrder(o, at, t)
	if outer == "" && r.scope.srs != "" { // only bounds change it
		r.adoptSRS(f.Properties)
	}
}

// nextProperty adds a property whose name and value the caller sets.
func (f *Feature) nextProperty() *Property {
	if len(f.Properties) == cap(f.Properties) {
		f.Properties = slices.Grow(f.Properties, max(4, len(f.Properties)))
	}
	f.Properties = f.Properties[:len(f.Properties)+1]
	p := &f.Properties[len(f.Properties)-1]
	if p.Attrs != nil { // of a reused feature
		p.Attrs = nil
	}
	return p
}

// checkOrder follows an object through the prescribed order of its properties.
func (r *reader) checkOrder(o *openObject, at place, t tag) {
	rank := rankProperty
	switch {
	case t == tagDescription && o.rank == rankName && dialectShown(r.seen) == Profile2:
		rank = rankName // Profile 2 leaves their order to the application's DTD
	case t.isStandard():
		rank = rankDescription + int(t-tagDescription)
	case t == tagGeometricProperty && o.profile1:
		rank = rankGeometric
	case at.name.Class&isGML != 0 && leadingRank(at.name.XML.Local) > 0: // GML 3's others stand among the standard three
		return
	}
	afterMembers := rank < rankProperty && o.collection != nil
	// RDF has no order, and GML's own objects each have theirs.
	ordered := !r.rdf && o.feature.Type.Space != Namespace
	if ordered && (rank < o.rank || afterMembers) {
		r.repair(at, fmt.Errorf("%s is out of order", at.name.Raw))
	}
	if t.isStandard() && rank == o.rank {
		o.repeated = t
	}
	o.rank = max(o.rank, rank)
}

// looseText keeps text that stands directly in an object.
func (r *reader) looseText(f *Feature) {
	if !xmlchar.IsBlank(r.s.Text) {
		f.Properties = append(f.Properties, Property{Value: Text(r.keep(r.s.Unpadded()))})
	}
}

// property reads the current element into p.
func (r *reader) property(p *Property, o ownerRules) {
	r.countValue()
	n := r.s.Name
	unchecked := o.declared == nil && (r.check == nil || r.check.takesAnyText(r))
	if len(r.s.Attrs) == 0 && n.Class&tagMask == 0 && unchecked {
		offset := r.s.Offset()
		if text, ok := r.s.Leaf(); ok {
			p.Name, p.Value = n.XML, Value{r.keep(text), KindText}
			if r.track {
				r.visits = append(r.visits, footprint{offset: offset, name: n, text: p.Value.text})
			}
			return
		}
	}
	r.element(p, o, false)
}

// plainProperty reads the current element as a property that no schema speaks of.
func (r *reader) plainProperty() (p Property) {
	r.countValue()
	r.element(&p, ownerRules{}, false)
	return p
}

// countValue counts a property toward the limit. It takes some 100 bytes of memory, and may take 4 of input.
func (r *reader) countValue() {
	r.values++
	if r.values > r.opts.limits.Values {
		r.refuseValues()
	}
}

func (r *reader) refuseValues() {
	r.stop(r.inside(), &LimitError{"Values", int64(r.opts.limits.Values)})
}
