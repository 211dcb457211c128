// This file tests the parser by the productions and examples of XML 1.0, fifth edition.

package dtd_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/dtd"
	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/testenv"
)

var roomy = dtd.Config{Depth: 20, Expansion: 1000}

func parse(t *testing.T, text string) *dtd.DTD {
	t.Helper()
	d, err := dtd.Parse(text, roomy)
	require.NoError(t, err, text)
	return d
}

func elementNames(d *dtd.DTD) (names []string) {
	for _, e := range d.Elements {
		names = append(names, e.Name)
	}
	return names
}

func TestContentModelsKeepTheirGroupsAndCardinalities(t *testing.T) {
	type list = []dtd.Particle
	for model, want := range map[string]dtd.Particle{
		"EMPTY":           {Name: "EMPTY"},
		"(#PCDATA)":       {Group: list{{Name: "#PCDATA"}}},
		"(#PCDATA|p:a)*":  {Group: list{{Name: "#PCDATA"}, {Name: "p:a"}}, Choice: true, Optional: true, Repeated: true},
		"( a? ,\n b+ ) ":  {Group: list{{Name: "a", Optional: true}, {Name: "b", Repeated: true}}},
		"(a, (b | c)+)":   {Group: list{{Name: "a"}, {Group: list{{Name: "b"}, {Name: "c"}}, Choice: true, Repeated: true}}},
		"(%elsewhere;+)":  {Group: list{{Name: "%elsewhere;", Repeated: true}}},
		"(%elsewhere;,a)": {Group: list{{Name: "%elsewhere;"}, {Name: "a"}}},
	} {
		assert.Equal(t, []dtd.Element{{Name: "e", Content: want}}, parse(t, "<!ELEMENT e "+model+">").Elements, model)
	}
}

func TestAttributesKeepTheirDefaults(t *testing.T) {
	d := parse(t, `<!ENTITY % p "expanded">
		<!ATTLIST road id ID #REQUIRED name CDATA #IMPLIED %elsewhere; surface (tar|gravel) "tar">
		<!ATTLIST road unit CDATA #FIXED 'a"b>' map NOTATION (png) "" note CDATA "%p; &amp;">`)
	assert.Equal(t, map[string][]dtd.Attr{"road": {
		{Name: "id", Tokens: true},
		{Name: "name"},
		{Name: "surface", Default: "tar", HasDefault: true, Tokens: true},
		{Name: "unit", Default: `a"b>`, HasDefault: true},
		{Name: "map", HasDefault: true, Tokens: true},
		{Name: "note", Default: "%p; &amp;", HasDefault: true},
	}}, d.Attrs)
}

// Sections 3.3 and 4.2.
func TestTheFirstDeclarationIsBinding(t *testing.T) {
	d := parse(t, `<!ATTLIST a k CDATA "1"> <!ATTLIST a k CDATA "2"> <!ATTLIST b k CDATA "3"> <!ENTITY e "4"> <!ENTITY e "5">`)
	assert.Equal(t, []dtd.Attr{{Name: "k", Default: "1", HasDefault: true}}, d.Attrs["a"])
	assert.Equal(t, []dtd.Attr{{Name: "k", Default: "3", HasDefault: true}}, d.Attrs["b"])
	assert.Equal(t, "4", d.Entities["e"].Text)
}

// Section 4.5: references to characters and parameter entities are expanded, and those to general entities are not.
func TestEntitiesHaveTheirReplacementText(t *testing.T) {
	d := parse(t, `<!ENTITY % town "Malm&#xF6;">
		<!ENTITY title "In '%town;', &#169; &owner;"> <!ENTITY less "&#38;#60;"> <!ENTITY share "5% or %a b; or %1; or %b">
		<!ENTITY file SYSTEM "a.xml"> <!ENTITY known PUBLIC "-//A//B" 'b.xml'> <!ENTITY image SYSTEM "c.png" NDATA png>`+
		"<!ENTITY lines 'a\r\nb'>")
	assert.Equal(t, map[string]dtd.Entity{
		"title": {Text: "In 'Malmö', © &owner;"},
		"less":  {Text: "&#60;"},
		"share": {Text: "5% or %a b; or %1; or %b"},
		"lines": {Text: "a\nb"},
		"file":  {System: "a.xml", External: true},
		"known": {System: "b.xml", External: true},
		"image": {System: "c.png", External: true},
	}, d.Entities)
}

