// This file makes a feature of a coverage.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/gridorder"
	"github.com/gml/gml/internal/ident"
	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/only"
)

// Feature returns c as one of GML's own coverages, valid in d, which is [GML31] or [GML32]. It shares the geometries
// of the Domain. The values become a DataBlock, where no data is "missing", or in a field of text is empty.
//
// Offset vectors are text in the order of axes that the SRSName implies, so the feature is to be written with [AxisAuto].
// Times, and in GML 3.1 some orders of a grid, are an [*UnsupportedError].
func (c *Coverage) Feature(d Dialect) (*Feature, error) {
	if c == nil {
		return nil, errors.New("gml: cannot write a nil coverage")
	}
	f, err := c.feature(d)
	if _, isPlaced := errors.AsType[*Error](err); err != nil && !isPlaced {
		err = c.errorFor(err)
	}
	return f, err
}

func (c *Coverage) feature(d Dialect) (*Feature, error) {
	switch {
	case d != GML31 && d != GML32:
		return nil, &UnsupportedError{What: "a coverage", Target: d.String()}
	case c.refusal != nil:
		return nil, c.refusal
	case c.Times != nil:
		return nil, &UnsupportedError{What: "the times of a domain", Target: "a coverage of " + d.String()}
	}
	f := &Feature{ID: c.ID}
	class, domain, err := c.domainValue(d)
	if err != nil {
		return nil, err
	}
	values, err := c.rangeValue(d)
	if err != nil {
		return nil, err
	}
	domainName := "domainSet"
	if d == GML31 {
		domainName = strings.ToLower(class[:1]) + class[1:] + "Domain"
	}
	f.Type = gmlName(class + "Coverage")
	f.Add(domainName, domain).Add("rangeSet", values)
	if c.Grid == nil {
		return f, nil
	}
	function, err := c.Grid.functionValue(d)
	if err != nil {
		return nil, err
	}
	if outline := c.Grid.extent(); outline != nil {
		f.Bounds = outline.Bounds() // which is all that shows Corners
	}
	return f.Add("coverageFunction", function), nil
}

// domainValue returns the domain, and the class of it that the coverage is named for.
func (c *Coverage) domainValue(d Dialect) (class string, v Value, err error) {
	if c.Grid != nil {
		return c.Grid.domainValue(d)
	}
	members := domainMembers(withoutLoops(c.Domain))
	isSurface := func(g Geometry) bool { return isSurfaceOrSolid(g) && !isOfType[*Solid](g) }
	switch {
	case len(members) == 0:
		return "", v, errors.New("the coverage has no domain")
	case allAre(members, isOfType[*Point]):
		class = "MultiPoint"
	case allAre(members, isLineOrCurve):
		class = "MultiCurve"
	case allAre(members, isSurface):
		class = "MultiSurface"
	case allAre(members, isOfType[*Solid]):
		class = "MultiSolid"
	default:
		return "", v, errors.New("the members of the domain are not all points, curves, surfaces or solids")
	}
	whole := &GeometryCollection{SRSName: c.Domain.head().srs, Geometries: members, Detail: &Detail{Class: class}}
	if points, ok := allOfType[*Point](members); ok {
		return class, GeometryValue(&MultiPoint{SRSName: whole.SRSName, Points: points}), nil
	}
	return class, GeometryValue(whole), nil
}

func indexText(index []int) Value { return Text(strings.Trim(fmt.Sprint(index), "[]")) }

func (g *Grid) domainValue(d Dialect) (class string, v Value, err error) {
	if err := g.check(); err != nil {
		return "", v, err
	}
	limits := gmlObject("GridEnvelope", gmlProperty("low", indexText(g.Low)), gmlProperty("high", indexText(g.High)))
	grid := &Feature{Type: gmlName("Grid"), Attrs: []xml.Attr{{Name: xml.Name{Local: "dimension"}, Value: strconv.Itoa(len(g.Low))}}}
	grid.Add("limits", limits)
	labels := make([]string, len(g.Low))
	for i := range labels {
		labels[i] = "axis" + strconv.Itoa(i+1)
		if i < len(g.Axes) {
			labels[i] = ident.Valid(g.Axes[i])
		}
		if d == GML31 {
			grid.Add("axisName", Text(labels[i]))
		}
	}
	if d == GML32 {
		grid.Add("axisLabels", Text(strings.Join(labels, " ")))
	}
	if g.Origin == nil {
		return "Grid", Objects(grid), nil
	}
	grid.Type.Local = "RectifiedGrid"
	origin := NewPoint(g.Position(make([]int, len(g.Low))...)...)
	origin.SRSName = g.SRSName
	grid.Add("origin", GeometryValue(origin))
	system, _ := ParseSRS(g.SRSName)
	for _, offset := range g.Offsets {
		text := number.AppendList(nil, offset, len(offset), system.NorthFirst && len(offset) > 1, " ", " ")
		grid.Properties = append(grid.Properties, gmlProperty("offsetVector", Text(string(text)), "srsName", g.SRSName))
	}
	return "RectifiedGrid", Objects(grid), nil
}

