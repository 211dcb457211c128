// This file reads a DTD as a schema. A DTD does not say which elements are features, so that is told from their content.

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

// officialDTDStandIn is all that an application's DTD needs of GML's own, whose elements are known by name.
const officialDTDStandIn = `<!ENTITY % GeometryClasses ` +
	`"(Point|LineString|Polygon|MultiPoint|MultiLineString|MultiPolygon|GeometryCollection)">`

// readDTD reads declarations that stand in the named file from start on.
func (l *loader) readDTD(name, text string, start xmlscan.Position) error {
	open := func(system string) (string, bool) {
		if isOfficialDTD(system) {
			return officialDTDStandIn, true
		}
		text, err := l.text(xsd.Locate(name, system))
		return text, err == nil
	}
	parsed, err := l.parseDTD(text, start, open)
	if err != nil {
		return err
	}
	d := dtdReader{loader: l, DTD: parsed, models: map[string]*dtd.Particle{}}
	for i, e := range parsed.Elements {
		if d.models[e.Name] == nil {
			d.models[e.Name] = &parsed.Elements[i].Content
		}
	}
	d.findMembers()
	d.findProperties()
	for _, e := range parsed.Elements {
		if d.isFeature(e.Name) {
			l.schema.Types = append(l.schema.Types, d.featureType(e))
		}
	}
	l.schema.Dialect = Profile2
	l.schema.Missing = parsed.Unread
	return nil
}

// parseDTD gives the faults of a DTD their place. One that can be repaired is a warning, or an error under Strict.
func (l *loader) parseDTD(text string, start xmlscan.Position, open func(system string) (string, bool)) (*dtd.DTD, error) {
	placed := func(fault *dtd.Error) *Error {
		return errorAt(start.After([]byte(text[:fault.Offset])), "", fault)
	}
	var repairs []*dtd.Error
	config := dtd.Config{Depth: l.opts.limits.Depth, Expansion: l.opts.limits.Expansion, Open: open}
	config.Repair = func(fault *dtd.Error) { repairs = append(repairs, fault) }
	parsed, err := dtd.Parse(text, config)
	for _, fault := range repairs {
		if l.opts.strict {
			return nil, placed(fault)
		}
		l.opts.notify(placed(fault))
	}
	if fault, ok := errors.AsType[*dtd.Error](err); ok {
		return nil, placed(fault)
	}
	return parsed, nil
}

// dtdReader maps the declarations of a DTD onto the model.
type dtdReader struct {
	*loader
	*dtd.DTD
	models  map[string]*dtd.Particle // by element, from its first declaration
	choices int                      // how many groups have been numbered

	onlyProperty map[string]bool // features hold the element directly, and nothing else holds it
	inMember     map[string]bool // an element that is named like a member holds it
}

// findMembers notes the elements that stand where features do.
func (d *dtdReader) findMembers() {
	d.inMember = map[string]bool{}
	for name, model := range d.models {
		if model.Name == "" && namedLikeMember(localPart(name)) {
			for _, child := range leaves(model) {
				d.inMember[child] = true
			}
		}
	}
}

// findProperties notes the elements that stand only where properties do. That is all there is to tell a property
// that may hold anything from a feature that may, if both are named in upper case.
func (d *dtdReader) findProperties() {
	d.onlyProperty = map[string]bool{}
	for name, model := range d.models {
		if model.Name != "" {
			continue
		}
		inFeature := d.isFeature(name)
		for _, child := range leaves(model) {
			soFar, met := d.onlyProperty[child]
			d.onlyProperty[child] = inFeature && (soFar || !met)
		}
	}
}

func (d *dtdReader) featureType(e dtd.Element) *FeatureType {
	t := &FeatureType{Name: d.name(e.Name), Attrs: d.attrs(e.Name), Open: e.Content.Name == "ANY"}
	t.Properties = d.properties(&e.Content, []string{e.Name})
	// Only a collection must have bounds, so there the objects that repeat are members, whatever their name.
	bounded := slices.ContainsFunc(e.Content.Group, func(p dtd.Particle) bool {
		return localPart(p.Name) == "boundedBy" && !p.Optional
	})
	for _, p := range t.Properties {
		if p.Kind != KindObjects {
			continue
		}
		repeatsInCollection := bounded && p.Max == Unbounded
		if repeatsInCollection || namedLikeMember(p.Name.Local) {
			p.Member = true
			t.Collection = true
		}
	}
	return t
}

