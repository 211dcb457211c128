package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xsd"
)

// builtInSchema reports whether what matters of a namespace is known without its schema.
func builtInSchema(space string) bool {
	return spaceShows(space) != 0 || builtIn(space) || space == xlinkSpace || space == xmlSpace || strings.HasPrefix(space, "http://www.opengis.net/gmlsf")
}

// xsdReader maps the components of an XSD onto the model. It knows GML's by their names.
type xsdReader struct {
	*loader
	set         *xsd.Set
	substitutes map[xml.Name][]xml.Name
	elementOf   map[xml.Name]xml.Name // the first element of each named type
	declared    map[xml.Name]bool
}

// typeRef is a type by name, by definition, or both.
type typeRef struct {
	name xml.Name
	def  xsd.Component
}

func (l *loader) readXSD(name string, root *xmlscan.Node) error {
	set, err := xsd.Load(root, name, xsd.Config{BuiltIn: builtInSchema, Read: func(path string) (root *xmlscan.Node, err error) {
		err = l.scan(path, func(s *xmlscan.Scanner) (err error) {
			root, err = tree(s)
			return err
		})
		return root, err
	}})
	if err != nil {
		return err
	}
	r := xsdReader{l, set, map[xml.Name][]xml.Name{}, map[xml.Name]xml.Name{}, map[xml.Name]bool{}}
	for _, name := range set.Order {
		e := set.Elements[name]
		if head := e.Ref("substitutionGroup"); head.Local != "" {
			r.substitutes[canonical(head)] = append(r.substitutes[canonical(head)], name)
		}
		if t := e.Ref("type"); r.elementOf[t].Local == "" && r.isObject(name) {
			r.elementOf[t] = name
		}
	}
	for _, name := range set.Order {
		if r.isObject(name) {
			e := set.Elements[name]
			r.declare(name, r.typeOf(e), e.Attr("abstract") == "true", r.head(name))
		}
	}
	l.schema.Missing = set.Missing
	for _, n := range root.Children {
		if space := n.Attr("namespace"); space == gml32Space {
			l.schema.Dialect = GML32
		} else if space == Namespace && strings.Contains(n.Attr("schemaLocation"), "/3.") {
			l.schema.Dialect = GML31
		}
	}
	return nil
}

func (r *xsdReader) named(name xml.Name) typeRef { return typeRef{name, r.set.Types[name]} }

// typeOf returns an element's type, which may be that of the element it substitutes for.
func (r *xsdReader) typeOf(e xsd.Component) typeRef {
	for range 64 {
		if def := e.Part("complexType", "simpleType"); def.Node != nil {
			return typeRef{def: def}
		}
		head, known := r.set.Elements[e.Ref("substitutionGroup")]
		if name := e.Ref("type"); name.Local != "" || !known {
			return r.named(name)
		}
		e = head
	}
	return typeRef{}
}

// root returns the first type above t that the schema does not define.
func (r *xsdReader) root(t typeRef) xml.Name {
	for i := 0; t.def.Node != nil && i < 64; i++ {
		d := t.def.Derivation()
		if inner := d.Part("simpleType"); inner.Node != nil && d.Attr("base") == "" {
			t = typeRef{def: inner}
		} else {
			t = r.named(d.Ref("base"))
		}
	}
	return canonical(t.name)
}

// head returns the first element above one that the schema does not declare.
func (r *xsdReader) head(name xml.Name) xml.Name {
	for i := 0; i < 64 && r.set.Elements[name].Node != nil; i++ {
		name = r.set.Elements[name].Ref("substitutionGroup")
	}
	return canonical(name)
}

// abstractName returns one of GML's elements or types without what marks it as abstract or as a type.
func abstractName(name xml.Name) string {
	if name.Space != Namespace && !builtIn(name.Space) {
		return ""
	}
	return strings.TrimSuffix(strings.TrimPrefix(strings.TrimPrefix(name.Local, "_"), "Abstract"), "Type")
}