func (g *Grid) functionValue(d Dialect) (Value, error) {
	if _, err := g.order(); err != nil {
		return Value{}, err
	}
	name := Text("Linear")
	if isBoustrophedonic(g.Rule) {
		name = Text("Boustrophedonic")
	} else if !isLinearRule(g.Rule) {
		return Value{}, errSequenceRule(g.Rule)
	}
	order := strings.Trim(fmt.Sprintf("%+d", g.Order), "[]")
	rule := gmlProperty("sequenceRule", name, "axisOrder", order)
	if d == GML31 {
		letters := map[string]string{"+1 +2": "+x+y", "+2 +1": "+y+x", "+1 -2": "+x-y", "-1 -2": "-x-y"}[order]
		isUsual := len(g.Order) == 0 || slices.Equal(g.Order, gridorder.Usual(len(g.Low)))
		if letters == "" && !isUsual {
			return Value{}, &UnsupportedError{What: "a grid in the order " + order, Target: d.String()}
		}
		rule = gmlProperty("sequenceRule", name, "order", letters)
	}
	start := g.Start
	if start == nil {
		start = g.Low
	}
	return gmlObject("GridFunction", rule, gmlProperty("startPoint", indexText(start))), nil
}

func (c *Coverage) rangeValue(d Dialect) (Value, error) {
	if c.File != "" && c.Len() == 0 {
		return c.fileValue(d), nil
	}
	w, err := c.walk()
	if err != nil {
		return Value{}, err
	}
	fields := slices.Clone(c.Fields)
	for i := range w.fields {
		fields[i].Kind = w.fields[i].Kind
	}
	var texts []string
	for cell, err := range c.Cells() {
		if err != nil {
			return Value{}, err
		}
		for i, v := range cell.Values {
			texts = append(texts, cmp.Or(v.text, only.If(fields[i].Kind != KindText, "missing")))
		}
	}
	list, err := tupleListOf(texts, len(fields))
	return gmlObject("DataBlock", rangeParameters(fields), list), err
}

// fileValue returns the range of a coverage whose values are in a file.
func (c *Coverage) fileValue(d Dialect) Value {
	reference := gmlProperty("fileReference", Text(c.File))
	if d == GML31 {
		reference.Name.Local = "fileName"
	}
	return gmlObject("File", rangeParameters(c.Fields), reference, gmlProperty("fileStructure", Text("Record Interleaved")))
}

// rangeParameters describes fields with GML's own classes, which have no place for a name but the title of their property.
func rangeParameters(fields []CoverageField) Property {
	var components []Property
	for _, field := range fields {
		component := gmlProperty("valueComponent", Nested(field.template()))
		if field.Name != "" {
			component.Attrs = []xml.Attr{{Name: xml.Name{Space: xlinkSpace, Local: "title"}, Value: field.Name}}
		}
		components = append(components, component)
	}
	if components == nil {
		return gmlProperty("rangeParameters", Text(""))
	}
	return gmlProperty("rangeParameters", gmlObject("CompositeValue", components...))
}

// template returns the element that stands for the values of a field.
func (f *CoverageField) template() Property {
	word := Text("template")
	switch f.Kind {
	case KindInt:
		return gmlProperty("CountList", word)
	case KindBool:
		return gmlProperty("BooleanList", word)
	case KindText:
		return gmlProperty("Category", word)
	}
	return gmlProperty("QuantityList", word, "uom", cmp.Or(f.Unit, unknownUnit))
}

// tupleListOf writes values with the usual separators, or if those cannot part them, with two that none of them has.
func tupleListOf(texts []string, width int) (Property, error) {
	cs, ts := ",", " "
	isAwkward := func(text string) bool { return text == "" || strings.ContainsAny(text, ", \t\r\n") }
	usual := !slices.ContainsFunc(texts, isAwkward)
	if !usual {
		free := slices.DeleteFunc(strings.Split(",;|~^#¦§", ""), func(mark string) bool {
			return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, mark) })
		})
		if len(free) < 2 {
			return Property{}, errors.New("the values hold every character that could part them")
		}
		cs, ts = free[0], free[1]
	}
	var list strings.Builder
	for i, text := range texts {
		list.WriteString(text)
		if (i+1)%width == 0 {
			list.WriteString(ts)
		} else {
			list.WriteString(cs)
		}
	}
	text := list.String()
	if len(texts) > 0 && texts[len(texts)-1] != "" { // an empty value shows only by the separator after it
		text = strings.TrimSuffix(text, ts)
	}
	return gmlProperty("tupleList", Text(text), "cs", only.If(!usual, cs), "ts", only.If(!usual, ts)), nil
}
