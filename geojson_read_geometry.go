// This file makes geometries of JSON values, and finds their SRS.

package gml

import (
	"cmp"
	"errors"
	"slices"

	"github.com/gml/gml/internal/jsonscan"
	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/shape"
)

// srsOf returns the SRS that the crs member of an object gives, by name, link or code; or with none, the one around it.
func (d *GeoJSONDecoder) srsOf(v *jsonscan.Value, outer string) string {
	crs := v.Get("crs")
	if isJSONNull(crs) {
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
	return shape.Kind(1 + slices.Index(shape.Names[1:shape.GeometryCollection+1], v.Get("type").Str()))
}

// isGeoJSONGeometry reports whether an object among the properties is a geometry. Its type alone may be chance.
func isGeoJSONGeometry(v *jsonscan.Value) bool {
	list := cmp.Or(v.Get("coordinates"), v.Get("geometries"))
	return isJSONArray(list) && geoJSONKind(v) != 0
}

var errMissingHeight = errors.New("GeoJSON: some positions of a geometry have no height, and are given 0")

// geometry reads a geometry object. Its further members become its properties, but for those with the given keys.
func (d *GeoJSONDecoder) geometry(v *jsonscan.Value, srs string, except ...string) Geometry {
	outer := d.lacksHeight // a geometry may stand among the members of another
	d.lacksHeight = false
	g := d.geometryPart(v, srs, except)
	if coordsOf(g) == nil && hasHeights(g) {
		walk(g, func(part Geometry) {
			if c := coordsOf(part); c != nil && c.Dim == 2 {
				*c = XYZ(withHeights(c.Flat)...)
				d.lacksHeight = true
			}
		})
	}
	if d.lacksHeight && d.build.err == nil {
		d.build.err = d.opts.repair(errorAt(v.At, "", errMissingHeight))
	}
	d.lacksHeight = outer
	return g
}

// hasHeights reports whether any position of g has three ordinates.
func hasHeights(g Geometry) (found bool) {
	walk(g, func(part Geometry) {
		if c := coordsOf(part); c != nil && c.Dim == 3 {
			found = true
		}
	})
	return found
}

// withHeights returns pairs of ordinates with a 0 after each.
func withHeights(pairs []float64) []float64 {
	triples := make([]float64, 0, len(pairs)/2*3)
	for pair := range slices.Chunk(pairs, 2) {
		triples = append(append(triples, pair...), 0)
	}
	return triples
}

// geometryPart is geometry for an object that may be a member of a GeometryCollection.
func (d *GeoJSONDecoder) geometryPart(v *jsonscan.Value, srs string, except []string) Geometry {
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
	var g Geometry
	if kind == shape.GeometryCollection {
		collection := &GeometryCollection{SRSName: srs}
		for member := range list.Elements() {
			collection.Geometries = append(collection.Geometries, d.geometryPart(member, srs, except))
		}
		g = collection
	} else {
		s := d.shape(list, kind)
		d.build.srs = srs
		g = d.build.geometry(&s)
	}
	if properties := d.furtherMembers(v, srs, list.Key, except); properties != nil {
		g.setHead(header{srs: srs, detail: &Detail{Properties: properties}})
	}
	return g
}

// furtherMembers returns what a geometry object says beside its shape, which is in the member listKey.
func (d *GeoJSONDecoder) furtherMembers(v *jsonscan.Value, srs, listKey string, except []string) (properties []Property) {
	for i := range v.Items {
		m := &v.Items[i]
		isShape := m.Key == "type" || m.Key == "crs" || m.Key == listKey
		switch {
		case isShape || slices.Contains(except, m.Key):
		case m.Key == "properties" && m.Kind == jsonscan.Object: // as the encoder writes them
			properties = d.properties(properties, m, srs)
		default:
			properties = d.property(properties, m.Key, m, srs)
		}
	}
	return properties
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
		for position := range v.Elements() {
			d.position(&s, position)
		}
	case kind > shape.LineString:
		for part := range v.Elements() {
			if !d.countValue(part) {
				break
			}
			s.Parts = append(s.Parts, d.shape(part, kind.Part()))
		}
	}
	return s
}

// position appends one position to s.
func (d *GeoJSONDecoder) position(s *shape.Shape, v *jsonscan.Value) {
	isPosition := v.Kind == jsonscan.Array && len(v.Items) >= 2
	differsInHeight := min(s.Dim, len(v.Items)) == 2 && max(s.Dim, len(v.Items)) == 3
	likeOthers := s.Dim == 0 || s.Dim == len(v.Items) || differsInHeight
	if !isPosition || !likeOthers {
		d.fail(v, "a position must be an array of two or more numbers, as many as in the others")
		return
	}
	if differsInHeight {
		d.lacksHeight = true
		if s.Dim == 2 {
			s.Flat = withHeights(s.Flat)
		}
	}
	s.Dim = max(s.Dim, len(v.Items))
	for i := range v.Items {
		f, ok := number.Parse([]byte(v.Items[i].Text))
		s.Flat = append(s.Flat, f)
		if !ok || v.Items[i].Kind != jsonscan.Number {
			d.fail(&v.Items[i], "an ordinate is not a finite number")
		}
	}
	if len(v.Items) < s.Dim {
		s.Flat = append(s.Flat, 0)
	}
}
