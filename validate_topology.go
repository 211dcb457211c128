// This file checks topology: that faces close, that curves end at their nodes, and that co-boundaries agree with boundaries.

package gml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/uri"
)

// checkedPrimitive is what is remembered of a primitive until the end of the document, when all that it links to has come.
type checkedPrimitive struct {
	class       *topoClass
	label       string
	fault       *Error // has its place
	boundary    []primitiveUse
	coboundary  []primitiveUse
	first, last []float64 // the position of a node, or the ends of an edge's curve; nil if they are not stated
}

// primitiveUse is a directed property.
type primitiveUse struct {
	href     string
	target   *checkedPrimitive // nil while it is only known by its link, or if that leads to no primitive
	reversed bool
}

// topologyChecks holds the primitives of a document.
type topologyChecks struct {
	primitives []*checkedPrimitive
	byID       map[string]*checkedPrimitive
}

// primitive remembers f if it is a primitive.
func (c *topologyChecks) primitive(r *reader, at place, f *Feature) {
	if class := topoClassOf(f); class != nil && !class.isAggregate() {
		c.remember(r.errorAt(at, nil), class, f)
	}
}

// primitiveIn is primitive for an element that was read as a property.
func (c *topologyChecks) primitiveIn(r *reader, at place, p *Property) {
	if f := p.asObject(); f != nil {
		c.primitive(r, at, f)
	}
}

func (c *topologyChecks) remember(fault *Error, class *topoClass, f *Feature) {
	own := &checkedPrimitive{class: class, label: f.label(class.name), fault: fault}
	if p := class.realizationIn(f); p != nil && class.isRealizedBy(p.Value.Geometry()) {
		own.findEnds(p.Value.Geometry())
	}
	for i := range f.Properties {
		p := &f.Properties[i]
		switch directedClass(p.Name) {
		case nil:
		case class.part:
			own.boundary = append(own.boundary, useIn(p))
		default:
			own.coboundary = append(own.coboundary, useIn(p))
		}
	}
	c.primitives = append(c.primitives, own)
	if c.byID == nil {
		c.byID = map[string]*checkedPrimitive{}
	}
	if name := uri.Name(f.ID); name != "" && c.byID[name] == nil {
		c.byID[strings.Clone(name)] = own
	}
}

func (p *checkedPrimitive) findEnds(g Geometry) {
	first, last := jointsOf(g, g.head().srs)
	if first.slack+last.slack == 0 { // ends that are computed are too rough to compare
		p.first, p.last = slices.Clone(first.position), slices.Clone(last.position)
	}
}

// useIn returns the use that a directed property makes of a primitive. One with no id cannot be looked up, and is not checked here.
func useIn(p *Property) primitiveUse {
	use := primitiveUse{href: strings.Clone(p.Value.Href()), reversed: p.isReversed()}
	if objects := heldObjects(p.Value); len(objects) == 1 && objects[0].ID != "" {
		use.href = "#" + objects[0].ID
	}
	return use
}

// reportTopology reports the faults of all primitives.
func (c *topologyChecks) reportTopology(report func(*Error)) {
	bounds := map[incidence]bool{}
	for _, p := range c.primitives {
		c.find(p.boundary)
		c.find(p.coboundary)
		for _, use := range p.boundary {
			bounds[incidence{p, use.target, use.reversed}] = true
		}
	}
	for _, p := range c.primitives {
		for _, problem := range [...]string{p.missedNode(), p.openEnd(), p.falseCoboundary(bounds)} {
			if problem != "" {
				fault := *p.fault
				fault.Err = fmt.Errorf("%s: %s", p.label, problem)
				report(&fault)
			}
		}
	}
}

func (c *topologyChecks) find(uses []primitiveUse) {
	for i := range uses {
		for _, name := range uri.Names(uses[i].href) {
			uses[i].target = cmp.Or(uses[i].target, c.byID[name])
		}
	}
}

// nodes returns the start and end of an edge, if it has one of each and both are known.
func (p *checkedPrimitive) nodes() (start, end *checkedPrimitive, known bool) {
	if p == nil || p.class != topoEdge || len(p.boundary) != 2 {
		return nil, nil, false
	}
	from, to := p.boundary[0], p.boundary[1]
	if to.reversed {
		from, to = to, from
	}
	areKnown := from.target != nil && to.target != nil
	return from.target, to.target, areKnown && from.reversed != to.reversed
}

// missedNode says how the curve of an edge fails to end at its nodes.
func (p *checkedPrimitive) missedNode() string {
	start, end, known := p.nodes()
	if !known || p.first == nil || p.last == nil {
		return ""
	}
	if !start.liesAt(p.first) {
		return fmt.Sprintf("its curve starts at %v, but %s is at %v", p.first, start.label, start.first)
	}
	if !end.liesAt(p.last) {
		return fmt.Sprintf("its curve ends at %v, but %s is at %v", p.last, end.label, end.first)
	}
	return ""
}

// liesAt reports whether a node is at a position, in plan. A node with no point takes that of the first curve that comes to it.
func (p *checkedPrimitive) liesAt(position []float64) bool {
	if p.first == nil {
		p.first = position
	}
	inPlan := func(ordinates []float64) []float64 { return ordinates[:min(2, len(ordinates))] }
	return coincide(inPlan(p.first), inPlan(position))
}

// openEnd says where the edges of a face do not close: as many of them must reach each node as leave it.
func (p *checkedPrimitive) openEnd() string {
	if p.class != topoFace {
		return ""
	}
	surplus := map[*checkedPrimitive]int{}
	var nodes []*checkedPrimitive
	for _, use := range p.boundary {
		start, end, known := use.target.nodes()
		if !known {
			return ""
		}
		if use.reversed {
			start, end = end, start
		}
		surplus[start]++
		surplus[end]--
		nodes = append(nodes, start, end)
	}
	for _, node := range nodes {
		if surplus[node] != 0 {
			return "its edges, in their orientations, do not close at " + node.label
		}
	}
	return ""
}

// incidence says that a primitive has another in its boundary.
type incidence struct {
	whole, part *checkedPrimitive
	reversed    bool
}

// falseCoboundary names a primitive that p claims to bound, but that lacks p in that orientation.
func (p *checkedPrimitive) falseCoboundary(bounds map[incidence]bool) string {
	for _, use := range p.coboundary {
		whole := use.target
		mayHaveIt := whole == nil || bounds[incidence{whole, nil, use.reversed}] // by a link that cannot be followed
		if !mayHaveIt && !bounds[incidence{whole, p, use.reversed}] {
			return fmt.Sprintf("its co-boundary has %s, whose boundary does not have it in that orientation", whole.label)
		}
	}
	return ""
}
