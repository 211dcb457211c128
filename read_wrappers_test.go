package gml_test

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/gml/gml"
)

// of returns an element in a namespace of its own, with any attributes.
func of(space, element, content string) string {
	return "<" + element + ` xmlns="` + space + `">` + content + "</" + strings.Fields(element)[0] + ">"
}

func soap(content string) string {
	return of("http://www.w3.org/2003/05/soap-envelope", "Envelope", "<Body>"+content+"</Body>")
}

func response(attrs, content string) string {
	return `<wfs:FeatureCollection ` + wfs2 + ` ` + attrs + `>` + content + `</wfs:FeatureCollection>`
}

func wfsMember(content string) string { return "<wfs:member>" + content + "</wfs:member>" }

func road(id string) string { return own(`Road gml:id="`+id+`"`, placed) }

const (
	roadsRead  = `<Road#r1 g=Point(1,2)><Road#r2 g=Point(1,2)>`
	houseRead  = `<House n="1" g=Point(1,2)>`
	atom       = "http://www.w3.org/2005/Atom"
	oneFeature = "read as one feature"
)

var (
	roads = road("r1") + road("r2")
	house = own("House", valued+placed)
)

func wrappedDocuments() []reading {
	members := el("featureMember", road("r1")) + el("featureMember", road("r2"))
	deep := own("Site", valued+own("at/point", aPoint))
	curves := el(`LineString gml:id="c1"/posList`, "0 0 1 1") + el(`LineString gml:id="c2"/posList`, "1 1 2 2")
	return []reading{
		// A collection or a member stands below the root.
		{soap(response("", wfsMember(road("r1"))+wfsMember(road("r2")))), roadsRead, ""},
		{own(`Delivery gml:id="d"`, valued+own("content/Roads", members+valued)), roadsRead, ""},
		{own("Delivery", valued+own("content/FeatureCollection", "")), "", ""},
		{own(`Model gml:id="m"/space/Space gml:id="s"`, own("cellMember", road("r1"))), `<Road#r1 g=Point(1,2)>`, ""},
		{own(`Model gml:id="m"`, valued+own("space", own("cellMember", road("r1"))+own("cellMember", road("r2")))), roadsRead, ""},
		{own("Model/layers", strings.Repeat(own(`layerMember/Layer gml:id="l"/nodes/nodeMember`, house), 2)), houseRead + houseRead, ""},
		{own("Reply/list/entryMember/Row", valued), `<Row n="1">`, ""},
		// Objects repeat below a root with no id.
		{own("Export", own("header/Info", valued)+own("data", roads)), roadsRead, ""},
		{own("Export", own("result", road("r1"))+own("result", road("r2"))), roadsRead, ""},
		{own("Export/data", own(`Owner gml:id="o1"`, valued)+own(`Owner gml:id="o2"`, "")), `<Owner#o1 n="1"><Owner#o2>`, ""},
		{own("Export/data", road("r1")+house), `<Road#r1 g=Point(1,2)>` + houseRead, ""},
		{own("Export", valued+strings.Repeat(own("row", placed), 2)), `<row g=Point(1,2)><row g=Point(1,2)>`, ""},
		{own("Export", strings.Repeat(own("record", valued+own("new", house)), 2)), houseRead + houseRead, ""},
		{own("Export", strings.Repeat(own("Layer", valued+roads), 2)), roadsRead + roadsRead, ""},
		{own("Export/data", deep+deep), strings.Repeat(`<Site n="1" at={ point=Point(1,2) }>`, 2), ""},
		{own("Export", strings.Repeat(own("Site", valued+own("part", house+house)), 2)), strings.Repeat(`<Site n="1" part=`+houseRead+houseRead+`>`, 2), ""},
		{
			own("Export/data", own("Mast", valued+own("At", placed)+own("Zone", placed))+own("Cable", valued+own("At", placed))),
			`<Mast n="1" At={ g=Point(1,2) } Zone={ g=Point(1,2) }><Cable n="1" At={ g=Point(1,2) }>`, "",
		},
		// The outermost objects that hold geometry.
		{own("Lookup/results/list", house), houseRead, ""},
		{own("Lookup/results/list", deep), `<Site n="1" at={ point=Point(1,2) }>`, ""},
		{own("Lookup/results/list", valued+own("found", house)), houseRead, ""},
		{own("FeatureCollection/results/list", house), houseRead, ""},
		// What has neither id nor geometry is a feature where features stand.
		{own("Export", own("o/Owner", valued)+own("o", house)+own("o", house)), `<Owner n="1">` + houseRead + houseRead, ""},
		{own("Export/data", own("Header", valued)+house+house+own("Owner", valued)+own("footer", valued)), houseRead + houseRead + `<Owner n="1">`, ""},
		// GML's own objects and an extent are no features. A geometry that stands alone is.
		{own("Export", own("when", el(`TimeInstant gml:id="t"/timePosition`, "2020"))+own("area", el("Box/coordinates", "0,0 9,9"))+own("data", roads)), roadsRead, ""},
		{own(`Set gml:id="s"`, curves+own(`Path gml:id="p"/along xlink:href="#c1"`, "")), `< =LineString#c1(0,0 1,1)>< =LineString#c2(1,1 2,2)><Path#p along=->#c1>`, ""},
		// The envelopes of other standards need no repeats.
		{soap(road("r1")), `<Road#r1 g=Point(1,2)>`, ""},
		{of("http://www.opengis.net/sos/2.0", "GetObservationResponse", "<observationData>"+own("Reading", valued)+"</observationData>"), `<Reading n="1">`, ""},
		{of("http://www.opengis.net/wps/2.0", "Result", "<Output><Data>"+aPoint+"</Data></Output>"), `< =Point(1,2)>`, ""},
		{of(atom, "feed", "<title>t</title><entry><title>a</title></entry><entry>"+placed+"</entry>"), `<entry title="a"><entry g=Point(1,2)>`, ""},
		{of(atom, "feed", "<entry><title>a</title><content>"+roads+"</content></entry>"), roadsRead, ""},
		{"<rss><channel><title>t</title><item><title>a</title>" + placed + "</item></channel></rss>", `<item title="a" g=Point(1,2)>`, ""},
		{
			of("http://www.opengis.net/wfs/2.0", "Transaction", `<Insert srsName="`+latLon+`">`+road("r1")+"</Insert><Update><Value>"+aPoint+"</Value></Update><Insert>"+house+"</Insert>"),
			`<Road#r1 g=Point@` + latLon + `(2,1)>` + houseRead, "",
		},
		{nas(), `<Road#r1 g=Point@urn:adv:crs:ETRS89_UTM32(1,2)>`, ""},
	}
}

