// This file reads an XSD as a schema: it finds the elements that are objects, and declares their types.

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
	ofGML := spaceShows(space) != 0 || strings.HasPrefix(space, "http://www.opengis.net/gmlsf")
	ofXML := space == xlinkSpace || space == xmlSpace
	return ofGML || ofXML || builtIn(space)
}

// xsdReader maps the components of an XSD onto the model. It knows GML's by their names.
type xsdReader struct {
	*loader
	set         *xsd.Set
	substitutes map[xml.Name][]xml.Name // the elements that name each as their substitution group
	elementOf   map[xml.Name]xml.Name   // the first element of each named type
	declared    map[xml.Name]bool
}

// typeRef is a type by name, by definition, or both.
type typeRef struct {
	name xml.Name
	def  xsd.Component
}

// longestChain bounds a chain of bases or of substitution groups, which may be a circle. One beyond Depth is refused later.
func (r *xsdReader) longestChain() int {
	return min(r.opts.limits.Depth, len(r.set.Types)+len(r.set.Elements)) + 2
}

func (l *loader) readXSD(name string, root *xmlscan.Node) error {
	set, err := xsd.Load(root, name, xsd.Config{BuiltIn: builtInSchema, Read: l.document})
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
			r.declare(name, r.typeOf(e), isSet(e, "abstract"), r.head(name))
		}
	}
	l.schema.Missing = set.Missing
	l.schema.Dialect = dialectImportedByXSD(root)
	return nil
}

// document returns the root of an XML file.
func (l *loader) document(name string) (root *xmlscan.Node, err error) {
	err = l.scan(name, func(s *xmlscan.Scanner) (err error) {
		root, err = tree(s)
		return err
	})
	return root, err
}

// dialectImportedByXSD returns the version of GML that a schema is for. Only the location tells 3.1 from 2.
func dialectImportedByXSD(root *xmlscan.Node) Dialect {
	d := GML2
	for _, n := range root.Children {
		if space := n.Attr("namespace"); space == gml32Space {
			d = GML32
		} else if space == Namespace && strings.Contains(n.Attr("schemaLocation"), "/3.") {
			d = GML31
		}
	}
	return d
}

// isSet reports whether a boolean attribute is true, which may also be spelt 1.
func isSet(c xsd.Component, attribute string) bool {
	set, _ := Text(c.Attr(attribute)).Bool()
	return set
}

func (r *xsdReader) named(name xml.Name) typeRef { return typeRef{name, r.set.Types[name]} }

// typeOf returns an element's type, which may be that of the element it substitutes for.
func (r *xsdReader) typeOf(e xsd.Component) typeRef {
	for range r.longestChain() {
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
	for i := 0; t.def.Node != nil && i < r.longestChain(); i++ {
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
	for i := 0; i < r.longestChain() && r.set.Elements[name].Node != nil; i++ {
		name = r.set.Elements[name].Ref("substitutionGroup")
	}
	return canonical(name)
}

// substitutesOf returns all the elements that may stand in the place of one.
func (r *xsdReader) substitutesOf(head xml.Name) (names []xml.Name) {
	seen := map[xml.Name]bool{}
	for queue := slices.Clone(r.substitutes[canonical(head)]); len(queue) > 0 && r.budget >= 0; queue = queue[1:] {
		r.budget--
		if name := queue[0]; !seen[name] {
			seen[name] = true
			names = append(names, name)
			queue = append(queue, r.substitutes[canonical(name)]...)
		}
	}
	return names
}

// abstractName returns one of GML's elements or types without what marks it as abstract or as a type.
// It is "" for a name of an application.
func abstractName(name xml.Name) string {
	if !builtIn(name.Space) {
		return ""
	}
	return strings.TrimSuffix(strings.TrimPrefix(strings.TrimPrefix(name.Local, "_"), "Abstract"), "Type")
}

// isUnreadXSDType reports whether the root of a type is in a part of the schema that is missing, and so may hold anything.
func isUnreadXSDType(root xml.Name) bool { return root.Local != "" && abstractName(root) == "" }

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
	case c == nil || c.shape.isPatchOrSegment():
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
		switch above {
		case "Feature", "FeatureCollection", "FeatureCollectionBase", "BoundedFeature", "GML", "Object":
			return true
		}
		// An element that only has an abstract geometry type, and is in no substitution group, is a property.
		standsAsGeometry := head.Local != "" || root.Local == above+"Type"
		if standsAsGeometry && geometryFamily(above) != "" {
			return true
		}
	}
	// Nothing of GML is above it, so go by GML's conventions.
	return isCapitalised(name.Local) && t.holdsElements() && !isNamedAsPropertyType(root)
}

