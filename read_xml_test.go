// This file tests the XML around the GML: the declaration, the DTD, and what they do to values.

package gml_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func withSubset(declarations string, contents ...string) string {
	return "<!DOCTYPE a:Things [" + declarations + "]>" + collection(contents...)
}

func asUTF16(text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestAClearFaultOfXMLIsARepair(t *testing.T) {
	plain := collection(own("n", "x"))
	subset := func(declarations string) string { return withSubset(declarations, own("n", "x")) }
	for doc, want := range map[string]string{
		"\n <?xml version='1.0'?>" + plain:                        "2:2: white space stands before",
		"<?xml version='1.0'encoding='UTF-8'?>" + plain:           "1:20: the XML declaration has no white space",
		"<?xml version='2.0'?>" + plain:                           `1:7: in the XML declaration, version may not be "2.0"`,
		"<?xml version='1.0' standalone='True'?>" + plain:         "standalone may not be",
		declaring("", "x"):                                        "encoding may not be",
		declaring("8859_1", "x"):                                  "encoding may not be",
		declaring("utf-16", "x"):                                  "1:21: the bytes are not in the declared",
		"\uFEFF" + declaring("latin1", "x"):                       "not in the declared",
		asUTF16(declaring("UTF-8", "x")):                          "not in the declared",
		subset("\n<!ELEMENT g (%Classes;)><!ELEMENT h (%More;)>"): "2:1: DTD: a parameter entity is used within",
		subset("<!ELEMENT g(h)>"):                                 "name and its model",
		subset("<!ELEMENT g (#PCDATA|h)>"):                        `does not end with ")*"`,
		subset("<!ENTITY u 'a%20b'>"):                             `"%" starts no reference`,
	} {
		got := read(doc)
		require.NoError(t, got.err, doc)
		assert.Equal(t, "x", got.features[0].Get("n").String(), doc)
		require.Len(t, got.warnings, 1, doc)
		assert.Contains(t, got.warnings[0], want)
		requirePlaced(t, read(doc, gml.Strict(), gml.SkipInvalid()).err, want)
		requirePlaced(t, gml.Unmarshal([]byte(doc), &gml.Document{}, gml.Strict()), want)
		assert.Contains(t, fmt.Sprint(slices.Collect(gml.Validate(strings.NewReader(doc)))), want)
	}
}

func TestADeclarationThatFitsOrIsOverriddenNeedsNoRepair(t *testing.T) {
	for _, doc := range []string{
		"\uFEFF" + declaring("utf-8", "x"), declaring("US-ASCII", "x"), asUTF16(declaring("UTF-16", "x")),
		"<?xml version = '1.1'\n standalone='no' ?>" + collection(""),
	} {
		assert.NoError(t, read(doc, gml.Strict()).err, doc)
	}
	assert.NoError(t, read(declaring("UTF-16", "x"), gml.Strict(), gml.Encoding("UTF-8")).err)
	assert.NoError(t, read(declaring("(ANSI)", "x"), gml.Encoding("latin1")).err)
}

func TestAMalformedPrologIsAnErrorAtItsPlace(t *testing.T) {
	for prolog, want := range map[string]string{
		"<?xml encoding='UTF-8'?>":                              "1:7: malformed XML declaration",
		"<?xml version='one'?>":                                 "1:7: malformed XML declaration",
		"<?xml version='1.0' encoding='_UTF-8'?>":               "1:21: malformed XML declaration",
		"<?xml version='1.0' standalone='maybe'?>":              "1:21: malformed XML declaration",
		"<?xml version='1.0' standalone='no' encoding='utf8'?>": "1:37: malformed XML declaration",
		"<?a:b?>":                                 "1:1: a processing instruction",
		"<!DOCTYPE a PUBLIC '<' 'a.dtd'>":         "1:1: malformed DOCTYPE",
		"<!DOCTYPE a [\n <![INCLUDE[]]>]>":        "malformed DOCTYPE",
		"<!DOCTYPE a [\n <!ELEMENT a (b,c|d)>]>":  "2:2: DTD: <!ELEMENT a",
		"<!DOCTYPE a [\n <?xml version='1.0'?>]>": "2:2: DTD: an XML declaration",
	} {
		requirePlaced(t, read(prolog+collection("")).err, want)
	}
}

// The cases follow the table in section 3.3.3 of XML 1.0.
func TestAttributeValuesAreNormalisedByTheirDeclaredType(t *testing.T) {
	for _, c := range []struct{ declaration, given, want string }{
		{"CDATA #IMPLIED", "k=' p\r\n\tq '", " p  q "},
		{"NMTOKENS #IMPLIED", "k=' p\r\n\tq '", "p q"},
		{"(p|q) #IMPLIED", "k='&#32;p '", "p"},
		{"NMTOKENS #IMPLIED", "k='p&#9;q&#10;'", "p\tq\n"},
		{"CDATA #IMPLIED", "k='p&break;q'", "p  q"},
		{"IDREFS #IMPLIED", "k='p&break;q'", "p q"},
		{"NMTOKENS ' p\r\n q '", "", "p q"},
		{"CDATA 'p\r\nq'", "", "p q"},
		{"CDATA #IMPLIED k ID #IMPLIED", "k=' p '", " p "},
	} {
		doc := withSubset("<!ENTITY break '&#13;&#10;'><!ATTLIST a:n k "+c.declaration+">", "<a:n "+c.given+">x</a:n>")
		assert.Equal(t, fmt.Sprintf(`<Thing#t1 n="x" @k=%q>`, c.want), show(mustRead(t, doc, gml.Workers(2))...), c)
	}
}

// Section 2.11: line ends are normalised in the input, and not again in an entity.
func TestAnEntityKeepsACarriageReturnFromAReference(t *testing.T) {
	for value, want := range map[string]string{"p&#13;&#10;q": "p\r\nq", "<![CDATA[p&#13;q]]>": "p\rq", "p\r\nq\rr": "p\nq\nr"} {
		assert.Equal(t, want, mustRead(t, withSubset("<!ENTITY e '"+value+"'>", own("n", "&e;")))[0].Get("n").String())
	}
}

func TestAnEntityThatAnUnreadDTDMayDeclareIsKeptAsText(t *testing.T) {
	const doctype = `<!DOCTYPE a:Things SYSTEM "things.dtd">`
	contents := slices.Repeat([]string{own("n", "x")}, 20_000)
	contents[15_000] = `<a:n k="&deg;">5&nbsp;m</a:n>`
	contents[19_000] = contents[15_000]
	doc := doctype + collection(contents...)
	got := read(doc)
	require.NoError(t, got.err)
	assert.Equal(t, `<Thing#t15001 n="5&nbsp;m" @k="&deg;">`, show(got.features[15_000]))
	require.Len(t, got.warnings, 1)
	assert.Contains(t, got.warnings[0], `entity "deg" is not declared`)
	assert.Equal(t, got.warnings, read(doc, gml.Workers(2)).warnings)

	short := collection(contents[15_000])
	assert.Equal(t, read(doctype+short), readFrom(iotest.OneByteReader(strings.NewReader(doctype+short))))
	requirePlaced(t, read(doctype+short, gml.Strict()).err, "not declared")
	requirePlaced(t, read(`<?xml version="1.0" standalone="yes"?>`+doctype+short).err, "not declared")
	requirePlaced(t, read(`<!DOCTYPE a:Things>`+short).err, "not declared")
}

func TestARepairInASchemasDTDHasItsPlaceInTheFile(t *testing.T) {
	for text, want := range map[string]string{
		"\n<!ELEMENT F(name)>":                       "2:1: DTD: no white space",
		"\n\n<!DOCTYPE F [ <!ELEMENT F(name)>]><F/>": "3:15: DTD: no white space",
	} {
		fsys := fstest.MapFS{"s": {Data: []byte(text)}}
		var warnings []error
		_, err := gml.ReadSchema(fsys, "s", gml.OnWarning(func(e *gml.Error) { warnings = append(warnings, e) }))
		require.NoError(t, err)
		require.Len(t, warnings, 1)
		assert.ErrorContains(t, warnings[0], want)
		_, err = gml.ReadSchema(fsys, "s", gml.Strict())
		assert.ErrorContains(t, err, want)
	}
}

func TestTheDTDsThatAreWrittenNeedNoRepair(t *testing.T) {
	for _, name := range []string{"cambridge.dtd", "cambridge.rdfs", "roads.xml"} {
		written, err := readSchema(t, name, string(file(t, "gml1/"+name))).Files("s.dtd", gml.Profile2)
		require.NoError(t, err)
		_, err = gml.ReadSchema(fstest.MapFS{"s.dtd": {Data: written[0].Data}}, "s.dtd", gml.Strict())
		assert.NoError(t, err, name)
	}
}

func TestAnElementThatMayHoldAnythingIsAFeatureUnlessItStandsAsAProperty(t *testing.T) {
	for declarations, want := range map[string][]string{
		"<!ELEMENT F ANY>":                    {"F"},
		"<!ELEMENT F ANY><!ELEMENT note ANY>": {"F"},
		"<!ELEMENT C (boundedBy, has*)><!ELEMENT has (F)><!ELEMENT F ANY>":    {"C", "F"},
		"<!ELEMENT C (boundedBy, F, has*)><!ELEMENT has (F)><!ELEMENT F ANY>": {"C", "F"},
		"<!ELEMENT F (name, NOTE)><!ELEMENT NOTE ANY>":                        {"F"},
	} {
		var names []string
		for _, featureType := range readSchema(t, "s", declarations).Types {
			names = append(names, featureType.Name.Local)
			assert.Equal(t, strings.Contains(declarations, featureType.Name.Local+" ANY"), featureType.Open, declarations)
		}
		assert.Equal(t, want, names, declarations)
	}
}
