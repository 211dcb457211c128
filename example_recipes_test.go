package gml_test

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/gml/gml"
)

// docs/recipes.md quotes these examples, and ExampleMarshalXML.

func Example_inspireIntoStructs() {
	type CadastralParcel struct {
		LocalID   string       `gml:"inspireId>Identifier>localId"`
		Namespace string       `gml:"inspireId>namespace"` // the object's element may be skipped
		Area      float64      `gml:"areaValue"`
		Unit      string       `gml:"areaValue>uom,attr"`
		Since     *time.Time   `gml:"beginLifespanVersion"` // nil if it is xsi:nil
		Zone      string       `gml:"zoning,href"`
		Shape     gml.Geometry `gml:",geometry"`
	}
	dec := gml.NewDecoder(open("testdata/gml3/parcels-inspire.gml"))
	for p, err := range gml.Each[CadastralParcel](dec) {
		check(err)
		fmt.Println(p.Namespace, p.LocalID, p.Area, p.Unit, p.Since, p.Zone, p.Shape != nil)
	}
	// Output:
	// https://example.com/cp 17 600 m2 2019-03-01 00:00:00 +0000 UTC https://example.com/cp/zone.3 true
	// https://example.com/cp 18 200 m2 <nil> https://example.com/cp/zone.3 true
}

func Example_readEditAndSave() {
	var doc gml.Document
	check(gml.Unmarshal(load("testdata/gml3/towns-wfs.xml"), &doc))
	for f := range doc.Features() {
		if f.Get("name").String() == "Ely" {
			f.Set("population", gml.Int(20500)).Delete("code")
		}
	}
	data, err := gml.Marshal(&doc, doc.Dialect, gml.Indent("  "))
	check(err)
	fmt.Printf("%s", data)
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:fen="http://example.com/fen" xmlns:gml="http://www.opengis.net/gml/3.2" timeStamp="2020-01-01T00:00:00Z" numberMatched="2" numberReturned="2">
	//   <wfs:member>
	//     <fen:Town gml:id="town.1">
	//       <fen:name>Ely</fen:name>
	//       <fen:population>20500</fen:population>
	//       <fen:centre>
	//         <gml:Point gml:id="p.1" srsName="urn:ogc:def:crs:EPSG::4326">
	//           <gml:pos>52.4 0.26</gml:pos>
	//         </gml:Point>
	//       </fen:centre>
	//     </fen:Town>
	//   </wfs:member>
	//   <wfs:member>
	//     <fen:Town gml:id="town.2">
	//       <fen:name>Soham</fen:name>
	//       <fen:code>112</fen:code>
	//       <fen:population>12000</fen:population>
	//       <fen:centre>
	//         <gml:Point gml:id="p.2" srsName="urn:ogc:def:crs:EPSG::4326">
	//           <gml:pos>52.33 0.34</gml:pos>
	//         </gml:Point>
	//       </fen:centre>
	//     </fen:Town>
	//   </wfs:member>
	// </wfs:FeatureCollection>
}

func Example_gml1InEachProfile() {
	const space = "http://example.com/city#"
	road := &gml.Feature{Type: xml.Name{Space: space, Local: "Road"}, ID: "m11", Name: "M11"}
	road.Add("lanes", gml.Int(6))
	road.Properties = append(road.Properties, gml.Property{
		Name:  xml.Name{Space: gml.Namespace, Local: "centerLineOf"}, // one of GML's own
		Value: gml.GeometryValue(gml.NewLineString(0, 100, 100, 0)),
	})
	city := &gml.FeatureCollection{Feature: gml.Feature{Type: xml.Name{Space: space, Local: "CityModel"}}}
	city.Add(road)

	for _, profile := range []gml.Dialect{gml.Profile1, gml.Profile2, gml.Profile3} {
		data, err := gml.Marshal(city, profile, gml.DefaultSRS("EPSG:27700"), gml.Indent(" "))
		check(err)
		fmt.Printf("%s", data)
	}
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <!DOCTYPE FeatureCollection SYSTEM "http://schemas.opengis.net/gml/1.0.0/gmlfeature.dtd">
	// <FeatureCollection typeName="CityModel">
	//  <boundedBy>
	//   <Box srsName="EPSG:27700">
	//    <coordinates>0,0 100,100</coordinates>
	//   </Box>
	//  </boundedBy>
	//  <featureMember typeName="featureMember">
	//   <Feature typeName="Road" identifier="m11">
	//    <name>M11</name>
	//    <property typeName="lanes" type="integer">6</property>
	//    <geometricProperty typeName="centerLineOf">
	//     <LineString srsName="EPSG:27700">
	//      <coordinates>0,100 100,0</coordinates>
	//     </LineString>
	//    </geometricProperty>
	//   </Feature>
	//  </featureMember>
	// </FeatureCollection>
	// <?xml version="1.0" encoding="UTF-8"?>
	// <city:CityModel xmlns:city="http://example.com/city#">
	//  <boundedBy>
	//   <Box srsName="EPSG:27700">
	//    <coordinates>0,0 100,100</coordinates>
	//   </Box>
	//  </boundedBy>
	//  <featureMember>
	//   <city:Road ID="m11">
	//    <name>M11</name>
	//    <city:lanes>6</city:lanes>
	//    <centerLineOf>
	//     <LineString srsName="EPSG:27700">
	//      <coordinates>0,100 100,0</coordinates>
	//     </LineString>
	//    </centerLineOf>
	//   </city:Road>
	//  </featureMember>
	// </city:CityModel>
	// <?xml version="1.0" encoding="UTF-8"?>
	// <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:gml="http://www.opengis.org/gml#" xmlns:city="http://example.com/city#">
	//  <city:CityModel>
	//   <gml:boundedBy>
	//    <gml:Box gml:srsName="EPSG:27700">
	//     <gml:coordinates>0,0 100,100</gml:coordinates>
	//    </gml:Box>
	//   </gml:boundedBy>
	//   <gml:featureMember>
	//    <city:Road rdf:ID="m11">
	//     <gml:name>M11</gml:name>
	//     <city:lanes rdf:datatype="http://www.w3.org/2001/XMLSchema#integer">6</city:lanes>
	//     <gml:centerLineOf>
	//      <gml:LineString gml:srsName="EPSG:27700">
	//       <gml:coordinates>0,100 100,0</gml:coordinates>
	//      </gml:LineString>
	//     </gml:centerLineOf>
	//    </city:Road>
	//   </gml:featureMember>
	//  </city:CityModel>
	// </rdf:RDF>
}

