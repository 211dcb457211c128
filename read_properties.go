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
	if len(f.Properties) == cap(f.Properties) {
		f.Properties = slices.Grow(f.Properties, max(4, len(f.Properties)))
	}
	f.Properties = f.Properties[:len(f.Properties)+1]
	p := &f.Properties[len(f.Properties)-1]
	if p.Attrs != nil { // of a reused feature; its name and value are about to be overwritten
		p.Attrs = nil
	}
	if n.Class&(tagMask|isGML) == 0 && o.rank <= rankProperty {
		o.rank = rankProperty
		r.property(p, o.ownerRules)
		o.single = o.single || o.root && p.Value.Kind() == KindGeometry
		return
	}
	at, t, outer := r.here(), r.tag(n), r.scope.srs
	switch t {
	case tagTruncated:
		f.Properties = f.Properties[:len(f.Properties)-1]
		r.truncatedResponse()
		return
	case tagGeometry:
		if o.declared.find(gmlName("geometryProperty")) == nil {
			r.repair(at, errNoProperty)
		}
		*p = Property{Name: gmlName("geometryProperty"), Value: GeometryValue(r.geometry(nil))}
	default:
		r.property(p, o.ownerRules)
	}
	o.single = o.single || t != tagBoundedBy && p.Value.Kind() == KindGeometry
	rank := rankProperty
	switch {
	case t == tagDescription || t == tagName || t == tagBoundedBy:
		rank, o.standard = rankDescription+int(t-tagDescription), true
		if t == tagDescription && o.rank == rankName && dialectShown(r.seen) == Profile2 {
			rank = rankName // Profile 2 leaves their order to the application's DTD
		}
	case t == tagGeometricProperty && o.profile1:
		rank = rankGeometric
	case n.Class&isGML != 0 && leadingRank(n.XML.Local) > 0:
		return
	}
	if (rank < o.rank || rank < rankProperty && o.collection != nil) && !r.rdf && f.Type.Space != Namespace {
		r.repair(at, fmt.Errorf("%s is out of order", n.Raw))
	}
	if o.rank = max(o.rank, rank); t == tagBoundedBy && outer == "" && r.scope.srs != "" {
		r.adoptSRS(f.Properties)
	}
}

// looseText keeps text that stands directly in an object.
func (r *reader) looseText(o *openObject) {
	if len(xmlchar.Trim(r.s.Text)) > 0 {
		o.feature.Properties = append(o.feature.Properties, Property{Value: Text(r.keep(r.s.Unpadded()))})
	}
}

// property reads the current element into p.
func (r *reader) property(p *Property, o ownerRules) {
	n := r.s.Name
	if len(r.s.Attrs) == 0 && n.Class&tagMask == 0 && o.declared == nil {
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
