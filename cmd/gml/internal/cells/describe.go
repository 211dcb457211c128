// This file says in a few lines what a coverage is.

package cells

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

// Describe returns the lines that gml info shows for the coverage that f is or holds, or nil if there is none:
// its size, each field, and why it gives no cells, if that is so.
func Describe(f *gml.Feature) []string {
	c, err := gml.AsCoverage(f)
	if errors.Is(err, gml.ErrNoCoverage) {
		return nil
	}
	if err != nil {
		return []string{whyNoCells(err)}
	}
	lines := []string{size(c)}
	for _, field := range c.Fields {
		lines = append(lines, describeField(field))
	}
	for _, err := range c.Cells() {
		if err != nil {
			lines = append(lines, whyNoCells(err))
		}
	}
	return lines
}

// whyNoCells leaves out the place, which the lines stand under.
func whyNoCells(err error) string {
	if placed, ok := errors.AsType[*gml.Error](err); ok {
		err = placed.Err
	}
	return "no cells: " + err.Error()
}

func size(c *gml.Coverage) string {
	domain := "unknown domain"
	switch {
	case c.Grid != nil:
		var sizes []string
		for axis, low := range c.Grid.Low {
			sizes = append(sizes, strconv.Itoa(c.Grid.High[axis]-low+1))
		}
		domain = "grid of " + strings.Join(sizes, " x ")
	case c.Domain != nil && c.Times != nil:
		domain = "positions with times"
	case c.Domain != nil:
		domain = feature.GeometryLabel(c.Domain)
	case c.Times != nil:
		domain = "times"
	}
	if c.Len() == 1 {
		return domain + ", 1 tuple"
	}
	return fmt.Sprintf("%s, %d tuples", domain, c.Len())
}

func describeField(field gml.CoverageField) string {
	var facts []string
	if field.Kind != gml.KindAbsent {
		facts = append(facts, field.Kind.String())
	}
	if field.Unit != "" {
		facts = append(facts, "in "+field.Unit)
	}
	if field.NoData != nil {
		facts = append(facts, "no data "+strings.Join(field.NoData, " "))
	}
	if facts == nil {
		return "field " + field.Name
	}
	return "field " + field.Name + ": " + strings.Join(facts, ", ")
}
