// This file gives text a kind: as it is spelt, or as it is declared.

package gml

import (
	"slices"
	"strings"

	"github.com/gml/gml/internal/calendar"
	"github.com/gml/gml/internal/number"
)

// Infer returns text of no declared type as a boolean, integer or real if JSON would spell one so, and it is
// no integer beyond 2^53. So "007", "+1" and "TRUE" stay text. Any other value is returned as it is.
func (v Value) Infer() Value {
	if k, ok := v.data.(Kind); ok && k == KindText {
		v.data = spelt(v.text)
	}
	return v
}

func spelt(text string) Kind {
	const maxExact = "9007199254740992"
	switch number.JSON(text) {
	case number.Integer:
		digits := strings.TrimPrefix(text, "-")
		isExact := len(digits) < len(maxExact) || len(digits) == len(maxExact) && digits <= maxExact
		if isExact {
			return KindInt
		}
	case number.Real:
		// "12E456" is a code, not a number too large for a float64.
		last := len(text) - 1
		for text[last]-'0' <= 9 {
			last--
		}
		if text[last] == '.' && last < 300 { // with no exponent, so few digits are in range, which spares the parse
			return KindFloat
		}
		if _, ok := number.Parse([]byte(text)); ok {
			return KindFloat
		}
	case number.None:
		if text == "true" || text == "false" {
			return KindBool
		}
	}
	return KindText
}

// declaredText returns text that Infer leaves alone.
func declaredText(text string) Value {
	if spelt(text) != KindText {
		return Value{text, literal{}}
	}
	return Text(text)
}

// blank marks empty text that stands where no text may, such as for a number or a date. Producers write it for "no value".
type blank struct{}

func (blank) kind() Kind { return KindText }

// isBlank reports whether v is empty text that means "no value", as a schema or a [TypeSurvey] has shown.
func (v Value) isBlank() bool {
	_, is := v.data.(blank)
	return is
}

// isEmptyText reports whether v is text with nothing but white space.
func (v Value) isEmptyText() bool {
	startsWithContent := v.text != "" && v.text[0] > ' ' // as nearly all text does
	return !startsWithContent && v.Kind() == KindText && v.token() == ""
}

// declaredValue returns text as a value of a declared kind, whose type in XML Schema has the given name.
func declaredValue(text string, kind Kind, name string) (Value, error) {
	if Text(text).isEmptyText() {
		if kind != KindText || isCalendarType(name) {
			return Value{text, blank{}}, nil
		}
		return Value{text, literal{}}, nil
	}
	v, err := typedText(text, kind)
	if isTimeType(name) {
		_, err = v.Time()
		v = asTemporal(text, name)
	}
	return v, err
}

func isTimeType(name string) bool { return name == "date" || name == "dateTime" || name == "time" }

// isCalendarType reports whether a built-in type of XML Schema is a date, a time, a part of one, or a duration.
func isCalendarType(name string) bool {
	switch name {
	case "dateTimeStamp", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay", "duration":
		return true
	}
	return isTimeType(name)
}

// typedText returns text that is not empty as a value of a declared kind.
func typedText(text string, kind Kind) (Value, error) {
	if kind == KindText {
		return declaredText(text), nil
	}
	v := Text(text)
	var err error
	switch kind {
	case KindBool:
		_, err = v.Bool()
	case KindInt:
		if number.Decimal(v.token()) != number.Integer {
			err = v.notA("an integer")
		}
	case KindFloat:
		if number.Decimal(v.token()) == number.None {
			_, err = v.Float()
		}
	}
	if err == nil {
		v.data = kind
	}
	return v, err
}

// xsdKind returns the kind of a built-in type of XML Schema, or of a type of Profile 1.
func xsdKind(name string) Kind {
	switch name {
	case "boolean":
		return KindBool
	case "integer", "int", "long", "short", "byte", "nonNegativeInteger", "positiveInteger", "nonPositiveInteger",
		"negativeInteger", "unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte":
		return KindInt
	case "real", "double", "float", "decimal":
		return KindFloat
	}
	return KindText
}

// xsdType is the reverse of xsdKind.
func xsdType(kind Kind) string {
	switch kind {
	case KindBool, KindInt:
		return kind.String()
	case KindFloat:
		return "double"
	}
	return "string"
}

// temporalTypes are the types of XML Schema for dates and times that a value remembers.
var temporalTypes = [...]string{"date", "dateTime", "time"}

// asTemporal returns text as a value of one of temporalTypes, or as plain text if a schema would not take it as that.
func asTemporal(text, declared string) Value {
	if !calendar.Valid(declared, strings.TrimSpace(text)) {
		return declaredText(text)
	}
	return Value{text, temporal(slices.Index(temporalTypes[:], declared))} //nolint:gosec // there are three
}

// temporalType returns the type that v is declared with, or "" if it is no date or time.
func (v Value) temporalType() string {
	if t, is := v.data.(temporal); is {
		return temporalTypes[t]
	}
	return ""
}
