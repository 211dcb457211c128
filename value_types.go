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
		if len(digits) < len(maxExact) || len(digits) == len(maxExact) && digits <= maxExact {
			return KindInt
		}
	case number.Real:
		// "12E456" is a code, not a number too large for a float64.
		last := len(text) - 1
		for text[last]-'0' <= 9 {
			last--
		}
		if text[last] == '.' && last < 300 {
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

// typedText returns text as a value of a declared kind. Empty text stays text: producers write it for "no value".
func typedText(text string, kind Kind) (Value, error) {
	v := Text(text)
	if kind == KindText || v.token() == "" {
		return declaredText(text), nil
	}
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