func Example_webMap() {
	in, out := open("testdata/gml3/parcels-inspire.gml"), os.Stdout

	check(gml.ToGeoJSON(out, in, gml.RFC7946()))
	// Output:
	// {"type":"FeatureCollection","features":[
	// {"type":"Feature","id":"parcel.17","properties":{"areaValue":{"value":600,"uom":"m2"},"beginLifespanVersion":"2019-03-01T00:00:00Z","inspireId":{"Identifier":{"localId":17,"namespace":"https://example.com/cp"}},"label":"017","zoning":{"href":"https://example.com/cp/zone.3"}},"geometry":{"type":"Polygon","coordinates":[[[9,51.4511822],[9.0004317,51.4511822],[9.0004317,51.451362],[9,51.451362],[9,51.4511822]]]}},
	// {"type":"Feature","id":"parcel.18","properties":{"areaValue":{"value":200,"uom":"m2"},"beginLifespanVersion":null,"inspireId":{"Identifier":{"localId":18,"namespace":"https://example.com/cp"}},"label":"018","zoning":{"href":"https://example.com/cp/zone.3"}},"geometry":{"type":"Polygon","coordinates":[[[9.0004317,51.4511822],[9.0007196,51.4511822],[9.0004317,51.451362],[9.0004317,51.4511822]]]}}
	// ]}
}

func Example_webMapFromAStream() {
	body, out := io.Reader(open("testdata/gml3/towns-wfs.xml")), os.Stdout

	enc := gml.NewGeoJSONEncoder(out, gml.RFC7946())
	for f, err := range gml.NewDecoder(body).Features() {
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

func ExampleToGeoJSON() {
	in, err := os.Open("testdata/gml2/parcels-linked.gml")
	check(err)
	defer in.Close()
	warn := gml.OnWarning(func(w *gml.Error) { fmt.Fprintln(os.Stderr, "warning:", w) })
	check(gml.ToGeoJSON(os.Stdout, in, warn, gml.Workers(2)))
	// Output:
	// {"type":"FeatureCollection","features":[
	// {"type":"Feature","id":"Lp2034","properties":{"area":2345,"adjacentTo":[{"href":"#Lp2035"},{"href":"#Lp2036"}]},"geometry":{"type":"Polygon","coordinates":[[[0,0],[2,0],[1,1],[0,0]]]}},
	// {"type":"Feature","id":"Lp2035","properties":{"area":9812,"adjacentTo":[{"href":"#Lp2034"},{"href":"#Lp2036"}]},"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,1],[1,3],[0,0]]]}},
	// {"type":"Feature","id":"Lp2036","properties":{"area":8345,"adjacentTo":[{"href":"#Lp2034"},{"href":"#Lp2035"}]},"geometry":{"type":"Polygon","coordinates":[[[2,0],[1,3],[1,1],[2,0]]]}}
	// ]}
}

// cancellable is a reader that fails once its context has ended.
type cancellable struct {
	ctx context.Context
	io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.Reader.Read(p)
}

func Example_cancelWithAContext() {
	file := open("testdata/gml3/towns-wfs.xml")
	ctx, cancel := context.WithCancel(context.Background())
	cancel()

	var doc gml.Document
	err := gml.NewDecoder(cancellable{ctx, file}).Decode(&doc)
	fmt.Println(errors.Is(err, context.Canceled))
	// Output: true
}
