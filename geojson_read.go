package gml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/gml/gml/internal/charset"
	"github.com/gml/gml/internal/jsonscan"
	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/shape"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// GeoJSONDecoder reads GeoJSON as a stream: a FeatureCollection, a Feature, a geometry, or a sequence of these
// such as GeoJSON lines.
//
// A feature's geometry becomes its first property, named "geometry". An array is a repeated property, an object
// a nested one, and null is nil. The SRSName is that of a crs member, else [DefaultSRS], else "EPSG:4326".
// The Type is the collection's name, if that is an XML name, and otherwise "Feature".
type GeoJSONDecoder struct {
	input io.Reader
	opts  *options
	s     *jsonscan.Scanner
	build shapeReader
	sites []xmlscan.Position // by the Offset of a shape

	collection FeatureCollection
	top        jsonscan.Value // the outermost object so far, less its features
	state      jsonState
	first      bool
	objects    int
	usedSRS    string // by features of this object
	err        error
}

type jsonState uint8

const (
	betweenObjects jsonState = iota
	inObject
	inFeatures
)

const wgs84 = "EPSG:4326"

// NewGeoJSONDecoder returns a decoder that reads from r.
func NewGeoJSONDecoder(r io.Reader, opts ...Option) *GeoJSONDecoder {
	d := &GeoJSONDecoder{input: r, opts: newOptions(opts)}
	d.build = shapeReader{opts: d.opts, errorAt: func(site int, cause error) *Error { return errorAt(d.sites[site], "", cause) }}
	return d
}

// Collection returns the FeatureCollection's own members as a collection with no features. It fills up as they are read.
func (d *GeoJSONDecoder) Collection() *FeatureCollection { return &d.collection }

// Features yields the features. An error ends the sequence. After a break, a new call goes on where the last one stopped.
func (d *GeoJSONDecoder) Features() iter.Seq2[*Feature, error] {
	return func(yield func(*Feature, error) bool) {
		if d.s == nil && d.err == nil {
			r, _, err := charset.Open(d.input, d.opts.encoding)
			if d.s, d.err = jsonscan.New(r, d.opts.limits.Depth, d.opts.limits.Size), err; err != nil {
				d.s = nil
			}
		}
		for d.err == nil {
			d.build.err, d.sites = nil, d.sites[:0]
			f, more := d.step()
			fault, _ := errors.AsType[*Error](d.build.err)
			if fault != nil && f != nil {
				fault.FeatureID = f.ID
			}
			switch d.err = scanFailure(d.s.Err(), ""); {
			case d.err != nil:
			case fault != nil && f != nil && d.opts.skipInvalid:
				fault.Err = fmt.Errorf("%w: %w", ErrSkipped, fault.Err)
				d.opts.notify(fault)
			case fault != nil:
				d.err = fault
			case !more || f != nil && !yield(f, nil):
				return
			}
		}
		yield(nil, d.err)
	}
}

func (d *GeoJSONDecoder) fail(v *jsonscan.Value, format string, args ...any) {
	if d.build.err == nil {
		d.build.err = errorAt(v.At, "", fmt.Errorf("GeoJSON: "+format, args...))
	}
}

// step reads one feature, or one member of the object around them.
func (d *GeoJSONDecoder) step() (f *Feature, more bool) {
	s, first := d.s, d.first
	s.Release()
	switch d.first = false; d.state {
	case betweenObjects:
		if !s.More() && d.objects > 0 {
			return nil, false
		}
		d.top, d.usedSRS = jsonscan.Value{Kind: jsonscan.Object, At: s.At()}, ""
		if d.state, d.first, d.objects = inObject, true, d.objects+1; !s.Take('{') {
			s.Expected("a GeoJSON object")
		}
	case inFeatures:
		if !s.Next(first, ']') {
			d.state = inObject
			break
		}
		v := s.Value()
		d.usedSRS = d.srsOf(&d.top, cmp.Or(d.opts.srs, wgs84))
		return d.feature(&v, d.usedSRS), true
	case inObject:
		if !s.Next(first, '}') {
			d.state = betweenObjects
			return d.finishObject(), true
		}
		v := jsonscan.Value{Key: s.Key(), At: s.At(), Kind: jsonscan.Array}
		if key := v.Key; key == "features" && cmp.Or(d.top.Get("type").Str(), "FeatureCollection") == "FeatureCollection" && s.Take('[') {
			d.state, d.first = inFeatures, true
			d.describe()
		} else {
			v = s.Value()
			v.Key = key
		}
		d.top.Items = append(d.top.Items, v)
	}
	return nil, true
}

func (d *GeoJSONDecoder) finishObject() *Feature {
	top := &d.top
	srs := d.srsOf(top, cmp.Or(d.opts.srs, wgs84))
	features := top.Get("features")
	switch kind := top.Get("type").Str(); {
	case kind != "FeatureCollection" && (kind != "" || features == nil):
		return d.feature(top, srs)
	case features == nil || features.Kind != jsonscan.Array:
		d.fail(top, "a FeatureCollection has no array of features")
	case d.usedSRS != "" && !sameSRS(srs, d.usedSRS):
		d.fail(top.Get("crs"), "the crs member comes after the features; give %q with the DefaultSRS option (--srs)", srs)
	}
	d.describe()
	return nil
}

