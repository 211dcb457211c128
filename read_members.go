// This file reads the elements around features, one tag at a step, so that a document streams.

package gml

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// frame is an open element that outlasts one step of the reader.
type frame struct {
	kind   frameKind
	serial int
	start  int64
	outer  scope // to restore at its end
	member Member
	object *openObject // of a collection
	plan   *sketch     // of a wrapper
	filled bool        // of a member: it holds something
	values bool        // of a member: it is one of a ValueCollection, and may hold text or a geometry
	array  bool        // of a member: it is meant for several
}

type frameKind uint8

const (
	inCollection frameKind = iota
	inMember
	inWrapper
	inRDF
	inSearch // an element that FeatureNames passes through
)

// step reads up to the end of the next feature, or one tag around features. It returns false at the end.
func (r *reader) step() bool {
	r.s.Release()
	r.values = 0
	if len(r.frames) == 0 {
		return r.document()
	}
	top := r.top()
	switch r.next() {
	case xmlscan.Done:
		return false
	case xmlscan.End:
		if len(r.frames) == r.floor {
			r.changed(top)
			return false
		}
		r.leave()
	case xmlscan.Text:
		r.textIn(top)
	case xmlscan.Start:
		r.elementIn(top)
	}
	return r.goesOn()
}

// goesOn reports whether reading can go on outside a feature. A fault there ends it, since there is nothing to skip.
func (r *reader) goesOn() bool {
	r.dropBadBounds()
	if r.bad != nil {
		r.s.Stop(r.bad)
	}
	return r.s.Err() == nil
}

func (r *reader) textIn(top *frame) {
	switch {
	case top.kind == inCollection:
		r.looseText(top.object.feature)
		r.holdLate(top, int64(len(xmlchar.Trim(r.s.Text))))
	case top.kind == inWrapper:
		r.textInWrapper()
	case top.kind == inSearch || xmlchar.IsBlank(r.s.Text):
	case top.values:
		top.filled = true
		o := openObject{at: r.inside(), feature: &Feature{}}
		r.looseText(o.feature)
		r.deliver(top.member, o.feature, &o, len(r.visits))
	default:
		r.stop(r.inside(), fmt.Errorf("the text %.40q stands in place of a feature", r.s.Text))
	}
}

func (r *reader) elementIn(top *frame) {
	switch top.kind {
	case inCollection:
		if role := r.role(top.object); role != asProperty {
			r.enter(top.object, role)
			return
		}
		start := r.s.Offset()
		r.featureProperty(top.object)
		r.holdLate(top, r.s.After()-start)
	case inWrapper:
		r.elementInWrapper(top.plan)
	case inSearch:
		r.search()
	default:
		if top.kind == inMember && top.filled && !top.array {
			r.repair(r.here(), errors.New("a member holds more than one feature"))
		}
		top.filled = true
		r.object(top.member, placedInMember)
	}
}

// holdLate accounts for what this step has read of a collection's own, from size bytes of input.
// All such is kept until the collection ends, so the limits on one feature hold for the sum.
func (r *reader) holdLate(top *frame, size int64) {
	r.changed(top)
	o := top.object
	o.lateSize += size
	o.lateValues += max(r.values, 1)
	switch limits := &r.opts.limits; {
	case o.lateSize > limits.Size:
		r.stop(r.inside(), &LimitError{"Size", limits.Size})
	case o.lateValues > limits.Values:
		r.refuseValues()
	}
}

// top returns the innermost frame.
func (r *reader) top() *frame { return &r.frames[len(r.frames)-1] }

// changed marks a frame as no longer in the state that workers started from.
func (r *reader) changed(f *frame) {
	r.serial++
	f.serial = r.serial
}

func (r *reader) push(f frame) {
	f.start = r.s.Offset()
	r.changed(&f)
	r.frames = append(r.frames, f)
}

func (r *reader) emit(e event) {
	if e.Collection != nil && r.opts.projection != nil {
		e = r.withCollectionMoved(e)
	}
	if r.s.Err() == nil {
		e.seen = r.seen
		r.queue = append(r.queue, e)
	}
}

// document reads the root's start tag, or what follows its end tag.
func (r *reader) document() bool {
	if r.started {
		r.s.Next()
		return false
	}
	r.started = true
	if r.next() != xmlscan.Start {
		return false
	}
	if r.graph == nil && r.isRDF() {
		r.needsGraph = true
		return true
	}
	n := r.s.Name
	r.rootAt = r.s.Position(r.s.Offset())
	if r.s.Doctype != nil {
		r.doctype(r.s.Doctype)
	}
	r.noteResponse()
	if r.check != nil {
		r.check.root(r)
	}
	t := r.tag(n)
	// Such as dictionaryMember. A part of a geometry, such as pointMember, is named so too.
	namedAsGMLMember := n.Class&isGML != 0 && n.Class&isMemberName != 0 && !t.isPart()
	switch {
	case strings.EqualFold(n.XML.Local, "html"):
		r.stop(r.here(), &NotGMLError{"the input is an HTML page"})
	case len(r.opts.featureNames) > 0:
		r.rdf = t == tagRDF
		r.beginUnnamed()
		r.search()
	case t == tagRDF:
		r.rdf = true
		r.push(frame{kind: inRDF, outer: r.scope})
	case t == tagMember || namedAsGMLMember:
		r.enter(r.beginUnnamed(), asMember)
	case t == tagGeometryProperty: // a fragment, as the specifications' examples are
		o := openObject{at: r.here(), feature: &Feature{}}
		r.featureProperty(&o)
		r.deliver(Member{}, o.feature, &o, 0)
		r.checkFound(nil)
	default:
		r.root()
	}
	return r.goesOn()
}

