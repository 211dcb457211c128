// This file holds the variants of CSV, and how each spells a cell.

package csvtable

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml"
)

// Style is a variant of CSV. The zero value is that of RFC 4180, safe to open in a spreadsheet.
type Style struct {
	BOM       bool // it starts with a byte-order mark, by which Excel knows UTF-8
	Semicolon bool // semicolons part the cells, and numbers have decimal commas
	XY        bool // points also have their ordinates in the columns X and Y
	Raw       bool // text that looks like a formula gets no apostrophe
	Curves    bool // arcs stay arcs
	AllText   bool // no property is a number
}

// headerLine spells the first line. GDAL finds the separator in it, so a name with any that it knows is quoted.
func (s Style) headerLine(names []string, separator rune) string {
	cells := slices.Clone(names)
	for i, name := range cells {
		if strings.ContainsAny(name, ",;\t\"\r\n") || strings.HasPrefix(name, " ") {
			cells[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
	}
	line := strings.Join(cells, string(separator)) + "\n"
	if s.BOM {
		return "\uFEFF" + line
	}
	return line
}

// text spells text.
func (s Style) text(text string) string {
	if s.Raw {
		return text
	}
	return harmless(text)
}

// number spells a number.
func (s Style) number(text string) string {
	text = s.text(text)
	if s.Semicolon {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// value spells what is no geometry. Undeclared text is a number only among numbers, so that a code such as 1.10 stays.
func (s Style) value(v gml.Value, amongNumbers bool) string {
	switch v.Kind() {
	case gml.KindBool:
		truth, _ := v.Bool() // the reader has checked it
		return strconv.FormatBool(truth)
	case gml.KindInt, gml.KindFloat:
		return s.number(strings.TrimSpace(v.String()))
	}
	if amongNumbers && !s.AllText {
		return s.number(v.String())
	}
	return s.text(v.String())
}

// suitsNumbers reports whether a value can stand in a column of numbers.
func suitsNumbers(v gml.Value) bool {
	switch v.Infer().Kind() {
	case gml.KindInt, gml.KindFloat:
		return true
	}
	return strings.TrimSpace(v.String()) == ""
}

// ordinates spells the cells X and Y. They are empty unless g is one point, perhaps as a MultiPoint.
func (s Style) ordinates(g gml.Geometry, wkt string) (x, y string) {
	if multi, ok := g.(*gml.MultiPoint); ok && len(multi.Points) == 1 {
		g = multi.Points[0]
	}
	point, ok := g.(*gml.Point)
	if !ok || point.Coords.Len() == 0 {
		return "", ""
	}
	// Its WKT has the numbers as they are to be rounded.
	position := strings.Fields(strings.TrimRight(wkt[strings.LastIndexByte(wkt, '(')+1:], ")"))
	return s.number(position[0]), s.number(position[1])
}

// harmless puts an apostrophe before text that a spreadsheet would run as a formula. A number stays as it is.
func harmless(text string) string {
	start := strings.TrimLeft(text, " ")
	if start == "" || !strings.ContainsAny(start[:1], "=+-@\t\r\n") {
		return text
	}
	startsWithControl := start[0] < ' '
	if !startsWithControl && isNumber(text) {
		return text
	}
	return "'" + text
}

// isNumber reports whether text is a number to a spreadsheet, which does not know XML Schema's -INF.
func isNumber(text string) bool {
	_, err := gml.Text(text).Float()
	return err == nil && !strings.Contains(text, "INF")
}
