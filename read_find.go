// This file decides which elements are features, where no member element says so.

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
	asWrapper
	asUnknown
)

// role decides what the current element is to the object around it.
func (r *reader) role(o *openObject) childRole {
	n := r.s.Name
	mayHoldObjects := o.root || o.isContainer()
	switch t := r.tag(n); {
	case t == tagException && mayHoldObjects:
		return asObject
	case o.whole:
		return asProperty
	case t == tagMember:
		return asMember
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
	case declared != nil || !mayHoldObjects:
		return asProperty
	case isMapServerObject(n, o):
		return asObject
	}
	return r.guessRole(o)
}

// isMapServerObject reports whether an element is a layer or a feature of msGMLOutput, which has no members.
func isMapServerObject(n *xmlscan.Name, parent *openObject) bool {
	if strings.HasSuffix(n.Raw, "_layer") {
		return parent.root && parent.named
	}
	return strings.HasSuffix(n.Raw, "_feature") && parent.at.name != nil && strings.HasSuffix(parent.at.name.Raw, "_layer")
}

// holdsObjects looks into an element that is named like a member, as a property such as staffMember may be too.
func (r *reader) holdsObjects(o *openObject) bool {
	link := r.hasAttr(attrHref, attrResource)
	if r.rdf && slices.ContainsFunc(r.s.Attrs, r.isPropertyParseType) {
		return false
	}
	sure := o.isContainer() || r.s.Name.XML.Local == "featureMember"
	defer r.lookAhead()()
	switch kind := r.nextContent(); {
	case kind != xmlscan.Start:
		leadsRoot := o.root && o.rank < rankProperty
		return kind == xmlscan.End && (o.isContainer() || link && leadsRoot)
	case r.tag(r.s.Name) == tagGeometry:
		return o.isContainer()
	}
	expected := sure || r.looksLikeObject() || r.rdf
	switch r.nextContent() {
	case xmlscan.Start:
		return expected || o.root
	case xmlscan.End:
		return expected
	}
	return false // it holds text
}

// isPropertyParseType reports whether an attribute of RDF says that its element holds properties or text.
func (r *reader) isPropertyParseType(a xmlscan.Attr) bool {
	return r.attrTag(a.Name) == attrParseType && string(a.Value) != "Collection"
}

// looksLikeObject reports whether the current element has an id, or a capital letter as GML's objects do.
func (r *reader) looksLikeObject() bool { return r.hasID() || r.s.Name.Class&isUpper != 0 }

// glimpse is the start of an element's content.
type glimpse struct {
	empty    bool
	elements bool // it has child elements, and is no geometry itself
	members  bool // one of them is GML's member
	object   bool // the first looks like an object
	geometry int  // how deep the first geometry lies, or 0
}

// glimpse reads ahead a bounded way. If only the first child matters, it stops there.
func (r *reader) glimpse(firstOnly bool) (g glimpse) {
	defer r.lookAhead()()
	base := r.s.Depth()
	for i := range 4096 {
		kind := r.nextContent()
		depth := r.s.Depth() - base
		if kind == xmlscan.Done || depth < 0 {
			g.empty = i == 0
			break
		}
		if kind != xmlscan.Start {
			continue
		}
		t := r.tag(r.s.Name)
		switch {
		case t.isPart() && r.s.Name.Class&isGML != 0:
			g.geometry, g.elements = depth-1, depth > 1
			return g
		case !g.elements:
			g.elements, g.object = true, r.looksLikeObject()
		}
		g.members = t == tagMember && depth == 1
		if t == tagGeometry {
			g.geometry = depth
		}
		pastFirst := firstOnly && t != tagName && t != tagDescription
		if g.members || t == tagGeometry || pastFirst {
			break
		}
	}
	return g
}

