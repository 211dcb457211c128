package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlwrite"
)

// This file makes a feature fit a dialect before it is written. What comes out has valid names in their
// final namespaces, holds nothing that the dialect cannot, and has its name, description and bounds among
// its properties, in the order that the dialect wants. The writer and RecordSchema both take it from there,
// which is why a document is valid against the schema recorded with it.

// knownName is how a name is written.
type knownName struct {
	local    string
	space    string
	asIs     *xmlwrite.Name // set if it is the application's and needs no change
	reserved bool           // in no namespace, Profile 2 would take it for GML's
}

func (e *Encoder) knownName(name xml.Name, siblings []Property) *knownName {
	known, _ := e.known.Get(name)
	if known.local != "" {
		return known
	}
	known.local, known.space = name.Local, name.Space
	if spaceShows(name.Space) != 0 {
		known.space = Namespace
	} else if name.Space == "http://www.w3.org/2000/xmlns/" || name.Space == wfsSpace || name.Space == wfs2Space {
		known.space = e.app
	}
	if e.opts.dialect == Profile1 {
		return known
	}
	if !xmlchar.IsNCName(name.Local) {
		for _, p := range siblings[:min(len(siblings), 1000)] {
			e.names.Reserve(p.Name.Local)
		}
	}
	if known.local = e.names.Map(name.Local); known.local != name.Local {
		e.repair("the name %q is written as %q, since XML forbids it or another has taken it", name.Local, known.local)
	}
	_, known.reserved = gmlMeaning(known.local)
	if known.local == name.Local && known.space == name.Space && name.Space != "" && name.Space != Namespace {
		known.asIs = e.x.Name(name)
	}
	if e.fault != nil { // so that the next feature is refused too
		defer func() { *known = knownName{} }()
		return new(*known)
	}
	return known
}

// fitType returns the name that a type is written with.
func (e *Encoder) fitType(name xml.Name, otherwise string) xml.Name {
	name.Local = cmp.Or(name.Local, otherwise)
	known, d := e.knownName(name, nil), e.opts.dialect
	name = xml.Name{Space: known.space, Local: known.local}
	if name.Space == Namespace {
		meaning, _ := gmlMeaning(name.Local)
		switch t := tag(meaning & tagMask); {
		case d == Profile3 && t == tagFeature:
		case d.gml3() && (t == tagNone || t == tagPatch || name.Local == "FeatureCollection"):
		default:
			name.Space = ""
		}
	}
	if name.Space == "" && d != Profile1 && (d != Profile2 || known.reserved && !strings.HasPrefix(name.Local, "Feature")) {
		name.Space = e.app
	}
	return name
}

// holder is what fitting a property needs to know about the element around it.
type holder struct {
	space     string // for properties that have none, or must leave GML's
	qualified bool   // properties in no namespace get space
	gml       bool   // it is one of GML 3's own, and keeps its GML properties as they are
	object    bool
}

// fit makes dst the form of f that is written under the given type.
func (e *Encoder) fit(dst, f *Feature, name xml.Name) {
	d := e.opts.dialect
	if e.opts.flatten {
		attrs := f.Attrs
		if builtIn(name.Space) {
			f = new(*f)
			f.Attrs = nil
		} else {
			attrs = nil
		}
		if !e.within(nestsWithin(f.Properties, e.opts.limits.Depth)) {
			return
		}
		f = f.Flatten()
		f.Attrs = attrs
	}
	dst.Type, dst.ID, dst.Attrs, dst.Properties = name, f.ID, nil, dst.Properties[:0]
	if len(f.Attrs) > 0 {
		dst.Attrs = e.fitAttrs(f.Attrs, e.idAttr(true))
	}
	h := holder{space: cmp.Or(name.Space, e.app), qualified: f.Type.Space != name.Space || d == Profile3, gml: name.Space == Namespace && d.gml3(), object: true}
	if builtIn(name.Space) || name.Space == rdfSpace {
		h.space = e.app
	}
	title, description := f.standard()
	if description != "" {
		dst.Properties = append(dst.Properties, Property{Name: gmlName("description"), Value: Text(description)})
	}
	if title != "" {
		dst.Properties = append(dst.Properties, Property{Name: gmlName("name"), Value: Text(title)})
	}
	outer := e.scope
	if bounds := e.fitBounds(f); bounds.data != nil {
		dst.Properties = append(dst.Properties, Property{Name: gmlName("boundedBy"), Value: bounds})
	}
	own := len(dst.Properties)
	dst.Properties, e.scope = e.fitProperties(dst.Properties, f.Properties, &h), outer
	rank := func(p Property) int {
		if isLeading(p.Name) {
			return leadingRank(p.Name.Local)
		} else if d == Profile1 && p.Value.Kind() == KindGeometry {
			return 8
		}
		return 7
	}
	if d == Profile1 || slices.ContainsFunc(dst.Properties[own:], func(p Property) bool { return p.Name.Space == Namespace }) {
		slices.SortStableFunc(dst.Properties, func(a, b Property) int { return rank(a) - rank(b) })
	}
}

