// This file reads the range of a coverage: its fields, and where its values stand.

package gml

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/gridorder"
	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/valuelist"
)

// rangePart is a list of the values of one or more fields, tuple by tuple. Reading uses it up, so that is done on a copy.
type rangePart struct {
	list         valuelist.Scanner
	texts        []string // in place of the list, where each value is an element
	count, width int      // of values in all, and in a tuple
	decimal      string   // if it is not a point
	flat         bool     // its syntax does not show where a tuple ends
}

// next returns the text of a value, which is empty for none.
func (p *rangePart) next() (text string) {
	if len(p.texts) > 0 {
		text, p.texts = p.texts[0], p.texts[1:]
		return text
	}
	text, _, _ = p.list.Next()
	return text
}

func (r *coverageReader) readRange(properties []Property) error {
	set := get(properties, "rangeSet")
	if set.Kind() == KindLink {
		r.refuse(errLinkedPart(set.Href(), "the range of the coverage"))
	}
	for _, p := range set.children() {
		if err := r.readRangeObject(p); err != nil {
			return err
		}
	}
	r.describeFields(appendRecordFields(nil, childAt(get(properties, "rangeType"), "DataRecord").Value))
	if err := r.fitFields(); err != nil {
		return err
	}
	for i := range r.Fields {
		unnamed := "value" + only.If(len(r.Fields) > 1, strconv.Itoa(i+1))
		r.Fields[i].Name = cmp.Or(r.Fields[i].Name, unnamed)
	}
	return nil
}

func (r *coverageReader) readRangeObject(p Property) error {
	switch {
	case p.Name.Local == "File":
		parameters := childAt(p.Value, "rangeParameters")
		r.File = cmp.Or(p.Value.Get("fileReference").token(), p.Value.Get("fileName").token(), parameters.Value.Href())
		r.Fields = parameterFields(parameters.Value)
	case p.Name.Local == "DataBlock":
		r.Fields = append(r.Fields, parameterFields(p.Value.Get("rangeParameters"))...)
		return r.readBlock(p.Value)
	case p.Name.Local == "RangeSet": // WCS 1.0's description
		r.Fields = append(r.Fields, CoverageField{Name: p.Value.Get("name").token()})
	case p.Value.Kind().simple() && p.Name.Local != "ValueArray":
		field := fieldOfValue(p, "")
		field.NoData = only.If(field.Kind == KindText, valuelist.Reasons())
		r.Fields = append(r.Fields, field)
		return r.addList(rangePart{list: valuelist.New(p.Value.text, " ", " ")})
	default:
		return r.readArray(p)
	}
	return nil
}

func (r *coverageReader) readBlock(block Value) error {
	for _, p := range block.children() {
		switch p.Name.Local {
		case "tupleList":
			text, cs, ts := p.Value.token(), cmp.Or(p.Attr("cs"), ","), cmp.Or(p.Attr("ts"), " ")
			decimal := only.If(p.Attr("decimal") != ".", p.Attr("decimal"))
			if decimal == cs || decimal == ts {
				return fmt.Errorf("the tupleList has %q both as its decimal mark and as a separator", decimal)
			}
			if ts == "},{" { // the first brace and the last part nothing
				text = strings.TrimSuffix(strings.TrimPrefix(text, "{"), "}")
			}
			return r.addList(rangePart{list: valuelist.New(text, cs, ts), decimal: decimal, flat: cs == ts})
		case "doubleOrNilReasonTupleList", "doubleOrNullTupleList":
			return r.addList(rangePart{list: valuelist.New(p.Value.token(), " ", " "), flat: true})
		}
	}
	return nil
}

func (r *coverageReader) addList(part rangePart) (err error) {
	part.count, part.width, err = part.list.Shape()
	part.width = max(part.width, 1)
	r.parts = append(r.parts, part)
	return err
}

// readArray reads a ValueArray. Each member is a value, or a CompositeValue that is a tuple.
func (r *coverageReader) readArray(array Property) error {
	var part rangePart
	var fields []CoverageField
	for i, member := range valueComponents(array.Value) {
		scalars := appendScalars(nil, member)
		if i == 0 {
			fields = make([]CoverageField, len(scalars))
		}
		if len(scalars) != len(fields) {
			return fmt.Errorf("member %d of the %s has %d values, and the first has %d", i+1, array.Name.Local, len(scalars), len(fields))
		}
		for k, leaf := range scalars {
			if err := r.addScalar(&part, &fields[k], leaf); err != nil {
				return fmt.Errorf("member %d of the %s: %w", i+1, array.Name.Local, err)
			}
		}
	}
	if len(fields) == 1 {
		fields[0].Name = cmp.Or(fields[0].Name, array.Value.Get("name").token())
		fields[0].Unit = cmp.Or(fields[0].Unit, array.Attr("uom"))
	}
	if len(fields) > 0 {
		part.count, part.width = len(part.texts), len(fields)
		r.parts, r.Fields = append(r.parts, part), append(r.Fields, fields...)
	}
	return nil
}

