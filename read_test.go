package gml_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/gml/gml"
)

const (
	thing     = `<a:Thing fid="t1"><a:g>` + aPoint + `</a:g></a:Thing>`
	thingRead = `<Thing#t1 g=Point(1,2)>`
	wfs2      = `xmlns:wfs="http://www.opengis.net/wfs/2.0"`
)

func TestFeaturesAreFoundInEveryContainer(t *testing.T) {
	for doc, want := range map[string]string{
		thing:  thingRead,
		aPoint: `< =Point(1,2)>`,
		`<gml:featureMember>` + thing + `</gml:featureMember>`:                                                                thingRead,
		`<gml:featureMembers>` + thing + thing + `</gml:featureMembers>`:                                                      thingRead + thingRead,
		`<a:Any><a:cityObjectMEMBER>` + thing + `</a:cityObjectMEMBER></a:Any>`:                                               thingRead,
		`<a:Any><a:members>` + thing + thing + `</a:members></a:Any>`:                                                         thingRead + thingRead,
		`<a:Dataset><gml:description>d</gml:description>` + thing + thing + `</a:Dataset>`:                                    thingRead + thingRead,
		`<a:Dataset><a:BldA><a:n>1</a:n><a:g>` + aPoint + `</a:g></a:BldA></a:Dataset>`:                                       `<BldA n="1" g=Point(1,2)>`,
		`<msGMLOutput><x_layer><gml:name>x</gml:name><x_feature><name>1</name></x_feature></x_layer><y_layer/></msGMLOutput>`: `<x_feature name="1">`,
		`<wfs:FeatureCollection ` + wfs2 + `><wfs:member><wfs:FeatureCollection><wfs:member>` + thing + `</wfs:member></wfs:FeatureCollection></wfs:member>` +
			`<wfs:member><wfs:FeatureCollection/></wfs:member></wfs:FeatureCollection>`: thingRead,
		`<a:State><gml:featureMember><a:District><gml:featureMember>` + thing + `</gml:featureMember><a:n>1</a:n></a:District></gml:featureMember><a:own>2</a:own></a:State>`: thingRead + `<District n="1">`,
		`<a:Parcel fid="p"><a:adjacentTo>` + thing + `</a:adjacentTo></a:Parcel>`:                                                                                             `<Parcel#p adjacentTo=` + thingRead + `>`,
		`<a:Club fid="c"><a:member>yes</a:member><a:boardMember xlink:href="#x"/></a:Club>`:                                                                                   `<Club#c member="yes" boardMember=->#x>`,
		`<a:Town fid="t"><a:coordinates>51N</a:coordinates><a:name>n</a:name><Point><x>1</x></Point></a:Town>`:                                                                `<Town#t coordinates="51N" name="n" Point={ x="1" }>`,
		`<a:Town><Address><street>s</street></Address><a:Geom>` + aPoint + `</a:Geom></a:Town>`:                                                                               `<Town Address={ street="s" } Geom=Point(1,2)>`,
		`<g:Point xmlns:g="http://www.opengis.net/gml"><g:pos>1 2</g:pos></g:Point>`:                                                                                          `< =Point(1,2)>`,
		`<a:FeatureCollection/>`:                 ``,
		`<a:Things>` + nullBound + `</a:Things>`: ``,
	} {
		got := read(v2(doc), gml.Strict())
		require.NoError(t, got.err, doc)
		assert.Equal(t, want, show(got.features...), doc)
	}
}

func TestOddStructureIsAcceptedWithAWarning(t *testing.T) {
	requireRepair(t, aPoint, `< =Point(1,2)>`, `prefix "gml" is not declared`)
	requireRepair(t, collection(`<a:n>1</a:n><gml:name>x</gml:name>`), `<Thing#t1 "x" "" n="1">`, "out of order")
	requireRepair(t, collection(aPoint), `<Thing#t1 geometryProperty=Point(1,2)>`, "no property around it")
	requireRepair(t, v2(`<a:FeatureCollection>`+thing+`</a:FeatureCollection>`), thingRead, "no member element")
	requireRepair(t, v2(`<a:FeatureCollection><a:item>`+thing+`</a:item><a:item>`+thing+`</a:item></a:FeatureCollection>`), thingRead+thingRead, "not named as a member")
	requireRepair(t, v2(`<a:C><gml:FeatureMember>`+thing+`</gml:FeatureMember></a:C>`), thingRead, "not one of GML's member")
	requireRepair(t, v2(`<a:C><gml:featureMember>`+aPoint+`</gml:featureMember></a:C>`), `< =Point(1,2)>`, "in place of a feature")
	requireRepair(t, v2(`<a:T fid="9"><a:n>1</a:n></a:T>`), `<T#9 n="1">`, "not a valid XML id")
}

