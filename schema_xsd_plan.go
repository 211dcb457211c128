// This file plans the files of a written XSD: one for each namespace, and which elements are global in it.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/ordered"
)

// xsdPlan is what the files share.
type xsdPlan struct {
	schema  *Schema
	find    typeFinder
	dialect Dialect
	spaces  []string   // one for each file
	wfs     []xml.Name // the types of WFS, whose schema is imported
	stated  []xml.Name // the types that xsi:type names, and that have to be declared
	// grouped puts the properties of every type in a model group. GDAL silently leaves out the types and
	// properties that it cannot read from a schema, unless it can read no type: then it scans the document.
	grouped bool
	types   map[xml.Name]*FeatureType // those to declare, by the name that they are written with
	globals ordered.Set[xml.Name]     // members, and properties used from another namespace
	members map[xml.Name]bool         // among the globals
}

// maxSchemaFiles bounds an XSD, whose files all import each other.
const maxSchemaFiles = 500

func (s *Schema) xsd(name string, d Dialect) ([]SchemaFile, error) {
	p := s.planXSD(d)
	if len(p.spaces) > maxSchemaFiles {
		return nil, &UnsupportedError{What: fmt.Sprintf("more than %d namespaces", maxSchemaFiles), Target: "a written XSD"}
	}
	repeats := func(t *FeatureType) bool { return !p.extendsOwnBase(t) }
	if err := s.checkSpelledOut(repeats, func(*PropertyType) bool { return false }); err != nil {
		return nil, err
	}
	prefixes := s.prefixWriter(d)
	extension := path.Ext(name)
	files := []SchemaFile{{Name: name}}
	for _, space := range p.spaces[1:] {
		files = append(files, SchemaFile{Name: strings.TrimSuffix(name, extension) + "_" + prefixes.PrefixOf(space) + extension})
	}
	for i, space := range p.spaces {
		w := xsdWriter{p, s.prefixWriter(d), space}
		files[i].Data = w.file(files)
	}
	return files, nil
}

func (s *Schema) planXSD(d Dialect) *xsdPlan {
	p := &xsdPlan{schema: s, find: s.finder(), dialect: d, types: map[xml.Name]*FeatureType{}, members: map[xml.Name]bool{}}
	for _, t := range s.Types {
		if isWFS(t.Name.Space) {
			p.wfs = append(p.wfs, t.Name)
		}
		if p.isImported(t.Name.Space) {
			continue
		}
		if t.Geometry == "" || d.gml3() { // GML 2 has an application's geometry written as GML's own
			p.types[typeName(t.Name)] = t
			p.need(typeName(t.Name).Space)
		}
		if !t.Collection && !isFlat(t) {
			p.grouped = true
		}
	}
	for _, t := range s.Types {
		p.gather(t.Properties, t.Name)
	}
	for _, name := range slices.SortedFunc(maps.Keys(s.statedTypes), compareNames) {
		if name.Space != xsdSpace && !p.isImported(name.Space) {
			p.stated = append(p.stated, name)
			p.need(name.Space)
		}
	}
	if p.spaces == nil {
		p.need(appSpace)
	}
	return p
}

func compareNames(a, b xml.Name) int {
	return cmp.Or(cmp.Compare(a.Space, b.Space), cmp.Compare(a.Local, b.Local))
}

// typeName returns the name that a type is written with.
func typeName(name xml.Name) xml.Name {
	return xml.Name{Space: cmp.Or(name.Space, appSpace), Local: ident.Valid(name.Local)}
}

// propertyName returns the name that a property of the given type is written with.
func (p *xsdPlan) propertyName(property *PropertyType, owner xml.Name) xml.Name {
	name := xml.Name{Space: property.Name.Space, Local: ident.Valid(property.Name.Local)}
	moves := false
	switch name.Space {
	case Namespace:
		moves = !p.dialectHas(name.Local)
	case "": // it stays unqualified only as a local element of a type that has a namespace
		moves = owner.Space == "" || property.Member
	}
	if moves {
		name.Space = owner.Space
		if owner.Space == "" || p.isImported(owner.Space) {
			name.Space = appSpace
		}
	}
	return name
}

// dialectHas reports whether the schema of the dialect has a property of GML. That of GML 3 has too many to know.
func (p *xsdPlan) dialectHas(local string) bool {
	if _, in := geometryProperty(local); in != 0 {
		return in.has(p.dialect)
	}
	return p.dialect.gml3() || gmlElementTag(local) == tagMember
}

// isFlat reports whether a type is a row of a table: its own geometries and simple values, in a fixed order.
func isFlat(t *FeatureType) bool {
	if t.Base.Local != "" || t.inheritsGML {
		return false
	}
	return !slices.ContainsFunc(t.Properties, func(p *PropertyType) bool { return !p.isColumnOf(t) })
}

// isColumnOf reports whether a property of t is one that GDAL reads from a schema.
func (p *PropertyType) isColumnOf(t *FeatureType) bool {
	if p.Choice != 0 || len(p.Attrs) > 0 {
		return false
	}
	if p.Kind == KindGeometry {
		return !fitsNoPropertyType(p.Type)
	}
	foreign := p.Name.Space != "" && p.Name.Space != t.Name.Space
	if foreign || p.Link {
		return false
	}
	switch p.Type {
	case "", "string", "boolean", "integer", "int", "long", "short", "double", "float", "decimal", "date", "dateTime", "time":
		return p.Kind.simple()
	}
	return false
}

// need notes that a namespace needs a file. One more than the most is enough to refuse the schema.
func (p *xsdPlan) need(space string) {
	if len(p.spaces) <= maxSchemaFiles && !slices.Contains(p.spaces, space) {
		p.spaces = append(p.spaces, space)
	}
}

// gather finds the properties that must be global elements: a member, to be in a substitution group, and
// one in another namespace than its type, since a file can declare only its own.
func (p *xsdPlan) gather(properties []*PropertyType, owner xml.Name) {
	for _, property := range properties {
		name := p.propertyName(property, owner)
		ofApplication := name.Space != "" && !p.isImported(name.Space)
		mayBeLocal := !property.Member && name.Space == typeName(owner).Space
		if !ofApplication || mayBeLocal {
			p.gather(property.Properties, owner)
			continue
		}
		if p.types[name] == nil {
			p.globals.Add(name)
		}
		p.members[name] = p.members[name] || property.Member
		p.need(name.Space)
	}
}

// extendsOwnBase reports whether t is written as an extension of its Base. If not, it repeats what it inherits.
func (p *xsdPlan) extendsOwnBase(t *FeatureType) bool {
	if t.Restricts || t.inheritsGML { // an extension fixes an order, which RDF does not have
		return false
	}
	parent := p.types[typeName(t.Base)]
	return parent != nil && !slices.Contains(p.find.lineage(parent), t)
}
