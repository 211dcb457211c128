// This file holds the value of a property.

package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/gml/gml/internal/calendar"
	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/xmlchar"
)

// Kind is the kind of a [Value].
type Kind uint8

// The kinds of value. The decoder gives KindBool, KindInt and KindFloat only where the document or a
// [Schema] declares the type. Other text is KindText, whatever it spells.
const (
	KindAbsent   Kind = iota // no such property
	KindNil                  // xsi:nil
	KindText                 // perhaps empty
	KindBool                 // xsd:boolean
	KindInt                  // an integer of any size
	KindFloat                // GML 1.0's real
	KindGeometry             // see [Value.Geometry]
	KindObjects              // features or other objects; see [Value.Objects]
	KindNested               // properties with no object around them; see [Value.Properties]
	KindLink                 // an xlink:href or rdf:resource; see [Value.Href]
)

// String returns a word for the kind, such as "integer".
func (k Kind) String() string {
	words := [...]string{"absent", "nil", "text", "boolean", "integer", "real", "geometry", "objects", "nested", "link"}
	if int(k) < len(words) {
		return words[k]
	}
	return "Kind(" + strconv.Itoa(int(k)) + ")"
}

func (k Kind) kind() Kind   { return k }
func (k Kind) simple() bool { return k >= KindText && k <= KindFloat }

// Value is what a property holds. It keeps text as it was written. The zero value is absent.
type Value struct {
	text string
	data interface{ kind() Kind }
}

type (
	objectList []*Feature
	nested     []Property
	// literal marks text that is declared to be a string though it spells a number or a boolean.
	literal struct{}
	// temporal marks text that is declared to be a date or a time. It is an index into temporalTypes.
	temporal uint8
)

func (*objectList) kind() Kind { return KindObjects }
func (*nested) kind() Kind     { return KindNested }
func (literal) kind() Kind     { return KindText }
func (temporal) kind() Kind    { return KindText }

// Text returns a text value.
func Text(s string) Value { return Value{s, KindText} }

// Bool returns a boolean value.
func Bool(b bool) Value { return Value{strconv.FormatBool(b), KindBool} }

// Int returns an integer value.
func Int(n int64) Value { return Value{strconv.FormatInt(n, 10), KindInt} }

// Float returns a real value.
func Float(f float64) Value {
	switch {
	case math.IsNaN(f):
		return Value{"NaN", KindFloat}
	case math.IsInf(f, 1):
		return Value{"INF", KindFloat}
	case math.IsInf(f, -1):
		return Value{"-INF", KindFloat}
	}
	return Value{string(number.Append(nil, f)), KindFloat}
}

// Time returns t as text in the form of xsd:dateTime.
func Time(t time.Time) Value { return asTemporal(t.Format(time.RFC3339Nano), "dateTime") }

// Nil returns the value that is written as xsi:nil.
func Nil() Value { return Value{data: KindNil} }

// Link returns a reference, such as "#road1".
func Link(href string) Value { return Value{href, KindLink} }

// GeometryValue returns a value that holds g, or an absent one if g is nil.
func GeometryValue(g Geometry) Value {
	g = ownGeometry(g)
	if g == nil {
		return Value{}
	}
	return Value{data: g}
}

// Objects returns a value that holds features, or an absent one if there are none.
func Objects(features ...*Feature) Value {
	if slices.Contains(features, nil) {
		features = slices.DeleteFunc(slices.Clone(features), func(f *Feature) bool { return f == nil })
	}
	if len(features) == 0 {
		return Value{}
	}
	return Value{data: new(objectList(features))}
}

// Nested returns a value that holds properties, or empty text if there are none.
func Nested(properties ...Property) Value {
	if len(properties) == 0 {
		return Text("")
	}
	return Value{data: new(nested(properties))}
}

// Kind returns the kind of v.
func (v Value) Kind() Kind {
	if k, ok := v.data.(Kind); ok || v.data == nil {
		return k
	}
	return v.data.kind()
}

// String returns the text as written, or a link's href. It is empty for the other kinds.
func (v Value) String() string { return v.text }

// Href returns the target of a link, or "".
func (v Value) Href() string {
	if v.Kind() != KindLink {
		return ""
	}
	return v.text
}

// Geometry returns the geometry that v holds, or nil.
func (v Value) Geometry() Geometry {
	if _, ok := v.data.(Kind); ok {
		return nil
	}
	g, _ := v.data.(Geometry)
	return g
}

// Objects returns the features that v holds, or nil. The slice is v's own.
func (v Value) Objects() []*Feature {
	if o, ok := v.data.(*objectList); ok {
		return *o
	}
	return nil
}

// Properties returns the nested properties that v holds, or nil. The slice is v's own.
func (v Value) Properties() []Property {
	if n, ok := v.data.(*nested); ok {
		return *n
	}
	return nil
}

// Get returns the first value with the given local name among v's nested properties, or in its first object.
func (v Value) Get(name string) Value {
	if o := v.Objects(); o != nil {
		return o[0].Get(name)
	}
	return get(v.Properties(), name)
}

// children returns the nested properties, or each object as a property.
func (v Value) children() []Property {
	out := v.Properties()
	for _, f := range v.Objects() {
		properties := f.allProperties()
		if f.Bounds != nil {
			properties = append([]Property{gmlProperty("boundedBy", Text(boxText(f.Bounds)))}, properties...)
		}
		p := Property{Name: f.Type, Value: Nested(properties...), Attrs: f.Attrs}
		if f.ID != "" {
			p.Attrs = append([]xml.Attr{{Name: xml.Name{Local: "id"}, Value: f.ID}}, p.Attrs...)
		}
		out = append(out, p)
	}
	return out
}

func boxText(b *Box) string {
	text, _ := CoordFormat{}.Format(b.Coords)
	return text
}

func (v Value) notA(what string) error {
	if !v.Kind().simple() {
		return fmt.Errorf("the value is %s, not %s", v.Kind(), what)
	}
	return fmt.Errorf("%.60q is not %s", v.text, what)
}

// token returns the text without white space around it, if v is simple.
func (v Value) token() string {
	if !v.Kind().simple() {
		return ""
	}
	return xmlchar.Trim(v.text)
}

// Int reads the text as an integer.
func (v Value) Int() (int64, error) {
	n, err := strconv.ParseInt(v.token(), 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		return 0, v.notA("within the range of an int64")
	}
	if err != nil {
		return 0, v.notA("an integer")
	}
	return n, nil
}

// Float reads the text as an xsd:double, which may be INF, -INF or NaN.
func (v Value) Float() (float64, error) {
	text := v.token()
	if f, ok := number.Parse([]byte(text)); ok {
		return f, nil
	}
	switch text {
	case "INF", "+INF":
		return math.Inf(1), nil
	case "-INF":
		return math.Inf(-1), nil
	case "NaN":
		return math.NaN(), nil
	}
	return 0, v.notA("a real number")
}

// Bool reads the text as an xsd:boolean: true, false, 1 or 0.
func (v Value) Bool() (bool, error) {
	switch v.token() {
	case "true", "1":
		return true, nil
	case "false", "0":
		return false, nil
	}
	return false, v.notA("a boolean")
}

// Time reads the text as an xsd:dateTime, date, time, gYearMonth or gYear. With no zone it is in UTC.
func (v Value) Time() (time.Time, error) {
	t, ok := calendar.Parse(v.token())
	if !ok {
		return time.Time{}, v.notA("a date or time")
	}
	return t, nil
}
