// This file tests that Profile 3 is read as a graph, however it is spelt.

package gml_test

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
	"github.com/gml/gml/internal/xmlscan"
)

const (
	rdfNS   = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	gml1NS  = "http://www.opengis.org/gml#"
	atPoint = `<gml:location>` + aPoint + `</gml:location>`
)

func node(attrs, content string) string {
	return "<rdf:Description " + attrs + ">" + content + "</rdf:Description>"
}

func typed(class string) string      { return `<rdf:type rdf:resource="` + class + `"/>` }
func well(id, content string) string { return own(`Well rdf:ID="`+id+`"`, content) }

func TestEverySpellingOfAGraphGivesItsFeatures(t *testing.T) {
	const coordinates = "<gml:coordinates>1,2</gml:coordinates>"
	for _, content := range []string{
		well("w", valued+atPoint),
		`<a:Well ID="w" a:n="1">` + el(`location/Point gml:coordinates="1,2"`, "") + `</a:Well>`,
		well("w", valued+`<gml:location gml:coordinates="1,2"/>`),
		well("w", valued+`<gml:location rdf:type="`+gml1NS+`Point" gml:coordinates="1,2"/>`),
		well("w", valued+el(`location rdf:parseType="Resource"`, coordinates)),
		well("w", valued+el(`location rdf:parseType="Resource"`, coordinates+typed(gml1NS+"Geometry")+typed(gml1NS+"Point"))),
		el(`Point rdf:nodeID="p"`, coordinates) + well("w", valued+`<gml:location rdf:nodeID="p"/>`),
		well("w", valued) + node(`rdf:about="#w"`, valued+atPoint),
		node(`rdf:about="#w" rdf:type="`+appNS+`Well"`, `<x:appn xmlns:x="http://example.com/">1</x:appn>`+atPoint),
		`<a:Well rdf:about="file:///data/wells.rdf#w" rdf:type="` + gml1NS + `Feature">` + valued + atPoint + `</a:Well>`,
		node(`rdf:about="#w" xml:lang="en"`, typed(appNS+"Well")+valued+atPoint),
		own(`City/member rdf:resource="#w"`, "") + well("w", valued+atPoint),
		own("City", "<gml:featureMember><rdf:Bag><rdf:li>"+well("w", valued+atPoint)+"</rdf:li></rdf:Bag></gml:featureMember>"),
		"<rdf:Seq><rdf:li>" + well("w", valued+atPoint) + "</rdf:li></rdf:Seq>",
	} {
		got := read(rdf(content), gml.Strict())
		require.NoError(t, got.err, content)
		assert.Equal(t, `<Well#w n="1" location=Point(1,2)>`, show(got.features...), content)
		assert.Equal(t, app("Well"), got.features[0].Type, content)
		assert.Empty(t, got.warnings, content)
	}
}

