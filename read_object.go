// This file reads one feature, or a collection as far as its first member.

package gml

import (
	"encoding/xml"
	"errors"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlscan"
)

// openObject is a feature or collection being read.
type openObject struct {
	ownerRules
	feature    *Feature
	at         place
	position   xmlscan.Position // of a collection, whose start leaves the scanner's window
	collection *FeatureCollection
	lateSize   int64    // bytes of input for the properties after a collection's first member
	lateValues int      // and how many they are
	whole      bool     // it is one feature, whatever it holds
	wrapper    xml.Name // an element that serves as its member, against the rules
	repeated   tag      // one of the three standard properties that has come twice in a row
	rank       int      // how far the prescribed order of properties has come
	root       bool     // it is the root element, or what a wrapper is for, and may turn out to be a container of any shape
	named      bool     // its name or type says that it is a collection
	profile1   bool
	single     bool // it shows itself to be one feature, by a fid or a geometry
	direct     bool // it has objects as children
	standard   bool // it has a name, description or bounds to lift
}

// isContainer reports whether o is known to be a collection, by its name or by a member.
func (o *openObject) isContainer() bool { return o.named || o.collection != nil }

// awaitsFirstMember reports whether only its name or type has shown o to be a collection so far.
func (o *openObject) awaitsFirstMember() bool { return o.named && o.collection == nil }

// placing is where an object stands.
type placing uint8

const (
	placedInMember placing = iota // or where a collection should have one
	placedInWrapper
	placedAsDocument // it is the one collection of its kind in a wrapper, and is read as if it were the root
	placedAtRoot
)

// object reads the current element as a feature, or as far as its first member.
func (r *reader) object(m Member, where placing) {
	n, outer, first := r.s.Name, r.scope, len(r.visits)
	root := where >= placedAsDocument
	o := openObject{at: r.here(), root: root, named: n.Class&isCollection != 0}
	if n.Class&hasConvention != 0 {
		if r.refuses(where) {
			return
		}
		o.whole = conventionIn(n.Class).part == wholePart
	}
	t := r.tag(n)
	if r.atGeometry() || t == tagPatch && where != placedInMember {
		if where == placedInMember && !r.takesGeometry() {
			r.repair(o.at, errors.New("a geometry stands in place of a feature"))
		}
		r.deliver(m, bare(r.outerGeometry()), &o, first)
		return
	}
	if where == placedAsDocument {
		r.noteResponse()
	}
	if href := r.startObject(&o, t); href != "" {
		r.s.Skip(o.at.depth)
		r.scope = outer
		r.found = true
		m.Href = href
		r.emit(event{Item: Item{Member: m}, at: o.at})
		return
	}
	// Only the name of a child can make a collection or a geometry of what is no root and nothing declares.
	usual := !root && !o.named && o.declared == nil
	for kind := r.next(); isContent(kind); kind = r.next() {
		switch {
		case kind == xmlscan.Text:
			r.looseText(o.feature)
			continue
		case usual && r.s.Name.Class&(isMemberName|tagMask) == 0:
			r.featureProperty(&o)
			continue
		case r.derives(o.declared):
			r.geometryObject(m, &o, first)
			r.scope = outer
			return
		}
		if role := r.role(&o); role != asProperty {
			collection := new(o) // a copy, so that a feature's o stays off the heap
			r.begin(collection, m, outer)
			r.enter(collection, role)
			return
		}
		r.featureProperty(&o)
	}
	n.Hint = min(len(o.feature.Properties), 256)
	r.finishObject(&o)
	if r.bad == nil && r.isEmptyCollection(&o) {
		r.begin(new(o), m, outer)
		r.leave()
		return
	}
	r.scope = outer
	if where != placedInMember && !r.found && !r.takenWhole {
		r.noteCrowd(o.feature)
	}
	r.deliver(m, o.feature, &o, first)
}

// takesGeometry reports whether a geometry may stand by itself in the innermost frame.
func (r *reader) takesGeometry() bool { return r.rdf || r.top().values }

