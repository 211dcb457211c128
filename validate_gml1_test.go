// This file tests the rules that are particular to GML 1.0 and 2.

package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

const box1 = `<boundedBy><Box srsName="s"><coordinates>0,0 9,9</coordinates></Box></boundedBy>`

// profile1 returns a collection of Profile 1 with the given members.
func profile1(members ...string) string {
	doc := `<FeatureCollection typeName="C" identifier="1">` + box1
	for _, m := range members {
		doc += `<featureMember typeName="m">` + m + `</featureMember>`
	}
	return doc + `</FeatureCollection>`
}

func TestAnIdentifierIsUniqueWithinItsCollectionOnly(t *testing.T) {
	const road = `<Feature typeName="Road" identifier="1"/>`
	apart := profile1(profile1(road), strings.Replace(profile1(road), `"1"`, `"2"`, 1))
	together := profile1(road, road)
	assertVerdicts(t, []verdict{{apart, ""}, {together, `"1" is repeated in its collection`}})

	kept := string(marshal(t, document(t, []byte(apart)), gml.Profile1, gml.Strict()))
	assert.Equal(t, 4, strings.Count(kept, `identifier="1"`))
	renamed := string(marshal(t, document(t, []byte(together)), gml.Profile1))
	assert.Equal(t, 2, strings.Count(renamed, `identifier="1"`))
	assert.Empty(t, faults(renamed))
	assert.Equal(t, 1, strings.Count(string(marshal(t, document(t, []byte(apart)), gml.Profile2)), `ID="1"`))
}

func TestAGeometryOfGML1HasWhatItsDTDAndTextRequire(t *testing.T) {
	const point, ring = `<Point><coordinates>1,2</coordinates></Point>`, `<LinearRing><coordinates>0,0 1,0 1,1 0,0</coordinates></LinearRing>`
	rdf := func(content string) string {
		return `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:gml="http://www.opengis.org/gml#">` + content + `</rdf:RDF>`
	}
	assertVerdicts(t, []verdict{
		{`<Point srsName="s"/>`, "must have positions"},
		{`<LineString srsName="s"><coordinates/></LineString>`, "must have positions"},
		{`<LineString srsName="s"><coordinates>0,0 1,1</coordinates><coordinates>2,2</coordinates></LineString>`, "one coordinates"},
		{`<MultiPoint srsName="s"/>`, "must have a member"},
		{`<MultiPoint srsName="s"><pointMember/></MultiPoint>`, "must hold a geometry"},
		{`<MultiPoint srsName="s"><pointMember>` + point + point + `</pointMember></MultiPoint>`, "more than one geometry"},
		{`<GeometryCollection srsName="s"><geometryMember>` + ring + `</geometryMember></GeometryCollection>`, "cannot hold a LinearRing"},
		{`<Polygon srsName="s"/>`, "must have an outer boundary"},
		{`<Point srsName="s"><name>n</name><coordinates>1,2</coordinates></Point>`, "has no name"},
		{point, "must have an srsName"},
		{ring, ""},
		{declare(ring, `srsName="s"`), "has no srsName"},
		{profile1(`<Feature typeName="F"><geometricProperty typeName="g">` + point + `</geometricProperty></Feature>`), ""},
		{rdf(`<gml:Point gml:srsName="s"><gml:coordinates>1,2</gml:coordinates></gml:Point>`), ""},
		{rdf(`<gml:Point><gml:coordinates>1,2</gml:coordinates></gml:Point>`), "must have an srsName"},
		{rdf(`<gml:MultiPoint gml:srsName="s"/>`), "must have a member"},
	})
	assert.Empty(t, faults(point, gml.DefaultSRS("s")))
}

func TestProfile1HasOnlyTheElementsOfItsDTD(t *testing.T) {
	feature := func(content string) string { return profile1(`<Feature typeName="F">` + content + `</Feature>`) }
	assertVerdicts(t, []verdict{
		{feature(`<colour>red</colour>`), "has no colour"},
		{feature(`<property typeName="p"><name>n</name></property>`), "only text"},
		{feature(`<geometricProperty typeName="g"/>`), "must hold one geometry"},
		{feature(`<boundedBy/>`), "must hold one Box"},
		{feature(`<name>a</name><name>b</name>`), "only once"},
		{feature(box1 + `<featureMember typeName="m"><Feature typeName="F"/></featureMember>`), "has no members"},
		{profile1(`<Road/>`), "with a typeName"},
		{strings.Replace(profile1(), "0,0 9,9", "", 1), "Box must have positions"},
		{profile1(""), "must hold a feature"},
	})
}

func TestAGeometryOfGML2HasWhatItsSchemaRequires(t *testing.T) {
	const multi = `MultiGeometry srsName="s"`
	xy := el("coord", el("X", "1")+el("Y", "2"))
	line := el("LineString", xy+xy)
	assertVerdicts(t, []verdict{
		{v2(aPoint), ""},
		{v2(el("Point", "")), "must have positions"},
		{v2(el("LineString", xy+el("coordinates", "3,4"))), "one coordinates"},
		{v2(el("Point/coord", el("Y", "1")+el("X", "2"))), "in that order"},
		{v2(el("MultiPoint/pointMember", aPoint)), "must have an srsName"},
		{v2(el(multi+"/geometryMember/MultiPoint/pointMember", aPoint)), "MultiPoint of GML 2 must have an srsName"},
		{v2(el(multi, "")), "must have a member"},
		{v2(el(multi, el("pointMember", aPoint)+el("lineStringMember", line)+el("geometryMember", ""))), ""},
		{v2(el(multi+"/pointMember", line)), "cannot hold a LineString"},
		{v2(el(`GeometryCollection srsName="s"/geometryMember`, aPoint)), "is called MultiGeometry"},
		{v2(el(`Polygon srsName="s"/outerBoundaryIs/LinearRing srsName="s"/coordinates`, "0,0 1,0 1,1 0,0")), ""},
		{thing2(el("location", "")), ""},
		{thing2(el("location", aPoint+aPoint)), "must hold one geometry"},
		{thing2(el("boundedBy", aPoint)), "allows only a Box"},
		{thing2(el("boundedBy/null", "none")), "must be one of"},
		{v32(el("MultiPoint", "")), ""},
	})
}

func TestTheRulesOfGML2DoNotHoldWhereSomethingSpeaksForGML3(t *testing.T) {
	response := func(attrs string) string {
		return v2(`<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" ` + attrs + `/>`)
	}
	located := `MultiPoint xsi:schemaLocation="http://www.opengis.net/gml http://schemas.opengis.net/gml/3.1.1/base/gml.xsd"`
	assertVerdicts(t, []verdict{
		{response(""), "must have boundedBy"},
		{response(`numberOfFeatures="0"`), ""},
		{v2("<gml:" + located + "/>"), ""},
	})
	assert.Empty(t, faults(v2(el("MultiPoint", "")), &gml.Schema{Dialect: gml.GML31}))
}

func TestOnlyGMLsTypeOfCollectionNeedsBounds(t *testing.T) {
	assertVerdicts(t, []verdict{
		{v2(own("Packet", el("featureMember", `<a:Thing fid="t"/>`))), "must have boundedBy"},
		{v2(own("Packet/packetMember", `<a:Thing fid="t"/>`)), ""},
	})
}