func TestTheValuesOfAGraph(t *testing.T) {
	const integer = ` rdf:datatype="http://www.w3.org/2001/XMLSchema#integer"`
	of := func(properties string) string { return rdf(own(`T rdf:nodeID="t"`, properties)) }
	list := func(first, rest string) string {
		return ` rdf:parseType="Resource">` + first + "<rdf:rest" + rest + "</rdf:rest>"
	}
	end := ` rdf:resource="` + rdfNS + `nil">`
	checkReadings(t, []reading{
		{of(`<a:n` + integer + `>7</a:n><a:s xml:lang="de">a &amp; b</a:s><a:s>c</a:s><a:s>c</a:s>`), `<T n="7":integer s="a & b" @lang="de" s="c">`, ""},
		{of(own("n", node("", `<a:uom>m</a:uom><rdf:value>3</rdf:value>`))), `<T n="3" @uom="m">`, ""},
		{of(own(`n rdf:parseType="Resource"`, `<x:nil xmlns:x="http://www.w3.org/2001/XMLSchema-instance">true</x:nil>`)), `<T n=nil>`, ""},
		{of(own("at", node(`a:town="Ely"`, "")) + `<a:to a:town="Ely"/>`), `<T at={ town="Ely" } to={ town="Ely" }>`, ""},
		{of(`<a:see rdf:resource="http://example.org/x" a:title="X"/>`), `<T see=->http://example.org/x @title="X">`, ""},
		{of(own("tag", `<rdf:Seq rdf:_10="c"><rdf:_2>b</rdf:_2><rdf:li>a</rdf:li></rdf:Seq>`)), `<T tag="a" tag="b" tag="c">`, ""},
		{of(own("tag", `<rdf:Bag a:by="me"><rdf:li>a</rdf:li></rdf:Bag>`)), `<T tag=<Bag by="me" _1="a">>`, ""},
		{of("<a:n" + list("<rdf:first>1</rdf:first>", list("<rdf:first>2</rdf:first>", end)) + "</a:n>"), `<T n="1" n="2">`, ""},
		{of(own(`part rdf:parseType="Collection"`, own("P", valued)+own("P", "")) + `<a:none rdf:parseType="Collection"/>`), `<T part=<P n="1"><P> none="">`, ""},
		{of(own(`note rdf:parseType="Literal"`, "a <a:b>c</a:b>")), `<T note={ ="a " b="c" }>`, ""},
		{of(`<a:note rdf:datatype="` + rdfNS + `XMLLiteral">&lt;b></a:note>`), `<T note="<b>">`, ""},
		{of(typed(appNS + "Also")), `<Also type=->` + appNS + `T>`, ""},
		{of(own(`n rdf:ID="s"`, "1")), `<T n="1">`, "name of its own"},
		{rdf(own(`T/next/road`, "")), `<T next=<road>>`, ""},
	})
}

func TestThePartsOfAGeometryComeInAnyOrder(t *testing.T) {
	ring := func(id, positions string) string { return el(`LinearRing rdf:nodeID="`+id+`"/coordinates`, positions) }
	point := func(position string) string { return el("Point/coordinates", position) }
	srs := el("srsName", latLon)
	box := el("boundedBy/Box", el("coordinates", "0,0 9,9")+srs)
	checkReadings(t, []reading{
		{rdf(el("Point", el("coordinates", "1,2")+srs)), "< =Point@" + latLon + "(2,1)>", ""},
		{rdf(el("Point", el(`coordinates cs=";"`, "1;2")+`<gml:srsName rdf:resource="urn:x"/>`)), "< =Point@urn:x(1,2)>", ""},
		{rdf(el("Point", el("coordinates", "1,2")+srs+el("srsName", "x"))), refused + "more than one srsName", ""},
		{rdf(well("w", atPoint+box)), "<Well#w location=Point@" + latLon + "(2,1)>", ""},
		{
			rdf(ring("i", "5,1 7,1 7,3 5,1") + ring("o", "0,0 9,0 9,9 0,0") +
				el("Polygon", `<gml:innerBoundaryIs rdf:nodeID="i"/><gml:outerBoundaryIs rdf:nodeID="o"/>`)),
			"< =Polygon(LinearRing(0,0 9,0 9,9 0,0)LinearRing(5,1 7,1 7,3 5,1))>", "",
		},
		{rdf(el("MultiPoint", "<rdf:_2>"+point("3,4")+"</rdf:_2><rdf:_1>"+point("1,2")+"</rdf:_1>")), "< =MultiPoint(Point(1,2)Point(3,4))>", ""},
		{
			rdf(el(`Point rdf:nodeID="a"/coordinates`, "1,2") + el("MultiPoint", el("pointMember", point("3,4"))+`<gml:pointMember rdf:nodeID="a"/>`)),
			"< =MultiPoint(Point(3,4)Point(1,2))>", "",
		},
	})
}

