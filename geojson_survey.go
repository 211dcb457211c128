// This file finds the types of untyped properties from all their values, so that GeoJSON can have numbers.

package gml

import (
	"strings"
)

// TypeSurvey finds the types of properties that have none declared, in two passes over the same features:
// [TypeSurvey.Add] in the first, and [TypeSurvey.Apply] in the second. The zero value is ready.
//
// A property is a number or a boolean only if all its values are, by the rule of [Value.Infer].
// So a column that holds "007" anywhere is text throughout. Columns go by local name, across feature types.
// An empty value has no say. It stays empty text, which GeoJSON writes as null unless the column is text.
//
// The survey also finds the properties that repeat in each feature type, for the Survey of a [GeoJSONEncoder].
type TypeSurvey struct {
	root    surveyColumn
	repeats repeatSurvey

	changes  int         // to the columns so far
	original *TypeSurvey // of a copy
}

// surveyColumn is what is known of the properties of one name in one place.
type surveyColumn struct {
	name     string
	kinds    uint16 // a bit for each Kind that a value had, or dateBit
	hasEmpty bool
	inner    map[string]*surveyColumn
	recent   []*surveyColumn // by position in the last list
}

const (
	dateBit    = 1 << 15 // in place of that of KindText, for a date or a time
	numberBits = 1<<KindInt | 1<<KindFloat
	simpleBits = 1<<KindText | 1<<KindBool | numberBits | dateBit
)

// isText reports whether the column has had plain text. No later value can change that.
func (c *surveyColumn) isText() bool { return c.kinds&(1<<KindText) != 0 }

// typed reports whether the simple values so far are all numbers or all booleans, and there is one.
func (c *surveyColumn) typed() bool {
	simple := c.kinds & simpleBits
	return simple == 1<<KindBool || simple != 0 && simple&^numberBits == 0
}

// excludesText reports whether empty text can only mean "no value": the others are all numbers, all booleans,
// all dates, or no text at all. Text between elements, which has no name, is never that.
func (c *surveyColumn) excludesText() bool {
	if c.kinds == 0 || c.name == "" {
		return false
	}
	simple := c.kinds & simpleBits
	return simple == 0 || simple == dateBit || c.typed()
}

// bitOf returns the bit for a value, as [Value.Infer] gives it.
func bitOf(inferred Value) uint16 {
	kind := inferred.Kind()
	if kind == KindText && looksLikeDate(inferred.text) {
		return dateBit
	}
	return 1 << kind
}

// add notes a kind, and reports whether it changes what the earlier values are.
func (c *surveyColumn) add(bit uint16) (revised bool) {
	wasTyped := c.typed()
	excludedText := c.excludesText()
	c.kinds |= bit
	turnsToText := wasTyped && !c.typed()
	return turnsToText || c.hasEmpty && excludedText != c.excludesText()
}

// looksLikeDate reports whether text is shaped as XML Schema's date, dateTime or time, whatever its numbers.
func looksLikeDate(text string) bool {
	rest, ok := cutShape(text, "0000-00-00")
	if !ok {
		rest, ok = cutShape(text, "00:00:00")
	}
	return ok && strings.Trim(rest, "0123456789TZ:.+-") == ""
}

// cutShape returns text without a start that is like the pattern, in which 0 stands for any digit.
func cutShape(text, pattern string) (rest string, ok bool) {
	if len(text) < len(pattern) {
		return "", false
	}
	for i := range len(pattern) {
		isDigit := text[i]-'0' <= 9
		if matches := text[i] == pattern[i] || pattern[i] == '0' && isDigit; !matches {
			return "", false
		}
	}
	return text[len(pattern):], true
}

// Add notes the values of f. It reports whether that changes how earlier features are written: a column of numbers or
// booleans turns out to be text, its empty values turn out to be null or not, or a property turns out to repeat.
func (s *TypeSurvey) Add(f *Feature) (revised bool) {
	f = f.loopFree()
	w := columnWalk{learns: true, checks: true}
	w.properties(&s.root, f.Properties)
	s.changes += w.changes
	return s.repeats.add(f) || w.revised
}

// Apply gives the values of f, in place, the kinds that the survey found.
func (s *TypeSurvey) Apply(f *Feature) {
	w := columnWalk{applies: true}
	w.properties(&s.root, f.loopFreeProperties())
}

// keysOf returns what is known of the keys of a feature type. The survey may be nil.
func (s *TypeSurvey) keysOf(featureType string) *keySet {
	if s == nil {
		return nil
	}
	return s.repeats.types[featureType]
}

// remember returns a list of what to expect at each position, with item at this one.
func remember[T any](recent []*T, position int, item *T) []*T {
	const mostRecent = 1000
	for len(recent) <= position && len(recent) < mostRecent {
		recent = append(recent, item)
	}
	if position < len(recent) {
		recent[position] = item
	}
	return recent
}

// columnWalk is one walk over the values of a feature, each with its column.
type columnWalk struct {
	checks  bool // it looks for what the columns do not know,
	learns  bool // and adds that to them
	applies bool // it gives values the kinds of their columns

	changes         int
	missed, revised bool
}

// child returns the column of a name within c, and expects it at this position next time.
// Unless the walk learns, a name that is new gets a column of text that is not kept.
func (w *columnWalk) child(c *surveyColumn, name string, position int) *surveyColumn {
	if position < len(c.recent) && c.recent[position].name == name {
		return c.recent[position]
	}
	child := c.inner[name]
	if child == nil {
		if !w.meetsNews() {
			return &surveyColumn{kinds: 1 << KindText}
		}
		if c.inner == nil {
			c.inner = map[string]*surveyColumn{}
		}
		child = &surveyColumn{name: name}
		c.inner[name] = child
	}
	c.recent = remember(c.recent, position, child)
	return child
}

// meetsNews notes that the columns lack something, and reports whether it is to be added.
func (w *columnWalk) meetsNews() bool {
	w.changes++
	w.missed = w.checks && !w.learns
	return w.learns
}

// properties visits each value, however deep, whose column may yet have a type.
func (w *columnWalk) properties(c *surveyColumn, properties []Property) {
	for i := 0; i < len(properties) && !w.missed; i++ {
		p := &properties[i]
		child := w.child(c, p.Name.Local, i)
		kind := p.Value.Kind()
		isOpen := !child.isText() && !isLeading(p.Name) // GML's name and the like are text by their schema
		if isOpen && kind > KindNil {
			w.value(child, &p.Value)
		}
		switch kind {
		case KindGeometry:
			if d := p.Value.Geometry().head().detail; d != nil {
				w.properties(child, d.Properties)
			}
		case KindNested:
			w.properties(child, p.Value.Properties())
		case KindObjects:
			for _, f := range p.Value.Objects() {
				w.properties(w.child(child, f.Type.Local, 0), f.Properties)
			}
		}
	}
}

func (w *columnWalk) value(c *surveyColumn, v *Value) {
	isEmptyText := v.isEmptyText()
	inferred := v.Infer()
	switch {
	case !w.checks:
	case isEmptyText && v.data != (literal{}):
		isNews := !c.hasEmpty && !v.isBlank() // what a schema has made null stays so
		if isNews && w.meetsNews() {
			c.hasEmpty = true
		}
	default:
		if bit := bitOf(inferred); c.kinds&bit == 0 && w.meetsNews() {
			w.revised = c.add(bit) || w.revised
		}
	}
	switch {
	case !w.applies || w.missed:
	case isEmptyText && c.excludesText():
		v.data = blank{}
	case !isEmptyText && c.typed():
		v.data = inferred.data
	}
}
