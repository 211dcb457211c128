// This file holds the rules for which elements of a sketch are features, and which only wrap them.
// docs/reading.md states them with examples.

package gml

import "strings"

// rootForm is what the root of a document is.
type rootForm uint8

const (
	loneRoot    rootForm = iota // one feature, as far as has been seen
	plainRoot                   // a feature or a collection: its children show which as they come
	wrapperRoot                 // its sketch says where the features are
)

// formOfRoot gives the sketch of a root its roles, and says what the root is. One that is marked has an id, or a
// schema says that it is a feature.
func formOfRoot(n *sketch, marked bool) rootForm {
	n.gather()
	n.assignRoles(false)
	switch n.convention() {
	case envelopePart, holderPart:
		if n.name.Space != "" || !n.ownsGeometry() { // a channel may be one that carries water
			return wrapperRoot
		}
	case entryPart, wholePart, asidePart:
		return plainRoot
	}
	named := n.meaning&isCollection != 0
	switch {
	case n.has((*sketch).isMember):
		return plainRoot
	case n.geometries > 0:
		return formBesideGeometries(n, named)
	case n.ownsGeometry() || n.isGeometry:
		return plainRoot
	case named && n.has(isFoundInCollection):
		return plainRoot
	case n.wraps(marked && !named) && n.has(needsWrapper):
		return wrapperRoot
	case n.has(func(c *sketch) bool { return c.role != asProperty && (c.hasID || c.ownsGeometry()) }):
		return plainRoot
	}
	return loneRoot
}

// formBesideGeometries is formOfRoot for a root whose children include geometries. Either it is a feature that
// has lost their properties, or they are there for the features beside them to refer to, and so have ids.
func formBesideGeometries(n *sketch, named bool) rootForm {
	besideObjects := n.has(func(c *sketch) bool { return c.isIdentified() && c.role == asObject })
	if named || n.identified == 0 {
		return plainRoot
	}
	if besideObjects || n.identified > 1 && !n.hasValues() {
		return wrapperRoot
	}
	return loneRoot
}

// wraps reports whether a root with no geometry of its own is there for the sake of what lies below it.
func (n *sketch) wraps(marked bool) bool {
	switch {
	case n.below.members:
		return true
	case marked: // a feature may well have a part with one member, or with members that are no features
		return n.below.namedShapes && (!n.hasValues() || n.below.repeated)
	}
	return n.below.named || n.below.repeated || n.buriesGeometry()
}

// buriesGeometry reports whether geometry lies where a feature would not have it: below a child that is no property
// with objects in it. One such geometry among simple properties may still be the feature's own.
func (n *sketch) buriesGeometry() bool {
	buried := 0
	for _, c := range n.children {
		if !c.isAside() && c.has(func(inner *sketch) bool { return !inner.isObject() }) {
			buried += c.below.geometries
		}
	}
	return buried > 1 || buried == 1 && !n.hasValues()
}

// standsOut reports whether an element shows by its start that it is a feature, with no sketch to say so.
func (n *sketch) standsOut() bool {
	return n.role == asObject && n.isCapital() && (n.hasID || n.ownsGeometry())
}

// needsWrapper reports whether a child of the root holds features that are found only by the sketch.
func needsWrapper(c *sketch) bool {
	return c.role != asProperty && (!c.standsOut() || c.collection)
}

// isFoundInCollection reports whether a collection finds features in a child by itself: as those of a nested
// collection, as one with no member around it or a wrong one, or as a layer of MapServer.
func isFoundInCollection(c *sketch) bool {
	wrongMember := !c.hasValues() && c.has(func(f *sketch) bool { return f.standsOut() && f.ownsGeometry() && !f.hasSiblings })
	layer := strings.HasSuffix(c.name.Local, "_layer")
	return c.standsOut() || c.has((*sketch).isMember) || wrongMember || layer
}