func TestFeatureNamesFindElementsAtAnyDepth(t *testing.T) {
	doc := v2(`<a:Lookup><a:results><a:list><a:hit><a:g>` + aPoint + `</a:g></a:hit></a:list></a:results></a:Lookup>`)
	requirePlaced(t, gml.Unmarshal([]byte(doc), &gml.Feature{}), "--feature")
	requirePlaced(t, read(doc, gml.FeatureNames("miss")).err, `"miss"`)
	assert.Equal(t, `<hit g=Point(1,2)>`, show(mustRead(t, doc, gml.FeatureNames("a:hit"))...))
	assert.Len(t, mustRead(t, string(file(t, "gml1/schools-profile1.xml")), gml.FeatureNames("School")), 3)
	assert.Empty(t, mustRead(t, v2(`<a:FeatureCollection/>`), gml.FeatureNames("hit")))
	assert.Equal(t, `<Dean age="42">`, show(mustRead(t, `<Dean><age>42</age></Dean>`, gml.FeatureNames("Dean"))...))
}

func TestExceptionsAndForeignDocumentsAreTypedErrors(t *testing.T) {
	ows := `<ows:ExceptionReport xmlns:ows="http://www.opengis.net/ows/1.1"><ows:Exception exceptionCode="Busy" locator="x">` +
		`<ows:ExceptionText>Try</ows:ExceptionText><ows:ExceptionText>later</ows:ExceptionText></ows:Exception></ows:ExceptionReport>`
	for _, doc := range []string{
		ows,
		`<ServiceExceptionReport><ServiceException code="Busy" locator="x"> Try; later </ServiceException></ServiceExceptionReport>`,
		strings.Replace(collection(""), "</a:Things>", ows+"</a:Things>", 1),
		v2(`<a:C><gml:featureMember>` + ows + `</gml:featureMember></a:C>`),
	} {
		var e *gml.ExceptionError
		require.ErrorAs(t, read(doc).err, &e)
		assert.Equal(t, gml.ExceptionError{Code: "Busy", Locator: "x", Text: "Try; later"}, *e)
	}
	for _, doc := range []string{"", " \n", "graph [ node [ id 1 ] ]", "<!doctype html><html><p>503", "<HTML><br></HTML>", `{"type":"Point"}`,
		"<project><name>x</name></project>", `<kml xmlns="http://www.opengis.net/kml/2.2"><Point><coordinates>1,2</coordinates></Point></kml>`} {
		var e *gml.NotGMLError
		assert.ErrorAs(t, read(doc).err, &e, doc)
	}
}

func TestResponseCountsAreExposedAndNotTrusted(t *testing.T) {
	page := func(attrs, more string) string {
		return v32(`<wfs:FeatureCollection ` + wfs2 + ` ` + attrs + `><wfs:member><a:T gml:id="t"/></wfs:member>` + more + `</wfs:FeatureCollection>`)
	}
	dec := gml.NewDecoder(strings.NewReader(page(`numberMatched="unknown" numberReturned="0" next="http://example.com/2" timeStamp="now"`, "")))
	_, err := dec.Collection()
	require.NoError(t, err)
	assert.Equal(t, gml.Response{NumberMatched: -1, Next: "http://example.com/2", TimeStamp: "now"}, dec.Response())
	for doc, want := range map[string]string{
		page(`numberReturned="0"`, ""):                   "",
		page(`next="http://example.com/2"`, ""):          "one page",
		page(`numberMatched="9" numberReturned="1"`, ""): "1 features of the 9",
		page("", `<wfs:truncatedResponse><ExceptionReport><Exception>full</Exception></ExceptionReport></wfs:truncatedResponse>`): "truncated the response: full",
	} {
		got := read(doc)
		require.NoError(t, got.err)
		assert.Len(t, got.features, 1)
		assert.Contains(t, strings.Join(got.warnings, ""), want)
		assert.Len(t, got.warnings, min(len(want), 1))
	}
}

