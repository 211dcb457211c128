package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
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
	wrapper    xml.Name // an element that serves as its member, against the rules
	rank       int      // how far the prescribed order of properties has come
	root       bool     // it is the root element, and may turn out to be a container of any shape
	named      bool     // its name or type says that it is a collection
	profile1   bool
	single     bool // it shows itself to be one feature, by a fid or a geometry
	direct     bool // it has objects as children
	standard   bool // it has a name, description or bounds to lift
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
