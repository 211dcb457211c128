package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"strconv"

	"github.com/gml/gml/internal/jsonscan"
	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/predict"
	"github.com/gml/gml/internal/tuples"
)

// jsonWriter writes the model as GeoJSON.
type jsonWriter struct {
	buf     []byte
	opts    *options
	srs     string // of the object around the features
	current *Feature
	primary *Property
	found   bool // some feature had a geometry to be its own
	keys    predict.Cache[jsonKey]
	serial  int
	err     error

	lastSRS  string // the last that was compared with srs,
	lastSame bool   // and the result
}

type jsonKey struct {
	quoted string // with its colon
	serial int    // of the last object that had it
}

func (j *jsonWriter) errorFor(cause error) *Error {
	return &Error{Path: only.If(j.current.Type.Local != "", "/"+j.current.Type.Local), FeatureID: j.current.ID, Err: cause}
}

func (j *jsonWriter) fail(cause error) {
	if cause != nil && j.err == nil {
		j.err = j.errorFor(cause)
	}
}

func (j *jsonWriter) repair(what string) {
	if j.err == nil {
		j.err = j.opts.repair(j.errorFor(errors.New(what)))
	}
}

func (j *jsonWriter) string(text string) {
	var valid bool
	if j.buf, valid = jsonscan.AppendString(j.buf, text); !valid && j.current != nil {
		j.fail(fmt.Errorf("the text %.40q is not valid UTF-8", text))
	}
}

// comma parts a member from the one before it, if there is one.
func (j *jsonWriter) comma() {
	if last := j.buf[len(j.buf)-1]; last != '{' && last != '[' {
		j.buf = append(j.buf, ',')
	}
}

func (j *jsonWriter) member(key, text string) {
	j.comma()
	j.string(key)
	j.buf = append(j.buf, ':')
	j.string(text)
}

func isWGS84(name string) bool {
	system, _ := ParseSRS(name)
	return name == "" || system.EPSG == 4326 || system.EPSG == 4979
}

// crs appends a crs member after a comma, unless both the name and the SRS around it are WGS 84. It returns the buffer.
func (j *jsonWriter) crs(name string) []byte {
	if isWGS84(name) && isWGS84(j.srs) {
		return j.buf
	}
	if system, _ := ParseSRS(name); isWGS84(name) {
		name = "urn:ogc:def:crs:OGC:1.3:CRS84"
	} else if system.EPSG != 0 {
		name = "urn:ogc:def:crs:EPSG::" + strconv.Itoa(system.EPSG)
	}
	j.buf = append(j.buf, `,"crs":{"type":"name","properties":{"name":`...)
	j.string(name)
	j.buf = append(j.buf, "}}"...)
	return j.buf
}

// inherits reports whether a geometry in the named SRS needs no crs member of its own.
func (j *jsonWriter) inherits(name string) bool {
	if name == "" || name == j.srs {
		return true
	}
	if name != j.lastSRS {
		j.lastSRS, j.lastSame = name, sameSRS(name, j.srs) || isWGS84(name) && isWGS84(j.srs)
	}
	return j.lastSame
}

// start makes f the current feature, and reports whether it can be walked.
func (j *jsonWriter) start(f *Feature) bool {
	if j.current, j.err, j.primary = f, nil, nil; !nestsWithin(f.Properties, j.opts.limits.Depth) {
		j.fail(&LimitError{"Depth", int64(j.opts.limits.Depth)})
	}
	return j.err == nil
}

func (j *jsonWriter) feature(f *Feature) {
	if !j.start(f) {
		return
	} else if j.opts.flatten {
		f = f.Flatten()
	}
	j.buf = append(j.buf, `{"type":"Feature"`...)
	if f.ID != "" {
		j.member("id", f.ID)
	}
	j.primary = findGeometry(f.Properties, j.opts.geometryName)
	var g Geometry
	if j.primary != nil {
		j.found = true
		if g = j.primary.Value.Geometry(); g.head().href != "" {
			g, j.primary = nil, nil
		}
	}
	if f.Bounds != nil {
		j.bbox(f.Bounds, g)
	}
	j.buf = append(j.buf, `,"properties":{`...)
	j.object(f)
	j.buf = append(j.buf, `},"geometry":`...)
	if g != nil {
		j.geometry(g, false)
	} else {
		j.buf = append(j.buf, "null"...)
	}
	j.buf = append(j.buf, '}')
}

// collection writes what a collection says about itself, as members beside its features.
func (j *jsonWriter) collection(f *Feature) {
	if !j.start(f) {
		return
	}
	if f.Name != "" {
		j.member("name", f.Name)
	}
	if f.Description != "" {
		j.member("description", f.Description)
	}
	if f.Bounds != nil {
		j.bbox(f.Bounds, nil)
	}
	if len(f.Properties) > 0 {
		j.buf = append(j.buf, `,"properties":{`...)
		j.members(f.Properties)
		j.buf = append(j.buf, '}')
	}
}