func TestEachResourceStandsInOnePlace(t *testing.T) {
	link := func(name, id string) string { return `<a:` + name + ` rdf:resource="#` + id + `"/>` }
	member := func(id string) string { return link("member", id) }
	blank := func(id, content string) string { return own(`T rdf:nodeID="`+id+`"`, content) }
	next := func(id string) string { return `<a:next rdf:nodeID="` + id + `"/>` }
	flat := func(content string) string { return declare(rdf(content), `xml:base="http://example.com/d"`) }
	checkReadings(t, []reading{
		// A member is in its collection, wherever the document has it, and other resources are parts.
		{flat(well("a", own("near", well("b", valued))) + own("City", member("a")+member("b"))), `<Well#a near=->#b><Well#b n="1">`, ""},
		{flat(own(`Pump rdf:ID="p"`, valued) + well("a", link("has", "p")) + own("City", member("a"))), `<Well#a has=<Pump#p n="1">>`, ""},
		{flat(well("a", link("in", "c")) + own(`City rdf:ID="c"`, member("a"))), `<Well#a in=->#c>`, ""},
		// With no collection.
		{flat(well("a", link("has", "p")) + own(`Pump rdf:ID="p"`, valued)), `<Well#a has=<Pump#p n="1">>`, ""},
		{flat(well("a", link("near", "b")) + well("b", "")), `<Well#a near=->#b><Well#b>`, ""},
		{flat(well("a", atPoint+link("by", "r")) + own(`Road rdf:ID="r"`, placed)), `<Well#a location=Point(1,2) by=->#r><Road#r g=Point(1,2)>`, ""},
		{flat(well("a", link("has", "p")) + well("b", link("has", "p")) + own(`Pump rdf:ID="p"`, "")), `<Well#a has=->#p><Pump#p><Well#b has=->#p>`, ""},
		{flat(well("a", link("has", "p")) + own(`Pump rdf:ID="p"`, link("of", "a"))), `<Well#a has=->#p><Pump#p of=->#a>`, ""},
		// What several share.
		{
			flat(well("a", link("g", "p")) + well("b", link("g", "p")) + el(`Point rdf:ID="p"/coordinates`, "1,2")),
			`<Well#a g=Point#p(1,2)><Well#b g=->#p>`, "",
		},
		{
			flat(well("a", next("p")) + well("b", next("p")) + el(`Point rdf:nodeID="p"/coordinates`, "1,2")),
			`<Well#a next=Point(1,2)><Well#b next=Point(1,2)>`, "",
		},
		{flat(well("_b1", next("t")) + well("b", next("t")) + blank("t", valued)), `<Well#_b1 next=<T#_b2 n="1">><Well#b next=->#_b2>`, ""},
		// Cycles of blank nodes.
		{flat(blank("a", next("a"))), `<T#_b1 next=->#_b1>`, ""},
		{flat(blank("c", valued) + blank("a", next("b")) + blank("b", next("a")+next("c"))), `<T#_b1 next=<T next=->#_b1> next=<T n="1">>`, ""},
		{flat(well("a", next("m")) + el(`MultiPoint rdf:nodeID="m"`, `<gml:pointMember rdf:nodeID="m"/>`)), refused + "part of itself", ""},
		{
			flat(well("a", next("l")) + node(`rdf:nodeID="l" rdf:first="1"`, `<rdf:rest rdf:nodeID="l"/>`)),
			`<Well#a next=<Description#_b1 first="1" rest=->#_b1>>`, "",
		},
		// Another base is another document.
		{
			flat(own(`Well rdf:ID="w" xml:base="other"`, link("g", "p")) + well("p", `<a:self rdf:resource="d#p"/>`)),
			`<Well#http://example.com/other#w g=->http://example.com/other#p><Well#p self=->#p>`, "",
		},
	})
}

func TestALoneResourceNeedsNoRootAroundIt(t *testing.T) {
	doc := `<a:Well rdf:about="#w" xmlns:rdf="` + rdfNS + `" xmlns:gml="` + gml1NS + `" xmlns:a="urn:a#"><gml:location gml:coordinates="1,2"/></a:Well>`
	assert.Equal(t, "<Well#w location=Point(1,2)>", show(mustRead(t, doc)...))
}

