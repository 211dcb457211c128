package main

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/gml/gml"
)

// The layout, in pixels.
const (
	mapSize     = 800.0
	margin      = 20.0
	legendLine  = 22.0
	legendGlyph = 7.5 // about the width of a letter
)

// drawing is an SVG picture being written.
type drawing struct {
	types        []string
	typeIndex    map[string]int // from 1
	left, top    float64        // of the extent
	scaleX       float64
	scaleY       float64
	area, stroke []byte // the path data of one feature
	dots         []byte
}

// colour returns one of many that are easy to tell apart: hues a golden angle from each other.
func colour(i int) string {
	channel := func(offset float64) int {
		k := math.Mod(offset+(210+137.508*float64(i))/30, 12)
		return int(255 * (0.42 - 0.3*max(-1, min(k-3, 9-k, 1))))
	}
	return fmt.Sprintf("#%02x%02x%02x", channel(0), channel(8), channel(4))
}

func escaped(text string) []byte {
	var b bytes.Buffer
	_ = xml.EscapeText(&b, []byte(text)) // a Buffer does not fail
	return b.Bytes()
}

// drawn returns the geometries of a feature that are to be seen, made straight.
func (c *conversion) drawn(f *gml.Feature) (geometries []gml.Geometry, err error) {
	geometries = slices.Collect(f.Geometries())
	if name := c.flags.geometry; name != "" {
		flat := f.Flatten()
		if geometries = nil; mainGeometry(flat, name) >= 0 {
			geometries = append(geometries, flat.Properties[mainGeometry(flat, name)].Value.Geometry())
		}
	}
	for i := range geometries {
		if geometries[i], err = gml.Linearize(geometries[i], c.tolerance); err != nil {
			return nil, &gml.Error{Path: "/" + f.Type.Local, FeatureID: f.ID, Err: err}
		}
	}
	return geometries, nil
}

func typeLabel(f *gml.Feature) string { return cmp.Or(f.Type.Local, "Geometry") }

func (c *conversion) toSVG() error {
	c.firstPass(false, true)
	d := drawing{typeIndex: map[string]int{}}
	var extent *gml.Box
	_, _ = c.completed(measure, func(f *gml.Feature) error { // the last pass reports any fault
		geometries, err := c.drawn(f)
		for _, g := range geometries {
			if box := g.Bounds(); box != nil && box.Coords.Dim >= 2 {
				if extent = extent.Union(box); d.typeIndex[typeLabel(f)] == 0 {
					d.types = append(d.types, typeLabel(f))
					d.typeIndex[typeLabel(f)] = len(d.types)
				}
			}
		}
		return err
	})
	w := bufio.NewWriter(c.out)
	mapWidth := d.start(w, extent)
	var systems systemCheck
	count := 0
	_, err := c.completed(final, func(f *gml.Feature) error {
		geometries, err := c.drawn(f)
		d.area, d.stroke, d.dots, count = d.area[:0], d.stroke[:0], d.dots[:0], count+1
		for _, g := range geometries {
			systems.check(c, f, g)
			d.add(g)
		}
		if err != nil || len(d.area)+len(d.stroke)+len(d.dots) == 0 {
			return err
		}
		ink, label := colour(max(0, d.typeIndex[typeLabel(f)]-1)), cmp.Or(f.Get("name").String(), f.Get("NAME").String(), f.Get("Name").String(), f.Description, f.ID, typeLabel(f))
		_, err = fmt.Fprintf(w, "<g fill=%q stroke=%q><title>%s</title>%s%s%s</g>\n", ink, ink, escaped(label), d.area, d.stroke, d.dots)
		return err
	})
	switch {
	case err != nil:
		return err
	case extent == nil && count > 0 && c.flags.geometry != "":
		return c.noGeometry()
	case extent == nil:
		c.warn(&gml.Error{Err: errors.New("there is no geometry to draw")})
	}
	for i, name := range d.types {
		x, y := mapWidth+2*margin, margin+legendLine*float64(i)
		fmt.Fprintf(w, `<rect x="%.0f" y="%.0f" width="14" height="14" fill=%q/><text x="%.0f" y="%.0f">%s</text>`+"\n", x, y, colour(i), x+20, y+12, escaped(name))
	}
	fmt.Fprintln(w, "</svg>")
	return w.Flush()
}