// startObject reads an object's start tag. It returns the target, if the object only refers to another.
func (r *reader) startObject(o *openObject, t tag) (href string) {
	n := r.s.Name
	r.follow(conventionIn(n.Class))
	var m marks
	r.marks(&m, true)
	if m.href.Value != "" {
		if m.href.Name.Local == "resource" {
			return m.href.Value
		}
		m.rest = append(m.rest, m.href)
	}
	if !m.hasID() && m.rest != nil { // some servers leave off the prefix
		m.id.Value = takeAttr(&m.rest, "id")
		r.noteID(m.id.Value)
	}
	f := r.newFeature(n.Hint)
	f.Type, f.ID, f.Attrs = n.XML, m.id.Value, m.rest
	o.feature = f
	o.single = m.id.Name.Local == "fid"
	if strings.HasSuffix(n.Raw, "_layer") && r.inRootCollection() { // MapServer's, with no member around it
		o.named = true
	}
	if t == tagFeature && attrValue(m.rest, "typeName") != "" {
		r.profile1Object(o)
	} else if r.rdf {
		rdfObject(f)
	}
	r.featureID = f.ID
	if r.schema != nil {
		r.lookUp(o)
	}
	return ""
}

// inRootCollection reports whether the current element is a child of the document's own collection.
func (r *reader) inRootCollection() bool {
	return len(r.frames) > 0 && r.top().kind == inCollection && r.top().object.root
}

// lookUp finds what the schema says about an object.
func (r *reader) lookUp(o *openObject) {
	o.ownerRules = r.ownerOf(r.schema.find(o.feature.Type))
	if o.declared != nil {
		o.named = o.named || o.declared.collection
		r.seen |= showsGML
	} else if r.check != nil {
		r.check.unknownType(r, new(*o))
	}
}

// finishObject completes an object that has no members.
func (r *reader) finishObject(o *openObject) {
	f := o.feature
	if o.standard {
		lift(f)
	} else if len(f.Properties) == 0 {
		f.Properties = nil
	}
}

// isEmptyCollection reports whether a finished object with no members is a collection all the same.
func (r *reader) isEmptyCollection(o *openObject) bool {
	f := o.feature
	if o.profile1 || o.declared != nil { // the element or the schema says which it is
		return o.named
	}
	empty := len(f.Properties) == 0
	switch {
	case o.root:
		// An answer with no features has its bounds, or nothing. A lone feature has at least an id or a name.
		hasBounds := f.Bounds != nil || f.NullBounds != ""
		onlyEmptyMembers := !empty && !slices.ContainsFunc(f.Properties, func(p Property) bool { return !isEmptyMember(p) })
		return o.named || onlyEmptyMembers || empty && (hasBounds || f.anonymous())
	case r.rdf && r.atTop():
		if empty && f.anonymous() { // as an empty collection is written in Profile 3
			return true
		}
	}
	// With properties, it may be a feature that is only called so, such as an ArtCollection.
	return o.named && (empty || namedLikeFeatureCollection(f.Type.Local))
}

func namedLikeFeatureCollection(local string) bool {
	return strings.HasSuffix(strings.ToLower(local), "featurecollection")
}

// geometryObject reads the rest of an object that turns out to be a geometry itself.
func (r *reader) geometryObject(m Member, o *openObject, first int) {
	f := o.feature
	g := r.derived(o.at, o.declared, f.ID, f.Attrs, f.Properties)
	if o.root {
		r.warnDerived(o.at, o.declared, g, true)
		r.deliver(m, bare(g), o, first)
		return
	}
	r.warnDerived(o.at, o.declared, g, false)
	d := detailOf(g)
	f.Attrs, f.Properties = d.Attrs, d.Properties
	d.Attrs, d.Properties = nil, nil
	g = plainElement(g, d, "")
	f.Properties = append(f.Properties, Property{Name: gmlName("geometryProperty"), Value: GeometryValue(g)})
	lift(f)
	r.deliver(m, f, o, first)
}

// deliver hands over a finished feature, or skips it.
func (r *reader) deliver(m Member, f *Feature, o *openObject, firstVisit int) {
	r.refuseBadBounds()
	if r.opts.axis != AxisAuto {
		noteAxisOrder(f.Properties, r.opts.axis)
	}
	if r.opts.projection != nil {
		r.reproject(f, o.at)
	}
	if r.check != nil && r.s.Err() == nil {
		r.check.feature(r, new(*o), f)
	}
	if root := r.atTop(); root || r.typePrefixes != nil {
		f.Prefixes = r.takePrefixes(root)
	}
	if o.root && len(r.frames) == 0 && r.bad == nil {
		r.checkRoot(f)
	}
	r.found = true
	if r.bad != nil {
		r.bad.markSkipped()
		if r.s.Err() == nil {
			r.warn(r.bad)
		}
	} else {
		m.Feature, m.Href = f, ""
		r.emit(event{Item: Item{Member: m}, at: o.at, visits: [2]int{firstVisit, len(r.visits)}})
	}
	if r.s.Err() == nil { // or else the error is yet to be told which feature it is in
		r.featureState = featureState{}
	}
}
