// This file lists the points at which validation looks into the reader.

package gml

import "encoding/xml"

// observer is told of each part of a document as it is read, while its place is known. With an observer, a bad
// geometry or value is a warning and reading goes on, and there are no workers.
//
// It is given copies of drafts, properties and features' states. Whatever an interface is given lives on the
// heap, and the originals would then do so in every decoder.
type observer interface {
	// id, name and link are called at the start tag that has the attribute. A name is an id that need not be unique.
	id(r *reader, id string)
	name(name string)
	link(r *reader, href string)
	// identifier is called for the id of a feature in Profile 1, which is unique only within its collection.
	identifier(r *reader, id string)
	// broken says that the reader has reported a fault which leaves what it is reading incomplete.
	broken(at place)

	// root is called at the start tag of the document's root.
	root(r *reader)
	geometry(r *reader, d *draft, g Geometry)
	// parts is called for a member or a boundary of a geometry of class c that is no link, with what it holds.
	parts(r *reader, at place, c *geometryClass, held []Geometry)
	// bounds is called for a boundedBy, with the number of its children and what they gave.
	bounds(r *reader, at place, children int, v Value)
	property(r *reader, at place, p *Property, o ownerRules, isObject bool)
	// takesAnyText reports whether property need not be called for the current element, if that is only text and undeclared.
	takesAnyText(r *reader) bool
	// complete is called once all properties of a nested element have been read.
	complete(r *reader, o ownerRules, at func(error) *Error)
	// unknownType is called for an object that the schema does not declare.
	unknownType(r *reader, o *openObject)
	feature(r *reader, o *openObject, f *Feature)

	// begin, member and end follow a collection.
	begin(o *openObject)
	member(r *reader, o *openObject, name xml.Name)
	end(r *reader, o *openObject)
}

func (r *reader) noteID(id string) {
	if r.check != nil {
		r.check.id(r, id)
	}
}

func (r *reader) noteIdentifier(id string) {
	if r.check != nil {
		r.check.identifier(r, id)
	}
}

func (r *reader) noteName(name string) {
	if r.check != nil {
		r.check.name(name)
	}
}

func (r *reader) noteLink(href string) {
	if r.check != nil {
		r.check.link(r, href)
	}
}
