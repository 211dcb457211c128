// This file writes properties as the members of JSON objects.

package gml

import (
	"encoding/xml"
	"strconv"

	"github.com/gml/gml/internal/number"
)

// jsonKey is how the name of a property is written.
type jsonKey struct {
	quoted string // with its colon
	serial int    // of the last object that had it
}

// object writes the members of a feature's properties.
func (j *jsonWriter) object(f *Feature) {
	labelled := f.Name != "" || f.Description != ""
	if !labelled && len(f.Attrs) == 0 {
		j.members(f.Properties)
		return
	}
	all := f.allProperties()
	labels := all[:len(all)-len(f.Properties)]
	j.extended(f.Attrs, labels, f.Properties)
}

// extended writes attributes and two lists of properties as the members of one object.
func (j *jsonWriter) extended(attrs []xml.Attr, first, properties []Property) {
	all := make([]Property, 0, len(attrs)+len(first)+len(properties))
	for _, a := range attrs {
		all = append(all, Property{Name: a.Name, Value: Text(a.Value)})
	}
	all = append(all, first...)
	all = append(all, properties...)
	j.followPrimary(properties, all)
	j.members(all)
}

// followPrimary keeps track of the primary property, which is known by its address, when properties
// have been copied to the end of another list.
func (j *jsonWriter) followPrimary(from, to []Property) {
	copies := to[len(to)-len(from):]
	for i := range from {
		if &from[i] == j.primary {
			j.primary = &copies[i]
		}
	}
}

// omitted reports whether a property has nothing to say: it is absent, or holds only the feature's geometry.
func (j *jsonWriter) omitted(p *Property) bool {
	if p == j.primary {
		return len(p.Attrs) == 0 && carried(p.Value.Geometry()) == nil
	}
	return p.Value.data == nil
}

// key returns the key of a property, and whether it is new to the cache.
func (j *jsonWriter) key(p *Property) (key *jsonKey, added bool) {
	key, added = j.keys.Get(xml.Name{Local: keyOf(p)})
	if added {
		start := len(j.buf)
		j.string(keyOf(p))
		key.quoted = string(j.buf[start:]) + ":"
		j.buf = j.buf[:start]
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
		key, added := j.key(p)
		mayRepeat := key.serial == serial || added // a new key may have pushed the marks of others out of the cache
		_, isLeaf := p.Value.data.(Kind)
		isLeaf = isLeaf || p.Value.Kind() == KindText
		hasKeys := len(p.Attrs) > 0 || !isLeaf // which would overwrite the marks
		if mayRepeat || hasKeys {
			j.buf = j.buf[:start]
			j.grouped(properties)
			return
		}
		key.serial = serial
		j.comma()
		j.buf = append(j.buf, key.quoted...)
		if p.Value.Kind().simple() && !j.place.repeats(keyOf(p)) {
			j.simple(p.Value)
		} else {
			j.values(properties, i, nil)
		}
	}
}

// grouped writes properties with those of one key together as an array, in the place of the first.
func (j *jsonWriter) grouped(properties []Property) {
	var firsts []int                     // the index of the first property of each key
	next := make([]int, len(properties)) // for each, that of the next with its key, or 0
	last := make(map[string]int, len(properties))
	for i := range properties {
		p := &properties[i]
		if j.omitted(p) {
			continue
		}
		if previous, repeated := last[keyOf(p)]; repeated {
			next[previous] = i
		} else {
			firsts = append(firsts, i)
		}
		last[keyOf(p)] = i
	}
	for _, first := range firsts {
		j.comma()
		key, _ := j.key(&properties[first])
		j.buf = append(j.buf, key.quoted...)
		j.values(properties, first, next)
	}
}

// values writes the value of a key: that of its first property, or an array if it repeats here or elsewhere.
// The links to its further properties are in next, which is nil if there are none.
func (j *jsonWriter) values(properties []Property, first int, next []int) {
	key := keyOf(&properties[first])
	outer := j.place
	j.place = outer.within(key)
	defer func() { j.place = outer }()
	hasMore := next != nil && next[first] != 0
	if !hasMore && !outer.repeats(key) {
		j.value(&properties[first])
		return
	}
	j.buf = append(j.buf, '[')
	j.value(&properties[first])
	if hasMore {
		for i := next[first]; i != 0; i = next[i] {
			j.comma()
			j.value(&properties[i])
		}
	}
	j.buf = append(j.buf, ']')
}

// value writes what a property holds: bare if JSON has a value for it, and otherwise as an object.
func (j *jsonWriter) value(p *Property) {
	kind, g := p.Value.Kind(), p.Value.Geometry()
	// The feature's own geometry is written elsewhere, and one given by reference is a link.
	geometryInPlace := g != nil && p != j.primary && g.head().href == ""
	switch {
	case kind == KindNil:
		j.buf = append(j.buf, "null"...)
	case len(p.Attrs) == 0 && kind.simple():
		j.simple(p.Value)
	case len(p.Attrs) == 0 && geometryInPlace:
		j.geometry(g, true)
	default:
		j.buf = append(j.buf, '{')
		j.valueMembers(p)
		j.buf = append(j.buf, '}')
	}
}

// valueMembers writes the attributes and the content of a property as the members of an object.
func (j *jsonWriter) valueMembers(p *Property) {
	v, kind := p.Value, p.Value.Kind()
	href := v.Href()
	if g := v.Geometry(); g != nil {
		href = g.head().href
	}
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
		all := []Property{{Value: v}} // with no name, its key is "value" or "geometry"
		for _, a := range p.Attrs {
			all = append(all, Property{Name: a.Name, Value: Text(a.Value)})
		}
		j.members(all)
	}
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
			inner = append(inner, Property{Name: gmlName("boundedBy"), Value: j.boundsValue(f.Bounds)})
		}
		inner = append(inner, f.allProperties()...)
		j.followPrimary(f.Properties, inner)
		out[i] = Property{Name: typeOrDefault(f.Type, false), Value: Value{data: new(nested(inner))}, Attrs: f.Attrs}
	}
	return out
}

// simple writes text, a boolean or a number.
func (j *jsonWriter) simple(v Value) {
	kind := v.Kind()
	if v.isBlank() {
		j.buf = append(j.buf, "null"...)
		return
	}
	if kind == KindText {
		j.string(v.text)
		return
	}
	switch text := v.token(); {
	case kind == KindBool:
		j.buf = strconv.AppendBool(j.buf, text == "true" || text == "1")
	case number.JSON(text) != number.None:
		j.buf = append(j.buf, text...)
	case number.Decimal(text) != number.None:
		j.buf = number.AppendJSON(j.buf, text)
	default: // INF or NaN
		j.string(text)
	}
}