// Section 4.4.8.
func TestAParameterEntityInADeclarationHasABlankOnEitherSide(t *testing.T) {
	d := parse(t, `<!ENTITY % name "road"> <!ATTLIST%name;a CDATA "1"%name;CDATA #IMPLIED>`)
	assert.Equal(t, []dtd.Attr{{Name: "a", Default: "1", HasDefault: true}, {Name: "road"}}, d.Attrs["road"])
}

func TestAParameterEntityMayHoldDeclarations(t *testing.T) {
	d := parse(t, `<!ENTITY % inner "<!ELEMENT a ANY>"> <!ENTITY % outer "&#37;inner;"> %outer;%elsewhere;<!ELEMENT b ANY>`)
	assert.Equal(t, []string{"a", "b"}, elementNames(d))
}

func TestOnlyDeclarationsAndIncludedSectionsCount(t *testing.T) {
	d := parse(t, `<!-- <!ELEMENT no ANY> ' --> <?note <!ELEMENT no ANY> ?> <!NOTATION png SYSTEM "a>b">
		<!ENTITY % draft "INCLUDE"> <![%draft;[ <!ELEMENT a ANY> <![ INCLUDE [<!ELEMENT b ANY>]]> ]]>
		<![IGNORE[ <![INCLUDE[<!ELEMENT no ANY>]]> anything ]]><![INCLUDE[]]><!ELEMENT c ANY>`)
	assert.Equal(t, []string{"a", "b", "c"}, elementNames(d))
}

func TestExternalPartsAreReadOrListed(t *testing.T) {
	const text = `<!ENTITY % a SYSTEM "a.dtd"> <!ENTITY % b SYSTEM "b.dtd"> %a; <!ELEMENT e (%b;)>`
	assert.Equal(t, []string{"a.dtd", "b.dtd"}, parse(t, text).Unread)
	assert.Equal(t, "%b;", parse(t, text).Elements[0].Content.Group[0].Name)

	config := roomy
	config.Open = func(system string) (string, bool) {
		part, ok := map[string]string{"a.dtd": "<!ELEMENT first ANY>"}[system]
		return part, ok
	}
	d, err := dtd.Parse(text, config)
	require.NoError(t, err)
	assert.Equal(t, []string{"first", "e"}, elementNames(d))
	assert.Equal(t, []string{"b.dtd"}, d.Unread)
}

