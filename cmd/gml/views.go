// This file holds the flags of gml convert that make other features of those that are read: cells, time slices, the
// entries of a dictionary, and labels for codes.

package main

import (
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/cells"
	"github.com/gml/gml/cmd/gml/internal/codelists"
	"github.com/gml/gml/cmd/gml/internal/entries"
	"github.com/gml/gml/cmd/gml/internal/timeslice"
)

// views say what is made of each feature before anything else sees it. The zero value leaves it as it is.
type views struct {
	cells, slices bool
	entries       bool // the format has rows
	folder        string

	lists *codelists.Folder // nil unless a folder is given
	mover *gml.Resolver     // it reprojects cells, since a grid cannot be
}

func (v *views) add(command *cobra.Command) {
	set := command.Flags()
	set.BoolVar(&v.cells, "cells", false, "write a feature for each cell of a coverage")
	set.BoolVar(&v.slices, "slices", false, "write a feature for each time slice of a dynamic feature")
	set.StringVar(&v.folder, "codelists", "", "put beside each code its label from the code lists in this `folder`")
}

// splits reports whether the user has asked for features to be taken apart.
func (v *views) splits() bool { return v.cells || v.slices }

// leaves reports whether f stays as it is.
func (v *views) leaves(f *gml.Feature) bool {
	isSplit := v.splits() || v.entries && entries.Is(f)
	return !isSplit && v.lists == nil
}

// answers reports whether a warning only asks for what the views do.
func (v *views) answers(w *gml.Error) bool {
	return v.splits() && errors.Is(w, gml.ErrHint) && strings.Contains(w.Err.Error(), "read as one feature")
}

// openViews readies the views, once the input is open. Parts are made with their links replaced, so those are learnt first.
func (c *conversion) openViews(wanted views) (err error) {
	if wanted.folder != "" {
		wanted.lists, err = codelists.Open(wanted.folder, c.flags.limits())
		if err != nil {
			return fmt.Errorf("--codelists: %w", err)
		}
	}
	if wanted.cells && c.reproject != nil {
		wanted.mover = gml.NewResolver(nil, append(c.repairOptions(), c.flags.limits(), c.reproject, c.straighten, gml.DefaultSRS(c.flags.srs))...)
	}
	c.views = views{mover: wanted.mover}
	if wanted.splits() {
		c.learn(linkTargets)
	}
	c.views = wanted
	return nil
}

// closeViews tells what the code lists lacked.
func (c *conversion) closeViews() {
	if c.views.lists == nil {
		return
	}
	for _, w := range c.views.lists.Warnings() {
		c.report.Warn(c.views.folder, w)
	}
	_ = c.views.lists.Close() // it was only read
}

// repairOptions returns the user's strictness and warnings for work that is done in every pass.
func (in *input) repairOptions() []gml.Option {
	return []gml.Option{when(in.flags.strict, gml.Strict()), gml.OnWarning(in.warnOfLinks)}
}

// view calls use for each feature that the views make of f.
func (in *input) view(f *gml.Feature, use func(*gml.Feature) error) error {
	if in.views.leaves(f) {
		return in.tolerate(use(f))
	}
	return in.eachPart(f, true, use)
}

// viewCollection is view for a collection, which is no feature itself, but may hold slices or entries.
func (in *input) viewCollection(c *gml.FeatureCollection, use func(*gml.Feature) error) error {
	if in.views.leaves(&c.Feature) {
		return nil
	}
	return in.eachPart(&c.Feature, false, use)
}

// eachPart calls use for each part of an object, or for a feature that has none, for itself.
func (in *input) eachPart(whole *gml.Feature, isFeature bool, use func(*gml.Feature) error) (err error) {
	if in.views.splits() {
		whole, err = in.known.inlineFound(whole)
	}
	if err != nil {
		return in.tolerate(err)
	}
	for part, err := range in.partsOf(whole) {
		if part == whole && !isFeature {
			break
		}
		if err == nil {
			part, err = in.finished(part)
		}
		if err == nil {
			err = use(part)
		}
		if err := in.tolerate(err); err != nil {
			return err
		}
	}
	return nil
}

// partsOf takes a feature apart, or yields it as it is.
func (in *input) partsOf(f *gml.Feature) iter.Seq2[*gml.Feature, error] {
	warn := func(w *gml.Error) {
		if !in.pass.quiet() {
			in.warn(w)
		}
	}
	switch v := &in.views; {
	case v.entries && entries.Is(f):
		return entries.Of(f)
	case v.cells:
		return cells.Of(f, when(in.flags.strict, gml.Strict()), gml.OnWarning(warn))
	case v.slices:
		return timeslice.Of(f, in.known.links, warn)
	}
	return func(yield func(*gml.Feature, error) bool) { yield(f, nil) }
}

// finished returns a part with its labels, and in the SRS that is asked for.
func (in *input) finished(f *gml.Feature) (*gml.Feature, error) {
	if in.views.lists != nil {
		f = in.views.lists.Label(f)
	}
	if in.views.mover != nil {
		return in.views.mover.Inline(f)
	}
	return f, nil
}

// viewedItems returns use for the items that the views make of those that are read.
func (in *input) viewedItems(use func(gml.Item) error) func(gml.Item) error {
	return func(item gml.Item) error {
		if item.Feature != nil {
			return in.view(item.Feature, func(f *gml.Feature) error {
				item.Feature = f
				return use(item)
			})
		}
		if item.End {
			asMember := func(f *gml.Feature) error { return use(gml.Item{Member: gml.Member{Feature: f}}) }
			if err := in.viewCollection(item.Collection, asMember); err != nil {
				return err
			}
		}
		if item.Collection != nil && in.views.mover != nil {
			own, err := in.views.mover.Inline(&item.Collection.Feature)
			if err != nil {
				return err
			}
			item.Collection.Feature = *own
		}
		return use(item)
	}
}

// checkViews refuses flags that contradict each other or the format.
func (c *conversion) checkViews(wanted *views, format string) error {
	isRaster := format == "asc"
	switch {
	case wanted.cells && wanted.slices:
		return usagef("--cells and --slices cannot go together")
	case isRaster && wanted.splits():
		return usagef("--to asc writes a whole grid, so it cannot go with --cells or --slices")
	case isRaster && c.reproject != nil:
		return usagef("--to asc cannot go with --to-srs, since a grid in one SRS is none in another")
	case isRaster && strings.Contains(c.target, typeMark):
		return usagef("--to asc writes one grid, so -o cannot have %s", typeMark)
	case !isRaster && c.field != "":
		return usagef("--field is only for --to asc, and the format is %s", format)
	}
	return nil
}
