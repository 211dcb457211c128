// This file makes objects of the nodes of a graph: each gets a type, properties in a fit order, and an id.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/rdfxml"
)

// rdfTerm is a name with what it means to the reader.
type rdfTerm struct {
	xml.Name
	meaning uint32
}

func (t *rdfTerm) tag() tag { return tagIn(t.meaning) }

// rdfResource is a node of the graph as an object.
type rdfResource struct {
	*rdfxml.Node
	class      *rdfTerm // nil if it has none
	properties []rdfProperty
	reference  string // what a link to it says; a blank node has one only if it needs it

	mentions int  // as the object of a statement
	absorbed bool // it is a list or a container, whose items stand in its place
	open     bool // its start has been passed on
	rdfPlacing
}

func (r *rdfResource) isDescribed() bool { return len(r.Statements) > 0 && !r.absorbed }
func (r *rdfResource) isGeometry() bool  { return r.class != nil && r.class.tag().isGeometry() }

// rdfProperty is a statement. Unless it has an object, it has a literal.
type rdfProperty struct {
	name    *rdfTerm
	subject *rdfResource
	object  *rdfResource
	stated  *rdfxml.Statement
	follows bool // it is an item of a list, and not the first
	member  bool
	isHome  bool // of its object
}

// graphPlan is how a graph is nested.
type graphPlan struct {
	names     *rdfNames
	schema    schemaIndex
	terms     map[xml.Name]*rdfTerm
	byNode    map[*rdfxml.Node]*rdfResource
	resources []*rdfResource
	open      []*rdfResource // from the outermost
	roots     []*rdfResource
	reified   *rdfxml.Node // one that was left out
	language  string       // of the whole document, and so of no value in particular
}

// planGraph plans a graph. What it says before the offset start has been passed on already.
func planGraph(g *rdfxml.Graph, names *rdfNames, schema schemaIndex, start int64) *graphPlan {
	p := &graphPlan{names: names, schema: schema, terms: map[xml.Name]*rdfTerm{}, byNode: map[*rdfxml.Node]*rdfResource{}}
	all := make([]rdfResource, len(g.Nodes))
	for i, n := range g.Nodes {
		if isBareReification(n) {
			n.Statements = nil
			p.reified = n
		}
		all[i] = rdfResource{Node: n, open: n.Blank && n.At.Offset < start}
		p.byNode[n] = &all[i]
		p.resources = append(p.resources, &all[i])
		if all[i].open {
			p.open = append(p.open, &all[i])
		}
	}
	for _, r := range p.resources {
		p.describe(r, start)
	}
	for _, r := range p.resources {
		p.unpack(r)
	}
	p.resources = slices.DeleteFunc(p.resources, func(r *rdfResource) bool { return r.absorbed })
	for _, r := range p.resources {
		p.arrange(r)
	}
	p.name(g.Base)
	p.language = p.commonLanguage()
	p.place()
	return p
}

// isBareReification reports whether a node is only the name of a statement, as rdf:ID on a property makes it.
func isBareReification(n *rdfxml.Node) bool {
	if len(n.Statements) != 4 {
		return false
	}
	var said []string
	for _, s := range n.Statements {
		said = append(said, strings.TrimPrefix(rdfxml.IRI(s.Predicate), rdfSpace))
	}
	slices.Sort(said)
	return slices.Equal(said, []string{"object", "predicate", "subject", "type"})
}

// term returns the term for a URI, or nil if it ends in no name.
func (p *graphPlan) term(iri string, written xml.Name) *rdfTerm {
	name := p.names.split(iri, written)
	if name.Local == "" {
		return nil
	}
	if p.terms[name] == nil {
		_, meaning := classify(name, false)
		p.terms[name] = &rdfTerm{name, meaning}
		p.names.prefix(name.Space)
	}
	return p.terms[name]
}

func (p *graphPlan) gmlTerm(local string) *rdfTerm {
	return p.term("", xml.Name{Space: gml1Space, Local: local})
}

// describe gives a resource its class and its properties. A graph is a set, so what is stated twice counts once.
func (p *graphPlan) describe(r *rdfResource, start int64) {
	type key struct {
		name                     *rdfTerm
		object                   *rdfResource
		text, datatype, language string
	}
	stated := map[key]bool{}
	r.properties = make([]rdfProperty, 0, len(r.Statements))
	for i := range r.Statements {
		s := &r.Statements[i]
		name := p.terms[s.Predicate]
		if name == nil {
			name = p.term(rdfxml.IRI(s.Predicate), s.Predicate)
		}
		property := rdfProperty{name: name, subject: r, object: p.byNode[s.Object], stated: s}
		k := key{name, property.object, s.Text, s.Datatype, s.Language}
		isPassedOn := s.At.Offset < start && name.Name != rdfxml.Type
		if stated[k] || isPassedOn {
			continue
		}
		stated[k] = true
		r.properties = append(r.properties, property)
		if property.object != nil {
			property.object.mentions++
		}
	}
	p.chooseClass(r)
}

// classIn returns the class that a property gives its subject, or nil.
func (p *graphPlan) classIn(property rdfProperty) *rdfTerm {
	if property.name.Name != rdfxml.Type || property.object == nil || property.object.Blank {
		return nil
	}
	class := p.term(property.object.IRI, property.object.Written)
	if class != nil && class.Space == rdfSpace && rdfxml.IsSyntax(class.Local) {
		return nil
	}
	return class
}

