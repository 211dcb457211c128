// This file says what each of GML's element and attribute names means to the reader.

package gml

import (
	"encoding/xml"
	"strings"
)

// A scanned name's Class holds a tag, an index into classes, and flags.
const (
	tagMask    = 0xFF
	classShift = 8

	isGML         = 1 << 16 // in a namespace of GML
	isBare        = 1 << 17 // in no namespace, but GML 1.0 or 2 has the name
	isMemberName  = 1 << 18
	isUpper       = 1 << 19
	isCollection  = 1 << 20 // named like one
	isDefaultApp  = 1 << 21
	isStripped    = 1 << 23 // in no namespace, and only GML 3 has the name, for a geometry or a part of one
	hasConvention = 1 << 22 // the index is into conventions
	isCompact     = 1 << 31 // it is one of compactForms

	// What a name shows about the document.
	showsGML      = 1 << 24
	showsGML2     = 1 << 25
	showsGML3     = 1 << 26
	showsGML32    = 1 << 27
	showsProfile1 = 1 << 28
	showsRDF      = 1 << 29
	showsNet      = 1 << 30 // the namespace that GML 2 and 3.1 share
	showsAll      = 0x7F << 24
)

// tag is the meaning of an element or attribute name to the reader.
type tag uint8

const (
	tagNone tag = iota
	tagGeometry

	// The parts of a geometry, from tagCoordinates to tagParts.
	tagCoordinates
	tagCoord
	tagPos
	tagPosList
	tagCorner
	tagExterior
	tagInterior
	tagParts

	tagPatch // or a segment

	// In the order that a feature has them.
	tagDescription
	tagName
	tagBoundedBy

	tagNull
	tagGeometryProperty
	tagMember
	tagFeature
	tagProperty
	tagGeometricProperty
	tagRDF
	tagException
	tagTruncated

	attrID
	attrAbout
	attrLooseID
	attrSRS
	attrDim
	attrCount
	attrHref
	attrResource
	attrNil
	attrTypeName
	attrDatatype
	attrParseType
	attrXSIType
	attrIgnored
)

// tagIn returns the tag in the Class of a scanned name.
func tagIn(meaning uint32) tag { return tag(meaning & tagMask) }

// isGeometry reports whether the element is a geometry, a patch or a segment.
func (t tag) isGeometry() bool { return t == tagGeometry || t == tagPatch }

// holdsPositions reports whether the element's text or ordinates are positions.
func (t tag) holdsPositions() bool { return t >= tagCoordinates && t <= tagCorner }

// isStandard reports whether the element is one of the three that a Feature has fields for.
func (t tag) isStandard() bool { return t >= tagDescription && t <= tagBoundedBy }

// isID and isLink tell attributes that GML and RDF spell differently.
func (t tag) isID() bool   { return t == attrID || t == attrAbout }
func (t tag) isLink() bool { return t == attrHref || t == attrResource }

func (t tag) isPart() bool { return t >= tagCoordinates && t <= tagParts }

// classify gives a name its form in memory and its meaning. The scanner calls it once for each distinct name.
func classify(name xml.Name, attribute bool) (xml.Name, uint32) {
	name.Space = strings.TrimSpace(name.Space)
	flags := spaceShows(name.Space)
	if flags != 0 {
		name.Space = Namespace
	}
	if attribute {
		flags |= attributeMeaning(name)
	} else {
		flags = elementMeaning(name, flags)
	}
	if tagIn(flags) == tagBoundedBy && flags&isBare == 0 {
		name.Space = Namespace
	}
	if name.Space == appSpace {
		name.Space, flags = "", flags|isDefaultApp|showsGML
	}
	if !attribute && flags&(isGML|tagMask) == 0 {
		flags = withConvention(name, flags)
	}
	return name, flags
}

// elementMeaning adds the tag of an element, and what its spelling suggests, to the flags of its namespace.
func elementMeaning(name xml.Name, flags uint32) uint32 {
	flags |= spellingShows(name.Local)
	switch {
	case flags&isGML != 0:
		meaning, old := gmlMeaning(name.Local)
		// Null does not count: servers of GML 2 write it for null.
		onlyInGML3 := !old && meaning != 0 && tagIn(meaning) != tagNull
		if onlyInGML3 || name.Local == "Dictionary" {
			flags |= showsGML3
		}
		return flags | meaning
	case name.Space == "":
		meaning, old := gmlMeaning(name.Local)
		if old {
			return flags | meaning | isBare
		}
		if t := tagIn(meaning); t.isGeometry() || t.isPart() {
			return flags | meaning | isBare | isStripped
		}
	case name.Space == compactSpace || name.Space == tinSpace:
		return flags | meaningIn33(name)
	case name == rdfName("RDF"):
		return flags | uint32(tagRDF) | showsRDF
	case isWFS(name.Space):
		return wfsMeaning(name.Local, flags)
	}
	return flags
}

const mapServerRoot = "msGMLOutput"

// spellingShows returns the flags that an element has by its local name alone.
func spellingShows(local string) (flags uint32) {
	if isCapitalised(local) {
		flags |= isUpper
	}
	if namedLikeMember(local) {
		flags |= isMemberName
	}
	ofEntries := local == "DefinitionCollection" // another name of gml:Dictionary, whose entries are properties
	namedLikeCollection := strings.HasSuffix(strings.ToLower(local), "collection") && !ofEntries
	if namedLikeCollection || local == mapServerRoot {
		flags |= isCollection
	}
	return flags
}