// bbox writes bounds. A bbox has no crs of its own, so bounds in another SRS than the geometry's are a Polygon under "boundedBy".
func (j *jsonWriter) bbox(box *Box, g Geometry) {
	if box.Coords.Len() != 2 || box.Coords.Dim < 2 || box.Coords.check() != nil {
		return
	}
	if g != nil && g.head().srs != "" && box.SRSName != "" && !sameSRS(g.head().srs, box.SRSName) || g == nil && !j.inherits(box.SRSName) {
		j.buf = append(j.buf, `,"boundedBy":`...)
		j.geometry(box, false)
		return
	}
	j.buf = append(j.buf, `,"bbox":`...)
	j.positions(Coords{Dim: len(box.Coords.Flat), Flat: box.Coords.Flat})
}

// object writes the members of a feature's properties.
func (j *jsonWriter) object(f *Feature) {
	if f.Name == "" && f.Description == "" && len(f.Attrs) == 0 {
		j.members(f.Properties)
	} else {
		j.extended(f.Attrs, f.allProperties()[:len(f.allProperties())-len(f.Properties)], f.Properties)
	}
}

// extended writes attributes and two lists of properties as the members of one object.
func (j *jsonWriter) extended(attrs []xml.Attr, first, properties []Property) {
	all := make([]Property, 0, len(attrs)+len(first)+len(properties))
	for _, a := range attrs {
		all = append(all, Property{Name: a.Name, Value: Text(a.Value)})
	}
	all = append(append(all, first...), properties...)
	for i := range properties {
		if &properties[i] == j.primary {
			j.primary = &all[len(all)-len(properties)+i]
		}
	}
	j.members(all)
}

// omitted reports whether a property has nothing to say: it is absent, or holds only the feature's geometry.
func (j *jsonWriter) omitted(p *Property) bool {
	return p.Value.data == nil || p == j.primary && len(p.Attrs) == 0 && carried(p.Value.Geometry()) == nil
}

// carried returns the properties that a geometry and its parts have.
func carried(g Geometry) (properties []Property) {
	if g.head().detail != nil || coordsOf(g) == nil && g.class() != "Polygon" {
		walk(g, func(g Geometry) {
			if d := g.head().detail; d != nil {
				properties = append(properties, d.Properties...)
			}
		})
	}
	return properties
}

func (j *jsonWriter) key(p *Property) (key *jsonKey, added bool) {
	key, added = j.keys.Get(xml.Name{Local: keyOf(p)})
	if added {
		start := len(j.buf)
		j.string(keyOf(p))
		key.quoted, j.buf = string(j.buf[start:])+":", j.buf[:start]
	}
	return key, added
}

// members writes properties. Most objects have no repeats, so it writes them one by one until it meets one.
func (j *jsonWriter) members(properties []Property) {
	j.serial++
	start, serial := len(j.buf), j.serial
	for i := 0; i < len(properties) && j.err == nil; i++ {
		p := &properties[i]
		if j.omitted(p) {
			continue
		}
		// An object inside would disturb the marks, and a new key may have pushed others out of the cache.
		key, added := j.key(p)
		if _, plain := p.Value.data.(Kind); key.serial == serial || added || len(p.Attrs) > 0 || !plain && p.Value.Kind() != KindText {
			j.buf = j.buf[:start]
			j.grouped(properties)
			return
		}
		key.serial = serial
		j.comma()
		if j.buf = append(j.buf, key.quoted...); p.Value.Kind().simple() {
			j.simple(p.Value)
		} else {
			j.value(p)
		}
	}
}

func (j *jsonWriter) grouped(properties []Property) {
	next, last := make([]int, len(properties)), make(map[string]int, len(properties))
	var firsts []int
	for i := range properties {
		if p := &properties[i]; !j.omitted(p) {
			if previous, repeated := last[keyOf(p)]; repeated {
				next[previous] = i
			} else {
				firsts = append(firsts, i)
			}
			last[keyOf(p)] = i
		}
	}
	for _, i := range firsts {
		j.comma()
		key, _ := j.key(&properties[i])
		if j.buf = append(j.buf, key.quoted...); next[i] == 0 {
			j.value(&properties[i])
			continue
		}
		j.buf = append(j.buf, '[')
		for more := true; more; more, i = next[i] != 0, next[i] {
			j.comma()
			j.value(&properties[i])
		}
		j.buf = append(j.buf, ']')
	}
}

