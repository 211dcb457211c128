// This file tests features as fields of encoding/xml.

package gml_test

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
)

func tree(typ, id string) *gml.Feature {
	f := &gml.Feature{Type: app(typ), ID: id}
	return f.Add("kind", gml.Text("oak")).Add("place", gml.GeometryValue(&gml.Point{SRSName: grid, Coords: gml.XY(1, 2)}))
}

func TestIdsAreUniqueWithinOneMarshalAndStartAnewInTheNext(t *testing.T) {
	type pair struct{ A, B gml.AnyGeometry }
	point := gml.AnyGeometry{Geometry: gml.NewPoint(1, 2), Dialect: gml.GML32}
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			data, err := xml.Marshal(pair{point, point})
			assert.NoError(t, err)
			assert.Regexp(t, `gml:id="_g1".*gml:id="_g2"`, string(data))
		})
	}
	group.Wait()
}

func TestFeaturesAsFieldsComeBack(t *testing.T) {
	type message struct {
		XMLName xml.Name              `xml:"urn:message message"`
		Member  *gml.Feature          `xml:"member"`
		Payload gml.Feature           `xml:"payload"`
		Insert  []*gml.Feature        `xml:"Insert"`
		None    *gml.Feature          `xml:"none"`
		All     gml.FeatureCollection `xml:"all"`
		Rest    []*gml.Feature        `xml:",any"`
	}
	plain := (&gml.Feature{Type: app("roads"), ID: "r"}).Add("address", gml.Nested(gml.Property{Name: app("street"), Value: gml.Text("s")}))
	want := message{
		Member: tree("Tree", "a"), Payload: *tree("trees", "b"), Insert: []*gml.Feature{tree("Tree", "c"), tree("Tree", "d")},
		All:  *new(gml.FeatureCollection).Add(tree("Tree", "e"), tree("Tree", "f")),
		Rest: []*gml.Feature{tree("trees", "g"), plain, tree("Tree", "h")},
	}
	features := func(m message) []*gml.Feature {
		return slices.Concat([]*gml.Feature{m.Member, &m.Payload}, m.Insert, slices.Collect(m.All.Features()), m.Rest)
	}
	for _, d := range []gml.Dialect{gml.GML2, gml.GML31, gml.GML32} {
		data, err := gml.MarshalXML(want, d, gml.Indent(" "))
		require.NoError(t, err)
		var got message
		require.NoError(t, xml.Unmarshal(data, &got), "%s", data)
		require.Len(t, features(got), len(features(want)), "%s", data)
		for i, f := range features(want) {
			assert.Equal(t, f.Type, features(got)[i].Type)
			assert.JSONEq(t, jsonOf(t, f), jsonOf(t, features(got)[i]))
		}
	}
}

func TestAnElementWithNoIdIsToldFromThePropertyAroundIt(t *testing.T) {
	const point = `<gml:Point><gml:coordinates>1,2</gml:coordinates></gml:Point>`
	for _, doc := range []string{
		`<a:roads xmlns:a="urn:a"><a:SHAPE>` + point + `</a:SHAPE></a:roads>`,
		`<a:roads xmlns:a="urn:a"><a:address><a:street>s</a:street></a:address></a:roads>`,
		`<payload><a:roads xmlns:a="urn:a"><a:n>1</a:n></a:roads></payload>`,
		`<member><roads><n>1</n></roads></member>`,
		`<roads/>`,
	} {
		var f gml.Feature
		require.NoError(t, xml.Unmarshal([]byte(doc), &f), doc)
		assert.Equal(t, "roads", f.Type.Local, doc)
	}
	const two = `<Insert><A fid="a"/><B fid="b"/></Insert>`
	require.ErrorContains(t, xml.Unmarshal([]byte(two), new(gml.Feature)), "holds 2 features")
	require.ErrorContains(t, xml.Unmarshal([]byte(`<member xlink:href="#a"/>`), new(gml.Feature)), "is a link")
	var c gml.FeatureCollection
	require.NoError(t, xml.Unmarshal([]byte(two), &c))
	assert.Len(t, c.Members, 2)
}

func TestAnInsertIsValidAgainstTheOfficialSchemaOfWFS(t *testing.T) {
	type Insert struct{ Features []*gml.Feature }
	type Transaction struct {
		XMLName xml.Name
		Service string `xml:"service,attr"`
		Version string `xml:"version,attr"`
		Insert  Insert
	}
	for _, c := range []struct {
		dialect                  gml.Dialect
		version, space, location string
	}{
		{gml.GML2, "1.0.0", "http://www.opengis.net/wfs", "1.0.0/WFS-transaction.xsd"},
		{gml.GML31, "1.1.0", "http://www.opengis.net/wfs", "1.1.0/wfs.xsd"},
		{gml.GML32, "2.0.0", "http://www.opengis.net/wfs/2.0", "2.0/wfs.xsd"},
	} {
		features := []*gml.Feature{tree("Tree", ""), tree("Tree", ""), tree("Tree", "t"), tree("Tree", "t"), tree("Tree", "_g1")}
		var schema gml.Schema
		request := Transaction{xml.Name{Space: c.space, Local: "Transaction"}, "WFS", c.version, Insert{features}}
		data, err := gml.MarshalXML(request, c.dialect, gml.RecordSchema(&schema))
		require.NoError(t, err)
		files, err := schema.Files("app.xsd", c.dialect)
		require.NoError(t, err)
		both := fmt.Sprintf(`<schema xmlns="http://www.w3.org/2001/XMLSchema">
			<import namespace=%q schemaLocation="http://schemas.opengis.net/wfs/%s"/>
			<import namespace=%q schemaLocation=%q/></schema>`, c.space, c.location, appNS, files[0].Name)
		broken := strings.Replace(string(data), "<Insert>", "<Insert><Features/>", 1)
		files = append(files, gml.SchemaFile{Name: "both.xsd", Data: []byte(both)},
			gml.SchemaFile{Name: "insert.xml", Data: data}, gml.SchemaFile{Name: "broken.xml", Data: []byte(broken)})
		dir := t.TempDir()
		for _, f := range files {
			require.NoError(t, os.WriteFile(filepath.Join(dir, f.Name), f.Data, 0o600))
		}
		for name, valid := range map[string]bool{"insert.xml": true, "broken.xml": false} {
			cmd := testenv.Command(t, "xmllint", "--nonet", "--noout", "--schema", filepath.Join(dir, "both.xsd"), filepath.Join(dir, name))
			cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+testenv.Shared(t, "schemas/catalog.xml"))
			out, err := cmd.CombinedOutput()
			assert.Equal(t, valid, err == nil, "%s %s: %s", c.version, name, out)
		}
	}
}
