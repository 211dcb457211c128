// This file lets a pass read GML and GeoJSON alike, as features or as items.

package main

import (
	"cmp"
	"iter"

	"github.com/gml/gml"
)

// decoder is a document, open for one pass. Either gml or json is set.
type decoder struct {
	gml  *gml.Decoder
	json *gml.GeoJSONDecoder

	recorded iter.Seq2[*gml.Feature, error] // the features, if gml has been through them ahead
}

func (d decoder) features(newDrafter func() gml.Drafter) iter.Seq2[*gml.Feature, error] {
	switch {
	case d.json != nil:
		return d.json.Features()
	case d.recorded != nil:
		return d.recorded
	}
	return d.gml.Delegate(newDrafter)
}

// items calls use for every item of a document.
func (d decoder) items(use func(gml.Item) error) error {
	if d.json != nil {
		return d.jsonItems(use)
	}
	for item, err := range d.gml.Items() {
		if err != nil {
			return err
		}
		if err := use(item); err != nil {
			return err
		}
	}
	return nil
}

// jsonItems gives GeoJSON as one collection. Its start waits for the first feature, so that it has what stands before that.
func (d decoder) jsonItems(use func(gml.Item) error) error {
	collection := gml.Member{Collection: d.json.Collection()}
	begun := false
	afterStart := func(item gml.Item) error {
		if begun {
			return use(item)
		}
		begun = true
		return cmp.Or(use(gml.Item{Member: collection}), use(item))
	}
	for f, err := range d.json.Features() {
		if err != nil {
			return err
		}
		if err := afterStart(gml.Item{Member: gml.Member{Feature: f}}); err != nil {
			return err
		}
	}
	return afterStart(gml.Item{Member: collection, End: true})
}
