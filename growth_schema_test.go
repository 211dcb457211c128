// This file tests that deep and wide inheritance costs no more than a schema's size, or meets a limit.

package gml_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// family is types T1 to Tn with one property each, p1 to pn, below a T0 that has q1 to qn.
type family struct {
	n    int
	deep bool // each derives from the one before, and not from T0
}

func (f family) each(format string) string {
	var out strings.Builder
	for i := 1; i <= f.n; i++ {
		base := 0
		if f.deep {
			base = i - 1
		}
		out.WriteString(strings.NewReplacer("{i}", fmt.Sprint(i), "{base}", fmt.Sprint(base)).Replace(format))
	}
	return out.String()
}

func (f family) xsd() string {
	const typ = `<element name="T{i}" type="a:T{i}Type" substitutionGroup="gml:_Feature"/><complexType name="T{i}Type">` +
		`<complexContent><extension base="%s"><sequence>%s</sequence></extension></complexContent></complexType>`
	top := fmt.Sprintf(strings.ReplaceAll(typ, "{i}", "0"), "gml:AbstractFeatureType",
		f.each(`<element name="q{i}" type="int" minOccurs="0"/>`))
	return `<schema xmlns="http://www.w3.org/2001/XMLSchema" ` + ns2 + ` targetNamespace="` + appNS + `" elementFormDefault="qualified">` +
		top + f.each(fmt.Sprintf(typ, "a:T{base}Type", `<element name="p{i}" type="int"/>`)) + `</schema>`
}

func (f family) rdfs() string {
	return `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="http://www.w3.org/2000/01/rdf-schema#">` +
		`<s:Class r:ID="T0"/>` + f.each(`<s:Class r:ID="T{i}"><s:subClassOf r:resource="#T{base}"/></s:Class>`+
		`<r:Property r:ID="p{i}"><s:domain r:resource="#T{i}"/></r:Property>`+
		`<r:Property r:ID="q{i}"><s:domain r:resource="#T0"/></r:Property>`) + `</r:RDF>`
}

func (f family) dtd() string {
	return `<!ENTITY % T0 "name?` + f.each(", q{i}") + `">` + f.each(`<!ENTITY % T{i} "%T{base};, p{i}"><!ELEMENT T{i} (%T{i};)>`)
}

func schemaOfText(text string, opts ...gml.Option) (*gml.Schema, error) {
	return gml.ReadSchema(fstest.MapFS{"s": {Data: []byte(text)}}, "s", opts...)
}

func TestInheritanceBeyondTheDepthIsRefused(t *testing.T) {
	f := family{n: 300, deep: true}
	for _, text := range []string{f.xsd(), f.rdfs()} {
		_, err := schemaOfText(text)
		assertExceeds(t, "Depth", err)
		_, err = schemaOfText(text, gml.Limits{Depth: 301})
		assert.NoError(t, err)
	}
}

func TestWhatADTDInheritsByEntitiesCountsAsExpansion(t *testing.T) {
	for _, deep := range []bool{false, true} {
		_, err := schemaOfText(family{200, deep}.dtd(), gml.Limits{Expansion: 100_000})
		assertExceeds(t, "Expansion", err)
	}
}

func TestTypesShareAWideBase(t *testing.T) {
	for _, spell := range []func(family) string{family.xsd, family.rdfs} {
		assertGrowsInStep(t, 100, func(n int) {
			s, err := schemaOfText(spell(family{n: n}))
			require.NoError(t, err)
			require.NoError(t, readFrom(strings.NewReader(collection("")), s).err)
		})
	}
}

func TestASharedBaseTypesAndOrdersItsProperties(t *testing.T) {
	s, err := schemaOfText(family{n: 100, deep: true}.xsd())
	require.NoError(t, err)
	got := readFrom(strings.NewReader(v2(`<a:T2 fid="f"><a:q100>1</a:q100><a:p1>2</a:p1><a:p2>3</a:p2></a:T2>`)), s)
	require.NoError(t, got.err)
	for _, name := range []string{"q100", "p1", "p2"} {
		assert.Equal(t, gml.KindInt, got.features[0].Get(name).Kind(), name)
	}
	var faults []string
	for fault := range gml.Validate(strings.NewReader(v2(`<a:T2 fid="f"><a:p2>3</a:p2><a:q7>1</a:q7></a:T2>`)), s) {
		faults = append(faults, fault.Error())
	}
	require.Len(t, faults, 2)
	assert.Contains(t, faults[0], "q7 is misplaced: it belongs before p2")
	assert.Contains(t, faults[1], "p1 is missing")
}

func TestInheritanceIsSpelledOutOnlyWithinTheLimit(t *testing.T) {
	f, limits := family{n: 100}, gml.Limits{Expansion: 100_000}
	for text, extends := range map[string]bool{f.xsd(): true, f.rdfs(): false} {
		s, err := schemaOfText(text, limits)
		require.NoError(t, err)
		_, err = s.GoSource("p")
		assertExceeds(t, "Expansion", err)
		_, err = s.Files("s", gml.Profile2)
		assertExceeds(t, "Expansion", err)
		_, err = s.Files("s", gml.Profile3)
		assert.NoError(t, err)
		_, err = s.Files("s", gml.GML2)
		assert.Equal(t, extends, err == nil)
	}
}