func TestAFaultIsReportedAtItsDeclaration(t *testing.T) {
	const before = `<!ENTITY % broken "<!ELEMENT>">` + "\n"
	for text, want := range map[string]string{
		`words`:                           `unexpected "words"`,
		`%open`:                           `unexpected "%open"`,
		`%broken;`:                        "<!ELEMENT has no valid name",
		`<!-->`:                           `"-->" is missing`,
		`<?>`:                             `"?>" is missing`,
		`<!ENTITY e "a>`:                  "a declaration is not closed",
		`<![INCLUDE[ <![IGNORE[ ]]>`:      "a conditional section is not closed",
		`<!THING a>`:                      "unknown declaration <!THING",
		`<!ELEMENT 1a ANY>`:               "has no valid name",
		`<!ELEMENT % a ANY>`:              "has no valid name",
		`<!ELEMENT a (b,)>`:               "<!ELEMENT a: a name is missing",
		`<!ELEMENT a (b c)>`:              `")" is missing`,
		`<!ELEMENT a (b) c>`:              `unexpected "c"`,
		`<!ATTLIST a 1 CDATA "">`:         "an attribute has no valid name",
		`<!ATTLIST a k CDATA>`:            "attribute k: the default is missing",
		`<!ATTLIST a k CDATA 1x1>`:        "attribute k: the default is not",
		`<!ENTITY e>`:                     "the value is missing",
		`<!ENTITY e PUBLIC>`:              "the public identifier is missing",
		`<!ENTITY e PUBLIC "only">`:       "the system identifier is missing",
		`<!ENTITY e "&#0;">`:              "malformed character reference",
		`<!-- a -- b -->`:                 `"--" stands in a comment`,
		`<?xml version="1.0"?>`:           `not at the start`,
		`<?a:b?>`:                         `no valid target`,
		`<![MAYBE[]]>`:                    `not INCLUDE or IGNORE`,
		`<! ELEMENT a ANY>`:               `unknown declaration`,
		`<!ELEMENT a b>`:                  `not EMPTY, ANY or a model`,
		`<!ELEMENT a ANY*>`:               `unexpected "*"`,
		`<!ELEMENT a (b) *>`:              `unexpected "*"`,
		`<!ELEMENT a (b,c|d)>`:            `both "," and "|"`,
		`<!ELEMENT a (b|#PCDATA)*>`:       `may only come first`,
		`<!ELEMENT a (#PCDATA,b)*>`:       `may follow #PCDATA`,
		`<!ELEMENT a (#PCDATA)+>`:         `unexpected "+"`,
		`<!ATTLIST a k TEXT "">`:          `unknown type "TEXT"`,
		`<!ATTLIST a k CDATA"">`:          `white space and the default`,
		`<!ATTLIST a k (x,y) "x">`:        `"|" or ")" is missing`,
		`<!ATTLIST a k () "">`:            `no valid choice`,
		`<!ATTLIST a k NOTATION (1) "">`:  `no valid choice`,
		`<!ATTLIST a k ID ""j ID "">`:     `unexpected "j`,
		`<!ATTLIST a k CDATA "<">`:        `"<" stands in`,
		`<!ATTLIST a k CDATA "R&D">`:      `starts no reference`,
		`<!ENTITY e "R&D">`:               `starts no reference`,
		`<!ENTITY a:b "">`:                `no valid name`,
		`<!ENTITY %e "">`:                 `no valid name`,
		`<!ENTITY e PUBLIC "{" "">`:       `may not hold "{"`,
		`<!ENTITY e SYSTEM "" NDATA>`:     `names no notation`,
		`<!ENTITY % e SYSTEM "" NDATA n>`: `unexpected "NDATA`,
		`<!NOTATION n "x">`:               `SYSTEM or PUBLIC`,
		`<!ENTITY e "&#65">`:              "malformed character reference",
	} {
		_, err := dtd.Parse(before+text, roomy)
		var fault *dtd.Error
		require.ErrorAs(t, err, &fault, text)
		assert.ErrorContains(t, err, want, text)
		assert.Equal(t, len(before), fault.Offset, text)
	}
}

func TestNestingAndExpansionAreLimited(t *testing.T) {
	config := dtd.Config{Depth: 3, Expansion: 30}
	tooDeep := &limit.Error{Kind: limit.Depth, Max: 3}
	tooLarge := &limit.Error{Kind: limit.Expansion, Max: 30}
	const (
		loop = `<!ENTITY % a "&#37;a;">`
		ten  = `<!ENTITY % a "0123456789">`
	)
	for text, want := range map[string]*limit.Error{
		`<!ELEMENT a ((b))>`:   nil,
		`<!ELEMENT a (((b)))>`: tooDeep,
		strings.Repeat("<![INCLUDE[", 3) + strings.Repeat("]]>", 3): nil,
		strings.Repeat("<![INCLUDE[", 4) + strings.Repeat("]]>", 4): tooDeep,
		`<!ENTITY a "&a;"><!ATTLIST e k CDATA "&a;">`:               tooDeep,
		`<!ELEMENT a (` + strings.Repeat("b,", 1<<17) + `b)>`:       tooLarge,
		loop + `%a;`:                       tooDeep,
		loop + `<!ELEMENT e %a;>`:          tooDeep,
		loop + `<![%a;[]]>`:                tooDeep,
		ten + `<!ENTITY e "%a;%a;%a;">`:    nil,
		ten + `<!ENTITY e "%a;%a;%a;%a;">`: tooLarge,
	} {
		_, err := dtd.Parse(text, config)
		if want == nil {
			assert.NoError(t, err, text)
			continue
		}
		var got *limit.Error
		require.ErrorAs(t, err, &got, text)
		assert.Equal(t, want, got, text)
	}
}

// Productions 28 and 75.
func TestAHeaderIsANameAndPerhapsAnExternalIdentifier(t *testing.T) {
	for text, want := range map[string][2]string{
		" p:map ":                        {"p:map", ""},
		"\nmap SYSTEM 'a.dtd'":           {"map", "a.dtd"},
		` map PUBLIC "-//A//B" "b.dtd" `: {"map", "b.dtd"},
	} {
		h, err := dtd.ParseHeader(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, [2]string{h.Root, h.System})
	}
	for _, text := range []string{"", "map", " 1", " 1 SYSTEM 'a'", " map 'a'", " map SYSTEM", " map SYSTEM 'a", " map SYSTEM 'a' b",
		" map SYSTEM'a'", " map PUBLIC 'a''b'", " map PUBLIC 'a'"} {
		_, err := dtd.ParseHeader(text)
		assert.Error(t, err, text)
	}
}

