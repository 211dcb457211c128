package gml_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/gml/gml"
)

// The manual quotes these examples; see docs_test.go.

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func load(name string) []byte {
	data, err := os.ReadFile(name)
	check(err)
	return data
}

func open(name string) *bytes.Reader { return bytes.NewReader(load(name)) }

func Example() {
	file := open("testdata/gml3/towns-wfs.xml")

	type Town struct {
		Name       string     `gml:"name"`
		Population int        `gml:"population"`
		Centre     *gml.Point `gml:"centre"`
	}
	for town, err := range gml.Each[Town](gml.NewDecoder(file)) {
		if err != nil {
			log.Fatal(err) // with line, column, path and feature
		}
		fmt.Println(town.Name, town.Population, town.Centre.Coords.At(0))
	}
	// Output:
	// Ely 20000 [0.26 52.4]
	// Soham 12000 [0.34 52.33]
}

func ExampleDecoder_Features() {
	dec := gml.NewDecoder(open("testdata/gml2/cambridge.gml"))
	for f, err := range dec.Features() {
		check(err)
		if line, ok := f.Geometry().(*gml.LineString); ok {
			fmt.Printf("%s %q %v\n", f.Type.Local, f.Get("number"), line.Coords.Flat)
		}
	}
	// Output:
	// River "" [0 50 100 50]
	// Road "11" [0 100 100 0]
}

// A bad file is explained by the error's place and cause.
func ExampleError() {
	data := bytes.Replace(load("testdata/gml3/towns-wfs.xml"), []byte("52.33"), []byte("n/a"), 1)

	err := gml.Unmarshal(data, &gml.Document{})
	if report, ok := errors.AsType[*gml.ExceptionError](err); ok {
		fmt.Println("the server says:", report.Code, report.Text)
	} else if e, ok := errors.AsType[*gml.Error](err); ok {
		fmt.Printf("line %d, feature %s: %v\n", e.Line, e.FeatureID, e.Err)
	}
	// Output:
	// line 20, feature town.2: coordinates: "n/a" is not a finite decimal number
}

func ExampleOnWarning() {
	ring := []byte(`<LinearRing><coordinates>0,0 4,0 4,4</coordinates></LinearRing>`)

	var g gml.Geometry
	check(gml.Unmarshal(ring, &g, gml.OnWarning(func(w *gml.Error) { fmt.Println("warning:", w) })))
	fmt.Println(gml.Unmarshal(ring, &g, gml.Strict()) != nil)
	// Output:
	// warning: 1:1: a ring is not closed (in /LinearRing)
	// true
}

func ExampleMarshal() {
	well := &gml.Feature{Type: xml.Name{Space: "http://example.com/water", Local: "Well"}, ID: "w1"}
	well.Add("depth", gml.Float(12.5)).Add("at", gml.GeometryValue(gml.NewPoint(0.12, 52.2)))

	data, err := gml.Marshal(well, gml.GML32, gml.DefaultSRS("urn:ogc:def:crs:EPSG::4326"), gml.Indent("  "))
	check(err)
	fmt.Printf("%s", data)
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <water:Well xmlns:water="http://example.com/water" xmlns:gml="http://www.opengis.net/gml/3.2" gml:id="w1">
	//   <water:depth>12.5</water:depth>
	//   <water:at>
	//     <gml:Point gml:id="_g1" srsName="urn:ogc:def:crs:EPSG::4326">
	//       <gml:pos>52.2 0.12</gml:pos>
	//     </gml:Point>
	//   </water:at>
	// </water:Well>
}

// Any dialect converts to any other.
func ExampleMarshal_convert() {
	var doc gml.Document
	check(gml.Unmarshal(load("testdata/gml1/cambridge-profile1.xml"), &doc))
	rdf, err := gml.Marshal(&doc, gml.Profile3)
	check(err)

	var again gml.Document
	check(gml.Unmarshal(rdf, &again))
	fmt.Println(doc.Dialect, "to", again.Dialect)
	// Output: GML 1.0 Profile 1 to GML 1.0 Profile 3
}

// A file of any size is filtered in constant memory.
func ExampleEncoder() {
	in, out := open("testdata/gml2/cambridge.gml"), os.Stdout

	dec := gml.NewDecoder(in)
	root, err := dec.Collection()
	check(err)
	enc := gml.NewEncoder(out, dec.Dialect(), gml.Indent(" "))
	check(enc.Begin(root))
	for f, err := range dec.Features() {
		check(err)
		if f.Type.Local == "River" {
			check(enc.Encode(f))
		}
	}
	check(enc.End())
	check(enc.Close())
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <city:CityModel xmlns:city="http://example.com/city" xmlns:gml="http://www.opengis.net/gml">
	//  <gml:boundedBy>
	//   <gml:Box srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
	//    <gml:coordinates>0,0 100,100</gml:coordinates>
	//   </gml:Box>
	//  </gml:boundedBy>
	//  <gml:featureMember>
	//   <city:River>
	//    <gml:description>The river that runs through Cambridge.</gml:description>
	//    <gml:name>Cam</gml:name>
	//    <gml:centerLineOf>
	//     <gml:LineString srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
	//      <gml:coordinates>0,50 100,50</gml:coordinates>
	//     </gml:LineString>
	//    </gml:centerLineOf>
	//   </city:River>
	//  </gml:featureMember>
	//  <city:modelDate>Feb 2000.</city:modelDate>
	// </city:CityModel>
}