// start fits the picture to the extent, writes the root's tag, and returns the width of the map.
func (d *drawing) start(w *bufio.Writer, extent *gml.Box) float64 {
	if extent == nil {
		extent = gml.NewBox(0, 0, 0, 0)
	}
	low, high, squeeze := extent.Coords.At(0), extent.Coords.At(1), 1.0
	if system, _ := gml.ParseSRS(extent.SRSName); system.Geographic && low[1] >= -90 && high[1] <= 90 {
		squeeze = max(math.Cos((low[1]+high[1])/2*math.Pi/180), 0.1) // a degree of longitude is shorter
	}
	width, height := (high[0]/2-low[0]/2)*squeeze, high[1]/2-low[1]/2 // halved, so that they stay finite
	if d.left, d.top = low[0], high[1]; max(width, height) > 1e-300 {
		d.scaleY = mapSize / 2 / max(width, height)
	}
	d.scaleX, width, height = d.scaleY*squeeze, 2*d.scaleY*width, 2*d.scaleY*height
	longest := 0
	for _, name := range d.types {
		longest = max(longest, len([]rune(name)))
	}
	fullWidth, fullHeight := width+4*margin+legendGlyph*float64(longest), max(height, legendLine*float64(len(d.types)))+2*margin
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f"`+
		` font-family="sans-serif" font-size="13" stroke-linejoin="round" stroke-linecap="round">`+"\n"+
		`<rect width="100%%" height="100%%" fill="white"/>`+"\n", fullWidth, fullHeight)
	return width
}

func (d *drawing) project(position []float64) (x, y float64) {
	round := func(v float64) float64 { return math.Round(v*100) / 100 }
	return round(margin + (position[0]-d.left)*d.scaleX), round(margin + (d.top-position[1])*d.scaleY)
}

// path appends a line, less the positions that would not show.
func (d *drawing) path(data []byte, c gml.Coords) []byte {
	lastX, lastY, command := math.NaN(), math.NaN(), byte('M')
	for i := 0; i < c.Len() && c.Dim >= 2; i++ {
		if x, y := d.project(c.At(i)); x != lastX || y != lastY || i == 1 {
			data = strconv.AppendFloat(append(data, command), x, 'f', -1, 64)
			data = strconv.AppendFloat(append(data, ' '), y, 'f', -1, 64)
			lastX, lastY, command = x, y, 'L'
		}
	}
	return data
}

func (d *drawing) line(c gml.Coords) {
	if c.Len() > 0 {
		d.stroke = append(d.path(append(d.stroke, `<path fill="none" stroke-width="1.5" d="`...), c), `"/>`...)
	}
}

func (d *drawing) add(g gml.Geometry) {
	switch g := g.(type) {
	case *gml.Point:
		if g.Coords.Len() > 0 && g.Coords.Dim >= 2 {
			x, y := d.project(g.Coords.At(0))
			d.dots = fmt.Appendf(d.dots, `<circle cx="%g" cy="%g" r="3.5" stroke="white"/>`, x, y)
		}
	case *gml.LineString:
		d.line(g.Coords)
	case *gml.LinearRing:
		d.line(g.Coords)
	case *gml.Box:
		d.add(g.Polygon())
	case *gml.Polygon:
		if g.Exterior != nil && g.Exterior.Coords.Len() > 0 {
			d.area = append(d.area, `<path fill-opacity="0.3" fill-rule="evenodd" d="`...)
			for _, ring := range append([]*gml.LinearRing{g.Exterior}, g.Interiors...) {
				if ring.Coords.Len() > 0 {
					d.area = append(d.path(d.area, ring.Coords), 'Z')
				}
			}
			d.area = append(d.area, `"/>`...)
		}
	case *gml.MultiPoint:
		addAll(d, g.Points)
	case *gml.MultiLineString:
		addAll(d, g.LineStrings)
	case *gml.MultiPolygon:
		addAll(d, g.Polygons)
	case *gml.GeometryCollection:
		addAll(d, g.Geometries)
	}
}

func addAll[G gml.Geometry](d *drawing, members []G) {
	for _, g := range members {
		d.add(g)
	}
}
