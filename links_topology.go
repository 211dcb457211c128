// This file follows links between the primitives of topology.

package gml

import (
	"errors"
	"fmt"
)

// Realize returns the geometry of the topology that v holds or links to, following links to primitives as it goes:
//   - A Node or TopoPoint is a point. An Edge is its curve, or else the straight line between its nodes.
//   - A TopoCurve is its edges joined, in as many pieces as they make.
//   - A Face is its surface, or else the polygon that its edges bound. A TopoSurface is its faces dissolved, less those
//     marked "-" that lie within the others.
//   - A TopoSolid or TopoVolume is bounded by its faces.
//
// It also places CityGML's ImplicitGeometry, and returns a geometry with its links replaced. For a feature that is a
// primitive itself, pass Objects(f). The result may share positions with its source.
func (r *Resolver) Realize(v Value) (Geometry, error) {
	if !nestsWithin([]Property{{Value: v}}, maxNesting) {
		return nil, errTooDeep()
	}
	s := shaper{expansion: r.opts.limits.Expansion}
	g, err := realize(&s, v, withinFirst{&ownLinks{properties: []Property{{Value: v}}}, r})
	if err != nil {
		return nil, err
	}
	if err := r.reportRepair(s.repair, ""); err != nil {
		return nil, err
	}
	return r.inTargetSRS(g)
}

func realize(s *shaper, v Value, links linkFollower) (_ Geometry, err error) {
	if v.Kind() == KindLink {
		v, links, err = links.follow(v.Href())
	}
	switch {
	case err != nil:
		return nil, err
	case v.Kind() == KindGeometry:
		return ownShape(&Property{Value: v}, links)
	}
	f := &Feature{Properties: v.Properties()} // the content of an object that was read as a property
	if objects := heldObjects(v); len(objects) == 1 {
		f = objects[0]
	}
	if c := topoClassOf(f); c != nil {
		return s.shape(c, f, links)
	}
	if implicit, has := implicitIn(f.Properties); has {
		g, _, err := implicit.placed(links)
		return g, err
	}
	for i := range f.Properties { // an ImplicitGeometry with no prototype, or an application's primitive
		if p := &f.Properties[i]; p.Value.Kind() == KindGeometry {
			return ownShape(p, links)
		}
	}
	return nil, fmt.Errorf("the value is %s, and not one object of topology", v.Kind())
}

// inTargetSRS reprojects a geometry, if that is asked for.
func (r *Resolver) inTargetSRS(g Geometry) (Geometry, error) {
	if r.reprojector == nil {
		return g, nil
	}
	moved, err := r.reprojector.reprojected(bare(g))
	if err != nil {
		return nil, err
	}
	return moved.bareGeometry(), nil
}

// withinFirst follows a link within a value if it can, so that the value need not have been added to the resolver.
type withinFirst struct {
	own      *ownLinks
	resolver *Resolver
}

func (w withinFirst) follow(href string) (Value, linkFollower, error) {
	if v, _, err := w.own.follow(href); err == nil {
		return v, w, nil
	}
	return w.resolver.follow(href)
}

func (w withinFirst) geometryIn(p *Property) (Geometry, error) {
	if g, err := w.own.geometryIn(p); err == nil && p.Value.Kind() == KindLink {
		p = &Property{Value: GeometryValue(g)}
	}
	return w.resolver.geometryIn(p)
}

func (r *Resolver) follow(href string) (Value, linkFollower, error) {
	t, in, err := r.find(href)
	if err == nil && t.value.Kind() == KindNil {
		err = errors.New("its target was not kept, since no noted link asked for topology there")
	}
	if err != nil {
		return Value{}, nil, &LinkError{href, err}
	}
	return t.value, in, nil
}

func (r *Resolver) geometryIn(p *Property) (Geometry, error) {
	v, err := r.inlineGeometryValue(p, &inlining{})
	return v.Geometry(), err
}

// boundaryClass returns the class of the parts that an object's geometry has to be made from, or nil if it needs none.
func boundaryClass(f *Feature) *topoClass {
	c := topoClassOf(f)
	if c == nil || c.realizationIn(f) != nil {
		return nil
	}
	return c.part
}

// withShape returns a link that knows the geometry of its target, if that is a primitive of the class that is needed
// here. Any other property may link to what stands for an area or a whole geometry, but a link to a node or an edge only relates.
func (r *Resolver) withShape(p *Property, needed *topoClass, sum *inlining) Value {
	href := p.Value.Href()
	var shape linkedShape
	switch {
	case needed != nil && directedClass(p.Name) == needed:
		shape.geometry, shape.err = sum.shapes.part(needed, p, r)
	case !relatesPrimitives(p.Name) && r.leadsToShape(href):
		shape.geometry, shape.err = realize(&sum.shapes, p.Value, r)
		sum.size += sizeOf(shape.geometry)
	default:
		return p.Value
	}
	if shape.err == nil {
		shape.geometry, shape.err = r.inTargetSRS(shape.geometry)
	}
	return Value{href, &shape}
}

// leadsToShape reports whether the target of a link within the document is topology that stands for a geometry.
func (r *Resolver) leadsToShape(href string) bool {
	t := r.lookUp(href)
	if t == nil {
		return false
	}
	object := gmlObjectIn(t.value)
	if object == nil {
		return false
	}
	c := topoClassOf(object)
	return c != nil && c != topoNode && c != topoEdge
}
