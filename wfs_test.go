package gml_test

import (
	"encoding/xml"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

func TestACollectionKeepsAnOfficialElementOnlyIfThatHoldsAllOfIt(t *testing.T) {
	response, official := xml.Name{Space: "http://www.opengis.net/wfs", Local: "FeatureCollection"}, xml.Name{Space: gml.Namespace, Local: "FeatureCollection"}
	attr := func(name, value string) []xml.Attr { return []xml.Attr{{Name: xml.Name{Local: name}, Value: value}} }
	note := []gml.Property{{Name: app("note"), Value: gml.Text("x")}}
	for _, c := range []struct {
		gml.Feature
		dialect gml.Dialect
		want    string
	}{
		{gml.Feature{Type: official}, gml.GML32, "<gml:FeatureCollection"},
		{gml.Feature{Type: official}, gml.GML2, "<app:FeatureCollection"},
		{gml.Feature{Type: official, Attrs: attr("a", "1")}, gml.GML32, "<app:FeatureCollection"},
		{gml.Feature{Type: app("FeatureCollection")}, gml.GML32, "<app:FeatureCollection"},
		{gml.Feature{Type: response, Properties: note}, gml.GML32, ":FeatureCollection xmlns:app"},
		{gml.Feature{Type: response}, gml.Profile2, "\n<FeatureCollection"},
		{gml.Feature{Type: response, ID: "r"}, gml.GML32, "<gml:FeatureCollection"},
		{gml.Feature{Type: response, Attrs: attr("timeStamp", "Tuesday")}, gml.GML32, `timeStamp="1970-`},
	} {
		assert.Contains(t, string(marshal(t, &gml.FeatureCollection{Feature: c.Feature}, c.dialect)), c.want)
	}
}

func TestBoundsAreComputedOnlyOverOneSRS(t *testing.T) {
	at := func(srs string) gml.Member {
		point := &gml.Point{SRSName: srs, Coords: gml.XY(1, 2)}
		return gml.Member{Feature: (&gml.Feature{Type: app("T")}).Add("at", gml.GeometryValue(point))}
	}
	holding := func(members ...gml.Member) *gml.FeatureCollection { return &gml.FeatureCollection{Members: members} }
	assert.Contains(t, string(marshal(t, holding(at("EPSG:4326"), at(latLon)))), "<gml:Box")
	assert.NotContains(t, string(marshal(t, holding(gml.Member{Collection: holding(at("EPSG:4326"), at("EPSG:3857"))}))), "<gml:Box")
}

func TestTheDoctypeNamesTheDTDThatFits(t *testing.T) {
	point, f := gml.NewPoint(1, 2), &gml.Feature{Type: xml.Name{Local: "T"}}
	assert.Contains(t, string(marshal(t, point, gml.Profile2)), "gmlgeometry.dtd")
	assert.Contains(t, string(marshal(t, point, gml.Profile2, gml.SchemaLocation("my.dtd"))), "my.dtd")
	assert.Contains(t, string(marshal(t, point, gml.Profile1, gml.SchemaLocation("my.dtd"))), "gmlgeometry.dtd")
	assert.Contains(t, string(marshal(t, f, gml.Profile1)), "gmlfeature.dtd")
}

func TestOnlyProfile3HasSeveralRoots(t *testing.T) {
	f := &gml.Feature{Type: app("T"), Name: "n"}
	doc := &gml.Document{Roots: []gml.Member{{Feature: f}, {Feature: f}}}
	assert.Len(t, document(t, marshal(t, doc, gml.Profile3)).Roots, 2)
	assert.Len(t, document(t, marshal(t, doc)).Roots, 1)
	assert.ErrorContains(t, gml.NewEncoder(io.Discard).Encode((*gml.Feature)(nil)), "nil *gml.Feature")
}

func TestAShortEPSGNameIsNotDoubtedOutsideAResponseOfGML3(t *testing.T) {
	bounds := el(`boundedBy/Envelope srsName="EPSG:4326"`, el("lowerCorner", "0 0")+el("upperCorner", "1 1"))
	checkReadings(t, []reading{
		{v32(own("C", bounds)), "", ""},
		{v2(`<w:FeatureCollection xmlns:w="http://www.opengis.net/wfs">` + el(`boundedBy/Box srsName="EPSG:4326"/coordinates`, "0,0 1,1") + `</w:FeatureCollection>`), "", ""},
	})
}

func TestATupleIsOneFeature(t *testing.T) {
	pair := "<wfs:Tuple>" + wfsMember(own(`Park gml:id="p"`, valued)) + `<wfs:member xlink:href="#l"/></wfs:Tuple>`
	doc := v32(response(`numberReturned="1"`, wfsMember(pair)))
	checkReadings(t, []reading{{doc, `<Tuple member=<Park#p n="1"> member=->#l>`, ""}})
	assert.Contains(t, string(marshal(t, document(t, []byte(doc)), gml.GML32)), `numberReturned="1">`+wfsMember(pair))
	assert.Equal(t, `<Tuple part=<Park#p n="1"> part=->#l>`, show(mustRead(t, string(marshal(t, document(t, []byte(doc)))))...))
}

func TestAdditionalObjectsKeepTheirPlaceAndAreNotCounted(t *testing.T) {
	content := wfsMember(own(`A gml:id="a"`, valued)) + "<wfs:additionalObjects><wfs:SimpleFeatureCollection>" +
		wfsMember(own(`B gml:id="b"`, valued)) + "</wfs:SimpleFeatureCollection></wfs:additionalObjects>"
	const both = `<A#a n="1"><B#b n="1">`
	checkReadings(t, []reading{
		{v32(response(`numberMatched="1"`, content)), both, ""},
		{v32(response(`numberMatched="2"`, content)), both, "1 features of the 2"},
		{v32(soap(response(`numberMatched="2"`, content))), both, "1 features of the 2"},
	})
	assert.Contains(t, string(marshal(t, document(t, []byte(v32(response("", content)))), gml.GML32)), `numberReturned="1">`+content)
}

func TestAValueCollectionHoldsTextAndGeometry(t *testing.T) {
	content := wfsMember("12") + wfsMember(el(`Point gml:id="p"/pos`, "1 2")) + "</wfs:ValueCollection>"
	doc := v32(`<wfs:ValueCollection ` + wfs2 + `>` + content)
	checkReadings(t, []reading{{doc, `< ="12">< =Point#p(1,2)>`, ""}, {v32(response("", wfsMember("12"))), refused + "in place of a feature", ""}})
	assert.Contains(t, string(marshal(t, document(t, []byte(doc)), gml.GML32)), `numberReturned="2">`+content)
}