func TestValuesStayAsWritten(t *testing.T) {
	f := mustRead(t, collection(`<a:a>007</a:a><a:b> 3.10 </a:b><a:c>
		padded </a:c><a:d>&#10;kept<![CDATA[ <&>
]]></a:d><a:e/><a:f xsi:nil="true" nilReason="unknown"/><a:h uom="m">5</a:h><a:h>6</a:h><a:l xlink:href="#x" xlink:title="X"/>`+
		"<a:m>see <b>this</b> <i>one</i></a:m><a:n><a:o>x\r\ny</a:o></a:n>"))[0]
	want := `<Thing#t1 a="007" b=" 3.10 " c="padded " d="\nkept <&>\n" e="" f=nil @nilReason="unknown" h="5" @uom="m" h="6" l=->#x @title="X"` +
		` m={ ="see " b="this" =" " i="one" } n={ o="x\ny" }>`
	assert.Equal(t, want, show(f))
	assert.Equal(t, gml.KindAbsent, f.Get("z").Kind())
	assert.Equal(t, want, show(mustRead(t, string(marshal(t, f, gml.Indent("  "))))...))
}

func TestValuesConvert(t *testing.T) {
	n, err := gml.Text(" +007 ").Int()
	require.NoError(t, err)
	assert.EqualValues(t, 7, n)
	when, err := gml.Text("2006-10-25+02:00").Time()
	require.NoError(t, err)
	assert.Equal(t, time.Date(2006, 10, 24, 22, 0, 0, 0, time.UTC), when.UTC())
	for _, text := range []string{"", "eleven", "0x10", "1_0", "Infinity"} {
		_, intErr := gml.Text(text).Int()
		_, floatErr := gml.Text(text).Float()
		_, boolErr := gml.Text(text).Bool()
		_, timeErr := gml.Text(text).Time()
		assert.NotContains(t, []error{intErr, floatErr, boolErr, timeErr}, nil, text)
	}
	for kind, texts := range map[gml.Kind]string{
		gml.KindInt: "0 -7 9007199254740992", gml.KindFloat: "3.10 1E5 -0.5e-3", gml.KindBool: "true false",
		gml.KindText: "007 +1 .5 5. TRUE 9007199254740993 12E456 NaN -",
	} {
		for text := range strings.FieldsSeq(texts) {
			assert.Equal(t, kind, gml.Text(text).Infer().Kind(), text)
		}
	}
	requirePlaced(t, read(`<Feature typeName="T"><property typeName="n" type="integer">eleven</property></Feature>`).err, `"eleven" is not an integer`)
}