func (t typeRef) holdsElements() bool {
	complexType := t.def.Node != nil && t.def.Name.Local == "complexType"
	return complexType && t.def.Part("simpleContent").Node == nil
}

// isNamedAsPropertyType reports whether a type is named as those of GML's properties are.
func isNamedAsPropertyType(name xml.Name) bool {
	if abstractName(name) == "FeatureMember" {
		return true
	}
	return strings.HasSuffix(name.Local, "PropertyType") || strings.HasSuffix(name.Local, "AssociationType")
}

// declare adds a type for an element, or for a base that has none. The head is that of its substitution group.
func (r *xsdReader) declare(name xml.Name, t typeRef, abstract bool, head xml.Name) {
	if r.declared[name] {
		return
	}
	r.declared[name] = true
	root := r.root(t)
	above, group := abstractName(root), abstractName(head)
	extendsCollection := strings.HasPrefix(above, "FeatureCollection")
	untyped := t.def.Node == nil && t.name.Local == ""
	ft := &FeatureType{
		Name:       canonical(name),
		Abstract:   abstract,
		Data:       root.Local == "" && !strings.HasPrefix(group, "Feature"),
		Collection: extendsCollection || group == "FeatureCollection",
		Open:       untyped || isUnreadXSDType(root),
	}
	if c := classNamed(above); c != nil && !strings.HasPrefix(root.Local, "Abstract") {
		ft.Geometry = c.name
	}
	r.schema.Types = append(r.schema.Types, ft)
	if t.def.Node != nil {
		r.define(ft, t.def)
	}
	r.markMembers(ft)
	// Each of GML's collection types has members but the one called Base. An extension has them through its own base.
	hasGMLMembers := extendsCollection && above != "FeatureCollectionBase"
	extendsOwnBase := ft.Base.Local != "" && !ft.Restricts
	if hasGMLMembers && !extendsOwnBase {
		r.inheritMembers(ft)
	}
}

// define sets the base, properties and attributes of a type from its definition.
func (r *xsdReader) define(ft *FeatureType, def xsd.Component) {
	d := def.Derivation()
	if base := r.named(d.Ref("base")); base.def.Node != nil {
		element := r.elementOf[base.name]
		ft.Base = canonical(cmp.Or(element, base.name))
		ft.Restricts = d.Name.Local == "restriction"
		if element.Local == "" {
			r.declare(base.name, base, true, xml.Name{})
		}
	}
	content := r.set.Content(d, &r.budget)
	properties, open := r.properties(content, []*xmlscan.Node{def.Node})
	ft.Properties = properties
	ft.Open = ft.Open || open
	ft.Attrs = plainAttrs(content.Attrs)
}

// markMembers finds the properties that are members. A feature that has one is a collection.
func (r *xsdReader) markMembers(ft *FeatureType) {
	for _, p := range ft.Properties {
		if p.Kind == KindObjects && r.isMemberName(p.Name, ft) {
			p.Member = true
		}
		if p.Member && !ft.Data {
			ft.Collection = true
		}
	}
}

// isMemberName reports whether a property is called a member, or stands for gml:featureMember in a collection.
func (r *xsdReader) isMemberName(name xml.Name, owner *FeatureType) bool {
	if namedLikeMember(name.Local) {
		return true
	}
	return owner.Collection && r.head(name) == gmlName("featureMember")
}

// inheritMembers adds gml:featureMember, and all that may stand in its place.
func (r *xsdReader) inheritMembers(ft *FeatureType) {
	members := []*PropertyType{{Name: gmlName("featureMember")}}
	for _, name := range r.substitutesOf(gmlName("featureMember")) {
		p := &PropertyType{Name: canonical(name)}
		r.describe(p, r.typeOf(r.set.Elements[name]), nil)
		members = append(members, p)
	}
	taken := map[xml.Name]bool{}
	for _, p := range ft.Properties {
		taken[p.Name] = true
	}
	var added []*PropertyType
	for _, p := range slices.Backward(members) {
		p.declareObjects()
		p.Member = true
		p.Max = Unbounded
		p.Choice = choiceOfMembers
		if !taken[p.Name] {
			taken[p.Name] = true
			added = append(added, p)
		}
	}
	slices.Reverse(added)
	ft.Properties = append(added, ft.Properties...)
}

// plainAttrs returns the attributes that the model keeps as such: not those of a link, nor the id.
func plainAttrs(names []xml.Name) (out []xml.Name) {
	for _, name := range names {
		if name = canonical(name); name.Space != xlinkSpace && !isIDAttr(name) {
			out = append(out, name)
		}
	}
	return out
}
