package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/topology"
	"github.com/gml/gml/internal/uri"
)

// Validate yields every fault of a document, each with its place. A valid document yields none.
//
// The faults are all that the decoder would refuse or repair, and breaches of the specifications' other rules:
// Box corners out of order, parts in several SRSs, a geometry of the wrong class for its property, repeated ids,
// dangling links within the document, bounds that are missing or too small, and polygons that are not valid.
// With a [*Schema] they include unknown, missing, misplaced and mistyped properties. Malformed XML is the last fault.
//
// This is not a general XSD validator. Memory grows with the number of ids.
func Validate(r io.Reader, opts ...Option) iter.Seq[*Error] {
	return func(yield func(*Error) bool) {
		d := NewDecoder(r, opts...)
		c := &checker{ids: map[string]bool{}, classes: map[string]string{}, links: map[string]*Error{}, failed: -1}
		more := true
		d.opts.strict, d.opts.skipInvalid, d.opts.skipCoordinates, d.r.check = false, false, false, c
		d.opts.warn = func(fault *Error) { more = more && yield(fault) }
		for more && d.take() != nil {
		}
		if fault, failed := errors.AsType[*Error](d.failure()); failed {
			d.opts.warn(fault)
			return
		}
		for _, id := range c.linked {
			if !c.ids[id] {
				d.opts.warn(c.links[id])
			}
		}
		for _, link := range c.typed {
			if class := c.classes[link.id]; c.ids[link.id] && (class == "" || link.class != anyClass && link.class != class) {
				link.fault.Err = fmt.Errorf("%w, but refers to a %s", link.fault.Err, cmp.Or(class, "feature"))
				d.opts.warn(link.fault)
			}
		}
	}
}

// checker holds what validation remembers. The reader calls it as each part is read.
type checker struct {
	ids     map[string]bool
	links   map[string]*Error // the first reference to each id that had not come yet
	linked  []string
	classes map[string]string // of the geometries that have an id
	typed   []typedLink
	open    []*checkedCollection
	failed  int64 // offset of the last fault that left a geometry incomplete
}

// typedLink is a link from one of GML's geometry properties, with the fault that it is if its target is of another class.
type typedLink struct {
	id, class string
	fault     *Error
}

type checkedCollection struct {
	*openObject
	member xml.Name
	extent extent
}

func (c *checker) fault(r *reader, at place, format string, args ...any) {
	if r.s.Err() == nil {
		r.warn(r.errorAt(at, fmt.Errorf(format, args...)))
	}
}

func (c *checker) broken(at place) { c.failed = max(c.failed, at.offset) }

func (c *checker) id(r *reader, id string) {
	if c.ids[id] && id != "" {
		c.fault(r, r.here(), "the id %q is repeated", id)
	}
	c.ids[strings.Clone(id)] = true
}

func (c *checker) link(r *reader, href string) {
	if id, local := uri.LocalID(href); local && !c.ids[id] && c.links[id] == nil {
		c.links[id], c.linked = r.errorAt(r.here(), &LinkError{href, errDangling}), append(c.linked, id)
	}
}

func (c *checker) unknownType(r *reader, o *openObject) {
	if t := o.feature.Type; !builtIn(t.Space) && t.Space != rdfSpace && len(r.opts.schema.Missing) == 0 && !o.named {
		c.fault(r, o.at, "the schema has no type %s", t.Local)
	}
}

func (c *checker) begin(o *openObject) { c.open = append(c.open, &checkedCollection{openObject: o}) }

func (c *checker) member(r *reader, o *openObject, name xml.Name) {
	open := c.open[len(c.open)-1]
	if open.member.Local != "" && open.member != name && dialectShown(r.seen).gml1() {
		c.fault(r, r.here(), "a collection of GML 1.0 has one member name, but here %s follows %s", name.Local, open.member.Local)
	} else {
		open.member = name
	}
	declared := o.declared.find(name)
	if declared == nil && o.declared != nil && !o.declared.open && !builtIn(name.Space) {
		c.fault(r, r.here(), "the schema gives %s no member %s", o.declared.typ.Name.Local, name.Local)
	} else if declared != nil {
		o.order.counts[declared.index]++
	}
}

func (c *checker) end(r *reader, o *openObject) {
	open := c.open[len(c.open)-1]
	c.open = c.open[:len(c.open)-1]
	whole := o.collection.Feature
	whole.Properties = slices.Concat(whole.allProperties(), o.feature.Properties)
	lift(&whole)
	at := func(cause error) *Error {
		e := errorAt(o.position, r.s.Path(r.s.Depth())+"/"+r.s.Name.Raw, cause)
		e.FeatureID = whole.ID
		return e
	}
	d := dialectShown(r.seen)
	if whole.Bounds == nil && whole.NullBounds == "" && o.at.name != nil && d != Profile3 && !d.gml3() && whole.Type.Space != wfs2Space {
		r.warn(at(fmt.Errorf("a collection of %v must have boundedBy", d)))
	}
	own := extentOf(&whole)
	if o.collection.Bounds == nil { // its members could not be checked as they came
		own.merge(&open.extent)
	}
	if !covers(whole.Bounds, &own) {
		r.warn(at(errors.New("the bounds of the collection do not cover its geometries")))
	}
	if len(c.open) > 0 {
		c.open[len(c.open)-1].extent.merge(&own)
	}
	c.complete(r, o.ownerRules, at)
}

