// This file tests the parser by the productions and examples of XML 1.0, fifth edition.

package dtd_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/dtd"
	"github.com/gml/gml/internal/limit"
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
		{Name: "id"},
		{Name: "name"},
		{Name: "surface", Default: "tar", HasDefault: true},
		{Name: "unit", Default: `a"b>`, HasDefault: true},
		{Name: "map", HasDefault: true},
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
		`words`:                      `unexpected "words"`,
		`%open`:                      `unexpected "%open"`,
		`%broken;`:                   "<!ELEMENT has no valid name",
		`<!-->`:                      `"-->" is missing`,
		`<?>`:                        `"?>" is missing`,
		`<!ENTITY e "a>`:             "a declaration is not closed",
		`<![INCLUDE[ <![IGNORE[ ]]>`: "a conditional section is not closed",
		`<![INCLUDE[ words]]>`:       `unexpected "words"`,
		`<!THING a>`:                 "unknown declaration <!THING",
		`<!ELEMENT 1a ANY>`:          "has no valid name",
		`<!ELEMENT % a ANY>`:         "has no valid name",
		`<!ELEMENT a (b,)>`:          "<!ELEMENT a: a name is missing",
		`<!ELEMENT a (b c)>`:         `")" is missing`,
		`<!ELEMENT a (b) c>`:         `unexpected "c"`,
		`<!ATTLIST a 1 CDATA "">`:    "an attribute has no valid name",
		`<!ATTLIST a k CDATA>`:       "attribute k has no default",
		`<!ATTLIST a k CDATA 1x1>`:   "attribute k has no default",
		`<!ENTITY e>`:                "the entity has no value",
		`<!ENTITY e PUBLIC>`:         "the entity has no value",
		`<!ENTITY e PUBLIC "only">`:  "the entity has no value",
		`<!ENTITY e "&#0;">`:         "malformed character reference",
		`<!ENTITY e "&#65">`:         "malformed character reference",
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
		root, system, err := dtd.Header(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, [2]string{root, system})
	}
	for _, text := range []string{"", "map", " 1", " 1 SYSTEM 'a'", " map 'a'", " map SYSTEM", " map SYSTEM 'a", " map SYSTEM 'a' b"} {
		_, _, err := dtd.Header(text)
		assert.EqualError(t, err, "malformed DOCTYPE", text)
	}
}

func TestATagEndsOutsideQuotes(t *testing.T) {
	for text, want := range map[string]int{`<a>>`: 2, `<">">`: 4, `<'">'>`: 5, `<">`: -1, ``: -1} {
		assert.Equal(t, want, dtd.TagEnd(text), text)
	}
}
