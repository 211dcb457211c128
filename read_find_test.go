package gml_test

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

var (
	placed = own("g", aPoint)
	valued = own("n", "1")
)

func rdf(content string) string {
	return `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:gml="http://www.opengis.org/gml#" xmlns:a="` +
		appNS + `">` + content + `</rdf:RDF>`
}

func TestAChildIsAFeatureOnlyOnEnoughEvidence(t *testing.T) {
	checkReadings(t, []reading{
		// An id, with a capital or in first place.
		{v2(own("R", valued+own(`T fid="t"`, valued))), `<T#t n="1">`, ""},
		{v2(own("R", own(`t fid="t"`, valued))), `<t#t n="1">`, ""},
		{v2(own(`R gml:id="r"`, valued+own(`t fid="t"`, valued))), `<R#r n="1" t={ n="1" } @fid="t">`, ""},
		{v2(own("FeatureCollection", valued+own(`t fid="t"`, valued))), `<t#t n="1">`, "no member element"},
		// An id on what holds a geometry is that of a property.
		{v2(own(`R gml:id="r"`, own(`Geom fid="t"`, aPoint))), `<R#r Geom=Point(1,2) @fid="t">`, ""},
		{v2(own("R", el("featureMember", thing)+own(`geom fid="t"`, aPoint))), thingRead, ""},
		// A geometry property, with a capital, in first place, or after its like.
		{v2(own("R", valued+own("T", placed))), `<T g=Point(1,2)>`, ""},
		{v2(own("R", own("t", placed)+own("t", placed))), `<t g=Point(1,2)><t g=Point(1,2)>`, ""},
		{v2(own("FeatureCollection", nullBound+own("T", placed))), `<T g=Point(1,2)>`, "no member element"},
		{v2(own("R", valued+own("t", placed))), `<R n="1" t={ g=Point(1,2) }>`, ""},
		// A root with a geometry of its own is a feature.
		{v2(own("R", placed+valued+thing)), `<R g=Point(1,2) n="1" Thing={ g=Point(1,2) } @fid="t1">`, ""},
		{v2(own("R", el("location", aPoint)+el("edgeOf", "")+thing)), `<R location=Point(1,2) edgeOf="" Thing={ g=Point(1,2) } @fid="t1">`, ""},
		// Members make a collection of it.
		{v2(own("R/part", el("featureMember", thing)+placed)), thingRead + `<part g=Point(1,2)>`, ""},
		{`<FeatureCollection typeName="C"><Feature typeName="T"><name>x</name></Feature></FeatureCollection>`, `<T "x" "">`, "no member element"},
		{`<Feature typeName="T"><Part><n>1</n></Part></Feature>`, `<T Part={ n="1" }>`, ""},
		{rdf(own("FeatureCollection", own(`part rdf:ID="p" rdf:parseType="Resource"`, valued))), ``, "name of its own"},
	})
}

func TestOnlyMapServersOwnNestingMakesLayersAndFeatures(t *testing.T) {
	checkReadings(t, []reading{
		{v2(`<R gml:id="r"><n>1</n><x_layer><n>2</n></x_layer></R>`), `<R#r n="1" x_layer={ n="2" }>`, ""},
		{v2(`<R gml:id="r"><n>1</n><x_feature><n>2</n></x_feature></R>`), `<R#r n="1" x_feature={ n="2" }>`, ""},
		{v2(`<msGMLOutput><x_layer><x_feature/><scale>5</scale></x_layer></msGMLOutput>`), `<x_feature><x_layer scale="5">`, ""},
	})
}

func TestWhatIsNamedLikeAMemberMayBeAProperty(t *testing.T) {
	checkReadings(t, []reading{
		{v2(own(`Club gml:id="c"`, own("boardMember", "")+valued)), `<Club#c boardMember="" n="1">`, ""},
		{v2(own("Club", own(`boardMember xlink:href="#x"`, ""))), ``, "a member is a link"},
		{v2(own("ClubCollection", valued+own(`boardMember xlink:href="#x"`, ""))), ``, "a member is a link"},
		{v2(own("C/featureMember", thing)), thingRead, ""},
		{v2(el("observationMember", own("t", "text"))), `<t ="text">`, ""},
		{v2(`<wfs:member ` + wfs2 + `>` + thing + `</wfs:member>`), thingRead, ""},
		{rdf(own(`C/roadMember rdf:parseType="Collection"`, own(`T rdf:ID="a"`, "")+own(`T rdf:ID="b"`, ""))), `<T#a><T#b>`, ""},
		{rdf(own(`C/roadMember rdf:parseType="Resource"`, own("part", ""))), `<C roadMember={ part="" }>`, ""},
	})
}

