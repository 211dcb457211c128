package gml_test

import (
	"bytes"
	"encoding/xml"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

type Road struct {
	ID     string          `gml:",id"`
	Class  string          `gml:"classification"`
	Number int             `gml:"number"`
	Line   *gml.LineString `gml:"linearGeometry"`
}

type River struct {
	Name string
	Line gml.Geometry `gml:"centerLineOf"`
}

type CityModel struct {
	Bounds *gml.Box `gml:",bounds"`
	Date   string   `gml:"modelDate"`
	Rivers []*River `gml:"modelMember,member"`
	Roads  []Road   `gml:"modelMember,member"`
}

func each[T any](doc string, opts ...gml.Option) (all []T, err error) {
	for v, err := range gml.Each[T](gml.NewDecoder(strings.NewReader(doc), opts...)) {
		if err != nil {
			return all, err
		}
		all = append(all, v)
	}
	return all, nil
}

func TestStructsBindInEveryDialect(t *testing.T) {
	line := func(xy ...float64) *gml.LineString {
		return &gml.LineString{SRSName: "EPSG:4326", Coords: gml.XY(xy...)}
	}
	want := CityModel{
		Bounds: &gml.Box{SRSName: "EPSG:4326", Coords: gml.XY(0, 0, 100, 100)}, Date: "Feb 2000.",
		Rivers: []*River{{"Cam", line(0, 50, 100, 50)}}, Roads: []Road{{"", "motorway", 11, line(0, 100, 100, 0)}},
	}
	docs := [][]byte{file(t, "gml1/cambridge-profile1.xml"), file(t, "gml1/cambridge-profile2.xml"), file(t, "gml1/cambridge-profile3.rdf")}
	for _, d := range dialects[:5] {
		docs = append(docs, marshal(t, want, d))
	}
	for _, doc := range docs {
		var city CityModel
		require.NoError(t, gml.Unmarshal(doc, &city))
		assert.Equal(t, want, city)
		roads, err := each[Road](string(doc))
		require.NoError(t, err)
		assert.Equal(t, want.Roads, roads)
		var rivers []*River
		require.NoError(t, gml.Unmarshal(doc, &rivers))
		assert.Equal(t, want.Rivers, rivers)
	}
}

type Audit struct {
	Checked time.Time `gml:"checked"`
	Opened  time.Time `gml:"opened,date"`
}

type Measure struct {
	Value float32 `gml:",chardata"`
	Unit  string  `gml:"uom,attr"`
}

type Owner struct {
	ID   string `gml:",id"`
	Href string `gml:",href"`
	Age  uint8  `gml:"age,omitempty"`
}

type Mast struct {
	XMLName xml.Name `gml:"http://example.com/app Mast"`
	ID      int      `gml:",id"`
	*Audit
	Description string     `gml:"description"`
	Code        string     `gml:"code"`
	Lit         bool       `gml:"lit"`
	Guys        *int       `gml:"guys"`
	Paint       *string    `gml:"paint"`
	Bands       []float64  `gml:"band"`
	Address     netip.Addr `gml:"address"`
	Height      Measure    `gml:"height"`
	Site        struct{ Town, Street string }
	Owners      []Owner           `gml:"owner"`
	Sees        []string          `gml:"sees,href"`
	Base        gml.Point         `gml:"location"`
	Cover       *gml.MultiPolygon `gml:"cover"`
	Note        gml.Value         `gml:"note"`
	Skipped     string            `gml:"-"`
}

func aMast() Mast {
	m := Mast{
		XMLName: app("Mast"), Description: "tall", Code: "007", Lit: true, Guys: new(3), Bands: []float64{0.9, 2.4}, Address: netip.MustParseAddr("192.0.2.1"),
		Audit:  &Audit{time.Date(2020, 1, 2, 3, 4, 5, 6, time.UTC), time.Date(1999, 12, 31, 0, 0, 0, 0, time.UTC)},
		Height: Measure{0.1, "m"}, Owners: []Owner{{ID: "o1", Age: 40}, {Href: "#o1"}}, Sees: []string{"#a", "#b"}, Base: *gml.NewPoint(1, 2), Note: gml.Nil(),
	}
	m.Site.Town, m.Site.Street = "Ely", "High"
	return m
}

func TestEveryKindOfFieldRoundTrips(t *testing.T) {
	for _, d := range dialects[1:5] {
		data := marshal(t, aMast(), d)
		var got Mast
		require.NoError(t, gml.Unmarshal(data, &got), "%s", data)
		assert.Equal(t, aMast(), got, "%s", data)
	}
	data := string(marshal(t, aMast()))
	assert.Contains(t, data, `<app:opened>1999-12-31</app:opened>`)
	assert.Contains(t, data, `<app:height uom="m">0.1</app:height><app:site><app:town>Ely</app:town>`)
	assert.Contains(t, data, `<gml:location><gml:Point>`)
}

func TestLenientBinding(t *testing.T) {
	masts, err := each[*Mast](v2(`<a:Mast id="7"><a:guys/><a:paint xsi:nil="true"/><a:other>x</a:other><a:cover>` + face + `</a:cover></a:Mast>`))
	require.NoError(t, err)
	assert.Equal(t, 7, masts[0].ID)
	assert.Nil(t, masts[0].Guys)
	assert.Nil(t, masts[0].Paint)
	assert.Len(t, masts[0].Cover.Polygons, 1, "a multi geometry takes one of its members")

	anything, err := each[struct {
		XMLName xml.Name
		Shape   gml.Geometry `gml:",geometry"`
	}](string(file(t, "gml2/cambridge.gml")))
	require.NoError(t, err)
	require.Len(t, anything, 2)
	assert.Equal(t, "Road", anything[1].XMLName.Local)
	assert.NotNil(t, anything[1].Shape)
}

func TestAMismatchNamesTheFieldAndThePlace(t *testing.T) {
	for content, want := range map[string]string{
		"<a:guys>many</a:guys>":                                            `field Mast.Guys: "many" is not an integer`,
		"<a:lit>1</a:lit><a:lit>0</a:lit>":                                 "field Mast.Lit: there is more than one value",
		"<a:location>" + face + "</a:location>":                            "field Mast.Base: the geometry is a Polygon, not a Point",
		"<a:address>x</a:address>":                                         "field Mast.Address",
		"<a:code><a:x>1</a:x></a:code>":                                    "field Mast.Code: the value is nested",
		`<a:owner><a:Owner fid="o"><a:age>300</a:age></a:Owner></a:owner>`: `field Owner.Age: "300" is not a uint8`,
	} {
		doc := v2("<a:C><gml:featureMember><a:Mast/></gml:featureMember>\n<gml:featureMember><a:Mast id=\"2\"><a:band>1</a:band>\n" + content + "</a:Mast></gml:featureMember></a:C>")
		got, err := each[Mast](doc)
		e := requirePlaced(t, err, want)
		assert.Equal(t, 3, e.Line, content)
		assert.Equal(t, "2", e.FeatureID)
		assert.Len(t, got, 1)

		var whole struct {
			Masts []Mast `gml:",member"`
		}
		assert.Equal(t, e.Column, requirePlaced(t, gml.Unmarshal([]byte(doc), &whole), want).Column)
		_, err = each[Mast](doc, gml.SkipInvalid())
		assert.NoError(t, err)
	}
	_, err := each[Mast](string(file(t, "gml2/cambridge.gml")))
	requirePlaced(t, err, "no feature is a Mast; the document has River, Road")
}

func TestBadStructsAreRefused(t *testing.T) {
	type chain struct{ Next *chain }
	loop := &chain{}
	loop.Next = loop
	for _, v := range []any{struct{ C chan int }{}, struct {
		S string `gml:"s,sideways"`
	}{}, struct {
		B string `gml:",bounds"`
	}{}, 7, loop} {
		_, err := gml.Marshal(v)
		assert.Error(t, err, "%T", v)
	}
}

func TestEncoderTakesStructs(t *testing.T) {
	var out bytes.Buffer
	enc := gml.NewEncoder(&out)
	require.NoError(t, enc.Encode([]Road{{ID: "a", Number: 1}, {ID: "b", Number: 2}}))
	require.NoError(t, enc.Close())
	assert.Equal(t, `<Road#a classification="" number="1"><Road#b classification="" number="2">`, show(mustRead(t, out.String())...))
}
