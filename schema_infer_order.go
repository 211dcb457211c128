// This file infers which properties an element has, how often, and in what order.

package gml

import (
	"encoding/xml"
	"slices"
)

// tally is what inference remembers about a list of properties: those of a type, or those nested in a property.
type tally struct {
	instances int // how many elements it has seen
	required  int // how many properties have a Min above 0
	byName    map[xml.Name]*PropertyType
	attrs     map[xml.Name]bool
	first     *PropertyType // in the last instance
	unordered bool          // no one order suits all instances

	// Only of a type.
	members    map[xml.Name]*PropertyType
	lastMember *PropertyType
	member     bool // an instance was a root or a member
	anonymous  bool // an instance had no id
	plain      bool // an instance was no collection
}

// usage is what inference remembers about a property.
type usage struct {
	srs        string
	severalSRS bool
	temporal   bool // it has held a declared date or time
	kinds      inferredKinds
	instance   int                    // the last that had it
	rank       int                    // its place in the list
	next       *PropertyType          // what followed it last
	followers  map[*PropertyType]bool // all that ever came right after it
	targets    map[xml.Name]bool
	huge       bool // an integer may have been too large for 64 bits
}

// maxOrdered bounds the work of keeping properties in order.
const maxOrdered = 2000

// addAttrs appends the names of attrs that are new.
func (t *tally) addAttrs(names *[]xml.Name, attrs []xml.Attr) {
	areKnown := len(attrs) <= len(*names) && slices.EqualFunc(attrs, (*names)[:len(attrs)], hasName)
	if areKnown { // as they mostly are, in the same order, which spares hashing them
		return
	}
	if t.attrs == nil {
		t.attrs = map[xml.Name]bool{}
		for _, name := range *names {
			t.attrs[name] = true
		}
	}
	for _, a := range attrs {
		if !t.attrs[a.Name] {
			t.attrs[a.Name] = true
			*names = append(*names, a.Name)
		}
	}
}

func hasName(a xml.Attr, name xml.Name) bool { return a.Name == name }

// addProperties widens list so that it covers the properties of one more element, an object or a nested property.
func (s *Schema) addProperties(list *[]*PropertyType, t *tally, properties []Property, object bool) {
	t.instances++
	instance := t.instances // a geometry among the values may bring another of this very type
	present := 0            // how many of the required properties this instance has
	disorder := false       // it has two in another order than the list
	var previous *PropertyType
	type pending struct {
		p *PropertyType
		v *Property
	}
	var later []pending
	for i := range properties {
		v := &properties[i]
		absentOrText := v.Value.data == nil || v.Name.Local == "" // text between elements has no name
		implied := object && isImpliedProperty(v.Name)
		if absentOrText || implied {
			continue
		}
		// Instances are mostly alike, so what came at this point the last time spares a look in the map.
		guess := &t.first
		if previous != nil {
			guess = &previous.usage.next
		}
		p := *guess
		if p == nil || p.Name != v.Name {
			p = t.property(list, v.Name)
			*guess = p
			if t.noteNeighbours(previous, p) {
				disorder = true
			}
		}
		previous = p
		if p.usage.instance == instance {
			p.Max = Unbounded
		} else if p.Min > 0 {
			present++
		}
		p.usage.instance = instance
		switch kind := v.Value.Kind(); {
		case kind == KindObjects || kind == KindNested:
			later = append(later, pending{p, v}) // it may hold objects of this very type
		case kind.simple() && len(v.Attrs) == 0: // the fast path of addValue
			p.addSimple(v.Value)
		default:
			s.addValue(p, v)
		}
	}
	if present < t.required {
		t.makeMissingOptional(*list, instance, present)
	}
	if disorder {
		t.reorder((*list)[len(t.members):])
	}
	for _, l := range later {
		s.addValue(l.p, l.v)
	}
}

// isImpliedProperty reports whether every object may have a property, so that no type declares it.
func isImpliedProperty(name xml.Name) bool { return builtIn(name.Space) && leadingRank(name.Local) > 0 }

// makeMissingOptional lowers the Min of what an instance lacks. It has so many of the required properties.
func (t *tally) makeMissingOptional(list []*PropertyType, instance, present int) {
	for i := 0; present < t.required && i < len(list); i++ {
		if p := list[i]; p.Min > 0 && p.usage.instance != instance {
			p.Min = 0
			t.required--
		}
	}
}

// property returns the entry for a name, which it adds if it is new.
func (t *tally) property(list *[]*PropertyType, name xml.Name) *PropertyType {
	if t.byName == nil {
		t.adopt(*list)
	}
	p := t.byName[name]
	if p == nil {
		p = &PropertyType{Name: name, Max: 1, usage: usage{rank: len(*list)}}
		if t.instances == 1 { // or else an earlier instance did without it
			p.Min = 1
			t.required++
		}
		if t.unordered {
			p.Choice = choiceOfProperties
		}
		t.byName[name] = p
		*list = append(*list, p)
	}
	return p
}

// adopt starts the tally from the properties that a schema had before inference began.
func (t *tally) adopt(list []*PropertyType) {
	t.byName = map[xml.Name]*PropertyType{}
	for i, p := range list {
		if !p.Member {
			t.byName[p.Name] = p
			t.required += min(p.Min, 1)
			p.usage.rank = i
			p.usage.kinds = 1 << p.Kind
		}
	}
}

// noteNeighbours notes that next came right after p, which is nil at the start. It reports whether the
// list has them the other way round.
func (t *tally) noteNeighbours(p, next *PropertyType) (disorder bool) {
	distinct := p != nil && p != next
	if !distinct || t.unordered {
		return false
	}
	if p.usage.followers == nil {
		p.usage.followers = map[*PropertyType]bool{}
	}
	p.usage.followers[next] = true
	return next.usage.rank < p.usage.rank
}

// reorder finds an order that suits all instances so far, or else lets the properties come in any.
// It is a topological sort that keeps the present order where it can.
func (t *tally) reorder(list []*PropertyType) {
	waiting := map[*PropertyType]int{} // for how many others that must come first
	for _, p := range list {
		for next := range p.usage.followers {
			waiting[next]++
		}
	}
	for done := range list {
		i := slices.IndexFunc(list[done:], func(p *PropertyType) bool { return waiting[p] == 0 })
		if i < 0 || len(list) > maxOrdered {
			t.giveUpOrder(list)
			return
		}
		p := list[done+i]
		copy(list[done+1:], list[done:done+i])
		list[done] = p
		p.usage.rank = done
		for next := range p.usage.followers {
			waiting[next]--
		}
	}
}

func (t *tally) giveUpOrder(list []*PropertyType) {
	t.unordered = true
	for _, p := range list {
		p.Choice = choiceOfProperties
		p.usage.followers = nil
	}
}
