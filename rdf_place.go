// This file decides where each resource of a graph stands in the tree, and which are its roots.
// docs/rdf.md states the rules.

package gml

import "slices"

// rdfPlacing is where a resource stands.
type rdfPlacing struct {
	holders    []*rdfProperty // those that could hold it
	home       *rdfProperty   // the one that does; nil for a root
	isLinkedTo bool
	hasMembers bool
	hasShape   bool // it has a geometry property
	visit      int  // the last climb that came by
}

// isCopied reports whether a resource is a value, which is written out wherever it is held.
func (r *rdfResource) isCopied() bool {
	hasObject := func(p rdfProperty) bool { return p.object != nil }
	return r.Blank && (r.isGeometry() || r.class == nil && !slices.ContainsFunc(r.properties, hasObject))
}

func (p *graphPlan) place() {
	hasCollection := p.findHolders()
	rootClasses := map[*rdfTerm]bool{}
	for _, r := range p.resources {
		if r.holders == nil && r.isDescribed() {
			rootClasses[r.class] = true
		}
	}
	for _, r := range p.resources {
		if r.holders == nil {
			continue
		}
		r.isLinkedTo = r.isLinkedTo || len(r.holders) > 1 && !r.isCopied()
		if hasCollection || !r.standsAlone(rootClasses) {
			r.home = bestHolder(r.holders)
		}
	}
	p.breakCycles()
	p.nameBlanks()
	for _, r := range p.resources {
		if r.home != nil {
			r.home.isHome = true
		}
	}
	// The first root is the document, if it is a collection.
	for _, wanted := range []bool{true, false} {
		for _, r := range p.resources {
			isRoot := r.isDescribed() && r.home == nil && !r.open
			if isRoot && r.hasMembers == wanted {
				p.roots = append(p.roots, r)
			}
		}
	}
}

// findHolders notes who refers to whom, and reports whether there are any members.
func (p *graphPlan) findHolders() (hasCollection bool) {
	for _, r := range p.resources {
		for i := range r.properties {
			property := &r.properties[i]
			object := property.object
			r.hasMembers = r.hasMembers || property.member
			switch {
			case object == nil:
			case property.isAboutIdentity(), !object.isDescribed() && !object.Blank:
				object.isLinkedTo = true
			default:
				object.holders = append(object.holders, property)
				r.hasShape = r.hasShape || object.isGeometry() && property.name.tag() != tagBoundedBy
			}
		}
		hasCollection = hasCollection || r.hasMembers
	}
	return hasCollection
}

// isAboutIdentity reports whether a property only points at its object, as rdf:subject, rdfs:seeAlso and owl:sameAs do.
func (p *rdfProperty) isAboutIdentity() bool {
	if !isW3CSpace(p.name.Space) {
		return false
	}
	onlyPoints := slices.Contains([]string{"type", "subject", "predicate", "object", "seeAlso", "sameAs"}, p.name.Local)
	return onlyPoints && p.object.isDescribed()
}

// standsAlone reports whether a resource is a feature beside those that refer to it, in a graph where no member says so.
func (r *rdfResource) standsAlone(rootClasses map[*rdfTerm]bool) bool {
	if r.Blank || r.class == nil || r.isGeometry() {
		return false
	}
	owner := r.holders[0].subject
	isPeer := owner.class == r.class || owner.hasShape && r.hasShape
	return isPeer || len(r.holders) > 1 || rootClasses[r.class]
}

// bestHolder prefers a member, and then the place where the document has the resource.
func bestHolder(holders []*rdfProperty) *rdfProperty {
	best := holders[0]
	for _, h := range holders {
		isCloser := h.member == best.member && h.stated.Nested && !best.stated.Nested
		isFirstMember := h.member && !best.member
		if isCloser || isFirstMember {
			best = h
		}
	}
	return best
}

// breakCycles makes roots where resources would only stand within each other.
func (p *graphPlan) breakCycles() {
	for i, r := range p.resources {
		for r.home != nil && r.visit == 0 {
			r.visit = i + 1
			r = r.home.subject
		}
		if r.visit != i+1 {
			continue
		}
		cycle := []*rdfResource{r}
		for next := r.home.subject; next != r; next = next.home.subject {
			cycle = append(cycle, next)
		}
		for _, root := range rootsOfCycle(cycle) {
			root.home = nil
			root.isLinkedTo = true
		}
	}
}

// rootsOfCycle returns a collection that its members refer back to, or else the named resources, or else any.
func rootsOfCycle(cycle []*rdfResource) []*rdfResource {
	if i := slices.IndexFunc(cycle, func(r *rdfResource) bool { return r.hasMembers && !r.home.member }); i >= 0 {
		return cycle[i : i+1]
	}
	named := slices.DeleteFunc(slices.Clone(cycle), func(r *rdfResource) bool { return r.Blank || r.home.member })
	if len(named) > 0 {
		return named
	}
	return cycle[:1]
}
