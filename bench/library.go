// This file compares the library with encoding/xml, and with itself.

package main

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"log"
	"reflect"

	"golang.org/x/text/encoding/charmap"

	"github.com/gml/gml"
)

func decode(data []byte, use func(*gml.Feature), opts ...gml.Option) {
	for f, err := range gml.NewDecoder(bytes.NewReader(data), opts...).Features() {
		must(err)
		use(f)
	}
}

func collect(data []byte) (features []*gml.Feature) {
	decode(data, func(f *gml.Feature) { features = append(features, f) })
	return features
}

func discard(*gml.Feature) {}

// Thing is the feature type of the generated documents.
type Thing struct {
	ID       string       `gml:",id"`
	Geometry gml.Geometry `gml:"geom"`

	Field0 string  `gml:"field0"`
	Field1 int     `gml:"field1"`
	Field2 float64 `gml:"field2"`
	Field3 string  `gml:"field3"`
	Field4 int     `gml:"field4"`
	Field5 float64 `gml:"field5"`
	Field6 string  `gml:"field6"`
	Field7 int     `gml:"field7"`
	Field8 float64 `gml:"field8"`
	Field9 string  `gml:"field9"`
}

func decodeSides(s subject) (theirs, ours func()) {
	data := s.data()
	input := func() io.Reader { return bytes.NewReader(data) }
	if declaration, rest, _ := bytes.Cut(data, []byte("?>")); bytes.Contains(declaration, []byte("8859-1")) {
		input = func() io.Reader { return charmap.ISO8859_1.NewDecoder().Reader(bytes.NewReader(rest)) }
	}
	if s.generated { // the comparison is fair only if both sides build the same
		var built []*gml.Feature
		must(stdDecode(input(), func(f *gml.Feature) { built = append(built, f) }))
		if !reflect.DeepEqual(built, collect(data)) {
			log.Fatalf("%s: the two sides build different features", s.name)
		}
	}
	return func() { must(stdDecode(input(), discard)) }, func() { decode(data, discard) }
}

func encodeSides(s subject) (theirs, ours func()) {
	if !s.generated {
		return nil, nil
	}
	features := collect(s.data())
	return func() { must(stdEncode(io.Discard, features)) }, func() {
		e := gml.NewEncoder(io.Discard)
		must(e.Begin(nil))
		for _, f := range features {
			must(e.Encode(f))
		}
		must(e.End())
		must(e.Close())
	}
}

func smallInput() {
	data := []byte(`<gml:Point xmlns:gml="http://www.opengis.net/gml" srsName="EPSG:4326"><gml:coordinates>56.1,0.45</gml:coordinates></gml:Point>`)
	const times = 50_000
	a, b := race(func() {
		for range times {
			var point struct {
				SRSName     string `xml:"srsName,attr"`
				Coordinates string `xml:"coordinates"`
			}
			must(xml.Unmarshal(data, &point))
		}
	}, func() {
		for range times {
			var point gml.Point
			must(gml.Unmarshal(data, &point))
		}
	})
	fmt.Printf("\n`Unmarshal` of one Point against `xml.Unmarshal`: %.1fx (%.0f ns)\n", a/b, b/times*1e9)
}

func libraryRows() []row {
	return []row{
		{"`Features()` against `encoding/xml`, one core", 1, decodeSides},
		{"`Encoder` against `encoding/xml`, one core", 1, encodeSides},
		{"`Features()`, two workers against one", 0, workerSides},
		{"`Each[T]` against `Features()`, one core", 1, structSides},
	}
}

func workerSides(s subject) (theirs, ours func()) {
	data := s.data()
	return func() { decode(data, discard) }, func() { decode(data, discard, gml.Workers(2)) }
}

func structSides(s subject) (theirs, ours func()) {
	if !s.generated {
		return nil, nil
	}
	data := s.data()
	return func() { decode(data, discard) }, func() {
		for _, err := range gml.Each[Thing](gml.NewDecoder(bytes.NewReader(data))) {
			must(err)
		}
	}
}
