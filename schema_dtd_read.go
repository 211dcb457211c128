package gml

import (
	"encoding/xml"
	"errors"
	"slices"
	"strings"

	"github.com/gml/gml/internal/dtd"
	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xsd"
)

func (l *loader) readDTD(name, text string) error {
	parsed, err := dtd.Parse(text, dtd.Config{Depth: l.opts.limits.Depth, Expansion: l.opts.limits.Expansion, Open: func(system string) (string, bool) {
		if isOfficialDTD(system) {
			return `<!ENTITY % GeometryClasses "(Point|LineString|Polygon|MultiPoint|MultiLineString|MultiPolygon|GeometryCollection)">`, true
		}
		text, err := l.text(xsd.Locate(name, system))
		return text, err == nil
	}})
	if fault, ok := errors.AsType[*dtd.Error](err); ok {
		return errorAt(xmlscan.Position{Line: 1, Column: 1}.After([]byte(text[:fault.Offset])), "", err)
	}
	d := dtdReader{loader: l, DTD: parsed, models: map[string]*dtd.Particle{}}
	for i, e := range parsed.Elements {
		if d.models[e.Name] == nil {
			d.models[e.Name] = &parsed.Elements[i].Content
		}
	}
	for _, e := range parsed.Elements {
		if d.isFeature(e.Name) {
			t := &FeatureType{Name: d.name(e.Name), Attrs: d.attrs(e.Name), Open: e.Content.Name == "ANY"}
			t.Properties = d.properties(&e.Content, []string{e.Name})
			bounded := slices.ContainsFunc(e.Content.Group, func(p dtd.Particle) bool { return localPart(p.Name) == "boundedBy" && !p.Optional })
			for _, p := range t.Properties {
				p.Member = p.Kind == KindObjects && (namedLikeMember(p.Name.Local) || bounded && p.Max == Unbounded)
				t.Collection = t.Collection || p.Member
			}
			l.schema.Types = append(l.schema.Types, t)
		}
	}
	l.schema.Dialect, l.schema.Missing = Profile2, parsed.Unread
	return nil
}

type dtdReader struct {
	*loader
	*dtd.DTD
	models  map[string]*dtd.Particle
	choices int
}

func localPart(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// isGML reports whether a name in a DTD is one of GML's.
func (d *dtdReader) isGML(name string) bool {
	_, old := gmlMeaning(localPart(name))
	return old && (localPart(name) == name || strings.HasPrefix(name, "gml:"))
}

// name gives a prefixed name its namespace, if the DTD fixes one for the prefix.
func (d *dtdReader) name(raw string) xml.Name {
	name := xml.Name{Local: localPart(raw)}
	if meaning, _ := gmlMeaning(name.Local); d.isGML(raw) && tag(meaning&tagMask) != tagFeature {
		name.Space = Namespace
	} else if prefix, _, ok := strings.Cut(raw, ":"); ok {
		for _, a := range d.Attrs[raw] {
			if a.Name == "xmlns:"+prefix && a.Default != appSpace {
				name.Space = a.Default
			}
		}
	}
	return name
}

func (d *dtdReader) attrs(element string) (names []xml.Name) {
	for _, a := range d.Attrs[element] {
		if !strings.Contains(a.Name, ":") && a.Name != "ID" && a.Name != "xmlns" {
			names = append(names, xml.Name{Local: a.Name})
		}
	}
	return names
}

func leaves(p *dtd.Particle) (names []string) {
	if p.Name != "" {
		return []string{p.Name}
	}
	for i := range p.Group {
		names = append(names, leaves(&p.Group[i])...)
	}
	return names
}

// isFeature reports whether an element is a feature: it has GML's standard properties, or is named as a class and holds elements.
func (d *dtdReader) isFeature(name string) bool {
	model := d.models[name]
	if model == nil || d.name(name).Space == Namespace {
		return false
	}
	children := leaves(model)
	d.budget -= len(children) / 8
	if slices.ContainsFunc(children, func(child string) bool { return isLeading(d.name(child)) }) {
		return true
	}
	return elementMeaning(xml.Name{Space: "x", Local: localPart(name)}, 0)&isUpper != 0 && model.Name == "" &&
		!slices.ContainsFunc(children, func(child string) bool { return child == "#PCDATA" || d.class(child) != "" })
}

// class returns the geometry class that a name in a content model stands for, or "".
func (d *dtdReader) class(name string) string {
	if c := classNamed(localPart(name)); c != nil && d.isGML(name) {
		return c.family()
	} else if name == "%GeometryClasses;" {
		return anyClass
	}
	return ""
}

func (d *dtdReader) properties(model *dtd.Particle, within []string) (properties []*PropertyType) {
	var visit func(p *dtd.Particle, around PropertyType)
	visit = func(p *dtd.Particle, around PropertyType) {
		if p.Optional || p.Choice {
			around.Min = 0
		}
		if p.Repeated {
			around.Max = Unbounded
		}
		if around.Choice == 0 && p.Name == "" && (p.Choice || p.Repeated) {
			d.choices++
			around.Choice = d.choices
		}
		for i := range p.Group {
			visit(&p.Group[i], around)
		}
		if d.budget--; d.budget >= 0 && p.Name != "" && p != model && p.Name != "#PCDATA" && !isLeading(d.name(p.Name)) {
			around.Name, around.Attrs = d.name(p.Name), d.attrs(p.Name)
			d.describe(&around, p.Name, within)
			properties = append(properties, &around)
		}
	}
	visit(model, PropertyType{Min: 1, Max: 1})
	return properties
}

// describe works out what a property holds.
func (d *dtdReader) describe(p *PropertyType, name string, within []string) {
	for _, a := range d.Attrs[name] {
		p.Link = p.Link || localPart(a.Name) == "href" || localPart(a.Name) == "resource"
		p.Nillable = p.Nillable || a.Name == "xsi:nil"
	}
	model := d.models[name]
	if class, in := geometryProperty(p.Name.Local); in != 0 && p.Name.Space == Namespace {
		p.Kind, p.Type = KindGeometry, class
		return
	} else if model == nil || slices.Contains(within, name) || len(within) > 32 {
		return
	}
	children := leaves(model)
	every := func(match func(string) bool) bool {
		return !slices.ContainsFunc(children, func(child string) bool { return !match(child) })
	}
	switch {
	case model.Name == "ANY" || len(children) > 1 && slices.Contains(children, "#PCDATA"):
	case model.Name == "EMPTY" && p.Link:
		p.Kind = KindLink
	case model.Name == "EMPTY" || children[0] == "#PCDATA":
		p.Kind = KindText
	case every(func(child string) bool { return d.class(child) != "" }):
		if p.Kind, p.Type = KindGeometry, d.class(children[0]); len(children) > 1 {
			p.Type = anyClass
		}
	case every(d.isFeature):
		p.Kind = KindObjects
		for _, child := range children {
			p.Targets = append(p.Targets, d.name(child))
		}
	default:
		p.Kind, p.Properties = KindNested, d.properties(model, append(slices.Clip(within), name))
	}
}
