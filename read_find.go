package gml

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlscan"
)

// childRole is what a child of an object is.
type childRole uint8

const (
	asProperty childRole = iota
	asMember
	asObject // a feature or collection with no member around it
)

func (r *reader) role(o *openObject) childRole {
	n := r.s.Name
	switch t := r.tag(n); {
	case t == tagMember:
		return asMember
	case t == tagException && (o.named || o.root || o.collection != nil):
		return asObject
	case t == tagGeometry && o.named:
		return asObject
	case t != tagNone && t != tagFeature:
		return asProperty
	}
	declared := o.declared.find(n.XML)
	switch {
	case declared != nil && declared.Member:
		return asMember
	case n.Class&isMemberName != 0:
		if !r.holdsObjects(o) {
			return asProperty
		}
		if n.Class&isGML != 0 && strings.EqualFold(n.XML.Local, "featureMember") {
			r.repair(r.here(), fmt.Errorf("%s is not one of GML's member elements", n.Raw))
		}
		return asMember
	case declared != nil || !o.root && !o.named && o.collection == nil:
		return asProperty
	case strings.HasSuffix(n.Raw, "_layer") && o.root && o.named,
		strings.HasSuffix(n.Raw, "_feature") && o.at.name != nil && strings.HasSuffix(o.at.name.Raw, "_layer"):
		return asObject
	}
	return r.guessRole(o)
}

// holdsObjects looks into an element that is named like a member.
func (r *reader) holdsObjects(o *openObject) bool {
	container := o.named || o.collection != nil
	link := r.hasAttr(attrHref, attrResource)
	if r.rdf && slices.ContainsFunc(r.s.Attrs, func(a xmlscan.Attr) bool {
		return r.attrTag(a.Name) == attrParseType && string(a.Value) != "Collection"
	}) {
		return false
	}
	defer r.lookAhead()()
	switch kind := r.s.Next(); {
	case kind != xmlscan.Start:
		return kind == xmlscan.End && link && (container || o.root && o.rank < rankProperty)
	case r.tag(r.s.Name) == tagGeometry:
		return container
	}
	id, upper := r.hasID(), r.s.Name.Class&isUpper != 0
	switch r.s.Next() {
	case xmlscan.Start:
		return id || upper || container || o.root || r.rdf
	case xmlscan.End:
		return id || upper || container || r.rdf
	}
	return false
}

// lookAhead returns a function that takes the reader back to the current start tag.
func (r *reader) lookAhead() func() {
	mark := r.s.Mark()
	r.peeking = true
	return func() {
		r.s.Rewind(mark)
		r.peeking = false
	}
}

// glimpse is the start of an element's content.
type glimpse struct {
	elements bool // it has child elements, and is no geometry itself
	members  bool // one of them is GML's member
	object   bool // the first looks like an object
	geometry int  // how deep the first geometry lies, or 0
}

// glimpse reads ahead a bounded way. If only the first child matters, it stops there.
func (r *reader) glimpse(firstOnly bool) (g glimpse) {
	defer r.lookAhead()()
	base := r.s.Depth()
	for range 4096 {
		kind := r.s.Next()
		depth := r.s.Depth() - base
		if kind == xmlscan.Done || depth < 0 {
			break
		} else if kind != xmlscan.Start {
			continue
		}
		t := r.tag(r.s.Name)
		switch {
		case t.isPart() && r.s.Name.Class&isGML != 0:
			g.geometry, g.elements = depth-1, depth > 1
			return g
		case !g.elements:
			g.elements, g.object = true, r.hasID() || r.s.Name.Class&isUpper != 0
		}
		if g.members = t == tagMember && depth == 1; t == tagGeometry {
			g.geometry = depth
		}
		if g.members || t == tagGeometry || firstOnly && t != tagName && t != tagDescription {
			break
		}
	}
	return g
}

// guessRole decides about a child of the root or of a collection that nothing declares to be a member.
func (r *reader) guessRole(o *openObject) childRole {
	n := r.s.Name
	id, upper := r.hasID(), n.Class&isUpper != 0
	container := o.named || o.collection != nil
	if r.rdf || o.profile1 && r.tag(n) != tagFeature || !container && o.single {
		return asProperty
	}
	if o.wrapper == n.XML {
		r.repair(r.here(), errWrongWrapper)
		return asMember
	}
	known := r.schema.find(n.XML)
	g := r.glimpse(id && upper)
	first := o.rank < rankProperty
	switch {
	case !g.elements:
		return asProperty
	case o.profile1, known != nil && known.typ.Geometry == "" && !known.typ.Data,
		id && (upper || container || first) && (g.geometry != 1 || upper && container),
		g.members && (container || first || upper):
	case !o.root:
		return asProperty
	case g.geometry == 2 && !g.object && (upper || o.direct || o.collection == nil && (o.named && first || o.rank == 0 && o.feature.ID == "")),
		upper && (o.direct || o.named && o.collection == nil && g.geometry == 1):
	case g.object && g.geometry == 3 && o.named && o.collection == nil && n.Class&isGML == 0:
		o.wrapper = n.XML
		r.repair(r.here(), errWrongWrapper)
		return asMember
	default:
		return asProperty
	}
	// Features straight under a root are a shape of their own. In a collection they lack their wrapper.
	if o.named || o.collection != nil && !o.direct {
		r.repair(r.here(), errors.New("a feature has no member element around it"))
	}
	return asObject
}

var errWrongWrapper = errors.New("a feature's wrapper is not named as a member")

// checkFound refuses a document that would otherwise pass as empty. The properties are the root's.
func (r *reader) checkFound(properties []Property) {
	var cause error
	switch {
	case r.seen&showsGML == 0 && (!r.found || len(r.opts.featureNames) == 0):
		cause = &NotGMLError{"it has no name or namespace of GML; if it holds features all the same, " + useNames}
	case r.found:
	case r.passed:
		cause = fmt.Errorf("no element is named %q; %s", r.opts.featureNames, useNames)
	case buriedGeometries(properties) > 0:
		cause = errNoFeatures
	}
	if cause != nil {
		r.s.Stop(errorAt(r.rootAt, "/"+r.s.Name.Raw, cause))
	}
}

var errNoFeatures = errors.New("the document holds geometry, but no features were found; " + useNames)

// buriedGeometries counts the geometries that lie in nested elements which are neither properties nor objects.
func buriedGeometries(properties []Property) (n int) {
	for _, p := range properties {
		eachProperty(p.Value.Properties(), func(p *Property) bool {
			if p.Value.Geometry() != nil && p.Name.Local != "" {
				n++
			}
			return true
		})
	}
	return n
}

// checkRoot refuses a root that is more likely a container of unknown shape than one feature.
func (r *reader) checkRoot(f *Feature) {
	r.found = true
	r.checkFound(nil)
	if f.ID != "" {
		return
	}
	has := func(match func(Kind) bool) bool {
		return slices.ContainsFunc(f.Properties, func(p Property) bool { return match(p.Value.Kind()) })
	}
	if n := buriedGeometries(f.Properties); n > 0 && !has(func(k Kind) bool { return k == KindGeometry }) && (n > 1 || !has(Kind.simple)) {
		r.s.Stop(errorAt(r.rootAt, "/"+r.s.Name.Raw, errNoFeatures))
	}
}