func extentOf(f *Feature) (e extent) {
	for g := range f.Geometries() {
		if g.class() != "Box" { // such as the extent that was asked for
			e.add(g, "")
		}
	}
	return e
}

// covers reports whether a box holds an extent, as far as that can be told without reprojecting.
func covers(box *Box, e *extent) bool {
	if box == nil || box.Coords.Len() != 2 || e.mixed || box.SRSName != "" && e.srs != "" && !sameSRS(box.SRSName, e.srs) {
		return true
	}
	for axis := range min(box.Coords.Dim, e.corners.Dim) {
		if e.corners.At(0)[axis] < box.Coords.At(0)[axis] || e.corners.At(1)[axis] > box.Coords.At(1)[axis] {
			return false
		}
	}
	return true
}

func (c *checker) feature(r *reader, o *openObject, f *Feature) {
	e := extentOf(f)
	if !covers(f.Bounds, &e) {
		c.fault(r, o.at, "the bounds of the feature do not cover its geometries")
	}
	for _, open := range c.open {
		if open.extent.merge(&e); !covers(open.collection.Bounds, &e) {
			c.fault(r, o.at, "the feature lies outside the bounds of its collection %s", open.collection.Type.Local)
		}
	}
	if n := len(r.frames); n > 1 && r.frames[n-1].kind == inMember && r.frames[n-2].object != nil {
		c.target(r, o.at, r.frames[n-2].object.declared.find(r.frames[n-1].member.Name), f)
	}
	c.complete(r, o.ownerRules, func(cause error) *Error { return r.errorAt(o.at, cause) })
}

// target checks the type of an object against the property that holds it.
func (c *checker) target(r *reader, at place, p *declaredProperty, f *Feature) {
	if p == nil || len(p.Targets) == 0 {
		return
	}
	lineage := []*FeatureType{{Name: f.Type}}
	if d := r.schema.find(f.Type); d != nil {
		lineage = d.lineage
	}
	if !slices.ContainsFunc(lineage, func(t *FeatureType) bool { return slices.Contains(p.Targets, t.Name) }) {
		c.fault(r, at, "property %s cannot hold a %s", p.Name.Local, f.Type.Local)
	}
}

// complete reports the properties that an element lacks.
func (c *checker) complete(r *reader, o ownerRules, at func(error) *Error) {
	for i := 0; o.order != nil && i < len(o.order.counts) && r.s.Err() == nil; i++ {
		if p := o.declared.properties[i]; o.order.counts[i] < p.Min {
			r.warn(at(fmt.Errorf("property %s is missing", p.Name.Local)))
		}
	}
}

func (c *checker) property(r *reader, at place, p *Property, o ownerRules, object bool) {
	class, in := geometryProperty(p.Name.Local)
	g, d := p.Value.Geometry(), dialectShown(r.seen)
	own := in != 0 && p.Name.Space == Namespace
	if own && g != nil && g.head().href == "" && !allows(class, g, d) && (p.Name.Local != "location" || !d.gml3()) && d != Profile1 {
		c.fault(r, at, "%s holds a %s, but allows only a %s", p.Name.Local, g.class(), class)
	}
	if id, local := uri.LocalID(p.Value.Href()); own && local && !d.gml3() && d != Profile1 {
		c.typed = append(c.typed, typedLink{strings.Clone(id), class, r.errorAt(at, fmt.Errorf("%s allows only a %s", p.Name.Local, class))})
	}
	if o.declared == nil || isLeading(p.Name) || object {
		return
	}
	declared := o.declared.findFrom(p.Name, o.order.groupStart(o.declared))
	for declared != nil && declared.Max != Unbounded && o.order.counts[declared.index] >= declared.Max && o.declared.findFrom(p.Name, declared.index+1) != nil {
		declared = o.declared.findFrom(p.Name, declared.index+1)
	}
	if declared != nil {
		o.order.at = max(o.order.at, declared.index)
	} else if declared = o.declared.find(p.Name); declared == nil {
		inherited := own && (o.declared.typ != nil && o.declared.typ.inheritsGML || d.gml3() && p.Name.Local == "location")
		if !o.declared.open && !inherited {
			c.fault(r, at, "property %s is not in the schema", p.Name.Local)
		}
		return
	} else if !r.rdf && d != Profile1 && !declared.Member {
		c.fault(r, at, "property %s is misplaced: it belongs before %s", p.Name.Local, o.declared.properties[o.order.at].Name.Local)
	}
	if o.order.counts[declared.index]++; o.order.counts[declared.index] == declared.Max+1 && declared.Max != Unbounded {
		c.fault(r, at, "property %s occurs too often: the schema allows %d", p.Name.Local, declared.Max)
	}
	if problem := mistyped(declared.PropertyType, p.Value, d); problem != "" {
		c.fault(r, at, "property %s %s", p.Name.Local, problem)
	}
	for _, f := range p.Value.Objects() {
		c.target(r, at, declared, f)
	}
}

