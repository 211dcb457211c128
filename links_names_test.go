// This file tests what a link may name, and what stands for a feature where a geometry is wanted.

package gml_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// things32 returns a collection of GML 3.2 with the features t1, t2 and so on.
func things32(contents ...string) string {
	doc := `<gml:FeatureCollection gml:id="all">`
	for i, content := range contents {
		doc += fmt.Sprintf(`<gml:featureMember><a:Thing gml:id="t%d">%s</a:Thing></gml:featureMember>`, i+1, content)
	}
	return v32(doc + "</gml:FeatureCollection>")
}

func linkIn(name, href string) string {
	return "<" + name + ` xlink:href="` + strings.ReplaceAll(href, `"`, "&quot;") + `"/>`
}

func heldBy(geometry string) string { return "<a:g>" + geometry + "</a:g>" }

func identifiedAs(codeSpace, code string) string {
	return `<gml:identifier codeSpace="` + codeSpace + `">` + code + "</gml:identifier>"
}

// inlinedFirst returns the geometry of the first feature as WKT, or the error. It checks that two passes over
// a stream give what the whole document does.
func inlinedFirst(t *testing.T, doc string, opts ...gml.Option) string {
	t.Helper()
	features := mustRead(t, doc)
	before := show(features...)
	whole := gml.NewResolver(nil, opts...)
	streamed := gml.NewResolver(nil, opts...)
	for _, f := range mustRead(t, doc, gml.SkipCoordinates()) {
		streamed.Note(f)
	}
	for _, f := range features {
		whole.Add(f)
		streamed.AddNoted(f)
	}
	result := func(r *gml.Resolver) string {
		f, err := r.Inline(features[0])
		if err != nil {
			return err.Error()
		}
		if f.Geometry() == nil {
			return "no geometry"
		}
		straight, err := gml.Linearize(f.Geometry(), 1000)
		require.NoError(t, err)
		return wkt(t, straight)
	}
	assert.Equal(t, result(whole), result(streamed), doc)
	assert.Equal(t, whole.Dangling(), streamed.Dangling(), doc)
	assert.Equal(t, before, show(features...), "nothing that it was given changes")
	return result(whole)
}

func TestEverySpellingOfALinkLeadsToItsTarget(t *testing.T) {
	point := heldBy(el(`Point gml:id=" Zürich "/pos`, "1 2"))
	for href, target := range map[string]string{
		"#Zürich": point, "#Z%C3%BCrich": point, "#element(Zürich)": point, `#xpointer( id( "Z%C3%BCrich" ) )`: point,
		"#xmlns(g=http://www.opengis.net/gml/3.2) xpointer(//*[@g:id = 'Zürich'])": point,
		"#t2":                                   point,
		"urn:uuid:AB":                           identifiedAs("urn:uuid:", " ab ") + point,
		"http://example.com/id/1":               identifiedAs("http://example.com", "http://example.com/id/1") + point,
		"#xpointer(//a:X[gml:identifier='ab'])": identifiedAs("urn:uuid:", "ab") + point,
		"urn:uuid:cd":                           heldBy(el("Point", identifiedAs("urn:uuid:", "cd")+el("pos", "1 2"))),
		"#plain":                                heldBy(el(`Point id=" plain "/pos`, "1 2")),
		"#vertex":                               heldBy(el("LineString", el("pos", "0 0")+el(`pointProperty/Point gml:id="vertex"/pos`, "1 2"))),
		"#object":                               `<a:v><a:Site id=" object ">` + point + `</a:Site></a:v>`,
		"#property":                             `<a:v id="property">` + point + `</a:v>`,
	} {
		doc := things32(heldBy(el("MultiPoint", linkIn("gml:pointMember", href))), target)
		assert.Equal(t, "MULTIPOINT ((1 2))", inlinedFirst(t, doc), href)
		assert.Empty(t, faults(doc), href)
		assert.Empty(t, resolverOf(t, []byte(doc), nil).Dangling(), href)
	}
}

