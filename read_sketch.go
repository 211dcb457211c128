// This file looks ahead through an element, and sums up the shape of what it holds.

package gml

import (
	"encoding/xml"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// sketch is what all the elements at one path have shown. A thousand records of one kind make one sketch.
// Once it has its role it never changes, so workers may share it.
type sketch struct {
	name     xml.Name
	meaning  uint32 // the Class of the name
	tag      tag
	children []*sketch // in the order that they first came
	byName   map[xml.Name]*sketch

	hasID       bool
	hasValue    bool // text, a link, or no content at all
	repeats     bool // within one parent
	hasSiblings bool // its parent has other children too
	geometries  int  // children that are geometries, but not boxes
	identified  int  // of those, how many have an id
	hasBox      bool
	isGeometry  bool // it has the parts of one, as an application's own geometry does

	parentAt int64 // the offset of the last parent that it was seen in

	below         findings
	role          childRole
	collection    bool // it is an object with members of its own
	holdsFeatures bool // it is a wrapper with features among its own children
	holdsOneEach  bool // it is a wrapper that never has two children
}

const (
	// sketchWindow is how much of an element is read before its shape may be taken as known.
	sketchWindow = 256 << 10
	// mostSketches bounds the memory for a document whose names never repeat.
	mostSketches = 10_000
)

// sketcher is one look ahead.
type sketcher struct {
	r       *reader
	top     *sketch
	known   func(*sketch) bool // whether the rest can change nothing that matters
	start   int64
	window  int64 // when known is next asked
	count   int
	stopped bool
}

// sketch reads ahead to the end of the current element, or until it has seen a window's worth and known is content.
func (r *reader) sketch(known func(*sketch) bool) *sketch {
	defer r.lookAhead()()
	k := sketcher{r: r, top: r.newSketch(), known: known, start: r.s.Offset(), window: min(sketchWindow, r.opts.limits.Size/4)}
	k.element(k.top)
	return k.top
}

func (r *reader) newSketch() *sketch {
	return &sketch{name: r.s.Name.XML, meaning: r.s.Name.Class, tag: r.tag(r.s.Name), parentAt: -1}
}

// element adds the current element to its sketch.
func (k *sketcher) element(n *sketch) {
	r := k.r
	at := r.s.Offset()
	n.hasID = n.hasID || r.hasID()
	var first *sketch
	empty := true
	for !k.enough() {
		switch r.s.Next() {
		case xmlscan.Text:
			n.hasValue = n.hasValue || !xmlchar.IsBlank(r.s.Text)
		case xmlscan.Start:
			empty = false
			child := k.child(n, at)
			if first == nil {
				first = child
			} else if child != nil {
				first.hasSiblings, child.hasSiblings = true, true
			}
		default:
			n.hasValue = n.hasValue || empty
			return
		}
	}
}

// enough reports whether the look ahead is over. It asks ever more rarely, so that its time stays linear.
func (k *sketcher) enough() bool {
	if !k.stopped && k.r.s.Offset()-k.start > k.window {
		k.stopped = k.known(k.top)
		k.window *= 2
	}
	return k.stopped
}

// child adds the current element to the sketch of its parent, and returns its own if it gets one.
func (k *sketcher) child(parent *sketch, parentAt int64) *sketch {
	r := k.r
	n, depth := r.s.Name, r.s.Depth()
	switch {
	case r.atGeometry():
		parent.addGeometry(classOfName(n), r.hasID())
	case r.derives(nil):
		parent.isGeometry = true
	case r.atCommonProperty(): // it tells nothing
	default:
		if own := k.sketchFor(parent); own != nil {
			own.repeats = own.repeats || own.parentAt == parentAt
			own.parentAt = parentAt
			k.content(parent, own)
			return own
		}
	}
	r.s.Skip(depth)
	return nil
}

// atCommonProperty reports whether the current element is one that every object may have.
func (r *reader) atCommonProperty() bool {
	return r.tag(r.s.Name) == tagBoundedBy || isLeading(r.s.Name.XML)
}

// content reads an element that has a sketch.
func (k *sketcher) content(parent, n *sketch) {
	// A member or a geometry property shows what its parent is, and most documents have one at once.
	isSign := n.isMemberOrFailure()
	switch {
	case isSign && parent == k.top:
		k.stopped = true
	case isSign:
		k.r.s.Skip(k.r.s.Depth()) // its name says all
	default:
		k.element(n)
		k.stopped = k.stopped || parent == k.top && (n.isNamedMember() || n.isGeometryProperty(false))
	}
}

func (n *sketch) addGeometry(c *geometryClass, hasID bool) {
	if c.shape == shapeBox {
		n.hasBox = true
		return
	}
	n.geometries++
	if hasID {
		n.identified++
	}
}

// sketchFor returns the sketch of the current element among its parent's, or nil if there are too many.
func (k *sketcher) sketchFor(parent *sketch) *sketch {
	name := k.r.s.Name.XML
	if n := parent.byName[name]; n != nil || k.count == mostSketches {
		return n
	}
	k.count++
	n := k.r.newSketch()
	if parent.byName == nil {
		parent.byName = map[xml.Name]*sketch{}
	}
	parent.byName[name] = n
	parent.children = append(parent.children, n)
	return n
}

// findings is what lies anywhere below an element.
type findings struct {
	geometries  int  // boxes too
	ids         bool // an object of the application with an id
	capitals    bool // an object with a capital and geometry
	members     bool // a member or a collection of GML or WFS, or a report of failure
	named       bool // an element that is named like a member, and holds an object
	namedShapes bool // the same, with geometry in the object
	repeated    bool // objects with ids or geometry, more than one of a kind or side by side
	repeatedID  bool // the same, of objects with ids
}

// gather works out the findings of n and of all below it.
func (n *sketch) gather() {
	f := findings{geometries: n.geometries}
	if n.hasBox || n.isGeometry {
		f.geometries++
	}
	sideBySide := 0
	isRecord := n.hasValues()
	for _, c := range n.children {
		c.gather()
		if c.isAside() {
			continue
		}
		f.add(c)
		isPartOfRecord := isRecord && c.holdsOnlyGeometry()
		if c.isObject() && c.below.geometries > 0 && !isPartOfRecord {
			sideBySide++
		}
	}
	f.repeated = f.repeated || sideBySide > 1
	n.below = f
}

// add takes in a child, whose own findings are known.
func (f *findings) add(c *sketch) {
	inner := c.below
	hasGeometry := inner.geometries > 0
	identified := inner.ids || c.isIdentified()
	holdsObjects := identified || c.ownsGeometry() || c.holdsOwners()
	f.geometries += inner.geometries
	f.ids = f.ids || identified
	f.capitals = f.capitals || inner.capitals || c.isCapital() && hasGeometry && !c.isGeometry
	f.members = f.members || inner.members || c.isSureSign()
	f.named = f.named || inner.named || c.isNamedMember()
	f.namedShapes = f.namedShapes || inner.namedShapes || c.isNamedMember() && hasGeometry
	f.repeated = f.repeated || inner.repeated || c.repeats && holdsObjects
	f.repeatedID = f.repeatedID || inner.repeatedID || c.repeats && identified
}

func (n *sketch) convention() standardRole { return conventionIn(n.meaning).part }
func (n *sketch) isCapital() bool          { return n.meaning&isUpper != 0 }
func (n *sketch) isIdentified() bool       { return n.hasID && !n.isGeometry }

// isObject reports whether an element is named or identified as GML's objects are.
func (n *sketch) isObject() bool { return !n.isGeometry && (n.hasID || n.isCapital()) }

// isAside reports whether nothing in an element is a feature: a request's filter, or one of GML's own objects
// such as a time, a unit or a topological edge.
func (n *sketch) isAside() bool {
	if n.meaning&isGML == 0 {
		return n.convention() == asidePart || n.convention() == srsPart
	}
	local := n.name.Local
	isFeature := n.tag == tagFeature || strings.HasSuffix(local, "Coverage") || strings.HasSuffix(local, "Observation")
	return n.isCapital() && !isFeature
}

func (n *sketch) isMemberOrFailure() bool { return n.tag == tagMember || n.tag == tagException }

// isSureSign reports whether an element's name alone shows that features, or a failure to give any, are here.
func (n *sketch) isSureSign() bool {
	if n.isMemberOrFailure() {
		return true
	}
	ofFeatures := isWFS(n.name.Space) || strings.HasSuffix(n.name.Local, "FeatureCollection") || n.name.Local == mapServerRoot
	return n.meaning&isCollection != 0 && ofFeatures
}

// isNamedMember reports whether an element is named like a member, and holds something with properties or an id.
func (n *sketch) isNamedMember() bool {
	return n.meaning&isMemberName != 0 && n.has(func(c *sketch) bool { return c.isObject() || c.children != nil })
}

func (n *sketch) isMember() bool { return n.tag == tagMember || n.isNamedMember() }

// isGeometryProperty reports whether an element holds a geometry directly. A box counts only if boxes is set.
func (n *sketch) isGeometryProperty(boxes bool) bool {
	if n.geometries > 0 || boxes && n.hasBox {
		return true
	}
	if n.isGeometry {
		return !n.isCapital() // the property has lost the geometry's element
	}
	return n.has(func(c *sketch) bool { return c.isGeometry && c.isCapital() })
}

// ownsGeometry reports whether an element has a geometry property. A box may be only the extent that was asked for.
func (n *sketch) ownsGeometry() bool {
	return n.has(func(c *sketch) bool { return !c.isAside() && c.isGeometryProperty(false) })
}

// holdsOnlyGeometry reports whether an element has no id, and nothing but geometry properties.
func (n *sketch) holdsOnlyGeometry() bool {
	return !n.hasID && !n.has(func(c *sketch) bool { return !c.isGeometryProperty(true) })
}

// holdsOwners reports whether anything below an element has a geometry property.
func (n *sketch) holdsOwners() bool {
	return n.has(func(c *sketch) bool { return !c.isAside() && c.below.geometries > 0 && !c.isGeometryProperty(true) })
}

// hasValues reports whether an element has simple properties, as a record has and a mere envelope has not.
func (n *sketch) hasValues() bool {
	return n.has(func(c *sketch) bool { return c.hasValue && !c.hasID })
}

func (n *sketch) has(matches func(*sketch) bool) bool {
	for _, c := range n.children {
		if matches(c) {
			return true
		}
	}
	return false
}