func TestPlainXMLWithinRDFIsARepair(t *testing.T) {
	requireRepair(t, rdf(well("w", own("at/town", "Ely")+valued)), `<Well#w at={ town="Ely" } n="1">`, "plain XML")
	requireRepair(t, rdf(well("w", own(`depth a:uom="m"`, "3"))), `<Well#w depth="3" @uom="m">`, "plain XML")
	undeclared := `<rdf:RDF xmlns:rdf="` + rdfNS + `"><gml:Point gml:coordinates="1,2"/></rdf:RDF>`
	requireRepair(t, undeclared, "< =Point(1,2)>", "not declared")
	requireRepair(t, ` <?xml version="1.0"?>`+rdf(`<gml:Point gml:coordinates="1,2"/>`), "< =Point(1,2)>", "declaration")
}

func TestAFaultInAGraphHasItsPlaceInTheDocument(t *testing.T) {
	doc := rdf(well("w", `<gml:location rdf:nodeID="p"/>`) + "\n\n" + el(`Point rdf:nodeID="p"`, "\n  "+el("coordinates", "1,x")))
	fault := requirePlaced(t, read(doc).err, `"x"`)
	assert.Equal(t, []int{4, 3}, []int{fault.Line, fault.Column})
	assert.Equal(t, "w", fault.FeatureID)
	assert.Equal(t, 4, requirePlaced(t, read(doc[:len(doc)-3]).err, "truncated").Line)
}

func TestAGraphIsHeldWithinTheLimits(t *testing.T) {
	var chain, doubling string
	for i := range 300 {
		chain += fmt.Sprintf(`<a:T rdf:nodeID="n%d"><a:next rdf:nodeID="n%d"/></a:T>`, i, i+1)
	}
	for i := range 60 {
		doubling += fmt.Sprintf(`<gml:GeometryCollection rdf:nodeID="n%d"><rdf:li rdf:nodeID="n%d"/><rdf:li rdf:nodeID="n%[2]d"/>`+
			`</gml:GeometryCollection>`, i, i+1)
	}
	requirePlaced(t, read(rdf(chain)).err, "Depth")
	requirePlaced(t, read(rdf(chain), gml.Limits{Size: 10_000}).err, "Size")
	requirePlaced(t, read(rdf(doubling), gml.Limits{Expansion: 100_000}).err, "Expansion")
}

// manyWells returns a document that is in the nested form for some hundred KiB, and then has the given members and roots.
func manyWells(members, roots string) (doc string, count int) {
	const wells = 6000
	var all strings.Builder
	for i := range wells {
		all.WriteString("\n" + el("featureMember", well(fmt.Sprint("w", i), valued+atPoint)))
	}
	return rdf(own("State", el("featureMember", own("City", all.String()+"\n"+members))) + roots), wells
}

func TestTheNestedFormStreams(t *testing.T) {
	doc, count := manyWells("", "")
	input := strings.NewReader(doc)
	for _, err := range gml.NewDecoder(input).Features() {
		require.NoError(t, err)
		break
	}
	assert.Greater(t, input.Len(), len(doc)/3)
	got := read(doc, gml.Limits{Size: 10_000}, gml.Strict())
	require.NoError(t, got.err)
	assert.Len(t, got.features, count)
	assert.Empty(t, got.warnings)

	got = readFrom(io.LimitReader(strings.NewReader(doc), 1000))
	assert.NotEmpty(t, got.features)
	requirePlaced(t, got.err, "truncated")
}

