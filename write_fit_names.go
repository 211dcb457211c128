// This file gives types, properties and members the names that they are written with: valid, distinct, and in
// a namespace that the dialect allows.

package gml

import (
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlwrite"
)

// knownName is how a name is written.
type knownName struct {
	local    string
	space    string
	asIs     *xmlwrite.Name // set if it is the application's and needs no change
	reserved bool           // in no namespace, Profile 2 would take it for GML's
}

func (k *knownName) written() xml.Name { return xml.Name{Space: k.space, Local: k.local} }

// knownName returns how a name is written, which is settled when it is first met. The siblings are the
// properties beside it, whose names a repaired one must not take.
func (e *Encoder) knownName(name xml.Name, siblings []Property) *knownName {
	if e.keepWFS && isWFS(name.Space) && xmlchar.IsNCName(name.Local) {
		return &knownName{local: name.Local, space: name.Space}
	}
	known, _ := e.known.Get(name)
	if known.local != "" {
		return known
	}
	known.local = name.Local
	known.space = e.fitSpace(name.Space)
	if isWFS(name.Space) {
		e.hint(lapseWFSName, "%v has no place here for WFS's %s, so it is written in the application's namespace", name.Local)
	}
	if e.opts.dialect == Profile1 { // a name is the value of typeName there, which may be any text
		return known
	}
	if !xmlchar.IsNCName(name.Local) {
		const mostSiblings = 1000 // keeps the time linear where every name is bad
		for _, p := range siblings[:min(len(siblings), mostSiblings)] {
			e.names.Reserve(p.Name.Local)
		}
	}
	known.local = e.names.Map(name.Local)
	if known.local != name.Local {
		e.repair("the name %q is written as %q, since XML forbids it or another has taken it", name.Local, known.local)
	}
	_, known.reserved = gmlMeaning(known.local)
	// How a name of GML or of no namespace is written depends on where it stands.
	ofApplication := name.Space != "" && name.Space != Namespace
	if ofApplication && known.written() == name {
		known.asIs = e.x.Name(name)
	}
	if e.fault != nil { // forget the name, so that the next feature with it is refused too
		once := *known
		*known = knownName{}
		return &once
	}
	return known
}

// fitSpace returns the namespace that a name keeps, or is moved to, wherever it stands.
func (e *Encoder) fitSpace(space string) string {
	if spaceShows(space) != 0 { // that of some version of GML
		return Namespace
	}
	switch space {
	case "http://www.w3.org/2000/xmlns/": // XML keeps it for declarations
		return e.app
	case wfsSpace, wfs2Space: // their schemas are fixed, and only containerOf knows what is in them
		return e.app
	}
	return space
}

// needsNamespace reports whether a type or a member in no namespace must be given the application's.
func (e *Encoder) needsNamespace(reserved bool) bool {
	switch e.opts.dialect {
	case Profile1: // it has no elements of the application
		return false
	case Profile2: // GML's elements are in no namespace too, and a DTD declares each name once
		return reserved
	}
	return true // an application schema has a target namespace, and RDF names everything by URI
}

// fitType returns the name that a type is written with.
func (e *Encoder) fitType(name xml.Name, otherwise string) xml.Name {
	name.Local = cmp.Or(name.Local, otherwise)
	known := e.knownName(name, nil)
	name = known.written()
	if name.Space == Namespace && !e.keepsGMLType(name.Local) {
		name.Space = ""
	} else if name.Space == Namespace && e.isUnofficial(name.Local) {
		e.hint(lapseUnofficial, unofficialName, "the element "+name.Local)
		name.Space = ""
	}
	// Feature and FeatureCollection are in gmlfeature.dtd, which Profile 2 does not use.
	reserved := known.reserved && !strings.HasPrefix(name.Local, "Feature")
	if name.Space == "" && e.needsNamespace(reserved) {
		name.Space = e.app
	}
	return name
}

// keepsGMLType reports whether the dialect can have an object of this type in GML's namespace.
func (e *Encoder) keepsGMLType(local string) bool {
	t := gmlElementTag(local)
	switch d := e.opts.dialect; {
	case d == Profile3: // gml.rdfs has the classes Feature and FeatureCollection
		return t == tagFeature
	case d.gml3():
		// GML 3 has many objects that the model has no type for, such as TimeInstant, and a segment or a
		// patch may be held as one. Any other name that the reader knows would not read back as an object.
		return t == tagNone || t == tagPatch || local == "FeatureCollection"
	}
	return false // GML 2's features are abstract, and the DTDs have no namespace
}

// isUnofficial reports whether GML 3 has no element of a name that the source has put in its namespace, or only an abstract one.
func (e *Encoder) isUnofficial(local string) bool {
	version := e.opts.dialect.official()
	return e.opts.dialect.gml3() && !version.HasElement(local) && !version.HasLocalElement(local)
}

// fitPropertyName returns the name that p is written with. Its siblings are as they were given, and
// those before it are fitted.
func (e *Encoder) fitPropertyName(p *Property, siblings, before []Property, h *holder) xml.Name {
	known := e.knownName(p.Name, siblings)
	name := known.written()
	switch name.Space {
	case "":
		takenForGML := e.opts.dialect == Profile2 && known.reserved
		if h.qualified || takenForGML {
			name.Space = h.space
		}
	case Namespace:
		if !e.keepsGML(&Property{Name: name, Value: p.Value, Attrs: p.Attrs}, before, h) {
			name.Space = h.space
		}
	}
	return name
}

// fitMember returns the name of a member's element.
func (e *Encoder) fitMember(name xml.Name, c *openCollection) xml.Name {
	if c.container.name.Space == wfs2Space { // its schema has no others
		if isAdditional(name) {
			return name
		}
		return xml.Name{Space: wfs2Space, Local: "member"}
	}
	d, usual := e.opts.dialect, gmlName("featureMember")
	switch {
	case name.Local == "" || name == usual || isWFS(name.Space):
		return usual
	case name.Space == Namespace:
		// Such of GML 3's objects as a Dictionary or a Bag have members of their own; its FeatureCollection has not.
		hasOwnMembers := d.gml3() && c.container.name.Space == Namespace && !c.container.closed
		if hasOwnMembers && namedLikeMember(name.Local) {
			return name
		}
		return usual
	case d != Profile1 && !namedLikeMember(name.Local): // in Profile 1 the element shows it, whatever its typeName
		e.repair("the member name %q is written as featureMember, since only a schema would show it to be one", name.Local)
		return usual
	}
	known := e.knownName(name, nil)
	name = known.written()
	if name.Space == "" && e.needsNamespace(known.reserved) {
		if name.Local == usual.Local {
			return usual
		}
		name.Space = e.app
	}
	return name
}