func TestATagEndsOutsideQuotes(t *testing.T) {
	for text, want := range map[string]int{`<a>>`: 2, `<">">`: 4, `<'">'>`: 5, `<">`: -1, ``: -1} {
		assert.Equal(t, want, dtd.TagEnd(text), text)
	}
}

func TestAFaultInASectionOrAnExternalPartHasItsOwnPlace(t *testing.T) {
	_, err := dtd.Parse(`<![INCLUDE[<!-- ]]> -->words]]>`, roomy)
	var fault *dtd.Error
	require.ErrorAs(t, err, &fault)
	assert.Equal(t, len(`<![INCLUDE[<!-- ]]> -->`), fault.Offset)

	config := roomy
	config.Open = func(string) (string, bool) {
		return "<?xml\r\nencoding='UTF-8'?>\r\n<!ELEMENT a ANY>\r\n<!ELEMENT b>", true
	}
	_, err = dtd.Parse(`<!ENTITY % a SYSTEM "a.dtd">%a;`, config)
	assert.ErrorContains(t, err, "a.dtd, line 4: <!ELEMENT b")
}

// Section 4.1, "Entity Declared", and the constraints of section 3.1 on the values of attributes.
func TestTheEntitiesInADefaultAreChecked(t *testing.T) {
	const list = `<!ATTLIST a k CDATA "&e;">`
	for _, c := range []struct {
		text     string
		document dtd.Document
		want     string
	}{
		{text: `<!ENTITY e "&lt;">` + list},
		{text: list, document: dtd.Document{HasExternal: true}},
		{text: list + `<!ENTITY % p "">%p;`},
		{text: list, document: dtd.Document{HasExternal: true, Standalone: true}, want: "not declared before"},
		{text: list + `<!ENTITY e "">`, want: "not declared before"},
		{text: `<!ENTITY e "&#60;">` + list, want: `"<" stands in`},
		{text: `<!ENTITY f SYSTEM "f"><!ENTITY e "&f;">` + list, want: "is external"},
	} {
		_, err := dtd.ParseSubset(c.text, c.document, roomy)
		if c.want == "" {
			assert.NoError(t, err, c.text)
		} else {
			assert.ErrorContains(t, err, c.want, c.text)
		}
	}
}

func TestTheOfficialDTDsNeedNoRepair(t *testing.T) {
	file := func(name string) (string, bool) {
		data, err := os.ReadFile(testenv.Shared(t, "schemas/gml/1.0.0/"+name))
		return string(data), err == nil
	}
	config := dtd.Config{Depth: 20, Expansion: 1 << 20, Open: file, Repair: func(e *dtd.Error) { t.Error(e) }}
	text, _ := file("gmlfeature.dtd")
	d, err := dtd.Parse(text, config)
	require.NoError(t, err)
	assert.Empty(t, d.Unread)
	assert.Subset(t, elementNames(d), []string{"Feature", "Point", "GeometryCollection"})
}

// FuzzParse checks that a fault lies within the text, and that what passes as an internal subset passes as a file.
func FuzzParse(f *testing.F) {
	f.Add(`<!ENTITY % m "(a|b)"><!ELEMENT e (%m;*,c?)><!ENTITY t "&#65;%m;&u;"><!ATTLIST e k (x|y) #FIXED "&t;"><!-- c --><?p i?>`)
	f.Add(`<?xml encoding="UTF-8"?><!ENTITY % x SYSTEM "x">%x;<![INCLUDE[<!NOTATION n PUBLIC "p"><![IGNORE[]]>]]>`)
	f.Fuzz(func(t *testing.T, text string) {
		config := roomy
		config.Open = func(string) (string, bool) { return text, true }
		_, err := dtd.Parse(text, config)
		if err == nil {
			return
		}
		var fault *dtd.Error
		require.ErrorAs(t, err, &fault)
		require.Less(t, fault.Offset, len(text))
		_, err = dtd.ParseSubset(text, dtd.Document{}, config)
		require.Error(t, err)
	})
}