func TestWhatComesLateInAnotherFormIsNotLost(t *testing.T) {
	doc, count := manyWells(`<gml:featureMember rdf:nodeID="x"/>`,
		own(`Well rdf:nodeID="x"`, `<gml:location gml:coordinates="3,4"/>`)+node(`rdf:about="#w0" a:depth="9"`, ""))
	for _, workers := range []int{1, 3} {
		got := read(doc, gml.Workers(workers))
		require.NoError(t, got.err)
		assert.Equal(t, `<Well location=Point(3,4)><Description#w0 depth="9">`, show(got.features[count:]...))
		require.Len(t, got.warnings, 1)
		assert.Contains(t, got.warnings[0], fmt.Sprint(count+2, ":1: from here on"))

		bad := read(strings.Replace(doc, "3,4", "3,x", 1), gml.Workers(workers))
		assert.Equal(t, count+2, requirePlaced(t, bad.err, `"x"`).Line)
	}
	city := document(t, []byte(doc)).Roots[0].Collection.Members[0].Collection
	assert.Len(t, city.Members, count+1)
	assert.Equal(t, "9", city.Members[0].Feature.Get("depth").String(), "a document in memory is one graph")
}

// TestRDFConformance has the decoder read the W3C's suite, with GML's namespace declared so that each document counts
// as GML. The statements themselves are checked in internal/rdfxml.
func TestRDFConformance(t *testing.T) {
	for _, c := range testenv.RDFSuite(t) {
		doc := strings.Replace(c.Input, "xmlns:rdf=", `xmlns:gml="`+gml1NS+`" xmlns:rdf=`, 1)
		if doc == c.Input {
			doc = strings.Replace(doc, "xmlns=", `xmlns:gml="`+gml1NS+`" xmlns=`, 1)
		}
		got := read(doc)
		switch {
		case c.Invalid:
			assert.Error(t, got.err, c.Name)
		case c.Name == "datatypes/test002.rdf": // RDF lets a value break its datatype, but to us that is bad input
			assert.ErrorContains(t, got.err, "not an integer")
		default:
			assert.NoError(t, got.err, c.Name)
			assert.Empty(t, lostLiterals(c.Triples, got.features), c.Name)
		}
	}
}

func graphSeeds() []string {
	return []string{
		rdf(own(`City rdf:nodeID="c"`, `<gml:featureMember><rdf:Bag><rdf:li rdf:resource="#w"/><rdf:li rdf:nodeID="c"/></rdf:Bag></gml:featureMember>`) +
			node(`rdf:about="#w" a:n="1"`, typed(appNS+"Well")+`<gml:location rdf:nodeID="p"/><a:in rdf:nodeID="c"/>`) +
			el(`Point rdf:nodeID="p" gml:coordinates="1,2"`, el("srsName", "x"))),
		rdf(own("City", el("featureMember", well("a", atPoint))+el("featureMember", own(`Town`, el("featureMember", well("b", valued))+
			own(`l rdf:parseType="Collection"`, node(`rdf:about="#a"`, "")+own("P", ""))+own(`m rdf:parseType="Literal"`, "<b/>"))))),
	}
}

// FuzzGraph checks that well-formed XML is never nested into any other, wherever the stream has got to by then.
func FuzzGraph(f *testing.F) {
	for _, doc := range graphSeeds() {
		f.Add(doc, uint8(0))
		f.Add(doc, uint8(200))
	}
	malformed := regexp.MustCompile(`truncated|end tag|twice|start tag|declared`)
	f.Fuzz(func(t *testing.T, doc string, room uint8) {
		// A small limit on size makes the stream start early.
		got := read(doc, gml.Limits{Size: int64(len(doc)/2 + 4*int(room)), Depth: 40, Expansion: 1 << 14})
		if got.err == nil {
			return
		}
		fault := requirePlaced(t, got.err, "")
		var s xmlscan.Scanner
		s.ResetBytes([]byte(doc), xmlscan.Config{Depth: 40, Attributes: 100, Size: 1 << 20})
		for s.Next() != xmlscan.Done {
		}
		if s.Err() == nil && !strings.Contains(fault.Err.Error(), "rdf:ID") {
			require.NotRegexp(t, malformed, fault.Err.Error())
		}
	})
}