// describe takes over what the collection says about itself.
func (d *GeoJSONDecoder) describe() {
	own := d.members(&d.top, d.srsOf(&d.top, cmp.Or(d.opts.srs, wgs84)), "features", "name", "description")
	own.Type, own.Name, own.Description = xml.Name{}, d.top.Get("name").Str(), d.top.Get("description").Str()
	d.collection.Feature = *own
}

func (d *GeoJSONDecoder) srsOf(v *jsonscan.Value, outer string) string {
	crs := v.Get("crs")
	if crs == nil || crs.Kind == jsonscan.Null {
		return outer
	}
	properties := crs.Get("properties")
	name := cmp.Or(properties.Get("name").Str(), properties.Get("href").Str(), crs.Str())
	if code := properties.Get("code"); code != nil {
		name = "EPSG:" + code.Text
	}
	if name == "" {
		d.fail(crs, "the crs member names no system")
	} else if system, _ := ParseSRS(name); system.EPSG == 4326 {
		return wgs84
	}
	return name
}

func isGeoJSONGeometry(v *jsonscan.Value) bool {
	list := cmp.Or(v.Get("coordinates"), v.Get("geometries"))
	return list != nil && list.Kind == jsonscan.Array && slices.Contains(shape.Names[1:], v.Get("type").Str())
}

func (d *GeoJSONDecoder) feature(v *jsonscan.Value, srs string) *Feature {
	kind := v.Get("type").Str()
	if slices.Contains(shape.Names[1:], kind) {
		return bare(d.geometry(v, srs))
	} else if kind != "Feature" {
		d.fail(v, "an object of type %q stands in place of a Feature", kind)
	}
	f := d.members(v, d.srsOf(v, srs))
	if f.Type.Local = d.top.Get("name").Str(); v == &d.top || !xmlchar.IsNCName(f.Type.Local) {
		f.Type.Local = "Feature"
	}
	return f
}

// members reads a feature's members, but for those with the given keys. One that GeoJSON does not define is kept as a property.
func (d *GeoJSONDecoder) members(v *jsonscan.Value, srs string, except ...string) *Feature {
	f := &Feature{}
	if g := v.Get("geometry"); g != nil && g.Kind != jsonscan.Null {
		f.Add("geometry", GeometryValue(d.geometry(g, srs)))
	}
	for i := range v.Items {
		switch m := &v.Items[i]; {
		case m.Key == "type" || m.Key == "crs" || m.Key == "geometry" || slices.Contains(except, m.Key):
		case m.Kind == jsonscan.Null && (m.Key == "id" || m.Key == "bbox" || m.Key == "properties"):
		case m.Key == "id" && m.Kind < jsonscan.Array:
			f.ID = m.Text
		case m.Key == "bbox":
			if s := d.shape(m, shape.Point); len(s.Flat)%2 == 0 && len(s.Flat) >= 4 {
				f.Bounds = &Box{SRSName: srs, Coords: Coords{Dim: len(s.Flat) / 2, Flat: s.Flat}}
			} else {
				d.fail(m, "a bbox has %d numbers", len(s.Flat))
			}
		case m.Key == "properties" && (m.Kind == jsonscan.Object || m.Kind == jsonscan.Array && m.Items == nil):
			for j := range m.Items {
				f.Properties = d.property(f.Properties, m.Items[j].Key, &m.Items[j], srs)
			}
		default:
			f.Properties = d.property(f.Properties, m.Key, m, srs)
		}
	}
	return f
}

// property appends the properties that a JSON value stands for.
func (d *GeoJSONDecoder) property(to []Property, key string, v *jsonscan.Value, srs string) []Property {
	p := Property{Name: xml.Name{Local: cmp.Or(key, "_")}}
	switch v.Kind {
	case jsonscan.Array:
		for i := range v.Items {
			if item := &v.Items[i]; item.Kind == jsonscan.Array {
				to = append(to, Property{Name: p.Name, Value: Nested(d.property(nil, "item", item, srs)...)})
			} else {
				to = d.property(to, key, item, srs)
			}
		}
		if v.Items != nil {
			return to
		}
		p.Value = Nil()
	case jsonscan.Object:
		d.object(&p, v, srs)
	default:
		p.Value = scalar(v)
	}
	return append(to, p)
}

func scalar(v *jsonscan.Value) Value {
	switch {
	case v.Kind == jsonscan.Null:
		return Nil()
	case v.Kind == jsonscan.String:
		return declaredText(v.Text)
	case v.Kind == jsonscan.Bool:
		return Value{v.Text, KindBool}
	case number.JSON(v.Text) == number.Integer:
		return Value{v.Text, KindInt}
	}
	return Value{v.Text, KindFloat}
}

