// This file has the small questions that the readers of dictionaries ask of an object.

package gml

import (
	"cmp"
	"slices"

	"github.com/gml/gml/internal/xmlchar"
)

// definitionID returns the id of an object, which may have lost its prefix.
func definitionID(f *Feature) string { return xmlchar.Trim(cmp.Or(f.ID, attrValue(f.Attrs, "id"))) }

// definitionContent returns the properties in a value, past the object that GML 3.2 puts around some of them.
func definitionContent(v Value) []Property {
	if objects := heldObjects(v); objects != nil {
		return objects[0].allProperties()
	}
	return v.Properties()
}

// definitionWords returns the text of a property, which ISO wraps in a CharacterString.
func definitionWords(p Property) string {
	return cmp.Or(p.Value.token(), p.Value.Get("CharacterString").token())
}

func definitionName(p Property) DefinitionName {
	return DefinitionName{definitionWords(p), xmlchar.Trim(p.Attr("codeSpace"))}
}

// identityOf returns an entry with what every object states: its id, identifier, names and description.
// The parts of a CRS in GML 3.1 each have elements of their own for these.
func identityOf(f *Feature) *Definition {
	e := &Definition{ID: definitionID(f), Object: f}
	for _, p := range f.allProperties() {
		switch p.Name.Local {
		case "description":
			e.Description = cmp.Or(e.Description, definitionWords(p))
		case "identifier":
			e.Identifier = cmp.Or(e.Identifier, definitionName(p))
		case "srsID", "csID", "datumID", "meridianID", "ellipsoidID", "coordinateOperationID", "methodID", "parameterID", "axisID":
			e.Identifier = cmp.Or(e.Identifier, definitionName(firstNamed(p.Value.Properties(), "name", "code")))
		case "name", "srsName", "csName", "datumName", "meridianName", "ellipsoidName", "coordinateOperationName", "methodName",
			"parameterName":
			if name := definitionName(p); name.Text != "" {
				e.Names = append(e.Names, name)
			}
		}
	}
	return e
}

func (e *Definition) firstName() string {
	if len(e.Names) == 0 {
		return ""
	}
	return e.Names[0].Text
}

// eachDefinition visits f and the objects within it, but not those within one for which visit returns false.
func eachDefinition(f *Feature, visit func(*Feature) bool) {
	if visit(f) {
		eachDefinitionIn(f.Properties, visit)
	}
}

func eachDefinitionIn(properties []Property, visit func(*Feature) bool) {
	for _, p := range properties {
		for _, inner := range heldObjects(p.Value) {
			eachDefinition(inner, visit)
		}
		for _, inner := range p.Value.Properties() {
			if inner.Name.Local != "" && !isCapitalised(inner.Name.Local) {
				eachDefinitionIn([]Property{inner}, visit)
			}
		}
	}
}

// withMembers returns a member as one object, in which the members of a collection are properties.
func withMembers(m Member) *Feature {
	if m.Collection == nil {
		return m.Feature
	}
	f := new(m.Collection.Feature)
	f.Properties = slices.Clone(f.Properties)
	for _, inner := range m.Collection.Members {
		f.Properties = append(f.Properties, memberAsProperties(inner)...)
	}
	return f
}

func memberAsProperties(m Member) []Property {
	f := withMembers(m)
	isBareWrapper := m.Collection != nil && m.Collection.Wrapper && m.Name.Local == ""
	switch {
	case f == nil:
		return []Property{{Name: m.Name, Attrs: m.Attrs, Value: Link(m.Href)}}
	case isBareWrapper && f.Type.Local == "": // it carries a late property
		return f.Properties
	case isBareWrapper && !isCapitalised(f.Type.Local): // it is a property on the way to features
		return []Property{{Name: f.Type, Attrs: f.Attrs, Value: Nested(f.Properties...)}}
	}
	return []Property{{Name: m.Name, Attrs: m.Attrs, Value: Objects(f)}}
}
