// This file makes features and their properties of JSON values.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"

	"github.com/gml/gml/internal/jsonscan"
	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/shape"
)

// feature reads a Feature, or a geometry that stands in place of one.
func (d *GeoJSONDecoder) feature(v *jsonscan.Value, srs string) *Feature {
	if kind := v.Get("type").Str(); kind != "Feature" {
		if geoJSONKind(v) != 0 {
			return bare(d.geometry(v, srs, "bbox"))
		}
		d.fail(v, "an object of type %q stands in place of a Feature", kind)
	}
	f := d.members(v, d.srsOf(v, srs))
	f.Type.Local = "Feature"
	if isMember := v != &d.top; isMember {
		f.Type.Local = cmp.Or(d.known.featureType, f.Type.Local)
	}
	if d.opts.typeProperty != "" {
		takeType(f, d.opts.typeProperty)
	}
	hasGeometry := !isJSONNull(v.Get("geometry"))
	if !hasGeometry && findGeometry(f.Properties) != nil {
		f.Properties = slices.Insert(f.Properties, 0, noGeometry())
	}
	return f
}

// members reads a feature's members, but for those with the given keys. One that GeoJSON does not define is kept as a property.
func (d *GeoJSONDecoder) members(v *jsonscan.Value, srs string, except ...string) *Feature {
	f := &Feature{}
	if g := v.Get("geometry"); !isJSONNull(g) {
		f.Add("geometry", GeometryValue(d.geometry(g, srs, "bbox")))
	}
	for i := range v.Items {
		m := &v.Items[i]
		if !slices.Contains(except, m.Key) && !d.definedMember(f, m, srs) {
			f.Properties = d.property(f.Properties, m.Key, m, srs)
		}
	}
	return f
}

// definedMember reads m into f if GeoJSON defines a member of its key and kind, and reports whether it does.
func (d *GeoJSONDecoder) definedMember(f *Feature, m *jsonscan.Value, srs string) bool {
	isNull := m.Kind == jsonscan.Null
	switch m.Key {
	case "type", "crs", "geometry": // read already
	case "id":
		if !isJSONScalar(m) {
			return false
		}
		if !isNull {
			f.ID = m.Text
		}
	case "bbox":
		if !isNull {
			d.bbox(f, m, srs)
		}
	case "properties":
		isEmptyArray := m.Kind == jsonscan.Array && m.Items == nil // as PHP writes an empty object
		if m.Kind != jsonscan.Object {
			return isNull || isEmptyArray
		}
		f.Properties = d.properties(f.Properties, m, srs)
	default:
		return false
	}
	return true
}

// isJSONNull reports whether a member is null or missing.
func isJSONNull(v *jsonscan.Value) bool { return v == nil || v.Kind == jsonscan.Null }

func isJSONScalar(v *jsonscan.Value) bool { return v != nil && v.Kind < jsonscan.Array }

// bbox reads the bounds of f: the ordinates of one corner, then those of the other.
func (d *GeoJSONDecoder) bbox(f *Feature, v *jsonscan.Value, srs string) {
	flat := d.shape(v, shape.Point).Flat
	if len(flat) < 4 || len(flat)%2 != 0 {
		d.fail(v, "a bbox has %d numbers", len(flat))
		return
	}
	f.Bounds = &Box{SRSName: srs, Coords: Coords{Dim: len(flat) / 2, Flat: flat}}
}

// properties appends the properties that the members of an object stand for.
func (d *GeoJSONDecoder) properties(to []Property, object *jsonscan.Value, srs string) []Property {
	for i := range object.Items {
		to = d.property(to, object.Items[i].Key, &object.Items[i], srs)
	}
	return to
}

// property appends the properties that a JSON value stands for.
func (d *GeoJSONDecoder) property(to []Property, key string, v *jsonscan.Value, srs string) []Property {
	p := Property{Name: xml.Name{Local: cmp.Or(key, "_")}}
	switch v.Kind {
	case jsonscan.Array:
		for item := range v.Elements() {
			if !d.countValue(item) {
				break
			}
			if item.Kind == jsonscan.Array {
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
	// A link or text must account for every other member as an attribute, or something would be lost.
	others := len(v.Items) - 1
	if href := v.Get("href").Str(); href != "" {
		if attrs := jsonAttrs(v, xlinkSpace, "title", "role", "arcrole"); len(attrs) == others {
			p.Value = Link(href)
			p.Attrs = attrs
			return
		}
	}
	if text := v.Get("value"); isJSONScalar(text) && others > 0 { // text with no attributes is not written as an object
		if attrs := jsonAttrs(v, "", "uom", "codeSpace", "nilReason"); len(attrs) == others {
			p.Value = scalar(text)
			p.Attrs = attrs
			// The encoder writes an empty measure so. As nil, it would lose its unit when it is written again.
			if text.Kind == jsonscan.Null && v.Get("nilReason") == nil {
				p.Value = Value{data: blank{}}
			}
			return
		}
	}
	p.Value = Nested(d.properties(nil, v, srs)...)
}

// jsonAttrs returns those members of an object that are strings and have one of the keys, as attributes in a namespace.
func jsonAttrs(v *jsonscan.Value, space string, keys ...string) (attrs []xml.Attr) {
	for i := range v.Items {
		if m := &v.Items[i]; m.Kind == jsonscan.String && slices.Contains(keys, m.Key) {
			attrs = append(attrs, xml.Attr{Name: xml.Name{Space: space, Local: m.Key}, Value: m.Text})
		}
	}
	return attrs
}
