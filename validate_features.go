// This file checks features and collections: their bounds, and the names of their members.

package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
)

// checkedCollection is a collection whose end has not come yet.
type checkedCollection struct {
	*openObject
	member       xml.Name        // the name of its members so far
	extent       extent          // of its members so far
	identifiers  map[string]bool // of its members so far, in Profile 1
	bounded      bool            // a boundedBy came before its members, though it may have given no bounds
	hasGMLMember bool            // it has a gml:featureMember
	vacancy      *Error          // the fault that its last member is, unless a feature comes in it
}

// innermost returns the collection that the reader is in, or nil.
func (c *checker) innermost() *checkedCollection {
	if len(c.open) == 0 {
		return nil
	}
	return c.open[len(c.open)-1]
}

func (c *checker) begin(o *openObject) {
	c.fillMember()
	bounded := c.lastBounds.offset > o.at.offset && c.lastBounds.depth == o.at.depth+1
	c.open = append(c.open, &checkedCollection{openObject: o, bounded: bounded})
}

func (c *checker) member(r *reader, o *openObject, name xml.Name) {
	open := c.innermost()
	renamed := open.member.Local != "" && open.member != name
	if renamed && c.dialect(r).gml1() {
		c.fault(r, r.here(), "a collection of GML 1.0 has one member name, but here %s follows %s", name.Local, open.member.Local)
	} else {
		open.member = name
	}
	open.hasGMLMember = open.hasGMLMember || name == gmlName("featureMember")
	c.memberUnderDTD(r, open, name)
	c.declaredMember(r, o.ownerRules, name)
}

func (c *checker) end(r *reader, o *openObject) {
	open := c.innermost()
	c.open = c.open[:len(c.open)-1]
	whole := o.collection.Feature
	addLate(&whole, o.feature.Properties)
	at := func(cause error) *Error {
		e := errorAt(o.position, r.s.Path(r.s.Depth())+"/"+r.s.Name.Raw, cause)
		e.FeatureID = whole.ID
		return e
	}
	d := c.dialect(r)
	open.reportVacancy(r)
	if problem := objectFault(o, d); problem != "" {
		r.warn(at(errors.New(problem)))
	}
	if open.lacksRequiredBounds(&whole, d) {
		r.warn(at(fmt.Errorf("a collection of %v must have boundedBy", d)))
	}
	own := extentOf(&whole)
	if o.collection.Bounds == nil { // its members could not be checked as they came
		own.merge(&open.extent)
	}
	if !covers(whole.Bounds, &own) {
		r.warn(at(errors.New("the bounds of the collection do not cover its geometries")))
	}
	if outer := c.innermost(); outer != nil {
		outer.extent.merge(&own)
	}
	c.complete(r, o.ownerRules, at)
}

// lacksRequiredBounds reports whether a collection has no boundedBy, though its type demands one.
func (o *checkedCollection) lacksRequiredBounds(whole *Feature, d Dialect) bool {
	hasBounds := o.bounded || whole.Bounds != nil || whole.NullBounds != ""
	if hasBounds || o.at.name == nil {
		return false
	}
	// RDF has no cardinality, and GML 3 made the bounds optional. WFS 2 is for GML 3, even if nothing else shows that.
	if d == Profile3 || d.gml3() || whole.Type.Space == wfs2Space {
		return false
	}
	if d != GML2 {
		return true
	}
	// In GML 2, a plain feature may hold others too. Only the type of GML's own collections has bounds.
	if o.declared != nil {
		return o.declared.find(gmlName("featureMember")) != nil || o.declared.open && o.hasGMLMember
	}
	return o.hasGMLMember || namedLikeFeatureCollection(whole.Type.Local)
}

func (c *checker) feature(r *reader, o *openObject, f *Feature) {
	c.shapesOf(r, f)
	c.primitive(r, o.at, f)
	c.fillMember()
	if problem := objectFault(o, c.dialect(r)); problem != "" {
		c.fault(r, o.at, "%s", problem)
	}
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
