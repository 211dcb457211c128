package gml_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

const (
	appNS     = "http://example.com/app"
	common    = `xmlns:a="` + appNS + `" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`
	ns2       = `xmlns:gml="http://www.opengis.net/gml" ` + common
	ns32      = `xmlns:gml="http://www.opengis.net/gml/3.2" ` + common
	latLon    = "urn:ogc:def:crs:EPSG::4326"
	aPoint    = `<gml:Point><gml:coordinates>1,2</gml:coordinates></gml:Point>`
	nullBound = `<gml:boundedBy><gml:null>unknown</gml:null></gml:boundedBy>`
)

var dialects = []gml.Dialect{gml.Profile1, gml.Profile2, gml.Profile3, gml.GML2, gml.GML31, gml.GML32}

// declare adds attributes to the first tag.
func declare(doc, attrs string) string {
	i := strings.IndexAny(doc, " />")
	return doc[:i] + " " + attrs + doc[i:]
}

func v2(doc string) string  { return declare(doc, ns2) }
func v32(doc string) string { return declare(doc, ns32) }

func collection(contents ...string) string {
	var members strings.Builder
	for i, content := range contents {
		fmt.Fprintf(&members, "\n"+`<gml:featureMember><a:Thing fid="t%d">%s</a:Thing></gml:featureMember>`, i+1, content)
	}
	return v2("<a:Things>" + nullBound + members.String() + "</a:Things>")
}

func app(local string) xml.Name { return xml.Name{Space: appNS, Local: local} }

func file(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	require.NoError(t, err)
	return data
}

// result is all that reading a document gives.
type result struct {
	features []*gml.Feature
	warnings []string
	err      error
}

func readFrom(r io.Reader, opts ...gml.Option) (out result) {
	opts = append(slices.Clip(opts), gml.OnWarning(func(w *gml.Error) { out.warnings = append(out.warnings, w.Error()) }))
	for f, err := range gml.NewDecoder(r, opts...).Features() {
		if out.err = err; err == nil {
			out.features = append(out.features, f)
		}
	}
	return out
}

func read(doc string, opts ...gml.Option) result { return readFrom(strings.NewReader(doc), opts...) }

func mustRead(t testing.TB, doc string, opts ...gml.Option) []*gml.Feature {
	t.Helper()
	got := read(doc, opts...)
	require.NoError(t, got.err)
	return got.features
}

func document(t require.TestingT, data []byte, opts ...gml.Option) *gml.Document {
	var doc gml.Document
	require.NoError(t, gml.Unmarshal(data, &doc, opts...), "%s", data)
	return &doc
}

func marshal(t require.TestingT, v any, opts ...gml.Option) []byte {
	data, err := gml.Marshal(v, opts...)
	require.NoError(t, err)
	return data
}

func geometry(t testing.TB, doc string, opts ...gml.Option) gml.Geometry {
	t.Helper()
	var g gml.Geometry
	require.NoError(t, gml.Unmarshal([]byte(doc), &g, opts...))
	return g
}

func wkt(t testing.TB, g gml.Geometry) string {
	t.Helper()
	text, err := gml.MarshalWKT(g)
	require.NoError(t, err)
	return text
}

// outline writes the model as short text. Ordinates are in their shortest exact form, so equal text means equal bits.
type outline struct {
	bytes.Buffer
	spaces, kinds, bounds bool
	generated             bool // keep ids that the encoder made up
}

func (o *outline) name(n xml.Name) {
	if o.spaces && n.Space != "" {
		fmt.Fprintf(o, "{%s}", n.Space)
	}
	o.WriteString(n.Local)
}

func (o *outline) id(id string) {
	if id != "" && (o.generated || !strings.HasPrefix(id, "_g")) {
		o.WriteString("#" + id)
	}
}

func (o *outline) attrs(attrs []xml.Attr) {
	for _, a := range attrs {
		o.WriteString(" @")
		o.name(a.Name)
		fmt.Fprintf(o, "=%q", a.Value)
	}
}

func outlineAll[G gml.Geometry](o *outline, parts ...G) {
	for _, g := range parts {
		o.geometry(g)
	}
}

func (o *outline) geometry(g gml.Geometry) {
	if g == nil || g == (*gml.LinearRing)(nil) {
		return
	}
	id, srs, href := g.Ref()
	o.WriteString(strings.TrimPrefix(fmt.Sprintf("%T", g), "*gml."))
	if o.id(id); srs != "" {
		o.WriteString("@" + srs)
	}
	o.WriteString("(" + href)
	coords := func(c gml.Coords) {
		text, _ := gml.CoordFormat{}.Format(c)
		o.WriteString(text)
	}
	switch g := g.(type) {
	case *gml.Point:
		coords(g.Coords)
	case *gml.LineString:
		coords(g.Coords)
	case *gml.LinearRing:
		coords(g.Coords)
	case *gml.Box:
		coords(g.Coords)
	case *gml.Polygon:
		outlineAll(o, append([]*gml.LinearRing{g.Exterior}, g.Interiors...)...)
	case *gml.CurvePolygon:
		outlineAll(o, append([]gml.Geometry{g.Exterior}, g.Interiors...)...)
	case *gml.Solid:
		outlineAll(o, append([]gml.Geometry{g.Exterior}, g.Interiors...)...)
	case *gml.MultiPoint:
		outlineAll(o, g.Points...)
	case *gml.MultiLineString:
		outlineAll(o, g.LineStrings...)
	case *gml.MultiPolygon:
		outlineAll(o, g.Polygons...)
	case *gml.GeometryCollection:
		outlineAll(o, g.Geometries...)
	case *gml.Curve:
		for _, s := range g.Segments {
			fmt.Fprintf(o, "%s%s[%s", map[bool]string{true: "-"}[s.Reversed], s.Kind, s.Href+strings.Join(s.PointHrefs, ";"))
			coords(s.Coords)
			o.properties(s.Parameters)
			o.WriteString("]")
		}
	}
	o.WriteString(")")
}

