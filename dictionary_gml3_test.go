// This file tests GML 3's code lists and units: reading, looking up and writing.

package gml_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func mustDictionary(t *testing.T, doc string) *gml.Dictionary {
	t.Helper()
	d, err := gml.ReadDictionary(strings.NewReader(doc))
	require.NoError(t, err)
	return d
}

// elementsAround puts the elements of a path, such as "gml:a/gml:b", around content.
func elementsAround(path, content string) string {
	for _, name := range slices.Backward(strings.Split(path, "/")) {
		content = "<" + name + ">" + content + "</" + name + ">"
	}
	return content
}

func dictionaryOf(entries ...string) string {
	doc := `<gml:Dictionary gml:id="d">`
	for _, e := range entries {
		doc += "<gml:dictionaryEntry>" + e + "</gml:dictionaryEntry>"
	}
	return v32(doc + "</gml:Dictionary>")
}

func TestACodeAndItsLabelAreFoundInEachStyleOfList(t *testing.T) {
	for _, content := range []string{
		`<gml:description>slate</gml:description><gml:name>7</gml:name>`,
		`<gml:description/><gml:name codeSpace="urn:x">7</gml:name><gml:name>slate</gml:name>`,
		`<gml:name>slate</gml:name><gml:name codeSpace="urn:x">7</gml:name>`,
		"<gml:description>-- Name --\nslate\n-- Definition --\nA stone.</gml:description><gml:identifier codeSpace='urn:x'>7</gml:identifier><gml:name>7</gml:name>",
		`<gml:description>slate</gml:description><gml:identifier codeSpace="x">http://example.com/list/7</gml:identifier><gml:name>7</gml:name>`,
	} {
		for _, id := range []string{"", ` gml:id="e"`} {
			d := mustDictionary(t, dictionaryOf("<gml:Definition"+id+">"+content+"</gml:Definition>"))
			assert.Equal(t, "slate", d.Lookup(" 7 ").Label(), content)
			assert.Nil(t, d.Lookup("07"))
			assert.Nil(t, d.Lookup(""))
		}
	}
}

func TestEntriesAreFoundInEachKindOfDictionary(t *testing.T) {
	const one, two = `<gml:Definition gml:id="a"><gml:name>1</gml:name></gml:Definition>`, `<gml:Definition gml:id="b"><gml:name>2</gml:name></gml:Definition>`
	for _, doc := range []string{
		elementsAround("gml:DefinitionCollection", elementsAround("gml:dictionaryEntry", one)+elementsAround("gml:dictionaryEntry", two)),
		elementsAround("gml:Dictionary", elementsAround("gml:definitionMember", one)+elementsAround("gml:definitionMember/gml:DefinitionCollection/gml:definitionMember", two)),
		elementsAround("gml:Dictionary", elementsAround("gml:dictionaryEntry", one)+elementsAround("gml:definitionMember", two)),
		elementsAround("a:CodeList", elementsAround("gml:dictionaryEntry", one)+elementsAround("gml:dictionaryEntry", two)),
		elementsAround("a:CT_CodelistCatalogue", elementsAround("a:codelistItem/a:CodeListDictionary/a:codeEntry", one)+elementsAround("a:codelistItem/a:CodeListDictionary/a:codeEntry", two)),
		elementsAround("a:CT_CodelistCatalogue/a:codelistItem", `<a:CodeListDictionary gml:id="l">`+
			elementsAround("a:codeEntry", one)+elementsAround("a:codeEntry", two)+`</a:CodeListDictionary>`),
		elementsAround("a:Report", elementsAround("a:first", one)+elementsAround("a:more/a:second", two)),
	} {
		var codes []string
		for _, e := range mustDictionary(t, v2(doc)).All() {
			codes = append(codes, e.Code())
		}
		assert.Equal(t, []string{"1", "2"}, codes, doc)
	}
	_, err := gml.ReadDictionary(strings.NewReader(v2(aPoint)))
	assert.ErrorContains(t, err, "no dictionary and no definition")
}

func TestADefinitionCollectionIsOneFeatureAsADictionaryIs(t *testing.T) {
	doc := v2(`<gml:DefinitionCollection gml:id="c"><gml:dictionaryEntry><gml:Definition gml:id="a"/></gml:dictionaryEntry></gml:DefinitionCollection>`)
	features := mustRead(t, doc)
	require.Len(t, features, 1)
	assert.Equal(t, "c", features[0].ID)
}

func TestACodeWithTwoMeaningsNeedsItsList(t *testing.T) {
	list := func(id, label string) *gml.Dictionary {
		return &gml.Dictionary{ID: id, Entries: []*gml.Definition{nil, {Identifier: gml.DefinitionName{Text: "1"}, Description: label}}}
	}
	d := &gml.Dictionary{Lists: []*gml.Dictionary{list("roofs", "flat"), nil, list("land", "flat")}}
	d.Lists = append(d.Lists, d)
	assert.Equal(t, "flat", d.Lookup("1").Label())
	d.Lists = append(d.Lists, list("walls", "brick"))
	assert.Nil(t, d.Lookup("1"))
	assert.Equal(t, "brick", d.List("walls").Lookup("1").Label())
	assert.Empty(t, d.List("floors").Lookup("1").Label())
	_, err := d.Feature(gml.GML32)
	assert.ErrorContains(t, err, "within itself")
}