// guessRole decides about a child of the root or of a collection that nothing declares to be a member.
func (r *reader) guessRole(o *openObject) childRole {
	n := r.s.Name
	c := objectSigns{parent: o, id: r.hasID(), upper: n.Class&isUpper != 0}
	// RDF and Profile 1 mark their objects, and a feature with a geometry of its own is no container.
	marked := r.rdf || o.profile1 && r.tag(n) != tagFeature
	if marked || o.single && !o.isContainer() {
		return asProperty
	}
	if o.wrapper == n.XML {
		r.repair(r.here(), errWrongWrapper)
		return asMember
	}
	known := r.schema.find(n.XML)
	declaredFeature := known != nil && known.typ.Geometry == "" && !known.typ.Data
	c.glimpse = r.glimpse(c.id && c.upper)
	switch {
	case c.empty && c.id && c.upper: // a feature with nothing in it is a feature
	case !c.elements:
		return asProperty
	case o.profile1 || declaredFeature || c.isObject():
	case c.isWrapper() && n.Class&isGML == 0:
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

// objectSigns is the evidence about a child that may be an object.
type objectSigns struct {
	glimpse
	parent    *openObject
	id, upper bool
}

func (c *objectSigns) isObject() bool {
	o := c.parent
	// A property comes after others, in a feature, and starts with a small letter.
	unlikeProperty := c.upper || o.isContainer() || o.rank < rankProperty
	// What holds a geometry directly is its property, unless all else says otherwise.
	holdsOnlyGeometry := c.geometry == 1 && (!c.upper || !o.isContainer())
	identified := c.id && !holdsOnlyGeometry
	if unlikeProperty && (c.members || identified) {
		return true
	}
	return o.root && c.isRecord()
}

// isRecord reports whether a child of the root is a feature though it has no id.
func (c *objectSigns) isRecord() bool {
	o := c.parent
	if o.direct && c.upper { // like the features before it
		return true
	}
	awaitsFirst := o.awaitsFirstMember()
	if c.geometry == 1 {
		return c.upper && awaitsFirst
	}
	hasGeometryProperty := c.geometry == 2 && !c.object
	leadsCollection := awaitsFirst && o.rank < rankProperty
	leadsNamelessRoot := o.collection == nil && o.rank == 0 && o.feature.ID == ""
	return hasGeometryProperty && (c.upper || o.direct || leadsCollection || leadsNamelessRoot)
}

// isWrapper reports whether the first child of a collection holds an object with a geometry property, as a member would.
func (c *objectSigns) isWrapper() bool {
	o := c.parent
	awaitsFirst := o.root && o.awaitsFirstMember()
	return awaitsFirst && c.object && c.geometry == 3
}

var errWrongWrapper = errors.New("a feature's wrapper is not named as a member")

// checkFound refuses a document that would otherwise pass as empty. The properties are the root's.
func (r *reader) checkFound(properties []Property) {
	foundByName := r.found && len(r.opts.featureNames) > 0
	var cause error
	switch {
	case r.seen&showsGML == 0 && !foundByName:
		cause = &NotGMLError{"it has no name or namespace of GML; if it holds features all the same, " + useNames}
	case r.found:
	case r.passed:
		cause = fmt.Errorf("no element is named %q; %s", r.opts.featureNames, useNames)
	case buriedGeometries(properties) > 0:
		cause = errNoFeatures
	}
	if cause != nil {
		r.stopAtRoot(cause)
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

// checkRoot refuses a root that was asked for as one feature, but is more likely a wrapper.
func (r *reader) checkRoot(f *Feature) {
	r.found = true
	r.checkFound(nil)
	if f.ID != "" || !r.takenWhole || hasOwnGeometry(f.Properties) {
		return
	}
	// One geometry deep among plain values may well be a feature's own.
	hasValues := slices.ContainsFunc(f.Properties, func(p Property) bool { return p.Value.Kind().simple() })
	if n := buriedGeometries(f.Properties); n > 1 || n == 1 && !hasValues {
		r.stopAtRoot(errNoFeatures)
	}
}

func hasOwnGeometry(properties []Property) bool {
	for i := range properties {
		if properties[i].Value.Kind() == KindGeometry {
			return true
		}
	}
	return false
}
