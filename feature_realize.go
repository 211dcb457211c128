// This file gives a feature the geometries that objects within it stand for: topology, CityGML's ImplicitGeometry, and coverages.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
)

// hasStandIns reports whether any object within the properties may stand for a geometry. It goes by the properties that those have.
func hasStandIns(properties []Property) bool {
	for i := range properties {
		p := &properties[i]
		switch data := p.Value.data.(type) {
		case Kind:
			if data != KindLink {
				continue
			}
		case *linkedShape:
			return true
		case *nested:
			if hasStandIns(*data) {
				return true
			}
		case *objectList:
			if slices.ContainsFunc(*data, func(f *Feature) bool { return hasStandIns(f.Properties) }) {
				return true
			}
		}
		if isWithinStandIn(p) {
			return true
		}
	}
	return false
}

// isWithinStandIn reports whether a property holds what an object is made from. The geometries in there are not the
// object's, as the first edge of a face is not, nor the origin of a grid.
func isWithinStandIn(p *Property) bool {
	switch p.Name.Local {
	case "directedNode", "directedEdge", "directedFace", "directedTopoSolid", "isolated", "container":
		return relatesPrimitives(p.Name)
	case "limits", "origin":
		return p.Name.Space == Namespace
	}
	return isPrototype(p.Name) || p.holdsDomain() && p.Value.Kind() != KindGeometry
}

// countsAsGeometry reports whether an object of this type counts as the geometry of the property that holds it, and not as a part.
func countsAsGeometry(name xml.Name) bool {
	isAggregate := strings.HasPrefix(name.Local, "Topo") && topoClassNamed(name.Local).isAggregate()
	return name.Local == "ImplicitGeometry" || isGridClass(name) || isAggregate
}

// realizer is one run over a feature.
type realizer struct {
	shaper
	links linkFollower
	// target is a dialect that cannot hold topology. There primitives give way to their geometries too, and all else stays as it is.
	target string
	// wantsAll says that the geometry of a primitive may be needed, since the feature has none of its own or one is asked for by name.
	wantsAll bool
	warnings []error
}

// realized returns f with the geometries that its objects stand for, and what there is to warn of.
//
// An aggregate that says nothing more gives way to its geometry. Any other object stays, and gains a property with its
// geometry. One that has no geometry stays as it is.
func (f *Feature) realized(o *options, target string) (_ *Feature, warnings []error) {
	if !hasStandIns(f.Properties) {
		return f, nil
	}
	r := realizer{shaper: shaper{expansion: o.limits.Expansion}, links: &ownLinks{properties: f.Properties}, target: target}
	r.wantsAll = o.geometryName != "" || !hasDirectGeometry(f.Properties)
	f = r.object(f)
	if r.repair != nil {
		r.warnings = append(r.warnings, r.repair)
	}
	return f, r.warnings
}

// geometryOf is [Feature.Geometry] for an object that does not hold itself.
func geometryOf(f *Feature) Geometry {
	if hasStandIns(f.Properties) { // most have none, and need no options made
		f, _ = f.realized(newOptions(nil), "")
	}
	return chooseGeometry(f.Properties, "").geometry
}

func hasDirectGeometry(properties []Property) bool {
	return slices.ContainsFunc(properties, func(p Property) bool {
		g := p.Value.Geometry()
		return g != nil && rankGeometry(g, true) == rankedOwn && !isWithinStandIn(&p)
	})
}

// object returns a copy of f that has the geometry which it stands for, as have the objects within it.
func (r *realizer) object(f *Feature) *Feature {
	own := new(*f)
	own.Properties = slices.Clone(f.Properties)
	for i := range own.Properties {
		if p := &own.Properties[i]; !isWithinStandIn(p) {
			r.property(p)
		}
	}
	if implicit, has := implicitIn(f.Properties); has && r.target == "" {
		r.place(own, implicit)
		return own
	}
	if d := domainOfObject(f.Bounds, f.Type, f.Properties); d != nil && r.target == "" {
		own.addExtent(d.extent())
		return own
	}
	c := topoClassOf(f)
	isNeeded := r.wantsAll || countsAsGeometry(f.Type)
	if c == nil || !isNeeded || hasDirectGeometry(own.Properties) {
		return own
	}
	if g := r.shapeOf(c, f); g != nil {
		own.Properties = append(own.Properties, gmlProperty(cmp.Or(c.realization, "geometryProperty"), GeometryValue(g)))
	}
	return own
}

