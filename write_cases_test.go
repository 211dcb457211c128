// This file holds what the writer's tables of cases share.

package gml_test

import (
	"encoding/xml"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

// writeCase is a value, and a part of what a dialect writes for it.
type writeCase struct {
	dialect gml.Dialect
	value   any
	want    string // in the document as terseOutput gives it, or after "error: " in the error
}

// checkWriting runs cases by their descriptions. The application's prefix is "a".
func checkWriting(t *testing.T, cases map[string]writeCase, opts ...gml.Option) {
	t.Helper()
	for why, c := range cases {
		data, err := gml.Marshal(c.value, append([]gml.Option{c.dialect, gml.Prefix("a", appNS)}, opts...)...)
		if fault, refused := strings.CutPrefix(c.want, "error: "); refused {
			assert.ErrorContains(t, err, fault, why)
		} else if assert.NoError(t, err, why) {
			assert.Contains(t, terseOutput(string(data)), c.want, why)
		}
	}
}

var outputClutter = regexp.MustCompile(` xmlns:\w+="[^"]*"| gml:id="_g\d+"`)

// terseOutput removes the declarations of namespaces, and the ids that the encoder made up.
func terseOutput(document string) string { return outputClutter.ReplaceAllString(document, "") }

func inGMLSpace(local string) xml.Name { return xml.Name{Space: gml.Namespace, Local: local} }

func gmlProp(local string, v gml.Value, attrs ...xml.Attr) gml.Property {
	return gml.Property{Name: inGMLSpace(local), Value: v, Attrs: attrs}
}

func appProp(local string, v gml.Value, attrs ...xml.Attr) gml.Property {
	return gml.Property{Name: app(local), Value: v, Attrs: attrs}
}

func bareAttr(local, value string) xml.Attr {
	return xml.Attr{Name: xml.Name{Local: local}, Value: value}
}

func thingWith(properties ...gml.Property) *gml.Feature {
	return &gml.Feature{Type: app("Thing"), Properties: properties}
}

func ofGMLType(local string, properties ...gml.Property) *gml.Feature {
	return &gml.Feature{Type: inGMLSpace(local), Properties: properties}
}

func pointIn(srs string) *gml.Point { return &gml.Point{SRSName: srs, Coords: gml.XY(1, 2)} }

func boxIn(srs string) *gml.Box { return &gml.Box{SRSName: srs, Coords: gml.XY(1, 2, 3, 4)} }

func ringIn(srs string) *gml.LinearRing {
	return &gml.LinearRing{SRSName: srs, Coords: gml.XY(0, 0, 1, 0, 1, 1, 0, 0)}
}

func gathered(members ...gml.Geometry) *gml.GeometryCollection {
	return &gml.GeometryCollection{Geometries: members}
}

const (
	britishGrid = "EPSG:27700"
	wfs1NS      = "http://www.opengis.net/wfs"
	wfs20NS     = "http://www.opengis.net/wfs/2.0"
	rdfSyntaxNS = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
)

var (
	textX      = gml.Text("x")
	pointValue = gml.GeometryValue(gml.NewPoint(1, 2))
	uomAttr    = bareAttr("uom", "m")
	titleAttr  = xml.Attr{Name: xml.Name{Space: "http://www.w3.org/1999/xlink", Local: "title"}, Value: "T"}
)
