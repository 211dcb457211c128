// This file goes through the right values for real code lists, units and coordinate systems.

package interop

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// definitionsFile returns a document. One is disputed: it declares no namespace, not even for the prefixes that
// it uses, so it is not XML with namespaces and we refuse it. Its values are tested with the declarations put in.
func definitionsFile(t *testing.T, name string) []byte {
	t.Helper()
	data := gml3File(t, name)
	if name != "crs-epsg-secore-4326.xml" {
		return data
	}
	_, err := gml.ReadDictionary(bytes.NewReader(data))
	require.ErrorContains(t, err, "is not declared")
	const declared = `<GeodeticCRS xmlns="http://www.opengis.net/gml/3.2" xmlns:epsg="urn:e" xmlns:gmd="urn:d" xmlns:gco="urn:c"`
	return bytes.Replace(data, []byte("<GeodeticCRS"), []byte(declared), 1)
}

func dictionaryIn(t *testing.T, data []byte) *gml.Dictionary {
	t.Helper()
	d, err := gml.ReadDictionary(bytes.NewReader(data))
	require.NoError(t, err)
	return d
}

func systemsIn(t *testing.T, data []byte) *gml.SRSDictionary {
	t.Helper()
	d, err := gml.ReadSRSDictionary(bytes.NewReader(data))
	require.NoError(t, err)
	return d
}

func nameTexts(e *gml.Definition) (texts []string) {
	for _, n := range e.Names {
		texts = append(texts, strings.Join(strings.Fields(n.Text), " "))
	}
	return texts
}

func TestRealCodeListsHaveTheirEntries(t *testing.T) {
	type expected struct {
		Count   int
		Entries []struct {
			Identifier, Description string
			Names                   []string
		}
		Codes []struct{ Property, Code, CodeSpace, Label string }
	}
	for name, want := range expectedGML3[expected](t, "codelist-") {
		if want.Codes != nil {
			var user gml.FeatureCollection
			require.NoError(t, gml.Unmarshal(gml3File(t, name), &user))
			var got, stated []string
			for _, p := range user.Members[0].Feature.Properties {
				if space := p.Attr("codeSpace"); space != "" {
					got = append(got, p.Name.Local, p.Value.String(), space)
				}
			}
			for _, c := range want.Codes {
				stated = append(stated, c.Property, c.Code, c.CodeSpace)
				if c.Label != "" {
					assert.Equal(t, c.Label, dictionaryIn(t, gml3File(t, "codelist-plateau-districts.xml")).Lookup(c.Code).Label())
				}
			}
			assert.Equal(t, stated, got)
			continue
		}
		d := dictionaryIn(t, gml3File(t, name))
		require.Len(t, d.Entries, want.Count, name)
		for i, entry := range want.Entries {
			e := d.Entries[i]
			assert.Same(t, e, d.Lookup(cmp.Or(entry.Identifier, entry.Names[0])), name)
			assert.Equal(t, entry.Identifier, e.Identifier.Text, name)
			assert.Equal(t, entry.Names, nameTexts(e), name)
			assert.Equal(t, entry.Description, strings.Join(strings.Fields(e.Description), " "), name)
		}
	}
}

type expectedUnit struct {
	Type, ID, Name, To string
	Factor, A, B, C, D float64
	Ten                *float64 `json:"ten_converts_to"`
	Terms              [][2]string
}

func checkUnits(t *testing.T, d *gml.Dictionary, units []expectedUnit) {
	t.Helper()
	var got []*gml.Definition
	for _, e := range d.All() {
		if e.Unit != nil {
			got = append(got, e)
		}
	}
	require.Len(t, got, len(units))
	for _, want := range units {
		e := d.Lookup("#" + want.ID)
		require.NotNil(t, e, want.ID)
		assert.Equal(t, []string{want.Type, want.ID, want.Name, want.To},
			[]string{e.Object.Type.Local, e.ID, append(nameTexts(e), "")[0], e.Unit.Preferred})
		assert.InDelta(t, want.Factor, e.Unit.Factor, 0, want.ID)
		assert.Equal(t, &gml.UnitFormula{A: want.A, B: want.B, C: want.C, D: want.D}, cmp.Or(e.Unit.Formula, &gml.UnitFormula{}))
		var terms [][2]string
		for _, term := range e.Unit.Terms {
			terms = append(terms, [2]string{term.Unit, strconv.Itoa(term.Exponent)})
		}
		assert.Equal(t, want.Terms, terms, want.ID)
		if want.Ten != nil {
			ten, err := d.Convert(10, "#"+want.ID, want.To)
			require.NoError(t, err)
			assert.InEpsilon(t, *want.Ten, ten, 1e-15, want.ID)
		}
	}
}

