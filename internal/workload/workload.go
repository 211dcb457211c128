// Package workload writes seeded GML documents of a given size, for benchmarks and tests.
package workload

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
)

// Shape is a kind of document.
type Shape struct {
	Name       string
	Vertices   int  // of each feature: 1 for a point, and more for a polygon
	Properties int  // besides the geometry
	Precise    bool // ordinates have up to 17 digits, and not 7 decimals
	GML3       bool // GML 3.2 with pos and posList, and not GML 2
}

// The three shapes that the speed targets are set for.
var (
	Points  = Shape{Name: "points", Vertices: 1, Properties: 10}
	Parcels = Shape{Name: "parcels", Vertices: 24, Properties: 6}
	Coast   = Shape{Name: "coast", Vertices: 2000, Properties: 2}
)

const words = "quay lane hall ferry moor east west ford elm square Malmö Kraków B&amp;B"

// Write writes a document of at least the given size.
func (s Shape) Write(out io.Writer, size int64) error {
	w := bufio.NewWriter(out)
	random := rand.New(rand.NewPCG(1, 2))
	space, id, bounds := "", "fid", "\n  <gml:boundedBy><gml:null>unknown</gml:null></gml:boundedBy>"
	if s.GML3 {
		space, id, bounds = "/3.2", "gml:id", ""
	}
	fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8"?>`+"\n"+
		`<app:FeatureCollection xmlns:app="http://example.com/app" xmlns:gml="http://www.opengis.net/gml%s">%s`+"\n", space, bounds)
	names := strings.Fields(words)
	var b []byte
	for n := 0; size > 0; n++ {
		b = fmt.Appendf(b[:0], "  <gml:featureMember>\n    <app:Thing %s=\"t.%d\">\n      <app:geom>", id, n)
		b = append(s.geometry(b, random), "</app:geom>\n"...)
		for i := range s.Properties {
			value := names[random.IntN(len(names))] + " " + names[random.IntN(len(names))]
			switch i % 3 {
			case 1:
				value = strconv.Itoa(random.IntN(1e6))
			case 2:
				value = strconv.FormatFloat(random.Float64()*1e4, 'f', 2, 64)
			}
			b = fmt.Appendf(b, "      <app:field%d>%s</app:field%[1]d>\n", i, value)
		}
		b = append(b, "    </app:Thing>\n  </gml:featureMember>\n"...)
		if _, err := w.Write(b); err != nil {
			return err
		}
		size -= int64(len(b))
	}
	fmt.Fprintln(w, "</app:FeatureCollection>")
	return w.Flush()
}

func (s Shape) geometry(b []byte, random *rand.Rand) []byte {
	tags := []string{"Point", "coordinates"}
	switch {
	case s.Vertices == 1 && s.GML3:
		tags[1] = "pos"
	case s.GML3:
		tags = []string{"Polygon", "exterior", "LinearRing", "posList"}
	case s.Vertices > 1:
		tags = []string{"Polygon", "outerBoundaryIs", "LinearRing", "coordinates"}
	}
	cs := ","
	if s.GML3 {
		cs = " "
	}
	decimals := 7
	if s.Precise {
		decimals = -1
	}
	b = append(b, "<gml:"+tags[0]+` srsName="EPSG:4326">`...)
	for _, tag := range tags[1:] {
		b = append(b, "<gml:"+tag+">"...)
	}
	b = s.positions(b, random, cs, decimals)
	for i := range tags {
		b = append(b, "</gml:"+tags[len(tags)-1-i]+">"...)
	}
	return b
}

// positions appends a point, or a closed ring, around a random centre.
func (s Shape) positions(b []byte, random *rand.Rand, cs string, decimals int) []byte {
	x, y := random.Float64()*340-170, random.Float64()*160-80
	start, end := len(b), 0 // of the first position
	for i := range max(1, s.Vertices-1) {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(max(1, s.Vertices-1)))
		radius := 0.01 + 0.01*random.Float64()
		b = append(strconv.AppendFloat(b, x+radius*cos, 'f', decimals, 64), cs...)
		b = append(strconv.AppendFloat(b, y+radius*sin, 'f', decimals, 64), ' ')
		if i == 0 {
			end = len(b)
		}
	}
	if s.Vertices > 1 {
		b = append(b, b[start:end]...)
	}
	return b[:len(b)-1]
}
