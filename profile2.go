// This file holds what is particular to Profile 2. It has the application's own elements and GML's in no
// namespace, under a DTD.

package gml

import (
	"path"
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xmlwrite"
)

const (
	geometryDTD = officialSchemas + "gml/1.0.0/gmlgeometry.dtd"
	featureDTD  = officialSchemas + "gml/1.0.0/gmlfeature.dtd"
)

func isOfficialDTD(system string) bool {
	name := strings.ToLower(path.Base(system))
	return name == path.Base(geometryDTD) || name == path.Base(featureDTD)
}

// doctype notes a document type that builds on GML's.
func (r *reader) doctype(d *xmlscan.Doctype) {
	if isOfficialDTD(d.System) || slices.ContainsFunc(d.Subset.Unread, isOfficialDTD) {
		r.seen |= showsGML
	}
}

// doctype returns the document type declaration of Profile 1 or 2, if there is a DTD to name.
func (e *Encoder) doctype(root *xmlwrite.Name, geometry bool) string {
	system := e.opts.schemaLocation
	switch {
	case geometry && (system == "" || e.opts.dialect == Profile1):
		system = geometryDTD
	case e.opts.dialect == Profile1:
		system = featureDTD
	case system == "":
		return ""
	}
	system = strings.Map(func(r rune) rune { return max(r, ' ') }, strings.ToValidUTF8(system, "_"))
	return "<!DOCTYPE " + root.String() + ` SYSTEM "` + strings.NewReplacer(`"`, "%22", " ", "%20", "#", "%23").Replace(system) + "\">\n"
}
