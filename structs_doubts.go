// This file warns of tags that can never match.

package gml

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/gml/gml/internal/xmlchar"
)

// doubtTags gives a hint for each field that no document of this dialect can fill, in a struct and in those that it holds.
func (d *Decoder) doubtTags(p *structPlan) {
	if d.opts.warn == nil {
		return
	}
	check := tagChecker{dialect: d.Dialect(), seen: map[*structPlan]bool{}}
	check.plan(p, true)
	for _, cause := range check.doubts {
		d.opts.notify(&Error{Err: hint{cause}})
	}
}

type tagChecker struct {
	dialect Dialect
	seen    map[*structPlan]bool
	doubts  []error
}

func (c *tagChecker) doubt(label, why string) {
	c.doubts = append(c.doubts, fmt.Errorf("the tag of field %s can never match: %s", label, why))
}

// plan checks a struct that stands for a feature, or else for a property.
func (c *tagChecker) plan(p *structPlan, feature bool) {
	if c.seen[p] {
		return
	}
	c.seen[p] = true
	for _, sf := range reflect.VisibleFields(p.typ) {
		tagged := sf.Tag.Get("gml") != "" && sf.Tag.Get("gml") != "-"
		if tagged && !sf.IsExported() {
			c.doubt(p.typ.Name()+"."+sf.Name, "the field is not exported")
		}
	}
	for i := range p.fields {
		f := &p.fields[i]
		if why := c.whyNever(p, i, feature); why != "" {
			c.doubt(f.label, why)
		}
		if f.plan != nil {
			c.plan(f.plan, f.role == roleMember)
		}
	}
}

// whyNever returns the reason why field i of a struct stays empty, or "".
func (c *tagChecker) whyNever(p *structPlan, i int, feature bool) string {
	f := &p.fields[i]
	ofFeature := feature && f.parents == nil
	// The same struct may serve for a property too, where it needs a link.
	needsProperty := f.role == roleText || f.role == roleHref && !p.object
	takesAllBefore := func(other structField) bool { return other.slice && other.bindsSameAs(f) }
	switch {
	case ofFeature && needsProperty:
		return "only a property has text or a link of its own, and this struct is for a feature"
	case ofFeature && f.role == roleAttr && f.name.Local == "fid":
		return `the id of a feature needs the tag ",id"`
	case f.role == roleProperty && f.parents == nil && slices.ContainsFunc(p.fields[:i], takesAllBefore):
		return "a slice before it takes every property of that name"
	case f.quoted || c.dialect == Profile1: // a name may be any text there
		return ""
	}
	for _, name := range append(slices.Clip(f.parents), f.name) {
		if name.Local != "" && !xmlchar.IsNCName(name.Local) {
			return fmt.Sprintf("%q is no local name of XML; leave out any prefix, and put > between the steps of a path", name.Local)
		}
	}
	return ""
}

// bindsSameAs reports whether two fields are for the same thing.
func (f *structField) bindsSameAs(other *structField) bool {
	return f.role == other.role && f.name == other.name && slices.Equal(f.parents, other.parents)
}
