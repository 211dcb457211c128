// Package svgmap draws features as an SVG map, in two passes: one finds the extent and the types, and the next draws.
package svgmap

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"unicode/utf8"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

// The layout, in pixels.
const (
	mapSize     = 800.0
	margin      = 20.0
	legendLine  = 22.0
	legendGlyph = 7.5 // about the width of a letter
)

// Map is the extent and the legend that some features need.
type Map struct {
	geometryName string
	tolerance    float64
	limits       gml.Limits

	extent    *gml.Box
	types     []string
	typeIndex map[string]int
}

// New returns an empty map. The name is that of [gml.GeometryName], and the tolerance that of [gml.Linearize].
func New(geometryName string, tolerance float64, limits gml.Limits) *Map {
	return &Map{geometryName: geometryName, tolerance: tolerance, limits: limits, typeIndex: map[string]int{}}
}

// Add makes room for a feature.
func (m *Map) Add(f *gml.Feature) error {
	g, err := m.shown(f, nil)
	if g == nil {
		return err
	}
	box := feature.FlatBounds(g)
	if box == nil {
		return nil
	}
	m.extent = m.extent.Union(box)
	label := feature.TypeLabel(f)
	if _, known := m.typeIndex[label]; !known {
		m.typeIndex[label] = len(m.types)
		m.types = append(m.types, label)
	}
	return nil
}

// shown returns the geometry of a feature, made straight, or nil. It tells passed of those that cannot be drawn.
func (m *Map) shown(f *gml.Feature, passed func(*gml.Error)) (gml.Geometry, error) {
	g, _, err := f.SplitGeometry(m.check,
		gml.GeometryName(m.geometryName), m.limits, gml.LinearizeCurves(m.tolerance), gml.OnWarning(passed))
	if g == nil {
		return nil, err
	}
	straight, err := m.straight(g)
	if err != nil {
		return nil, feature.Error(f, err)
	}
	return straight, nil
}

func (m *Map) straight(g gml.Geometry) (gml.Geometry, error) {
	switch g.(type) {
	case *gml.Point, *gml.LineString, *gml.Polygon, *gml.MultiPolygon: // as most are, which saves the walk
		return g, nil
	}
	return m.limits.Linearize(g, m.tolerance)
}

// check returns why a geometry cannot be drawn.
func (m *Map) check(g gml.Geometry) error {
	straight, err := m.straight(g)
	if err != nil {
		return err
	}
	return drawable(straight)
}

// Writer draws the features that were added to a map.
type Writer struct {
	m           *Map
	out         *bufio.Writer
	warn        func(*gml.Error)
	strict      bool
	systems     feature.SRSCheck
	shapes      shapes
	hasFeatures bool
}

// Begin fits the picture to the extent, and writes its start. If strict, a geometry that cannot be drawn is an error.
func (m *Map) Begin(out io.Writer, warn func(*gml.Error), strict bool) *Writer {
	view := fit(m.extent)
	w := &Writer{
		m: m, out: bufio.NewWriter(out), warn: warn, strict: strict,
		systems: feature.SRSCheck{Warn: warn}, shapes: shapes{view: view},
	}
	longest := 0
	for _, name := range m.types {
		longest = max(longest, utf8.RuneCountInString(name))
	}
	width := view.width + 4*margin + legendGlyph*float64(longest)
	height := max(view.height, legendLine*float64(len(m.types))) + 2*margin
	fmt.Fprintf(w.out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f"`+
		` font-family="sans-serif" font-size="13" stroke-linejoin="round" stroke-linecap="round">`+"\n"+
		`<rect width="100%%" height="100%%" fill="white"/>`+"\n", width, height)
	return w
}

// Write draws a feature. After a [*gml.Error] nothing of it is drawn, and the next may follow.
func (w *Writer) Write(f *gml.Feature) error {
	w.hasFeatures = true
	var refused error
	g, err := w.m.shown(f, func(repair *gml.Error) {
		repair.Err = fmt.Errorf("a geometry is not drawn, since %w", errors.Unwrap(repair.Err))
		if w.strict {
			refused = cmp.Or(refused, error(repair))
		} else {
			w.warn(repair)
		}
	})
	if g == nil || refused != nil {
		return cmp.Or(refused, err)
	}
	w.systems.Check(f, g)
	s := &w.shapes
	s.reset()
	s.add(g)
	if s.empty() {
		return nil
	}
	ink := colour(w.m.typeIndex[feature.TypeLabel(f)])
	_, err = fmt.Fprintf(w.out, "<g fill=%q stroke=%q><title>%s</title>%s%s%s</g>\n",
		ink, ink, escaped(tooltip(f)), s.areas, s.lines, s.dots)
	return err
}

// Close writes the legend and the end. It fails if the geometry's name was given and matched nothing.
func (w *Writer) Close() error {
	if w.m.extent == nil {
		if w.hasFeatures && w.m.geometryName != "" {
			return feature.NoGeometryError(w.m.geometryName)
		}
		w.warn(&gml.Error{Err: errors.New("there is no geometry to draw")})
	}
	x := w.shapes.view.width + 2*margin
	for i, name := range w.m.types {
		y := margin + legendLine*float64(i)
		fmt.Fprintf(w.out, `<rect x="%.0f" y="%.0f" width="14" height="14" fill=%q/>`, x, y, colour(i))
		fmt.Fprintf(w.out, `<text x="%.0f" y="%.0f">%s</text>`+"\n", x+20, y+12, escaped(name))
	}
	fmt.Fprintln(w.out, "</svg>")
	return w.out.Flush()
}

func tooltip(f *gml.Feature) string {
	name := cmp.Or(f.Get("name").String(), f.Get("NAME").String(), f.Get("Name").String())
	return cmp.Or(name, f.Description, f.ID, feature.TypeLabel(f))
}

// colour returns one of many that are easy to tell apart: hues a golden angle from each other.
func colour(i int) string {
	const firstHue, goldenAngle = 210, 137.508
	hue := firstHue + goldenAngle*float64(i)
	channel := func(offset float64) int { // from HSL to RGB
		k := math.Mod(offset+hue/30, 12)
		return int(255 * (0.42 - 0.3*max(-1, min(k-3, 9-k, 1))))
	}
	return fmt.Sprintf("#%02x%02x%02x", channel(0), channel(8), channel(4))
}

func escaped(text string) []byte {
	var b bytes.Buffer
	_ = xml.EscapeText(&b, []byte(text)) // a Buffer does not fail
	return b.Bytes()
}
