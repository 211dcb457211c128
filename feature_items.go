// This file holds the items of a stream, and the rule for which of them are features.

package gml

import (
	"iter"
	"slices"
)

// Item is one step through a document: a feature, a link, or the start or end of a collection.
// A collection comes without its Members, which are the items up to its end, and it gains the
// properties that follow them when it ends.
type Item struct {
	Member
	End bool
}

// Features yields what [Decoder.Features] would for this collection. One that holds itself is gone through once.
func (c *FeatureCollection) Features() iter.Seq[*Feature] { return featuresOf(Member{Collection: c}) }

// Features yields what [Decoder.Features] would for this document, whether its root is a collection or a feature.
// They are the document's own, so a change to one changes the document.
func (d *Document) Features() iter.Seq[*Feature] {
	if d == nil {
		return featuresOf()
	}
	return featuresOf(d.Roots...)
}

func featuresOf(roots ...Member) iter.Seq[*Feature] {
	return func(yield func(*Feature) bool) {
		var filter featureFilter
		pick := func(item Item) bool {
			f := filter.feature(&item)
			return f == nil || yield(f)
		}
		for _, root := range roots {
			if !eachItemOnce(root, nil, pick) {
				return
			}
		}
	}
}

// featureFilter picks the features from a sequence of items.
type featureFilter struct{ depth, roots int }

// feature returns the feature that an item stands for, or nil.
func (ff *featureFilter) feature(item *Item) *Feature {
	if ff.depth == 0 {
		ff.roots++
	}
	switch {
	case item.Collection == nil:
		return item.Feature
	case !item.End:
		ff.depth++
		return nil
	}
	ff.depth--
	if ff.yields(item.Collection) {
		return &item.Collection.Feature
	}
	return nil
}

// yields reports whether a collection that has just ended is a feature too: one that has something to say, and is not the document.
func (ff *featureFilter) yields(c *FeatureCollection) bool {
	isDocument := ff.depth == 0 && ff.roots == 1
	switch {
	case c.Wrapper || isDocument:
		return false
	case c.wrapped: // it stands for the document, but nothing else would show its geometry
		return findGeometry(c.Properties) != nil
	}
	return slices.ContainsFunc(c.Properties, func(p Property) bool { return !isNameOrDescription(p) })
}

// eachItem yields a member as the items that it would be read from.
func eachItem(m Member, yield func(Item) bool) bool {
	if !yield(Item{Member: m}) {
		return false
	}
	if m.Collection == nil {
		return true
	}
	for _, inner := range m.Collection.Members {
		if !eachItem(inner, yield) {
			return false
		}
	}
	return yield(Item{Member: m, End: true})
}

// eachItemOnce is eachItem for a caller that has no limit of depth. It passes over the collections that are around m.
func eachItemOnce(m Member, around []*FeatureCollection, yield func(Item) bool) bool {
	if m.Collection == nil {
		return yield(Item{Member: m})
	}
	if slices.Contains(around, m.Collection) {
		return true
	}
	around = append(around, m.Collection)
	more := yield(Item{Member: m})
	for i := 0; more && i < len(m.Collection.Members); i++ {
		more = eachItemOnce(m.Collection.Members[i], around, yield)
	}
	return more && yield(Item{Member: m, End: true})
}

// object returns the feature of a member or of its collection, or nil for a link.
func (m Member) object() *Feature {
	if m.Collection != nil {
		return &m.Collection.Feature
	}
	return m.Feature
}