// withConvention adds what another standard says about an element that has no meaning in GML.
func withConvention(name xml.Name, flags uint32) uint32 {
	i := conventionIndex(name)
	if i < 0 {
		return flags
	}
	if conventions[i].part == faultPart {
		flags |= uint32(tagException)
	}
	return flags | hasConvention | uint32(i)<<classShift
}

func wfsMeaning(local string, flags uint32) uint32 {
	switch local {
	case "member", "additionalObjects", "additionalValues":
		return flags | uint32(tagMember) | isMemberName
	case "boundedBy":
		return flags | uint32(tagBoundedBy)
	case "truncatedResponse":
		return flags | uint32(tagTruncated)
	}
	if flags&isCollection != 0 {
		return flags | showsGML
	}
	return flags
}

// gmlMeaning returns the tag and class of one of GML's elements, and whether GML 1.0 or 2 has it.
// The class of a part is that of the geometry that it would be found in.
func gmlMeaning(local string) (meaning uint32, old bool) {
	of := func(t tag, name string) uint32 {
		return uint32(t) | uint32(max(0, classIndex(func(c *geometryClass) bool { return c.name == name })))<<classShift
	}
	if c := classNamed(local); c != nil {
		if c.shape.isPatchOrSegment() {
			return of(tagPatch, local), false
		}
		return of(tagGeometry, local), c.old
	}
	// GML 3 has a plural of each member property, which holds several.
	holdsParts := func(c *geometryClass) bool { return c.member != "" && (c.member == local || c.member+"s" == local) }
	if i := classIndex(holdsParts); i >= 0 {
		return of(tagParts, classes[i].name), classes[i].old && classes[i].member == local
	}
	switch local {
	case "coordinates":
		return of(tagCoordinates, "LineString"), true
	case "coord":
		return of(tagCoord, "LineString"), true
	case "pos":
		return of(tagPos, "LineString"), false
	case "posList":
		return of(tagPosList, "LineString"), false
	case "lowerCorner", "upperCorner":
		return of(tagCorner, "Envelope"), false
	case "outerBoundaryIs", "exterior":
		return of(tagExterior, "Polygon"), local != "exterior"
	case "innerBoundaryIs", "interior":
		return of(tagInterior, "Polygon"), local != "interior"
	case "name":
		return uint32(tagName), true
	case "description":
		return uint32(tagDescription), true
	case "boundedBy":
		return uint32(tagBoundedBy), true
	case "null", "Null":
		return uint32(tagNull), local == "null"
	case "featureMember", "featureMembers":
		return uint32(tagMember), local == "featureMember"
	case "Feature", "FeatureCollection":
		return uint32(tagFeature), true
	case "property":
		return uint32(tagProperty), true
	case "geometricProperty":
		return uint32(tagGeometricProperty), true
	}
	if _, in := geometryProperty(local); in != 0 {
		return uint32(tagGeometryProperty), in&^inGML3 != 0
	}
	return 0, false
}

func attributeMeaning(name xml.Name) uint32 {
	switch name.Space {
	case "", Namespace:
		switch name.Local {
		case "id":
			if name.Space == "" {
				return uint32(attrLooseID)
			}
			return uint32(attrID) | showsGML3
		case "fid", "gid":
			return uint32(attrID) | showsGML | showsGML2
		case "srsName":
			return uint32(attrSRS)
		case "srsDimension":
			return uint32(attrDim)
		case "count":
			return uint32(attrCount)
		case "typeName":
			return uint32(attrTypeName)
		}
	case xlinkSpace:
		switch name.Local {
		case "href":
			return uint32(attrHref)
		case "type":
			return uint32(attrIgnored)
		}
	case xsiSpace:
		switch name.Local {
		case "nil":
			return uint32(attrNil)
		case "type":
			return uint32(attrXSIType)
		}
		return uint32(attrIgnored)
	}
	if name.Space == "" || name.Space == rdfSpace {
		return rdfMeaning(name)
	}
	return 0
}

func rdfName(local string) xml.Name { return xml.Name{Space: rdfSpace, Local: local} }

// rdfMeaning returns the tag of an attribute in RDF's namespace or in none.
func rdfMeaning(name xml.Name) uint32 {
	var t tag
	switch name.Local {
	case "ID", "nodeID":
		t = attrID
	case "about":
		t = attrAbout
	case "resource":
		t = attrResource
	case "parseType":
		t = attrParseType
	case "datatype":
		if name.Space != "" {
			t = attrDatatype
		}
	}
	if name.Space == "" && t != tagNone {
		return uint32(t) | isBare
	}
	return uint32(t)
}

func isIDAttr(name xml.Name) bool {
	if name.Space == appSpace {
		return false
	}
	return tagIn(attributeMeaning(name)).isID()
}

// gmlElementTag returns what one of GML's elements means to the reader.
func gmlElementTag(local string) tag {
	meaning, _ := gmlMeaning(local)
	return tagIn(meaning)
}