func (j *jsonWriter) value(p *Property) {
	v, kind := p.Value, p.Value.Kind()
	href := v.Href()
	if g := v.Geometry(); g != nil {
		href = g.head().href
	}
	switch {
	case kind == KindNil:
		j.buf = append(j.buf, "null"...)
		return
	case len(p.Attrs) == 0 && kind.simple():
		j.simple(v)
		return
	case len(p.Attrs) == 0 && kind == KindGeometry && p != j.primary && href == "":
		j.geometry(v.Geometry(), true)
		return
	}
	j.buf = append(j.buf, '{')
	switch {
	case href != "" || kind == KindLink:
		j.extended(append([]xml.Attr{{Name: xml.Name{Local: "href"}, Value: href}}, p.Attrs...), nil, nil)
	case p == j.primary:
		j.extended(p.Attrs, nil, carried(v.Geometry()))
	case kind == KindNested:
		j.extended(p.Attrs, nil, v.Properties())
	case kind == KindObjects:
		j.extended(p.Attrs, nil, j.asProperties(v.Objects()))
	default:
		all := []Property{{Value: v}}
		for _, a := range p.Attrs {
			all = append(all, Property{Name: a.Name, Value: Text(a.Value)})
		}
		j.members(all)
	}
	j.buf = append(j.buf, '}')
}

// asProperties returns objects as properties named for their types, so that they nest as they do in GML.
func (j *jsonWriter) asProperties(objects []*Feature) []Property {
	out := make([]Property, len(objects))
	for i, f := range objects {
		var inner []Property
		if f.ID != "" {
			inner = append(inner, Property{Name: xml.Name{Local: "id"}, Value: Text(f.ID)})
		}
		if f.Bounds != nil {
			inner = append(inner, Property{Name: gmlName("boundedBy"), Value: GeometryValue(f.Bounds)})
		}
		inner = append(inner, f.allProperties()...)
		for k := range f.Properties {
			if &f.Properties[k] == j.primary {
				j.primary = &inner[len(inner)-len(f.Properties)+k]
			}
		}
		out[i] = Property{Name: typeOrDefault(f.Type, false), Value: Value{data: new(nested(inner))}, Attrs: f.Attrs}
	}
	return out
}

func (j *jsonWriter) simple(v Value) {
	kind := v.Kind()
	if kind == KindText {
		j.string(v.text)
		return
	}
	switch text := v.token(); {
	case kind == KindBool || number.JSON(text) != number.None: // as spelt, so a boolean may be 0 or 1
		j.buf = append(j.buf, text...)
	case number.Decimal(text) != number.None:
		j.buf = number.AppendJSON(j.buf, text)
	default: // INF or NaN
		j.string(text)
	}
}

// geometry writes a geometry object, perhaps with the properties that it carries.
func (j *jsonWriter) geometry(g Geometry, withProperties bool) {
	simple, err := j.opts.simple(g, "GeoJSON", j.repair)
	if j.fail(err); j.err != nil {
		return
	}
	j.shape(simple)
	if withProperties && carried(g) != nil {
		j.buf = append(j.buf[:len(j.buf)-1], `,"properties":{`...)
		j.members(carried(g))
		j.buf = append(j.buf, "}}"...)
	}
}

func (j *jsonWriter) shape(g Geometry) {
	if j.fail(writable(g, "GeoJSON")); j.err != nil {
		return
	}
	class, outer := g.class(), j.srs
	if class == "LinearRing" {
		class = "LineString"
	}
	j.buf = append(append(append(j.buf, `{"type":"`...), class...), '"')
	if name := g.head().srs; !j.inherits(name) {
		if j.crs(name); !j.opts.lines {
			j.repair(fmt.Sprintf("a geometry is in %q and the collection in %q; it has a crs member of its own, which most programs ignore", name, outer))
		}
		j.srs, j.lastSRS = name, ""
		defer func() { j.srs, j.lastSRS = outer, "" }()
	}
	if c, ok := g.(*GeometryCollection); ok {
		j.buf = append(j.buf, `,"geometries":[`...)
		for _, member := range c.Geometries {
			j.comma()
			j.shape(member)
		}
		j.buf = append(j.buf, ']')
	} else {
		j.buf = append(j.buf, `,"coordinates":`...)
		j.coordinates(g)
	}
	j.buf = append(j.buf, '}')
}

func (j *jsonWriter) coordinates(g Geometry) {
	c := coordsOf(g)
	if _, point := g.(*Point); point && c.Len() > 0 {
		j.positions(*c)
		return
	}
	j.buf = append(j.buf, '[')
	if c != nil {
		j.positions(*c)
	}
	eachPart(g, func(part Geometry) {
		if j.fail(writable(part, "GeoJSON")); j.err == nil && !j.inherits(part.head().srs) {
			j.fail(mixedParts(j.srs, part.head().srs, "GeoJSON", j.repair))
		}
		if j.err == nil {
			j.comma()
			j.coordinates(part)
		}
	})
	j.buf = append(j.buf, ']')
}

// positions writes arrays of numbers, with commas between them.
func (j *jsonWriter) positions(c Coords) {
	if c.Len() > 0 {
		j.buf = append(tuples.JSON.Append(append(j.buf, '['), c.Flat, c.Dim, false), ']')
	}
}