// addScalar adds the value of an element to a part, and what the element says of it to its field.
func (r *coverageReader) addScalar(part *rangePart, field *CoverageField, leaf valueComponent) error {
	if href := leaf.Value.Href(); href != "" {
		r.refuse(errLinkedPart(href, "a value of the coverage"))
	}
	own := fieldOfValue(leaf.Property, leaf.title)
	field.fillFrom(own)
	if own.Unit != "" && own.Unit != field.Unit {
		return fmt.Errorf("its unit is %.80q, and that of those before it %.80q", own.Unit, field.Unit)
	}
	part.texts = append(part.texts, only.If(leaf.Name != gmlName("Null"), leaf.Value.token()))
	return nil
}

// describeFields lets a rangeType have the last word on the fields.
func (r *coverageReader) describeFields(described []CoverageField) {
	if len(described) == len(r.Fields) {
		for i := range described {
			described[i].fillFrom(r.Fields[i])
		}
	}
	if len(described) > 0 {
		r.Fields = described
	}
}

// fitFields makes the tuples as wide as the fields are many.
func (r *coverageReader) fitFields() error {
	width := 0
	for _, part := range r.parts {
		width += part.width
		if own, first := part.count/part.width, r.Len(); own != first {
			return fmt.Errorf("one list of the range has values for %d cells, and another for %d", first, own)
		}
	}
	switch {
	case r.Len() == 0:
		return nil
	case len(r.parts) == 1 && len(r.Fields) == 0:
		r.Fields = make([]CoverageField, r.widthWithoutFields())
	case width != len(r.Fields) && len(r.parts) > 1:
		return fmt.Errorf("the range has %d values for each cell, and there are %d fields", width, len(r.Fields))
	}
	if width == len(r.Fields) {
		return nil
	}
	return r.regroup(&r.parts[0])
}

// widthWithoutFields returns the size of a tuple where only the list and the domain can show it.
func (r *coverageReader) widthWithoutFields() int {
	part, room := r.parts[0], r.room()
	if part.flat && room > 0 && part.count%room == 0 {
		return part.count / room
	}
	return part.width
}

// regroup parts a list into tuples by counting. Where its separators say otherwise, the count must be that of the whole domain.
func (r *coverageReader) regroup(part *rangePart) error {
	width := len(r.Fields)
	whole := part.count%width == 0
	switch {
	case whole && part.flat:
	case whole && part.count/width == r.room():
		r.domain.repairs = append(r.domain.repairs,
			fmt.Errorf("the separators make tuples of %d values; they are read as tuples of %d, which suit the fields and the domain", part.width, width))
	case part.flat:
		return fmt.Errorf("the %d values make no whole tuples of %d fields", part.count, width)
	default:
		return fmt.Errorf("the tuples have %d values, and there are %d fields", part.width, width)
	}
	part.width = width
	return nil
}

// room returns the number of cells in the whole domain.
func (r *coverageReader) room() int {
	if r.Grid != nil {
		count, _ := gridorder.Count(r.Grid.Low, r.Grid.High) // the domain has been checked
		return count
	}
	return max(len(domainMembers(r.Domain)), len(r.Times))
}

// valueComponent is a member of a CompositeValue or a ValueArray, with the xlink:title of the property around it.
type valueComponent struct {
	Property
	title string
}

func valueComponents(composite Value) (members []valueComponent) {
	for _, p := range composite.children() {
		if !slices.Contains([]string{"valueComponent", "valueComponents"}, p.Name.Local) {
			continue
		}
		inner := p.Value.children()
		if inner == nil && p.Name.Local == "valueComponent" { // a link, or one that is empty, still has its place
			inner = []Property{{Value: p.Value}}
		}
		for _, member := range inner {
			members = append(members, valueComponent{member, p.Attr("title")})
		}
	}
	return members
}

// appendScalars appends the values in a member, however deep, or the member itself.
func appendScalars(scalars []valueComponent, member valueComponent) []valueComponent {
	inner := valueComponents(member.Value)
	if inner == nil {
		return append(scalars, member)
	}
	for _, m := range inner {
		scalars = appendScalars(scalars, m)
	}
	return scalars
}
