// This file checks features and collections: their bounds, and the names of their members.

package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
)

// checkedCollection is a collection whose end has not come yet.
type checkedCollection struct {
	*openObject
	member      xml.Name        // the name of its members so far
	extent      extent          // of its members so far
	identifiers map[string]bool // of its members so far, in Profile 1
}

func (c *checker) begin(o *openObject) { c.open = append(c.open, &checkedCollection{openObject: o}) }

func (c *checker) member(r *reader, o *openObject, name xml.Name) {
	open := c.open[len(c.open)-1]
	renamed := open.member.Local != "" && open.member != name
	if renamed && dialectShown(r.seen).gml1() {
		c.fault(r, r.here(), "a collection of GML 1.0 has one member name, but here %s follows %s", name.Local, open.member.Local)
	} else {
		open.member = name
	}
	c.declaredMember(r, o.ownerRules, name)
}

func (c *checker) end(r *reader, o *openObject) {
	open := c.open[len(c.open)-1]
	c.open = c.open[:len(c.open)-1]
	// The collection has the properties that came before its first member. Add those that came later.
	whole := o.collection.Feature
	whole.Properties = slices.Concat(whole.allProperties(), o.feature.Properties)
	lift(&whole)
	at := func(cause error) *Error {
		e := errorAt(o.position, r.s.Path(r.s.Depth())+"/"+r.s.Name.Raw, cause)
		e.FeatureID = whole.ID
		return e
	}
	d := dialectShown(r.seen)
	hasElement := o.at.name != nil
	if hasElement && lacksRequiredBounds(&whole, d) {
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

// lacksRequiredBounds reports whether a collection has no boundedBy, though its dialect demands one.
func lacksRequiredBounds(collection *Feature, d Dialect) bool {
	if collection.Bounds != nil || collection.NullBounds != "" {
		return false
	}
	// RDF has no cardinality, and GML 3 made the bounds optional. WFS 2 is for GML 3, even if nothing else shows that.
	optional := d == Profile3 || d.gml3() || collection.Type.Space == wfs2Space
	return !optional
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
	if box == nil || box.Coords.Len() != 2 {
		return true
	}
	bothNamed := box.SRSName != "" && e.srs != ""
	otherSRS := bothNamed && !sameSRS(box.SRSName, e.srs)
	if e.mixed || otherSRS {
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
	c.shapesOf(r, f)
	e := extentOf(f)
	if !covers(f.Bounds, &e) {
		c.fault(r, o.at, "the bounds of the feature do not cover its geometries")
	}
	for _, open := range c.open {
		open.extent.merge(&e)
		if !covers(open.collection.Bounds, &e) {
			c.fault(r, o.at, "the feature lies outside the bounds of its collection %s", open.collection.Type.Local)
		}
	}
	c.target(r, o.at, declarationOfOpenMember(r), f)
	c.complete(r, o.ownerRules, func(cause error) *Error { return r.errorAt(o.at, cause) })
}

// declarationOfOpenMember returns what the schema says of the member element that the reader is in, or nil.
func declarationOfOpenMember(r *reader) *declaredProperty {
	n := len(r.frames)
	if n < 2 || r.frames[n-1].kind != inMember {
		return nil
	}
	collection := r.frames[n-2].object
	if collection == nil {
		return nil
	}
	return collection.declared.find(r.frames[n-1].member.Name)
}
