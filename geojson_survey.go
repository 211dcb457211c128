// This file finds the types of untyped properties from all their values, so that GeoJSON can have numbers.

package gml

import "encoding/xml"

// TypeSurvey finds the types of properties that have none declared, in two passes over the same features:
// [TypeSurvey.Add] in the first, and [TypeSurvey.Apply] in the second. The zero value is ready.
//
// A property is a number or a boolean only if all its values are, by the rule of [Value.Infer].
// So a column that holds "007" anywhere is text throughout. Columns go by local name, across feature types.
type TypeSurvey struct {
	root surveyColumn
}

// surveyColumn is what is known of the properties of one name in one place.
type surveyColumn struct {
	name   string
	kinds  uint16 // a bit for each Kind that a value had
	inner  map[string]*surveyColumn
	recent []*surveyColumn // by position in the last list
}

// typed reports whether the values so far are all numbers or all booleans.
func (c *surveyColumn) typed() bool {
	return c.kinds&^(1<<KindInt|1<<KindFloat) == 0 || c.kinds == 1<<KindBool
}

// Add notes the values of f. It reports whether one of them makes text of a column that had been numbers or booleans.
func (s *TypeSurvey) Add(f *Feature) (revised bool) {
	s.root.visit(f.loopFreeProperties(), true, func(c *surveyColumn, v *Value) {
		wasTyped := c.kinds != 0 && c.typed()
		c.kinds |= 1 << v.Infer().Kind()
		if wasTyped && !c.typed() {
			revised = true
		}
	})
	return revised
}

// Apply gives the values of f, in place, the kinds that the survey found.
func (s *TypeSurvey) Apply(f *Feature) {
	s.root.visit(f.loopFreeProperties(), false, func(c *surveyColumn, v *Value) {
		if c.typed() {
			*v = v.Infer()
		}
	})
}

// child returns the column of a name within c, and expects it at this position next time.
// Unless it may add one, a name that is new gets a column of text that is not kept.
func (c *surveyColumn) child(name xml.Name, position int, add bool) *surveyColumn {
	child := c.inner[name.Local]
	if child == nil {
		if !add {
			return &surveyColumn{kinds: 1 << KindText}
		}
		if c.inner == nil {
			c.inner = map[string]*surveyColumn{}
		}
		child = &surveyColumn{name: name.Local}
		c.inner[name.Local] = child
	}
	const mostRecent = 1000
	for len(c.recent) <= position && len(c.recent) < mostRecent {
		c.recent = append(c.recent, child)
	}
	if position < len(c.recent) {
		c.recent[position] = child
	}
	return child
}

// visit calls use for each value among the properties, however deep, whose column may yet have a type.
func (c *surveyColumn) visit(properties []Property, add bool, use func(*surveyColumn, *Value)) {
	for i := range properties {
		p := &properties[i]
		var child *surveyColumn
		if i < len(c.recent) && c.recent[i].name == p.Name.Local {
			child = c.recent[i]
		} else {
			child = c.child(p.Name, i, add)
		}
		switch kind := p.Value.Kind(); {
		case kind.simple():
			// Once a column is text, no value can change that. GML's name and the like are text by their schema.
			if child.kinds&(1<<KindText) == 0 && !isLeading(p.Name) {
				use(child, &p.Value)
			}
		case kind == KindGeometry:
			if d := p.Value.Geometry().head().detail; d != nil {
				child.visit(d.Properties, add, use)
			}
		case kind == KindNested:
			child.visit(p.Value.Properties(), add, use)
		case kind == KindObjects:
			for _, f := range p.Value.Objects() {
				child.child(f.Type, 0, add).visit(f.Properties, add, use)
			}
		}
	}
}