// geometryFamily returns the PropertyType.Type for a geometry class of GML, concrete or abstract, or "".
func geometryFamily(class string) string {
	switch class {
	case "Curve", "Surface", "MultiCurve", "MultiSurface":
		return class
	case "Geometry", "GeometricPrimitive", "GeometricAggregate", "GeometricComplex", "MultiSolid":
		return anyClass
	}
	c := classNamed(class)
	switch {
	case c == nil || c.shape == shapeSegment || c.shape == shapePatch:
		return ""
	case c.usual:
		return c.family()
	case c.member == "baseCurve" || c.shape == shapeJoined:
		return "Curve"
	case c.member == "baseSurface" || c.family() == "Polygon":
		return "Surface"
	}
	return anyClass
}

// isObject reports whether a global element is a feature, a geometry or another object, and so no property.
func (r *xsdReader) isObject(name xml.Name) bool {
	e, ok := r.set.Elements[name]
	if !ok {
		return false
	}
	t := r.typeOf(e)
	root, head := r.root(t), r.head(name)
	for _, above := range [...]string{abstractName(root), abstractName(head)} {
		if slices.Contains([]string{"Feature", "FeatureCollection", "FeatureCollectionBase", "BoundedFeature", "GML", "Object"}, above) ||
			geometryFamily(above) != "" && (head.Local != "" || root.Local == above+"Type") {
			return true
		}
	}
	upper := elementMeaning(xml.Name{Space: "x", Local: name.Local}, 0)&isUpper != 0
	return upper && t.def.Node != nil && t.def.Name.Local == "complexType" && t.def.Part("simpleContent").Node == nil &&
		!strings.HasSuffix(root.Local, "PropertyType") && !strings.HasSuffix(root.Local, "AssociationType") && abstractName(root) != "FeatureMember"
}

func (r *xsdReader) declare(name xml.Name, t typeRef, abstract bool, head xml.Name) {
	if r.declared[name] {
		return
	}
	r.declared[name] = true
	root := r.root(t)
	above := abstractName(root)
	ft := &FeatureType{
		Name: canonical(name), Abstract: abstract, Data: root.Local == "" && !strings.HasPrefix(abstractName(head), "Feature"),
		Collection: strings.HasPrefix(above, "FeatureCollection") || abstractName(head) == "FeatureCollection",
		Open:       root.Local != "" && above == "" || t.def.Node == nil && t.name.Local == "",
	}
	if c := classNamed(above); c != nil && !strings.HasPrefix(root.Local, "Abstract") {
		ft.Geometry = c.name
	}
	r.schema.Types = append(r.schema.Types, ft)
	if t.def.Node != nil {
		d := t.def.Derivation()
		if base := r.named(d.Ref("base")); base.def.Node != nil {
			ft.Base, ft.Restricts = cmp.Or(r.elementOf[base.name], base.name), d.Name.Local == "restriction"
			if r.elementOf[base.name].Local == "" {
				r.declare(base.name, base, true, xml.Name{})
			}
			ft.Base = canonical(ft.Base)
		}
		content := r.set.Content(d, &r.budget)
		var open bool
		ft.Properties, open = r.properties(content, []*xmlscan.Node{t.def.Node})
		ft.Open, ft.Attrs = ft.Open || open, plainAttrs(content.Attrs)
	}
	for _, p := range ft.Properties {
		p.Member = p.Member || p.Kind == KindObjects && (namedLikeMember(p.Name.Local) || ft.Collection && r.head(p.Name) == gmlName("featureMember"))
		ft.Collection = ft.Collection || p.Member && !ft.Data
	}
	if strings.HasPrefix(above, "FeatureCollection") && above != "FeatureCollectionBase" && (ft.Base.Local == "" || ft.Restricts) {
		r.inheritMembers(ft)
	}
}

