package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// compactForm returns an element of GML 3.3, whose name may be followed by attributes.
func compactForm(name, content string) string {
	space := "http://www.opengis.net/gml/3.3/ce"
	if strings.Contains(name, "Patch") || name == "TriangulatedSurface" {
		space = "http://www.opengis.net/gml/3.3/tin"
	}
	return `<c:` + name + ` xmlns:c="` + space + `">` + content + `</c:` + strings.Fields(name)[0] + `>`
}

func TestCompactFormsReadAsTheOrdinaryOnes(t *testing.T) {
	list := func(numbers string) string { return el("posList", numbers) }
	polygon := func(attrs, numbers string) string {
		return el("Polygon"+attrs+"/exterior/LinearRing", list(numbers))
	}
	const inDegrees = ` gml:id="p" srsName="` + latLon + `"`
	const link = `<gml:pointProperty xlink:href="#x"/>`
	pairs := map[string]string{
		compactForm("SimplePolygon"+inDegrees, list("1 2 5 2 5 6")):                                                polygon(inDegrees, "1 2 5 2 5 6 1 2"),
		compactForm("SimplePolygon", el("name", "N")+list("0 0 1 0 1 1 0 0")):                                      el("Polygon", el("name", "N")+boundary),
		compactForm("SimplePolygon", ""):                                                                           el("Polygon", ""),
		compactForm("SimpleRectangle", list("0 0 2 0 2 1 0 1")):                                                    polygon("", "0 0 2 0 2 1 0 1 0 0"),
		compactForm(`SimpleTriangle srsDimension="3"`, list("0 0 7 1 0 7 1 1 8")):                                  polygon(` srsDimension="3"`, "0 0 7 1 0 7 1 1 8 0 0 7"),
		compactForm("SimpleTriangle", el("pos", "0 0")+el("pos", "1 0")+link):                                      el("Polygon/exterior/LinearRing", el("pos", "0 0")+el("pos", "1 0")+link+el("pos", "0 0")),
		compactForm("SimpleMultiPoint", list("1 2 3 4")):                                                           el("MultiPoint/pointMembers", el("Point/pos", "1 2")+el("Point/pos", "3 4")),
		el("MultiSurface/surfaceMember", compactForm("SimpleTriangle", list("0 0 1 0 1 1"))):                       el("MultiSurface/surfaceMember", face),
		compactForm("TriangulatedSurface", el("patches", compactForm("SimpleTrianglePatch", list("0 0 1 0 1 1")))): el("TriangulatedSurface/patches/Triangle", boundary),
	}
	centre := el("pos", "1 2") + el(`radius uom="m"`, "3")
	angles := func(start, end string) string {
		return el(`startAngle uom="deg"`, start) + el(`endAngle uom="deg"`, end)
	}
	bulge := el("bulge", "1") + el("normal", "-1")
	own := strings.NewReplacer("gml:radius", "c:radius", "gml:start", "c:start", "gml:end", "c:end", "gml:bulge", "c:bulge", "gml:normal", "c:normal")
	for kind, content := range map[string]string{
		"Arc": list("0 0 1 1 2 0"), "Circle": list("0 0 1 1 2 0"), "ArcString": list("0 0 1 1 2 0 3 -1 4 0"),
		"ArcByBulge": list("0 0 2 0") + bulge, "ArcStringByBulge": list("0 0 2 0") + bulge, "ArcByCenterPoint": centre + angles("10", "80"),
	} {
		pairs[compactForm("Simple"+kind+inDegrees+` numArc="1"`, own.Replace(content))] = curve(inDegrees, el(kind, content))
	}
	pairs[compactForm("SimpleCircleByCenterPoint", own.Replace(centre+angles("0", "360")))] = curve("", el("CircleByCenterPoint", centre))
	pairs[compactForm("SimpleCircleByCenterPoint", own.Replace(centre+angles("360", "0")))] = curve("", el("ArcByCenterPoint", centre+angles("360", "0")))

	for compact, ordinary := range pairs {
		read := func(g string) []*gml.Feature {
			return mustRead(t, v32(`<a:Plot gml:id="f"><a:shape>`+g+`</a:shape></a:Plot>`), gml.Strict())
		}
		got, want := read(compact)[0].Geometry(), read(ordinary)[0].Geometry()
		require.Equal(t, showGeometry(want), showGeometry(got), compact)
		assert.Equal(t, string(marshal(t, want, gml.GML32)), string(marshal(t, got, gml.GML32)))
		assert.Equal(t, showGeometry(want), showGeometry(geometry(t, v32(compact))), "as the root")
	}
}

func TestCompactFormsWithWrongCountsAreRefused(t *testing.T) {
	for want, doc := range map[string]string{
		"SimplePolygon has too few positions: 2": compactForm("SimplePolygon", el("posList", "0 0 1 1")),
		"SimplePolygon has 2 corners":            compactForm("SimplePolygon", el("posList", "0 0 1 1 0 0")),
		"SimpleTriangle has 4 corners":           compactForm("SimpleTriangle", el("posList", "0 0 1 0 1 1 0 1")),
		"cannot stand in a SimplePolygon":        compactForm("SimplePolygon", boundary),
		"cannot refer to a point":                compactForm("SimpleMultiPoint", `<gml:pointProperty xlink:href="#x"/>`),
	} {
		requirePlaced(t, read(v32(doc)).err, want)
	}
	many := v32(compactForm("SimpleMultiPoint", el("posList", strings.Repeat("1 2 ", 50))))
	assert.ErrorAs(t, read(many, gml.Limits{Values: 20}).err, new(*gml.LimitError))
}
