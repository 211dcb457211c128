package entries

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

const spaces = ` xmlns="http://www.opengis.net/gml" xmlns:gml="http://www.opengis.net/gml" xmlns:a="urn:a" xmlns:xlink="http://www.w3.org/1999/xlink"`

func rowsOf(t *testing.T, doc string) (lines []string) {
	t.Helper()
	for f, err := range gml.NewDecoder(strings.NewReader(doc)).Features() {
		require.NoError(t, err)
		for r, err := range Of(f) {
			require.NoError(t, err)
			line := r.Type.Local + "#" + r.ID
			for _, p := range r.Properties {
				line += " " + p.Name.Local + "=" + p.Value.String()
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func TestEachEntryIsARowWithAllThatItStates(t *testing.T) {
	assert.Equal(t, []string{
		"Definition#a code=7 label=slate dictionary=Roofs description=thin name=slate name.2=7 name.2.codeSpace=urn:r label.2=own " +
			"kin.Stone.id=s kin.Stone.name=shale",
		"dictionaryEntry# code= label= dictionary=Roofs title=More href=more.xml#b",
		"ConventionalUnit#ft code=foot label=foot dictionary=inner name=foot conversionToPreferredUnit.uom=#m conversionToPreferredUnit.factor=0.3048",
	}, rowsOf(t, `<Dictionary gml:id="d"`+spaces+`><name>Roofs</name>
		<dictionaryEntry><Definition gml:id="a"><description>thin</description><name>slate</name><name codeSpace="urn:r">7</name>
			<a:label>own</a:label><a:kin><a:Stone gml:id="s"><name>shale</name></a:Stone></a:kin></Definition></dictionaryEntry>
		<dictionaryEntry xlink:href="more.xml#b" xlink:title="More"/>
		<dictionaryEntry><Dictionary gml:id="inner"><dictionaryEntry><ConventionalUnit gml:id="ft"><name>foot</name>
			<conversionToPreferredUnit uom="#m"><factor>0.3048</factor></conversionToPreferredUnit>
		</ConventionalUnit></dictionaryEntry></Dictionary></dictionaryEntry></Dictionary>`))
}

func TestOtherFormsOfDictionaryHaveRowsToo(t *testing.T) {
	const entry = `<Definition gml:id="a"><name>1</name></Definition>`
	for _, doc := range []string{
		`<Dictionary` + spaces + `><definitionMember>` + entry + `</definitionMember></Dictionary>`,
		`<DefinitionCollection` + spaces + `><dictionaryEntry>` + entry + `</dictionaryEntry></DefinitionCollection>`,
		`<a:CodeList` + spaces + `><dictionaryEntry>` + entry + `</dictionaryEntry></a:CodeList>`,
		`<a:CT_UomCatalogue` + spaces + `><a:uomItem>` + entry + `</a:uomItem></a:CT_UomCatalogue>`,
	} {
		assert.Equal(t, []string{"Definition#a code=1 label=1 dictionary= name=1"}, rowsOf(t, doc), doc)
	}
}

func TestAnyOtherFeatureComesThroughAtNoCost(t *testing.T) {
	for _, f := range []*gml.Feature{nil, {Type: xml.Name{Local: "Road"}}, {Type: xml.Name{Local: "Dictionary"}}, {Type: xml.Name{Local: "Definition"}}} {
		same := 0
		allocations := testing.AllocsPerRun(1, func() {
			for got, err := range Of(f) {
				if got == f && err == nil {
					same++
				}
			}
		})
		assert.Equal(t, 2, same) // it is run once before it is measured
		assert.Zero(t, allocations)
	}
}