// inheritMembers adds gml:featureMember, and all that may stand in its place.
func (r *xsdReader) inheritMembers(ft *FeatureType) {
	members := []*PropertyType{{Name: gmlName("featureMember"), Kind: KindObjects, Link: true}}
	for _, name := range r.substitutesOf(gmlName("featureMember")) {
		p := &PropertyType{Name: canonical(name)}
		r.describe(p, r.typeOf(r.set.Elements[name]), nil)
		p.Kind, p.Link, members = KindObjects, true, append(members, p)
	}
	for _, p := range slices.Backward(members) {
		p.Member, p.Max, p.Choice = true, Unbounded, -1
		if !slices.ContainsFunc(ft.Properties, func(q *PropertyType) bool { return q.Name == p.Name }) {
			ft.Properties = slices.Insert(ft.Properties, 0, p)
		}
	}
}

func (r *xsdReader) substitutesOf(head xml.Name) (names []xml.Name) {
	seen := map[xml.Name]bool{}
	for queue := slices.Clone(r.substitutes[canonical(head)]); len(queue) > 0 && r.budget >= 0; queue = queue[1:] {
		if r.budget--; !seen[queue[0]] {
			seen[queue[0]], names, queue = true, append(names, queue[0]), append(queue, r.substitutes[canonical(queue[0])]...)
		}
	}
	return names
}

func plainAttrs(names []xml.Name) (out []xml.Name) {
	for _, name := range names {
		if name = canonical(name); name.Space != xlinkSpace && !isIDAttr(name) {
			out = append(out, name)
		}
	}
	return out
}

func (r *xsdReader) properties(content *xsd.Content, within []*xmlscan.Node) (properties []*PropertyType, open bool) {
	open = content.Open
	for i, particle := range content.Particles {
		base := PropertyType{Name: canonical(particle.Name), Min: particle.Min, Max: particle.Max, Choice: particle.Choice}
		names := []xml.Name{particle.Name}
		if particle.IsRef {
			if names = append(names, r.substitutesOf(particle.Name)...); len(names) > 1 {
				base.Min, base.Choice = 0, cmp.Or(base.Choice, 1000+i)
			}
		}
		for _, name := range names {
			p, e := base, particle.Component
			if p.Name = canonical(name); particle.IsRef {
				e = r.set.Elements[name]
			}
			_, in := geometryProperty(p.Name.Local)
			switch {
			case isLeading(p.Name) || e.Node != nil && e.Attr("abstract") == "true" && !r.isObject(name):
				continue
			case p.Name.Space == Namespace && in != 0:
				p.Kind, p.Type, p.Link = KindGeometry, gmlProperty(p.Name.Local).Type, true
			case p.Name.Space == Namespace && namedLikeMember(p.Name.Local):
				p.Kind, p.Link = KindObjects, true
			case particle.IsRef && r.classOfElement(name) != "":
				p.Name, p.Kind, p.Type, p.Min = gmlName("geometryProperty"), KindGeometry, r.classOfElement(name), 0
			case particle.IsRef && r.refersToObject(name):
				open = true
				continue
			case e.Node != nil:
				p.Nillable = e.Attr("nillable") == "true"
				r.describe(&p, r.typeOf(e), within)
			}
			properties = append(properties, &p)
		}
	}
	return properties, open
}

// classOfElement returns the family of a geometry element, GML's or the application's, or "".
func (r *xsdReader) classOfElement(name xml.Name) string {
	if e, ok := r.set.Elements[name]; ok {
		if !r.isObject(name) || r.head(name).Local == "" {
			return ""
		}
		name = r.root(r.typeOf(e))
	}
	return geometryFamily(abstractName(canonical(name)))
}

func (r *xsdReader) refersToObject(name xml.Name) bool {
	if r.set.Elements[name].Node != nil {
		return r.isObject(name)
	}
	return elementMeaning(xml.Name{Space: "x", Local: strings.TrimPrefix(name.Local, "_")}, 0)&isUpper != 0
}