func (e *Encoder) fitBounds(f *Feature) Value {
	d := e.opts.dialect
	switch {
	case f.Bounds != nil && (f.Bounds.Coords.Len() > 0 || d.gml1()):
		if f.Bounds.SRSName != "" {
			e.scope = e.scopes.enter(e.scope, f.Bounds.SRSName)
		}
		return GeometryValue(f.Bounds)
	case f.NullBounds == "" || d.gml1():
		return Value{}
	case d == GML2 && !slices.Contains([]string{"inapplicable", "unavailable", "missing"}, f.NullBounds):
		return Value{"unknown", KindNil}
	}
	return Value{f.NullBounds, KindNil}
}

func (e *Encoder) fitProperties(dst, properties []Property, h *holder) []Property {
	e.depth++
	for i := 0; i < len(properties) && e.deeper(e.depth); i++ {
		p := &properties[i]
		kind := p.Value.Kind()
		if kind == KindAbsent {
			continue
		}
		dst = append(dst, *p)
		q := &dst[len(dst)-1]
		var hoisted []Property
		if !kind.simple() || len(p.Attrs) > 0 || p.Name.Local == "" {
			hoisted = e.fitValue(q, h)
		}
		if h.gml && e.opts.dialect == GML31 && !e.downgrade(q, dst[:len(dst)-1]) {
			dst = dst[:len(dst)-1]
		} else if q.Name.Local != "" {
			known := e.knownName(q.Name, properties)
			switch q.Name = (xml.Name{Space: known.space, Local: known.local}); {
			case q.Name.Space == "" && (h.qualified || e.opts.dialect == Profile2 && known.reserved),
				q.Name.Space == Namespace && !e.keepsGML(q, dst[:len(dst)-1], h):
				q.Name.Space = h.space
			}
		}
		if hoisted != nil {
			dst = e.fitProperties(dst, hoisted, h)
		}
	}
	e.depth--
	return dst
}

// downgrade gives GML 3.2's standard properties their form in 3.1, for an object that has room for no others.
// It reports whether there is one.
func (e *Encoder) downgrade(p *Property, before []Property) bool {
	switch p.Name {
	case gmlName("identifier"):
		p.Name.Local = "name"
	case gmlName("descriptionReference"):
		if p.Name.Local = "description"; get(before, "description").data != nil {
			e.repair("the descriptionReference %q is left out, since GML 3.1 has no place for it beside a description", p.Value.text)
			return false
		}
	}
	return true
}

// keepsGML reports whether the dialect has a property of GML for this name and value, in this place.
func (e *Encoder) keepsGML(p *Property, before []Property, h *holder) bool {
	d, local := e.opts.dialect, p.Name.Local
	has := func(match func(Property) bool) bool {
		return slices.ContainsFunc(before[:min(len(before), 100)], match)
	}
	repeated := func() bool { return has(func(q Property) bool { return q.Name == p.Name }) }
	class, in := geometryProperty(local)
	switch meaning, _ := gmlMeaning(local); {
	case d == GML31 && (local == "identifier" || local == "descriptionReference"):
		return false
	case d.gml3() && (h.gml || !h.object) && local != "boundedBy":
		return h.gml || !tag(meaning&tagMask).isPart() && tag(meaning&tagMask) != tagGeometry && (in == 0 || in.has(d))
	case local == "name" || local == "description":
		if d.gml3() {
			return (local == "name" || !repeated()) && (p.Value.Kind().simple() || p.Value.Kind() == KindLink)
		}
		return h.object && len(p.Attrs) == 0 && p.Value.Kind().simple() && !has(func(q Property) bool { return q.Name.Local == local && (q.Name.Space == Namespace || len(q.Attrs) > 0) })
	case in == 0:
		return d.gml3() && (meaning == 0 || tag(meaning&tagMask) == tagMember)
	case !in.has(d), slices.ContainsFunc(p.Attrs, func(a xml.Attr) bool { return d.gml1() || a.Name.Space != xlinkSpace && a.Name.Space != Namespace }):
		return false
	case local == "location" && d.gml3():
		// Every GML 3 feature has one, right after its bounds. Anywhere else it must be the application's.
		// The official schema of 3.2 lets it be no link.
		return p.Value.Kind() != KindNil && (p.Value.Kind() != KindLink || d == GML31) && !has(func(q Property) bool { return !isLeading(q.Name) })
	case p.Value.Kind() == KindLink:
		return d != Profile2
	}
	return p.Value.Geometry() != nil && allows(class, p.Value.Geometry(), d)
}

