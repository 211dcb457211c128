// This file makes targets of what a document holds, under each name that a link may give them.

package gml

import (
	"slices"

	"github.com/gml/gml/internal/uri"
)

// linkTarget is what is known under one name.
type linkTarget struct {
	value        Value      // absent until it comes; nil for an object that is not kept
	shapes       []Property // of an object: what may stand for it where a geometry is wanted
	noted        bool       // a link has this name
	needsShape   bool       // one such link wants a geometry
	needsObject  bool       // or a primitive of topology
	byIdentifier bool       // the value has the name as its identifier, not as its id
}

// indexer makes targets: of everything that has a name, or only of what a noted link refers to.
type indexer struct {
	*Resolver
	every bool
}

// object indexes f and all that is in it.
func (x indexer) object(f *Feature) {
	x.head(f)
	x.properties(f.Properties)
}

// head indexes an object and its bounds, without its properties.
func (x indexer) head(f *Feature) {
	v := Objects(f)
	x.put(f.ID, v, false)
	x.put(attrValue(f.Attrs, "id"), v, false)
	x.identifier(f.Properties, v)
	x.geometry(f.Bounds)
}

func (x indexer) properties(properties []Property) {
	eachProperty(properties, func(p *Property) bool {
		if id := attrValue(p.Attrs, "id"); id != "" {
			x.put(id, Nested(*p), false)
		}
		x.geometry(p.Value.Geometry())
		for _, inner := range p.Value.Objects() {
			x.head(inner)
		}
		return true
	})
}

// geometry indexes a geometry and every target within it.
func (x indexer) geometry(g Geometry) {
	if isNil(g) {
		return
	}
	detail := detailOf(g)
	x.put(g.head().id, GeometryValue(g), false)
	x.identifier(detail.Properties, GeometryValue(g))
	x.properties(detail.Properties)
	eachEmbeddedPoint(g, func(point *Point) { x.geometry(point) })
	if detail.Reversed { // its base, and the parts of that, run as they were written
		g = oriented(g, "")
	}
	x.put(detail.baseID, GeometryValue(g), false)
	if members := split(g); members != nil { // the reader has joined them, but each has its id
		visitAll(members, x.geometry)
	} else {
		eachPart(g, x.geometry)
	}
}

// identifier indexes v by the identifier among its properties, with its code space and without.
func (x indexer) identifier(properties []Property, v Value) {
	i := slices.IndexFunc(properties, func(p Property) bool { return p.Name.Local == "identifier" })
	if i < 0 {
		return
	}
	code := properties[i].Value.token()
	x.put(code, v, true)
	x.put(uri.Identifier(properties[i].Attr("codeSpace"), code), v, true)
}

// put makes v the target of a name, unless that has a better one.
func (x indexer) put(name string, v Value, byIdentifier bool) {
	name = uri.Name(name)
	if name == "" {
		return
	}
	t := x.targets[name]
	if t == nil && x.every {
		t = &linkTarget{}
		x.targets[name] = t
	}
	if t == nil || !t.yieldsTo(v, byIdentifier) {
		return
	}
	t.value = v
	t.byIdentifier = byIdentifier
	t.shapes = nil
	*x.held += sizeOf(v.Geometry())
	if v.Kind() == KindGeometry || x.every {
		return
	}
	if t.needsObject || gmlObjectIn(v) != nil {
		t.value = detached(v)
		return
	}
	if t.needsShape {
		x.shapesOf(t)
	}
	t.value = Nil() // enough to show that the link does not dangle
}

// yieldsTo reports whether v should take the place of the target. The first of a name keeps it, but an id goes before
// an identifier. Versions of a feature share their identifier, and one that only states a change may have no geometry.
func (t *linkTarget) yieldsTo(v Value, byIdentifier bool) bool {
	switch {
	case t.value.Kind() == KindAbsent:
		return true
	case !t.byIdentifier:
		return false
	case !byIdentifier:
		return true
	}
	hasGeometry := t.shapes != nil || holdsGeometry(t.value)
	return !hasGeometry && holdsGeometry(v)
}

// detached returns a value that outlasts the reuse of the feature in it; see [ReuseFeatures].
func detached(v Value) Value {
	if v.Kind() != KindObjects {
		return v
	}
	f := *v.Objects()[0]
	f.Properties = slices.Clone(f.Properties)
	return Objects(&f)
}

// gmlObjectIn returns the object that v is if that is one of GML's own, such as a face or an instant, and otherwise nil.
func gmlObjectIn(v Value) *Feature {
	objects := heldObjects(v)
	if len(objects) != 1 || objects[0].Type.Space != Namespace {
		return nil
	}
	return objects[0]
}

func holdsGeometry(v Value) bool { return findGeometry([]Property{{Value: v}}) != nil }

// shapesOf returns the shapes of a target that is no geometry itself. It works them out the first time.
func (r *Resolver) shapesOf(t *linkTarget) []Property {
	if t.shapes != nil {
		return t.shapes
	}
	f := &Feature{Properties: t.value.Properties()}
	if objects := t.value.Objects(); objects != nil {
		f = objects[0]
	}
	t.shapes = shapesIn(f)
	for g := range f.Geometries() {
		*r.held += sizeOf(g)
	}
	return t.shapes
}

// shapesIn returns the geometries of f and the links that may lead to one, starting with what is its geometry.
func shapesIn(f *Feature) (shapes []Property) {
	for _, p := range f.Properties {
		if p.Value.Kind() == KindGeometry {
			break
		}
		if mayLinkToGeometry(&p) {
			shapes = append(shapes, p)
		}
	}
	if g := f.Geometry(); g != nil {
		shapes = append(shapes, Property{Value: GeometryValue(g)})
	}
	eachProperty(f.Properties, func(p *Property) bool {
		if p.Value.Kind() == KindGeometry || mayLinkToGeometry(p) {
			shapes = append(shapes, *p)
		}
		return true
	})
	return shapes
}

func mayLinkToGeometry(p *Property) bool {
	return p.Value.Kind() == KindLink && (wantedClass(p) != "" || uri.IsLocal(p.Value.Href()))
}