// addExtent gives a coverage its extent, which may be nil, unless it has a geometry. Its domain may be one.
func (f *Feature) addExtent(g Geometry) {
	if !isNil(g) && !hasDirectGeometry(f.Properties) {
		f.Properties = append(f.Properties, gmlProperty("geometryProperty", GeometryValue(g)))
	}
}

// place puts the placed geometry of an ImplicitGeometry first in f, and takes its prototype out.
// One that is not at hand leaves the reference point as the geometry.
func (r *realizer) place(f *Feature, implicit implicitGeometry) {
	g, _, err := implicit.placed(r.links)
	if err != nil {
		r.warnings = append(r.warnings, fmt.Errorf("an ImplicitGeometry is only its reference point: %w", err))
		return
	}
	f.Properties = slices.Delete(f.Properties, implicit.prototype, implicit.prototype+1)
	f.Properties = slices.Insert(f.Properties, 0, gmlProperty("geometryProperty", GeometryValue(g)))
}

// shapeOf returns the geometry of an object of topology, or warns and returns nil.
func (r *realizer) shapeOf(c *topoClass, f *Feature) Geometry {
	g, err := r.shape(c, f, r.links)
	if err != nil {
		r.warnings = append(r.warnings, fmt.Errorf("the topology of %s gives no geometry: %w", f.label(c.name), err))
		return nil
	}
	return g
}

// property realizes the objects in p, which is a copy.
func (r *realizer) property(p *Property) {
	if resolved, is := p.Value.data.(*linkedShape); is && r.target == "" {
		r.link(p, resolved)
		return
	}
	objects := p.Value.Objects()
	itself := p.asObject()
	if itself != nil {
		objects = []*Feature{itself}
	}
	if len(objects) == 1 && r.givesWay(objects[0]) {
		r.replace(p, objects[0])
		return
	}
	switch {
	case p.Value.Kind() == KindNested:
		p.Value = Nested(r.object(&Feature{Type: p.Name, Properties: p.Value.Properties()}).Properties...)
	case itself == nil && objects != nil:
		objects = slices.Clone(objects)
		for i, f := range objects {
			objects[i] = r.object(f)
		}
		p.Value = Objects(objects...)
	}
}

// link replaces a link to topology with the geometry that a Resolver has found for it.
func (r *realizer) link(p *Property, resolved *linkedShape) {
	if resolved.err != nil {
		r.warnings = append(r.warnings, fmt.Errorf("the topology in %q gives no geometry: %w", keyOf(p), resolved.err))
		return
	}
	p.Value = GeometryValue(resolved.geometry)
}

// givesWay reports whether an object is replaced by its geometry.
func (r *realizer) givesWay(f *Feature) bool {
	c := topoClassOf(f)
	isPrimitiveToReplace := c != nil && r.target != "" && (r.wantsAll || c.realizationIn(f) != nil)
	return (c.isAggregate() || isPrimitiveToReplace) && isGMLsOwn(f, c) && isOnlyStructure(f)
}

// isGMLsOwn reports whether an object has the very name of its class.
func isGMLsOwn(f *Feature, c *topoClass) bool { return f.Type.Local == c.name }

// replace puts the geometry of f, which is in p, in its place. The geometry gets the id of f, so that links to that still hold.
func (r *realizer) replace(p *Property, f *Feature) {
	g := r.shapeOf(topoClassOf(f), f)
	if g == nil {
		return
	}
	h := g.head()
	h.id = cmp.Or(f.ID, h.id)
	if p.Name == f.Type { // the object was read as a property, and its attributes are its own
		p.Name, p.Attrs = gmlName("geometryProperty"), nil
	}
	p.Value = GeometryValue(withHead(g, h))
	if r.target != "" {
		r.warnings = append(r.warnings, fmt.Errorf("a %s is written as its geometry, since %s has no topology", f.Type.Local, r.target))
	}
}