// assignRoles gives the children of a wrapper their roles. It is repeated if it, or a wrapper around it, repeats.
func (n *sketch) assignRoles(repeated bool) {
	for _, c := range n.children {
		c.assignRole(n, repeated || c.repeats)
	}
	n.holdsFeatures = n.has(func(c *sketch) bool { return c.role == asObject && !c.collection })
	n.holdsOneEach = !n.has(func(c *sketch) bool { return c.hasSiblings })
	if !n.holdsFeatures {
		return
	}
	// What has neither id nor geometry is a feature if it stands where features do.
	afterFeature := false
	for _, c := range n.children {
		amongFeatures := afterFeature || c.repeats || n.holdsOneEach
		if amongFeatures && c.mayBeBareRecord() {
			c.role = asObject
		}
		afterFeature = afterFeature || c.role == asObject
	}
}

func (n *sketch) mayBeBareRecord() bool {
	return n.role == asProperty && n.isCapital() && n.children != nil && !n.isAside()
}

// assignRole gives a child of a wrapper its role, and if it is a wrapper too, its children theirs.
func (n *sketch) assignRole(parent *sketch, repeated bool) {
	n.role = n.roleByName(parent)
	if n.role == asUnknown {
		n.role = n.roleByShape(repeated)
	}
	n.collection = n.role == asObject && (n.isSureSign() || n.has((*sketch).isMember))
	if n.role == asWrapper {
		n.assignRoles(repeated && !n.isNamedMember()) // a member repeats whether it holds a feature or a wrapper
	}
}

// roleByName returns the role that GML or another standard gives an element, or asUnknown.
func (n *sketch) roleByName(parent *sketch) childRole {
	part, inEnvelope := n.convention(), parent.convention() == envelopePart
	// RSS has no namespace, so its names count only in their places.
	isEnvelope := part == envelopePart && (inEnvelope || n.name.Space != "")
	onlyCarries := !n.ownsGeometry() && (n.below.ids || n.below.members)
	switch {
	case n.tag == tagMember:
		return asMember
	case isEnvelope || part == holderPart:
		return asWrapper
	case parent.convention() == holderPart && (n.children != nil || n.hasID):
		return asObject
	case n.isAside():
		return asProperty
	case part == entryPart && inEnvelope && !onlyCarries:
		return asObject
	case part >= wholePart:
		return asObject
	}
	return asUnknown
}

// roleByShape returns the role of an element that no standard speaks of.
func (n *sketch) roleByShape(repeated bool) childRole {
	switch {
	case n.isNamedMember():
		if n.has((*sketch).wrapsNamedMembers) {
			return asWrapper
		}
		return asMember
	case n.ownsGeometry() || n.isGeometry:
		return asObject
	case n.has((*sketch).isMember):
		if n.has(func(c *sketch) bool { return c.roleByShape(false) == asWrapper && c.holdsMembers() }) {
			return asWrapper
		}
		return asObject
	case n.holdsMembers() && (!n.hasID || !repeated):
		return asWrapper
	case n.hasID || n.isSureSign() && n.below == findings{}:
		return asObject
	case n.below.geometries == 0 && !n.below.ids:
		return asProperty
	case n.isRecord(repeated):
		return asObject
	case n.isGeometryProperty(true) && !n.isGeometryProperty(false): // the extent of what is wrapped
		return asProperty
	}
	return asWrapper
}

// holdsMembers reports whether members stand anywhere below an element. One with an id may be a feature whose parts are
// only named so, as the materials of a building are.
func (n *sketch) holdsMembers() bool {
	return n.below.members || n.below.namedShapes || n.below.named && !n.hasID
}

// wrapsNamedMembers reports whether the object in a member only leads to further members, as a layer of IndoorGML does.
func (n *sketch) wrapsNamedMembers() bool {
	return n.below.namedShapes && !n.ownsGeometry() && !n.has((*sketch).isMember)
}

// isRecord reports whether an element with no id, whose geometry lies deeper than in a property of its own, is a feature.
// It has simple properties, and nothing below it is more plainly an object.
func (n *sketch) isRecord(repeated bool) bool {
	if !n.hasValues() || n.below.geometries == 0 {
		return false
	}
	if repeated && n.isCapital() {
		return !n.below.repeatedID
	}
	outranked := n.below.ids || n.below.capitals && !n.isCapital()
	return !outranked && (repeated || !n.below.repeated)
}
