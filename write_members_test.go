// This file tests how collections and their members are written, whole and as a stream.

package gml_test

import (
	"encoding/xml"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func collectionOfType(name xml.Name, members ...gml.Member) *gml.FeatureCollection {
	return &gml.FeatureCollection{Feature: gml.Feature{Type: name}, Members: members}
}

func TestAMemberKeepsItsNameWhereAReaderWouldKnowIt(t *testing.T) {
	in := func(container, name xml.Name) *gml.FeatureCollection {
		return collectionOfType(container, gml.Member{Name: name, Feature: newThing("")})
	}
	own, bag := app("Things"), inGMLSpace("Bag")
	const usual = "<gml:featureMember><a:Thing"
	checkWriting(t, map[string]writeCase{
		"named like one":              {gml.GML2, in(own, app("roadMember")), "<a:roadMember>"},
		"not named like one":          {gml.GML2, in(own, app("road")), usual},
		"Profile 1 takes any":         {gml.Profile1, in(own, app("road")), `<featureMember typeName="road">`},
		"of WFS 1":                    {gml.GML2, in(own, xml.Name{Space: wfs1NS, Local: "member"}), usual},
		"of WFS 2":                    {gml.GML2, in(own, xml.Name{Space: wfs20NS, Local: "member"}), usual},
		"GML's, in an object of GML":  {gml.GML32, in(bag, inGMLSpace("member")), "<gml:member>"},
		"but not just any name":       {gml.GML32, in(bag, inGMLSpace("name")), usual},
		"nor in a FeatureCollection":  {gml.GML32, in(inGMLSpace("FeatureCollection"), inGMLSpace("member")), usual},
		"nor in the application's":    {gml.GML32, in(own, inGMLSpace("member")), usual},
		"nor in RDF":                  {gml.Profile3, in(inGMLSpace("FeatureCollection"), inGMLSpace("member")), usual},
		"in no namespace, in a DTD":   {gml.Profile2, in(own, xml.Name{Local: "roadMember"}), "<roadMember>"},
		"unless the DTD has taken it": {gml.Profile2, in(own, xml.Name{Local: "pointMember"}), "<a:pointMember>"},
		"in no namespace, in GML 2":   {gml.GML2, in(own, xml.Name{Local: "roadMember"}), "<a:roadMember>"},
		"featureMember is GML's":      {gml.GML2, in(own, xml.Name{Local: "featureMember"}), usual},
	}, gml.AppNamespace(appNS))
}

func TestLinksAndAttributesOfMembersNeedADialectThatHasThem(t *testing.T) {
	of := func(m gml.Member) *gml.FeatureCollection { return collectionOfType(app("Things"), m) }
	title := []xml.Attr{titleAttr}
	link := of(gml.Member{Href: "#t", Attrs: title})
	feature := of(gml.Member{Feature: newThing(""), Attrs: title})
	checkWriting(t, map[string]writeCase{
		"both in GML 2":          {gml.GML2, link, `<gml:featureMember xlink:title="T" xlink:href="#t"/>`},
		"and around a feature":   {gml.GML2, feature, `<gml:featureMember xlink:title="T"><a:Thing`},
		"both in RDF":            {gml.Profile3, link, `<gml:featureMember xlink:title="T" rdf:resource="#t"/>`},
		"but not around a node":  {gml.Profile3, feature, "error: attributes of a member"},
		"no link in Profile 1":   {gml.Profile1, link, "error: a member given by link"},
		"and no attributes":      {gml.Profile1, feature, "error: attributes of a member"},
		"a member is not empty":  {gml.GML2, of(gml.Member{}), "error: a member needs"},
		"a link is not the root": {gml.GML2, &gml.Document{Roots: []gml.Member{{Href: "#t"}}}, "error: a member needs"},
	})
	checkWriting(t, map[string]writeCase{
		"a link becomes a feature": {
			gml.Profile1, of(gml.Member{Href: "#t"}), `<Feature typeName="Link"><property typeName="href">#t<`,
		},
		"only where it must":      {gml.GML2, link, `xlink:href="#t"/>`},
		"attributes are left out": {gml.Profile1, feature, `<featureMember typeName="featureMember"><Feature`},
	}, gml.Flatten())
}

func TestAGeometryAsAMemberGetsAFeatureAroundIt(t *testing.T) {
	bare := &gml.Feature{Properties: []gml.Property{{Value: pointValue}}}
	checkWriting(t, map[string]writeCase{
		"a member":              {gml.GML2, things(bare), "<gml:featureMember><a:Feature><gml:geometryProperty>"},
		"a reference as a root": {gml.GML2, &gml.Point{Href: "#p"}, `<a:Feature><gml:geometryProperty xlink:href="#p"/>`},
	}, gml.AppNamespace(appNS))
}

func TestARepeatedFeatureIsWrittenAsTheFirstWas(t *testing.T) {
	// The first of a type goes the general way, and the second may take the fast path.
	named := &gml.Detail{Properties: []gml.Property{gmlProp("name", textX)}}
	line, polygon := gml.NewLineString(1, 2, 3, 4), &gml.Polygon{Exterior: ringIn("")}
	features := []*gml.Feature{
		thingWith(appProp("n", textX, uomAttr)), thingWith(appProp("n", gml.Nil())), thingWith(appProp("n", gml.Int(1))),
		thingWith(appProp("a b", textX)), thingWith(gmlProp("pos", textX)),
		{Type: app("Thing"), Attrs: []xml.Attr{bareAttr("fid", "x")}},
	}
	for _, g := range []gml.Geometry{
		&gml.Point{Href: "#g"}, &gml.LineString{Href: "#g"}, &gml.Polygon{Href: "#g"},
		&gml.Point{Detail: named}, &gml.LineString{Detail: named}, &gml.Polygon{Detail: named},
		&gml.MultiLineString{LineStrings: []*gml.LineString{line}, Detail: named},
		&gml.MultiPolygon{Polygons: []*gml.Polygon{polygon}, Detail: named},
		&gml.MultiPolygon{Polygons: []*gml.Polygon{{Detail: named}}},
	} {
		features = append(features, located("", g))
	}
	for _, f := range features {
		text := terseOutput(string(marshal(t, things(f, f))))
		members := strings.Split(text, "<gml:featureMember>")
		require.Len(t, members, 3)
		assert.Equal(t, members[1], strings.SplitAfter(members[2], "</gml:featureMember>")[0])
		assert.NotContains(t, text, "gml:name", "GML 2 has none in a geometry")
		assert.NotContains(t, text, "<gml:pos>")
	}
}

func TestNamesThatDifferInOnePartAreNotConfused(t *testing.T) {
	other := gml.Property{Name: xml.Name{Space: "urn:b", Local: "n"}, Value: textX}
	n, m := thingWith(appProp("n", textX)), thingWith(appProp("m", textX))
	const end = "</a:Thing></gml:featureMember></a:Things>"
	checkWriting(t, map[string]writeCase{
		"the local name": {gml.GML2, things(m, n, n, m), "</a:m>" + end},
		"the namespace":  {gml.GML2, things(thingWith(other), n, n, thingWith(other)), "</b:n>" + end},
	}, gml.Prefix("b", "urn:b"))
}

// streamWithChange writes a collection with one point in it, and changes the collection before its end.
func streamWithChange(c *gml.FeatureCollection, change func(*gml.FeatureCollection), opts ...gml.Option) (string, error) {
	var out strings.Builder
	enc := gml.NewEncoder(&out, append([]gml.Option{gml.Prefix("a", appNS)}, opts...)...)
	err := errors.Join(enc.Begin(c), enc.Encode(located("", pointIn(""))))
	change(c)
	err = errors.Join(err, enc.End(), enc.Close())
	return terseOutput(out.String()), err
}

func TestACollectionMayGainOnlyWhatCanFollowItsMembers(t *testing.T) {
	addProperty := func(c *gml.FeatureCollection) { c.Feature.Add("n", textX) }
	addName := func(c *gml.FeatureCollection) { c.Name = "n" }
	addBounds := func(srs string) func(*gml.FeatureCollection) {
		return func(c *gml.FeatureCollection) { c.Bounds = boxIn(srs) }
	}
	bounded := func(srs string) *gml.FeatureCollection {
		c := things()
		c.Bounds = boxIn(srs)
		return c
	}
	response := func() *gml.FeatureCollection {
		return collectionOfType(xml.Name{Space: wfs20NS, Local: "FeatureCollection"})
	}
	for why, c := range map[string]struct {
		collection  *gml.FeatureCollection
		change      func(*gml.FeatureCollection)
		dialect     gml.Dialect
		spool       bool
		want, fault string
	}{
		"a property":           {things(), addProperty, gml.GML2, false, "</gml:featureMember><a:n>x</a:n>", ""},
		"not in GML 1.0":       {bounded(""), addProperty, gml.Profile2, false, "", "after its members"},
		"unless it is spooled": {things(), addProperty, gml.Profile2, true, "<a:n>x</a:n><featureMember>", ""},
		"no name":              {things(), addName, gml.GML2, false, "", "after its members"},
		"no description": {
			things(), func(c *gml.FeatureCollection) { c.Description = "d" }, gml.GML2, false, "", "after its members",
		},
		"WFS 1 gives way to a property": {response(), addProperty, gml.GML31, true, "<app:FeatureCollection", ""},
		"WFS 1.1 has a name":            {response(), addName, gml.GML31, true, "<gml:name>n<", ""},
		"WFS 2.0 has none":              {response(), addName, gml.GML32, true, "", "gains after its members"},
		"but has its own bounds":        {response(), addBounds(""), gml.GML32, true, "</wfs:boundedBy><wfs:member>", ""},
		"bounds east first":             {things(), addBounds(britishGrid), gml.GML2, true, `<gml:Box srsName="EPSG:27700">`, ""},
		"none that turn the axes":       {things(), addBounds(latLon), gml.GML2, true, "", "change their axis order"},
		"members with their names":      {bounded(britishGrid), addBounds(latLon), gml.GML2, true, `<gml:Point srsName="EPSG:27700">`, ""},
	} {
		opts := []gml.Option{c.dialect}
		if c.spool {
			opts = append(opts, gml.Spool(tempFile(t)))
		}
		text, err := streamWithChange(c.collection, c.change, opts...)
		if c.fault != "" {
			assert.ErrorContains(t, err, c.fault, why)
		} else if assert.NoError(t, err, why) {
			assert.Contains(t, text, c.want, why)
		}
	}
}

func TestADocumentRefersToItsSchemaOnce(t *testing.T) {
	const location = `xsi:schemaLocation="` + appNS + ` my%20app.xsd"`
	option := gml.SchemaLocation("my app.xsd")
	response := func() *gml.FeatureCollection {
		other := &gml.Feature{Type: xml.Name{Space: "urn:b", Local: "Other"}}
		return collectionOfType(xml.Name{Space: wfs1NS, Local: "FeatureCollection"}).Add(newThing(""), other)
	}
	whole := terseOutput(string(marshal(t, response(), option)))
	assert.Contains(t, whole, "<wfs:FeatureCollection "+location)
	assert.Equal(t, 1, strings.Count(whole, "schemaLocation"))

	stream, err := streamWithChange(response(), func(*gml.FeatureCollection) {}, option)
	require.NoError(t, err)
	assert.Contains(t, stream, "<a:Thing "+location, "as soon as the namespace is known")
	assert.Equal(t, 1, strings.Count(stream, "schemaLocation"))
}

func TestProfile2DeclaresGMLOnlyIfNoGeometryShowsIt(t *testing.T) {
	const declaration = `"http://www.opengis.org/gml#"`
	assert.Contains(t, string(marshal(t, newThing(""), gml.Profile2)), declaration)
	assert.NotContains(t, string(marshal(t, things(newThing(""), located("", pointIn(""))), gml.Profile2)), declaration)
}

func TestARepeatedFeatureKeepsItsDatatypesInRDF(t *testing.T) {
	f := thingWith(appProp("n", gml.Int(1)))
	assert.Equal(t, 2, strings.Count(string(marshal(t, things(f, f), gml.Profile3)), "rdf:datatype"))
}