func (o *outline) properties(properties []gml.Property) {
	for _, p := range properties {
		o.WriteString(" ")
		o.name(p.Name)
		o.WriteString("=")
		switch v := p.Value; v.Kind() {
		case gml.KindGeometry:
			o.geometry(v.Geometry())
		case gml.KindNested:
			o.WriteString("{")
			o.properties(v.Properties())
			o.WriteString(" }")
		case gml.KindObjects:
			for _, f := range v.Objects() {
				o.feature(f)
			}
		case gml.KindNil:
			o.WriteString("nil")
		case gml.KindLink:
			o.WriteString("->" + v.Href())
		default:
			if fmt.Fprintf(o, "%q", v.String()); o.kinds && v.Kind() != gml.KindText {
				o.WriteString(":" + v.Kind().String())
			}
		}
		o.attrs(p.Attrs)
	}
}

func (o *outline) feature(f *gml.Feature) {
	o.WriteString("<")
	o.name(f.Type)
	if o.id(f.ID); f.Name+f.Description != "" {
		fmt.Fprintf(o, " %q %q", f.Name, f.Description)
	}
	if o.attrs(f.Attrs); f.Bounds != nil && o.bounds {
		o.WriteString(" ")
		o.geometry(f.Bounds)
	}
	o.properties(f.Properties)
	o.WriteString(">")
}

func (o *outline) members(members []gml.Member) string {
	o.write(members)
	return o.String()
}

func (o *outline) write(members []gml.Member) {
	for _, m := range members {
		if m.Name.Local != "featureMember" && m.Name.Local != "" {
			o.WriteString(m.Name.Local + ":")
		}
		switch {
		case m.Feature != nil:
			o.feature(m.Feature)
		case m.Collection != nil:
			o.feature(&m.Collection.Feature)
			o.WriteString("[")
			o.write(m.Collection.Members)
			o.WriteString("]")
		default:
			o.WriteString("->" + m.Href + " ")
		}
	}
}

func show(features ...*gml.Feature) string {
	o := outline{kinds: true}
	for _, f := range features {
		o.feature(f)
	}
	return o.String()
}

func showGeometry(g gml.Geometry) string {
	var o outline
	o.geometry(g)
	return o.String()
}

// requireRepair checks that a document is read as want with a warning, and is refused under Strict.
func requireRepair(t *testing.T, doc, want, warning string) {
	t.Helper()
	got := read(doc)
	require.NoError(t, got.err)
	require.Equal(t, want, show(got.features...))
	require.Contains(t, strings.Join(got.warnings, "\n"), warning)
	requirePlaced(t, read(doc, gml.Strict()).err, "")
}

// requirePlaced checks that err is an *Error with a place, and has the given text.
func requirePlaced(t *testing.T, err error, text string) gml.Error {
	t.Helper()
	var e *gml.Error
	require.ErrorAs(t, err, &e)
	require.ErrorContains(t, err, text)
	require.Positive(t, e.Line)
	require.Positive(t, e.Column)
	return *e
}

// reading is a document with what it must give: features, or else an error, and the one kind of warning if any.
type reading struct{ doc, want, warning string }

// refused starts the want of a reading that is an error with the text that follows.
const refused = "error: "

func checkReadings(t *testing.T, readings []reading, opts ...gml.Option) {
	t.Helper()
	for _, c := range readings {
		got := read(c.doc, opts...)
		if text, ok := strings.CutPrefix(c.want, refused); ok {
			assert.ErrorContains(t, got.err, text, c.doc)
			continue
		}
		assert.NoError(t, got.err, c.doc)
		assert.Equal(t, c.want, show(got.features...), c.doc)
		assert.Equal(t, c.warning != "", got.warnings != nil, "%s\n%q", c.doc, got.warnings)
		assert.Contains(t, strings.Join(got.warnings, "\n"), c.warning, c.doc)
	}
}

// own nests elements of the application, each name with any attributes, around content: own("Road/axis", ...).
func own(path, content string) string {
	for _, name := range slices.Backward(strings.Split(path, "/")) {
		content = "<a:" + name + ">" + content + "</a:" + strings.Fields(name)[0] + ">"
	}
	return content
}
