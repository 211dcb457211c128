// This file makes geometries of JSON values, and finds their SRS.

package gml

import (
	"cmp"
	"slices"

	"github.com/gml/gml/internal/jsonscan"
	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/shape"
)

// srsOf returns the SRS that the crs member of an object gives, by name, link or code; or with none, the one around it.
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

// geoJSONKind returns the kind of geometry that an object says it is, or 0.
func geoJSONKind(v *jsonscan.Value) shape.Kind {
	return shape.Kind(1 + slices.Index(shape.Names[1:], v.Get("type").Str()))
}

// isGeoJSONGeometry reports whether an object among the properties is a geometry. Its type alone may be chance.
func isGeoJSONGeometry(v *jsonscan.Value) bool {
	list := cmp.Or(v.Get("coordinates"), v.Get("geometries"))
	return isJSONArray(list) && geoJSONKind(v) != 0
}

func (d *GeoJSONDecoder) geometry(v *jsonscan.Value, srs string) Geometry {
	srs = d.srsOf(v, srs)
	kind := geoJSONKind(v)
	list := v.Get("coordinates")
	if kind == shape.GeometryCollection {
		list = v.Get("geometries")
	}
	if kind == 0 || !isJSONArray(list) {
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
	d.sites = append(d.sites, v.At)
	if v.Kind != jsonscan.Array {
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

// position appends one position to s.
func (d *GeoJSONDecoder) position(s *shape.Shape, v *jsonscan.Value) {
	isPosition := v.Kind == jsonscan.Array && len(v.Items) >= 2
	likeOthers := s.Dim == 0 || s.Dim == len(v.Items)
	if !isPosition || !likeOthers {
		d.fail(v, "a position must be an array of two or more numbers, as many as in the others")
		return
	}
	s.Dim = len(v.Items)
	for i := range v.Items {
		f, ok := number.Parse([]byte(v.Items[i].Text))
		s.Flat = append(s.Flat, f)
		if !ok || v.Items[i].Kind != jsonscan.Number {
			d.fail(&v.Items[i], "an ordinate is not a finite number")
		}
	}
}
