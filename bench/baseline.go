// This file is what a Go programmer would write with encoding/xml and strconv, for flat features with
// points, lines and polygons. It checks nothing that encoding/xml does not.

package main

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/gml/gml"
)

// stdDecode builds the same features as gml.Decoder does.
func stdDecode(r io.Reader, use func(*gml.Feature)) error {
	d := xml.NewDecoder(r)
	var (
		f       *gml.Feature
		g       gml.Geometry
		polygon *gml.Polygon
		coords  *gml.Coords
		srs     string
		text    []byte
	)
	for depth := 0; ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.StartElement:
			text = text[:0]
			depth++
			for _, a := range t.Attr {
				if a.Name.Local == "srsName" {
					srs = a.Value
				} else if depth == 3 && (a.Name.Local == "fid" || a.Name.Local == "id") {
					f = &gml.Feature{Type: t.Name, ID: a.Value}
				}
			}
			switch t.Name.Local {
			case "Point":
				point := &gml.Point{SRSName: srs}
				g, coords = point, &point.Coords
			case "LineString":
				line := &gml.LineString{SRSName: srs}
				g, coords = line, &line.Coords
			case "Polygon":
				polygon = &gml.Polygon{SRSName: srs}
				g = polygon
			case "LinearRing":
				ring := &gml.LinearRing{SRSName: srs}
				coords = &ring.Coords
				if polygon == nil { // of a patch, in a real file
					polygon = &gml.Polygon{}
				}
				if polygon.Exterior == nil {
					polygon.Exterior = ring
				} else {
					polygon.Interiors = append(polygon.Interiors, ring)
				}
			}
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			depth--
			switch {
			case f == nil:
			case depth == 2:
				use(f)
				f = nil
			case depth == 3 && g != nil:
				f.Properties = append(f.Properties, gml.Property{Name: t.Name, Value: gml.GeometryValue(g)})
				g = nil
			case depth == 3:
				f.Properties = append(f.Properties, gml.Property{Name: t.Name, Value: gml.Text(string(text))})
			case coords != nil:
				*coords, err = stdCoords(string(text))
				if err != nil {
					return err
				}
				coords = nil
			}
		}
	}
}

func stdCoords(text string) (gml.Coords, error) {
	c := gml.Coords{Dim: 2}
	for tuple := range strings.FieldsSeq(text) {
		for ordinate := range strings.SplitSeq(tuple, ",") {
			v, err := strconv.ParseFloat(ordinate, 64)
			if err != nil {
				return c, err
			}
			c.Flat = append(c.Flat, v)
		}
	}
	return c, nil
}

// stdEncode writes features as gml.Encoder does, with the prefixes as part of the names.
func stdEncode(w io.Writer, features []*gml.Feature) error {
	e := xml.NewEncoder(w)
	var err error
	var open []xml.Name
	put := func(token xml.Token) {
		if err == nil {
			err = e.EncodeToken(token)
		}
	}
	start := func(name string, attrs ...xml.Attr) {
		open = append(open, xml.Name{Local: name})
		put(xml.StartElement{Name: open[len(open)-1], Attr: attrs})
	}
	endTo := func(depth int) {
		for ; len(open) > depth; open = open[:len(open)-1] {
			put(xml.EndElement{Name: open[len(open)-1]})
		}
	}
	attr := func(name, value string) xml.Attr { return xml.Attr{Name: xml.Name{Local: name}, Value: value} }
	var text []byte
	coordinates := func(c gml.Coords) {
		text = text[:0]
		for i, v := range c.Flat {
			text = append(strconv.AppendFloat(text, v, 'f', -1, 64), ", "[i%2])
		}
		start("gml:coordinates")
		put(xml.CharData(text[:len(text)-1]))
	}
	start("app:FeatureCollection", attr("xmlns:app", "http://example.com/app"), attr("xmlns:gml", gml.Namespace))
	for _, f := range features {
		start("gml:featureMember")
		start("app:"+f.Type.Local, attr("fid", f.ID))
		for _, p := range f.Properties {
			start("app:" + p.Name.Local)
			switch g := p.Value.Geometry().(type) {
			case *gml.Point:
				start("gml:Point", attr("srsName", g.SRSName))
				coordinates(g.Coords)
			case *gml.Polygon:
				start("gml:Polygon", attr("srsName", g.SRSName))
				start("gml:outerBoundaryIs")
				start("gml:LinearRing")
				coordinates(g.Exterior.Coords)
			default:
				put(xml.CharData(p.Value.String()))
			}
			endTo(3)
		}
		endTo(1)
	}
	endTo(0)
	return errors.Join(err, e.Close())
}