// describe works out what a property of the given type holds.
func (r *xsdReader) describe(p *PropertyType, t typeRef, within []*xmlscan.Node) {
	root := r.root(t)
	describeBuiltIn(p, root)
	if t.def.Node == nil || slices.Contains(within, t.def.Node) || len(within) > 32 {
		return
	}
	if t.def.Name.Local == "simpleType" {
		if p.Kind == KindAbsent { // a list or a union
			p.Kind, p.Type = KindText, "string"
		}
		return
	}
	// A derived type has the content of its bases first.
	content := &xsd.Content{}
	for def, i, restricted := t.def, 0, false; def.Node != nil && i < 64; i++ {
		d := def.Derivation()
		own := r.set.Content(d, &r.budget)
		if !restricted {
			content.Particles, content.Open = append(own.Particles, content.Particles...), content.Open || own.Open
		}
		content.Attrs, content.Groups = append(content.Attrs, own.Attrs...), append(content.Groups, own.Groups...)
		restricted, def = restricted || d.Name.Local == "restriction", r.set.Types[d.Ref("base")]
	}
	p.Attrs = append(p.Attrs, plainAttrs(content.Attrs)...)
	p.Link = p.Link || slices.ContainsFunc(slices.Concat(content.Groups, content.Attrs), func(name xml.Name) bool {
		return name.Space == xlinkSpace || name.Local == "AssociationAttributeGroup"
	})
	every := func(match func(xml.Name) bool) bool {
		return !slices.ContainsFunc(content.Particles, func(q xsd.Particle) bool { return !q.IsRef || !match(q.Name) })
	}
	switch {
	case t.def.Part("simpleContent").Node != nil:
		if p.Kind == KindAbsent {
			p.Kind = KindText
		}
	case t.def.Attr("mixed") == "true" || p.Inline:
	case len(content.Particles) == 0:
		if p.Kind == KindAbsent && p.Link && !content.Open {
			p.Kind = KindLink
		}
	case every(func(name xml.Name) bool { return r.classOfElement(name) != "" }):
		if p.Kind, p.Type = KindGeometry, r.classOfElement(content.Particles[0].Name); len(content.Particles) > 1 {
			p.Type = anyClass
		}
	case every(r.refersToObject):
		p.Kind = KindObjects
		for _, q := range content.Particles {
			if r.set.Elements[q.Name].Node == nil { // GML's, or missing
				p.Targets = nil
				break
			}
			for _, name := range append([]xml.Name{q.Name}, r.substitutesOf(q.Name)...) {
				p.Targets = append(p.Targets, canonical(name))
			}
		}
	default:
		p.Kind, p.Type = KindNested, ""
		p.Properties, p.Open = r.properties(content, append(slices.Clip(within), t.def.Node))
		p.Open = p.Open || root.Local != "" && abstractName(root) == ""
	}
}

// describeBuiltIn works out what a property holds whose type is, or derives from, one of XML Schema or GML.
func describeBuiltIn(p *PropertyType, name xml.Name) {
	if xsd.IsSchemaSpace(name.Space) && name.Local != "anyType" {
		if p.Kind, p.Type = xsdKind(name.Local), name.Local; name.Local == "anySimpleType" {
			p.Type = ""
		}
		return
	}
	local := abstractName(name)
	held := strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(local, "Property"), "Association"), "Member")
	switch {
	case held != local && geometryFamily(held) != "":
		p.Kind, p.Type, p.Link = KindGeometry, geometryFamily(held), true
	case geometryFamily(local) != "" && classNamed(local) != nil:
		p.Kind, p.Type, p.Inline = KindGeometry, local, true
	case held != local && (held == "Feature" || held == "FeatureArray"):
		p.Kind, p.Link, p.Member = KindObjects, true, local == "FeatureMember"
	case local == "Reference":
		p.Kind, p.Link = KindLink, true
	case slices.Contains([]string{"Measure", "Length", "Area", "Volume", "Angle", "Speed", "Scale"}, local):
		p.Kind, p.Type, p.Attrs = KindFloat, "double", []xml.Name{{Local: "uom"}}
	case local == "Code" || local == "CodeWithAuthority":
		p.Kind, p.Type, p.Attrs = KindText, "string", []xml.Name{{Local: "codeSpace"}}
	}
}