func nas() string {
	system := func(name, standard string) string {
		return `<koordinatenangaben><AA_Angaben><crs xlink:href="urn:adv:crs:` + name + `"/><standard>` + standard + `</standard></AA_Angaben></koordinatenangaben>`
	}
	return of("http://www.adv-online.de/namespaces/adv/gid/7.1", "AX_Auszug", system("ETRS89_UTM32", "true")+system("DE_DHHN92_NH", "false")+
		"<enthaelt>"+own("FeatureCollection", el("featureMember", road("r1")))+"</enthaelt>")
}

func TestFeaturesAreFoundInsideWrappers(t *testing.T) {
	for _, c := range wrappedDocuments() {
		c.doc = v32(c.doc)
		checkReadings(t, []reading{c}, gml.Strict())
	}
	assert.Equal(t, `<Road#r1 g=Point@urn:adv:crs:ETRS89_UTM32(1,2)>`, show(mustRead(t, v32(nas()), gml.FeatureNames("Road"))...))
}

func TestWrappedFeaturesSurviveEveryDialect(t *testing.T) {
	for _, c := range wrappedDocuments() {
		doc := document(t, []byte(v32(c.doc)))
		want := len(mustRead(t, v32(c.doc)))
		for _, d := range dialects {
			data := marshal(t, doc, d, gml.Flatten())
			// In GML 1.0 a wrapped collection is a nested one, and so a feature too if it has properties.
			// In GML 2 a time is an object of the application.
			features := slices.DeleteFunc(mustRead(t, string(data)), func(f *gml.Feature) bool {
				return f.Type.Local == "Roads" || f.Type.Local == "TimeInstant"
			})
			assert.Len(t, features, want, "%v: %s", d, data)
		}
	}
}