// chooseClass takes the most telling of a resource's types as its class. The others stay, but for those of GML above it.
func (p *graphPlan) chooseClass(r *rdfResource) {
	for _, property := range r.properties {
		class := p.classIn(property)
		if class == nil {
			continue
		}
		if r.class == nil || compareClasses(class, r.class) < 0 {
			r.class = class
		}
	}
	if r.class == nil {
		return
	}
	if strings.HasSuffix(r.class.Local, "FeatureCollection") { // if it is empty, a tool has dropped all else that shows GML
		p.names.prefix(gml1Space)
	}
	r.properties = slices.DeleteFunc(r.properties, func(property rdfProperty) bool {
		class := p.classIn(property)
		return class == r.class || class != nil && (r.isGeometry() || class.meaning&isGML != 0)
	})
}

// compareClasses orders classes whatever the order of the document.
func compareClasses(a, b *rdfTerm) int {
	return cmp.Or(cmp.Compare(a.vagueness(), b.vagueness()), cmp.Compare(a.Local, b.Local), cmp.Compare(a.Space, b.Space))
}

// vagueness is the lower, the more a class tells about how to read its resource.
func (t *rdfTerm) vagueness() int {
	isGeometry := t.tag().isGeometry()
	isAbstract := slices.Contains([]string{"Curve", "Surface", "MultiCurve", "MultiSurface", "GeometryCollection"}, t.Local)
	ofGML := t.meaning&isGML != 0
	switch {
	case isGeometry && !isAbstract:
		return 0
	case isGeometry:
		return 1
	case !ofGML && !isW3CSpace(t.Space): // the application's
		return 2
	case t.meaning&isCollection != 0:
		return 3
	case ofGML:
		return 4
	}
	return 5
}

// arrange says which properties are members, and puts first what governs the rest.
func (p *graphPlan) arrange(r *rdfResource) {
	p.nameItems(r)
	for i := range r.properties {
		property := &r.properties[i]
		p.inferGeometry(property)
		property.member = p.isMember(property)
	}
	slices.SortStableFunc(r.properties, func(a, b rdfProperty) int { return cmp.Compare(a.rank(), b.rank()) })
}

// rank puts the standard properties and an exterior first, and members last.
func (p *rdfProperty) rank() int {
	switch t := p.name.tag(); {
	case t.isStandard() || t == tagExterior:
		return 0
	case !p.member:
		return 1
	}
	return 2
}

func (p *graphPlan) isMember(property *rdfProperty) bool {
	object, name := property.object, property.name
	if object == nil || name.tag().isPart() || object.isGeometry() {
		return false
	}
	if name.tag() == tagMember {
		return true
	}
	if class := property.subject.class; class != nil && p.schema.declaresMember(canonical(class.Name), canonical(name.Name)) {
		return true
	}
	isNestedValue := object.Blank && object.class == nil
	return name.meaning&isMemberName != 0 && !isNestedValue
}

// inferGeometry gives an object that has the parts of a geometry and no type the class that they, or its property, imply.
func (p *graphPlan) inferGeometry(property *rdfProperty) {
	object := property.object
	if object == nil || object.class != nil || len(object.properties) == 0 {
		return
	}
	class := ""
	switch t := property.name.tag(); t {
	case tagBoundedBy:
		class = "Box"
	case tagExterior, tagInterior:
		class = "LinearRing"
	case tagGeometryProperty:
		class, _ = geometryProperty(property.name.Local)
	case tagParts:
		class = classOfPart(property.name.Local)
	}
	isPart := func(inner rdfProperty) bool { return inner.name.tag().isPart() }
	if classNamed(class) != nil && slices.ContainsFunc(object.properties, isPart) {
		object.class = p.gmlTerm(class)
	}
}

// classOfPart returns the class that a member of a multi geometry is named after, as Point for pointMember.
func classOfPart(member string) string {
	return strings.ToUpper(member[:1]) + strings.TrimSuffix(member[1:], "Member")
}

// name gives each named resource its reference. One in the document itself is named by its fragment alone.
func (p *graphPlan) name(base string) {
	own, _, _ := strings.Cut(base, "#")
	if own == "" {
		own = p.commonDocument()
	}
	for _, r := range p.resources {
		r.reference = r.IRI
		if fragment, isOwn := strings.CutPrefix(r.IRI, own+"#"); isOwn && fragment != "" {
			r.reference = "#" + fragment
		}
	}
}

// commonDocument returns the document that all described resources with a fragment are in, or "". A tool that writes
// no base puts the address of the file that it read before each id.
func (p *graphPlan) commonDocument() string {
	documents := map[string]bool{}
	for _, r := range p.resources {
		// What has no class may be only the target of a link, with its title.
		if document, _, has := strings.Cut(r.IRI, "#"); has && r.class != nil {
			documents[document] = true
		}
	}
	return soleText(documents)
}

// soleText returns the one text in a set, or "" if it has none or several.
func soleText(set map[string]bool) string {
	for text := range set {
		if len(set) == 1 {
			return text
		}
	}
	return ""
}

// nameBlanks gives a reference to each blank node that a link has to lead to.
func (p *graphPlan) nameBlanks() {
	taken := map[string]bool{}
	for _, r := range p.resources {
		taken[r.reference] = true
	}
	count := 0
	for _, r := range p.resources {
		for r.Blank && r.isLinkedTo && r.reference == "" {
			count++
			if reference := "#_b" + strconv.Itoa(count); !taken[reference] {
				r.reference = reference
			}
		}
	}
}

// commonLanguage returns the language that the root must have had, since even coordinates have it, or all text does.
// A tool that writes a graph anew puts it on each value.
func (p *graphPlan) commonLanguage() string {
	languages := map[string]bool{}
	for _, r := range p.resources {
		for _, property := range r.properties {
			if property.name.tag() == tagCoordinates && property.stated.Datatype == "" {
				return property.stated.Language
			}
			if property.object == nil && property.stated.Datatype == "" {
				languages[property.stated.Language] = true
			}
		}
	}
	return soleText(languages)
}