// fitValue fits anything but plain text. It returns properties of a geometry that must stand beside it.
func (e *Encoder) fitValue(p *Property, h *holder) (hoisted []Property) {
	d := e.opts.dialect
	if g := p.Value.Geometry(); g != nil {
		if p.Name.Local == "" && (h.object && !h.gml || d == Profile3) {
			p.Name = gmlName("geometryProperty")
		}
		if g, hoisted = e.fitGeometry(g, p.Name); g.head().href != "" && !detailOf(g).Reversed && p.Name.Local != "" {
			p.Value = Link(g.head().href)
		} else {
			p.Value = GeometryValue(g)
		}
	}
	kind := p.Value.Kind()
	switch {
	case p.Name.Local == "" && (d == Profile1 || d == Profile3):
		e.unsupported("text between elements", useFlatten)
	case p.Name.Local == "" && !kind.simple() && kind != KindGeometry:
		e.fail(fmt.Errorf("a property that is %v has no name", kind))
	case d == Profile1 && !kind.simple() && kind != KindGeometry:
		what := map[Kind]string{KindNil: "nil", KindLink: "a link", KindNested: "nested properties", KindObjects: "nested features"}[kind]
		e.unsupported(fmt.Sprintf("%s, as in property %s", what, p.Name.Local), useFlatten)
	case d == Profile3 && len(p.Attrs) > 0 && kind >= KindGeometry && kind != KindLink:
		e.unsupported(fmt.Sprintf("attributes beside %v content, as in property %s", kind, p.Name.Local), useFlatten)
	}
	if len(p.Attrs) > 0 {
		var own xml.Name
		if kind == KindLink {
			own = xml.Name{Space: xlinkSpace, Local: "href"}
		}
		p.Attrs = e.fitAttrs(p.Attrs, own)
	}
	switch kind {
	case KindNested:
		inner := holder{space: h.space, qualified: h.qualified, gml: h.gml || p.Name.Space == Namespace && d.gml3()}
		p.Value = Nested(e.fitProperties(nil, p.Value.Properties(), &inner)...)
	case KindObjects:
		objects := slices.Clone(p.Value.Objects())
		e.depth++
		for i, f := range objects {
			objects[i] = &Feature{}
			e.fit(objects[i], f, e.fitType(f.Type, "Feature"))
		}
		e.depth--
		p.Value = Objects(objects...)
	}
	return hoisted
}

// fitAttrs returns attributes with valid and distinct names, none of which is own.
func (e *Encoder) fitAttrs(attrs []xml.Attr, own xml.Name) []xml.Attr {
	if e.opts.dialect == Profile1 {
		e.unsupported("attributes, such as "+attrs[0].Name.Local, useFlatten)
	}
	out := make([]xml.Attr, 0, len(attrs))
	seen := map[xml.Name]bool{own: true, {Local: "xmlns"}: true, {Space: xsiSpace, Local: "nil"}: true, {Space: xsiSpace, Local: "schemaLocation"}: true}
	for _, a := range attrs {
		known := e.knownName(xml.Name{Space: a.Name.Space, Local: cmp.Or(a.Name.Local, "_")}, nil)
		a.Name = xml.Name{Space: known.space, Local: known.local}
		if e.opts.dialect == Profile3 && (a.Name.Space == "" || a.Name.Space == rdfSpace) {
			a.Name.Space = e.app
		}
		if seen[a.Name] {
			e.repair("the attribute %s=%.40q is left out, since the element has one of that name", a.Name.Local, a.Value)
			continue
		}
		out, seen[a.Name] = append(out, a), true
	}
	return out
}

// fitMember returns the name of a member's element.
func (e *Encoder) fitMember(name xml.Name, c *openCollection) xml.Name {
	d, usual := e.opts.dialect, gmlName("featureMember")
	if c.container.name.Space == wfs2Space {
		return xml.Name{Space: wfs2Space, Local: "member"}
	}
	switch {
	case name.Local == "" || name == usual || name.Space == wfsSpace || name.Space == wfs2Space:
		return usual
	case name.Space == Namespace:
		if d.gml3() && c.container.name.Space == Namespace && !c.container.closed && namedLikeMember(name.Local) {
			return name
		}
		return usual
	case d != Profile1 && !namedLikeMember(name.Local):
		e.repair("the member name %q is written as featureMember, since only a schema would show it to be one", name.Local)
		return usual
	}
	known := e.knownName(name, nil)
	name = xml.Name{Space: known.space, Local: known.local}
	if name.Space == "" && d != Profile1 && (d != Profile2 || known.reserved) {
		if name.Local == usual.Local {
			return usual
		}
		name.Space = e.app
	}
	return name
}

func (e *Encoder) fitMemberAttrs(m *Member) []xml.Attr {
	d := e.opts.dialect
	if d == Profile1 || d == Profile3 && (m.Feature != nil || m.Collection != nil) {
		if !e.opts.flatten {
			e.unsupported("attributes of a member, such as "+m.Attrs[0].Name.Local, useFlatten)
		}
		e.repair("the attributes of a member, such as %s, are left out", m.Attrs[0].Name.Local)
		return nil
	}
	return e.fitAttrs(m.Attrs, xml.Name{Space: xlinkSpace, Local: "href"})
}
