// This file writes properties as the members of JSON objects.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"

	"github.com/gml/gml/internal/number"
)

// jsonPlace is where an object stands: the keys that have come there, and what the survey knows of them, if anything.
type jsonPlace struct {
	keys     *jsonKeys
	surveyed *keySet
}

// jsonObject is an object whose members are being gathered on the writer's stack. Only when all are known can those
// of one key be written together.
type jsonObject struct {
	jsonPlace
	start, serial int
	last          *jsonKey
	typeKey       string // that names must leave free
}

// jsonMember is one value of a key: a property, an object within one, or else a value that stands for neither.
type jsonMember struct {
	key      *jsonKey
	property *Property
	object   *Feature
	value    Value
	next     int  // the index of the next member of the key, or 0
	repeat   bool // it is not the first
}

func (j *jsonWriter) begin(at jsonPlace) jsonObject {
	j.serial++
	return jsonObject{jsonPlace: at, start: len(j.stack), serial: j.serial}
}

// add adds a member for the caller to fill in.
func (j *jsonWriter) add(o *jsonObject, name string) *jsonMember {
	key, index := j.keyAfter(o, name), len(j.stack)
	repeat := key.serial == o.serial
	if repeat {
		j.stack[key.last].next = index
	}
	key.serial, key.last = o.serial, index
	j.stack = append(j.stack, jsonMember{key: key, repeat: repeat})
	return &j.stack[index]
}

func (j *jsonWriter) addText(o *jsonObject, name, text string) {
	if text != "" {
		j.add(o, name).value = Text(text)
	}
}

func (j *jsonWriter) addAttrs(o *jsonObject, attrs []xml.Attr) {
	for i := range attrs {
		j.add(o, cmp.Or(attrs[i].Name.Local, "value")).value = Text(attrs[i].Value)
	}
}

func (j *jsonWriter) addProperties(o *jsonObject, properties []Property) {
	for i := range properties {
		if p := &properties[i]; !j.omitted(p) {
			j.add(o, keyOf(p)).property = p
		}
	}
}

// addContent adds the description, name and properties of a feature.
func (j *jsonWriter) addContent(o *jsonObject, f *Feature) {
	if settled := f.settled(); settled != f {
		j.followPrimary(f.Properties, settled.Properties)
		f = settled
	}
	name, description := f.standard()
	j.addText(o, "description", description)
	j.addText(o, "name", name)
	j.addProperties(o, f.Properties)
}

// followPrimary keeps track of the primary property, which is known by its address, when properties have been copied.
func (j *jsonWriter) followPrimary(from, to []Property) {
	for i := range from {
		if &from[i] == j.primary {
			j.primary = &to[slices.IndexFunc(to, func(p Property) bool { return p.Value == from[i].Value })]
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

// end writes the members of an object, without its braces. Those of one key are an array, in the place of the first,
// and so is one whose key repeats elsewhere.
func (j *jsonWriter) end(o *jsonObject) {
	for i, end := o.start, len(j.stack); i < end && j.err == nil; i++ {
		m := &j.stack[i]
		if m.repeat {
			continue
		}
		j.comma()
		j.buf = append(j.buf, m.key.quoted...)
		inner := jsonPlace{keys: &m.key.inner}
		isArray := m.next != 0
		if known := m.key.surveyedIn(o.surveyed); known != nil {
			inner.surveyed = known.inner
			isArray = isArray || known.repeats
		}
		if isArray {
			j.array(i, inner)
		} else {
			j.memberValue(m, inner)
		}
	}
	j.stack = j.stack[:o.start]
}

// array writes the values of a key, from the member at an index on.
func (j *jsonWriter) array(index int, at jsonPlace) {
	j.buf = append(j.buf, '[')
	for more := true; more; more = index != 0 {
		j.comma()
		j.memberValue(&j.stack[index], at)
		index = j.stack[index].next
	}
	j.buf = append(j.buf, ']')
}

func (j *jsonWriter) memberValue(m *jsonMember, at jsonPlace) {
	switch {
	case m.property != nil:
		j.value(m.property, at)
	case m.object != nil:
		j.object(m.object, at)
	case m.value.Kind().simple():
		j.simple(m.value)
	default:
		j.value(&Property{Value: m.value}, at)
	}
}

// properties writes an object of properties.
func (j *jsonWriter) properties(properties []Property, at jsonPlace) {
	o := j.begin(at)
	j.addProperties(&o, properties)
	j.braced(&o)
}

func (j *jsonWriter) braced(o *jsonObject) {
	j.buf = append(j.buf, '{')
	j.end(o)
	j.buf = append(j.buf, '}')
}

// object writes an object that a property holds.
func (j *jsonWriter) object(f *Feature, at jsonPlace) {
	o := j.begin(at)
	j.addAttrs(&o, f.Attrs)
	j.addText(&o, "id", f.ID)
	if f.Bounds != nil {
		j.add(&o, "boundedBy").value = j.boundsValue(f.Bounds)
	}
	j.addContent(&o, f)
	j.braced(&o)
}

// value writes what a property holds: bare if JSON has a value for it, and otherwise as an object.
func (j *jsonWriter) value(p *Property, at jsonPlace) {
	kind := p.Value.Kind()
	if len(p.Attrs) == 0 && kind.simple() {
		j.simple(p.Value)
		return
	}
	g := p.Value.Geometry()
	// The feature's own geometry is written elsewhere, and one given by reference is a link.
	geometryInPlace := g != nil && p != j.primary && g.head().href == ""
	switch {
	case kind == KindNil:
		j.buf = append(j.buf, "null"...)
	case len(p.Attrs) == 0 && geometryInPlace:
		j.geometry(g)
		j.carriedBy(g, at)
	default:
		o := j.begin(at)
		j.addValue(&o, p)
		j.braced(&o)
	}
}

// carriedBy adds the properties of a geometry, if it has any, to the object that has just been written for it.
func (j *jsonWriter) carriedBy(g Geometry, at jsonPlace) {
	if properties := carried(g); properties != nil && j.err == nil {
		j.buf = append(j.buf[:len(j.buf)-1], `,"properties":`...)
		j.properties(properties, at)
		j.buf = append(j.buf, '}')
	}
}

// addValue adds the attributes and the content of a property. Objects are named for their types, so that they nest as they do in GML.
func (j *jsonWriter) addValue(o *jsonObject, p *Property) {
	v, kind := p.Value, p.Value.Kind()
	href := v.Href()
	if g := v.Geometry(); g != nil {
		href = g.head().href
	}
	switch {
	case href != "" || kind == KindLink:
		j.add(o, "href").value = Text(href)
		j.addAttrs(o, p.Attrs)
	case p == j.primary:
		j.addAttrs(o, p.Attrs)
		j.addProperties(o, carried(v.Geometry()))
	case kind == KindNested:
		j.addAttrs(o, p.Attrs)
		j.addProperties(o, v.Properties())
	case kind == KindObjects:
		j.addAttrs(o, p.Attrs)
		for _, f := range v.Objects() {
			j.add(o, typeOrDefault(f.Type, false).Local).object = f
		}
	default:
		j.add(o, keyOf(&Property{Value: v})).value = v
		j.addAttrs(o, p.Attrs)
	}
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