func TestARootThatIsAFeatureStaysOne(t *testing.T) {
	wings := own("wing", road("r1")) + own("wing", road("r2"))
	for doc, warning := range map[string]string{
		own(`Building gml:id="b"`, wings):                                       oneFeature,
		own(`Building id="b"`, wings):                                           oneFeature,
		own("Building", wings+placed):                                           oneFeature,
		own("Building", own("has/Parts", el("featureMember", house))+placed):    "",
		own(`Building gml:id="b"/look/Look/dataMember/Paint gml:id="p"`, ""):    "",
		own(`Report gml:id="r"`, valued+own("result/Cases/member", house)):      "",
		own("Observation", valued+own("site", road("r1"))+own("near", house)):   "",
		own("Reply/data", road("r1")):                                           "",
		own("Well", valued+own("at/position", placed)):                          "",
		"<channel><depth>1</depth>" + placed + "</channel>":                     "",
		of("http://icao.int/iwxxm/3.0", "SIGMET", own("c/member", house+house)): oneFeature,
	} {
		got := read(v32(doc), gml.Strict())
		require.NoError(t, got.err, doc)
		require.Len(t, got.features, 1, doc)
		assert.Contains(t, strings.FieldsFunc(doc, func(r rune) bool { return strings.ContainsRune("<:> ", r) })[:2], got.features[0].Type.Local)
		assert.Contains(t, strings.Join(got.warnings, ""), warning, doc)
		assert.Len(t, got.warnings, min(len(warning), 1), doc)
	}
	declared := &gml.Schema{Types: []*gml.FeatureType{{Name: app("Building"), Open: true}}}
	assert.Len(t, mustRead(t, v32(own("Building", wings)), declared), 1)
}

func TestAnEnvelopeWithNoFeaturesSaysSo(t *testing.T) {
	checkReadings(t, []reading{
		{v32(soap(own("Pong", valued))), "", "no features were found"},
		{v32(soap(response("", ""))), "", ""},
		{soap("<Pong/>"), refused + "not a GML document", ""},
	})
}

func TestWhoeverAsksForTheRootGetsItWhole(t *testing.T) {
	data := []byte(v32(own("Export", valued+own("data", roads))))
	var f gml.Feature
	require.NoError(t, gml.Unmarshal(data, &f))
	assert.Equal(t, `<Export n="1" data=`+roadsRead+`>`, show(&f))

	type Road struct {
		ID string `gml:",id"`
	}
	type Export struct {
		N    int
		Data []Road
	}
	want := Export{1, []Road{{"r1"}, {"r2"}}}
	var export Export
	require.NoError(t, gml.Unmarshal(data, &export))
	assert.Equal(t, want, export)
	var exports []Export
	require.NoError(t, gml.Unmarshal(data, &exports))
	assert.Equal(t, []Export{want}, exports)

	var each []Road
	require.NoError(t, gml.Unmarshal(data, &each))
	assert.Equal(t, want.Data, each)
	var holder struct {
		Roads []Road `gml:",member"`
	}
	require.NoError(t, gml.Unmarshal(data, &holder))
	assert.Equal(t, want.Data, holder.Roads)
}

func TestAWrapperIsWrittenAsItCame(t *testing.T) {
	point := el(`Point gml:id="p"/pos`, "1 2")
	body := `<wfs:Insert handle="h">` + own(`Road gml:id="r"/g`, point) + `</wfs:Insert><wfs:Delete typeName="x"><a:n>1</a:n></wfs:Delete>` +
		`<wfs:Insert>` + own(`Road gml:id="s"`, valued) + `</wfs:Insert></wfs:Transaction>`
	source := v32(`<wfs:Transaction ` + wfs2 + ` service="WFS">` + body)
	assert.Contains(t, string(marshal(t, document(t, []byte(source)), gml.GML32, gml.Strict())), ` service="WFS">`+body)

	var out bytes.Buffer
	enc := gml.NewEncoder(&out, gml.GML32)
	for item, err := range gml.NewDecoder(strings.NewReader(source)).Items() {
		require.NoError(t, err)
		require.NoError(t, enc.EncodeItem(item))
	}
	require.NoError(t, enc.Close())
	assert.Contains(t, out.String(), ` service="WFS">`+body)

	_, err := gml.Marshal(document(t, []byte(source)), gml.Profile2, gml.Strict())
	assert.ErrorContains(t, err, "is left out")
}

func TestWrappingACollectionLeavesItsFeaturesTheSame(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := newGenerator(t, true, true)
		c := g.collection(0)
		c.Properties = nil // a wrapped collection with a geometry is a feature too
		_, plain, _ := strings.Cut(string(marshal(t, c, gml.GML32)), "\n")
		doc := plain
		for range rapid.IntRange(1, 5).Draw(t, "depth") {
			noise := func() string {
				return one(g, "", "<w:note>x</w:note>", "<w:empty/>", "<w:Header><w:at>1</w:at></w:Header>", "<!-- c -->", "\n ")
			}
			name := "w:" + one(g, "data", "Body", "Result", "item", "x-y", "List")
			doc = "<" + name + ` xmlns:w="urn:w"` + one(g, "", ` version="2"`) + ">" + noise() + doc + noise() + "</" + name + ">"
		}
		got := read(doc, gml.Strict())
		require.NoError(t, got.err, doc)
		require.Equal(t, show(read(plain).features...), show(got.features...), doc)
	})
}

