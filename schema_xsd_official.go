// This file holds what a written XSD must leave to the official schemas: names that it cannot declare or refer to,
// and types that have to stand for GML's own.

package gml

import (
	"encoding/xml"
	"slices"
)

// isImported reports whether the schema of the dialect declares a namespace, or imports one that does.
func (p *xsdPlan) isImported(space string) bool {
	return builtIn(space) || p.dialect == GML32 && isMetadataSpace(space)
}

// canRefer reports whether a property can be declared, or has a global element to refer to.
func (p *xsdPlan) canRefer(property *PropertyType, owner xml.Name) bool {
	name := p.propertyName(property, owner)
	if name.Space == Namespace {
		return p.dialect.official().HasElement(name.Local)
	}
	return builtIn(name.Space) || !p.isImported(name.Space)
}

// canDescribe reports whether some properties can be listed. Content that cannot is left open.
func (p *xsdPlan) canDescribe(properties []*PropertyType, owner xml.Name) bool {
	return !slices.ContainsFunc(properties, func(property *PropertyType) bool { return !p.canRefer(property, owner) })
}

// holdsImported reports whether a property holds objects of an imported standard other than GML. Applications
// extend those in ways that only their own schemas know.
func (p *xsdPlan) holdsImported(property *PropertyType) bool {
	return slices.ContainsFunc(property.Targets, func(target xml.Name) bool { return !builtIn(target.Space) && p.isImported(target.Space) })
}

// gridProperties are those that a grid has from GML, and rectifiedGridProperties those that a rectified one adds.
var (
	gridProperties          = []string{"limits", "axisLabels", "axisName"}
	rectifiedGridProperties = []string{"origin", "offsetVector"}
)

func isAmongGML(property *PropertyType, locals ...string) bool {
	return property.Name.Space == Namespace && slices.Contains(locals, property.Name.Local)
}

// gridClass returns the grid of GML whose properties a type has, or "".
func gridClass(t *FeatureType) string {
	has := func(local string) bool {
		return slices.ContainsFunc(t.Properties, func(p *PropertyType) bool { return isAmongGML(p, local) })
	}
	switch {
	case !t.standsForGeometry || !has("limits"):
		return ""
	case has("offsetVector"):
		return "RectifiedGrid"
	}
	return "Grid"
}

// withoutGridProperties drops from the properties, which it may change, those that a grid of that class inherits.
func withoutGridProperties(properties []*PropertyType, class string) []*PropertyType {
	return slices.DeleteFunc(properties, func(p *PropertyType) bool {
		return class != "" && isAmongGML(p, gridProperties...) || class == "RectifiedGrid" && isAmongGML(p, rectifiedGridProperties...)
	})
}

// isOpen reports whether a type is written with no base and any content. A member cannot be, since it must be a feature.
func (p *xsdPlan) isOpen(t *FeatureType) bool {
	needsBase := t.standsForFeature || t.standsForGeometry || t.Geometry != ""
	isPlainObject := !needsBase && !t.Collection && t.Base.Local == ""
	return isPlainObject && !p.canDescribe(t.Properties, t.Name)
}

// openContent writes content that may be anything. It is not checked, since the same names mean other things at the top level.
func (w *xsdWriter) openContent(space string) {
	w.empty("any", "namespace", space, "processContents", "skip", "minOccurs", "0", "maxOccurs", "unbounded")
}

// complexTypeOf returns the name of an element's type, which gives way to one that the document states for something else.
func (p *xsdPlan) complexTypeOf(element xml.Name) xml.Name {
	name := xml.Name{Space: element.Space, Local: element.Local + "Type"}
	if stated, is := p.schema.statedTypes[name]; is && stated != element {
		name.Local += "_"
	}
	return name
}

// statedTypes declares the types that the document names in xsi:type. That of an object extends the object's own.
func (w *xsdWriter) statedTypes() {
	for _, name := range w.stated {
		element := w.schema.statedTypes[name]
		isDeclared := w.types[element] != nil && w.complexTypeOf(element) == name
		if name.Space != w.space || isDeclared {
			continue
		}
		depth := w.x.Depth()
		if t := w.types[element]; t != nil && !w.schema.wrappers[t.Name] {
			w.start("complexType", "name", name.Local)
			w.start("complexContent")
			w.start("extension", "base", w.ref(w.complexTypeOf(element)))
		} else {
			w.start("complexType", "name", name.Local, "mixed", "true")
			w.start("sequence")
			w.empty("any", "processContents", "lax", "minOccurs", "0", "maxOccurs", "unbounded")
			w.x.End()
			w.empty("anyAttribute", "processContents", "lax")
		}
		w.endTo(depth)
	}
}