func TestRealUnitsConvert(t *testing.T) {
	for name, want := range expectedGML3[struct{ Units []expectedUnit }](t, "units-") {
		t.Run(name, func(t *testing.T) { checkUnits(t, dictionaryIn(t, gml3File(t, name)), want.Units) })
	}
	d := dictionaryIn(t, gml3File(t, "units-ogc-swe.xml"))
	for pair, want := range map[[2]string]float64{{"ft", "m"}: 3.048, {"#mile", "km"}: 16.09344, {"Gy", "Sv"}: 10, {"h", "min"}: 600} {
		got, err := d.Convert(10, pair[0], pair[1])
		require.NoError(t, err)
		assert.InEpsilon(t, want, got, 1e-15, pair)
	}
	_, err := d.Convert(10, "mile", "km")
	assert.ErrorContains(t, err, `"mile" is the id of one unit and the symbol of "nautical_mile"`)
}

type expectedSystem struct {
	Type, ID, Name, Identifier, Method string
	Ellipsoid                          struct {
		Name                                            string
		SemiMajorAxis, SemiMinorAxis, InverseFlattening []any
	}
	Meridian   []any `json:"prime_meridian"`
	Axes       []string
	Parameters [][]any
	PROJ       string `json:"gdal_epsg_database"`
}

func measureOf(t *testing.T, p gml.SRSParameter) []any {
	t.Helper()
	if p.Value.Kind() == gml.KindAbsent {
		return nil
	}
	x, err := p.Value.Float()
	require.NoError(t, err)
	return []any{x, p.Units}
}

func checkSystem(t *testing.T, d *gml.SRSDictionary, want expectedSystem) {
	t.Helper()
	s := d.Lookup(want.ID)
	require.NotNil(t, s, want.ID)
	assert.Equal(t, want.Type == "ProjectedCRS", s.Class == "Projected2D")
	assert.Equal(t, []string{want.Name, want.Method}, []string{s.Name, s.ProjectionName})
	if want.Identifier != "" {
		assert.Equal(t, want.Identifier, s.Identifier)
	}
	base := d.GeographicOf(s)
	assert.Equal(t, want.Ellipsoid.Name, base.Ellipsoid.Name)
	assert.Equal(t, want.Ellipsoid.SemiMajorAxis, measureOf(t, base.Ellipsoid.SemiMajor))
	assert.Equal(t, want.Ellipsoid.SemiMinorAxis, measureOf(t, base.Ellipsoid.SemiMinor))
	assert.Equal(t, want.Ellipsoid.InverseFlattening, measureOf(t, base.Ellipsoid.InverseFlattening))
	assert.Equal(t, want.Meridian, measureOf(t, base.Meridian))
	axes := []string{}
	for _, a := range s.Axes {
		axes = append(axes, a.Direction)
	}
	assert.Equal(t, want.Axes, axes)
	var parameters [][]any
	for _, p := range s.Parameters {
		parameters = append(parameters, append([]any{p.Name}, measureOf(t, p)...))
	}
	assert.Equal(t, want.Parameters, parameters)
}

type expectedSystems struct {
	CRS   []expectedSystem
	Units []expectedUnit
}

func TestRealSystemsHaveTheirParts(t *testing.T) {
	for name, want := range expectedGML3[expectedSystems](t, "crs-") {
		t.Run(name, func(t *testing.T) {
			data := definitionsFile(t, name)
			d := systemsIn(t, data)
			require.Len(t, d.Systems, len(want.CRS))
			for _, system := range want.CRS {
				checkSystem(t, d, system)
			}
			checkUnits(t, dictionaryIn(t, data), want.Units)
		})
	}
}