func TestOnlyALocalLinkThatNamesSomethingCanDangle(t *testing.T) {
	var links string
	for _, href := range []string{"urn:uuid:gone", "#element(/1/2)", "#element(gone)", "#gone", "#g%6Fne"} {
		links += linkIn("gml:position", href)
	}
	r := resolverOf(t, []byte(things32(links)), nil)
	assert.Equal(t, []string{"#gone"}, r.Dangling())
	requireOneFault(t, things32(links), `link "#element(gone)"`)
	_, err := r.Resolve("#element(/1/2)")
	assert.ErrorContains(t, err, "only a pointer that selects by an id")
}

func TestAnIDGoesBeforeAnIdentifierAndAGeometryBeforeNone(t *testing.T) {
	version := identifiedAs("urn:uuid:", "p")
	at := func(position string) string { return heldBy(el("Point/pos", position)) }
	others := []string{version, version + at("1 1"), version + at("2 2"), heldBy(el(`Point gml:id="p"/pos`, "3 3"))}
	for href, want := range map[string]string{"urn:uuid:p": "POINT (1 1)", "#p": "POINT (3 3)"} {
		assert.Equal(t, want, inlinedFirst(t, things32(append([]string{linkIn("gml:position", href)}, others...)...)))
	}
}

func TestAFeatureStandsForAGeometryThatFits(t *testing.T) {
	line := el(`LineString gml:id="l"/posList`, "0 0 1 1")
	both := heldBy(el("Point/pos", "1 2")) + heldBy(line)
	member := heldBy(el("MultiCurve", linkIn("gml:curveMember", "#t2")))
	for _, c := range []struct {
		want     string
		contents []string
	}{
		{"POINT (1 2)", []string{linkIn("gml:position", "#t2"), both}},
		{"LINESTRING (0 0,1 1)", []string{linkIn("gml:centerLineOf", "#t2"), both}},
		{"POINT (1 2)", []string{linkIn("gml:extentOf", "#t2"), both}},
		{"no geometry", []string{linkIn("a:position", "#t2"), both}},
		{"no geometry", []string{linkIn("gml:position", "#t2"), linkIn("gml:position", "#t1")}},
		{"MULTILINESTRING ((0 0,1 1))", []string{member, both}},
		{"MULTILINESTRING ((0 0,1 1))", []string{member, heldBy(el("MultiCurve/curveMember", line))}},
		{"MULTILINESTRING ((0 0,1 1))", []string{member, linkIn("a:g", "#l") + heldBy(el("LineString/posList", "5 5 6 6")), both}},
		{"MULTILINESTRING ((0 0,1 1))", []string{member, linkIn("gml:edgeOf", "#t3"), both}},
		{"has none that can stand in its place", []string{member, linkIn("a:neighbour", "#t3"), both}},
		{"has none that can stand in its place", []string{member, heldBy(el("Point/pos", "1 2"))}},
		{"has none that can stand in its place", []string{member, heldBy(el("Polygon/exterior/LinearRing/posList", "0 0 1 0 1 1 0 0"))}},
		{"has none that can stand in its place", []string{member, heldBy(el("MultiCurve/curveMembers", line+line))}},
		{"has none that can stand in its place", []string{
			member, linkIn("a:seeAlso", "urn:a:1"), heldBy(el("LineString", identifiedAs("urn:a:", "1")+el("posList", "0 0 1 1"))),
		}},
		{"a part of itself", []string{heldBy(el("MultiGeometry", linkIn("gml:geometryMember", "#t1")))}},
	} {
		assert.Contains(t, inlinedFirst(t, things32(c.contents...)), c.want, c.contents)
	}
}

func TestBeforeGML3ALinkedFeatureMustHaveTheClassThatIsWanted(t *testing.T) {
	link := linkIn("gml:location", "#t2")
	point := el(`Point gid="p"/coordinates`, "1,2")
	assertVerdicts(t, []verdict{
		{collection(link, heldBy(point)), ""},
		{collection(link, heldBy(el(`MultiPoint srsName="EPSG:27700"/pointMember`, point))), ""},
		{collection(link, linkIn("a:g", "#p"), heldBy(point)), ""},
		{collection(link, linkIn("gml:position", "#t3"), heldBy(point)), ""},
		{collection(link, linkIn("a:position", "#t3"), heldBy(point)), "refers to a feature that has none"},
		{collection(link, heldBy(el("LineString/coordinates", "1,2 3,4"))), "refers to a feature that has none"},
	})
}

