package uri

import (
	"encoding/xml"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAnAbsoluteReferenceHasAScheme(t *testing.T) {
	for reference, want := range map[string]bool{"urn:a": true, "http://a/b": true, "a.gml": false, "a/b:c": false, ":a": false} {
		assert.Equal(t, want, IsAbsolute(reference), reference)
	}
}

func TestANameIsWhatFollowsTheLastDelimiter(t *testing.T) {
	assert.Equal(t, xml.Name{Space: "http://a/b#", Local: "Road"}, Split("http://a/b#Road"))
	assert.Equal(t, xml.Name{Space: "urn:a:", Local: "Road"}, Split("urn:a:Road"))
	assert.Zero(t, Split("http://a/12"))
}

func TestOnlySomeIDsNeedNoEscaping(t *testing.T) {
	for id, want := range map[string]bool{"12": true, "http://a/b#c": true, "b#c": false, "a b": false, "a<b": false} {
		assert.Equal(t, want, CanName(id), id)
	}
}

func TestTheNamesInAReference(t *testing.T) {
	for _, reference := range []string{
		"#a", "\t#a\n", "#element(a)", "#element( a )", "#xpointer(id('a'))", `#xpointer( id ( "a" ) )`, "#xpointer(id(a))",
		"#xpointer(//*[@gml:id='a'])", `#xpointer(//p:Road[ @fid = "a" ])`, "#xpointer(//*%5B@gml:id=%27a%27%5D)",
		"#xmlns(g=http://example.com/(1)/^)) xmlns(h=urn:h)xpointer(//*[@g:id='a'])", "#xpointer(/x/y)element(a)",
	} {
		assert.Equal(t, []string{"a"}, Names(reference), reference)
		assert.Equal(t, []string{"a"}, IDs(reference), reference)
	}
	for reference, want := range map[string][]string{
		"#Z%C3%BCrich": {"Z%C3%BCrich", "Zürich"}, "#50%": {"50%"}, "#a(1)": {"a(1)"},
		"URN:UUID:AB": {"urn:uuid:ab"}, "http://a/B#c": {"http://a/B#c"},
		"#xpointer(//p:Road[gml:identifier='7'])":           {"7"},
		"http://a/b#xpointer(//p:Road[gml:identifier='7'])": {"http://a/b/7"},
	} {
		assert.Equal(t, want, Names(reference), reference)
	}
	for _, reference := range []string{
		"", "#", "other.gml#a", "#element(/1/2)", "#element(a/2)", "#xpointer(id('a')/b)", "#xpointer(//*[id='a'])",
		"#xpointer(//*[@id='a']/b[@id='c'])", "#xpointer(//*[@id='a' or @id='b'])", "#xpointer(", "#xmlns(a=b)",
	} {
		assert.Empty(t, Names(reference), reference)
	}
	assert.Empty(t, IDs("#xpointer(//*[gml:identifier='7'])"))
	assert.Empty(t, IDs("urn:uuid:7"))
}

func TestAnIdentifierJoinsItsCodeSpace(t *testing.T) {
	for _, c := range [][3]string{
		{"urn:uuid:", " AB\n", "urn:uuid:ab"}, {"urn:uuid", "ab", "urn:uuid:ab"}, {"http://a/", "7", "http://a/7"},
		{"http://a", "7", "http://a/7"}, {"http://a", "http://b/7", "http://b/7"}, {"ours", "7", "7"}, {"urn:uuid:", "", ""},
	} {
		assert.Equal(t, c[2], Identifier(c[0], c[1]))
	}
}

func TestBlanksCollapseAsInXMLSchema(t *testing.T) {
	assert.Equal(t, "a b\u00a0c", Collapse(" a \t\nb\u00a0c\r"))
}