// groupStart returns the first declaration that may still come.
func (o *propertyOrder) groupStart(d *declaredContent) int {
	i := o.at
	for i > 0 && d.properties[i].Choice != 0 && d.properties[i-1].Choice == d.properties[i].Choice {
		i--
	}
	return i
}

// mistyped says how a value breaches its declaration. The reader has already checked text against simple types.
func mistyped(p *PropertyType, v Value, d Dialect) string {
	kind, empty := v.Kind(), v.Kind() == KindText && v.token() == ""
	switch {
	case p.Kind == KindAbsent:
	case kind == KindNil:
		return only.If(!p.Nillable, "is nil, but is not nillable")
	case kind == KindLink:
		return only.If(!p.Link && p.Kind != KindLink, "is a link, but must be "+p.Kind.String())
	case empty:
		return only.If(p.Kind.simple() && (p.Kind != KindText || strings.HasPrefix(p.Type, "date")), "is empty, but must be "+p.Type)
	case p.Kind == KindGeometry && kind == KindGeometry:
		if class := simpleFamily(p.Type); class != anyClass && !p.Inline && !allows(class, v.Geometry(), d) {
			return "holds a " + v.Geometry().class() + ", but must hold a " + p.Type
		}
	case kind.simple() != p.Kind.simple(), (kind == KindGeometry) != (p.Kind == KindGeometry) && !p.Open:
		return "is " + kind.String() + ", but must be " + p.Kind.String()
	}
	return ""
}

func (c *checker) geometry(r *reader, d *draft, g Geometry) {
	dialect := dialectShown(r.seen)
	if id := g.head().id; id != "" {
		c.classes[strings.Clone(id)] = familyOf(g, dialect)
	}
	if g.class() == "Box" && !d.ownSRS && (dialect == Profile1 || dialect == Profile2) {
		c.fault(r, d.at, "a Box of GML 1.0 must have an srsName")
	}
	// GML 2's schema requires srsName on every collection, so there it is no fault.
	if d.ownSRS && r.nesting > 0 && !dialect.gml3() && (dialect != GML2 || d.class.shape < shapePoints) {
		c.fault(r, d.at, "srsName may stand only on the outermost geometry")
	}
	if c.failed >= d.at.offset {
		return
	}
	if i := slices.IndexFunc(d.parts, func(part Geometry) bool {
		return !isNil(part) && part.head().href == "" && !sameSRS(part.head().srs, d.srs) && part.head().srs != ""
	}); i >= 0 {
		c.fault(r, d.at, "the parts of a %s are not in one SRS: one is in %q", d.class.name, d.parts[i].head().srs)
		return
	}
	switch g := g.(type) {
	case *Box:
		for axis := 0; g.Coords.Len() == 2 && axis < g.Coords.Dim; axis++ {
			if g.Coords.At(0)[axis] > g.Coords.At(1)[axis] {
				c.fault(r, d.at, "the corners of a %s are not in order: the least ordinates come first", d.class.name)
				break
			}
		}
	case *LinearRing:
		if r.nesting == 0 {
			c.surface(r, d, &Polygon{Exterior: g})
		}
	case *Polygon:
		if d.class.shape == shapePolygon || d.class.shape == shapePatch {
			c.surface(r, d, g)
		}
	case *MultiPolygon:
		// In three dimensions, faces may well lie above one another.
		if d.class.usual && len(g.Polygons) > 1 && (!dialect.gml3() || g.Bounds() != nil && g.Bounds().Coords.Dim == 2) {
			c.surface(r, d, g.Polygons...)
		}
	}
}

func (c *checker) surface(r *reader, d *draft, polygons ...*Polygon) {
	var flat []topology.Polygon
	axes := [2]int{0, 1}
	for _, p := range polygons {
		var rings topology.Polygon
		for _, ring := range append([]*LinearRing{p.Exterior}, p.Interiors...) {
			if ring == nil || ring.Coords.Len() == 0 || ring.Coords.Dim < 2 {
				break
			}
			if rings == nil && len(polygons) == 1 && dialectShown(r.seen).gml3() {
				axes = topology.Axes(ring.Coords.Flat, ring.Coords.Dim)
			}
			xy := make([]float64, 0, 2*ring.Coords.Len())
			for i := 0; i < ring.Coords.Len() && axes[1] < ring.Coords.Dim; i++ {
				xy = append(xy, ring.Coords.At(i)[axes[0]], ring.Coords.At(i)[axes[1]])
			}
			if len(xy) > 0 {
				rings = append(rings, xy)
			}
		}
		if rings != nil {
			flat = append(flat, rings)
		}
	}
	if at, err := topology.Check(flat); err != nil {
		c.fault(r, d.at, "the %s is not valid: %v, at %c=%s %c=%s", d.class.name, err,
			"xyz"[axes[0]], number.Append(nil, at[0]), "xyz"[axes[1]], number.Append(nil, at[1]))
		c.failed = d.at.offset
	}
}
