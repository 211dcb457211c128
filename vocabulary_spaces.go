// This file holds the namespaces of GML and its neighbours, and what they show about a document.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/gml/gml/internal/official"
	"github.com/gml/gml/internal/xmlwrite"
)

const (
	gml1Space  = "http://www.opengis.org/gml#"
	gml32Space = "http://www.opengis.net/gml/3.2"
	wfsSpace   = "http://www.opengis.net/wfs"
	wfs2Space  = "http://www.opengis.net/wfs/2.0"
	rdfSpace   = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	xlinkSpace = "http://www.w3.org/1999/xlink"
	xsiSpace   = "http://www.w3.org/2001/XMLSchema-instance"
	xsdSpace   = "http://www.w3.org/2001/XMLSchema"
	xmlSpace   = "http://www.w3.org/XML/1998/namespace"
	appSpace   = "urn:x-gml:app#"
)

// gml1ExampleSpace is what the examples of GML 1.0 have for gml1Space, with "#" or without.
const gml1ExampleSpace = "http://www.opengis.org/gml/gml.rdf"

const officialSchemas = "http://schemas.opengis.net/"

// space returns the namespace that GML's elements are written in.
func (d Dialect) space() string {
	switch d {
	case Profile1, Profile2:
		return ""
	case Profile3:
		return gml1Space
	case GML32:
		return gml32Space
	}
	return Namespace
}

// spaceShows returns the flags of a namespace of GML, or 0.
func spaceShows(uri string) uint32 {
	switch uri {
	case Namespace:
		return isGML | showsGML | showsNet
	case gml32Space:
		return isGML | showsGML | showsGML32
	case gml1Space, gml1ExampleSpace, gml1ExampleSpace + "#":
		return isGML | showsGML
	case "http://www.opengis.org/gml": // as the text of GML 2.0 has it
		return isGML | showsGML | showsGML2
	}
	return 0
}

// builtIn reports whether a namespace has an official schema.
func builtIn(space string) bool { return space == Namespace || isWFS(space) }

func isWFS(space string) bool { return space == wfsSpace || space == wfs2Space }

// likeSpace reports whether two namespaces may be the same: a DTD has none, and RDF adds "#".
func likeSpace(a, b string) bool {
	return a == "" || b == "" || strings.TrimRight(a, "#/") == strings.TrimRight(b, "#/")
}

// canonical returns a name with the namespace that it has in memory.
func canonical(name xml.Name) xml.Name {
	if spaceShows(name.Space) != 0 {
		name.Space = Namespace
	} else if name.Space == appSpace {
		name.Space = ""
	}
	return name
}

// preferUsual gives the namespaces of the standards their usual prefixes.
func preferUsual(x *xmlwrite.Writer, d Dialect) {
	wfs := wfsSpace
	if d == GML32 {
		wfs = wfs2Space
	}
	x.Prefer("gml", cmp.Or(d.space(), gml1Space))
	x.Prefer("xlink", xlinkSpace)
	x.Prefer("xsi", xsiSpace)
	x.Prefer("rdf", rdfSpace)
	x.Prefer("xsd", xsdSpace)
	x.Prefer("wfs", wfs)
}

// dialectShown returns the dialect of a document whose names have the given flags.
func dialectShown(seen uint32) Dialect {
	switch {
	case seen&showsRDF != 0:
		return Profile3
	case seen&showsProfile1 != 0:
		return Profile1
	case seen&showsGML32 != 0:
		return GML32
	case seen&showsGML3 != 0:
		return GML31
	case seen&(showsNet|showsGML2) != 0:
		return GML2
	}
	return Profile2
}

// official returns the version whose schema a dialect is written for. GML 1.0 has none, and gets that of GML 2.
func (d Dialect) official() official.Version {
	switch d {
	case GML31:
		return official.GML31
	case GML32:
		return official.GML32
	}
	return official.GML2
}

// isMetadataSpace reports whether a namespace is one of ISO 19139's, which the schema of GML 3.2 imports.
func isMetadataSpace(space string) bool {
	local, is := strings.CutPrefix(space, "http://www.isotc211.org/2005/")
	return is && slices.Contains([]string{"gmd", "gco", "gsr", "gss", "gts"}, local)
}

// These attributes say what a property's value is.
var (
	xsiType   = xml.Name{Space: xsiSpace, Local: "type"}
	xsiNil    = xml.Name{Space: xsiSpace, Local: "nil"}
	xlinkHref = xml.Name{Space: xlinkSpace, Local: "href"}
)

// expandedName spells a name with its namespace, for the value of an attribute that has no prefixes in scope.
func expandedName(name xml.Name) string { return "{" + name.Space + "}" + name.Local }

// parseExpandedName is the reverse of expandedName.
func parseExpandedName(text string) (_ xml.Name, is bool) {
	end := strings.LastIndexByte(text, '}')
	if end < 0 || text[0] != '{' {
		return xml.Name{}, false
	}
	return xml.Name{Space: text[1:end], Local: text[end+1:]}, true
}

// unknownSRS is the OGC's name for a missing value, which stands where GML 1.0 requires an SRS and none is known.
const unknownSRS = "urn:ogc:def:nil:OGC::unknown"