func TestAMemberHoldsAFeatureOrALink(t *testing.T) {
	checkReadings(t, []reading{
		{v2(own("C", el(`featureMember xlink:href="#x"`, thing))), thingRead, "both a link and a feature"},
		{v2(own("C", el("featureMember", thing+thing))), thingRead + thingRead, "more than one feature"},
	})
	members := document(t, []byte(v2(own("C", el("featureMember", "")+el("featureMember", thing))))).Roots[0].Collection.Members
	assert.Len(t, members, 1, "a member with nothing in it is none")
	members = document(t, []byte(`<C><featureMember><T/></featureMember><roadMember><T/></roadMember></C>`)).Roots[0].Collection.Members
	assert.Equal(t, []xml.Name{{Space: gml.Namespace, Local: "featureMember"}, {Local: "roadMember"}}, []xml.Name{members[0].Name, members[1].Name})
}

func TestAnObjectWithNoMembersMayBeACollection(t *testing.T) {
	checkReadings(t, []reading{
		{v2(own(`C fid="c"`, nullBound)), ``, ""},
		{v2(own(`C fid="c"`, el("boundedBy/Box/coordinates", "0,0 1,1"))), ``, ""},
		{v2(own("C", "")), ``, ""},
		{v2(own(`T fid="t"`, "")), `<T#t>`, ""},
		{`<Feature typeName="T"/>`, `<T>`, ""},
		{v2(own("C", el("featureMember", own("Part", el("name", "a")+el("name", "b")+el("featureMember", thing))))), thingRead, ""},
	})
}

func TestASchemaSaysWhatAChildIs(t *testing.T) {
	schema := &gml.Schema{Types: []*gml.FeatureType{
		{Name: app("Base"), Collection: true},
		{Name: app("Shelf"), Base: app("Base")},
		{Name: app("book")},
		{Name: app("Room"), Properties: []*gml.PropertyType{
			{Name: app("Thing"), Max: 1},
			{Name: xml.Name{Space: "urn:other", Local: "n"}, Kind: gml.KindInt, Type: "int"},
			{Name: xml.Name{Local: "name"}, Kind: gml.KindInt, Type: "int"},
		}},
		{Name: xml.Name{Space: "urn:other", Local: "Hall"}, Collection: true},
	}}
	checkReadings(t, []reading{
		{v2(own(`Shelf fid="s"`, valued)), ``, ""},
		{v2(own("Room", "")), `<Room>`, ""},
		{v2(own(`Hall fid="h"`, valued)), `<Hall#h n="1">`, ""},
		{v2(own("R", valued+own("book", valued))), `<book n="1">`, ""},
		{v2(own(`Room gml:id="r"`, thing)), `<Room#r Thing={ g=Point(1,2) } @fid="t1">`, ""},
		{v2(own("Room", el("name", "x")+own("n", "y"))), `<Room "x" "" n="y">`, ""},
	}, schema)
}

func TestFeatureNamesMustMatchSomething(t *testing.T) {
	checkReadings(t, []reading{
		{v2(own("C", el("featureMember", own("T", valued)))), refused + "no element is named", ""},
		{v2(own(`C/T typeName="Road"`, placed)), refused + "no element is named", ""},
		{v2(`<wfs:FeatureCollection ` + wfs2 + ` numberReturned="2">` + own("Road", "") + `</wfs:FeatureCollection>`), "<Road>", ""},
	}, gml.FeatureNames("Road"))
}

func TestWorkersTellWhatTheyFound(t *testing.T) {
	filler := strings.Repeat(el("featureMember", own("T", "")), 30_000)
	checkReadings(t, []reading{{v2(own("C", el("featureMember", thing)+filler)), thingRead, ""}}, gml.FeatureNames("Thing"), gml.Workers(2))
}

func TestADoctypeOnGMLsOwnShowsADocumentToBeGML(t *testing.T) {
	checkReadings(t, []reading{
		{`<!DOCTYPE T SYSTEM "gmlgeometry.dtd"><T><n>1</n></T>`, `<T n="1">`, ""},
		{`<!DOCTYPE T [<!ENTITY % g SYSTEM "gmlgeometry.dtd">%g;]><T><n>1</n></T>`, `<T n="1">`, ""},
	})
}

func TestValidationSeesEveryFeatureWhateverTheWorkers(t *testing.T) {
	doc := long(el("featureMember", own(`Thing fid="t0"`, own("n", "x"))), 3000)
	faults := slices.Collect(gml.Validate(strings.NewReader(strings.Replace(doc, "<a:last>1</a:last>", "", 1)), gml.Workers(2)))
	assert.Contains(t, fmt.Sprint(faults), `"t0" is repeated`)
}