// records returns a wrapped document of many chunks, with odd after every so many records.
func records(odd string, every int) string {
	var doc strings.Builder
	for i := range 6000 {
		doc.WriteString(own("record", own("at", fmt.Sprint(i))+own("new/House", own("pad", strings.Repeat("x", 50))+placed)))
		if i%every == every-1 {
			doc.WriteString(odd)
		}
	}
	return v32(own("Export", valued+own("data", doc.String())))
}

func TestWhatComesAfterTheFirstWindowIsFoundToo(t *testing.T) {
	for odd, want := range map[string]string{
		own("others/list", roads):                   roadsRead,
		own("record/new/Owner", valued):             `<Owner n="1">`,
		own("record/old", house):                    houseRead,
		own("more", response("", wfsMember(house))): houseRead,
		own("footer", valued):                       "",
		"text":                                      "",
	} {
		doc := records(odd, 5000)
		features := mustRead(t, doc, gml.Limits{Size: 100 << 10})
		assert.Equal(t, want, show(features[5000:len(features)-1000]...))
		require.True(t, transcript(strings.NewReader(doc)) == transcript(strings.NewReader(doc), gml.Workers(3)), odd)
	}
}

func TestAWrappedDocumentStreams(t *testing.T) {
	doc := records("", 1)
	input := strings.NewReader(doc)
	for _, err := range gml.NewDecoder(input).Features() {
		require.NoError(t, err)
		break
	}
	assert.Greater(t, input.Len(), len(doc)/2)

	got := readFrom(io.LimitReader(strings.NewReader(doc), 5000))
	assert.NotEmpty(t, got.features, "what comes before a fault is handed over, though the look ahead has met the fault")
	requirePlaced(t, got.err, "truncated")
}

func TestEmptyThingsAreCountedRightly(t *testing.T) {
	checkReadings(t, []reading{
		{v32(own("C", own(`featureMember/Well gml:id="w"`, "\n")+own("featureMember", house))), `<Well#w>` + houseRead, ""},
		{v32(own("C/featureMember/well", "")), `<well>`, ""},
		{v32(own("C", own(`Well gml:id="w"`, "")+house)), `<Well#w>` + houseRead, ""},
		{v32(own(`Mask gml:id="m"`, el("name", "n")+own("maskMembers", " "))), "", ""},
		{v32(own("C", own("roadMember", "")+own("roadMember", house)+own("roadMember", "\n"))), houseRead, ""},
	})
}

func TestGeometryThatHasLostItsNamespaceIsRead(t *testing.T) {
	const lost = "in no namespace"
	ring := "<exterior><LinearRing><posList>0 0 1 0 1 1 0 0</posList></LinearRing></exterior>"
	checkReadings(t, []reading{
		{collection("<g><Point><coordinates>1,2</coordinates></Point></g>"), thingRead, lost},
		{collection("<g><Point><coord><X>1</X><Y>2</Y></coord></Point></g>"), thingRead, lost},
		{collection("<g><MultiSurface><surfaceMember><Polygon>" + ring + "</Polygon></surfaceMember></MultiSurface></g>"), `<Thing#t1 g=MultiPolygon(` + faceRead + `)>`, lost},
		{collection("<g><Point><coordinates>51N</coordinates></Point></g>"), `<Thing#t1 g=<Point coordinates="51N">>`, ""},
		{collection("<g><Curve><radius>5</radius></Curve></g>"), `<Thing#t1 g=<Curve radius="5">>`, ""},
	})
}

func TestASegmentOrAPatchMayBeTheRoot(t *testing.T) {
	checkReadings(t, []reading{alone(arc23, "Curve(Arc[2,2 3,3 4,2])", ""), alone(el("PolygonPatch", boundary), faceRead, "")})
}

func TestAWrapperNeedsNoBoundsToBeValid(t *testing.T) {
	doc := v2(soap(own("C", nullBound+el("featureMember", thing))))
	assert.Empty(t, slices.Collect(gml.Validate(strings.NewReader(doc))))
}