// object reads a geometry, a link, text with attributes, or nested properties, as the encoder writes them.
func (d *GeoJSONDecoder) object(p *Property, v *jsonscan.Value, srs string) {
	if isGeoJSONGeometry(v) {
		p.Value = GeometryValue(d.geometry(v, srs))
		return
	}
	main, space := v.Get("value"), ""
	if href := v.Get("href"); main == nil && href.Str() != "" {
		main, space = href, xlinkSpace
	}
	known := map[string][]string{"": {"uom", "codeSpace", "nilReason"}, xlinkSpace: {"title", "role", "arcrole"}}[space]
	var attrs []xml.Attr
	var inner []Property
	for i := range v.Items {
		m := &v.Items[i]
		if inner = d.property(inner, m.Key, m, srs); m.Kind == jsonscan.String && slices.Contains(known, m.Key) {
			attrs = append(attrs, xml.Attr{Name: xml.Name{Space: space, Local: m.Key}, Value: m.Text})
		}
	}
	switch {
	case main == nil || main.Kind >= jsonscan.Array || len(attrs) != len(v.Items)-1 || space == "" && attrs == nil:
		p.Value = Nested(inner...)
	case space == xlinkSpace:
		p.Value, p.Attrs = Link(main.Text), attrs
	default:
		p.Value, p.Attrs = scalar(main), attrs
	}
}

func (d *GeoJSONDecoder) geometry(v *jsonscan.Value, srs string) Geometry {
	srs = d.srsOf(v, srs)
	kind := shape.Kind(1 + slices.Index(shape.Names[1:], v.Get("type").Str()))
	list := v.Get("coordinates")
	if kind == shape.GeometryCollection {
		list = v.Get("geometries")
	}
	if kind == 0 || list == nil || list.Kind != jsonscan.Array {
		d.fail(v, "an object of type %q is no complete geometry", v.Get("type").Str())
		return &GeometryCollection{}
	}
	if kind != shape.GeometryCollection {
		s := d.shape(list, kind)
		d.build.srs = srs
		return d.build.geometry(&s)
	}
	g := &GeometryCollection{SRSName: srs}
	for i := range list.Items {
		g.Geometries = append(g.Geometries, d.geometry(&list.Items[i], srs))
	}
	return g
}

// shape reads the coordinates of a geometry of the given kind.
func (d *GeoJSONDecoder) shape(v *jsonscan.Value, kind shape.Kind) shape.Shape {
	s := shape.Shape{Kind: kind, Offset: len(d.sites)}
	if d.sites = append(d.sites, v.At); v.Kind != jsonscan.Array {
		d.fail(v, "the coordinates of a %s are not nested as they should be", shape.Names[kind])
		return s
	}
	switch {
	case kind == shape.Point && v.Items != nil:
		d.position(&s, v)
	case kind == shape.LineString:
		for i := range v.Items {
			d.position(&s, &v.Items[i])
		}
	case kind > shape.LineString:
		for i := range v.Items {
			s.Parts = append(s.Parts, d.shape(&v.Items[i], kind.Part()))
		}
	}
	return s
}

func (d *GeoJSONDecoder) position(s *shape.Shape, v *jsonscan.Value) {
	if v.Kind != jsonscan.Array || len(v.Items) < 2 || len(v.Items) != cmp.Or(s.Dim, len(v.Items)) {
		d.fail(v, "a position must be an array of two or more numbers, as many as in the others")
		return
	}
	s.Dim = len(v.Items)
	for i := range v.Items {
		f, ok := number.Parse([]byte(v.Items[i].Text))
		if s.Flat = append(s.Flat, f); !ok || v.Items[i].Kind != jsonscan.Number {
			d.fail(&v.Items[i], "an ordinate is not a finite number")
		}
	}
}

// unmarshalGeoJSON reads a whole text. It returns nil for null.
func unmarshalGeoJSON(data []byte) (*FeatureCollection, error) {
	if string(bytes.TrimSpace(data)) == "null" {
		return nil, nil //nolint:nilnil // as encoding/json has it
	}
	d := NewGeoJSONDecoder(bytes.NewReader(data))
	var features []*Feature
	for f, err := range d.Features() {
		if err != nil {
			return nil, err
		}
		features = append(features, f)
	}
	return d.collection.Add(features...), nil
}

// UnmarshalJSON reads GeoJSON, as [GeoJSONDecoder] does.
func (c *FeatureCollection) UnmarshalJSON(data []byte) error {
	read, err := unmarshalGeoJSON(data)
	if read != nil {
		*c = *read
	}
	return err
}

// UnmarshalJSON reads a GeoJSON Feature, as [GeoJSONDecoder] does.
func (f *Feature) UnmarshalJSON(data []byte) error {
	c, err := unmarshalGeoJSON(data)
	if c == nil {
		return err
	}
	read, err := onlyFeature(Member{Collection: c})
	if err == nil {
		*f = *read
	}
	return err
}

// UnmarshalJSON reads a GeoJSON geometry, or null.
func (a *AnyGeometry) UnmarshalJSON(data []byte) error {
	c, err := unmarshalGeoJSON(data)
	if a.Geometry = nil; c != nil {
		a.Geometry, err = onlyGeometry(Member{Collection: c})
	}
	return err
}