// beginUnnamed starts a collection that has no element.
func (r *reader) beginUnnamed() *openObject {
	o := &openObject{feature: &Feature{}, position: r.rootAt, root: true}
	r.begin(o, Member{}, r.scope)
	return o
}

// leave handles the end tag of the innermost frame.
func (r *reader) leave() {
	f := r.frames[len(r.frames)-1]
	r.frames = r.frames[:len(r.frames)-1]
	r.scope = f.outer
	switch {
	case f.kind == inCollection:
		r.end(f.object, f.member)
	case f.kind == inWrapper:
		r.endWrapper(&f)
	case f.member.Href != "" && !f.filled:
		r.found = true
		r.emit(event{Item: Item{Member: f.member}, at: place{offset: r.s.Offset()}})
	case f.member.Href != "":
		r.repair(place{r.s.Offset(), r.s.Depth() + 1, r.s.Name}, errors.New("a member has both a link and a feature; the feature is taken"))
	case f.kind == inRDF:
		r.checkFound(nil)
		if !f.filled {
			r.beginUnnamed()
		}
	}
	if r.s.Depth() == 0 && len(r.frames) > 0 {
		r.leave()
	}
}

// begin makes a collection of an object.
func (r *reader) begin(o *openObject, m Member, outer scope) {
	r.goesOn()
	f := o.feature
	links := takeEarlyMembers(f)
	lift(f)
	if o.at.name != nil {
		o.position = r.s.Position(o.at.offset)
	}
	o.collection = &FeatureCollection{Feature: *f, wrapped: o.root && len(r.frames) > 0}
	o.feature = &Feature{} // for the properties that follow
	f.Properties = nil     // they are the collection's, even if f is used again
	o.collection.Prefixes = r.takePrefixes(r.atTop())
	m.Collection, m.Href = o.collection, ""
	r.featureID = ""
	r.emit(event{Item: Item{Member: m}, at: o.at})
	r.push(frame{kind: inCollection, outer: outer, member: m, object: o})
	if r.check != nil {
		r.check.begin(o)
	}
	for _, link := range links {
		r.emit(event{Item: Item{Member: link}, at: o.at})
	}
}

// atTop reports whether the object being read is a root: that of the document, or one of Profile 3's several.
func (r *reader) atTop() bool { return len(r.frames) == 0 || r.rdf && len(r.frames) == 1 }

// takeEarlyMembers removes the members that passed for properties until f turned out to be a collection.
// It returns the links. An empty one is no member at all.
func takeEarlyMembers(f *Feature) (links []Member) {
	f.Properties = slices.DeleteFunc(f.Properties, func(p Property) bool {
		isLink := p.Value.Kind() == KindLink && namedLikeMember(p.Name.Local)
		if isLink {
			links = append(links, Member{Name: p.Name, Attrs: p.Attrs, Href: p.Value.text})
		}
		return isLink || isEmptyMember(p)
	})
	return links
}

func isEmptyMember(p Property) bool {
	return namedLikeMember(p.Name.Local) && p.Value.isEmptyText()
}

func (r *reader) end(o *openObject, m Member) {
	if r.check != nil {
		r.check.end(r, o)
	}
	if o.root && len(r.frames) == 0 {
		r.checkFound(slices.Concat(o.collection.Properties, o.feature.Properties))
	}
	r.emit(event{Item: Item{Member: m, End: true}, late: o.feature.Properties, at: place{offset: r.s.Offset()}})
}

// addLate gives a collection the properties that came after its first member.
func addLate(collection *Feature, late []Property) {
	collection.Properties = slices.Concat(collection.allProperties(), late)
	lift(collection)
}

// enter reads a child of a collection that is not a property.
func (r *reader) enter(o *openObject, role childRole) {
	if role == asObject {
		if !o.direct {
			o.direct = true
			r.changed(r.top())
		}
		r.object(Member{}, placedInMember)
		return
	}
	f := r.memberFrame(o.profile1)
	f.values = o.collection.Type == valueCollection
	if r.check != nil {
		r.check.member(r, o, f.member.Name)
	}
	if o.profile1 {
		o.rank = rankMember
	}
	r.push(f)
}

// memberFrame reads the start tag of a member.
func (r *reader) memberFrame(profile1 bool) frame {
	n := r.s.Name
	f := frame{kind: inMember, outer: r.scope, member: Member{Name: n.XML}, array: strings.HasSuffix(n.Raw, "s")}
	if n.Class&isBare != 0 && r.tag(n) == tagMember {
		f.member.Name.Space = Namespace
		r.seen |= showsGML
	}
	if len(r.s.Attrs) > 0 {
		var m marks
		r.marks(&m, false)
		if profile1 {
			profile1Name(&f.member.Name, &m.rest, "featureMember")
		}
		f.member.Href, f.member.Attrs = m.href.Value, m.rest
		f.array = f.array || m.parseType != ""
	}
	return f
}
