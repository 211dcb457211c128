// This file puts the items of RDF's lists and containers in the place of those.

package gml

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/rdfxml"
)

// itemNumber returns the place in a container that a property stands for, or 0.
func (t *rdfTerm) itemNumber() int {
	digits, has := strings.CutPrefix(t.Local, "_")
	if t.Space != rdfSpace || !has {
		return 0
	}
	n, _ := strconv.Atoi(digits) // 0 if it is no number
	return n
}

func byItemNumber(a, b rdfProperty) int { return cmp.Compare(a.name.itemNumber(), b.name.itemNumber()) }

func (r *rdfResource) isOfRDFClass(locals ...string) bool {
	return r.class != nil && r.class.Space == rdfSpace && slices.Contains(locals, r.class.Local)
}

// isContainer reports whether a resource is a Bag, a Seq or an Alt, by its class or by its items.
func (r *rdfResource) isContainer() bool {
	hasItems := slices.ContainsFunc(r.properties, func(p rdfProperty) bool { return p.name.itemNumber() > 0 })
	return r.isOfRDFClass("Bag", "Seq", "Alt") || r.class == nil && hasItems
}

// unpack makes a repeated property of each that holds a list or a container.
func (p *graphPlan) unpack(r *rdfResource) {
	isPacked := func(property rdfProperty) bool { return property.object != nil && property.object.mayBePacking() }
	isHeldPacking := r.mayBePacking() && r.mentions > 0 // whose items are for its holder to take
	if isHeldPacking || !slices.ContainsFunc(r.properties, isPacked) {
		return
	}
	var unpacked []rdfProperty
	for _, property := range r.properties {
		items, has := p.itemsOf(property)
		if !has {
			unpacked = append(unpacked, property)
			continue
		}
		if len(items) == 0 && property.name.meaning&isMemberName == 0 {
			items = []rdfProperty{{stated: &rdfxml.Statement{At: property.stated.At}}} // it is there, and empty
		}
		for _, item := range items {
			item.name = property.name
			item.subject = r
			unpacked = append(unpacked, item)
		}
	}
	r.properties = unpacked
}

// mayBePacking reports whether a resource looks like a container or a part of a list, without a search.
func (r *rdfResource) mayBePacking() bool {
	if r.class != nil {
		return r.isOfRDFClass("Bag", "Seq", "Alt", "List")
	}
	if len(r.properties) == 0 {
		return r.IRI == rdfxml.Nil
	}
	first := r.properties[0].name
	return first.Name == rdfxml.First || first.Name == rdfxml.Rest || first.itemNumber() > 0
}

// itemsOf returns the items that a property holds, and absorbs what packs them. That stays an object if it says more,
// or if something else refers to it, which also rules out a cycle.
func (p *graphPlan) itemsOf(property rdfProperty) (items []rdfProperty, has bool) {
	packing := property.object
	if packing == nil || !packing.mayBePacking() {
		return nil, false
	}
	if packing.mentions > 1 && packing.IRI != rdfxml.Nil {
		return nil, false
	}
	if !packing.isContainer() {
		return listItems(packing)
	}
	if slices.ContainsFunc(packing.properties, func(item rdfProperty) bool { return item.name.itemNumber() <= 0 }) {
		return nil, false
	}
	packing.absorbed = true
	return slices.SortedStableFunc(slices.Values(packing.properties), byItemNumber), true
}

func listItems(head *rdfResource) (items []rdfProperty, has bool) {
	var cells []*rdfResource
	for cell := head; cell.IRI != rdfxml.Nil; {
		isBareCell := len(cell.properties) == 2 && cell.mayBePacking()
		if !isBareCell || cell.mentions > 1 {
			return nil, false
		}
		first, rest := cell.properties[0], cell.properties[1]
		if first.name.Name == rdfxml.Rest {
			first, rest = rest, first
		}
		leadsOn := rest.name.Name == rdfxml.Rest && rest.object != nil
		if first.name.Name != rdfxml.First || !leadsOn {
			return nil, false
		}
		first.follows = cell != head
		items = append(items, first)
		cells = append(cells, cell)
		cell = rest.object
	}
	for _, cell := range cells {
		cell.absorbed = true
	}
	return items, true
}

// nameItems makes members of the items that a resource has itself. GML's RDF Schema has its collections as containers.
func (p *graphPlan) nameItems(r *rdfResource) {
	isItem := func(property rdfProperty) bool { return property.name.itemNumber() > 0 && property.object != nil }
	isNamedAsOne := r.class != nil && r.class.meaning&isCollection != 0
	holdsMembers := r.isGeometry() || r.isContainer() || isNamedAsOne
	if !holdsMembers || !slices.ContainsFunc(r.properties, isItem) {
		return
	}
	member := "featureMember"
	if r.isGeometry() {
		member = cmp.Or(classNamed(r.class.Local).member, "geometryMember")
	}
	slices.SortStableFunc(r.properties, byItemNumber)
	for i := range r.properties {
		if isItem(r.properties[i]) {
			r.properties[i].name = p.gmlTerm(member)
		}
	}
}