func TestEncodingsAreFoundAndChecked(t *testing.T) {
	doc := func(name, text string) string {
		return `<?xml version="1.0" encoding="` + name + `"?>` + collection("<a:n>"+text+"</a:n>")
	}
	for _, c := range []struct {
		declared, text string
		encoding       encoding.Encoding
	}{
		{"UTF-8", "Łódź 𝄞 \uFFFD", unicode.UTF8BOM},
		{"ISO-8859-1", "Łódź", unicode.UTF8BOM},
		{"UTF-16", "Łódź", unicode.UTF8},
		{"UTF-8", "Łódź 𝄞 \uFFFD", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"UTF-16", "Łódź 𝄞", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
		{"UTF-32", "Łódź 𝄞", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
		{"latin1", "Zürich", charmap.ISO8859_1},
		{"ISO_8859-2", "Łódź", charmap.ISO8859_2},
		{"windows-1252", "5 €", charmap.Windows1252},
		{"cp1251", "Москва", charmap.Windows1251},
		{"IBM037", "Zürich", charmap.CodePage037},
		{"Shift_JIS", "東京", japanese.ShiftJIS},
		{"EUC-JP", "東京", japanese.EUCJP},
		{"ISO-2022-JP", "東京", japanese.ISO2022JP},
		{"EUC-KR", "서울", korean.EUCKR},
		{"GB2312", "北京", simplifiedchinese.GBK},
	} {
		data, err := c.encoding.NewEncoder().String(doc(c.declared, c.text))
		require.NoError(t, err)
		got := readFrom(iotest.OneByteReader(strings.NewReader(data)))
		require.NoError(t, got.err, c.declared)
		assert.Equal(t, c.text, got.features[0].Get("n").String(), c.declared)
		assert.Equal(t, c.text, document(t, []byte(data)).Roots[0].Collection.Members[0].Feature.Get("n").String())
	}
	assert.Len(t, mustRead(t, "\n\n"+doc("UTF-8", "x")), 1)
	assert.Equal(t, "Zürich", mustRead(t, doc("UTF-8", "Z\xFCrich"), gml.Encoding("latin1"))[0].Get("n").String())

	var lone bytes.Buffer
	for _, unit := range utf16.Encode([]rune("\uFEFF" + doc("UTF-16", "!"))) {
		if unit == '!' {
			unit = 0xD800
		}
		lone.Write([]byte{byte(unit), byte(unit >> 8)})
	}
	for _, bad := range []string{doc("UTF-8", "Z\xFCrich"), doc("windows-1252", "\x81"), doc("Shift_JIS", "\x81\x20"), doc("klingon", "x"), lone.String()} {
		requirePlaced(t, read(bad).err, "--encoding")
	}
}

func TestMalformedXMLIsAnError(t *testing.T) {
	for content, want := range map[string]string{
		"<a:x></a:y>": "closed by", `<a:x b="1" b="2"/>`: "repeated", `<a:x xmlns:p="u" xmlns:q="u" p:b="1" q:b="2"/>`: "repeated",
		"<a:x>\x00</a:x>": "U+0000", "<a:x>&#1;</a:x>": "no valid reference", "<a:x>\uFFFE</a:x>": "U+FFFE", "<a:x>a & b</a:x>": "&amp;",
		"<a:x>&nbsp;</a:x>": "not declared", "<b:x/>": "not declared", "<a:x b=1/>": "not quoted", `<a:x b="<"/>`: `"<"`, `<a:x b="1"c="2"/>`: "unexpected",
		"<a:x>]]></a:x>": "]]>", "<!-- a -- b -->": "comment", "<1x/>": "valid name", "<a:b:c/>": "valid name", `<?xml version="1.0"?>`: "declaration",
		`<a:x xmlns:xml="u"/>`: "reserved", "<!DOCTYPE x>": "unexpected",
	} {
		e := requirePlaced(t, read(collection("", content), gml.SkipInvalid()).err, want)
		assert.Equal(t, 3, e.Line, content)
		assert.Contains(t, e.Path, "/a:Things/gml:featureMember/a:Thing")
	}
	requirePlaced(t, read(v2(aPoint)+v2(aPoint)).err, "after the root")
	requirePlaced(t, read(v2(aPoint)+"x").err, "outside the root")
}

func TestInternalEntitiesAreExpandedAndExternalOnesNever(t *testing.T) {
	const subset = `<!DOCTYPE a:Things SYSTEM "http://example.invalid/x.dtd" [ <!-- it's ] --> <!ENTITY town "Ely &amp; &x;"> <!ENTITY x "S&#111;ham">
		<!ENTITY % p "<!ENTITY where '<a:g>` + aPoint + `</a:g>'>"> %p; <!ATTLIST a:n uom CDATA "m"> <!ENTITY secret SYSTEM "file:///etc/passwd">
		<!ENTITY loop "&loop;"> <!ENTITY half "<a:g>"> ]>`
	assert.Equal(t, `<Thing#t1 n="Ely & Soham" @of="Soham" @uom="m" g=Point(1,2)>`, show(mustRead(t, subset+collection(`<a:n of="&x;">&town;</a:n>&where;`))...))
	requirePlaced(t, read(subset+collection("<a:n>&secret;</a:n>")).err, "external")
	requirePlaced(t, read(subset+collection("<a:n>&loop;</a:n>")).err, "limit")
	requirePlaced(t, read(subset+collection("&half;</a:g>")).err, "entity")
}

func TestEveryPrefixOfADocumentIsAnError(t *testing.T) {
	for _, doc := range append(ourDocuments(t), []byte(collection("<a:n>Łódź &amp; <![CDATA[x]]><!-- c --><?p i?></a:n>"))) {
		for n := range doc {
			var got gml.Document
			var e *gml.Error
			require.ErrorAs(t, gml.Unmarshal(doc[:n], &got), &e, "%s", doc[:n])
		}
	}
}

func TestResultsDoNotDependOnHowBytesArrive(t *testing.T) {
	long := collection("<a:n>"+strings.Repeat("é\r\n", 9000)+"</a:n>", "<a:g>"+in("LineString", coordinates("", strings.Repeat("1.5,2 ", 30000)+"x"))+"</a:g>")
	for _, doc := range append(ourDocuments(t), []byte(long)) {
		want := readFrom(bytes.NewReader(doc))
		for _, split := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader} {
			require.Equal(t, want, readFrom(split(bytes.NewReader(doc))))
		}
	}
}

func TestAFailingReaderIsReportedAsThat(t *testing.T) {
	broken := errors.New("cable cut")
	doc := collection("", "")
	for _, n := range []int{0, 10, len(doc) - 20, len(doc)} {
		err := readFrom(io.MultiReader(strings.NewReader(doc[:n]), iotest.ErrReader(broken))).err
		require.ErrorIs(t, err, broken)
		assert.NotContains(t, err.Error(), "truncated")
	}
}

func TestSkipInvalidSaysWhatItSkipped(t *testing.T) {
	doc := collection("<a:n>1</a:n>", "<a:g>"+in("Point", coordinates("", "x"))+"</a:g><a:n>2</a:n>", "<a:n>3</a:n>")
	got := read(doc, gml.SkipInvalid())
	require.NoError(t, got.err)
	assert.Equal(t, `<Thing#t1 n="1"><Thing#t3 n="3">`, show(got.features...))
	require.Len(t, got.warnings, 1)
	assert.Regexp(t, `^3:\d+: feature skipped: coordinates: "x" .* feature "t2"`, got.warnings[0])
}

func TestLimitsAreRefusedAndCanBeRaised(t *testing.T) {
	var attrs, bomb strings.Builder
	for i := range 10_001 {
		fmt.Fprintf(&attrs, ` a%d=""`, i)
	}
	bomb.WriteString(`<!DOCTYPE x [<!ENTITY e0 "` + strings.Repeat("x", 2000) + `">`)
	for i := range 4 {
		fmt.Fprintf(&bomb, `<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	for _, c := range []struct {
		limit, doc   string
		given, ample gml.Limits
	}{
		{"Depth", collection(strings.Repeat("<x>", 300) + strings.Repeat("</x>", 300)), gml.Limits{}, gml.Limits{Depth: 400}},
		{"Attributes", collection("<x" + attrs.String() + "/>"), gml.Limits{}, gml.Limits{Attributes: 10_001}},
		{"Expansion", bomb.String() + "]>" + collection("<x>&e4;</x>"), gml.Limits{}, gml.Limits{Expansion: 32 << 20}},
		{"Expansion", bomb.String() + "]>" + collection(`<x a="&e3;"/>`), gml.Limits{Expansion: 1 << 20}, gml.Limits{}},
		{"Size", collection("", strings.Repeat("<x>1</x>", 2000)), gml.Limits{Size: 10_000}, gml.Limits{Size: 20_000}},
		{"Size", collection("<!--" + strings.Repeat("x", 15_000) + "-->"), gml.Limits{Size: 10_000}, gml.Limits{Size: 20_000}},
	} {
		var e *gml.LimitError
		require.ErrorAs(t, requirePlaced(t, read(c.doc, c.given).err, "limit").Err, &e)
		assert.Equal(t, c.limit, e.Limit)
		assert.ErrorContains(t, e, "Limits."+c.limit)
		assert.ErrorAs(t, gml.Unmarshal([]byte(c.doc), &gml.Document{}, c.given), &e)
		assert.NoError(t, read(c.doc, c.ample).err)
	}
	assert.Len(t, mustRead(t, collection(make([]string, 500)...), gml.Limits{Size: 1000}), 500, "the size is that of one feature")
}

func TestABreakCanBeResumed(t *testing.T) {
	dec := gml.NewDecoder(bytes.NewReader(file(t, "gml2/cambridge.gml")))
	root, err := dec.Collection()
	require.NoError(t, err)
	assert.Equal(t, gml.KindAbsent, root.Get("modelDate").Kind())
	var types []string
	for range 3 {
		for f, err := range dec.Features() {
			require.NoError(t, err)
			types = append(types, f.Type.Local)
			break
		}
	}
	assert.Equal(t, []string{"River", "Road"}, types)
	assert.Equal(t, "Feb 2000.", root.Get("modelDate").String(), "it follows the members")
}

func TestUnmarshalRefusesTheWrongTarget(t *testing.T) {
	data := file(t, "gml2/cambridge.gml")
	require.ErrorContains(t, gml.Unmarshal(data, &gml.Feature{}), "collection of 2")
	require.ErrorContains(t, gml.Unmarshal(file(t, "gml2/point.gml"), &gml.Polygon{}), "is a Point, not a Polygon")
	for _, v := range []any{nil, (*gml.Feature)(nil), gml.Feature{}, new(int), new([]string)} {
		assert.Error(t, gml.Unmarshal(data, v), "%T", v)
	}
	var pointer *gml.Point
	require.NoError(t, gml.Unmarshal(file(t, "gml2/point.gml"), &pointer))
	assert.Equal(t, "P1", pointer.ID)
}

func TestAReusedFeatureCostsOnlyItsGeometry(t *testing.T) {
	const count = 1000
	doc := collection(slices.Repeat([]string{valued + placed}, count)...)
	allocations := testing.AllocsPerRun(3, func() {
		for _, err := range gml.NewDecoder(strings.NewReader(doc), gml.ReuseFeatures()).Features() {
			require.NoError(t, err)
		}
	})
	assert.Less(t, allocations, 1.5*count)
}
