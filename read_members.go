package gml

import (
	"encoding/xml"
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
	filled bool        // of a member: it holds something
	array  bool        // of a member: it is meant for several
}

type frameKind uint8

const (
	inCollection frameKind = iota
	inMember
	inRDF
	inSearch // an element that FeatureNames passes through
)

// openObject is a feature or collection being read.
type openObject struct {
	ownerRules
	feature    *Feature
	at         place
	position   xmlscan.Position // of a collection, whose start leaves the scanner's window
	collection *FeatureCollection
	wrapper    xml.Name // an element that serves as its member, against the rules
	rank       int      // how far the prescribed order of properties has come
	root       bool     // it is the root element, and may turn out to be a container of any shape
	named      bool     // its name or type says that it is a collection
	profile1   bool
	single     bool // it shows itself to be one feature, by a fid or a geometry
	direct     bool // it has objects as children
	standard   bool // it has a name, description or bounds to lift
}

// step reads up to the end of the next feature, or one tag around features. It returns false at the end.
func (r *reader) step() bool {
	r.s.Release()
	if len(r.queue) == 0 {
		r.visits, r.used = r.visits[:0], 0
	}
	if len(r.frames) == 0 {
		return r.document()
	}
	top := &r.frames[len(r.frames)-1]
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
		if top.kind == inCollection {
			r.looseText(top.object)
			r.changed(top)
		} else if top.kind != inSearch && len(xmlchar.Trim(r.s.Text)) > 0 {
			r.stop(place{r.s.Offset(), r.s.Depth() + 1, nil}, fmt.Errorf("the text %.40q stands in place of a feature", r.s.Text))
		}
	case xmlscan.Start:
		switch top.kind {
		case inCollection:
			if role := r.role(top.object); role != asProperty {
				r.enter(top.object, role)
			} else {
				r.featureProperty(top.object)
				r.changed(top)
			}
		case inSearch:
			r.search()
		default:
			if top.kind == inMember && top.filled && !top.array {
				r.repair(r.here(), errors.New("a member holds more than one feature"))
			}
			top.filled = true
			r.object(top.member, false)
		}
	}
	if r.bad != nil { // outside any feature, so there is nothing to skip
		r.s.Stop(r.bad)
	}
	return r.s.Err() == nil
}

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
	if r.started = true; r.next() != xmlscan.Start {
		return false
	}
	n := r.s.Name
	r.rootAt = r.s.Position(r.s.Offset())
	if r.s.Doctype != nil {
		r.doctype(r.s.Doctype)
	}
	if n.XML.Space == wfsSpace || n.XML.Space == wfs2Space {
		r.noteResponse()
	}
	switch t := r.tag(n); {
	case strings.EqualFold(n.XML.Local, "html"):
		r.stop(r.here(), &NotGMLError{"the input is an HTML page"})
	case len(r.opts.featureNames) > 0:
		r.rdf = t == tagRDF
		r.beginUnnamed()
		r.search()
	case t == tagRDF:
		r.rdf = true
		r.push(frame{kind: inRDF, outer: r.scope})
	case t == tagMember || n.Class&isGML != 0 && n.Class&isMemberName != 0 && !t.isPart():
		r.enter(r.beginUnnamed(), asMember)
	case t == tagGeometryProperty: // a fragment, as the specifications' examples are
		o := openObject{at: r.here(), feature: &Feature{}}
		r.featureProperty(&o)
		r.deliver(Member{}, o.feature, &o, 0)
		r.checkFound(nil)
	default:
		r.object(Member{}, true)
	}
	if r.bad != nil {
		r.s.Stop(r.bad)
	}
	return r.s.Err() == nil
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
	case f.kind == inMember && !f.filled && f.member.Href != "":
		r.found = true
		r.emit(event{Item: Item{Member: f.member}, at: place{offset: r.s.Offset()}})
	case f.kind == inMember && f.filled && f.member.Href != "":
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
	if r.bad != nil {
		r.s.Stop(r.bad)
	}
	var links []Property
	f := o.feature
	f.Properties = slices.DeleteFunc(f.Properties, func(p Property) bool {
		link := p.Value.Kind() == KindLink && namedLikeMember(p.Name.Local)
		if link {
			links = append(links, p)
		}
		return link
	})
	lift(f)
	if o.at.name != nil {
		o.position = r.s.Position(o.at.offset)
	}
	o.collection, o.feature = &FeatureCollection{Feature: *f}, &Feature{}
	f.Properties = nil // they are the collection's now, even if f is used again
	if len(r.frames) == 0 || r.rdf && len(r.frames) == 1 {
		o.collection.Prefixes = r.knownPrefixes()
	}
	m.Collection, m.Href, r.featureID = o.collection, "", ""
	r.emit(event{Item: Item{Member: m}, at: o.at})
	r.push(frame{kind: inCollection, outer: outer, member: m, object: o})
	if r.check != nil {
		r.check.begin(o)
	}
	for _, p := range links {
		r.emit(event{Item: Item{Member: Member{Name: p.Name, Attrs: p.Attrs, Href: p.Value.text}}, at: o.at})
	}
}

func (r *reader) end(o *openObject, m Member) {
	if r.check != nil {
		r.check.end(r, o)
	}
	if o.root {
		r.checkFound(slices.Concat(o.collection.Properties, o.feature.Properties))
	}
	r.emit(event{Item: Item{Member: m, End: true}, late: o.feature.Properties, at: place{offset: r.s.Offset()}})
}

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

