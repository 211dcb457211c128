// This file reads the wrappers around features, such as a SOAP envelope or an agency's delivery.

package gml

import (
	"encoding/xml"
	"errors"

	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// root reads the start of a root that may be a feature, a collection or a wrapper.
func (r *reader) root() {
	r.takenWhole = r.wholeRoot != nil && r.wholeRoot(r.s.Name.XML)
	if plan := r.planForRoot(); plan != nil {
		r.wrapper(plan)
	} else {
		r.object(Member{}, placedAtRoot)
	}
}

// planForRoot returns the sketch of a root that is a wrapper, and otherwise nil.
func (r *reader) planForRoot() *sketch {
	n := r.s.Name
	declared := r.schema.find(n.XML)
	switch {
	case r.takenWhole:
		return nil
	case r.tag(n) != tagNone && n.Class&isCollection == 0, r.hasAttr(attrTypeName): // a geometry, a failure, or Profile 1
		return nil
	case n.Class&isGML != 0 && n.Class&isCollection == 0: // one of GML's own objects
		return nil
	case declared != nil && declared.collection:
		return nil
	}
	marked := r.hasAttr(attrID, attrAbout, attrLooseID) || declared != nil && !declared.typ.Data
	plan := r.sketch(func(root *sketch) bool { return formOfRoot(root, marked) != loneRoot })
	if formOfRoot(plan, marked) != wrapperRoot {
		return nil
	}
	// A feed or an envelope with nothing of GML in it is refused before any of it passes for a feature.
	if r.seen&showsGML == 0 && plan.below.geometries == 0 && !plan.below.members {
		return nil
	}
	return plan
}

// wrapper reads the current element as a wrapper, as far as the first child that leads to features.
// There may be several for each feature, so it does without all that a collection needs.
func (r *reader) wrapper(plan *sketch) {
	at, outer := r.here(), r.scope
	c := r.newWrapper()
	c.Type = r.s.Name.XML
	r.wrapperAttrs(&c.Feature)
	first := r.wrapperHead(&c.Feature, plan)
	if c.Properties != nil {
		lift(&c.Feature)
	}
	if len(r.frames) == 0 {
		c.Prefixes = r.knownPrefixes()
	}
	r.goesOn()
	r.emit(event{Item: Item{Member: Member{Collection: c}}, at: at})
	r.push(frame{kind: inWrapper, outer: outer, member: Member{Collection: c}, plan: plan})
	if first == nil {
		r.leave()
	} else {
		r.enterWrapped(first)
	}
}

// newWrapper returns an empty wrapper. They are made some at a time.
func (r *reader) newWrapper() *FeatureCollection {
	if len(r.wrappers) == 0 {
		r.wrappers = make([]FeatureCollection, 8)
	}
	c := &r.wrappers[0]
	r.wrappers = r.wrappers[1:]
	c.Wrapper = true
	return c
}

// wrapperHead reads the properties before the first child that leads to features, and returns the sketch of that or nil.
func (r *reader) wrapperHead(f *Feature, plan *sketch) *sketch {
	for kind := r.next(); isContent(kind); kind = r.next() {
		if kind == xmlscan.Text {
			r.looseText(f)
		} else if child := r.sketchOfChild(plan, false); child != nil {
			return child
		} else {
			r.wrapperProperty(f)
		}
	}
	return nil
}

// endWrapper handles the end tag of a wrapper.
func (r *reader) endWrapper(f *frame) {
	if len(r.frames) == 0 {
		r.checkFound(f.member.Collection.Properties)
		if !r.found && !f.plan.below.members { // an envelope with something else in it, or nothing
			r.hint(doubtOneFeature, place{r.s.Offset(), 1, r.s.Name}, errors.New("no features were found; if there are some, "+useNames))
		}
	}
	r.emit(event{Item: Item{Member: f.member, End: true}, at: place{offset: r.s.Offset()}})
}

func (r *reader) wrapperAttrs(f *Feature) {
	r.follow(conventionIn(r.s.Name.Class))
	if len(r.s.Attrs) == 0 {
		return
	}
	var m marks
	r.marks(&m, true)
	if m.hasLink() {
		m.rest = append(m.rest, m.href)
	}
	f.ID, f.Attrs = m.id.Value, m.rest
	r.noteID(attrValue(m.rest, "id"))
	r.stateSRS(attrValue(m.rest, "srsName"))
}

// stateSRS makes an SRS that a wrapper names the default for what it holds.
func (r *reader) stateSRS(name string) {
	if name != "" {
		r.scope = r.scopes.enter(r.scope, name)
	}
}

// wrapperProperty reads a child of a wrapper that holds no feature.
func (r *reader) wrapperProperty(f *Feature) {
	part := conventionIn(r.s.Name.Class).part
	var p Property
	if r.atGeometry() { // a box: any other would be a feature
		p.Value = GeometryValue(r.geometry(nil))
	} else {
		r.property(&p, ownerRules{})
	}
	if part == srsPart {
		r.stateSRS(standardSRS(p.Value))
	}
	f.Properties = append(f.Properties, p)
}

// standardSRS returns the system that an entry in the header of NAS declares to be the standard one, or "".
func standardSRS(entry Value) string {
	if standard, _ := entry.Get("standard").Bool(); standard {
		return entry.Get("crs").Href()
	}
	return ""
}

// standaloneGeometry stands for any geometry right in a wrapper.
var standaloneGeometry = sketch{role: asObject}

// sketchOfChild returns the sketch of the current element, a child of a wrapper, or nil if no feature is in it.
// An element that the wrapper's sketch has not seen features in gets one of its own.
func (r *reader) sketchOfChild(plan *sketch, afterFeatures bool) *sketch {
	n := r.s.Name
	if r.atGeometry() {
		if classOfName(n).shape == shapeBox {
			return nil
		}
		return &standaloneGeometry
	}
	if child := plan.byName[n.XML]; child != nil && child.role != asProperty {
		return child
	}
	if r.atCommonProperty() || r.holdsOnlyText() {
		return nil
	}
	amongFeatures := plan.holdsFeatures && (afterFeatures || plan.holdsOneEach)
	roleOf := func(child *sketch) childRole {
		child.gather()
		child.assignRole(plan, amongFeatures)
		if amongFeatures && child.mayBeBareRecord() {
			child.role = asObject
		}
		return child.role
	}
	child := r.sketch(func(child *sketch) bool {
		role := roleOf(child)
		return role == asWrapper || role == asMember || child.collection
	})
	if roleOf(child) == asProperty {
		return nil
	}
	return child
}

// holdsOnlyText reports whether the current element is a simple value, which needs no sketch.
func (r *reader) holdsOnlyText() bool {
	if r.s.Name.Class&tagMask != 0 || r.hasID() {
		return false
	}
	defer r.lookAhead()()
	_, isLeaf := r.s.Leaf()
	return isLeaf
}

// elementInWrapper reads a child of a wrapper that has begun.
func (r *reader) elementInWrapper(plan *sketch) {
	if child := r.sketchOfChild(plan, true); child != nil {
		r.enterWrapped(child)
		return
	}
	at, between := r.here(), r.newWrapper()
	r.wrapperProperty(&between.Feature)
	r.emitBetween(between, at)
}

func (r *reader) textInWrapper() {
	if !xmlchar.IsBlank(r.s.Text) {
		between := r.newWrapper()
		r.looseText(&between.Feature)
		r.emitBetween(between, r.inside())
	}
}

// emitBetween hands over what stands between or after the features of a wrapper, as a wrapper with no type.
// So it keeps its place, and does not gather in memory.
func (r *reader) emitBetween(c *FeatureCollection, at place) {
	lift(&c.Feature)
	m := Member{Collection: c}
	r.emit(event{Item: Item{Member: m}, at: at})
	r.emit(event{Item: Item{Member: m, End: true}, at: at})
}

// enterWrapped reads a child of a wrapper that is, or leads to, a feature.
func (r *reader) enterWrapped(child *sketch) {
	switch {
	case child.role == asWrapper:
		r.wrapper(child)
	case child.role == asMember:
		r.push(r.memberFrame(false))
	case child.collection && !child.repeats:
		r.object(Member{}, placedAsDocument)
	default:
		r.object(Member{}, placedInWrapper)
	}
}

// anyRoot is the wholeRoot of a caller that has room for one feature only.
func anyRoot(xml.Name) bool { return true }