func localPart(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// isGML reports whether a name in a DTD is one of GML's.
func (d *dtdReader) isGML(name string) bool {
	_, old := gmlMeaning(localPart(name))
	prefixFits := localPart(name) == name || strings.HasPrefix(name, "gml:")
	return old && prefixFits
}

// name gives a prefixed name its namespace, if the DTD fixes one for the prefix.
func (d *dtdReader) name(raw string) xml.Name {
	name := xml.Name{Local: localPart(raw)}
	if d.isGML(raw) && gmlElementTag(name.Local) != tagFeature {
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

// attrs returns an element's own attributes: not its id, nor those of other standards, which have a prefix.
func (d *dtdReader) attrs(element string) (names []xml.Name) {
	for _, a := range d.Attrs[element] {
		reserved := a.Name == "ID" || a.Name == "xmlns"
		if !reserved && !strings.Contains(a.Name, ":") {
			names = append(names, xml.Name{Local: a.Name})
		}
	}
	return names
}

// leaves returns the names in a content model.
func leaves(p *dtd.Particle) (names []string) {
	if p.Name != "" {
		return []string{p.Name}
	}
	for i := range p.Group {
		names = append(names, leaves(&p.Group[i])...)
	}
	return names
}

// isFeature reports whether an element is a feature: it has GML's standard properties, or is named as a class and
// may hold elements.
func (d *dtdReader) isFeature(name string) bool {
	model := d.models[name]
	if d.budget < 0 {
		return false
	}
	if model == nil || d.name(name).Space == Namespace {
		return false
	}
	children := leaves(model)
	d.spendOnSearch(len(children))
	if slices.ContainsFunc(children, func(child string) bool { return isLeading(d.name(child)) }) {
		return true
	}
	if model.Name == "ANY" && d.inMember[name] { // as when a feature has a property of its own name
		return true
	}
	if !isCapitalised(localPart(name)) {
		return false
	}
	if model.Name != "" {
		return model.Name == "ANY" && !d.onlyProperty[name]
	}
	// Text or a geometry is the value of a property.
	return !slices.ContainsFunc(children, func(child string) bool { return child == "#PCDATA" || d.isGeometry(child) })
}

// class returns the geometry class that a name in a content model stands for, or "".
func (d *dtdReader) class(name string) string {
	if c := classNamed(localPart(name)); c != nil && d.isGML(name) {
		return c.family()
	}
	if name == "%GeometryClasses;" {
		return anyClass
	}
	return ""
}

func (d *dtdReader) isGeometry(name string) bool { return d.class(name) != "" }

// properties flattens a content model. The elements that it is within are listed, outermost first.
func (d *dtdReader) properties(model *dtd.Particle, within []string) (properties []*PropertyType) {
	var visit func(p *dtd.Particle, around PropertyType)
	visit = func(p *dtd.Particle, around PropertyType) {
		d.applyCardinality(p, &around)
		for i := range p.Group {
			visit(&p.Group[i], around)
		}
		if !d.spend() || p == model { // a model that is one name is EMPTY or ANY
			return
		}
		isElement := p.Name != "" && p.Name != "#PCDATA"
		if isElement && !isLeading(d.name(p.Name)) {
			around.Name = d.name(p.Name)
			around.Attrs = d.attrs(p.Name)
			d.describe(&around, p.Name, within)
			properties = append(properties, &around)
		}
	}
	visit(model, PropertyType{Min: 1, Max: 1})
	return properties
}

// applyCardinality widens what the groups around a particle allow by what it allows itself.
func (d *dtdReader) applyCardinality(p *dtd.Particle, around *PropertyType) {
	if p.Optional || p.Choice {
		around.Min = 0
	}
	if p.Repeated {
		around.Max = Unbounded
	}
	outermostGroup := p.Name == "" && around.Choice == 0
	anyOrder := p.Choice || p.Repeated
	if outermostGroup && anyOrder {
		d.choices++
		around.Choice = d.choices
	}
}

// describe works out what a property holds.
func (d *dtdReader) describe(p *PropertyType, name string, within []string) {
	d.spendOnSearch(len(d.Attrs[name]))
	for _, a := range d.Attrs[name] {
		if local := localPart(a.Name); local == "href" || local == "resource" {
			p.Link = true
		}
		if a.Name == "xsi:nil" {
			p.Nillable = true
		}
	}
	if class := classOfGMLProperty(p.Name); class != "" {
		p.Kind, p.Type = KindGeometry, class
		return
	}
	model := d.models[name]
	endless := slices.Contains(within, name) || len(within) > maxSchemaNesting
	if model == nil || endless {
		return
	}
	children := leaves(model)
	d.spendOnSearch(len(children))
	every := func(match func(string) bool) bool {
		return !slices.ContainsFunc(children, func(child string) bool { return !match(child) })
	}
	mixed := len(children) > 1 && slices.Contains(children, "#PCDATA")
	switch {
	case model.Name == "ANY" || mixed: // it may hold anything
	case model.Name == "EMPTY" && p.Link:
		p.Kind = KindLink
	case model.Name == "EMPTY" || children[0] == "#PCDATA":
		p.Kind = KindText
	case every(d.isGeometry):
		p.Kind, p.Type = KindGeometry, d.class(children[0])
		if len(children) > 1 {
			p.Type = anyClass
		}
	case every(d.isFeature):
		p.Kind = KindObjects
		for _, child := range children {
			p.Targets = append(p.Targets, d.name(child))
		}
	default:
		p.Kind = KindNested
		p.Properties = d.properties(model, append(slices.Clip(within), name))
	}
}