// The overview's dictionary has a base unit within a DefinitionCollection.
func TestAUnitAnswersToItsSymbolIDAndNames(t *testing.T) {
	d := mustDictionary(t, string(file(t, "dictionaries/units.xml")))
	metre := d.List("Basic units").Entries[0]
	assert.Equal(t, &gml.UnitDefinition{Symbol: "m", Quantity: "length", System: "http://example.com/si"}, metre.Unit)
	for _, name := range []string{"m", "u1", "#u1", "units.xml#xpointer(//*[@gml:id='u1'])", "metre", "meter", "http://example.com/si/metre"} {
		assert.Same(t, metre, d.Lookup(name), name)
	}
}

func TestTheIDOfOneUnitThatIsTheSymbolOfAnotherNamesNeither(t *testing.T) {
	d := &gml.Dictionary{Entries: []*gml.Definition{
		{ID: "t", Unit: &gml.UnitDefinition{Symbol: "ton"}}, {ID: "ton", Unit: &gml.UnitDefinition{Symbol: "tn"}},
	}}
	assert.Nil(t, d.Lookup("ton"))
	assert.Same(t, d.Entries[1], d.Lookup("#ton"))
}

func TestAFaultyUnitFailsOnlyItsOwnConversions(t *testing.T) {
	conventional := func(id, to, content string) string {
		return `<gml:ConventionalUnit gml:id="` + id + `"><gml:conversionToPreferredUnit uom="` + to + `">` + content + `</gml:conversionToPreferredUnit></gml:ConventionalUnit>`
	}
	d := mustDictionary(t, dictionaryOf(`<gml:BaseUnit gml:id="K"/>`, `<gml:BaseUnit gml:id="s"/>`,
		conventional("F", "#K", `<gml:formula><gml:a>2298.35</gml:a><gml:b>5</gml:b><gml:c>9</gml:c></gml:formula>`),
		conventional("comma", "#K", `<gml:factor>0,5</gml:factor>`), conventional("loop", "#loop", `<gml:factor>2</gml:factor>`),
		`<gml:DerivedUnit gml:id="root"><gml:derivationUnitTerm uom="#s" exponent="0.5"/></gml:DerivedUnit>`))
	kelvin, err := d.Convert(32, "F", "K")
	require.NoError(t, err)
	assert.InDelta(t, 273.15, kelvin, 1e-12)
	for from, want := range map[string]error{"s": gml.ErrUnlikeUnits, "R": gml.ErrUnknownUnit} {
		_, err = d.Convert(1, from, "K")
		assert.ErrorIs(t, err, want)
	}
	_, err = d.Convert(1, "loop", "K")
	assert.ErrorContains(t, err, `a unit is defined by itself: "loop"`)
	_, err = d.Convert(1, "comma", "K")
	assert.ErrorContains(t, err, `its factor: "0,5" is not a real number`)
	_, err = d.Convert(1, "root", "s")
	assert.ErrorContains(t, err, `its exponent "0.5" is not an integer`)
}

func TestWhatCannotBeValidIsNotBuilt(t *testing.T) {
	for want, e := range map[string]*gml.Definition{
		"must be an XML name":   {ID: "1"},
		"be used once":          {ID: "d"},
		"no usable factor":      {Unit: &gml.UnitDefinition{Preferred: "#m"}},
		"and an exponent":       {Unit: &gml.UnitDefinition{Terms: []gml.UnitTerm{{Unit: "#m"}}}},
		"no class of system":    {SRS: &gml.SRSDefinition{}},
		"the system lacks axes": {SRS: &gml.SRSDefinition{Class: "Geocentric"}},
	} {
		_, err := (&gml.Dictionary{ID: "d", Entries: []*gml.Definition{e}}).Feature(gml.GML31)
		assert.ErrorContains(t, err, want)
	}
	_, err := new(gml.Dictionary).Feature(gml.GML2)
	assert.ErrorAs(t, err, new(*gml.UnsupportedError))
}

func TestNilAndCyclicDictionariesAreHarmless(t *testing.T) {
	var d *gml.Dictionary
	assert.Nil(t, d.Lookup("1"))
	_, err := d.Convert(1, "m", "m")
	assert.ErrorIs(t, err, gml.ErrUnknownUnit)
	_, err = gml.AsDictionary(nil)
	assert.Error(t, err)
	f := &gml.Feature{Type: app("List"), ID: "l"}
	f.Add("dictionaryEntry", gml.Objects(f))
	d, err = gml.AsDictionary(f)
	require.NoError(t, err)
	assert.Equal(t, "l", d.ID)
}

func FuzzDictionary(f *testing.F) {
	for _, name := range []string{"roofs", "units", "site"} {
		f.Add(file(f, "dictionaries/"+name+".xml"))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := gml.ReadDictionary(bytes.NewReader(data))
		if err != nil {
			return
		}
		for _, e := range d.All() {
			_, _ = d.Convert(1, e.Code(), "m")
			if moves, err := gml.NewTransformerBetween(e.SRS, &gml.SRSDefinition{EPSG: 4326}); err == nil {
				_ = moves.Position([]float64{1, 2})
			}
		}
		built, err := d.Feature(gml.GML32)
		if err != nil {
			return
		}
		_, err = gml.ReadDictionary(bytes.NewReader(marshal(t, built, gml.GML32)))
		require.NoError(t, err)
	})
}