// GeoJSON becomes GML 2, with the schema that it is valid against.
func ExampleRecordSchema() {
	var towns gml.FeatureCollection
	check(json.Unmarshal(load("testdata/towns.geojson"), &towns))

	var schema gml.Schema
	data, err := gml.Marshal(&towns, gml.RecordSchema(&schema), gml.SchemaLocation("towns.xsd"))
	check(err)
	files, err := schema.Files("towns.xsd", gml.GML2)
	check(err)

	fmt.Println(bytes.Count(data, []byte("<gml:featureMember>")), "features, and", files[0].Name)
	// Output: 2 features, and towns.xsd
}

// A collection may have members of several types.
func ExampleUnmarshal() {
	type River struct {
		Name string `gml:"name"`
	}
	type Road struct {
		Number int             `gml:"number"`
		Line   *gml.LineString `gml:"linearGeometry"`
	}
	type CityModel struct {
		Bounds *gml.Box `gml:",bounds"`
		Date   string   `gml:"modelDate"`
		Rivers []River  `gml:"modelMember,member"`
		Roads  []Road   `gml:"modelMember,member"`
	}
	var city CityModel
	check(gml.Unmarshal(load("testdata/gml2/cambridge.gml"), &city))
	fmt.Println(city.Date, city.Rivers[0].Name, city.Roads[0].Number)
	// Output: Feb 2000. Cam 11
}

func ExampleReadSchema() {
	schema, err := gml.ReadSchema(os.DirFS("testdata/gml2"), "city.xsd")
	check(err)
	for f, err := range gml.NewDecoder(open("testdata/gml2/cambridge.gml"), schema).Features() {
		check(err)
		fmt.Println(f.Type.Local, f.Get("number").Kind())
	}
	// Output:
	// River absent
	// Road integer
}

// An RDF Schema becomes a DTD, as in section 6.6 of GML 1.0.
func ExampleSchema_Files() {
	schema, err := gml.ReadSchema(os.DirFS("testdata/gml1"), "cambridge.rdfs")
	check(err)
	files, err := schema.Files("cambridge.dtd", gml.Profile2)
	check(err)

	for line := range strings.Lines(string(files[0].Data)) {
		if strings.HasPrefix(line, "<!ELEMENT") && strings.Contains(line, "Member (") {
			fmt.Print(line)
		}
	}
	// Output:
	// <!ELEMENT modelMember (River | Road)?>
}

func ExampleResolver() {
	var doc gml.Document
	check(gml.Unmarshal(load("testdata/gml2/parcels-linked.gml"), &doc))
	links := gml.NewResolver(nil)
	links.AddDocument(&doc)

	parcel := doc.Roots[0].Collection.Members[0].Feature
	for link := range parcel.All("adjacentTo") {
		neighbour, err := links.Resolve(link.Href())
		check(err)
		fmt.Println(link.Href(), neighbour.Get("area"))
	}
	// Output:
	// #Lp2035 9812
	// #Lp2036 8345
}

func ExampleValidate() {
	bowTie := strings.NewReader(`<LinearRing><coordinates>0,0 4,4 4,0 0,4 0,0</coordinates></LinearRing>`)
	for fault := range gml.Validate(bowTie) {
		fmt.Println(fault)
	}
	// Output:
	// 1:1: the LinearRing is not valid: polygon ring not simple, at x=2 y=2 (in /LinearRing)
}

func ExampleReadSRSDictionary() {
	dictionary, err := gml.ReadSRSDictionary(open("testdata/gml1/dictionary.xml"))
	check(err)
	grid := dictionary.Lookup("EPSG:27700")
	fmt.Println(grid.Abbreviation, "on", dictionary.GeographicOf(grid).Name)
	// Output: British National Grid on OSGB 1936
}

func ExampleParseSRS() {
	for _, name := range []string{"EPSG:3035", "urn:ogc:def:crs:EPSG::3035"} {
		srs, _ := gml.ParseSRS(name)
		fmt.Println(srs.EPSG, srs.NorthFirst)
	}
	// Output:
	// 3035 false
	// 3035 true
}

func ExampleCoordFormat_Parse() {
	coords, err := gml.CoordFormat{Decimal: ",", CS: " ", TS: ";"}.Parse("1,5 2;3 4,25")
	check(err)
	fmt.Println(coords.Dim, coords.Flat)
	// Output: 2 [1.5 2 3 4.25]
}

