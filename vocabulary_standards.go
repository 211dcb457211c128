// This file holds what we know of the standards that GML travels in: their envelopes, and the SRS and the
// dimension that they imply. An envelope that is not listed is found by its shape; see read_wrappers.go.

package gml

import (
	"encoding/xml"
	"slices"
	"strings"
)

// standardRole is what an element of another standard is to a reader of features.
type standardRole uint8

const (
	anyPart       standardRole = iota // its shape decides
	envelopePart                      // features may lie anywhere below it
	holderPart                        // its children are features, whatever they hold
	entryPart                         // in an envelope, a feature even with no geometry
	asidePart                         // no feature is in it, even if it has geometry
	srsPart                           // a header that names the SRS of the features that follow
	wholePart                         // one feature, even if it holds members
	faultPart                         // a report of failure, in place of features
	outcomePart                       // the result of a transaction, which may be a failure
	unrelatedPart                     // a document that only mentions GML
)

// convention is what a standard says about some of its elements.
type convention struct {
	spaces string // each the start of a namespace, or "-" for none
	names  string // local names, "*Ending" for any that end so, or "*" for all
	part   standardRole
	what   string // of an unrelatedPart: what the document is
	srs    string // of the geometries within that name none
	dim    int    // of a posList within that states none
}

const (
	soapSpaces = "http://schemas.xmlsoap.org/soap/envelope http://www.w3.org/2003/05/soap-envelope"
	ogcSpace   = "http://www.opengis.net/"
	nasSpace   = "http://www.adv-online.de/namespaces/adv/gid/"
	bagSpace   = "http://www.kadaster.nl/schemas/"
	wmoSpace   = "http://def.wmo.int/collect/"
	atomSpace  = "http://www.w3.org/2005/Atom"
	// NAS has a copy of WFS 1.0 in a namespace of its own.
	transactionSpaces = wfsSpace + " " + nasSpace + "wfs"
)

// conventions is searched from the top, once for each distinct name.
var conventions = [...]convention{
	{spaces: soapSpaces, names: "Envelope Body", part: envelopePart},
	{spaces: soapSpaces, names: "Header", part: asidePart},
	{spaces: soapSpaces, names: "Fault", part: faultPart},

	{spaces: ogcSpace + " -", names: "ServiceExceptionReport ExceptionReport WFS_Exception", part: faultPart},
	{spaces: ogcSpace, names: "*Capabilities", part: unrelatedPart, what: "a server's capabilities; ask it for features"},
	{spaces: "-", names: "*_Capabilities", part: unrelatedPart, what: "a server's capabilities; ask it for features"},
	{spaces: xsdSpace, names: "schema", part: unrelatedPart, what: "an XML Schema; read it with ReadSchema (gml schema)"},

	{spaces: transactionSpaces, names: "Transaction Replace", part: envelopePart},
	{spaces: transactionSpaces, names: "Insert", part: holderPart},
	{spaces: transactionSpaces, names: "Update Delete Native", part: asidePart},
	{spaces: wfsSpace, names: "WFS_TransactionResponse TransactionResponse", part: outcomePart},
	{spaces: wfs2Space, names: "Tuple", part: wholePart},
	{spaces: ogcSpace + "ogc " + ogcSpace + "fes", names: "Filter", part: asidePart},

	{spaces: ogcSpace + "wps", names: "ExecuteResponse Result ProcessOutputs Output Data ComplexData", part: envelopePart},
	{spaces: ogcSpace + "wps", names: "DataInputs", part: asidePart}, // the request, repeated
	{spaces: ogcSpace + "sos", names: "*Response InsertObservation", part: envelopePart},
	{spaces: ogcSpace + "sos", names: "observationData observation", part: holderPart},

	{spaces: atomSpace, names: "feed", part: envelopePart},
	{spaces: atomSpace, names: "entry", part: entryPart},
	{spaces: "-", names: "rss channel", part: envelopePart},
	{spaces: "-", names: "item", part: entryPart},
	{spaces: "http://www.georss.org/georss", names: "where", srs: "urn:ogc:def:crs:EPSG::4326"},

	{spaces: nasSpace, names: "koordinatenangaben", part: srsPart},
	{spaces: bagSpace, names: "bagStand standBestand stand *-Deelbestand-LVC antwoord producten Mutatie-product", part: envelopePart},
	{spaces: bagSpace, names: "bagObject LVC-product Nieuw Origineel Wijziging", part: holderPart},
	{spaces: "http://www.isotc211.org/ http://standards.iso.org/iso/", names: "MD_Metadata MI_Metadata", part: asidePart},
	{spaces: ogcSpace + "cat/csw", names: "SearchResults", part: holderPart},
	{spaces: ogcSpace + "cat/csw", names: "GetRecordsResponse", part: envelopePart},
	{spaces: "http://icao.int/iwxxm", names: "*SIGMET AIRMET METAR SPECI TAF *Advisory", part: wholePart},
	{spaces: wmoSpace, names: "MeteorologicalBulletin", part: envelopePart},
	{spaces: wmoSpace, names: "meteorologicalInformation", part: holderPart},

	{spaces: Namespace + " -", names: "TopoPoint TopoCurve TopoSurface TopoVolume", part: wholePart},

	{spaces: ogcSpace + "citygml/ http://www.citygml.org/citygml/", names: "*", dim: 3},
}

// conventionIndex returns the entry of conventions for a name, or -1.
func conventionIndex(name xml.Name) int {
	inSpace := func(start string) bool {
		if start == "-" {
			return name.Space == ""
		}
		return strings.HasPrefix(name.Space, start)
	}
	isNamed := func(pattern string) bool {
		if ending, isPattern := strings.CutPrefix(pattern, "*"); isPattern {
			return strings.HasSuffix(name.Local, ending)
		}
		return name.Local == pattern
	}
	return slices.IndexFunc(conventions[:], func(c convention) bool {
		return hasWord(c.spaces, inSpace) && hasWord(c.names, isNamed)
	})
}

func hasWord(words string, matches func(string) bool) bool {
	for word := range strings.FieldsSeq(words) {
		if matches(word) {
			return true
		}
	}
	return false
}

// conventionIn returns the convention in the Class of a scanned name. For most names it says nothing.
func conventionIn(meaning uint32) *convention {
	if meaning&hasConvention == 0 {
		return &noConvention
	}
	return &conventions[meaning>>classShift&0xFF]
}

var noConvention convention