func TestAnAbsoluteLinkIsNotedOnlyWhereAGeometryIsWanted(t *testing.T) {
	r := gml.NewResolver(nil)
	plain := mustRead(t, things32(linkIn("a:code", "http://example.com/code/1")))[0]
	assert.False(t, r.Note(plain))
	assert.False(t, r.Noted("http://example.com/code/1"))
	assert.False(t, r.Note(mustRead(t, things32(linkIn("gml:position", "other.gml#p")))[0]))
	assert.True(t, r.Note(mustRead(t, things32(linkIn("gml:position", "urn:uuid:1")))[0]))
}

func TestNotedTellsWhichIDsAreLinkedTo(t *testing.T) {
	r := gml.NewResolver(nil)
	r.Add(located("f", &gml.Point{ID: "é"}).Add("p", gml.Link("#%C3%A9")))
	assert.True(t, r.Noted("é"))
	assert.False(t, r.Noted("f"))
	assert.False(t, r.Noted(""))
}

func TestAnEmptyLinkStaysALink(t *testing.T) {
	f, err := gml.NewResolver(nil).Inline(newThing("").Add("p", gml.Link("")))
	require.NoError(t, err)
	assert.Equal(t, gml.Link(""), f.Get("p"))
}

func TestLinksFollowAnIDThatIsRenamed(t *testing.T) {
	for _, c := range []struct {
		href string
		ids  []string // the last is the target
	}{
		{"#xpointer(id('a%20b'))", []string{"a b"}}, {"#a%20b", []string{"a%20b"}}, {"#Z%C3%BCrich", []string{"Zürich"}}, {"#a(1)", []string{"a(1)"}},
		{"#element(1)", []string{"1"}}, {"#xpointer(id('a:b'))", []string{"a_b", "a:b"}}, {"#xpointer(//*[@gml:id='1'])", []string{"1"}},
		{"#a_b", []string{"a b", "a_b"}}, {"#a_1", []string{"a", "a", "a_1"}}, {"#_g1", []string{"", "_g1"}},
	} {
		for _, dialect := range []gml.Dialect{gml.Profile3, gml.GML2, gml.GML32} {
			link := newThing("").Add("p", gml.Link(c.href))
			var targets []*gml.Feature
			for _, id := range c.ids {
				targets = append(targets, newThing(id).Add("n", gml.Int(int64(len(targets)+1))))
			}
			for _, features := range [][]*gml.Feature{append([]*gml.Feature{link}, targets...), append(targets, link)} {
				var out bytes.Buffer
				enc := gml.NewEncoder(&out, dialect)
				require.NoError(t, enc.Begin(nil))
				for _, f := range features {
					require.NoError(t, enc.Encode(f))
				}
				require.NoError(t, enc.End())
				require.NoError(t, enc.Close())
				var href string
				for _, f := range mustRead(t, out.String()) {
					href += f.Get("p").Href()
				}
				v, err := resolverOf(t, out.Bytes(), nil).Resolve(href)
				require.NoError(t, err, out.String())
				assert.Equal(t, fmt.Sprint(len(c.ids)), v.Get("n").String(), out.String())
			}
		}
	}
}

func TestALinkByURIOrEscapedOrBesideContentFollowsARenamedID(t *testing.T) {
	all := (&gml.FeatureCollection{}).Add(newThing("").Add("p", gml.Link("urn:a:1")), newThing("urn:a:1"))
	assert.Contains(t, string(marshal(t, all, gml.GML32)), `href="#urn_a_1"`)
	all = (&gml.FeatureCollection{}).Add(newThing("").Add("p", gml.Link("#a%20b")), newThing("a b"))
	assert.Contains(t, string(marshal(t, all, gml.Profile3)), `resource="#a_b"`)
	doc := document(t, []byte(v2(`<a:Thing fid="1"><a:p xlink:href="#1">me</a:p></a:Thing>`)))
	assert.Contains(t, string(marshal(t, doc, gml.GML32)), `href="#_1"`)
}

func TestAnIdentifierOfProfile1LosesItsBlanks(t *testing.T) {
	features := mustRead(t, `<Feature typeName="Road" identifier=" r1 "><property typeName="n">1</property></Feature>`)
	assert.Equal(t, "r1", features[0].ID)
}