func ExampleLinearize() {
	arc := &gml.Curve{Segments: []gml.Segment{{Kind: "Arc", Coords: gml.XY(0, 0, 10, 10, 20, 0)}}}
	line, err := gml.Linearize(arc, 1)
	check(err)
	fmt.Printf("%.1f\n", line.(*gml.LineString).Coords.Flat)
	// Output:
	// [0.0 0.0 2.9 7.1 10.0 10.0 17.1 7.1 20.0 0.0]
}

func ExampleGeoJSONEncoder() {
	enc := gml.NewGeoJSONEncoder(os.Stdout, gml.LinearizeCurves(0))
	for f, err := range gml.NewDecoder(open("testdata/gml3/towns-wfs.xml")).Features() {
		check(err)
		check(enc.Encode(f))
	}
	check(enc.Close())
	// Output:
	// {"type":"FeatureCollection","features":[
	// {"type":"Feature","id":"town.1","properties":{"name":"Ely","code":"007","population":"20000"},"geometry":{"type":"Point","coordinates":[0.26,52.4]}},
	// {"type":"Feature","id":"town.2","properties":{"name":"Soham","code":"112","population":"12000"},"geometry":{"type":"Point","coordinates":[0.34,52.33]}}
	// ]}
}

func ExampleMarshalWKT() {
	text, err := gml.MarshalWKT(&gml.Point{SRSName: "EPSG:27700", Coords: gml.XYZ(1, 2, 3)}, gml.IncludeSRID())
	check(err)
	fmt.Println(text)
	// Output: SRID=27700;POINT Z (1 2 3)
}

// A geometry can be a field of a struct of encoding/xml.
func ExampleAnyGeometry() {
	atom := []byte(`<entry><title>Ely</title><where>
		<Point xmlns="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::4326"><pos>52.4 0.26</pos></Point>
	</where></entry>`)

	var entry struct {
		Title string          `xml:"title"`
		Where gml.AnyGeometry `xml:"where"`
	}
	check(xml.Unmarshal(atom, &entry))
	data, err := json.Marshal(entry)
	check(err)
	fmt.Printf("%s\n", data)
	// Output: {"Title":"Ely","Where":{"type":"Point","coordinates":[0.26,52.4]}}
}

func ExampleFeature_Set() {
	f := mustFeature("testdata/gml2/cambridge.gml")
	f.Set("height", gml.Float(3)).Delete("note")
	fmt.Println(f.Get("height"), f.Get("note").Kind())
	// Output: 3 absent
}

func mustFeature(name string) *gml.Feature {
	var features []*gml.Feature
	check(gml.Unmarshal(load(name), &features))
	return features[0]
}

func ExampleTransform() {
	line := &gml.LineString{SRSName: "#site", Coords: gml.XY(0, 0, 30, 40)}
	moved, err := gml.Transform(line, "EPSG:27700", func(p []float64) error {
		p[0] += 545000
		p[1] += 258000
		return nil
	})
	check(err)
	for p := range gml.Positions(moved) {
		fmt.Println(p)
	}
	// Output:
	// [545000 258000]
	// [545030 258040]
}

func ExampleMarshalXML() {
	type Insert struct{ Features []*gml.Feature }
	type Transaction struct {
		XMLName xml.Name `xml:"http://www.opengis.net/wfs/2.0 Transaction"`
		Service string   `xml:"service,attr"`
		Version string   `xml:"version,attr"`
		Insert  Insert
	}
	tree := &gml.Feature{Type: xml.Name{Space: "http://example.com/park", Local: "Tree"}}
	tree.Set("height", gml.Float(12.5))
	tree.Set("place", gml.GeometryValue(&gml.Point{SRSName: "EPSG:27700", Coords: gml.XY(545000, 258000)}))

	request := Transaction{Service: "WFS", Version: "2.0.0", Insert: Insert{[]*gml.Feature{tree}}}
	data, err := gml.MarshalXML(request, gml.GML32, gml.Indent("  "))
	check(err)
	fmt.Printf("%s\n", data)
	// Output:
	// <Transaction xmlns="http://www.opengis.net/wfs/2.0" service="WFS" version="2.0.0">
	//   <Insert>
	//     <park:Tree xmlns:park="http://example.com/park" xmlns:gml="http://www.opengis.net/gml/3.2" gml:id="_g1">
	//       <park:height>12.5</park:height>
	//       <park:place>
	//         <gml:Point gml:id="_g2" srsName="EPSG:27700">
	//           <gml:pos>545000 258000</gml:pos>
	//         </gml:Point>
	//       </park:place>
	//     </park:Tree>
	//   </Insert>
	// </Transaction>
}

func ExampleFeature_UnmarshalXML() {
	body := []byte(`<Insert><Tree fid="t1"><height>3</height></Tree><Bench fid="b1"/></Insert>`)
	var insert struct {
		Features []*gml.Feature `xml:",any"`
	}
	check(xml.Unmarshal(body, &insert))
	fmt.Println(insert.Features[0].Get("height"), insert.Features[1].ID)
	// Output: 3 b1
}
