// This file finds the targets of the links among time objects.

package gml

import (
	"cmp"
	"errors"
)

// timeTargets finds the target of a link, and what finds those of the links in that.
type timeTargets interface {
	timeTarget(href string) (Value, timeTargets, error)
}

// ownTimeTargets are the objects within a feature, and after them the outer ones, if any.
type ownTimeTargets struct {
	owner *Feature
	outer timeTargets
	byID  targetsByName // nil until there is a link
}

var errTimeElsewhere = errors.New("its target is not at hand; use a Resolver that has the document")

func (o *ownTimeTargets) timeTarget(href string) (Value, timeTargets, error) {
	if o.byID == nil {
		o.index()
	}
	if v, found := o.byID.find(href); found {
		return v, o, nil
	}
	if o.outer == nil {
		return Value{}, nil, errTimeElsewhere
	}
	return o.outer.timeTarget(href)
}

func (o *ownTimeTargets) index() {
	o.byID = targetsByName{}
	eachProperty(o.owner.loopFreeProperties(), func(p *Property) bool {
		if id := p.Attr("id"); id != "" {
			o.byID.add(id, Nested(*p))
		}
		for _, object := range p.Value.Objects() {
			o.byID.add(cmp.Or(object.ID, attrValue(object.Attrs, "id")), Objects(object))
		}
		return true
	})
}