// enter reads a child of a collection that is not a property.
func (r *reader) enter(o *openObject, role childRole) {
	n := r.s.Name
	if role == asObject {
		if !o.direct {
			o.direct = true
			r.changed(&r.frames[len(r.frames)-1])
		}
		r.object(Member{}, false)
		return
	}
	f := frame{kind: inMember, outer: r.scope, member: Member{Name: n.XML}, array: strings.HasSuffix(n.Raw, "s")}
	if n.Class&isBare != 0 && r.tag(n) == tagMember {
		f.member.Name.Space = Namespace
		r.seen |= showsGML
	}
	if len(r.s.Attrs) > 0 {
		var m marks
		r.marks(&m, false)
		if o.profile1 {
			profile1Name(&f.member.Name, &m.rest, "featureMember")
		}
		f.member.Href, f.member.Attrs, f.array = m.href.Value, m.rest, f.array || m.parseType != ""
	}
	if r.check != nil {
		r.check.member(r, o, f.member.Name)
	}
	if o.rank < rankMember && o.profile1 {
		o.rank = rankMember
	}
	r.push(f)
}

// object reads the current element as a feature, or as far as its first member.
func (r *reader) object(m Member, root bool) {
	n, outer, first := r.s.Name, r.scope, len(r.visits)
	o := openObject{at: r.here(), root: root, named: n.Class&isCollection != 0}
	t := r.tag(n)
	switch t {
	case tagException:
		r.exception()
		return
	case tagGeometry:
		if !root && !r.rdf {
			r.repair(o.at, errors.New("a geometry stands in place of a feature"))
		}
		r.deliver(m, bare(r.geometry(nil)), &o, first)
		return
	}
	if href := r.startObject(&o, t); href != "" {
		r.s.Skip(o.at.depth)
		m.Href, r.found = href, true
		r.emit(event{Item: Item{Member: m}, at: o.at})
		return
	}
	f := o.feature
	for kind := r.next(); kind == xmlscan.Start || kind == xmlscan.Text; kind = r.next() {
		switch {
		case kind == xmlscan.Text:
			r.looseText(&o)
			continue
		case r.s.Name.Class&(isMemberName|tagMask) == 0 && !root && !o.named && o.declared == nil:
			r.featureProperty(&o) // the usual case
			continue
		case r.derives(o.declared):
			r.geometryObject(m, &o, first)
			r.scope = outer
			return
		}
		if role := r.role(&o); role != asProperty {
			collection := new(o)
			r.begin(collection, m, outer)
			r.enter(collection, role)
			return
		}
		r.featureProperty(&o)
	}
	n.Hint = min(len(f.Properties), 256)
	if r.finishObject(&o) {
		collection := new(o)
		r.begin(collection, m, outer)
		r.leave()
		return
	}
	r.scope = outer
	r.deliver(m, f, &o, first)
}

// startObject reads an object's start tag. It returns the target, if the object only refers to another.
func (r *reader) startObject(o *openObject, t tag) (href string) {
	n := r.s.Name
	var m marks
	r.marks(&m, true)
	if m.href.Value != "" && m.href.Name.Local == "resource" {
		return m.href.Value
	} else if m.href.Value != "" {
		m.rest = append(m.rest, m.href)
	}
	if m.id.Name.Local == "" && m.rest != nil { // some servers leave off the prefix
		if m.id.Value = takeAttr(&m.rest, "id"); r.check != nil {
			r.check.id(r, m.id.Value)
		}
	}
	f := r.newFeature(n.Hint)
	f.Type, f.ID, f.Attrs = n.XML, m.id.Value, m.rest
	o.feature, o.single = f, m.id.Name.Local == "fid"
	if len(r.frames) == 1 && strings.HasSuffix(n.Raw, "_layer") { // MapServer's, with no member around it
		o.named = true
	}
	if t == tagFeature && attrValue(m.rest, "typeName") != "" {
		r.profile1Object(o)
	} else if r.rdf {
		rdfObject(f)
	}
	if r.featureID = f.ID; r.schema != nil {
		o.ownerRules = r.ownerOf(r.schema.find(f.Type))
		if o.declared != nil {
			o.named, r.seen = o.named || o.declared.collection, r.seen|showsGML
		} else if r.check != nil {
			r.check.unknownType(r, o)
		}
	}
	return ""
}

// finishObject completes an object that has no members, and reports whether it is a collection all the same.
func (r *reader) finishObject(o *openObject) bool {
	f := o.feature
	if o.standard {
		lift(f)
	} else if len(f.Properties) == 0 {
		f.Properties = nil
	}
	if r.rdf {
		rdfType(f)
	}
	switch {
	case r.bad != nil:
		return false
	case o.profile1 || o.declared != nil:
		return o.named
	case r.rdf && len(r.frames) == 1 && len(f.Properties) == 0 && f.ID+f.Name+f.Description == "":
		return true
	case !o.root:
		return o.named && (len(f.Properties) == 0 || strings.HasSuffix(strings.ToLower(f.Type.Local), "featurecollection"))
	}
	return o.named || len(f.Properties) == 0 && (f.Bounds != nil || f.NullBounds != "" || f.ID+f.Name+f.Description == "")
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
	if r.check != nil && r.s.Err() == nil {
		r.check.feature(r, o, f)
	}
	if len(r.frames) == 0 || r.rdf && len(r.frames) == 1 {
		f.Prefixes = r.knownPrefixes()
	}
	if o.root && r.bad == nil {
		r.checkRoot(f)
	}
	r.found = true
	if r.bad != nil {
		if r.bad.Err = fmt.Errorf("%w: %w", ErrSkipped, r.bad.Err); r.s.Err() == nil {
			r.warn(r.bad)
		}
		r.bad = nil
	} else {
		m.Feature, m.Href = f, ""
		r.emit(event{Item: Item{Member: m}, at: o.at, visits: [2]int{firstVisit, len(r.visits)}})
	}
	if r.s.Err() == nil {
		r.featureID = ""
	}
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
