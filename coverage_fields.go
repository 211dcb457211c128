// This file reads what describes the fields of a coverage, and gives a value the type of its field.

package gml

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/valuelist"
)

const (
	// elevationPoint is the unit by which Japan's elevation tiles say that a tuple is the kind of surface and its height.
	elevationPoint = "DEM構成点"
	// unknownUnit stands where GML requires a unit and the field has none.
	unknownUnit = "unknown"
)

// parameterFields returns the fields that rangeParameters describes.
func parameterFields(parameters Value) (fields []CoverageField) {
	var scalars []valueComponent
	for _, p := range parameters.children() {
		scalars = appendScalars(scalars, valueComponent{Property: p})
	}
	for _, leaf := range scalars {
		switch {
		case leaf.Attr("uom") == elevationPoint:
			fields = append(fields, CoverageField{Name: "kind", Kind: KindText},
				CoverageField{Name: "height", Unit: "m", Kind: KindFloat, NoData: []string{"-9999"}})
		case leaf.Value.token() != "inapplicable": // as GMLJP2 says that it describes none
			fields = append(fields, fieldOfValue(leaf.Property, leaf.title))
		}
	}
	return fields
}

// fieldOfValue returns what an element of a value or of a list says of its field. GML's own classes give it no name.
func fieldOfValue(p Property, title string) CoverageField {
	field := CoverageField{Name: title, Unit: only.If(p.Attr("uom") != unknownUnit, p.Attr("uom"))}
	switch {
	case p.Name.Space == Namespace:
		field.Kind = kindOfValueClass(strings.TrimSuffix(p.Name.Local, "List"))
		return field
	case p.Attr("uom") != "":
		field.Kind = KindFloat
	case p.Attr("codeSpace") != "":
		field.Kind = KindText
	}
	field.Name = p.Name.Local
	return field
}

// kindOfValueClass knows the classes of GML and of SWE Common.
func kindOfValueClass(class string) Kind {
	switch class {
	case "Quantity":
		return KindFloat
	case "Count":
		return KindInt
	case "Boolean":
		return KindBool
	case "Category", "Text":
		return KindText
	}
	return KindAbsent
}

// appendRecordFields appends the fields of a SWE DataRecord, and of the records in it.
func appendRecordFields(fields []CoverageField, dataRecord Value) []CoverageField {
	for _, p := range allNamed(dataRecord.children(), "field") {
		var component Property // none if it is given by link
		if inner := p.Value.children(); len(inner) > 0 {
			component = inner[0]
		}
		if component.Name.Local == "DataRecord" {
			fields = appendRecordFields(fields, component.Value)
			continue
		}
		unit := childAt(component.Value, "uom")
		field := CoverageField{Name: p.Attr("name"), Unit: cmp.Or(unit.Attr("code"), unit.Value.Href()), Kind: kindOfValueClass(component.Name.Local)}
		eachProperty(component.Value.Properties(), func(inner *Property) bool {
			if inner.Name.Local == "nilValue" {
				field.NoData = append(field.NoData, strings.Fields(inner.Value.token())...)
			}
			return true
		})
		fields = append(fields, field)
	}
	return fields
}

// fillFrom takes from another description of the field what this one lacks.
func (f *CoverageField) fillFrom(other CoverageField) {
	f.Name, f.Unit, f.Kind = cmp.Or(f.Name, other.Name), cmp.Or(f.Unit, other.Unit), cmp.Or(f.Kind, other.Kind)
	f.NoData = append(f.NoData, other.NoData...)
}

// typedField is a field that is ready to read values.
type typedField struct {
	CoverageField
	part   *rangePart
	noData map[float64]bool // by noDataKey
}

func newTypedField(field CoverageField, part *rangePart) typedField {
	typed := typedField{field, part, map[float64]bool{}}
	for _, text := range field.NoData {
		if n, err := Text(text).Float(); err == nil {
			typed.noData[noDataKey(n)] = true
		}
	}
	return typed
}

// noDataKey makes one number of the spellings of the greatest float32, which many rasters have for no data.
func noDataKey(n float64) float64 {
	if math.Abs(math.Abs(n)/math.MaxFloat32-1) < 1e-5 {
		return math.Copysign(math.MaxFloat32, n)
	}
	return n
}

// value returns a text as a value of the field.
func (f *typedField) value(text string) (Value, error) {
	if text == "" || slices.Contains(f.NoData, text) {
		return Nil(), nil
	}
	if f.Kind == KindText {
		return declaredText(text), nil
	}
	v, ok := f.simpleValue(text)
	if ok {
		return v, nil
	}
	wanted := "a number"
	if f.Kind == KindBool {
		wanted = "a boolean"
	}
	return v, fmt.Errorf("field %.80q: %w", f.Name, Text(text).notA(wanted))
}

// simpleValue reads a number or a boolean, or the reason why there is none.
func (f *typedField) simpleValue(text string) (v Value, ok bool) {
	if f.Kind == KindBool { // Value.Bool would allocate an error for each cell with no data
		if text == "true" || text == "1" {
			return Bool(true), true
		}
		if text == "false" || text == "0" {
			return Bool(false), true
		}
		return Nil(), valuelist.IsReason(text)
	}
	if f.part.decimal != "" {
		text = strings.Replace(text, f.part.decimal, ".", 1)
	}
	written := number.Decimal(text)
	if written == number.None && !slices.Contains([]string{"INF", "+INF", "-INF"}, text) {
		return Nil(), strings.EqualFold(text, "NaN") || valuelist.IsReason(text)
	}
	n, err := Text(text).Float()
	switch {
	case err != nil || f.noData[noDataKey(n)]:
		return Nil(), err == nil
	case f.Kind == KindInt && written == number.Integer:
		return Value{text, KindInt}, true
	}
	return Value{text, KindFloat}, true
}
