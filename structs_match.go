// This file chooses the field of a struct that takes a member or a property.

package gml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/gml/gml/internal/ident"
)

// fieldForMemberLink returns the field for links that has the member's name, or else the first, or nil.
func (p *structPlan) fieldForMemberLink(member xml.Name) (best *structField) {
	for _, i := range p.extras {
		f := &p.fields[i]
		if f.role != roleMemberLink {
			continue
		}
		if best == nil || f.name.Local == member.Local {
			best = f
		}
	}
	return best
}

// fieldForMember returns the field for a member of some type, or nil. A struct for that type comes before a
// Feature, which takes any. Of several such structs, the one with the member's name comes before the first.
func (p *structPlan) fieldForMember(member, typ xml.Name) *structField {
	var typed, general *structField
	for _, i := range p.extras {
		switch f := &p.fields[i]; {
		case f.role != roleMember:
		case f.codec == codecFeature:
			general = cmp.Or(general, f)
		case !f.plan.takes(typ):
		case typed == nil || f.name.Local == member.Local:
			typed = f
		}
	}
	return cmp.Or(typed, general)
}

// membersIn returns what a property holds for the member fields. A collection that is a value has its members so.
func (p *structPlan) membersIn(property *Property) (members []Member) {
	if !p.members {
		return nil
	}
	takesIt := func(f structField) bool { return f.role.isMember() && f.name.Local == property.Name.Local }
	if !namedLikeMember(property.Name.Local) && !slices.ContainsFunc(p.fields, takesIt) {
		return nil
	}
	if href := property.Value.Href(); href != "" {
		return []Member{{Name: property.Name, Href: href}}
	}
	for _, f := range property.Value.Objects() {
		members = append(members, Member{Name: property.Name, Feature: f})
	}
	return members
}

// fieldFor returns the index of the field that takes a property, or -1. Of fields that suit it equally well, it is
// the first that has room. Filled says which have a value, and may be nil.
func (p *structPlan) fieldFor(property *Property, filled []bool) int {
	candidates := p.fieldsNamed(property.Name.Local)
	link := property.Value.Kind() == KindLink
	best, bestScore := -1, 0
	for _, i := range candidates {
		score := p.fields[i].score(property.Name.Space, link, len(candidates) == 1)
		bestIsFull := best >= 0 && filled != nil && filled[best]
		takesOver := score == bestScore && bestIsFull && !p.fields[best].slice
		if score > bestScore || takesOver {
			best, bestScore = i, score
		}
	}
	return best
}

// fieldsNamed returns the fields for a local name: as it is, or else in lower case, or else as XML would have it.
func (p *structPlan) fieldsNamed(local string) []int {
	fields := p.byLocal[local]
	if fields == nil && p.folds {
		fields = p.byLocal[strings.ToLower(local)]
	}
	if fields == nil && p.respelt && local != "" {
		fields = p.byLocal[ident.Valid(local)]
	}
	return fields
}

// nextTakes is the fast path of fieldFor, since properties mostly come in the order of the fields. It reports
// whether field i is the only one that could take a property.
func (p *structPlan) nextTakes(i int, name xml.Name) bool {
	return i < len(p.fields) && p.fields[i].sole && p.fields[i].isNamed(name)
}

// isNamed reports whether a field is for the values of a property, by its very name.
func (f *structField) isNamed(name xml.Name) bool {
	if f.role != roleProperty || f.name.Local != name.Local {
		return false
	}
	return f.name.Space == "" || f.name.Space == name.Space
}

// score says how well a field suits a property of its local name: 0 for not at all. It is alone if no other has that name.
func (f *structField) score(space string, link, alone bool) int {
	const likeName, sameName, linkBonus = 1, 2, 2
	score := likeName
	if f.name.Space == space {
		score = sameName
	} else if !f.toleratesSpace(space) {
		return 0
	}
	switch {
	case f.role != roleLink:
		return score
	case link:
		return score + linkBonus
	case alone: // so that a value which is no link is an error, and is not passed over
		return score
	}
	return 0
}

// toleratesSpace reports whether a field takes a property from a namespace other than that of its tag.
func (f *structField) toleratesSpace(space string) bool {
	if f.name.Space == Namespace {
		// A dialect that lacks one of GML's properties has it in the application's namespace. But an
		// application's name or description is another thing than GML's.
		return !isLeading(f.name)
	}
	return likeSpace(f.name.Space, space)
}

// yieldsTo reports whether one of GML's standard properties leaves a field to the application's of the same name.
func (f *structField) yieldsTo(property *Property, siblings []Property, own *ownNames) bool {
	if property.Name.Space != Namespace || f.slice || f.name.Space != "" {
		return false
	}
	rank := leadingRank(property.Name.Local)
	isOwn := func(p Property) bool { return p.Name.Local == property.Name.Local && p.Name.Space != Namespace }
	if rank > 0 && !own.has(rank) && slices.ContainsFunc(siblings, isOwn) {
		*own |= 1 << rank
	}
	return own.has(rank)
}

// ownNames has a bit for the rank of each standard name that the application is known to use too, so that the
// properties are not searched again for each repeat.
type ownNames uint8

func (own ownNames) has(rank int) bool { return own&(1<<rank) != 0 }

// isElementOf reports whether what was read as a property is the element of an object, which nothing but the
// struct shows to be one: it has the struct's name, and no field's.
func (p *structPlan) isElementOf(property *Property) bool {
	if p.anyone || !p.takes(property.Name) {
		return false
	}
	return p.fieldFor(property, nil) < 0 && !p.hasPathFrom(property.Name)
}

func (p *structPlan) hasPathFrom(name xml.Name) bool {
	return slices.ContainsFunc(p.paths, func(i int) bool { return p.fields[i].parents[0].Local == name.Local })
}

// namesElementIn reports whether a struct has a field or a path for the element of an object in a property, as
// one for encoding/xml would, and so stands for the property and not for the object.
func (p *structPlan) namesElementIn(property *Property) bool {
	return slices.ContainsFunc(property.Value.Objects(), func(object *Feature) bool {
		if object.Type == property.Name { // it is that element already
			return false
		}
		i := p.fieldFor(&Property{Name: object.Type}, nil)
		if i < 0 {
			return p.hasPathFrom(object.Type)
		}
		// A field with no tag matches in any case, and may be meant for a property of the object.
		goesThere := func(own Property) bool { return p.fieldFor(&own, nil) == i }
		holdsObject := p.fields[i].codec >= codecValue
		return holdsObject && !p.object && !slices.ContainsFunc(object.Properties, goesThere)
	})
}
